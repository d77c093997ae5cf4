"""Limits, cycles, connections and extremes at fixed parameters, from enclosed solutions."""
