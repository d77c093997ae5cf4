"""Spellings that load with one meaning although their author may well intend another."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Doubt(NamedTuple):
    """`f(N)` with `f` a defined name, or `\\frac{dk}{du}` with `d` declared."""

    written: str
    name: str = ""  # the f; empty for a fraction
    argument: str = ""  # the N

    @property
    def key(self) -> str:
        """Doubts with one key are read alike."""
        return self.name or self.written


@dataclass
class Doubts:
    """How to read them in one formula, and those that it turns out to have.

    Without an entry in `chosen`, `f(N)` is a product and the fraction a derivative. With one, `f(N)` is f
    with N in place of the chosen name (f itself, if that is empty), and the fraction is a fraction.
    """

    defined: Collection[str] = ()
    chosen: Mapping[str, str] = field(default_factory=dict)
    met: list[Doubt] = field(default_factory=list)

    def choice(self, doubt: Doubt) -> str | None:
        self.met.append(doubt)
        return self.chosen.get(doubt.key)
