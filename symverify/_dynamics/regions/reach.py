"""How near a bounded solution gets to the edge of its trap, and whether it exists for all time."""

from __future__ import annotations

from itertools import chain

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.faces import Face, closed, inside
from symverify._dynamics.regions.crossing import lipschitz
from symverify._dynamics.regions.growth import Sizes, negative_far_out, sign_on
from symverify._dynamics.regions.traps import Trap
from symverify._dynamics.terms import Terms, as_power, tidy
from symverify._kernel.calculus.derivatives import continuous
from symverify._kernel.logic.formulas import defined
from symverify._language.tree import Node, compare, conj, disj, walk
from symverify._provers.effort import Effort
from symverify._results import Step
from symverify._search.rest_points import turning_levels


@remembered
def goes_on(context: Context, where: Node) -> Step | None:
    """The field is continuous there, and a solution starts at each point.

    So a solution that stays in a compact part exists for all time.
    """
    flow, says = context.flow, "Solutions go on wherever they get to:"
    roots = any(as_power(part) and context.moves(part) for part in walk(*flow.field))
    if step := context.prove(lipschitz(context), where, says, Effort.GLANCE if roots else Effort.NORMAL):
        return step
    if not roots:
        return None
    # Nagumo: in an orthant, a continuous field that points out nowhere has a solution from each point.
    axes = [x for x in flow.state if context.holds(compare(x, ">="), where)]
    inward = conj(*(disj(compare(x, ">"), compare(context.lie(x), ">=")) for x in axes))
    return context.prove(conj(context.continuous, inward), conj(*(compare(x, ">=") for x in axes)), says)


@remembered
def reach(context: Context, trap: Trap) -> Trap:
    """Each bounded solution in the trap stays in a compact part of this set, which so holds its limit set."""
    faces, steps = closed(trap.faces), []
    if not goes_on(context, trap.closure):
        positive = _positive(context, trap)
        for g in chain(positive, positive):
            if Face(g, ">") not in faces and _keeps_from_zero(context, trap, faces, g):
                faces = [*(face for face in faces if face != Face(g, ">=")), Face(g, ">")]
                says = "This does not fall where it is small, so it keeps away from 0:"
                steps.append(theorem("differential inequality", says, formula=compare(g, ">")))
    return Trap(tuple(faces), tuple(steps))


def _positive(context: Context, trap: Trap) -> list[Node]:
    """Smooth functions that are positive along the solutions: open faces, and divisors of the field."""
    found = [face.g for face in trap.faces if face.relation == ">"]
    terms = Terms(context.flow.variables, *context.flow.field)
    for f in context.flow.field:
        for divisor, _ in terms.factors(terms.of(f).bottom):
            vanishes = context.moves(divisor) and not context.holds(compare(divisor, "!="), trap.closure)
            if vanishes and context.holds(context.smooth(divisor)):
                found += [side * divisor] if (side := sign_on(context, divisor, trap.formula)) else []
    return list(dict.fromkeys(found))


def _keeps_from_zero(context: Context, trap: Trap, known: list[Face], g: Node) -> bool:
    state, rate = context.flow.state, tidy(context.lie(g))
    along = conj(trap.formula, context.defined)
    if context.holds(compare(rate, ">="), along):
        return True
    for speed in (rate, tidy(rate / g)):
        repels = conj(continuous(speed, context.flow.variables), disj(compare(g, ">"), compare(speed, ">")))
        if context.holds(repels, inside(known)):
            return True
    if g not in state:
        return False
    sizes = Sizes(trap, frozenset(state), frozenset(x for x in state if Face(x, ">") in known))
    return negative_far_out(context, sizes, -rate, [g], small=True) or any(
        context.holds(conj(defined(level), compare(level, ">")))
        and context.holds(compare(rate, ">="), conj(along, compare(g, "<=", level)))
        for level in turning_levels(context, g)
    )


@remembered
def lasts(context: Context, trap: Trap) -> Step | None:
    """A bounded solution in the trap exists for all time."""
    near = reach(context, trap)
    known = near.formula
    if not goes_on(context, known):
        # With g' >= -c*g, g takes for ever to reach 0.
        for g in _positive(context, trap) * 2:
            growth = tidy(context.lie(g) / g)
            regular = context.holds(continuous(growth, context.flow.variables), known)
            if regular or _is_bounded_below(context, trap, growth):
                known = conj(known, compare(g, ">"))
    step = goes_on(context, known)
    return step and theorem("continuation", "A bounded solution exists for all time.", *near.steps, step)


def _is_bounded_below(context: Context, trap: Trap, value: Node) -> bool:
    """On bounded parts of the trap: each term that may be negative is a multiple of a term of the divisor."""
    state = context.flow.state
    terms = Terms(context.flow.variables, value)
    if len(terms.moving) > len(state) or not all(
        trap.is_nonnegative(x) for x in state if x.name in value.free
    ):
        return False
    top, bottom = (terms.monomials(poly) for poly in terms.of(value))
    side, *others = {sign_on(context, terms.node(c), strictly=True) for c in bottom.values()}
    return (
        side != 0
        and not others
        and all(
            any(all(a >= b for a, b in zip(above, below, strict=True)) for below in bottom)
            or sign_on(context, side * terms.node(c)) == 1
            for above, c in top.items()
        )
    )
