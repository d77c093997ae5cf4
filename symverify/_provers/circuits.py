"""Guesses certificates for polynomial inequalities: which means to take, and which squares to look for."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations, combinations_with_replacement
from math import comb, prod
from typing import Any

from symverify._kernel.algebra.constraints import Literal
from symverify._kernel.algebra.polynomials import NEGATIVE, POSITIVE, Factor, Poly
from symverify._kernel.algebra.system import System
from symverify._kernel.enclosures.balls import fraction, rational
from symverify._kernel.moves.smt import Session
from symverify._kernel.moves.squares import Powers, Square, SumOfSquares, WeightedMeans, nonnegative_side
from symverify._provers import budgets


def is_tight(factor: Factor, point: tuple[Fraction, ...]) -> bool:
    """It has a double zero there."""
    values = list(map(rational, point))
    return not factor.poly(*values) and not any(factor.poly.derivative(s)(*values) for s in factor.degrees)


def means(
    system: System, factor: Factor, point: tuple[Fraction, ...], session: Session
) -> WeightedMeans | None:
    """By linear programming, shares out the positive terms so that each other term is a geometric mean."""
    values = list(map(rational, point))
    signed = [slot for slot in factor.degrees if system.signs.of_variable(slot) & NEGATIVE]
    side = 1 if factor.poly.leading_coefficient() > 0 else -1  # the leading term is extreme, so no mean
    if side * factor.poly(*values) < 0:
        return None
    outer: dict[Powers, Fraction] = {}
    inner: dict[Powers, Fraction] = {}
    for powers, coefficient in factor.poly.terms():
        key = tuple(map(int, powers))
        is_outer = side * coefficient > 0 and not any(key[slot] % 2 for slot in signed)
        size = side * fraction(coefficient) * prod(value**k for value, k in zip(point, key, strict=True) if k)
        (outer if is_outer else inner)[key] = size
    if not inner or len(inner) * len(outer) > budgets.MEAN_PAIRS:
        return None
    shares = _shares(outer, inner, list(factor.degrees), session)
    groups = (
        (-1 if size > 0 else 1, tuple((w, a) for (a, b), w in (shares or {}).items() if b == powers and w))
        for powers, size in inner.items()
    )
    return WeightedMeans(factor, side, point, tuple(groups)) if shares else None


def _shares(
    outer: dict[Powers, Fraction], inner: dict[Powers, Fraction], slots: list[int], session: Session
) -> dict[tuple[Powers, Powers], Fraction] | None:
    import z3

    names: dict[tuple[Powers, Powers], str] = {}
    claims = []
    for centre, size in inner.items():
        usable = _face(list(outer), centre, slots)
        if not usable:
            return None
        names |= {(a, centre): f"w{len(names) + i}" for i, a in enumerate(usable)}
        claims.append(f"(= (+ 0 {' '.join(names[a, centre] for a in usable)}) {_number(abs(size))})")
        for slot in slots:
            moments = (f"(* {_number(a[slot] - centre[slot])} {names[a, centre]})" for a in usable)
            claims.append(f"(= (+ 0 {' '.join(moments)}) 0)")
    for a, size in outer.items():
        claims.append(
            f"(<= (+ 0 0 {' '.join(names.get((a, centre), '') for centre in inner)}) {_number(size)})"
        )
    solver = z3.SimpleSolver(ctx=session.context)
    solver.set(rlimit=budgets.LINEAR_PROGRAM_STEPS)
    declared = "".join(f"(declare-const {name} Real)(assert (>= {name} 0))" for name in names.values())
    solver.from_string(f"{declared}(assert (and {' '.join(claims)}))")
    if solver.check() != z3.sat:
        return None
    model = solver.model()
    return {
        pair: model.eval(z3.Real(name, session.context), True).as_fraction() for pair, name in names.items()
    }


def _face(points: list[Powers], centre: Powers, slots: list[int]) -> list[Powers]:
    """Where no point lies on one side of the centre, those on the other side cannot be used."""
    for slot in slots * 2:
        if len({a[slot] > centre[slot] for a in points if a[slot] != centre[slot]}) == 1:
            points = [a for a in points if a[slot] == centre[slot]]
    return points


def _number(value: Fraction | int) -> str:
    size = f"(/ {abs(value.numerator)} {value.denominator})"
    return f"(- {size})" if value < 0 else size


def squares(system: System, level: int, most_unknowns: int, tick: Callable[[], None]) -> SumOfSquares | None:
    """Writes the negation of the longest inequality in terms of the other constraints.

    Level 1 allows a higher degree, and level 2 multiplies by a sum of squares or of the variables first.
    """
    sides = {part: side for part in system.literals if (side := nonnegative_side(system, part)) is not None}
    if not sides:
        return None
    main = max(
        sides, key=lambda part: (sides[part].total_degree() > 1, len(sides[part]), sides[part].total_degree())
    )
    f, equations = -sides.pop(main), [equation.poly for equation in system.equations]
    variables = [system.ring.variable(slot) for slot in system.slots]
    lead = [Square(Fraction(1), system.ring.one, (main,))]
    if level == 2:
        signs = [
            p
            for p in sides
            if p.factors[0].variable is not None and len(p.factors) == 1 and p.mask & POSITIVE
        ]
        if len(signs) == len(variables):
            lead = [Square(Fraction(1), system.ring.one, (main, part)) for part in signs]
        else:
            lead = [
                Square(Fraction(1), x, (main,)) for x in (*variables, system.ring.one)[: -_is_form(f) or None]
            ]
        f *= sum(prod((sides[p] for p in square.inequalities[1:]), start=square.root**2) for square in lead)
    homogeneous = all(map(_is_form, (f, *sides.values(), *equations)))
    degree = int(max(p.total_degree() for p in (f, *equations)))
    degree += 0 if homogeneous else degree % 2 + 2 * (level == 1)
    if (level == 1 and (homogeneous or not (sides or equations))) or (
        comb(degree // 2 + len(variables) - homogeneous, degree // 2) > budgets.GRAM_BASIS
    ):
        return None

    def monomials(top: int, step: int) -> list[Poly]:
        degrees = ([] if top % step else [top // step]) if homogeneous else range(top // step, -1, -1)
        rows = (row for d in degrees if d >= 0 for row in combinations_with_replacement(variables, d))
        return [prod(row, start=system.ring.one) for row in rows]

    if equations and comb(degree - 1 + len(variables), len(variables)) > most_unknowns // 4:
        return None
    multiples = [(m, e) for e in system.equations for m in monomials(degree - int(e.poly.total_degree()), 1)]
    free = [m * e.poly for m, e in multiples]
    weights = list(_weights(system, sides, degree))
    bases = _pruned(f, free, [(w, monomials(degree - int(w.total_degree()), 2)) for _, w in weights])
    if not 0 < sum(comb(len(basis) + 1, 2) for basis in bases) <= most_unknowns:
        return None
    from symverify._provers.gram import Block, decompose  # seldom needed

    blocks = [Block(*weight, basis) for weight, basis in zip(weights, bases, strict=True)]
    if (found := decompose(f, blocks, free, tick)) is None:
        return None
    combination = tuple((-c * m, e) for c, (m, e) in zip(found[1], multiples, strict=True) if c)
    return SumOfSquares((*lead, *found[0]), combination)


def _is_form(poly: Poly) -> bool:
    return len({sum(powers) for powers in poly.monoms()}) == 1


def _weights(
    system: System, sides: dict[Literal, Poly], degree: int
) -> Iterator[tuple[tuple[Literal, ...], Poly]]:
    """Products of the inequalities, of as many factors as their number allows."""
    count = 0
    for size in range(min(len(sides), degree) + 1):
        if (count := count + comb(len(sides), size)) > budgets.PRODUCTS_OF_INEQUALITIES + (size <= 2) * 20:
            return
        for parts in combinations(sides, size):
            if sum(sides[part].total_degree() for part in parts) <= degree:
                yield parts, prod((sides[part] for part in parts), start=system.ring.one)


def _pruned(f: Poly, free: list[Poly], blocks: list[tuple[Poly, list[Poly]]]) -> list[list[Poly]]:
    """Drops each monomial whose square brings a term that nothing could cancel."""
    present = {powers for poly in (f, *free) for powers in poly.monoms()}
    bases = [{m.monoms()[0]: m for m in basis} for _, basis in blocks]
    if sum(len(basis) ** 2 * len(weight) for weight, basis in blocks) > budgets.GRAM_BASIS**2:
        return []
    while True:
        sources: dict[Any, list[tuple[int, Any, Any, bool]]] = {}
        for k, ((weight, _), basis) in enumerate(zip(blocks, bases, strict=True)):
            for a, b in combinations_with_replacement(basis, 2):
                for powers, c in (weight * basis[a] * basis[b]).terms():
                    sources.setdefault(powers, []).append((k, a, b, c > 0))
        doomed = {
            (k, a)
            for powers, found in sources.items()
            if powers not in present and all(a == b and sign == found[0][3] for _, a, b, sign in found)
            for k, a, _, _ in found
        }
        if not doomed:
            return [list(basis.values()) for basis in bases]
        for k, a in doomed:
            del bases[k][a]
