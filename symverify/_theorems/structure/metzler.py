"""Matrices whose entries off the diagonal are not negative, and equilibria with such a linear part.

The eigenvalue of largest real part is then real, and the pivots of Gaussian elimination give its sign.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from functools import reduce
from itertools import zip_longest
from math import ceil
from typing import NamedTuple

from symverify._kernel.algebra.terms import is_zero
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, pinned
from symverify._kernel.logic.matrices import Matrix, dot
from symverify._kernel.verdicts.facts import Hypotheses, Proposition, theorem
from symverify._language.tree import (
    ONE,
    TRUE,
    ZERO,
    Node,
    compare,
    conj,
    disj,
    mul,
    rebuild,
    rewrite,
    substitute,
)
from symverify._results import say
from symverify._theorems.local.stability import approached, therefore
from symverify._theorems.propositions import AsymptoticallyStable, ReproductionNumber, State, Unstable
from symverify._theorems.regions.lasalle import Values
from symverify._theorems.spectrum import Group, Spectrum, block, classes, links_of, reached
from symverify._theorems.structure.fluxes import (
    Asking,
    cancelled,
    cancels_by_terms,
    fluxes_of,
    net,
    shows,
    times,
    written,
)

SOURCE = "Berman and Plemmons, Nonnegative Matrices in the Mathematical Sciences, chapter 6"
_BLOCKS = f"{SOURCE}; van den Driessche and Watmough (2002), theorem 2"


def without_zeros(value: Node) -> Node:
    """The same where it is defined."""

    def rule(node: Node, args: tuple[Node, ...]) -> Node:
        vanishes = (node.op == "mul" and ZERO in args) or (node.op == "div" and args[0] is ZERO)
        return ZERO if vanishes else node if node.bound or not args else rebuild(node, args)

    return rewrite(value, rule)


def slopes(flow: Flow, rates: Sequence[Node], names: Sequence[str], point: State) -> list[list[Node]]:
    """The derivatives of the rates, where they are smooth, each as its gains minus its losses."""
    there = dict(zip(flow.variables, point, strict=True))

    def slope(f: Node, x: str) -> Node:
        fluxes = fluxes_of(f, flow.variables) if x in f.free else ()
        parts = ((c, without_zeros(substitute(formal(written(shape), x), there))) for shape, c in fluxes)
        return net(times(c, part) for c, part in parts if part is not ZERO)

    return [[slope(f, x) for x in names] for f in rates]


def jacobian(flow: Flow, point: State, members: Sequence[Node] = ()) -> Matrix:
    """Or its block for some of the variables."""
    if not members:
        return slopes(flow, flow.field, flow.variables, point)
    return slopes(flow, [flow.lie(x) for x in members], [x.name for x in members], point)


def is_strongly_connected(links: Collection[tuple[int, int]], count: int) -> bool:
    return len(reached(links, [0])) == len(reached([link[::-1] for link in links], [0])) == count


def is_one_loop(matrix: Matrix) -> bool:
    return len(links := links_of(matrix)) == len(matrix) and is_strongly_connected(links, len(matrix))


def is_metzler(suppose: Asking, matrix: Matrix, on: Node = TRUE, *, irreducible: bool = False) -> bool:
    links = links_of(matrix)
    if irreducible and not is_strongly_connected(links, len(matrix)):
        return False
    return all(shows(suppose, matrix[i][j], ">" if irreducible else ">=", on) for i, j in sorted(links))


def eliminated(matrix: Matrix, count: int) -> tuple[list[Node], Matrix]:
    """The first pivots, and their Schur complement. Each is defined if those before it are not zero."""
    rows = [list(row) for row in matrix]
    for k, pivot_row in enumerate(rows[:count]):
        for row in (row for row in rows[k + 1 :] if row[k] is not ZERO):
            for j in (j for j in range(k + 1, len(rows)) if pivot_row[j] is not ZERO):
                row[j] += row[k] * pivot_row[j] / -pivot_row[k]
    return [row[k] for k, row in enumerate(rows[:count])], [row[count:] for row in rows[count:]]


def pivots(matrix: Matrix) -> list[Node]:
    return eliminated(matrix, len(matrix))[0]


def decays(matrix: Matrix, last: str = "<") -> Node:
    """The leading eigenvalue is negative; or with `<=` or `=` for the `last` pivot, it is so too."""
    *earlier, final = pivots(matrix)
    return conj(*(compare(pivot, "<") for pivot in earlier), compare(final, last))


def grows(suppose: Asking, matrix: Matrix) -> Node:
    """The leading eigenvalue is positive. That of an irreducible matrix exceeds those of its blocks."""
    *earlier, final = pivots(matrix)
    tie, cases, before = ">=" if is_metzler(suppose, matrix, irreducible=True) else ">", [], TRUE
    for pivot in earlier:
        cases.append(conj(before, compare(pivot, tie)))
        before = conj(before, compare(pivot, "<"))
    return disj(*cases, conj(before, compare(final, ">")))


def scales(suppose: Asking, matrix: Matrix, weights: Sequence[Node], sign: str, on: Node = TRUE) -> bool:
    """The leading eigenvalue of a Metzler matrix is `<` or `>` zero if so is each weighted row sum; a sum may
    be zero if a strict one feeds its row.
    """
    sums = []
    for row in matrix:
        if not shows(suppose, total := cancelled(dot(weights, row)), f"{sign}=", on):
            return False
        sums.append(total)
    links = [(i, j) for i, j in sorted(links_of(matrix)) if shows(suppose, matrix[i][j], ">", on)]
    strict = (i for i, total in enumerate(sums) if total is not ZERO and shows(suppose, total, sign, on))
    return all(shows(suppose, w, ">", on) for w in weights) and len(reached(links, strict)) == len(matrix)


class Splitting(NamedTuple):
    """A matrix as the rest plus the product of a column and a row, as when groups mix at random."""

    rest: Matrix
    column: State
    row: State

    @property
    def bordered(self) -> Matrix:
        """The matrix is a Schur complement of this one, whose pivots are short."""
        return [*([*row, u] for row, u in zip(self.rest, self.column, strict=True)), [*self.row, -ONE]]


class Thinning(NamedTuple):
    """Steps that keep the sign of the leading eigenvalue, and make it easier to tell."""

    order: Group = ()  # of the rows, if it is another
    splittings: tuple[Splitting, ...] = ()
    negative: int = 0  # so many pivots are, and can go
    weights: State = ()  # a positive vector, which tells the sign of what is left
    of_columns: bool = False
    growing: bool = False


Majorant = tuple[frozenset[tuple[int, int]], Thinning]  # the entries that are to be flipped first
# A function is told whether the matrix should grow, and what is known.
Guide = Thinning | Callable[[Matrix, bool, Node], Thinning] | None


def _is_nothing(gap: Node) -> bool:
    return cancels_by_terms(gap) or is_zero(gap)


def thinned(suppose: Hypotheses, matrix: Matrix, guide: Guide, up: bool = False, on: Node = TRUE) -> Matrix:
    """The matrix, which is defined, is a Metzler matrix; and so is this one, whose leading eigenvalue has the
    same sign. For that is true of the Schur complement of a negative pivot.
    """
    steps = guide(matrix, up, conj(suppose.known, on)) if callable(guide) else guide or Thinning()
    suppose("an order", not steps.order or sorted(steps.order) == list(range(len(matrix))))
    matrix = block(matrix, steps.order) if steps.order else matrix
    for splitting in steps.splittings:
        for row, rest, u in zip(matrix, splitting.rest, splitting.column, strict=True):
            entries = zip(row, rest, splitting.row, strict=True)
            suppose("a splitting", all(_is_nothing(m - n - u * c) for m, n, c in entries))
        matrix = splitting.bordered
    suppose("Metzler", is_metzler(suppose, matrix, on))
    first, matrix = eliminated(matrix, steps.negative)
    suppose("negative pivots", steps.negative >= 0 and all(shows(suppose, p, "<", on, "") for p in first))
    if not steps.weights:
        return matrix
    matrix, sign = list(zip(*matrix, strict=True)) if steps.of_columns else matrix, "<>"[steps.growing]
    suppose("a positive vector", bool(matrix) and scales(suppose, matrix, steps.weights, sign, on))
    return [[ONE if steps.growing else -ONE]]


def shows_decay(suppose: Hypotheses, matrix: Matrix, guide: Guide = None, last: str = "<") -> bool:
    """It is a Metzler matrix that `decays`."""
    return _pivot_by_pivot(suppose, thinned(suppose, matrix, guide), last)


def _pivot_by_pivot(suppose: Hypotheses, matrix: Matrix, last: str, on: Node = TRUE) -> bool:
    *earlier, final = pivots(matrix)
    says = say("The last pivot of the linear part has the sign of its leading eigenvalue:")
    return all(shows(suppose, p, "<", on, "") for p in earlier) and shows(suppose, final, last, on, says)


def _linear_part(suppose: Hypotheses, point: State) -> list[Matrix]:
    """The diagonal blocks of the Jacobian."""
    flow = suppose.flow
    suppose.wherever("equilibrium", flow.is_equilibrium(point))
    suppose.wherever("smooth", flow.at(flow.smooth, point))
    return [block(matrix, group) for matrix in [jacobian(flow, point)] for group in classes(matrix)]


def _secant(matrix: Matrix) -> Node:
    """A loop of length n is stable at gains between -1/cos(pi/n)^n and 1 (Tyson and Othmer; Thron)."""
    n, gain = len(matrix), reduce(times, (matrix[i][j] for i, j in sorted(links_of(matrix))))
    damping = [-matrix[i][i] for i in range(n)]
    # The cosine is below its Taylor polynomial, which falls here.
    square = (Fraction(314159, 100000) / n) ** 2
    above = Fraction(ceil(1000 * (1 - square / 2 + square**2 / 24) ** n), 1000)
    share = {4: Fraction(1, 4), 6: Fraction(27, 64)}.get(n, above)
    bounds = (compare(part, "<", mul(*damping)) for part in (gain, share * -gain))
    return conj(*(compare(d, ">") for d in damping), *bounds)


def flipped(matrix: Matrix, links: Collection[tuple[int, int]]) -> Matrix:
    """If that leaves no negative entry off the diagonal, its leading eigenvalue bounds the real parts."""
    return [[-e if i != j and (i, j) in links else e for j, e in enumerate(r)] for i, r in enumerate(matrix)]


@theorem("M-matrix", _BLOCKS, local=True)
def stable_by_blocks(
    suppose: Hypotheses, flow: Flow, point: State, majorants: Sequence[Majorant | None]
) -> Proposition:
    """A point is stable if each diagonal block of its Jacobian is: as a Metzler matrix once the entries off
    its diagonal are made positive, by the secant condition for a long loop, or by Routh-Hurwitz.
    """
    for part, majorant in zip(_linear_part(suppose, point), majorants, strict=True):
        if majorant:
            condition = decays(thinned(suppose, flipped(part, majorant[0]), majorant[1]))
        else:
            condition = _secant(part) if len(part) > 3 and is_one_loop(part) else Spectrum(part).all_left
        suppose.wherever("to the left", condition)
    because = say("The Jacobian is block triangular, and each block has its eigenvalues to the left")
    return therefore(suppose, AsymptoticallyStable, point, because)


@theorem("M-matrix", _BLOCKS, local=True)
def unstable_by_blocks(
    suppose: Hypotheses, flow: Flow, point: State, thinnings: Sequence[Thinning | None]
) -> Proposition:
    """A point is unstable if a diagonal block of its Jacobian is a Metzler matrix with a positive pivot."""
    pairs = zip(_linear_part(suppose, point), thinnings, strict=True)
    suppose.wherever("interior nearby", approached(flow, point))
    cases = (grows(suppose, thinned(suppose, part, steps)) for part, steps in pairs if steps)
    suppose.provided("grows", disj(*cases))
    because = say("A block of the Jacobian is a Metzler matrix with a positive eigenvalue")
    return therefore(suppose, Unstable, point, because)


def _routh(matrix: Sequence[Sequence[Fraction]]) -> Fraction:
    """A negative coefficient, or else the first entry of Routh's column that is not positive, if there is
    one.
    """
    n, coefficients = len(matrix), [Fraction(1)]
    power: list[list[Fraction]] = [[Fraction(i == j) for j in range(n)] for i in range(n)]
    for k in range(1, n + 1):  # Faddeev and LeVerrier
        power = [
            [Fraction(sum(a * b[j] for a, b in zip(row, power, strict=True) if a)) for j in range(n)]
            for row in matrix
        ]
        coefficients.append(-Fraction(sum(power[i][i] for i in range(n))) / k)
        for i in range(n):
            power[i][i] += coefficients[-1]
    if min(coefficients) < 0:
        return min(coefficients)
    upper, lower = coefficients[::2], coefficients[1::2]
    while lower and lower[0] > 0:
        rest = zip_longest(upper[1:], lower[1:], fillvalue=0)
        upper, lower = lower, [a - upper[0] * b / lower[0] for a, b in rest]
    return (lower or upper)[0]


@theorem("Routh-Hurwitz", "Gantmacher, The Theory of Matrices, chapter XV", local=True)
def spectrum_at_values(suppose: Hypotheses, flow: Flow, point: State, values: Values) -> Proposition:
    """Where the Jacobian is a matrix of fractions, Routh's table shows its instability at any size."""
    suppose.provided("values", pinned(there := dict(values)))
    suppose.provided("equilibrium", conj(flow.is_equilibrium(point), flow.at(flow.smooth, point)))
    matrix = [[substitute(entry, there) for entry in row] for row in jacobian(flow, point)]
    suppose("fractions", all(entry.op == "num" for row in matrix for entry in row))
    parts = ([[entry.value for entry in row] for row in block(matrix, group)] for group in classes(matrix))
    suppose("negative", min(map(_routh, parts)) < 0)
    suppose.provided("interior nearby", approached(flow, point))
    return therefore(suppose, Unstable, point, say("The first column of Routh's table gives the signs"))


