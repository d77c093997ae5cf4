"""Stability from the signs of the Jacobian's entries alone, as in food chains of any length.

Let the couplings form a tree, with J[i, j]*J[j, i] < 0 along it, and let no diagonal entry be positive.
Then some weights make the derivative of sum(w_i*|x_i|^2) equal to sum(2*w_i*J[i, i]*|x_i|^2), so no
eigenvalue lies to the right, and an eigenvector for one on the axis vanishes at each damped species. Where
it vanishes at a species and all its neighbours but one, it does at that one too. If that spreads to every
species, there is no such eigenvector (Quirk and Ruppert 1965; Jeffries 1974).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import ZERO, Node, compare, conj, disj
from symverify._problem import Problem

_SMALLEST = 4  # below that the Routh-Hurwitz conditions are small, and exact
_SAYS = (
    "The couplings form a tree with opposite signs on each link, no species feeds its own growth, and the "
    "damping reaches every species. So every eigenvalue has a negative real part."
)


def sign_rules(problem: Problem, point: Sequence[Node]) -> Iterator[Rule]:
    """True: asymptotically stable. They presume that the point is an equilibrium in the domain."""
    flow, species = problem.flow, range(len(point))
    if len(species) < _SMALLEST:
        return
    matrix = flow.jacobian_at(point)
    links = [
        (i, j)
        for i, j in combinations(species, 2)
        if simplified(matrix[i][j]) is not ZERO or simplified(matrix[j][i]) is not ZERO
    ]
    neighbours = [{k for link in links if i in link for k in link} - {i} for i in species]
    if len(links) != len(species) - 1 or not _is_connected(neighbours):
        return
    leaves = [i for i in species if len(neighbours[i]) == 1]
    # All the leaves but any one are always enough.
    damped = disj(*(conj(*(compare(matrix[i][i], "<") for i in leaves if i != spared)) for spared in leaves))
    when = conj(
        flow.at(flow.smooth, point),
        *(compare(matrix[i][j] * matrix[j][i], "<") for i, j in links),
        *(compare(matrix[i][i], "<=") for i in species),
        damped,
    )
    yield Rule(True, when, "sign stability", _SAYS)


def _is_connected(neighbours: list[set[int]]) -> bool:
    reached = {0}
    while more := set().union(*(neighbours[i] for i in reached)) - reached:
        reached |= more
    return len(reached) == len(neighbours)
