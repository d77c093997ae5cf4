"""What is derived, and how it goes through the checker."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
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


def only_if_proved(*findings: DerivedClaim) -> Inquiry:
    """For guesses, of which an open one says too little to be shown."""
    result = yield from first_proved(*findings)
    return result if result and result[1].decision.verdict is Verdict.PROVED else None


class Pursuit:
    """Inquiries advance side by side, and their results are shown in order, each as soon as it can be."""

    def __init__(
        self,
        inquiries: Iterable[Inquiry],
        check: Callable[[DerivedClaim, Callable[[Outcome], None]], None],
        show: Callable[[Checked], None],
    ) -> None:
        self._inquiries, self._check, self._show = enumerate(inquiries), check, show
        self._ended: dict[int, Checked | None] = {}
        self._shown = 0

    def begin_next(self) -> bool:
        """False once there is none."""
        if begun := next(self._inquiries, None):
            self._advance(*begun, None)
        return begun is not None

    def _advance(self, index: int, inquiry: Inquiry, outcome: Any) -> None:
        try:
            finding = inquiry.send(outcome)
        except StopIteration as end:
            self._ended[index] = end.value
        else:
            self._check(finding, partial(self._advance, index, inquiry))
        while self._shown in self._ended:
            result, self._shown = self._ended.pop(self._shown), self._shown + 1
            if result and not result[1].error:
                self._show(result)
