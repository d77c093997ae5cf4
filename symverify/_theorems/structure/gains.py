"""Loops that are too weak to keep a disturbance alive, and flows that keep an order."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, product

from symverify._kernel.algebra.terms import per_capita, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined
from symverify._kernel.logic.matrices import Matrix
from symverify._kernel.verdicts.facts import Fact, Hypotheses, theorem
from symverify._language.tree import FALSE, ONE, TRUE, ZERO, Node, add, compare, conj, disj, negate
from symverify._theorems.faces import Trap
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import block, links_of
from symverify._theorems.structure.cores import Core, at_the_point, collected
from symverify._theorems.structure.fluxes import shows
from symverify._theorems.structure.metzler import Guide, is_metzler, jacobian, pivots, scales, shows_decay


def is_box(flow: Flow, trap: Trap) -> bool:
    return all(f.is_half_space(flow) and len(f.g.free.intersection(flow.variables)) == 1 for f in trap.faces)


def slopes_in(flow: Flow, trap: Trap) -> Matrix:
    """Of the rates; per head where the trap has the variable positive, if that is a factor of its rate."""
    pairs = zip(flow.state, flow.field, strict=True)
    rates = [per_capita(f, x.name) if trap.is_positive(x) else f for x, f in pairs]
    return [] if None in rates else [[formal(rate, x) for x in flow.variables] for rate in rates if rate]


def _suppose_constant(suppose: Hypotheses, matrix: Matrix) -> None:
    flow, entries = suppose.flow, [entry for row in matrix for entry in row]
    square = {len(matrix), *map(len, matrix)} == {len(flow.state)}
    suppose("constants", square and not flow.moves(*entries) and defined(*entries))


def _within(suppose: Hypotheses, actual: Matrix, matrix: Matrix, on: Node) -> bool:
    """The matrix bounds the slopes on the diagonal from above, and the others in size."""
    gaps = (
        collected(suppose.flow, matrix[i][j] - side * actual[i][j])
        for i, j in product(range(len(matrix)), repeat=2)
        for side in ((1,) if i == j else (1, -1))
    )
    return all(gap is ZERO or shows(suppose, gap, ">=", on, "") for gap in gaps)


@theorem(
    "diagonal dominance", "Goh, American Naturalist 111 (1977); Gopalsamy, J. Austral. Math. Soc. B 24 (1982)"
)
def dominant_diagonal(
    suppose: Hypotheses, flow: Flow, core: Fact[Core], point: State, matrix: Matrix, guide: Guide = None
) -> Core:
    """If a stable Metzler matrix bounds the slopes of the rates, or of the rates per head, on a convex set,
    then a weighted sum of the distances |x - x*|, or |log(x/x*)|, falls.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    trap, actual = known.trap, slopes_in(flow, known.trap)
    _suppose_constant(suppose, matrix)
    suppose("convex", all(face.relation != "!=" and face.is_affine(flow) for face in trap.faces))
    suppose("bounds", bool(actual) and _within(suppose, actual, matrix, trap.formula))
    suppose("stable", shows_decay(suppose, matrix, guide))
    says = "Each variable damps itself more than the others drive it, so on a compact invariant set"
    return at_the_point(suppose, known, point, says, flow.state)


@theorem("compartmental system", "Maeda, Kodama and Ohta, IEEE Trans. Circuits and Systems 25 (1978)")
def drains(suppose: Hypotheses, flow: Flow, core: Fact[Core], point: State) -> Core:
    """If on a convex set the Jacobian is a Metzler matrix without a positive column sum, the sum of the
    distances |x - x*| never rises. It falls if each compartment leads to one that leaks.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    trap, ones = known.trap, [ONE] * len(point)
    flat = all(face.relation != "!=" and face.is_affine(flow) for face in (*trap.faces, *known.faces))
    suppose("convex", flat and not known.values)
    columns = list(zip(*jacobian(flow, flow.state), strict=True))
    sums = (collected(flow, add(*column)) for column in columns)
    spread = is_metzler(suppose, columns, trap.formula)
    suppose("compartments", spread and all(shows(suppose, total, "<=", trap.formula) for total in sums))
    suppose("leaks", scales(suppose, columns, ones, "<", known.formula))
    says = "An excess in a compartment can only move on or leak out, so on a compact invariant set"
    return at_the_point(suppose, known, point, says, (x for x in flow.state if not trap.is_positive(x)))


def symmetrised(matrix: Matrix, weights: State) -> list[list[Node]]:
    """W*A + A'*W, where it is defined."""
    rows = [[e if e is ZERO else w * e for e in row] for w, row in zip(weights, matrix, strict=True)]
    return [[tidy(e + rows[j][i]) for j, e in enumerate(row)] for i, row in enumerate(rows)]


