"""Deductions that hold of any proposition."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.logic.formulas import pinned
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, bound_in, substituted, theorem
from symverify._kernel.verdicts.judge import Point
from symverify._language.tree import Node, conj, disj, negate, substitute

P = TypeVar("P", bound=Proposition)


@theorem(local=True, about=Dynamics, smooth=True)
def special_case(suppose: Hypotheses, flow: Flow, fact: Fact[P], condition: Node) -> P:
    """What is true is true in a special case too."""
    suppose.provided("special case", condition)
    return suppose.fact("general case", fact, fact.proposition)


@theorem(local=True, about=Dynamics, smooth=True)
def subcase(suppose: Hypotheses, flow: Flow, fact: Fact[P], *conditions: Node) -> P:
    """The same, with the conditions that follow proved once for all the theorems that build on it."""
    shown = suppose.fact("general case", fact, fact.proposition)
    suppose.wherever("special case", *conditions)
    return shown


@theorem(local=True, about=Dynamics, smooth=True)
def all_cases(suppose: Hypotheses, flow: Flow, goal: P, facts: Sequence[Fact[P]]) -> P:
    """What is true in each of some cases, which leave nothing out, is true."""
    suppose("exhaustive", disj(*(conj(fact.assumed, fact.when) for fact in facts)), says="")
    for fact in facts:
        suppose.fact("case", fact, goal, under=conj(fact.assumed, fact.when))
    return goal


@theorem(about=Dynamics, smooth=True)
def at_values(suppose: Hypotheses, flow: Flow, goal: Proposition, values: Point, fact: Fact) -> Proposition:
    """Where symbols have these values, the values may stand for them."""
    suppose("symbols only", bound_in(goal).isdisjoint(pinned(values).free))
    there = substitute(suppose.known, values)
    if not suppose.knows(pinned(values)):
        suppose.provided("values", pinned(values))
    return suppose.same("at the values", fact, substituted(goal, values), goal, under=there)


def just_if(suppose: Hypotheses, goal: Proposition, holds: bool, criterion: Node) -> Proposition:
    """The goal where a criterion that is equivalent to it is true; or its negation where that is false."""
    suppose.wherever("criterion", criterion if holds else negate(criterion))
    return goal if holds else ~goal
