"""Nowhere dense sets of symbol values, and open ones."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from symverify._kernel.algebra.constants import Truth, approximate, sign, truth
from symverify._kernel.algebra.lifting import Lifter, lifted
from symverify._kernel.algebra.polynomials import NULL, Poly
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.algebra.system import System
from symverify._kernel.logic.formulas import between, is_rational, normal_form
from symverify._kernel.verdicts.judge import Point
from symverify._kernel.verdicts.rules import Statement
from symverify._language.tree import RELATIONS, Node, compare, conj, conjuncts, num, substitute, sym, walk

_LARGEST_RESULTANT = 40
_MOST_PROJECTED = 10
_ENTIRE = {"num", "sym", "add", "neg", "mul", "pow", "exp", "sin", "cos", "pi", "e"}


def is_regular(admitted: Node) -> bool:
    """Every admitted point is a limit of interior ones, so no nonzero polynomial vanishes near it on all."""
    closed = []
    for part in conjuncts(normal_form(admitted, set(admitted.free))):
        if not part.free:
            continue
        if part.op in ("<=", ">="):
            closed.append(part)
        elif part.op not in ("<", ">", "!=") or not all(is_rational(side, side.free) for side in part.args):
            return False
    # Weak bounds by constants leave a box, which is regular unless two of them meet.
    if not all({side.op for side in part.args} == {"sym", "num"} for part in closed):
        return False
    strict = System.of(conj(*(Node(part.op[0], part.args) for part in closed)))
    return not strict.closed and all(literal.mask != NULL for literal in strict.literals)


def exceptional(sources: Sequence[Node], statement: Statement, point: Point | None) -> list[Node]:
    """Nonzero entire functions of the symbols, from the relations in `sources`, that vanish at the point."""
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
        plain = [
            f
            for f in found
            if all(ring.variables[slot].kind == "symbol" for slot in f.degrees) or _is_entire(ring.node(f))
        ]
        return [
            ring.node(f)
            for f in sorted(plain, key=lambda f: len(f.poly))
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


def _is_entire(g: Node) -> bool:
    """Analytic everywhere and not zero somewhere, so that its zeros are nowhere dense too."""
    if not (g.free and g.total and g.ops <= _ENTIRE):
        return False
    point = {name: num(Fraction(3 + 2 * i, 7 + i)) for i, name in enumerate(sorted(g.free))}
    return truth(substitute(compare(g, "!="), point)) is Truth.TRUE


def _is_short(poly: Poly, _: Poly) -> bool:
    return len(poly) <= 4 * _LARGEST_RESULTANT


def _projected(ring: Ring, polys: list[Poly], equations: list[Poly], slot: int) -> list[Poly]:
    """Where, in the other variables, the polynomials' roots in this one meet or escape."""
    using = sorted((p for p in polys if p.degrees()[slot] > 0), key=lambda p: (p not in equations, len(p)))
    using = [p for p in using[:_MOST_PROJECTED] if len(p) <= _LARGEST_RESULTANT]
    images = [a.resultant(b, slot) for a, b in combinations(using, 2)]
    images += [p.resultant(p.derivative(slot), slot) for p in using if p.total_degree() * len(p) < 200]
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


def neighbourhood(point: Point) -> Iterator[Node]:
    """Ever smaller open boxes around the point."""
    for digits in (2, 5, 12):
        sides = []
        for name, value in point.items():
            centre = approximate(value)
            centre = centre if value.op == "num" else centre.limit_denominator(10 ** (digits + 3))
            radius = (abs(centre) or Fraction(1)) / 10**digits
            low, high = num(centre - radius), num(centre + radius)
            if sign(value - low) <= 0 or sign(high - value) <= 0:
                return
            sides.append(between(low, sym(name), high, strict=True))
        yield conj(*sides)
