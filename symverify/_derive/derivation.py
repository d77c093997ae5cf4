"""Everything that is worked out for one model of a file."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from symverify._derive import equilibria, linearisation, scaling, thresholds
from symverify._derive.findings import Checked, DerivedClaim, Inquiry, pursue
from symverify._derive.maps import NearFixedPoint
from symverify._derive.subject import Subject
from symverify._document.claims import Claim, Document
from symverify._document.loader import load_data
from symverify._language.tree import fresh
from symverify._results import Outcome

_LARGEST_WRITTEN_OUT = 6  # variables; beyond that a threshold says more than pages of determinants
Checker = Callable[[Sequence[Claim], bool], list[Outcome]]  # with or without the search for repairs


@dataclass(frozen=True)
class Derivation:
    results: list[Checked]
    ids: list[str]  # unlike any in the file
    setting: dict[str, Any]  # what a file needs to hold these claims


def derive(
    document: Document, written: Mapping[str, Any], name: str, check: Checker, *, seed: int, timeout: float
) -> Derivation:
    """`written` is the document as plain data."""

    def setting(findings: Sequence[DerivedClaim]) -> dict[str, Any]:
        added = {key: model for finding in findings for key, model in finding.models.items()}
        scope = {key: written[key] for key in ("symbols", "define", "functions", "assume") if key in written}
        return {**scope, "models": {name: written["models"][name], **added}}

    def check_round(findings: list[DerivedClaim]) -> list[Outcome]:
        keys = [{"id": str(index), **finding.keys} for index, finding in enumerate(findings)]
        claims = load_data({**setting(findings), "claims": keys}, document.file).claims
        outcomes: dict[int, Outcome] = {}
        for repair in {finding.repair for finding in findings}:
            chosen = [index for index, finding in enumerate(findings) if finding.repair == repair]
            outcomes.update(zip(chosen, check([claims[index] for index in chosen], repair), strict=True))
        return [outcomes[index] for index in range(len(findings))]

    results = pursue(list(_inquiries(document, Subject(document.models[name], seed, timeout))), check_round)
    taken, ids = {claim.id for claim in document.claims}, []
    for finding, _ in results:
        ids.append(_unused(f"{name}-{finding.name}", taken))
        taken.add(ids[-1])
    return Derivation(results, ids, setting([finding for finding, _ in results]))


def _unused(name: str, taken: set[str]) -> str:
    return fresh(name, taken) if name in taken else name


def _inquiries(document: Document, subject: Subject) -> Iterator[Inquiry]:
    if threshold := thresholds.find(subject):
        taken = {*subject.model.scope.symbols, *subject.model.expansions, *subject.states}
        yield from thresholds.inquiries(subject, threshold, taken)
        if len(subject.states) > _LARGEST_WRITTEN_OUT:
            return
    found = equilibria.find(subject)
    yield from equilibria.inquiries(subject, found)
    yield from linearisation.general(subject)
    for equilibrium in found:
        yield from (NearFixedPoint if subject.model.discrete else linearisation.Local)(
            subject, equilibrium
        ).inquiries()
    new_name = _unused(f"{subject.model.name}-scaled", set(document.models))
    # A rescaling is checked as a transform, which is for flows; and none rids a function of a constant.
    if not subject.model.discrete and not subject.model.scope.functions:
        yield from scaling.inquiries(subject, document.scope, new_name)
