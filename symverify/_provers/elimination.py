"""Chooses which equation to solve, and for what."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import combinations, product

from symverify._kernel.algebra.polynomials import (
    NEGATIVE,
    NONZERO,
    NULL,
    POSITIVE,
    Factor,
    Poly,
    coefficients,
    flipped,
    times,
)
from symverify._kernel.algebra.system import System
from symverify._kernel.moves.basic import (
    Cases,
    Move,
    Quadratic,
    Rejected,
    ResolveSign,
    Solve,
    Subtract,
    is_solvable,
)
from symverify._kernel.moves.evaluation import Evaluate
from symverify._kernel.moves.lemmas import Invert, IsolateRoots
from symverify._provers import budgets


def linear_occurrences(
    system: System, only: Collection[str] | None = None
) -> Iterator[tuple[Factor, int, Poly, Poly]]:
    """(equation, slot, b, a) for each equation a*x + b = 0 that could be solved for x."""
    for equation in system.equations:
        inside = [system.ring.variables[slot] for slot in equation.degrees]
        hidden = {name for variable in inside if variable.kind != "symbol" for name in variable.node.free}
        for (slot, degree), variable in zip(equation.degrees.items(), inside, strict=True):
            free = system.abstract or (variable.kind == "symbol" and variable.node.name not in hidden)
            if degree == 1 and free and (only is None or variable.node.name in only):
                constant, slope = coefficients(equation.poly, slot)
                yield equation, slot, constant, slope


def simplification(system: System) -> Move | None:
    """A move that leaves simpler cases, most often one."""
    for factor in system.factors if system.generators else ():
        if not system.ring.symbols_of(factor):
            with suppress(Rejected):
                Evaluate(factor).apply(system)
                return Evaluate(factor)
    for slot in system.generators:
        generator = system.ring.variables[slot]
        if generator.kind in ("abs", "sign"):
            signs = system.signs.of_factor(generator.argument)
            if signs in (NEGATIVE, NULL, POSITIVE) or (
                generator.kind == "abs" and signs & NONZERO != NONZERO
            ):
                (case,) = ResolveSign(slot).apply(system)
                # Lifting the case afresh can bring the same function back.
                if case.closed or all(
                    case.ring.variables[s].node is not generator.node for s in case.generators
                ):
                    return ResolveSign(slot)
    options = [
        (cost, equation.serial, slot, equation)
        for equation, slot, constant, slope in linear_occurrences(system)
        if is_solvable(system, constant, slope) and (cost := _cost(system, equation, slot, constant, slope))
    ]
    if all(cost[0] and cost[2] > 1 for cost, *_ in options) and (difference := _divided_difference(system)):
        return difference
    if all(cost[1] for cost, *_ in options) and (quadratic := _quadratic(system)):
        return quadratic
    if not options:
        return _inversion(system) or _isolation(system)
    *_, slot, equation = min(options, key=lambda option: option[:3])
    return Solve(equation, slot)


def _divided_difference(system: System) -> Move | None:
    """Where two distinct numbers are roots of one polynomial, its divided difference vanishes."""
    ring = system.ring
    for first, second in combinations(system.equations, 2):
        mine, theirs = first.degrees.keys() - second.degrees, second.degrees.keys() - first.degrees
        if len(mine) == len(theirs) == 1 and len(first.poly) == len(second.poly):
            gap = ring.variable(*mine) - ring.variable(*theirs)
            if max(first.degrees.values()) > 1 and ((first.poly - second.poly) % gap).is_zero():
                return Subtract(first, second)
    return None


def _quadratic(system: System) -> Move | None:
    """Where a closed form of the solution occurs already, as in an assumption about an equilibrium."""
    variables = system.ring.variables
    roots = [slot for slot in system.generators if variables[slot].index == 2 and variables[slot].node.free]
    for equation, radical in product(system.equations, roots):
        for slot, degree in equation.degrees.items():
            name = variables[slot].node.name
            if degree == 2 and variables[slot].kind == "symbol" and name not in system.entangled:
                with suppress(Rejected):
                    Quadratic(equation, slot, radical).apply(system)
                    return Quadratic(equation, slot, radical)
    return None


def _inversion(system: System) -> Move | None:
    """One that isolates a symbol, which can then be eliminated."""
    for equation in system.equations:
        for slot in (slot for slot in system.generators if equation.degrees.get(slot) == 1):
            try:
                inside, value = Invert(equation, slot).solution(system)
            except Rejected:
                continue
            if inside.op == "sym" and inside.name not in value.free:
                return Invert(equation, slot)
    return None


def _isolation(system: System) -> Move | None:
    """For an equation in one symbol that z3 could not take as it is."""
    for equation in system.equations if system.generators else ():
        kinds = {system.ring.variables[slot].kind for slot in equation.degrees}
        names = system.ring.symbols_of(equation)
        beyond_z3 = kinds - {"symbol", "radical", "abs"} or (
            len(names) == 1 and names <= system.entangled and kinds == {"symbol"}
        )
        if len(names) == 1 and beyond_z3:
            with suppress(Rejected):
                IsolateRoots(equation).apply(system)
                return IsolateRoots(equation)
    return None


def _cost(system: System, equation: Factor, slot: int, constant: Poly, slope: Poly) -> tuple[int, ...] | None:
    """Best is a variable whose own sign condition then holds by itself, and that occurs little."""
    growth = sum(
        len(factor.poly)
        * len(equation.poly) ** min(factor.degrees[slot], 6)
        // max(1, factor.degrees[slot]) ** 2
        for factor in system.factors
        if slot in factor.degrees and factor is not equation
    )
    if growth > budgets.ELIMINATION_GROWTH:
        return None
    entangled = not system.abstract and system.ring.variables[slot].node.name in system.entangled
    signs = flipped(times(system.signs.of(constant), system.signs.of(slope)))
    leaves_condition = bool(signs & ~system.signs.of_variable(slot))
    trivial = len(equation.degrees) == 1 or len(equation.poly) == 2 and not leaves_condition
    shared = sum(slot in other.degrees for other in system.equations)
    return int(not trivial), int(entangled), shared, int(leaves_condition), growth


def pivot(system: System) -> Move | None:
    """Distinguishes whether the coefficient of a linear equation vanishes, so that it can be solved."""
    options = [
        (len(slope), factor.serial, factor)
        for _, _, _, slope in linear_occurrences(system)
        for factor, _ in system.ring.factor(slope)[1]
        if system.signs.of_factor(factor) & NULL and system.signs.of_factor(factor) != NULL
    ]
    return Cases(min(options, key=lambda option: option[:2])[2], NONZERO) if options else None
