"""`value`: a printed number is the exact value, rounded or truncated."""

from __future__ import annotations

from fractions import Fraction

from symverify._document.claims import Printed
from symverify._kernel.logic.formulas import between
from symverify._kernel.verdicts.rules import Statement
from symverify._kinds.pointwise import evaluated, pointwise
from symverify._language.tree import Node, compare, conj, num
from symverify._problem import PosedProblem


def prints_as(value: Node, printed: Printed, tolerance: Fraction | None = None) -> Node:
    """Rounding reaches half a unit either way; truncation reaches just short of a unit away from zero."""
    shown, unit = printed.value, printed.unit
    if tolerance is not None:
        return between(num(shown - tolerance), value, num(shown + tolerance))
    if not unit:
        return compare(value, "=", shown)
    low = compare(value, ">=", shown - unit / 2) if shown > 0 else compare(value, ">", shown - unit)
    high = compare(value, "<=", shown + unit / 2) if shown < 0 else compare(value, "<", shown + unit)
    return conj(low, high)


def statement(problem: PosedProblem) -> Statement:
    value, printed = evaluated(problem, problem.body["of"]), problem.body["printed"]
    holds = prints_as(value, printed, problem.body.get("tolerance"))
    return pointwise(problem, holds, (("", compare(value, "=", printed.value)),))
