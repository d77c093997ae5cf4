"""The phase portrait around an isolated planar equilibrium, from its blow-ups."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import defined
from symverify._kernel.logic.matrices import dot
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import ONE, TRUE, ZERO, Node, compare, conjuncts, substitute, walk
from symverify._results import say
from symverify._theorems.local.blowups import Mark, Resolver, mirrored
from symverify._theorems.local.boundary import gap_of, is_affine
from symverify._theorems.local.germs import AtRest, Germ, given
from symverify._theorems.local.linearisation import kinks_of
from symverify._theorems.local.monomial_sums import (
    Expander,
    Patience,
    Sum,
    Truncated,
    Unresolved,
    has_remainder,
)
from symverify._theorems.local.stability import therefore
from symverify._theorems.propositions import AsymptoticallyStable, Unstable

_QUADRANTS = ((1, 1), (-1, 1), (-1, -1), (1, -1))
_ORBITS = (Mark.IN, Mark.OUT)
_PARABOLIC = {Mark.IN: "attracting", Mark.OUT: "repelling"}
SECTORS = ("hyperbolic", "elliptic", "attracting", "repelling")
DUMORTIER = "Dumortier, Llibre and Artés, Qualitative Theory of Planar Differential Systems, chapter 3"


class Resolution(NamedTuple):
    """The witness of a calculation that asks for signs."""

    order: int  # of Taylor polynomials
    signs: Mapping[Node, int]  # to take for expressions whose sign the case leaves open
    sample: Mapping[str, Node]  # of the symbols; it suggests the value of an expression that has just one
    patience: Patience


class OpenSign(Exception):
    """The case does not fix the sign of `value`, and the witness does not choose it."""

    def __init__(self, value: Node) -> None:
        self.value = value


class SignOracle:
    """Each answer is a hypothesis: it is proved, or it is chosen by the witness and left open."""

    def __init__(self, suppose: Hypotheses, resolution: Resolution) -> None:
        self._suppose, self._resolution, self.knows = suppose, resolution, suppose.knows
        self._found: dict[Node, int] = {}

    def __call__(self, value: Node) -> int:
        if (value := simplified(value)).op == "num":
            return (value.value > 0) - (value.value < 0)
        if has_remainder(value):
            raise Truncated
        if value not in self._found:
            patience = self._resolution.patience
            if len(self._found) > patience.signs or len(list(walk(value))) > patience.size:
                raise Unresolved
            self._found[value] = self._decide(value)
        return self._found[value]

    def _decide(self, value: Node) -> int:
        options = {1: compare(value, ">"), -1: compare(value, "<"), 0: compare(value, "=")}
        if (side := self._resolution.signs.get(value)) is not None:
            self._suppose.provided("chosen sign", options[side])
            return side
        for side, option in options.items():
            if self.knows(option):
                return side
        raise OpenSign(value) if self.knows(defined(value)) else Unresolved

    def number(self, value: Node) -> Fraction:
        """The one rational value that it has in this case."""
        if (found := simplified(value)).op != "num":
            found = simplified(substitute(found, self._resolution.sample))
            self._suppose(
                "one value", found.op == "num" and self.knows(compare(simplified(value), "=", found))
            )
        return found.value

    def expanded(self, variables: Sequence[str], f: Node, g: Node) -> tuple[Sum, Sum]:
        order, _, _, patience = self._resolution
        return Expander(variables, order, self, self.knows, patience).field(f, g)

    def resolver(self) -> Resolver:
        return Resolver(self, self.number, self._resolution.patience)


@dataclass(frozen=True)
class LocalPortrait(AtRest):
    """The marks around the point in the region, in order; `closed` if they go all the way round."""

    region: Node
    word: tuple[Mark, ...]
    closed: bool

    @property
    def turns(self) -> bool:
        return not self.directions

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
        runs = [kind for kind, run in groupby(found) for _ in (run if kind in SECTORS[:2] else [kind])]
        if self.closed and len(runs) > 1 and runs[0] == runs[-1] and runs[0] in SECTORS[2:]:
            runs.pop()
        ends = (runs[-1:], runs[:1]) if self.closed else ([""], [""])
        padded = [*ends[0], *runs, *ends[1]]
        fewest = Counter(
            kind
            for before, kind, after in zip(padded, runs, padded[2:], strict=False)
            if kind in SECTORS[:2] or "elliptic" not in (before, after)
        )
        return fewest, fewest + Counter(dict.fromkeys(SECTORS[2:], fewest["elliptic"]))


@theorem(source=DUMORTIER, local=True)
def blow_up(
    suppose: Hypotheses, flow: Flow, rest: Fact[AtRest], region: Node, resolution: Resolution
) -> LocalPortrait:
    """Blow-ups give the portrait in the plane, or between one or two invariant lines through the point."""
    germ, sign = given(suppose, rest, AtRest).germ, SignOracle(suppose, resolution)
    if germ.vary or len(flow.variables) != 2:
        raise Unmet("planar")
    walls = _walls(suppose, germ, region, sign)
    rows = walls or [[ONE, ZERO], [ZERO, ONE]]
    if len(walls) == 1:
        rows = [[ONE, ZERO] if sign(walls[0][1]) else [ZERO, ONE], walls[0]]
    quadrants = []
    for across, up in _QUADRANTS[: 4 >> len(walls)]:
        rates = _in_coordinates(germ.local, [across * e for e in rows[0]], [up * e for e in rows[1]])
        first, between, last = sign.resolver().quadrant(*sign.expanded(germ.variables, *rates))
        if not between and first and last:  # the corner of a saddle or a node
            between = [Mark.FORWARD if first is Mark.IN else Mark.BACK]
        quadrants.append((first, between, last) if across == up else (last, mirrored(between), first))
    word = [mark for first, between, _ in quadrants for mark in (first, *between) if mark]
    opening, closing = quadrants[0][0], quadrants[-1][2]
    suppose("invariant sides", not walls or bool(opening and closing))
    if not word or {(Mark.IN, Mark.OUT), (Mark.OUT, Mark.IN)} & set(pairwise((*word, closing or word[0]))):
        raise Unresolved
    return LocalPortrait(
        flow, germ, region, (*word, closing) if walls and closing else tuple(word), not walls
    )


@theorem("blow-up", DUMORTIER, local=True)
def stability_by_sectors(suppose: Hypotheses, flow: Flow, portrait: Fact[LocalPortrait]) -> Proposition:
    """The point is stable if every sector attracts, and unstable if an orbit in the domain comes from it."""
    known = given(suppose, portrait, LocalPortrait)
    if known.directions == {Mark.IN}:
        suppose("all of the domain", known.region in (TRUE, flow.domain))
        suppose("no way out", known.closed or _keeps_to_the_sides(known.germ))
        return therefore(suppose, AsymptoticallyStable, known.germ.point, say("Every sector attracts"))
    suppose("an orbit leaves in the domain", Mark.OUT in known.directions and known.region is flow.domain)
    return therefore(suppose, Unstable, known.germ.point, say("An orbit in the domain comes from the point"))


def _keeps_to_the_sides(germ: Germ) -> Node | bool:
    """The blow-ups see a side from within. The field approaches it as gently from beyond, so that no solution
    slips out, unless a root is taken of a sum with a kink, such as y + |y|.
    """
    kinks = kinks_of(germ.local)
    sums = (part for part in walk(*(kink for kink in kinks if kink.op != "abs")) if part.op == "add")
    return set(kinks).isdisjoint(walk(*sums)) or germ.origin(germ.local.smooth)


def _walls(suppose: Hypotheses, germ: Germ, region: Node, sign: SignOracle) -> list[list[Node]]:
    """The inward normals of the region's sides through the point."""
    names, walls = germ.variables, []
    if not region.free.isdisjoint(names):
        raise Unresolved
    for condition in conjuncts(germ.displaced(region)):
        if not suppose.knows(germ.origin(inner(condition, names))):
            if (gap := gap_of(condition)) is None or (side := sign(germ.origin(gap))) < 0:
                raise Unresolved
            suppose("straight sides", is_affine(gap, names))
            walls += [[simplified(germ.origin(formal(gap, x))) for x in names]] if side == 0 else []
    return _outermost(walls, sign)


