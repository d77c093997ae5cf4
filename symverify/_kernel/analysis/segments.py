"""That a condition holds all along a segment, without a quantifier where its ends decide."""

from __future__ import annotations

from symverify._kernel.algebra.constants import Undefined, Unsettled, settle, sign
from symverify._kernel.analysis.zeros import zeros
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.enclosures.intervals import LINE, nowhere
from symverify._kernel.logic.formulas import defined, every, own_condition, subterms, untrue
from symverify._kernel.logic.relax import replace
from symverify._language.tree import (
    FALSE,
    ONE,
    TRUE,
    ZERO,
    Node,
    compare,
    conj,
    conjuncts,
    disj,
    fresh,
    is_integer,
    negate,
    substitute,
    sym,
    walk,
)

_POLYNOMIAL = frozenset(("sym", "add", "neg", "mul"))


def slope_of(g: Node, t: str) -> Node | None:
    """If g is written as an affine function of t."""
    if t not in g.free:
        return formal(g, t)
    if g.op == "div" and t not in g.args[1].free:
        return formal(g, t) if slope_of(g.args[0], t) else None
    affine = g.op in _POLYNOMIAL and all(slope_of(arg, t) for arg in g.args)
    return formal(g, t) if affine and t not in formal(g, t).free else None


def elementary(condition: Node) -> list[Node]:
    """Simpler conditions that together imply one from `smooth` or `continuous`."""
    found: list[Node] = []
    for part in conjuncts(condition):
        if part.op == "=" and part.args[0] is part.args[1]:
            for inner in subterms(part.args[0]):
                opaque = inner.bound or inner.op == "guard"
                found += [defined(inner)] if opaque else elementary(own_condition(inner))
        elif part.args[1:] == (ZERO,) and (part.op == "!=" or (part.op == ">" and _is_square(part.args[0]))):
            found += [compare(factor, "!=") for factor in factors(part.args[0])]
        else:
            found.append(part)
    # The condition of a power is a disjunction that starts with its base being positive.
    return list(dict.fromkeys(c for c in found if c.op != "or" or c.args[0] not in found))


def _is_square(g: Node) -> bool:
    """So that it is positive unless it is zero."""
    return g.op in ("sqrt", "abs") or (g.op == "pow" and is_integer(g.args[1]) and g.args[1].value % 2 == 0)


def factors(g: Node) -> list[Node]:
    """g, if defined, is zero only where one of these is."""
    if g.op in ("mul", "neg", "sqrt", "abs"):
        return [factor for arg in g.args for factor in factors(arg)]
    if g.op == "div" or (g.op == "pow" and (is_integer(g.args[1]) or g.args[0].free)):
        return factors(g.args[0])
    return [] if g.op == "exp" else [g]


def along(condition: Node, t: str, a: Node, b: Node) -> Node:
    """True only where the condition is, for every t from a to b, in either order and with both ends."""
    return conj(*(_at_once(part, t) or _along(part, t, a, b) for part in elementary(condition)))


def _at_once(condition: Node, t: str) -> Node | None:
    """If the range does not matter. That its sides are defined is for another of the conditions to say."""
    if t not in condition.free:
        return condition
    says_defined = any(part.op == "=" and part.args[0] is part.args[1] for part in walk(condition))
    failure = untrue(condition) if says_defined else negate(condition)
    return TRUE if nowhere(failure, dict.fromkeys(condition.free, LINE)) else None


def _along(condition: Node, t: str, a: Node, b: Node) -> Node:
    if condition.op in (">", ">=", "!=") and slope_of(g := condition.args[0] - condition.args[1], t):
        ends = [substitute(g, {t: end}) for end in (a, b)]
        relations = (">", "<") if condition.op == "!=" else (condition.op,)
        return disj(*(conj(*(compare(end, relation) for end in ends)) for relation in relations))
    if settled := _never_zero(condition, t, a, b, ends=True):
        return settled
    s = sym(fresh(t, condition.free | a.free | b.free))
    everywhere = every([s.name], compare((s - a) * (b - s), ">="), substitute(condition, {t: s}))
    return disj(conj(*(_by_form(condition, t, end) for end in (a, b))), _by_wave(condition, t), everywhere)


def _never_zero(condition: Node, t: str, a: Node | None, b: Node | None, ends: bool) -> Node | None:
    """Settles `g != 0` where g depends on t alone and the range is constant."""
    if condition.op != "!=" or condition.free != {t} or any(end and end.free for end in (a, b)):
        return None
    try:
        low, high = (end and settle(end) for end in (a, b))
        if low and high and sign(high - low) < 0:
            low, high = high, low
        found = zeros(condition.args[0] - condition.args[1], t, low, high)
        at_ends = (not ends and any(end and not sign(zero - end) for end in (low, high)) for zero in found)
        return TRUE if all(at_ends) else FALSE
    except (Undefined, Unsettled):
        return None


def inside(condition: Node, t: str, low: Node | None, high: Node | None) -> Node:
    """The same for low < t < high, where low < high and None is infinite."""
    return conj(*(_at_once(part, t) or _inside(part, t, low, high) for part in elementary(condition)))


def _inside(condition: Node, t: str, low: Node | None, high: Node | None) -> Node:
    if condition.op in (">", ">=", "!=") and (
        slope := slope_of(g := condition.args[0] - condition.args[1], t)
    ):
        ends = [side * slope if e is None else substitute(g, {t: e}) for e, side in ((low, -1), (high, 1))]
        sides = (1, -1) if condition.op == "!=" else (1,)
        signed = (conj(*(compare(side * end, ">=") for end in ends)) for side in sides)
        return conj(compare(slope, "!="), disj(*signed))
    if settled := _never_zero(condition, t, low, high, ends=False):
        return settled
    s = sym(fresh(t, condition.free.union(*(end.free for end in (low, high) if end))))
    bounds = [compare(s, relation, end) for relation, end in ((">", low), ("<", high)) if end]
    everywhere = every([s.name], conj(*bounds), substitute(condition, {t: s}))
    return disj(_by_form(condition, t, low) if low else FALSE, _by_wave(condition, t), everywhere)


def _by_wave(condition: Node, t: str) -> Node:
    """True only where the condition holds for all t: it is affine in one sine or cosine, and holds at ±1."""
    wave = next((p for p in walk(condition) if p.op in ("sin", "cos") and t in p.free and p.total), None)
    if wave is None or condition.op not in (">", ">=", "!="):
        return FALSE
    w = fresh("w", condition.free)
    g = replace(condition.args[0] - condition.args[1], {wave: sym(w)})
    usable = t not in g.free and slope_of(g, w)
    return along(compare(g, condition.op), w, -ONE, ONE) if usable else FALSE


def _by_form(condition: Node, t: str, start: Node) -> Node:
    """True only where the condition holds for all t >= start, because nothing in it is negative."""

    def signed(g: Node, relation: str) -> Node:
        if t not in g.free or g.op == "sym":
            return compare(substitute(g, {t: start}), relation)
        if g.op == "add":
            weakly = (signed(part, ">=") for part in g.args)
            return conj(*weakly, disj(*(signed(part, relation) for part in g.args)))
        if g.op == "pow" and t not in g.args[1].free:
            return conj(signed(g.args[0], relation), compare(g.args[1], ">"))
        if g.op in ("mul", "sqrt"):
            return conj(*(signed(part, relation) for part in g.args))
        return TRUE if g.op == "exp" and g.total else FALSE

    usable = condition.op in (">", ">=", "!=") and condition.args[1] is ZERO
    return signed(condition.args[0], ">") if usable else FALSE
