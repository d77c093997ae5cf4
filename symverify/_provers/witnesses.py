"""Guesses, as expressions in the symbols, the values whose existence a system denies."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, combinations, islice, product

from symverify._kernel.algebra.constraints import to_formula
from symverify._kernel.algebra.polynomials import NONZERO, NULL, Factor, Quotient, coefficients
from symverify._kernel.algebra.system import System
from symverify._kernel.logic.formulas import new_names
from symverify._kernel.moves.basic import Cases, Rejected, Solve, Split
from symverify._kernel.moves.lemmas import Instances, SignChange, SignChangeAtInfinity
from symverify._language.tree import ONE, ZERO, Node, call, compare, conj, substitute, sym
from symverify._provers import budgets
from symverify._provers.effort import Effort
from symverify._provers.elimination import linear_occurrences
from symverify._provers.interfaces import Decider
from symverify._provers.neatness import with_powers

AnyCrossing = SignChange | SignChangeAtInfinity
Guess = tuple[dict[str, Node], tuple[AnyCrossing, ...]]


def instantiations(system: System, universal: Node, prover: Decider) -> Iterator[Instances]:
    """Moves to try, the likeliest first."""
    body, *bound = universal.args
    if namesakes := _namesakes(system, [symbol.name for symbol in bound]):
        yield Instances(universal, (namesakes,))
    taken = set(system.taken | body.free)
    names = new_names((symbol.name for symbol in bound), taken)
    context = conj(*(to_formula(c, system.ring) for c in system.constraints if not isinstance(c, Node)))
    renamed = substitute(body, {symbol.name: sym(name) for symbol, name in zip(bound, names, strict=True)})
    start = System.of(conj(context, renamed), taken)
    cases = islice(_cases(start, names), budgets.WITNESS_CASES)
    rows: dict[tuple[Node, ...], tuple[AnyCrossing, ...]] = {}
    for values, crossings in (guess for case in cases for guess in _guesses(case, names, context, prover)):
        row = tuple(values[name] for name in names)
        known = system.taken | {crossing.name for crossing in crossings}
        if row not in rows and all(value.free <= known for value in row):
            rows[row] = crossings
            yield Instances(universal, (row,), crossings)
        if len(rows) == budgets.WITNESS_VALUES:
            break
    # Which of them is the witness may depend on the symbols.
    zeros = {crossing.name: crossing for crossings in reversed(rows.values()) for crossing in crossings}
    if len(rows) > 1:
        yield Instances(universal, tuple(rows), tuple(zeros.values()))


def _namesakes(system: System, names: list[str]) -> tuple[Node, ...] | None:
    """The symbols that already stand for such values, as when one equilibrium is known to exist."""
    if not {*system.formula().free, *dict(system.solved)}.issuperset(names):
        return None
    row = tuple(map(sym, names))
    for name, solution in system.solved:
        row = tuple(substitute(value, {name: solution}) for value in row)
    return row


def _cases(system: System, names: list[str]) -> Iterator[System]:
    """Split the system, and solve it for the names as far as its equations are linear."""
    if system.closed:
        return
    options = sorted(
        linear_occurrences(system, names),
        key=lambda option: (
            len(system.ring.symbols_of(option[0]) & set(names)),
            max(equation.degrees.get(option[1], 0) for equation in system.equations),
            len(option[3]),
        ),
    )
    try:
        if options:
            equation, slot, _, slope = options[0]
            unsure = [f for f, _ in system.ring.factor(slope)[1] if system.signs.of_factor(f) & NULL]
            children = (Cases(unsure[0], NONZERO) if unsure else Solve(equation, slot)).apply(system)[:1]
        elif branches := [b for b in system.branches if to_formula(b, system.ring).free & set(names)]:
            children = Split(min(branches, key=lambda branch: len(branch.parts))).apply(system)
        else:
            yield system
            return
    except Rejected:
        return
    for child in children:
        yield from _cases(child, names)


def _guesses(case: System, names: list[str], context: Node, prover: Decider) -> Iterator[Guess]:
    solved = dict(case.solved)
    unknown = [name for name in names if name not in solved]
    options = [
        list(islice(_values(case, name, unknown, context, prover), budgets.WITNESS_OPTIONS))
        for name in unknown
    ]
    for choice in product(*options):
        if len({value for value, _ in choice}) < len(choice) and case.equations:
            continue
        values = {name: value for name, (value, _) in zip(unknown, choice, strict=True)}
        for name, solution in reversed(case.solved):
            values[name] = substitute(solution, values)
        yield values, tuple(crossing for _, crossing in choice if crossing)


def _values(
    case: System, name: str, unknown: list[str], context: Node, prover: Decider
) -> Iterator[tuple[Node, AnyCrossing | None]]:
    ring, slot = case.ring, case.ring.slots.get(name)
    own = [f for f in case.factors if ring.symbols_of(f) & set(unknown) == {name}]
    plain = [f for f in own if all(name not in ring.variables[s].node.free for s in f.degrees if s != slot)]
    edges = [
        ring.factored_node(Quotient.of(-parts[0], parts[1]))
        for factor in plain
        if slot is not None and len(parts := coefficients(factor.poly, slot)) == 2
    ]
    equation = next((f for f in case.equations if f in own), None)
    if equation is None:
        turning = [_vertex(case, f, slot) for f in plain if slot is not None and f.degrees.get(slot) == 2]
        middles = [(a + b) / 2 for a, b in combinations(edges, 2)]
        beyond = [edge + side for edge in edges for side in (1, -1)]
        candidates = dict.fromkeys((*middles, *turning, *edges, *beyond, ONE, ZERO))
        fitting = conj(*(to_formula(c, ring) for c in case.literals if set(c.factors) <= set(own)))
        for value in candidates:
            if prover.possible(conj(context, substitute(fitting, {name: value})), Effort.GLANCE) is not False:
                yield value, None
        return
    parts = (
        list(map(ring.node, coefficients(equation.poly, slot)))
        if equation in plain and slot is not None
        else []
    )
    if len(unknown) == 1 or len(parts) != 3 or len(case.equations) == 1:
        f, ends = with_powers(ring.node(equation)), [*edges, ZERO, ONE]
        yield from ((sym(name), c) for c in _crossings(f, name, ends, tuple(parts), context, prover))
    if len(parts) == 3:
        c, b, a = parts
        yield from (((-b + side * call("sqrt", b**2 - 4 * a * c)) / (2 * a), None) for side in (1, -1))


def _vertex(case: System, quadratic: Factor, slot: int) -> Node:
    _, b, a = coefficients(quadratic.poly, slot)
    return case.ring.factored_node(Quotient.of(-b, 2 * a))


def _crossings(
    f: Node, name: str, ends: list[Node], parts: tuple[Node, ...], context: Node, prover: Decider
) -> Iterator[AnyCrossing]:
    def holds(formula: Node) -> bool:
        return prover.prove(formula, context, Effort.GLANCE) is not None

    signed: dict[str, list[Node]] = {"<": [], ">": []}
    for end in dict.fromkeys(ends):
        if relation := next((r for r in "<>" if holds(compare(substitute(f, {name: end}), r))), None):
            signed[relation].append(end)
    for pair in product(*signed.values()):
        yield from (
            SignChange(f, name, *ends) for ends in (pair, pair[::-1]) if holds(compare(ends[0], "<", ends[1]))
        )
    for end, upwards in product(chain(*signed.values()), (True, False)) if parts else ():
        if holds((far := SignChangeAtInfinity(parts, name, end, upwards)).hypothesis()):
            yield far
