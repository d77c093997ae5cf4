"""From the verdicts on a statement's readings to one verdict.

An author is accused only when every plausible reading is refuted, and a statement passes only when
a reading of the whole of it is proved.
"""

from __future__ import annotations

import itertools
import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from symverify._document.claims import Claim
from symverify._document.errors import InputError
from symverify._document.loader import load_data
from symverify._manuscript.manuscript import Manuscript
from symverify._manuscript.maths.forms import Unreadable
from symverify._manuscript.readings.choices import Reading
from symverify._manuscript.statements.assertions import Assertion
from symverify._results import Outcome, Recheck, Verdict

_PASSED = ("proved", "conditional")
_OPEN = ("supported", "undecided")
NOTHING_ADMITTED = "as it was read, its hypotheses admit nothing"
_MOST_READINGS = 16
_FEWEST_WHOLESALE = 5  # refuted sentences
_MOST_AFTER_OPEN = 1  # further readings that are tried after one was not decided


class Pending(Exception):
    """Claims have to be checked first."""


@dataclass
class Ruling:
    verdict: str
    reading: Reading | None = None
    reason: str = ""
    readings: list[tuple[Reading, str]] = field(default_factory=list)
    cause: Assertion | None = None
    key: str = ""  # of the claim that settles it

    @property
    def is_suspect(self) -> bool:
        """Refuted, or unread only because its circumstances are in doubt."""
        return self.verdict == "refuted" or [verdict for _, verdict in self.readings] == ["refuted"]


