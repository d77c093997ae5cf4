"""Applies theorems in a given order, with given witnesses, to a claim whose truth is known."""

import inspect
from contextlib import ExitStack, suppress
from unittest.mock import patch

from symverify import _strategies
from symverify._context import Context
from symverify._kernel.verdicts.facts import Unmet
from symverify._language.parser import parse
from symverify._language.tree import TRUE
from symverify._run.decide import decide
from symverify._theorems.local.critical_values import at_critical_value
from symverify._theorems.local.germs import germ_at
from symverify._theorems.propositions import BifurcatesAt
from tests.theorems.catalogue import hypotheses_of, modules
from tests.theorems.waiving import waived

NAMES = ("x", "y", "z", "w", "u", "a", "b", "m", "x_1", "y_1", "z_1", "m_1")


def tree(text):
    return parse(text, NAMES)


def hypotheses_in(*packages):
    """A module at the top counts as a package."""
    own = (module for module in modules() if module.__name__.split(".")[2] in packages)
    return set().union(*map(hypotheses_of, own))


def chained(context, goal, steps):
    """A step is a theorem with its witnesses, or a function of the context, the goal and the last fact.

    The goal, its point and the last fact are passed to the theorems that take them.
    """
    fact = None
    for step in steps:
        theorem, *witnesses = step if isinstance(step, tuple) else (step,)
        if not hasattr(theorem, "__wrapped__"):
            fact = theorem(context, goal, fact)
        else:
            wanted = list(inspect.signature(theorem).parameters)[2:]
            if fact is None and "rest" in wanted:
                vary = getattr(goal, "vary", "")
                names = [f"{x}_1" for x in (*goal.flow.variables, vary) if x]
                fact = germ_at(context, goal.point, names, vary)
            leading = [goal] if wanted[0] == "goal" else [goal.point] if wanted[0] == "point" else []
            fact = theorem(context, *leading, *([fact] if fact else []), *witnesses)
        if fact is None:
            break
    return fact


def attempt(argument):
    """As a step, which gives no fact if one on the way is missing."""

    def step(context, goal, _):
        with suppress(Unmet):
            return argument(context, goal)

    return step


def verdict_by(claim, steps):
    def facts(problem, statement):
        goal = statement.meaning
        context = Context(problem, goal.flow, TRUE, admitted=statement.admitted)
        if isinstance(goal, BifurcatesAt):
            fact = chained(context.assuming(goal.choices), goal.event, steps)
            fact = fact and at_critical_value(context, goal, fact)
        else:
            fact = chained(context, goal, steps)
        return [fact] if fact else []

    with patch.object(_strategies, "facts", facts):
        return decide(claim, timeout=300, account=False).verdict


def check_needed(hypothesis, claim, is_true, steps):
    """The steps give the wrong verdict without the hypothesis; with it, neither they nor the engine do."""
    wrong = "refuted" if is_true else "proved"
    with waived(hypothesis):
        assert verdict_by(claim, steps) == wrong
    assert verdict_by(claim, steps) != wrong
    assert decide(claim, timeout=300).verdict != wrong


def check_enforced(hypothesis, claim, steps, granted=()):
    """The steps give a fact only without the hypothesis, and this returns what it says.

    For one whose loss reaches no verdict. What is `granted` is true, but beyond the provers.
    """
    facts = []

    def noted(context, goal, fact):
        facts.append(fact if fact and context.holds(fact.when) else None)

    with ExitStack() as stack:
        for other in granted:
            stack.enter_context(waived(other))
        verdict_by(claim, [*steps, noted])
        assert not any(facts)
        with waived(hypothesis):
            verdict_by(claim, [*steps, noted])
    assert any(facts)
    return facts[-1].proposition
