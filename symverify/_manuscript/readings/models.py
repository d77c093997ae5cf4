"""A system of the manuscript as a vector field."""

from __future__ import annotations

import itertools
from collections.abc import Collection
from dataclasses import dataclass

from symverify._language.definitions import inline
from symverify._language.tree import Node, add, sym
from symverify._manuscript.maths.forms import Unreadable
from symverify._manuscript.meaning.objects import Names
from symverify._manuscript.meaning.paper import Paper, System
from symverify._manuscript.readings.choices import Choices
from symverify._manuscript.readings.functions import Declared, declared
from symverify._manuscript.readings.probing import TINY, keeps_orthant, probe
from symverify._manuscript.readings.terms import Terms

_MOST_SUBSETS = 300


@dataclass(frozen=True)
class Field:
    rates: dict[str, Node]
    defines: dict[str, Node]
    functions: dict[str, Declared]
    discrete: bool = False  # the rates are the next values

    @property
    def steps(self) -> dict[str, Node]:
        """They vanish at the equilibria."""
        return {state: rate - sym(state) if self.discrete else rate for state, rate in self.whole.items()}

    @property
    def whole(self) -> dict[str, Node]:
        return {state: inline(rate, self.defines) for state, rate in self.rates.items()}

    @property
    def symbols(self) -> set[str]:
        used = {name for rate in self.whole.values() for name in rate.free}
        return used.union(*(each.symbols for each in self.functions.values())) - {
            *self.rates,
            *self.functions,
        }

    @property
    def keeps_orthant(self) -> bool:
        return keeps_orthant(self.whole)

    def conserves(self, states: Collection[str]) -> bool:
        whole = self.steps
        return all(
            abs(probe(add(*(whole[state] for state in states)), whole, scale=scale)) < TINY
            for scale in (1, 3)
        )

    @property
    def has_conserved_total(self) -> bool:
        sizes = range(len(self.rates), 1, -1)
        subsets = itertools.chain.from_iterable(itertools.combinations(self.rates, size) for size in sizes)
        return any(map(self.conserves, itertools.islice(subsets, _MOST_SUBSETS)))

    @property
    def constant_totals(self) -> set[str]:
        """Names such as `N = S + I + R` whose value the flow keeps."""
        sums = {
            name: node
            for name, node in self.defines.items()
            if node.op == "add" and all(a.name in self.rates for a in node.args)
        }
        return {name for name, node in sums.items() if self.conserves(node.free)}


def field_of(
    paper: Paper, system: System, independent: Collection[str] = (), dimensional: bool = False
) -> Field:
    """The names in `independent` are taken as parameters, whatever defines them."""
    if system.failure:
        raise Unreadable(f"{system.title} is not read: {system.failure}")
    terms = Terms(Names(paper, system, system.sentence.end), Choices({}))
    terms.in_model, terms.independent, terms.dimensional = True, set(independent), dimensional
    try:
        rates = {state: terms.term(rate) for state, rate in system.rates.items()}
    except Unreadable as failure:
        raise Unreadable(f"{system.title} is not read: {failure}") from None
    used = {name for rate in rates.values() for name in terms.inlined(rate).free}
    for text in sorted(used - set(rates)) if system.discrete else ():
        stem, *marks = text.split("_")
        if stem in rates and any(mark[:1] in "nt" and (len(mark) == 1 or "minus" in mark) for mark in marks):
            raise Unreadable(f"{system.title} is not read: {text} looks like a variable at some step")
    return Field(rates, terms.defines, declared(terms.names, used), system.discrete)
