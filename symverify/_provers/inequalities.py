"""Orders the certificates for polynomial systems on which z3 is slow: many variables, or high degrees."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

from symverify._kernel.algebra.system import System
from symverify._kernel.moves.basic import Abstraction, Move, Rejected
from symverify._kernel.moves.squares import SignChart, chart
from symverify._kernel.verdicts.judge import Certificate
from symverify._language.tree import num
from symverify._provers import budgets
from symverify._provers.analysis import Analyst
from symverify._provers.budgets import BUDGETS
from symverify._provers.circuits import is_tight, means, squares
from symverify._provers.effort import Effort
from symverify._provers.examples.optimisation import minima
from symverify._provers.interfaces import GoalSearch, Tactic, through


def polynomial_proof(
    search: GoalSearch, system: System, effort: Effort, finishers: Sequence[Tactic]
) -> Certificate | None:
    if system in search.satisfiable or not system.factors:
        return None
    (abstract,) = Abstraction().apply(system)
    if abstract.closed or abstract in search.satisfiable:
        return None
    for move in _moves(search, system, abstract, effort):
        if proof := through(move, abstract, lambda case: _finished(search, case, finishers)):
            return Certificate(Abstraction(), (proof,))
    signs = system.signs
    boxed = not system.generators and all(s in signs.lower and s in signs.upper for s in system.slots)
    if effort and boxed and len(system.slots) > 2 and not system.equations:
        return Analyst(search, effort, finishers, lambda *_: None).close(system)
    return None


def _finished(search: GoalSearch, case: System, finishers: Sequence[Tactic]) -> Certificate | None:
    if case.closed:
        return Certificate()
    return next(filter(None, (finisher(search, case, Effort.GLANCE) for finisher in finishers)), None)


def _moves(search: GoalSearch, system: System, abstract: System, effort: Effort) -> Iterator[Move]:
    high = [
        f for f in abstract.factors if budgets.HIGH_DEGREE < max(f.degrees.values()) <= budgets.CHARTED_DEGREE
    ]
    for slot in dict.fromkeys(slot for f in high if len(f.degrees) == 1 for slot in f.degrees if not effort):
        yield SignChart(slot)
        with suppress(Rejected):
            for value in chart(abstract, slot) if len(system.slots) == 1 and not system.generators else ():
                if value is not None:
                    search.offer(system, {system.ring.variables[slot].node.name: num(value)})
    if len(abstract.slots) < 3 and not high:
        return
    longest = max(abstract.factors, key=lambda factor: len(factor.poly))
    if not 3 <= len(longest.poly) <= budgets.CERTIFIED_TERMS:
        return
    ones = (Fraction(1),) * system.ring.size
    if effort is (Effort.GLANCE if is_tight(longest, ones) else Effort.NORMAL):
        yield from filter(None, [means(abstract, longest, ones, search.prover.session)])
    sparse = len(longest.poly) <= 2 * len(longest.degrees) and longest.poly.total_degree() > 3
    if effort is (Effort.NORMAL if sparse else Effort.FULL) and not (system.generators or system.equations):
        for values in minima(system, search.sampler(system).names, search.prover.seed, 1):
            found = {system.ring.slots[name]: value.value for name, value in values.items()}
            point = tuple(found.get(slot, Fraction(1)) for slot in range(system.ring.size))
            if all(point) and is_tight(longest, point):
                yield from filter(None, [means(abstract, longest, point, search.prover.session)])
                break
    unknowns = BUDGETS[effort].gram_entries * (3 if len(abstract.literals) == 1 else 1)
    unknowns = min(unknowns, BUDGETS[Effort.FULL].gram_entries)
    for level in range(BUDGETS[effort].square_levels):
        yield from filter(None, [squares(abstract, level, unknowns, search.prover.check_time)])
