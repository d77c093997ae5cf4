"""All the real zeros of a function of one variable, exactly, with proof that there are no others."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from functools import cmp_to_key, lru_cache
from itertools import count, pairwise
from math import ceil, floor, pi

from symverify._kernel import budgets
from symverify._kernel.algebra.constants import Truth, Undefined, Unsettled, approximate, settle, sign, truth
from symverify._kernel.algebra.lifting import Lifter, lifted
from symverify._kernel.algebra.polynomials import univariate
from symverify._kernel.analysis.hints import hints
from symverify._kernel.audit import beyond_audit
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.enclosures.balls import enclose, fraction, rational
from symverify._kernel.enclosures.covers import End, Piece, is_exhausted
from symverify._kernel.enclosures.intervals import Interval, nowhere, span, surely
from symverify._kernel.library import arb, ctx, fmpq_poly
from symverify._kernel.logic.formulas import own_condition, subterms
from symverify._kernel.logic.relax import is_exact, is_general_power, replace
from symverify._language.tree import PI, Node, add, call, conj, is_integer, num, substitute, sym, walk

_ALGEBRAIC = {"num", "sym", "add", "neg", "mul", "div", "pow", "sqrt", "abs", "min", "max"}


@beyond_audit
def zeros(f: Node, x: str, low: Node | None = None, high: Node | None = None) -> tuple[Node, ...]:
    """The points of the closed interval where f is defined and zero, in order.

    The ends are settled constants, or None for infinite ones. Raises Unsettled.
    """
    found = _zeros_if_settled(f, x, low, high)
    if found is None:
        raise Unsettled
    return found


@lru_cache(maxsize=2000)
def _zeros_if_settled(f: Node, x: str, low: Node | None, high: Node | None) -> tuple[Node, ...] | None:
    """Remembers failures too, which cost the most."""
    try:
        return _zeros(f, x, low, high)
    except Unsettled:
        return None


def _zeros(f: Node, x: str, low: Node | None, high: Node | None) -> tuple[Node, ...]:
    f = _with_settled_constants(f)
    if guards := [part for part in subterms(f) if part.op == "guard"]:
        return _through_guards(f, guards, x, low, high)
    polynomial = _numerator(f, x)
    if polynomial is None:
        with suppress(Unsettled):
            return _through_radicals(f, x, low, high)
        with ctx.workprec(96):
            found = _subdivide(f, x, _outward(low, -1), _outward(high, 1))
        found = [_snapped(f, x, zero, (low, high)) for zero in found]
    else:
        found = _polynomial_zeros(polynomial, x)
    return tuple(z for z in _between(found, low, high) if polynomial is None or _defined_at(f, x, z))


def _between(points: list[Node], low: Node | None, high: Node | None) -> list[Node]:
    return [
        z for z in points if (low is None or _side(z, low) >= 0) and (high is None or _side(z, high) <= 0)
    ]


def _through_radicals(f: Node, x: str, low: Node | None, high: Node | None) -> tuple[Node, ...]:
    """The zeros of an algebraic function are among those of the product of its conjugates."""
    if f.ops - _ALGEBRAIC or any(map(is_general_power, walk(f))):
        raise Unsettled

    def work(lifter: Lifter) -> fmpq_poly:
        ring, most = lifter.ring, 4 * budgets.NORM_DEGREE
        product = ring.norm(lifter.normal(f).top, lambda p, q: p.total_degree() * q.total_degree() <= most)
        if any(product.degrees()[slot] > 0 for slot in ring.generators):
            raise Unsettled
        return univariate(product, ring.slots[x])

    try:
        polynomial = lifted([x], work, 4)
    except ZeroDivisionError:
        raise Unsettled from None
    if not 0 <= polynomial.degree() <= budgets.NORM_DEGREE:
        raise Unsettled
    found = []
    for candidate in _between(_polynomial_zeros(polynomial, x), low, high):
        with suppress(Undefined):
            found += [candidate] if sign(settle(substitute(f, {x: candidate}))) == 0 else []
    return tuple(found)


def _through_guards(
    f: Node, guards: list[Node], x: str, low: Node | None, high: Node | None
) -> tuple[Node, ...]:
    """Where no guard is unknown, f is defined only where it equals what the guards hold."""
    box = {x: Interval.of(_outward(low, -1), _outward(high, 1))}
    if not all(is_exact(part) or surely(part.args[1], box) for part in guards):
        raise Unsettled
    found = zeros(replace(f, {part: part.args[0] for part in guards}), x, low, high)
    known = [truth(substitute(conj(*(part.args[1] for part in guards)), {x: zero})) for zero in found]
    if Truth.UNKNOWN in known:
        raise Unsettled
    return tuple(zero for zero, sure in zip(found, known, strict=True) if sure is Truth.TRUE)


def _side(zero: Node, end: Node) -> int:
    """The sign of zero - end. A `root` lies strictly inside its interval, which often settles it."""
    if zero.op == "root" and sign(end - zero.args[2]) <= 0:
        return 1
    if zero.op == "root" and sign(end - zero.args[3]) >= 0:
        return -1
    return sign(zero - end)


def _with_settled_constants(f: Node) -> Node:
    if not f.free:
        return settle(f)
    if f.bound or f.op == "guard" or not f.args:
        return f
    return Node(f.op, map(_with_settled_constants, f.args))


def _defined_at(f: Node, x: str, zero: Node) -> bool:
    try:
        for part in subterms(f):
            if part.op in ("div", "pow"):
                settle(substitute(part.args[1] ** -1 if part.op == "div" else part, {x: zero}))
    except Undefined:
        return False
    return True


def _numerator(f: Node, x: str) -> fmpq_poly | None:
    """That of a rational function with rational coefficients; None for any other function."""
    if f.ops - {"num", "sym", "add", "neg", "mul", "div", "pow"}:
        return None
    if any(part.op == "pow" and not is_integer(part.args[1]) for part in walk(f)):
        return None

    def work(lifter: Lifter) -> fmpq_poly | None:
        top = lifter.lift(f).top  # a power that is too long to multiply out becomes a generator
        return None if lifter.ring.generators else univariate(top, lifter.ring.slots[x])

    try:
        polynomial = lifted([x], work)
    except ZeroDivisionError:
        return fmpq_poly([1])
    if polynomial is not None and polynomial.is_zero():
        raise Unsettled
    return polynomial


def _polynomial_zeros(polynomial: fmpq_poly, x: str) -> list[Node]:
    found: list[Node] = []
    factors = polynomial.factor()[1]
    for factor, _ in factors:
        parts = [fraction(part) for part in factor.coeffs()]
        if len(parts) == 2:
            found.append(num(-parts[0] / parts[1]))
        elif len(parts) == 3:
            c, b, a = parts
            if (discriminant := b * b - 4 * a * c) > 0:
                found += [
                    (-b + side * call("sqrt", discriminant)) / (2 * a)
                    for side in ((-1, 1) if a > 0 else (1, -1))
                ]
        else:
            written = add(*(part * sym(x) ** k for k, part in reversed(list(enumerate(parts)))))
            found += [call("root", written, sym(x), *ends) for ends in _isolating_intervals(factor)]
    # One factor's zeros are in order already; comparing them would need this very function.
    return found if len(factors) == 1 else sorted(found, key=cmp_to_key(_compared))


def _compared(first: Node, second: Node) -> int:
    return sign(first - second)


def _isolating_intervals(irreducible: fmpq_poly) -> list[tuple[Fraction, Fraction]]:
    """FLINT's disjoint balls, rounded outwards to decimals by at most half the least gap between them."""
    with ctx.workprec(64):  # it gives a real root an imaginary part that is exactly zero
        balls = [root.real for root, _ in irreducible.complex_roots() if root.imag.is_zero()]
    ends = sorted((fraction(b) - fraction(b.rad()), fraction(b) + fraction(b.rad())) for b in balls)
    gap = min((after[0] - before[1] for before, after in pairwise(ends)), default=Fraction(2))
    scale = next(10**digits for digits in count() if 10**digits >= 2 / gap)
    return [(Fraction(floor(low * scale), scale), Fraction(ceil(high * scale), scale)) for low, high in ends]


