"""Expressions as polynomials, systems of sign conditions, and exact constants."""
