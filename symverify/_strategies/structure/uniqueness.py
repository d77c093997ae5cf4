"""That a region holds at most one equilibrium, none or some, by algebra."""

from __future__ import annotations

from symverify._context import Context, remembered
from symverify._guesses.structure.graphs import passive_variables
from symverify._guesses.structure.limits import lumped_states
from symverify._guesses.structure.stocks import populations
from symverify._guesses.structure.thinnings import guide
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import Node
from symverify._strategies import budgets
from symverify._strategies.cases import first
from symverify._strategies.structure.cores import interior_of
from symverify._strategies.structure.traps import of_symbols
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import links_of
from symverify._theorems.structure.equilibria import (
    Equilibria,
    at_rest_there,
    one_by_degree,
    one_by_lumping,
    one_by_signs,
)


def _passive(context: Context) -> State:
    """If few other variables are left."""
    passive = passive_variables(context)
    return passive if len(context.flow.state) - len(passive) <= budgets.LUMPED_VARIABLES else ()


def lumped(context: Context, region: Node, most: int = 1) -> Fact[Equilibria] | None:
    if not (passive := _passive(context)):
        return None
    balances = (*(x for x in context.flow.state if x not in passive), *populations(context))
    ways = (False, True)[1 - most :]
    return first(
        one_by_lumping(context, region, passive, balances, way, most, guide(context)) for way in ways
    )


def solved_after_lumping(context: Context, region: Node) -> Fact[Equilibria] | None:
    points = lumped_states(context, passive) if (passive := _passive(context)) else ()
    return first(at_rest_there(context, region, point) for point in points)


def by_signs(context: Context, region: Node) -> Fact[Equilibria] | None:
    """Unless the graph has too many loops to be listed."""
    is_sparse = len(links_of(context.flow.formal_jacobian())) <= 2 * len(context.flow.state)
    return one_by_signs(context, region) if is_sparse else None


def by_degree(context: Context, region: Node) -> Fact[Equilibria] | None:
    for present in (context.flow.state, ()):
        inside = interior_of(context, present)
        if inside and inside.degree:
            return first(one_by_degree(context, region, inside.degree, way) for way in (True, False))
    return None


@remembered
def alone_in(context: Context, region: Node) -> Fact[Equilibria] | None:
    case = of_symbols(context)
    return by_signs(case, region) or lumped(case, region) or by_degree(case, region)
