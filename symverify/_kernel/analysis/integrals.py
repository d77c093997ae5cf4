"""Integrals, by the fundamental theorem of calculus on each stretch between singular points."""

from __future__ import annotations

from functools import cmp_to_key, lru_cache, partial
from itertools import pairwise

from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.analysis.expansions import normalised, power_of_x
from symverify._kernel.analysis.forks import Fork, Path, Piecewise, explore
from symverify._kernel.analysis.hints import hints
from symverify._kernel.analysis.limits import (
    UNDEFINED,
    OneSidedGerm,
    is_infinite,
    known,
    near,
    one_sided,
    require_positive_bases,
)
from symverify._kernel.analysis.segments import along, factors, inside
from symverify._kernel.calculus.derivatives import continuous, formal, smooth
from symverify._kernel.logic.formulas import defined, guard
from symverify._kernel.logic.relax import is_general_power
from symverify._language.tree import (
    ONE,
    TRUE,
    ZERO,
    Node,
    add,
    compare,
    conj,
    disj,
    fresh,
    rebuild,
    rewrite,
    substitute,
    sym,
    walk,
)

_KINKS = frozenset(("abs", "sign", "min", "max"))


def is_proper(integral: Node) -> Node:
    """True only where the range is finite and the integrand continuous on it, so that the integral exists."""
    f, t, a, b = integral.args
    return conj(defined(a, b), along(continuous(f, [t.name]), t.name, a, b))


@lru_cache(maxsize=2000)
def integral_of(integral: Node, given: Node) -> Piecewise:
    """The value of an `integral` where `given` is true: UNDEFINED where it has none, itself where unknown."""
    f, bound, a, b = integral.args
    t = fresh(bound.name, integral.free | given.free | f.free)
    f = _with_inner_integrals(substitute(f, {bound.name: sym(t)}))

    def work(path: Path) -> Node:
        finite = [end for end in (a, b) if not is_infinite(end)]
        if any("oo" in end.ops for end in finite):
            raise Unsettled
        if not path.holds(defined(*finite)):
            return UNDEFINED
        if a is b and finite and path.holds(defined(substitute(f, {t: a}))):
            return ZERO
        require_positive_bases(path, f, a, b, moving=t)
        primitive = None if _has_kink(f, t) else hints.antiderivative(f, t)
        if primitive and len(finite) == 2 and path.holds(along(_solves(primitive, f, t), t, a, b)):
            return substitute(primitive, {t: b}) - substitute(primitive, {t: a})
        try:
            return _by_stretches(path, f, t, a, b)
        except Undefined:
            return UNDEFINED

    return explore(work, given, integral)


def _with_inner_integrals(f: Node) -> Node:
    """Each integral inside the integrand in its first case, which is the proper one."""

    def first(node: Node, args: tuple[Node, ...]) -> Node:
        node = rebuild(node, args)
        if node.op != "integral":
            return node
        pieces, conditions = integral_of(node, TRUE), []
        while isinstance(pieces, Fork):
            conditions.append(pieces.condition)
            pieces = pieces.then
        return pieces if not conditions else node if pieces is node else guard(pieces, conj(*conditions))

    return rewrite(f, first) if "integral" in f.ops else f


def _has_kink(f: Node, t: str) -> bool:
    return any(part.op in _KINKS and t in part.free for part in walk(f))


def _solves(primitive: Node, f: Node, t: str) -> Node:
    """Where this is true, the primitive is smooth and f is its derivative."""
    slope = formal(primitive, t)
    bases = [p.args[0] for p in walk(primitive, f) if is_general_power(p)]
    positive, gap = conj(*(compare(base, ">") for base in bases)), normalised(slope - f)
    # A factor such as |a| - a, which only the assumptions show to be zero.
    steady = [compare(g, "=") for g in factors(gap) if t not in g.free and "abs" in g.ops and g.op == "add"]
    agrees = positive if gap is ZERO else conj(positive, disj(*steady)) if steady else compare(slope, "=", f)
    return conj(smooth(primitive, [t]), defined(f), known(f), agrees)


