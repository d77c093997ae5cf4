"""Reads LaTeX, by turning it into the tokens of plain text."""
