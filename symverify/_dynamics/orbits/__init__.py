"""Theorems about cycles and single orbits, for all values of the parameters."""
