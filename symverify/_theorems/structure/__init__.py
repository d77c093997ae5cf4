"""Theorems that argue from the structure of a model, so that their cost grows slowly with its size."""
