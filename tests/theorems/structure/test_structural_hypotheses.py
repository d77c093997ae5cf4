"""A referee's objections: each argument fails at one hypothesis, and without that it gives the wrong
verdict.
"""

from fractions import Fraction
from itertools import permutations

import pytest

from symverify._context import Context
from symverify._language.tree import ONE, ZERO
from symverify._problem import PosedProblem
from symverify._provers.prover import Prover
from symverify._strategies.structure.attraction import each_attracts
from symverify._strategies.structure.cores import interior_of, narrowed_to
from symverify._theorems.faces import Face, Trap
from symverify._theorems.structure import conservation, cores, metzler, sign_changes
from symverify._theorems.structure import equilibria as counts
from symverify._theorems.structure.cascades import Reservoir
from symverify._theorems.structure.fluxes import fluxes_of
from tests.theorems.forcing import attempt, check_enforced, hypotheses_in, tree, verdict_by
from tests.theorems.structure.arguments import (
    BISTABLE,
    EPIDEMIC,
    LOGISTIC,
    LOOP,
    PLANE,
    SWITCH,
    X,
    Y,
    acyclic,
    attracts,
    beyond,
    blocks,
    bounded,
    by_core,
    by_signs,
    claim,
    compared,
    composed,
    count_by_structure,
    counted,
    definite,
    dominant,
    draining,
    dying,
    elastic,
    given_function,
    hump,
    in_the_plane,
    limits_absorbed,
    numbers,
    on_level,
    ordered,
    oscillates,
    outbreak,
    radius,
    reacting,
    reactions,
    roots,
    shrinking,
    spreading,
    start,
    stock,
    threshold,
    trees,
    turning,
    weighted,
)
from tests.theorems.structure.enforced import ENFORCED
from tests.theorems.structure.false_facts import FALSE_FACTS
from tests.theorems.structure.witnesses import FAULTY
from tests.theorems.waiving import waived

pytestmark = pytest.mark.long

