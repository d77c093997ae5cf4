"""Zeros, limits and integrals in closed form, and the lowering of a claim to elementary operations."""
