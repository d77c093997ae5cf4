"""The choices that the kernel leaves to `_provers`, which fills them in. Any answer is sound."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from symverify._kernel.enclosures.covers import Cutter
from symverify._kernel.library import arb
from symverify._language.tree import Node

Area = Callable[[arb, arb], arb]  # between two points


@dataclass
class Hints:
    antiderivative: Callable[[Node, str], Node | None] = lambda f, t: None  # it is differentiated
    breaks: Callable[[Node, str, Node, Node], list[Node]] = lambda f, t, low, high: []  # singular points
    partition: Callable[[Area, arb, arb, int], Sequence[arb]] = lambda area, low, high, bits: []
    between_zeros: Cutter = lambda piece, count: None


hints = Hints()
