"""A fixed crowd of simple points, within some bounds and on some equations.

The questions about one model have those in common, so they share the crowd and their values on it.
"""

from __future__ import annotations

import zlib
from functools import lru_cache, reduce
from operator import and_, or_

import numpy as np

from symverify._kernel.algebra.constants import Undefined, Unsettled, settle
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.rationals import RationalPoint
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.enclosures.balls import fraction
from symverify._kernel.logic.formulas import OPPOSITE
from symverify._language.tree import (
    ONE,
    RELATIONS,
    ZERO,
    Node,
    conj,
    num,
    substitute,
)
from symverify._provers import budgets
from symverify._provers.examples.equations import linear_root, written_factors
from symverify._provers.examples.floats import CHOICES, FLOATS, Array, Floats
from symverify._provers.examples.sampling import Values

Option = tuple[Node, str]  # a factor of an equation, and a symbol in which it is affine
_MARGIN = 1e-9
_EVERY = (1 << budgets.CROWD) - 1
_NUMBERS = list(map(num, CHOICES))


class Crowd:
    """A set of its points is a mask of bits."""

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
                solution = {name: linear_root(factor, name)}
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


crowd_of = lru_cache(maxsize=budgets.CROWDS)(Crowd)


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
    factors = sorted(written_factors(f), key=lambda g: -len(g.free))
    return [(g, name) for g in factors for name in sorted(_affine_in(g))]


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
