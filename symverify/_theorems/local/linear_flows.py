"""Flows with an affine field. The starts of their bounded solutions are everything, or have no interior."""

from __future__ import annotations

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import some
from symverify._kernel.logic.matrices import Matrix, dot
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, theorem
from symverify._language.tree import ZERO, Node, compare, conj, disj, negate
from symverify._results import say
from symverify._theorems.local.boundary import is_affine
from symverify._theorems.local.germs import AtRest, Germ, given
from symverify._theorems.local.stability import drifts, neutral
from symverify._theorems.propositions import State, Unstable
from symverify._theorems.spectrum import spectrum_of

_BY, _SOURCE = "Jordan form", "Khalil, Nonlinear Systems, 4.3"


def _matrix(suppose: Hypotheses, rest: Fact[AtRest]) -> tuple[Germ, Matrix]:
    germ = given(suppose, rest, AtRest).germ
    local = germ.local
    suppose("affine", all(is_affine(f, local.variables) for f in local.field))
    return germ, [[tidy(germ.origin(formal(f, x))) for x in local.variables] for f in local.field]


def _spectral_conditions(suppose: Hypotheses, matrix: Matrix) -> tuple[Node, Node]:
    """That an eigenvalue lies to the right; and that one on the axis has a Jordan block."""
    *vector, real, square = (suppose.fresh(stem) for stem in ("v",) * len(matrix) + ("re", "w"))
    names = [x.name for x in (*vector, real, square)]

    def times(v: State, shift: Node = ZERO) -> State:
        return tuple(dot(row, v) - shift * x for row, x in zip(matrix, v, strict=True))

    def turned(v: State, shift: Node = ZERO) -> State:
        return tuple(tidy(a + square * x) for a, x in zip(times(times(v, shift), shift), v, strict=True))

    def ends(first: State, second: State) -> Node:
        return conj(disj(*(compare(x, "!=") for x in first)), *(compare(x, "=") for x in second))

    v = tuple(vector)
    right = conj(compare(real, ">"), compare(square, ">="), ends(v, turned(v, real)))
    imaginary = conj(compare(square, ">"), ends(turned(v), turned(turned(v))))
    resonant = disj(some(names, ends(times(v), times(times(v)))), some(names, imaginary))
    return spectrum_of(matrix).some_right if len(matrix) <= 3 else some(names, right), resonant


@theorem(_BY, _SOURCE, local=True)
def bounded_linear_flow(suppose: Hypotheses, flow: Flow, rest: Fact[AtRest]) -> Proposition:
    """A linear flow is stable if no eigenvalue lies to the right, and none on the axis has a Jordan block."""
    germ, matrix = _matrix(suppose, rest)
    grows, resonant = _spectral_conditions(suppose, matrix)
    suppose.wherever("none to the right", negate(grows))
    suppose.wherever("no Jordan block", negate(resonant))
    because = say("The field is linear, with no eigenvalue to the right and no Jordan block on the axis")
    return neutral(suppose, Unstable, germ, because)


@theorem(_BY, _SOURCE, local=True)
def resonant_linear_flow(suppose: Hypotheses, flow: Flow, rest: Fact[AtRest]) -> Proposition:
    """A linear flow with a Jordan block on the axis is unstable."""
    germ, matrix = _matrix(suppose, rest)
    suppose.wherever("Jordan block", _spectral_conditions(suppose, matrix)[1])
    return drifts(suppose, germ, 1, say("The field is linear, with a Jordan block on the axis"))
