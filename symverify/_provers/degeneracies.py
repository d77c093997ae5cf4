"""Suggests the values of the symbols that a `generic` claim may have to set aside."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from symverify._kernel.algebra.constants import Truth, truth
from symverify._kernel.algebra.lifting import Lifter, lifted
from symverify._kernel.algebra.polynomials import Poly
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.verdicts.judge import Point
from symverify._kernel.verdicts.rules import Statement
from symverify._language.tree import RELATIONS, Node, compare, conjuncts, substitute, walk
from symverify._provers import budgets


def exceptional(sources: Sequence[Node], statement: Statement, point: Point | None) -> list[Node]:
    """Functions of the symbols, from the relations in `sources`, that vanish at the point."""
    atoms = [part for part in walk(*sources) if part.op in RELATIONS and part.free]
    gaps = [part for atom in atoms for part in (atom.args[0] - atom.args[1], *_divisors(atom))]
    equations = [part.args[0] - part.args[1] for part in conjuncts(statement.within) if part.op == "="]
    bound = {symbol.name for part in walk(*sources) for symbol in part.bound}
    inner = {*statement.over, *statement.chosen, *bound}

    def work(lifter: Lifter) -> list[Node]:
        ring = lifter.ring

        def factors(nodes: list[Node]) -> list[Poly]:
            tops = (f.poly for node in nodes if (top := _top(lifter, node)) for f, _ in ring.factor(top)[1])
            return [f.poly for top in tops for f, _ in ring.factor(ring.norm(top, _is_short))[1]]

        polys = [factor.poly for factor in dict.fromkeys(map(ring.intern, factors(gaps)))]
        for slot in (slot for name, slot in ring.slots.items() if name in inner):
            polys = _projected(ring, polys, factors(equations), slot)
        found = dict.fromkeys(ring.intern(poly) for poly in polys)
        return [
            ring.node(f)
            for f in sorted(found, key=lambda f: len(f.poly))
            if ring.symbols_of(f).isdisjoint(inner)
        ]

    candidates = lifted(frozenset().union(statement.over, *(gap.free for gap in (*gaps, *equations))), work)
    if point is None:
        return candidates
    return [
        g
        for g in candidates
        if g.free <= point.keys() and truth(substitute(compare(g, "="), point)) is Truth.TRUE
    ]


def _is_short(poly: Poly, _: Poly) -> bool:
    return len(poly) <= 4 * budgets.RESULTANT_TERMS


def _projected(ring: Ring, polys: list[Poly], equations: list[Poly], slot: int) -> list[Poly]:
    """Where, in the other variables, the polynomials' roots in this one meet or escape."""
    using = sorted((p for p in polys if p.degrees()[slot] > 0), key=lambda p: (p not in equations, len(p)))
    using = [p for p in using[: budgets.PROJECTED_POLYNOMIALS] if len(p) <= budgets.RESULTANT_TERMS]
    images = [a.resultant(b, slot) for a, b in combinations(using, 2)]
    images += [
        p.resultant(p.derivative(slot), slot)
        for p in using
        if p.total_degree() * len(p) < budgets.DISCRIMINANT_SIZE
    ]
    kept = [p for p in polys if p.degrees()[slot] <= 0]
    factors = (factor for poly in (*kept, *images) for factor, _ in ring.factor(poly)[1])
    return [factor.poly for factor in dict.fromkeys(factors)]


def _divisors(node: Node) -> list[Node]:
    return [
        part.args[1] if part.op == "div" else part.args[0]
        for part in walk(node)
        if part.op in ("div", "log", "sqrt")
    ]


def _top(lifter: Lifter, node: Node) -> Poly | None:
    try:
        return lifter.normal(node).top
    except ZeroDivisionError:
        return None
