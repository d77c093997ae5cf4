"""An mpmath number with a running estimate of its error.

The estimate is no enclosure. It tells a value that is plainly not zero from one that is zero to
the working precision (a tie), and both from one that has lost its digits.
"""

from __future__ import annotations

from fractions import Fraction
from math import inf
from typing import Any

from mpmath import libmp
from mpmath.libmp import fzero, mpf_add, mpf_div, mpf_mul, mpf_neg

from symverify._crosscheck.effort import SeemsUndefined, Unsure, effort

EXACT = -inf
_MARGIN = 6  # bits by which a value must exceed its error to have a sign


def _joined(first: float, second: float) -> float:
    """About log2(2^first + 2^second)."""
    if first < second:
        first, second = second, first
    if second == EXACT:
        return first
    gap = first - second
    return first + 1 / (1 + gap * gap)


class Real:
    __slots__ = ("error", "mid", "size")

    def __init__(self, mid: Any, error: float = EXACT) -> None:
        self.mid = mid  # mpmath's raw (sign, mantissa, exponent, bits)
        self.error = error  # log2 of the error
        self.size: float = mid[2] + mid[3] if mid[1] else -inf  # log2 of the value, rounded up

    def __add__(self, other: Real) -> Real:
        bits = effort.bits
        total = Real(mpf_add(self.mid, other.mid, bits, "n"), _joined(self.error, other.error))
        if total.error != EXACT:
            total.error = max(total.error, total.size - bits)
        elif self.mid[1] and other.mid[1] and total.size - min(self.mid[2], other.mid[2]) > bits:
            total.error = total.size - bits
        return total

    def __neg__(self) -> Real:
        return Real(mpf_neg(self.mid), self.error)

    def __sub__(self, other: Real) -> Real:
        return self + Real(mpf_neg(other.mid), other.error)

    def __mul__(self, other: Real) -> Real:
        bits = effort.bits
        error = _joined(self.error + max(other.size, other.error), other.error + self.size)
        if error == EXACT and max(self.error, other.error) >= UNKNOWN.error:
            return Real(fzero, max(self.error, other.error))  # zero times what has no value has none
        product = Real(mpf_mul(self.mid, other.mid, bits, "n"), error)
        if self.mid[3] + other.mid[3] > bits:
            product.error = max(error, product.size - bits)
        return product

    def __truediv__(self, other: Real) -> Real:
        if not other.sign():
            raise SeemsUndefined
        quotient = Real(mpf_div(self.mid, other.mid, effort.bits, "n"))
        quotient.error = _joined(self.error, other.error + quotient.size) - other.size + 1
        if other.mid[1] != 1 or self.mid[3] > effort.bits:
            quotient.error = max(quotient.error, quotient.size - effort.bits)
        return quotient

    def __abs__(self) -> Real:
        return -self if self.mid[0] else self

    def __float__(self) -> float:
        return float(libmp.to_float(self.mid))

    def __repr__(self) -> str:
        return str(libmp.to_str(self.mid, 8)).removesuffix(".0")

    @property
    def clear(self) -> bool:
        """Plainly not zero."""
        return self.size > self.error + _MARGIN

    def sign(self, scale: float = 0) -> int:
        """-1, 1, or 0 for a tie, which needs an error far below 2^scale."""
        if self.size > self.error + _MARGIN:
            return -1 if self.mid[0] else 1
        if self.error != EXACT:
            if self.error > MISSING.error / 2:
                effort.shaky = True
                raise SeemsUndefined
            if not self.error < scale - effort.target / 4:
                raise Unsure
            effort.tied = True
        return 0

    def centre(self) -> Real:
        return Real(self.mid)

    def widened(self, error: float) -> Real:
        return Real(self.mid, max(self.error, error))

    def shifted(self, bits: int) -> Real:
        """Times 2^bits."""
        return Real(libmp.mpf_shift(self.mid, bits), self.error + bits)


def real(value: int | float | Fraction) -> Real:
    if isinstance(value, float):
        if not abs(value) < inf:
            raise Unsure
        return Real(libmp.from_float(value))
    top, bottom = value.numerator, value.denominator
    effort.see(max(top.bit_length(), bottom.bit_length()))
    if bottom & (bottom - 1) == 0:
        return Real(libmp.from_man_exp(top, 1 - bottom.bit_length()))
    return rounded(libmp.from_rational(top, bottom, effort.bits, "n"))


def rounded(mid: Any, error: float = EXACT) -> Real:
    """The result of an mpmath function at the working precision."""
    value = Real(mid)
    value.error = max(error, value.size - effort.bits + 1)
    return value


def compare(left: Real, right: Real) -> int:
    return (left - right).sign(max(0, left.size, right.size))


def same_point(left: list[Real], right: list[Real]) -> bool:
    if any((a - b).clear for a, b in zip(left, right, strict=True)):
        return False
    return not any(map(compare, left, right))


ZERO, ONE = Real(fzero), real(1)
UNKNOWN = Real(fzero, 1e9)  # spreads through arithmetic, and has no sign
MISSING = Real(fzero, 1e300)  # likewise: a derivative or a limit that seems not to exist
