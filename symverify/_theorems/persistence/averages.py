"""Long-run averages along the solutions on a wall, by way of their ergodic measures.

Each theorem learns something that holds almost everywhere, and hands the goal on with that known.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import cast

from symverify._kernel.algebra.terms import degree, is_zero, per_capita, tidy
from symverify._kernel.calculus.flow import Dynamics, Flow, Map
from symverify._kernel.logic.formulas import pinned, same
from symverify._kernel.verdicts.facts import Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import (
    FALSE,
    ONE,
    TRUE,
    ZERO,
    Node,
    add,
    call,
    compare,
    conj,
    conjuncts,
    rebuild,
    rewrite,
    substitute,
)
from symverify._results import say
from symverify._theorems.faces import faces_of, inside
from symverify._theorems.orbits.counts import no_cycles
from symverify._theorems.propositions import GloballyStable, State

_SOURCE = "Schreiber, Criteria for C^r robust permanence (2000)"


@dataclass(frozen=True)
class Average(Proposition):
    """The function has a positive mean for each ergodic measure that fits: it has a compact support `within`
    that set, on which the model and the function are smooth; and almost everywhere the variables have the
    `values`, the `present` ones are positive, and `known` is true.
    """

    within: Node
    function: Node
    values: tuple[tuple[str, Node], ...]
    present: tuple[Node, ...] = ()
    known: Node = TRUE

    def there(self, node: Node) -> Node:
        return _plugged(node, dict(self.values))

    @property
    def free(self) -> tuple[Node, ...]:
        return tuple(x for x in self.flow.state if x.name not in dict(self.values))

    @property
    def formula(self) -> Node:
        """In the free variables."""
        return self.there(conj(self.within, *(compare(x, ">") for x in self.present), self.known))

    def change(self, function: Node) -> Node:
        return tidy(self.there(self.flow.change(function)))

    def knowing(self, formula: Node) -> Average:
        return replace(self, known=conj(self.known, formula))

    def having(self, x: Node, value: Node) -> Average:
        earlier = ((name, substitute(v, {x.name: value})) for name, v in self.values)
        return replace(self, values=(*earlier, (x.name, value)))


def _plugged(node: Node, values: Mapping[str, Node]) -> Node:
    def folded(part: Node, args: tuple[Node, ...]) -> Node:
        known = {("exp", ZERO): ONE, ("log", ONE): ZERO, ("tanh", ZERO): ZERO}
        value = known.get((part.op, args[0])) if args else None
        return value or (part if args == part.args else rebuild(part, args))

    return rewrite(substitute(node, values), folded)


def growth(model: Dynamics, x: Node) -> Node:
    """What a solution adds to log(x), in unit time; where x is positive, and this is defined."""
    own = model.field[model.state.index(x)]
    factor = per_capita(own, x.name) or tidy(own / x)
    return _logarithm(factor) if isinstance(model, Map) else factor


def _logarithm(node: Node) -> Node:
    factors = node.args if node.op == "mul" else (node,)
    rest = [factor for factor in factors if factor.op != "exp"]
    logarithm = [call("log", Node("mul", rest) if len(rest) > 1 else rest[0])] if rest else []
    return add(*logarithm, *(factor.args[0] for factor in factors if factor.op == "exp"))


def keeps_absent(
    model: Dynamics, absent: tuple[Node, ...], values: tuple[tuple[str, Node], ...] = ()
) -> bool:
    zeros = dict.fromkeys((x.name for x in absent), ZERO)
    own = (model.field[model.state.index(x)] for x in absent)
    return all(is_zero(_plugged(substitute(f, dict(values)), zeros)) for f in own)


@theorem(source=_SOURCE, about=Dynamics, smooth=True)
def absent_or_present(suppose: Hypotheses, flow: Dynamics, goal: Average, x: Node, cases: Premise) -> Average:
    """An ergodic measure lies on an invariant wall x = 0, or gives it no weight."""
    suppose("invariant wall", x in goal.free and keeps_absent(goal.flow, (x,), goal.values))
    suppose("not negative", compare(x, ">="), on=goal.formula)
    suppose.fact("absent", cases, goal.having(x, ZERO), earlier=True)
    suppose.fact("present", cases, replace(goal, present=(*goal.present, x)), earlier=True)
    return goal


def _case(goal: Average) -> Node:
    present = (compare(x, ">") for x in goal.present if x in goal.free)
    known = (part for part in conjuncts(goal.known) if part.op != "not" and goal.flow.moves(goal.there(part)))
    return conj(pinned(dict(goal.values)), *present, *known)


@theorem(source="Poincaré's recurrence theorem", about=Dynamics, smooth=True)
def does_not_return(suppose: Hypotheses, flow: Dynamics, goal: Average, g: Node, rest: Premise) -> Average:
    """Recurrent solutions keep g >= 0, if g rises wherever it is negative."""
    rise = goal.change(g)
    below = compare(goal.there(g) + rise if isinstance(goal.flow, Map) else goal.there(g), "<")
    suppose("smooth", flow.is_smooth(g))
    suppose("rises", compare(rise, ">"), on=conj(goal.formula, below))
    suppose.fact("then", rest, goal.knowing(compare(g, ">=")), earlier=True)
    return goal


@theorem(source="Poincaré's recurrence theorem", about=Dynamics, smooth=True)
def does_not_move(suppose: Hypotheses, flow: Dynamics, goal: Average, g: Node, rest: Premise) -> Average:
    """On recurrent solutions a function that never falls is constant; so is a variable of a flow that runs
    by itself.
    """
    rise = goal.change(g)
    alone = (
        isinstance(goal.flow, Flow) and g in goal.free and rise.free.intersection(flow.variables) <= {g.name}
    )
    suppose("smooth", flow.is_smooth(g))
    suppose("monotone", alone or compare(rise, ">="), on=goal.formula)
    suppose.fact("then", rest, goal.knowing(compare(rise, "=")), earlier=True)
    return goal


@theorem(about=Dynamics, smooth=True)
def has_the_value(
    suppose: Hypotheses, flow: Dynamics, goal: Average, x: Node, value: Node, rest: Premise
) -> Average:
    """A variable whose value is known can go."""
    others = {y.name for y in goal.free if y is not x}
    suppose("solved", x in goal.free and value.free.intersection(flow.variables) <= others)
    suppose("value", compare(x, "=", value), on=goal.formula)
    suppose.fact("then", rest, goal.having(x, value), earlier=True)
    return goal


def plane_of(goal: Average) -> tuple[Flow, Node]:
    """The flow of the free variables, and a region that holds the orbits of the measure."""
    region = goal.there(conj(goal.within, *(compare(x, ">") for x in goal.present)))
    return Flow(tuple(x.name for x in goal.free), tuple(map(goal.change, goal.free))), region


@theorem("Poincaré-Bendixson", "Perko, Differential Equations and Dynamical Systems, 3.7", smooth=True)
def only_equilibria(
    suppose: Hypotheses, flow: Flow, goal: Average, acyclic: Premise, rest: Premise
) -> Average:
    """In a plane without periodic orbits, only equilibria are recurrent."""
    plane, region = plane_of(goal)
    suppose("planar", len(goal.free) == 2 and conj(*(flow.is_smooth(value) for _, value in goal.values)))
    suppose.fact("no cycles", acyclic, no_cycles(plane, region))
    suppose.fact("then", rest, goal.knowing(plane.rests), earlier=True)
    return suppose.so(goal, "No periodic orbit lies on the wall", pinned(dict(goal.values)))


def line_of(goal: Average) -> tuple[Flow, Node]:
    """The same for a map."""
    steps = (tidy(goal.there(goal.flow.field[goal.flow.state.index(x)])) for x in goal.free)
    return cast(Flow, Map(tuple(x.name for x in goal.free), tuple(steps))), plane_of(goal)[1]


@theorem(source="Poincaré's recurrence theorem", about=Map, smooth=True)
def only_the_limit(
    suppose: Hypotheses, flow: Map, goal: Average, point: State, attracts: Premise, rest: Premise
) -> Average:
    """If all the solutions on a wall tend to one point, only that is recurrent."""
    line, region = line_of(goal)
    suppose.fact("attracts", attracts, GloballyStable(line, region, point))
    suppose.fact("then", rest, goal.knowing(same(goal.free, point)), earlier=True)
    return goal


@theorem("invasion", cited=False, about=Dynamics, smooth=True)
def positive_throughout(suppose: Hypotheses, flow: Dynamics, goal: Average) -> Average:
    """A function that is positive almost everywhere has a positive mean."""
    if suppose.knows(FALSE, goal.formula, "" if goal.function is ZERO else None):
        return goal
    positive = compare(tidy(goal.there(goal.function)), ">")
    suppose("positive", positive, on=goal.formula, says="")
    says = say("Where {}, the rate {} is positive:", _case(goal), tidy(goal.function))
    return suppose.so(goal, says, positive)


def at_the_mean(goal: Average) -> Node:
    """What the mean state satisfies: the affine conditions, and that affine rates are zero.

    The rates are defined if any measure fits, for what is present almost everywhere stays so.
    """
    flow = goal.flow
    rates = (*(tidy(goal.there(growth(flow, x))) for x in goal.present), *map(goal.change, goal.free))
    faces, others = faces_of(goal.formula, flow)
    return conj(
        inside(face for face in faces if face.relation != "!=" and face.is_affine(flow)),
        *(part for part in others if not flow.moves(part)),
        *(compare(rate, "=") for rate in rates if degree(rate, flow.variables) in (0, 1)),
    )


@theorem(
    "time averages",
    "Hofbauer and Sigmund, Evolutionary Games and Population Dynamics, 5.2",
    about=Dynamics,
    smooth=True,
)
def positive_on_average(suppose: Hypotheses, flow: Dynamics, goal: Average) -> Average:
    """The mean of each rate, and of the growth rate of a species that is present, is zero; and the mean of an
    affine function is its value at the mean state.
    """
    function = tidy(goal.there(goal.function))
    suppose("affine", degree(function, flow.variables) in (0, 1))
    suppose("positive", compare(function, ">"), on=at_the_mean(goal), says="")
    says = say("Where {}, the time averages solve the equations of an equilibrium, and so", _case(goal))
    return suppose.so(goal, says, compare(function, ">"))


def on_the_wall(model: Flow, within: Node, function: Node, absent: tuple[Node, ...]) -> Average:
    return Average(model, within, function, tuple((x.name, ZERO) for x in absent))
