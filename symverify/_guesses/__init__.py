"""Untrusted guesses at what a theorem needs."""
