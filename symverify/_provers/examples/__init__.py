"""Searches for points at which a formula is true. The kernel confirms what they find."""