# The claim, whether it is true, and the argument.
WHIRL = "x: x - y - x*(x^2 + y^2); y: x + y - y*(x^2 + y^2)"
TWO_SINKS = "x: x*(1 - x^2)/(1 + x^2); y: -2*y"
BY_SIGNS = counted(lambda c, g: counts.one_by_signs(c, g.region))
NEEDED = FAULTY | {
    "cores.turning_value: turns there": (attracts(LOGISTIC, "(0)"), False, by_core(turning)),
    "cores.with_values: values": (attracts(LOGISTIC, "(0)"), False, by_core(lambda c, g, core: core)),
    "cores.only_core: the point": (
        attracts(LOGISTIC, "(0)"),
        False,
        by_core(lambda c, g, core: core, pin=False),
    ),
    "cores.only_core: surrounds": (attracts("x: -x^2", "(0)", None, in_="x >= 0"), False, by_core(turning)),
    "cores._shortfalls: below": (attracts(LOGISTIC, "(0)"), False, compared(cores.linear_comparison, [-1])),
    "cores.linear_comparison: stable": (
        attracts(LOGISTIC, "(0)"),
        False,
        compared(cores.linear_comparison, [1]),
    ),
    "cores.perron_function: not growing": (
        attracts(LOGISTIC, "(0)"),
        False,
        compared(cores.perron_function, [1]),
    ),
    "cores.perron_function: falls short": (
        attracts("x: y - x; y: x - y", "(0, 0)"),
        False,
        compared(cores.perron_function, [-1, 1], [1, -1]),
    ),
    "cores.compact_orbits: bounded": (attracts("x: x", "(0)"), False, by_core(turning)),
    "cores.compact_orbits: keeps inside": (attracts(BISTABLE, "(1)", "0 < x < 2"), False, by_core(turning)),
    "cascades.cascade: not negative": (claim("bounded", "x: -x^2", None), False, bounded(stock(X))),
    "cascades.cascade: all variables": (claim("bounded", "x: -x; y: 1"), False, bounded(stock(X))),
    "cascades.cascade: weights": (claim("bounded", "x: x"), False, bounded(stock(X, weight=-ONE))),
    "cascades.cascade: capped": (claim("bounded", "x: 1"), False, bounded(stock(X, "1", capped=True))),
    "cascades.cascade: decays": (claim("bounded", "x: x^2 - x"), False, bounded(stock(X))),
    "cascades.cascade: supply": (
        claim("bounded", "x: 2*y - x; y: 2*x - y"),
        False,
        bounded(stock(X), stock(Y)),
    ),
    "cascades._suppose_earlier: earlier": (
        claim("bounded", "x: 2*y - x; y: 2*x - y"),
        False,
        bounded(stock(X, "2*y"), stock(Y)),
    ),
    "cascades._suppose_pool: below": (
        claim("bounded", "x: x"),
        False,
        bounded(Reservoir((X,), numbers([-1]), ZERO, False)),
    ),
    "cascades._suppose_pool: stable": (
        claim("bounded", "x: x"),
        False,
        bounded(Reservoir((X,), numbers([1]), ZERO, False)),
    ),
    "metzler._linear_part: equilibrium": (
        claim("stable", "x: 1 - x", at="(0)"),
        False,
        blocks(True),
    ),
    "metzler.stable_by_blocks: to the left": (
        claim("stable", "x: -5*w - x; y: x - y; z: y - z; w: z - w", None, at="(0, 0, 0, 0)"),
        False,
        blocks(True),
    ),
    "metzler.unstable_by_blocks: grows": (
        claim("unstable", "x: y - x; y: x - y", at="(0, 0)"),
        False,
        blocks(False),
    ),
    "metzler.unstable_by_blocks: interior nearby": (
        claim("unstable", "x: x; y: -y", "x = 0", at="(0, 0)"),
        False,
        blocks(False),
    ),
    "metzler.spectrum_at_values: values": (
        claim("unstable", "x: a*x", at="(0)", assume="a < 2"),
        False,
        lambda c, g: metzler.spectrum_at_values(c, g.point, (("a", ONE),)),
    ),
    "metzler.spectrum_at_values: negative": (
        claim("unstable", "x: y; y: -x", None, at="(0, 0)"),
        False,
        lambda c, g: metzler.spectrum_at_values(c, g.point, ()),
    ),
    "metzler.radius_by_pivots: no negative entry": radius("x: 0*x; y: -4*y", ["x", "-3*y"], "1", True),
    "metzler.radius_by_pivots: none beyond": radius("x: 0*x; y: y", ["x", "2*y"], "1", True),
    "metzler.radius_by_pivots: reached": radius("x: 0*x", ["x"], "2", True),
    "metzler.radius_by_pivots: elsewhere": radius("x: 0*x", ["x"], "1", False),
    "positivity.spreads: at the start": spreading((X,), (ONE, ())),
    "positivity.spreads: a seed": spreading((), (X, ())),
    "positivity.spreads: supplied": spreading((), (ONE, (X,))),
    "positivity.spreads: all reached": spreading((), (ONE, ())),
    "volterra._suppose_network: restoring": (
        attracts("x: x*(x - 1)", "(1)", "x > 0"),
        False,
        weighted(fluxes=[ZERO]),
    ),
    "volterra._row: lost": (attracts("x: x^2 - 3*x + 2", "(1)", "x > 0"), False, weighted()),
    "volterra._row: do not invade": (
        attracts("x: 1 - x - x*y; y: y*(2*x - 1)", "(1, 0)", "x > 0 and y >= 0"),
        False,
        weighted(absent=(Y,)),
    ),
    "volterra.graph_weights: no other orbit": (
        attracts("x: x*(1 - y); y: y*(x - 1)", "(1, 1)", PLANE),
        False,
        weighted(),
    ),
    "volterra._suppose_network: between": given_function(
        "x: 10*x^2/(9 + x^2) - x", wider=((fluxes_of(tree("x^2/(9 + x^2)"), ("x",))[0][0], ((X, 1),)),)
    ),
    "volterra.volterra_rate: this rate": (
        claim(
            "lyapunov",
            "x: x*(2 - x - y); y: y*(x - 1)",
            PLANE,
            function="x - log(x) + 3*(y - log(y))",
            at="(1, 1)",
            strict="false",
        ),
        False,
        given_function("x: 0", fluxes=trees("x - x*y", "x*y - y"))[2],
    ),
    "repelling_faces.invades: grows": (
        claim("equilibria", EPIDEMIC.format("1/2"), in_="z > 0", count="at least 1"),
        False,
        count_by_structure,
    ),
    "equilibria.resting_state: dissipative": (
        claim("equilibria", "x: 1", count="at least 1"),
        False,
        counted(
            lambda c, g: (
                (
                    d := counts.resting_state(
                        c, None, cores.any_core(c, start(c, g).proposition.trap), start(c, g)
                    )
                )
                and counts.at_least_one(c, g.region, d)
            )
        ),
    ),
    "equilibria.at_least_one: in the region": (
        claim("equilibria", "x: 1 - x; y: x - y; z: y - z", in_="z > 2", count="at least 1"),
        False,
        count_by_structure,
    ),
    "equilibria.one_by_degree: index": (
        claim("equilibria", SWITCH, count="at most 1"),
        False,
        count_by_structure,
    ),
    "equilibria.one_by_degree: among them": (
        claim("equilibria", EPIDEMIC.format(2), count="at most 1"),
        False,
        counted(lambda c, g: counts.one_by_degree(c, g.region, interior_of(c, c.flow.state).degree)),
    ),
    "equilibria.one_by_lumping: one solution": (
        claim("equilibria", SWITCH, count="at most 1"),
        False,
        count_by_structure,
    ),
    "equilibria.one_by_lumping: stable": (
        claim("equilibria", "x: y - x; y: x - y", count="at most 1"),
        False,
        counted(lambda c, g: counts.one_by_lumping(c, g.region, (X, Y), ())),
    ),
    "equilibria.never_at_rest: no rest": (
        claim("equilibria", LOGISTIC, count="0"),
        False,
        counted(lambda c, g: counts.never_at_rest(c, g.region, (X,))),
    ),
    "equilibria.rests_in_the_core: outside": (
        claim("equilibria", "x: -x", in_="x >= 0", count="0"),
        False,
        counted(
            lambda c, g: counts.rests_in_the_core(
                c, g.region, narrowed_to(c, Trap((Face(X, ">="),)), (ZERO,))
            )
        ),
    ),
    "equilibria.rests_in_the_core: in the trap": (
        claim("equilibria", EPIDEMIC.format("1/2"), None, in_="x > 1", count="0"),
        False,
        count_by_structure,
    ),
    "equilibria.cooperative: cooperative": (attracts(LOOP, "(1, 1, 1)"), False, by_core(ordered)),
    "gains.dominant_diagonal: bounds": (attracts("x: x", "(0)"), False, dominant([-1])),
    "gains.dominant_diagonal: stable": (
        attracts("x: 2*y - x; y: 2*x - y", "(0, 0)"),
        False,
        dominant([-1, 2], [2, -1]),
    ),
    "gains.small_elasticities: bounds": elastic(Fraction(1, 2)),
    "gains.small_elasticities: stable": elastic(9),
    "composite.composite_function: linear": composed(
        LOGISTIC, "x >= 0", "0 <= x < 1", "x", "1", "x*(1 - x)", "1/x"
    ),
    "composite.composite_function: equilibrium": composed("x: -x", None, "x < 1", "x", "1", "-x"),
    "composite.composite_function: one variable": composed(LOGISTIC, "x >= 0", "0 <= x < 1", "x", "x", "-x"),
    "composite.composite_function: gauge": composed(
        "x: (x - 2)*(1 - x)", "x > 0", "x > 1", "x", "x - 2", "-x"
    ),
    "composite.composite_function: damping": composed("x: (x - 2)*(x - 1)", "x > 0", "x > 1", "x", "1", "-x"),
    "composite.composite_function: definite": composed("x: 0*x", None, "x < 1", "x", "1", "0"),
    "gains.diagonally_stable: definite": (
        attracts("x: x*(3 - x - 2*y); y: y*(3 - 2*x - y)", "(1, 1)", PLANE),
        False,
        definite((ONE, ONE)),
    ),
    "gains.diagonally_stable: weights": (attracts("x: x*(x - 1)", "(1)", "x > 0"), False, definite((-ONE,))),
    "gains.diagonally_stable: a square": (
        attracts("x: x*(x - 1)", "(1)", "x > 0"),
        False,
        definite((ONE,), trees("-3")),
    ),
    "gains.diagonally_stable: all rest": (
        attracts("x: x*(1 - y); y: y*(x - 1)", "(1, 1)", PLANE),
        False,
        definite((ONE, ONE)),
    ),
    "equilibria.at_rest_there: equilibrium": (
        claim("equilibria", "x: 1 + x", count="at least 1"),
        False,
        counted(lambda c, g: counts.at_rest_there(c, g.region, (ONE,))),
    ),
    "equilibria.one_by_signs: damped": (claim("equilibria", LOGISTIC, count="at most 1"), False, BY_SIGNS),
    "equilibria.one_by_signs: negative loops": (
        claim("equilibria", SWITCH, count="at most 1"),
        False,
        BY_SIGNS,
    ),
    "gains.drains: compartments": (attracts("x: -x - 2*y; y: -2*x - y", "(0, 0)", None), False, draining),
    "gains.drains: leaks": (attracts("x: y - x; y: x - y", "(0, 0)"), False, draining),
    "loops.planar_core: Dulac": (attracts(WHIRL, "(0, 0)", None), False, in_the_plane()),
    "loops.planar_core: by themselves": (attracts(WHIRL, "(0, 0)", None), False, in_the_plane(["-x", "-y"])),
    "loops.planar_core: smooth": (
        attracts(WHIRL, "(0, 0)", None),
        False,
        in_the_plane(factor="1/(x^2 + y^2)"),
    ),
    "loops.planar_core: inside": (attracts(TWO_SINKS, "(1, 0)", None), False, in_the_plane(region="x > 0")),
    "loops.planar_core: one equilibrium": (attracts(TWO_SINKS, "(1, 0)", None), False, in_the_plane()),
    "networks.deficiency_zero: mass action": (
        attracts(BISTABLE, "(2)"),
        False,
        reacting(((0,), (1,), 2), ((1,), (0,))),
    ),
    "networks.deficiency_zero: no rest on a face": (
        attracts(LOGISTIC, "(1)"),
        False,
        reacting(((1,), (2,)), ((2,), (1,))),
    ),
    "networks.deficiency_zero: deficiency": (
        attracts("x: 6 - 11*x + 6*x^2 - x^3", "(1)", "x >= 1/2"),
        False,
        reacting(((0,), (1,), 6), ((1,), (0,), 11), ((2,), (3,), 6), ((3,), (2,))),
    ),
    "networks.deficiency_zero: constants": (
        attracts("x: x - 1", "(1)", "x >= 1"),
        False,
        reacting(((0,), (1,), -1), ((1,), (0,), -1)),
    ),
    "networks.rates_agree: drawn together": reactions(
        ["128/(1 + 127*z^9)", "x", "y", "z"], (1, 0, 0), (-1, 1, 0), (0, -1, 1), (0, 0, -1)
    ),
    "networks.rates_agree: the field": reactions(["x", "y", "z"], (-1, 1, 0), (0, -1, 1), (1, 0, -1)),
    "loops.feedback_cycle: unstable": (
        claim("cycles", "x: 1/(1 + z) - x; y: x - y; z: y - z", count="at least 1"),
        False,
        oscillates,
    ),
    "loops.shrinking_areas: shrink": (
        claim("cycles", LOOP, count="0"),
        False,
        shrinking(),
    ),
    "loops.shrinking_areas: signs": (
        claim("cycles", LOOP, count="0"),
        False,
        shrinking(*permutations(range(3), 2)),
    ),
    "loops.dissipative_web: all rest": (
        claim("cycles", "x: x*(1 - y); y: y*(x - 1 - z); z: z*(y - 2)", count="0"),
        False,
        acyclic,
    ),
    "loops.dissipative_web: dissipative": (
        claim(
            "cycles",
            "x: x*(4 - x - 3*y/2 - z/2); y: y*(4 - x/2 - y - 3*z/2); z: z*(4 - 3*x/2 - y/2 - z)",
            count="0",
        ),
        False,
        acyclic,
    ),
    "conservation.on_a_level: in the plane": (
        claim("stable", "x: -x; y: y", None, at="(0, 0)"),
        False,
        on_level("y", Y),
    ),
    "conservation.on_a_level: invariant": (
        claim("stable", "x: -x; y: x + y", "y = 0", at="(0, 0)"),
        False,
        on_level("y", Y),
    ),
    "conservation.on_a_level: point in the plane": (
        claim("stable", "x: -x; y: 0", "y = 0", at="(0, 1)"),
        False,
        on_level("y", Y),
    ),
    "conservation.final_size: conserved": outbreak(conservation.Integral(tree("2*x + y"))),
    "conservation.final_size: arrives": outbreak(conservation.Integral(tree("-2*x - 2*y"), ((X, ONE),))),
    "cores.core_limits: keeps inside": (
        claim("absorbing", BISTABLE, "0 < x < 2", region="x = 1"),
        False,
        lambda c, g: limits_absorbed(c, g, start(c, g)),
    ),
    "onset.onset: critical": threshold("x: a*x - x^2", "1"),
    "onset.onset: others stable": threshold("x: a*x - x^2; y: x - y^3", "0", "forward", "x >= 0"),
    "onset.onset: transversal": threshold("x: a^2*x - x^2", "0"),
    "onset.onset: bends one way": threshold("x: a*x - x^3", "0", ""),
    "equilibria.rests_in_the_core: equilibrium": (
        claim("equilibria", "x: -x", in_="x > 1", count="1"),
        False,
        counted(
            lambda c, g: counts.rests_in_the_core(
                c, g.region, narrowed_to(c, Trap((Face(X, ">="),)), (ZERO,)), (ZERO,)
            )
        ),
    ),
    "equilibria.at_this_point: such a point": (
        attracts(EPIDEMIC.format(2), "(1, 0, 0)", in_="z > 0"),
        False,
        lambda c, g: counts.at_this_point(c, g.point, each_attracts(c, tree("z > 0"))),
    ),
    "equilibria.at_most_one: each equilibrium": (
        claim("equilibria", EPIDEMIC.format(2), count="at most 1"),
        False,
        counted(lambda c, g: counts.at_most_one(c, g.region, each_attracts(c, tree("z > 0")))),
    ),
    "conservation.other_levels: conserved": (
        claim("stable", "x: -x", at="(0)"),
        True,
        lambda c, g: conservation.other_levels(c, g.point, X),
    ),
    "conservation.other_levels: linear": (
        claim("stable", "x: -x", at="(0)"),
        True,
        lambda c, g: conservation.other_levels(c, g.point, ONE),
    ),
    "conservation.other_levels: interior nearby": (
        claim("stable", "x: -x; y: 0", "y = 0", at="(0, 0)"),
        True,
        lambda c, g: conservation.other_levels(c, g.point, Y),
    ),
    "conservation.dies_out: falls behind": dying("x: -x; y: y*(1 - y)", "0", "1"),
    "conservation.dies_out: margin": dying("x: -x; y: y*(1 - y)", "0", "-1"),
    "conservation.dies_out: bounded above": dying("x: 1; y: y*(1 - y)", "2*x", "1"),
    "conservation.dies_out: in the target": dying("x: 1 - x; y: -y", "0", "1", region="y = 0 and x = 0"),
    "sign_changes.descartes: the polynomial": (roots("x - 1", "0"), False, by_signs(1, 1)),
    "sign_changes.descartes: positive": (roots("x + 1", "0", "x < 5"), False, by_signs(1, 1)),
    "sign_changes.descartes: not zero": (roots("x - x", "0"), False, by_signs(0, 0)),
    "sign_changes.rolle: one way": (
        roots("(x - 1)*(x - 2)*(x - 3)", "at most 2"),
        False,
        lambda c, g: sign_changes.rolle(c, g, 1),
    ),
    "sign_changes._suppose_one_hump: on the curve": (
        claim("equilibria", "x: x - x^3; y: x - y", None, count="at most 2"),
        False,
        hump("x^2"),
    ),
    "sign_changes._suppose_one_hump: one hump": (
        claim("equilibria", "x: x - x^3; y: x - y", None, count="at most 2"),
        False,
        hump("x - x^3"),
    ),
    "sign_changes.beyond_the_hump: another zero": (
        claim("saddle", "x: (x - 1)*(x - 3); y: x - y", None, at="(1, 1)"),
        False,
        beyond("0"),
    ),
    "sign_changes.beyond_the_hump: determinant": (
        claim("saddle", "x: x*(1 - x); y: x - y", None, at="(1, 1)"),
        False,
        beyond("0", -1),
    ),
    "sign_changes.is_a_saddle: one of them": (
        claim("saddle", "x: x*(x - 1); y: x - y", None, at="(0, 0)"),
        False,
        beyond("0"),
    ),
}


