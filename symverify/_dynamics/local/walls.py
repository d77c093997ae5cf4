"""How the domain lies around an equilibrium. Every formula is true only if what it says is so."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._dynamics.local.germs import Germ
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import derivative, formal, smooth
from symverify._kernel.calculus.regions import inner, touches_interior
from symverify._kernel.logic.formulas import defined, some
from symverify._language.tree import Node, add, compare, conj, conjuncts, disj, sym


def gap_of(condition: Node) -> Node | None:
    """The g for which an inequality says g >= 0 or g > 0."""
    if condition.op not in ("<", "<=", ">", ">="):
        return None
    left, right = condition.args
    return left - right if ">" in condition.op else right - left


def is_linear(gap: Node, variables: Sequence[str]) -> bool:
    plain = smooth(gap, variables) is defined(gap) and all(
        part.free.isdisjoint(variables) for part in _divisors(gap)
    )
    return plain and all(simplified(formal(gap, x)).free.isdisjoint(variables) for x in variables)


def _divisors(node: Node) -> list[Node]:
    own = [node.args[1]] if node.op == "div" else []
    return [*own, *(part for arg in node.args if not arg.total for part in _divisors(arg))]


def slope(germ: Germ, gap: Node, direction: Sequence[Node]) -> Node:
    """A direction without a component for the parameter leaves that fixed."""
    return add(*(germ.origin(formal(gap, x)) * d for x, d in zip(germ.variables, direction, strict=False)))


def interior(germ: Germ) -> Node:
    return germ.origin(inner(germ.flow.domain, germ.variables))


def approached(germ: Germ) -> Node:
    """The equilibrium is a limit of interior points."""
    return germ.origin(touches_interior(germ.flow.domain, germ.variables))


def enters(germ: Germ, direction: Sequence[Node], *, straight: bool = False) -> Node:
    """Every curve (or just the straight line) that starts in that direction stays in the domain at first."""
    parts = []
    for condition in conjuncts(germ.flow.domain):
        options = [inner(condition, germ.variables)]
        if (gap := gap_of(condition)) is not None:
            relation = ">=" if straight and is_linear(gap, germ.variables) else ">"
            rises = compare(slope(germ, gap, direction), relation)
            options.append(conj(condition, smooth(gap, germ.variables), rises))
        parts.append(germ.origin(disj(*options)))
    return conj(*parts)


def enters_side(germ: Germ, normal: Sequence[Node]) -> Node:
    """An open cone of the domain lies on the side of a hyperplane that the normal points to."""
    names = germ.case.new_names(germ.flow.variables, *germ.variables)
    direction = list(map(sym, names))
    ahead = compare(add(*(a * b for a, b in zip(normal, direction, strict=True))), ">")
    return some(names, conj(ahead, enters(germ, direction)))


def crosses(germ: Germ, gap: Node, direction: Sequence[Node]) -> Node:
    """Every curve that starts in that direction goes from g = 0 to g < 0."""
    falls = compare(slope(germ, gap, direction), "<")
    return conj(germ.origin(conj(compare(gap, "="), smooth(gap, germ.variables))), falls)


def gaps(germ: Germ) -> list[Node]:
    """Functions that are not negative in the domain."""
    found = map(gap_of, conjuncts(germ.flow.domain))
    return [gap for gap in found if gap is not None and not gap.free.isdisjoint(germ.variables)]


def confining(germ: Germ) -> list[Node]:
    """Linear `gaps` that stay non-negative along solutions from the domain, near the equilibrium.

    Nagumo's theorem for an analytic field, on one half-space or on the polyhedron of them all.
    """
    flow = germ.flow
    linear = [gap for gap in gaps(germ) if is_linear(gap, germ.variables)]

    def holds(gap: Node, walls: list[Node]) -> bool:
        face = conj(compare(germ.origin(gap), "="), compare(gap, "="), *(compare(g, ">=") for g in walls))
        return germ.case.shows(
            compare(flow.lie(gap, derivative), ">="), conj(face, flow.smooth, defined(*walls))
        )

    if all(holds(gap, linear) for gap in linear):
        return linear
    return [gap for gap in linear if holds(gap, [])]
