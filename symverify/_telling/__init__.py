"""From the facts behind a verdict to a proof that a person can read. No verdict depends on it."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from symverify._kernel.algebra.constants import Undefined, Unsettled, is_true
from symverify._kernel.logic.formulas import pinned
from symverify._kernel.verdicts.judge import Point
from symverify._kernel.verdicts.quantify import Grounds, Question, Rule
from symverify._language.tree import TRUE, Node, conj, negate, substitute
from symverify._problem import PosedProblem
from symverify._provers.prover import Prover
from symverify._results import Decision, Step, Verdict, say
from symverify._telling import equilibria, regions  # noqa: F401  (they register their narrators)
from symverify._telling.account import account
from symverify._telling.moves import method_of
from symverify._telling.steps import in_full


class Told(NamedTuple):
    method: str = ""
    proof: tuple[Step, ...] = ()  # in full
    account: tuple[Step, ...] = ()  # as a paper would give it
    notes: tuple[str, ...] = ()


def tell(
    problem: PosedProblem[Prover], question: Question, decision: Decision, grounds: Grounds, briefly: bool
) -> Told:
    """Only with `briefly` is there an account; none if its algebra meets an expression without a value."""
    if not decision.verdict.decided:
        return Told()
    if decision.verdict is Verdict.ILL_POSED and grounds.closing:
        return Told(method_of(*grounds.closing), in_full((), grounds.closing))
    refuted, proofs = decision.verdict is Verdict.REFUTED, []
    if grounds.closing is None:
        named, told = _of_a_point(problem.prover, question, decision, grounds)
    else:
        named = _covering(problem.prover, question, grounds.rules, not refuted)
        proofs = [proof for proof in grounds.closing if proof.methods or not named]
        told = Told(named[-1].by if named else method_of(*proofs), in_full(named, proofs))
    with suppress(ArithmeticError, Undefined, Unsettled):
        return told._replace(account=account(problem, question, decision, named, proofs) if briefly else ())
    return told


def _of_a_point(
    prover: Prover, question: Question, decision: Decision, grounds: Grounds
) -> tuple[list[Rule], Told]:
    statement, iff = question.statement, question.iff
    if (point := decision.counterexample) is None:
        point = {x: value for x, value in (decision.example or {}).items() if x not in statement.over}
        by, holds = say("witness"), True
    else:
        by, holds = say("counterexample"), iff is not None and is_true(substitute(negate(iff), point)) is True
    named = _at(prover, statement.within, grounds.rules, point, holds)
    proof = (*in_full(named, ()), Step(by, "Confirmed at this point in exact or ball arithmetic."))
    proof += (Step("open set", "It fails on all of", grounds.box),) if grounds.box else ()
    against_iff = holds and decision.counterexample is not None
    notes = (say("Here the claim is true although the `iff` condition fails."),) if against_iff else ()
    return named, Told(named[0].by if named else by, proof, (), notes)


def _covering(prover: Prover, question: Question, rules: list[Rule], holds: bool) -> list[Rule]:
    """The theorems that give the claim that truth value everywhere."""
    used = [rule for rule in rules if rule.holds == holds or rule.exact or question.iff is not None]
    named = [rule for rule in [rule for rule in used if rule.when is TRUE][:1] or used if rule.by]
    if len(named) < 2 or (holds and not question.iff):
        return named
    # A reason that never applies would mislead.
    given = conj(question.admitted, question.statement.within)
    return [r for r in named if r.exact or prover.possible(conj(given, r.when)) is not False] or named


def _at(prover: Prover, within: Node, rules: list[Rule], point: Point, holds: bool) -> list[Rule]:
    """The theorem that gives the claim that truth value at the point."""
    named = [rule for rule in rules if rule.holds == holds or rule.exact]
    for rule in named if len(named) > 1 else ():
        when = rule.when if rule.holds == holds else negate(rule.when)
        if prover.possible(conj(pinned(point), within, when)):
            return [rule] if rule.by else []
    return [rule for rule in named[-1:] if rule.by]
