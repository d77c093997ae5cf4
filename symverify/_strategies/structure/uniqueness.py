"""That a region holds at most one equilibrium, by algebra."""

from __future__ import annotations

from symverify._context import Context, remembered
from symverify._guesses.structure.graphs import passive_variables
from symverify._guesses.structure.stocks import populations
from symverify._kernel.verdicts.facts import Fact
from symverify._language.tree import Node
from symverify._strategies import budgets
from symverify._strategies.cases import first
from symverify._strategies.structure.cores import interior_of
from symverify._strategies.structure.traps import of_symbols
from symverify._theorems.structure.equilibria import Equilibria, one_by_degree, one_by_lumping


def lumped(context: Context, region: Node) -> Fact[Equilibria] | None:
    passive = passive_variables(context)
    drivers = [x for x in context.flow.state if x not in passive]
    small = passive and len(drivers) <= budgets.LUMPED_VARIABLES
    balances = (*drivers, *populations(context))
    return first(
        one_by_lumping(context, region, passive, balances, exact) for exact in (False, True) if small
    )


def by_degree(context: Context, region: Node) -> Fact[Equilibria] | None:
    for present in (context.flow.state, ()):
        inside = interior_of(context, present)
        if inside and inside.degree:
            return one_by_degree(context, region, inside.degree)
    return None


@remembered
def alone_in(context: Context, region: Node) -> Fact[Equilibria] | None:
    return lumped(of_symbols(context), region) or by_degree(of_symbols(context), region)
