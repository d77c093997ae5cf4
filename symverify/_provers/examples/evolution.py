"""Examples of formulas in many symbols, by evaluation alone: nothing is multiplied out.

Each equation is solved for a symbol of its own, and the other symbols are varied until the rest holds.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, reduce

import numpy as np

from symverify._kernel.algebra.constants import Undefined, Unsettled, settle
from symverify._kernel.calculus.derivatives import formal
from symverify._language.tree import RELATIONS, ZERO, Node, conjuncts, num, substitute
from symverify._provers import budgets
from symverify._provers.examples.equations import linear_root
from symverify._provers.examples.floats import CHOICES, FLOATS, Array, in_floats
from symverify._provers.examples.sampling import Values

Wish = Callable[[Callable[[Node], Array]], Array]
Plan = list[tuple[str, Node]]  # symbols, each in terms of the free ones and those before it

_TIE = 1e-11


def _shortfall(formula: Node, value: Callable[[Node], Array]) -> Array:
    """Zero where a formula in normal form seems true, and else a measure of how far it is from that."""
    if formula.op in ("and", "or"):
        parts = (_shortfall(part, value) for part in formula.args)
        return reduce(np.add if formula.op == "and" else np.minimum, parts)
    denied = formula.op == "untrue"
    atom = formula.args[0] if denied else formula
    if atom.op not in RELATIONS:
        return float(formula.op == "false")
    left, right = map(value, atom.args)
    with np.errstate(all="ignore"):
        gap = (left - right) / (abs(left) + abs(right) + (atom.args[1] is ZERO) + 1e-300)
        size = abs(gap)
        holds = size <= _TIE if "=" in (op := atom.op.replace("!=", "<>")) else np.False_
        holds = holds | (gap < -_TIE) if "<" in op else holds
        holds = holds | (gap > _TIE) if ">" in op else holds
        return (holds == denied) * (1 + np.fmin(size, 2.0))


def _allowed(name: str, conditions: list[Node]) -> Array:
    value = in_floats({name: FLOATS})
    misses = sum((_shortfall(c, value) for c in conditions if c.free == {name}), np.zeros(len(FLOATS)))
    return np.flatnonzero(misses == 0)


def _plan(conditions: list[Node], random: np.random.Generator, careful: bool, sparse: bool) -> Plan | None:
    """Peels off an equation with a symbol that no other has; best one that comes out within its bounds.

    A `sparse` plan sets a symbol to zero wherever that solves an equation.
    """
    names = sorted(frozenset().union(*(c.free for c in conditions)))
    value = in_floats({name: random.uniform(0.05, 1, 32) ** 2 for name in names})
    pending = [c.args[0] - c.args[1] for c in conditions if c.op == "=" and c.args[0] is not c.args[1]]
    first: Plan = []
    last: Plan = []

    @cache
    def option(f: Node, name: str) -> tuple[float, str, Node, Node] | None:
        if name in formal(f, name).free:
            return None
        solution = linear_root(f, name)
        there = in_floats({name: value(solution)})
        fits = np.mean(sum(_shortfall(c, there) for c in conditions if c.free == {name}) == 0)
        return float(fits * np.mean(np.isfinite(value(solution)))), name, solution, f

    def options(f: Node, among: frozenset[str]) -> Iterator[tuple[float, str, Node, Node]]:
        return filter(None, (option(f, name) for name in sorted(among)))

    def forced(f: Node) -> Iterator[tuple[str, Node]]:
        for fits, name, solution, _ in options(f, f.free if len(f.free) < 6 or sparse else frozenset()):
            if fits and not solution.free:
                yield name, solution
            elif (
                fits
                and not np.any(value(solution))
                and (sparse or np.ptp(np.sign(value(formal(f, name)))) == 0)
            ):
                yield name, ZERO

    while pending := [f for f in pending if np.any(abs(value(f)) > _TIE)]:
        if found := next((pair for f in pending for pair in forced(f)), None):
            first.append(found)
            pending = [substitute(f, dict([found])) for f in pending]
        else:
            break
    while pending:
        own = (f.free.difference(*(g.free for g in pending if g is not f)) for f in pending)
        found_all = [o for f, among in zip(pending, own, strict=True) for o in options(f, among) if o[0]]
        if not found_all:
            return None
        _, name, solution, f = max(found_all, key=lambda o: o[0] + (0 if careful else random.random()))
        last.insert(0, (name, solution))
        pending = [g for g in pending if g is not f]
    return first + last


def candidates(normal: Node, seed: int, generations: int, wish: Wish | None = None) -> Iterator[Values]:
    """Points that seem to satisfy a formula in normal form; those with simple values first.

    A `wish` gives a further shortfall, from the values of expressions.
    """
    conditions, random = list(conjuncts(normal)), np.random.default_rng(seed)
    tried: list[Plan | None] = [None]
    for careful, sparse in ((True, False), (True, True), (False, False)):
        if (plan := _plan(conditions, random, careful, sparse)) in tried or plan is None:
            continue
        tried.append(plan)
        names = sorted(normal.free - dict(plan).keys())
        allowed = [_allowed(name, conditions) for name in names]
        if not all(map(len, allowed)):
            return
        rest = [c for c in conditions if len(c.free) != 1 or c.free.isdisjoint(names)]
        best, size = np.array([choices[0] for choices in allowed], dtype=int), budgets.POPULATION
        for generation in range(generations):
            reach = min(3 + 2 * generation, len(CHOICES))
            drawn = np.array([c[random.integers(0, min(reach, len(c)), size)] for c in allowed], dtype=int)
            rates = np.linspace(0, 1, size) ** 3 + (np.arange(size) > 0) / max(len(names), 1)
            crowd = np.where(
                random.random((len(names), size)) < rates, drawn.reshape(-1, size), best[:, None]
            )
            values = dict(zip(names, FLOATS[crowd], strict=True))
            for name, solution in plan:
                values[name] = in_floats(values)(solution)
            value = in_floats(values)
            misses = sum((_shortfall(c, value) for c in rest), np.zeros(size))
            misses = np.where(misses > 0, misses + 9, wish(value)) if wish else misses
            order = np.lexsort((crowd.sum(axis=0), misses))
            best = crowd[:, order[0]]
            for k in (k for k in order[: budgets.FITTEST] if misses[k] == 0):
                point = {name: num(CHOICES[i]) for name, i in zip(names, crowd[:, k], strict=True)}
                try:
                    for name, solution in plan:
                        point[name] = settle(substitute(solution, point))
                except (Undefined, Unsettled):
                    continue
                yield point
