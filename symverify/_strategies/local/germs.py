"""Narrows the case of the symbols until a local theorem applies. A case is carried as a fact about it."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import partial, wraps
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from symverify._context import Context
from symverify._kernel.algebra.fields import TooLarge
from symverify._kernel.algebra.polynomials import coefficients
from symverify._kernel.algebra.terms import Terms
from symverify._kernel.logic.formulas import new_names
from symverify._kernel.verdicts.facts import Fact
from symverify._kernel.verdicts.judge import Example
from symverify._language.tree import ONE, ZERO, Node, compare, conjuncts, sym
from symverify._strategies import budgets
from symverify._strategies.cases import applicable, witness_of
from symverify._theorems.local.germs import (
    AtRest,
    Germ,
    R,
    factors_at,
    germ_at,
    solve_for,
    with_values,
)
from symverify._theorems.local.monomial_sums import Truncated
from symverify._theorems.local.portraits import LocalPortrait, OpenSign, Resolution, blow_up
from symverify._theorems.logic import subcase
from symverify._theorems.propositions import State

P = ParamSpec("P")
T = TypeVar("T")
Equation = tuple[Node, Node]
Stage = Callable[Concatenate[Context, Fact, P], Iterator[T]]
# What it costs to solve an equation, beyond the number of its terms.
_BRANCH_COST, _FUNCTION_COST, _SQUARE_COST = 100, 500, 1000


def case_of(context: Context, fact: Fact) -> Context:
    return context.assuming(fact.assumed, fact.when)


def where(context: Context, fact: Fact[R] | None, *conditions: Node) -> Iterator[Fact[R]]:
    """The fact in the part of its case where the conditions hold, unless that is evidently empty."""
    return applicable(context, [subcase(context, fact, *conditions) if fact and conditions else fact])


def centred_at(context: Context, point: State, vary: str = "") -> Iterator[Fact[AtRest]]:
    flow = context.flow
    taken = {*context.problem.claim.scope.symbols, *flow.variables, *context.known.free}
    names = new_names(
        (*flow.variables, vary) if vary else flow.variables, taken.union(*(x.free for x in point))
    )
    return where(context, germ_at(context, point, names, vary))


def on_zeros(
    context: Context, rest: Fact[AtRest], *zeros: Node, among: Collection[str] | None = None
) -> Iterator[Fact[AtRest]]:
    """Parts that cover the case where the zeros vanish, with its equations solved as far as that goes."""
    flow, point = context.flow, rest.proposition.germ.point
    for part in where(context, rest, *(compare(zero, "=") for zero in zeros)):
        stated = (c.args for c in conjuncts(case_of(context, part).known) if c.op == "=")
        equations = [(zero, ZERO) for zero in (*(flow.at(f, point) for f in flow.field), *zeros)]
        equations += [(left, right) for left, right in stated if left is not right]
        yield from solved(context, part, list(dict.fromkeys(equations)), among)


class _Branch(NamedTuple):
    factor: Node
    name: str  # that it can be solved for, if any
    cost: int


def solved(
    context: Context, rest: Fact[R], equations: Sequence[Equation], among: Collection[str] | None = None
) -> Iterator[Fact[R]]:
    """The cheapest equation first; one that is too hard is left alone. Only symbols `among` those get
    values.
    """
    case, germ = case_of(context, rest), rest.proposition.germ
    options = [
        (equation, found) for equation in equations if (found := _branches(case, germ, equation, among))
    ]
    if not options:
        yield rest
        return
    used, branches = min(options, key=lambda option: sum(_BRANCH_COST + b.cost for b in option[1]))
    others = [equation for equation in equations if equation is not used]
    for factor, name, _ in branches:
        equation = used if len(branches) == 1 else (factor, ZERO)
        for part in [rest] if len(branches) == 1 else where(context, rest, compare(factor, "=")):
            yield from solved(
                context, (solve_for(context, part, equation, name) if name else None) or part, others, among
            )


def _branches(case: Context, germ: Germ, equation: Equation, among: Collection[str] | None) -> list[_Branch]:
    """One for each factor that may vanish; none if no factor can be solved."""
    factors = factors_at(case.holds, germ, equation)
    if any(terms > budgets.LARGEST_SOLVED for _, terms in factors):
        return []
    found = [_branch(case, f, terms, among) for f, terms in factors if not case.holds(compare(f, "!="))]
    return found if any(branch.name for branch in found) else []


def _branch(case: Context, factor: Node, cost: int, among: Collection[str] | None) -> _Branch:
    """Solved for a symbol in which it is linear, or else for the square of a state variable."""
    states, terms = case.flow.variables, Terms((), factor)
    hidden = frozenset().union(*(part.free for part in terms.slots if part.op != "sym"))
    powers = {
        x: coefficients(terms.of(factor).top, terms.slots[sym(x)]) for x in sorted(factor.free - hidden)
    }
    names = [x for x in powers if 2 <= len(powers[x]) <= 2 + (x in states) and (among is None or x in among)]
    names.sort(key=lambda x: (len(powers[x]), len(powers[x][-1]), x not in states))
    for name in names[: budgets.SYMBOLS_SOLVED_FOR]:
        _, *middle, lead = powers[name]
        if all(part.is_zero() for part in middle) and case.holds(compare(terms.node(lead), "!=")):
            plain = cost + _FUNCTION_COST * (len(powers) < len(factor.free))
            return _Branch(factor, name, _SQUARE_COST if middle else plain)
    return _Branch(factor, "", cost)


def or_at_samples(step: Stage[P, T]) -> Stage[P, T]:
    """If the polynomials grow too large, numbers may still give a counterexample or a witness."""

    @wraps(step)
    def attempt(context: Context, rest: Fact, /, *args: P.args, **options: P.kwargs) -> Iterator[T]:
        context.prover.check_time()
        try:
            yield from step(context, rest, *args, **options)
        except TooLarge:
            for sample in _samples(context, rest):
                with suppress(TooLarge):
                    yield from step(context, sample, *args, **options)

    return attempt


def _samples(context: Context, rest: Fact[R]) -> Iterator[Fact[R]]:
    case, count = case_of(context, rest), budgets.SAMPLES_OF_A_GERM
    points = case.sampled(1, witness_of(context)) if context.problem.claim.witness else []
    points += sorted(case.sampled(2 * count), key=lambda p: sum(v.op != "num" for v in p.values()))[:count]
    values = ({x: point.get(x, ONE) for x in sorted(rest.proposition.germ.symbols)} for point in points)
    return applicable(context, (with_values(context, rest, there) for there in values))


def in_each_case(
    context: Context, attempt: Callable[[Resolution], Fact | None], rest: Fact
) -> Iterator[Fact]:
    """Applies a theorem that asks for signs, again with each sign that the case leaves open."""
    pending: deque[tuple[Context, dict[Node, int]]] = deque([(case_of(context, rest), {})])
    for _ in range(budgets.BLOW_UP_RUNS):
        if not pending:
            return
        case, signs = pending.popleft()
        context.prover.check_time()
        sample = dict(found.point) if isinstance(found := case.ask(case.known, False), Example) else {}
        for order in budgets.BLOW_UP_ORDERS:
            resolution = Resolution(order, signs, sample, budgets.BLOW_UP_PATIENCE)
            try:
                yield from applicable(context, [attempt(resolution)])
            except Truncated:
                continue
            except OpenSign as asked:
                for side, relation in ((1, ">"), (-1, "<"), (0, "=")):
                    if not (part := case.assuming(compare(asked.value, relation))).impossible():
                        pending.append((part, {**signs, asked.value: side}))
            break


def portraits(context: Context, rest: Fact[AtRest], region: Node) -> Iterator[Fact[LocalPortrait]]:
    return in_each_case(context, partial(blow_up, context, rest, region), rest)
