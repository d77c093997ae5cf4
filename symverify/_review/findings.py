"""What a review finds, as plain data."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from symverify._document.errors import Problem
from symverify._results import Recheck

VERDICTS = ("proved", "conditional", "refuted", "supported", "undecided", "unread")


@dataclass(frozen=True)
class Repair:
    """A proved correction."""

    text: str
    latex: str = ""  # in the manuscript's notation


@dataclass(frozen=True)
class Statement:
    file: str
    line: int
    where: str  # in the manuscript's own numbering
    verdict: str  # one of VERDICTS
    text: str = ""  # the sentence, as LaTeX
    read_as: str = ""
    assumed: tuple[str, ...] = ()
    reason: str = ""  # why it is unread or undecided
    readings: tuple[tuple[str, str], ...] = ()  # where they differ, each with its verdict
    counterexample: Mapping[str, str] = field(default_factory=dict)
    evidence: tuple[str, ...] = ()
    repairs: tuple[Repair, ...] = ()
    cause: int | None = None  # the index of the earlier error whose formula it uses
    recheck: Recheck | None = None  # of the claims that settle it
    error: str = ""  # an internal one


@dataclass(frozen=True)
class Findings:
    """The verdicts on one manuscript's statements, in its order."""

    file: str
    title: str
    statements: tuple[Statement, ...]
    systems: tuple[str, ...] = ()  # each as it was read, or why it was not
    problems: tuple[Problem, ...] = ()  # faults of the source that cost a part of it

    @property
    def summary(self) -> dict[str, int]:
        counts = Counter(statement.verdict for statement in self.statements)
        return {verdict: counts[verdict] for verdict in VERDICTS if counts[verdict]}

    @property
    def share_read(self) -> float:
        return 1 - self.summary.get("unread", 0) / len(self.statements) if self.statements else 0.0

    @property
    def errors(self) -> tuple[Statement, ...]:
        return tuple(statement for statement in self.statements if statement.verdict == "refuted")

    @property
    def exit_status(self) -> int:
        return 3 if any(statement.error for statement in self.statements) else int(bool(self.errors))
