"""Where the solution from one start goes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction

from symverify._kernel.algebra.terms import is_zero, per_capita, tidy
from symverify._kernel.analysis.limits import tends_to_infinity
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import between, every, same
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, Unmet, theorem
from symverify._language.tree import INFINITY, TRUE, ZERO, Node, add, call, compare, conj, disj, negate
from symverify._theorems.faces import Face, Knows, inside, is_tame
from symverify._theorems.orbits.counts import no_cycles
from symverify._theorems.orbits.curves import Bend, InvariantArc, distinct, flat_coordinates, on_planes
from symverify._theorems.orbits.first_integrals import Integrable, planar_determinant, planar_source
from symverify._theorems.orbits.lienard import Lienard, suppose_primitive
from symverify._theorems.orbits.poincare_bendixson import TrappingRegion, suppose_trap
from symverify._theorems.propositions import GloballyStable, Invariant, State, TendsTo
from symverify._theorems.regions.crossing import leaves_by_an_axis
from symverify._theorems.spectrum import Spectrum

_PERKO = "Perko, Differential Equations and Dynamical Systems"
_UNIQUENESS = f"{_PERKO}, 2.2"


def limit_found(
    suppose: Hypotheses,
    goal: TendsTo,
    holds: bool,
    when: Node,
    says: str = "",
    formula: Node | None = None,
    by: str = "",
) -> Proposition:
    """The theorems presume that the solution exists, and that the end is an equilibrium."""
    flow = suppose.flow
    suppose("this flow", goal.flow == flow and not flow.moves(*goal.start, *goal.end or ()))
    suppose.provided("exists", conj(goal.exists, flow.at(flow.rests, goal.end) if goal.end else TRUE))
    suppose.provided("condition", when)
    return suppose.so(goal if holds else ~goal, says, formula, by=by)


def _end(goal: TendsTo) -> State:
    if goal.end is None:
        raise Unmet("a point")
    return goal.end


@theorem("not an equilibrium", f"{_PERKO}, 3.2", smooth=True)
def moving_end(suppose: Hypotheses, flow: Flow, start: State, end: State) -> Proposition:
    """A solution can tend only to a point where the field vanishes."""
    goal = TendsTo(flow, start, end)
    suppose.provided("moves", conj(goal.exists, flow.at(conj(flow.continuous, negate(flow.rests)), end)))
    return suppose.so(~goal, "A solution can tend only to a point where the field vanishes.")


@theorem("equilibrium", _UNIQUENESS, smooth=True)
def resting_start(
    suppose: Hypotheses, flow: Flow, start: State, end: State | None, holds: bool
) -> Proposition:
    """An equilibrium is a solution; where the field is smooth, the only one from there."""
    goal = TendsTo(flow, start, end)
    suppose.provided("rests", conj(goal.exists, flow.at(flow.rests, start)))
    if holds:
        suppose.provided("the end", conj(same(start, _end(goal)), flow.at(flow.smooth, start)))
    elif end:
        suppose.provided("not the end", distinct(start, end))
    return suppose.so(goal if holds else ~goal, "The start is an equilibrium.")


@theorem("invariant plane", _UNIQUENESS, smooth=True)
def held_apart(suppose: Hypotheses, flow: Flow, start: State, end: State) -> Proposition:
    """A solution on an invariant coordinate plane tends to no point off it."""
    goal, flat = TendsTo(flow, start, end), flat_coordinates(suppose.knows, flow)
    apart = disj(*(conj(compare(start[i], "="), compare(end[i], "!=")) for i in flat))
    suppose.provided("apart", conj(goal.exists, apart))
    return suppose.so(
        ~goal, "The solution keeps to an invariant coordinate plane, which does not hold the point."
    )


def within_planes(knows: Knows, goal: TendsTo) -> TendsTo:
    """On the invariant coordinate planes that hold the start, if they hold the end too."""
    flow, kept = on_planes(knows, goal.flow, tuple(map(tidy, goal.start)))
    if goal.end and any(tidy(x) is not ZERO for i, x in enumerate(goal.end) if i not in kept):
        return goal
    return TendsTo(flow, tuple(goal.start[i] for i in kept), goal.end and tuple(goal.end[i] for i in kept))


@theorem(source=_UNIQUENESS)
def on_its_planes(suppose: Hypotheses, flow: Flow, goal: TendsTo, fact: Fact) -> Proposition:
    """A solution that starts on invariant coordinate planes is one of the flow within them."""
    suppose("this flow", goal.flow == flow)
    suppose.provided("exists", goal.exists)
    return suppose.same("on the planes", fact, within_planes(suppose.knows, goal), goal)


@theorem("one dimension", "solutions of a scalar equation are monotone", smooth=True)
def scalar_limit(suppose: Hypotheses, flow: Flow, goal: TendsTo) -> Proposition:
    """On a line no solution tends to a cycle, and one that leaves a point never returns."""
    suppose("one variable", len(flow.variables) == 1)
    if goal.end is None:
        return limit_found(suppose, goal, False, TRUE, "The solution is monotone.")
    leaves = flow.at(leaves_by_an_axis(flow, compare(flow.state[0], "=")), goal.start)
    says = "One solution leaves the point, and being monotone never returns."
    return limit_found(
        suppose, goal, False, conj(same(goal.start, goal.end), leaves), says, by="non-uniqueness"
    )


@theorem("invariant curve", _UNIQUENESS)
def along_a_curve(
    suppose: Hypotheses, flow: Flow, goal: TendsTo, bend: Bend | None, holds: bool
) -> Proposition:
    """On an invariant curve, a solution gets to the end just if nothing on the way stops it."""
    arc = InvariantArc(suppose, goal.start, _end(goal), bend)
    if not holds:
        suppose("unique", arc.on(flow.smooth), on=arc.on(flow.defined))
    when = conj(distinct(goal.start, _end(goal)), arc.leads if holds else arc.blocked(from_start=True))
    return limit_found(suppose, goal, holds, when, by=arc.by)


def is_source(flow: Flow, point: State, *, backward: bool = False) -> Node:
    """No other solution tends to it; with `backward`, none comes from it."""
    spectrum = Spectrum(flow.jacobian_at(point))
    return conj(flow.at(flow.smooth, point), spectrum.all_left if backward else spectrum.all_right)


def is_unreachable(suppose: Hypotheses, point: State, integral: Premise, backward: bool = False) -> Node:
    """It is a source; or, given a first integral, a strict extremum of that, and so a centre."""
    flow = suppose.flow
    if integral is None:
        return is_source(flow, point, backward=backward)
    there = inner(suppose.fact("integral", integral, Integrable).region, flow.variables)
    return flow.at(conj(there, compare(planar_determinant(flow), ">")), point)


@theorem("source", f"{_PERKO}, 2.9 and 2.14", smooth=True)
def repelling_end(suppose: Hypotheses, flow: Flow, goal: TendsTo, integral: Premise = None) -> Proposition:
    """No other solution tends to a source, or to a centre."""
    when = conj(is_unreachable(suppose, _end(goal), integral), distinct(goal.start, _end(goal)))
    says = "The point is a centre." if integral else "No other solution tends to a source."
    return limit_found(suppose, goal, False, when, says, by="first integral" if integral else "")


def growth_rates(knows: Knows, flow: Flow) -> dict[int, Node]:
    """Coordinates with x' = x*F, F continuous: then log x has the derivative F, and x stays positive."""
    rates = enumerate(per_capita(f, x) for x, f in zip(flow.variables, flow.field, strict=True))
    return {i: rate for i, rate in rates if rate and knows(flow.is_continuous(rate), flow.defined)}


