"""The equilibria of a model, and when they lie in its domain."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from symverify._derive.algebra import factors, polynomial, size, summands
from symverify._derive.findings import DerivedClaim, Inquiry, Phrase, first_proved
from symverify._derive.notation import STRICT, inequality, is_negative, ordered, point_text
from symverify._derive.solving import Branch, equilibria, put
from symverify._derive.subject import Subject
from symverify._kernel.calculus.derivatives import missing_conditions
from symverify._kernel.logic.formulas import same
from symverify._language.parser import parse
from symverify._language.tree import (
    FALSE,
    TRUE,
    ZERO,
    Node,
    call,
    compare,
    conj,
    conjuncts,
    disj,
    negate,
    sym,
)
from symverify._results import Verdict

SECTION = "Equilibria"


@dataclass(frozen=True)
class Equilibrium:
    """A point in closed form, or the solutions of `equations`."""

    name: str
    branch: Branch
    point: tuple[Node, ...]  # as shown
    region: Node  # the sides of the domain that it lies on, and those that it is off
    equations: Node = TRUE
    feasible: Node = TRUE  # for a point in closed form, when it lies in `region`
    shared: bool = False  # other equilibria lie in `region` too

    @property
    def explicit(self) -> bool:
        return self.equations is TRUE

    @property
    def selector(self) -> Node:
        return conj(self.region, self.equations if self.shared or self.region is TRUE else TRUE)

    @property
    def label(self) -> Node:
        return sym(self.name)


def find(subject: Subject) -> list[Equilibrium]:
    found = []
    for branch in sorted(
        _branches(subject), key=lambda b: sum(c is not ZERO for c in b.point(subject.states))
    ):
        region = _region(subject, branch)
        point = tuple(map(subject.short, branch.point(subject.states)))
        inside = [put(part, branch.values) for part in conjuncts(region) if part.op != "="]
        if len(branch.values) == len(point):
            needs = missing_conditions(
                *(put(f, branch.values) for f in subject.flow.field), *branch.values.values()
            )
            feasible = subject.conditions([*inside, *(need for need in needs if need.op != "!=")])
            if feasible is not FALSE:
                found.append(Equilibrium("", branch, point, region, feasible=feasible))
        elif not subject.follows(negate(conj(region, equations := _equations(subject, branch, point)))):
            found.append(Equilibrium("", branch, point, region, equations))
    regions = [equilibrium.region for equilibrium in found]
    return [replace(e, name=f"E{i}", shared=regions.count(e.region) > 1) for i, e in enumerate(found)]


def _branches(subject: Subject) -> Iterator[Branch]:
    """Pure square roots, and quadratics in no symbols, are written out."""
    flow = subject.flow
    orders = (flow, replace(flow, variables=flow.variables[::-1], field=flow.field[::-1]))
    solved = (equilibria(order, flow.domain) for order in orders)
    for branch in min(solved, key=lambda found: sum(map(_length, found))):
        open_ = [x for x in subject.states if x not in branch.values]
        known = (
            polynomial(branch.equations[0], open_[0]) if len(open_) == len(branch.equations) == 1 else None
        )
        if known and len(known) == 3 and (known[1] is ZERO or branch.equations[0].free == set(open_)):
            for point in branch.points(subject.states):
                yield Branch(dict(zip(subject.states, point, strict=True)))
        else:
            yield _at_a_known_zero(subject, branch, open_)


def _at_a_known_zero(subject: Subject, branch: Branch, open_: list[str]) -> Branch:
    """g(x) = 0 is likely to mean x = K, if g(K) = 0 is assumed."""
    for use, value in subject.anchors.items() if len(open_) == len(branch.equations) == 1 else ():
        zero = {open_[0]: use.args[0]}
        if value is ZERO and put(branch.equations[0], zero) is use:
            return Branch({x: subject.short(put(c, zero)) for x, c in branch.values.items()} | zero)
    return branch


def _length(branch: Branch) -> int:
    return 3 * sum(map(size, branch.equations)) + sum(map(size, branch.values.values()))


def _region(subject: Subject, branch: Branch) -> Node:
    sides = []
    for side in conjuncts(subject.model.domain):
        if side.op in STRICT:
            height = put(subject.problem.lower(side.args[0] - side.args[1]), branch.values)
            isolated = len(branch.values) + len(branch.equations) >= len(subject.states)
            side = Node(
                "=" if subject.short(height) is ZERO else STRICT[side.op] if isolated else side.op, side.args
            )
        sides.append(side)
    return conj(*sides)


def _equations(subject: Subject, branch: Branch, point: tuple[Node, ...]) -> Node:
    found = []
    for equation in branch.equations:
        unknowns = [x for x in subject.states if x in equation.free]
        found.append(compare(_by_powers(subject, equation, unknowns[0]), "="))
    values = zip(subject.states, point, strict=True)
    return conj(*found, *(compare(sym(x), "=", value) for x, value in values if x in branch.values))


def _by_powers(subject: Subject, equation: Node, x: str) -> Node:
    known = polynomial(equation, x)
    if known is None:
        return subject.short(equation)
    if all(map(is_negative, summands(known[-1]))):
        known = [-c for c in known]
    terms = [ordered(subject.short(c) * sym(x) ** k) for k, c in enumerate(known) if c is not ZERO]
    return Node("add", terms[::-1]) if len(terms) > 1 else terms[0]


def _rests(subject: Subject) -> Node:
    still = subject.flow.state if subject.model.discrete else [ZERO] * len(subject.states)
    return conj(*(compare(call("prime", x), "=", y) for x, y in zip(subject.flow.state, still, strict=True)))


def where_defined(subject: Subject, equilibrium: Equilibrium) -> Node:
    """That no denominator of the point vanishes."""
    below = dict.fromkeys(f for value in equilibrium.branch.values.values() for f in factors(value, -1))
    plain = (f for f in below if f.free.isdisjoint(subject.states))
    return conj(*(inequality(f, "!=", subject.names) for f in plain if not subject.follows(compare(f, "!="))))


def provided(condition: Node) -> tuple[Phrase, ...]:
    return () if condition is TRUE else (", provided that ", condition)


def inquiries(subject: Subject, found: list[Equilibrium]) -> Iterator[Inquiry]:
    for equilibrium in found:
        if equilibrium.explicit:
            yield _explicit(subject, equilibrium)
        else:
            yield _implicit(subject, equilibrium)
            if equilibrium.branch.equations:
                yield _existence(subject, equilibrium)
    yield _completeness(subject, found)


def _in_region(region: Node) -> tuple[Phrase, ...]:
    return () if region is TRUE else (" with ", region)


def _explicit(subject: Subject, e: Equilibrium) -> Inquiry:
    region = conj(*(part for part in conjuncts(e.region) if part.op != "=" and e.feasible is not TRUE))
    keys = {"kind": "equilibria", "points": [point_text(e.point)], "in_": region}
    start, exists = (
        (e.label, " = ", e.point, " is an equilibrium", *_in_region(region)),
        where_defined(subject, e),
    )
    options = []
    if e.feasible is not TRUE:
        says = (*start, " if and only if ", e.feasible, *provided(exists))
        options.append(subject.finding(SECTION, e.name, says, **keys, assume=exists, iff=e.feasible))
    given = conj(e.feasible, exists)
    says = (*start, *((" if ", given) if given is not TRUE else ()))
    return first_proved(*options, subject.finding(SECTION, e.name, says, **keys, assume=given))


def _implicit(subject: Subject, e: Equilibrium) -> Inquiry:
    sides, exists = conjuncts(e.region), where_defined(subject, e)
    equations = conj(*(part for part in conjuncts(e.equations) if part not in sides))
    options = []
    if not e.shared and equations is not TRUE:
        holds = Node("iff", (_rests(subject), equations))
        says: tuple[Phrase, ...] = (
            e.label,
            ": the equilibria",
            *_in_region(e.region),
            " are the solutions of ",
            equations,
        )
        holds = holds if e.region is TRUE else Node("implies", (e.region, holds))
        options.append(subject.finding(SECTION, e.name, says + provided(exists), assume=exists, holds=holds))
    given = conj(e.region, equations)
    says = (e.label, ": every point with ", given, " is an equilibrium", *provided(exists))
    holds = Node("implies", (given, _rests(subject)))
    return first_proved(*options, subject.finding(SECTION, e.name, says, assume=exists, holds=holds))


def _existence(subject: Subject, e: Equilibrium) -> Inquiry:
    """The search for repairs supplies the condition."""

    def claim(count: str, words: str = "", **condition: Node) -> DerivedClaim:
        amount = "exactly one" if count == "1" else "at least one"
        says: tuple[Phrase, ...] = ("There is ", amount, " equilibrium ", e.label, words, *condition.values())
        keys = {"kind": "equilibria", "in_": e.selector, "count": count, **condition}
        return subject.finding(SECTION, f"{e.name}-exists", says, **keys)

    outcome = yield replace(claim("at least 1"), repair=True)
    if outcome.decision.verdict is Verdict.PROVED:
        return (yield from first_proved(claim("1"), claim("at least 1")))
    for suggestion in outcome.suggestions:
        if text := suggestion.keys.get("also_assume"):
            condition = parse(text, {*subject.model.scope.symbols, *subject.model.expansions})
            exact = claim("at least 1", " if and only if ", iff=condition)
            enough = (claim(count, " if ", assume=condition) for count in ("1", "at least 1"))
            return (yield from first_proved(exact, *enough))
    return None


def _completeness(subject: Subject, found: list[Equilibrium]) -> Inquiry:
    cases = [same(subject.flow.state, e.point) if e.explicit else conj(e.region, e.equations) for e in found]
    holds = Node("implies", (_rests(subject), disj(*cases))) if found else negate(_rests(subject))
    exists = conj(*(where_defined(subject, e) for e in found))
    words = f"There are no {'other ' * bool(found)}equilibria in the domain"
    generic: tuple[Phrase, ...] = (words, ", except for a nowhere dense set of parameter values")
    return first_proved(
        subject.finding(SECTION, "complete", (words, *provided(exists)), assume=exists, holds=holds),
        subject.finding(SECTION, "complete", generic, generic="true", holds=holds),
    )
