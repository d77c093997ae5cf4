"""Theorems about the flow near an equilibrium."""
