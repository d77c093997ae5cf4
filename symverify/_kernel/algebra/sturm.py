"""Sturm's theorem with parameters: the number of distinct roots in an interval, without quantifiers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from symverify._kernel import budgets
from symverify._kernel.algebra.lifting import Lifter, lifted, simplified
from symverify._kernel.algebra.polynomials import Poly, coefficients
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.calculus.derivatives import formal
from symverify._language.tree import FALSE, TRUE, ZERO, Node, compare, conj, disj, substitute

Tally = dict[int, Node]  # for each number, where it is the right one


@dataclass(frozen=True)
class End:
    value: Node | None  # None is infinite
    closed: bool = False


def root_count(f: Node, x: str, low: End, high: End, admits: Callable[[int | None], bool]) -> Node | None:
    """True just where `admits` the number of roots of f's numerator, None standing for infinitely many.

    It presumes low < high. The result is None unless f is a rational function of low degree.
    """

    def work(lifter: Lifter) -> Node | None:
        ring, top = lifter.ring, lifter.normal(f).top
        slot = ring.slots[x]
        if (
            any(ring.variables[g].node.free for g in ring.generators)
            or top.degrees()[slot] > budgets.STURM_DEGREE
        ):
            return None
        cases = []
        for condition, sequence in _sequences(ring, slot, top):
            nodes = [ring.node(poly) for poly in sequence]
            if not sequence:
                cases.append(condition if admits(None) else FALSE)
                continue
            leads = [
                (ring.node(parts[-1]), len(parts) - 1) for parts in (coefficients(p, slot) for p in sequence)
            ]
            left, right = (_changes(nodes, leads, x, end, side) for end, side in ((low, 1), (high, -1)))
            fitting = (conj(a, b) for i, a in left.items() for j, b in right.items() if admits(i - j))
            cases.append(conj(condition, disj(*fitting)))
        return disj(*cases)

    return lifted(f.free | {x}, work)


def _truncations(ring: Ring, slot: int, poly: Poly) -> Iterator[tuple[Node, Poly]]:
    """The polynomial without its vanishing leading terms, for each number of them."""
    vanishing = TRUE
    while not poly.is_zero():
        *lower, lead = coefficients(poly, slot)
        if lead.is_constant():
            break
        value = ring.factored_node(ring.whole(lead))
        yield conj(vanishing, compare(value, "!=")), poly
        vanishing = conj(vanishing, compare(value, "="))
        poly = poly - lead * ring.variable(slot) ** len(lower)
    yield vanishing, poly


def _sequences(ring: Ring, slot: int, poly: Poly) -> Iterator[tuple[Node, list[Poly]]]:
    """The Sturm sequence, up to positive factors, in each case of the parameters."""

    def continued(condition: Node, sequence: list[Poly]) -> Iterator[tuple[Node, list[Poly]]]:
        for further, remainder in _truncations(ring, slot, _negated_remainder(ring, slot, sequence)):
            if remainder.is_zero():
                yield conj(condition, further), sequence
            else:
                yield from continued(conj(condition, further), [*sequence, remainder])

    for condition, first in _truncations(ring, slot, poly):
        if first.degrees()[slot] <= 0:
            yield condition, [] if first.is_zero() else [first]
        else:
            yield from continued(condition, [first, first.derivative(slot)])


def _negated_remainder(ring: Ring, slot: int, sequence: list[Poly]) -> Poly:
    rest, divisor = sequence[-2:]
    *lower, lead = coefficients(divisor, slot)
    while len(parts := coefficients(rest, slot)) > len(lower):
        rest = lead * (
            lead * rest - parts[-1] * ring.variable(slot) ** (len(parts) - 1 - len(lower)) * divisor
        )
    for earlier in sequence:  # whose leading coefficients are not zero here
        for factor, _ in ring.factor(coefficients(earlier, slot)[-1])[1]:
            while not rest.is_zero() and (rest % factor.poly**2).is_zero():
                rest = rest / factor.poly**2
    return -rest


def _positive_beside(p: Node, x: str, end: Node, side: int) -> Node:
    """Just inside the interval, by the first derivative that does not vanish at its end."""
    if p is ZERO:
        return FALSE
    value = simplified(substitute(p, {x: end}))
    if value.op == "num" and value.value:
        return TRUE if value.value > 0 else FALSE
    return disj(
        compare(value, ">"), conj(compare(value, "="), _positive_beside(formal(p, x) * side, x, end, side))
    )


def _changes(sequence: list[Node], leads: list[tuple[Node, int]], x: str, end: End, side: int) -> Tally:
    """The sign changes just inside an end; a root at a closed end is counted in with them."""
    states: dict[tuple[int, int], Node] = {(0, 0): TRUE}
    for p, (lead, degree) in zip(sequence, leads, strict=True):
        far = lead * (-side) ** degree
        signs = {
            sign: compare(far * sign, ">")
            if end.value is None
            else _positive_beside(p * sign, x, end.value, side)
            for sign in (1, -1)
        }
        following = defaultdict(list)
        for (last, changes), where in states.items():
            for sign, has_it in signs.items():
                following[sign, changes + (last == -sign)].append(conj(where, has_it))
        states = {state: disj(*ways) for state, ways in following.items()}
    tally = defaultdict(list)
    for (_, changes), where in states.items():
        if end.closed and end.value is not None:
            value = substitute(sequence[0], {x: end.value})
            tally[changes + side].append(conj(where, compare(value, "=")))
            where = conj(where, compare(value, "!="))
        tally[changes].append(where)
    return {changes: disj(*ways) for changes, ways in tally.items()}
