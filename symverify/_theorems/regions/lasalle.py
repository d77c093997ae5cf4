"""Lyapunov functions and LaSalle's invariance principle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from symverify._kernel.algebra.terms import degree, distinct_factors, split_fraction, tidy
from symverify._kernel.calculus.derivatives import continuous, formal, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import pinned, some
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.text import to_text
from symverify._language.tree import TRUE, ZERO, Node, add, compare, conj, disj, substitute, sym
from symverify._results import say
from symverify._theorems.faces import Trap, closed, inside
from symverify._theorems.propositions import State
from symverify._theorems.regions.boundedness import bounded_in
from symverify._theorems.regions.continuation import Confined, GoesOn, goes_on
from symverify._theorems.regions.definiteness import suppose_not_positive
from symverify._theorems.regions.growth import Sizes
from symverify._theorems.regions.limit_sets import LimitSet

_LASALLE = "LaSalle (1960); Khalil, Nonlinear Systems, 4.2"
Values = tuple[tuple[str, Node], ...]  # of some of the variables


@dataclass(frozen=True)
class Falling(Proposition):
    """The faces are smooth. Some function does not increase in the trap, and is bounded below on its bounded
    parts.
    """

    trap: Trap
    rate: Node
    zeros: tuple[Node, ...]  # they vanish where, in the trap, the rate does
    barriers: tuple[Node, ...] = ()  # variables at whose value 0 it tends to infinity
    minimum: State | None = None  # where it has a strict one over the trap
    is_proper: bool = False  # it tends to infinity with each variable


@dataclass(frozen=True)
class LimitOrbit(Proposition):
    """A bounded solution in the trap lasts, and a part of its limit set has the `values`. If the field is
    smooth on the limit set, that part holds a whole orbit.
    """

    trap: Trap
    values: Values


def visits(flow: Flow, trap: Trap, point: Sequence[Node]) -> LimitOrbit:
    """The point lies in the limit set of each bounded solution in the trap."""
    return LimitOrbit(flow, trap, tuple(zip(flow.variables, point, strict=True)))


def rate_of(flow: Flow, slopes: Sequence[Node], mixed: Node = ZERO) -> Node:
    return tidy(add(*(slope * f for slope, f in zip(slopes, flow.field, strict=True)), flow.lie(mixed)))


@theorem("Lyapunov function", "Khalil, Nonlinear Systems, 4.1", smooth=True)
def lyapunov(
    suppose: Hypotheses,
    flow: Flow,
    trap: Trap,
    point: State,
    slopes: Sequence[Node],
    mixed: Node,
    descent: Premise,
    poles: Sequence[tuple[Node, int]] = (),
) -> Falling:
    """The function is the sum of the integrals of the slopes, each in one variable, and a `mixed` part.

    In the variables that have `poles`, of those orders, it tends to infinity at 0.
    """
    suppose("regular trap", trap.is_regular(flow))
    suppose("smooth", flow.is_smooth(mixed), on=trap.closure)
    suppose(
        "separate",
        all(s.free.intersection(flow.variables) <= {x} for s, x in zip(slopes, flow.variables, strict=True)),
    )
    barriers = {x: order for x, order in poles if trap.is_positive(x) and x in flow.state}
    lines = [compare(x, ">") if x in barriers else range_of(flow, trap, x) for x in flow.state]
    for x, slope, line in zip(flow.state, slopes, lines, strict=True):
        suppose("continuous", continuous(slope, [x.name]), on=line)
        if x in barriers:
            _suppose_barrier(suppose, x, slope, barriers[x])
    rate = rate_of(flow, slopes, mixed)
    zeros = suppose_not_positive(suppose, descent, rate, conj(trap.formula, flow.defined))
    parts = list(zip(flow.state, point, slopes, lines, strict=True))
    definite = mixed is ZERO and not flow.moves(*point) and all(_rises(suppose, *part) for part in parts)
    proper = definite and all(_grows(suppose, *part) for part in parts)
    gradient = ", ".join(
        to_text(tidy(s + formal(mixed, x))) for s, x in zip(slopes, flow.variables, strict=True)
    )
    found = Falling(flow, trap, rate, zeros, tuple(barriers), point if definite else None, proper)
    return suppose.so(found, say("Take the function with the gradient {}.", f"({gradient})"))


def range_of(flow: Flow, trap: Trap, x: Node) -> Node:
    return inside(closed(f for f in trap.faces if f.is_affine(flow) and f.is_about(flow, x)))


def has_a_pole(x: Node, slope: Node, order: int) -> Node:
    """To be read at x = 0."""
    scaled = tidy(x**order * slope)
    return conj(continuous(scaled, [x.name]), compare(scaled, "<"))


def _suppose_barrier(suppose: Hypotheses, x: Node, slope: Node, order: int) -> None:
    """The slope is below -c/x near 0, so that its integral diverges. Order 0 is any other singularity."""
    if order > 0:
        suppose("negative pole", has_a_pole(x, slope, order), on=compare(x, "="))
        return
    scaled, positive = tidy(x * slope), compare(x, ">")
    increases = compare(tidy(formal(scaled, x.name), smooth_in=[x.name]), ">=")
    suppose("increases", conj(smooth(scaled, [x.name]), increases), on=positive)
    suppose("negative", some([x.name], conj(positive, compare(scaled, "<"))), says="")


def _rises(suppose: Hypotheses, x: Node, p: Node, slope: Node, line: Node) -> bool:
    rises = conj(substitute(line, {x.name: p}), disj(compare(x, "=", p), compare(slope * (x - p), ">")))
    return suppose.knows(rises, line, say("The function rises as {} moves from the point:", x))


def _grows(suppose: Hypotheses, x: Node, p: Node, slope: Node, line: Node) -> bool:
    """Far out the slope, which has the sign of x - p, exceeds c/|x| in size."""
    top, bottom = (degree(part, [x.name]) for part in split_fraction(slope))
    if top is not None and bottom == 0:
        return True
    scaled = tidy(x * slope if line is compare(x, ">") else (x - p) * slope)
    outward = tidy(formal(scaled, x.name), smooth_in=[x.name]) * (x - p)
    far = conj(line, compare(x, ">", p) if line is compare(x, ">") else compare(x, "!=", p))
    return suppose.knows(conj(smooth(scaled, [x.name]), compare(outward, ">=")), far, "")


@theorem("Lyapunov function", "Khalil, Nonlinear Systems, theorem 4.2", smooth=True)
def compact_sublevels(suppose: Hypotheses, flow: Flow, falling: Fact[Falling]) -> Sizes:
    """Solutions are bounded if a function that tends to infinity does not increase along them."""
    known = suppose.fact("falling", falling, Falling, earlier=True)
    suppose("proper", known.is_proper)
    return suppose.so(bounded_in(flow, known.trap), "Its sublevel sets are compact.")


@theorem("LaSalle's principle", _LASALLE, smooth=True)
def lasalle(suppose: Hypotheses, flow: Flow, falling: Fact[Falling], confined: Fact[Confined]) -> LimitSet:
    """The derivative of the function is zero on the limit set of a bounded solution."""
    known, kept = suppose.fact("falling", falling, Falling), suppose.fact("confined", confined, Confined)
    trap = known.trap
    suppose("same trap", kept.trap == trap and kept.for_ever)
    # A solution does not approach a barrier, nor a face from which it moves away.
    apart = (
        f
        for f in trap.faces
        if f.relation == ">"
        and (f.g in known.barriers or suppose.knows(compare(flow.lie(f.g), ">="), trap.formula))
    )
    near = Trap((*kept.near.faces, *apart))
    suppose.fact("goes on", goes_on(suppose, near.formula), GoesOn(flow, near.formula))
    zeros = known.zeros if suppose.knows(trap.formula, near.formula) else (distinct_factors(known.rate),)
    return LimitSet(flow, trap, near, near.faces).vanishing(*zeros)


@theorem(source=_LASALLE, smooth=True)
def derivatives_vanish(suppose: Hypotheses, flow: Flow, limits: Fact[LimitSet]) -> LimitSet:
    """The limit sets of a continuous field are invariant. So if a smooth function is zero on one, its
    derivative is.
    """
    known = suppose.fact("limit set", limits, LimitSet)
    suppose("continuous", flow.continuous, on=known.near.formula)
    zeros = (face.g for face in known.faces if face.relation == "=" and face not in known.near.faces)
    return known.vanishing(
        *(tidy(flow.lie(z)) for z in zeros if suppose.knows(flow.is_smooth(z), known.near.formula))
    )


@theorem(source=_LASALLE, smooth=True)
def pinned_down(
    suppose: Hypotheses, flow: Flow, limits: Fact[LimitSet], x: Node, value: Node, turning: bool
) -> LimitSet:
    """On a compact invariant set, the largest and the smallest value of x are taken where it is `turning`."""
    known = suppose.fact("limit set", limits, LimitSet)
    suppose("constant value", x in flow.state and not flow.moves(value))
    suppose("continuous", not turning or flow.continuous, on=known.near.formula)
    here = conj(inside(known.faces), compare(flow.lie(x), "=") if turning else TRUE)
    says = "On an invariant set where the derivative is zero,"
    suppose("value", compare(x, "=", value), on=here, says=says)
    return known.vanishing(x - value)


@theorem(source=_LASALLE, smooth=True)
def limit_values(suppose: Hypotheses, flow: Flow, limits: Fact[LimitSet], values: Values) -> LimitOrbit:
    """A limit set is not empty, so some part of it has the values that all of it has."""
    known = suppose.fact("limit set", limits, LimitSet)
    suppose("values", conj(*(compare(sym(x) - p, "=") for x, p in values)), on=inside(known.faces), says="")
    return suppose.so(LimitOrbit(flow, known.trap, values), "On the limit set,", pinned(dict(values)))
