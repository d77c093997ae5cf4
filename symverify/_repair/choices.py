"""Repairs by another choice of type, count, sectors, criticality, direction, trend or model."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product
from typing import cast

from symverify._document.claims import Body, Count, Model
from symverify._document.keys import KINDS, ONLY_OF_MAPS, WITH_TWO_PARAMETERS
from symverify._language.definitions import inline
from symverify._language.text import to_text
from symverify._language.tree import compare, conj, sym
from symverify._repair.case import Candidate, RefutedClaim
from symverify._results import Verdict

# The more a type says, the earlier it comes.
_TYPES = ("saddle", "stable node", "unstable node", "stable focus", "unstable focus", "centre", "saddle-node")
_COARSE_TYPES = ("non-hyperbolic", "stable", "unstable")
_SECTORS = ("hyperbolic", "elliptic", "attracting", "repelling")
_LARGEST_COUNT = 12


def _holds_at_counterexample(case: RefutedClaim, **body: object) -> bool:
    """False only if the claim, with these keys, is refuted at the last counterexample's symbols."""
    if not case.counterexamples or case.claim.iff is not None or not case.problem.symbols:
        return True
    instance = case.at_symbols(case.counterexamples[-1])
    return (
        case.trial(replace(instance, body=cast(Body, {**case.body, **body}))).verdict is not Verdict.REFUTED
    )


def stability_type(case: RefutedClaim) -> Iterator[Candidate]:
    claimed, planar = case.body["type"], len(case.states) == 2 and not case.discrete
    types = [*_TYPES, *_COARSE_TYPES, *["hyperbolic"] * (claimed == "non-hyperbolic")]
    if claimed == "globally stable":
        types = ["stable", "saddle", "centre", "unstable"]
    elif claimed in ("stable", "unstable"):
        types = ["saddle", "centre", "unstable", "stable"]
    for kind in types:
        if kind != claimed and (planar or kind != "centre") and _holds_at_counterexample(case, type=kind):
            yield Candidate({"type": kind} | ({"in": "null"} if "in" in case.body else {}), "replacement")


def other_word(case: RefutedClaim) -> Iterator[Candidate]:
    """Another value for a key that takes one of a few words."""
    keys = KINDS[case.claim.kind].keys
    for key in ("criticality", "direction", "trend", "type", "measure"):
        for word in keys[key].choices if key in case.body else ():
            if word != case.body[key] and (key != "type" or _suits(case, word)):
                dropped: dict[str, str] = {
                    finer: "null"
                    for finer in ("direction", "criticality")
                    if key == "type" and finer in case.body
                }
                yield Candidate({key: word, **dropped}, "replacement")
    if case.claim.kind == "lyapunov" and case.body.get("strict", True):
        yield Candidate({"strict": "false"}, "replacement")


def _suits(case: RefutedClaim, word: str) -> bool:
    planar = len(case.states) > 1 or word != "neimark-sacker"
    several = len(case.claim.each("vary")) > 1
    return (word in WITH_TWO_PARAMETERS) == several and (word not in ONLY_OF_MAPS or case.discrete and planar)


def without_word(case: RefutedClaim) -> Iterator[Candidate]:
    """The claim without its finest part."""
    for key in ("criticality", "direction", "complete"):
        if case.body.get(key):
            yield Candidate({key: "null"}, "replacement")
    if case.claim.kind == "formula" or case.claim.generic or case.claim.quantifier == "some":
        return
    if case.problem.symbols and case.claim.kind != "transform":
        yield Candidate({"generic": "true"}, "hypothesis")


