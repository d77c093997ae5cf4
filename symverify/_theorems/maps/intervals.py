"""Global stability for a map of an interval."""

from __future__ import annotations

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Map
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, theorem
from symverify._language.tree import ONE, Node, compare, conj, disj
from symverify._results import say
from symverify._theorems.propositions import AsymptoticallyStable, GloballyStable
from symverify._theorems.regions.invariance import Trapped

_SEDAGHAT = "Coppel (1955); Sedaghat, Nonlinear Difference Equations, 2.1"


def _towards(
    suppose: Hypotheses, flow: Map, trapped: Fact[Trapped], p: Node, stable: Premise
) -> tuple[GloballyStable, Node]:
    """On an invariant interval, each step nears the point. That is stable, or has no other neighbours."""
    known = suppose.fact("trapped", trapped, Trapped, earlier=True)
    interval, x, f = known.trap.formula, flow.state[0], flow.field[0]
    convex = all(face.is_half_space(suppose.flow) for face in known.trap.faces)
    suppose("an interval", len(flow.state) == 1 and convex and not flow.moves(p))
    suppose("fixed point", conj(flow.is_equilibrium([p]), flow.at(interval, [p])), says="")
    ends = (face for face in known.trap.faces if not suppose.knows(compare(flow.at(face.g, [p]), ">")))
    if not all(suppose.knows(face.formula, flow.domain) for face in ends):
        suppose.fact("stable beyond it", stable, AsymptoticallyStable(suppose.flow, (p,)))
    suppose("continuous", flow.continuous, on=interval)
    for side in "<>":
        on = conj(interval, compare(x, side, p))
        says = say("Where {}, each step goes towards the point:", compare(x, side, p))
        suppose("towards the point", compare(x, side, f), on=on, says=says)
    return GloballyStable(suppose.flow, known.region, (p,)), interval


@theorem("Coppel's theorem", _SEDAGHAT, about=Map, smooth=True)
def no_overshoot(
    suppose: Hypotheses, flow: Map, trapped: Fact[Trapped], p: Node, stable: Premise, twice: bool
) -> GloballyStable:
    """The point attracts the interval if no step ends farther beyond it than it began, or if every two steps
    together go its way.
    """
    goal, interval = _towards(suppose, flow, trapped, p, stable)
    x, f = flow.state[0], flow.field[0]
    for side in "<>":
        nearer = compare(x, side, flow.next(f)) if twice else compare(f, side, 2 * p - x)
        suppose("comes nearer", nearer, on=conj(interval, compare(x, side, p)), says="It does not overshoot:")
    return suppose.so(goal, "So the interval holds no orbit of period two, and the point attracts it.")


@theorem("Coppel's theorem", _SEDAGHAT, about=Map, smooth=True)
def gentle_slope(
    suppose: Hypotheses, flow: Map, trapped: Fact[Trapped], p: Node, stable: Premise, power: int
) -> GloballyStable:
    """The point attracts the interval if the map's slope exceeds -1 in the coordinate u with u' = x^(-power).

    For then each step brings u nearer to its value at the point.
    """
    goal, interval = _towards(suppose, flow, trapped, p, stable)
    x, f = flow.state[0], flow.field[0]
    suppose("regular", conj(flow.smooth, compare(x, ">") if power else conj()), on=interval)
    slope = tidy(formal(f, x.name) * x**power / f**power if power else formal(f, x.name), smooth_in=[x.name])
    gentle = disj(compare(x, "=", p), compare(slope, ">", -1))
    suppose("slope", gentle, on=interval, says="")
    says = say("The slope exceeds -1, so each step comes nearer to the point:")
    if power:
        says = say("In a suitable coordinate the slope exceeds -1, so each step comes nearer to the point:")
    return suppose.so(goal, says, compare(slope, ">", -1))


@theorem("Singer's theorem", "Singer (1978); El-Morshedy and Jiménez López (2008)", about=Map, smooth=True)
def negative_schwarzian(
    suppose: Hypotheses, flow: Map, trapped: Fact[Trapped], p: Node, stable: Premise, power: Node = ONE
) -> GloballyStable:
    """If the map has at most one hump, and a negative Schwarzian derivative where it falls, then a slope of
    at least -1 at the point makes it attract the interval.

    With an orbit of period two, the slope of the second iterate would have a positive local minimum. The
    Schwarzian derivative is taken in the coordinate x^power, whose own is (1 - power^2)/(2*x^2).
    """
    goal, interval = _towards(suppose, flow, trapped, p, stable)
    x, slopes = flow.variables[0], [flow.field[0]]
    suppose("smooth", flow.smooth, on=interval)
    for _ in range(3):
        slopes.append(tidy(formal(slopes[-1], x), smooth_in=[x]))
    f, first, second, third = slopes
    suppose("slope at the point", compare(flow.at(first, [p]), ">=", -1), says="At the point,")
    suppose("one hump", compare(second, "<"), on=conj(interval, compare(first, "=")), says="")
    schwarzian = third / first - 3 * (second / first) ** 2 / 2
    says = say("Where the map falls, its Schwarzian derivative is negative:")
    if power is not ONE:
        size = flow.state[0]
        suppose(
            "a coordinate",
            not flow.moves(power) and conj(compare(size, ">"), compare(power, "!=")),
            on=interval,
        )
        schwarzian += (1 - power**2) * ((first / f) ** 2 - 1 / size**2) / 2
        says = say(
            "Where the map falls, its Schwarzian derivative in the coordinate {} is negative:", size**power
        )
    suppose("Schwarzian", compare(tidy(schwarzian), "<"), on=conj(interval, compare(first, "<")), says=says)
    return suppose.so(goal, "So the interval holds no orbit of period two, and the point attracts it.")
