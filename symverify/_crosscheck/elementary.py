"""The language's functions on `Real`s, each defined exactly where the format says."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from mpmath import libmp

from symverify._crosscheck.effort import SeemsUndefined, Unsure, effort
from symverify._crosscheck.real import EXACT, ONE, ZERO, Real, compare, real, rounded

_LARGEST_ARGUMENT_BITS = 900
_EXPONENT_BITS = 40  # beyond that, a float cannot tell the size of a number from that of its error
_NEGLIGIBLE = -(2.0 ** (_EXPONENT_BITS - 1))
_log = lru_cache(maxsize=64)(libmp.mpf_log)  # one base is often raised to several powers


def _applied(function: Callable[..., Any], x: Real, largest: int = _LARGEST_ARGUMENT_BITS) -> Real:
    if x.size > largest or x.error > -8:
        raise Unsure
    effort.spend(20)
    return rounded(function(x.mid, effort.bits, "n"))


def exp(x: Real) -> Real:
    if x.size == x.error == EXACT:
        return ONE
    if x.mid[0] and x.clear and x.size > _EXPONENT_BITS:
        effort.see(_NEGLIGIBLE)
        return ZERO.widened(_NEGLIGIBLE)
    value = _applied(libmp.mpf_exp, x, _EXPONENT_BITS)
    return value.widened(value.size + x.error)


def log(x: Real) -> Real:
    if x.sign() <= 0:
        raise SeemsUndefined
    effort.spend(20)
    return rounded(_log(x.mid, effort.bits, "n"), x.error - x.size + 1)


def sqrt(x: Real) -> Real:
    sign = x.sign()
    if sign < 0:
        raise SeemsUndefined
    if sign == 0:
        return ZERO.widened(x.error / 2)
    return rounded(libmp.mpf_sqrt(x.mid, effort.bits, "n"), x.error - x.size / 2)


def sin(x: Real) -> Real:
    return _applied(libmp.mpf_sin, x).widened(x.error)


def cos(x: Real) -> Real:
    return _applied(libmp.mpf_cos, x).widened(x.error)


def atan(x: Real) -> Real:
    return _applied(libmp.mpf_atan, x).widened(x.error)


def sinh(x: Real) -> Real:
    value = _applied(libmp.mpf_sinh, x, _EXPONENT_BITS)
    return value.widened(x.error + max(value.size, 0) + 1)


def cosh(x: Real) -> Real:
    value = _applied(libmp.mpf_cosh, x, _EXPONENT_BITS)
    return value.widened(x.error + value.size)


def tanh(x: Real) -> Real:
    effort.see(3 * float(x))  # it is within exp(-2|x|) of 1 or -1
    return sinh(x) / cosh(x)


def _inverse(function: Callable[..., Any], x: Real, margin: Real) -> Real:
    """An inverse function whose slope is 1/sqrt(margin), and which is defined where that is not negative."""
    root = sqrt(margin)
    if root.clear:
        return _applied(function, x).widened(x.error - root.size + 1)
    return _applied(function, -ONE if x.mid[0] else ONE).widened(root.error + 1)


def acosh(x: Real) -> Real:
    if x.sign() <= 0:
        raise SeemsUndefined
    return _inverse(libmp.mpf_acosh, x, (x - ONE) * (x + ONE))


def atanh(x: Real) -> Real:
    if (margin := (ONE - x) * (ONE + x)).sign() <= 0:
        raise SeemsUndefined
    return _applied(libmp.mpf_atanh, x).widened(x.error - margin.size + 1)


def odd_root(x: Real, index: int) -> Real:
    size = power(abs(x), ONE / real(index))
    return -size if x.mid[0] else size


def whole(x: Real) -> int | None:
    """The integer that `x` ties with, if any."""
    if x.size > _LARGEST_ARGUMENT_BITS:
        raise Unsure
    if x.error == EXACT and x.mid[2] < 0 and x.mid[3] < effort.bits:
        return None
    nearest = int(libmp.to_int(x.mid, "n"))
    return None if compare(x, real(nearest)) else nearest


def integer_power(base: Real, exponent: int) -> Real:
    if exponent < 0:
        return ONE / integer_power(base, -exponent) if base.sign() else ONE / ZERO
    if exponent < 3:
        return (ONE, base)[exponent] if exponent < 2 else base * base
    if not base.clear:
        return ZERO.widened(max(base.size, base.error) * exponent + 1)
    value = Real(libmp.mpf_pow_int(base.mid, exponent, effort.bits, "n"))
    if abs(value.size) > 2**_EXPONENT_BITS:
        raise Unsure
    if base.error == EXACT and base.mid[3] * exponent <= effort.bits:
        return value
    relative = base.error - base.size + exponent.bit_length() + 1
    if relative > 0:
        raise Unsure
    return rounded(value.mid, value.size + relative)


def power(base: Real, exponent: Real) -> Real:
    if (count := whole(exponent)) is not None:
        value = integer_power(base, count)
        if exponent.error == EXACT or not base.clear:
            return value
        return value.widened(value.size + exponent.error + int(abs(base.size) + 1).bit_length())
    if base.sign():
        return exp(exponent * log(base))
    if exponent.sign() < 0:
        raise SeemsUndefined
    return ZERO if base.error == EXACT else ZERO.widened(base.error * float(exponent))


def larger(left: Real, right: Real) -> Real:
    gap = left - right
    winner = right if gap.mid[0] else left
    return winner if gap.clear else winner.widened(gap.error)


def smaller(left: Real, right: Real) -> Real:
    return -larger(-left, -right)


def constant(name: str) -> Real:
    return rounded((libmp.mpf_pi if name == "pi" else libmp.mpf_e)(effort.bits, "n"))


FUNCTIONS: dict[str, Callable[[Real], Real]] = {
    "sqrt": sqrt,
    "exp": exp,
    "log": log,
    "sin": sin,
    "cos": cos,
    "tan": lambda x: sin(x) / cos(x),
    "atan": atan,
    "sec": lambda x: ONE / cos(x),
    "csc": lambda x: ONE / sin(x),
    "cot": lambda x: cos(x) / sin(x),
    "asin": lambda x: _inverse(libmp.mpf_asin, x, (ONE - x) * (ONE + x)),
    "acos": lambda x: _inverse(libmp.mpf_acos, x, (ONE - x) * (ONE + x)),
    "asinh": lambda x: _applied(libmp.mpf_asinh, x).widened(x.error),
    "acosh": acosh,
    "atanh": atanh,
    "sinh": sinh,
    "cosh": cosh,
    "tanh": tanh,
    "abs": abs,
}

# On machine floats, where `math` has no function of the name.
ROUGH: dict[str, Callable[..., float]] = {
    "abs": math.fabs,
    "min": min,
    "max": max,
    "oddroot": lambda x, index: math.copysign(abs(x) ** (1 / index), x),
    "sec": lambda x: 1 / math.cos(x),
    "csc": lambda x: 1 / math.sin(x),
    "cot": lambda x: math.cos(x) / math.sin(x),
}