@theorem("invasion", "Hofbauer and Sigmund, Evolutionary Games and Population Dynamics, 12.2", smooth=True)
def invasion(suppose: Hypotheses, flow: Flow, goal: TendsTo) -> Proposition:
    """A positive coordinate that grows near a point cannot tend to zero there."""
    end = _end(goal)
    grows = (
        conj(
            compare(end[i], "="),
            compare(goal.start[i], ">"),
            flow.at(conj(flow.defined, compare(rate, ">")), end),
        )
        for i, rate in growth_rates(suppose.knows, flow).items()
    )
    return limit_found(
        suppose, goal, False, disj(*grows), "A coordinate that vanishes at the point grows near it."
    )


@theorem("invasion", "Hofbauer and Sigmund, Evolutionary Games and Population Dynamics, 12.2")
def slow_invasion(
    suppose: Hypotheses, flow: Flow, goal: TendsTo, i: int, other: Node, radius: Fraction
) -> Proposition:
    """If log x plus a smooth function does not fall near the point, x cannot tend to zero there."""
    end, rates = _end(goal), growth_rates(suppose.knows, flow)
    suppose("absent", i in rates and conj(compare(end[i], "="), compare(goal.start[i], ">")))
    suppose("smooth", radius > 0 and flow.is_smooth(other))
    positive = (compare(flow.state[j], ">") for j in rates if suppose.knows(compare(goal.start[j], ">")))
    near = conj(
        *(between(c - radius, x, c + radius) for x, c in zip(flow.state, end, strict=True)), *positive
    )
    suppose("rises", compare(rates[i] + flow.lie(other), ">="), on=conj(near, flow.defined))
    says = "Near the point this function does not fall, though it would have to tend to -oo:"
    return limit_found(suppose, goal, False, TRUE, says, call("log", flow.state[i]) + other)


def repels_from(flow: Flow, goal: TendsTo, u: Node) -> Node:
    """If u' = k*u with a smooth k: that k is positive at the end, and u not zero at the start."""
    growth = add(*(formal(flow.lie(u), x) * formal(u, x) for x in flow.variables))
    return conj(compare(flow.at(growth, _end(goal)), ">"), compare(flow.at(u, goal.start), "!="))


