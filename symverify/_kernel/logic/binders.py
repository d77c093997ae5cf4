"""The kernel's one recursion.

The value of a `root`, an `integral` or a `limit` takes all of `analysis`, which in turn encloses and
evaluates smaller expressions. The earlier packages reach it through here; `_kernel/__init__.py` fills it in.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from symverify._language.tree import Node


class Binders:
    enclosure: Callable[[Node, Mapping[str, Any]], Any]  # a ball, from balls for the free symbols
    value: Callable[[Node, Callable[[Node], Any]], Node]  # of a constant, given the truth of formulas
    integral: Callable[[Node, Node], Any]  # by cases, where a formula is true


binders = Binders()
