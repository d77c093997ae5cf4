"""Guesses solutions of a system: simple rationals first, with the remaining equations solved exactly."""

from __future__ import annotations

import random
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import arb, ctx, fmpq

from symverify._kernel.algebra.constants import Undefined, Unsettled, approximate, settle
from symverify._kernel.algebra.constraints import may_hold
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.polynomials import (
    ANY,
    NEGATIVE,
    NULL,
    POSITIVE,
    Factor,
    sign_mask,
    sparse_terms,
)
from symverify._kernel.algebra.system import System
from symverify._kernel.analysis.zeros import zeros
from symverify._kernel.enclosures.balls import enclose, fraction, rational, whole_power
from symverify._language.tree import ZERO, Node, add, num, substitute, sym, walk

SIMPLE = list(map(Fraction, "1 2 1/2 3 1/4 1/3 4 3/2 3/4 2/3 5 1/5 10 1/10".split()))  # noqa: SIM905
_RESTART = 64
_LONG = 24  # terms
_WINDOW = 4  # where to look for zeros when all of them cannot be listed
Values = dict[str, Node]


def complexity(point: Mapping[str, Node]) -> int:
    """How hard the values are on a reader."""
    total = 0
    for value in point.values():
        for part in walk(value):
            top, bottom = part.value.as_integer_ratio()
            # Zero counts as much as 1/4, since a degenerate example convinces less.
            size = top.bit_length() + bottom.bit_length() + (top < 0) if top else 4
            total += size if part.op == "num" else 12 if part.op == "root" else 3
    return total


def completed(system: System, values: Values) -> Values | None:
    """With the symbols that were eliminated on the way to this system."""
    values = dict(values)
    try:
        for name, solution in reversed(system.solved):
            values |= {other: num(1) for other in solution.free - values.keys()}
            value = settle(substitute(solution, values))
            values[name] = value if value.op == "num" else settle(simplified(value))
    except (Undefined, Unsettled):
        return None
    return values


def from_model(system: System, model: Mapping[int, Any]) -> Values:
    """The symbols' values in a model of z3."""
    values = {}
    for slot, value in model.items():
        if (node := system.ring.variables[slot].node).op != "sym":
            continue
        if isinstance(value, Fraction):
            values[node.name] = num(value)
            continue
        parts, close = value
        roots = zeros(add(*(part * sym(node.name) ** k for k, part in enumerate(parts))), node.name)
        values[node.name] = min(roots, key=lambda root: abs(approximate(root, 128) - close))
    return values


