"""The trusted core: what formulas mean, and the checks that evidence must pass."""
