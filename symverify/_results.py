"""Verdicts and proofs as plain data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NoReturn

from symverify._language.text import to_text
from symverify._language.tree import Node

OUT_OF_TIME = "out of time (see --timeout)"
NOTE_ON_SKIPPING = "Symbol values at which `at` selects nothing, if there are any, are skipped."

Part = str | Node | tuple[Node, ...]  # words, a formula or a point


class Sentence(str):
    """English that remembers its template, by which `_reports/wording/engine.yaml` gives the Spanish."""

    template: str
    parts: tuple[Part, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return say, (self.template, *self.parts)


def say(template: str, *parts: object) -> Sentence:
    """Fills each `{}`. A part is translated too if it is a Sentence, and otherwise never."""
    kept = tuple(part if isinstance(part, str | Node | tuple) else str(part) for part in parts)
    sentence = Sentence(template.format(*map(spelt, kept)))
    sentence.template, sentence.parts = template, kept
    return sentence


def spelt(part: Part) -> str:
    if isinstance(part, tuple):
        return f"({', '.join(map(to_text, part))})"
    return part if isinstance(part, str) else to_text(part)


class Verdict(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    ILL_POSED = "ill-posed"
    CONDITIONAL = "conditional"
    SUPPORTED = "supported"
    UNDECIDED = "undecided"

    def __bool__(self) -> NoReturn:
        raise TypeError("a verdict has no truth value; compare it, as in verdict == 'proved'")

    @property
    def decided(self) -> bool:
        return self not in (Verdict.SUPPORTED, Verdict.UNDECIDED)

    def meets(self, expected: Verdict) -> bool:
        order = [Verdict.UNDECIDED, Verdict.SUPPORTED, Verdict.PROVED]
        if self in order and expected in order:
            return order.index(self) >= order.index(expected)
        return self is expected


@dataclass(frozen=True)
class Step:
    """One line of a proof: `says` in words, then `formula`, justified `by` a theorem or method."""

    by: str
    says: str = ""
    formula: Node | None = None
    steps: tuple[Step, ...] = ()
    trusted: bool = False  # a cited theorem or z3's word, which the kernel does not replay


@dataclass(frozen=True)
class Mismatch:
    """The relation that fails at a counterexample."""

    entry: str  # `J[2, 1]`, `u'`, or "" where the claim has one part
    relation: Node  # in the symbols; for an equation, what is true on the left, what is claimed right
    left: Node  # the exact values of its sides
    right: Node
    decimals: tuple[str, str] = ("", "")  # the same, to six digits


@dataclass(frozen=True)
class Decision:
    """What the symbolic engine concludes. Points map names to exact constants."""

    verdict: Verdict
    method: str = ""
    reason: str = ""  # why it is undecided or ill-posed
    proof: tuple[Step, ...] = ()
    counterexample: Mapping[str, Node] | None = None
    mismatch: Mismatch | None = None
    example: Mapping[str, Node] | None = None  # an admitted point; under `for: some`, the witness
    undefined_at: Mapping[str, Node] | None = None  # for `conditional`
    conditions: tuple[Node, ...] = ()  # what `conditional` lacks, or `generic` allows itself
    notes: tuple[str, ...] = ()
    # For unspecified functions, the `lambda` of each at the counterexample, or else at the example.
    functions: Mapping[str, Node] = field(default_factory=dict)
    account: tuple[Step, ...] = ()  # the proof as a paper would give it, without the machine's steps

    def naming_functions(self, point: Mapping[str, Node] | None) -> dict[str, Node] | None:
        """One of its points, with an entry such as `p(s)` for each function."""
        heads = {to_text(Node("apply", f.bound, name)): f.args[0] for name, f in self.functions.items()}
        return None if point is None else {**heads, **point}


@dataclass(frozen=True)
class Numeric:
    """The second opinion. `agrees` is None where it could test nothing, and `note` says why."""

    agrees: bool | None
    samples: int
    digits: int = 50
    note: str = ""


@dataclass(frozen=True)
class Recheck:
    """The sympy engine on the certificate. `agrees` is None where there is none, and `note` says why."""

    agrees: bool | None
    trusted: tuple[str, ...] = ()  # cited theorems, and "z3" or "arb" for steps that it could not redo
    note: str = ""

    @property
    def engines(self) -> tuple[str, ...]:
        return tuple(name for name in self.trusted if name in ("arb", "z3"))


@dataclass(frozen=True)
class Suggestion:
    """A proved repair."""

    keys: Mapping[str, Any]  # in the shape of a `correction`; every scalar is text
    change: str  # `sign`, `exponent`, `coefficient`, `factor`, `symbol`, `replacement` or `hypothesis`
    extent: str = ""  # for a hypothesis, where the claim fails: `always`, `open set` or `boundary`


@dataclass(frozen=True)
class Outcome:
    """Everything that checking one claim gave."""

    decision: Decision
    numeric: Numeric | None = None
    correction: Outcome | None = None
    suggestions: tuple[Suggestion, ...] = ()
    extent: str = ""  # where a refuted claim fails, as in Suggestion, if the repair search found out
    recheck: Recheck | None = None
    certificate: str = ""  # as JSON, if that was asked for
    error: str = ""  # an internal error, such as the two engines disagreeing
    seconds: float = field(default=0.0, compare=False)

    def __bool__(self) -> NoReturn:
        raise TypeError("an outcome has no truth value; look at its verdict")
