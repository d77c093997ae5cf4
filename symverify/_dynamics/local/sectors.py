"""The sectors of an isolated planar equilibrium, for each case of the symbols."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from symverify._dynamics.local.blowups import Mark, Resolver, mirrored
from symverify._dynamics.local.cases import Case
from symverify._dynamics.local.expansions import Expander, Unresolved, tidy
from symverify._dynamics.local.forking import Signs, in_each_case
from symverify._dynamics.local.germs import Germ
from symverify._dynamics.local.walls import gap_of, is_linear
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner
from symverify._language.tree import ONE, ZERO, Node, add, conjuncts

_QUADRANTS = ((1, 1), (-1, 1), (-1, -1), (1, -1))
_ORBITS = (Mark.IN, Mark.OUT)
_PARABOLIC = {Mark.IN: "attracting", Mark.OUT: "repelling"}
KINDS = ("hyperbolic", "elliptic", "attracting", "repelling")


@dataclass(frozen=True)
class Portrait:
    """The marks around the point, in order; `closed` if they go all the way round."""

    word: tuple[Mark, ...]
    closed: bool

    @property
    def directions(self) -> set[Mark]:
        """How orbits reach the point. If in no way, it is a centre or a focus."""
        return {mark for mark in self._with_corners() if mark in _ORBITS}

    def _with_corners(self) -> list[Mark]:
        """Where arcs meet head on or part, the corner is a node."""
        word, found = self.word, []
        for mark, following in zip(word, (*word[1:], word[0] if self.closed else None), strict=True):
            found.append(mark)
            if {mark, following} == {Mark.FORWARD, Mark.BACK}:
                found.append(Mark.IN if mark is Mark.FORWARD else Mark.OUT)
        return found

    def _sectors(self) -> list[str]:
        word = self._with_corners()
        if self.closed:
            first = next(place for place, mark in enumerate(word) if mark in _ORBITS)
            word = word[first:] + word[: first + 1]
        found = []
        for start, end in pairwise(place for place, mark in enumerate(word) if mark in _ORBITS):
            source = word[start] if word[start + 1] is Mark.FORWARD else word[end]
            if word[start] is word[end]:
                found.append(_PARABOLIC[source])
            else:
                found.append("hyperbolic" if source is Mark.IN else "elliptic")
        return found

    def counts(self) -> tuple[Counter[str], Counter[str]]:
        """The fewest sectors of each kind, and the most: elliptic ones can shed parabolic ones."""
        found = self._sectors()
        runs = [kind for kind, run in groupby(found) for _ in (run if kind in KINDS[:2] else [kind])]
        if self.closed and len(runs) > 1 and runs[0] == runs[-1] and runs[0] in KINDS[2:]:
            runs.pop()
        ends = (runs[-1:], runs[:1]) if self.closed else ([""], [""])
        padded = [*ends[0], *runs, *ends[1]]
        fewest = Counter(
            kind
            for before, kind, after in zip(padded, runs, padded[2:], strict=False)
            if kind in KINDS[:2] or "elliptic" not in (before, after)
        )
        return fewest, fewest + Counter(dict.fromkeys(KINDS[2:], fewest["elliptic"]))


def portraits(germ: Germ, region: Node) -> Iterator[tuple[Case, Portrait]]:
    """For the cases that can be resolved. The field has to be defined at the origin.

    Near the origin the region has to be the plane, or bounded by one or two lines that are invariant.
    """
    return in_each_case(germ.case, lambda sign, order: _portrait(germ, region, sign, order))


def _walls(germ: Germ, region: Node, sign: Signs) -> list[list[Node]]:
    """The inward normals of the region's sides through the origin."""
    names, walls = germ.flow.variables, []
    for condition in conjuncts(region):
        if sign.case.shows(germ.origin(inner(condition, names))):
            continue
        gap = gap_of(condition)
        if gap is None or not is_linear(gap, names) or (side := sign(germ.origin(gap))) < 0:
            raise Unresolved
        normal = [tidy(formal(gap, x)) for x in names]
        if side == 0:
            walls.append(normal)
    return _outermost(walls, sign)


def _cross(first: Sequence[Node], second: Sequence[Node]) -> Node:
    return first[0] * second[1] - first[1] * second[0]


def _outermost(walls: list[list[Node]], sign: Signs) -> list[list[Node]]:
    """One or two of the normals, of which the others are positive combinations."""
    if not walls:
        return []
    first = last = walls[0]
    for wall in walls[1:]:
        first = wall if sign(_cross(wall, first)) > 0 else first
        last = wall if sign(_cross(last, wall)) > 0 else last
    if first is last and all(sign(_combined(first, w)) > 0 for w in walls):
        return [first]
    between = all(sign(_cross(first, wall)) >= 0 and sign(_cross(wall, last)) >= 0 for wall in walls)
    if sign(_cross(first, last)) <= 0 or not between or not all(any(map(sign, wall)) for wall in walls):
        raise Unresolved
    return [first, last]


def _portrait(germ: Germ, region: Node, sign: Signs, order: int) -> Portrait:
    walls = _walls(germ, region, sign)
    rows = walls or [[ONE, ZERO], [ZERO, ONE]]
    if len(walls) == 1:
        rows = [[ONE, ZERO] if sign(walls[0][1]) else [ZERO, ONE], walls[0]]
    quadrants = []
    for across, up in _QUADRANTS[: 4 >> len(walls)]:
        field = _in_coordinates(germ.flow, [across * e for e in rows[0]], [up * e for e in rows[1]])
        expanded = Expander(germ.flow.variables, order, sign, sign.case.shows).field(*field)
        first, between, last = Resolver(sign, sign.number).quadrant(*expanded)
        if not between and first and last:  # the corner of a saddle or a node
            between = [Mark.FORWARD if first is Mark.IN else Mark.BACK]
        quadrants.append((first, between, last) if across == up else (last, mirrored(between), first))
    word = [mark for first, between, _ in quadrants for mark in (first, *between) if mark]
    opening, closing = quadrants[0][0], quadrants[-1][2]
    if not word or (walls and not (opening and closing)):  # orbits cross the region's side
        raise Unresolved
    portrait = Portrait((*word, closing) if walls and closing else tuple(word), closed=not walls)
    if {(Mark.IN, Mark.OUT), (Mark.OUT, Mark.IN)} & set(pairwise((*word, closing or word[0]))):
        raise Unresolved
    return portrait


def _in_coordinates(flow: Flow, first: list[Node], second: list[Node]) -> tuple[Node, Node]:
    """The field in the coordinates that these linear forms give."""
    (a, b), (c, d), area = first, second, _cross(first, second)
    old = [_combined([tidy(u / area), tidy(v / area)], flow.state) for u, v in ((d, -b), (-c, a))]
    field = [flow.at(rate, old) for rate in flow.field]
    return _combined(first, field), _combined(second, field)


def _combined(weights: Sequence[Node], parts: Sequence[Node]) -> Node:
    return add(*(weight * part for weight, part in zip(weights, parts, strict=True) if weight is not ZERO))
