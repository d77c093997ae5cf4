"""A page of text and mathematics, and its forms in Markdown, HTML, LaTeX and a terminal."""

# Near the start of every file that is written, so that it can be told from a user's own.
SIGNATURE = "Written by symverify errata"
