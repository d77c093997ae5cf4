"""Derivatives, zeros, limits and integrals, each with the conditions under which it exists."""
