"""For a model of compartments: the state free of infection, R0, its sensitivities, and what it decides."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

import numpy as np

from symverify._context import Context
from symverify._derive.algebra import normal, size
from symverify._derive.findings import DerivedClaim, Inquiry, Phrase, first_proved
from symverify._derive.notation import point_text
from symverify._derive.subject import Subject
from symverify._guesses.structure.graphs import leaders, never_gains, rates_of, siphon, state_without
from symverify._kernel.logic.matrices import Matrix, determinant
from symverify._language.text import to_text
from symverify._language.tree import ONE, ZERO, Node, add, call, compare, fresh, mul, sym
from symverify._provers.effort import OutOfTime
from symverify._provers.examples.floats import in_floats
from symverify._provers.wide import doublings
from symverify._theorems.propositions import ReproductionNumber, State
from symverify._theorems.spectrum import block, classes, links_of
from symverify._theorems.structure.fluxes import fluxes_of, total_of
from symverify._theorems.structure.metzler import generations, is_one_loop

SECTION = "Threshold"
_MOST_SUMS, _LONGEST_INDEX = 5, 120


class Threshold(NamedTuple):
    point: State
    infected: State
    new_infections: State
    radius: Node


def find(subject: Subject) -> Threshold | None:
    try:
        return None if subject.model.discrete or subject.model.scope.functions else _find(subject)
    except OutOfTime:
        return None


def _find(subject: Subject) -> Threshold | None:
    """An infection is new if a compartment that cannot die out takes part in it, or if it saturates."""
    flow = subject.flow
    context, rates = Context(subject.problem, flow), rates_of(flow)
    absent = siphon(rates)
    infected = tuple(x for x in leaders(context, rates) if x in absent)
    point = state_without(context, absent) if infected else None
    gains = []
    for x in infected:
        fluxes = dict(fluxes_of(rates[x], flow.variables))
        limited = {tuple(pair for pair in s if pair != (x, 1)) for s in fluxes if (x, 1) in s and len(s) > 1}
        crossed = ((s, c) for s, c in fluxes.items() if len(s) > 1 or s in limited and s != ((x, 1),))
        gains.append(total_of((s, c) for s, c in crossed if not never_gains(context, c)))
    if not point or len(flow.state) < 2:
        return None
    names = tuple(x.name for x in infected)
    new, moved = generations(ReproductionNumber(flow, point, names, tuple(gains), ONE))
    entered = [i for i, row in enumerate(new) if any(entry is not ZERO for entry in row)]
    if not entered or not all(never_gains(context, moved[i][i]) for i in range(len(moved))):
        return None
    times = [_times_spent(moved, j) for j in entered]
    matrix = [
        [
            add(*(f * t for f, spent in zip(new[i], column, strict=True) if f is not ZERO for t in spent))
            for column in times
        ]
        for i in entered
    ]
    radii = [_radius(block(matrix, group)) for group in classes(matrix)]
    found = [radius for radius in radii if radius and radius is not ZERO]
    if None in radii or not found:
        return None
    shown = [subject.short(r) if doublings(compare(r, ">")) < _MOST_SUMS else r for r in found]
    radius = shown[0] if len(shown) == 1 else call("max", *shown)
    return Threshold(point, infected, tuple(gains), _by_its_name(subject, radius))


def _by_its_name(subject: Subject, radius: Node) -> Node:
    """If the file defines something that seems to be equal to it."""
    random = np.random.default_rng(0)
    value = in_floats({name: random.uniform(0.1, 1, 4) for name in subject.symbols})
    whole = value(subject.problem.lower(radius))
    return next(
        (sym(name) for name, tree in subject.names.items() if np.allclose(value(tree), whole, 1e-9, 0)),
        radius,
    )


def _times_spent(moved: Matrix, start: int) -> list[list[Node]]:
    """A column of V^-1; if nobody returns to a compartment, as one term for each path."""
    links, rows = links_of(moved), range(len(moved))

    @cache
    def paths(i: int) -> list[tuple[Node, Node]]:
        before = ((moved[i][j] * top, bottom) for j in rows if (i, j) in links for top, bottom in paths(j))
        return [(top, bottom * -moved[i][i]) for top, bottom in ([(ONE, ONE)] if i == start else before)]

    try:
        TopologicalSorter({i: [j for j in rows if (i, j) in links] for i in rows}).prepare()
    except CycleError:
        minors = (
            determinant([[row[c] for c in rows if c != i] for r, row in enumerate(moved) if r != start])
            for i in rows
        )
        return [
            [normal((-1) ** (i + start + 1) * minor / determinant(moved))] for i, minor in enumerate(minors)
        ]
    return [[top / bottom for top, bottom in paths(i)] for i in rows]


def _radius(matrix: Matrix) -> Node | None:
    """Of one entry, one loop, a matrix of rank one, or any with two rows."""
    count, trace = len(matrix), add(*(row[i] for i, row in enumerate(matrix)))
    if count == 1:
        return trace
    if trace is ZERO and is_one_loop(matrix):
        product = normal(mul(*(matrix[i][j] for i, j in sorted(links_of(matrix)))))
        return call("sqrt", product) if count == 2 else product ** (ONE / count)
    minors = (matrix[0][0] * row[j] - matrix[0][j] * row[0] for row in matrix[1:] for j in range(1, count))
    if all(normal(minor) is ZERO for minor in minors):
        return trace
    (a, b, *_), (c, d, *_) = matrix[:2]
    return (trace + call("sqrt", (a - d) ** 2 + 4 * b * c)) / 2 if count == 2 else None


def _index(node: Node, name: str) -> Node | None:
    """The relative change for a relative change of the symbol; factor by factor, so that little is
    expanded.
    """
    if name not in node.free or node.op == "sym":
        return ONE if name in node.free else ZERO
    if node.op in ("mul", "div", "neg", "sqrt") or (node.op == "pow" and name not in node.args[1].free):
        powers = {"div": (ONE, -ONE), "sqrt": (ONE / 2,), "pow": (node.args[-1], ZERO)}.get(
            node.op, (ONE,) * len(node.args)
        )
        parts = [_index(part, name) for part in node.args]
        return (
            None if None in parts else add(*(k * part for k, part in zip(powers, parts, strict=True) if part))
        )
    if node.op != "add" or None in (parts := [_index(term, name) for term in node.args]):
        return None
    shares = (
        term * _shorter(part)
        for term, part in zip(node.args, parts, strict=True)
        if part and part is not ZERO
    )
    return _shorter(add(*shares) / node)


def _shorter(value: Node) -> Node:
    return min(normal(value), value, key=size) if doublings(compare(value, ">")) < _MOST_SUMS else value


def inquiries(subject: Subject, found: Threshold, taken: set[str]) -> Iterator[Inquiry]:
    named = found.radius.op == "sym" and found.radius.name in subject.names
    r0 = found.radius if named else sym(fresh("R0", taken) if "R0" in taken else "R0")
    point, free = tuple(map(subject.short, found.point)), sym("E0")
    scope: dict[str, Any] = {} if named else {"define": {r0.name: to_text(found.radius)}}

    def finding(name: str, *says: Phrase, **keys: Any) -> DerivedClaim:
        return subject.finding(SECTION, name, says, **keys, **scope)

    def stability(name: str, kind: str, at: Node | str, *says: Phrase, **keys: Any) -> DerivedClaim:
        return finding(name, *says, kind="stability", type=kind, at=at, **keys)

    at, lowered = point_text(point), subject.problem.lower(found.radius)
    below, up_to, above = (compare(r0, relation, 1) for relation in ("<", "<=", ">"))
    value = (r0,) if named else (r0, " = ", found.radius)
    gains = [to_text(gain) for gain in found.new_infections]
    yield first_proved(
        finding(
            "R0",
            *(
                "At ",
                free,
                " = ",
                point,
                ", with the new infections ",
                found.new_infections,
                " in ",
                found.infected,
            ),
            *(", the reproduction number is ", *value),
            kind="reproduction",
            at=at,
            infected=[x.name for x in found.infected],
            **{"new_infections": gains, "is": r0},
        )
    )
    for name in (name for name in subject.symbols if name in lowered.free):
        if (index := _index(lowered, name)) and size(index := _shorter(index)) <= _LONGEST_INDEX:
            holds = compare(call("diff", r0, sym(name), 1) * sym(name) / r0, "=", index)
            says = ("The sensitivity index of ", r0, " to ", sym(name), " is ", index)
            yield first_proved(finding(f"sensitivity-{name}", *says, holds=holds))
    is_stable, attracts = " is asymptotically stable if ", " is globally stable if "
    yield first_proved(
        stability("free-global", "globally stable", at, free, attracts, "and only if ", up_to, iff=up_to),
        stability("free-global", "globally stable", at, free, attracts, below, assume=below),
        stability("free-local", "stable", at, free, is_stable, below, assume=below),
    )
    yield first_proved(
        stability("free-unstable", "unstable", at, free, " is unstable if ", above, assume=above)
    )
    if lowered.op != "max":
        present, start = compare(found.infected[0], ">"), compare(add(*found.infected), ">")
        counts = [("exactly one", "1", " if and only if ", "iff"), ("exactly one", "1", " if ", "assume")]
        counts.append(("at least one", "at least 1", " if ", "assume"))
        yield first_proved(
            *(
                finding(
                    "endemic",
                    "There is ",
                    amount,
                    " equilibrium with ",
                    present,
                    words,
                    above,
                    kind="equilibria",
                    in_=present,
                    count=count,
                    **{key: above},
                )
                for amount, count, words, key in counts
            )
        )
        yield first_proved(
            stability(
                "endemic-global",
                "globally stable",
                present,
                "Such an equilibrium is stable and attracts all solutions with ",
                start,
                " if ",
                above,
                in_=start,
                assume=above,
            ),
            stability(
                "endemic-local", "stable", present, "Each such equilibrium", is_stable, above, assume=above
            ),
        )
