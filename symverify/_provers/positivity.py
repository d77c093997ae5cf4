"""Sign certificates: turn bounds into signs of variables, and read off the signs of terms."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._kernel.algebra.polynomials import (
    NEGATIVE,
    NONZERO,
    NULL,
    POSITIVE,
    coefficients,
    flipped,
    times,
)
from symverify._kernel.algebra.system import System
from symverify._kernel.moves.basic import Cases, MoebiusSubstitution, Move, SlackVariable, Split
from symverify._kernel.verdicts.judge import Certificate
from symverify._provers import budgets
from symverify._provers.elimination import simplification
from symverify._provers.interfaces import through


def certify(system: System, budget: int) -> Certificate | None:
    """Search an abstract system; each move costs the number of terms that it rewrites, and some more."""

    def search(case: System, depth: int) -> Certificate | None:
        nonlocal budget
        if case.closed:
            return Certificate()
        cost = (
            budgets.SIGN_WORK_A_MOVE + sum(len(f.poly) * max(f.degrees.values()) for f in case.factors) // 2
        )
        if depth > budgets.SIGN_DEPTH or cost > budget:
            return None
        for move in _moves(case):
            if (budget := budget - cost) < 0:
                break
            if proof := through(move, case, lambda child: search(child, depth + 1)):
                return proof
        return None

    return search(system, 0)


def _moves(system: System) -> Iterator[Move]:
    if move := simplification(system):
        yield move
        return
    if system.branches:
        yield Split(min(system.branches, key=lambda branch: len(branch.parts)))
        return
    ranked = sorted(_changes(system), key=lambda change: change[0])
    yield from (move for _, move in ranked[: budgets.SIGN_ALTERNATIVES])
    products = [f for literal in system.literals if len(literal.factors) > 1 for f in literal.factors]
    if products and not ranked:
        yield Cases(min(products, key=lambda factor: len(factor.poly)), POSITIVE)


def _changes(system: System) -> Iterator[tuple[tuple[int, ...], Move]]:
    largest = max((len(factor.poly) for factor in system.factors), default=0)
    for factors, mask in system.literals:
        bound = factors[0]
        if len(factors) > 1 or mask in (NULL, NONZERO) or len(bound.poly) == largest > 8:
            continue
        if bound.variable is not None:
            if mask & NEGATIVE:
                yield (0, 0, 0), SlackVariable(bound, bound.variable)
            continue
        for slot in (slot for slot, degree in bound.degrees.items() if degree == 1):
            constant, slope = coefficients(bound.poly, slot)
            direction, own = system.signs.of(slope), system.signs.of_variable(slot)
            if direction not in (POSITIVE, NEGATIVE):
                continue
            elsewhere = [
                f for f in system.factors if slot in f.degrees and f is not bound and f.variable is None
            ]
            if not elsewhere or (system.signs.by_terms(bound) & ~mask) == 0:
                continue
            size = sum(len(f.poly) * f.degrees[slot] for f in elsewhere)
            limit = flipped(times(system.signs.of(constant), direction))
            if own & NONZERO == NONZERO or (mask & direction and not limit & NEGATIVE):
                yield (len(bound.poly), 0, size), SlackVariable(bound, slot)
            elif not mask & direction and not own & NEGATIVE:
                yield (
                    (len(bound.poly), 1, size),
                    Cases(bound, NULL) if mask & NULL else MoebiusSubstitution(bound, slot),
                )
