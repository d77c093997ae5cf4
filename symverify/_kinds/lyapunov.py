"""`lyapunov`: a function has its strict minimum at an equilibrium, and decreases along solutions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from symverify._dynamics.context import Context, about_the_point, by_cases, theorem
from symverify._dynamics.regions.chords import prove_by_chords
from symverify._dynamics.regions.definiteness import is_smooth, never_positive, strict_minimum
from symverify._dynamics.terms import tidy
from symverify._kernel.calculus.derivatives import missing_conditions
from symverify._kernel.logic.formulas import defined, every, same, some, untrue
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._language.tree import ONE, PI, TRUE, Node, compare, conj, disj, negate
from symverify._problem import Problem
from symverify._results import Step

_UNDECIDED = "the minimum of the function, or the sign of its derivative, could not be settled"


def statement(problem: Problem) -> Statement:
    flow, place = problem.flow, problem.place
    context, point, restated = about_the_point(problem)
    claim = _Claim(context, point)
    if place.selects or (claim.splits and claim.regular):
        rules = (restated(_for_all_states(claim, rule)) for rule in claim.rules())
        return Statement(
            rules, place.over, place.within, place.selects, defined(*point), undecided=_UNDECIDED
        )
    # Where the point is not in the region, the claim is false even if the region is empty.
    within = disj(claim.region, untrue(claim.lies_there))
    exists = conj(defined(*point), disj(negate(claim.lies_there), claim.exists))
    parts = (
        *(
            (f"{x}'", compare(flow.at(f, point), "="))
            for x, f in zip(flow.variables, flow.field, strict=True)
        ),
        ("the region", flow.at(claim.region, point)),
        ("the function", claim.larger),
        ("its derivative", claim.falls),
    )
    return Statement(claim.rules(), flow.variables, within, defined=exists, parts=parts, undecided=_UNDECIDED)


def _for_all_states(claim: _Claim, rule: Rule) -> Rule:
    variables = claim.context.flow.variables
    when = rule.when
    if claim.context.moves(when):
        when = every(variables, claim.region, when) if rule.holds else some(variables, when)
    return replace(rule, when=conj(claim.lies_there, when) if rule.holds else when)


class _Claim:
    """Its rules are about one state of the region."""

    def __init__(self, context: Context, point: Sequence[Node]) -> None:
        problem, flow = context.problem, context.flow
        self.point, self.region = point, problem.region()
        self.function = problem.lower(problem.body["function"])
        self.strict = problem.body.get("strict", True)
        self.lies_there = flow.holds_at(conj(self.region, flow.rests), point)
        self.context = context if context.holds(self.lies_there) else context.assuming(self.lies_there)
        self.regular = self._is_regular(self.region)
        self.rate = tidy(context.lie(self.function)) if self.regular else flow.lie(self.function)
        # The claim may have to be shown false on a whole set of symbol values.
        self.splits = problem.claim.iff is not None or problem.claim.quantifier == "some"
        self.elsewhere = negate(same(flow.state, point))
        self.larger = compare(self.function, ">", flow.at(self.function, point))
        self.falls = compare(self.rate, "<" if self.strict else "<=")
        self.exists = (
            TRUE
            if self.regular
            else conj(defined(self.larger), disj(negate(self.elsewhere), defined(self.rate)))
        )

    def _is_regular(self, where: Node) -> bool:
        context = self.context
        return bool(context.prove(conj(is_smooth(context, self.function), context.defined), where))

    def rules(self) -> Iterator[Rule]:
        problem, flow = self.context.problem, self.context.flow
        says = "The point is no equilibrium in the region."
        missed = Rule(False, negate(self.lies_there), "not an equilibrium", says)
        there = conj(self.lies_there, self.region, self.elsewhere)
        faults = [
            Rule(False, conj(there, negate(part)), "counterexample", theorem=False)
            for part in (self.falls, self.larger)
        ]
        yield missed
        algebraic = self.function.ops.isdisjoint(("log", "integral"))
        # A periodic function fails only at isolated states, which no sample hits.
        for state in self._probes(PI, 2 * PI) if not self.function.ops.isdisjoint(("sin", "cos")) else ():
            for fault in faults:
                probe = conj(same(flow.state, state), flow.at(fault.when, state))
                if self.context.possible(probe):
                    yield replace(fault, when=probe)
        for fault in faults if algebraic else faults[:1]:
            if when := self.context.witnessed(fault.when):
                yield replace(fault, when=when)
        # Where the function is not defined on all of the region, the claim may hold on the rest.
        lacking = (
            TRUE if self.regular else conj(*filter(self.context.moves, missing_conditions(self.function)))
        )
        if self.regular or self._is_regular(conj(self.region, lacking)):
            for rule in by_cases(problem, True, lambda given: self._show(given, conj(self.region, lacking))):
                inside = flow.at(lacking, self.point)
                yield replace(rule, when=conj(rule.when, self.lies_there, lacking, inside))
        # For all the symbols at once, a fault is easiest to show at a state that is a step along an axis.
        if self.splits:
            probed = (flow.at(faults[0].when, state) for state in self._probes(ONE, -ONE))
            yield replace(faults[0], when=disj(*probed))
        yield from faults
        holds = disj(conj(negate(self.elsewhere), defined(self.function)), conj(self.larger, self.falls))
        yield Rule(True, conj(self.lies_there, holds), "algebra", theorem=False)

    def _probes(self, *steps: Node) -> Iterator[list[Node]]:
        for i, p in enumerate(self.point):
            yield from ([*self.point[:i], p + step, *self.point[i + 1 :]] for step in steps)

    def _show(self, given: Node, region: Node) -> Step | None:
        context = self.context.assuming(conj(given, self.context.flow.at(region, self.point)))
        rate = tidy(context.lie(self.function))
        away = conj(region, self.elsewhere)
        says = "The function decreases along solutions:"
        falls = None
        if self.strict:
            falls = prove_by_chords(context, compare(rate, "<"), away, says)
        if falls is None and (descent := never_positive(context, rate, self.point, region)):
            moves = disj(*(compare(zero, "!=") for zero in descent.zeros))
            falls = descent.step if not self.strict or context.prove(moves, away) else None
        minimum = falls and strict_minimum(context, self.function, self.point, region)
        return falls and minimum and theorem("Lyapunov function", "", minimum, falls)
