"""Where the limit set of a bounded solution lies."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.crossing import lipschitz
from symverify._dynamics.faces import Face, closed, inside
from symverify._dynamics.terms import Terms, as_power, split_fraction, tidy
from symverify._dynamics.traps import Trap
from symverify._kernel.calculus import continuous
from symverify._kernel.logic import defined
from symverify._language.text import to_text
from symverify._language.tree import ZERO, Node, compare, conj, disj, substitute, walk
from symverify._provers.effort import Effort
from symverify._results import Step
from symverify._search.bounding_functions import totals
from symverify._search.rest_points import linear_roots

_ROUNDS = 3


@remembered
def goes_on(context: Context, where: Node) -> Step | None:
    """The field is continuous there, and a solution starts at each point.

    So a solution that stays in a compact part exists for all time.
    """
    flow, says = context.flow, "Solutions go on wherever they get to:"
    roots = any(as_power(part) and context.moves(part) for part in walk(*flow.field))
    if step := context.prove(lipschitz(context), where, says, Effort.GLANCE if roots else Effort.NORMAL):
        return step
    # Nagumo: in an orthant, a continuous field that points out nowhere has a solution from each point.
    axes = [x for x in flow.state if context.holds(compare(x, ">="), where)]
    orthant = conj(*(compare(x, ">=") for x in axes))
    if not roots:
        return None
    inward = conj(*(disj(compare(x, ">"), compare(context.lie(x), ">=")) for x in axes))
    return context.prove(conj(context.continuous, inward), orthant, says)


def lasts(context: Context, trap: Trap) -> Step | None:
    """A bounded solution in the trap exists for all time."""
    # With g' = c*g and c bounded, g takes for ever to reach 0.
    slow = [
        face.formula
        for face in trap.faces
        if face.relation == ">"
        and context.holds(_is_continuous(context, tidy(context.lie(face.g) / face.g)), trap.closure)
    ]
    return goes_on(context, conj(trap.closure, *slow))


def _is_continuous(context: Context, *values: Node) -> Node:
    return conj(*(continuous(value, context.flow.variables) for value in values))


def confined(context: Context, trap: Trap, known: Node, g: Node) -> Step | None:
    """g >= 0 on the limit set, given that `known` holds on it; the solution is bounded and lasts.

    The fluctuation lemma: along some sequence of times g tends to its lower limit and g' to 0.
    """
    rate = context.lie(g)
    top, bottom = split_fraction(rate)
    below = conj(known, compare(g, "<"))
    if not context.holds(conj(context.smooth(g), _is_continuous(context, top, bottom)), trap.closure):
        return None
    says = f"The lower limit of {to_text(g)} is not negative, since it cannot come to rest below 0:"
    if step := context.prove(compare(top, "!="), below, says, Effort.GLANCE):
        return step
    # A positive factor that grows with g is no obstacle: g would rise to its lower limit from below.
    for face in trap.faces:
        if face.relation == ">" and not context.moves(tidy(g - face.g)):
            rest = tidy(rate / face.g)
            while face.g in _factors(rest):
                rest = tidy(rest / face.g)
            top, bottom = split_fraction(rest)
            regular = context.holds(_is_continuous(context, top, bottom), trap.closure)
            for side in (1, -1) if regular else ():
                if context.holds(compare(side * bottom, ">="), trap.closure):
                    return context.prove(compare(side * top, ">"), below, says, Effort.GLANCE)
    return None


def _factors(value: Node) -> list[Node]:
    terms = Terms((), value)
    return [factor for factor, _ in terms.factors(terms.of(value).top)]


def limit_faces(
    context: Context, trap: Trap, wanted: Sequence[Node] = (), presumed: Sequence[Face] = ()
) -> tuple[list[Face], list[Step]]:
    """Conditions on the limit set: the trap's, and as many g >= 0 as follow, for `wanted` and guessed g."""
    faces, steps = [*closed(trap.faces), *presumed], []
    for _ in range(_ROUNDS):
        before = len(faces)
        for g in dict.fromkeys((*wanted, *_levels(context, faces))):
            known = inside(faces)
            if Face(g, ">=") in faces or context.holds(compare(g, ">="), known):
                continue
            if step := confined(context, trap, known, g):
                faces.append(Face(g, ">="))
                steps.append(theorem("fluctuation lemma", "In the limit,", step, formula=compare(g, ">=")))
        if len(faces) == before or (wanted and all(Face(g, ">=") in faces for g in wanted)):
            break
    return faces, steps


def _levels(context: Context, faces: list[Face]) -> Iterator[Node]:
    """Differences between a variable, or a total, and a level at which it may come to rest."""
    flow = context.flow
    limits = {x.name: [ZERO] for x in flow.state}
    for face in faces:
        if len(names := face.g.free.intersection(flow.variables)) == 1:
            (name,) = names
            limits[name] = list(dict.fromkeys((*limits[name], *linear_roots(face.g, name))))
    for x, rate in zip(flow.state, flow.field, strict=True):
        others = [name for name in flow.variables if name != x.name and name in rate.free]
        for corner in islice(product(*(limits[name][::-1] for name in others)), 4):
            for level in linear_roots(substitute(rate, dict(zip(others, corner, strict=True))), x.name):
                if context.holds(defined(level)):
                    yield from (level - x, x - level)
    for total in totals(context):
        x = next(x for x in flow.state if x.name in total.free)
        alone = dict.fromkeys(set(flow.variables) - {x.name}, ZERO)
        for root in linear_roots(substitute(context.lie(total), alone), x.name):
            level = tidy(substitute(total, {**alone, x.name: root}))
            if context.holds(defined(level)):
                yield from (level - total, total - level)
