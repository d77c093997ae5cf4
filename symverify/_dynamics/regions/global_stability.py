"""Global stability: the equilibrium is stable, and every solution from a region tends to it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from symverify._dynamics.context import Context, about_the_point, by_cases, theorem
from symverify._dynamics.local.cases import Behaviour
from symverify._dynamics.local.linearisation import by_linearisation
from symverify._dynamics.local.local_stability import equilibrium_case, stability_rules, type_rules
from symverify._dynamics.orbits.periodic import cycle_exists
from symverify._dynamics.regions.attraction import approaches
from symverify._dynamics.regions.escapes import is_linear, settles_at, unbounded_rules
from symverify._dynamics.regions.invariance import is_darboux
from symverify._dynamics.regions.traps import Trap, trap_of
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.formulas import same, some
from symverify._kernel.verdicts.rules import Rule
from symverify._language.text import to_text
from symverify._language.tree import TRUE, Node, compare, conj, disj, negate
from symverify._problem import Problem
from symverify._results import Step


def attracts(problem: Problem, point: Sequence[Node], region: Node, given: Node = TRUE) -> Step | None:
    """The point is a stable equilibrium, and every solution that starts in the region tends to it."""
    context = Context(problem, problem.flow, given)
    rests = context.prove(problem.is_equilibrium(tuple(point)), says="The point is an equilibrium:")
    return rests and _attracts(context, point, region)


def _attracts(context: Context, point: Sequence[Node], region: Node) -> Step | None:
    flow = context.flow
    sink = next(by_linearisation(flow, point))[1]
    if is_linear(context) and (step := context.prove(sink.when, says=sink.says)):
        return theorem(sink.by, "The field is linear, so the point attracts everything.", step)
    found = approaches(context, point, region)
    if found is None:
        return None
    # A solution that comes arbitrarily near an asymptotically stable point tends to it.
    if found.is_steady and _surrounds(context, point, found.trap):
        stable: Step | None = theorem("Lyapunov's theorem", "The function's minimum makes the point stable.")
    else:
        stable = context.prove(sink.when, says=sink.says)
    # Stability relative to the domain says nothing of a solution that has left it.
    within = disj(flow.domain, flow.at(inner(flow.domain, flow.variables), point))
    if stable is None and context.holds(within, conj(found.trap.formula, context.defined)):
        stable = _locally_stable(context, point)
    return stable and replace(found.step, steps=(*found.step.steps, stable))


def _surrounds(context: Context, point: Sequence[Node], trap: Trap) -> bool:
    """Near the point, all of the domain lies in the trap."""
    flow = context.flow
    return all(
        context.holds(compare(flow.at(face.g, point), ">"))
        and face.relation != "="
        or context.holds(face.formula, flow.domain)
        for face in trap.faces
    )


def _locally_stable(context: Context, point: Sequence[Node]) -> Step | None:
    rules = []
    for rule in stability_rules(context.problem, point, context.given):
        if rule.holds:
            rules.append(rule)
            if step := context.prove(disj(*(known.when for known in rules)), says=rule.says):
                return theorem(rule.by, "The point is asymptotically stable.", *rule.steps, step)
    return None


def global_rules(problem: Problem) -> Iterator[Rule]:
    """They presume that the claim's point is an equilibrium in the domain."""
    context, point, restated = about_the_point(problem)
    if problem.prover.possible(conj(problem.admitted, context.given, context.defined)) is not False:
        yield from map(restated, _rules(context, point, problem.region()))


def _rules(context: Context, point: tuple[Node, ...], region: Node) -> Iterator[Rule]:
    problem = context.problem
    obstacles = list(_obstacles(context, point, region))
    for rule in obstacles:
        if when := context.witnessed(rule.when):
            yield replace(rule, when=when)
    excluded = disj(negate(context.given), obstacles[-1].when) if not problem.place.selects else disj()
    yield from by_cases(
        problem, True, lambda given: _attracts(context.assuming(given), point, region), excluded
    )
    yield from obstacles
    yield from unbounded_rules(context, region)
    local = type_rules(equilibrium_case(problem, point, context.given), point, stable=True)
    yield from (rule for rule in local if not rule.holds)
    if len(point) == 2:
        yield from by_cases(
            problem, False, lambda given: cycle_exists(context.assuming(given), region, "any")
        )


def _obstacles(context: Context, point: tuple[Node, ...], region: Node) -> Iterator[Rule]:
    """The last is instability."""
    flow = context.flow
    for condition, says in settles_at(context, region):
        other = conj(condition, negate(same(flow.state, point)))
        yield Rule(False, some(flow.variables, other), "another equilibrium", says)
    for g in dict.fromkeys((*flow.state, *(face.g for face in trap_of(context, region).faces))):
        if context.holds(context.smooth(g)) and (step := is_darboux(context, g)):
            value = flow.at(g, point)
            apart = conj(compare(value, "!="), compare(g * value, "<="), region, context.defined)
            says = (
                f"The solution from this state never gets to the side of {to_text(g)} = 0 where the point is."
            )
            yield Rule(False, some(flow.variables, apart), "invariant set", says, (step,))
    for behaviour, rule in by_linearisation(flow, point):
        if behaviour is Behaviour.ESCAPES:
            yield replace(rule, holds=False)
