"""Check many claims: from the cache where it has them, and otherwise on all cores."""

from __future__ import annotations

import sys
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from symverify._document.checked import CheckedClaim, CheckedDocument
from symverify._document.claims import Claim, Document
from symverify._results import Outcome, Verdict, say
from symverify._run.cache import Cache
from symverify._run.options import Options
from symverify._run.tasks import Answer, Task
from symverify._run.workers import Workers

Progress = Callable[[int, int], None]  # tasks done, and tasks known so far

_REPAIRABLE = (Verdict.REFUTED, Verdict.ILL_POSED)
_RECURSION_LIMIT = 5000  # enough to pickle and print the deepest trees that a file may hold


def check_documents(
    documents: Sequence[Document], options: Options, *, keyword: str = "", progress: Progress | None = None
) -> list[CheckedDocument]:
    """Check the claims whose id contains `keyword`. Documents without one are left out."""
    selected = [[claim for claim in document.claims if keyword in claim.id] for document in documents]
    outcomes = iter(check_all([claim for claims in selected for claim in claims], options, progress))
    return [
        CheckedDocument(
            document, tuple(CheckedClaim(claim, next(outcomes), options.strict) for claim in claims)
        )
        for document, claims in zip(documents, selected, strict=True)
        if claims
    ]


def check_all(claims: Sequence[Claim], options: Options, progress: Progress | None = None) -> list[Outcome]:
    """Each claim's outcome, with that of its correction and, if asked for, its suggestions."""
    pool = Pool(claims, options)
    try:
        return pool.check(range(len(claims)), progress)
    finally:
        pool.close()


class Pool:
    """Keeps its workers between calls of `check`, until it is closed."""

    def __init__(self, claims: Sequence[Claim], options: Options) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
        self._claims, self._options = claims, options
        self._cache = Cache(options) if options.cache else None
        self._workers = Workers(claims, options)

    def close(self) -> None:
        self._workers.close()

    def check(
        self,
        indices: Iterable[int],
        progress: Progress | None = None,
        arrived: Callable[[int, Outcome], None] | None = None,
    ) -> list[Outcome]:
        """`arrived` hears of each claim's own outcome at once, before its correction and its repairs."""
        answers: dict[int, list[tuple[Task, Answer]]] = {index: [] for index in indices}
        queue: deque[Task] = deque()
        asked = 0

        def ask(task: Task) -> None:
            nonlocal asked
            if answer := self._cached(task):
                record(task, answer)
            else:
                queue.append(task)
                asked += 1

        def record(task: Task, answer: Answer) -> None:
            answers[task.index].append((task, answer))
            decision = answer.outcome.decision
            if arrived and task == Task(task.index):
                arrived(task.index, answer.outcome)
            repairable = task == Task(task.index) and decision.verdict in _REPAIRABLE
            if self._options.suggest and repairable and not answer.outcome.error:
                ask(Task(task.index, repairing=decision))

        for index in answers:
            ask(Task(index))
            if self._claims[index].correction:
                ask(Task(index, corrected=True))
        for done, (task, answer) in enumerate(self._workers.answers(queue), 1):
            is_kept = answer.complete or (self._options.caches_timeouts and not answer.outcome.error)
            if self._cache and is_kept:
                self._cache.store(task.claim(self._claims), task.repairing is not None, answer.outcome)
            record(task, answer)
            if progress:
                progress(done, asked)
        return [_assembled(parts) for parts in answers.values()]

    def _cached(self, task: Task) -> Answer | None:
        claim = task.claim(self._claims)
        outcome = self._cache.fetch(claim, task.repairing is not None) if self._cache else None
        return None if outcome is None else Answer(outcome)


def _assembled(parts: list[tuple[Task, Answer]]) -> Outcome:
    outcome = next(answer.outcome for task, answer in parts if task == Task(task.index))
    for task, answer in parts:
        part = answer.outcome
        if task.corrected:
            outcome = replace(outcome, correction=part)
        elif task.repairing:
            outcome = replace(outcome, suggestions=part.suggestions, extent=part.extent, error=part.error)
            if part.decision.reason:
                notes = (
                    *outcome.decision.notes,
                    say("the search for repairs stopped: {}", part.decision.reason),
                )
                outcome = replace(outcome, decision=replace(outcome.decision, notes=notes))
    return outcome
