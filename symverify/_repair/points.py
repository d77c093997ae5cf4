"""Repairs of the points that a claim names: the nearest equilibrium, and those that a list lacks."""

from __future__ import annotations

import math
from collections.abc import Iterator

from symverify._derive.notation import point_text
from symverify._derive.solving import equilibria
from symverify._language.tree import Node, conj
from symverify._repair.case import Candidate, RefutedClaim
from symverify._repair.mending import Mender, overall

Coordinates = tuple[Node, ...]


class _Equilibria:
    """Those in closed form that lie in the region at some of the samples."""

    def __init__(self, case: RefutedClaim) -> None:
        flow = case.problem.flow
        region = case.problem.region() if case.claim.kind == "equilibria" else flow.domain
        self._case, self._there = case, conj(region, flow.rests)
        self._samples = case.samples(8)
        self._mender = Mender(case, lambda: self._samples)
        found = (point for branch in equilibria(flow, region) for point in branch.points(case.states))
        self.points = [point for point in found if self.share(point)]

    def share(self, point: Coordinates) -> int:
        """At how many samples it is an equilibrium in the region."""
        there = self._case.problem.flow.at(self._there, tuple(map(self._case.lower, point)))
        return sum(bool(sample.truth(there)) for sample in self._samples)

    def distance(self, first: Coordinates, second: Coordinates) -> tuple[int, float]:
        gaps = [[abs(s.number(a - b)) for s in self._samples] for a, b in zip(first, second, strict=True)]
        sums = [sum(gap / (1 + gap) for gap in row if math.isfinite(gap)) for row in gaps]
        return sum(total > 1e-12 for total in sums), sum(sums)

    def nearest(self, printed: Coordinates) -> list[Coordinates]:
        others = (point for point in self.points if self.distance(point, printed)[0])
        return sorted(others, key=lambda point: (-self.share(point), self.distance(point, printed)))

    def mended(self, printed: Coordinates, truth: Coordinates) -> tuple[str, Coordinates]:
        found = [self._mender.corrected(a, b) or ("", b) for a, b in zip(printed, truth, strict=True)]
        return overall(change for change, _ in found), tuple(new for _, new in found)

    def written(self, point: Coordinates) -> str:
        return point_text(tuple(map(self._case.in_notation, point)))


def listed(case: RefutedClaim) -> Iterator[Candidate]:
    """Wrong points mended or left out; under `complete`, the missing ones added."""
    if "points" not in case.body:
        return
    known, printed = _Equilibria(case), case.body["points"]
    spare = [p for p in known.points if all(known.distance(p, other)[0] for other in printed)]
    texts, changes = [], []
    for point in printed:
        if known.share(point):
            texts.append(point_text(point))
        elif spare:
            spare.remove(truth := min(spare, key=lambda other: known.distance(other, point)))  # noqa: B023
            change, mended = known.mended(point, truth)
            texts.append(point_text(mended))
            changes.append(change)
    added = list(map(known.written, spare)) if case.body.get("complete") else []
    if (texts or added) and (changes or added or len(texts) < len(printed)):
        yield Candidate({"points": texts + added}, "replacement" if added else overall(changes))


def misplaced(case: RefutedClaim) -> Iterator[Candidate]:
    """For an `at` that is no equilibrium."""
    if isinstance(at := case.body.get("at"), tuple) and not (known := _Equilibria(case)).share(at):
        for truth in sorted(known.points, key=lambda point: known.distance(point, at))[:2]:
            change, mended = known.mended(at, truth)
            yield Candidate({"at": point_text(mended)}, change)


def destination(case: RefutedClaim) -> Iterator[Candidate]:
    """Where the orbit goes instead; equilibria off the axes first."""
    key = "tends_to" if "tends_to" in case.body else "end"
    known, printed = _Equilibria(case), case.claim.by_key[key]
    points = known.points if printed == "cycle" else known.nearest(printed)
    points = sorted(
        points, key=lambda point: sum(not coordinate.free and not coordinate.value for coordinate in point)
    )
    texts = list(map(known.written, points))
    if key == "tends_to" and printed != "cycle" and len(case.states) > 1:
        texts.insert(1, "cycle")
    return (Candidate({key: text}, "replacement") for text in texts)
