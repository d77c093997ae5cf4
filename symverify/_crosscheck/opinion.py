"""For each verdict: which points to test, and what would contradict it."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from random import Random

from symverify._crosscheck.effort import DIGITS, Exhausted, effort
from symverify._crosscheck.examiner import Examiner, Point, Probe
from symverify._crosscheck.findings import Finding, Truth
from symverify._crosscheck.kinds import SEARCHING, Local, Whole
from symverify._crosscheck.problem import Problem
from symverify._language.tree import Node
from symverify._results import Decision, Numeric, Verdict

_SAMPLES = 16
_TRIES = 400
_PATIENCE = 8  # times the budget, while no point has told anything
_RESERVE = 700_000  # steps for a point that has been begun, and again for the second look at it

_WORDS = {
    Truth.TRUE: "the claim holds",
    Truth.FALSE: "the claim fails",
    Truth.UNDEFINED: "the claim is not defined",
    Truth.EXCLUDED: "the assumptions are not met",
    Truth.EMPTY: "`at` selects nothing",
}


def _described(finding: Finding) -> str:
    values = ", ".join(f"{name.partition('@')[0]} = {value!r}" for name, value in finding.state.items())
    place = f" at {values}" if values else " at the engine's point" if finding.truth is Truth.EXCLUDED else ""
    return f"numerically, {_WORDS[finding.truth]}{place}"


class Opinion:
    def __init__(self, problem: Problem, kind: Local | Whole, decision: Decision, seed: int) -> None:
        self.problem, self.kind, self.decision, self.rng = problem, kind, decision, Random(seed)
        selects = isinstance(problem.body.get("at"), Node)
        self.budget = max(kind.budget, SEARCHING // 2 if selects else 0)
        self.agreed, self.digits = 0, DIGITS
        self.objection: Finding | None = None
        self.others: list[Finding] = []  # neither agreement nor a robust contradiction

    def form(self) -> Numeric:
        verdict, some = self.decision.verdict, self.problem.claim.quantifier == "some"
        if not verdict.decided:
            self.budget *= 4
        effort.work, effort.limit = 0, _PATIENCE * self.budget + _RESERVE
        with suppress(Exhausted):
            if verdict is Verdict.ILL_POSED:
                self._nothing_defined()
            elif verdict is Verdict.REFUTED:
                self._never() if some else self._somewhere(Truth.FALSE, self.decision.counterexample)
            elif some:
                self._somewhere(Truth.TRUE, self.decision.example or self.problem.claim.witness)
            else:
                self._always()
        if self.objection:
            return Numeric(False, self.agreed, self.digits, _described(self.objection))
        if not verdict.decided and not some:
            return self._evidence()
        if self.agreed:
            return Numeric(True, self.agreed, self.digits)
        return Numeric(None, 0, self.digits, self._why_nothing())

    def _evidence(self) -> Numeric:
        """An undecided claim is supported only if the points that were tested leave little doubt."""
        truths = [finding.truth for finding in self.others]
        if Truth.FALSE in truths:
            return Numeric(
                False, self.agreed, self.digits, _described(self.others[truths.index(Truth.FALSE)])
            )
        if Truth.UNDEFINED in truths and not self.problem.claim.generic:
            return Numeric(
                None, self.agreed, self.digits, _described(self.others[truths.index(Truth.UNDEFINED)])
            )
        if not self.agreed:
            return Numeric(None, 0, self.digits, self._why_nothing())
        if truths.count(Truth.UNSURE) > self.agreed:
            return Numeric(
                None, self.agreed, self.digits, "the numbers could not tell at most of the points tried"
            )
        return Numeric(True, self.agreed, self.digits)

    def _why_nothing(self) -> str:
        truths = {finding.truth for finding in self.others} - {Truth.EXCLUDED}
        if effort.work > effort.limit:
            return "the numerical budget ran out"
        if not truths:
            return "no admitted point was found"
        if truths == {Truth.EMPTY}:
            return "`at` selected nothing at the points tried"
        return "the numbers could not tell at the points tried"

    def _within_budget(self, probes: Iterable[Probe]) -> Iterator[Probe]:
        for probe in probes:
            yield probe
            spent = effort.work > self.budget * (1 if self.agreed else _PATIENCE)
            if self.objection or spent or self.agreed >= _SAMPLES:
                return

    def _weigh(
        self,
        examiner: Examiner,
        probe: Probe,
        agreeing: Collection[Truth],
        contradicting: Collection[Truth],
        failing: bool = False,
    ) -> None:
        generic = self.problem.claim.generic and self.decision.verdict is not Verdict.REFUTED
        exceptions = self.decision.conditions if generic else ()
        finding = examiner.examine(probe, failing=failing, exceptions=exceptions)
        # Beyond 50 digits a tie may open and a lost sign appear, which matters if the point is the only one.
        alone = bool(probe.given or not examiner.space.names) and effort.digits == DIGITS
        if finding.truth not in agreeing and (alone or finding.firm and finding.truth in contradicting):
            effort.limit = effort.work + _RESERVE
            finding = examiner.reexamine(probe, failing=failing, exceptions=exceptions)
        if finding.truth in agreeing:
            self.agreed += 1
        elif finding.truth in contradicting and finding.firm:
            self.objection = finding
        else:
            self.others.append(finding)
            return
        self.digits = min(self.digits, effort.digits)

    def _sampled(self, examiner: Examiner) -> Iterator[Probe]:
        """The engine's example, then points of our own."""
        example = self.decision.example
        usable = example and examiner.space.names and not self.problem.claim.generic
        first = islice(examiner.probes(self.rng, 12, keep=example), 1) if usable else ()
        return self._within_budget(chain(first, examiner.probes(self.rng, _TRIES, start=example)))

    def _always(self) -> None:
        claim = self.problem.claim
        strict = self.decision.verdict is Verdict.PROVED and claim.kind in ("formula", "jacobian", "value")
        against = [
            Truth.FALSE,
            *([Truth.UNDEFINED] if strict and not claim.generic and not claim.iff else []),
        ]
        for joint in (True, False):
            # With no symbols to vary, a search finds all that `at` selects sooner than sampling does.
            examiner = Examiner(self.problem, self.kind, joint=joint)
            if examiner.joint and "at" in claim.body and examiner.space.names == list(self.problem.variables):
                continue
            for probe in self._sampled(examiner):
                self._weigh(examiner, probe, [Truth.TRUE], against)
            if self.agreed or self.objection or not examiner.joint:
                return

    def _never(self) -> None:
        examiner = Examiner(self.problem, self.kind, joint=False)
        for probe in self._sampled(examiner):
            self._weigh(examiner, probe, [Truth.FALSE], [Truth.TRUE])

    def _nothing_defined(self) -> None:
        examiner = Examiner(self.problem, self.kind, joint=True, everything=True)
        pointwise = self.problem.claim.kind in ("formula", "jacobian", "value") and not examiner.must_select
        against = [Truth.TRUE, *([Truth.FALSE] if pointwise else [])]
        for probe in self._sampled(examiner):
            self._weigh(examiner, probe, [Truth.UNDEFINED, Truth.EMPTY], against)
        if not self.agreed and not self.objection and examiner.joint and "at" in self.problem.body:
            examiner = Examiner(self.problem, self.kind, joint=False, everything=True)
            for probe in self._sampled(examiner):
                self._weigh(examiner, probe, [Truth.UNDEFINED, Truth.EMPTY], against)

    def _somewhere(self, wanted: Truth, point: Point | None) -> None:
        """Confirm a counterexample or a witness. Only one that is complete can be contradicted."""
        point, failing = point or {}, wanted is Truth.FALSE
        against = [Truth.TRUE if failing else Truth.FALSE, Truth.EXCLUDED]
        joint, plain = (Examiner(self.problem, self.kind, joint=choice) for choice in (True, False))
        pointwise = isinstance(self.kind, Local) and self.kind.pointwise and joint.joint
        suspicion = None
        for examiner in (joint, plain) if pointwise else (plain,):
            free = [name for name in examiner.space.names if name not in point]
            complete = not free and self.decision.verdict.decided
            for probe in self._within_budget(examiner.probes(self.rng, _TRIES, keep=point)):
                self._weigh(examiner, probe, [wanted], against if complete else (), failing)
                if self.agreed:
                    return
            suspicion, self.objection = suspicion or self.objection, None
        self.objection = suspicion
        if point and not self.decision.verdict.decided:  # a witness is only a hint
            self._somewhere(wanted, None)
