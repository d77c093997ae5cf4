"""Reduces the equilibria in a region to the zeros of one function of one variable."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, permutations, product

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import defined, same, untrue
from symverify._kernel.logic.relax import replace
from symverify._language.tree import (
    TRUE,
    ZERO,
    Node,
    compare,
    conj,
    conjuncts,
    disj,
    fresh,
    is_integer,
    mul,
    substitute,
    sym,
    walk,
)
from symverify._problem import Problem
from symverify._provers.effort import Effort
from symverify._results import Step

_ORDERS = ("<", "<=", ">", ">=")


@dataclass(frozen=True)
class Reduction:
    """The equilibria correspond one to one to the values of `x` at which `where` holds and `f` is zero."""

    f: Node
    x: str
    where: Node
    steps: tuple[Step, ...]


def reduction(problem: Problem, region: Node) -> Reduction | None:
    flow = problem.flow
    there = conj(region, flow.rests)
    equations, point = list(flow.field), flow.state
    while len(equations) > 1:
        for equivalent in chain([equations], _combined(equations)):
            equivalent = [_essential(problem, f, there) for f in equivalent]
            if found := _solvable(problem, equivalent, there):
                equations = equivalent
                break
        else:
            return None
        index, value = found
        equations = [substitute(f, value) for i, f in enumerate(equations) if i != index]
        point = tuple(substitute(coordinate, value) for coordinate in point)
    x = next(name for name, s, kept in zip(flow.variables, flow.state, point, strict=True) if s is kept)
    f, point = _essential(problem, equations[0], there), tuple(map(simplified, point))
    where = _as_bounds(problem, conj(flow.at(region, point), defined(*point)), sym(x), compare(f, "="))
    # Whatever the algebra above has cancelled, these two make the correspondence exact.
    solves = conj(compare(f, "="), where)
    says = f"Every equilibrium in the region is determined by its {x}, which solves one equation."
    onto = problem.prove(conj(same(flow.state, point), solves), there, says)
    into = onto and problem.prove(flow.at(there, point), solves, "Each solution gives an equilibrium there.")
    return Reduction(f, x, where, (onto, into)) if onto and into else None


def _essential(problem: Problem, f: Node, there: Node) -> Node:
    """The factors of f that may vanish at an equilibrium."""
    factors = factors_of(simplified(f))
    if len(factors) == 1:
        return factors[0]
    return mul(*(g for g in factors if not problem.prove(compare(g, "!="), there, effort=Effort.GLANCE)))


def factors_of(f: Node) -> list[Node]:
    """Those of the numerator, as written."""
    if f.op in ("neg", "div") or (f.op == "pow" and is_integer(f.args[1])):
        return factors_of(f.args[0])
    return [factor for arg in f.args for factor in factors_of(arg)] if f.op == "mul" else [f]


def _combined(equations: list[Node]) -> Iterator[list[Node]]:
    """With a term that two equations share, such as the predation, cancelled from one of them."""
    for (index, f), (_, g) in permutations(enumerate(equations), 2):
        shared = set(walk(f)) & set(walk(g))
        for part in (p for p in walk(f) if p in shared and p.free and not is_arithmetic(p)):
            w = sym(fresh("w", f.free | g.free))
            first, second = (replace(h, {part: w}) for h in (f, g))
            rest = simplified(first * formal(second, w.name) - second * formal(first, w.name))
            if w.name not in rest.free and rest is not ZERO:
                yield [*equations[:index], mul(*factors_of(rest)), *equations[index + 1 :]]


def is_arithmetic(node: Node) -> bool:
    return node.op in ("sym", "add", "neg", "mul", "div") or (node.op == "pow" and is_integer(node.args[1]))


def _solvable(problem: Problem, equations: list[Node], there: Node) -> tuple[int, dict[str, Node]] | None:
    """An equation that is linear in a state variable, with its solution; simple slopes first."""
    options = []
    for (index, f), y in product(enumerate(equations), problem.flow.variables):
        if (slope := simplified(formal(f, y))) is not ZERO and y not in slope.free:
            moving = not slope.free.isdisjoint(problem.flow.variables)
            options.append(((moving, sum(1 for _ in walk(f))), index, y, slope))
    for _, index, y, slope in sorted(options, key=lambda option: option[0]):
        if problem.prove(compare(slope, "!="), there, effort=Effort.GLANCE):
            return index, {y: simplified(-substitute(equations[index], {y: ZERO}) / slope)}
    return None


def _as_bounds(problem: Problem, where: Node, x: Node, solves: Node) -> Node:
    """The same for the solutions, and an interval if possible: each condition is dropped, or made a bound."""
    kept = list(conjuncts(where))
    for part in sorted(kept, key=lambda part: -sum(1 for _ in walk(part))):
        if part.op in _ORDERS and x in part.args and x.name not in part.args[part.args[0] is x].free:
            continue
        others = [other for other in kept if other is not part]
        for simpler in (TRUE, *_bounds(part, x)):
            agree = conj(disj(part, untrue(simpler)), disj(simpler, untrue(part)))
            if problem.prove(agree, conj(solves, *others), effort=Effort.GLANCE):
                kept = [*others, simpler]
                break
    return conj(*kept)


def _bounds(condition: Node, x: Node) -> Iterator[Node]:
    if condition.op in _ORDERS:
        for g in factors_of(simplified(condition.args[0] - condition.args[1])):
            if (slope := simplified(formal(g, x.name))) is not ZERO and x.name not in slope.free:
                edge = simplified(-substitute(g, {x.name: ZERO}) / slope)
                yield from (compare(x, side + condition.op[1:], edge) for side in "<>")
