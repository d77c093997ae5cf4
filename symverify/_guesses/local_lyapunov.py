"""Guesses Lyapunov functions for a degenerate equilibrium at the origin: weighted sums of even powers."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from symverify._kernel.algebra.fields import Exact, FunctionField, exactly
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.series import Index, Jet
from symverify._language.tree import ONE, ZERO, Node, add, substitute

_ORDER = 7
_MOST = 4


def candidates(flow: Flow) -> Iterator[Node]:
    """Sums of c_i*x_i^(2k_i) in whose derivative the most terms that change sign cancel."""
    origin = dict.fromkeys(flow.variables, ZERO)

    def work(field: FunctionField) -> list[Node]:
        jet = Jet(flow.field, flow.variables, lambda node: field.of(substitute(node, origin)))
        series, size = jet.series(_ORDER), len(flow.variables)
        found = []
        for powers in product((2, 4, 6)[: 3 if size == 2 else 2 if size <= 4 else 1], repeat=size):
            weights, left = _balanced(series, powers, jet.one)
            terms = [w.node() * x**k / k for w, x, k in zip(weights, flow.state, powers, strict=True)]
            found.append((left, sum(powers), add(*terms)))
        return [function for _, _, function in sorted(found, key=lambda entry: entry[:2])[:_MOST]]

    yield from exactly(frozenset().union(*(f.free for f in flow.field)), work) or ()
    yield from _energies(flow)


def _balanced(series: list[dict[Index, Exact]], powers: Index, one: Exact) -> tuple[list[Exact], int]:
    """Weights that cancel pairs of odd terms, and how many odd terms stay."""
    odd: dict[Index, list[tuple[int, Exact]]] = {}
    for i, terms in enumerate(series):
        for index, value in terms.items():
            monomial = (*index[:i], index[i] + powers[i] - 1, *index[i + 1 :])
            if any(k % 2 for k in monomial):
                odd.setdefault(monomial, []).append((i, value))
    weights = {0: one}
    pairs = [terms for _, terms in sorted(odd.items(), key=lambda item: sum(item[0])) if len(terms) == 2]
    for _ in series:
        for (i, a), (j, b) in (*pairs, *(pair[::-1] for pair in pairs)):
            if i in weights and j not in weights:
                weights[j] = -weights[i] * a / b
    found = [weights.get(i, one) for i in range(len(series))]
    sums = (sum((found[i] * value for i, value in terms), 0 * one) for terms in odd.values())
    return found, sum(not value.is_zero() for value in sums)


def _energies(flow: Flow) -> Iterator[Node]:
    """For a planar field with a polynomial restoring force: the integrals of f(0, y) and of -g(x, 0)."""
    if len(flow.variables) != 2:
        return
    (x, y), origin = flow.state, dict.fromkeys(flow.variables, ZERO)

    def work(field: FunctionField) -> Node:
        f, g = Jet(flow.field, flow.variables, lambda node: field.of(substitute(node, origin))).series(_ORDER)
        kinetic = [c.node() * y ** (j + 1) / (j + 1) for (i, j), c in f.items() if not i]
        return add(*kinetic, *(-c.node() * x ** (i + 1) / (i + 1) for (i, j), c in g.items() if not j))

    if energy := exactly(frozenset().union(*(f.free for f in flow.field)), work):
        yield from (energy, -ONE * energy)
