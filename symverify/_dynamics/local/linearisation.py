"""Stability from the linear part."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

from symverify._dynamics.local.cases import Behaviour, Case, Finding
from symverify._dynamics.local.germs import formal_spectrum
from symverify._dynamics.local.walls import is_linear
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import touches_interior
from symverify._kernel.logic.formulas import defined
from symverify._kernel.logic.relax import replace
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import (
    ONE,
    ZERO,
    Node,
    add,
    compare,
    conj,
    disj,
    is_integer,
    substitute,
    sym,
    walk,
)
from symverify._theorems.spectrum import Spectrum

_MOST_KINKS = 4
_LEFT = "Every eigenvalue has a negative real part"
_RIGHT = "An eigenvalue has a positive real part, and the domain's interior reaches the point"


def _approached(flow: Flow, point: Sequence[Node]) -> Node:
    # The orbits that stay near the point lie on its centre-stable manifold, which has no interior.
    return flow.at(touches_interior(flow.domain, flow.variables), point)


def by_linearisation(flow: Flow, point: Sequence[Node]) -> Iterator[Finding]:
    """Where the field is analytic around an equilibrium in the domain."""
    spectrum, regular = Spectrum(flow.jacobian_at(point)), flow.at(flow.smooth, point)
    says = f"{_LEFT}, so the point is asymptotically stable."
    yield Behaviour.ATTRACTS, Rule(True, conj(regular, spectrum.all_left), "Routh-Hurwitz", says)
    when = conj(regular, spectrum.some_right, _approached(flow, point))
    yield Behaviour.ESCAPES, Rule(True, when, "linearisation", f"{_RIGHT}, so it is unstable.")


def across_kinks(case: Case, point: Sequence[Node]) -> Iterator[Finding]:
    """Where roots, powers or absolute values vanish at the point, but too weakly to affect the linear part.

    With |g| for each base g, the field is its linear part plus a term whose Lipschitz constant tends to
    zero at the point. That is all that the two theorems need.
    """
    flow = case.problem.flow
    kinks = [
        part for part in walk(*flow.field) if _is_kink(part) and not part.free.isdisjoint(flow.variables)
    ]
    kinks = [kink for kink in kinks if case.where(compare(flow.at(kink.args[0], point), "=")).possible]
    for size in range(1, len(kinks) + 1) if len(kinks) <= _MOST_KINKS else ():
        for active in combinations(kinks, size):
            part = case.where(*(compare(flow.at(kink.args[0], point), "=") for kink in active))
            if part.possible:
                yield from _with_kinks(part, point, active)


def _is_kink(node: Node) -> bool:
    return node.op in ("sqrt", "abs") or (node.op == "pow" and not is_integer(node.args[1]))


def _with_kinks(case: Case, point: Sequence[Node], kinks: Sequence[Node]) -> Iterator[Finding]:
    flow = case.problem.flow
    names = dict(zip(kinks, case.new_names(["w"] * len(kinks)), strict=True))
    field = [replace(f, {kink: sym(name) for kink, name in names.items()}) for f in flow.field]
    moving, vanished = (*flow.variables, *names.values()), dict.fromkeys(names.values(), ZERO)
    conditions = [smooth(f, moving) for f in field]
    for kink, name in names.items():
        base, slopes = kink.args[0], [formal(f, name) for f in field]
        conditions.append(smooth(base, flow.variables))
        if kink.op == "abs":
            conditions += [compare(slope, "=") for slope in slopes]
            continue
        exponent = kink.args[1] if kink.op == "pow" else ONE / 2
        # Solutions must not run off the set where the power is defined.
        if exponent.free & set(flow.variables) or not _stays_defined(case, base):
            return
        damped = conj(compare(exponent, ">"), *(smooth(simplified(slope / base), moving) for slope in slopes))
        conditions.append(disj(compare(exponent, ">", 1), damped))
    case = case.where(flow.at(substitute(conj(*conditions), vanished), point))
    spectrum = formal_spectrum(Flow(flow.variables, tuple(substitute(f, vanished) for f in field)), point)
    by = "linearisation of a C1 field"
    yield from case.where(spectrum.all_left).finding(Behaviour.ATTRACTS, by, _LEFT)
    yield from case.where(spectrum.some_right, _approached(flow, point)).finding(
        Behaviour.ESCAPES, by, _RIGHT
    )


def _stays_defined(case: Case, base: Node) -> bool:
    """The base is linear, and does not fall where it is zero (Nagumo); or it is never negative."""
    flow = case.problem.flow
    state = list(map(sym, case.new_names(flow.variables)))
    if case.shows(flow.at(compare(base, ">="), state), flow.at(defined(base), state)):
        return True
    rate = add(
        *(formal(base, x) * f for x, f in zip(flow.variables, flow.field, strict=True) if x in base.free)
    )
    on_face = conj(compare(base, "="), defined(*flow.field))
    return is_linear(base, flow.variables) and case.shows(
        flow.at(compare(rate, ">="), state), flow.at(on_face, state)
    )
