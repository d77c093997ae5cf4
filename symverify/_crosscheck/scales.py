"""The sizes at which a claim's own numbers say that something happens, however far from 1."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise
from math import ceil, log10, sqrt

from symverify._crosscheck.effort import NO_VALUE
from symverify._crosscheck.evaluate import Evaluator
from symverify._crosscheck.newton import Rough
from symverify._language.tree import BINDERS, Node, walk

Signs = tuple[int, ...] | None  # of the rates; None where floats give them no value

_ORDINARY = 30  # plain samples cover the sizes within this factor of 1
_LEAST_DECADES, _MOST_DECADES = 6, 60
_CHANGES_A_RUNG, _MOST_CHANGES = 3, 6
_HALVINGS = 16


def _is_far(size: float) -> bool:
    return not 1 / _ORDINARY <= size <= _ORDINARY


def far_constants(evaluator: Evaluator, trees: Iterable[Node]) -> tuple[float, ...]:
    """The sizes of the constants that are far from 1, and their reciprocals."""
    sizes = set()
    for node in walk(*trees):
        if not (node.is_formula or evaluator.needs(node) or node.ops & BINDERS):
            with suppress(*NO_VALUE):
                sizes.add(abs(evaluator.rough(node)({})))
    far = {size for size in sizes if 1e-150 < size < 1e150 and _is_far(size)}
    return tuple(sorted(far | {1 / size for size in far}))


def far_states(field: Rough, base: Sequence[float], scales: Sequence[float]) -> Iterator[list[float]]:
    """States on either side of each far change in the signs of the rates.

    They are sought by moving one coordinate of `base`, or all of them, through the powers of ten.
    """
    decades = min(_MOST_DECADES, _LEAST_DECADES + 2 * ceil(log10(max(scales, default=1))))
    rungs = sorted({*(10.0**k for k in range(-decades, decades + 1)), *scales})
    axes = range(len(base))
    for moved in dict.fromkeys((*((k,) for k in axes), tuple(axes))):
        for side in (1, -1):
            ray = partial(_on_ray, base, moved, side)
            changes = _changes(partial(_signs, field, ray), rungs)
            ends = [changes[0] / 4, *changes, changes[-1] * 4] if changes else []
            for low, high in pairwise(ends):
                inward = min(2, sqrt(high / low))
                sizes = dict.fromkeys((low * inward, high / inward) if inward == 2 else (low * inward,))
                yield from (ray(s) for s in sizes if _is_far(s) and _signs(field, ray, s) is not None)


def _on_ray(base: Sequence[float], moved: Sequence[int], side: int, size: float) -> list[float]:
    return [side * size if k in moved else x for k, x in enumerate(base)]


def _signs(field: Rough, ray: Callable[[float], list[float]], size: float) -> Signs:
    try:
        return tuple((rate > 0) - (rate < 0) for rate in field(ray(size)))
    except NO_VALUE:
        return None


def _changes(signs: Callable[[float], Signs], rungs: Sequence[float]) -> list[float]:
    """Just beyond each change, in order. Of the many of a periodic field, the first and the last."""
    found: list[float] = []
    for (low, before), (top, last) in pairwise((rung, signs(rung)) for rung in rungs):
        for _ in range(_CHANGES_A_RUNG):
            if before == last:
                break
            high = top
            for _ in range(_HALVINGS):
                middle = sqrt(low * high)
                low, high = (middle, high) if signs(middle) == before else (low, middle)
            found.append(high)
            low = min(top, high * 1.0001)
            before = signs(low)
    return found if len(found) <= _MOST_CHANGES else found[: _MOST_CHANGES - 2] + found[-2:]
