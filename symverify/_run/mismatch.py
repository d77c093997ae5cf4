"""Picks out, for a reader, the relation that fails at a counterexample."""

from __future__ import annotations

from collections.abc import Iterable

from flint import ctx

from symverify._kernel.algebra.constants import Truth, Undefined, Unsettled, settle, sign, truth
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.logic.formulas import OPPOSITE, unguarded
from symverify._kernel.verdicts.judge import Point
from symverify._language.tree import ZERO, Node, negate, size, substitute
from symverify._provers.neatness import with_powers
from symverify._results import Mismatch

_SHORT, _LONG = 12, 600


def mismatch(parts: Iterable[tuple[str, Node]], point: Point) -> Mismatch | None:
    for label, formula in parts:
        if formula.free <= point.keys() and (relation := _culprit(formula, point)):
            try:
                left, right = (_readable(settle(substitute(side, point))) for side in relation.args)
            except (Undefined, Unsettled):
                continue
            shown = Node(relation.op, map(_shorter, unguarded(relation).args))
            return Mismatch(label, shown, left, right, (_decimal(left), _decimal(right)))
    return None


def _culprit(formula: Node, point: Point) -> Node | None:
    """A false relation that makes the formula false."""
    if truth(substitute(formula, point)) is not Truth.FALSE:
        return None
    if any(side.op == "limit" and side.args[0].op == "atan" for side in formula.args):
        return None  # it may stand for an infinite limit, whose arctangent would mean nothing to a reader
    if formula.op in OPPOSITE:
        return formula
    if formula.op == "not":
        inner = formula.args[0]
        if inner.op in OPPOSITE:
            return Node(OPPOSITE[inner.op], inner.args)
        suspects = list(map(negate, inner.args)) if inner.op in ("and", "or") else []
    else:
        suspects = list(formula.args if formula.op == "and" else reversed(formula.args))
    if formula.op in ("some", "none"):
        return None
    return next(filter(None, (_culprit(part, point) for part in suspects if part.is_formula)), None)


def _shorter(side: Node) -> Node:
    """Factored, if that is much shorter."""
    if not _SHORT < size(side) < _LONG:
        return side
    factored = simplified(side, most_terms=size(side) // 4)
    return factored if size(factored) < 0.8 * size(side) else side


def _readable(value: Node) -> Node:
    if value.op == "num" or sign(value) == 0:
        return value if value.op == "num" else ZERO
    return min(with_powers(settle(simplified(value))), value, key=size)


def _decimal(value: Node) -> str:
    with ctx.workprec(512):
        text = enclose(value, {}).str(6, radius=False)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text