def test_every_hypothesis_is_accounted_for():
    assert sorted([*NEEDED, *FALSE_FACTS, *ENFORCED]) == sorted(hypotheses_in("structure"))


@pytest.mark.parametrize("hypothesis", NEEDED)
def test_without_it_a_faulty_argument_passes(hypothesis):
    of, is_true, argument = NEEDED[hypothesis]
    wrong, steps = "refuted" if is_true else "proved", [attempt(argument)]
    assert verdict_by(of, steps) != wrong
    with waived(hypothesis):
        assert verdict_by(of, steps) == wrong


@pytest.mark.parametrize("hypothesis", FALSE_FACTS)
def test_without_it_a_theorem_gives_a_false_fact(hypothesis):
    of, apply, is_false = FALSE_FACTS[hypothesis]
    problem = PosedProblem(of, Prover(timeout=300))
    context = Context(problem, problem.flow)
    assert (fact := apply(context)) is None or context.impossible(fact.when)
    with waived(hypothesis):
        fact = apply(context)
    assert context.holds(fact.when)
    assert is_false(context, fact.proposition)


@pytest.mark.parametrize("hypothesis", ENFORCED)
def test_it_stops_a_fact(hypothesis):
    of, argument = ENFORCED[hypothesis]
    assert check_enforced(hypothesis, of, [attempt(argument)])
