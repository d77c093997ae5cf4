"""The readings of an assertion, by its sort."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from symverify._manuscript.maths.forms import Unreadable
from symverify._manuscript.meaning.paper import Paper
from symverify._manuscript.readings import (
    algebra,
    bifurcations,
    epidemics,
    equilibria,
    evolution,
    rescaling,
    solutions,
    spectra,
    stability,
)
from symverify._manuscript.readings.choices import Choices, Reading, readings
from symverify._manuscript.readings.composer import Composer
from symverify._manuscript.statements.assertions import DEFEATED, Assertion

_READERS: dict[str, Callable[[Composer], Reading]] = {
    function.__name__: function
    for function in (
        *(algebra.relation, algebra.coordinate, algebra.equivalence, algebra.membership),
        *(
            algebra.trend,
            algebra.extreme,
            algebra.scaling,
            algebra.threshold,
            rescaling.rescaling,
            rescaling.reduction,
        ),
        *(spectra.matrix, spectra.eigenvalue, spectra.polynomial, spectra.spectrum),
        *(equilibria.equilibrium, equilibria.printed_point, equilibria.existence, equilibria.coincidence),
        evolution.evolution,
        *(stability.stability, bifurcations.bifurcation, bifurcations.two_parameters),
        *(
            solutions.invariant,
            solutions.bounded,
            solutions.absorbing,
            solutions.convergence,
            solutions.persistence,
        ),
        *(solutions.tendency, solutions.cycles, solutions.lyapunov, solutions.dulac),
        *(epidemics.reproduction, epidemics.next_generation, epidemics.extinction),
    )
}
_OF_FLOWS = (
    "rescaling",
    "reduction",
    "cycles",
    "dulac",
    "reproduction",
    "next_generation",
    "extinction",
    "evolution",
)


def readings_of(paper: Paper, assertion: Assertion) -> Iterator[Reading]:
    """The likeliest first. Raises Unreadable, with the reason, if there is none."""
    if assertion.sort == "unread":
        raise Unreadable(assertion.reason)

    def build(choices: Choices) -> Reading:
        try:
            composer = Composer(paper, assertion, choices)
            if composer.system and composer.system.discrete and assertion.sort in _OF_FLOWS:
                raise Unreadable("this sort of statement is read for differential equations only")
            return _READERS[assertion.sort](composer)
        except (LookupError, ValueError, RecursionError) as error:
            raise Unreadable(f"{DEFEATED}: {type(error).__name__}") from None

    return readings(build)