def _cross(first: Sequence[Node], second: Sequence[Node]) -> Node:
    return first[0] * second[1] - first[1] * second[0]


def _outermost(walls: list[list[Node]], sign: SignOracle) -> list[list[Node]]:
    """One or two of the normals, of which the others are positive combinations."""
    if not walls:
        return []
    first = last = walls[0]
    for wall in walls[1:]:
        first = wall if sign(_cross(wall, first)) > 0 else first
        last = wall if sign(_cross(last, wall)) > 0 else last
    if first is last and all(sign(dot(first, w)) > 0 for w in walls):
        return [first]
    between = all(sign(_cross(first, wall)) >= 0 and sign(_cross(wall, last)) >= 0 for wall in walls)
    if sign(_cross(first, last)) <= 0 or not between or not all(any(map(sign, wall)) for wall in walls):
        raise Unresolved
    return [first, last]


def _in_coordinates(flow: Flow, first: list[Node], second: list[Node]) -> tuple[Node, Node]:
    """The field in the coordinates that these linear forms give."""
    (a, b), (c, d), area = first, second, _cross(first, second)
    old = [dot([simplified(u / area), simplified(v / area)], flow.state) for u, v in ((d, -b), (-c, a))]
    field = [flow.at(rate, old) for rate in flow.field]
    return dot(first, field), dot(second, field)
