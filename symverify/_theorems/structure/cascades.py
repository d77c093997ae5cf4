"""Ultimate bounds, for one weighted sum of variables after another."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, is_rational
from symverify._kernel.logic.matrices import dot
from symverify._kernel.verdicts.facts import Fact, Hypotheses, theorem
from symverify._language.tree import ONE, TRUE, ZERO, Node, add, compare, conj
from symverify._results import say
from symverify._theorems.faces import Trap
from symverify._theorems.regions.growth import Dissipated, Sizes
from symverify._theorems.structure.cores import collected
from symverify._theorems.structure.fluxes import Fluxes, cancelled, fluxes_of, shows, total_of, written
from symverify._theorems.structure.metzler import Guide, shows_decay


class Stock(NamedTuple):
    """A weighted sum of variables, and a polynomial in earlier ones that bounds it, or else its supply."""

    weights: tuple[tuple[Node, Node], ...]
    bound: Node
    is_capped: bool = False

    @property
    def function(self) -> Node:
        return add(*(weight * x for x, weight in self.weights))


class Reservoir(NamedTuple):
    """Variables whose rates, or rates per head, are at most a bound plus a linear system."""

    members: tuple[Node, ...]
    matrix: tuple[tuple[Node, ...], ...]
    bound: Node
    per_head: bool


def _suppose_earlier(suppose: Hypotheses, bound: Node, bounded: set[Node]) -> None:
    names = suppose.flow.variables
    earlier = bound.free.intersection(names) <= {x.name for x in bounded}
    suppose("earlier", earlier and is_rational(bound, names, polynomial=True) and defined(bound))


def _suppose_pool(suppose: Hypotheses, pool: Reservoir, where: Node, guide: Guide) -> None:
    flow, entries = suppose.flow, [entry for row in pool.matrix for entry in row]
    suppose(
        "constant", set(pool.members) <= set(flow.state) and not flow.moves(*entries) and defined(*entries)
    )
    for x, row in zip(pool.members, pool.matrix, strict=True):
        ceiling = (x if pool.per_head else ONE) * (pool.bound + dot(row, pool.members))
        suppose("below", shows(suppose, collected(flow, ceiling - flow.lie(x)), ">=", where, ""))
    suppose("stable", shows_decay(suppose, pool.matrix, guide))
    suppose.note("M-matrix", say("A stable linear system bounds {}.", add(*pool.members)))


def balance(flow: Flow, stock: Stock, bounded: set[Node]) -> tuple[dict[Node, tuple[int, Node]], Fluxes]:
    """The highest power of each new variable in the rate, with its coefficient; and the fluxes that are
    neither a power of one variable nor a monomial in the bounded ones.
    """
    leading: dict[Node, tuple[int, Node]] = {}
    rest = []
    for shape, coefficient in fluxes_of(flow.lie(stock.function), flow.variables):
        if (coefficient := cancelled(coefficient)) is ZERO or all(b in bounded and k > 0 for b, k in shape):
            continue
        (x, k), *others = shape
        if others or k < 0 or x not in dict(stock.weights):
            rest.append((shape, coefficient))
        elif k > leading.get(x, (0,))[0]:
            leading[x] = (k, coefficient)
    return leading, tuple(rest)


@theorem("differential inequality", "Hale, Asymptotic Behavior of Dissipative Systems, 2.4")
def cascade(
    suppose: Hypotheses,
    flow: Flow,
    trap: Trap,
    stocks: Sequence[Stock | Reservoir],
    with_losses: bool = False,
    guide: Guide = None,
) -> Dissipated:
    """If a positive sum W has W' <= supply - c*W, and its supply is ultimately bounded, then so is W."""
    suppose("not negative", all(map(trap.is_nonnegative, flow.state)))
    bounded: set[Node] = set()
    where = conj(trap.formula, flow.defined)
    for stock in stocks:
        _suppose_earlier(suppose, stock.bound, bounded)
        if isinstance(stock, Reservoir):
            _suppose_pool(suppose, stock, where, guide)
            bounded.update(stock.members)
            continue
        function, weights = stock.function, dict(stock.weights)
        new = [x for x in weights if x not in bounded]
        constant = len(weights) == len(stock.weights) and not flow.moves(*weights.values())
        suppose(
            "weights", constant and all(x in flow.state and shows(suppose, weights[x], ">") for x in weights)
        )
        if stock.is_capped:
            suppose("capped", compare(function, "<=", stock.bound), on=trap.formula)
        else:
            leading, rest = balance(flow, stock, bounded)
            suppose("decays", all(x in leading and shows(suppose, leading[x][1], "<") for x in new))
            gains = [flux for flux in rest if not shows(suppose, -flux[1] * written(flux[0]), ">=", where)]
            supply = compare(total_of(rest if with_losses else gains), "<=", stock.bound)
            suppose("supply", supply if gains else TRUE, on=where, says="")
            suppose.note("differential inequality", say("{} falls wherever it is large.", function))
        bounded.update(new)
    suppose("all variables", bounded == set(flow.state))
    return suppose.so(Dissipated(flow, trap, frozenset(flow.state)), "Each variable is bounded in turn.")


@theorem()
def dissipation(suppose: Hypotheses, flow: Flow, fact: Fact[Dissipated], trap: Trap) -> Sizes:
    """Solutions in a part of such a trap are bounded."""
    known = suppose.fact("dissipative", fact, Dissipated)
    suppose("within", known.trap.formula, on=trap.formula)
    return Sizes(flow, trap, known.bounded)
