"""Searches for a proof by calculus: differentiate, subdivide and split until algebra can finish."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from flint import arb, ctx, fmpz_mat

from symverify._kernel.angles import LARGEST_MULTIPLE, Angles
from symverify._kernel.balls import enclose
from symverify._kernel.constraints import Literal, leaves
from symverify._kernel.judge import Certificate
from symverify._kernel.mean_value import Slide, Trichotomy
from symverify._kernel.moves import Cases, Move, Rejected, Split
from symverify._kernel.polynomials import POSITIVE
from symverify._kernel.system import System
from symverify._language.tree import sym
from symverify._provers.anchors import Guide, moving_slots, targets
from symverify._provers.boxes import subdivision
from symverify._provers.effort import Effort
from symverify._provers.elimination import simplification
from symverify._provers.sampling import Values

if TYPE_CHECKING:
    from symverify._provers.ladder import Ladder

Tactic = Callable[["Ladder", System, Effort], Certificate | None]
_MOVES = (10, 30, 90)
_PIECES = (24, 600, 6000)
_REACH = (4, 16, 256)
_DEEPEST = 24


class Analyst:
    """`finishers` are the tactics of algebra, cheapest first; `sampler` looks for solutions."""

    def __init__(self, ladder: Ladder, effort: Effort, finishers: Sequence[Tactic], sampler: Tactic) -> None:
        self._ladder, self._effort, self._finishers, self._sampler = ladder, effort, finishers, sampler
        self._moves_left, self._pieces_left = _MOVES[effort], _PIECES[effort]
        self._solvable: set[System] = set()

    def close(self, system: System, depth: int = 0) -> Certificate | None:
        if system.closed:
            return Certificate()
        self._ladder.prover.check_time()
        if move := simplification(system) or _split(system):
            return self._through(move, system, depth)
        found = targets(system)
        if depth:
            effort = Effort.GLANCE if found else min(self._effort, Effort.NORMAL)
            for finisher in self._finishers:
                if proof := finisher(self._ladder, system, effort):
                    return proof
            self._sampler(self._ladder, system, Effort.GLANCE)
        for move in self._moves(system, found) if depth < _DEEPEST and self._moves_left > 0 else ():
            self._moves_left -= 1
            if proof := self._through(move, system, depth + 1):
                return proof
            if self._moves_left <= 0 or system in self._solvable:
                break
        return None

    def _through(self, move: Move, system: System, depth: int) -> Certificate | None:
        try:
            cases = move.apply(system)
        except Rejected:
            return None
        proofs = []
        for case in cases:
            if (proof := self.close(case, depth)) is None:
                return None
            proofs.append(proof)
        return Certificate(move, tuple(proofs))

    def _moves(self, system: System, found: list[Literal]) -> Iterator[Move]:
        if relation := _angles(system):
            yield relation
            return
        if kink := _kink(system):
            yield kink
            return
        guides = [Guide(system, target, self._ladder.prover.seed) for target in found]
        if len(system.equations) > 1 or (guides and not guides[0].samples):
            yield from (move for guide in guides[:1] for move in guide.rolles())
        ranked = sorted(
            (option for guide in guides for option in guide.slides()), key=lambda option: option[0]
        )
        slides: list[Slide] = [move for _, move in ranked]
        yield from slides[:1]
        if not system.equations or len(system.slots) <= 6:
            yield from self._subdivisions(system)
        if system in self._solvable:
            return
        yield from slides[1:3]
        yield from (Split(branch) for branch in system.branches[:1])
        for guide in guides[:1] if self._effort else ():
            if len(guide.target.factors) > 1:
                yield Cases(min(guide.target.factors, key=lambda factor: len(factor.poly)), POSITIVE)
            cuts = (sym(x) - c for x in guide.variables()[:3] for c in guide.critical_points(x))
            yield from (Trichotomy(gap) for gap, _ in zip(cuts, range(2), strict=False))
            yield from guide.rolles() if guide.samples and len(system.equations) == 1 else ()

    def _subdivisions(self, system: System) -> Iterator[Move]:
        sampler = self._ladder.sampler(system)

        def is_solution(values: Values) -> bool:
            if values.keys() < set(sampler.names) or system.equations or not sampler.plausible(values):
                return False
            self._ladder.offer(system, values)
            self._solvable.add(system)
            return True

        def tick() -> None:
            self._pieces_left -= 1
            self._ladder.prover.check_time()

        if self._pieces_left > 0:
            yield from filter(
                None, [subdivision(system, self._pieces_left, _REACH[self._effort], is_solution, tick)]
            )


def _split(system: System) -> Move | None:
    """A disjunction that hides a condition on a function."""
    for branch in (
        sorted(system.branches, key=lambda branch: len(branch.parts)) if len(system.branches) <= 6 else ()
    ):
        factors = (f for leaf in leaves(branch) if isinstance(leaf, Literal) for f in leaf.factors)
        if any(moving_slots(system, factor) for factor in factors):
            return Split(branch)
    return None


def _kink(system: System) -> Move | None:
    for slot in system.generators:
        generator = system.ring.variables[slot]
        if generator.kind in ("abs", "sign"):
            if generator.kind == "sign":
                return Trichotomy(system.ring.node(generator.argument))
            return Cases(generator.argument, POSITIVE)
    return None


def _angles(system: System) -> Move | None:
    """A small integer relation between the constant arctangents and pi, by lattice reduction."""
    nodes = [system.ring.variables[slot].node for slot in system.generators]
    known = {
        system.ring.variables[slot].node
        for f in system.equations
        if not system.ring.symbols_of(f)
        for slot in [min(f.degrees)]
    }
    angles = [node for node in nodes if node.op == "atan" and not node.free and node not in known]
    if not angles:
        return None
    with ctx.workprec(256):
        values = [*(enclose(angle, {}) for angle in angles), -arb.pi()]
        if not all(value.is_finite() for value in values):
            return None
        scaled = [(value * 2**160).mid().floor().unique_fmpz() for value in values]
    rows = [[int(i == j) for j in range(len(values))] + [value] for i, value in enumerate(scaled)]
    *multiples, half_turns, _ = map(int, fmpz_mat(rows).lll().tolist()[0])
    if max(map(abs, multiples)) > LARGEST_MULTIPLE:
        return None
    return Angles(
        tuple((n, angle.args[0]) for n, angle in zip(multiples, angles, strict=True) if n), half_turns
    )
