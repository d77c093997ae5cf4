"""Formulas in many symbols, which are too long to multiply out."""
