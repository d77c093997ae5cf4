"""Whether an orbit runs from one equilibrium to another."""

from __future__ import annotations

from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import between, defined, every, same, some
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import TRUE, Node, compare, conj, disj, negate, substitute, sym
from symverify._results import say
from symverify._theorems.faces import Knows, faces_of
from symverify._theorems.orbits.curves import Bend, InvariantArc, distinct, flat_coordinates
from symverify._theorems.orbits.lienard import Lienard, suppose_oscillator, suppose_primitive
from symverify._theorems.orbits.trajectories import is_source, is_unreachable
from symverify._theorems.propositions import Connects, GloballyStable, State
from symverify._theorems.spectrum import Spectrum

_PERKO = "Perko, Differential Equations and Dynamical Systems"


def connection_found(
    suppose: Hypotheses, goal: Connects, holds: bool, when: Node, says: str = "", by: str = ""
) -> Proposition:
    """The theorems presume that both points are equilibria."""
    suppose("this flow", goal.flow == suppose.flow and not goal.flow.moves(*goal.start, *goal.end))
    suppose.provided("equilibria", goal.rests)
    suppose.provided("condition", when)
    return suppose.so(goal if holds else ~goal, says, by=by)


@theorem("not an equilibrium", "the definition of a connection", smooth=True)
def moving_ends(suppose: Hypotheses, flow: Flow, start: State, end: State) -> Proposition:
    """Only equilibria can be connected."""
    goal = Connects(flow, start, end)
    suppose.provided("moves", conj(defined(*start, *end), negate(goal.rests)))
    return suppose.so(~goal, "One point is no equilibrium.")


@theorem("linearisation", f"{_PERKO}, 2.9 and 2.14", smooth=True)
def unreachable(
    suppose: Hypotheses, flow: Flow, goal: Connects, at_start: bool, integral: Premise = None
) -> Proposition:
    """No orbit comes from a sink or a centre, and none tends to a source or a centre."""
    when = is_unreachable(suppose, goal.start if at_start else goal.end, integral, backward=at_start)
    if integral:
        return connection_found(suppose, goal, False, when, "The point is a centre.", by="first integral")
    says = "No orbit comes from a sink." if at_start else "No orbit tends to a source."
    return connection_found(suppose, goal, False, when, says, by="sink" if at_start else "source")


@theorem("invariant curve", f"{_PERKO}, 2.2", smooth=True)
def joined_by_a_curve(suppose: Hypotheses, flow: Flow, goal: Connects, bend: Bend | None) -> Proposition:
    """An invariant arc along which the field runs from the start to the end is an orbit."""
    arc = InvariantArc(suppose, goal.start, goal.end, bend)
    return connection_found(suppose, goal, True, conj(distinct(goal.start, goal.end), arc.joins), by=arc.by)


@theorem("one dimension", "solutions of a scalar equation are monotone")
def not_joined_on_a_line(suppose: Hypotheses, flow: Flow, goal: Connects) -> Proposition:
    """On a line, no orbit returns to its start or passes a point at which the field stops it."""
    suppose("one variable", len(flow.variables) == 1)
    blocked = InvariantArc(suppose, goal.start, goal.end, None).blocked(from_start=False)
    return connection_found(
        suppose, goal, False, disj(same(goal.start, goal.end), blocked), "Solutions are monotone."
    )


@theorem("invariant plane", f"{_PERKO}, 2.7")
def confined_to_a_plane(suppose: Hypotheses, flow: Flow, goal: Connects) -> Proposition:
    """An orbit off an invariant plane x = 0 cannot come from a point of it near which |x| falls."""
    start, jacobian = goal.start, flow.jacobian_at(goal.start)
    confined = (
        conj(compare(start[i], "="), compare(jacobian[i][i], "<"), compare(goal.end[i], "!="))
        for i in flat_coordinates(suppose.knows, flow)
    )
    says = "The orbits at one point keep to an invariant coordinate plane, which does not hold the other."
    return connection_found(suppose, goal, False, conj(flow.at(flow.smooth, start), disj(*confined)), says)


