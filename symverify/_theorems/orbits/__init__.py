"""Periodic orbits, connections and the limits of single solutions."""
