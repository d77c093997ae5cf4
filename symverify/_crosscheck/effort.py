"""The state of one cross-check: its precision, the work done, and what its answer leans on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from math import inf

DIGITS = 50
BITS = 170
FLOAT_DIGITS = 15


class SeemsUndefined(ValueError):
    """The expression has no value here."""


class Unsure(ArithmeticError):
    """The numbers cannot tell."""


class Exhausted(Exception):
    """The budget is spent."""


# Machine floats raise the built-in parents of the first two.
NO_VALUE = (ValueError, ArithmeticError)


class Meter:
    __slots__ = (
        "bits",
        "digits",
        "estimate",
        "limit",
        "shaky",
        "spread",
        "target",
        "tied",
        "watching",
        "work",
    )

    def __init__(self) -> None:
        self.work = 0.0  # counted in steps, each weighed at about its cost in microseconds
        self.limit = inf
        self.begin(BITS)

    def begin(self, bits: int, *, watching: bool = False) -> None:
        """Start on one point."""
        self.bits = bits  # the working precision, which difference quotients raise
        self.target = bits  # the precision that the answer should have
        self.digits = DIGITS  # the least that any step worked with
        self.estimate: int | None = None  # inside a difference quotient: which of its two estimates
        self.tied = False  # two inexact numbers were taken to be equal
        self.shaky = False  # a step may have missed something, so nothing may rest on this point
        self.watching = watching
        self.spread = 0.0  # if watching: the bits between 1 and the most extreme number met

    def spend(self, work: float) -> None:
        self.work += work
        if self.work > self.limit:
            raise Exhausted

    def see(self, bits: float) -> None:
        if self.watching:
            self.spread = max(self.spread, abs(bits))

    def lower_digits(self, digits: int = FLOAT_DIGITS) -> None:
        self.digits = min(self.digits, digits)

    @contextmanager
    def unwatched(self) -> Iterator[None]:
        """For methods that make tiny numbers of their own, which say nothing about the claim."""
        with self.working_at(self.bits, self.estimate):
            yield

    @contextmanager
    def working_at(self, bits: int, estimate: int | None = None) -> Iterator[None]:
        before = self.bits, self.estimate, self.watching
        self.bits, self.estimate, self.watching = bits, estimate, False
        try:
            yield
        finally:
            self.bits, self.estimate, self.watching = before


effort = Meter()
