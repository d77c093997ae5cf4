"""Equilibria around which all orbits are closed."""

from __future__ import annotations

from math import inf

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import degree
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, Unmet, theorem
from symverify._language.tree import ONE, ZERO, Node, add, compare, disj
from symverify._results import say
from symverify._theorems.local.focus_values import WeakFocus, Winding
from symverify._theorems.local.germs import AtRest, Germ, formal_spectrum, given, is_nought
from symverify._theorems.local.portraits import DUMORTIER, LocalPortrait
from symverify._theorems.orbits.counts import CycleCount
from symverify._theorems.orbits.dulac import Powers
from symverify._theorems.propositions import Centre, State

_BY, _SOURCE = (
    "centre",
    "Dumortier, Llibre and Artés, Qualitative Theory of Planar Differential Systems, chapter 4",
)
# The reflections (x, y) -> (a*x + b*y, b*x - a*y) in the axes and the diagonals.
MIRRORS = ((-1, 0), (1, 0), (0, 1), (0, -1))


def _turning(suppose: Hypotheses, fact: Fact[AtRest], planar: bool = True) -> tuple[Germ, Flow]:
    """With the flow at the very value of the parameter."""
    known = given(suppose, fact, type(fact.proposition))
    germ = known.germ
    suppose("orbits turn", known.turns and (len(germ.point) == 2 or not planar))
    suppose.wherever("analytic", germ.analytic)
    return germ, germ.local.fixing(dict.fromkeys(germ.variables[len(germ.point) :], ZERO))


def _closed(suppose: Hypotheses, germ: Germ, because: str) -> Winding:
    return suppose.so(Winding(germ.flow, germ, 0), say("Orbits turn around the point, and {}.", because))


def _has_degree(flow: Flow, most: int) -> bool:
    return all(degree(simplified(f), flow.variables) in range(most + 1) for f in flow.field)


@theorem(_BY, "Perko, Differential Equations and Dynamical Systems, 1.5", local=True)
def linear_centre(suppose: Hypotheses, flow: Flow, turning: Fact[AtRest]) -> Winding:
    """The orbits of a linear field in the plane of an imaginary pair are closed."""
    germ, local = _turning(suppose, turning, planar=False)
    suppose("linear", isinstance(turning.proposition, WeakFocus) and _has_degree(local, 1))
    return suppose.so(Winding(flow, germ, 0), "The field is linear.")


@theorem(_BY, "Bautin, Matematicheskii Sbornik 30 (1952)", local=True)
def bautin(suppose: Hypotheses, flow: Flow, turning: Fact[AtRest]) -> Winding:
    """A planar quadratic field has a centre where three focus values vanish."""
    (germ, local), focus = _turning(suppose, turning), given(suppose, turning, WeakFocus)
    suppose("quadratic", _has_degree(local, 2))
    suppose("three focus values", focus.k >= 3)
    suppose.wherever("the value vanishes", is_nought(focus.value))
    return suppose.so(
        Winding(flow, germ, 0), "The field is quadratic, and three focus values vanish (Bautin)."
    )


@theorem(_BY, "Perko, Differential Equations and Dynamical Systems, 2.10", local=True)
def reversible_centre(suppose: Hypotheses, flow: Flow, turning: Fact[AtRest], mirror: int) -> Winding:
    """Orbits that turn around the point close up if a reflection reverses the field."""
    (germ, local), (a, b) = _turning(suppose, turning), MIRRORS[mirror]

    def reflected(x: Node, y: Node) -> State:
        return a * x + b * y, b * x - a * y

    pairs = zip(local.field, reflected(*local.field), strict=True)
    suppose("reversible", all(simplified(local.at(f, reflected(*local.state)) + g) is ZERO for f, g in pairs))
    return _closed(suppose, germ, say("a reflection reverses the field"))


@theorem(_BY, _SOURCE, local=True)
def integrable_centre(suppose: Hypotheses, flow: Flow, turning: Fact[AtRest], powers: Powers) -> Winding:
    """Orbits that turn around the point close up if a product of powers is an integrating factor there."""
    germ, local = _turning(suppose, turning)
    rates = (exponent * local.lie(base) / base for base, exponent in powers)
    constant = not local.moves(*(exponent for _, exponent in powers))
    suppose("integrating factor", constant and simplified(add(local.divergence(ONE), *rates)) is ZERO)
    suppose("analytic factor", germ.origin(local.is_smooth(*(exponent / base for base, exponent in powers))))
    integral = say("the field has an integrating factor, and so a first integral")
    return _closed(suppose, germ, integral if powers else say("the field is Hamiltonian"))


@theorem(local=True)
def centre_or_focus(suppose: Hypotheses, flow: Flow, winding: Fact[Winding]) -> Proposition:
    """A planar point around which orbits turn is a centre just if they close up."""
    known = given(suppose, winding, Winding)
    if len(flow.variables) != 2:
        raise Unmet("planar")
    goal = Centre(flow, known.germ.point)
    return ~goal if known.side else goal


@theorem("eigenvalues", "Perko, Differential Equations and Dynamical Systems, 2.7", local=True, smooth=True)
def off_the_axis(suppose: Hypotheses, flow: Flow, rest: Fact[AtRest]) -> Proposition:
    """A point with a stable or an unstable manifold is no centre."""
    germ = given(suppose, rest, AtRest).germ
    _, minus_trace, determinant = formal_spectrum(flow, germ.point).polynomial
    suppose.wherever("analytic", germ.analytic)
    suppose.wherever("off the axis", disj(compare(minus_trace, "!="), compare(determinant, "<")))
    says = "An eigenvalue lies off the axis, so an orbit tends to the point."
    return suppose.so(~Centre(flow, germ.point), says)


@theorem("blow-up", DUMORTIER, local=True)
def characteristic_orbit(suppose: Hypotheses, flow: Flow, portrait: Fact[LocalPortrait]) -> Proposition:
    """A point that an orbit reaches along some direction is no centre."""
    known = given(suppose, portrait, LocalPortrait)
    suppose("an orbit arrives", not known.turns)
    return suppose.so(
        ~Centre(flow, known.germ.point), "An orbit tends to the point in one direction of time."
    )


@theorem(_BY, "the definition of a centre", local=True)
def around_a_centre(suppose: Hypotheses, flow: Flow, centre: Premise, region: Node) -> CycleCount:
    """Infinitely many periodic orbits lie in any neighbourhood of a centre."""
    point = suppose.fact("centre", centre, Centre).point
    suppose.provided("interior point", flow.holds_at(inner(region, flow.variables), point))
    says = "A centre is surrounded by infinitely many periodic orbits."
    return suppose.so(CycleCount(flow, region, "any", inf, inf), says)
