"""`sectors`: the numbers of sectors of a planar equilibrium inside a region."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from symverify._dynamics.local.cases import Behaviour, Case
from symverify._dynamics.local.centres import centre_rules
from symverify._dynamics.local.germs import analytic, formal_spectrum, germs
from symverify._dynamics.local.local_stability import findings
from symverify._dynamics.local.sectors import KINDS, Portrait, portraits
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import defined, untrue
from symverify._kernel.verdicts.rules import Inapplicable, Rule, Statement
from symverify._language.tree import TRUE, compare, conj, negate, substitute
from symverify._problem import Problem

_UNDECIDED = (
    "blow-ups did not settle the sectors: the equilibrium has to be isolated, the region's sides through it "
    "straight and invariant, and parabolic sectors beside an elliptic one are a matter of convention"
)


def statement(problem: Problem) -> Statement:
    if len(problem.flow.variables) != 2:
        raise Inapplicable("sectors are a planar notion")
    place = problem.place
    exists = defined(*place.point)
    return Statement(_rules(problem), place.over, place.within, place.selects, exists, undecided=_UNDECIDED)


def _rules(problem: Problem) -> Iterator[Rule]:
    flow, place = problem.flow, problem.place
    claimed = Counter({kind: problem.body.get(kind, 0) for kind in KINDS})
    everywhere, rests = Case(problem, place.within), flow.holds_at(flow.rests, place.point)
    yield from everywhere.where(negate(rests)).rule(
        False, "not an equilibrium", "The point is no equilibrium."
    )
    case = everywhere.where(rests)
    inside = conj(flow.at(inner(problem.region(), flow.variables), place.point), analytic(flow, place.point))
    spectrum = formal_spectrum(flow, place.point)
    # Whether a focus has no sector, or one, is a matter of convention.
    counted = TRUE if claimed.total() else spectrum.all_real
    for shape, found in (
        (compare(spectrum.polynomial[-1], "<"), Counter(hyperbolic=4)),
        (conj(spectrum.all_left, counted), Counter(attracting=1)),
        (conj(spectrum.all_right, counted), Counter(repelling=1)),
    ):
        yield from case.where(inside, shape).rule(found == claimed, "Hartman-Grobman", _told(found))
    if case.where(inside).possible:
        case = case.where(untrue(conj(inside, negate(spectrum.on_axis))))
    for germ in germs(case, place.point) if case.possible else ():
        for part, portrait in portraits(germ, substitute(problem.region(), germ.moved)):
            if portrait.directions:
                yield from _compared(part, portrait, claimed)
            else:
                yield from _monodromic(part, claimed)


def _compared(case: Case, portrait: Portrait, claimed: Counter[str]) -> Iterator[Rule]:
    fewest, most = portrait.counts()
    if claimed == fewest or not fewest <= claimed <= most:
        yield from case.rule(claimed == fewest, "blow-up", _told(fewest))


def _monodromic(case: Case, claimed: Counter[str]) -> Iterator[Rule]:
    """Orbits turn around the point. A focus counts as one parabolic sector, and a centre has none."""
    kinds = {Behaviour.ATTRACTS: "attracting", Behaviour.ESCAPES: "repelling"}
    if claimed["hyperbolic"] or claimed["elliptic"] or claimed.total() > 1:
        yield from case.rule(False, "blow-up", "Orbits turn around the point.")
        return
    case = case.where(analytic(case.problem.flow, case.problem.place.point))
    for behaviour, rule in findings(case, case.problem.place.point):
        if behaviour in kinds and claimed.total():
            yield replace(rule, holds=bool(claimed[kinds[behaviour]]))
    for rule in centre_rules(case.problem, case.problem.place.point, case.known):
        if rule.holds:
            yield replace(rule, holds=not claimed.total(), when=conj(case.when, rule.when))


def _told(counts: Counter[str]) -> str:
    return f"The sectors are: {', '.join(f'{counts[kind]} {kind}' for kind in KINDS if counts[kind])}."
