"""Solutions that are unbounded, or that settle somewhere else than is claimed."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from symverify._dynamics.context import Context, by_cases, theorem
from symverify._dynamics.faces import closed, faces_of, inside
from symverify._dynamics.regions.invariance import stays_in
from symverify._dynamics.regions.reach import goes_on
from symverify._dynamics.spectrum import Spectrum
from symverify._dynamics.terms import degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.regions import inner, touches_interior
from symverify._kernel.logic.formulas import some
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import FALSE, Node, compare, conj
from symverify._provers.effort import Effort
from symverify._results import Step
from symverify._search.escape_sets import escape_sets

_MOST_SETS = 60


def is_linear(context: Context) -> bool:
    """And defined everywhere: a solution ends where a factor that cancels is zero."""
    flow = context.flow
    return all(degree(f, flow.variables) in (0, 1) for f in flow.field) and context.holds(context.defined)


def unbounded_rules(context: Context, region: Node) -> Iterator[Rule]:
    """False wherever a solution from the region is unbounded."""
    flow = context.flow
    if is_linear(context):
        jacobian = [[tidy(formal(f, x)) for x in flow.variables] for f in flow.field]
        open_set = some(flow.variables, conj(inner(region, flow.variables), context.defined))
        says = "The field is linear with an eigenvalue of positive real part: almost no solution is bounded."
        yield Rule(False, conj(Spectrum(jacobian).some_right, open_set), "eigenvalues", says)
    yield from by_cases(context.problem, False, lambda given: _runs_off(context.assuming(given), region))


def _runs_off(context: Context, region: Node) -> Step | None:
    """A bounded solution in a closed set would have a limit point at which the function is at rest."""
    for shape, function in islice(dict.fromkeys(escape_sets(context, region)), _MOST_SETS):
        rises = context.prove(
            compare(context.lie(function), ">"), shape, "This rate is positive:", Effort.GLANCE
        )
        regular = rises and goes_on(context, shape)
        if rises and regular and (steps := holds_a_solution(context, region, shape)):
            says = "A function increases throughout a closed invariant set, so its solutions are unbounded."
            return theorem("escape to infinity", says, *steps, regular, rises)
    return None


def holds_a_solution(context: Context, region: Node, shape: Node) -> list[Step]:
    """The steps that show that some solution from the region stays in the set; none if that fails."""
    start = some(context.flow.variables, conj(region, shape, context.defined))
    stays = stays_in(context, shape, False)
    meets = stays and context.prove(start, says="A solution from the region starts in it:")
    return [stays, meets] if stays and meets else []


def settles_at(context: Context, region: Node) -> Iterator[tuple[Node, str]]:
    """Conditions, each with its reason, under which the state is the limit of a solution from the region."""
    flow = context.flow
    yield conj(region, flow.rests), "This equilibrium is itself a solution from the region."
    faces, others = faces_of(region, flow)
    if any(face.relation == "!=" for face in faces) or any(map(context.moves, others)):
        return
    adjacent = conj(touches_interior(inside(closed(faces)), flow.variables), *others)
    if adjacent is not FALSE:
        sink = conj(flow.rests, flow.smooth, Spectrum(flow.jacobian).all_left)
        yield conj(sink, adjacent), "This equilibrium is a sink, and the region comes arbitrarily near it."
