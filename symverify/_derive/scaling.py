"""Nondimensionalisation by scaling symmetries (Hubert and Labahn, Found. Comput. Math. 13, 2013).

The monomials that have to be dimensionless are the rows of a matrix of exponents. Its null space
holds the scalings that leave the equations unchanged, and each that moves a parameter removes one.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, count, islice
from string import digits

from flint import fmpq_mat

from symverify._derive.algebra import normal
from symverify._derive.findings import DerivedClaim, Inquiry, Phrase, first_proved
from symverify._derive.notation import ordered
from symverify._derive.subject import Subject
from symverify._document.claims import Scope
from symverify._kernel.enclosures.balls import rational
from symverify._language.names import GREEK
from symverify._language.text import to_text
from symverify._language.tree import (
    ONE,
    RELATIONS,
    TRUE,
    ZERO,
    Node,
    call,
    compare,
    conj,
    mul,
    num,
    substitute,
    sym,
    walk,
)

Weight = Mapping[str, Node]  # the exponent of each name's scale
_TIME = "~time"
_MOST_CHOICES = 3000


def _combined(first: Weight, second: Weight, times: Node = ONE) -> Weight:
    return {name: first.get(name, ZERO) + times * second.get(name, ZERO) for name in {**first, **second}}


def _weight(node: Node, rows: list[Weight]) -> Weight:
    """Adds to `rows` what has to be dimensionless for the expression to have a weight."""
    if node.op == "sym":
        return {node.name: ONE}
    parts = [_weight(arg, rows) for arg in node.args if arg is not ZERO or node.op == "pow"]
    match node.op:
        case "add" | "neg" | "abs" | "min" | "max" | "=" | "!=" | "<" | "<=" | ">" | ">=" if parts:
            rows += [_combined(part, parts[0], -ONE) for part in parts[1:]]
            return parts[0]
        case "mul" | "div" if parts:
            total = parts[0]
            for part in parts[1:]:
                total = _combined(total, part, ONE if node.op == "mul" else -ONE)
            return total
        case "sqrt":
            return _combined({}, parts[0], ONE / 2)
        case "pow":
            rows += [{name: ONE} for name in node.args[1].free]
            return _combined({}, parts[0], node.args[1])
    rows += parts
    return {}


def _rows(subject: Subject) -> list[Weight]:
    rows: list[Weight] = []
    for x, rate in zip(subject.states, subject.flow.field, strict=True):
        if rate is not ZERO:
            rows.append(_combined(_weight(rate, rows), {x: -ONE, _TIME: ONE}))
    for part in walk(subject.problem.lower(subject.model.domain)):
        if part.op in RELATIONS:
            _weight(part, rows)
    return rows


def _units(rows: list[Weight], others: list[str], positive: list[str]) -> tuple[str, ...]:
    """As many parameters as can be set to 1, chosen so that the scales have small whole exponents."""
    names = sorted(frozenset().union(*(value.free for row in rows for value in row.values())))
    generic = {name: num(Fraction(37 + 6 * index, 101)) for index, name in enumerate(names)}
    numbers = [
        {name: rational(substitute(value, generic).value) for name, value in row.items()} for row in rows
    ]

    def reduced(columns: Sequence[str]) -> tuple[fmpq_mat, int]:
        return fmpq_mat([[row.get(name, 0) for name in columns] for row in numbers]).rref()

    rank = reduced([*others, *positive])[1]

    def awkwardness(units: tuple[str, ...]) -> float:
        matrix, _ = reduced([*(p for p in positive if p not in units), *others, *units])
        exponents = [row[-len(units) :] for row in matrix.tolist()]
        # The last rows are those of time and the state, whose scales should be plainest.
        weights = [1 + (index >= rank - len(others)) for index in range(len(exponents))]
        return sum(
            w * (abs(float(e)) + 3 * (e.q != 1))
            for w, row in zip(weights, exponents, strict=True)
            for e in row
        )

    choices = combinations(positive, len(positive) - rank + reduced(others)[1])
    feasible = (
        units
        for units in islice(choices, _MOST_CHOICES)
        if units and reduced([*others, *(p for p in positive if p not in units)])[1] == rank
    )
    return min(feasible, key=awkwardness, default=())


def _scales(rows: list[Weight], columns: list[str], units: Sequence[str]) -> dict[str, Node]:
    """Gauss-Jordan elimination: for each column, the monomial in `units` that scales as it does."""
    pending = [{name: normal(value) for name, value in row.items()} for row in rows]
    pivots: dict[str, Weight] = {}
    for name in columns:
        usable = [row for row in pending if row.get(name, ZERO) is not ZERO]
        if not usable:
            continue
        chosen = min(usable, key=lambda row: bool(row[name].free))  # noqa: B023
        pivot = {other: normal(value / chosen[name]) for other, value in chosen.items()}

        def cleared(row: Weight, name: str = name, pivot: Weight = pivot) -> dict[str, Node]:
            return {n: normal(v) for n, v in _combined(row, pivot, -row.get(name, ZERO)).items()}

        pending = list(map(cleared, pending))
        pivots = {**{other: cleared(row) for other, row in pivots.items()}, name: pivot}
    return {name: mul(*(sym(u) ** -pivots.get(name, {}).get(u, ZERO) for u in units)) for name in columns}


def _fresh(wishes: Sequence[str], taken: set[str]) -> str:
    numbered = (f"{wishes[-1].partition('_')[0]}_{index}" for index in count(1))
    name = next(name for names in (wishes, numbered) for name in names if name not in taken)
    taken.add(name)
    return name


def inquiries(subject: Subject, file_scope: Scope, new_name: str) -> Iterator[Inquiry]:
    rows, states = _rows(subject), subject.states
    used = conj(subject.flow.rests, subject.flow.domain).free
    symbols = [name for name in subject.symbols if name in used]
    positive = [name for name in symbols if subject.follows(compare(sym(name), ">"))]
    others = [*(name for name in symbols if name not in positive), _TIME, *states]
    if not rows or not (units := _units(rows, others, positive)):
        return
    kept = [name for name in symbols if name not in units]
    scales = _scales(rows, [*kept, _TIME, *states], units)
    new = _new_names(subject, kept, scales)
    values = {**dict.fromkeys(units, ONE), **{old: sym(name) for old, name in new.items()}}
    field = {new[x]: _tidied(substitute(f, values)) for x, f in zip(states, subject.flow.field, strict=True)}
    domain = substitute(subject.problem.lower(subject.model.domain), values)
    model = {
        "symbols": {new[p]: _sign_word(subject, p) for p in kept if new[p] not in file_scope.symbols},
        "equations": {f"{x}'": to_text(rate) for x, rate in field.items()},
        "domain": "" if domain is TRUE else to_text(domain),
    }
    change = {x: ordered(scales[x] * sym(new[x])) for x in states}
    parameters = {new[p]: ordered(sym(p) / scales[p]) for p in kept if new[p] != p}
    time = ordered(scales[_TIME])
    keys = {"kind": "transform", "from": subject.model.name, "model": new_name}
    claim = {**keys, "change": _texts(change), "parameters": _texts(parameters), "time": to_text(time)}
    equations = [compare(sym(name), "=", value) for name, value in {**change, **parameters}.items()]
    taken = {*subject.model.scope.symbols, *states, *new.values()}
    equations.append(compare(sym(_fresh(["t"], taken)), "=", ordered(time * sym(_fresh(["tau"], taken)))))
    rates = [compare(call("prime", sym(x)), "=", rate) for x, rate in field.items()]
    words = f", the number of parameters falls from {len(symbols)} to {len(kept)}: "
    says = ("With ", *_listed(equations), words, *_listed(rates))
    yield first_proved(
        DerivedClaim("Nondimensionalisation", "scaling", says, _filled(claim), {new_name: _filled(model)})
    )


def _filled(keys: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in keys.items() if value}


def _new_names(subject: Subject, kept: Sequence[str], scales: Mapping[str, Node]) -> dict[str, str]:
    """u, v, w for the state if they are free, and for a parameter the same letter in the other case."""
    states = subject.states
    taken = {*subject.model.scope.symbols, *subject.model.expansions, *states, "J", "t", "tau"}
    letters = [x for x in "uvw" if x not in taken]
    letters = letters if len(letters) >= len(states) else []
    new = {x: _fresh([*letters, _other_case(x), x], taken) for x in states}
    return new | {p: p if scales[p] is ONE else _fresh([_other_case(p), p], taken) for p in kept}


def _tidied(node: Node) -> Node:
    """Term by term, so that the new equations look like the old."""
    return Node("add", map(ordered, node.args)) if node.op == "add" else ordered(node)


def _other_case(name: str) -> str:
    """The name itself if it has no such letter, as `mu` has not."""
    head, mark, tail = name.partition("_")
    other = head[0].swapcase() + head[1:]
    return other + mark + tail if other in GREEK or len(head.rstrip(digits)) == 1 else name


def _sign_word(subject: Subject, name: str) -> str:
    words = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonzero": "!="}
    return next((word for word, op in words.items() if subject.follows(compare(sym(name), op))), "real")


def _texts(values: Mapping[str, Node]) -> dict[str, str]:
    return {name: to_text(value) for name, value in values.items()}


def _listed(parts: Sequence[Node]) -> list[Phrase]:
    phrases: list[Phrase] = []
    for part in parts:
        phrases += [", ", part]
    return phrases[1:]
