"""Where periodic orbits can lie: off the faces of a region, and on invariant planes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from symverify._kernel.algebra.terms import degree, is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import TRUE, ZERO, Node, add, compare, conj, disj, substitute
from symverify._theorems.faces import Face, Knows, faces_of, inside, without_repeats
from symverify._theorems.orbits.counts import CycleCount, no_cycles, suppose_planar
from symverify._theorems.propositions import Cycles, Invariant

_SOURCE = "Perko, Differential Equations and Dynamical Systems, 3.2"


@dataclass(frozen=True)
class CyclesWithin(Proposition):
    """Every periodic orbit of the region lies in the part of it that satisfies the faces and the `others`."""

    region: Node
    faces: tuple[Face, ...]
    others: Node

    @property
    def formula(self) -> Node:
        return conj(inside(self.faces), self.others)

    @property
    def flat(self) -> list[Face]:
        return [face for face in self.faces if face.is_half_space(self.flow)]

    @property
    def hull(self) -> Node:
        """A convex set that holds the part."""
        return inside(self.flat)


@theorem(smooth=True)
def as_written(suppose: Hypotheses, flow: Flow, region: Node, implied: Sequence[Face] = ()) -> CyclesWithin:
    """An orbit in a region satisfies the region's conditions, and any that these imply."""
    faces, others = faces_of(region, flow)
    for face in implied:
        suppose("implied", face.formula, on=region)
    return CyclesWithin(flow, region, tuple(without_repeats([*faces, *implied])), conj(*others))


@theorem("transversality", _SOURCE, smooth=True)
def off_a_line(
    suppose: Hypotheses, flow: Flow, within: Fact[CyclesWithin], face: Face, around: Node, invariant: Premise
) -> CyclesWithin:
    """A periodic orbit lies in no line, and touches none that the field crosses or that it cannot return
    to.
    """
    part = suppose.fact("within", within, CyclesWithin, earlier=True)
    suppose("line", len(flow.variables) == 2 and face in part.flat)
    suppose("not constant", compare(add(*(formal(face.g, x) ** 2 for x in flow.variables)), ">"))
    if invariant is None:
        suppose("crosses", compare(flow.lie(face.g), "!="), on=conj(part.formula, face.edge, flow.defined))
    else:
        suppose("around", around, on=part.formula)
        suppose.fact("invariant", invariant, Invariant(flow, conj(around, compare(face.g, ">"))))
    found = replace(part, faces=tuple(Face(f.g, ">") if f == face else f for f in part.faces))
    says = "No periodic orbit of the region touches the line"
    return suppose.so(found, says, face.edge, by="invariance" if invariant else "")


def on_plane(knows: Knows, flow: Flow, values: Mapping[str, Node], region: Node = TRUE) -> Flow:
    """Within an invariant plane. In the region, solutions still end where a dropped rate is undefined."""
    flow = flow.fixing(values)
    rates = dict(zip(flow.variables, flow.field, strict=True))
    dropped = [rates.pop(x) for x in values]
    first, *others = rates.values()
    known = conj(substitute(region, values), defined(*rates.values()))
    holes = (0 * f for f in dropped if not knows(defined(f), known))
    return Flow(tuple(rates), (add(first, *holes), *others), flow.domain)


@dataclass(frozen=True)
class CyclesOnPlane(Proposition):
    """The periodic orbits of the region are those of a flow on a plane, in a region there.

    If the plane attracts, they have the same types. If it repels, the same ones are isolated and none is
    stable.
    """

    region: Node
    plane: Flow
    section: Node
    attracts: bool
    repels: bool

    def reduced(self, goal: Cycles) -> Cycles:
        kind = "limit" if self.repels and goal.kind == "unstable limit" else goal.kind
        return Cycles(self.plane, self.section, kind, goal.count)


@theorem("invariant plane", _SOURCE, smooth=True)
def invariant_plane(suppose: Hypotheses, flow: Flow, region: Node, u: Node, x: Node) -> CyclesOnPlane:
    """If u' = k*u with k of one sign, then u^2 is strictly monotone off the plane u = 0."""
    suppose(
        "plane", x in flow.state and degree(u, flow.variables) == 1 and compare(tidy(formal(u, x.name)), "!=")
    )
    solved = {x.name: tidy(-substitute(u, {x.name: ZERO}) / formal(u, x.name))}
    k, where = tidy(flow.lie(u) / u), conj(region, flow.defined)
    regular = conj(flow.is_smooth(k), flow.smooth)
    sides = [side for side in "<>" if suppose.knows(conj(compare(k, side), regular), where)]
    weak = (conj(disj(compare(k, side), compare(u, "=")), regular) for side in "<>")
    suppose(
        "one sign",
        bool(sides)
        or any(suppose.knows(sign, where) for sign in weak)
        or (Face(u, "=") in faces_of(region, flow)[0] and is_zero(substitute(flow.lie(u), solved))),
    )
    plane = on_plane(suppose.knows, flow, solved, region)
    found = CyclesOnPlane(flow, region, plane, substitute(region, solved), "<" in sides, ">" in sides)
    return suppose.so(
        found, "Every periodic orbit of the region lies on the invariant plane", compare(u, "=")
    )


@theorem(source=_SOURCE, smooth=True)
def counted_on_plane(
    suppose: Hypotheses, flow: Flow, goal: Cycles, plane: Fact[CyclesOnPlane], fact: Fact
) -> Proposition:
    """Cycles may be counted on a plane that holds them all."""
    known = suppose.fact("plane", plane, CyclesOnPlane, earlier=True)
    suppose("same region", (goal.flow, goal.region) == (flow, known.region))
    suppose(
        "same types", goal.kind == "any" or known.attracts or (known.repels and goal.kind != "stable limit")
    )
    return suppose.same("on the plane", fact, known.reduced(goal), goal)


@theorem("invariant plane", _SOURCE)
def repelling_plane(suppose: Hypotheses, flow: Flow, plane: Fact[CyclesOnPlane]) -> CycleCount:
    """No periodic orbit in a plane that repels is stable."""
    known = suppose.fact("plane", plane, CyclesOnPlane, earlier=True)
    suppose("repels", known.repels)
    says = "The plane repels, so no periodic orbit in it is stable."
    return suppose.so(CycleCount(flow, known.region, "stable limit", 0, 0), says)


@theorem("invariant line", _SOURCE, smooth=True)
def invariant_line(suppose: Hypotheses, flow: Flow, line: Premise) -> CycleCount:
    """No periodic orbit lies within a line."""
    suppose_planar(suppose)
    known = suppose.fact("line", line, CyclesOnPlane)
    return suppose.so(no_cycles(flow, known.region), "No periodic orbit lies within a line.")
