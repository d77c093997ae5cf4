"""Reviewing a manuscript from Python."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NoReturn

from symverify._document.errors import Problem
from symverify._review import TIMEOUT
from symverify._review.findings import Findings, Statement
from symverify._review.formats import render
from symverify._review.wording import summary
from symverify._run.options import Options


class Review:
    """The verdicts on a manuscript's statements, in its order. Each has the fields of the JSON report."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings

    @property
    def errors(self) -> tuple[Statement, ...]:
        return self._findings.errors

    @property
    def problems(self) -> tuple[Problem, ...]:
        """Faults of the source, each of which cost a part of it."""
        return self._findings.problems

    @property
    def summary(self) -> dict[str, int]:
        """How often each verdict occurs, `unread` among them."""
        return self._findings.summary

    @property
    def exit_status(self) -> int:
        """What `symverify review` would exit with."""
        return self._findings.exit_status

    def render(self, format: Literal["text", "json", "html", "github", "sarif"] = "text") -> str:
        return render(self._findings, format)

    def __len__(self) -> int:
        return len(self._findings.statements)

    def __iter__(self) -> Iterator[Statement]:
        return iter(self._findings.statements)

    def __bool__(self) -> NoReturn:
        raise TypeError("a review has no truth value; look at review.errors, and at what is unread")

    def __repr__(self) -> str:
        return f"<Review: {summary(self._findings)}>"

    def __str__(self) -> str:
        return self.render()


def review(
    manuscript: str | os.PathLike[str],
    *,
    jobs: int | None = None,
    timeout: float = TIMEOUT,
    memory: int = Options.memory,
    seed: int = Options.seed,
    repairs: bool = True,
    cache: bool = True,
    recheck: bool = True,
) -> Review:
    """Read a LaTeX or Markdown file and judge its statements. The options are those of `symverify review`.

    Raises InputError if the file cannot be opened or is no text.
    """
    from symverify._review.session import review_file

    options = Options(
        jobs=jobs, timeout=timeout, memory=memory, seed=seed, suggest=repairs, cache=cache, recheck=recheck
    )
    return Review(review_file(Path(manuscript), options))
