"""Theorems about the flow near one equilibrium."""
