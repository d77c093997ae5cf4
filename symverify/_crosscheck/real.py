"""An mpmath number with a running estimate of its error.

The estimate is no enclosure. It tells a value that is plainly not zero from one that is zero to
the working precision (a tie), and both from one that has lost its digits.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import inf, ldexp
from typing import Any

from mpmath import libmp
from mpmath.libmp import MPZ, fzero, mpf_add, mpf_sub, normalize

from symverify._crosscheck.effort import SeemsUndefined, Unsure, effort

EXACT = -inf
_MARGIN = 6  # bits by which a value must exceed its error to have a sign
_new = object.__new__


def _joined(first: float, second: float) -> float:
    """About log2(2^first + 2^second)."""
    if first < second:
        first, second = second, first
    if second == EXACT:
        return first
    gap = first - second
    return first + 1 / (1 + gap * gap)


def _quotient(top: Any, bottom: Any, bits: int) -> Any:
    shift = max(0, bits + bottom[3] - top[3] + 5) if bottom[1] != 1 else 0
    man, rest = divmod(top[1] << shift, bottom[1])
    man |= bool(rest)  # so that what lies just above a half is rounded up
    return normalize(top[0] ^ bottom[0], man, top[2] - bottom[2] - shift, man.bit_length(), bits, "n")


def _adder(subtracts: int) -> Callable[[Real, Real], Real]:
    def add(left: Real, right: Real) -> Real:
        bits, total = effort.bits, _new(Real)
        sign, man, exp, length = left.mid
        other_sign, other, other_exp, other_length = right.mid
        if not (man and other) and length + other_length <= bits:
            total.mid = mid = (
                left.mid if not other else (other_sign ^ subtracts, other, other_exp, other_length)
            )
        elif man and other and -4 * bits < (shift := exp - other_exp) < 4 * bits:
            if shift > 0:
                man, exp = man << shift, other_exp
            else:
                other <<= -shift
            man = man + other if sign ^ subtracts == other_sign else man - other
            if man < 0:
                sign, man = 1 - sign, -man
            total.mid = mid = normalize(sign, man, exp, man.bit_length(), bits, "n")
        else:
            total.mid = mid = (mpf_sub if subtracts else mpf_add)(left.mid, right.mid, bits, "n")
        total.size = size = mid[2] + mid[3] if mid[1] else EXACT
        error, other_error = left.error, right.error
        if error != EXACT or other_error != EXACT:
            error = (
                error
                if other_error == EXACT
                else other_error
                if error == EXACT
                else _joined(error, other_error)
            )
            total.error = error if error > size - bits else size - bits
        else:
            lost = (left.mid[1] and size - left.mid[2] > bits) or (other and size - other_exp > bits)
            total.error = size - bits if lost else EXACT
        return total

    return add


class Real:
    """For speed, its sums and products of mantissas are written out here. mpmath rounds them."""

    __slots__ = ("error", "mid", "size")

    def __init__(self, mid: Any, error: float = EXACT) -> None:
        self.mid = mid  # mpmath's raw (sign, mantissa, exponent, bits)
        self.error = error  # log2 of the error
        self.size: float = mid[2] + mid[3] if mid[1] else EXACT  # log2 of the value, rounded up

    __add__, __sub__ = _adder(0), _adder(1)

    def __neg__(self) -> Real:
        (sign, man, exp, length), opposite = self.mid, _new(Real)
        opposite.mid = (1 - sign, man, exp, length) if man else self.mid
        opposite.error, opposite.size = self.error, self.size
        return opposite

    def __mul__(self, other: Real) -> Real:
        error, other_error = self.error, other.error
        if other_error == EXACT:
            error += other.size
        else:
            error = _joined(
                error + (other.size if other.size > other_error else other_error), other_error + self.size
            )
        sign, man, exp, length = self.mid
        other_sign, other_man, other_exp, other_length = other.mid
        if not (man := man * other_man):
            worst = max(self.error, other_error)  # zero times what has no value has none
            return Real(fzero, worst if error == EXACT and worst >= UNKNOWN.error else error)
        bits, product = effort.bits, _new(Real)
        mid = sign ^ other_sign, man, exp + other_exp, man.bit_length()
        if length + other_length > bits:
            mid = normalize(mid[0], man, mid[2], mid[3], bits, "n")
            if error < (rounding := mid[2] + mid[3] - bits):
                error = rounding
        product.mid, product.error, product.size = mid, error, mid[2] + mid[3]
        return product

    def __truediv__(self, other: Real) -> Real:
        if not other.sign():
            raise SeemsUndefined
        bits, divisor = effort.bits, other.mid[1]
        quotient = Real(_quotient(self.mid, other.mid, bits))
        quotient.error = _joined(self.error, other.error + quotient.size) - other.size + 1
        if (divisor != 1 or self.mid[3] > bits) and quotient.error < quotient.size - bits:
            quotient.error = quotient.size - bits
        return quotient

    def __abs__(self) -> Real:
        return -self if self.mid[0] else self

    def __float__(self) -> float:
        sign, man, exp, _ = self.mid
        if -900 < exp < self.size < 900 and self.size - exp < 900:
            return ldexp(-man if sign else man, exp)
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
        sign, man, exp, length = self.mid
        return Real((sign, man, exp + bits, length) if man else self.mid, self.error + bits)


@lru_cache(maxsize=1024)
def _ratio(top: int, bottom: int, bits: int) -> Real:
    return rounded(libmp.from_rational(top, bottom, bits, "n"))


def real(value: int | float | Fraction) -> Real:
    if isinstance(value, float) and not abs(value) < inf:
        raise Unsure
    top, bottom = value.as_integer_ratio()
    if effort.watching and not isinstance(value, float):
        effort.see(max(top.bit_length(), bottom.bit_length()))
    if bottom & (bottom - 1):
        return _ratio(top, bottom, effort.bits)
    if top & 1:
        return Real((int(top < 0), MPZ(abs(top)), 1 - bottom.bit_length(), top.bit_length()))
    return Real(libmp.from_int(top))


def rounded(mid: Any, error: float = EXACT) -> Real:
    """The result of an mpmath function at the working precision."""
    value = Real(mid)
    value.error = max(error, value.size - effort.bits + 1)
    return value


def compare(left: Real, right: Real) -> int:
    if left.size > right.size + 2 and left.size > max(left.error, right.error) + _MARGIN + 2:
        return -1 if left.mid[0] else 1
    return (left - right).sign(max(0, left.size, right.size))


def same_point(left: list[Real], right: list[Real]) -> bool:
    if any((a - b).clear for a, b in zip(left, right, strict=True)):
        return False
    return not any(map(compare, left, right))


ZERO, ONE = Real(fzero), real(1)
UNKNOWN = Real(fzero, 1e9)  # spreads through arithmetic, and has no sign
MISSING = Real(fzero, 1e300)  # likewise: a derivative or a limit that seems not to exist
