"""A first look for an example, at a fixed crowd of simple points, before any algebra is spent.

The questions about one model have their bounds and their equations in common, so they share the crowd and
the values of their expressions on it. What is found depends on the formula and the seed alone.
"""

from __future__ import annotations

import zlib
from collections.abc import Callable, Iterator
from functools import lru_cache, reduce
from itertools import islice
from operator import and_, or_

import numpy as np

from symverify._kernel.algebra.constants import Undefined, Unsettled, settle
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.rationals import RationalPoint
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.enclosures.balls import fraction
from symverify._kernel.logic.formulas import OPPOSITE
from symverify._language.tree import (
    BINDERS,
    ONE,
    RELATIONS,
    ZERO,
    Node,
    conj,
    conjuncts,
    is_integer,
    num,
    substitute,
)
from symverify._provers import budgets
from symverify._provers.examples.floats import CHOICES, FLOATS, Array, Floats
from symverify._provers.examples.sampling import Values, complexity

Option = tuple[Node, str]  # a factor of an equation, and a symbol in which it is affine
_MARGIN = 1e-9
_EVERY = (1 << budgets.CROWD) - 1
_NUMBERS = list(map(num, CHOICES))


class Scout:
    """For one formula in normal form."""

    def __init__(self, normal: Node, seed: int) -> None:
        bounds: list[Node] = []
        equations: list[Node] = []
        rest: list[Node] = []
        for part in conjuncts(normal):
            is_equation = part.op == "=" and part.args[0] is not part.args[1] and part.free
            (equations if is_equation else bounds if _is_bound(part) else rest).append(part)
        if bounds and bounds[-1] is part and any(part.free == other.free for other in bounds[:-1]):
            rest.append(bounds.pop())  # the question itself, which need not have a crowd of its own
        self._normal = normal
        self._views = [(_crowd(tuple(bounds), tuple(equations), seed), rest)]
        if len(equations) > 2 and equations[-1] is part:  # it may follow from the others
            self._views.insert(0, (_crowd(tuple(bounds), tuple(equations[:-1]), seed), [part, *rest]))

    @property
    def is_thorough(self) -> bool:
        """It has many points, and can evaluate the formula there."""
        many = self._views[-1][0].members.bit_count() > budgets.CROWD_ENOUGH
        return many and self._normal.ops.isdisjoint(BINDERS)

    def sightings(self) -> Iterator[Values]:
        """Points that seem to satisfy the formula."""
        return filter(None, (crowd.point(k, self._normal.free) for crowd, k in self._members()))

    def _members(self) -> Iterator[tuple[_Crowd, int]]:
        for crowd, conditions in self._views:
            members = crowd.members
            with np.errstate(all="ignore"):
                for condition in conditions:
                    members = members and members & crowd.where(condition)
            while members:
                first = members & -members
                members ^= first
                yield crowd, first.bit_length() - 1

    def simplest(self, holds: Callable[[Values], object]) -> Values | None:
        """The simplest of a few sightings, with each of its values in turn made simpler still."""
        names, first = self._normal.free, islice(self._members(), budgets.CROWD_COMPARED)
        found = [(point, crowd, k) for crowd, k in first if (point := crowd.point(k, names))]
        found.sort(key=lambda one: complexity(one[0]))
        if not (best := next((one for one in found[: budgets.CROWD_OFFERS] if holds(one[0])), None)):
            return None
        point, crowd, member = best
        for name in sorted(names) if complexity(point) > 2 * len(names) else ():
            for value in crowd.choices(name)[: budgets.CROWD_ROUNDINGS]:
                if value is point[name]:
                    break
                changed = crowd.solved(member, {**point, name: value})
                if changed and complexity(changed) < complexity(point) and holds(changed):
                    point = changed
                    break
        return point


@lru_cache(maxsize=4096)
def _is_bound(part: Node) -> bool:
    return part.op in RELATIONS and {part.args[0].op, part.args[1].op} == {"sym", "num"}


