"""A region as the sign conditions that bound it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from symverify._dynamics.terms import degree, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import normal_form
from symverify._language.tree import RELATIONS, Node, compare, conj, conjuncts


class Face(NamedTuple):
    """The condition that g is `>`, `>=`, `=` or `!=` zero."""

    g: Node
    relation: str

    @staticmethod
    def of(atom: Node) -> Face:
        left, right = atom.args
        if atom.op in ("<", "<="):
            return Face(_difference(right, left), atom.op.replace("<", ">"))
        return Face(_difference(left, right), atom.op)

    @property
    def formula(self) -> Node:
        return compare(self.g, self.relation)

    @property
    def edge(self) -> Node:
        return compare(self.g, "=")

    @property
    def is_open(self) -> bool:
        return self.relation in (">", "!=")

    def is_affine(self, flow: Flow) -> bool:
        return degree(self.g, flow.variables) in (0, 1)


def _difference(left: Node, right: Node) -> Node:
    gap = left - right
    return gap if not gap.total or tidy(gap).op != "sym" else tidy(gap)


def inside(faces: Iterable[Face]) -> Node:
    return conj(*(face.formula for face in faces))


def closed(faces: Iterable[Face]) -> list[Face]:
    """Conditions that hold at limits of points inside, if each g is continuous there."""
    return [Face(g, ">=" if relation == ">" else relation) for g, relation in faces if relation != "!="]


def plain(region: Node, flow: Flow) -> Node:
    """The same set of states of solutions, as an `and`/`or` of relations as far as that goes."""
    normal = normal_form(region, set(region.free))
    if not normal.free <= region.free:
        return region
    evident = {compare(f, "=", f) for f in flow.field}
    return conj(*(part for part in conjuncts(normal) if part not in evident))


def faces_of(region: Node, flow: Flow) -> tuple[list[Face], list[Node]]:
    """The region's sign conditions on the state, and its other conjuncts."""
    faces, others = [], []
    for part in conjuncts(plain(region, flow)):
        if part.op in RELATIONS and not part.free.isdisjoint(flow.variables):
            faces.append(Face.of(part))
        else:
            others.append(part)
    return without_repeats(faces), others


def without_repeats(faces: Iterable[Face]) -> list[Face]:
    found = dict.fromkeys(faces)
    return [
        face
        for face in found
        if face.relation != ">=" or (Face(face.g, ">") not in found and Face(face.g, "=") not in found)
    ]
