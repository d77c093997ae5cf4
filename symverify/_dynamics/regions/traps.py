"""An invariant set of simple shape that holds all the solutions in question."""

from __future__ import annotations

from itertools import islice
from typing import NamedTuple

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.faces import Face, closed, faces_of, inside, without_repeats
from symverify._dynamics.regions.crossing import runs_in
from symverify._dynamics.regions.invariance import kept_one_by_one, stays_in, unfolded
from symverify._language.tree import Node, compare, conj
from symverify._provers.effort import Effort
from symverify._results import Step


class Trap(NamedTuple):
    """The solutions satisfy the faces at all positive times, and each g is smooth everywhere."""

    faces: tuple[Face, ...]
    steps: tuple[Step, ...] = ()

    @property
    def formula(self) -> Node:
        return inside(self.faces)

    @property
    def closure(self) -> Node:
        """True at every limit of points inside."""
        return inside(closed(self.faces))

    def is_positive(self, x: Node) -> bool:
        return Face(x, ">") in self.faces

    def is_nonnegative(self, x: Node) -> bool:
        return any(Face(x, relation) in self.faces for relation in (">", ">=", "="))


@remembered
def trap_of(context: Context, region: Node) -> Trap:
    """As many of the region's conditions, and of the signs that they imply, as no solution breaks."""
    flow = context.flow
    signs: list[Face] = []
    for x in flow.state:
        options = (Face(x, ">"), Face(x, ">="), Face(-x, ">"), Face(-x, ">="))
        if x.name in region.free:
            signs += islice((face for face in options if context.holds(face.formula, region)), 1)
    faces = without_repeats([*signs, *faces_of(unfolded(context, region), flow)[0]])
    faces = [face for face in faces if context.holds(context.smooth(face.g))]
    kept, steps = kept_one_by_one(context, faces)
    weak = closed(signs)
    for more in dict.fromkeys(map(tuple, (faces, signs, weak))):
        both = without_repeats([*kept, *more])
        if set(both) == set(kept):
            break
        if step := stays_in(context, inside(both), False):
            return Trap(tuple(both), (step,))
    says = "No solution leaves"
    return Trap(tuple(kept), (theorem("invariance", says, *steps, formula=inside(kept)),) if kept else ())


@remembered
def inner_trap(context: Context, region: Node) -> Trap:
    """`trap_of`, without the faces that the solutions leave at once and for good."""
    trap = trap_of(context, region)
    order = min(3, len(context.flow.variables))
    says = "Solutions that start on this face enter at once:"
    entered = {}
    for face in trap.faces:
        if face.relation == ">=" and (
            step := context.prove(
                runs_in(context, compare(face.g, ">"), order),
                conj(region, face.edge, context.defined),
                says,
                Effort.GLANCE,
            )
        ):
            entered[face] = step
    faces = tuple(Face(face.g, ">") if face in entered else face for face in trap.faces)
    if entered and (stays := stays_in(context, inside(faces), False)):
        return Trap(faces, (*trap.steps, *entered.values(), stays))
    return trap
