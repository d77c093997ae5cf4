"""Orders the certificates for polynomial systems on which z3 is slow: many variables, or high degrees."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING

from symverify._kernel.algebra.system import System
from symverify._kernel.moves.basic import Forget, Move, Rejected
from symverify._kernel.moves.squares import SignChart, chart
from symverify._kernel.verdicts.judge import Certificate
from symverify._language.tree import num
from symverify._provers.analysis import Analyst, Tactic
from symverify._provers.circuits import is_tight, means, squares
from symverify._provers.effort import Effort
from symverify._provers.optimisation import minima

if TYPE_CHECKING:
    from symverify._provers.ladder import Ladder

_HIGH_DEGREE = 24
_LARGEST_CHARTED = 2000
_MOST_TERMS = 400
_UNKNOWNS = (0, 900, 3000)


def polynomial_proof(
    ladder: Ladder, system: System, effort: Effort, finishers: Sequence[Tactic]
) -> Certificate | None:
    if system in ladder.satisfiable or not system.factors:
        return None
    (abstract,) = Forget().apply(system)
    if abstract.closed or abstract in ladder.satisfiable:
        return None
    for move in _moves(ladder, system, abstract, effort):
        try:
            cases = move.apply(abstract)
        except Rejected:
            continue
        proofs = [_finished(ladder, case, finishers) for case in cases]
        if None not in proofs:
            return Certificate(Forget(), (Certificate(move, tuple(filter(None, proofs))),))
    signs = system.signs
    boxed = not system.generators and all(s in signs.lower and s in signs.upper for s in system.slots)
    if effort and boxed and len(system.slots) > 2 and not system.equations:
        return Analyst(ladder, effort, finishers, lambda *_: None).close(system)
    return None


def _finished(ladder: Ladder, case: System, finishers: Sequence[Tactic]) -> Certificate | None:
    if case.closed:
        return Certificate()
    return next(filter(None, (finisher(ladder, case, Effort.GLANCE) for finisher in finishers)), None)


def _moves(ladder: Ladder, system: System, abstract: System, effort: Effort) -> Iterator[Move]:
    high = [f for f in abstract.factors if _HIGH_DEGREE < max(f.degrees.values()) <= _LARGEST_CHARTED]
    for slot in dict.fromkeys(slot for f in high if len(f.degrees) == 1 for slot in f.degrees if not effort):
        yield SignChart(slot)
        with suppress(Rejected):
            for value in chart(abstract, slot) if len(system.slots) == 1 and not system.generators else ():
                if value is not None:
                    ladder.offer(system, {system.ring.variables[slot].node.name: num(value)})
    if len(abstract.slots) < 3 and not high:
        return
    longest = max(abstract.factors, key=lambda factor: len(factor.poly))
    if not 3 <= len(longest.poly) <= _MOST_TERMS:
        return
    ones = (Fraction(1),) * system.ring.size
    if effort is (Effort.GLANCE if is_tight(longest, ones) else Effort.NORMAL):
        yield from filter(None, [means(abstract, longest, ones, ladder.prover.session)])
    sparse = len(longest.poly) <= 2 * len(longest.degrees) and longest.poly.total_degree() > 3
    if effort is (Effort.NORMAL if sparse else Effort.FULL) and not (system.generators or system.equations):
        for values in minima(system, ladder.sampler(system).names, ladder.prover.seed, 1):
            found = {system.ring.slots[name]: value.value for name, value in values.items()}
            point = tuple(found.get(slot, Fraction(1)) for slot in range(system.ring.size))
            if all(point) and is_tight(longest, point):
                yield from filter(None, [means(abstract, longest, point, ladder.prover.session)])
                break
    unknowns = _UNKNOWNS[effort] * (3 if len(abstract.literals) == 1 else 1)
    for level in ((), (0,), (0, 1, 2))[effort]:
        yield from filter(
            None, [squares(abstract, level, min(unknowns, _UNKNOWNS[-1]), ladder.prover.check_time)]
        )
