"""The Jacobian and its invariants, the Routh-Hurwitz conditions, and candidates for a Hopf bifurcation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from symverify._derive.algebra import factors, has_many_terms, linear_root, normal, size, summands
from symverify._derive.equilibria import Equilibrium, provided, where_defined
from symverify._derive.findings import DerivedClaim, Grid, Inquiry, Phrase, first_proved
from symverify._derive.notation import MIRRORED, STRICT, compact, inequality, named, ordered, point_text
from symverify._derive.solving import put
from symverify._derive.subject import Subject
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import defined, same, untrue
from symverify._kernel.logic.matrices import characteristic
from symverify._language.text import to_text
from symverify._language.tree import (
    FALSE,
    MODEL_OPS,
    ONE,
    TRUE,
    ZERO,
    Node,
    add,
    call,
    compare,
    conj,
    conjuncts,
    disj,
    mul,
    negate,
    substitute,
    sym,
)
from symverify._results import Verdict
from symverify._theorems.spectrum import Spectrum, hurwitz_determinants, imaginary_pair

_LONGEST = 130  # beyond this size, nobody would read an expression
_LONGEST_ENTRY = 30  # beyond this, coordinates keep their names
_MOST_VARIED = 2


def _invariants(matrix: Sequence[Sequence[Node]]) -> list[tuple[str, Node, Node]]:
    """A name, the way to write it, and its value."""
    a, n = characteristic(matrix), len(matrix)
    middle = [(f"a{k}", call("charcoeff", k), a[k]) for k in range(2, n)]
    return [("trace", Node("trace"), -a[1]), *middle, ("det", Node("det"), (-1) ** n * a[n])] if n > 1 else []


def _matrix_claims(
    subject: Subject,
    section: str,
    prefix: str,
    matrix: list[list[Node]],
    ends: list[tuple[tuple[Phrase, ...], dict[str, Any]]],
) -> Iterator[Inquiry]:
    """`ends` are the settings to try in turn, each in words and as keys."""
    rows = tuple(tuple(map(subject.short, row)) for row in matrix)
    if max(size(entry) for row in rows for entry in row) <= 4 * _LONGEST:
        keys = {"kind": "jacobian", "matrix": [list(map(to_text, row)) for row in rows]}
        says = (sym("J"), " = ", Grid(rows))
        yield first_proved(
            *(subject.finding(section, f"{prefix}jacobian", (*w, *says), **k, **keys) for w, k in ends)
        )
    entries = [
        [entry if entry is ZERO else call("entry", i, j) for j, entry in enumerate(row, 1)]
        for i, row in enumerate(rows, 1)
    ]
    for (name, written, value), (_, _, by_entries) in zip(
        _invariants(matrix), _invariants(entries), strict=True
    ):
        short = subject.short(value) if size(value) <= 2 * _LONGEST else value
        if size(short := short if size(short) <= _LONGEST else ordered(by_entries)) <= 2 * _LONGEST:
            holds = compare(written, "=", short)
            yield first_proved(
                *(subject.finding(section, prefix + name, (*w, holds), **k, holds=holds) for w, k in ends)
            )


def is_unwieldy(test: Node) -> bool:
    """Multiplying out a large determinant can take hours, so its size is first judged without that."""
    return size(test) > 16 * _LONGEST or has_many_terms(test) or size(normal(test)) > 16 * _LONGEST


def general(subject: Subject) -> Iterator[Inquiry]:
    sides = conjuncts(subject.model.domain)
    interior = conj(*(Node(STRICT[side.op], side.args) for side in sides if side.op in STRICT))
    ends: list[tuple[tuple[Phrase, ...], dict[str, Any]]] = [((), {})]
    ends += [(("Where ", interior, ", "), {"assume": interior})] * (interior is not TRUE)
    return _matrix_claims(subject, "Jacobian", "", subject.jacobian, ends)


class Local:
    """The linearisation at one equilibrium."""

    def __init__(self, subject: Subject, equilibrium: Equilibrium) -> None:
        self._subject, self._e = subject, equilibrium
        self._section = f"Near {equilibrium.name}"
        self._matrix = [
            [self._reduced(i, j) for j in range(len(row))] for i, row in enumerate(subject.jacobian)
        ]
        exists = where_defined(subject, equilibrium)
        feasible = conj(
            *(Node(STRICT.get(part.op, part.op), part.args) for part in conjuncts(equilibrium.feasible))
        )
        self._assumed = conj(
            feasible, *(part for part in conjuncts(exists) if not subject.follows(part, feasible))
        )
        in_state = any(entry.free & set(subject.states) for row in self._matrix for entry in row)
        inside = conj(equilibrium.region, equilibrium.equations) if in_state else TRUE
        self._given = conj(self._assumed, inside)

    def _tests(self, a: list[Node]) -> list[Node]:
        """All are positive exactly when all roots lie to the left (Routh-Hurwitz, after Liénard-Chipart)."""
        return [*a[1:], *hurwitz_determinants(a)[:0:-2]]

    def _reduced(self, i: int, j: int) -> Node:
        """On the diagonal of x' = x*g with g = 0, the entry is x*dg/dx."""
        subject, values = self._subject, self._e.branch.values
        forms, rate = [subject.jacobian[i][j]], subject.flow.displacement.field[i]
        own = int(i == j and subject.model.discrete)
        if i == j and self._is_positive(x := subject.states[i]):
            growth = add(*(normal(term / sym(x)) for term in summands(rate)))
            forms.append(sym(x) * formal(growth, x) + own)
        if vanishing := self._vanishing_factor(rate):
            forms.append(vanishing[0] * formal(vanishing[1], subject.states[j]) + own)
        found = min((compact(put(form, values)) for form in forms), key=size)
        if size(found) <= _LONGEST_ENTRY:
            return found
        constants = {x: value for x, value in values.items() if value.op == "num"}
        return min(found, *(compact(put(form, constants)) for form in forms), key=size)

    def _vanishing_factor(self, rate: Node) -> tuple[Node, Node] | None:
        """A product as h*g, where g alone can vanish at the equilibrium; its derivative there is h*dg."""
        parts = rate.args if rate.op == "mul" else ()
        open_ = [part for part in parts if not self._subject.follows(compare(part, "!="), self._e.region)]
        return (mul(*(p for p in parts if p is not open_[0])), open_[0]) if len(open_) == 1 else None

    def _is_positive(self, x: str) -> bool:
        return self._subject.follows(compare(sym(x), "!="), self._e.region)

    def inquiries(self) -> Iterator[Inquiry]:
        flow, subject = self._subject.flow, self._subject
        entries = (entry for row in flow.jacobian_at(self._e.branch.point(flow.variables)) for entry in row)
        if self._e.explicit and subject.follows(untrue(defined(*entries)), self._given):  # no Jacobian here
            yield first_proved(self._typed("stable"), self._typed("unstable"))
            return
        words = ("If ", self._assumed, ", then at ") if self._assumed is not TRUE else ("At ",)
        ends = [((*words, self._e.label, ", "), self._place(TRUE))]
        yield from _matrix_claims(self._subject, self._section, f"{self._e.name}-", self._matrix, ends)
        blocks = Spectrum(self._matrix).blocks
        yield from self._stability(blocks)
        for a in blocks:
            yield from self._bifurcations(a)

    def _place(self, condition: Node) -> dict[str, Any]:
        e = self._e
        if e.explicit and not condition.ops & MODEL_OPS and condition.free.isdisjoint(self._subject.states):
            return {"assume": conj(self._assumed, condition), "at": point_text(e.point)}
        by_point = e.explicit and (e.shared or max(map(size, e.point)) <= _LONGEST_ENTRY)
        selector = same(self._subject.flow.state, e.point) if by_point else e.selector
        return {"assume": self._assumed, "at": conj(selector, condition)}

    def _typed(self, kind: str, condition: Node = TRUE) -> DerivedClaim:
        words = {"stable": "asymptotically stable", "unstable": kind, "non-hyperbolic": kind}.get(
            kind, f"an {kind}" if kind[0] == "u" else f"a {kind}"
        )
        start: tuple[Phrase, ...] = (
            self._e.label,
            f" is {words}",
            *((" if ", condition) if condition is not TRUE else ()),
        )
        keys = {"kind": "stability", **self._place(condition), "type": kind}
        return self._subject.finding(
            self._section, f"{self._e.name}-{kind}", start + provided(self._assumed), **keys
        )

    def _stability(self, blocks: list[list[Node]]) -> Iterator[Inquiry]:
        tests = [test for a in blocks for test in self._tests(a)]
        if any(map(is_unwieldy, tests)):
            yield from self._by_coefficients(blocks)
            return
        stable = self._subject.conditions((compare(test, ">") for test in tests), self._given)
        if size(stable) > _LONGEST:
            yield from self._by_coefficients(blocks)
        elif stable is FALSE:
            degenerate = any(normal(test) is ZERO for test in tests)
            finer = ["centre"] * (len(self._matrix) == 2) if degenerate else ["saddle", "unstable node"]
            finer = finer if len(self._matrix) > 1 else []
            kinds = [*finer, "unstable"]
            yield first_proved(*map(self._typed, kinds + ["stable", "non-hyperbolic"] * degenerate))
        else:
            finer = ["stable node", "stable focus"] * (stable is TRUE and len(self._matrix) == 2)
            yield first_proved(*(self._typed(kind, stable) for kind in (*finer, "stable")))
            yield from self._instability(stable)

    def _instability(self, needed: Node) -> Iterator[Inquiry]:
        """Where an inequality that stability needs is reversed."""
        opposite = [Node(MIRRORED[part.op], part.args) for part in conjuncts(needed) if part.op in ("<", ">")]
        if opposite:
            yield first_proved(*(self._typed(kind, disj(*opposite)) for kind in ("saddle", "unstable")))

    def _coefficients(self) -> list[Node]:
        return [ONE, *(call("charcoeff", k) for k in range(1, len(self._matrix) + 1))]

    def _by_coefficients(self, blocks: list[list[Node]]) -> Iterator[Inquiry]:
        """Where the conditions are too long to write out. Those on the determinants alone often suffice."""
        general = self._typed(
            "stable", conj(*(compare(test, ">") for test in self._tests(self._coefficients())))
        )
        lasts = [a[-1] for a in blocks]
        if all(last.free.isdisjoint(self._subject.states) and not is_unwieldy(last) for last in lasts):
            needed = self._subject.conditions((compare(last, ">") for last in lasts), self._given)
            if needed is not FALSE and size(needed) <= _LONGEST:
                yield first_proved(self._typed("stable", needed), general)
                yield from self._instability(needed)
                return
        yield first_proved(general)

    def _bifurcations(self, a: list[Node]) -> Iterator[Inquiry]:
        """Two eigenvalues of the block are opposite where its last Hurwitz determinant vanishes."""
        if len(a) <= 2:
            return
        subject, test = self._subject, hurwitz_determinants(a)[-1]
        if is_unwieldy(test):
            if len(a) == len(self._matrix) + 1 <= 4:
                yield first_proved(self._candidate(imaginary_pair(self._coefficients())))
            return
        if normal(test) is ZERO:
            return
        oscillates = subject.conditions([compare(a[2], ">")] if len(a) <= 4 else [], self._given)
        for factor, exponent in subject.undecided_factors(test, self._given)[1]:
            candidate = conj(inequality(factor, "=", subject.names), oscillates)
            if exponent.value > 0 and not subject.follows(negate(candidate), self._given):
                yield self._crossing("Hopf", factor, candidate, oscillates)

    def _crossing(self, sort: str, factor: Node, candidate: Node, oscillates: Node) -> Inquiry:
        solved = [(p, linear_root(factor, p)) for p in self._subject.symbols if p in factor.free]
        roots = sorted(((p, root) for p, root in solved if root), key=lambda pair: size(pair[1]))
        for vary, root in (
            roots[:_MOST_VARIED]
            if self._e.explicit and candidate.free.isdisjoint(self._subject.states)
            else ()
        ):
            plain = self._bifurcation(sort, vary, root, oscillates, "")
            if plain and (outcome := (yield plain)).decision.verdict is Verdict.PROVED:
                for word in ("supercritical", "subcritical"):
                    finer = self._bifurcation(sort, vary, root, oscillates, word) or plain
                    if (told := (yield finer)).decision.verdict is Verdict.PROVED:
                        return finer, told
                    if not told.decision.verdict.decided:
                        break
                return plain, outcome
        return (yield from self._otherwise(sort, candidate))

    def _otherwise(self, sort: str, candidate: Node) -> Inquiry:
        return first_proved(self._candidate(candidate))

    def _candidate(self, condition: Node) -> DerivedClaim:
        keys = self._place(condition)
        start = ("Hopf candidate: if ", condition, ", then ")
        if len(self._matrix) == 2:
            keys["holds"] = conj(compare(Node("trace"), "="), compare(Node("det"), ">"))
            says = (*start, keys["holds"], " at ", self._e.label, *provided(self._assumed))
        else:
            keys = {"kind": "stability", **keys, "type": "non-hyperbolic"}
            says = (
                *start,
                self._e.label,
                " has an eigenvalue on the imaginary axis",
                *provided(self._assumed),
            )
        return self._subject.finding(self._section, f"{self._e.name}-hopf-candidate", says, **keys)

    def _bifurcation(
        self, sort: str, vary: str, root: Node, oscillates: Node, criticality: str
    ) -> DerivedClaim | None:
        subject = self._subject
        needs = [c for c in conjuncts(subject.problem.admitted) if vary in c.free]
        needs += conjuncts(subject.problem.lower(conj(self._assumed, oscillates)))
        needs += [compare(divisor, "!=") for divisor in factors(root, -1)]
        assumed = subject.conditions(substitute(need, {vary: root}) for need in needs)
        critical = named(
            root, {name: value for name, value in subject.names.items() if vary not in value.free}
        )
        if assumed is FALSE or vary in subject.problem.lower(assumed).free:
            return None
        words = f" undergoes a {criticality}{' ' * bool(criticality)}{sort} bifurcation at "
        says = (self._e.label, words, compare(sym(vary), "=", critical), *provided(assumed))
        keys = {
            **({"kind": "hopf"} if sort == "Hopf" else {"kind": "bifurcation", "type": sort.lower()}),
            "assume": assumed,
            "at": point_text(self._e.point),
            "vary": vary,
            "critical": critical,
        }
        return subject.finding(
            self._section, f"{self._e.name}-{sort.lower()}", says, **keys, criticality=criticality or TRUE
        )
