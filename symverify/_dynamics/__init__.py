"""Theorems about flows, each with its hypotheses."""
