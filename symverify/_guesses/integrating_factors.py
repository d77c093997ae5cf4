"""Guesses an integrating factor: a product of powers of the factors that the field shows (Darboux)."""

from __future__ import annotations

from collections.abc import Callable

from symverify._kernel.algebra.fields import Exact, FunctionField, exactly
from symverify._kernel.algebra.polynomials import Poly, coefficients
from symverify._kernel.calculus.flow import Flow
from symverify._language.tree import ONE, Node


def integrating_factor(flow: Flow, usable: Callable[[Node], bool]) -> list[tuple[Node, Node]] | None:
    """Bases and exponents for which div f + sum of exponent * (base'/base) is zero."""

    def work(field: FunctionField) -> list[tuple[Node, Node]] | None:
        ring = field.ring
        found = [
            ring.node(g) for f in flow.field for part in field.of(f).value for g, _ in ring.factor(part)[1]
        ]
        bases = [base for base in dict.fromkeys(found) if base.free & set(flow.variables) and usable(base)]
        columns = [field.of(flow.lie(base) / base) for base in bases]
        columns.append(-field.of(flow.divergence(ONE)))
        exponents = _solution(_rows(field, columns, flow.variables), len(bases))
        return exponents and [(base, value.node()) for base, value in zip(bases, exponents, strict=True)]  # type: ignore[return-value]

    return exactly(frozenset(flow.variables).union(*(f.free for f in flow.field)), work)


def _rows(field: FunctionField, columns: list[Exact], variables: tuple[str, ...]) -> list[list[Exact]]:
    """One linear equation for each monomial in the state."""
    ring = field.ring
    common = ring.one
    for column in columns:
        common *= column.value.bottom / common.gcd(column.value.bottom)
    rows: list[list[Poly]] = [[column.value.top * (common / column.value.bottom) for column in columns]]
    for slot, variable in ring.variables.items():
        if not variable.node.free.isdisjoint(variables):
            split = [[coefficients(entry, slot) for entry in row] for row in rows]
            rows = [
                [parts[k] if k < len(parts) else 0 * ring.one for parts in row]
                for row in split
                for k in range(max(map(len, row)))
            ]
    return [[Exact(field, ring.whole(entry)) for entry in row] for row in rows]


def _solution(rows: list[list[Exact]], unknowns: int) -> list[Exact] | None:
    """Gauss-Jordan elimination; unknowns that stay free are zero."""
    pivots: dict[int, list[Exact]] = {}
    for row in rows:
        for place, pivot in pivots.items():
            row = [a - row[place] * b for a, b in zip(row, pivot, strict=True)]
        lead = next((i for i, entry in enumerate(row) if not entry.is_zero()), None)
        if lead == unknowns:
            return None
        if lead is not None:
            row = [entry / row[lead] for entry in row]
            pivots = {
                i: [a - old[lead] * b for a, b in zip(old, row, strict=True)] for i, old in pivots.items()
            }
            pivots[lead] = row
    return [pivots[i][-1] if i in pivots else 0 * rows[0][0] for i in range(unknowns)] if rows else None
