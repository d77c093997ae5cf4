"""Groups a paper's errors under their root causes, and weighs each by what relies on it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum

from symverify._document.claims import Claim
from symverify._document.loader import revise
from symverify._results import Verdict
from symverify._run.checked import CheckedClaim, CheckedDocument


class Weight(StrEnum):
    """Gravest first."""

    FALSE_RESULT = "false result"
    OPEN_PROOF = "open proof"  # a step towards a result that is itself not proved
    FAULTY_PROOF = "faulty proof"
    MISPRINT = "misprint"
    UNWEIGHED = "unweighed"  # the file does not say what relies on what
    CONDITION = "condition"


@dataclass(frozen=True)
class Finding:
    root: CheckedClaim
    weight: Weight
    inherited: tuple[CheckedClaim, ...]  # the errors that are told under this one, conclusions first
    shared: tuple[CheckedClaim, ...]  # those that follow from it too, but are told under an earlier one
    users: tuple[Claim, ...]  # the other claims whose printed proofs rely on any of these
    towards: Claim | None = None  # the result in whose proof it lies, unless it makes a result false itself


@dataclass(frozen=True)
class Repair:
    claim: Claim
    proved: bool
    searched: bool = False


def is_error(checked: CheckedClaim) -> bool:
    return checked.verdict in (Verdict.REFUTED, Verdict.ILL_POSED)


def repair_of(checked: CheckedClaim) -> Repair | None:
    """A proved correction, else the best suggestion, else a correction that is at least not false."""
    correction = checked.correction
    if correction and correction.verdict is Verdict.PROVED:
        return Repair(correction.claim, proved=True)
    if suggestions := checked.outcome.suggestions:
        return Repair(revise(checked.claim, suggestions[0].keys), proved=True, searched=True)
    return Repair(correction.claim, proved=False) if correction and not is_error(correction) else None


def findings_of(paper: CheckedDocument) -> list[Finding]:
    """Gravest first, then by the result that they lead to. Every error is told exactly once."""
    graph = _Graph(paper)
    order = [None, *(claim.id for claim in paper.document.claims)]

    def rank(root: str) -> tuple[int, int]:
        result = graph.towards(root)
        return list(Weight).index(graph.weight(root)), order.index(result.id if result else None)

    roots = sorted(graph.roots(), key=rank)
    findings, told = [], set(roots)
    for root in roots:
        heirs = sorted(graph.heirs(root), key=lambda name: not graph.errors[name].claim.conclusion)
        inherited = tuple(graph.errors[name] for name in heirs if name not in told)
        shared = tuple(graph.errors[name] for name in heirs if name in told)
        told.update(heirs)
        weight, users = graph.weight(root), graph.users(root)
        findings.append(Finding(graph.errors[root], weight, inherited, shared, users, graph.towards(root)))
    conditional = (checked for checked in paper.claims if checked.verdict is Verdict.CONDITIONAL)
    return findings + [Finding(checked, Weight.CONDITION, (), (), ()) for checked in conditional]


def _reached(starts: Iterable[str], neighbours: Callable[[str], Iterable[str]]) -> set[str]:
    seen, stack = set(starts), list(starts)
    while stack:
        new = set(neighbours(stack.pop())) - seen
        seen |= new
        stack += new
    return seen


class _Graph:
    def __init__(self, paper: CheckedDocument) -> None:
        self._claims = paper.document.claims
        self.errors: Mapping[str, CheckedClaim] = {c.claim.id: c for c in paper.claims if is_error(c)}
        self._proved = {c.claim.id for c in paper.claims if c.verdict is Verdict.PROVED}
        self._annotated = any(claim.uses or claim.conclusion for claim in self._claims)
        self._heirs: dict[str, list[str]] = {claim.id: [] for claim in self._claims}
        self._users: dict[str, list[str]] = {claim.id: [] for claim in self._claims}
        for claim in self._claims:
            for cause in claim.follows_from if claim.id in self.errors else ():
                self._heirs[cause].append(claim.id)
            for step in claim.uses:
                self._users[step].append(claim.id)

    def roots(self) -> list[str]:
        """The errors that inherit from no error, and one from each circle of `follows_from`."""
        roots = [n for n, c in self.errors.items() if self.errors.keys().isdisjoint(c.claim.follows_from)]
        covered = _reached(roots, self._heirs.__getitem__)
        for name in self.errors:
            if name not in covered:
                roots.append(name)
                covered |= _reached([name], self._heirs.__getitem__)
        return roots

    def heirs(self, root: str) -> list[str]:
        reached = _reached([root], self._heirs.__getitem__)
        return [name for name in self.errors if name in reached and name != root]

    def users(self, root: str) -> tuple[Claim, ...]:
        """An error reaches no further than a claim that is proved without it."""
        group = {root, *self.heirs(root)}
        reached = _reached(group, lambda name: () if name in self._proved else self._users[name]) - group
        return tuple(claim for claim in self._claims if claim.id in reached)

    def towards(self, root: str) -> Claim | None:
        """Of the statements that rely on it, the first result that is not proved, or else the first."""
        if self.weight(root) is Weight.FALSE_RESULT:
            return None
        return min(self.users(root), key=lambda c: (c.id in self._proved, not c.conclusion), default=None)

    def weight(self, root: str) -> Weight:
        if any(self.errors[name].claim.conclusion for name in (root, *self.heirs(root))):
            return Weight.FALSE_RESULT
        if users := self.users(root):
            return Weight.FAULTY_PROOF if all(c.id in self._proved for c in users) else Weight.OPEN_PROOF
        return Weight.MISPRINT if self._annotated else Weight.UNWEIGHED
