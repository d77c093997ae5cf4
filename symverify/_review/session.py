"""Reviews a manuscript: checks claims in rounds, until every statement has its verdict."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from symverify._language.text import to_text
from symverify._manuscript.manuscript import Manuscript
from symverify._manuscript.maths.forms import Unreadable
from symverify._manuscript.readings.models import field_of
from symverify._manuscript.statements.assertions import Assertion
from symverify._reports.terminal import evidence
from symverify._results import Outcome
from symverify._review.findings import Findings, Statement
from symverify._review.judge import Judge, Pending, Ruling, doubted_wholesale
from symverify._review.repairs import is_repairable, repairs_of
from symverify._run.checked import CheckedClaim
from symverify._run.options import Options
from symverify._run.pool import Pool

# Statements that are settled, statements in all, and the one that has just been settled.
Progress = Callable[[int, int, Statement | None], None]
_WITH_SIDES = ("formula", "jacobian", "value", "equilibria", "transform", "reproduction")
_SHOWN_EVIDENCE = ("fails", "left side", "value", "provided that")


def review_file(path: Path, options: Options, progress: Progress | None = None) -> Findings:
    return _Session(Manuscript(path), replace(options, caches_timeouts=True), progress).run()


class _Session:
    def __init__(self, manuscript: Manuscript, options: Options, progress: Progress | None) -> None:
        self._manuscript, self._options, self._progress = manuscript, options, progress
        self._judge = Judge(manuscript)
        self._rulings: dict[Assertion, Ruling] = {}
        self._waiting: dict[str, list[Assertion]] = {}

    def run(self) -> Findings:
        judge, assertions = self._judge, self._manuscript.assertions
        while len(self._rulings) < len(assertions):
            for assertion in assertions:
                self._try(assertion)
            keys, judge.wanted = [key for key in judge.wanted if key not in judge.outcomes], {}
            self._check(keys, replace(self._options, suggest=False))
        self._rulings |= doubted_wholesale(self._rulings)
        errors = [a for a in assertions if self._rulings[a].verdict == "refuted" and is_repairable(a)]
        self._check(
            list(dict.fromkeys(self._rulings[a].key for a in errors if self._options.suggest)), self._options
        )
        listed = [
            a
            for a in assertions
            if not (a.quiet and self._rulings[a].verdict not in ("proved", "conditional"))
        ]
        statements = [self._statement(assertion, listed) for assertion in listed]
        source = self._manuscript.source
        return Findings(
            os.fspath(source.path),
            source.title,
            tuple(statements),
            tuple(self._systems()),
            tuple(source.problems),
        )

    def _try(self, assertion: Assertion) -> None:
        if assertion in self._rulings:
            return
        before = len(self._judge.wanted)
        try:
            self._rulings[assertion] = ruling = self._judge.ruling(assertion)
        except Pending:
            for key in list(self._judge.wanted)[before:]:
                self._waiting.setdefault(key, []).append(assertion)
            return
        if self._progress:
            shown = (
                self._statement(assertion, []) if ruling.verdict != "unread" and not assertion.quiet else None
            )
            self._progress(len(self._rulings), len(self._manuscript.assertions), shown)

    def _check(self, keys: list[str], options: Options) -> None:
        def arrived(index: int, outcome: Outcome) -> None:
            self._judge.outcomes[keys[index]] = outcome
            for assertion in self._waiting.pop(keys[index], []):
                self._try(assertion)

        with contextlib.closing(Pool([self._judge.claims[key] for key in keys], options)) as pool:
            outcomes = pool.check(range(len(keys)), arrived=arrived)
        self._judge.outcomes |= dict(zip(keys, outcomes, strict=True))

    def _statement(self, assertion: Assertion, listed: list[Assertion]) -> Statement:
        manuscript, ruling = self._manuscript, self._rulings[assertion]
        reading, outcome = ruling.reading, self._judge.outcomes.get(ruling.key)
        statement = Statement(
            *manuscript.source.place(assertion.offset),
            manuscript.where(assertion),
            ruling.verdict,
            assertion.scene.sentence.text,
            reading.says if reading else "",
            tuple(reading.assumed) if reading else (),
            ruling.reason,
            tuple(
                (f"{each.says} ({each.note})" if each.note else each.says, verdict)
                for each, verdict in ruling.readings
            ),
            cause=self._first_cause(ruling, listed),
        )
        if outcome is None:
            return statement
        claim = self._judge.claims[ruling.key]
        rows = [
            f"{label}: {text}"
            for label, text in evidence(CheckedClaim(claim, outcome))
            if text and label.startswith(_SHOWN_EVIDENCE) and claim.kind in _WITH_SIDES
        ]
        statement = replace(
            statement, evidence=tuple(rows), recheck=self._judge.recheck(ruling), error=outcome.error
        )
        if ruling.verdict != "refuted":
            return statement
        point = {
            name: to_text(value)
            for name, value in (
                outcome.decision.naming_functions(outcome.decision.counterexample) or {}
            ).items()
        }
        return replace(
            statement,
            counterexample=point,
            repairs=repairs_of(assertion, claim, outcome, manuscript.paper.spellings),
        )

    def _first_cause(self, ruling: Ruling, listed: list[Assertion]) -> int | None:
        cause = ruling.cause
        return listed.index(cause) if cause in listed and cause is not None else None

    def _systems(self) -> list[str]:
        found = []
        for system in self._manuscript.paper.systems:
            try:
                field = field_of(self._manuscript.paper, system)
            except Unreadable as failure:
                found.append(str(failure))
                continue
            mark = "(t + 1)" if field.discrete else "'"
            equations = [f"{state}{mark} = {to_text(rate)}" for state, rate in field.rates.items()]
            found.append(
                f"{system.title}: "
                + ", ".join(
                    equations
                    + [f"{text} = {to_text(value)}" for text, value in field.defines.items()]
                    + [to_text(law) for function in field.functions.values() for law in function.laws]
                )
            )
        return found
