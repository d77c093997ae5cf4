"""What it takes for a value to agree with a printed number."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction

from symverify._language.tree import Node, compare, conj, num
from symverify._manuscript.maths.forms import Form, numeral
from symverify._manuscript.readings.conditions import printed_unit
from symverify._manuscript.readings.terms import Terms

SLACK = Fraction(3, 2)  # units of the last digit, within which rounded inputs may explain a difference


def unit_of(digits: str, rounded: bool) -> Fraction:
    """`1200` as an approximation has a unit of 100."""
    zeros = (
        len(digits) - len(digits.rstrip("0"))
        if rounded and digits.lstrip("-").isdigit() and digits.strip("-0")
        else 0
    )
    return printed_unit(digits) * 10**zeros


def is_precise(digits: str) -> bool:
    """Whether it has so many digits that rounded inputs could have changed the last."""
    return len(digits.partition("e")[0].replace(".", "").lstrip("-0")) > 2


def near(terms: Terms, value: Node, printed: Form, slack: bool = False) -> Node:
    """That `value`, rounded or truncated, is `printed`. A small whole number is exact."""
    digits = numeral(printed)
    slack = slack and is_precise(digits)
    if not digits or (
        digits == "0" or "." not in digits and "e" not in digits and not slack and len(digits) < 3
    ):
        return compare(value, "=", terms.term(printed))
    shown, unit = Fraction(Decimal(digits)), unit_of(digits, slack)
    low, high = (
        (SLACK, SLACK)
        if slack
        else (Fraction(1, 2), Fraction(1))
        if shown > 0
        else (Fraction(1), Fraction(1, 2))
    )
    return conj(
        compare(num(shown - low * unit), "<" if low == 1 else "<=", value),
        compare(value, "<" if high == 1 else "<=", num(shown + high * unit)),
    )
