"""Average Lyapunov functions: a wall repels if what is absent from it grows there in the long run."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._kernel.algebra.terms import per_capita, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Dynamics, Map
from symverify._kernel.logic.formulas import same
from symverify._kernel.logic.matrices import Matrix, dot, principal_minors
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, theorem
from symverify._language.tree import ZERO, Node, add, call, compare, conj, disj, mul, negate, substitute
from symverify._results import say
from symverify._theorems.persistence.attractor import SMITH_THIEME, Attractor, suppose_uniform
from symverify._theorems.persistence.averages import growth, keeps_absent, on_the_wall
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import reached

HUTSON = "Hutson, A theorem on average Liapunov functions (1984); Garay and Hofbauer (2003)"


def suppose_averages(
    suppose: Hypotheses, known: Attractor, species: State, weights: State, side: int, averages: Premise
) -> Node:
    """On each wall of the species, their weighted growth rates have a mean of that sign. Returns the
    product.
    """
    flow, near = suppose.flow, known.near.formula
    suppose("species", bool(species) and set(species) <= set(flow.state) and not flow.moves(*weights))
    suppose("positive weights", conj(*(compare(weight, ">") for weight in weights)))
    suppose("regular", conj(flow.smooth, *(compare(x, ">=") for x in species)), on=near)
    x, rates, there = species[0], [growth(flow, y) for y in species], near
    own = flow.field[flow.state.index(x)]
    if len(species) == 1 and per_capita(own, x.name) is None:  # as in 1 - exp(-x); only the wall counts
        suppose("a wall", keeps_absent(flow, species))
        rates, there = [substitute(formal(own, x.name), {x.name: ZERO})], conj(near, compare(x, "="))
        if isinstance(flow, Map):
            suppose("survives", compare(own, ">"), on=conj(near, compare(x, ">")))
            rates = [call("log", rates[0])]
    suppose("regular rates", flow.is_smooth(*rates), on=there)
    for x in species:
        suppose.fact("on average", averages, on_the_wall(flow, near, side * dot(weights, rates), (x,)))
    return mul(*(x**weight for x, weight in zip(species, weights, strict=True)))


def _suppose_present(suppose: Hypotheses, flow: Dynamics, known: Attractor, size: Node) -> None:
    """It is positive at the start. In a flow it then stays so, since its wall is invariant."""
    suppose("present at the start", compare(size, ">"), on=known.region)
    if isinstance(flow, Map):
        suppose(
            "stays present", compare(flow.next(size), ">"), on=conj(known.trap.formula, compare(size, ">"))
        )


@theorem("average Lyapunov function", HUTSON, about=Dynamics, smooth=True)
def average_lyapunov(
    suppose: Hypotheses,
    flow: Dynamics,
    attractor: Fact[Attractor],
    species: State,
    weights: State,
    averages: Premise,
) -> Attractor:
    """If a product of powers of species grows, on average, along all solutions on which it is zero, then the
    attractor keeps off their walls.
    """
    known = suppose_uniform(suppose, attractor)
    for x in species:
        _suppose_present(suppose, flow, known, x)
    product = suppose_averages(suppose, known, species, weights, 1, averages)
    says = say("Where {} is 0, its growth rate is positive on average. So it stays away from 0.", product)
    return suppose.so(known.off(*species), says)


def invasion_matrix(model: Dynamics, group: Sequence[Node], point: State) -> Matrix:
    """How the group changes, to first order, beside a point where it is absent."""
    return [[tidy(model.at(formal(model.change(x), y.name), point)) for y in group] for x in group]


def _unstable(suppose: Hypotheses, matrix: Matrix) -> Node:
    """For a Metzler matrix A: no u >= 0 but 0 has A*u <= 0, so that some v > 0 has v*A > 0 (Ville).

    Such a u would be positive on all that one of its entries feeds, and -A an M-matrix there.
    """
    size = range(len(matrix))
    links = {(i, j) for j in size for i in size if i != j and suppose.knows(compare(matrix[i][j], ">"))}
    fed = [reached(links, [j]) for j in size]
    negated, cases = [[-entry for entry in row] for row in matrix], []
    for group in (tuple(sorted(one)) for one in fed if not any(other < one for other in fed)):
        blocks = dict.fromkeys((group, *(group[:k] for k in range(1, len(group))), *((i,) for i in group)))
        whole, *parts = map(tidy, principal_minors(negated, list(blocks)))
        parts = [minor for minor in parts if not suppose.knows(compare(minor, ">="))]
        cases.append(disj(*(compare(minor, "<") for minor in (whole, *parts))))
    return conj(*cases)


@theorem("invasion", f"{SMITH_THIEME}, chapters 7 and 8; {HUTSON}", about=Dynamics, smooth=True)
def group_invades(
    suppose: Hypotheses,
    flow: Dynamics,
    attractor: Fact[Attractor],
    group: State,
    point: State,
    alone: Premise,
) -> Attractor:
    """Without a group of variables, such as the infected classes, let one equilibrium be all that is
    recurrent. If the group's linear part is unstable there, the attractor keeps off the states where it is
    absent.

    A weighted sum of the group, by the Perron vector, is an average Lyapunov function.
    """
    known, total = suppose_uniform(suppose, attractor), add(*group)
    near, absent = known.near.formula, dict.fromkeys((x.name for x in group), ZERO)
    suppose("invariant wall", set(group) <= set(flow.state) and keeps_absent(flow, group))
    suppose("constant point", not flow.moves(*point))
    suppose("regular", conj(flow.smooth, *(compare(x, ">=") for x in group)), on=near)
    _suppose_present(suppose, flow, known, total)
    if isinstance(flow, Map):  # no step comes much nearer to the wall
        slopes = [[substitute(formal(flow.next(x), y.name), absent) for x in group] for y in group]
        feeds = (conj(compare(add(*row), ">"), *(compare(entry, ">=") for entry in row)) for row in slopes)
        suppose("survives on the wall", conj(*feeds), on=substitute(near, absent))
        suppose("survives off it", compare(flow.next(total), ">"), on=conj(near, compare(total, ">")))
    elsewhere = on_the_wall(suppose.flow, near, ZERO, group).knowing(negate(same(flow.state, point)))
    suppose.fact("one equilibrium", alone, elsewhere)
    matrix = invasion_matrix(flow, group, point)
    others = (entry for i, row in enumerate(matrix) for j, entry in enumerate(row) if i != j)
    suppose("cooperative", conj(*(compare(entry, ">=") for entry in others)))
    suppose("unstable", _unstable(suppose, matrix), says="The linear part of the group is unstable there:")
    says = say(
        "Where {} is 0, solutions tend to one equilibrium, which it invades. So it stays away from 0.", total
    )
    return suppose.so(known.off(total), says)