def count(case: RefutedClaim, *, modest: bool = False) -> Iterator[Candidate]:
    """The count at the counterexample; then, unless `modest`, also those at the counterexamples to that."""
    claimed, seen = case.body.get("count"), set[int]()
    if claimed is None:
        return
    start = claimed.at_least or max(claimed.allowed, default=0)
    largest = 3 if case.claim.kind == "cycles" else _LARGEST_COUNT + start
    for turn in range(1 if modest else 4):
        numbers = sorted(set(range(largest + 1)) - seen, key=lambda n: (abs(n - start), n))
        numbers = [n for n in numbers if seen or not claimed.admits(n)]
        found = next((n for n in numbers if _has_count(case, n, -bool(turn))), None)
        if found is None or (modest and not found and len(claimed.allowed) > 1):
            return
        seen.add(found)
        known = len(case.counterexamples)
        yield Candidate({"count": _count_text(case, claimed, sorted(seen))}, "replacement")
        if _is_upper_bound(case):  # a looser one may be easier to prove
            yield from (Candidate({"count": f"at most {found + more}"}, "replacement") for more in (1, 2))
        if len(case.counterexamples) == known:
            return


def _is_upper_bound(case: RefutedClaim) -> bool:
    written = case.claim.written["count"]
    return isinstance(written, str) and "most" in written


def _has_count(case: RefutedClaim, number: int, index: int) -> bool:
    point = case.counterexamples[index] if case.counterexamples else {}
    instance = case.at_symbols(point) if point else case.claim
    return (
        case.trial(replace(instance, body={**case.body, "count": Count((number,))})).verdict is Verdict.PROVED
    )


def _count_text(case: RefutedClaim, claimed: Count, seen: list[int]) -> str | list[str]:
    """In the form that the claim has."""
    if _is_upper_bound(case):
        return f"at most {seen[-1]}"
    if claimed.at_least is not None and seen[0]:
        return f"at least {seen[0]}"
    numbers = sorted({*seen, *claimed.allowed}) if len(claimed.allowed) > 1 else seen
    return str(numbers[0]) if len(numbers) == 1 else list(map(str, numbers))


def sectors(case: RefutedClaim) -> Iterator[Candidate]:
    """The nearest numbers first."""
    claimed = [case.claim.by_key.get(sort, 0) for sort in _SECTORS]
    ranges = (range(7), range(3), range(4), range(4))
    options = [counts for counts in product(*ranges) if 0 < sum(counts) <= 8 and list(counts) != claimed]
    told = " ".join(step.says for step in case.decision.proof)

    def distance(counts: tuple[int, ...]) -> tuple[int, int]:
        words = ", ".join(f"{n} {sort}" for n, sort in zip(counts, _SECTORS, strict=True) if n)
        return f": {words}." not in told, sum(abs(a - b) for a, b in zip(counts, claimed, strict=True))

    for counts in sorted(options, key=distance)[:4]:
        changed = {s: n for s, n, old in zip(_SECTORS, counts, claimed, strict=True) if n != old}
        yield Candidate({sort: str(n) for sort, n in changed.items()}, "replacement")


def fewer_species(case: RefutedClaim) -> Iterator[Candidate]:
    """Those that persist, from the same starts."""
    functions = case.claim.each("of") or tuple(map(sym, case.states))
    starts = {} if "in" in case.body else {"in": to_text(conj(*(compare(h, ">") for h in functions)))}
    for size in range(len(functions) - 1, 0, -1):
        for kept in list(combinations(functions, size))[:2]:
            yield Candidate({"of": list(map(to_text, kept)), **starts}, "replacement")


def reversed_orbit(case: RefutedClaim) -> Iterator[Candidate]:
    written = case.claim.written
    yield Candidate({"start": written["end"], "end": written["start"]}, "replacement")


def other_model(case: RefutedClaim) -> Iterator[Candidate]:
    """A model of the file that differs from the claim's only as a misprint would."""
    model = case.claim.model
    for other in case.claim.setting.models.values() if model else ():
        if model and other.name != model.name and other is not case.claim.source and _alike(model, other):
            yield Candidate({"model": other.name}, "replacement")


def _alike(first: Model, second: Model) -> bool:
    fields = [[inline(f, model.expansions) for f in model.field] for model in (first, second)]
    names = [frozenset().union(*(f.free for f in field)) for field in fields]
    if (first.variables, first.discrete, names[0]) != (second.variables, second.discrete, names[1]):
        return False
    return sum(a is not b for a, b in zip(*fields, strict=True)) <= min(1, len(first.variables) - 1)
