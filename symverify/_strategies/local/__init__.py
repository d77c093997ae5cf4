"""Strategies for claims about one equilibrium."""
