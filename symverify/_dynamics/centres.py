"""Planar equilibria around which all orbits are periodic."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from symverify._dynamics import walls
from symverify._dynamics.cases import Behaviour, Case, Finding
from symverify._dynamics.focus_values import Rotation, rotations
from symverify._dynamics.germs import Germ, analytic, formal_spectrum, germs
from symverify._dynamics.sectors import portraits
from symverify._kernel.calculus import formal, smooth
from symverify._kernel.lifting import simplified
from symverify._kernel.rules import Inapplicable, Rule
from symverify._language.tree import TRUE, ZERO, Node, add, compare, conj, disj, mul, substitute
from symverify._problem import Problem
from symverify._search.integrating_factors import integrating_factor

_BAUTIN = 3  # a quadratic system is a centre once this many focus values vanish


def closing_reason(germ: Germ) -> str | None:
    """Why the orbits close up, if they turn around the origin of an analytic planar germ."""
    flow = germ.flow
    flow = replace(flow, field=tuple(_at_critical_value(germ, f) for f in flow.field))
    (x, y), (f, g) = flow.state, flow.field
    divergence = add(*(formal(rate, name) for name, rate in zip(flow.variables, flow.field, strict=True)))
    if simplified(divergence) is ZERO:
        return "the field is Hamiltonian"
    for image, reversed_field in (
        ((-x, y), (f, -g)),
        ((x, -y), (-f, g)),
        ((y, x), (-g, -f)),
        ((-y, -x), (g, f)),
    ):
        if all(
            simplified(flow.at(a, image) - b) is ZERO for a, b in zip((f, g), reversed_field, strict=True)
        ):
            return "a reflection reverses the field"
    # The factor is the product of these powers; it is analytic and positive around the origin.
    powers = integrating_factor(flow, lambda base: germ.case.shows(compare(germ.origin(base), "!=")))
    if powers:
        rates = [
            exponent * formal(base, name) * rate / base
            for base, exponent in powers
            for name, rate in zip(flow.variables, flow.field, strict=True)
        ]
        regular = smooth(mul(*(exponent / base for base, exponent in powers)), germ.variables)
        if simplified(add(divergence, *rates)) is ZERO and germ.case.shows(germ.origin(regular)):
            return "the field has an integrating factor, and so a first integral"
    return None


def _at_critical_value(germ: Germ, node: Node) -> Node:
    return substitute(node, dict.fromkeys(germ.unfolding, ZERO))


def _has_degree(germ: Germ, degree: int) -> bool:
    """The field is a polynomial of at most that degree."""
    parts = [_at_critical_value(germ, f) for f in germ.flow.field]
    for _ in range(degree + 1):
        parts = list({simplified(formal(part, x)) for part in parts for x in germ.flow.variables} - {ZERO})
    return not parts


def focus_signs(rotation: Rotation) -> Iterator[tuple[Case, int, str]]:
    """Cases, each with the sign of the first focus value that is not zero (0 if none is) and the reason."""
    planar = len(rotation.germ.flow.variables) == 2
    for germ, k, value in rotation.leading_values():
        for side, word in ((-1, "negative"), (1, "positive")) if value is not ZERO else ():
            first = (
                "The first Lyapunov coefficient"
                if k == 1
                else f"Lyapunov coefficient {k}, the first not zero,"
            )
            yield germ.case.where(compare(side * value, ">")), side, f"{first} is {word}"
        vanishing = germ.where(compare(value, "="))
        if not vanishing.case.possible:
            return
        if k == 1 and _has_degree(germ, 1):
            yield vanishing.case, 0, "The field is linear"
            return
        if planar and k == _BAUTIN and _has_degree(germ, 2):
            yield vanishing.case, 0, "The field is quadratic, and three focus values vanish (Bautin)"
            return
        for special in vanishing.solving(value) if planar and k <= 2 else ():
            if reason := closing_reason(special):
                yield special.case, 0, f"Orbits turn around the point, and {reason}"
                if special.case.when is vanishing.case.when:
                    return


def weak_focus_findings(case: Case, point: Sequence[Node]) -> Iterator[Finding]:
    for rotation in rotations(case, point):
        germ = rotation.germ.where(rotation.germ.spectrum.left_but_for_pair)
        for part, side, because in focus_signs(Rotation(germ, rotation.j)):
            if side == 0:
                yield from part.finding(Behaviour.LINGERS, "centre", because)
            behaviour = {-1: Behaviour.ATTRACTS, 0: Behaviour.DOES_NOT_ATTRACT, 1: Behaviour.ESCAPES}[side]
            part = part.where(TRUE if side < 0 else walls.approached(germ))
            yield from part.finding(behaviour, "focus values" if side else "centre", because)


def centre_rules(problem: Problem, point: Sequence[Node], given: Node = TRUE) -> Iterator[Rule]:
    """Rules about a point that is an equilibrium, wherever `given` is true."""
    if len(point) != 2:
        raise Inapplicable("a centre is a planar notion")
    case = Case(problem, conj(given, problem.is_equilibrium(tuple(point)))).where(
        analytic(problem.flow, point)
    )
    _, minus_trace, determinant = formal_spectrum(problem.flow, point).polynomial
    off_axis = case.where(disj(compare(minus_trace, "!="), compare(determinant, "<")))
    yield from off_axis.rule(
        False, "eigenvalues", "An eigenvalue lies off the axis, so an orbit tends to the point."
    )
    for rotation in rotations(case, point):
        for part, side, because in focus_signs(rotation):
            yield from part.rule(side == 0, "focus values" if side else "centre", because + ".")
    nilpotent = case.where(compare(minus_trace, "="), compare(determinant, "="))
    for germ in germs(nilpotent, point, minus_trace, determinant) if nilpotent.possible else ():
        for part, portrait in portraits(germ, TRUE):
            if portrait.directions:
                yield from part.rule(
                    False, "blow-up", "An orbit tends to the point in one direction of time."
                )
            elif reason := closing_reason(germ):
                yield from part.rule(
                    True, "centre", f"Blow-ups show that orbits turn around the point; {reason}."
                )
