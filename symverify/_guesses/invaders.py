"""Guesses for persistence: groups that invade together, the weights of a product, and levels on a wall."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product

from symverify._context import Context
from symverify._guesses.fixed_points import fixed_points, unwrapped
from symverify._guesses.rest_points import linear_roots
from symverify._kernel.algebra.terms import degree, factors_of, split_fraction, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, new_names
from symverify._kernel.logic.matrices import dot
from symverify._language.tree import ONE, ZERO, Node, add, compare, conj, disj, mul, negate, substitute, sym
from symverify._theorems.faces import Face
from symverify._theorems.persistence.averages import Average, growth, keeps_absent

_MOST_GROUPS = 200


def divisors_of(context: Context) -> list[Node]:
    flow = context.flow
    return [g for f in flow.field for g, _ in factors_of(split_fraction(f)[1]) if flow.moves(g)]


def groups_that_invade(context: Context, species: Sequence[Node]) -> Iterator[tuple[Node, ...]]:
    """Sets of two or more that stay absent together; first those of which no part does."""
    groups = (group for size in range(1, len(species) + 1) for group in combinations(species, size))
    absent = [group for group in islice(groups, _MOST_GROUPS) if keeps_absent(context.flow, group)]
    absent += [tuple(species)] if keeps_absent(context.flow, tuple(species)) else []
    larger = [group for group in dict.fromkeys(absent) if len(group) > 1]
    return iter(sorted(larger, key=lambda group: any(set(other) < set(group) for other in absent)))


def product_weights(
    context: Context, species: Sequence[Node], near: Node, side: int
) -> Iterator[tuple[Node, ...]]:
    """Equal ones; then numbers with which the growth rates have that sign at the equilibria on the walls."""
    flow = context.flow
    yield (ONE,) * len(species)
    names = new_names(("p",) * len(species), {*flow.variables, *context.known.free, *context.problem.symbols})
    weights, sample = list(map(sym, names)), context.samples[0] if context.samples else {}
    rate = side * dot(weights, [growth(flow, x) for x in species])
    points = [p for p in fixed_points(context) if flow.at(mul(*species), p) is ZERO]
    invaded = (
        disj(negate(flow.at(near, p)), compare(flow.at(rate, p), ">")) for p in points if not flow.moves(*p)
    )
    usable = [part for part in (substitute(c, sample) for c in invaded) if context.possible(defined(part))]
    if found := context.prover.find(conj(*(compare(p, ">") for p in weights), *usable)):
        yield tuple(found.get(name, ONE) for name in names)


def floors(context: Context, faces: Sequence[Face]) -> Iterator[Node]:
    """For each species x, x - level: the level at which it could still grow if the others were at their
    largest.
    """
    flow = context.flow
    highs: dict[str, Node] = {}
    for x, face in product(flow.state, faces):
        if face.is_about(flow, x) and context.holds(compare(formal(face.g, x.name), "<")):
            highs.update(zip([x.name], linear_roots(face.g, x.name), strict=False))
    for x in flow.state:
        rate, origin = tidy(growth(flow, x)), dict.fromkeys(flow.variables, ZERO)
        level = tidy(-substitute(rate, {**highs, x.name: ZERO}) / substitute(formal(rate, x.name), origin))
        if not flow.moves(level) and context.holds(compare(level, ">")):
            yield x - level


def wall_levels(context: Context, goal: Average) -> Iterator[Node]:
    """Differences between a variable, or a weighted sum that obeys a linear equation, and where it may
    rest.
    """
    flow, free = context.flow, goal.free
    for x in free:
        rate = substitute(goal.change(x), {y.name: ZERO for y in free if y is not x})
        (alone,) = unwrapped(Flow((x.name,), (rate,))).field
        for level in linear_roots(alone, x.name):
            yield from (level - x, x - level) if context.holds(defined(level)) else ()
    for total in _totals(context, goal):
        rise, x = goal.change(total), next(x for x in free if x.name in total.free)
        share = tidy(formal(rise, x.name) / formal(total, x.name))
        if share is not ZERO and not flow.moves(share, level := tidy(total - rise / share)):
            yield from (level - total, total - level) if context.holds(defined(level)) else ()


def _totals(context: Context, goal: Average) -> Iterator[Node]:
    variables = context.flow.variables
    groups = (group for size in range(len(goal.free), 1, -1) for group in combinations(goal.free, size))
    yield from (add(*group) for group in islice(groups, _MOST_GROUPS // 8))
    for x, y in combinations(goal.free, 2):  # a yield turns one into the other
        first, second = (formal(formal(goal.change(z), x.name), y.name) for z in (x, y))
        if tidy(second) is not ZERO and degree(weight := tidy(-first / second), variables) == 0:
            yield x + weight * y
