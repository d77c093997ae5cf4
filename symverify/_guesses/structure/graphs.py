"""Who feeds whom: the variables that can die out together, and mere followers."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import permutations
from typing import Any

import numpy as np

from symverify._context import Context, remembered
from symverify._guesses.clouds import Cloud
from symverify._guesses.rest_points import equilibria
from symverify._kernel.algebra.constants import Undefined, Unsettled, approximate, settle
from symverify._kernel.algebra.terms import per_capita, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.evident import is_positive
from symverify._kernel.logic.matrices import Matrix
from symverify._language.tree import ONE, ZERO, Node, add, call, compare, conj, conjuncts, substitute
from symverify._provers.examples.floats import in_floats
from symverify._theorems.faces import Trap
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import links_of
from symverify._theorems.structure.conservation import Integral
from symverify._theorems.structure.fluxes import Shape, fluxes_of, written
from symverify._theorems.structure.metzler import without_zeros


def siphon(rates: Mapping[Node, Node]) -> list[Node]:
    """The most variables that stay zero if they all are."""
    kept = list(rates)
    while True:
        gone = {x.name: ZERO for x in kept}
        still = [x for x in kept if without_zeros(substitute(rates[x], gone)) is ZERO]
        if still == kept:
            return kept
        kept = still


def leaders(context: Context, rates: Mapping[Node, Node]) -> list[Node]:
    """Without the variables that decay linearly and feed nothing back."""
    kept = list(rates)

    def follows(x: Node) -> bool:
        own = [
            (s, c)
            for s, c in fluxes_of(rates[x], context.flow.variables)
            if any(x.name in b.free for b, _ in s)
        ]
        unheard = all(x.name not in rates[y].free for y in kept if y is not x)
        return unheard and [s for s, _ in own] == [((x, 1),)] and never_gains(context, own[0][1])

    while len(kept) > 1 and (last := next(filter(follows, kept), None)):
        kept.remove(last)
    return kept


def rates_of(flow: Flow) -> dict[Node, Node]:
    return dict(zip(flow.state, flow.field, strict=True))


def never_gains(context: Context, coefficient: Node) -> bool:
    given = frozenset(conjuncts(context.known))
    return is_positive(-coefficient, given, False) or (
        not is_positive(coefficient, given, False) and context.holds(compare(coefficient, "<="))
    )


def state_without(context: Context, absent: Collection[Node]) -> State | None:
    """An equilibrium at which just these variables are zero."""
    flow, gone = context.flow, {x.name: ZERO for x in absent}
    others = {
        x.name: without_zeros(substitute(f, gone)) for x, f in rates_of(flow).items() if x not in absent
    }
    found = equilibria(context.on(Flow(tuple(others), tuple(others.values())))) if others else iter([()])
    with suppress(KeyError, StopIteration):
        values = dict(zip(others, next(point for point in found if ZERO not in point), strict=True))
        return tuple(values.get(x, ZERO) for x in flow.variables)
    return None


def passive_variables(context: Context) -> State:
    """Those with linear rates in which they decay, as long as one variable is left."""
    flow = context.flow
    rows = {x: dict(fluxes_of(f, flow.variables)) for x, f in rates_of(flow).items()}
    linear = (x for x, row in rows.items() if all(written(shape) in rows for shape in row))
    return tuple(x for x in linear if ((x, 1),) in rows[x] and never_gains(context, rows[x][(x, 1),]))


def order_signs(context: Context, trap: Trap, side: int) -> tuple[int, ...] | None:
    """Which variables to reverse, for the flow to seem cooperative (1) or competitive (-1)."""
    flow, cloud, links = context.flow, Cloud(context, trap.formula), []
    for i, j in permutations(range(len(flow.state)), 2):
        slope = cloud(formal(flow.field[i], flow.variables[j]))
        links += [(i, j, s * side) for s in (1, -1) if (cloud.mask & (s * slope > 1e-12)).any()]
    signs: dict[int, int] = {}
    for start in range(len(flow.state)):
        signs.setdefault(start, 1)
        for _ in flow.state:
            for i, j, s in (*links, *((b, a, sign) for a, b, sign in links)):
                if i in signs and signs.setdefault(j, s * signs[i]) != s * signs[i]:
                    return None
    return tuple(signs[i] for i in range(len(signs)))


def web_weights(matrix: Matrix) -> State | None:
    """With which the interactions along a spanning forest cancel."""
    links, weights = links_of(matrix), dict[int, Node]()
    for start in range(len(matrix)):
        weights.setdefault(start, ONE)
        while new := [(i, j) for i, j in sorted(links) if i in weights and j not in weights]:
            i, j = new[0]
            if (j, i) not in links:
                return None
            weights[j] = tidy(-weights[i] * matrix[i][j] / matrix[j][i])
    return tuple(weights[i] for i in range(len(matrix)))


def conserved_totals(context: Context) -> list[Node]:
    """Sums with whole coefficients whose rate is zero."""
    flow = context.flow
    names = sorted(flow.rests.free)
    random = np.random.default_rng(0)
    value = in_floats({name: random.uniform(0.5, 2, 3 * len(flow.state)) for name in names})
    rates = np.array([value(f) + np.zeros(3 * len(flow.state)) for f in flow.field]).T
    found, free = [], list[int]()
    for k, x in enumerate(flow.state if np.isfinite(rates).all() else ()):
        weights = np.linalg.lstsq(rates[:, free], -rates[:, k], rcond=None)[0] if free else np.zeros(0)
        if abs(rates[:, free] @ weights + rates[:, k]).max() < 1e-9:
            parts = (
                Fraction(w).limit_denominator(12) * flow.state[i] for i, w in zip(free, weights, strict=True)
            )
            found.append(add(*parts, x))
        else:
            free.append(k)
    return found


def integrals(context: Context) -> Iterator[Integral]:
    """Sums of the variables and of their logarithms, by elimination on the fluxes of their rates."""
    flow, rows = context.flow, list[tuple[dict[Shape, Node], dict[Node, Node]]]()
    logs = [(call("log", x), rate) for x, f in rates_of(flow).items() if (rate := per_capita(f, x.name))]
    for function, rate in (*rates_of(flow).items(), *logs):
        fluxes, weights = dict(fluxes_of(rate, flow.variables)), {function: ONE}
        for pivot, parts in rows:
            shape, c = next(iter(pivot.items()))
            share = fluxes.get(shape, ZERO) / c
            fluxes, weights = (
                _less(mine, theirs, share) for mine, theirs in ((fluxes, pivot), (weights, parts))
            )
        if fluxes:
            rows.append((fluxes, weights))
        else:
            linear = add(*(w * x for x, w in weights.items() if x.op != "log"))
            yield Integral(linear, tuple((x.args[0], w) for x, w in weights.items() if x.op == "log"))


def _less(mine: dict[Any, Node], theirs: dict[Any, Node], share: Node) -> dict[Any, Node]:
    sums = {key: tidy(mine.get(key, ZERO) - share * theirs.get(key, ZERO)) for key in {**mine, **theirs}}
    return {key: value for key, value in sums.items() if value is not ZERO}


def potentials(context: Context, trap: Trap, growth: Node) -> Iterator[tuple[Node, Node]]:
    """Functions whose derivatives take up what varies in a rate per head, each with the margin that is
    left.
    """
    flow, own = context.flow, dict(fluxes_of(growth, context.flow.variables))
    guesses = []
    for x, f in rates_of(flow).items():
        if trap.is_positive(x) and (rate := per_capita(f, x.name)):
            shared = [(own[s], c) for s, c in fluxes_of(rate, flow.variables) if s and s in own]
            guesses += [tidy(mine / theirs) * call("log", x) for mine, theirs in shared[:1]]
    waves = ((written(s), c) for s, c in own.items() if written(s).op == "cos")
    seasons = [
        (c / pace, wave.args[0]) for wave, c in waves if not flow.moves(pace := flow.lie(wave.args[0]))
    ]
    guesses += [add(*(c * call("sin", angle) for c, angle in seasons))] if seasons else []
    for potential in guesses:
        yield (
            potential,
            -tidy(dict(fluxes_of(tidy(growth - flow.lie(potential)), flow.variables)).get((), ZERO)),
        )


class SampledSigns:
    """Signs of constants at a few values of the symbols."""

    def __init__(self, samples: Sequence[Mapping[str, Node]]) -> None:
        names = samples[0] if samples else {}
        self.value = in_floats(
            {name: np.array([_float(s.get(name, ZERO)) for s in samples]) for name in names}
        )

    def sign(self, constant: Node) -> int:
        """1 if it is positive at some sample, else -1 if it is negative at some."""
        terms = constant.args if constant.op == "add" else (constant,)
        value, noise = self.value(constant), 1e-9 * sum(abs(self.value(term)) for term in terms)
        return 1 if np.any(value > noise) else -1 if np.any(value < -noise) else 0


@remembered
def probe_of(context: Context) -> SampledSigns | None:
    """If the equations of an equilibrium are hard to solve, most signs can be told without them."""
    if not (samples := context.sampled(3)) and not context.impossible():
        bounds = (c for c in conjuncts(context.known) if c.op != "=" or len(c.free) == 1)
        strict = (Node(c.op[0], c.args) if c.op in ("<=", ">=") and c.free else c for c in bounds)
        samples = context.prover.samples(conj(*strict), 3)
    return SampledSigns(samples) if samples else None


def _float(constant: Node) -> float:
    try:
        return float(approximate(settle(constant)))
    except (Undefined, Unsettled, OverflowError):
        return np.nan
