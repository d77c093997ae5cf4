"""A limit set is invariant, so what is in the limit set of one of its orbits is in it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import pinned
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, theorem
from symverify._language.tree import ZERO, Node, substitute, sym
from symverify._theorems.faces import Trap, inside
from symverify._theorems.propositions import State
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.regions.lasalle import LimitOrbit, Values, visits
from symverify._theorems.regions.limit_sets import LimitSet

_SOURCE = "Thieme, Convergence results and a Poincaré-Bendixson trichotomy (1992)"


def _suppose_invariant(suppose: Hypotheses, limits: Premise) -> LimitSet:
    known = suppose.fact("limit set", limits, LimitSet)
    suppose("smooth", suppose.flow.smooth, on=known.near.formula)
    return known


def _suppose_visits(
    suppose: Hypotheses, flow: Flow, region: Node, point: State, found: Callable[..., Any]
) -> None:
    """Each bounded solution of that flow from the region has the point in its limit set."""
    trapped, near = found(flow, region, point) or (None, None)
    trap = trapped.proposition.trap if trapped else Trap(())
    suppose.fact("trapped", trapped, Trapped(flow, region, trap))
    suppose.fact("comes near", near, visits(flow, trap, point))


@theorem(source=_SOURCE, smooth=True)
def limit_of_a_limit(
    suppose: Hypotheses, flow: Flow, limits: Fact[LimitSet], orbit: Fact[LimitOrbit]
) -> LimitOrbit:
    """What the solutions that keep to the conditions on the limit set come to, all solutions come to."""
    known = _suppose_invariant(suppose, limits)
    inner = suppose.fact("orbit", orbit, LimitOrbit)
    suppose("on the limit set", set(inner.trap.faces) <= set(known.faces))
    return replace(inner, trap=known.trap)


@theorem(source=_SOURCE, smooth=True)
def subsystem(
    suppose: Hypotheses, flow: Flow, limits: Fact[LimitSet], values: Values, found: Callable[..., Any]
) -> LimitOrbit:
    """If variables that run by themselves come near their equilibrium, they rest on an orbit of the limit
    set.
    """
    names, point = zip(*values, strict=True)
    part = Flow(names, tuple(flow.lie(sym(x)) for x in names))
    rest = set(flow.variables) - set(names)
    suppose("by themselves", all(rest.isdisjoint(f.free) for f in part.field) and not flow.moves(*point))
    known = _suppose_invariant(suppose, limits)
    _suppose_visits(
        suppose, part, inside(f for f in known.trap.faces if rest.isdisjoint(f.g.free)), point, found
    )
    return LimitOrbit(flow, known.trap, values)


def solved_for(g: Node, x: Node) -> Node:
    return tidy(-substitute(g, {x.name: ZERO}) / formal(g, x.name))


@theorem(source=_SOURCE, smooth=True)
def limit_system(
    suppose: Hypotheses,
    flow: Flow,
    limits: Fact[LimitSet],
    orbit: Fact[LimitOrbit],
    point: State,
    found: Callable[..., Any],
) -> LimitOrbit:
    """An orbit of the limit set on which some variables are known solves a smaller system."""
    known, on = _suppose_invariant(suppose, limits), suppose.fact("orbit", orbit, LimitOrbit)
    values = dict(on.values)
    kept = [i for i, x in enumerate(flow.variables) if x not in values]
    suppose("solved", on.trap == known.trap and all(v.free.isdisjoint(values) for v in values.values()))
    suppose("through the point", flow.at(pinned(values), point))
    field = tuple(tidy(substitute(flow.field[i], values)) for i in kept)
    smaller = Flow(tuple(flow.variables[i] for i in kept), field)
    region = substitute(known.near.formula, values)
    _suppose_visits(suppose, smaller, region, tuple(point[i] for i in kept), found)
    says = "The limit set holds an orbit of the system on"
    return suppose.so(visits(flow, known.trap, point), says, pinned(values))
