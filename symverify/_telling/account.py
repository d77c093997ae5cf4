"""A proof in the order of a paper: premises first, each said once, and none of the machine's steps."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from symverify._kernel.verdicts.facts import Checked, Fact
from symverify._kernel.verdicts.judge import Impossible
from symverify._kernel.verdicts.quantify import Question, Rule
from symverify._language.tree import TRUE, Node, conj, conjuncts, size, sym
from symverify._problem import PosedProblem
from symverify._results import Decision, Sentence, Step, Verdict, say
from symverify._telling.linear import linearisation
from symverify._telling.lines import closed, how, line
from symverify._telling.scene import LARGEST_SHOWN, Scene
from symverify._telling.unspecified import lemmas, spelt
from symverify._telling.workings import workings
from symverify._theorems import propositions as p
from symverify._theorems.local.linearisation import linearly_stable

Narrator = Callable[["Account", Fact[Any]], Iterable[Step]]
_NARRATORS: dict[str, Narrator] = {}
# The sentences of these hypotheses say all that their formulas would.
_IN_WORDS = (
    "equilibrium",
    "smooth",
    "smooth field",
    "Lipschitz",
    "nowhere flat",
    "starts",
    "sink",
    "invaded",
    "source",
    "isolated",
    "others repel",
)
_HIDDEN = ("some", "none")
_LINEARISED = (p.AsymptoticallyStable, p.Unstable, p.Centre, p.SaddleNode, p.EigenvalueType, p.Bifurcation)
_WORTH_NAMING = re.compile(
    r"[A-Z]|lemma|theorem|blow-up|deficiency|compartmental|compound|small gain|diagonal"
)


def narrates(*theorems: Callable[..., Any]) -> Callable[[Narrator], Narrator]:
    """A theorem without a narrator is told by its own sentences."""

    def register(narrator: Narrator) -> Narrator:
        _NARRATORS.update(dict.fromkeys((f"{t.__module__}.{t.__name__}" for t in theorems), narrator))
        return narrator

    return register


def premises_of(fact: Fact[Any]) -> list[Fact[Any]]:
    return [met.evidence for met in fact.hypotheses if isinstance(met.evidence, Fact)]


def is_by(fact: Fact[Any], *theorems: Callable[..., Any]) -> bool:
    return any(fact.theorem.statement is getattr(theorem, "__wrapped__", None) for theorem in theorems)


class Account:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.sources: dict[str, None] = {}
        self._told: set[Fact[Any]] = set()

    def of(self, fact: Fact[Any]) -> tuple[Step, ...]:
        if fact in self._told:
            return ()
        self._told.add(fact)
        self.cite(fact)
        statement = fact.theorem.statement
        narrator = _NARRATORS.get(f"{statement.__module__}.{statement.__name__}", Account.plainly)
        return tuple(dict.fromkeys(narrator(self, fact)))

    def cite(self, fact: Fact[Any]) -> None:
        if _WORTH_NAMING.search(fact.theorem.name) and fact.theorem.source[:1].isupper():
            self.sources[fact.theorem.source] = None

    def premises(self, fact: Fact[Any]) -> Iterator[Step]:
        return (step for premise in premises_of(fact) for step in self.of(premise))

    def plainly(self, fact: Fact[Any]) -> Iterator[Step]:
        head, flow = fact.heading, fact.proposition.flow
        reasons = [step for note in head.steps for step in self.sentence(note.says, note.formula)]
        for met in fact.hypotheses:
            reasons += self.of(met.evidence) if isinstance(met.evidence, Fact) else self.hypothesis(met)
        elsewhere = any(premise.proposition.flow != flow for premise in premises_of(fact))
        conclusion = list(self.sentence(head.says, head.formula, fact.theorem.name and head.by))
        if conclusion and reasons and (elsewhere or head.says.endswith(":") and head.formula is None):
            yield replace(conclusion[0], steps=tuple(dict.fromkeys(reasons)))
        elif reasons or conclusion or not (fact.theorem.name and fact.theorem.cited):
            yield from (*reasons, *conclusion)
        else:
            yield line(say("This is a case of the theorem on {}.", say(head.by)))

    def hypothesis(self, met: Checked) -> Iterator[Step]:
        if met.name == "equilibria" and met.goal and [c.op for c in conjuncts(met.goal)] == [">", ">"]:
            yield line(
                "At each equilibrium there, the trace and the determinant are positive.",
                below=how([met.evidence]),
            )
        elif met.says and isinstance(met.evidence, Impossible):
            for step in self.sentence(met.says, None if met.name in _IN_WORDS else met.goal):
                yield replace(step, steps=how([met.evidence]) if step.formula else ())

    def sentence(self, says: str, formula: Node | None, by: str = "") -> Iterator[Step]:
        if not says or formula is TRUE and not says.endswith((".", ":")):
            return
        if isinstance(says, Sentence):
            parts = (
                self.scene.neat(p) if isinstance(p, Node) and not p.is_formula else p for p in says.parts
            )
            says = say(says.template, *parts)
        if formula is None or says.endswith("."):
            says, formula = closed(says), None
        else:
            shown = self.scene.region(formula) if formula.is_formula else self.scene.neat(formula)
            hard = size(shown) > LARGEST_SHOWN or not shown.ops.isdisjoint(("untrue", "some", "none"))
            says, formula = (closed(says), None) if hard and says.endswith(":") else (says, shown)
        named = _WORTH_NAMING.search(by) and by.split("'")[0].lower() not in says.lower() and "ball" not in by
        yield Step(by if named else "account", says, formula, trusted=bool(named))


def account(
    problem: PosedProblem[Any],
    question: Question,
    decision: Decision,
    rules: Sequence[Rule],
    proofs: Sequence[Impossible],
) -> tuple[Step, ...]:
    everywhere = decision.verdict is not Verdict.REFUTED and not question.for_some
    if not (rules or everywhere):
        return ()
    witnessed = question.for_some and decision.verdict is Verdict.PROVED
    point = decision.example if witnessed else decision.counterexample
    teller = Account(scene := Scene.of(problem, question, point or {}))
    if rules:
        steps = list(_opening(scene, question, rules)) if everywhere else []
    else:
        steps = list(workings(scene, problem, question.statement.meaning))
    # A search may have settled single points before it found the general argument.
    rules = [rule for rule in rules if not _is_one_point(rule.when)] or rules
    sides: dict[bool, list[Step]] = {True: [], False: []}
    for rule in rules:
        told = teller.of(rule.fact) if rule.fact else ()
        told_apart = len(rules) > 1 and decision.counterexample is None and rule.when.ops.isdisjoint(_HIDDEN)
        case = scene.condition(rule.when) if told_apart else None
        sides[rule.holds] += told if case is None or not told else [line(say("Where {}:", case), below=told)]
    sides[False] = [step for step in sides[False] if step not in sides[True]]
    if everywhere and all(sides.values()):
        steps += (*sides[True], line("Elsewhere it fails, for one of these reasons:", below=sides[False]))
    else:
        steps += (*sides[True], *sides[False])
    steps += lemmas(scene, problem, proofs)
    if everywhere and problem.claim.iff is not None:
        steps.append(
            line(
                "Under the assumptions, this is so if and only if",
                spelt(problem, problem.claim.iff),
                how(proofs),
            )
        )
    elif len(rules) > 1 and decision.counterexample is None:
        steps.append(line("These cases leave none out.", below=how(proofs)))
    elif rules and how(proofs):
        steps.append(line("The assumptions imply all that these steps need.", below=how(proofs)))
    else:
        steps += how(proofs)
    return (*dict.fromkeys(steps), *(Step("source", source) for source in teller.sources))


def _is_one_point(when: Node) -> bool:
    parts = conjuncts(when)
    return len(parts) > 1 and all(p.op == "=" and p.args[0].op == "sym" and not p.args[1].free for p in parts)


def _opening(scene: Scene, question: Question, rules: Sequence[Rule]) -> Iterator[Step]:
    """What comes before the theorems: the name of the point, and its linearisation."""
    statement, goal = question.statement, question.statement.meaning
    if statement.aliases:
        yield line(say("Write {} for the equilibrium.", tuple(map(sym, statement.aliases))))
    if isinstance(goal, p.BifurcatesAt):
        scene, goal = replace(scene, known=conj(question.admitted, goal.choices, goal.within)), goal.event
    if isinstance(goal, _LINEARISED):
        stable = question.iff is None and all(r.fact and is_by(r.fact, linearly_stable) for r in rules)
        yield from linearisation(scene, goal.flow, goal.point, stable)
