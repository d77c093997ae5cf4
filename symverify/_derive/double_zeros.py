"""Bogdanov-Takens points of a planar flow, where two of its parameters can be solved for."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, islice

from symverify._derive.algebra import divisors, size
from symverify._derive.equilibria import Equilibrium, provided
from symverify._derive.findings import DerivedClaim, Inquiry, only_if_proved
from symverify._derive.notation import point_text
from symverify._derive.solving import Branch, put, solve
from symverify._derive.subject import Subject
from symverify._language.text import to_text
from symverify._language.tree import FALSE, compare, conj, conjuncts, sym
from symverify._language.unspecified import OP

SECTION = "Two parameters"
_LARGEST_FIELD, _MOST_PAIRS, _MOST_CHECKED = 70, 10, 2


def inquiries(subject: Subject, found: list[Equilibrium]) -> Iterator[Inquiry]:
    """Only equilibria without a formula can meet in a fold."""
    field = subject.flow.field
    if len(field) != 2 or subject.model.discrete or sum(map(size, field)) > _LARGEST_FIELD:
        return
    for e in (e for e in found if len(e.branch.equations) == 1 and OP not in e.branch.equations[0].ops):
        yield only_if_proved(*islice(_candidates(subject, e), _MOST_CHECKED))


def _candidates(subject: Subject, e: Equilibrium) -> Iterator[DerivedClaim]:
    (a, b), (c, d) = subject.jacobian
    equations = [*e.branch.equations, *(put(test, e.branch.values) for test in (a + d, a * d - b * c))]
    open_ = [x for x in subject.states if x not in e.branch.values]
    used = [name for name in subject.symbols if any(name in f.free for f in subject.flow.field)]
    for pair in islice(combinations(used, 2), _MOST_PAIRS):
        unknowns = [*open_, *pair]
        for branch in solve(equations, unknowns, map(sym, open_)):
            if len(branch.values) == len(unknowns) and (finding := _finding(subject, e, pair, branch)):
                yield finding


def _finding(subject: Subject, e: Equilibrium, pair: tuple[str, ...], branch: Branch) -> DerivedClaim | None:
    point = tuple(subject.short(put(c, branch.values)) for c in e.branch.point(subject.states))
    values = {**branch.values, **dict(zip(subject.states, point, strict=True))}
    stated = conjuncts(subject.problem.lower(conj(subject.problem.admitted, e.region)))
    needs = [put(need, values) for need in stated if not need.free.isdisjoint(values)]
    assumed = subject.conditions([*needs, *(compare(d, "!=") for d in divisors(*values.values()))])
    if assumed is FALSE:
        return None
    there = conj(*(compare(sym(name), "=", values[name]) for name in pair))
    return subject.finding(
        SECTION,
        f"{e.name}-bogdanov-takens",
        (point, " is a Bogdanov-Takens point at ", there, *provided(assumed)),
        kind="bifurcation",
        type="bogdanov-takens",
        assume=assumed,
        at=point_text(point),
        vary=list(pair),
        critical=[to_text(values[name]) for name in pair],
    )