class Sampler:
    def __init__(self, system: System, seed: int) -> None:
        self.system = system
        self._random = random.Random(seed)
        self._attempts = 0
        self._best: Values = {}
        self._best_score = (False, 0)
        ring = system.ring
        used = {ring.variables[slot].node.name for slot in system.slots} - {""}
        self.names = sorted(used | system.entangled)
        self._ranges = {name: self._range(name) for name in self.names}

    def _range(self, name: str) -> tuple[Fraction | None, Fraction | None, list[Fraction]]:
        """The symbol's bounds, and the simple values between them."""
        signs, slot = self.system.signs, self.system.ring.slots[name]
        (low, open_low), (high, open_high) = (
            (fraction(bounds[slot][0]), bounds[slot][1]) if slot in bounds else (None, True)
            for bounds in (signs.lower, signs.upper)
        )
        return low, high, _simple_between(low, high, open_low, open_high)

    def _draw(self, name: str, attempt: int) -> Fraction:
        low, high, simple = self._ranges[name]
        choose = self._random.choice
        if simple and (attempt < 12 or self._random.random() < 12 / attempt + 0.1):
            return choose(simple[: 1 + (attempt + 1) // 2 + (attempt > 0)])
        decades = 1 if attempt < 40 else 2 if attempt < 150 else choose((1, 2, 3, 6))
        size = (
            choose(SIMPLE)
            * choose((1, 1, 2, 3, 7))
            * Fraction(10) ** self._random.randint(-decades, decades - 1)
        )
        if low is not None and high is not None:
            if self._random.random() < 0.5:
                return low + (high - low) * Fraction(self._random.randint(1, 19), 20)
            return low + (high - low) * choose((size, 1)) / (1 + size)
        return low + size if low is not None else high - size if high is not None else choose((size, -size))

    def draws(self, attempts: int) -> Iterator[Values]:
        """Values of the system's symbols that seem to satisfy it. Later calls go on to new ones."""
        seen = set()
        for _ in range(attempts if self.names else 1):
            values = {name: num(self._draw(name, self._attempts)) for name in self.names}
            self._attempts += 1
            if self._attempts > 8 and self._attempts % 3 and self._best:  # walk on from the best so far
                kept = self._random.sample(self.names, max(0, len(self.names) - self._random.randint(1, 2)))
                values |= {name: self._best[name] for name in kept if self._best[name].op == "num"}
            for solution in self.solutions(values):
                if (key := tuple(solution.values())) not in seen:
                    seen.add(key)
                    yield solution

    def solutions(self, values: Values) -> Iterator[Values]:
        """Those that come from changing one value for each equation."""
        equations = sorted(self.system.equations, key=lambda f: len(self.system.ring.symbols_of(f)))
        plan: list[tuple[Factor, str]] = []
        fixed: set[str] = set()
        for equation in equations:
            if open_names := sorted(self.system.ring.symbols_of(equation) - fixed):
                irrational = [name for name in open_names if values[name].op != "num"]
                plain = irrational or [name for name in open_names if name not in self.system.entangled]
                degrees = {n: equation.degrees.get(self.system.ring.slots[n], 1) for n in plain or open_names}
                (name,) = self._random.choices(list(degrees), [degree**-3.0 for degree in degrees.values()])
                plan.append((equation, name))
                fixed.update(open_names)
        if not plan or self.plausible(values, {name for _, name in plan}):
            yield from filter(self.plausible, self._solved(values, plan))

    def _solved(self, values: Values, plan: list[tuple[Factor, str]]) -> Iterator[Values]:
        if not plan:
            yield values
            return
        (equation, name), *rest = plan
        low, high, _ = self._ranges[name]
        ring, others = self.system.ring, {n: v for n, v in values.items() if n != name}
        plain = {ring.slots[n]: rational(v.value) for n, v in others.items() if v.op == "num"}
        line = substitute(ring.node(equation.poly.subs(plain)), others)
        found: tuple[Node, ...] = (values[name],)
        centre = low or high or Fraction(0)
        window = (centre - _WINDOW if low is None else low, centre + _WINDOW if high is None else high)
        if "log" in line.ops and window[0] == 0:  # zeros cannot be isolated next to its singularity
            window = (window[1] / 2**20, window[1])
        for ends in dict.fromkeys([window] if line.ops & {"sin", "cos", "tan"} else [(low, high), window]):
            with suppress(Undefined, Unsettled):
                found = zeros(line, name, *(None if end is None else num(end) for end in ends))
                break
        for zero in found[:4]:
            yield from self._solved({**values, name: zero}, rest)

    def plausible(self, values: Values, unknown: Collection[str] = ()) -> bool:
        """No constraint is surely false there, whatever the values of `unknown`."""
        ring = self.system.ring
        known: dict[Factor, int] = {}
        with ctx.workprec(128):
            if not self.system.generators and all(value.op == "num" for value in values.values()):
                exact = [fmpq(0)] * ring.size
                for name, value in values.items():
                    exact[ring.slots[name]] = rational(value.value)
                signs = lambda factor: sign_mask(factor.poly(*exact))  # noqa: E731
            else:
                symbols = {name: enclose(value, {}) for name, value in values.items()}
                balls = {slot: enclose(ring.variables[slot].node, symbols) for slot in self.system.slots}
                plain = {ring.slots[n]: rational(v.value) for n, v in values.items() if v.op == "num"}
                signs = lambda factor: _signs_of_ball(factor, plain, balls)  # noqa: E731

            def signs_of(factor: Factor) -> int:
                if unknown and not ring.symbols_of(factor).isdisjoint(unknown):
                    return ANY
                return known.get(factor) or known.setdefault(factor, signs(factor))

            met = sum(may_hold(constraint, signs_of) for constraint in self.system.constraints)
        score = (not unknown, met)
        if score >= self._best_score or self._attempts % _RESTART == 0:
            self._best, self._best_score = values, score
        return met == len(self.system.constraints)

    def neighbours(self, values: Values) -> Iterator[tuple[str, list[Fraction]]]:
        """For each symbol, simpler values to try in place of its own."""
        for name in self.names:
            try:
                close = approximate(values.get(name, ZERO))
            except Unsettled:
                continue
            rounded = [close.limit_denominator(10**digits) for digits in (0, 1, 2, 3, 5)]
            yield name, [*self._ranges[name][2][:5], *rounded]


@lru_cache(maxsize=256)
def _simple_between(low: Fraction | None, high: Fraction | None, *is_open: bool) -> list[Fraction]:
    simple = [value for size in SIMPLE for value in (size, -size)]
    simple.insert(3, Fraction(0))
    inside = [value for value in simple if (low is None or value > low) and (high is None or value < high)]
    for end, excluded in zip((low, high), is_open, strict=True):
        if end is not None and not excluded:
            inside.insert(2, end)
    return inside


def term_values(
    terms: Iterable[tuple[Any, tuple[tuple[int, int], ...]]], balls: Mapping[int, arb]
) -> list[arb]:
    found = []
    for coefficient, powers in terms:
        found.append(arb(coefficient))
        for slot, power in powers:
            found[-1] *= whole_power(balls[slot], power)
    return found


def _signs_of_ball(factor: Factor, plain: dict[int, fmpq], balls: Mapping[int, arb]) -> int:
    """A ball around zero is read as zero: a guess, like everything here."""
    long = len(factor.poly) > _LONG  # FLINT is then much quicker at the rational values
    total = sum(term_values(sparse_terms(factor.poly.subs(plain)) if long else factor.terms, balls), arb(0))
    return ANY if not total.is_finite() else POSITIVE if total > 0 else NEGATIVE if total < 0 else NULL
