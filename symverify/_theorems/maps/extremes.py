"""That a function is not negative in a region, from where it is least."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.verdicts.facts import Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import INEQUALITIES, Node, compare, conj, substitute
from symverify._results import say
from symverify._theorems.faces import Face, closed, faces_of, inside


@dataclass(frozen=True)
class Throughout(Proposition):
    """The formula is true wherever the other one is."""

    formula: Node
    where: Node


def box_around(flow: Flow, where: Node) -> Node:
    """A product of intervals that holds the region."""
    faces, others = faces_of(where, flow)
    sides = (
        f
        for f in faces
        if f.relation != "!=" and f.is_affine(flow) and any(f.is_about(flow, x) for x in flow.state)
    )
    return conj(inside(sides), *(part for part in others if not flow.moves(part)))


def closed_box(flow: Flow, where: Node) -> Node:
    faces, others = faces_of(box_around(flow, where), flow)
    return conj(inside(closed(faces)), *others)


@theorem("monotonicity", "the mean value theorem", about=Dynamics, smooth=True)
def least_there(
    suppose: Hypotheses, flow: Dynamics, goal: Throughout, wider: Node, path: Sequence[tuple[Node, Node]]
) -> Throughout:
    """A function is least at a point of a box if it falls as one variable after another moves there."""
    suppose("an inequality", goal.formula.op in INEQUALITIES)
    (g, relation), box = Face.of(goal.formula), closed_box(goal.flow, wider)
    suppose("wider", wider, on=goal.where)
    suppose("smooth", flow.is_smooth(g), on=box)
    for x, value in path:
        suppose(
            "in the box",
            x in flow.state and not flow.moves(value) and substitute(box, {x.name: value}),
            on=box,
        )
        suppose("falls", compare((x - value) * tidy(formal(g, x.name)), ">="), on=box, says="")
        g = substitute(g, {x.name: value})
    suppose("there", compare(simplified(g), relation), on=box, says="")
    place = conj(*(compare(x, "=", value) for x, value in path))
    return suppose.so(
        goal, say("By the signs of the derivatives, the worst case is {}. So", place), goal.formula
    )


def suppose_throughout(suppose: Hypotheses, name: str, goal: Throughout, lemma: Premise, says: str) -> None:
    """By the lemma if there is one, and otherwise as a formula."""
    if fact := lemma(goal) if callable(lemma) else lemma:
        suppose.fact(name, fact, goal)
    else:
        suppose(name, goal.formula, on=goal.where, says=says)
