"""The sets that a map keeps, and the intervals that one fixed point attracts."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from symverify._context import Context, remembered
from symverify._guesses.ceilings import descent, outer_ends
from symverify._kernel.logic.formulas import is_rational
from symverify._kernel.verdicts.facts import Fact, Premise
from symverify._language.tree import INEQUALITIES, Node, compare, conj, walk
from symverify._strategies import budgets
from symverify._strategies.cases import first, in_all_cases
from symverify._strategies.maps.fixed_points import stability_facts
from symverify._strategies.regions.kinks import unfolded
from symverify._theorems.faces import Face, Trap, closed, faces_of, inside, without_repeats
from symverify._theorems.maps.extremes import Throughout, closed_box, least_there
from symverify._theorems.maps.intervals import gentle_slope, negative_schwarzian, no_overshoot
from symverify._theorems.maps.orbits import maps_into_itself
from symverify._theorems.propositions import (
    AsymptoticallyStable,
    GloballyStable,
    State,
)
from symverify._theorems.regions.invariance import Trapped, trapped


@remembered
def by_descent(context: Context, goal: Throughout) -> Fact | None:
    """The prover is slow with exponentials, but not with the signs of their derivatives."""
    formula = goal.formula
    if formula.op not in INEQUALITIES or is_rational(Face.of(formula).g, context.flow.variables):
        return None
    orthant = conj(*(sign for x in context.flow.state if context.holds(sign := compare(x, ">="), goal.where)))
    boxes = dict.fromkeys((orthant, closed_box(context.flow, goal.where)))
    paths = ((box, descent(context, Face.of(formula).g, box)) for box in boxes)
    return first(least_there(context.glancing, goal, box, path) for box, path in paths if path)


def steps_tried(context: Context) -> int:
    """The iterates of an exponential are too much for the prover."""
    rational = all(is_rational(f, context.flow.variables) for f in context.flow.field)
    return budgets.STEPS_TO_A_SET if rational and len(context.flow.state) < 3 else 1


def invariance(context: Context) -> Premise:
    return lambda wanted: maps_into_itself(context, wanted.region, partial(by_descent, context))


@remembered
def trap_of(context: Context, region: Node, point: State = ()) -> Fact[Trapped] | None:
    """The most of the region's conditions that the map keeps; closed where the point lies on their edge."""
    flow = context.flow
    signs = (Face(side * x, relation) for x in flow.state for side in (1, -1) for relation in (">", ">="))
    faces = [face for face in signs if face.g.free <= region.free and context.holds(face.formula, region)]
    faces = [*faces, *faces_of(unfolded(context, region), flow)[0]]
    faces += [face for face in outer_ends(context) if context.holds(face.formula, region)]
    faces = list(dict.fromkeys((*faces, *closed(faces))))
    faces = [face for face in faces if not point or context.holds(flow.at(face.formula, point))]
    while True:
        within = conj(inside(without_repeats(faces)), flow.defined)
        images = {face: Throughout(flow, flow.at(face.formula, flow.field), within) for face in faces}
        kept = [
            face
            for face, image in images.items()
            if context.holds(image.formula, within)
            or by_descent(context, image)
            or context.holds(image.formula, within, main=True)
        ]
        if kept == faces:
            return trapped(context, region, Trap(tuple(without_repeats(faces))), invariance(context))
        faces = kept


def stable_point(context: Context, goal: AsymptoticallyStable) -> Fact | None:
    return in_all_cases(context, goal, stability_facts(context, goal))


def attracts_an_interval(context: Context, point: State, region: Node) -> Fact[GloballyStable] | None:
    if (start := trap_of(context, region, point)) is None:
        return None
    flow = context.flow
    powers = dict.fromkeys(
        part.args[1]
        for part in walk(*flow.field)
        if part.op == "pow" and flow.moves(part.args[0]) and not flow.moves(part.args[1])
    )
    methods: tuple[Callable[..., Fact | None], ...] = (
        *(partial(gentle_slope, power=power) for power in (0, 1)),
        negative_schwarzian,
        *(partial(no_overshoot, twice=twice) for twice in (False, True)[: steps_tried(context)]),
        *(partial(negative_schwarzian, power=power) for power in powers),
    )
    return first(method(context, start, *point, partial(stable_point, context)) for method in methods)
