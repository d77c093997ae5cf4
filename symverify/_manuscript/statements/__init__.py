"""Stage 4: what each sentence defines, assumes and asserts."""
