"""Which variable is the prey and which the predator, from how the rates depend on each other."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import permutations

from symverify._language.tree import Node, num, substitute, sym
from symverify._manuscript.maths.forms import Unreadable
from symverify._manuscript.readings.probing import TINY, probe


def variable_of(species: str, field: Mapping[str, Node]) -> str:
    """Of the `prey`, the `predator` or the `top` predator, in a model that is one food web."""

    def effect(on: str, of: str) -> float:
        return probe(substitute(field[on], {of: sym(of) + num(1) / 1000}), field) - probe(field[on], field)

    meals = [(a, b) for a, b in permutations(field, 2) if effect(a, b) > TINY > -TINY > effect(b, a)]
    eating, eaten = {a for a, _ in meals}, {b for _, b in meals}
    found = {"prey": eaten - eating, "predator": eating, "top": eating - eaten}[species]
    if len(found) != 1 or eating | eaten != set(field):
        raise Unreadable("it is not known which variable is that species")
    return found.pop()
