"""Suggests antiderivatives. The kernel differentiates each one."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from symverify._kernel.algebra.lifting import Lifter, lifted
from symverify._kernel.algebra.polynomials import Quotient, coefficients
from symverify._kernel.analysis.expansions import normalised
from symverify._kernel.analysis.segments import slope_of
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import is_rational, unguarded
from symverify._kernel.logic.relax import replace
from symverify._language.functions import ABBREVIATIONS, odd_root
from symverify._language.tree import (
    ONE,
    ZERO,
    Node,
    add,
    call,
    fresh,
    is_integer,
    mul,
    rebuild,
    rewrite,
    substitute,
    sym,
    walk,
)
from symverify._provers import budgets


@lru_cache(maxsize=2000)
def antiderivative(f: Node, t: str) -> Node | None:
    f = unguarded(f)
    if any(part.bound and t in part.free for part in walk(f)):
        return None
    return _by_table(f, t, budgets.INTEGRATION_DEPTH) or _by_half_angle(f, t) or _by_sympy(f, t)


def _by_table(f: Node, t: str, depth: int) -> Node | None:
    if t not in f.free:
        return f * sym(t)
    if not depth:
        return None
    if found := _rational(f, t):
        return found
    terms = _terms(f, t)
    if len(terms) == 1:
        return _by_substitution(f, t) or _of_product(terms[0], t, depth - 1)
    parts = []
    for factors in terms:
        if len(terms) > budgets.INTEGRATED_TERMS or (part := _by_table(mul(*factors), t, depth - 1)) is None:
            return _by_substitution(f, t)
        parts.append(part)
    return add(*parts)


def _terms(f: Node, t: str) -> list[list[Node]]:
    """f multiplied out: the factors of each term."""
    match f.op if t in f.free else "", f.args:
        case "add", parts:
            return [term for part in parts for term in _terms(part, t)]
        case "neg", (g,):
            return [[-ONE, *term] for term in _terms(g, t)]
        case "div", (top, bottom):
            return [[*term, 1 / bottom] for term in _terms(top, t)]
        case "pow", (g, n) if is_integer(n) and 1 < n.value <= 12:
            return _terms(Node("mul", [g] * int(n.value)), t)
        case "mul", parts:
            rows = zip(
                product(*(_terms(part, t) for part in parts)),
                range(budgets.INTEGRATED_TERMS + 1),
                strict=False,
            )
            return [[factor for term in row for factor in term] for row, _ in rows]
        case "sinh" | "cosh", (g,):
            return [[ONE / 2, call("exp", g)], [ONE / (2 if f.op == "cosh" else -2), call("exp", -g)]]
    return [[f]]


def _log_of_size(u: Node) -> Node:
    return call("log", u**2) / 2


def _shapes(f: Node, t: str) -> Iterator[Node]:
    for u in (part for part in walk(f) if t in part.free and part.op not in ("mul", "neg", "div")):
        yield from (u, f * u, _log_of_size(u), u**2, 1 / u, call("atan", u))
        if u.op in ("sin", "cos"):
            yield call("cos" if u.op == "sin" else "sin", *u.args)
        elif u.op in ("pow", "sqrt"):
            yield from (u * u.args[0], u.args[0] / u)
        elif u.op == "tan":
            yield _log_of_size(call("cos", *u.args))


def _by_substitution(f: Node, t: str) -> Node | None:
    """A constant multiple of a simple function of one of f's parts."""
    if sum(1 for part in walk(f) if t in part.free) > 10:
        return None
    for shape in _shapes(f, t):
        if t not in (ratio := normalised(f / formal(shape, t))).free:
            return ratio * (normalised(shape) if shape.op == "mul" else shape)
    return None


def _of_product(factors: list[Node], t: str, depth: int) -> Node | None:
    waves = [g for g in factors if g.op in ("sin", "cos") and t in g.free]
    if len(waves) > 1:
        rest = list(factors)
        rest.remove(waves[0])
        rest.remove(waves[1])
        return _by_table(mul(*rest) * _as_sum(*waves[:2]), t, depth)
    powers = [g for g in factors if g is sym(t)]
    if logs := [g for g in factors if g.op in ("log", "atan") and t in g.free]:
        return _by_parts(mul(*logs), mul(*(g for g in factors if g not in logs)), t, depth)
    if powers:
        return _by_parts(mul(*powers), mul(*(g for g in factors if g not in powers)), t, depth)
    f = mul(*factors)
    slope = formal(f, t)
    if waves:  # f = exp(a*t)*wave(b*t) solves f'' - 2*a*f' + (a^2 + b^2)*f = 0
        a, b = normalised(formal(normalised(f / waves[0]), t) * waves[0] / f), formal(waves[0].args[0], t)
        return None if t in (a + b).free else (2 * a * f - slope) / (a**2 + b**2)
    return None


def _as_sum(first: Node, second: Node) -> Node:
    first, second = sorted((first, second), key=lambda wave: wave.op, reverse=True)
    (u,), (v,) = first.args, second.args
    op = "cos" if first.op == second.op else "sin"
    return (call(op, normalised(u - v)) + (-1 if second.op == "sin" else 1) * call(op, normalised(u + v))) / 2


