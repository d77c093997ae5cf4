"""Rigorous numerics at fixed parameters: enclosures of equilibria, solutions and return maps."""
