"""Follows the kernel's proof in the sympy engine's cases, and searches anew where the two part ways."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from symverify._certify.moves import Option, Phrasebook
from symverify._certify.solver import unsatisfiable, without_solver
from symverify._kernel.algebra.system import System
from symverify._kernel.logic.formulas import normal_form
from symverify._kernel.moves.smt import Solver
from symverify._kernel.verdicts.judge import Certificate, Impossible, Point
from symverify._language.tree import ZERO, Node, substitute
from symverify._provers.effort import Effort
from symverify._provers.prover import Prover
from symverify._recheck.generators import Translator
from symverify._recheck.polynomials import Contradicted, Invalid, TooCostly
from symverify._recheck.replay import MISFITS
from symverify._recheck.rules import Inference, fingerprint, seal_of
from symverify._recheck.signs import primes_in
from symverify._recheck.situations import Situation
from symverify._recheck.smtlib import script

_ANALYTIC = frozenset(("integral", "limit"))


class Bearings(NamedTuple):
    prover: Prover
    searches: int = 3  # that may still be made on the way down
    reader: Translator | None = None  # that of the last case whose generators stood for something


class Guided(Inference):
    def __init__(
        self, guide: Bearings, system: System | None, proof: Certificate, opening: Node | None = None
    ) -> None:
        super().__init__()
        self._guide, self._system, self._proof, self._opening = guide, system, proof, opening

    def applied(self, case: Situation) -> list[Situation]:
        guide = self._guide if case.abstract else self._guide._replace(reader=case.translator)
        for option, searches in self._options(guide, case):
            self.rule, self.arguments = option.rule, option.arguments
            try:
                cases = super().applied(case)
            except TooCostly:
                raise
            except (Invalid, *MISFITS):
                continue
            below = [*option.below, *[(None, Certificate())] * len(cases)][: len(cases)]
            self.cases = tuple(Guided(guide._replace(searches=searches), *pair) for pair in below)
            return cases
        raise Invalid("a step of the proof could not be put in sympy's terms")

    def _options(self, guide: Bearings, case: Situation) -> Iterator[tuple[Option, int]]:
        system, proof, searches = self._system, self._proof, guide.searches
        if system and self._opening and not self._opening.ops.isdisjoint(_ANALYTIC):
            closed_form = () if system.closed else (system.formula(),)
            yield Option("arb", (seal_of(case), closed_form), [(system, proof)]), searches
        if system and isinstance(proof.move, Solver):
            proof = without_solver(system, guide.prover) or proof
        if system and proof.move and guide.reader:
            with suppress(Invalid, *MISFITS):
                yield from (
                    (option, searches) for option in Phrasebook(case, system, guide.reader).options(proof)
                )
        asked_z3 = isinstance(proof.move, Solver)
        if searches and not case.abstract and not asked_z3:
            answer = guide.prover.decide(case.formula(), Effort.NORMAL)
            if isinstance(answer, Impossible):
                agreed = answer.certificate.move is None
                yield (
                    Option("restart", (), [(answer.system, answer.certificate)]),
                    0 if agreed else searches - 1,
                )
        yield from ((option, 0) for option in self._last_resorts(case, guide.prover))

    def _last_resorts(self, case: Situation, prover: Prover) -> Iterator[Option]:
        primes = primes_in(case.conditions)
        if not case.abstract and any(not case.algebra.symbols(prime) for prime in primes):
            answer = prover.decide(case.formula(), Effort.NORMAL)
            if isinstance(answer, Impossible) and "Solver" not in answer.methods:
                yield Option("arb", (seal_of(case), ()), [])
        for slot in dict.fromkeys(
            slot for prime in primes if len(prime.degrees) == 1 < len(prime.poly) for slot in prime.degrees
        ):
            yield Option("chart", (slot,), [])
        with suppress(Invalid):
            if unsatisfiable(text := script(case), self._proof.move, prover):
                yield Option("z3", (fingerprint(text),), [])


class AtPoint(Guided):
    """That the formula is not untrue at the point, which the kernel has evaluated."""

    def __init__(self, guide: Bearings, formula: Node, point: Point) -> None:
        super().__init__(guide, None, Certificate())
        self._formula, self._point = formula, point

    def _options(self, guide: Bearings, case: Situation) -> Iterator[tuple[Option, int]]:
        normal: Any = normal_form(self._formula, set(self._formula.free))
        there = substitute(normal, {name: self._point.get(name, ZERO) for name in normal.free})
        if Situation.of(case.algebra, there).closed:
            raise Contradicted("a formula is not true at its point")
        if "none" in there.ops and there.ops.isdisjoint(_ANALYTIC):
            yield from super()._options(guide, case)
        yield Option("arb", (seal_of(case), ()), []), 0
