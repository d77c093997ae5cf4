"""One reader for each thing that a sentence may be about."""
