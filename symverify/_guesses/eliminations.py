"""Guesses how the equilibria in a region come down to the zeros of one function of one variable."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, permutations, product

from symverify._context import Context
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import defined, untrue
from symverify._kernel.logic.relax import replace
from symverify._language.tree import (
    INEQUALITIES,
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
from symverify._provers.examples.equations import written_factors
from symverify._theorems.propositions import NO_MODEL, EquilibriumCount, State, ZeroCount


def eliminated(context: Context, goal: EquilibriumCount) -> tuple[ZeroCount, State] | None:
    """The count of zeros, and the equilibrium that a zero gives."""
    flow = goal.flow.displacement
    there, equations, point = conj(goal.region, flow.rests), list(flow.field), flow.state
    if len(equations) == 1:
        return ZeroCount(NO_MODEL, equations[0], flow.variables[0], goal.region, goal.count), point
    while len(equations) > 1:
        for equivalent in chain([equations], _combined(equations)):
            equivalent = [_essential(context, f, there) for f in equivalent]
            if found := _solvable(context, equivalent, there):
                break
        else:
            return None
        index, value = found
        equations = [substitute(f, value) for i, f in enumerate(equivalent) if i != index]
        point = tuple(substitute(coordinate, value) for coordinate in point)
    x = next(s for s, kept in zip(flow.state, point, strict=True) if s is kept)
    f, point = _essential(context, equations[0], there), tuple(map(simplified, point))
    where = _as_bounds(context, conj(flow.at(goal.region, point), defined(*point)), x, compare(f, "="))
    return ZeroCount(NO_MODEL, f, x.name, where, goal.count), point


def _essential(context: Context, f: Node, there: Node) -> Node:
    """The factors of f that may vanish at an equilibrium."""
    factors = written_factors(simplified(f))
    if len(factors) == 1:
        return factors[0]
    return mul(*(g for g in factors if not context.holds(compare(g, "!="), there)))


def _combined(equations: list[Node]) -> Iterator[list[Node]]:
    """With a term that two equations share, such as the predation, cancelled from one of them."""
    for (index, f), (_, g) in permutations(enumerate(equations), 2):
        shared = set(walk(f)) & set(walk(g))
        for part in (p for p in walk(f) if p in shared and p.free and not _is_arithmetic(p)):
            w = sym(fresh("w", f.free | g.free))
            first, second = (replace(h, {part: w}) for h in (f, g))
            rest = simplified(first * formal(second, w.name) - second * formal(first, w.name))
            if w.name not in rest.free and rest is not ZERO:
                yield [*equations[:index], mul(*written_factors(rest)), *equations[index + 1 :]]


def _solvable(context: Context, equations: list[Node], there: Node) -> tuple[int, dict[str, Node]] | None:
    """An equation that is linear in a state variable, with its solution; simple slopes first."""
    options = []
    for (index, f), y in product(enumerate(equations), context.flow.variables):
        if (slope := simplified(formal(f, y))) is not ZERO and y not in slope.free:
            moving = not slope.free.isdisjoint(context.flow.variables)
            options.append(((moving, len(list(walk(f)))), index, y, slope))
    for _, index, y, slope in sorted(options, key=lambda option: option[0]):
        if context.holds(compare(slope, "!="), there):
            return index, {y: simplified(-substitute(equations[index], {y: ZERO}) / slope)}
    return None


def _as_bounds(context: Context, where: Node, x: Node, solves: Node) -> Node:
    """The same for the solutions, and an interval if possible: each condition is dropped, or made a bound."""
    kept = list(conjuncts(where))
    for part in sorted(kept, key=lambda part: -sum(1 for _ in walk(part))):
        if part.op in INEQUALITIES and x in part.args and x.name not in part.args[part.args[0] is x].free:
            continue
        others = [other for other in kept if other is not part]
        for simpler in (TRUE, *_bounds(part, x)):
            agree = conj(disj(part, untrue(simpler)), disj(simpler, untrue(part)))
            if context.holds(agree, conj(solves, *others)):
                kept = [*others, simpler]
                break
    return conj(*kept)


def _bounds(condition: Node, x: Node) -> Iterator[Node]:
    if condition.op in INEQUALITIES:
        for g in written_factors(simplified(condition.args[0] - condition.args[1])):
            if (slope := simplified(formal(g, x.name))) is not ZERO and x.name not in slope.free:
                edge = simplified(-substitute(g, {x.name: ZERO}) / slope)
                yield from (compare(x, side + condition.op[1:], edge) for side in "<>")


def _is_arithmetic(node: Node) -> bool:
    return node.op in ("sym", "add", "neg", "mul", "div") or (node.op == "pow" and is_integer(node.args[1]))
