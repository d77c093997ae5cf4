"""Claims and documents together with what checking them gave."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace

from symverify._document.claims import Claim, Document, Scope
from symverify._document.instances import Functions, functions_of
from symverify._results import Outcome, Verdict


@dataclass(frozen=True)
class CheckedClaim:
    claim: Claim
    outcome: Outcome
    strict: bool = False  # `expect` is ignored

    @property
    def verdict(self) -> Verdict:
        """After an internal error nothing is decided, whatever the symbolic engine had concluded."""
        return Verdict.UNDECIDED if self.outcome.error else self.outcome.decision.verdict

    @property
    def concrete(self) -> Claim:
        """With the functions that its decision names, if it has unspecified ones."""
        return as_defined(self.claim, self.outcome.decision.functions)

    @property
    def expected(self) -> Verdict:
        return Verdict.PROVED if self.strict else self.claim.expect

    @property
    def correction(self) -> CheckedClaim | None:
        if self.claim.correction is None or self.outcome.correction is None:
            return None
        return CheckedClaim(self.claim.correction, self.outcome.correction, self.strict)

    @property
    def error(self) -> str:
        """An internal error in checking the claim or its correction."""
        return self.outcome.error or (self.correction.error if self.correction else "")

    @property
    def as_expected(self) -> bool:
        corrected = self.correction is None or self.correction.as_expected
        return corrected and not self.error and self.verdict.meets(self.expected)


@dataclass(frozen=True)
class CheckedDocument:
    document: Document
    claims: tuple[CheckedClaim, ...]  # those that were selected, in the file's order


def all_claims(documents: Iterable[CheckedDocument]) -> list[CheckedClaim]:
    return [checked for document in documents for checked in document.claims]


def tally(claims: Iterable[CheckedClaim]) -> dict[str, int]:
    """How often each verdict occurs, for those that do."""
    counts = Counter(checked.verdict for checked in claims)
    return {verdict.value: counts[verdict] for verdict in Verdict if counts[verdict]}


def exit_status(documents: Iterable[CheckedDocument]) -> int:
    claims = all_claims(documents)
    if any(checked.error for checked in claims):
        return 3
    return 0 if all(checked.as_expected for checked in claims) else 1


def as_defined(claim: Claim, functions: Functions) -> Claim:
    """For illustrations: the claim as it is written, with these functions among its definitions."""
    if not claim.scope.functions or not functions.keys() >= functions_of(claim).keys():
        return claim

    def defining(scope: Scope) -> Scope:
        return replace(scope, definitions={**scope.definitions, **functions}, functions={})

    model, source = (m and replace(m, scope=defining(m.scope)) for m in (claim.model, claim.source))
    return replace(
        claim, model=model, source=source, scope=defining(claim.scope), own=replace(claim.own, functions={})
    )
