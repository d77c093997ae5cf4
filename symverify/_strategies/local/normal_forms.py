"""Computes the flow on a centre manifold, chart by chart and term by term, until a term decides."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from symverify._context import Context
from symverify._guesses.integrating_factors import integrating_factor
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import TRUE, ZERO, Node, compare
from symverify._strategies import budgets
from symverify._strategies.cases import applicable, first
from symverify._strategies.local.germs import case_of, on_zeros, or_at_samples, solved, where
from symverify._theorems.local.centre_manifold import ReducedFlow, centre_manifold, next_term
from symverify._theorems.local.centres import (
    MIRRORS,
    bautin,
    integrable_centre,
    linear_centre,
    reversible_centre,
)
from symverify._theorems.local.focus_values import (
    WeakFocus,
    Winding,
    focus_sign,
    imaginary_eigenvalues,
    next_focus_value,
)
from symverify._theorems.local.germs import AtRest, R, formal_spectrum, is_nought


@or_at_samples
def _charts(
    context: Context, rest: Fact[AtRest], chart: Callable[..., Fact | None], order: Sequence[int]
) -> Iterator[Fact]:
    """The first chart, and the others where its pivot vanishes. Some pivot does not, so they cover."""
    fact = chart(context, rest, order[0])
    yield from where(context, fact)
    for part in (
        where(context, rest, compare(fact.proposition.pivot, "=") if fact else TRUE) if order[1:] else ()
    ):
        yield from _charts(context, part, chart, order[1:])


def centre_manifolds(context: Context, regular: Fact[AtRest]) -> Iterator[Fact[ReducedFlow]]:
    """Wherever zero is a simple eigenvalue."""
    point = regular.proposition.germ.point
    for determinant in formal_spectrum(context.flow, point).determinants:
        for rest in on_zeros(context, regular, determinant):
            for simple in where(context, rest, rest.proposition.germ.spectrum.simple_zero):
                yield from _charts(context, simple, centre_manifold, range(len(point))[::-1])


def weak_foci(context: Context, regular: Fact[AtRest]) -> Iterator[Fact[WeakFocus]]:
    """Wherever one simple pair is imaginary."""
    point = regular.proposition.germ.point
    for opposite in formal_spectrum(context.flow, point).opposite_pairs:
        for rest in on_zeros(context, regular, opposite):
            for simple in where(context, rest, rest.proposition.germ.spectrum.simple_pair):
                yield from _charts(context, simple, imaginary_eigenvalues, range(len(point)))


def _vanishing(context: Context, fact: Fact[R], value: Node) -> Iterator[Fact[R]]:
    for part in where(context, fact, is_nought(value)):
        yield from solved(context, part, [(value, ZERO)])


@or_at_samples
def leading_terms(
    context: Context, reduced: Fact[ReducedFlow], decide: Callable[[Fact[ReducedFlow]], Iterable[Fact | None]]
) -> Iterator[Fact]:
    """`decide` gets each case with a term that may lead, or with a zero if the manifold consists of
    equilibria.
    """
    if reduced.proposition.is_flat(case_of(context, reduced).holds):
        yield from applicable(context, decide(reduced))
        return
    fact: Fact[ReducedFlow] | None = reduced
    while fact and fact.proposition.order < budgets.CENTRE_MANIFOLD_ORDER:
        if (fact := next_term(context, fact)) and fact.proposition.leading is not ZERO:
            yield from applicable(context, decide(fact))
            for part in _vanishing(context, fact, fact.proposition.leading):
                yield from leading_terms(context, part, decide)
            return


@or_at_samples
def windings(context: Context, focus: Fact[WeakFocus]) -> Iterator[Fact[Winding]]:
    """By the first focus value that is not zero, or by a reason why they all are."""
    if focus.proposition.k >= budgets.FOCUS_VALUES or not (fact := next_focus_value(context, focus)):
        return
    if (value := fact.proposition.value) is not ZERO:
        yield from applicable(context, (focus_sign(context, fact, outwards) for outwards in (False, True)))
    for part in _vanishing(context, fact, value):
        closed = linear_centre(context, part) or bautin(context, part) or closing(context, part)
        yield from [closed] if closed else windings(context, part)


def closing(context: Context, turning: Fact) -> Fact[Winding] | None:
    """Why the orbits that turn around a planar point close up."""
    germ, case = turning.proposition.germ, case_of(context, turning)
    if len(germ.point) != 2:
        return None
    mirrored = (reversible_centre(context, turning, mirror) for mirror in range(len(MIRRORS)))
    if found := integrable_centre(context, turning, ()) or first(mirrored):
        return found
    flow = germ.local.fixing(dict.fromkeys(germ.variables[2:], ZERO))
    powers = integrating_factor(flow, lambda base: case.holds(compare(germ.origin(base), "!=")))
    return integrable_centre(context, turning, powers) if powers else None
