"""What is true of any smooth function, and formulas about such functions reduced to ones without them.

Each lemma is true for all values of its symbols, once those that it says exist are chosen. So a search
may pick any: if the abstraction is true nowhere, neither is the formula, whatever the functions.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from math import factorial

from symverify._kernel.calculus.derivatives import continuous, formal, smooth
from symverify._kernel.logic.formulas import between, defined, every, guard, normal_form, untrue
from symverify._kernel.logic.relax import relax, replace
from symverify._language.tree import (
    ONE,
    TRUE,
    Node,
    add,
    compare,
    conj,
    disj,
    fresh,
    rebuild,
    substitute,
    sym,
    walk,
)
from symverify._language.unspecified import OP, arguments_of, name_of


@dataclass(frozen=True)
class Instance:
    """What is true for all values is true for these."""

    universal: Node
    values: tuple[Node, ...]


@dataclass(frozen=True)
class Congruence:
    """Equal arguments give equal values."""

    first: Node
    second: Node

    def statement(self) -> Node:
        first, second = self.first, self.second
        if first.op != OP or second.op != OP or first.args[-1] is not second.args[-1]:
            return TRUE
        differ = (compare(a, "!=", b) for a, b in zip(arguments_of(first), arguments_of(second), strict=True))
        return disj(untrue(defined(first, second)), *differ, compare(first, "=", second))


@dataclass(frozen=True)
class OnSegment:
    """A lemma about f as x runs from a to b. It says that some number exists, and calls that `name`."""

    f: Node
    x: str
    a: Node
    b: Node
    name: str

    def at(self, point: Node, order: int = 0) -> Node:
        return substitute(reduce(formal, [self.x] * order, self.f), {self.x: point})

    def inner_point(self, weight: Node) -> Node:
        """Positive weights give the points between the ends, whichever is larger."""
        return (self.a + weight * self.b) / (1 + weight)

    def is_smooth(self) -> Node:
        w = sym(fresh("w", self.f.free | self.a.free | self.b.free))
        ends = (substitute(smooth(self.f, [self.x]), {self.x: p}) for p in (self.a, self.b))
        inner = substitute(smooth(self.f, [self.x]), {self.x: self.inner_point(w)})
        return conj(
            defined(self.a, self.b), *ends, every([w.name], compare(w, ">"), inner) if inner.args else inner
        )

    def starts(self, end: Node, inwards: Node, relation: str) -> Node:
        """Just beside the end, on the side that has the sign of `inwards`, f stands so to 0."""
        leaves = conj(compare(self.at(end), "="), compare(inwards * self.at(end, 1), relation))
        return disj(compare(self.at(end), relation), leaves)


@dataclass(frozen=True)
class Taylor(OnSegment):
    """With Lagrange's remainder. Of order 1 it is the mean value theorem."""

    order: int = 1

    @property
    def point(self) -> Node:
        return self.inner_point(sym(self.name))

    def statement(self) -> Node:
        places = enumerate([*[self.a] * self.order, self.point])
        series = add(*(self.at(p, k) * (self.b - self.a) ** k / factorial(k) for k, p in places))
        expands = conj(compare(sym(self.name), ">"), compare(self.at(self.b), "=", series))
        return disj(untrue(self.is_smooth()), expands) if self.order > 0 else TRUE


@dataclass(frozen=True)
class IntegralMean(OnSegment):
    """Of an integral: the integrand takes its mean between the ends."""

    def statement(self) -> Node:
        integral, weight = Node("integral", (self.f, sym(self.x), self.a, self.b)), sym(self.name)
        mean = compare(integral, "=", (self.b - self.a) * self.at(self.inner_point(weight)))
        return disj(untrue(self.is_smooth()), conj(compare(weight, ">"), mean))


@dataclass(frozen=True)
class Crossing(OnSegment):
    """The intermediate value theorem: between opposite signs lies a zero."""

    def statement(self) -> Node:
        signs = (conj(self.starts(self.a, ONE, p), self.starts(self.b, -ONE, q)) for p, q in ("<>", "><"))
        crosses = conj(self.is_smooth(), compare(self.a, "<", self.b), disj(*signs))
        zero = sym(self.name)
        return disj(
            untrue(crosses), conj(between(self.a, zero, self.b, strict=True), compare(self.at(zero), "="))
        )


