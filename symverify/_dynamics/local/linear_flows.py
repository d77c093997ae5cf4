"""Flows with an affine field, whose solutions the Jordan form describes completely."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from symverify._dynamics.local import walls
from symverify._dynamics.local.cases import Behaviour, Finding
from symverify._dynamics.local.germs import Germ
from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import some
from symverify._kernel.logic.matrices import Matrix
from symverify._language.tree import Node, add, compare, conj, disj, negate, sym
from symverify._theorems.spectrum import Spectrum

_BY = "Jordan form"


def constant_jacobian(flow: Flow) -> Matrix | None:
    """It describes the field wherever that is defined."""
    if any(degree(f, flow.variables) not in (0, 1) for f in flow.field):
        return None
    return [[tidy(formal(f, x)) for x in flow.variables] for f in flow.field]


def by_jordan_form(germ: Germ) -> Iterator[Finding]:
    """The starts of bounded solutions form a subspace, which is everything or has no interior."""
    if (matrix := constant_jacobian(germ.flow)) is None:
        return
    case = germ.case.where(germ.origin(germ.flow.smooth))
    *names, real, square = case.new_names((*germ.variables, "re", "w"), *germ.variables)
    vector, shift, w = list(map(sym, names)), sym(real), sym(square)

    def times(v: Sequence[Node]) -> list[Node]:
        return [add(*(a * b for a, b in zip(row, v, strict=True))) for row in matrix]

    def shifted(v: Sequence[Node]) -> list[Node]:
        return [a - shift * b for a, b in zip(times(v), v, strict=True)]

    def turned(v: Sequence[Node], operator: Callable[[Sequence[Node]], list[Node]] = times) -> list[Node]:
        return [tidy(a + w * b) for a, b in zip(operator(operator(v)), v, strict=True)]

    def chain(first: Sequence[Node], second: Sequence[Node]) -> Node:
        return conj(disj(*(compare(x, "!=") for x in first)), *(compare(x, "=") for x in second))

    resonant = disj(
        some(names, chain(times(vector), times(times(vector)))),
        some([*names, square], conj(compare(w, ">"), chain(turned(vector), turned(turned(vector))))),
    )
    right = conj(compare(shift, ">"), compare(w, ">="), chain(vector, turned(vector, shifted)))
    grows = Spectrum(matrix).some_right if len(matrix) <= 3 else some([*names, real, square], right)
    because = "The field is linear, with no eigenvalue to the right and no Jordan block on the axis"
    yield from case.where(negate(grows), negate(resonant)).finding(Behaviour.LINGERS, _BY, because)
    case = case.where(walls.approached(germ))
    because = "The field is linear, with a Jordan block on the axis"
    yield from case.where(resonant).finding(Behaviour.ESCAPES, _BY, because)
    because = "The field is linear, with an eigenvalue on the axis"
    yield from case.where(Spectrum(matrix).on_axis).finding(Behaviour.DOES_NOT_ATTRACT, _BY, because)
