"""Strategies for counts of zeros, for transforms and for units."""