def _outward(end: Node | None, side: int) -> End:
    if end is None or end.op == "num":
        return None if end is None else end.value
    rounded = Fraction(floor(approximate(end) * 64) + 2 * side, 64)
    if sign(rounded - end) != side:
        raise Unsettled
    return rounded


def _sign_at(f: Node, x: str, value: Node | Fraction) -> int:
    try:
        return sign(settle(substitute(f, {x: value if isinstance(value, Node) else num(value)})))
    except Undefined:
        raise Unsettled from None


def _snapped(f: Node, x: str, zero: Node, ends: tuple[Node | None, Node | None]) -> Node:
    """An irrational end of the interval, or a simple rational, if that is what `zero` is."""
    if zero.op != "root":
        return zero
    with ctx.workprec(96):
        close = fraction(_narrow(zero, 64))
    angles = [PI * (close / Fraction(pi)).limit_denominator(24)] if f.ops & {"sin", "cos", "tan"} else []
    for guess in (*ends, num(close.limit_denominator(1000)), *angles):
        if guess is not None and sign(guess - zero.args[2]) >= 0 and sign(zero.args[3] - guess) >= 0:
            try:
                if _sign_at(f, x, guess) == 0:
                    return guess
            except Unsettled:
                continue
    return zero


def _subdivide(f: Node, x: str, low: End, high: End) -> list[Node]:
    """On each piece f keeps away from zero, or is strictly monotone."""
    slope, regular, domain = formal(f, x), smooth(f, [x]), conj(*map(own_condition, subterms(f)))
    found: list[Node] = []

    def remains(piece: Piece) -> Piece | None:
        ((a, b),) = piece
        box = {x: Interval.of(a, b)}
        if span(f, box).sign or nowhere(domain, box):
            return None
        if (a is None and b is None) or not surely(regular, box):
            return piece
        if a is None or b is None:
            return None if _recedes(f, x, box, *((a, 1) if b is None else (b, -1))) else piece
        if not span(slope, box).sign:
            return piece
        found.extend(_monotone_zero(f, x, a, b))
        return None

    is_empty = low is not None and high is not None and low > high
    if not (is_empty or is_exhausted(((low, high),), remains, hints.between_zeros)):
        raise Unsettled
    return list(dict.fromkeys(found))