def last_partners(
    suppose: Hypotheses, matrix: Matrix, rests: Sequence[Node], absent: Sequence[Node]
) -> State:
    """If a species that is present rests with all its partners but one, so does that one."""
    links = sorted(links_of(matrix))
    felt = ((i, j) for i, j in links if rests[j] is not TRUE and suppose.knows(compare(matrix[i][j], "!=")))
    others = {(i, j): [rests[k] for h, k in links if h == i and k != j] for i, j in felt}
    return tuple(disj(rests[j], absent[i], negate(conj(rests[i], *others[i, j]))) for i, j in others)


@theorem("diagonal stability", "Goh, American Naturalist 111 (1977)")
def diagonally_stable(
    suppose: Hypotheses, flow: Flow, core: Fact[Core], point: State, weights: State, square: State = ()
) -> Core:
    """If the rates have a constant Jacobian A, and W*A + A'*W is negative definite in the species that it
    involves, then a sum with the weights W falls until those rest: of Volterra's functions for the rates that
    are taken per head, and of squares for the others.
    """
    known, size = suppose.fact("core", core, Core, earlier=True), range(len(point))
    _suppose_constant(suppose, matrix := slopes_in(flow, known.trap))
    suppose("weights", not flow.moves(*weights) and all(shows(suppose, w, ">") for w in weights))
    form = symmetrised(matrix, weights)
    if square:  # with a square added the form is larger, and may be sparse
        suppose("a square", len(square) == len(size) and shows(suppose, square[0], ">"))
        form = [[tidy(form[i][j] + square[i] * square[j] / square[0]) for j in size] for i in size]
    resting = [i for i in size if any(entry is not ZERO for entry in form[i])]
    suppose("definite", all(shows(suppose, p, "<", says="") for p in pivots(block(form, tuple(resting)))))
    rests = [TRUE if i in resting else compare(suppose.fresh("s"), "=") for i in size]
    suppose("all rest", conj(*rests), on=conj(*last_partners(suppose, matrix, rests, [FALSE] * len(size))))
    says = "A sum of Volterra functions has a negative definite derivative, so on a compact invariant set"
    return at_the_point(suppose, known, point, says, flow.state)


@theorem("small gain", "Angeli and Sontag, IEEE Trans. Automatic Control 48 (2003), theorem 2")
def small_elasticities(
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    point: State,
    losses: State,
    matrix: Matrix,
    strict: tuple[int, int] | None = None,
) -> Core:
    """Where log(x/x*) is extreme on a compact invariant set, the gains of x equal its losses. So it is zero
    if a Metzler matrix without a positive eigenvalue bounds the elasticities of their ratios, in one entry
    strictly.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    positive = conj(*(compare(x, ">") for x in flow.state))
    _suppose_constant(suppose, matrix)
    suppose("positive", all(map(known.trap.is_positive, flow.state)))
    gains = [collected(flow, f + loss) for f, loss in zip(flow.field, losses, strict=True)]
    signs = (compare(part, ">") for part in (*gains, *losses))
    suppose("gains and losses", conj(flow.is_smooth(*flow.field, *gains, *losses), *signs), on=positive)
    pairs = zip(gains, losses, strict=True)
    actual = [[elasticity(gain / loss, x) for x in flow.state] for gain, loss in pairs]
    suppose("bounds", _within(suppose, actual, matrix, positive))
    if strict:
        i, j = strict
        connected = strict in links_of(matrix) and is_metzler(suppose, matrix, irreducible=True)
        suppose("strictly", connected and compare(actual[i][j] ** 2, "<", matrix[i][j] ** 2), on=positive)
    suppose("stable", shows_decay(suppose, matrix, None, "<=" if strict else "<"))
    says = "No loop amplifies a relative deviation, so on a compact invariant set"
    return at_the_point(suppose, known, point, says)


def elasticity(f: Node, x: Node) -> Node:
    return tidy(x * formal(f, x.name) / f, smooth_in=[x.name]) if x.name in f.free else ZERO


def has_signs(suppose: Hypotheses, signs: Sequence[int], side: int, on: Node) -> bool:
    """With these variables reversed the flow is cooperative (`side` 1) or competitive (-1)."""
    flow = suppose.flow
    pairs = (pair for both in combinations(range(len(signs)), 2) for pair in (both, both[::-1]))
    actual = ((side * signs[i] * signs[j], formal(flow.field[i], flow.variables[j])) for i, j in pairs)
    signed = len(signs) == len(flow.state) and set(signs) <= {1, -1}
    return signed and all(slope is ZERO or shows(suppose, s * slope, ">=", on) for s, slope in actual)
