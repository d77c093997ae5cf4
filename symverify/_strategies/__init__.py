"""Which theorem to try with which guess, in what order and at what effort. None of it is trusted."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from importlib import import_module

from symverify._context import Context
from symverify._kernel.calculus.flow import Map
from symverify._kernel.verdicts.facts import Fact, Proposition
from symverify._kernel.verdicts.rules import Statement
from symverify._language.tree import TRUE, conjuncts, substitute, sym
from symverify._problem import PosedProblem
from symverify._theorems.propositions import AboutEquilibrium, Absorbing, Invariant, Persistent, ZeroCount

# For each proposition that a kind can mean, the module whose `facts(context, goal)` argues about it.
STRATEGIES = {
    "Absorbing": "regions.absorption",
    "BifurcatesAt": "local.bifurcations",
    "BifurcatesSomewhere": "local.bifurcations",
    "Bounded": "regions.saturation",
    "Connects": "orbits.connections",
    "Cycles": "orbits.cycles",
    "DulacFunction": "orbits.dulac",
    "EquilibriumCount": "algebra.counts",
    "Extremes": "validated.extremes",
    "GloballyStable": "regions.global_stability",
    "Invariant": "regions.invariance",
    "LyapunovFunction": "regions.lyapunov",
    "Persistent": "persistence.schedule",
    "ReproductionNumber": "local.reproduction",
    "Sectors": "local.sectors",
    "TendsTo": "orbits.trajectories",
    "Transform": "algebra.transforms",
    "UnitsAgree": "algebra.units",
    "ZeroCount": "algebra.counts",
    **dict.fromkeys(
        ("AsymptoticallyStable", "Unstable", "Centre", "SaddleNode", "EigenvalueType"), "local.stability"
    ),
}
OF_MAPS = {
    **{
        name: STRATEGIES[name]
        for name in ("BifurcatesAt", "BifurcatesSomewhere", "EquilibriumCount", "Persistent")
    },
    **dict.fromkeys(
        ("AsymptoticallyStable", "Unstable", "SaddleNode", "EigenvalueType"), "maps.fixed_points"
    ),
    **dict.fromkeys(
        ("Absorbing", "Bounded", "GloballyStable", "Invariant", "LyapunovFunction"), "maps.orbits"
    ),
}
ON_LEVELS = ("AsymptoticallyStable", "EquilibriumCount", "GloballyStable", "Unstable")
IN_ANY_COORDINATES = ("Absorbing", "Bounded", "Connects", "Cycles", "GloballyStable", "Invariant", "TendsTo")


def facts(problem: PosedProblem, statement: Statement) -> Iterator[Fact]:
    """For or against the statement's meaning; lazily, cheapest first."""
    if isinstance(goal := statement.meaning, Proposition):
        renamed = {x.name: sym(alias) for alias, x in statement.aliases.items()}
        pointwise = renamed or isinstance(goal, AboutEquilibrium | ZeroCount)
        given = substitute(statement.within, renamed) if pointwise else TRUE
        context = Context(problem, goal.flow, given, admitted=statement.admitted)
        modules = OF_MAPS if isinstance(goal.flow, Map) else STRATEGIES
        strategy = import_module(f"{__name__}.{modules[type(goal).__name__]}").facts
        if modules is STRATEGIES and type(goal).__name__ in IN_ANY_COORDINATES:
            strategy = partial(import_module(f"{__name__}.coordinates").in_any_coordinates, strategy=strategy)
        if (
            modules is STRATEGIES
            and type(goal).__name__ in ON_LEVELS
            and any(c.op == "=" for c in conjuncts(goal.flow.domain))
        ):
            strategy = partial(
                import_module(f"{__name__}.structure.conservation").on_its_levels, strategy=strategy
            )
        if isinstance(goal, Absorbing | Invariant | Persistent):
            strategy = partial(import_module(f"{__name__}.regions.kinks").without_kinks, strategy=strategy)
        yield from filter(None, strategy(context, goal))
