"""Checks the mathematics of papers on ODE models."""
