"""Matrices whose entries off the diagonal are not negative, and equilibria with such a linear part.

The eigenvalue of largest real part is then real, and the pivots of Gaussian elimination give its sign.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from itertools import product, takewhile, zip_longest
from math import ceil

from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.evident import is_positive
from symverify._kernel.logic.formulas import defined, pinned
from symverify._kernel.logic.matrices import Matrix, dot
from symverify._kernel.verdicts.facts import Hypotheses, Proposition, theorem
from symverify._language.tree import (
    ONE,
    TRUE,
    ZERO,
    Node,
    add,
    compare,
    conj,
    conjuncts,
    disj,
    mul,
    rebuild,
    rewrite,
    size,
    substitute,
)
from symverify._results import say
from symverify._theorems.local.stability import approached, therefore
from symverify._theorems.propositions import AsymptoticallyStable, ReproductionNumber, State, Unstable
from symverify._theorems.regions.lasalle import Values
from symverify._theorems.spectrum import Spectrum
from symverify._theorems.structure.borders import thinned
from symverify._theorems.structure.fluxes import cancelled, fluxes_of, net, shows, times, written

SOURCE = "Berman and Plemmons, Nonnegative Matrices in the Mathematical Sciences, chapter 6"
_LONGEST_PIVOT = 150  # operations; the sign of a longer one is left open
Group = tuple[int, ...]  # of rows, in the order in which they are eliminated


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


def reached(links: Collection[tuple[int, int]], start: Iterable[int]) -> set[int]:
    """A link (i, j) leads from j to i, as an entry of a matrix does."""
    found = set(start)
    while more := {i for i, j in links if j in found} - found:
        found |= more
    return found


def links_of(matrix: Matrix) -> set[tuple[int, int]]:
    return {(i, j) for i, j in product(range(len(matrix)), repeat=2) if i != j and matrix[i][j] is not ZERO}


def classes(matrix: Matrix, order: Sequence[int]) -> list[Group]:
    """The diagonal blocks of a triangular form, each after those that feed it."""
    links = links_of(matrix)
    reach = {i: reached(links, [i]) for i in order}
    groups = dict.fromkeys(tuple(j for j in order if j in reach[i] and i in reach[j]) for i in order)
    return sorted(groups, key=lambda group: -len(reach[group[0]]))


def block(matrix: Matrix, group: Group) -> Matrix:
    return [[matrix[i][j] for j in group] for i in group]


def _eliminated(matrix: Matrix, count: int) -> list[list[Node]]:
    rows = [list(row) for row in matrix]
    for k, pivot_row in enumerate(rows[:count]):
        for row in (row for row in rows[k + 1 :] if row[k] is not ZERO):
            for j in (j for j in range(k + 1, len(rows)) if pivot_row[j] is not ZERO):
                row[j] += row[k] * pivot_row[j] / -pivot_row[k]
    return rows


def pivots(matrix: Matrix) -> list[Node]:
    """Each is defined if the entries are, and those before it are not zero."""
    return [row[k] for k, row in enumerate(_eliminated(matrix, len(matrix)))]


def decays(matrix: Matrix, last: str = "<") -> Node:
    """The leading eigenvalue is negative; or with `<=` or `=` for the `last` pivot, it is so too."""
    *earlier, final = pivots(matrix)
    return conj(*(compare(pivot, "<") for pivot in earlier), compare(final, last))


def is_strongly_connected(links: Collection[tuple[int, int]], count: int) -> bool:
    return len(reached(links, [0])) == len(reached([link[::-1] for link in links], [0])) == count


def is_one_loop(matrix: Matrix) -> bool:
    return len(links := links_of(matrix)) == len(matrix) and is_strongly_connected(links, len(matrix))


def is_metzler(suppose: Hypotheses, matrix: Matrix, on: Node = TRUE, *, irreducible: bool = False) -> bool:
    links = links_of(matrix)
    if irreducible and not is_strongly_connected(links, len(matrix)):
        return False
    return all(shows(suppose, matrix[i][j], ">" if irreducible else ">=", on) for i, j in sorted(links))


def leaks(suppose: Hypotheses, matrix: Matrix, weights: Sequence[Node], on: Node = TRUE) -> bool:
    """A Metzler matrix is stable if no weighted row sum is positive, and negative ones feed all the
    others.
    """
    sums = []
    for row in matrix:
        if not shows(suppose, total := cancelled(dot(weights, row)), "<=", on):
            return False
        sums.append(total)
    links = [(i, j) for i, j in sorted(links_of(matrix)) if shows(suppose, matrix[i][j], ">", on)]
    strict = (i for i, total in enumerate(sums) if total is not ZERO and shows(suppose, total, "<", on))
    return all(shows(suppose, w, ">", on) for w in weights) and len(reached(links, strict)) == len(matrix)


def is_dense(matrix: Matrix) -> bool:
    return len(links_of(matrix)) > len(matrix) > 2


def is_dominant(suppose: Hypotheses, matrix: Matrix, on: Node = TRUE) -> bool:
    """By columns, as in a model of compartments, or by rows. Its pivots would be long."""
    ways = (list(zip(*matrix, strict=True)), matrix)
    return is_dense(matrix) and any(leaks(suppose, way, [ONE] * len(matrix), on) for way in ways)


def shows_decay(suppose: Hypotheses, matrix: Matrix, last: str = "<", on: Node = TRUE) -> bool:
    """As `decays`, one pivot after another."""
    if last != "=" and is_dominant(suppose, matrix, on):
        return True
    *earlier, final = pivots(matrix := thinned(suppose, matrix, on))
    given = frozenset(conjuncts(suppose.known))
    plain = len(list(takewhile(lambda pivot: is_positive(-pivot, given), earlier)))
    rest = [row[plain:] for row in _eliminated(matrix, plain)[plain:]]
    if last != "=" and plain and is_dominant(suppose, rest, on):
        return True
    says = say("The last pivot of the linear part has the sign of its leading eigenvalue:")
    return all(shows(suppose, p, "<", on, "") for p in earlier) and shows(suppose, final, last, on, says)


def grows(suppose: Hypotheses, matrix: Matrix) -> Node:
    """The leading eigenvalue is positive. That of an irreducible matrix exceeds those of its blocks."""
    ways = (matrix, list(zip(*matrix, strict=True))) if is_dense(matrix) else ()
    if any(all(shows(suppose, add(*row), ">") for row in way) for way in ways):
        return TRUE
    matrix = thinned(suppose, matrix)
    found, irreducible = pivots(matrix), is_metzler(suppose, matrix, irreducible=True)
    given = frozenset(
        i for i, pivot in enumerate(found[:-1]) if size(pivot) < _LONGEST_PIVOT and shows(suppose, pivot, "<")
    )
    cases, before = [], TRUE
    for k, pivot in enumerate(found):
        if k not in given:
            cases.append(conj(before, compare(pivot, ">=" if irreducible and k < len(found) - 1 else ">")))
            before = conj(before, compare(pivot, "<"))
    return disj(*cases)


def _linear_part(suppose: Hypotheses, point: State, order: Group) -> list[tuple[Group, Matrix]]:
    flow = suppose.flow
    suppose("an order", sorted(order) == list(range(len(point))))
    suppose.wherever("equilibrium", flow.is_equilibrium(point))
    suppose.wherever("smooth", flow.at(flow.smooth, point))
    matrix = slopes(flow, flow.field, flow.variables, point)
    return [(group, block(matrix, group)) for group in classes(matrix, order)]


def _majorant(suppose: Hypotheses, matrix: Matrix) -> Matrix | None:
    """With the absolute values off the diagonal: its leading eigenvalue bounds all real parts."""
    rows = [list(row) for row in matrix]
    for i, j in sorted(links_of(matrix)):
        side = next((s for s in (1, -1) if shows(suppose, s * rows[i][j], ">=")), 0)
        if not side:
            return None
        rows[i][j] *= side
    return rows


def _secant(suppose: Hypotheses, matrix: Matrix, majorant: Matrix) -> Node:
    """A negative loop of length n is stable if its gain is below 1/cos(pi/n)^n (Tyson and Othmer; Thron)."""
    n, links = len(matrix), sorted(links_of(matrix))
    damping = [-matrix[i][i] for i in range(n)]
    negative = shows(suppose, mul(*(matrix[i][j] for i, j in links)), "<=")
    # The cosine is below its Taylor polynomial, which falls here.
    square = (Fraction(314159, 100000) / n) ** 2
    above = Fraction(ceil(1000 * (1 - square / 2 + square**2 / 24) ** n), 1000)
    share = {4: Fraction(1, 4), 6: Fraction(27, 64)}.get(n, above)
    gain = mul(share if negative else 1, *(majorant[i][j] for i, j in links))
    return conj(*(compare(d, ">") for d in damping), compare(gain, "<", mul(*damping)))


@theorem("M-matrix", f"{SOURCE}; van den Driessche and Watmough (2002), theorem 2", local=True)
def stable_by_blocks(suppose: Hypotheses, flow: Flow, point: State, order: Group) -> Proposition:
    """A point is stable if each diagonal block of its Jacobian is: by the Routh-Hurwitz conditions, by the
    secant condition for one loop, or as a Metzler matrix once the entries off its diagonal are made positive.
    """
    for group, part in _linear_part(suppose, point, order):
        signed = is_metzler(suppose, part)
        majorant = part if signed else _majorant(suppose, part) if len(part) > 3 else None
        if majorant and len(part) > 1 and signed and leaks(suppose, part, [point[i] for i in group]):
            continue
        if majorant and is_dominant(suppose, majorant):
            continue
        suppose("small or signed", signed or len(part) <= 4 or (majorant is not None and not is_dense(part)))
        if majorant and not signed and is_one_loop(part):
            condition = _secant(suppose, part, majorant)
        else:
            condition = Spectrum(part).all_left if majorant is None else decays(thinned(suppose, majorant))
        if not suppose.knows(condition, says="") if len(part) > 3 and point == flow.state else True:
            suppose.wherever("to the left", condition)
    because = say("The Jacobian is block triangular, and each block has its eigenvalues to the left")
    return therefore(suppose, AsymptoticallyStable, point, because)


@theorem("M-matrix", f"{SOURCE}; van den Driessche and Watmough (2002), theorem 2", local=True)
def unstable_by_blocks(suppose: Hypotheses, flow: Flow, point: State, order: Group) -> Proposition:
    """A point is unstable if a diagonal block of its Jacobian is a Metzler matrix with a positive pivot."""
    parts = [part for _, part in _linear_part(suppose, point, order) if is_metzler(suppose, part)]
    suppose.wherever("interior nearby", approached(flow, point))
    cases = (grows(suppose, part) for part in parts if len(part) > 1 or not shows(suppose, part[0][0], "<="))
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
    """Where the Jacobian is a matrix of fractions, Routh's table tells its stability at any size."""
    suppose.provided("values", pinned(there := dict(values)))
    suppose.provided("equilibrium", conj(flow.is_equilibrium(point), flow.at(flow.smooth, point)))
    matrix = [
        [substitute(entry, there) for entry in row] for row in slopes(flow, flow.field, flow.variables, point)
    ]
    suppose("fractions", all(entry.op == "num" for row in matrix for entry in row))
    parts = (block(matrix, group) for group in classes(matrix, range(len(matrix))))
    entry = min(_routh([[entry.value for entry in row] for row in part]) for part in parts)
    suppose("regular", entry != 0)
    kind = AsymptoticallyStable if entry > 0 else Unstable
    suppose.provided("interior nearby", TRUE if entry > 0 else approached(flow, point))
    return therefore(suppose, kind, point, say("The first column of Routh's table gives the signs"))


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
    suppose: Hypotheses, flow: Flow, goal: ReproductionNumber, order: Group, holds: bool
) -> Proposition:
    """If F has no negative entry and V is an M-matrix, F/V has the spectral radius r > 0 just if the leading
    eigenvalue of F/r - V is zero.
    """
    (new, moved), radius = generations(goal), goal.value
    suppose("an order", sorted(order) == list(range(len(new))) and goal.flow == flow)
    suppose.wherever("equilibrium", flow.is_equilibrium(goal.point))
    suppose.wherever("smooth", flow.at(conj(flow.smooth, flow.is_smooth(*goal.new_infections)), goal.point))
    suppose("no negative entry", all(shows(suppose, entry, ">=") for row in new for entry in row))
    suppose("M-matrix", is_metzler(suppose, moved) and shows_decay(suppose, block(moved, order)))
    suppose.wherever("positive", defined(radius), compare(radius, ">"))
    r = suppose.fresh("r") if holds else radius
    matrix = [
        [v if f is ZERO else f / r + v for f, v in zip(*rows, strict=True)]
        for rows in zip(new, moved, strict=True)
    ]
    named = conj(compare(r, ">"), compare(r, "=", radius)) if holds else TRUE
    parts = [thinned(suppose, block(matrix, group), named) for group in classes(matrix, order)]
    critical = disj(*(decays(part, "=") for part in parts if r.free & frozenset().union(*_names(part))))
    if holds:
        suppose("none beyond", all(shows_decay(suppose, part, "<=", named) for part in parts))
        suppose("reached", critical, on=named, says="")
    else:
        below = conj(*(decays(part) for part in parts))
        suppose.provided("elsewhere", disj(below, *(grows(suppose, part) for part in parts)))
    says = "V is an M-matrix, so the radius is the r at which the leading eigenvalue of F/r - V is zero."
    return suppose.so(goal if holds else ~goal, says)


def _names(matrix: Matrix) -> list[frozenset[str]]:
    return [entry.free for row in matrix for entry in row]
