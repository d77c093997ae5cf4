"""Facts, and the only way to make one: a theorem whose hypotheses have all been checked.

Python cannot seal a constructor; `tests/soundness/test_layers.py` checks that nobody else calls it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from functools import wraps
from typing import Any, Concatenate, Generic, ParamSpec, Protocol, TypeVar, cast, final

from symverify._kernel.algebra.constants import Undefined, Unsettled
from symverify._kernel.audit import AUDITOR
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.verdicts.judge import Example, Impossible
from symverify._language.tree import FALSE, TRUE, Node, conj, conjuncts, fresh, substitute, sym
from symverify._language.unspecified import OP
from symverify._results import Step

_SEAL = object()
_HOME = "symverify._theorems."


@dataclass(frozen=True)
class Proposition:
    """Something that is true or false of a model at each value of the symbols. `~p` is its negation."""

    flow: Flow

    def __invert__(self) -> Proposition:
        return self.denied if isinstance(self, Not) else Not(self.flow, self)


@dataclass(frozen=True)
class Not(Proposition):
    denied: Proposition


P = TypeVar("P", bound=Proposition)
Shown = TypeVar("Shown", bound=Proposition, covariant=True)
T = TypeVar("T")
Witnesses = ParamSpec("Witnesses")


class Setting(Protocol):
    """Where a theorem is applied. It needs no trust: what it assumes goes into the fact."""

    @property
    def flow(self) -> Flow: ...

    @property
    def known(self) -> Node: ...

    def ask(self, formula: Node, main: bool) -> Example | Impossible | None:
        """Is the formula true anywhere? A `main` hypothesis is worth more effort than a side condition."""

    def tick(self) -> None:
        """Long calculations call it; it raises when the time is up."""


@dataclass(frozen=True)
class Theorem:
    statement: Callable[..., Proposition]
    name: str  # empty for a mere deduction, which goes by the name of its last premise
    source: str
    local: bool
    cited: bool
    about: type


THEOREMS: list[Theorem] = []  # those that have been imported


@dataclass(frozen=True)
class Checked:
    """A hypothesis that was met, with its evidence."""

    name: str
    evidence: Impossible | Fact[Any]
    goal: Node | None = None
    says: str | None = None
    earlier: bool = False


@dataclass(frozen=True, eq=False)
class Application:
    """All that it takes to apply a theorem once more, with the same outcome."""

    flow: Flow
    witnesses: tuple[object, ...]
    named: Mapping[str, object]
    proofs: dict[Node, Impossible] = field(default_factory=dict)


class Replies:
    """A witness that is a function, and what it has returned."""

    def __init__(self, function: Callable[..., object]) -> None:
        self._function = function
        self.given: list[object] = []

    def __call__(self, *arguments: object) -> object:
        self.given.append(reply := self._function(*arguments))
        return reply


def _noted(witness: object) -> object:
    return Replies(witness) if callable(witness) and not isinstance(witness, type) else witness


@final
@dataclass(frozen=True, eq=False)
class Fact(Generic[Shown]):
    """The proposition is true wherever `assumed` and `when` are. If `exact`, it is false where `when` is."""

    proposition: Shown
    assumed: Node
    when: Node
    exact: bool
    theorem: Theorem
    application: Application
    hypotheses: tuple[Checked, ...]
    heading: Step
    lemmas: frozenset[Node]  # formulas that were proved on the way, wherever `assumed` and `when` are true
    seal: object

    def __post_init__(self) -> None:
        if self.seal is not _SEAL:
            raise TypeError("only a theorem makes a fact")
        object.__setattr__(self, "seal", None)  # so that a copy with other contents is refused

    @property
    def by(self) -> str:
        return self.heading.by

    @property
    def witnesses(self) -> tuple[object, ...]:
        return (*self.application.witnesses, *self.application.named.values())


class Unmet(Exception):
    """A hypothesis could not be shown, so the theorem does not apply."""


Premise = Fact[Any] | Callable[[Any], Fact[Any] | None] | None  # a function is given what is wanted


class Hypotheses:
    """What a theorem's statement calls `suppose`. A lemma may be applied in it, as in any setting."""

    def __init__(self, theorem: Theorem, setting: Setting, application: Application) -> None:
        self.theorem, self.flow = theorem, setting.flow
        self._setting, self._application = setting, application
        self._assumed = setting.known
        self._usable = self._about_symbols(self._assumed)
        self._when = TRUE
        self._exactly: Node | None = None
        self._checked: list[Checked] = []
        self._notes: list[Step] = []
        self._heading: tuple[str, str, Node | None] = (theorem.name, "", None)
        self._names: set[str] = set()
        self._lemmas: set[Node] = set()

    def _about_symbols(self, formula: Node) -> Node:
        """Unless the theorem is local, its hypotheses range over all states, so none may be singled out."""
        if self.theorem.local or not self.flow.moves(formula):
            return formula
        return conj(*(part for part in conjuncts(formula) if not self.flow.moves(part)))

    @property
    def known(self) -> Node:
        return conj(self._usable, self._about_symbols(self._when))

    def ask(self, formula: Node, main: bool) -> Example | Impossible | None:
        if isinstance(answer := self._setting.ask(formula, main), Impossible):
            self._application.proofs[formula] = answer
        return answer

    def tick(self) -> None:
        self._setting.tick()

    def __call__(self, name: str, claim: Node | bool, on: Node = TRUE, says: str | None = None) -> None:
        """The formula is true wherever `on` is. With `says`, even an empty one, it is a main hypothesis."""
        if not (self._proves(name, claim, on, says) if isinstance(claim, Node) else claim is True):
            raise Unmet(name)

    def knows(self, goal: Node, on: Node = TRUE, says: str | None = None) -> bool:
        """A hypothesis that the theorem can do without; False only means that it was not shown."""
        return self._proves("", goal, on, says)

    def _proves(self, name: str, goal: Node, on: Node, says: str | None) -> bool:
        given = conj(self.known, on)
        if goal is TRUE or given is FALSE or set(conjuncts(goal)) <= self._lemmas.union(conjuncts(given)):
            return True
        answer = self.ask(formula := conj(given, untrue(goal)), says is not None)
        if not (isinstance(answer, Impossible) and answer.formula is formula):
            return False
        self._checked.append(Checked(name, answer, goal, says or None))
        return True

    def provided(self, name: str, condition: Node) -> None:
        """A hypothesis that is left open: the fact holds only where it is true."""
        known = set(conjuncts(self._assumed))
        self._when = conj(self._when, *(part for part in conjuncts(condition) if part not in known))
        if self._when is FALSE:
            raise Unmet(name)

    def wherever(self, name: str, *conditions: Node) -> None:
        """As `provided`, but the parts that follow from what is known are proved, and not left open."""
        for part in conjuncts(conj(*conditions)):
            count = len(self._checked)
            if not self._proves(name, part, TRUE, None):
                self.provided(name, part)
                continue
            self._lemmas.add(part)
            if len(self._checked) > count and part.free and len(set(part.args)) > 1:  # worth telling
                self._checked[-1] = replace(self._checked[-1], says="")

    def exactly(self, name: str, condition: Node) -> None:
        """As `provided`; and where the condition is false, so is the conclusion."""
        self._exactly = conj(*(c for c in conjuncts(condition) if c not in conjuncts(self._assumed)))
        self._when = conj(self._when, self._exactly)

    def fact(
        self,
        name: str,
        premise: Premise,
        wanted: P | type[P],
        *,
        under: Node = TRUE,
        earlier: bool = False,
        shown: Node = TRUE,
    ) -> P:
        """A hypothesis that is the conclusion of another theorem: that one, or one of that type on this flow.

        Its assumptions become ours, but for those `under` which it is wanted. An `earlier` one is told first.
        """
        fact = premise(wanted) if callable(premise) else premise
        if not isinstance(fact, Fact):
            raise Unmet(name)
        found = fact.proposition
        if not (type(found) is wanted and found.flow == self.flow or found == wanted):
            raise Unmet(name)
        granted = set(conjuncts(under))
        self.provided(name, conj(*(c for c in conjuncts(conj(fact.assumed, fact.when)) if c not in granted)))
        self._checked.append(Checked(name, fact, None if shown is TRUE else shown, earlier=earlier))
        if self.theorem.local and under is TRUE:
            self._lemmas |= fact.lemmas
        return cast(P, found)

    def same(
        self, name: str, fact: Fact[Any], inner: Proposition, outer: Proposition, *, under: Node = TRUE
    ) -> Proposition:
        """The two propositions are equivalent, so that a fact for or against one settles the other."""
        holds = fact.proposition == inner
        self.fact(name, fact, inner if holds else ~inner, under=conj(under, fact.when))
        (self.exactly if fact.exact else self.provided)(name, fact.when)
        return outer if holds else ~outer

    def fresh(self, stem: str) -> Node:
        """A symbol that nothing in this application uses."""
        taken = self._names.union(self.flow.variables, self._assumed.free, self._when.free)
        leaves = _leaves((self.flow, self._application.witnesses, self._application.named))
        taken.update(*(leaf.free if isinstance(leaf, Node) else {leaf} for leaf in leaves))
        self._names.add(name := fresh(stem, taken))
        return sym(name)

    def note(self, by: str, says: str, formula: Node | None = None) -> None:
        """A remark among the hypotheses of the printed proof."""
        self._notes.append(Step(by, says, formula))

    def so(self, conclusion: P, says: str = "", formula: Node | None = None, *, by: str = "") -> P:
        """The conclusion, with what the printed proof says of it."""
        self._heading = (by or self.theorem.name, says, formula)
        return conclusion

    def _concluded(self, proposition: P) -> Fact[P]:
        by, says, formula = self._heading
        premises = [met.evidence for met in self._checked if isinstance(met.evidence, Fact)]
        last = next((fact.heading for fact in reversed(premises) if fact.by), Step("", trusted=True))
        trusted = self.theorem.cited and (bool(by) or last.trusted)
        heading = Step(by or last.by, says, formula, tuple(self._notes), trusted)
        exact, checked = self._exactly is self._when, tuple(self._checked)
        return Fact(
            proposition,
            self._assumed,
            self._when,
            exact,
            self.theorem,
            self._application,
            checked,
            heading,
            frozenset(self._lemmas),
            _SEAL,
        )


