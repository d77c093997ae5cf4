"""Check many claims: from the cache where it has them, and otherwise on all cores."""

from __future__ import annotations

import sys
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from symverify._document.claims import Claim, Document
from symverify._results import Outcome, Verdict, say
from symverify._run.cache import Cache
from symverify._run.checked import CheckedClaim, CheckedDocument
from symverify._run.options import Options
from symverify._run.tasks import Task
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
        self._queue: deque[Task] = deque()
        self._listeners: dict[int, Callable[[Outcome], None]] = {}  # by the identity of a task

    def close(self) -> None:
        self._workers.close()

    def check(
        self,
        indices: Iterable[int],
        progress: Progress | None = None,
        arrived: Callable[[int, Outcome], None] | None = None,
    ) -> list[Outcome]:
        """`arrived` hears of each claim's own outcome at once, before its correction and its repairs."""
        outcomes: dict[int, Outcome] = {}
        corrections: dict[int, Outcome] = {}
        for index in (wanted := list(dict.fromkeys(indices))):
            first = partial(arrived, index) if arrived else None
            self._check(Task(index), self._options.suggest, partial(outcomes.__setitem__, index), first)
            if self._claims[index].correction:
                self._ask(Task(index, corrected=True), partial(corrections.__setitem__, index))
        self.work(progress)
        return [replace(outcomes[index], correction=corrections.get(index)) for index in wanted]

    def add(self, claim: Claim, suggest: bool, done: Callable[[Outcome], None]) -> None:
        """One more claim, without its correction. `done` may add others."""
        self._check(Task(-1, newcomer=claim), suggest, done)

    def work(self, progress: Progress | None = None, refill: Callable[[], bool] = lambda: False) -> None:
        """Until every claim has its outcome, and `refill` has no more to add."""
        for done, (task, answer) in enumerate(self._workers.answers(self._queue, refill), 1):
            is_kept = answer.complete or (self._options.caches_timeouts and not answer.outcome.error)
            if self._cache and is_kept:
                self._cache.store(task.claim(self._claims), task.repairing is not None, answer.outcome)
            self._listeners.pop(id(task))(answer.outcome)
            if progress:
                progress(done, done + len(self._listeners))

    def _ask(self, task: Task, done: Callable[[Outcome], None]) -> None:
        known = (
            self._cache.fetch(task.claim(self._claims), task.repairing is not None) if self._cache else None
        )
        if known is None:
            self._listeners[id(task)] = done
            self._queue.append(task)
        else:
            done(known)

    def _check(
        self,
        task: Task,
        suggest: bool,
        done: Callable[[Outcome], None],
        first: Callable[[Outcome], None] | None = None,
    ) -> None:
        def decided(outcome: Outcome) -> None:
            if first:
                first(outcome)
            if suggest and outcome.decision.verdict in _REPAIRABLE and not outcome.error:
                self._ask(
                    replace(task, repairing=outcome.decision), lambda found: done(_repaired(outcome, found))
                )
            else:
                done(outcome)

        self._ask(task, decided)


def _repaired(outcome: Outcome, search: Outcome) -> Outcome:
    decision, reason = outcome.decision, search.decision.reason
    if reason:
        decision = replace(
            decision, notes=(*decision.notes, say("the search for repairs stopped: {}", reason))
        )
    return replace(
        outcome, decision=decision, suggestions=search.suggestions, extent=search.extent, error=search.error
    )