@theorem("invariant plane", "Hartman, Ordinary Differential Equations, III.1 (Grönwall's lemma)")
def off_a_repelling_plane(suppose: Hypotheses, flow: Flow, goal: TendsTo, weights: State) -> Proposition:
    """An affine u with u' = k*u and k > 0 at the point, where u vanishes, cannot tend to 0 unless it is 0."""
    u = add(*(w * (x - c) for w, x, c in zip(weights, flow.state, _end(goal), strict=True)))
    suppose("smooth", not flow.moves(*weights) and flow.smooth)
    suppose("invariant", compare(flow.lie(u), "="), on=compare(u, "="))
    says = "The start lies off an invariant plane that repels near the point:"
    return limit_found(suppose, goal, False, repels_from(flow, goal, u), says, compare(u, "="))


@theorem("Poincaré-Bendixson", f"{_PERKO}, 3.7")
def spirals_to_a_cycle(
    suppose: Hypotheses, flow: Flow, goal: TendsTo, trap: Fact[TrappingRegion]
) -> Proposition:
    """In a trap whose equilibria are sources, every other solution tends to a periodic orbit."""
    region = suppose_trap(suppose, trap, planar_source).region
    says = "The limit set holds no equilibrium, so it is a periodic orbit."
    return limit_found(
        suppose, goal, goal.end is None, flow.at(conj(region, negate(flow.rests)), goal.start), says
    )


def only_rest(goal: TendsTo) -> Callable[[Flow], Node]:
    return lambda flow: conj(same(flow.state, _end(goal)), compare(planar_determinant(flow), ">"))


@theorem("Poincaré-Bendixson", f"{_PERKO}, 3.7")
def spirals_to_a_point(
    suppose: Hypotheses, flow: Flow, goal: TendsTo, trap: Fact[TrappingRegion], acyclic: Premise
) -> Proposition:
    """In a trap without periodic orbits, whose only equilibrium has the index 1, every solution tends to
    that.
    """
    region = suppose_trap(suppose, trap, only_rest(goal)).region
    suppose.fact("no cycle", acyclic, no_cycles(flow, region))
    says = "There is no periodic orbit and no loop, so the only equilibrium is the limit set."
    return limit_found(suppose, goal, True, flow.at(region, goal.start), says)


@theorem(source=f"{_PERKO}, 3.2")
def no_cycle_to_tend_to(
    suppose: Hypotheses,
    flow: Flow,
    goal: TendsTo,
    faces: Sequence[Face],
    invariant: Premise,
    acyclic: Premise,
) -> Proposition:
    """A periodic orbit that a solution tends to lies in each closed set that holds the solution."""
    suppose("closed", goal.end is None and all(not face.is_open and is_tame(face.g) for face in faces))
    suppose.fact("invariant", invariant, Invariant(flow, inside(faces)))
    suppose.fact("no cycle", acyclic, no_cycles(flow, inside(faces)))
    return limit_found(
        suppose, goal, False, flow.at(inside(faces), goal.start), "There is no periodic orbit to tend to."
    )


@theorem(smooth=True)
def in_the_basin(
    suppose: Hypotheses, flow: Flow, goal: TendsTo, region: Node, attracts: Premise
) -> Proposition:
    """A solution from a region that the end attracts tends to it."""
    suppose.fact("attracts", attracts, GloballyStable(flow, region, _end(goal)))
    return limit_found(suppose, goal, True, flow.at(region, goal.start))


@theorem("first integral", f"{_PERKO}, 2.14")
def periodic_itself(
    suppose: Hypotheses, flow: Flow, goal: TendsTo, lienard: Fact[Lienard], potential: Node
) -> Proposition:
    """Without friction the energy is conserved; in a single well with infinite walls its level curves are
    closed.

    For x' = p(x)*(h - y) and y' = y*g(x) with a constant h > 0, the energy is y - h*log(y) plus the integral
    of g/p.
    """
    form = suppose.fact("form", lienard, Lienard)
    x, h, force = form.x, form.nullcline, tidy(form.restoring / form.orientation)
    region = TRUE if h is None else conj(*(compare(y, ">") for y in flow.state))
    suppose("smooth", form.region is region and flow.smooth, on=region)
    suppose("no friction", is_zero(form.growth) and form.drag is ZERO)
    suppose("constant nullcline", h is None or (x not in h.free and compare(h, ">")))
    suppose_primitive(suppose, form, potential, force)
    ends = ((-INFINITY if h is None else ZERO, 1), (INFINITY, -1))
    well = every([x], conj(form.interval, compare(force, "=")), compare(form.slope(force), ">"))
    walls = (tends_to_infinity(potential, x, end, side, suppose.known) for end, side in ends)
    suppose("single well", conj(well, *walls), says="The potential is a single well with infinite walls:")
    moving = flow.at(conj(region, negate(flow.rests)), goal.start)
    return limit_found(suppose, goal, goal.end is None, moving, "The solution is periodic itself.")
