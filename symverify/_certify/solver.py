"""Where z3 has closed a case: evidence that sympy can redo, or else z3's word on the exported script."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from symverify._kernel.algebra.system import System
from symverify._kernel.moves.basic import Move, Rejected
from symverify._kernel.moves.smt import NotUnsat, Solver, solved
from symverify._kernel.moves.squares import SignChart
from symverify._kernel.verdicts.judge import Certificate
from symverify._provers.budgets import BUDGETS
from symverify._provers.circuits import squares
from symverify._provers.effort import Effort
from symverify._provers.positivity import certify
from symverify._provers.prover import Prover

_SIGN_WORK, _GRAM_ENTRIES, _SQUARE_LEVELS, _SQUARED_VARIABLES = 4000, 150, 2, 4


def without_solver(system: System, prover: Prover) -> Certificate | None:
    if not system.abstract:
        return None
    if proof := certify(system, _SIGN_WORK):
        return proof
    for move in _moves(system, prover):
        with suppress(Rejected):
            proofs = [certify(case, _SIGN_WORK // 4) for case in move.apply(system)]
            if all(proofs):
                return Certificate(move, tuple(filter(None, proofs)))
    return None


def _moves(system: System, prover: Prover) -> Iterator[Move]:
    if len(system.slots) == 1:
        yield SignChart(system.slots[0])
    if len(system.slots) <= _SQUARED_VARIABLES:
        yield from filter(
            None, (squares(system, k, _GRAM_ENTRIES, prover.check_time) for k in range(_SQUARE_LEVELS))
        )


def unsatisfiable(script: str, move: Move | None, prover: Prover) -> bool:
    """First by the run that closed the kernel's own case, if one did."""
    runs = [(2 * move.steps, move.order)] if isinstance(move, Solver) else []
    for steps, order in (*runs, *BUDGETS[Effort.NORMAL].z3_runs):
        prover.check_time()
        try:
            return solved(script, steps, order, prover.session) is None
        except NotUnsat:
            continue
        except Rejected:
            break
    return False
