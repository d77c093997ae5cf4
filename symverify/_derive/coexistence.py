"""When the species of a small model persist."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._derive.equilibria import Equilibrium
from symverify._derive.findings import Inquiry, Phrase, only_if_proved
from symverify._derive.solving import put
from symverify._derive.subject import Subject
from symverify._language.tree import FALSE, TRUE, ZERO, Node, compare, conjuncts, sym

SECTION = "Persistence"
_MOST_SPECIES = 3


def inquiries(subject: Subject, found: list[Equilibrium]) -> Iterator[Inquiry]:
    """The guess is that each species can invade the equilibria at which it alone is absent."""
    sides = conjuncts(subject.model.domain)
    if len(subject.states) > _MOST_SPECIES or any(compare(sym(x), ">=") not in sides for x in subject.states):
        return
    needs = []
    for e in (e for e in found if e.explicit):
        absent = [i for i, coordinate in enumerate(e.point) if coordinate is ZERO]
        if len(absent) == 1:
            rate = subject.short(put(subject.jacobian[absent[0]][absent[0]], e.branch.values))
            needs += [*conjuncts(e.feasible), compare(rate, ">", int(subject.model.discrete))]
    if not needs or (condition := subject.conditions(needs)) is FALSE:
        return
    start = "All variables persist uniformly"
    ways: list[tuple[tuple[Phrase, ...], dict[str, Node]]] = [
        ((start, " if and only if ", condition), {"iff": condition}),
        ((start, " if ", condition), {"assume": condition}),
    ]
    ways = [((start,), {})] if condition is TRUE else ways
    yield only_if_proved(
        *(subject.finding(SECTION, "persistence", says, kind="persistence", **keys) for says, keys in ways)
    )
