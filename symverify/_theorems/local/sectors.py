"""The sectors of a planar equilibrium, against those that are claimed."""

from __future__ import annotations

from collections import Counter
from functools import partial, reduce
from typing import Any

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import compare
from symverify._results import say
from symverify._theorems.local.germs import analytic, formal_spectrum, given
from symverify._theorems.local.portraits import DUMORTIER, SECTORS, LocalPortrait
from symverify._theorems.propositions import AsymptoticallyStable, Centre, Sectors, Unstable


def _are(suppose: Hypotheses, goal: Sectors, found: Counter[str]) -> Proposition:
    names = (say("{} hyperbolic", found["hyperbolic"]), say("{} elliptic", found["elliptic"]))
    names += (say("{} attracting", found["attracting"]), say("{} repelling", found["repelling"]))  # type: ignore[assignment]
    listed = reduce(
        partial(say, "{}, {}"), (name for name, kind in zip(names, SECTORS, strict=True) if found[kind])
    )
    return suppose.so(goal if Counter(goal.sectors) == found else ~goal, say("The sectors are: {}.", listed))


def _portrait(suppose: Hypotheses, goal: Sectors, portrait: Fact[LocalPortrait]) -> LocalPortrait:
    known = given(suppose, portrait, LocalPortrait)
    if (known.flow, known.germ.point, known.region) != (goal.flow, goal.point, goal.region):
        raise Unmet("premise")
    return known


@theorem(
    "Hartman-Grobman", "Perko, Differential Equations and Dynamical Systems, 2.8", local=True, smooth=True
)
def hartman_grobman(suppose: Hypotheses, flow: Flow, goal: Sectors, sector: str) -> Proposition:
    """Inside the region a saddle has four hyperbolic sectors, and a sink or a source has one parabolic
    sector.
    """
    flow, point = goal.flow, goal.point
    spectrum = formal_spectrum(flow, point)
    suppose.wherever("equilibrium", flow.is_equilibrium(point))
    suppose.wherever("interior point", flow.at(inner(goal.region, flow.variables), point))
    suppose.wherever("analytic", analytic(flow, point))
    _, _, determinant = spectrum.polynomial
    shapes = {
        "hyperbolic": compare(determinant, "<"),
        "attracting": spectrum.all_left,
        "repelling": spectrum.all_right,
    }
    suppose.wherever("eigenvalues", shapes[sector])
    if not goal.sectors:  # whether a focus has no sector, or one, is a matter of convention
        suppose.wherever("no focus", spectrum.all_real)
    return _are(suppose, goal, Counter({sector: 4 if sector == "hyperbolic" else 1}))


@theorem("blow-up", DUMORTIER, local=True)
def counted_sectors(
    suppose: Hypotheses, flow: Flow, goal: Sectors, portrait: Fact[LocalPortrait]
) -> Proposition:
    """The portrait gives the sectors, but for parabolic ones beside an elliptic one; turning orbits leave
    one at most.
    """
    known, claimed = _portrait(suppose, goal, portrait), Counter(goal.sectors)
    if known.turns:
        suppose("no focus or centre", goal.sectors not in ((), ("attracting",), ("repelling",)))
        return suppose.so(~goal, "Orbits turn around the point.")
    fewest, most = known.counts()
    suppose("no convention", claimed == fewest or not fewest <= claimed <= most)
    return _are(suppose, goal, fewest)


@theorem(source="Ilyashenko, Finiteness Theorems for Limit Cycles", local=True)
def focus_sector(
    suppose: Hypotheses, flow: Flow, goal: Sectors, portrait: Fact[LocalPortrait], behaviour: Fact[Any]
) -> Proposition:
    """Where orbits of an analytic field turn there is a focus, with one parabolic sector, or a centre,
    with none.
    """
    known = _portrait(suppose, goal, portrait)
    suppose("orbits turn", known.turns)
    suppose.wherever("analytic", known.germ.analytic)
    sectors = {
        AsymptoticallyStable(flow, goal.point): ("attracting",),
        Unstable(flow, goal.point): ("repelling",),
        Centre(flow, goal.point): (),
    }
    if (found := sectors.get(suppose.fact("behaviour", behaviour, behaviour.proposition))) is None:
        raise Unmet("premise")
    suppose("no convention", bool(goal.sectors) or not found)
    return goal if goal.sectors == found else ~goal
