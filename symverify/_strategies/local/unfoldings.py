"""The bifurcations of maps, and those with two parameters, at one point and one value of the parameters."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from symverify._context import Context
from symverify._guesses.fixed_points import unwrapped
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import ZERO, compare
from symverify._strategies.cases import applicable
from symverify._strategies.local.germs import case_of, centred_at, on_zeros, or_at_samples, solved, where
from symverify._theorems.local.germs import AtRest, is_nought
from symverify._theorems.propositions import Bifurcation, State
from symverify._theorems.unfoldings.coefficients import UNFOLDED, conditions_of, linear_tests
from symverify._theorems.unfoldings.generic_points import (
    generic_point,
    is_analytic,
    is_critical,
    measured,
    wrong_spectrum,
)


def unfolding_facts(context: Context, event: Bifurcation) -> Iterator[Fact | None]:
    steps = context.on(event.flow.displacement)
    for rest in located(context, event.point):
        for regular in where(steps, rest, is_analytic(event)):
            yield wrong_spectrum(context, event, regular)
            for critical in critical_parts(steps, regular, event) if event.type in UNFOLDED else ():
                yield from _by_coefficients(steps, critical, event)


def located(context: Context, point: State, vary: str = "") -> Iterator[Fact[AtRest]]:
    """As `centred_at`, for the flow of the steps; with the equations solved that hold an exponential or a
    power.
    """
    steps = context.on(context.flow.displacement)
    pairs = zip(unwrapped(steps.flow).field, steps.flow.field, strict=True)
    equations = [(g, ZERO) for g, f in pairs if g is not f and point == steps.flow.state]
    for rest in centred_at(steps, point, vary):
        yield from solved(steps, rest, equations, steps.flow.variables)


def critical_parts(steps: Context, regular: Fact[AtRest], event: Bifurcation) -> Iterator[Fact[AtRest]]:
    """Wherever the eigenvalues are those of the event."""
    for rest in on_zeros(steps, regular, *linear_tests(event, event.flow.formal_jacobian(event.point))):
        yield from where(steps, rest, is_critical(event, rest.proposition.germ))


def charts(steps: Context, critical: Fact[AtRest], event: Bifurcation) -> Iterator[int]:
    """Coordinates on the centre manifold, until one does everywhere."""
    for j in range(len(event.point)):
        with suppress(ZeroDivisionError):
            (pivot,) = measured(event, critical.proposition.germ, j, "pivot")
            yield from [j] if pivot is not ZERO else []
            if case_of(steps, critical).holds(compare(pivot, "!=")):
                return


@or_at_samples
def _by_coefficients(steps: Context, critical: Fact[AtRest], event: Bifurcation) -> Iterator[Fact]:
    context = steps.on(event.flow)
    for j in charts(steps, critical, event):
        yield from applicable(context, [generic_point(context, event, critical, j, 0)])
        parts: Iterator[Fact[AtRest]] = iter([critical])
        if event.type == "bautin":  # the second coefficient is shorter once the first is solved for
            (first,) = measured(event, critical.proposition.germ, j, "first")
            weak = where(steps, critical, is_nought(first))
            parts = (part for rest in weak for part in solved(steps, rest, [(first, ZERO)]))
        for part in parts:
            others = (None, *range(1, len(conditions_of(event))))
            yield from applicable(context, (generic_point(context, event, part, j, k) for k in others))
