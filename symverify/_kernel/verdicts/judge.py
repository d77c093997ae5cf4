"""The only place where evidence becomes a fact: proofs are replayed and points evaluated here."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from symverify._kernel.algebra.constants import Oracle, Truth, Undefined, Unsettled, is_true, settle, truth
from symverify._kernel.algebra.rationals import RationalPoint
from symverify._kernel.algebra.system import System
from symverify._kernel.analysis.resolution import in_closed_form, with_integrals_named
from symverify._kernel.calculus.unspecified import FunctionLemma, abstraction
from symverify._kernel.logic.evident import Names, is_weaker
from symverify._kernel.logic.formulas import normal_form
from symverify._kernel.moves.basic import Move, require
from symverify._language.tree import BINDERS, ZERO, Node, conj, conjuncts, substitute
from symverify._language.unspecified import OP

Point = Mapping[str, Node]


@dataclass(frozen=True)
class Certificate:
    """A move and a certificate for each of its cases; no move where the contradiction is evident."""

    move: Move | None = None
    cases: tuple[Certificate, ...] = ()


class Goal:
    """Is this formula true anywhere? One with unspecified functions is judged by its abstraction with the
    `lemmas`; an example of that is none of the formula, and no verdict takes it for one.
    """

    def __init__(self, formula: Node, lemmas: tuple[FunctionLemma, ...] = ()) -> None:
        self.formula, self.lemmas = formula, lemmas
        self._taken = set(formula.free)
        self.normal = normal_form(formula, self._taken)
        if OP in formula.ops:
            self.normal = abstraction(self.normal, lemmas, self._taken, is_true)

    @cached_property
    def _closed(self) -> Node:
        return in_closed_form(self.normal)

    @cached_property
    def system(self) -> System:
        return System.of(with_integrals_named(self._closed, self._taken), self._taken)

    def refute(self, certificate: Certificate) -> Impossible:
        """Raises Rejected unless the certificate closes every case."""
        pending = [(self.system, certificate)]
        while pending:
            system, part = pending.pop()
            if not system.closed:
                require(part.move is not None, "a case is left open")
                cases = Move.apply(part.move, system)  # type: ignore[arg-type]
                require(len(cases) == len(part.cases), "a case is missing")
                pending += zip(cases, part.cases, strict=True)
        return Impossible(self.formula, self.system, certificate, self.lemmas)

    def weakened(self, proof: Impossible, names: Names) -> Impossible:
        """From a proof for some of the conditions, in which new symbols may stand for positive sums."""
        require(not proof.weaker and is_weaker(proof.formula, self.formula, names), "it does not follow")
        return replace(proof, formula=self.formula, weaker=proof.formula, names=names)

    def confirm(self, point: Point, oracle: Oracle) -> Example | None:
        """The point, if the formula is surely true there. Symbols that it leaves out are zero."""
        names = sorted(self.formula.free | self.normal.free)
        try:
            values = {name: settle(point.get(name, ZERO)) for name in names}
        except (Undefined, Unsettled):
            return None
        at = RationalPoint(values)
        found = {part: at.holds(part) for part in conjuncts(self._closed)}
        if False in found.values():
            return None
        rest = [substitute(part, values) for part, holds in found.items() if holds is None]
        binding = [part for part in rest if not part.ops.isdisjoint(BINDERS)]
        if all(is_true(part) for part in rest if part not in binding):
            return Example(self.formula, values) if truth(conj(*binding), oracle) is Truth.TRUE else None
        return None


@dataclass(frozen=True)
class Example:
    """A point at which the formula is true, with values for the variables of its outer `some`s."""

    formula: Node
    point: Point


@dataclass(frozen=True)
class Impossible:
    """The formula is true nowhere."""

    formula: Node
    system: System
    certificate: Certificate
    lemmas: tuple[FunctionLemma, ...] = ()  # about its unspecified functions
    weaker: Node | None = None  # what the certificate is about, if not the formula; see `Goal.weakened`
    names: Names = ()

    @cached_property
    def methods(self) -> frozenset[str]:
        """The names of the moves that the proof makes."""
        found, pending = {type(lemma).__name__ for lemma in self.lemmas}, [self.certificate]
        while pending:
            part = pending.pop()
            found |= {type(part.move).__name__} if part.move else set()
            pending += part.cases
        return frozenset(found)