class _Crowd:
    """Points within the bounds and on the equations. A set of them is a mask of bits."""

    def __init__(self, bounds: tuple[Node, ...], equations: tuple[Node, ...], seed: int) -> None:
        self._bounds: dict[str, tuple[Node, ...]] = {}
        for bound in bounds:
            (name,) = bound.free
            self._bounds[name] = (*self._bounds.get(name, ()), bound)
        self._columns = _Columns(self._bounds, seed)
        self.drawn = self._columns.drawn
        self._masks: dict[Node, int] = {}
        self._solved: list[tuple[Option, int]] = []  # in order, with the points that are solved in that way
        plan = self._plan(
            [left if right is ZERO else left - right for left, right in (e.args for e in equations)]
        )
        self.members = 0 if plan is None or not all(len(self.drawn(x)) for x in self._bounds) else _EVERY
        with np.errstate(all="ignore"):
            for step in plan or ():
                self.members = self.members and self._solve(*step)
        self._value = Floats(self._columns)

    def _plan(self, pending: list[Node]) -> list[tuple[Node, list[Option]]] | None:
        """Each equation is solved for symbols that those before it lack."""
        if not pending:
            return []
        ways = [(f, [o for o in _options(f) if self._may_vanish(o[0])]) for f in pending]
        for f, options in ways:
            others = [g for g in pending if g is not f]
            if own := [o for o in options if not any(o[1] in g.free for g in others)]:
                before = self._plan(others)
                return None if before is None else [*before, (f, own)]
        is_short = len(pending) <= budgets.CROWD_ELIMINATIONS and all(options for _, options in ways)
        for f, options in ways if is_short else ():
            for factor, name in sorted(options, key=lambda o: len(formal(*o).free))[: budgets.CROWD_OPTIONS]:
                solution = {name: -substitute(factor, {name: ZERO}) / formal(factor, name)}
                others = [substitute(g, solution) for g in pending if g is not f]
                if all(map(_options, others)):
                    before = self._plan(others)
                    return None if before is None else [*before, (f, [(factor, name)])]
        return None

    def _may_vanish(self, factor: Node) -> bool:
        return (
            factor.op != "sym"
            or RationalPoint({factor.name: ZERO}).holds(conj(*self._bounds.get(factor.name, ()))) is True
        )

    def _solve(self, f: Node, options: list[Option]) -> int:
        """Each point takes the first option that leaves it within the bounds; the last ones, the last."""
        solutions = []
        for factor, name in options[: budgets.CROWD_OPTIONS]:
            constant, total = (Floats(self._columns, {name: np.float64(k)})(factor) for k in (0, 1))
            root = constant / (constant - total)
            steep = abs(constant - total) > _MARGIN * abs(total)
            there = Floats({name: root})
            fits = [_where(bound, there) for bound in self._bounds.get(name, ())]
            solutions.append(((factor, name), root, reduce(and_, fits, _mask(steep & np.isfinite(root)))))
        waiting, ways = self.members & ~_mask(Floats(self._columns)(f) == 0), []
        for half, order in ((_EVERY >> budgets.CROWD // 2, solutions), (_EVERY, solutions[::-1])):
            for option, root, fitting in order:
                if taking := waiting & fitting & half:
                    waiting ^= taking
                    ways.append((option, taking))
                    self._columns[option[1]] = np.where(_flags(taking), root, self._columns[option[1]])
        self._solved += ways
        return self.members ^ waiting

    def where(self, formula: Node) -> int:
        if (found := self._masks.get(formula)) is None:
            if formula.op in ("and", "or"):
                found = reduce(and_ if formula.op == "and" else or_, map(self.where, formula.args))
            else:
                if len(self._value.known) > budgets.CROWD_VALUES:
                    self._value, self._masks = Floats(self._columns), {}
                found = _where(formula, self._value)
            self._masks[formula] = found
        return found

    def point(self, member: int, names: frozenset[str]) -> Values | None:
        return self.solved(member, {name: _NUMBERS[self.drawn(name)[member]] for name in names})

    def choices(self, name: str) -> list[Node]:
        return [_NUMBERS[k] for k in _allowed(name, self._bounds.get(name, ()))]

    def solved(self, member: int, point: Values) -> Values | None:
        """The point, moved onto the equations in the way that this member was."""
        for factor, name in (option for option, takers in self._solved if takers >> member & 1):
            try:
                point[name] = _zero(factor, name, point)
            except (Undefined, Unsettled):
                return None
        return point


class _Columns(dict[str, Array]):
    def __init__(self, bounds: dict[str, tuple[Node, ...]], seed: int) -> None:
        self._bounds, self._seed = bounds, seed

    def drawn(self, name: str) -> Array:
        return _drawn(name, self._bounds.get(name, ()), self._seed)

    def __missing__(self, name: str) -> Array:
        return self.setdefault(name, FLOATS[self.drawn(name)])


_crowd = lru_cache(maxsize=budgets.CROWDS)(_Crowd)


@lru_cache(maxsize=4096)
def _allowed(name: str, bounds: tuple[Node, ...]) -> Array:
    """Which of the choices the symbol may take, simplest first."""
    value = Floats({name: FLOATS})
    allowed = np.arange(len(FLOATS))
    for bound in bounds:
        allowed = allowed[_holds(bound, value)[allowed]]
    # Zero and negative values, where they are allowed, come early.
    ranks = np.where(FLOATS[allowed] > 0, allowed, 2 * (allowed - np.argmin(FLOATS > 0)) + 1.5)
    return allowed[np.argsort(ranks, kind="stable")]


@lru_cache(maxsize=4096)
def _drawn(name: str, bounds: tuple[Node, ...], seed: int) -> Array:
    """The one that it takes at each point; empty if there is none."""
    if not len(allowed := _allowed(name, bounds)):
        return allowed
    reach = np.minimum(1 + 2 * np.sqrt(np.arange(budgets.CROWD)), len(allowed))
    random = np.random.default_rng([seed % 2**32, zlib.crc32(name.encode(errors="replace"))])
    return allowed[(random.random(budgets.CROWD) * reach).astype(int)]


def _zero(factor: Node, name: str, point: Values) -> Node:
    try:
        constant, total = (RationalPoint({**point, name: end}).value(factor) for end in (ZERO, ONE))
        return num(fraction(constant / (constant - total)))
    except (ArithmeticError, KeyError):
        root = -substitute(factor, {**point, name: ZERO}) / substitute(formal(factor, name), point)
        return settle(simplified(settle(root)))


@lru_cache(maxsize=4096)
def _options(f: Node) -> list[Option]:
    factors = sorted(_factors(f), key=lambda g: -len(g.free))
    return [(g, name) for g in factors for name in sorted(_affine_in(g))]


def _factors(f: Node) -> list[Node]:
    if f.op in ("neg", "div") or (f.op == "pow" and is_integer(f.args[1]) and f.args[1].value > 0):
        return _factors(f.args[0])
    return [factor for arg in f.args for factor in _factors(arg)] if f.op == "mul" else [f]


@lru_cache(maxsize=4096)
def _affine_in(f: Node) -> frozenset[str]:
    """The symbols in which it is so as it is written."""
    if f.op not in ("sym", "add", "neg", "mul", "div"):
        return frozenset()
    names = set(f.free)
    for k, arg in enumerate(f.args):
        names -= arg.free if f.op == "div" and k else arg.free - _affine_in(arg)
        if f.op == "mul":
            names -= arg.free & frozenset().union(*(other.free for other in f.args[:k]))
    return frozenset(names)


def _holds(atom: Node, value: Floats) -> Array:
    """Where a relation seems true. Sides that differ by no more than rounding are taken as equal."""
    left, right = atom.args
    gap = value(left) if right is ZERO else value(left) - value(right)
    match atom.op:
        case ">":
            return gap > _MARGIN
        case ">=":
            return gap >= -_MARGIN
        case "<":
            return gap < -_MARGIN
        case "<=":
            return gap <= _MARGIN
    return abs(gap) <= _MARGIN if atom.op == "=" else abs(gap) > _MARGIN


def _where(atom: Node, value: Floats) -> int:
    if atom.op == "untrue" and atom.args[0].op in RELATIONS:
        atom = Node(OPPOSITE[atom.args[0].op], atom.args[0].args)
    return _mask(_holds(atom, value)) if atom.op in RELATIONS else _EVERY * (atom.op == "true")


def _mask(flags: Array) -> int:
    if flags.ndim == 0:
        return _EVERY * bool(flags)
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def _flags(mask: int) -> Array:
    return np.unpackbits(
        np.frombuffer(mask.to_bytes(budgets.CROWD // 8, "little"), np.uint8), bitorder="little"
    )