def _monotone_zero(f: Node, x: str, a: Fraction, b: Fraction) -> list[Node]:
    first, second = _sign_at(f, x, a), _sign_at(f, x, b)
    if not (first and second):
        return [num(b if first else a)]
    return [call("root", f, sym(x), a, b)] if first != second else []


def _recedes(f: Node, x: str, ray: dict[str, Interval], start: Fraction, direction: int) -> bool:
    """On the ray, f moves away from zero: so do its derivatives at the start, and one keeps its sign."""
    side = _sign_at(f, x, start)
    for _ in range(budgets.DERIVATIVES_ON_A_RAY if side else 0):
        f = formal(f, x) * direction
        if span(f, ray).sign == side:
            return True
        if _sign_at(f, x, start) != side:
            break
    return False


@lru_cache(maxsize=2000)
def enclose_root(root: Node, bits: int) -> arb:
    """A ball around a constant `root(f, x, low, high)`; not finite unless that is surely defined."""
    try:
        value = settle(root)
    except (Undefined, Unsettled):
        return arb.nan()
    with ctx.workprec(bits + 32):
        return _narrow(value, bits) if value.op == "root" else enclose(value, {})


def _narrow(root: Node, bits: int) -> arb:
    """Bisection, then interval Newton steps, on a smooth f with one zero, at which it changes sign."""
    f, x = root.args[0], root.args[1].name
    low, high = (arb(rational(end.value)) for end in root.args[2:])
    slope, rising = formal(f, x), enclose(f, {x: high})
    for _ in range(bits + 200):
        ball, middle = low.union(high), ((low + high) / 2).mid()
        value = enclose(f, {x: middle})
        step = middle - value / enclose(slope, {x: ball})
        if step.is_finite() and step.rad() < ball.rad() / 2:
            low, high = low.max(step.lower()), high.min(step.upper())
        elif value * rising > 0:
            high = middle
        elif value * rising < 0:
            low = middle
        else:
            break
        if low.union(high).rel_accuracy_bits() > bits:
            break
    return low.union(high)
