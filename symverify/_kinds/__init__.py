"""One module for each kind of claim; its `statement(problem)` gives the rules that decide it."""

from __future__ import annotations

from importlib import import_module

from symverify._kernel.logic.formulas import defined, some
from symverify._kernel.verdicts.quantify import Question
from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._language.tree import Node, conj
from symverify._problem import PosedProblem
from symverify._theorems.propositions import Absorbing, Bounded, Invariant, Persistent

__all__ = ["Inapplicable", "question", "statement"]


def statement(problem: PosedProblem) -> Statement:
    return import_module(f"{__name__}.{problem.claim.kind}").statement(problem)


def question(problem: PosedProblem) -> Question:
    """The statement, under the claim's quantifiers."""
    claim, stated = problem.claim, statement(problem)
    return Question(
        stated,
        stated.admitted or problem.admitted,
        problem.background,
        stated.iff or (claim.iff and problem.lower(claim.iff)),
        claim.quantifier == "some",
        claim.generic,
        claim.exists,
        {name: problem.lower(value) for name, value in claim.witness.items()},
        _substantial(problem, stated),
    )


def _substantial(problem: PosedProblem, stated: Statement) -> Node:
    """The assumptions admit a value of each bound name, and the points and values named are defined.
    Where its being true decides, it is not true for lack of a state.
    """
    claim, meaning = problem.claim, stated.meaning
    points = (claim.by_key.get(key) for key in ("at", "start", "end", "tends_to"))
    named = (problem.lower(x) for point in points if isinstance(point, tuple) for x in point)
    exist = conj(*(part for part in map(defined, named) if part.free.isdisjoint(problem.bound)))
    ranges = [some(sorted(problem.bound), problem.bound_range), exist]
    if claim.quantifier == "some" or claim.iff is not None:
        if isinstance(meaning, Invariant | Bounded | Absorbing | Persistent):
            ranges.append(some(meaning.flow.variables, conj(meaning.region, meaning.flow.defined)))
        elif not stated.selects and not stated.chosen:
            ranges.append(some(stated.over, stated.within))
    return conj(defined(*problem.point(claim.each("critical"))), *(part for part in ranges if part.free))
