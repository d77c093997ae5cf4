"""For each verdict: which points to test, and what would contradict it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice
from math import inf
from random import Random

from symverify._crosscheck.effort import DIGITS, FLOAT_DIGITS, Exhausted, effort
from symverify._crosscheck.examiner import Examiner, Expectation, Point, ProbedPoint
from symverify._crosscheck.kinds import EVALUATED, SEARCHING, AtStates, Whole
from symverify._crosscheck.observations import Observation, Observed
from symverify._crosscheck.problem import WrittenClaim
from symverify._language.tree import Node, conjuncts
from symverify._results import Decision, Numeric, Verdict

_SAMPLES = 16
_THOROUGHNESS = 10  # times the samples and the budget, where numbers are all the evidence there is
# A wrong identity fails almost everywhere, so after a few samples it gets only a share of the budget.
_SAMPLES_OF_AN_IDENTITY, _SHARE_OF_AN_IDENTITY = 3, 0.3
_TRIES = 400
_PATIENCE = 10  # times the budget, while no point has told anything
_LONGEST = 250_000  # steps, after which no further point is begun
_MOST_SCALED = 8  # times the reserve, since one point of a large model is dear
_RESERVE = 600_000  # steps for a point that has been begun, and again for the second look at it


_WORDS = {
    Observed.TRUE: "the claim holds",
    Observed.FALSE: "the claim fails",
    Observed.UNDEFINED: "the claim is not defined",
    Observed.EXCLUDED: "the assumptions are not met",
    Observed.EMPTY: "`at` selects nothing",
}


def _described(finding: Observation) -> str:
    values = ", ".join(f"{name.partition('@')[0]} = {value!r}" for name, value in finding.state.items())
    place = (
        f" at {values}" if values else " at the engine's point" if finding.truth is Observed.EXCLUDED else ""
    )
    hedge = "" if finding.firm else "it seems that "
    return f"{hedge}{_WORDS[finding.truth]}{place}"


def _is_identity(problem: WrittenClaim) -> bool:
    holds = problem.body.get("holds")
    equations = holds is not None and all(
        part.op == "=" and "limit" not in part.ops for part in conjuncts(holds)
    )
    return problem.iff is None and (equations or problem.claim.kind in ("jacobian", "transform", "units"))


class Opinion:
    def __init__(self, problem: WrittenClaim, kind: AtStates | Whole, decision: Decision, seed: int) -> None:
        self.problem, self.kind, self.decision, self.rng = problem, kind, decision, Random(seed)
        selects = isinstance(problem.body.get("at"), Node)
        self.thoroughness = 1 if decision.verdict.decided else _THOROUGHNESS
        self.budget = max(kind.budget, SEARCHING // 2 if selects else 0) * self.thoroughness
        self.share = _SHARE_OF_AN_IDENTITY if decision.verdict.decided and _is_identity(problem) else 1
        self.scale = min(max(1, len(problem.variables) ** 2 // 30), _MOST_SCALED)
        self.agreed, self.digits, self.exhausted = 0, DIGITS, False
        self.objection: Observation | None = None
        self.others: list[Observation] = []  # neither agreement nor a robust contradiction

    def form(self) -> Numeric:
        verdict, some = self.decision.verdict, self.problem.claim.quantifier == "some"
        effort.work = 0
        try:
            if verdict is Verdict.ILL_POSED:
                self._nothing_defined()
            elif verdict is Verdict.REFUTED and some:
                self._everywhere(Expectation([Observed.FALSE], [Observed.TRUE]))
            elif verdict is Verdict.REFUTED:
                self._somewhere(Observed.FALSE, self.decision.counterexample)
            elif some:
                self._somewhere(Observed.TRUE, self.decision.example or self.problem.claim.witness)
            else:
                self._always()
        except (Exhausted, RecursionError):
            self.exhausted = True
        finally:
            effort.limit = inf
        if self.objection:
            # On a circle of any fixed size, sectors are too often miscounted to hold that against a claim.
            doubt = self.problem.claim.kind == "sectors" and not self.objection.firm
            return Numeric(None if doubt else False, self.agreed, self.digits, _described(self.objection))
        if not verdict.decided and not some:
            return self._evidence()
        if self.agreed:
            return Numeric(True, self.agreed, self.digits)
        return Numeric(None, 0, self.digits, self._why_nothing())

    def _evidence(self) -> Numeric:
        """An undecided claim is supported only if the points that were tested leave little doubt."""
        truths = [finding.truth for finding in self.others]
        if Observed.UNDEFINED in truths and not self.problem.claim.generic:
            return Numeric(
                None, self.agreed, self.digits, _described(self.others[truths.index(Observed.UNDEFINED)])
            )
        if not self.agreed:
            return Numeric(None, 0, self.digits, self._why_nothing())
        if truths.count(Observed.UNSURE) > self.agreed:
            return Numeric(
                None, self.agreed, self.digits, "the numbers could not tell at most of the points tried"
            )
        return Numeric(True, self.agreed, self.digits)

    def _why_nothing(self) -> str:
        truths = {finding.truth for finding in self.others} - {Observed.EXCLUDED}
        if self.exhausted:
            return "the numerical budget ran out"
        if not truths:
            return "no admitted point was found"
        if truths == {Observed.EMPTY}:
            return "`at` selected nothing at the points tried"
        return "the numbers could not tell at the points tried"

    def _within_budget(self, probes: Iterator[ProbedPoint]) -> Iterator[ProbedPoint]:
        begun, longest = effort.work, _LONGEST * (1 if self.decision.verdict.decided else 3)
        while not self.objection and self.agreed < _SAMPLES * self.thoroughness:
            patient = self.scale * min(self.budget * _PATIENCE, longest)
            share = self.share if self.agreed >= _SAMPLES_OF_AN_IDENTITY else 1
            effort.limit = begun + (min(self.budget * share, longest) if self.agreed else patient)
            try:
                effort.spend(0)
                probe = next(probes)
            except (Exhausted, StopIteration):
                return
            effort.limit = effort.work + _RESERVE * self.scale
            yield probe

    def _weigh(self, examiner: Examiner, probe: ProbedPoint, expectation: Expectation) -> None:
        finding = examiner.examine(probe, expectation)
        suspect = finding.firm and finding.truth in expectation.contradicting
        # More digits may bring back a lost sign, which matters if the point is the only one.
        alone = bool(probe.given or not examiner.space.names) and effort.digits > FLOAT_DIGITS
        if finding.truth not in expectation.agreeing and (suspect or alone):
            effort.limit = effort.work + _RESERVE * (3 if suspect else 1)
            finding = examiner.reexamine(probe, expectation)
        if finding.truth in expectation.agreeing:
            self.agreed += 1
        elif finding.truth in expectation.contradicting and finding.firm:
            self.objection = finding
        else:
            self.others.append(finding)
            fails = finding.truth is Observed.FALSE and finding.truth in expectation.contradicting
            if fails and not suspect and not expectation.decided:
                self.objection = finding  # no verdict is at stake, so a search may speak against the claim
            return
        self.digits = min(self.digits, effort.digits)

    def _everywhere(self, expectation: Expectation, *, all_symbols: bool = False) -> None:
        """Test the engine's example, then points of our own."""
        claim, example = self.problem.claim, self.decision.example
        for joint in (True, False):
            examiner = Examiner(self.problem, self.kind, joint=joint, everything=all_symbols)
            selects = examiner.joint and "at" in claim.body
            # With no symbols to vary, a search finds all that `at` selects sooner than sampling does.
            if selects and examiner.space.names == list(self.problem.variables):
                continue
            usable = example and examiner.space.names and not claim.generic
            first = islice(examiner.probes(self.rng, 12, keep=example), 1) if usable else ()
            own = examiner.probes(self.rng, _TRIES // 4 if selects else _TRIES, start=example)
            for probe in self._within_budget(chain(first, own)):
                self._weigh(examiner, probe, expectation)
            if not expectation.decided:
                self._hunt(examiner, expectation)
            if self.agreed or self.objection or not selects:
                return

    def _hunt(self, examiner: Examiner, expectation: Expectation) -> None:
        """Rounding fakes most of what floats find, so only a contradiction is kept."""
        agreed, others = self.agreed, list(self.others)
        self.agreed = 0
        for probe in islice(self._within_budget(examiner.probes(self.rng, _TRIES, hunt=True)), _SAMPLES):
            self._weigh(examiner, probe, expectation)
        self.agreed, self.others = agreed, others

    def _always(self) -> None:
        claim, against = self.problem.claim, [Observed.FALSE]
        plain = claim.kind in EVALUATED and not claim.generic and not claim.iff
        if plain and self.decision.verdict is Verdict.PROVED:
            against.append(Observed.UNDEFINED)
        provided = self.decision.conditions if claim.generic else ()
        self._everywhere(
            Expectation([Observed.TRUE], against, self.decision.verdict.decided, provided=provided)
        )

    def _nothing_defined(self) -> None:
        claim = self.problem.claim
        # A claim of another kind may hold for want of any state, as `count: 0` does.
        against = [Observed.TRUE] if claim.kind in (*EVALUATED, "stability", "transform") else []
        if claim.kind in EVALUATED and not (claim.exists or claim.iff or claim.quantifier == "some"):
            against.append(Observed.FALSE)
        self._everywhere(Expectation([Observed.UNDEFINED, Observed.EMPTY], against), all_symbols=True)

    def _somewhere(self, wanted: Observed, point: Point | None) -> None:
        """Confirm a counterexample or a witness. Only one that is complete can be contradicted."""
        point, failing, decided = point or {}, wanted is Observed.FALSE, self.decision.verdict.decided
        against = [Observed.TRUE if failing else Observed.FALSE, Observed.EXCLUDED]
        joint, plain = (Examiner(self.problem, self.kind, joint=choice) for choice in (True, False))
        local = isinstance(self.kind, AtStates) and self.kind.pointwise
        pointwise = local and joint.joint and self.problem.body.get("type") != "globally stable"
        suspicion = None
        for examiner in (joint, plain) if pointwise else (plain,):
            complete = decided and all(name in point for name in examiner.space.names)
            expectation = Expectation(
                [wanted], against if complete else (), decided, pinned=failing and complete
            )
            phases = (examiner.probes(self.rng, _TRIES, keep=point, hunt=hunt) for hunt in (False, True))
            for probe in chain.from_iterable(map(self._within_budget, phases)):
                self._weigh(examiner, probe, expectation)
                if self.agreed:
                    return
            suspicion, self.objection = suspicion or self.objection, None
        self.objection = suspicion
        if point and not decided:  # a user's witness is only a hint
            self._somewhere(wanted, None)
