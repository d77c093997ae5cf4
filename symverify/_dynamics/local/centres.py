"""Planar equilibria around which all orbits are periodic."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from symverify._dynamics.local import walls
from symverify._dynamics.local.cases import Behaviour, Case, Finding
from symverify._dynamics.local.focus_values import Rotation, rotations
from symverify._dynamics.local.germs import Germ, analytic, formal_spectrum, germs
from symverify._dynamics.local.sectors import portraits
from symverify._guesses.integrating_factors import integrating_factor
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.verdicts.rules import Inapplicable, Rule
from symverify._language.tree import TRUE, ZERO, Node, add, compare, conj, disj, mul
from symverify._problem import Problem

_HIGHEST_VALUE = 5
_BAUTIN = 3  # a quadratic system is a centre once this many focus values vanish


def closing_reason(germ: Germ) -> str | None:
    """Why the orbits close up, if they turn around the origin of an analytic planar germ."""
    flow = germ.flow.fixing(dict.fromkeys(germ.unfolding, ZERO))
    germ = replace(germ, flow=flow)
    (x, y), (f, g) = flow.state, flow.field
    if simplified(germ.divergence) is ZERO:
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
        rates = [exponent * germ.lie(base) / base for base, exponent in powers]
        regular = smooth(mul(*(exponent / base for base, exponent in powers)), germ.variables)
        if simplified(add(germ.divergence, *rates)) is ZERO and germ.case.shows(germ.origin(regular)):
            return "the field has an integrating factor, and so a first integral"
    return None


def _has_degree(germ: Germ, degree: int) -> bool:
    """The field is a polynomial of at most that degree."""
    parts = list(germ.flow.fixing(dict.fromkeys(germ.unfolding, ZERO)).field)
    for _ in range(degree + 1):
        parts = list({simplified(formal(part, x)) for part in parts for x in germ.flow.variables} - {ZERO})
    return not parts


def focus_signs(rotation: Rotation, k: int = 1) -> Iterator[tuple[Case, int, str]]:
    """Cases, each with the sign of the first focus value that is not zero (0 if none is) and the reason.

    The values before the k-th vanish already.
    """
    germ = rotation.germ
    if k > _HIGHEST_VALUE or not germ.case.possible or (value := rotation.focus_value(k)) is None:
        return
    name = "The first Lyapunov coefficient" if k == 1 else f"Lyapunov coefficient {k}, the first not zero,"
    for side, word in ((-1, "negative"), (1, "positive")) if value is not ZERO else ():
        yield germ.case.where(compare(side * value, ">")), side, f"{name} is {word}"
    vanishing = germ.where(compare(value, "="))
    for special in vanishing.solving(value) if vanishing.case.possible else ():
        if reason := _why_all_vanish(special, k):
            yield special.case, 0, reason
        else:
            yield from focus_signs(Rotation(special, rotation.j), k + 1)


def _why_all_vanish(germ: Germ, vanishing: int) -> str | None:
    if _has_degree(germ, 1):
        return "The field is linear"
    if len(germ.flow.variables) != 2:
        return None
    if vanishing >= _BAUTIN and _has_degree(germ, 2):
        return "The field is quadratic, and three focus values vanish (Bautin)"
    reason = closing_reason(germ)
    return reason and f"Orbits turn around the point, and {reason}"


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