def theorem(
    name: str = "",
    source: str = "",
    *,
    local: bool = False,
    cited: bool = True,
    about: type = Flow,
    smooth: bool = False,
) -> Callable[
    [Callable[Concatenate[Hypotheses, Any, Witnesses], P]],
    Callable[Concatenate[Setting, Witnesses], Fact[P] | None],
]:
    """Turns `statement(suppose, flow, *witnesses)` into `apply(setting, *witnesses)`, which gives a fact or
    None.

    In a `local` theorem the variables name one state, of which the assumptions may speak. One that is not
    `cited` merely spells out a definition, and a proof does not name it. One that is `smooth` needs only
    derivatives of a finite order, and so holds for unspecified functions; any other may count on analyticity.
    """

    def decorate(statement: Callable[..., P]) -> Callable[..., Fact[P] | None]:
        if not statement.__module__.startswith(_HOME):
            raise TypeError(f"{statement.__name__} is stated outside {_HOME}")
        THEOREMS.append(stated := Theorem(statement, name, source, local, cited, about))

        @wraps(statement)
        def apply(setting: Setting, /, *witnesses: Any, **named: Any) -> Fact[P] | None:
            witnesses, named = tuple(map(_noted, witnesses)), {k: _noted(w) for k, w in named.items()}
            suppose = Hypotheses(stated, setting, Application(setting.flow, witnesses, named))
            if not isinstance(suppose.flow, about):
                return None
            if not smooth and _is_unspecified((suppose.flow, setting.known, witnesses, named)):
                return None
            try:
                shown = statement(suppose, suppose.flow, *witnesses, **named)
                return suppose._concluded(shown) if isinstance(shown.flow, about) else None
            except (Unmet, ZeroDivisionError, Undefined, Unsettled):  # or an expression has no value
                return None

        return apply

    return decorate


