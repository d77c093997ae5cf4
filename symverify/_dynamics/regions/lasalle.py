"""Lyapunov functions and LaSalle's invariance principle.

A function is a sum of integrals of slopes, each in one variable, plus perhaps a `mixed` part.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.faces import Face, closed, inside
from symverify._dynamics.regions.definiteness import is_smooth, never_positive, separations
from symverify._dynamics.regions.reach import goes_on, reach
from symverify._dynamics.regions.traps import Trap
from symverify._dynamics.terms import degree, distinct_factors, split_fraction, tidy
from symverify._kernel.calculus.derivatives import continuous, formal
from symverify._kernel.logic.formulas import defined, some
from symverify._language.text import to_text
from symverify._language.tree import ZERO, Node, add, compare, conj, disj, substitute, sym
from symverify._provers.effort import Effort
from symverify._results import Step
from symverify._search.lyapunov_functions import lyapunov_slopes
from symverify._search.weights import summands

_MOST_DRAWN, _MOST_GUESSES, _MOST_PURSUED = 16, 4, 3


@dataclass(frozen=True)
class Falling:
    """A function that does not increase in the trap. Bounded solutions keep away from the `barriers`."""

    step: Step
    rate: Node
    zeros: tuple[Node, ...]  # they vanish where, in the trap, the rate does
    barriers: tuple[Node, ...]  # variables at whose value 0 it tends to infinity
    is_definite: bool  # it has a strict minimum over the trap at the point
    is_proper: bool  # it also tends to infinity with each variable


def falling_functions(
    context: Context, point: Sequence[Node], trap: Trap, effort: Effort
) -> Iterator[Falling]:
    """The hint, the trap's curved faces, then guesses; the point lies in the closure of the trap."""
    hint, variables = context.hint("lyapunov"), context.flow.variables
    curved = [-face.g for face in trap.faces if ">" in face.relation and not face.is_affine(context.flow)]
    for function in [hint, *curved] if hint else curved:
        if context.holds(is_smooth(context, function), trap.formula):
            mixed = add(*(t for t in summands(context, function) if len(t.free.intersection(variables)) > 1))
            slopes = [tidy(formal(function - mixed, x), smooth_in=variables) for x in variables]
            if found := _checked(context, point, trap, slopes, mixed, Effort.NORMAL):
                yield found
    for guess in _guesses(context, tuple(point), trap)[: None if effort is Effort.GLANCE else _MOST_PURSUED]:
        if found := _checked(context, point, trap, guess, ZERO, effort):
            yield found


@remembered
def _guesses(context: Context, point: tuple[Node, ...], trap: Trap) -> list[tuple[Node, ...]]:
    """One whose cross terms cancel comes first, since its derivative is easiest to judge."""
    found: list[tuple[Node, ...]] = []
    for slopes in islice(
        lyapunov_slopes(context, point, trap), _MOST_DRAWN if len(point) < 3 else _MOST_GUESSES
    ):
        rate = tidy(add(*(slope * f for slope, f in zip(slopes, context.flow.field, strict=True))))
        if any(separations(context, rate, point, conj(trap.formula, context.defined))):
            return [slopes, *found][:_MOST_GUESSES]
        found.append(slopes)
    return found[:_MOST_GUESSES]


def _checked(
    context: Context, point: Sequence[Node], trap: Trap, slopes: Sequence[Node], mixed: Node, effort: Effort
) -> Falling | None:
    flow = context.flow
    if not context.holds(context.smooth(mixed), trap.closure):
        return None
    barriers, steps, definite, proper = [], [], mixed is ZERO, True
    for x, p, slope in zip(flow.state, point, slopes, strict=True):
        if slope.free.intersection(flow.variables) - {x.name}:
            return None
        line = inside(closed(f for f in trap.faces if f.is_affine(flow) and _is_about(context, f, x)))
        if not context.holds(continuous(slope, [x.name]), line):
            line = compare(x, ">")
            if not (trap.is_positive(x) and _is_barrier(context, x, slope)):
                return None
            barriers.append(x)
        rises = conj(substitute(line, {x.name: p}), disj(compare(x, "=", p), compare(slope * (x - p), ">")))
        step = definite and context.prove(
            rises, line, f"The function rises as {x.name} moves from the point:"
        )
        steps += [step] if step else []
        definite = bool(step)
        proper = definite and proper and _grows(context, x, p, slope, line)
    rate = add(*(slope * f for slope, f in zip(slopes, flow.field, strict=True)), context.lie(mixed))
    descent = never_positive(context, tidy(rate), point, conj(trap.formula, context.defined), effort)
    if descent is None:
        return None
    gradient = ", ".join(
        to_text(tidy(s + formal(mixed, x))) for s, x in zip(slopes, flow.variables, strict=True)
    )
    step = theorem(
        "Lyapunov function", f"Take the function with the gradient ({gradient}).", *steps, descent.step
    )
    return Falling(step, tidy(rate), descent.zeros, tuple(barriers), definite, proper)


