"""Integrals in ball arithmetic: Taylor models on pieces of the range, and a power of t over each tail."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, lru_cache, reduce
from itertools import pairwise, starmap
from typing import NamedTuple

from symverify._kernel import budgets
from symverify._kernel.analysis.hints import hints
from symverify._kernel.analysis.taylor import model
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.enclosures.balls import ball_sign, enclose, whole_power
from symverify._kernel.enclosures.intervals import Interval, ranges_of, span, surely
from symverify._kernel.library import arb, ctx
from symverify._kernel.logic.formulas import defined
from symverify._language.tree import INFINITY, Node, call, substitute, sym

_FAR = {INFINITY: float("inf"), -INFINITY: -float("inf")}


def quadrature(integral: Node, values: Mapping[str, arb]) -> arb:
    """Not finite unless the integrand is surely defined and bounded on the range, and decays on its tails."""
    if integral.free:
        return _quadrature(integral, values, min(ctx.prec, budgets.QUADRATURE_BITS_WITH_SYMBOLS))
    return _constant(integral, min(ctx.prec, budgets.QUADRATURE_BITS))


@lru_cache(maxsize=500)
def _constant(integral: Node, bits: int) -> arb:
    with ctx.workprec(bits):
        return _quadrature(integral, {}, bits)


def _quadrature(integral: Node, values: Mapping[str, arb], bits: int) -> arb:
    f, t, *ends = integral.args
    integrand = _Integrand(f, t.name, {x: values[x] for x in integral.free}, order=2 * (bits // 10) + 6)
    a, b = (arb(_FAR[end]) if end in _FAR else enclose(end, values) for end in ends)
    if a.is_nan() or b.is_nan():
        return arb.nan()
    slivers = (
        side * integrand.bounds(end.lower(), end.upper()) * (end - end.mid())
        for end, side in ((a, -1), (b, 1))
        if end.rad() > 0
    )
    low, high = sorted((a.mid(), b.mid()))
    points = [low, *map(arb.mid, hints.partition(integrand.area, low, high, bits)), high]
    area = sum(starmap(integrand.area, pairwise(points)), arb(0))
    return sum(slivers, area if a.mid() < b.mid() else -area)


class _Integrand:
    """The ends of a piece are exact."""

    def __init__(self, f: Node, t: str, values: Mapping[str, arb], order: int) -> None:
        self.f, self.t, self.values, self.order = f, t, values, order
        self._known_area = cache(self._finite_area)

    def area(self, low: arb, high: arb) -> arb:
        if low <= high and low.is_finite():
            return self._known_area(low, high) if high.is_finite() else self._tail(low, 1)
        return self._tail(high, -1) if low <= high and high.is_finite() else arb.nan()

    def _finite_area(self, low: arb, high: arb) -> arb:
        ball, crude = low.union(high), self.bounds(low, high) * (high - low)
        if not (parts := model(self.f, self.values, self.t, ball, self.order)):
            return crude
        # The order is even, so the weight of the remainder keeps its sign.
        ends = low - ball.mid(), high - ball.mid()
        terms = (c * (whole_power(ends[1], k) - whole_power(ends[0], k)) / k for k, c in enumerate(parts, 1))
        area = sum(terms, arb(0))
        return crude if crude.is_finite() and crude.rad() < area.rad() else area

    def _box(self, low: arb, high: arb) -> dict[str, Interval]:
        return ranges_of(self.values.items()) | {self.t: Interval(low, high)}

    def bounds(self, low: arb, high: arb) -> arb:
        box = self._box(low, high)
        return span(self.f, box).ball if surely(defined(self.f), box) else arb.nan()

    def _tail(self, start: arb, side: int) -> arb:
        """If |f| <= M*(t/T)^p for t >= T > 0, with p < -1, the area from T on is at most M*T/(-p - 1)."""
        f, start = substitute(self.f, {self.t: side * sym(self.t)}), (start if side > 0 else start.neg(True))
        ray = self._box(start, arb.pos_inf())
        if not (start > 0 and surely(smooth(f, [self.t]), ray)):
            return arb.nan()
        size, power = _Envelopes(self.t, ray, self._box(start, start)).of(f, 1)
        if not (power < -1 and size.is_finite()):
            return arb.nan()
        return arb(0, (size * start / (-power - 1)).upper())


class _Envelopes(NamedTuple):
    """Powers of t above (`side` 1) or below (-1) the size of a function that is smooth on a ray from T."""

    t: str
    ray: Mapping[str, Interval]
    start: Mapping[str, Interval]

    def of(self, f: Node, side: int) -> tuple[arb, arb]:
        """(M, p) for the bound M*(t/T)^p. They are not both finite if none is found."""
        bounds = span(Node("abs", (f,)), self.ray)
        found = [(bounds.high if side > 0 else bounds.low, arb(0))]
        found += self._by_form(f, side) if self.t in f.free else []
        usable = [(m, p) for m, p in found if m.is_finite() and p.is_finite() and (side > 0 or m > 0)]
        return min(usable, key=lambda pair: side * float(pair[1]), default=(arb.nan(), arb.nan()))

    def _by_form(self, f: Node, side: int) -> list[tuple[arb, arb]]:
        match f.op, f.args:
            case "sym", _:
                return [(self.start[self.t].low, arb(1))]
            case "neg" | "abs", (g,):
                return [self.of(g, side)]
            case "mul" | "div", parts:
                size, power = arb(1), arb(0)
                for index, part in enumerate(parts):
                    below = f.op == "div" and index > 0
                    m, p = self.of(part, -side if below else side)
                    size, power = (size / m, power - p) if below else (size * m, power + p)
                return [(size, power)]
            case "sqrt" | "pow", (base, *exponent) if all(not e.free for e in exponent):
                n = enclose(exponent[0], {}) if exponent else arb(0.5)
                m, p = self.of(base, side if n > 0 else -side)
                return [(m**n, p * n)] if ball_sign(n) else []
            case "exp", (g,):  # t*g' bounds the slope of g against log(t)
                end = (side + 1) // 2
                slope = span(sym(self.t) * formal(g, self.t), self.ray)[end]
                return [(span(f, self.start)[end], slope)]
            case "add", terms if side > 0:
                pairs = [self.of(term, 1) for term in terms]
                powers = [p for _, p in pairs]
                return [(sum((m for m, _ in pairs), arb(0)), reduce(arb.max, powers))]
            case "add", terms:
                spans = [span(term, self.ray) for term in terms]
                alike = all(s.low >= 0 for s in spans) or all(s.high <= 0 for s in spans)
                return [self.of(term, -1) for term in terms] if alike else []
            case "cosh", (g,):
                return [self.of((call("exp", g) + call("exp", -g)) / 2, side)]
        return []
