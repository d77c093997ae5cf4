"""Loops that are too weak to keep a disturbance alive, and flows that keep an order."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, product

from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, pinned
from symverify._kernel.logic.matrices import Matrix, dot
from symverify._kernel.verdicts.facts import Fact, Hypotheses, theorem
from symverify._language.tree import ONE, ZERO, Node, add, compare, conj
from symverify._theorems.faces import Face, Trap
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import block
from symverify._theorems.structure.cores import Core, at_the_point, collected
from symverify._theorems.structure.fluxes import shows
from symverify._theorems.structure.metzler import (
    Guide,
    guided,
    is_metzler,
    jacobian,
    pivots,
    scales,
    shows_decay,
    unguided,
)


def is_box(flow: Flow, trap: Trap) -> bool:
    return all(f.is_half_space(flow) and len(f.g.free.intersection(flow.variables)) == 1 for f in trap.faces)


def _suppose_rest(suppose: Hypotheses, trap: Trap, point: State, matrix: Matrix) -> None:
    flow, entries = suppose.flow, [entry for row in matrix for entry in row]
    square = {len(matrix), *map(len, matrix)} == {len(point)}
    suppose("constants", square and not flow.moves(*point, *entries) and defined(*entries))
    suppose("equilibrium", flow.at(conj(flow.rests, trap.formula), point), says="")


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
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    point: State,
    rates: State,
    matrix: Matrix,
    guide: Guide = unguided,
) -> Core:
    """If a stable Metzler matrix bounds the slopes of the rates, or of the rates per head, on a convex set,
    then a weighted sum of the distances |x - x*|, or |log(x/x*)|, falls.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    trap, triples = known.trap, list(zip(flow.state, flow.field, rates, strict=True))
    _suppose_rest(suppose, trap, point, matrix)
    suppose("convex", all(face.relation != "!=" and face.is_affine(flow) for face in trap.faces))
    per_head = {x for x, f, rate in triples if rate is not f}
    suppose(
        "per head", all(trap.is_positive(x) and is_zero(x * r - f) for x, f, r in triples if x in per_head)
    )
    suppose("smooth", flow.is_smooth(*rates), on=trap.formula)
    actual = [[formal(rate, x) for x in flow.variables] for rate in rates]
    suppose("bounds", _within(suppose, actual, matrix, trap.formula))
    suppose("stable", shows_decay(suppose, guided(suppose, matrix, guide)))
    held = frozenset(x for x in flow.state if x in per_head or not trap.is_positive(x))
    says = "Each variable damps itself more than the others drive it, so on a compact invariant set"
    found = at_the_point(known, point, held)
    return suppose.so(found, says, pinned(dict(found.values)))