def falling_sum(context: Context, weights: Mapping[Node, Node], trap: Trap) -> Falling | None:
    """A weighted sum of the variables, if it does not increase in the trap."""
    total = add(*(weight * x for x, weight in weights.items()))
    rate = tidy(context.lie(total))
    says = f"{to_text(total)} does not increase along solutions:"
    where = conj(trap.formula, context.defined)
    step = context.prove(conj(defined(total), compare(rate, "<=")), where, says)
    if step is None:
        return None
    return Falling(step, rate, (distinct_factors(rate),), (), is_definite=False, is_proper=False)


def _is_about(context: Context, face: Face, x: Node) -> bool:
    return face.g.free.intersection(context.flow.variables) == {x.name}


def _is_barrier(context: Context, x: Node, slope: Node) -> bool:
    """The slope is continuous for x > 0, and below -c/x near 0, so that its integral diverges."""
    if not context.holds(continuous(slope, [x.name]), compare(x, ">")):
        return False
    for k in (1, 2, 3):
        scaled = tidy(x**k * slope)
        if context.holds(conj(continuous(scaled, [x.name]), compare(scaled, "<")), compare(x, "=")):
            return True
    # Or x*slope increases, and is negative somewhere.
    scaled = tidy(x * slope)
    increases = conj(context.smooth(scaled), compare(tidy(formal(scaled, x.name), smooth_in=[x.name]), ">="))
    negative = some([x.name], conj(compare(x, ">"), compare(scaled, "<")))
    return context.holds(increases, compare(x, ">")) and bool(context.prove(negative))


def _grows(context: Context, x: Node, p: Node, slope: Node, line: Node) -> bool:
    """Far out the slope, which has the sign of x - p, exceeds c/|x| in size."""
    top, bottom = (degree(part, [x.name]) for part in split_fraction(slope))
    if top is not None and bottom == 0:
        return True
    scaled = tidy(x * slope if line is compare(x, ">") else (x - p) * slope)
    outward = tidy(formal(scaled, x.name), smooth_in=[x.name]) * (x - p)
    far = conj(line, compare(x, ">", p) if line is compare(x, ">") else compare(x, "!=", p))
    return bool(context.prove(conj(context.smooth(scaled), compare(outward, ">=")), far))


def limit_is_the_point(context: Context, point: Sequence[Node], trap: Trap, falling: Falling) -> Step | None:
    return limit_has(context, dict(zip(context.flow.variables, point, strict=True)), trap, falling)


def limit_has(context: Context, values: Mapping[str, Node], trap: Trap, falling: Falling) -> Step | None:
    """LaSalle: a bounded solution tends to an invariant set on which the derivative is zero."""
    size = len(context.flow.variables)
    # A solution does not approach a face from which it moves away.
    receding = [
        face.formula
        for face in trap.faces
        if face.relation == ">"
        and face.g not in falling.barriers
        and context.holds(compare(context.lie(face.g), ">="), trap.formula)
    ]
    known = conj(trap.closure, *(compare(x, ">") for x in falling.barriers), *receding)
    steps: list[Step] = []
    if not goes_on(context, known):
        near = reach(context, trap)
        known, steps = conj(known, near.formula), list(near.steps)
    if not (regular := goes_on(context, known)):
        return None
    zeros = list(falling.zeros) if context.holds(trap.formula, known) else [distinct_factors(falling.rate)]
    steps.append(regular)
    pending = [(sym(name), value) for name, value in values.items()]
    for depth in range(size + 2):
        here = conj(known, *(compare(zero, "=") for zero in zeros))
        for x, p in list(pending):
            says = "On an invariant set where the derivative is zero,"
            effort = Effort.NORMAL if depth in (0, size) else Effort.GLANCE
            step = context.prove(compare(x, "=", p), here, says, effort)
            # The largest and the smallest value of x on the set are taken where x' = 0.
            step = step or context.prove(
                compare(x, "=", p), conj(here, compare(context.lie(x), "=")), says, Effort.GLANCE
            )
            if step:
                pending.remove((x, p))
                steps.append(step)
                zeros += [x - p]
                here = conj(here, compare(x, "=", p))
        if not pending:
            there = conj(*(compare(sym(name), "=", value) for name, value in values.items()))
            return theorem("LaSalle's principle", "On the limit set,", falling.step, *steps, formula=there)
        smooth_zeros = [zero for zero in zeros if context.holds(context.smooth(zero), known)]
        more = [tidy(context.lie(zero)) for zero in smooth_zeros]
        zeros = [zero for zero in dict.fromkeys((*zeros, *more)) if zero is not ZERO]
    return None
