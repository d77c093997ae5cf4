"""Where the limit set of a bounded solution lies."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._dynamics.context import Context, theorem
from symverify._dynamics.faces import Face, inside
from symverify._dynamics.regions.growth import sign_on
from symverify._dynamics.regions.reach import reach
from symverify._dynamics.regions.traps import Trap
from symverify._dynamics.terms import Terms, split_fraction, tidy
from symverify._kernel.calculus.derivatives import continuous
from symverify._language.text import to_text
from symverify._language.tree import ZERO, Node, compare, conj
from symverify._provers.effort import Effort
from symverify._results import Step
from symverify._search.bounding_functions import totals
from symverify._search.levels import limit_levels

_ROUNDS = 3


def _is_continuous(context: Context, *values: Node) -> Node:
    return conj(*(continuous(value, context.flow.variables) for value in values))


def confined(context: Context, trap: Trap, known: Node, g: Node) -> Step | None:
    """g >= 0 on the limit set, given that `known` holds on it; the solution is bounded and lasts.

    The fluctuation lemma: along some sequence of times g tends to its lower limit and g' to 0.
    """
    rate = context.lie(g)
    top, bottom = split_fraction(rate)
    below, near = conj(known, compare(g, "<")), reach(context, trap).formula
    if not context.holds(conj(context.smooth(g), _is_continuous(context, top, bottom)), near):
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
            regular = context.holds(_is_continuous(context, top, bottom), near)
            for side in (1, -1) if regular else ():
                if context.holds(compare(side * bottom, ">="), near):
                    return context.prove(compare(side * top, ">"), below, says, Effort.GLANCE)
    return None


def resting_faces(context: Context, trap: Trap) -> tuple[list[Face], list[Step]]:
    """Barbalat's lemma: a monotone function of a bounded, lasting solution is at rest on its limit set."""
    faces, steps, near = [], [], reach(context, trap).formula
    hint = context.hint("lyapunov")
    for function in [*context.flow.state, *totals(context), *([hint] if hint else [])]:
        rate = tidy(context.lie(function))
        regular = context.holds(conj(context.smooth(function), _is_continuous(context, rate)), near)
        if regular and rate is not ZERO and sign_on(context, rate, conj(trap.formula, context.defined)):
            faces.append(Face(rate, "="))
            says = f"{to_text(function)} is monotone, so in the limit"
            steps.append(theorem("Barbalat's lemma", says, formula=compare(rate, "=")))
    return faces, steps


def _factors(value: Node) -> list[Node]:
    terms = Terms((), value)
    return [factor for factor, _ in terms.factors(terms.of(value).top)]


def limit_faces(
    context: Context,
    trap: Trap,
    wanted: Sequence[Node] = (),
    presumed: Sequence[Face] = (),
    *,
    guessing: bool = True,
) -> tuple[list[Face], list[Step]]:
    """Conditions on the limit set: the trap's, and as many g >= 0 as follow, for `wanted` and guessed g."""
    faces, steps = [*reach(context, trap).faces, *presumed], []
    for _ in range(_ROUNDS):
        before = len(faces)
        for g in dict.fromkeys((*wanted, *(limit_levels(context, faces) if guessing else ()))):
            known = inside(faces)
            if Face(g, ">=") in faces or context.holds(compare(g, ">="), known):
                continue
            if step := confined(context, trap, known, g):
                faces.append(Face(g, ">="))
                steps.append(theorem("fluctuation lemma", "In the limit,", step, formula=compare(g, ">=")))
            if wanted and all(Face(g, ">=") in faces for g in wanted):
                return faces, steps
        if len(faces) == before:
            break
    return faces, steps