@theorem("compartmental system", "Maeda, Kodama and Ohta, IEEE Trans. Circuits and Systems 25 (1978)")
def drains(suppose: Hypotheses, flow: Flow, core: Fact[Core], point: State) -> Core:
    """If on a convex set the Jacobian is a Metzler matrix without a positive column sum, the sum of the
    distances |x - x*| never rises. It falls if each compartment leads to one that leaks.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    trap, ones = known.trap, [ONE] * len(point)
    suppose("equilibrium", not flow.moves(*point) and flow.at(conj(flow.rests, trap.formula), point), says="")
    flat = all(face.relation != "!=" and face.is_affine(flow) for face in (*trap.faces, *known.faces))
    suppose("convex", flat and not known.values)
    columns = list(zip(*jacobian(flow, flow.state), strict=True))
    sums = (collected(flow, add(*column)) for column in columns)
    spread = is_metzler(suppose, columns, trap.formula)
    suppose("compartments", spread and all(shows(suppose, total, "<=", trap.formula) for total in sums))
    suppose("leaks", scales(suppose, columns, ones, "<", known.formula))
    says = "An excess in a compartment can only move on or leak out, so on a compact invariant set"
    found = at_the_point(known, point, frozenset(x for x in flow.state if not trap.is_positive(x)))
    return suppose.so(found, says, pinned(dict(found.values)))


@theorem("diagonal stability", "Goh, American Naturalist 111 (1977)")
def diagonally_stable(
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    point: State,
    rates: State,
    weights: State,
    square: State = (),
) -> Core:
    """If the rates per head have a constant Jacobian A, and W*A + A'*W is negative definite in the species
    that it involves, then the sum of Volterra's functions with the weights W falls until those rest.
    """
    known, size = suppose.fact("core", core, Core, earlier=True), range(len(point))
    matrix = [[w * formal(rate, x) for x in flow.variables] for w, rate in zip(weights, rates, strict=True)]
    _suppose_rest(suppose, known.trap, point, matrix)
    triples = zip(flow.state, flow.field, rates, strict=True)
    suppose("per head", all(known.trap.is_positive(x) and is_zero(x * rate - f) for x, f, rate in triples))
    suppose("weights", not flow.moves(*weights) and all(shows(suppose, w, ">") for w in weights))
    form = [[tidy(matrix[i][j] + matrix[j][i]) for j in size] for i in size]
    if square:  # with a square added the form is larger, and may be sparse
        suppose("a square", len(square) == len(size) and shows(suppose, square[0], ">"))
        form = [[tidy(form[i][j] + square[i] * square[j] / square[0]) for j in size] for i in size]
    resting = [i for i in size if any(entry is not ZERO for entry in form[i])]
    suppose("definite", all(shows(suppose, p, "<", says="") for p in pivots(block(form, tuple(resting)))))
    for i in (i for _ in size for i in resting):  # the last partner of a species at rest rests too
        moving = [j for j in size if j not in resting and matrix[i][j] is not ZERO]
        resting += moving if len(moving) == 1 and suppose.knows(compare(matrix[i][moving[0]], "!=")) else []
    suppose("all rest", len(resting) == len(size))
    says = "A sum of Volterra functions has a negative definite derivative, so on a compact invariant set"
    found = at_the_point(known, point, frozenset(flow.state))
    return suppose.so(found, says, pinned(dict(found.values)))


@theorem("small gain", "Angeli and Sontag, IEEE Trans. Automatic Control 48 (2003), theorem 2")
def small_elasticities(
    suppose: Hypotheses,
    flow: Flow,
    core: Fact[Core],
    point: State,
    losses: State,
    matrix: Matrix,
    guide: Guide = unguided,
) -> Core:
    """Where log(x/x*) is extreme on a compact invariant set, the gains of x equal its losses. So it is zero
    if a Metzler matrix without a positive eigenvalue bounds the elasticities of their ratios, in one entry
    strictly.
    """
    known, positive = (
        suppose.fact("core", core, Core, earlier=True),
        conj(*(compare(x, ">") for x in flow.state)),
    )
    _suppose_rest(suppose, known.trap, point, matrix)
    suppose("positive", all(map(known.trap.is_positive, flow.state)))
    gains = [collected(flow, f + loss) for f, loss in zip(flow.field, losses, strict=True)]
    signs = (compare(part, ">") for part in (*gains, *losses))
    suppose("gains and losses", conj(flow.is_smooth(*flow.field, *gains, *losses), *signs), on=positive)
    pairs = zip(gains, losses, strict=True)
    actual = [[elasticity(gain / loss, x) for x in flow.state] for gain, loss in pairs]
    suppose("bounds", _within(suppose, actual, matrix, positive))
    others = ((actual[i][j], matrix[i][j]) for i, j in product(range(len(point)), repeat=2) if i != j)
    strict = any(
        bound is not ZERO and suppose.knows(compare(e**2, "<", bound**2), positive) for e, bound in others
    )
    critical = strict and is_metzler(suppose, matrix, irreducible=True)
    suppose("stable", shows_decay(suppose, guided(suppose, matrix, guide), "<=" if critical else "<"))
    says = "No loop amplifies a relative deviation, so on a compact invariant set"
    return suppose.so(found := at_the_point(known, point), says, pinned(dict(found.values)))


def elasticity(f: Node, x: Node) -> Node:
    return tidy(x * formal(f, x.name) / f, smooth_in=[x.name]) if x.name in f.free else ZERO


@theorem(source="Smith and Waltman, The Theory of the Chemostat, appendix B")
def off_a_face(suppose: Hypotheses, flow: Flow, core: Fact[Core], face: Face) -> Core:
    """A compact invariant set does not touch a face of its trap on which the field points strictly inward."""
    known = suppose.fact("core", core, Core, earlier=True)
    suppose("a face", face in known.trap.faces and face.relation == ">=" and flow.is_smooth(face.g))
    suppose("inward", compare(known.at(flow.lie(face.g)), ">"), on=conj(known.formula, known.at(face.edge)))
    return known.also([Face(face.g, ">")])


@theorem("monotone reaction rates", "Angeli, De Leenheer and Sontag, J. Math. Biol. 61 (2010), theorem 2")
def rates_agree(
    suppose: Hypotheses, flow: Flow, core: Fact[Core], rates: State, changes: Sequence[Sequence[Node]]
) -> Core:
    """Let the field be a sum of rates times constant vectors that add up to zero. If each rate is drawn
    towards the others, along a strongly connected graph, then they are equal on a compact invariant set: it
    is at rest.
    """
    known, columns = suppose.fact("core", core, Core, earlier=True), list(zip(*changes, strict=True))
    constant = all(entry.op == "num" for change in changes for entry in change)
    suppose(
        "a cycle", constant and len(changes) == len(rates) and all(add(*column) is ZERO for column in columns)
    )
    suppose(
        "the field",
        all(is_zero(f - dot(column, rates)) for f, column in zip(flow.field, columns, strict=True)),
    )
    suppose("smooth", flow.is_smooth(*rates), on=known.trap.formula)
    gradients = ([formal(rate, x) for x in flow.variables] for rate in rates)
    matrix = [[tidy(known.at(dot(change, gradient))) for change in changes] for gradient in gradients]
    suppose("drawn together", is_metzler(suppose, matrix, known.formula, irreducible=True))
    says = "The largest rate of a reaction falls and the smallest rises, so on a compact invariant set"
    return suppose.so(known.also([Face(f, "=") for f in flow.field]), says, flow.rests)


def has_signs(suppose: Hypotheses, signs: Sequence[int], side: int, on: Node) -> bool:
    """With these variables reversed the flow is cooperative (`side` 1) or competitive (-1)."""
    flow = suppose.flow
    pairs = (pair for both in combinations(range(len(signs)), 2) for pair in (both, both[::-1]))
    actual = ((side * signs[i] * signs[j], formal(flow.field[i], flow.variables[j])) for i, j in pairs)
    signed = len(signs) == len(flow.state) and set(signs) <= {1, -1}
    return signed and all(slope is ZERO or shows(suppose, s * slope, ">=", on) for s, slope in actual)
