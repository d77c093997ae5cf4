"""Rigorous values and ranges of expressions, in ball arithmetic."""
