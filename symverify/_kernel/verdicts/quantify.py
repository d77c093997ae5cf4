"""Composes facts about a claim with `for`, `iff`, `exists` and `generic`: the only maker of decided
verdicts.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Protocol

from symverify._kernel.calculus.derivatives import missing_conditions
from symverify._kernel.calculus.regions import touches_interior
from symverify._kernel.logic.formulas import defined, none, pinned, some, untrue
from symverify._kernel.verdicts.facts import Fact
from symverify._kernel.verdicts.genericity import has_thin_zeros, is_regular, neighbourhood
from symverify._kernel.verdicts.judge import Example, Impossible, Point
from symverify._kernel.verdicts.rules import Statement
from symverify._language.tree import (
    FALSE,
    TRUE,
    Node,
    compare,
    conj,
    conjuncts,
    disj,
    negate,
    substitute,
    sym,
)
from symverify._language.unspecified import OP
from symverify._results import NOTE_ON_SKIPPING, Decision, Verdict

_MOST_EXCEPTIONS = 8
_NOWHERE_DEFINED = "the claim is nowhere defined"


class Asker(Protocol):
    def __call__(self, formula: Node, *, thorough: bool) -> Example | Impossible | None: ...


class Searches(NamedTuple):
    """What they find is checked here."""

    ask: Asker
    simplest: Callable[[Node], Point | None]
    exceptional: Callable[[Sequence[Node], Statement, Point | None], list[Node]]


@dataclass(frozen=True)
class Question:
    statement: Statement
    admitted: Node
    background: Node = TRUE
    iff: Node | None = None
    for_some: bool = False
    generic: bool = False
    exists: bool = False
    witness: Mapping[str, Node] = field(default_factory=dict)
    substantial: Node = TRUE  # only where this is true can the symbols' values be a counterexample or witness


@dataclass
class Grounds:
    """What a decision rests on. Given these facts and answers alone, `conclude` comes to it again."""

    facts: list[Fact] = field(default_factory=list)
    proofs: dict[Node, Impossible] = field(default_factory=dict)
    points: dict[Node, Point] = field(default_factory=dict)
    exceptions: tuple[Node, ...] = ()  # under `generic`, the functions whose zeros are set aside
    # For readers only:
    rules: list[Rule] = field(default_factory=list)
    closing: Sequence[Impossible] | None = None  # that the rules leave no case out, unless a point decides
    box: Node | None = None  # under `generic`, an open set around the counterexample


def conclude(question: Question, facts: Iterable[Fact], searches: Searches) -> tuple[Decision, Grounds]:
    """`facts` are for or against the statement's meaning, and are drawn only until it is decided."""
    composer = _Composer(question, searches)
    return composer.conclude(facts), composer.grounds


class Rule(NamedTuple):
    """At every admitted point (symbols, and `Statement.over`) where `when` is true, the claim is `holds`."""

    holds: bool
    when: Node
    exact: bool  # and where `when` is false, it is the opposite
    by: str = ""  # the theorem that a proof names; none where `when` is merely the claim's own meaning
    fact: Fact | None = None


