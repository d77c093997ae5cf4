"""Enclosures of the orbits that leave an equilibrium, and the connections that they make."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.library import arb, arb_mat
from symverify._kernel.solutions.basins import Basin
from symverify._kernel.solutions.integrator import balls_of
from symverify._kernel.solutions.krawczyk import contains
from symverify._kernel.solutions.taylor_field import BallField, Box, column, inverse
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, theorem
from symverify._language.tree import TRUE
from symverify._theorems.orbits.connections import connection_found
from symverify._theorems.propositions import Connects
from symverify._theorems.validated.limits import Destination, arrives_at, suppose_basin

_SOURCE = "Perko, Differential Equations and Dynamical Systems, 2.7"


@dataclass(frozen=True)
class Departures(Proposition):
    """An equilibrium in `point` is no sink, and each box holds a state that tends to it backward in time."""

    point: Box
    boxes: Sequence[Box]
    complete: bool  # and no other orbit comes from it


@theorem("unstable manifold", _SOURCE)
def around_a_source(
    suppose: Hypotheses, flow: Flow, point: Box, guess: Basin, boxes: Sequence[Box]
) -> Departures:
    """Backward in time, the points in the basin of a source tend to it."""
    basin = suppose_basin(suppose, flow.reversed, guess)
    suppose("in the basin", all(map(basin.holds, (point, *boxes))))
    says = "Backward in time, a point close to the source tends to it."
    return suppose.so(Departures(flow, point, boxes, False), says)


@theorem(
    "unstable manifold",
    "Zgliczyński, Covering relations, cone conditions and the stable manifold theorem (2009)",
)
def unstable_cone(
    suppose: Hypotheses, flow: Flow, point: Box, frame: arb_mat, reach: float, aperture: float
) -> Departures:
    """In the frame, the field is A*z with A in a ball matrix, for |u| <= reach in the cone |w| <=
    aperture*|u|.

    If that cone is strictly invariant and u grows in it, it holds the eigenvector of a dominant positive
    eigenvalue, and both branches of its manifold leave through the ends |u| = reach. If the linear part
    also contracts w, the other eigenvalues have negative real parts and there is no other branch.
    """
    field, others, width = BallField(flow), len(point) - 1, arb(0, 1) * aperture * reach

    def ends(u: arb) -> list[arb]:
        return (column(point) + frame * column([u, *[width] * others])).entries()

    (first, *coupling), *rows = (inverse(frame) * field.jacobian(ends(arb(0, reach))) * frame).tolist()
    feedback = aperture * sum(map(abs, coupling), arb(0))
    leak = sum((row[0] * row[0] for row in rows), arb(0)).abs_upper().sqrt()
    # An upper bound on w'Aw/|w|^2, by Gershgorin's discs of the symmetric part.
    block = [row[1:] for row in rows]
    discs = [
        block[i][i] + sum((abs(block[i][j] + block[j][i]) / 2 for j in range(others) if j != i), arb(0))
        for i in range(others)
    ]
    suppose("grows", reach > 0 and aperture > 0 and bool(first > feedback))
    suppose("invariant", all(disc + leak / aperture + feedback < first for disc in discs))
    found = Departures(
        flow, point, [ends(arb(side * reach)) for side in (1, -1)], all(disc + feedback < 0 for disc in discs)
    )
    return suppose.so(
        found, "An invariant cone encloses the two branches of the strongest unstable direction."
    )


@theorem("unstable manifold", _SOURCE)
def enclosed_connection(
    suppose: Hypotheses,
    flow: Flow,
    goal: Connects,
    leaving: Fact[Departures],
    destinations: Sequence[Fact[Destination]],
) -> Proposition:
    """Two equilibria are joined if an orbit from one arrives at the other, and not if none of them does."""
    start, end = suppose.fact("departures", leaving, Departures), balls_of(goal.end)
    suppose("start", contains(list(start.point), balls_of(goal.start)))
    found = [suppose.fact("destination", fact, Destination) for fact in destinations]
    arrivals = [next((arrives_at(d.place, end) for d in found if d.box is box), None) for box in start.boxes]
    if any(arrivals):
        return connection_found(suppose, goal, True, TRUE)
    suppose("all orbits", start.complete and None not in arrivals)
    says = "No other orbit leaves the point, and neither reaches the other."
    return connection_found(suppose, goal, False, TRUE, says)
