"""Points at which a claim is known to be true or false; a condition for it has to tell them apart."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from symverify._language.tree import TRUE, Node, conj, negate
from symverify._repair.boundaries import jacobian
from symverify._repair.case import Candidate, RefutedClaim, premise_and_conclusion
from symverify._repair.sample import Probe
from symverify._results import Verdict
from symverify._theorems.maps.multipliers import Multipliers
from symverify._theorems.spectrum import Spectrum

_EVALUATED, _SOLVED, _TRIED = 120, 20, 12  # points, by how dear each is
_MOST_UNDECIDED = 2
_NOT_BY_LINEARISATION = ("globally stable", "centre", "saddle-node", "non-hyperbolic")


class Evidence:
    """Sets of points are bit masks over `samples`."""

    def __init__(self, case: RefutedClaim, atoms: Sequence[Node] = ()) -> None:
        """Where points are dear, those at which the `atoms` have new signs are preferred."""
        self._case = case
        self.samples: list[Probe] = []
        self.true = self.false = 0
        self._masks: dict[Node, tuple[int, int]] = {}
        if not self._evaluate():
            self._try(atoms)
        for sample in case.refuting()[: bool(case.decision.counterexample)]:
            self.add(sample, sample.truth(negate(case.claim.iff or TRUE)))
        if not self.true and case.problem.symbols and case.somewhere().verdict is Verdict.PROVED:
            self.add(case.sample(case.somewhere().example or {}), True)

    def add(self, sample: Probe, truth: bool | None) -> None:
        if truth is not None:
            bit = 1 << len(self.samples)
            self.true, self.false = self.true | bit * truth, self.false | bit * (not truth)
            self.samples.append(sample)

    def testing(self, candidate: Candidate, condition: Node) -> Iterator[Candidate]:
        """Yields a candidate by which the claim holds on `condition`, and learns from its counterexample."""
        known = len(self._case.counterexamples)
        yield candidate
        for sample in self._case.refuting()[known:]:
            self.add(sample, sample.truth(negate(condition)))

    def where(self, formula: Node) -> int:
        mask, done = self._masks.get(formula, (0, 0))
        for index in range(done, len(self.samples)):
            mask |= bool(self.samples[index].truth(formula)) << index
        self._masks[formula] = mask, len(self.samples)
        return mask

    def has_sign(self, node: Node) -> bool:
        return not {1, -1} <= {sample.sign(node) for sample in self.samples}

    def matches(self, formula: Node) -> bool:
        """It is true exactly where the claim is."""
        points = reversed(list(enumerate(self.samples)))
        return all(sample.truth(formula) is bool(self.true >> index & 1) for index, sample in points)

    def _evaluate(self) -> bool:
        case, claim = self._case, self._case.claim
        selects = isinstance(case.body.get("at"), Node)
        if selects and (claim.exists or claim.iff):
            return False
        count = _SOLVED if selects or "=" in case.problem.admitted.ops else _EVALUATED
        if claim.kind == "formula" and not (claim.iff and case.states and "at" not in case.body):
            premise = premise_and_conclusion(case.body["holds"])[0]
            given = case.within if claim.iff or "at" in case.body else conj(case.within, case.lower(premise))
            count = _SOLVED if "=" in premise.ops else count
            for sample in case.samples(count, given, case.states):
                self.add(sample, sample.truth(case.body["holds"]))
        elif claim.kind == "stability" and (kind := case.body["type"]) not in _NOT_BY_LINEARISATION:
            roots: Multipliers | Spectrum
            if case.discrete:
                roots = Multipliers(jacobian(case))
                stable, neutral = roots.all_inside, roots.on_circle
            else:
                roots = Spectrum(jacobian(case))
                stable, neutral = roots.all_left, roots.on_axis
            flow, coarse = case.problem.flow, {"stable": stable, "unstable": negate(stable)}
            typed = conj(flow.domain, flow.rests, coarse.get(kind) or roots.of_type(kind))
            for sample in case.samples(count, case.within):
                self.add(sample, None if sample.truth(neutral) else sample.truth(typed))
        return bool(self.samples)

    def _try(self, atoms: Sequence[Node]) -> None:
        case = self._case
        cells: dict[tuple[int | None, ...], list[Probe]] = {}
        for sample in case.samples(_SOLVED if "=" in case.problem.admitted.ops else _EVALUATED):
            cells.setdefault(tuple(map(sample.sign, atoms)), []).append(sample)
        turns = sorted((turn, i) for i, cell in enumerate(cells.values()) for turn in range(len(cell)))
        groups, undecided = list(cells.values()), 0
        for turn, i in turns[: _TRIED if case.problem.symbols else 0]:
            sample = groups[i][turn]
            verdict = case.trial(case.at_symbols(sample.point)).verdict
            self.add(sample, {Verdict.PROVED: True, Verdict.REFUTED: False}.get(verdict))
            undecided += not verdict.decided
            if undecided == _MOST_UNDECIDED:
                break


def evidence_for(case: RefutedClaim, atoms: Callable[[], Sequence[Node]]) -> Evidence:
    """Gathered once for each case."""
    if Evidence not in case.gathered:
        case.gathered[Evidence] = Evidence(case, atoms())
    return case.gathered[Evidence]
