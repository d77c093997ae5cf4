"""Theorems that count zeros, and that compare two models."""
