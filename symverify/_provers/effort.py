"""How hard to try; `budgets.py` says what each level may spend."""

from enum import IntEnum


class Effort(IntEnum):
    GLANCE = 0  # elimination, sign certificates, a few samples and a moment of z3: for guesses
    NORMAL = 1  # for the hypotheses of a theorem that has alternatives
    FULL = 2  # for a claim itself


class OutOfTime(Exception):
    """The claim's time is up."""
