"""Float arithmetic written out as Python functions, which run several times as fast as closures do.

The source holds only the fixed text of this file and numbered slots. Every name, number and function
of a claim stays outside it, as the value of a slot.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any

from symverify._crosscheck.effort import effort

_OPERATORS = {"add": "v{} + v{}", "mul": "v{} * v{}", "div": "v{} / v{}", "neg": "-v{}"}

# Dormand and Prince's pair: the weights of the earlier rates in each stage, and in the error.
_STAGES = (
    (1 / 5,),
    (3 / 40, 9 / 40),
    (44 / 45, -56 / 15, 32 / 9),
    (19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729),
    (9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656),
    (35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84),
)
_ERROR = (71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40)
RELATIVE_FLOOR, FLOOR = 1e-7, 1e-100  # the error of a smaller coordinate is no longer relative to it


@lru_cache(maxsize=512)
def _defined(*lines: str) -> Any:
    scope: dict[str, Any] = {"__builtins__": {"abs": abs, "max": max}, "hypot": math.hypot, "effort": effort}
    exec("\n".join(lines), scope)
    return scope["made"]


def _listed(template: str, slots: Iterable[int]) -> str:
    return "[" + ", ".join(template.replace("#", f"{slot:d}") for slot in slots) + "]"


class Program:
    """A function of a point, whose coordinates are the first slots."""

    def __init__(self, size: int) -> None:
        self._size = self._count = size
        self._fixed: list[int] = []
        self._lines: list[str] = []

    def _slot(self) -> int:
        self._count += 1
        return self._count - 1

    def fixed(self) -> int:
        """A slot for a number or a function that is given later."""
        self._fixed.append(self._slot())
        return self._fixed[-1]

    def applied(self, operation: str | int, *arguments: int) -> int:
        """A slot for the result of an operator, or of the function in a slot."""
        if isinstance(operation, str):
            value = _OPERATORS[operation].format(*map(int, arguments))
        else:
            value = f"v{operation:d}({_listed('v#', arguments)[1:-1]})"
        self._lines.append(f"  v{(slot := self._slot())} = {value}")
        return slot

    def returning(self, results: Sequence[int]) -> Callable[[float, Sequence[Any]], Any]:
        """From the cost of a call and the values of the fixed slots, to the function."""
        return _defined(
            "def made(cost, fixed):",
            f" {_listed('v#', self._fixed)} = fixed",
            " def run(point):",
            "  effort.work += cost",
            f"  {_listed('v#', range(self._size))} = point",
            *self._lines,
            f"  return {_listed('v#', results)}",
            " return run",
        )


@lru_cache(maxsize=32)
def dormand_prince(size: int) -> Callable[..., tuple[list[float], list[float], float]]:
    """From a field, a state, its rate and a time, to the next state, its rate and the error of the step.

    Errors are relative to each coordinate, since populations recover from very low densities.
    """

    def each(template: str) -> str:
        return _listed(template, range(size))

    def rise(weights: Sequence[float]) -> str:
        return "h * (" + " + ".join(f"{w!r} * k{j}_#" for j, w in enumerate(weights) if w) + ")"

    return _defined(
        "def made(field, state, rate, h):",
        f" {each('x#')} = state",
        f" {each('k0_#')} = rate",
        *(f" {each(f'k{j}_#')} = field({each('x# + ' + rise(w))})" for j, w in enumerate(_STAGES[:-1], 1)),
        f" {each('y#')} = state = {each('x# + ' + rise(_STAGES[-1]))}",
        f" {each('k6_#')} = rate = field(state)",
        f" floor = {RELATIVE_FLOOR!r} * hypot(*state) + {FLOOR!r}",
        f" return state, rate, hypot({each(rise(_ERROR) + ' / (abs(x#) + abs(y#) + floor)')[1:-1]})",
    )


@lru_cache(maxsize=16)
def newton_step(size: int) -> Callable[..., tuple[list[float], float]]:
    """From a square system, a point and the values there, to Newton's step and its relative size.

    The slopes are forward differences, and the elimination takes the largest pivots.
    """
    span = range(size)
    lines = [f" {_listed('x#', span)} = point", f" {_listed(f'a#_{size}', span)} = values"]
    for k in span:
        moved = _listed("x#", span).replace(f"x{k}", "moved", 1)
        lines += [
            f" moved = x{k} + (1e-7 * (abs(x{k}) if abs(x{k}) > 1e-9 else 1e-2) + 1e-11)",
            f" {_listed('y#', span)} = function({moved})",
            *(f" a{i}_{k} = (y{i} - a{i}_{size}) / (moved - x{k})" for i in span),
        ]
    for k in span:
        rows = [_listed(f"a{i}_#", range(k, size + 1))[1:-1] for i in span]
        for i in span[k + 1 :]:
            lines.append(f" if abs(a{i}_{k}) > abs(a{k}_{k}): {rows[i]}, {rows[k]} = {rows[k]}, {rows[i]}")
        for i in span[k + 1 :]:
            lines.append(f" ratio = a{i}_{k} / a{k}_{k}")
            lines += (f" a{i}_{j} -= ratio * a{k}_{j}" for j in range(k + 1, size + 1))
    for k in reversed(span):
        known = "".join(f" - a{k}_{j} * d{j}" for j in span[k + 1 :])
        lines.append(f" d{k} = (a{k}_{size}{known}) / a{k}_{k}")
    return _defined(
        "def made(function, point, values):",
        *lines,
        f" return {_listed('d#', span)}, max({_listed('abs(d#) / (abs(x#) + 1e-4)', span)})",
    )
