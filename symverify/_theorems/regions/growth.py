"""The sign of an expression far out, from the terms that dominate it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import prod

from symverify._kernel.algebra.terms import Monomial, as_power, by_monomials, tidy
from symverify._kernel.calculus.derivatives import continuous
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet
from symverify._language.tree import FALSE, ONE, Node, add, compare, conj, disj, mul
from symverify._theorems.faces import Trap, closed, inside, sign_on

_BOUNDED_OPS = ("sin", "cos", "tanh", "atan", "sign")
_FASTER_THAN_POWER = 64  # any number would be right: an exponential outgrows every power


@dataclass(frozen=True)
class Sizes(Proposition):
    """What is known of each solution that stays in the trap, from some time on."""

    trap: Trap
    bounded: frozenset[Node] = frozenset()  # state variables
    persistent: frozenset[Node] = frozenset()  # those that stay above a positive number


@dataclass(frozen=True)
class Dissipated(Sizes):
    """Moreover, the solutions that last all end up within the same bounds."""


def suppose_sizes(suppose: Hypotheses, sizes: Fact[Sizes]) -> Sizes:
    """Of either sort: for a theorem whose bound is the same for all solutions if the earlier ones are."""
    known = suppose.fact("sizes", sizes, sizes.proposition, earlier=True)
    if not isinstance(known, Sizes) or known.flow != suppose.flow:
        raise Unmet("sizes")
    return known


def negative_far_out(
    suppose: Hypotheses,
    sizes: Sizes,
    value: Node,
    extreme: Sequence[Node],
    *,
    small: bool = False,
    unboundedly: bool = False,
) -> bool:
    """`value` <= 0 once one of `extreme` is large enough (or `small` enough), wherever it is defined.

    With `unboundedly`, it even tends to minus infinity.
    """
    try:
        moving, top, _, divisor = by_monomials(value, sizes.flow.variables)
    except ZeroDivisionError:
        return False
    side = sign_on(suppose.knows, divisor, conj(sizes.trap.formula, compare(divisor, "!=")), True)
    if not side or (unboundedly and sizes.flow.moves(divisor)):
        return False
    polynomial = {monomial: side * c for monomial, c in top.items()}
    signs = [
        sign_on(suppose.knows, part, conj(sizes.trap.formula, compare(part, "=", part))) for part in moving
    ]
    leading, other = [], [(0,) * len(signs)] if unboundedly else []
    for monomial, coefficient in polynomial.items():
        sign = prod(s for s, k in zip(signs, monomial, strict=True) if k % 2)
        if sign and sign_on(suppose.knows, coefficient, strictly=True) == -sign:
            leading.append(monomial)
        elif not sign or sign_on(suppose.knows, coefficient) != -sign:
            other.append(monomial)
    if not other or (leading and _dominate(suppose, sizes, moving, leading, other, extreme, small)):
        return True
    return not small and _top_form_is_negative(suppose, sizes, moving, polynomial, extreme)


def _dominate(
    suppose: Hypotheses,
    sizes: Sizes,
    moving: list[Node],
    leading: list[Monomial],
    other: list[Monomial],
    extreme: Sequence[Node],
    small: bool,
) -> bool:
    """Each of `other` is o(the sum of `leading`).

    If not, the logarithms of the sizes would run off in a polyhedron, along a direction of recession.
    """
    logs = {part: suppose.fresh(f"size{i}") for i, part in enumerate(moving)}

    def keeps_up(first: Monomial, second: Monomial) -> Node:
        gaps = ((a - b) * log for a, b, log in zip(first, second, logs.values(), strict=True))
        return compare(add(*gaps), ">=")

    known = conj(
        *(compare(logs[x], "<=") for x in sizes.bounded),
        *(compare(logs[x], ">=") for x in sizes.persistent),
        *(fact for part in moving if part.op != "sym" for fact in _size_of(suppose, sizes, part, logs)),
        disj(*(compare(logs[x], "<" if small else ">") for x in extreme)),
    )
    rivals = disj(*(conj(*(keeps_up(term, lead) for lead in leading)) for term in other))
    return suppose.knows(FALSE, conj(known, rivals), says="")


def _size_of(suppose: Hypotheses, sizes: Sizes, part: Node, logs: dict[Node, Node]) -> Iterator[Node]:
    """Linear relations that log|part| satisfies up to a constant."""
    states = [x for x in sizes.flow.state if x.name in part.free]
    settled = set(states) <= sizes.bounded
    # A face such as x*y >= 1 keeps x from 0 only while y is bounded.
    loose = {x.name for x in sizes.flow.state if x not in sizes.bounded}
    faces = (face for face in sizes.trap.faces if loose.isdisjoint(face.g.free))
    compact = inside(closed(face for face in faces if suppose.knows(sizes.flow.is_smooth(face.g))))
    compact = conj(compact, *(compare(x, ">") for x in states if x in sizes.persistent))
    if part.op in _BOUNDED_OPS or (
        settled and suppose.knows(continuous(part, sizes.flow.variables), compact)
    ):
        yield compare(logs[part], "<=")
    elif part.op == "exp" and (side := sign_on(suppose.knows, part.args[0], sizes.trap.formula)):
        yield compare(side * logs[part], ">=")
    inner, exponent = as_power(part) or (part.args[0], ONE)
    if len(states) != 1 or sizes.flow.moves(exponent) or sizes.flow.moves(scale := tidy(inner / states[0])):
        return
    side, x = sign_on(suppose.knows, scale, strictly=True), states[0]
    if side and (as_power(part) or part.op == "abs"):
        yield compare(logs[part], "=", exponent * logs[x])
    elif side and part.op == "exp" and sizes.trap.is_nonnegative(x):
        yield compare(side * logs[part], ">=", _FASTER_THAN_POWER * logs[x])


def _top_form_is_negative(
    suppose: Hypotheses,
    sizes: Sizes,
    moving: list[Node],
    polynomial: dict[Monomial, Node],
    extreme: Sequence[Node],
) -> bool:
    """The terms of highest degree in the variables that may grow are negative in every direction."""
    state = sizes.flow.state
    used = [x for i, x in enumerate(moving) if any(monomial[i] for monomial in polynomial)]
    growing = [x for x in used if x not in sizes.bounded]
    if len(moving) > len(state) or len(growing) < 2 or not set(extreme) <= set(growing):
        return False

    def order(monomial: Monomial) -> int:
        return sum(k for x, k in zip(state, monomial, strict=True) if x in growing)

    highest = max(map(order, polynomial))
    top = [monomial for monomial in polynomial if order(monomial) == highest]
    if any(sum(monomial) > highest for monomial in top):
        return False
    form = add(*(mul(polynomial[m], *(x**k for x, k in zip(state, m, strict=True))) for m in top))
    cone = conj(*(compare(x, ">=") for x in growing if sizes.trap.is_nonnegative(x)))
    return suppose.knows(compare(form, "<"), conj(cone, disj(*(compare(x, "!=") for x in growing))))