class Judge:
    def __init__(self, manuscript: Manuscript) -> None:
        self.claims: dict[str, Claim] = {}
        self.outcomes: dict[str, Outcome] = {}
        self.wanted: dict[str, None] = {}
        self._manuscript = manuscript
        self._rulings: dict[Assertion, Ruling] = {}
        self._readings: dict[Assertion, tuple[list[Reading], Iterator[Reading]]] = {}
        self._refused: dict[str, str] = {}
        self._open: set[Assertion] = set()

    def ruling(self, assertion: Assertion) -> Ruling:
        """Raises Pending, after adding to `wanted`."""
        if assertion not in self._rulings:
            self._open.add(assertion)
            try:
                self._rulings[assertion] = self._ruled(assertion)
            except Unreadable as failure:
                self._rulings[assertion] = Ruling("unread", reason=str(failure))
            finally:
                self._open.discard(assertion)
        return self._rulings[assertion]

    def recheck(self, ruling: Ruling) -> Recheck | None:
        """A pass rests on all the claims of its reading, and an accusation on one."""
        passed = ruling.verdict in _PASSED and ruling.reading
        keys = map(_key, passed.documents) if passed else [ruling.key] * (ruling.verdict == "refuted")
        found = [second for key in keys if (second := self.outcomes[key].recheck)]
        trusted = tuple(sorted({name for second in found for name in second.trusted}))
        return next((each for each in found if not each.agrees), Recheck(True, trusted) if found else None)

    def _first(self, assertion: Assertion, count: int) -> list[Reading]:
        if assertion not in self._readings:
            self._readings[assertion] = [], self._manuscript.readings(assertion)
        built, rest = self._readings[assertion]
        built += itertools.islice(rest, max(0, count - len(built)))
        return built[:count]

    def _ruled(self, assertion: Assertion) -> Ruling:
        (first,) = self._first(assertion, 1)
        (verdict,) = self._verdicts([first])
        cause = self._cause(first)
        if verdict in _PASSED and first.passes and not cause:
            return self._passed(first, verdict)
        everything = self._first(assertion, _MOST_READINGS)
        if cause or verdict == "ill-posed":
            wanted = {"implicit"} if cause else {"standing"}
            sound = [each for each in everything if each.spares == wanted and not self._cause(each)]
            ruling = self._among(sound) if sound else None
            if cause and ruling and ruling.verdict == "refuted" and verdict in _PASSED:
                ruling = Ruling("unread", first, "it agrees with an earlier formula that is refuted")
            if cause and (ruling is None or ruling.verdict not in (*_PASSED, "refuted")):
                if verdict in _PASSED and first.passes and ruling is None:
                    return self._passed(first, verdict)
                return Ruling("unread", first, "it uses a formula that is refuted", [(first, verdict)], cause)
            if ruling:
                return ruling
        return self._among([each for each in everything if each.spares == first.spares])

    def _cause(self, reading: Reading) -> Assertion | None:
        needs = [need for need in reading.needs if isinstance(need, Assertion) and need not in self._open]
        return next((need for need in needs if self.ruling(need).is_suspect), None)

    def _passed(self, reading: Reading, verdict: str) -> Ruling:
        if reading.partial:
            return Ruling("unread", reading, reading.partial, [(reading, verdict)])
        return Ruling(verdict, reading, key=_key(reading.documents[0]))

    def _among(self, readings: Sequence[Reading]) -> Ruling:
        first = readings[0]
        (verdict,) = self._verdicts([first])
        meant = [each for each in readings if each.passes]
        if verdict in _OPEN:
            timed_out = any(
                "out of time" in self.outcomes[_key(each)].decision.reason for each in first.documents
            )
            meant = meant[: 1 + _MOST_AFTER_OPEN * (not timed_out)]
        judged = (
            list(zip(meant, self._verdicts(meant), strict=True))
            if verdict not in _PASSED or not first.passes
            else [(first, verdict)]
        )
        for reading, found in judged:
            if found in _PASSED:
                return self._passed(reading, found)
        judged = [(reading, found) for reading, found in judged if found not in ("ill-posed", "refused")]
        if not judged:
            refusals = [self._refused.get(_key(document)) for document in first.documents]
            return Ruling("unread", first, next(filter(None, refusals), NOTHING_ADMITTED))
        doubt = NOTHING_ADMITTED if verdict == "ill-posed" else judged[0][0].doubt
        first, verdict = judged[0]
        if verdict in _OPEN:
            key = next(
                _key(d)
                for d in first.documents
                if not self.outcomes[_key(d)].decision.verdict.decided or self.outcomes[_key(d)].error
            )
            return Ruling(verdict, first, self.outcomes[key].decision.reason, key=key)
        if doubt:
            return Ruling("unread", first, doubt, judged[:1])
        if all(found == "refuted" for _, found in judged):
            doubts = [each for each in readings if not each.passes]
            judged += [
                pair
                for pair in zip(doubts, self._verdicts(doubts), strict=True)
                if pair[1] not in ("ill-posed", "refused")
            ]
        if others := [pair for pair in judged if pair[1] != "refuted"]:
            return Ruling("unread", first, "its readings differ", [judged[0], *others[:2]])
        key = next(
            _key(d) for d in first.documents if self.outcomes[_key(d)].decision.verdict is Verdict.REFUTED
        )
        return Ruling("refuted", first, key=key)

    def _verdicts(self, readings: Sequence[Reading]) -> list[str]:
        keys = {_key(document): document for reading in readings for document in reading.documents}
        for key, document in keys.items():
            if key not in self.claims and key not in self._refused:
                try:
                    self.claims[key] = load_data(document).claims[0]
                except InputError as error:
                    self._refused[key] = error.problems[0].message
        if missing := [key for key in keys if key in self.claims and key not in self.outcomes]:
            self.wanted |= dict.fromkeys(missing)
            raise Pending
        return [self._verdict(reading) for reading in readings]

    def _verdict(self, reading: Reading) -> str:
        keys = list(map(_key, reading.documents))
        if any(key in self._refused for key in keys):
            return "refused"
        outcomes = [self.outcomes[key] for key in keys]
        verdicts = ["undecided" if outcome.error else outcome.decision.verdict.value for outcome in outcomes]
        needed = len(verdicts) - reading.optional
        verdicts[needed:] = [verdict for verdict in verdicts[needed:] if verdict != "ill-posed"]
        return next(
            each
            for each in ("refuted", "ill-posed", "undecided", "supported", "conditional", "proved")
            if each in verdicts
        )


def doubted_wholesale(rulings: Mapping[Assertion, Ruling]) -> dict[Assertion, Ruling]:
    """Where most statements about a system fail, the system is likelier misread or misprinted."""
    doubted: dict[Assertion, Ruling] = {}
    for system in filter(None, dict.fromkeys(assertion.scene.system for assertion in rulings)):
        own = {
            a: (ruling.verdict, reading)
            for a, ruling in rulings.items()
            if a.scene.system is system
            and a.sort != "by hand"
            and (reading := ruling.reading)
            and "models" in reading.documents[0]
        }
        counts = Counter(
            verdict for _, verdict in {(a.scene.sentence, verdict) for a, (verdict, _) in own.items()}
        )
        if (
            counts["refuted"] >= _FEWEST_WHOLESALE
            and counts["refuted"] > counts["proved"] + counts["conditional"]
        ):
            reason = f"most statements about {system.title} fail, so it may be misprinted or misread"
            doubted |= {
                a: Ruling("unread", reading, reason, [(reading, verdict)])
                for a, (verdict, reading) in own.items()
                if verdict == "refuted"
            }
    return doubted


def _key(document: dict[str, Any]) -> str:
    return json.dumps(document)
