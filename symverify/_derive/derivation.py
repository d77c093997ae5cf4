"""Everything that is worked out for one model of a file."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from symverify._derive import coexistence, double_zeros, equilibria, linearisation, scaling, thresholds
from symverify._derive.findings import Checked, DerivedClaim, Inquiry, Pursuit
from symverify._derive.maps import NearFixedPoint
from symverify._derive.subject import Subject
from symverify._document.claims import Document
from symverify._document.loader import load_data
from symverify._language.tree import fresh
from symverify._results import Outcome
from symverify._run.options import Options
from symverify._run.pool import Pool, Progress

_LARGEST_WRITTEN_OUT = 6  # variables; beyond that a threshold says more than pages of determinants
_LARGEST_IMPLICIT = 4  # and beyond that, more than the equations of an endemic state


@dataclass(frozen=True)
class Derivation:
    results: list[Checked]
    ids: list[str]  # unlike any in the file
    setting: dict[str, Any]  # what a file needs to hold these claims
    errors: list[str]  # internal ones, on statements that were left out


def derive(
    document: Document,
    written: Mapping[str, Any],
    name: str,
    options: Options,
    show: Callable[[Checked], None],
    progress: Progress | None = None,
) -> Derivation:
    """`written` is the document as plain data. `show` gets each result, in order, as soon as it is known."""

    def setting(findings: Sequence[DerivedClaim]) -> dict[str, Any]:
        added = {key: model for finding in findings for key, model in finding.models.items()}
        scope = {key: written[key] for key in ("symbols", "define", "functions", "assume") if key in written}
        return {**scope, "models": {name: written["models"][name], **added}}

    def check(finding: DerivedClaim, done: Callable[[Outcome], None]) -> None:
        def checked(outcome: Outcome) -> None:
            errors.extend(filter(None, [outcome.error]))
            done(outcome)

        data = {**setting([finding]), "claims": [{"id": "derived", **finding.keys}]}
        pool.add(load_data(data, document.file).claims[0], finding.repair, checked)

    def found(result: Checked) -> None:
        results.append(result)
        show(result)

    results: list[Checked] = []
    errors: list[str] = []
    subject = Subject(document.models[name], options.seed, options.timeout)
    with closing(Pool([], options)) as pool:
        pool.work(progress, Pursuit(_inquiries(document, subject), check, found).begin_next)
    taken, ids = {claim.id for claim in document.claims}, []
    for finding, _ in results:
        ids.append(_unused(f"{name}-{finding.name}", taken))
        taken.add(ids[-1])
    return Derivation(results, ids, setting([finding for finding, _ in results]), errors)


def _unused(name: str, taken: set[str]) -> str:
    return fresh(name, taken) if name in taken else name


def _inquiries(document: Document, subject: Subject) -> Iterator[Inquiry]:
    if threshold := thresholds.find(subject):
        taken = {*subject.model.scope.symbols, *subject.model.expansions, *subject.states}
        yield from thresholds.inquiries(subject, threshold, taken)
        if len(subject.states) > _LARGEST_WRITTEN_OUT:
            return
    found = equilibria.find(subject)
    if threshold and len(subject.states) > _LARGEST_IMPLICIT and not all(e.explicit for e in found):
        found = [equilibrium for equilibrium in found if equilibrium.explicit]
    else:
        yield from equilibria.inquiries(subject, found)
    yield from linearisation.general(subject)
    for equilibrium in found:
        yield from (NearFixedPoint if subject.model.discrete else linearisation.Local)(
            subject, equilibrium
        ).inquiries()
    yield from double_zeros.inquiries(subject, found)
    yield from () if threshold else coexistence.inquiries(subject, found)
    new_name = _unused(f"{subject.model.name}-scaled", set(document.models))
    # A rescaling is checked as a transform, which is for flows; and none rids a function of a constant.
    if not subject.model.discrete and not subject.model.scope.functions:
        yield from scaling.inquiries(subject, document.scope, new_name)
