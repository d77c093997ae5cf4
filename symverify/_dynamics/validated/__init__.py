"""Rigorous numerics in Arb balls, at fixed parameters."""