def leaves_for(knows: Knows, flow: Flow, start: State, region: Node) -> Node:
    """The start is a source at the origin, or lies on one face x = 0 with a single unstable direction."""
    jacobian, leaving = flow.jacobian_at(start), []
    for i in flat_coordinates(knows, flow):
        others = [
            [entry for j, entry in enumerate(row) if j != i] for k, row in enumerate(jacobian) if k != i
        ]
        walls = [face.g for face in faces_of(region, flow)[0] if face.g is not flow.state[i]]
        near = conj(*(conj(flow.is_smooth(g), compare(g, ">")) for g in walls))
        if others and knows(region, conj(near, compare(flow.state[i], ">"))):
            saddle = conj(compare(start[i], "="), compare(jacobian[i][i], ">"), Spectrum(others).all_left)
            leaving.append(conj(saddle, flow.at(conj(near, flow.smooth), start)))
    if knows(region, conj(*(compare(x, ">") for x in flow.state))):
        leaving.append(conj(is_source(flow, start), *(compare(x, "=") for x in start)))
    return disj(*leaving)


@theorem("unstable manifold", f"{_PERKO}, 2.7")
def into_the_basin(
    suppose: Hypotheses, flow: Flow, goal: Connects, region: Node, attracts: Premise
) -> Proposition:
    """An orbit that leaves the start into a region that the end attracts joins them."""
    suppose.fact("attracts", attracts, GloballyStable(flow, region, goal.end))
    when = conj(leaves_for(suppose.knows, flow, goal.start, region), distinct(goal.start, goal.end))
    return connection_found(
        suppose, goal, True, when, "An orbit leaves the start into a region that the end attracts."
    )


def _heights(
    suppose: Hypotheses, goal: Connects, lienard: Fact[Lienard], potential: Node
) -> tuple[Lienard, Node, Node, Node]:
    """The form, the potential above its value at the start, and the two points' positions."""
    form = suppose_oscillator(suppose, lienard)
    suppose_primitive(suppose, form, potential, form.restoring)
    a, b = (suppose.flow.at(sym(form.x), point) for point in (goal.start, goal.end))
    return form, tidy(potential - substitute(potential, {form.x: a})), a, b


@theorem("energy", f"{_PERKO}, 2.14")
def energy_balance(
    suppose: Hypotheses, flow: Flow, goal: Connects, lienard: Fact[Lienard], potential: Node, side: int
) -> Proposition:
    """For x'' = -g(x) + f(x)*x' the energy has the rate f*x'^2: it falls, rises or stays, by the `side` of
    -f.
    """
    form, height, _, b = _heights(suppose, goal, lienard, potential)
    rise, x = substitute(height, {form.x: b}), [form.x]
    if side == 0:
        when = conj(every(x, TRUE, compare(form.growth, "=")), compare(rise, "!="))
        return connection_found(
            suppose, goal, False, when, "The energy is conserved, and differs at the two points."
        )
    # An analytic f that keeps its sign and is not zero at one point vanishes on no interval.
    loses = compare(side * form.growth, "<")
    when = conj(
        every(x, negate(loses), compare(form.growth, "=")), some(x, loses), compare(side * rise, ">=")
    )
    says = "The energy {} along every orbit, which its values at the two points contradict."
    return connection_found(suppose, goal, False, when, say(says, say("falls") if side > 0 else say("rises")))


@theorem("first integral", f"{_PERKO}, 2.14")
def level_curve(
    suppose: Hypotheses, flow: Flow, goal: Connects, lienard: Fact[Lienard], potential: Node, holds: bool
) -> Proposition:
    """Without friction x'^2 = -2*height on the level of the start: the orbit runs until the next zero of
    that.
    """
    form, height, a, b = _heights(suppose, goal, lienard, potential)
    suppose("no friction", is_zero(form.growth))
    x, turn = sym(form.x), suppose.fresh("c")

    def well(far: Node) -> Node:
        inside = disj(between(a, x, far, strict=True), between(far, x, a, strict=True))
        level = compare(substitute(height, {form.x: far}), "=")
        return conj(compare(a, "!=", far), level, every([form.x], inside, compare(height, "<")))

    loop = some([turn.name], conj(well(turn), compare(substitute(form.restoring, {form.x: turn}), "!=")))
    when = loop if is_zero(a - b) else disj(well(b), conj(compare(a, "=", b), loop))
    says = "The energy is conserved, so an orbit is a piece of a level curve without equilibria."
    return connection_found(suppose, goal, holds, when if holds else negate(when), says)
