"""Lyapunov functions and LaSalle's invariance principle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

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

_LASALLE = "LaSalle (1960); Khalil, Nonlinear Systems, 4.2"
Values = tuple[tuple[str, Node], ...]  # of some of the variables


@dataclass(frozen=True)
class Falling(Proposition):
    """Some function does not increase in the trap, and is bounded below on its bounded parts."""

    trap: Trap
    rate: Node
    zeros: tuple[Node, ...]  # they vanish where, in the trap, the rate does
    barriers: tuple[Node, ...] = ()  # variables at whose value 0 it tends to infinity
    minimum: State | None = None  # where it has a strict one over the trap
    is_proper: bool = False  # it tends to infinity with each variable


@dataclass(frozen=True)
class Resting(Proposition):
    """A bounded solution in the trap lasts. Its limit set is invariant, lies `there`, and the `zeros` are
    0.
    """

    trap: Trap
    there: Node
    zeros: tuple[Node, ...]

    @property
    def formula(self) -> Node:
        return conj(self.there, *(compare(zero, "=") for zero in self.zeros))


@dataclass(frozen=True)
class LimitOrbit(Proposition):
    """A bounded solution in the trap lasts, and its limit set holds a whole orbit that has the `values`."""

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
) -> Falling:
    """The function is the sum of the integrals of the slopes, each in one variable, and a `mixed` part."""
    suppose("regular trap", trap.is_regular(flow))
    suppose("smooth", flow.is_smooth(mixed), on=trap.closure)
    suppose(
        "separate",
        all(s.free.intersection(flow.variables) <= {x} for s, x in zip(slopes, flow.variables, strict=True)),
    )
    barriers, lines = [], []
    for x, slope in zip(flow.state, slopes, strict=True):
        lines.append(inside(closed(f for f in trap.faces if f.is_affine(flow) and f.is_about(flow, x))))
        if not suppose.knows(continuous(slope, [x.name]), lines[-1]):
            suppose("barrier", trap.is_positive(x) and _is_barrier(suppose, x, slope))
            barriers.append(x)
            lines[-1] = compare(x, ">")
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


def _is_barrier(suppose: Hypotheses, x: Node, slope: Node) -> bool:
    """The slope is continuous for x > 0, and below -c/x near 0, so that its integral diverges."""
    if not suppose.knows(continuous(slope, [x.name]), compare(x, ">")):
        return False
    for scaled in (tidy(x**k * slope) for k in (1, 2, 3)):
        if suppose.knows(conj(continuous(scaled, [x.name]), compare(scaled, "<")), compare(x, "=")):
            return True
    # Or x*slope increases, and is negative somewhere.
    scaled = tidy(x * slope)
    increases = conj(
        smooth(scaled, [x.name]), compare(tidy(formal(scaled, x.name), smooth_in=[x.name]), ">=")
    )
    negative = some([x.name], conj(compare(x, ">"), compare(scaled, "<")))
    return suppose.knows(increases, compare(x, ">")) and suppose.knows(negative, says="")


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


@theorem(source=_LASALLE, smooth=True)
def falling_function(suppose: Hypotheses, flow: Flow, trap: Trap, function: Node) -> Falling:
    """A function that is smooth everywhere, and does not increase in the trap."""
    rate, says = tidy(flow.lie(function)), say("{} does not increase along solutions:", function)
    suppose("smooth", flow.is_smooth(function))
    suppose("falls", compare(rate, "<="), on=conj(trap.formula, flow.defined), says=says)
    return Falling(flow, trap, rate, (distinct_factors(rate),))


@theorem("Lyapunov function", "Khalil, Nonlinear Systems, theorem 4.2", smooth=True)
def compact_sublevels(suppose: Hypotheses, flow: Flow, falling: Fact[Falling]) -> Sizes:
    """Solutions are bounded if a function that tends to infinity does not increase along them."""
    known = suppose.fact("falling", falling, Falling, earlier=True)
    suppose("proper", known.is_proper)
    return suppose.so(bounded_in(flow, known.trap), "Its sublevel sets are compact.")


@theorem(source=_LASALLE, smooth=True)
def lasalle(suppose: Hypotheses, flow: Flow, falling: Fact[Falling], confined: Fact[Confined]) -> Resting:
    """A bounded solution tends to an invariant set on which the derivative of the function is zero."""
    known, near = suppose.fact("falling", falling, Falling), suppose.fact("confined", confined, Confined)
    trap = known.trap
    suppose("same trap", near.trap == trap and near.for_ever)
    # A solution does not approach a face from which it moves away.
    open_faces = (f for f in trap.faces if f.relation == ">" and f.g not in known.barriers)
    receding = (
        f
        for f in open_faces
        if suppose.knows(conj(flow.is_smooth(f.g), compare(flow.lie(f.g), ">=")), trap.formula)
    )
    there = conj(near.near.formula, *(compare(x, ">") for x in known.barriers), inside(receding))
    suppose.fact("goes on", goes_on(suppose, there), GoesOn(flow, there))
    zeros = known.zeros if suppose.knows(trap.formula, there) else (distinct_factors(known.rate),)
    return Resting(flow, trap, there, zeros)


@theorem(source=_LASALLE, smooth=True)
def derivatives_vanish(suppose: Hypotheses, flow: Flow, resting: Fact[Resting]) -> Resting:
    """On an invariant set where a smooth function is zero, so is its derivative."""
    known = suppose.fact("resting", resting, Resting)
    more = [tidy(flow.lie(z)) for z in known.zeros if suppose.knows(flow.is_smooth(z), known.there)]
    return replace(known, zeros=tuple(z for z in dict.fromkeys((*known.zeros, *more)) if z is not ZERO))


@theorem(source=_LASALLE, smooth=True)
def pinned_down(
    suppose: Hypotheses, flow: Flow, resting: Fact[Resting], x: Node, value: Node, turning: bool
) -> Resting:
    """On a compact invariant set, the largest and the smallest value of x are taken where it is `turning`."""
    known = suppose.fact("resting", resting, Resting)
    suppose("constant value", x in flow.state and not flow.moves(value))
    here = conj(known.formula, compare(flow.lie(x), "=") if turning else TRUE)
    suppose(
        "value", compare(x, "=", value), on=here, says="On an invariant set where the derivative is zero,"
    )
    return replace(known, zeros=(*known.zeros, x - value))


@theorem("LaSalle's principle", _LASALLE, smooth=True)
def lasalle_limit(suppose: Hypotheses, flow: Flow, resting: Fact[Resting], values: Values) -> LimitOrbit:
    """Each orbit of the limit set has the values that all of it has."""
    known = suppose.fact("resting", resting, Resting)
    suppose("values", all(sym(x) - p in known.zeros for x, p in values))
    return suppose.so(LimitOrbit(flow, known.trap, values), "On the limit set,", pinned(dict(values)))
