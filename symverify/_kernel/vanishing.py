"""Proves that a constant is exactly zero, which no ball can."""

from __future__ import annotations

from flint import arb, ctx

from symverify._kernel.balls import enclose
from symverify._kernel.lifting import Lifter, lifted
from symverify._kernel.polynomials import Poly, coefficients
from symverify._kernel.ring import Ring
from symverify._language.tree import Node, substitute

_LARGEST_DEGREE = 2048
_LARGEST_BITS = 400_000


def vanishes(constant: Node) -> bool:
    """True only if the settled value is zero."""

    def work(lifter: Lifter) -> bool:
        ring = lifter.ring
        value, suspects = _suspects(ring, lifter.normal(constant).top)
        if value == 0:
            return True
        relations = root_relations(lifter)
        for suspect in suspects:
            rest = suspect
            for relation in reversed(relations.values()):
                rest = ring.reduced(rest % relation)
            if rest.is_zero() or _is_algebraic_zero(ring, suspect, relations):
                return True
        return False

    try:
        return lifted((), work, spare=8)
    except ZeroDivisionError:
        return False


def root_relations(lifter: Lifter) -> dict[int, Poly]:
    """For each generator that is a constant `root(f, ...)`, a polynomial that is zero if it is defined."""
    ring, found = lifter.ring, {}
    for slot in ring.generators:  # the list grows as the relations bring new generators
        node = ring.variables[slot].node
        if node.op == "root" and not node.free:
            top = lifter.normal(substitute(node.args[0], {node.args[1].name: node})).top
            _, suspects = _suspects(ring, top)
            if suspects:
                found[slot] = suspects[0] if len(suspects) == 1 else top
    return found


def _suspects(ring: Ring, poly: Poly) -> tuple[object, list[Poly]]:
    """The constant factor, and the other factors that a ball does not show to be nonzero."""
    constant, factors = ring.factor(poly)
    with ctx.workprec(192):
        balls = [enclose(ring.node(factor), {}) for factor, _ in factors]
    return constant, [
        f.poly for (f, _), ball in zip(factors, balls, strict=True) if not (ball > 0 or ball < 0)
    ]


def _is_algebraic_zero(ring: Ring, poly: Poly, of_roots: dict[int, Poly]) -> bool:
    """Resultants give a polynomial that has the value as a root; its nonzero roots keep away from 0."""
    kinds = {ring.variables[slot].kind for slot in ring.intern(poly).degrees if slot not in of_roots}
    if not kinds <= {"radical", "algebraic", "abs", "sign"}:
        return False
    z = ring.reserve()
    target = ring.variable(z) - poly
    relations = {
        s: r for s in ring.generators if (r := of_roots.get(s, ring.variables[s].relation)) is not None
    }
    for slot in reversed(ring.generators):
        relation = relations.pop(slot, None)
        if relation is None or relation.degrees()[slot] <= 0:
            continue
        if target.degrees()[slot] > 0:
            if target.degrees()[z] * relation.degrees()[slot] > _LARGEST_DEGREE:
                return False
            target = target.resultant(relation, slot)
        relations = {
            s: r.resultant(relation, slot) if r.degrees()[slot] > 0 else r for s, r in relations.items()
        }
    parts = coefficients(target, z)
    if not parts or not parts[0].is_zero() or not all(part.is_constant() for part in parts):
        return False
    sizes = [abs(part.leading_coefficient()) for part in parts if not part.is_zero()]
    gap = sizes[0] / (sizes[0] + max(sizes))  # Cauchy's bound on the reciprocal roots
    bits = 2 * int(gap.q.bit_length() - gap.p.bit_length()) + 512
    with ctx.workprec(min(bits, _LARGEST_BITS)):
        return abs(enclose(ring.node(poly), {})) < arb(gap)
