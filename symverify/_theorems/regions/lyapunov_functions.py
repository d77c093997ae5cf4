"""Whether a given function is a Lyapunov function."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.flow import Dynamics, Flow, Map
from symverify._kernel.logic.formulas import defined, every, same, some
from symverify._kernel.verdicts.facts import Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import TRUE, Node, compare, conj, disj, negate
from symverify._theorems.propositions import LyapunovFunction, State
from symverify._theorems.regions.chords import suppose_by_chords
from symverify._theorems.regions.definiteness import Minimum, is_smooth, suppose_not_positive


class Conditions:
    """What the definition asks at the point, and at one other state of the region."""

    def __init__(self, knows: Callable[[Node, Node], bool], goal: LyapunovFunction) -> None:
        flow, function, point = goal.flow, goal.function, goal.point
        self.lies_there = flow.holds_at(conj(goal.region, flow.rests), point)
        self.smooth = conj(is_smooth(flow, function), flow.defined)
        given = TRUE if knows(self.lies_there, TRUE) else self.lies_there
        self.regular = knows(self.smooth, conj(given, goal.region))
        if isinstance(flow, Map):
            self.rate = flow.change(function)
            self.regular = self.regular and knows(defined(self.rate), conj(given, goal.region))
        else:
            self.rate = tidy(flow.lie(function)) if self.regular else flow.rate_of(function)
        self.elsewhere = negate(same(flow.state, point))
        self.larger = compare(function, ">", flow.at(function, point))
        self.falls = compare(self.rate, "<" if goal.strict else "<=")


def _conditions(suppose: Hypotheses, goal: LyapunovFunction) -> Conditions:
    suppose("this flow", goal.flow == suppose.flow and not goal.flow.moves(*goal.point))
    return Conditions(lambda formula, on: suppose.knows(formula, on, ""), goal)


@theorem("not an equilibrium", "the definition of a Lyapunov function", about=Dynamics, smooth=True)
def off_the_point(suppose: Hypotheses, flow: Flow, goal: LyapunovFunction) -> Proposition:
    """A Lyapunov function needs an equilibrium in its region."""
    suppose.provided("no equilibrium", negate(_conditions(suppose, goal).lies_there))
    return suppose.so(~goal, "The point is no equilibrium in the region.")


@theorem("counterexample", cited=False, about=Dynamics, smooth=True)
def fails_at(
    suppose: Hypotheses, flow: Flow, goal: LyapunovFunction, minimum: bool, states: Sequence[State] = ()
) -> Proposition:
    """The minimum or the descent fails at one of these states; without any, at the one that the variables
    name.
    """
    asked = _conditions(suppose, goal)
    fault = conj(
        asked.lies_there, goal.region, asked.elsewhere, negate(asked.larger if minimum else asked.falls)
    )
    fault = disj(*(flow.at(fault, state) for state in states)) if states else fault
    suppose.provided("fails", some(flow.variables, fault) if goal.throughout else fault)
    return ~goal


@theorem("algebra", cited=False, about=Dynamics, smooth=True)
def holds_by_definition(suppose: Hypotheses, flow: Flow, goal: LyapunovFunction) -> LyapunovFunction:
    """The definition of a Lyapunov function."""
    asked = _conditions(suppose, goal)
    holds = disj(conj(negate(asked.elsewhere), defined(goal.function)), conj(asked.larger, asked.falls))
    suppose.provided("equilibrium", asked.lies_there)
    suppose.provided("holds", every(flow.variables, goal.region, holds) if goal.throughout else holds)
    return goal


@theorem("Lyapunov function", "Khalil, Nonlinear Systems, 4.1", smooth=True)
def holds_in_parts(
    suppose: Hypotheses, flow: Flow, goal: LyapunovFunction, within: Node, descent: Premise, minimum: Premise
) -> LyapunovFunction:
    """The two conditions, shown one by one on the part of the region that is `within` a further condition."""
    asked, region = _conditions(suppose, goal), conj(goal.region, within)
    suppose.provided("equilibrium", conj(asked.lies_there, flow.at(region, goal.point)))
    if not asked.regular:
        suppose("smooth", asked.smooth, on=region, says="")
    rate, away = tidy(flow.lie(goal.function)), conj(region, asked.elsewhere)
    if descent is None:
        suppose_by_chords(
            suppose, "falls", compare(rate, "<"), away, "The function decreases along solutions:"
        )
    elif (zeros := suppose_not_positive(suppose, descent, rate, region)) is not None and goal.strict:
        suppose("strictly", disj(*(compare(zero, "!=") for zero in zeros)), on=away, says="")
    suppose.fact("minimum", minimum, Minimum(flow, goal.function, goal.point, region))
    suppose.provided("within", every(flow.variables, goal.region, within) if goal.throughout else within)
    return goal
