"""Dense matrices that are sparse but for products of a column and a row, as when groups mix at random.

For positive u and c and a Metzler matrix N, the leading eigenvalue of N + u*c' has the sign of that of
[[N, u], [c', -1]], of which it is a Schur complement. The pivots of the second are short.
"""

from __future__ import annotations

from collections import defaultdict

from symverify._kernel.audit import remembered
from symverify._kernel.logic.matrices import Matrix
from symverify._kernel.verdicts.facts import Hypotheses
from symverify._language.tree import ONE, TRUE, ZERO, Node
from symverify._theorems.structure.fluxes import Shape, net, over, shape_of, shows, written

Rows = tuple[tuple[Node, ...], ...]
Vector = dict[int, Shape]


def _terms(entry: Node) -> list[Node]:
    if entry.op == "div":
        return [term / entry.args[1] for term in _terms(entry.args[0])]
    return [term for part in entry.args for term in _terms(part)] if entry.op == "add" else [entry]


def _factors(term: Node) -> Shape:
    if term.op == "div":
        return over(*map(_factors, term.args))
    if term.op == "mul":
        return shape_of(pair for factor in term.args for pair in _factors(factor))
    return () if term is ONE else ((term, 1),)


def _largest_product(gains: list[list[dict[Shape, Node]]]) -> tuple[Vector, Vector]:
    """A column and a row whose products are among the gains: multiples of a part of the fullest row."""
    top = max(gains, key=lambda row: sum(map(bool, row)))
    multiples: dict[tuple[int, Shape], Vector] = defaultdict(dict)
    for i, row in enumerate(gains):
        for j, (mine, theirs) in enumerate(zip(row, top, strict=True)):
            for s, t in ((s, t) for s in mine for t in theirs):
                multiples[i, over(s, t)][j] = t
    shared = (part for (i, _), part in multiples.items() if gains[i] is not top)
    across = max(shared, key=len, default={})
    down = {i: ratio for (i, ratio), part in multiples.items() if across and across.items() <= part.items()}
    bases = {base for ratio in down.values() for base, _ in ratio}
    common = shape_of((base, min(dict(ratio).get(base, 0) for ratio in down.values())) for base in bases)
    return (
        {i: over(ratio, common) for i, ratio in down.items()},
        {j: shape_of((*t, *common)) for j, t in across.items()},
    )


@remembered(256)
def _with_a_border(matrix: Rows) -> Rows | None:
    terms = [[_terms(entry) if entry is not ZERO else [] for entry in row] for row in matrix]
    gains = [[{_factors(t): t for t in cell if t.op != "neg" and t.free} for cell in row] for row in terms]
    down, across = _largest_product(gains)
    if len(down) * len(across) <= len(down) + len(across) + 1:
        return None
    rows, size = [list(row) for row in matrix], range(len(matrix))
    for i, j in ((i, j) for i in down for j in across):
        terms[i][j].remove(gains[i][j][shape_of((*down[i], *across[j]))])
        rows[i][j] = net(terms[i][j])
    last = (*(written(across[j]) if j in across else ZERO for j in size), -ONE)
    return (*((*rows[i], written(down[i]) if i in down else ZERO) for i in size), last)


def thinned(suppose: Hypotheses, matrix: Matrix, on: Node = TRUE) -> Matrix:
    """A Metzler matrix whose leading eigenvalue has the sign of this one's, which is defined."""
    rows = tuple(map(tuple, matrix))
    while len(matrix) > 2 and len(rows) < 2 * len(matrix) and (larger := _with_a_border(rows)):
        changed = (
            entry
            for i, row in enumerate(larger)
            for j, entry in enumerate(row)
            if i != j and entry is not ZERO and (len(rows) in (i, j) or entry is not rows[i][j])
        )
        if not all(shows(suppose, entry, ">=", on) for entry in changed):
            break
        rows = larger
    return rows
