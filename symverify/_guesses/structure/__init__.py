"""Guesses from the graph of a model: who gains what from whom."""
