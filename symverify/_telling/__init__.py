"""From the facts behind a verdict to a proof that a person can read. No verdict depends on it."""

from symverify._telling.outline import tell

__all__ = ["tell"]
