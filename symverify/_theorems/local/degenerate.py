"""Stability where the linear part says nothing: invariant lines, and volume."""

from __future__ import annotations

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import between, untrue
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import ONE, ZERO, Node, conj, conjuncts, num
from symverify._results import say
from symverify._theorems.local.boundary import leads_inside
from symverify._theorems.local.germs import AtRest, Germ, given, on_axis
from symverify._theorems.local.portraits import Resolution, SignOracle
from symverify._theorems.local.stability import neutral, therefore
from symverify._theorems.propositions import AsymptoticallyStable, Unstable

_STROGATZ = "Strogatz, Nonlinear Dynamics and Chaos, chapter 2"


def _ray(axis: Germ, side: int, length: Node) -> Node:
    if side not in (1, -1) or length.op != "num" or length.value <= 0:
        raise ValueError("a ray has a side and a positive length")
    return between(ZERO, side * axis.local.state[0], length, strict=True)


def _in_the_domain(suppose: Hypotheses, germ: Germ, name: str, side: int, length: Node) -> Germ:
    """The flow on an invariant axis, of which that side starts in the domain."""
    axis = on_axis(suppose, germ, name)
    doubtful = (c for c in conjuncts(axis.local.domain) if not suppose.knows(c, _ray(axis, side, length)))
    suppose.wherever("ray in the domain", leads_inside(axis, [num(side)], conj(*doubtful), straight=True))
    return axis


def _drift(sign: SignOracle, axis: Germ, side: int) -> int:
    """1 if solutions on that side move outwards and -1 if inwards, by the leading power of their rate."""
    (rate,), (x,) = axis.local.field, axis.local.state
    expanded, _ = sign.expanded((x.name, ""), side * axis.local.at(rate, [side * x]), ZERO)
    return sign.resolver().sign_of(expanded)


@theorem("invariant line", "the definition of stability", local=True, smooth=True)
def segment_of_equilibria(
    suppose: Hypotheses, flow: Flow, rest: Fact[AtRest], name: str, side: int, length: Node
) -> Proposition:
    """A point at which a segment of equilibria ends does not attract."""
    germ = given(suppose, rest, AtRest).germ
    suppose("at rest", _in_the_domain(suppose, germ, name, side, length).local.field == (ZERO,))
    return therefore(
        suppose, AsymptoticallyStable, germ.point, say("A segment of equilibria ends there"), holds=False
    )


@theorem("invariant line", _STROGATZ, local=True, smooth=True)
def leaves_along_axis(
    suppose: Hypotheses,
    flow: Flow,
    rest: Fact[AtRest],
    name: str,
    side: int,
    length: Node,
    resolution: Resolution,
) -> Proposition:
    """One solution that leaves along an invariant line makes the point unstable, however rough the field
    is.
    """
    germ = given(suppose, rest, AtRest).germ
    axis = _in_the_domain(suppose, germ, name, side, length)
    suppose("outwards", _drift(SignOracle(suppose, resolution), axis, side) > 0)
    return therefore(suppose, Unstable, germ.point, say("A solution leaves along a line in the domain"))


@theorem("phase line", _STROGATZ, local=True, smooth=True)
def attracts_on_a_line(
    suppose: Hypotheses, flow: Flow, rest: Fact[AtRest], length: Node, resolution: Resolution
) -> Proposition:
    """On a line, the point attracts if solutions move inwards on each side on which the field is defined."""
    germ, sign = given(suppose, rest, AtRest).germ, SignOracle(suppose, resolution)
    if len(germ.variables) != 1:
        raise Unmet("one dimension")
    sides = [
        side for side in (1, -1) if not suppose.knows(untrue(germ.local.defined), _ray(germ, side, length))
    ]
    suppose("inwards", all(_drift(sign, germ, side) < 0 for side in sides))
    return therefore(
        suppose, AsymptoticallyStable, germ.point, say("Nearby solutions move towards the point")
    )


@theorem(
    "Liouville", "Arnold, Mathematical Methods of Classical Mechanics, section 16", local=True, smooth=True
)
def liouville(suppose: Hypotheses, flow: Flow, rest: Fact[AtRest]) -> Proposition:
    """Without divergence an open set keeps its volume, and cannot shrink to the point."""
    germ = given(suppose, rest, AtRest).germ
    suppose("no divergence", simplified(germ.local.divergence(ONE)) is ZERO)
    suppose.wherever("smooth", germ.origin(germ.local.smooth))
    return neutral(suppose, AsymptoticallyStable, germ, say("The flow preserves volume"))