@dataclass(frozen=True)
class Nearby(OnSegment):
    """By continuity, close enough to a, f has the sign that its value and slope there give it."""

    @property
    def point(self) -> Node:
        return self.inner_point(sym(self.name))

    def statement(self) -> Node:
        regular = conj(defined(self.a, self.b), substitute(smooth(self.f, [self.x]), {self.x: self.a}))
        keeps = (
            disj(
                untrue(conj(regular, self.starts(self.a, self.b - self.a, s))),
                compare(self.at(self.point), s),
            )
            for s in "<>"
        )
        return conj(compare(sym(self.name), ">"), *keeps)


FunctionLemma = Instance | Congruence | Taylor | IntegralMean | Crossing | Nearby


class Strengthened:
    """A formula in normal form with lemmas added. `ground` is true somewhere if the formula is.

    `taken` holds every name in use, and gains the new ones. `is_true` is as for `relax`.
    """

    def __init__(self, normal: Node, taken: set[str], is_true: Callable[[Node], bool | None]) -> None:
        self.taken, self._is_true = taken, is_true
        self.integrals: dict[Node, Node] = {}
        self.ground = self._grounded(normal)

    def _grounded(self, formula: Node) -> Node:
        normal = normal_form(formula, self.taken)
        for part in walk(normal):
            if part.op == "integral" and OP in part.ops and part not in self.integrals:
                self.integrals[part] = self._named(part)
        return relax(replace(normal, self.integrals) if self.integrals else normal, self.taken, self._is_true)

    def _new(self, stem: str) -> Node:
        self.taken.add(name := fresh(stem, self.taken))
        return sym(name)

    def _named(self, integral: Node) -> Node:
        """Of its value nothing is known, but it has one if the integrand is continuous."""
        f, t, low, high = integral.args
        u = self._new(t.name)
        segment = disj(between(low, u, high), between(high, u, low))
        regular = every([u.name], segment, continuous(substitute(f, {t.name: u}), [u.name]))
        return guard(self._new("integral"), conj(defined(low, high), regular))

    def add(self, lemma: FunctionLemma) -> None:
        if isinstance(lemma, Instance):
            self.taken.update(*(value.free for value in lemma.values))
            self.ground = self._instantiated(self.ground, lemma)
            return
        if isinstance(lemma, OnSegment):
            used = (lemma.f.free - {lemma.x}) | lemma.a.free | lemma.b.free
            if lemma.name in self.taken or lemma.name in used:
                raise ValueError(f"the name {lemma.name} is in use")
        self.taken.update((statement := lemma.statement()).free)
        self.ground = conj(self.ground, self._grounded(statement))

    def _instantiated(self, part: Node, lemma: Instance) -> Node:
        if part.op in ("and", "or"):
            return rebuild(part, (self._instantiated(arg, lemma) for arg in part.args))
        if part is not lemma.universal or part.op != "none":
            return part
        values = {x.name: value for x, value in zip(part.bound, lemma.values, strict=True)}
        excluded = untrue(conj(defined(*lemma.values), substitute(part.args[0], values)))
        return conj(part, self._grounded(excluded))

    def abstraction(self) -> Node:
        """With a symbol for each value of a function, and without what still speaks of one."""
        values = [part for part in walk(self.ground) if part.op == OP]
        names = {value: self._new(name_of(value)) for value in values}

        def visit(part: Node) -> Node:
            if part.op in ("and", "or"):
                return rebuild(part, map(visit, part.args))
            return TRUE if OP in (plain := replace(part, names)).ops else plain

        return visit(self.ground)


def abstraction(
    normal: Node, lemmas: Iterable[FunctionLemma], taken: set[str], is_true: Callable[[Node], bool | None]
) -> Node:
    strengthened = Strengthened(normal, taken, is_true)
    for lemma in lemmas:
        strengthened.add(lemma)
    return strengthened.abstraction()
