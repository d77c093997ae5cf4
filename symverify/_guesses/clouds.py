"""Floating-point values on a cloud of states, to discard bad guesses before any proof is tried."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from symverify._context import Context, remembered
from symverify._kernel.algebra.constants import Undefined, Unsettled, approximate, settle
from symverify._language.tree import Node
from symverify._provers.examples.floats import FOLDS, FUNCTIONS

Array = Any  # one row for each sample of the symbols, one column for each state

_STATES, _SAMPLES = 400, 4
_CONNECTIVES: dict[str, Callable[[Array, Array], Array]] = {
    "and": np.logical_and, "or": np.logical_or, "=": np.isclose, "!=": np.not_equal,
    "<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal,
}  # fmt: skip
_FOLDS = FOLDS | _CONNECTIVES
_FUNCTIONS = FUNCTIONS | dict.fromkeys(("not", "untrue"), np.logical_not)


class Cloud:
    """States at all distances from `centre`; `mask` marks those where `where` is true."""

    def __init__(self, context: Context, where: Node, centre: Sequence[Node] | None = None) -> None:
        samples = context.samples[-_SAMPLES:] or [{}]
        self.size, self._concrete = len(samples), context.prover.concrete
        self._values: dict[Node, Array] = {}
        self._names = {name: np.array([[_float(s.get(name))] for s in samples]) for name in samples[0]}
        random = np.random.default_rng(0)
        spread = 10 ** random.uniform(-2, 0.7, _STATES)
        for i, x in enumerate(context.flow.variables):
            middle = self(centre[i]) if centre else np.ones((self.size, 1))
            scaled = np.where(middle == 0, spread, middle) * np.exp(spread * random.normal(size=_STATES))
            shifted = middle + 3 * spread * random.normal(size=_STATES)
            self._names[x] = np.where(np.arange(_STATES) % 3, scaled, shifted)
        self.mask = np.broadcast_to(self(where), (self.size, _STATES)).astype(bool)

    def __call__(self, node: Node) -> Array:
        if node not in self._values:
            with np.errstate(all="ignore"):
                self._values[node] = self._evaluate(node) + np.zeros((self.size, 1))
        return self._values[node]

    def _evaluate(self, node: Node) -> Array:
        if node.op in _FOLDS:
            return reduce(_FOLDS[node.op], map(self, node.args))
        if node.op in _FUNCTIONS:
            return _FUNCTIONS[node.op](self(node.args[0]))
        if node.op == "unspecified":
            return np.nan if (plain := self._concrete(node)) is node else self(plain)
        if node.is_formula:
            return node.op != "false"
        if node.op == "num" and abs(node.value) < 10**300:
            return float(node.value)
        return self._names.get(node.name, np.nan) if node.free else _float(node)

    def never_positive(self, parts: Sequence[Array], weights: Array) -> Array:
        """For each sample of the symbols, whether the weighted sum seems to be at most zero."""
        with np.errstate(all="ignore"):
            weighted = [weights[:, [j]] * part for j, part in enumerate(parts)]
            return ~((sum(weighted) > 1e-7 * sum(map(np.abs, weighted)) + 1e-12) & self.mask).any(axis=1)


def seems_true(context: Context, identity: Node, where: Node) -> bool:
    """The two sides are near each other at most of the states where they have values."""
    cloud = _plain_cloud(context, where)
    left, right = map(cloud, identity.args)
    with np.errstate(all="ignore"):
        known = cloud.mask & np.isfinite(left - right)
        return bool(10 * (known & ~np.isclose(left, right, 1e-5)).sum() <= known.sum())


@remembered
def _plain_cloud(context: Context, where: Node) -> Cloud:
    return Cloud(context, where)


def _float(constant: Node | None) -> float:
    try:
        return np.nan if constant is None else float(approximate(settle(constant)))
    except (Undefined, Unsettled, OverflowError):
        return np.nan
