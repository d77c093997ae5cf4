"""Proves the repairs that are proposed for a failed claim, and finds out where the claim fails."""

from __future__ import annotations

import contextlib
import time
from dataclasses import dataclass, replace
from itertools import islice

from symverify._crosscheck import crosscheck
from symverify._derive.algebra import size
from symverify._document.claims import Claim, Scope
from symverify._document.errors import InputError
from symverify._document.loader import revise
from symverify._kernel.verdicts.rules import Inapplicable
from symverify._language.definitions import inline
from symverify._language.tree import TRUE, Node, conj, negate
from symverify._problem import PosedProblem
from symverify._provers.effort import OutOfTime
from symverify._provers.metered import MeteredProver, OutOfSteps
from symverify._repair.case import Candidate, RefutedClaim, premise_and_conclusion
from symverify._repair.content import says_something
from symverify._repair.strategies import Strategy, strategies
from symverify._results import Decision, Suggestion, Verdict
from symverify._run.checked import as_defined
from symverify._run.decide import decide_with

# In the steps of MeteredProver, so that a search ends in the same place on every machine.
_STEPS_OF_SEARCH, _STEPS_OF_TRIAL, _STEPS_OF_EXTENT = 7000, 1200, 300
_STEPS_OF_SAMPLING = 8000
_USUAL_SIZE, _MOST_WEIGHT = 150, 10  # the steps of a larger claim take longer, so it gets fewer
_LEAST_STEPS = 25  # charged for any decision
_MOST_UNDECIDED = 4
_WITHOUT_EXTENT = ("transform", "jacobian", "value", "units", "reproduction", "extremes")


class _Spent(Exception):
    """The budget is used up."""


@dataclass(frozen=True)
class Repairs:
    suggestions: tuple[Suggestion, ...] = ()  # proved, best first
    extent: str = ""  # where the claim fails: `always`, `open set`, `boundary`, or not known
    in_time: bool = True  # False if the clock, and not the budget, ended the search


def suggest(claim: Claim, decision: Decision, *, seed: int = 0, timeout: float = 60.0) -> Repairs:
    if decision.verdict not in (Verdict.REFUTED, Verdict.ILL_POSED):
        return Repairs()
    if as_defined(claim, decision.functions).scope.functions:  # no function was found to work with
        return Repairs()
    search = _Search(replace(claim, correction=None, expect=Verdict.PROVED), decision, seed, timeout)
    extent, in_time = "", True
    try:
        with contextlib.suppress(_Spent):
            for strategy in strategies(search.case, claim):
                if strategy.also or not search.satisfied:
                    with contextlib.suppress(Inapplicable, OutOfSteps):
                        search.follow(strategy)
        with contextlib.suppress(_Spent, Inapplicable, OutOfSteps):
            extent = search.extent() if decision.verdict is Verdict.REFUTED and not decision.functions else ""
    except OutOfTime:
        in_time = False
    found = (Suggestion(c.keys, c.change, extent * (c.change == "hypothesis")) for c in search.found)
    return Repairs(tuple(found), extent, in_time)


def _weight(claim: Claim) -> int:
    written = (tree for key in ("holds", "at") if isinstance(tree := claim.body.get(key), Node))
    total = sum(size(inline(tree, claim.scope.definitions)) for tree in written)
    return min(max(1, total // _USUAL_SIZE), _MOST_WEIGHT)


class _Search:
    def __init__(self, claim: Claim, decision: Decision, seed: int, timeout: float) -> None:
        self._claim, self._seed = claim, seed
        self._weight = _weight(claim)
        self._allow(_STEPS_OF_TRIAL, _MOST_UNDECIDED)
        self._deadline = time.monotonic() + timeout
        self._decided: dict[str, Decision] = {}
        self._prover = MeteredProver(seed, timeout, _STEPS_OF_SAMPLING // self._weight)
        self.case = RefutedClaim(as_defined(claim, decision.functions), decision, self._prover, self.trial)
        self.found: list[Candidate] = []
        self.satisfied = False

    def _allow(self, longest: int, undecided: int) -> None:
        self._steps, self._longest = _STEPS_OF_SEARCH // self._weight, longest // self._weight
        self._undecided = undecided

    def trial(self, claim: Claim) -> Decision:
        frame = (claim.scope, claim.fixed, claim.iff, claim.quantifier, claim.generic, claim.exists)
        key = repr((claim.model and claim.model.name, claim.body, *frame))
        if key not in self._decided:
            if self._steps <= 0 or self._undecided <= 0:
                raise _Spent
            prover = MeteredProver(self._seed, self._deadline - time.monotonic(), self._longest)
            try:
                self._decided[key] = decide_with(claim, prover)
            except OutOfSteps:
                self._decided[key] = Decision(Verdict.UNDECIDED)
            self._steps -= max(prover.steps, _LEAST_STEPS)
            self._undecided -= self._decided[key].verdict is Verdict.UNDECIDED
        return self._decided[key]

    def follow(self, strategy: Strategy) -> None:
        for candidate in islice(strategy.propose(self.case), strategy.tries):
            if all(candidate.keys != other.keys for other in self.found) and self._is_proved(candidate):
                self.found.append(candidate)
                self.satisfied |= strategy.final
                return

    def _is_proved(self, candidate: Candidate) -> bool:
        try:
            revised = revise(self._claim, candidate.keys)
        except InputError:  # such as a name that is out of scope there
            return False
        decision = self.trial(revised)
        if decision.counterexample and not decision.functions:
            self.case.counterexamples.append(decision.counterexample)
        return (
            decision.verdict is Verdict.PROVED
            and says_something(self.case, as_defined(revised, decision.functions))
            and crosscheck(revised, decision, seed=self._seed).agrees is not False
        )

    def extent(self) -> str:
        original, claim = self._claim, self._pointwise()
        conclusion = premise_and_conclusion(original.body.get("holds", TRUE))[1]
        equation = original.kind == "formula" and conclusion.ops.isdisjoint(("<", "<=", ">", ">=", "!="))
        if equation or claim.kind in _WITHOUT_EXTENT or not PosedProblem(claim, self._prover).symbols:
            return ""
        self._allow(_STEPS_OF_EXTENT, 2)
        if claim.quantifier == "some":
            return "always"
        sometimes = any(candidate.keys.keys() == {"also_assume"} for candidate in self.found)
        if claim.iff is not None:
            if self.trial(replace(claim, iff=negate(claim.iff), generic=False)).verdict is Verdict.PROVED:
                return "always"
        elif not sometimes:
            somewhere = self.trial(replace(claim, quantifier="some", generic=False)).verdict
            if somewhere is not Verdict.PROVED:
                return "always" if somewhere is Verdict.REFUTED else ""
        generic = self.trial(replace(claim, generic=True)).verdict
        return {Verdict.PROVED: "boundary", Verdict.REFUTED: "open set"}.get(generic, "")

    def _pointwise(self) -> Claim:
        """A formula with its premise as an assumption, and with a state that ranges freely as symbols."""
        claim, problem = self._claim, self.case.problem
        if (
            claim.kind != "formula"
            or "at" in claim.body
            or claim.iff is not None
            or claim.quantifier == "some"
        ):
            return claim
        premise, conclusion = map(problem.lower, premise_and_conclusion(claim.body["holds"]))
        given: Node = conj(problem.admitted, self.case.within, premise)
        scope = Scope(dict.fromkeys(sorted(given.free | conclusion.free), TRUE), {}, (given,))
        return Claim(claim.id, body={"holds": conclusion}, scope=scope, own=scope)
