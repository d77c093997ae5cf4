"""What is derived, and the rounds in which it goes through the checker."""

from __future__ import annotations

from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from symverify._language.tree import Node
from symverify._results import Outcome, Verdict


@dataclass(frozen=True)
class Grid:
    rows: tuple[tuple[Node, ...], ...]


Phrase = str | Node | tuple[Node, ...] | Grid  # words, a formula, a point or a matrix


@dataclass(frozen=True)
class DerivedClaim:
    """A claim, and what it says."""

    section: str
    name: str
    says: tuple[Phrase, ...]
    keys: Mapping[str, Any]
    models: Mapping[str, Any] = field(default_factory=dict)  # that the claim needs and the file lacks
    repair: bool = False  # if it is refuted, suggestions are wanted


Checked = tuple[DerivedClaim, Outcome]
# Yields findings one by one, is told the outcome of each, and returns the one to show.
Inquiry = Generator[DerivedClaim, Outcome, Checked | None]


def first_proved(*findings: DerivedClaim) -> Inquiry:
    """Failing that, the last that is not known to be wrong: later findings claim less."""
    open_: list[Checked] = []
    for finding in findings:
        outcome = yield finding
        if outcome.decision.verdict is Verdict.PROVED:
            return finding, outcome
        if outcome.decision.verdict not in (Verdict.REFUTED, Verdict.ILL_POSED):
            open_.append((finding, outcome))
    return open_[-1] if open_ else None


def pursue(
    inquiries: Sequence[Inquiry], check: Callable[[list[DerivedClaim]], list[Outcome]]
) -> list[Checked]:
    """All the inquiries advance together, so that each round can be checked in parallel."""
    results: dict[int, Checked | None] = {}
    answers: dict[int, Any] = dict.fromkeys(range(len(inquiries)))
    while answers:
        asked = {}
        for index, answer in answers.items():
            try:
                asked[index] = inquiries[index].send(answer)
            except StopIteration as end:
                results[index] = end.value
        answers = dict(zip(asked, check(list(asked.values())) if asked else (), strict=True))
    return [result for _, result in sorted(results.items()) if result and not result[1].error]
