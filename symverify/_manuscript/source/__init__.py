"""Stage 1: includes and macros expanded, with the file and line of each character."""
