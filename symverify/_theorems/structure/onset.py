"""The bifurcation at a threshold, from the signs of the Perron vectors alone."""

from __future__ import annotations

from symverify._kernel.algebra.terms import is_zero
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.matrices import dot
from symverify._kernel.verdicts.facts import Hypotheses, Proposition, theorem
from symverify._language.tree import TRUE, ZERO, Node, compare, conj, disj, substitute
from symverify._results import say
from symverify._theorems.faces import faces_of
from symverify._theorems.propositions import Bifurcation
from symverify._theorems.spectrum import Group, block, classes
from symverify._theorems.structure.fluxes import shows
from symverify._theorems.structure.metzler import (
    Guide,
    is_metzler,
    jacobian,
    shows_decay,
    slopes,
    without_zeros,
)


@theorem(
    "Sotomayor", "Castillo-Chavez and Song, Mathematical Biosciences and Engineering 1 (2004)", local=True
)
def onset(
    suppose: Hypotheses,
    flow: Flow,
    goal: Bifurcation,
    invaders: Group,
    rises: bool = True,
    forward: bool = True,
    guide: Guide = None,
) -> Proposition:
    """Let an irreducible Metzler block of absent variables have the leading eigenvalue 0, and grow or shrink
    with the parameter, while all else is stable. Its left Perron vector is positive. So if along the kernel
    no rate of the block bends upward, and one downward, the bifurcation is transcritical and forward; and
    conversely.
    """
    point, size = goal.point, range(len(flow.state))
    fits = goal.flow == flow and goal.type == "transcritical" and not flow.moves(*point)
    suppose("a branch", fits and all(is_zero(flow.at(f, point)) for f in flow.field))
    regular = conj(*(smooth(f, [*flow.variables, goal.vary]) for f in flow.field))
    suppose.wherever(
        "regular",
        flow.is_equilibrium(point),
        flow.at(regular, point),
        *(smooth(p, [goal.vary]) for p in point),
    )
    gone = {flow.variables[i]: ZERO for i in invaders}
    absent = all(
        point[i] is ZERO and without_zeros(substitute(flow.field[i], gone)) is ZERO for i in invaders
    )
    matrix = jacobian(flow, point)
    groups, leading = classes(matrix), block(matrix, invaders)
    suppose("a face", absent and invaders in groups and is_metzler(suppose, leading, irreducible=True))
    suppose("critical", shows_decay(suppose, leading, guide, "="))
    others = (block(matrix, group) for group in groups if group != invaders)
    suppose("others stable", all(shows_decay(suppose, part, guide) for part in others))
    changes = [formal(entry, goal.vary) for row in leading for entry in row if goal.vary in entry.free]
    suppose("transversal", _has_sign(suppose, changes, rises, TRUE))
    kernel = [suppose.fresh("w") for _ in size]
    along = conj(
        *(compare(kernel[i], ">") for i in invaders), *(compare(dot(row, kernel), "=") for row in matrix)
    )
    turned = [dot(slopes(flow, [flow.field[i]], flow.variables, flow.state)[0], kernel) for i in invaders]
    bends = [dot(row, kernel) for row in slopes(flow, turned, flow.variables, point)]
    suppose("bends one way", _has_sign(suppose, bends, not forward, along))
    faces, rest = faces_of(flow.domain, flow)
    for face in faces if goal.variety else ():
        rise = dot(slopes(flow, [face.g], flow.variables, point)[0], kernel)
        inside = (
            ">" in face.relation
            and not flow.moves(*rest)
            and face.is_affine(flow)
            and goal.vary not in face.g.free
        )
        suppose(
            "enters",
            inside and disj(compare(flow.at(face.g, point), ">"), compare(rise, ">")),
            on=along,
            says="",
        )
    wall = any(face.g is flow.state[i] for face in faces for i in invaders)
    suppose("a wall", wall or not goal.variety)
    found = "forward" if forward else "backward"
    says = say(
        "The leading eigenvalue crosses zero, and by the signs along its eigenvectors the branch goes {}.",
        say(found),
    )
    return suppose.so(goal if goal.variety in ("", found) else ~goal, says)


def _has_sign(suppose: Hypotheses, values: list[Node], positive: bool, on: Node) -> bool:
    """Each has that sign or is zero, and not all are zero."""
    values = [value if positive else -value for value in values if value is not ZERO]
    not_all_zero = disj(*(compare(value, ">") for value in values))
    return all(shows(suppose, value, ">=", on, "") for value in values) and suppose.knows(
        not_all_zero, on, ""
    )
