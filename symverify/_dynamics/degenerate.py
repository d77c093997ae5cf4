"""Stability where the linear part says nothing: invariant lines, blow-ups, volume and Lyapunov functions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction

from symverify._dynamics import walls
from symverify._dynamics.blowups import Mark
from symverify._dynamics.cases import Behaviour, Finding
from symverify._dynamics.centres import closing_reason
from symverify._dynamics.germs import Germ
from symverify._dynamics.scalars import Field, exactly
from symverify._dynamics.sectors import portraits
from symverify._kernel.calculus import continuous, formal, smooth
from symverify._kernel.lifting import simplified
from symverify._kernel.logic import between
from symverify._language.tree import (
    TRUE,
    ZERO,
    Node,
    add,
    compare,
    conj,
    disj,
    is_integer,
    mul,
    num,
    substitute,
    walk,
)
from symverify._results import Step
from symverify._search.local_lyapunov import candidates

_RADII = (Fraction(1, 4), Fraction(1, 1000))


def by_blow_up(germ: Germ) -> Iterator[Finding]:
    """Planar germs, in the domain if its sides are invariant, and otherwise in the plane."""
    if len(germ.variables) != 2:
        return
    regular = germ.origin(germ.flow.smooth)
    found = list(portraits(germ, germ.flow.domain))
    for case, portrait in found or portraits(germ, TRUE):
        if portrait.directions == {Mark.IN}:
            yield from case.finding(Behaviour.ATTRACTS, "blow-up", "Every sector attracts")
        elif portrait.directions and found:
            yield from case.finding(
                Behaviour.ESCAPES, "blow-up", "An orbit in the domain comes from the point"
            )
        elif not portrait.directions and case.shows(regular) and (reason := closing_reason(germ)):
            because = f"Blow-ups show that orbits turn around the point, and {reason}"
            yield from case.finding(Behaviour.LINGERS, "centre", because)
            yield from case.where(walls.approached(germ)).finding(
                Behaviour.DOES_NOT_ATTRACT, "centre", because
            )


def along_axes(germ: Germ) -> Iterator[Finding]:
    """One solution that leaves along a ray parallel to an axis is enough, however rough the field is."""
    for axis in filter(None, map(germ.on_axis, germ.variables)):
        (x,), (rate,), case = axis.flow.state, axis.flow.field, axis.case
        for side in (1, -1):
            near = between(ZERO, side * x, num(_RADII[-1]), strict=True)
            if not case.shows(conj(axis.flow.domain, continuous(rate, axis.variables)), near):
                continue
            if rate is ZERO:
                because = "A segment of equilibria ends there"
                yield from case.finding(Behaviour.DOES_NOT_ATTRACT, "invariant line", because)
            elif case.shows(compare(side * rate, ">"), near):
                because = "A solution leaves along a line in the domain"
                yield from case.finding(Behaviour.ESCAPES, "invariant line", because)


def by_volume(germ: Germ) -> Iterator[Finding]:
    """Liouville: an open set that keeps its volume cannot shrink to the point."""
    flow = germ.flow
    if simplified(add(*(formal(f, x) for x, f in zip(flow.variables, flow.field, strict=True)))) is ZERO:
        case = germ.case.where(germ.origin(flow.smooth), walls.approached(germ))
        yield from case.finding(Behaviour.DOES_NOT_ATTRACT, "Liouville", "The flow preserves volume")


def by_lyapunov_function(germ: Germ) -> Iterator[Finding]:
    """Lyapunov's theorems on a small box, for a function that is analytic and positive definite on it."""
    flow, problem = germ.flow, germ.case.problem
    hint = problem.body.get("hint", {}).get("lyapunov")
    hinted = [substitute(problem.lower(hint), germ.moved)] if hint else []
    away = disj(*(compare(x, "!=") for x in flow.state))
    for function in (*hinted, *candidates(flow)):
        rate = simplified(
            add(*(formal(function, x) * f for x, f in zip(flow.variables, flow.field, strict=True)))
        )
        height = function - germ.origin(function)
        for radius in _RADII:
            box = conj(*(between(num(-radius), x, num(radius)) for x in flow.state))

            def shows(goal: Node, box: Node = box) -> bool:
                return germ.case.shows(goal, conj(box, away))

            side = next((side for side in (-1, 1) if shows(compare(side * rate, ">="))), 0)
            regular = conj(
                smooth(function, flow.variables), *(continuous(f, flow.variables) for f in flow.field)
            )
            if not side or not germ.case.shows(regular, box) or not shows(compare(height, ">")):
                continue
            step = Step("Lyapunov function", "Positive definite in the displacements from the point:", height)
            case = replace(germ.case, steps=(*germ.case.steps, step))
            strict = shows(compare(side * rate, ">")) or _has_no_level_orbit(germ, rate, shows)
            by = "local Lyapunov function"
            if strict and side < 0:
                yield from case.finding(Behaviour.ATTRACTS, by, "The function falls along every other orbit")
            elif strict:
                yield from case.where(walls.approached(germ)).finding(
                    Behaviour.ESCAPES, by, "The function rises along every other orbit"
                )
            elif side < 0:
                yield from case.finding(Behaviour.LINGERS, by, "The function never rises")
                if rate is not ZERO:
                    break
                yield from case.where(walls.approached(germ)).finding(
                    Behaviour.DOES_NOT_ATTRACT, by, "The function is constant along orbits"
                )
            else:
                break
            return


def _has_no_level_orbit(germ: Germ, rate: Node, shows: Callable[[Node], bool]) -> bool:
    """LaSalle: on an orbit where the rate stays zero, so do its factors' derivatives, of every order."""
    flow = germ.flow
    if rate is ZERO or not shows(flow.smooth):
        return False
    moving = []
    for _ in range(len(flow.variables) + 1):
        rate = _squarefree(rate)
        moving.append(compare(rate, "!="))
        if shows(disj(*moving)):
            return True
        rate = add(*(formal(rate, x) * f for x, f in zip(flow.variables, flow.field, strict=True)))
    return False


def _squarefree(node: Node) -> Node:
    """An expression with the same zeros."""

    def work(field: Field) -> Node:
        constant, factors = field.ring.factor(field.of(node).value.top)
        return mul(*(field.ring.node(factor) for factor, _ in factors)) if constant else ZERO

    plain = node.ops.isdisjoint(("sqrt", "abs", "log")) and all(
        is_integer(p.args[1]) for p in walk(node) if p.op == "pow"
    )
    return (exactly(node.free, work) if plain else None) or node
