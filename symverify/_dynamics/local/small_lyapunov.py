"""Lyapunov's and LaSalle's theorems on a small box around a degenerate equilibrium."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from symverify._dynamics.local import walls
from symverify._dynamics.local.cases import Behaviour, Finding
from symverify._dynamics.local.germs import Germ
from symverify._guesses.local_lyapunov import candidates
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import Terms
from symverify._kernel.calculus.derivatives import continuous, smooth
from symverify._kernel.logic.formulas import between
from symverify._language.tree import TRUE, ZERO, Node, add, compare, conj, disj, mul, num, substitute
from symverify._results import Step

_RADII = (Fraction(1, 4), Fraction(1, 1000))
_STAYING = (Behaviour.ATTRACTS, Behaviour.LINGERS)
_BY = "local Lyapunov function"


def by_lyapunov_function(germ: Germ) -> Iterator[Finding]:
    """For a continuous field, and a function that is analytic and positive definite on the box."""
    problem = germ.case.problem
    hint = problem.body.get("hint", {}).get("lyapunov")
    hinted = [substitute(problem.lower(hint), germ.moved)] if hint else []
    for function in (*hinted, *candidates(germ.flow)):
        if (yield from _in_boxes(germ, function)):
            return
    for function in islice(candidates(germ.flow), 1):
        for part in _by_sign_of_factor(germ, function):
            yield from _in_boxes(part, function)
    # On the side of invariant walls, their sum may do.
    if germ.case.shows(germ.origin(germ.flow.smooth)):
        gaps = [gap for gap in walls.confining(germ) if germ.case.shows(compare(germ.origin(gap), "="))]
        if len(gaps) >= len(germ.variables):
            found = _in_boxes(germ, add(*gaps), conj(*(compare(gap, ">=") for gap in gaps)))
            yield from ((behaviour, rule) for behaviour, rule in found if behaviour in _STAYING)


def _in_boxes(germ: Germ, function: Node, side: Node = TRUE) -> Generator[Finding, None, bool]:
    """Returns whether that settles the germ."""
    for radius in _RADII:
        for behaviour, rule in _Box(germ, radius, side).findings(function - germ.origin(function)):
            yield behaviour, rule
            if behaviour is not Behaviour.LINGERS:
                return True
    return False


def _by_sign_of_factor(germ: Germ, function: Node) -> Iterator[Germ]:
    """The cases of the factors of the function's rate that depend on the symbols alone."""
    terms = Terms((), rate := simplified(germ.lie(function)))
    factors = [f for f, _ in terms.factors(terms.of(rate).top)] if rate is not ZERO else []
    if constant := [f for f in factors if f.free and f.free.isdisjoint(germ.variables)]:
        parts = [germ.where(compare(mul(*constant), relation)) for relation in "<>"]
        parts += germ.where(compare(mul(*constant), "=")).solving(mul(*constant))
        yield from (part for part in parts if part.case.possible and part.case.when is not germ.case.when)


class _Box:
    """Solutions from the domain keep to `side` while they are in the box."""

    def __init__(self, germ: Germ, radius: Fraction, side: Node) -> None:
        self._germ = germ
        self._whole = conj(side, *(between(num(-radius), x, num(radius)) for x in germ.flow.state))
        self._punctured = conj(self._whole, disj(*(compare(x, "!=") for x in germ.flow.state)))

    def _shows(self, goal: Node) -> bool:
        return self._germ.case.shows(goal, self._punctured)

    def findings(self, function: Node) -> Iterator[Finding]:
        germ, names = self._germ, self._germ.variables
        rate = simplified(germ.lie(function))
        side = next((side for side in (-1, 1) if self._shows(compare(side * rate, ">="))), 0)
        regular = conj(smooth(function, names), *(continuous(f, names) for f in germ.flow.field))
        if not side or not germ.case.shows(regular, self._whole) or not self._shows(compare(function, ">")):
            return
        step = Step("Lyapunov function", "Positive definite in the displacements from the point:", function)
        case = replace(germ.case, steps=(*germ.case.steps, step))
        if rate is not ZERO and self._has_no_level_orbit(rate):
            if side < 0:
                yield from case.finding(Behaviour.ATTRACTS, _BY, "The function falls along every other orbit")
            else:
                case = case.where(walls.approached(germ))
                yield from case.finding(Behaviour.ESCAPES, _BY, "The function rises along every other orbit")
        elif side < 0:
            yield from case.finding(Behaviour.LINGERS, _BY, "The function never rises")
            if rate is ZERO:
                case = case.where(walls.approached(germ))
                yield from case.finding(Behaviour.DOES_NOT_ATTRACT, _BY, "The function is a first integral")

    def _has_no_level_orbit(self, rate: Node) -> bool:
        """What stays zero along an orbit has derivative zero there, and so on."""
        moving = []
        for _ in range(len(self._germ.variables) + 1):
            rate = _squarefree(rate)
            moving.append(compare(rate, "!="))
            if self._shows(disj(*moving)):
                return True
            if not self._shows(smooth(rate, self._germ.variables)):
                break
            rate = self._germ.lie(rate)
        return False


def _squarefree(node: Node) -> Node:
    """An expression with the same zeros, where `node` is defined."""
    terms = Terms((), node)
    top = terms.of(node).top
    factors = dict.fromkeys(f.args[0] if f.op == "abs" else f for f, _ in terms.factors(top))
    return ZERO if top.is_zero() else mul(*factors)
