"""The sign of an expression far out, from the terms that dominate it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import prod

from symverify._dynamics.context import Context, remembered
from symverify._dynamics.faces import closed, inside
from symverify._dynamics.regions.traps import Trap
from symverify._dynamics.terms import Monomial, Terms, as_power, tidy
from symverify._kernel.calculus.derivatives import continuous
from symverify._language.tree import ONE, TRUE, Node, add, compare, conj, disj, fresh, mul, sym
from symverify._provers.effort import Effort

_BOUNDED_OPS = ("sin", "cos", "tanh", "atan", "sign")
_FASTER_THAN_POWER = 64  # any number would be right: an exponential outgrows every power


@dataclass(frozen=True)
class Sizes:
    """What is known of one solution, from some time on."""

    trap: Trap
    bounded: frozenset[Node] = frozenset()  # state variables
    persistent: frozenset[Node] = frozenset()  # those that stay above a positive number


def negative_far_out(
    context: Context,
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
    terms = Terms(context.flow.variables, value)
    try:
        top, bottom = terms.of(value)
    except ZeroDivisionError:
        return False
    divisor = terms.node(bottom)
    side = sign_on(context, divisor, conj(sizes.trap.formula, compare(divisor, "!=")), True)
    if not side or (unboundedly and context.moves(divisor)):
        return False
    polynomial = {monomial: terms.node(side * c) for monomial, c in terms.monomials(top).items()}
    signs = [
        sign_on(context, part, conj(sizes.trap.formula, compare(part, "=", part))) for part in terms.moving
    ]
    leading, other = [], [(0,) * len(signs)] if unboundedly else []
    for monomial, coefficient in polynomial.items():
        sign = prod(s for s, k in zip(signs, monomial, strict=True) if k % 2)
        if sign and sign_on(context, coefficient, strictly=True) == -sign:
            leading.append(monomial)
        elif not sign or sign_on(context, coefficient) != -sign:
            other.append(monomial)
    if not other or (leading and _dominate(context, sizes, terms, leading, other, extreme, small)):
        return True
    return not small and _top_form_is_negative(context, sizes, terms, polynomial, extreme)


@remembered
def sign_on(context: Context, value: Node, where: Node = TRUE, strictly: bool = False) -> int:
    """1 or -1 if the value surely keeps that sign, else 0."""
    if value.op == "num":
        return (value.value > 0) - (value.value < 0)
    relation = ">" if strictly else ">="
    return next((side for side in (1, -1) if context.holds(compare(side * value, relation), where)), 0)


def _dominate(
    context: Context,
    sizes: Sizes,
    terms: Terms,
    leading: list[Monomial],
    other: list[Monomial],
    extreme: Sequence[Node],
    small: bool,
) -> bool:
    """Each of `other` is o(the sum of `leading`).

    If not, the logarithms of the sizes would run off in a polyhedron, along a direction of recession.
    """
    taken = {*context.problem.claim.scope.symbols, *context.given.free}
    logs = {part: sym(fresh(f"size{i}", taken)) for i, part in enumerate(terms.moving)}

    def keeps_up(first: Monomial, second: Monomial) -> Node:
        gaps = ((a - b) * log for a, b, log in zip(first, second, logs.values(), strict=True))
        return compare(add(*gaps), ">=")

    known = conj(
        *(compare(logs[x], "<=") for x in sizes.bounded),
        *(compare(logs[x], ">=") for x in sizes.persistent),
        *(fact for part in terms.moving if part.op != "sym" for fact in _size_of(context, sizes, part, logs)),
        disj(*(compare(logs[x], "<" if small else ">") for x in extreme)),
    )
    if not known.free <= {log.name for log in logs.values()}:
        known = conj(context.problem.admitted, context.given, known)
    rivals = disj(*(conj(*(keeps_up(term, lead) for lead in leading)) for term in other))
    return context.problem.prover.possible(conj(known, rivals), Effort.NORMAL) is False


def _size_of(context: Context, sizes: Sizes, part: Node, logs: dict[Node, Node]) -> Iterator[Node]:
    """Linear relations that log|part| satisfies up to a constant."""
    states = [x for x in context.flow.state if x.name in part.free]
    settled = set(states) <= sizes.bounded
    # A face such as x*y >= 1 keeps x from 0 only while y is bounded.
    loose = {x.name for x in context.flow.state if x not in sizes.bounded}
    compact = inside(closed(face for face in sizes.trap.faces if loose.isdisjoint(face.g.free)))
    compact = conj(compact, *(compare(x, ">") for x in states if x in sizes.persistent))
    if part.op in _BOUNDED_OPS or (
        settled and context.holds(continuous(part, context.flow.variables), compact)
    ):
        yield compare(logs[part], "<=")
    elif part.op == "exp" and (side := sign_on(context, part.args[0], sizes.trap.formula)):
        yield compare(side * logs[part], ">=")
    inner, exponent = as_power(part) or (part.args[0], ONE)
    if len(states) != 1 or context.moves(exponent) or context.moves(scale := tidy(inner / states[0])):
        return
    side, x = sign_on(context, scale, strictly=True), states[0]
    if side and (as_power(part) or part.op == "abs"):
        yield compare(logs[part], "=", exponent * logs[x])
    elif side and part.op == "exp" and sizes.trap.is_nonnegative(x):
        yield compare(side * logs[part], ">=", _FASTER_THAN_POWER * logs[x])


def _top_form_is_negative(
    context: Context, sizes: Sizes, terms: Terms, polynomial: dict[Monomial, Node], extreme: Sequence[Node]
) -> bool:
    """The terms of highest degree in the variables that may grow are negative in every direction."""
    state = context.flow.state
    used = [x for i, x in enumerate(terms.moving) if any(monomial[i] for monomial in polynomial)]
    growing = [x for x in used if x not in sizes.bounded]
    if len(terms.moving) > len(state) or len(growing) < 2 or not set(extreme) <= set(growing):
        return False

    def order(monomial: Monomial) -> int:
        return sum(k for x, k in zip(state, monomial, strict=True) if x in growing)

    highest = max(map(order, polynomial))
    top = [monomial for monomial in polynomial if order(monomial) == highest]
    if any(sum(monomial) > highest for monomial in top):
        return False
    form = add(*(mul(polynomial[m], *(x**k for x, k in zip(state, m, strict=True))) for m in top))
    cone = conj(*(compare(x, ">=") for x in growing if sizes.trap.is_nonnegative(x)))
    return context.holds(compare(form, "<"), conj(cone, disj(*(compare(x, "!=") for x in growing))))
