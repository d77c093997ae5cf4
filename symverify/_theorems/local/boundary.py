"""How the domain lies around an equilibrium. Every formula is true only if what it says is so."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._kernel.algebra.terms import degree
from symverify._kernel.calculus.derivatives import derivative, formal, smooth
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import defined, new_names, some
from symverify._kernel.logic.matrices import dot
from symverify._language.tree import INEQUALITIES, Node, add, compare, conj, conjuncts, disj, sym
from symverify._theorems.faces import Face, Knows
from symverify._theorems.local.germs import Germ


def gap_of(condition: Node) -> Node | None:
    """The g for which an inequality says g >= 0 or g > 0."""
    return Face.of(condition).g if condition.op in INEQUALITIES else None


def is_affine(gap: Node, variables: Sequence[str]) -> bool:
    return degree(gap, variables) in (0, 1)


def gaps(germ: Germ, region: Node | None = None) -> list[Node]:
    """Functions that are not negative in the region, or domain."""
    found = map(gap_of, conjuncts(region or germ.local.domain))
    return [gap for gap in found if gap is not None and not gap.free.isdisjoint(germ.variables)]


def slope(germ: Germ, gap: Node, direction: Sequence[Node]) -> Node:
    """A direction without a component for the parameter leaves that fixed."""
    return add(*(germ.origin(formal(gap, x)) * d for x, d in zip(germ.variables, direction, strict=False)))


def on_wall(germ: Germ, gap: Node) -> Node:
    return germ.origin(conj(compare(gap, "="), smooth(gap, germ.variables)))


def crosses(germ: Germ, gap: Node, direction: Sequence[Node]) -> Node:
    """Every curve that starts in that direction goes from g = 0 to g < 0."""
    return conj(on_wall(germ, gap), compare(slope(germ, gap, direction), "<"))


def leads_inside(
    germ: Germ, direction: Sequence[Node], region: Node | None = None, *, straight: bool = False
) -> Node:
    """Every curve (or just the straight line) that starts in that direction is at first in the region, or
    domain.
    """
    parts = []
    for condition in conjuncts(region or germ.local.domain):
        options = [inner(condition, germ.variables)]
        if (gap := gap_of(condition)) is not None:
            relation = ">=" if straight and is_affine(gap, germ.variables) else ">"
            rises = compare(slope(germ, gap, direction), relation)
            options.append(conj(condition, smooth(gap, germ.variables), rises))
        parts.append(germ.origin(disj(*options)))
    return conj(*parts)


def has_cone(germ: Germ, normal: Sequence[Node]) -> Node:
    """An open cone of the domain lies on the side of a hyperplane that the normal points to."""
    names = new_names(germ.local.variables, {*germ.variables, *germ.symbols, *germ.local.domain.free})
    direction = list(map(sym, names))
    return some(names, conj(compare(dot(normal, direction), ">"), leads_inside(germ, direction)))


def confining_walls(knows: Knows, germ: Germ) -> list[Node]:
    """Affine `gaps` that stay non-negative along solutions from the domain, near the equilibrium.

    Nagumo's theorem for a field that is analytic there, on one half-space or on the polyhedron of them all.
    """
    flow = germ.local
    affine = [gap for gap in gaps(germ) if is_affine(gap, germ.variables)]

    def holds(gap: Node, walls: list[Node]) -> bool:
        face = conj(compare(germ.origin(gap), "="), compare(gap, "="), *(compare(g, ">=") for g in walls))
        return knows(compare(flow.lie(gap, derivative), ">="), conj(face, flow.smooth, defined(*walls)))

    return affine if all(holds(gap, affine) for gap in affine) else [gap for gap in affine if holds(gap, [])]
