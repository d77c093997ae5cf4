"""How to tell the sign of a Metzler matrix's leading eigenvalue without long pivots."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache, partial
from itertools import product, takewhile

from symverify._context import Context
from symverify._kernel.logic.evident import is_positive
from symverify._kernel.logic.matrices import Matrix
from symverify._language.tree import ONE, TRUE, ZERO, Node, conjuncts, size
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import Group, block, links_of
from symverify._theorems.structure.fluxes import Shape, net, over, shape_of, shows, written
from symverify._theorems.structure.metzler import (
    Guide,
    Splitting,
    Thinning,
    eliminated,
    is_metzler,
    pivots,
    scales,
)

Vector = dict[int, Shape]
_LONGEST_PIVOT = 150  # operations; the sign of a longer one is left open


def guide(context: Context) -> Guide:
    return partial(thinning_of, context)


def thinning_of(context: Context, matrix: Matrix, growing: bool, on: Node = TRUE) -> Thinning:
    """Sums of columns, as in a model of compartments, or of rows; else what plain pivots leave of it."""
    case = context.assuming(on)
    if steps := _dominant(case, matrix, growing):
        return steps
    rows, splittings = block(matrix, order := elimination_order(matrix)), list[Splitting]()
    while 2 < len(matrix) > len(splittings) and (splitting := _splitting(tuple(map(tuple, rows)))):
        if not is_metzler(case, splitting.bordered):
            break
        rows, splittings = splitting.bordered, [*splittings, splitting]
    given = frozenset(conjuncts(case.known))

    def is_negative(pivot: Node) -> bool:
        return is_positive(-pivot, given) or (
            growing and size(pivot) < _LONGEST_PIVOT and shows(case, pivot, "<")
        )

    count = len(list(takewhile(is_negative, pivots(rows)[:-1])))
    steps = _dominant(case, eliminated(rows, count)[1], growing) if count else None
    return (steps or Thinning())._replace(order=order, splittings=tuple(splittings), negative=count)


def is_dense(matrix: Matrix) -> bool:
    return len(links_of(matrix)) > len(matrix) > 2


def _dominant(context: Context, matrix: Matrix, growing: bool) -> Thinning | None:
    ones = (ONE,) * len(matrix)
    for of_columns, way in ((True, list(zip(*matrix, strict=True))), (False, matrix)):
        if is_dense(matrix) and scales(context, way, ones, ">" if growing else "<"):
            return Thinning(weights=ones, of_columns=of_columns, growing=growing)
    return None


def elimination_order(matrix: Matrix) -> Group:
    """Rows that are plain losses and make little fill come first, so that few pivots have a doubtful sign."""
    links, left, order = links_of(matrix), list(range(len(matrix))), []
    doubtful = {i for i in left if matrix[i][i].op != "neg" and matrix[i][i].value >= 0}

    def cost(k: int) -> tuple[int, ...]:
        into, out = ({a for a, b in pairs if b == k} for pairs in ([x[::-1] for x in links], links))
        return k in doubtful, len(into & out - doubtful), len(into) * len(out), len(out), -k

    while left:
        order.append(k := min(left, key=cost))
        left.remove(k)
        fill = {(i, j) for i, a in links if a == k for b, j in links if b == k}
        doubtful |= {i for i, j in fill if i == j}
        links = {(i, j) for i, j in links | fill if i != j and k not in (i, j)}
    return tuple(order)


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


@lru_cache(256)
def _splitting(matrix: tuple[State, ...]) -> Splitting | None:
    terms = [[_terms(entry) if entry is not ZERO else [] for entry in row] for row in matrix]
    gains = [[{_factors(t): t for t in cell if t.op != "neg" and t.free} for cell in row] for row in terms]
    down, across = _largest_product(gains)
    if len(down) * len(across) <= len(down) + len(across) + 1:
        return None
    rest = [list(row) for row in matrix]
    for i, j in product(down, across):
        terms[i][j].remove(gains[i][j][shape_of((*down[i], *across[j]))])
        rest[i][j] = net(terms[i][j])
    column, row = (tuple(written(v[k]) if k in v else ZERO for k in range(len(rest))) for v in (down, across))
    return Splitting(rest, column, row)
