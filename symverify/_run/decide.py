"""The symbolic engine: from a claim to a decision."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial

from symverify import _kinds, _strategies
from symverify._document.claims import Claim
from symverify._document.readings import meaning
from symverify._kernel.verdicts.judge import Point
from symverify._kernel.verdicts.quantify import Searches, conclude
from symverify._kernel.verdicts.rules import Inapplicable
from symverify._language.doubts import Doubt
from symverify._language.errors import quoted
from symverify._language.radicals import root_index
from symverify._language.text import to_text
from symverify._language.tree import ONE, Node, substitute, walk
from symverify._problem import PosedProblem
from symverify._provers.degeneracies import exceptional
from symverify._provers.effort import Effort, OutOfTime
from symverify._provers.prover import Answer, Prover
from symverify._results import Decision, Verdict, say
from symverify._run.mismatch import mismatch
from symverify._telling import tell

TWO_READINGS = "two readings"
_ITALIC_D = re.compile(r"\{\s*d")


def decide(
    claim: Claim, *, seed: int = 0, timeout: float = 20.0, prover: Prover | None = None, account: bool = True
) -> Decision:
    """Only errata and explanations show the `account` of a proof."""
    try:
        return decide_with(claim, prover or Prover(seed, timeout), account)
    except OutOfTime:
        return Decision(Verdict.UNDECIDED, "timeout", say("out of time after {} s", f"{timeout:g}"))


def decide_with(claim: Claim, prover: Prover, account: bool = False) -> Decision:
    """Raises OutOfTime when the prover does. A verdict has to hold under every reading of the claim."""
    if claim.other_readings is not None:
        decision = _decide_reading(claim, prover, account)
        if all(
            _decide_reading(other, prover, False).verdict is decision.verdict
            for other in claim.other_readings
        ):
            return decision
    doubt = claim.doubts[0]
    product, other = map(quoted, _advice(doubt))
    reason = say("{} has two readings: write {} or {}", quoted(doubt.written), product, other)
    return Decision(Verdict.UNDECIDED, TWO_READINGS, reason)


def _decide_reading(claim: Claim, prover: Prover, account: bool) -> Decision:
    if claim.unconfirmed:
        return Decision(
            Verdict.UNDECIDED, reason=say("a guess that has not been confirmed: {}", claim.unconfirmed)
        )
    if claim.scope.functions:
        from symverify._run.unspecified import decide_for_functions

        return decide_for_functions(claim, prover, partial(_decide_plain, account=account))
    return _decide_plain(claim, prover, True, account)


def _decide_plain(claim: Claim, prover: Prover, argue: bool, account: bool) -> Decision:
    """Unless it is to `argue`, it tries no theorem, and so only finds an example."""
    try:
        return _unless_a_root_may_be_odd(claim, _decide(PosedProblem(claim, prover), argue, account))
    except Inapplicable as reason:
        return Decision(Verdict.UNDECIDED, reason=reason.args[0])
    finally:
        prover.session.release()


def _unless_a_root_may_be_odd(claim: Claim, decision: Decision) -> Decision:
    """A root with a symbolic index is taken as a power, which an odd index would define in more places."""
    by_absence = claim.iff or claim.exists or claim.quantifier == "some"
    if decision.verdict in (Verdict.ILL_POSED, Verdict.CONDITIONAL) or (
        decision.verdict is Verdict.REFUTED and by_absence
    ):
        for part in walk(*meaning(claim)):
            if (index := root_index(part)) and index.free:
                reason = say("the index of {} may be odd: define it as a number", quoted(to_text(part)))
                return Decision(Verdict.UNDECIDED, reason=reason)
    return decision


def _decide(problem: PosedProblem, argue: bool, account: bool) -> Decision:
    claim, prover = problem.claim, problem.prover
    question = _kinds.question(problem)
    statement, posing = question.statement, prover.answers

    def ask(formula: Node, *, thorough: bool) -> Answer:
        return prover.decide(formula, Effort.FULL if thorough else Effort.NORMAL)

    def whole(point: Point | None) -> Point | None:
        """With the symbols on which nothing depended, and in the order of their declaration."""
        if point is None:
            return None
        values = {**dict.fromkeys(() if statement.admitted else problem.symbols, ONE), **point}
        values |= {name: substitute(value, values) for name, value in problem.fixed.items()}
        order = [*statement.over, *claim.scope.symbols]
        return {name: values[name] for name in dict.fromkeys((*order, *sorted(values))) if name in values}

    searches = Searches(ask, prover.simplest, exceptional)
    decision, grounds = conclude(question, _strategies.facts(problem, statement) if argue else (), searches)
    prover.records.append((posing, grounds))
    told = tell(problem, question, decision, grounds, account)
    parts = statement.parts if question.iff is None else (("iff", question.iff), *statement.parts)
    return replace(
        decision,
        method=told.method,
        proof=told.proof,
        account=told.account,
        notes=decision.notes + told.notes,
        mismatch=None if decision.counterexample is None else mismatch(parts, decision.counterexample),
        counterexample=whole(decision.counterexample),
        example=whole(decision.example),
        undefined_at=whole(decision.undefined_at),
    )


def _advice(doubt: Doubt) -> tuple[str, str]:
    """How to write each reading."""
    if not doubt.name:
        return _ITALIC_D.sub(r"{d \\cdot ", doubt.written, 1), _ITALIC_D.sub(r"{\\mathrm{d}", doubt.written)
    return f"{doubt.name}*{doubt.argument}", f"define: {{{doubt.name}({doubt.argument}): ...}}"
