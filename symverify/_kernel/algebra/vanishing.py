"""Proves that a constant is exactly zero, which no ball alone can."""

from __future__ import annotations

from symverify._kernel import budgets
from symverify._kernel.algebra.lifting import Lifter, lifted
from symverify._kernel.algebra.polynomials import Poly
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.algebra.separation import separation_bits
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.library import arb, ctx
from symverify._language.tree import Node, substitute


def vanishes(constant: Node) -> bool:
    """True only if the settled value is zero."""

    def work(lifter: Lifter) -> bool:
        ring = lifter.ring
        top = lifter.normal(constant).top
        relations = _root_relations(lifter)

        def reduces(poly: Poly) -> bool:
            for relation in reversed(relations):
                poly = ring.reduced(poly % relation)
            return poly.is_zero()

        return reduces(top) or any(
            reduces(suspect) or _is_too_small(ring.node(suspect), budgets.SEPARATION_BITS)
            for suspect in _suspects(ring, top)
        )

    try:
        return _is_too_small(constant, budgets.SEPARATION_BITS_AT_ONCE) or lifted((), work, spare=8)
    except ZeroDivisionError:
        return False


def _is_too_small(constant: Node, affordable: int) -> bool:
    bits = separation_bits(constant)
    if bits is None or bits > affordable:
        return False
    with ctx.workprec(bits + bits // 4 + 256):
        return abs(enclose(constant, {})) < arb(2) ** -bits


def _root_relations(lifter: Lifter) -> list[Poly]:
    """For each generator that is a `root(f, ...)`, a polynomial that is zero."""
    ring, found = lifter.ring, []
    for slot in ring.generators:  # the list grows as the relations bring new generators
        node = ring.variables[slot].node
        if node.op == "root":
            top = lifter.normal(substitute(node.args[0], {node.args[1].name: node})).top
            if suspects := _suspects(ring, top):
                found.append(suspects[0] if len(suspects) == 1 else top)
    return found


def _suspects(ring: Ring, poly: Poly) -> list[Poly]:
    """The factors that a ball does not show to be nonzero."""
    with ctx.workprec(192):
        balls = {factor: enclose(ring.node(factor), {}) for factor, _ in ring.factor(poly)[1]}
    return [factor.poly for factor, ball in balls.items() if not (ball > 0 or ball < 0)]