class _Composer:
    def __init__(self, question: Question, searches: Searches) -> None:
        self.question, self.statement = question, question.statement
        self.admitted = question.admitted
        self._asker, self._simplest, self._suggested = searches
        self.example: Point | None = None
        self.grounds = Grounds()
        self.rules = self.grounds.rules
        self._vacuous = False  # for all we know
        self.must_select = bool(self.statement.chosen) or (
            self.statement.selects and (question.exists or question.for_some or question.iff is not None)
        )

    def _ask(self, formula: Node, *, thorough: bool) -> Example | Impossible | None:
        answer = self._asker(formula, thorough=thorough)
        return answer if answer and answer.formula is formula else None

    def _keep(self, *answers: Example | Impossible | None) -> None:
        self.grounds.proofs |= {a.formula: a for a in answers if isinstance(a, Impossible)}
        self.grounds.points |= {a.formula: a.point for a in answers if isinstance(a, Example)}

    def _point(self, formula: Node, thorough: bool) -> Point | None:
        """A simple point where the formula is true. Values of unspecified functions make no point."""
        if OP in formula.ops or not isinstance(self._ask(formula, thorough=thorough), Example):
            return None
        self.grounds.points[formula] = point = self._simplest(formula) or {}
        return point

    def _is_substantial(self, point: Point) -> bool:
        if self.question.substantial is TRUE:
            return True
        self._keep(answer := self._ask(substitute(self.question.substantial, point), thorough=True))
        return isinstance(answer, Example)

    def _decisive(self, formula: Node, thorough: bool) -> Point | None:
        """A `_point` that can be a counterexample or a witness."""
        if (point := self._point(formula, thorough)) is None or self._is_substantial(point):
            return point
        other = self._point(conj(formula, self.question.substantial), thorough)
        return other and {name: value for name, value in other.items() if name in point}

    def _rests_on(self, holds: bool) -> None:
        rules = [r for r in self.rules if r.holds == holds or r.exact]
        rules = [r for r in rules if r.when is TRUE and r.holds == holds][:1] or rules
        self.grounds.facts = [r.fact for r in (rules if self.question.iff is None else self.rules) if r.fact]

    def _rules(self, facts: Iterable[Fact]) -> Iterator[Rule]:
        meaning = self.statement.meaning
        if isinstance(meaning, Node):
            yield Rule(True, meaning, exact=True)
        yield from map(self._rule, facts)

    def _rule(self, fact: Fact) -> Rule:
        """Whatever the fact assumes beyond the claim's own assumptions becomes a condition of the rule."""
        statement, meaning = self.statement, self.statement.meaning
        if meaning not in (fact.proposition, ~fact.proposition):
            raise ValueError(f"{fact.theorem.statement.__name__} gave a fact about something else")
        granted = set(conjuncts(conj(self.admitted, statement.within, statement.choices)))
        more, when = (
            conj(*(part for part in conjuncts(substitute(formula, statement.aliases)) if part not in granted))
            for formula in (fact.assumed, fact.when)
        )
        holds, exact = fact.proposition == meaning, fact.exact and more is TRUE
        return Rule(holds, conj(more, when), exact, fact.by if fact.heading.trusted else "", fact)

    def conclude(self, facts: Iterable[Fact]) -> Decision:
        if ill_posed := self._check_meaning():
            return ill_posed
        for rule in self._rules(facts):
            self.rules.append(rule)
            if decision := self._attempt(thorough=rule.exact):
                return decision
        if self.must_select and not self.rules and (decision := self._attempt(thorough=False)):
            return decision
        if self.rules and (decision := self._attempt(thorough=True)):
            return decision
        reason = self.statement.undecided if self.example is not None else "no admitted point could be found"
        return Decision(Verdict.UNDECIDED, reason=reason, example=self.example)

    def _check_meaning(self) -> Decision | None:
        statement = self.statement
        checks = [
            (self.question.background, "the assumptions contradict each other"),
            (self.admitted, "the assumptions contradict each other"),
        ]
        if not self.must_select:
            empty = "`at` never selects an equilibrium" if statement.selects else "the domain is empty"
            checks.append((conj(self.admitted, statement.within), empty))
        if self.question.iff is not None:
            checks.append((conj(checks[-1][0], defined(self.question.iff)), "`iff` is nowhere defined"))
        if not self.must_select:
            checks.append((conj(checks[-1][0], statement.defined), _NOWHERE_DEFINED))
        answers = [self._ask(formula, thorough=True) for formula in (checks[0][0], checks[-1][0])]
        self._keep(*answers)
        if isinstance(answers[0], Example) and isinstance(answers[1], Example):
            self.example = answers[1].point
            return None
        for formula, reason in checks:
            if isinstance(answer := self._ask(formula, thorough=True), Impossible):
                return self._ill_posed(answer, reason)
        if OP in checks[-1][0].ops:  # it is a `Reduction` that exhibits a case
            self.example = {}
        else:
            self._vacuous = not isinstance(answers[0], Example)
        return None

    def _ill_posed(self, proof: Impossible, reason: str) -> Decision:
        self._keep(proof)
        self.grounds.closing = [proof]
        return Decision(Verdict.ILL_POSED, reason=reason)

    def _when(self, holds: bool) -> Node:
        return disj(
            *(
                r.when if r.holds == holds else negate(r.when)
                for r in self.rules
                if r.holds == holds or r.exact
            )
        )

    def _is(self, holds: bool) -> Node:
        """True only at symbol values where the claim, `iff` aside, has that truth value."""
        over, within, chosen = self.statement.over, self.statement.within, self.statement.chosen
        if holds:
            everywhere = none(over, conj(within, untrue(self._when(True))))
            true = (
                conj(some(over, conj(within, self._when(True))), everywhere)
                if self.must_select
                else everywhere
            )
            return some(chosen, conj(self.statement.choices, true)) if chosen else true
        if self.must_select and self._when(False) is TRUE:  # whether or not anything is selected
            return TRUE
        false = disj(
            some(over, conj(within, self._when(False))), none(over, within) if self.must_select else FALSE
        )
        return none(chosen, conj(self.statement.choices, untrue(false))) if chosen else false

    def _sides(self) -> list[tuple[Node, bool]]:
        """Where the claim is to be true, and where it is to be false."""
        iff = self.question.iff
        return [(TRUE, True)] if iff is None else [(iff, True), (negate(iff), False)]

    def _gaps(self) -> Iterator[Node]:
        """Formulas of which one is true wherever the rules so far do not show the claim."""
        statement = self.statement
        for side, holds in self._sides():
            if holds and not statement.chosen:
                if self.must_select:
                    yield conj(side, none(statement.over, statement.within))
                yield conj(side, statement.within, untrue(self._when(True)))
            else:
                yield conj(side, untrue(self._is(holds)))
        if self.question.iff is not None:
            yield untrue(defined(self.question.iff))

    def _failures(self) -> Iterator[Node]:
        """Formulas that are true only where the claim fails."""
        statement = self.statement
        for side, holds in self._sides():
            if holds and not statement.chosen:
                yield conj(side, statement.within, self._when(False))
                if self.must_select:
                    yield conj(side, none(statement.over, statement.within))
            else:
                yield conj(side, self._is(not holds))

    def _attempt(self, thorough: bool) -> Decision | None:
        if self._vacuous:
            return None
        if self.question.for_some:
            return self._for_some(thorough)
        if self.question.generic:
            return self._generic(thorough)
        return self._prove(thorough) or self._refute(thorough) or self._conditional(thorough)

    def _close(self, gaps: Iterator[Node], given: Node, thorough: bool) -> list[Impossible] | None:
        proofs = []
        for gap in gaps:
            if not isinstance(answer := self._ask(conj(given, gap), thorough=thorough), Impossible):
                return None
            proofs.append(answer)
        self._keep(*proofs)
        return proofs

    def _prove(self, thorough: bool) -> Decision | None:
        if self.example is None or self._when(True) is FALSE and self.question.iff is None:
            return None
        proofs = self._close(self._gaps(), self.admitted, thorough)
        return None if proofs is None else self._proved(proofs)

    def _proved(self, proofs: list[Impossible], holds: bool = True) -> Decision:
        self._rests_on(holds)
        self.grounds.closing = proofs
        notes = (NOTE_ON_SKIPPING,) if self.statement.selects and not self.must_select else ()
        verdict = Verdict.PROVED if holds else Verdict.REFUTED
        return Decision(verdict, example=self.example, notes=notes)

    def _refute(self, thorough: bool) -> Decision | None:
        for failure in self._failures():
            if (point := self._decisive(conj(self.admitted, failure), thorough)) is not None:
                return self._refuted(point)
        return None

    def _refuted(self, point: Point) -> Decision:
        self._rests_on(False)
        return Decision(Verdict.REFUTED, counterexample=point, example=self.example)

    def _conditional(self, thorough: bool) -> Decision | None:
        iff, statement = self.question.iff, self.statement
        exists = conj(statement.defined, TRUE if iff is None else defined(iff))
        if exists is TRUE or self.example is None or statement.chosen or self._when(True) is FALSE:
            return None
        hole = conj(self.admitted, statement.within, untrue(exists))
        if not isinstance(self._ask(hole, thorough=thorough), Example):
            return None
        if iff is None:
            gaps = (conj(gap, exists) if gap.free >= set(statement.over) else gap for gap in self._gaps())
            proofs = self._close(gaps, self.admitted, thorough)
        else:
            everywhere = none(statement.over, conj(statement.within, untrue(statement.defined)))
            proofs = self._close(self._gaps(), conj(self.admitted, defined(iff), everywhere), thorough)
        if proofs is None:
            return None
        given = conj(self.admitted, statement.within)
        unchecked = self.must_select and iff is None
        if unchecked and isinstance(answer := self._ask(conj(given, exists), thorough=True), Impossible):
            self._point(hole, thorough)
            self._rests_on(True)
            return self._ill_posed(answer, _NOWHERE_DEFINED)
        lacking = [
            condition
            for condition in missing_conditions(exists)
            if isinstance(self._ask(conj(given, negate(condition)), thorough=False), Example)
        ]
        return replace(
            self._proved(proofs),
            verdict=Verdict.CONDITIONAL,
            undefined_at=self._point(hole, thorough),
            conditions=tuple(lacking),
        )

    def _for_some(self, thorough: bool) -> Decision | None:
        true = conj(self.admitted, self._is(True))
        hint = pinned(self.question.witness)
        for formula in dict.fromkeys((conj(true, hint), true)) if self._when(True) is not FALSE else ():
            if (point := self._decisive(formula, thorough)) is not None:
                self._rests_on(True)
                return Decision(Verdict.PROVED, example=point)
        if self.example is None or (self._when(False) is FALSE and not self.must_select):
            return None
        # Where it is undefined the claim is not true either.
        hole = some(self.statement.over, conj(self.statement.within, untrue(self.statement.defined)))
        not_true = self._is(False) if self.statement.chosen else disj(self._is(False), hole)
        proofs = self._close(iter([untrue(not_true)]), self.admitted, thorough)
        return None if proofs is None else self._proved(proofs, holds=False)

    def _generic(self, thorough: bool) -> Decision | None:
        """Sets aside, one polynomial at a time, the places where the claim is seen to fail or is in doubt."""
        sources = (self.question.iff or TRUE, self.statement.within, *(rule.when for rule in self.rules))
        conditions: tuple[Node, ...] = ()
        while self.example is not None and len(conditions) <= _MOST_EXCEPTIONS:
            given = conj(self.admitted, *conditions)
            allowed = not conditions or self._is_regular()
            if allowed and (proofs := self._close(self._gaps(), given, thorough)) is not None:
                self.grounds.exceptions = tuple(condition.args[0] for condition in conditions)
                return replace(self._proved(proofs), conditions=conditions)
            answers = (self._ask(conj(given, f), thorough=False) for f in (*self._failures(), *self._gaps()))
            point = next((answer.point for answer in answers if isinstance(answer, Example)), None)
            suspects = self._generic_conditions(sources, point)
            more = tuple(condition for condition in suspects if condition not in conditions)
            if not more:
                break
            conditions += more[:1] if point else more[: _MOST_EXCEPTIONS - len(conditions) or 1]
        away = self._generic_conditions(sources, None)[: 2 * _MOST_EXCEPTIONS]
        given = conj(self.admitted, *conditions, *away)
        refuted = self._refute_on_open_set(given, thorough) or self._refute_on_open_set(self.admitted, False)
        if refuted or self.statement.defined is TRUE:
            return refuted
        hole = conj(self.statement.within, untrue(self.statement.defined))
        return self._conditional(thorough) if self._open_set(hole, given, thorough) else None

    def _generic_conditions(self, sources: Sequence[Node], point: Point | None) -> list[Node]:
        """Each fails only on a nowhere dense set of the symbols."""
        inner = {*self.statement.over, *self.statement.chosen}
        found = self._suggested(sources, self.statement, point)
        return [compare(g, "!=") for g in found if g.free.isdisjoint(inner) and has_thin_zeros(g)]

    def _is_regular(self) -> bool:
        """Every admitted point is a limit of interior ones."""
        if is_regular(self.admitted):
            return True
        apart = untrue(touches_interior(self.admitted, sorted(self.admitted.free)))
        return self._close(iter([apart]), self.admitted, False) is not None

    def _refute_on_open_set(self, given: Node, thorough: bool) -> Decision | None:
        for failure in self._failures():
            if found := self._open_set(failure, given, thorough):
                point, self.grounds.box = found
                return self._refuted(point)
        return None

    def _open_set(self, event: Node, given: Node, thorough: bool) -> tuple[Point, Node] | None:
        """An example, and an open box of symbol values around it on all of which the event occurs."""
        inner = {*self.statement.over, *self.statement.chosen}
        names = sorted((self.admitted.free | event.free) - inner)
        for _ in range(2):  # the simplest example often lies on the edge of the event
            if (point := self._point(conj(given, event), thorough)) is None or not self._is_substantial(
                point
            ):
                break
            self.grounds.points[conj(self.admitted, event)] = point
            for box in neighbourhood({name: point[name] for name in names}):
                if self._close(iter([none(inner, event)]), conj(self.admitted, box), False) is not None:
                    return point, box
            given, thorough = conj(given, *(compare(sym(x), "!=", point[x]) for x in names)), False
        return None
