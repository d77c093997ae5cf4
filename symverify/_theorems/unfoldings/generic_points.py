"""Flip, Neimark-Sacker, Bogdanov-Takens and Bautin points, by the conditions for their normal forms."""

from __future__ import annotations

from symverify._kernel.algebra.fields import FunctionField, within_budget
from symverify._kernel.audit import remembered
from symverify._kernel.calculus.flow import Dynamics
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._language.tree import Node, compare, conj, disj, negate, substitute, walk
from symverify._results import say
from symverify._theorems.local.germs import AtRest, Germ, analytic, given
from symverify._theorems.propositions import Bifurcation
from symverify._theorems.unfoldings.coefficients import (
    MULTIPLIER,
    UNFOLDED,
    Unfolding,
    conditions_of,
    linear_tests,
    right_spectrum,
)

SOURCE = "Kuznetsov, Elements of Applied Bifurcation Theory, chapters 4, 5 and 8"
_LONGEST_SHOWN = 30


def name_of(kind: str) -> str:
    names = {
        "flip": say("flip theorem"),
        "neimark-sacker": say("Neimark-Sacker theorem"),
        "bogdanov-takens": say("Bogdanov-Takens theorem"),
        "bautin": say("Bautin theorem"),
    }
    return names[kind]


def spectrum_in_words(kind: str) -> str:
    words = {
        "flip": say("-1 is a simple multiplier, and no other lies on the unit circle"),
        "neimark-sacker": say(
            "just one simple pair of multipliers lies on the unit circle, without strong resonance"
        ),
        "bogdanov-takens": say("zero is a double eigenvalue, and no other lies on the imaginary axis"),
        "bautin": say("one simple pair of eigenvalues, and nothing else, lies on the imaginary axis"),
    }
    return words.get(kind) or say("1 is a simple multiplier, and no other lies on the unit circle")


def condition_in_words(event: Bifurcation, quantity: str, relation: str) -> str:
    if quantity == "transversal":
        one, two = (
            say("the multiplier crosses the circle transversally"),
            say("the parameters unfold the point"),
        )
        return two if len(event.varied) > 1 else one
    names = {
        "bogdanov-takens": (say("the coefficient of x^2 in the normal form"), say("the coefficient of x*y")),
        "bautin": (say("the first Lyapunov coefficient"), say("the second Lyapunov coefficient")),
    }.get(event.type, (say("the cubic coefficient of the amplitude in the normal form"), ""))
    signs = {"=": say("zero"), "!=": say("not zero"), "<": say("negative"), ">": say("positive")}
    return say("{} is {}", names[quantity == "second"], signs[relation])


def is_analytic(event: Bifurcation) -> Node:
    return conj(*(analytic(event.flow, event.point, name) for name in event.varied or ("",)))


def is_critical(event: Bifurcation, germ: Germ) -> Node:
    matrix = germ.jacobian_of(event.flow)
    return conj(*(compare(test, "=") for test in linear_tests(event, matrix)), right_spectrum(event, matrix))


@remembered(64)
def measured(event: Bifurcation, germ: Germ, j: int, quantity: str) -> list[Node]:
    """Raises TooLarge or ZeroDivisionError."""

    def there(node: Node) -> Node:
        return substitute(event.flow.at(node, germ.point), dict(germ.values))

    def work(numbers: FunctionField) -> list[Node]:
        unfolding = Unfolding(event, lambda node: numbers.of(there(node)), j)
        return [entry.node() for entry in getattr(unfolding, quantity)()]

    used = frozenset().union(*(f.free for f in (*event.flow.field, *germ.point)))
    return within_budget(sorted(used.union(*(value.free for _, value in germ.values))), work)


def _analytic_germ(suppose: Hypotheses, goal: Bifurcation, rest: Fact[AtRest]) -> Germ:
    if goal.flow != suppose.flow or (goal.type in MULTIPLIER) == (goal.flow.displacement is goal.flow):
        raise Unmet("premise")
    if (germ := given(suppose, rest, AtRest).germ).point != goal.point:
        raise Unmet("premise")
    suppose.wherever("analytic", is_analytic(goal))
    return germ


@theorem("eigenvalues", SOURCE, local=True, about=Dynamics, smooth=True)
def wrong_spectrum(suppose: Hypotheses, flow: Dynamics, goal: Bifurcation, rest: Fact[AtRest]) -> Proposition:
    """Each type of bifurcation has its own eigenvalues on the imaginary axis, or on the unit circle."""
    suppose.wherever("wrong eigenvalues", negate(is_critical(goal, _analytic_germ(suppose, goal, rest))))
    return suppose.so(~goal, say("It is not so that {}.", spectrum_in_words(goal.type)))


@theorem("normal form theorem", SOURCE, local=True, about=Dynamics, smooth=True)
def generic_point(
    suppose: Hypotheses, flow: Dynamics, goal: Bifurcation, rest: Fact[AtRest], j: int, failing: int | None
) -> Proposition:
    """With the right eigenvalues there is a bifurcation of the type just if the leading coefficients of the
    normal form are not zero, and the equations that define the point are regular in the state and the
    parameters.
    """
    if goal.type not in UNFOLDED:
        raise Unmet("premise")
    germ, conditions = _analytic_germ(suppose, goal, rest), conditions_of(goal)
    suppose.wherever("eigenvalues", is_critical(goal, germ))
    suppose.wherever("a coordinate", compare(measured(goal, germ, j, "pivot")[0], "!="))
    suppose.note("eigenvalues", say("At the point {}.", spectrum_in_words(goal.type)))
    for quantity, relation in conditions if failing is None else [conditions[failing]]:
        values = measured(goal, germ, j, quantity)
        values = [v for v in values if v.op == "num" and v.value][:1] or values
        met = disj(*(compare(value, relation) for value in values))
        met, told = met if failing is None else negate(met), condition_in_words(goal, quantity, relation)
        suppose.wherever("condition", met)
        if failing is None and (relation == "=" or sum(1 for _ in walk(met)) > _LONGEST_SHOWN):
            suppose.note("normal form", say("Here {}.", told))
        elif failing is None:
            suppose.note("normal form", say("Here {}:", told), met)
    says = "The point is non-degenerate." if failing is None else say("It is not so that {}.", told)
    return suppose.so(goal if failing is None else ~goal, says, by=name_of(goal.type))
