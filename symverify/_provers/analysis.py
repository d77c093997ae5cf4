"""Searches for a proof by calculus: differentiate, subdivide and split until algebra can finish."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from symverify._kernel.algebra.constraints import Literal, leaves
from symverify._kernel.algebra.polynomials import POSITIVE
from symverify._kernel.algebra.system import System
from symverify._kernel.moves.basic import Cases, Move, Split
from symverify._kernel.moves.mean_value import MeanValue, Trichotomy, affine_bound
from symverify._kernel.moves.subdivision import Subdivide
from symverify._kernel.verdicts.judge import Certificate
from symverify._language.tree import Node, sym
from symverify._provers import budgets
from symverify._provers.boxes import subdivision
from symverify._provers.budgets import BUDGETS
from symverify._provers.coincidences import angles
from symverify._provers.effort import Effort
from symverify._provers.elimination import simplification
from symverify._provers.examples.sampling import Values
from symverify._provers.interfaces import GoalSearch, Tactic, through
from symverify._provers.mean_value import Guide, moving_slots, targets


class Analyst:
    """`finishers` are the tactics of algebra, cheapest first; `sampler` looks for solutions."""

    def __init__(
        self, search: GoalSearch, effort: Effort, finishers: Sequence[Tactic], sampler: Tactic
    ) -> None:
        self._search, self._effort, self._finishers, self._sampler = search, effort, finishers, sampler
        self._moves_left, self._pieces_left = BUDGETS[effort].calculus_moves, BUDGETS[effort].pieces
        self._simplifications = 6 * self._moves_left
        self._solvable: set[System] = set()
        self._slid: frozenset[Node] = frozenset()  # on the way here; sin and cos would go round for ever

    def close(self, system: System, depth: int = 0) -> Certificate | None:
        """At depth 0 the finishers have been tried already."""
        if system.closed:
            return Certificate()
        self._search.prover.check_time()
        if move := simplification(system) or _split(system):
            self._simplifications -= 1
            return self._through(move, system, depth or 1) if self._simplifications > 0 else None
        if depth and (proof := self._finish(system, depth)):
            return proof
        for move in (
            self._moves(system, depth) if depth < budgets.CALCULUS_DEPTH and self._moves_left > 0 else ()
        ):
            self._moves_left -= 1
            if proof := self._through(move, system, depth + 1):
                return proof
            if self._moves_left <= 0 or system in self._solvable:
                break
        return None

    def _finish(self, system: System, depth: int) -> Certificate | None:
        cheapest, *others = self._finishers
        if proof := cheapest(self._search, system, Effort.GLANCE) or self.descend(system, depth):
            return proof
        effort = Effort.GLANCE if targets(system) else min(self._effort, Effort.NORMAL)
        for finisher in others:
            if proof := finisher(self._search, system, effort):
                return proof
        if not system.equations:
            self._sampler(self._search, system, Effort.GLANCE)
        return None

    def descend(self, system: System, depth: int = 0) -> Certificate | None:
        """The one move that settles most Lyapunov functions; it is worth trying before z3."""
        for target in targets(system)[:1] if self._moves_left > 0 and not system.equations[1:] else ():
            kinds = {system.ring.variables[s].kind for f in target.factors for s in moving_slots(system, f)}
            if (
                len(target.factors) == 1
                and kinds & {"log", "opaque"}
                and (move := Guide(system, target, self._search.prover.seed).valley())
            ):
                self._moves_left -= 1
                return self._through(move, system, depth + 1)
        return None

    def _through(self, move: Move, system: System, depth: int) -> Certificate | None:
        slid = self._slid
        self._slid = slid | {move.g} if isinstance(move, MeanValue) else slid
        proof = through(move, system, lambda case: self.close(case, depth))
        self._slid = slid
        return proof

    def _moves(self, system: System, depth: int) -> Iterator[Move]:
        if forced := angles(system) or _kink(system):
            yield forced
            return
        found = targets(system)
        subdivisions = self._subdivisions(system)
        early = list(subdivisions) if _is_on_segment(system) else []
        yield from (move for move in early if False not in move.cuts or depth > 1)
        if system in self._solvable:
            return
        if found and len(found[0].factors) > 1:
            factor = min(found[0].factors, key=lambda factor: len(factor.poly))
            yield Cases(factor, POSITIVE)
            return
        guides = [Guide(system, target, self._search.prover.seed, alone=True) for target in found]
        yield from (move for guide in guides[:1] if len(system.equations) > 1 for move in guide.rolles())
        slides = self._slides(guides)
        if not slides and len(found) > 1:
            guides = [Guide(system, target, self._search.prover.seed) for target in found]
            slides = self._slides(guides)
        # A slide that leaves more than another would on part of the range is better made on the pieces.
        hasty = depth <= 1 and not any(guide.is_easiest(move) for guide in guides for move in slides[:1])
        yield from () if hasty else slides[:1]
        yield from (*(move for move in early if False in move.cuts and depth <= 1), *subdivisions)
        yield from slides[:1] if hasty and system not in self._solvable else ()
        if system in self._solvable or not self._effort:
            return
        yield from slides[1:3]
        yield from (Split(branch) for branch in system.branches[:1])
        for guide in guides[:1]:
            cuts = (
                sym(x) - c
                for x in guide.variables()[: budgets.CUT_VARIABLES]
                for c in guide.critical_points(x)
            )
            yield from map(Trichotomy, islice(cuts, 2))
            yield from guide.rolles() if len(system.equations) == 1 else ()

    def _slides(self, guides: list[Guide]) -> list[MeanValue]:
        ranked = sorted((pair for guide in guides for pair in guide.slides()), key=lambda pair: pair[0])
        return [move for _, move in ranked if move.g not in self._slid]

    def _subdivisions(self, system: System) -> Iterator[Subdivide]:
        sampler = self._search.sampler(system)

        def is_solution(values: Values) -> bool:
            if values.keys() < set(sampler.names) or system.equations or not sampler.plausible(values):
                return False
            self._search.offer(system, values)
            self._solvable.add(system)
            return True

        def tick() -> None:
            self._pieces_left -= 1
            self._search.prover.check_time()

        if self._pieces_left > 0 and (not system.equations or len(system.slots) <= budgets.BOX_DIMENSION):
            yield from filter(
                None, [subdivision(system, self._pieces_left, BUDGETS[self._effort].reach, is_solution, tick)]
            )


def _is_on_segment(system: System) -> bool:
    """The functions have one variable, which is bounded by constants."""
    if len(system.entangled) != 1:
        return False
    bounds = (affine_bound(system, literal, *system.entangled) for literal in system.literals)
    return len({found[1] for found in bounds if found and found[0].free == system.entangled}) == 2


def _split(system: System) -> Move | None:
    """A disjunction that hides a condition on a function."""
    few = len(system.branches) <= budgets.SPLIT_DISJUNCTIONS
    for branch in sorted(system.branches, key=lambda branch: len(branch.parts)) if few else ():
        factors = (f for leaf in leaves(branch) if isinstance(leaf, Literal) for f in leaf.factors)
        if any(moving_slots(system, factor) for factor in factors):
            return Split(branch)
    return None


def _kink(system: System) -> Move | None:
    for slot in system.generators:
        generator = system.ring.variables[slot]
        if generator.kind in ("abs", "sign"):
            if generator.kind == "sign" or generator.argument.degrees.keys() & set(system.generators):
                return Trichotomy(system.ring.node(generator.argument))
            return Cases(generator.argument, POSITIVE)
    return None