def _by_parts(u: Node, rest: Node, t: str, depth: int) -> Node | None:
    v = _by_table(rest, t, depth // 2)
    remainder = v and _by_table(formal(u, t) * v, t, depth)
    return v and remainder and u * v - remainder


def _by_half_angle(f: Node, t: str) -> Node | None:
    """A rational function of the waves of one angle u is one of tan(u), or else of tan(u/2)."""
    angles = {part.args[0] for part in walk(f) if part.op in ("sin", "cos", "tan") and t in part.free}
    if len(angles) != 1 or not (slope := slope_of(angle := angles.pop(), t)):
        return None
    w = sym(fresh("w", f.free))
    secant = call("sqrt", 1 + w**2)
    for part, cos, sin in ((1, 1 / secant, w / secant), (2, (1 - w**2) / (1 + w**2), 2 * w / (1 + w**2))):
        waves = {call("cos", angle): cos, call("sin", angle): sin, call("tan", angle): sin / cos}
        changed = normalised(replace(f, waves) * part / (1 + w**2))
        if t not in changed.free and (found := _rational(changed, w.name)):
            return substitute(found, {w.name: call("tan", angle / part)}) / slope
    return None


def _rational(f: Node, t: str) -> Node | None:
    """By partial fractions, for linear factors and at most one simple quadratic one."""
    if not is_rational(f, [t]):
        return None

    def work(lifter: Lifter) -> Node | None:
        ring, slot, rest, found = lifter.ring, lifter.ring.slots[t], lifter.normal(f), []
        for _ in range(budgets.INTEGRATED_TERMS):
            poles = [(ring.node(p), k) for p, k in ring.factor(rest.bottom)[1] if p.degrees.get(slot) == 1]
            if not poles:
                break
            (u, k), slope = poles[0], slope_of(poles[0][0], t) or ONE
            zero = -substitute(u, {t: ZERO}) / slope
            residue = normalised(substitute(normalised(ring.node(rest) * u**k), {t: zero}))
            found.append(residue / slope * (_log_of_size(u) if k == 1 else u ** (1 - k) / (1 - k)))
            rest = lifter.normal(ring.node(rest) - residue / u**k)
        below = [ring.node(part) for part in coefficients(rest.bottom, slot)]
        above = [ring.factored_node(Quotient.of(part, ring.one)) for part in coefficients(rest.top, slot)]
        tail = _over_quadratic(above, below, sym(t))
        return tail and add(*found, tail)

    try:
        return lifted(f.free | {t}, work)
    except ZeroDivisionError:
        return None


def _over_quadratic(above: list[Node], below: list[Node], t: Node) -> Node | None:
    """The lists are coefficients, from the constant up."""
    if len(below) not in (1, 3):
        return None
    found = []
    while len(above) >= len(below):
        power, lead = len(above) - len(below), normalised(above.pop() / below[-1])
        found.append(lead * t ** (power + 1) / (power + 1))
        above[power:] = [normalised(p - lead * q) for p, q in zip(above[power:], below, strict=False)]
    if len(below) == 3:
        (c, b, a), (q, p) = below, (*above, ZERO, ZERO)[:2]
        square, weight, u = normalised(4 * a * c - b * b), normalised(2 * q - p * b / a), 2 * a * t + b
        found.append(p / (2 * a) * _log_of_size(a * t**2 + b * t + c) if p is not ZERO else ZERO)
        if weight is not ZERO and (square.op == "neg" or square.value < 0):
            root = call("sqrt", -square)
            found.append(weight / (2 * root) * (_log_of_size(u - root) - _log_of_size(u + root)))
        elif weight is not ZERO:
            found.append(weight / call("sqrt", square) * call("atan", u / call("sqrt", square)))
    return add(*found)


def _by_sympy(f: Node, t: str) -> Node | None:
    if sum(1 for _ in walk(f)) > budgets.SYMPY_INTEGRAND_SIZE or not _looks_elementary(f, t):
        return None
    import sympy

    from symverify._language.sympy_bridge import from_sympy
    from symverify._printers.sympy_form import to_sympy

    try:
        expression, variable = to_sympy(f), to_sympy(sym(t))
        waves_only = not expression.replace(lambda e: e.func in (sympy.sin, sympy.cos), lambda _: 2).has(
            variable
        )
        found = sympy.integrate(
            expression, variable, conds="none", meijerg=False, heurisch=waves_only or False
        )
        found = found.replace(sympy.floor, lambda _: 0)
        return None if found.has(sympy.Integral) else rewrite(from_sympy(found), _elementary)
    except (ValueError, TypeError, NotImplementedError, RecursionError, sympy.PolynomialError):
        return None


def _elementary(node: Node, args: tuple[Node, ...]) -> Node:
    if node.op == "oddroot":
        return odd_root(*args)
    return ABBREVIATIONS[node.op].meaning(*args) if node.op in ABBREVIATIONS else rebuild(node, args)


def _looks_elementary(f: Node, t: str) -> bool:
    """sympy is slow to give up, so it only sees rational functions of t, of waves, or of one root or exp."""
    functions = [
        part
        for part in walk(f)
        if t in part.free
        and part.op not in ("sym", "add", "neg", "mul", "div")
        and not (part.op == "pow" and is_integer(part.args[1]))
    ]
    if all(part.op in ("sin", "cos", "tan", "exp", "tanh", "cosh") for part in functions):
        hidden = rewrite(
            f, lambda node, args: ONE if node in functions else Node(node.op, args, node.name, node.value)
        )
        return not functions or (t not in hidden.free and all(slope_of(g.args[0], t) for g in functions))
    (root, *others) = functions
    curvature = formal(formal(root.args[0], t), t)
    return (
        not others
        and (root.op == "sqrt" or root.args[-1].op == "num")
        and t not in normalised(curvature).free
    )