def generations(goal: ReproductionNumber) -> tuple[Matrix, Matrix]:
    """F and -V, where the rates are smooth."""
    flow, names = goal.flow, goal.infected
    rates = [flow.field[flow.variables.index(x)] for x in names]
    new, whole = (slopes(flow, terms, names, goal.point) for terms in (goal.new_infections, rates))

    def rest(entry: Node, gain: Node) -> Node:
        terms, gains = (list(e.args) if e.op == "add" else [e] for e in (entry, gain))
        if all(term in terms for term in gains) and len(set(gains)) == len(gains):
            return net(t for k, t in enumerate(terms) if t not in gains or t in terms[:k])
        return entry - gain

    return new, [list(map(rest, *rows)) for rows in zip(whole, new, strict=True)]


@theorem("next-generation matrix", "van den Driessche and Watmough (2002), lemma 5", local=True)
def radius_by_pivots(
    suppose: Hypotheses, flow: Flow, goal: ReproductionNumber, holds: bool, guide: Guide = None
) -> Proposition:
    """If F has no negative entry and V is an M-matrix, F/V has the spectral radius r > 0 just if the leading
    eigenvalue of F/r - V is zero.
    """
    (new, moved), radius, flow = generations(goal), goal.value, goal.flow
    suppose.wherever("equilibrium", flow.is_equilibrium(goal.point))
    suppose.wherever("smooth", flow.at(flow.is_smooth(*flow.field, *goal.new_infections), goal.point))
    suppose("no negative entry", all(shows(suppose, entry, ">=") for row in new for entry in row))
    suppose("M-matrix", shows_decay(suppose, moved, guide))
    suppose.wherever("positive", defined(radius), compare(radius, ">"))
    r = suppose.fresh("r") if holds else radius
    matrix = [
        [v if f is ZERO else f / r + v for f, v in zip(*rows, strict=True)]
        for rows in zip(new, moved, strict=True)
    ]
    named = conj(compare(r, ">"), compare(r, "=", radius)) if holds else TRUE
    parts = [thinned(suppose, block(matrix, group), guide, not holds, named) for group in classes(matrix)]
    if holds:
        suppose("none beyond", all(_pivot_by_pivot(suppose, part, "<=", named) for part in parts))
        suppose("reached", disj(*(decays(part, "=") for part in parts)), on=named, says="")
    else:
        below = conj(*(decays(part) for part in parts))
        suppose.provided("elsewhere", disj(below, *(grows(suppose, part) for part in parts)))
    says = "V is an M-matrix, so the radius is the r at which the leading eigenvalue of F/r - V is zero."
    return suppose.so(goal if holds else ~goal, says)
