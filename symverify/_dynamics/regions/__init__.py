"""Theorems about all the solutions from a region."""