def _order(path: Path, a: Node, b: Node) -> int:
    """The sign of a - b, either of which may be infinite."""
    gap = is_infinite(a) - is_infinite(b)
    return (gap > 0) - (gap < 0) if is_infinite(a) or is_infinite(b) else path.sign(a - b)


def _by_stretches(path: Path, f: Node, t: str, a: Node, b: Node) -> Node:
    direction = _order(path, b, a)
    if not direction:
        raise Unsettled
    values, stretches = [], []
    for low, high in _stretches(path, f, t, *((a, b) if direction > 0 else (b, a))):
        plain = _without_kinks(path, f, t, low, high)
        converges = [_converges(path, plain, t, end, side) for end, side in ((low, 1), (high, -1))]
        stretches.append((plain, low, high, all(converges)))
    for plain, low, high, is_known in stretches:
        if not is_known or (primitive := hints.antiderivative(plain, t)) is None:
            raise Unsettled
        for start, end in _stretches(path, primitive, t, low, high):
            if not path.holds(inside(_solves(primitive, plain, t), t, _finite(start), _finite(end))):
                raise Unsettled
            for point, side in ((start, 1), (end, -1)):
                if point not in (low, high) and not _converges(path, plain, t, point, side):
                    raise Unsettled
                if (value := one_sided(path, primitive, t, point, side)) is None:
                    raise Unsettled
                if is_infinite(value):
                    raise Undefined
                values.append(-side * value)
    return direction * add(*values)


def _finite(end: Node) -> Node | None:
    return None if is_infinite(end) else end


def _stretches(path: Path, f: Node, t: str, low: Node, high: Node) -> list[tuple[Node, Node]]:
    """The range, cut at those of the suggested points that lie inside it."""
    breaks = [low]
    for point in hints.breaks(f, t, low, high):
        within = path.holds(defined(point)) and _order(path, point, low) > 0 > _order(path, point, high)
        if within and all(_order(path, point, other) for other in breaks):
            breaks.append(point)
    return list(pairwise([*sorted(breaks, key=cmp_to_key(partial(_order, path))), high]))


def _without_kinks(path: Path, f: Node, t: str, low: Node, high: Node) -> Node:
    """f on a stretch inside which no argument of an absolute value changes sign."""

    def side_of(g: Node) -> int:
        if not path.holds(
            inside(conj(continuous(g, [t]), compare(simplified(g), "!=")), t, _finite(low), _finite(high))
        ):
            raise Unsettled
        return near(path, t, low, 1, lambda germ: germ.sign(germ.expand(g)))

    def plain(node: Node, args: tuple[Node, ...]) -> Node:
        if node.op not in _KINKS or t not in node.free:
            return rebuild(node, args)
        if node.op in ("abs", "sign"):
            return side_of(args[0]) * args[0] ** int(node.op == "abs")
        best = args[0]
        for other in args[1:]:
            best = other if side_of(other - best) == (1 if node.op == "max" else -1) else best
        return best

    if not _has_kink(f, t):
        return f
    if any(part.bound for part in walk(f)):
        raise Unsettled
    return rewrite(f, plain)


def _converges(path: Path, f: Node, t: str, end: Node, side: int) -> bool:
    """Near one end, by comparison with powers. False if unknown; raises Undefined if it diverges."""
    critical = power_of_x(-ONE if is_infinite(end) else ONE)
    safe = power_of_x((-ONE if is_infinite(end) else ONE) - ONE / 1000)

    def work(germ: OneSidedGerm) -> bool:
        value = germ.expand(f)
        if value.errors and all(germ.growth(scale, safe) <= 0 for scale in value.scales):
            return True
        if (lead := germ.lead(value)) and germ.growth(lead[1], critical) >= 0:
            raise Undefined
        # f keeps one sign near the end, so it converges absolutely if its primitive has a finite limit.
        return True

    try:
        return near(path, t, end, side, work)
    except Unsettled:
        return False
