"""Uniform persistence, for flows and for maps."""
