"""Judges a manuscript: runs the readings of its statements, and reports on them."""

# Seconds for a claim. Shorter than for `check`, since nobody chose these claims as worth waiting for.
TIMEOUT = 5.0
FORMATS = ("text", "json", "html", "github", "sarif")
