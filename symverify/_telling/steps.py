"""A proof in full: each theorem, with the hypotheses and premises that it met below it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from symverify._kernel.logic.formulas import unguarded
from symverify._kernel.verdicts.facts import Fact
from symverify._kernel.verdicts.judge import Impossible
from symverify._kernel.verdicts.quantify import Rule
from symverify._language.tree import TRUE, conj, conjuncts, size
from symverify._results import Step
from symverify._telling.moves import steps_of

_LARGEST_SHOWN = 120
_UNREADABLE = ("untrue", "some", "none")


def in_full(rules: Sequence[Rule], proofs: Sequence[Impossible]) -> tuple[Step, ...]:
    """The theorems that were used, and the proofs that they cover every case."""
    return (
        *(step for rule in rules for step in _of_rule(rule)),
        *(step for proof in proofs for step in steps_of(proof)),
    )


def _of_rule(rule: Rule) -> tuple[Step, ...]:
    """With the theorem's conditions, as far as a reader can take them in."""
    plain = (
        part for part in conjuncts(unguarded(rule.when)) if part.free and part.ops.isdisjoint(_UNREADABLE)
    )
    shown = conj(
        *(p for p in plain if size(p) <= _LARGEST_SHOWN and not (p.op == "=" and p.args[0] is p.args[1]))
    )
    steps = _of_fact(rule.fact, {}) if rule.fact else ()
    if steps and shown is TRUE:
        return steps
    if len(steps) == 1 and steps[0].formula is None and not steps[0].says.endswith(":"):
        return (replace(steps[0], formula=shown),)
    return (Step(rule.by, "", None if shown is TRUE else shown, steps, trusted=True),)


def _of_fact(fact: Fact[Any], done: dict[Fact[Any], tuple[Step, ...]]) -> tuple[Step, ...]:
    if fact in done:
        return done[fact]
    before: list[Step] = []
    below = list(fact.heading.steps)
    for met in fact.hypotheses:
        if isinstance(met.evidence, Fact):
            told = _of_fact(met.evidence, done)
            (before if met.earlier else below).extend(
                replace(step, formula=met.goal) if met.goal else step for step in told
            )
        elif met.says is not None:
            below.append(Step("obligation", met.says, met.goal, steps_of(met.evidence)))
    nested = {inner for step in below if step.by != "obligation" for inner in step.steps}
    head, reasons = fact.heading, tuple(step for step in dict.fromkeys(below) if step not in nested)
    if head.says or head.formula is not None or fact.theorem.name:
        reasons = (replace(head, steps=reasons),)
    done[fact] = tuple(dict.fromkeys((*before, *reasons)))
    return done[fact]
