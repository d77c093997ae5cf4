"""Decides a claim again, from the claim as written and a certificate, with sympy for all the algebra."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache, lru_cache
from importlib import import_module
from typing import Any, TypeVar, cast

from symverify import _kinds
from symverify._document.claims import Claim
from symverify._document.instances import engine_functions
from symverify._kernel.audit import AUDITOR, Auditor, BeyondAudit
from symverify._kernel.calculus.unspecified import FunctionLemma, abstraction
from symverify._kernel.logic.formulas import normal_form
from symverify._kernel.verdicts.facts import THEOREMS, Fact, Theorem, on_trust
from symverify._kernel.verdicts.judge import Example, Impossible, Point
from symverify._kernel.verdicts.quantify import Searches, conclude
from symverify._language.tree import ZERO, Node, size, substitute, walk
from symverify._language.unspecified import OP, arguments_of, name_of
from symverify._problem import PosedProblem
from symverify._recheck.calculations import CHECKS, formal, hiding
from symverify._recheck.certificate import Applied, Argued, Reduced, Replied, Support
from symverify._recheck.files import class_name, mapped, seal, trees_of
from symverify._recheck.polynomials import Again, Contradicted, Invalid, demand
from symverify._recheck.rules import Refutation, against, refute
from symverify._recheck.witnesses import are_as_declared, is_result_of, is_well_formed
from symverify._results import Verdict

T = TypeVar("T")
_ATTEMPTS, _LONG = 12, 100
# The results that say nothing, and so need no check.
_SILENT = dict.fromkeys(("total_degree", "coefficient_of", "is_true")) | {
    "in_ideal": False,
    "never_negative": False,
}
# What a check raises if its data are of another shape than it expects.
MISFITS = (ArithmeticError, AttributeError, ImportError, LookupError, RecursionError, TypeError, ValueError)


@dataclass
class Ledger:
    """What a replay has checked, and what it has taken as given."""

    trusted: set[str] = field(default_factory=set)
    scripts: list[str] = field(default_factory=list)
    refuted: dict[Node, Refutation] = field(default_factory=dict)
    plain: dict[Node, Node] = field(default_factory=dict)  # refuted in place of formulas with functions
    points: dict[Node, tuple[Point, Node]] = field(default_factory=dict)  # with the formula that was refuted
    derivatives: dict[tuple[Node, str], Node] = field(default_factory=dict)
    calculations: list[tuple[Any, ...]] = field(default_factory=list)
    facts: dict[int, Fact[Any]] = field(default_factory=dict)

    def refute(self, formula: Node, refutation: Refutation) -> None:
        if formula not in self.refuted or self.refuted[formula] is not refutation:
            algebra = _patiently(lambda: refute(self.plain.get(formula, formula), refutation))
            self.refuted[formula] = refutation
            self.trusted |= algebra.trusted
            self.scripts += algebra.scripts

    def derivative(self, slope: Any, f: Node, x: str) -> Node:
        if _is_derivative(slope, f, x):
            self.derivatives[f, x] = slope
        else:
            self.trusted.add("arb")
        return slope


def replay(claim: Claim, verdict: Verdict, readings: Sequence[Any]) -> Ledger:
    """Raises Invalid unless every reading of the claim has that verdict."""
    ledger = Ledger()
    try:
        demand(verdict.decided and claim.other_readings is not None and not claim.unconfirmed, "no verdict")
        for reading, argued in zip((claim, *(claim.other_readings or ())), readings, strict=True):
            for part, wanted, evidence in _parts(reading, verdict, argued):
                demand(_verdict(part, evidence, ledger) is wanted, "the evidence does not give the verdict")
    except (*MISFITS, BeyondAudit, _kinds.Inapplicable) as error:
        raise Invalid(f"the evidence does not fit ({type(error).__name__}: {str(error)[:200]})") from error
    return ledger


def _parts(claim: Claim, verdict: Verdict, argued: Any) -> list[tuple[Claim, Verdict, Argued]]:
    if not claim.scope.functions:
        return [(claim, verdict, argued)]
    demand(isinstance(argued, Reduced), "no reduction")
    claims = argued.reduction.claims(claim, verdict)
    demand(claims, "the functions that are named do not fit")
    # A value that told of a wider domain than its function has would let a lemma cross a singularity.
    engine = engine_functions(claim, argued.reduction.factored).values()
    domains = {name_of(v): v for v in walk(*engine) if v.op == OP}
    for value in (v for v in walk(*trees_of(argued)) if v.op == OP):
        own = domains[name_of(value)]
        there = {s.name: a for s, a in zip(arguments_of(own), arguments_of(value), strict=True)}
        demand(value.args[-2] is substitute(own.args[-2], there), "a function has another domain")
    return [(*part, evidence) for part, evidence in zip(claims, argued.parts, strict=True)]


def _verdict(claim: Claim, argued: Argued, ledger: Ledger) -> Verdict:
    with _audited(desk := _Desk(argued.posing, ledger)):
        question = _kinds.question(PosedProblem(claim, desk))
    facts = [_fact(applied, ledger) for applied in argued.facts]
    with _audited(desk := _Desk(argued.evidence, ledger)):
        searches = Searches(desk.ask, desk.point, lambda *_: list(argued.exceptions))
        return conclude(question, facts, searches)[0].verdict


@contextmanager
def _audited(auditor: Auditor | None) -> Iterator[None]:
    token = AUDITOR.set(auditor)
    try:
        yield
    finally:
        AUDITOR.reset(token)


def _patiently(work: Callable[[], T]) -> T:
    """Hints that are in the making may change, and the work has then to be done again."""
    for _ in range(_ATTEMPTS):
        try:
            with _audited(None):
                return work()
        except Again:
            continue
    raise Invalid("the hints do not settle")


class _Desk:
    """Where a statement asks. Every answer comes from the evidence, and is checked first."""

    flow: Any
    known: Node

    def __init__(self, evidence: Support, ledger: Ledger) -> None:
        self._evidence, self._ledger, self._asked = evidence, ledger, 0
        self.memory: dict[object, Any] = {}
        self._results: dict[object, Any] = {}

    def tick(self) -> None:
        pass

    def ask(self, formula: Node, main: bool = False, **_: bool) -> Example | Impossible | None:
        if refutation := self._evidence.refutations.get(formula):
            if OP in formula.ops:
                self._ledger.plain[formula] = self._plain(formula)
            self._ledger.refute(formula, refutation)
            return Impossible(formula, None, None)  # type: ignore[arg-type]
        point = self.point(formula)
        return None if point is None else Example(formula, point)

    def _plain(self, formula: Node) -> Node:
        """Without unspecified functions, and true somewhere if the formula is."""
        lemmas, taken = self._evidence.lemmas.get(formula, ()), set(formula.free)
        demand(all(isinstance(lemma, FunctionLemma) for lemma in lemmas), "not a lemma")
        return abstraction(normal_form(formula, taken), lemmas, taken, lambda _: None)

    def point(self, formula: Node) -> Point | None:
        if OP in formula.ops or not (shown := self._evidence.points.get(formula)):
            return None
        point, opposite = against(formula, shown.point)
        self._ledger.refute(opposite, shown.refutation)
        self._ledger.points[formula] = point, opposite
        return point

    def result(self, function: Callable[..., T], given: tuple[Any, ...], named: Mapping[str, Any]) -> T:
        name = function.__name__
        if name == "formal":
            return cast(T, self._ledger.derivative(function(*given), *given))
        if (key := _hashable((name, given, named))) not in self._results:
            self._results[key] = self._checked(function, given, named)
        return self._results[key]

    def _checked(self, function: Callable[..., Any], given: tuple[Any, ...], named: Mapping[str, Any]) -> Any:
        with _audited(None):
            entry = self._evidence.calculated(self._asked, lambda: function(*given, **named))
        self._asked += 1
        name, result = function.__name__, entry.result
        silent = given[0] if name in ("tidy", "simplified") else _SILENT.get(name, entry)
        if not entry.seal and result is not silent:
            try:
                demand(is_result_of(function, result), "it has the wrong type")
                _patiently(lambda: CHECKS[name](entry.hints, result, *given, **named))
                self._ledger.calculations.append((name, entry.hints, result, given, named))
            except Contradicted:
                raise
            except (Invalid, *MISFITS) as error:
                entry.failed(
                    Invalid(f"`{name}` is not confirmed: {error}"), seal((name, result, given, named))
                )
        if entry.seal:
            demand(entry.seal == seal((name, result, given, named)), f"`{name}` was about something else")
            self._ledger.trusted.add("arb")
        return result


def _hashable(value: Any) -> Any:
    if isinstance(value, dict | set):
        return frozenset(map(_hashable, value.items() if isinstance(value, dict) else value))
    return tuple(map(_hashable, value)) if isinstance(value, tuple | list) else value


@lru_cache(maxsize=20_000)
def _is_derivative(slope: Node, f: Node, x: str) -> bool:
    """False where sympy cannot tell, as under an integral."""
    if x in f.free and size(f) > _LONG:  # its constant quotients need seldom be put over one denominator
        with suppress(Invalid, *MISFITS):
            short = hiding([part for part in walk(f) if part.op == "div" and x not in part.free], slope, f)
            formal(short[0], short[1], x)
            return True
    try:
        if x in f.free or slope is not ZERO:
            formal(slope, f, x)
    except Contradicted:
        raise
    except (Invalid, *MISFITS):
        return False
    return True


@cache
def _theorem(name: str) -> tuple[Theorem, Callable[..., Any]]:
    module, _, own = name.rpartition(".")
    demand(all(part.isidentifier() for part in name.split(".")), "there is no such theorem")
    apply = getattr(import_module(f"symverify._theorems.{module}"), own)
    return [stated for stated in THEOREMS if stated.statement is apply.__wrapped__][0], apply


def _fact(applied: Applied, ledger: Ledger) -> Fact[Any]:
    if id(applied) not in ledger.facts:
        stated, apply = _theorem(applied.theorem)
        desk = _Desk(applied.evidence, ledger)
        desk.flow, desk.known = applied.flow, applied.known
        try:
            if not applied.taken:
                desk.flow, witnesses, named = _thawed((desk.flow, applied.witnesses, applied.named), ledger)
                typed = are_as_declared(stated.statement, witnesses, named)
                demand(typed, f"a witness of `{applied.theorem}` has the wrong type")
                with _audited(desk):
                    fact = apply(desk, *witnesses, **named)
                demand(fact, f"a hypothesis of `{applied.theorem}` is not met")
                ledger.trusted |= cited(fact)
        except BeyondAudit:
            applied.beyond_audit()
        if applied.taken:
            demand(applied.seal == seal((applied.theorem, applied.known, applied.taken)), "a seal is broken")
            conclusion, *conditions, names = _thawed(applied.taken, ledger)
            with _audited(desk):
                fact = on_trust(stated, conclusion, applied.known, *conditions)
            ledger.trusted |= {"arb", *map(str, names)}
        ledger.facts[id(applied)] = fact
    return ledger.facts[id(applied)]


def cited(fact: Fact[Any]) -> set[str]:
    """The names of the theorems that it rests on."""
    facts = [fact]
    for used in facts:
        facts += {met.evidence for met in used.hypotheses if isinstance(met.evidence, Fact)} - {*facts}
    return {used.theorem.name for used in facts if used.theorem.cited and used.theorem.name}


def _thawed(value: Any, ledger: Ledger) -> Any:
    """A witness as its theorem takes it. Each object is new, so that it remembers no calculation."""
    if isinstance(value, Applied):
        return _fact(value, ledger)
    if isinstance(value, Replied):
        replies = list(reversed(_thawed(value.replies, ledger)))
        return lambda *_: replies.pop()
    made = mapped(value, lambda part: _thawed(part, ledger))
    demand(not class_name(type(made)) or is_well_formed(made), "a witness is ill-formed")
    return made
