"""For each kind of claim: how to test it at one value of the symbols, and how long to go on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.kinds import (
    algebraic,
    bifurcations,
    functions,
    maps,
    orbits,
    persistence,
    regions,
    sectors,
    stability,
    transform,
    units,
)
from symverify._crosscheck.observations import Observation
from symverify._crosscheck.problem import Trial

# Budgets, in steps.
PLAIN, SEARCHING, SIMULATING = 5_000, 20_000, 50_000


@dataclass(frozen=True)
class AtStates:
    """A claim about the point `at`, about each equilibrium that it selects, or else about every state."""

    test: Callable[[Trial, Valuation], Observation]
    budget: int = PLAIN
    pointwise: bool = True  # the state in a counterexample is the point that the claim is about


@dataclass(frozen=True)
class Whole:
    test: Callable[[Trial], Observation]
    budget: int


# Kinds that only evaluate, so that "defined" and an assumption on the state have one plain meaning.
EVALUATED = ("formula", "jacobian", "value")
# Kinds that sample states of their own, so that a second go at the same symbols tests something new.
SAMPLING = ("lyapunov", "dulac", "invariant", "bounded", "absorbing", "persistence")

KINDS: dict[str, AtStates | Whole] = {
    "formula": AtStates(algebraic.formula),
    "jacobian": AtStates(algebraic.jacobian),
    "value": AtStates(algebraic.value),
    "reproduction": AtStates(algebraic.reproduction),
    "transform": AtStates(transform.transform),
    "equilibria": Whole(algebraic.equilibria_listed, SEARCHING),
    "roots": Whole(algebraic.roots, PLAIN * 2),
    "units": Whole(units.units, PLAIN // 5),
    "stability": AtStates(stability.stability, PLAIN * 2),
    "sectors": AtStates(sectors.sectors, SIMULATING, pointwise=False),
    "lyapunov": AtStates(functions.lyapunov, SEARCHING, pointwise=False),
    "dulac": Whole(functions.dulac, SEARCHING),
    "hopf": Whole(bifurcations.hopf, SEARCHING),
    "bifurcation": Whole(bifurcations.bifurcation, SEARCHING),
    "invariant": Whole(regions.invariant, SEARCHING),
    "bounded": Whole(regions.bounded, SIMULATING),
    "absorbing": Whole(regions.absorbing, SIMULATING),
    "persistence": Whole(persistence.persistence, SIMULATING),
    "cycles": Whole(orbits.cycles, SIMULATING),
    "trajectory": Whole(orbits.trajectory, SIMULATING),
    "connection": Whole(orbits.connection, SIMULATING),
    "extremes": Whole(orbits.extremes, SIMULATING),
}
OF_MAPS: dict[str, AtStates | Whole] = {
    **{kind: KINDS[kind] for kind in (*EVALUATED, "equilibria", "lyapunov", "persistence")},
    "stability": AtStates(maps.stability, PLAIN * 2),
    "bifurcation": Whole(maps.bifurcation, SEARCHING),
    "invariant": Whole(maps.invariant, SEARCHING),
    "bounded": Whole(maps.bounded, SIMULATING),
    "absorbing": Whole(maps.absorbing, SIMULATING),
}
