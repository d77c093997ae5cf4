"""What formulas mean, where they are defined, and how they are put together."""
