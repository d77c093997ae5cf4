"""Stage 3: systems, ranges, definitions, named points and sets."""
