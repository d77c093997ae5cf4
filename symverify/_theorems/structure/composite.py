"""Lyapunov functions that add squares of totals to Volterra functions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, pinned
from symverify._kernel.logic.matrices import Matrix
from symverify._kernel.verdicts.facts import Fact, Hypotheses, theorem
from symverify._language.tree import ONE, Node, add, compare, conj
from symverify._theorems.propositions import State
from symverify._theorems.structure.cores import Core, with_constants
from symverify._theorems.structure.fluxes import shows
from symverify._theorems.structure.metzler import pivots


class Summand(NamedTuple):
    """The weight times the integral of (u - u*)/gauge du, where u is the size."""

    size: Node
    gauge: Node
    linear: Node  # the linear part of u'/gauge
    weight: Node = ONE


def form_of(summands: Sequence[Summand], names: Sequence[str]) -> Matrix:
    """The Hessian of what the linear parts contribute to the derivative."""
    rate = add(*(part.weight * part.size * part.linear for part in summands))
    return [[tidy(formal(formal(rate, x), y)) for y in names] for x in names]


@theorem("composite Lyapunov function", "Vargas-De-León, Chaos, Solitons and Fractals 44 (2011)")
def composite_function(
    suppose: Hypotheses, flow: Flow, core: Fact[Core], point: State, summands: Sequence[Summand]
) -> Core:
    """Let each of some linear functions u have a linear rate, or be a variable with u' = g(u)*(linear +
    h(u)), where g > 0 and h does not rise. If the linear parts make the derivative of a weighted sum of the
    integrals of (u - u*)/g negative definite, then its variables rest on a compact invariant set.
    """
    known = suppose.fact("core", core, Core, earlier=True)
    straight = [f for part in summands for f in (part.size, part.linear)]
    constants = [*point, *(part.weight for part in summands)]
    constants += [tidy(formal(f, x)) for f in straight for x in flow.variables]
    suppose("linear", not flow.moves(*constants) and conj(defined(*constants), flow.is_smooth(*straight)))
    suppose("equilibrium", flow.at(conj(flow.rests, known.trap.formula), point), says="")
    for u, gauge, linear, weight in summands:
        rest = tidy(flow.lie(u) / gauge - linear)
        if gauge is ONE and not flow.moves(rest):
            continue
        alone = u in flow.state and (gauge.free | rest.free).intersection(flow.variables) <= {u.name}
        suppose("one variable", alone and known.trap.is_positive(u))
        suppose("gauge", conj(flow.is_smooth(gauge, rest), compare(gauge, ">")), on=compare(u, ">"))
        suppose("damping", compare(tidy(weight * formal(rest, u.name)), "<="), on=compare(u, ">"))
    names = [x for x in flow.variables if any(x in f.free for f in straight)]
    suppose("definite", all(shows(suppose, p, "<", says="") for p in pivots(form_of(summands, names))))
    values = tuple((x, p) for x, p in zip(flow.variables, point, strict=True) if x in names)
    says = "Squares of totals and Volterra functions have a sum that falls, so on a compact invariant set"
    return suppose.so(with_constants(suppose, known, values), says, pinned(dict(values)))
