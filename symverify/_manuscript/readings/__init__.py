"""Stage 5: the claims that an assertion may stand for."""
