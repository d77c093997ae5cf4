"""The units of work, and how a worker does one."""

from __future__ import annotations

import time
import traceback
from collections.abc import Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path

from symverify._document.claims import Claim
from symverify._results import OUT_OF_TIME, Decision, Outcome, Verdict, say
from symverify._run.options import Options

_TIMEOUTS_OF_SEARCH = 5


@dataclass(frozen=True)
class Task:
    """To check a claim or its correction, or to look for repairs of a claim."""

    index: int  # among the claims of the run
    corrected: bool = False
    repairing: Decision | None = None
    newcomer: Claim | None = None  # one that came after the workers had started

    def claim(self, claims: Sequence[Claim]) -> Claim:
        claim = self.newcomer or claims[self.index]
        return claim.correction if self.corrected and claim.correction else claim

    def timeout(self, options: Options) -> float:
        """A search for repairs ends by its count of steps, so its clock is set far beyond that."""
        return options.timeout * (_TIMEOUTS_OF_SEARCH if self.repairing else 1)


@dataclass(frozen=True)
class Answer:
    """Of a repair's outcome only the suggestions, the extent and the error count."""

    outcome: Outcome
    complete: bool = True  # False if a limit or an accident cut the work short


def cut_short(reason: str, seconds: float = 0.0, error: str = "") -> Answer:
    decision = Decision(Verdict.UNDECIDED, reason=reason)
    return Answer(Outcome(decision, error=error, seconds=seconds), complete=False)


def out_of_memory(options: Options) -> str:
    return say("out of memory (the limit is {} MB; see --memory)", options.memory)


def load_engine(options: Options) -> None:
    """Before any clock runs."""
    for name in ("_run.check", *["_certify", "_run.certificates"] * options.recheck):
        import_module(f"symverify.{name}")


def perform(task: Task, claims: Sequence[Claim], options: Options) -> Answer:
    started = time.monotonic()
    try:
        outcome = _outcome(task, task.claim(claims), options)
    except MemoryError:
        return cut_short(out_of_memory(options), time.monotonic() - started)
    except RecursionError:
        return cut_short(say("an expression is nested too deeply"), time.monotonic() - started)
    except Exception as error:
        return cut_short(say("internal error"), time.monotonic() - started, describe(error))
    seconds = time.monotonic() - started
    # The engine stops itself a little before the clock does.
    in_time = outcome.decision.method != "timeout" and seconds < 0.9 * task.timeout(options)
    hurried = outcome.recheck is not None and outcome.recheck.note == OUT_OF_TIME
    settled = task.repairing is None and outcome.decision.verdict.decided and not hurried
    return Answer(replace(outcome, seconds=seconds), (in_time or settled) and not outcome.error)


def _outcome(task: Task, claim: Claim, options: Options) -> Outcome:
    if task.repairing is None:
        from symverify._run.check import check

        return check(
            claim,
            seed=options.seed,
            timeout=options.timeout,
            recheck=options.recheck,
            certificate=options.certificates,
            account=options.accounts,
        )
    from symverify._run.suggest import suggest

    found = suggest(claim, task.repairing, seed=options.seed, timeout=task.timeout(options))
    decision = Decision(
        task.repairing.verdict, reason="" if found.in_time else say("out of time (see --timeout)")
    )
    return Outcome(decision, suggestions=found.suggestions, extent=found.extent)


def describe(error: BaseException) -> str:
    """An unexpected exception on one line, with the innermost places it passed."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename[0] != "<"][
        :-5:-1
    ]
    places = " < ".join(f"{'/'.join(Path(frame.filename).parts[-2:])}:{frame.lineno}" for frame in frames)
    return f"{type(error).__name__}: {str(error)[:500]} (at {places})"
