"""Hypotheses without which no false fact is known; each stops a fact all the same."""

from symverify._strategies.structure.uniqueness import alone_in
from symverify._theorems.regions.growth import Dissipated
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.structure import cores, loops, networks
from symverify._theorems.structure import equilibria as counts
from tests.theorems.forced.arguments import trap
from tests.theorems.structure.arguments import LOOP, attracts, claim, numbers, oscillates, trees
from tests.theorems.structure.false_facts import granted
from tests.theorems.structure.witnesses import alone


def in_a_curved_trap(c, g):
    inside = trap("x >= -1", "x <= 1", "x^2 <= 4")
    dissipative = granted(c, Dissipated(c.flow, inside, frozenset(c.flow.state)))
    inner = granted(c, Trapped(c.flow, inside.formula, inside))
    return counts.resting_state(c, dissipative, cores.any_core(c, inside), inner)


def without_an_attractor(c, g):
    closed = trap("x >= 0")
    shrink = granted(c, loops.AreasShrink(c.flow, closed))
    return loops.li_muldowney(c, cores.any_core(c, closed), g.point, shrink, None, alone(c))


def with_a_kink(c, g):
    inside, rates = trap("x > 0"), trees("2/(1 + x)", "x + 0*abs(x - 1)")
    changes, only = numbers((1,), (-1,)), alone_in(c, inside.formula)
    return networks.rates_agree(c, cores.any_core(c, inside), g.point, rates, changes, only)


ENFORCED = {
    # The cited theorem asks for it. With `compact attractor`, the attractor lies in a convex part of the trap
    # anyway, and no counterexample is known.
    "equilibria.resting_state: convex": (attracts("x: -x", "(0)"), in_a_curved_trap),
    # A counterexample has only compact orbits in a box, one unstable equilibrium and no periodic orbit. Such
    # flows are built with plugs, as for Seifert's conjecture; none with a short formula is known.
    "loops.feedback_cycle: monotone": (
        claim("cycles", f"{LOOP} + (x - y)/100", count="at least 1"),
        oscillates,
    ),
    # The closing lemma of the proof needs it. No flow is known that shrinks areas in a convex set, and has a
    # compact invariant set beside its only equilibrium.
    "loops.li_muldowney: attractor": (attracts("x: -x; y: -y", "(0, 0)", None), without_an_attractor),
    # The chain rule needs it. But the field is smooth and the slopes that matter are defined, and no
    # counterexample is known.
    "networks.rates_agree: smooth": (attracts("x: 2/(1 + x) - x", "(1)"), with_a_kink),
}
