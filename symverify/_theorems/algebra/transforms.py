"""When a change of variables and of time carries one model into another."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations

from symverify._kernel.calculus.derivatives import derivative
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner, outer
from symverify._kernel.logic.formulas import defined, subterms, untrue
from symverify._kernel.verdicts.facts import Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import Node, compare, conj, disj, negate
from symverify._results import say
from symverify._theorems.algebra.injectivity import collides, is_alone, repeats
from symverify._theorems.propositions import Transform

_DEFINITION = "the definition of a change of variables"


def paired_rates(goal: Transform) -> list[tuple[str, Node, Node]]:
    """Each old variable, with its rate along the new field and in the old model."""
    pushed = (goal.flow.lie(coordinate, derivative) for coordinate in goal.change)
    return list(zip(goal.names, pushed, goal.old_field, strict=True))


def requirements(goal: Transform) -> list[tuple[str, Node]]:
    """What the claim implies at an interior state, with labels. Given a time factor, that is all its
    algebra.
    """
    rates, parts = paired_rates(goal), [(say("the new parameters"), goal.new_admitted)]
    if goal.time is not None:
        parts += [(say("{}'", x), compare(goal.time * old, "=", new)) for x, new, old in rates]
        parts.append((say("time"), compare(goal.time, ">")))
    else:
        for (x, new_a, a), (y, new_b, b) in combinations(rates, 2):
            parts.append((say("the ratio of {}' to {}'", x, y), compare(a * new_b, "=", new_a * b)))
        for x, new, old in rates:
            agree = disj(*(conj(compare(new, relation), compare(old, relation)) for relation in "=<>"))
            parts.append((say("the sign of {}'", x), agree))
    return [*parts, (say("the old domain"), goal.old_domain)]


def required(goal: Transform) -> Node:
    return conj(*(formula for _, formula in requirements(goal)))


def has_constants(goal: Transform) -> Node:
    """The constants in the change are defined. Where it still is not, it fails to be smooth."""
    return defined(*(part for part in subterms(*goal.change) if not goal.flow.moves(part)))


@theorem("algebra", local=True, cited=False, smooth=True)
def carries(suppose: Hypotheses, flow: Flow, goal: Transform) -> Transform:
    """By the chain rule, a smooth one-to-one change carries the flow into one with the rates that it
    gives.
    """
    new = goal.flow
    if goal.time is None:
        raise Unmet("a time factor")
    suppose.provided("rates and ranges", required(goal))
    suppose.provided("smooth", new.is_smooth(*goal.change))
    suppose.provided("one-to-one", is_alone(new, goal.change, outer(new.domain, new.variables)))
    return goal


@theorem("time factor", "the chain rule", local=True, smooth=True)
def carries_orbits(suppose: Hypotheses, flow: Flow, goal: Transform, factor: Node) -> Transform:
    """Where no time factor is claimed, any will do."""
    suppose.fact("with the factor", carries(suppose, timed := replace(goal, time=factor)), timed)
    return suppose.so(replace(goal, time=None), say("The factor dt/dτ is {}.", factor))


def _denied(suppose: Hypotheses, goal: Transform) -> Proposition:
    suppose.provided("interior", inner(goal.flow.domain, goal.flow.variables))
    return ~goal


@theorem("algebra", local=True, cited=False)
def does_not_carry(suppose: Hypotheses, flow: Flow, goal: Transform) -> Proposition:
    """The claim fails where one of its requirements does."""
    denial = _denied(suppose, goal)
    suppose.provided("a requirement fails", negate(required(goal)))
    return denial


@theorem("not smooth", _DEFINITION, local=True)
def rough_change(suppose: Hypotheses, flow: Flow, goal: Transform) -> Proposition:
    """The claim fails where the new field is defined, but the change or a derivative of it is not."""
    new, denial = goal.flow, _denied(suppose, goal)
    slopes = (derivative(coordinate, x) for coordinate in goal.change for x in new.variables)
    suppose.provided("rough", conj(new.defined, has_constants(goal), untrue(defined(*goal.change, *slopes))))
    return suppose.so(denial, "The change of variables is not differentiable here.")


@theorem("not one-to-one", _DEFINITION, local=True)
def same_image(suppose: Hypotheses, flow: Flow, goal: Transform, a_turn_apart: bool) -> Proposition:
    """The claim fails if two interior points have the same image."""
    new, denial = goal.flow, _denied(suppose, goal)
    interior = inner(new.domain, new.variables)
    if a_turn_apart:
        suppose.provided("a turn further", conj(defined(*goal.change), repeats(new, goal.change, interior)))
        return suppose.so(denial, "Two interior points, a full turn apart, have the same image.")
    suppose.provided("another point", collides(new, goal.change, interior))
    return suppose.so(denial, "Two interior points have the same image.")
