"""From facts and answers to the applications and evidence of a certificate."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from symverify._certify.hints import LiveHints
from symverify._certify.inferences import AtPoint, Bearings, Guided
from symverify._document.instances import Reduction
from symverify._kernel.audit import BeyondAudit
from symverify._kernel.verdicts.facts import Fact, Replies
from symverify._kernel.verdicts.judge import Example, Impossible, Point
from symverify._kernel.verdicts.quantify import Grounds
from symverify._language.tree import Node
from symverify._provers.effort import OutOfTime
from symverify._provers.prover import Prover
from symverify._recheck.certificate import Applied, Argued, Calculated, Exhibited, Reduced, Replied, Support
from symverify._recheck.files import class_name, mapped, seal
from symverify._recheck.polynomials import Invalid
from symverify._recheck.replay import Ledger, cited
from symverify._recheck.rules import Refutation

_FUNCTIONS = frozenset(("sqrt", "exp", "sin", "cos", "tan", "atan", "abs", "root", "pi", "e", "none"))


class _Unwritable(Exception):
    """A witness is no plain data; a ball, say."""


class _LiveResult(Calculated):
    def failed(self, error: Invalid, seal: str) -> None:
        self.seal = seal


class _LiveSupport(Support):
    tick: Callable[[], None]

    def calculated(self, index: int, work: Callable[[], Any]) -> Calculated:
        try:
            self.results.append(_LiveResult(work(), LiveHints(self.tick)))
        except OutOfTime:
            raise
        except Exception as error:  # which the statement may catch, but a certificate cannot hold
            raise BeyondAudit from error
        return self.results[index]


class _LiveApplication(Applied):
    fact: Fact[Any]

    def beyond_audit(self) -> None:
        fact = self.fact
        self.witnesses, self.named, self.evidence = (), {}, Support()
        self.taken = (fact.proposition, fact.when, fact.exact, fact.lemmas, tuple(sorted(cited(fact))))
        self.seal = seal((self.theorem, self.known, self.taken))


class Maker:
    def __init__(self, prover: Prover) -> None:
        self._prover = prover
        self._refutations: dict[Node, Refutation] = {}
        self._lemmas: dict[Node, tuple[Any, ...]] = {}
        self._applied: dict[int, Applied] = {}
        self._evidence: list[Support] = []

    def reading(self, first: Any, second: Any) -> Argued | Reduced:
        """Of a reduction and the records of its claims, or else of one record."""
        if isinstance(first, Reduction):
            return Reduced(first, tuple(self._argued(*record) for record in second))
        return self._argued(first, second)

    def _argued(self, posing: Mapping[Node, Example | Impossible], grounds: Grounds) -> Argued:
        """From the answers that its kind was given, and the grounds of its decision."""
        proofs = {f: answer for f, answer in posing.items() if isinstance(answer, Impossible)}
        points = {f: answer.point for f, answer in posing.items() if isinstance(answer, Example)}
        facts = tuple(map(self._application, grounds.facts))
        return Argued(
            facts, self._of(proofs, points), self._of(grounds.proofs, grounds.points), grounds.exceptions
        )

    def prune(self, ledger: Ledger) -> None:
        """Drops what the engine did not ask for."""
        for evidence in self._evidence:
            evidence.refutations = {f: r for f, r in evidence.refutations.items() if f in ledger.refuted}
            evidence.lemmas = {f: kept for f, kept in evidence.lemmas.items() if f in evidence.refutations}
            evidence.points = {f: shown for f, shown in evidence.points.items() if f in ledger.points}

    def _hints(self, formula: Node, *values: Node) -> LiveHints:
        """With room for its generators: if that runs out, the work starts again."""
        ops = formula.ops.union(*(value.ops for value in values))
        return LiveHints(self._prover.check_time, 18 if "log" in ops else 6 if ops & _FUNCTIONS else 0)

    def _of(self, proofs: Mapping[Node, Impossible], points: Mapping[Node, Point]) -> Support:
        evidence = _LiveSupport()
        evidence.tick = self._prover.check_time
        for formula, proof in proofs.items():
            if formula not in self._refutations:
                part = proof.weaker or formula
                inference = Guided(Bearings(self._prover), proof.system, proof.certificate, opening=part)
                self._refutations[formula] = Refutation(
                    self._hints(part), inference, proof.weaker, proof.names
                )
                self._lemmas[formula] = proof.lemmas
            evidence.refutations[formula] = self._refutations[formula]
            if self._lemmas[formula]:
                evidence.lemmas[formula] = self._lemmas[formula]
        for formula, point in points.items():
            refutation = Refutation(
                self._hints(formula, *point.values()), AtPoint(Bearings(self._prover), formula, point)
            )
            evidence.points[formula] = Exhibited(dict(point), refutation)
        self._evidence.append(evidence)
        return evidence

    def _application(self, fact: Fact[Any]) -> Applied:
        if id(fact) not in self._applied:
            statement, used = fact.theorem.statement, fact.application
            name = f"{statement.__module__.removeprefix('symverify._theorems.')}.{statement.__name__}"
            applied = self._applied[id(fact)] = _LiveApplication(name, used.flow, fact.assumed)
            applied.fact = fact
            try:
                applied.witnesses, applied.named = self._frozen((used.witnesses, used.named))
                applied.evidence = self._of(used.proofs, {})
            except _Unwritable:
                applied.beyond_audit()
        return self._applied[id(fact)]

    def _frozen(self, value: Any) -> Any:
        if value is None or isinstance(value, Node | str | int | float | Fraction):
            return value
        if isinstance(value, Fact):
            self._frozen(value.proposition)
            return self._application(value)
        if isinstance(value, Replies):
            return Replied(self._frozen(tuple(value.given)))
        if isinstance(value, type) and class_name(value):
            return value
        if isinstance(value, Mapping) or type(value) in (tuple, list, frozenset) or class_name(type(value)):
            return mapped(value, self._frozen)
        raise _Unwritable