def on_trust(
    stated: Theorem, conclusion: P, assumed: Node, when: Node, exact: bool, lemmas: frozenset[Node]
) -> Fact[P]:
    """For the sympy engine alone, which names what it takes as given."""
    if AUDITOR.get() is None:
        raise TypeError("only a theorem makes a fact")
    nothing, heading = Application(conclusion.flow, (), {}), Step(stated.name, trusted=stated.cited)
    return Fact(conclusion, assumed, when, exact, stated, nothing, (), heading, lemmas, _SEAL)


def bound_in(proposition: Proposition) -> set[str]:
    """Names that it holds as text, such as its variables or a parameter that varies: they are no
    constants.
    """
    return {leaf for leaf in _leaves(proposition) if isinstance(leaf, str)}


def _is_unspecified(value: object) -> bool:
    return any(isinstance(leaf, Node) and OP in leaf.ops for leaf in _leaves(value))


def _leaves(value: object) -> Iterator[Node | str]:
    if isinstance(value, Node | str):
        yield value
    elif isinstance(value, Fact):
        yield from _leaves((value.proposition, value.assumed, value.when))
    elif isinstance(value, Mapping):
        yield from _leaves(tuple(value.values()))
    elif isinstance(value, tuple | list | frozenset):
        for part in value:
            yield from _leaves(part)
    elif is_dataclass(value) and not isinstance(value, type):
        yield from _leaves([getattr(value, f.name) for f in fields(value)])


def substituted(value: T, values: Mapping[str, Node]) -> T:
    """A proposition, or a part of one, at these values of symbols."""
    if isinstance(value, Node):
        return cast(T, substitute(value, values))
    if isinstance(value, tuple):
        parts = [substituted(part, values) for part in value]
        return cast(T, tuple(parts) if type(value) is tuple else type(value)(*parts))
    if is_dataclass(value):
        return cast(Any, type(value))(*(substituted(getattr(value, f.name), values) for f in fields(value)))
    return value
