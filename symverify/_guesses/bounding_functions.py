"""Guesses of functions that are large where the state is, and that fall there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice

from symverify._context import Context, remembered
from symverify._guesses.clouds import Cloud
from symverify._guesses.weights import Row, rows_of, solutions, unit_row
from symverify._kernel.algebra.terms import Terms, degree, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._language.tree import ONE, TRUE, Node, add, walk
from symverify._theorems.faces import Trap

_MOST_GROUPS, _MOST_WEIGHTINGS = 14, 3


def bounding_functions(context: Context, trap: Trap, unbounded: Sequence[Node]) -> Iterator[Node]:
    """Sums of the variables, or of their powers, in which what one gains from another cancels."""
    state = context.flow.state
    sizes = {x: x if trap.is_nonnegative(x) else x**2 for x in state}
    groups = [state, *(group for k in range(2, len(state)) for group in combinations(state, k))]
    groups = [group for group in groups if len(group) > 1 and set(group) & set(unbounded)][:_MOST_GROUPS]
    yield from (add(*(sizes[x] for x in group)) for group in groups)
    yield from _with_quotas(context.flow)
    cloud = Cloud(context, trap.formula)
    for group in groups:
        yield from _weighted(context, cloud, [sizes[x] for x in group])
    if all(map(trap.is_nonnegative, state)):
        yield from _along_the_food_web(context, cloud)
    squares = [x**2 for x in state]
    yield from _weighted(context, cloud, squares)
    if potential := _potential_terms(context):
        yield from _weighted(context, cloud, squares[::-1], potential)
    for x in state if len(state) > 1 else ():
        yield from _weighted(context, cloud, squares, [x])


@remembered
def totals(context: Context) -> list[Node]:
    """Weighted sums of variables whose rate is linear in the state, such as a total population."""
    flow = context.flow
    groups = [group for k in range(len(flow.state), 1, -1) for group in combinations(flow.state, k)]
    cloud = Cloud(context, TRUE)
    found: list[Node] = []
    for group in groups[:_MOST_GROUPS]:
        sums = chain([add(*group)], _weighted(context, cloud, list(group)))
        found += islice((s for s in sums if degree(tidy(context.flow.lie(s)), flow.variables) in (0, 1)), 1)
    return found or list(_with_quotas(flow))


def _with_quotas(flow: Flow) -> Iterator[Node]:
    """Totals in which a population counts with what each member stores, by which its rate divides."""
    for x, f in zip(flow.state, flow.field, strict=True):
        for quota in dict.fromkeys(part.args[1] for part in walk(f) if part.op == "div"):
            if len(inner := quota.free.intersection(flow.variables)) == 1 and x.name not in inner:
                total = add(*(quota * y if y is x else y for y in flow.state if y.name not in inner))
                if degree(tidy(flow.lie(total)), flow.variables) == degree(total, flow.variables) == 2:
                    yield total


def _sum(weights: Row, basis: Sequence[Node]) -> Node:
    return add(*(weight * function for weight, function in zip(weights, basis, strict=True)))


def _weighted(
    context: Context, cloud: Cloud, basis: list[Node], extra: Sequence[Node] = ()
) -> Iterator[Node]:
    functions = [*basis, *extra]
    size = len(functions)
    positive = len(basis) if all(function.op == "sym" for function in extra) else 1
    rows = [row for row in rows_of(context, [context.flow.lie(f) for f in functions]) if _is_shared(row)]
    # Where two variables feed each other, equal shares keep the quadratic form negative most easily.
    rows += [(row[0], -row[1]) for row in rows if size == 2]
    rows += [unit_row(size, j - 1, j) for j in range(1, len(basis))] if size > 2 else []
    found = solutions(cloud, rows, size, lambda weights: bool((weights[:, :positive] > 0).all()))
    return (_sum(weights, functions) for weights in islice(found, _MOST_WEIGHTINGS))


def _is_shared(row: Row) -> bool:
    return sum(entry.op != "num" or entry.value != 0 for entry in row) > 1


def _potential_terms(context: Context) -> list[Node]:
    """The integrals of the powers of one variable that drive another."""
    flow, found = context.flow, []
    terms = Terms(flow.variables, *flow.field)
    for x, rate in zip(flow.state, flow.field, strict=True):
        for monomial in terms.monomials(terms.of(rate).top):
            found += [
                y ** (k + 1)
                for y, k in zip(flow.state, monomial, strict=False)
                if y is not x and k == sum(monomial) > 1
            ]
    return list(dict.fromkeys(found))


def _along_the_food_web(context: Context, cloud: Cloud) -> Iterator[Node]:
    """Each consumer weighs so little that its gains are less than the losses of what it eats."""
    state = context.flow.state
    rows = rows_of(context, context.flow.field)
    weights: list[Node] = []
    for k in range(len(state)):
        shares = [
            row[k] / (-row[j] * weights[j])
            for row in rows
            for j in range(k)
            if (cloud(row[k]) > 0).all() and (cloud(row[j]) < 0).all()
        ]
        weights.append(tidy(1 / (len(state) * add(*shares))) if shares else ONE)
    yield _sum(tuple(weights), state)


def fences(flow: Flow, trap: Trap, x: Node) -> Iterator[Node]:
    """Functions of x that are not negative in the trap; a product stands for a face on either side."""
    faces = [face for face in trap.faces if face.relation != "!=" and x.name in face.g.free]
    sides = [side * face.g for face in faces for side in (1, -1)[: 1 + (face.relation == "=")]]
    yield from (g for g in sides if g is not x)
    flat = [g for g in sides if degree(g, flow.variables) == 1]
    yield from (g * h for g, h in combinations(flat, 2) if not trap.is_nonnegative(x))
