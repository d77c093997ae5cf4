"""Theorems as statements: witnesses, hypotheses and a conclusion. Nothing here searches."""
