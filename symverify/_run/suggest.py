"""Proves the repairs that are proposed for a refuted claim, and finds out where the claim fails."""

from __future__ import annotations

import contextlib
import time
from dataclasses import replace
from itertools import islice

from symverify._crosscheck import crosscheck
from symverify._document.claims import Claim, Scope
from symverify._document.errors import InputError
from symverify._document.loader import revise
from symverify._kernel.rules import Inapplicable
from symverify._language.tree import TRUE, Node, conj, negate
from symverify._problem import Problem
from symverify._provers.effort import OutOfTime
from symverify._provers.prover import Prover
from symverify._repair.case import Candidate, Case, premise_and_conclusion
from symverify._repair.strategies import Strategy, strategies
from symverify._results import Decision, Suggestion, Verdict
from symverify._run.decide import decide

_STEPS = 120  # a decision takes one
_STEPS_OF_UNDECIDED = 30
_SHARE_OF_TIMEOUT = 0.92  # the search has to end before its worker is stopped
_SHARE_OF_ONE = 0.4  # so that one hard candidate leaves time for others
_WITHOUT_EXTENT = ("transform", "jacobian", "value", "units", "reproduction", "extremes")


class _Spent(Exception):
    """The budget is used up."""


def suggest(
    claim: Claim, decision: Decision, *, seed: int = 0, timeout: float = 20.0
) -> tuple[tuple[Suggestion, ...], str]:
    """Proved corrections, best first, and where the claim fails: `always`, `open set`, `boundary` or ""."""
    if decision.verdict is not Verdict.REFUTED:
        return (), ""
    search = _Search(replace(claim, correction=None, expect=Verdict.PROVED), decision, seed, timeout)
    extent = ""
    with contextlib.suppress(_Spent, OutOfTime):
        for strategy in strategies(search.case):
            if strategy.also or not search.satisfied:
                with contextlib.suppress(Inapplicable):
                    search.follow(strategy)
    with contextlib.suppress(_Spent, OutOfTime, Inapplicable):
        extent = search.extent()
    return tuple(
        Suggestion(c.keys, c.change, extent * (c.change == "hypothesis")) for c in search.found
    ), extent


class _Search:
    def __init__(self, claim: Claim, decision: Decision, seed: int, timeout: float) -> None:
        self._claim, self._seed, self._steps = claim, seed, _STEPS
        self._deadline = time.monotonic() + _SHARE_OF_TIMEOUT * timeout
        self._longest = _SHARE_OF_ONE * timeout
        self._decided: dict[str, Decision] = {}
        self._prover = Prover(seed, _SHARE_OF_TIMEOUT * timeout)
        self.case = Case(claim, decision, self._prover, self.trial)
        self.found: list[Candidate] = []
        self.satisfied = False

    def trial(self, claim: Claim) -> Decision:
        parts = (
            claim.body,
            claim.scope,
            claim.fixed,
            claim.iff,
            claim.quantifier,
            claim.generic,
            claim.exists,
        )
        key = repr((claim.model and claim.model.name, *parts))
        if key not in self._decided:
            seconds = self._deadline - time.monotonic()
            if self._steps <= 0 or seconds <= 0:
                raise _Spent
            self._decided[key] = decide(claim, seed=self._seed, timeout=min(seconds, self._longest))
            self._steps -= 1 if self._decided[key].verdict.decided else _STEPS_OF_UNDECIDED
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
        if decision.counterexample:
            self.case.counterexamples.append(decision.counterexample)
        return (
            decision.verdict is Verdict.PROVED
            and self._says_something(revised)
            and crosscheck(revised, decision, seed=self._seed).agrees is not False
        )

    def _says_something(self, claim: Claim) -> bool:
        """An implication whose premise cannot hold does not."""
        premise = premise_and_conclusion(claim.body.get("holds", TRUE))[0]
        if premise is TRUE:
            return True
        never = replace(claim, body={**claim.body, "holds": negate(premise)}, iff=None, quantifier="all")
        return self.trial(replace(never, generic=False)).verdict is Verdict.REFUTED

    def extent(self) -> str:
        original, claim = self._claim, self._pointwise()
        conclusion = premise_and_conclusion(original.body.get("holds", TRUE))[1]
        equation = original.kind == "formula" and conclusion.ops.isdisjoint(("<", "<=", ">", ">=", "!="))
        if equation or claim.kind in _WITHOUT_EXTENT or not Problem(claim, self._prover).symbols:
            return ""
        self._steps, self._longest = _STEPS_OF_UNDECIDED + 1, self._longest / 4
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
