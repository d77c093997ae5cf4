"""Each theorem about orbits applies to one flow, and not to a neighbour for which its conclusion is false."""

import pytest

from symverify._context import Context
from symverify._language.tree import TRUE, compare, conj, num, sym
from symverify._problem import PosedProblem
from symverify._provers.prover import Prover
from symverify._strategies.cases import first
from symverify._strategies.orbits import acyclic as criteria
from symverify._strategies.orbits.acyclic import acyclic
from symverify._strategies.orbits.existence import cycle_exists
from symverify._strategies.orbits.trajectories import _by_bendixson
from symverify._strategies.validated.cycles import all_cycles, guessed_cycles
from symverify._theorems.orbits.connections import joined_by_a_curve, not_joined_on_a_line
from symverify._theorems.orbits.trajectories import along_a_curve
from symverify._theorems.propositions import Connects, TendsTo
from tests.strategies.orbit_models import claim_on
from tests.support import claim_of

THREE_CYCLES = "y; x - x^3 + (0.9 - x^2)*y"
TWO_CYCLES = "y - 0.32*x^5 + 4*x^3/3 - 0.8*x; -x"


def context_of(model):
    problem = PosedProblem(claim_of(claim_on(model, "cycles", "count: 0")), Prover(timeout=300))
    return Context(problem, problem.flow)


def any_cycle(context, region):
    return cycle_exists(context, region, "any")


def unique(criterion):
    return lambda context, region: first(criterion(context, region, True))


def all_periodic(context, _):
    return first(_by_bendixson(context, TendsTo(context.flow, (num(2), num(3)), None)))


def no_cycle_for_positive_x(context, _):
    return criteria._by_weight(context, compare(context.flow.state[0], ">"))


def only_sinks(context, region):
    return all_cycles(context, region, "any", [])


@pytest.mark.parametrize(
    ("show", "good", "bad"),
    [
        pytest.param(unique(criteria._by_zhang), "y; -x + y*(1 - x^2)", THREE_CYCLES, id="one equilibrium"),
        pytest.param(unique(criteria._by_symmetry), "y; -x^3 + y*(1 - x^2)", THREE_CYCLES, id="x*g > 0"),
        pytest.param(unique(criteria._by_symmetry), "y - x^5 + x; -x", TWO_CYCLES, id="F has one zero"),
        pytest.param(unique(criteria._by_symmetry), "y - x^3 + x; -x", "y + x^3 - x; -x", id="stability"),
        pytest.param(criteria._by_comparison, "y - x^3 - x; -x", "y - x^3 + x; -x", id="F repeats"),
        pytest.param(
            no_cycle_for_positive_x,
            "1 - 3*x + x^2*y; 2*x - x^2*y",
            "1 - 3.01*x + x^2*y; 2.01*x - x^2*y",
            id="f/g is separated",
        ),
        pytest.param(any_cycle, "y; -x^3 + y*(1 - x^2)", "y; -x^3 + y*(1 + x^2)", id="damping far out"),
        pytest.param(any_cycle, "y; -x^3 + y*(1 - x^2)", "y; -x^3 - y*x^2", id="the point repels"),
        pytest.param(
            unique(criteria._by_annulus),
            "x - y - x^3; x + y - y^3",
            "x*(1 - x^2 - y^2)*(4 - x^2 - y^2) - y; y*(1 - x^2 - y^2)*(4 - x^2 - y^2) + x",
            id="one sign on the annulus",
        ),
        pytest.param(any_cycle, "y; -x + y*(1 - x^2)", "y*(x - 1)/(x - 1); -x + y*(1 - x^2)", id="defined"),
        pytest.param(all_periodic, "y; -x^3 - x", "y; -x*exp(-x^2)", id="infinite walls"),
        pytest.param(all_periodic, "y; -x", "y*(x - 1)/(x - 1); -x", id="defined on the level curve"),
        pytest.param(only_sinks, "y - x^3 - x; -x - y", TWO_CYCLES, id="no cycle is overlooked"),
    ],
)
def test_a_hypothesis_is_needed(show, good, bad):
    assert show(context_of(good), TRUE) is not None
    assert show(context_of(bad), TRUE) is None


def test_attraction_off_a_face_says_nothing_of_the_face():
    orthant = conj(*(compare(sym(x), ">=") for x in "xyz"))
    assert acyclic(context_of("1 - x - 8*x*z; 8*x*z - 2*y; y - 2*z"), orthant) is not None
    growth = "(1 - 2*z - (x - 2)^2 - (y - 2)^2)"
    circle_on_the_face = f"{growth}*(x - 2) - y + 2; {growth}*(y - 2) + x - 2; z*(1 - z)"
    assert acyclic(context_of(circle_on_the_face), compare(sym("z"), ">=")) is None


def test_the_skeleton_needs_the_outer_cycle_too():
    context = context_of(TWO_CYCLES)
    inner, _ = guessed_cycles(context, TRUE, "any")
    assert all_cycles(context, TRUE, "any", [inner]) is None


@pytest.mark.parametrize(("rate", "unique"), [("x^2", True), ("sqrt(abs(x))", False)])
def test_only_a_lipschitz_equilibrium_stops_a_solution(rate, unique):
    passing, arriving = context_of(f"{rate}*(x + 1)*(2 - x)"), context_of(rate)
    blocked = not_joined_on_a_line(passing, Connects(passing.flow, (num(-1),), (num(2),)))
    leads = along_a_curve(arriving, TendsTo(arriving.flow, (num(-1),), (num(0),)), None, True)
    assert passing.possible(blocked.when) == unique
    assert arriving.possible(leads.when) == unique


def test_a_connection_needs_the_field_all_along():
    context = context_of("x*(1 - x)*(x - 1/2)/(x - 1/2)")
    assert context.impossible(
        joined_by_a_curve(context, Connects(context.flow, (num(0),), (num(1),)), None).when
    )
