"""A region as the sign conditions that bound it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, Protocol

from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import normal_form
from symverify._language.tree import RELATIONS, TRUE, Node, compare, conj, conjuncts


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

    def is_half_space(self, flow: Flow) -> bool:
        return self.relation in (">", ">=") and self.is_affine(flow)

    def is_about(self, flow: Flow, x: Node) -> bool:
        return self.g.free.intersection(flow.variables) == {x.name}


class Trap(NamedTuple):
    """A set that is cut out by faces. Most theorems speak of the solutions that stay in one."""

    faces: tuple[Face, ...]

    @property
    def formula(self) -> Node:
        return inside(self.faces)

    @property
    def closure(self) -> Node:
        """True at every limit of points inside, if each g is continuous everywhere."""
        return inside(closed(self.faces))

    def is_positive(self, x: Node) -> bool:
        return Face(x, ">") in self.faces

    def is_nonnegative(self, x: Node) -> bool:
        return any(Face(x, relation) in self.faces for relation in (">", ">=", "="))

    def is_regular(self, flow: Flow) -> Node:
        return flow.is_smooth(*(face.g for face in self.faces))


class Knows(Protocol):
    """True only if the goal is true wherever `on` is."""

    def __call__(self, goal: Node, on: Node = ...) -> bool: ...


def sign_on(knows: Knows, value: Node, where: Node = TRUE, strictly: bool = False) -> int:
    """1 or -1 if the value surely keeps that sign, else 0."""
    if value.op == "num":
        return (value.value > 0) - (value.value < 0)
    relation = ">" if strictly else ">="
    return next((side for side in (1, -1) if knows(compare(side * value, relation), where)), 0)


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


def includes(region: Node, flow: Flow, larger: Node) -> Node:
    """What is left to prove, on the region, for it to lie in the larger one."""
    faces, others = faces_of(region, flow)
    evident = {*conjuncts(region), *conjuncts(inside(faces)), *others}
    return conj(*(part for part in conjuncts(larger) if part not in evident))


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


def is_tame(*functions: Node) -> bool:
    """They are evidently continuous everywhere."""
    return all(g.total and "sign" not in g.ops for g in functions)
