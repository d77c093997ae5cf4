"""Conserved totals: the flow on one of their levels, and what they rule out. And species that die out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple, TypeVar

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import between, defined
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import (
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
    sym,
)
from symverify._results import say
from symverify._theorems.faces import Face, inside
from symverify._theorems.local.stability import approached, therefore
from symverify._theorems.propositions import (
    Absorbing,
    AsymptoticallyStable,
    EquilibriumCount,
    GloballyStable,
    State,
    TendsTo,
    Unstable,
)
from symverify._theorems.regions.boundedness import bounded_in
from symverify._theorems.regions.crossing import lipschitz
from symverify._theorems.regions.growth import Sizes
from symverify._theorems.regions.invariance import SignKept, Trapped, darboux
from symverify._theorems.regions.limit_sets import LimitSet
from symverify._theorems.regions.limit_systems import solved_for
from symverify._theorems.structure.cores import collected

G = TypeVar("G", bound=Proposition)
ON_LEVELS = (AsymptoticallyStable, Unstable, GloballyStable, EquilibriumCount)


def with_value(node: Node, name: str, value: Node) -> Node:
    """Its sums are tidied, and conditions that become identities dropped; nothing becomes more defined."""

    def rule(part: Node, args: tuple[Node, ...]) -> Node:
        if part.op == "sym" or part.bound or name not in part.free:
            return substitute(part, {name: value})
        new = rebuild(part, args)
        if new.op == "=" and all(side.total for side in args) and tidy(args[0] - args[1]) is ZERO:
            return TRUE
        return (
            tidy(new)
            if part.op == "add" and new.total and sym(name) in part.args and "mul" not in part.ops
            else new
        )

    return rewrite(node, rule)


def on_level(goal: G, g: Node, x: Node) -> G:
    """The same of the flow in the other variables, where g = 0."""
    flow, value = goal.flow, solved_for(g, x)
    kept = [i for i, y in enumerate(flow.state) if y is not x]
    field = tuple(with_value(flow.field[i], x.name, value) for i in kept)
    parts: dict[str, Any] = {
        "flow": Flow(tuple(flow.variables[i] for i in kept), field, with_value(flow.domain, x.name, value))
    }
    for key in (f.name for f in fields(goal) if f.name in ("point", "region")):
        old = getattr(goal, key)
        parts[key] = tuple(old[i] for i in kept) if key == "point" else with_value(old, x.name, value)
    return replace(goal, **parts)


def defined_with_the_rest(flow: Flow, g: Node, x: Node) -> tuple[Node, Node]:
    """That the rate of x is defined; and where it has to be, for the smaller flow to gain no solutions."""
    rates = dict(zip(flow.state, flow.field, strict=True))
    return defined(rates.pop(x)), conj(compare(g, "="), defined(*rates.values()))


def known_on_level(known: Node, goal: Proposition, g: Node, x: Node) -> Node:
    """If a symbol names the point's coordinate x, what is known with the value of that."""
    flow, point = goal.flow, getattr(goal, "point", None)
    if point is None or (name := flow.at(x, point)).op != "sym":
        return known
    value = flow.at(solved_for(g, x), point)
    return known if name.name in value.free else with_value(known, name.name, value)


@theorem(source="Perko, Differential Equations and Dynamical Systems, 2.5", local=True)
def on_a_level(
    suppose: Hypotheses, flow: Flow, goal: Proposition, g: Node, x: Node, fact: Fact[Any]
) -> Proposition:
    """If the domain lies in an invariant plane, one variable can go."""
    suppose("relative to the domain", type(goal) in ON_LEVELS and goal.flow == flow and len(flow.state) > 1)
    slope = compare(tidy(formal(g, x.name)), "!=")
    suppose("plane", x in flow.state and Face(g, "=").is_affine(flow) and conj(defined(g), slope))
    regions = (conjuncts(flow.domain), conjuncts(getattr(goal, "region", flow.domain)))
    suppose("in the plane", all(any(c.op == "=" and Face.of(c).g is g for c in parts) for parts in regions))
    anywhere = [suppose.fresh(y) for y in flow.variables]
    dropped, kept = (flow.at(part, anywhere) for part in defined_with_the_rest(flow, g, x))
    suppose("same holes", dropped, on=kept)
    suppose.fact("invariant", darboux(suppose, g), SignKept(flow, g))
    suppose.wherever(
        "point in the plane", flow.at(compare(g, "="), goal.point) if hasattr(goal, "point") else TRUE
    )
    suppose.note("conserved total", say("On the domain, {} can go:", x), compare(x, "=", solved_for(g, x)))
    under = known_on_level(suppose.known, goal, g, x)
    return suppose.same("on the level", fact, on_level(goal, g, x), goal, under=under)


@theorem("conserved total", "the definition of asymptotic stability", local=True)
def other_levels(suppose: Hypotheses, flow: Flow, point: State, total: Node) -> Proposition:
    """A solution from another level of a conserved total does not tend to the point."""
    gradient = [formal(total, x) for x in flow.variables]
    suppose("conserved", total.total and collected(flow, flow.lie(total)) is ZERO)
    suppose(
        "linear", Face(total, "=").is_affine(flow) and any(e.op == "num" and e is not ZERO for e in gradient)
    )
    suppose.wherever("equilibrium", flow.is_equilibrium(point), flow.at(flow.smooth, point))
    suppose.wherever("interior nearby", approached(flow, point))
    because = say("The total {} is conserved, and has other values nearby", total)
    return therefore(suppose, AsymptoticallyStable, point, because, holds=False)


class Integral(NamedTuple):
    """A polynomial plus positive multiples of the logarithms of variables."""

    polynomial: Node
    logarithms: tuple[tuple[Node, Node], ...] = ()

    @property
    def function(self) -> Node:
        return add(self.polynomial, *(c * call("log", x) for x, c in self.logarithms))


@theorem("first integral", "Brauer, Mathematical Biosciences 215 (2008)")
def final_size(
    suppose: Hypotheses,
    flow: Flow,
    goal: TendsTo,
    integrals: Sequence[Integral],
    trapped: Fact[Trapped],
    bounded: Premise,
    limits: Premise,
) -> TendsTo:
    """A bounded solution keeps its first integrals, and so keeps the variables under their logarithms from
    zero. If that leaves one place for its limit set, it tends there.
    """
    start, known = suppose.fact("trapped", trapped, Trapped), suppose.fact("limit set", limits, LimitSet)
    suppose.fact("bounded", bounded, bounded_in(flow, start.trap))
    end = goal.end or ()
    fits = goal.flow == flow and known.trap == start.trap and bool(end) and not flow.moves(*goal.start, *end)
    suppose("starts", fits and conj(goal.exists, flow.at(conj(start.region, start.trap.formula), goal.start)))
    there = [inside(known.faces)]
    for integral in integrals:
        h, weights = integral.function, dict(integral.logarithms)
        form = integral.polynomial.total and "sign" not in h.ops and not flow.moves(*weights.values())
        signs = conj(flow.is_smooth(integral.polynomial), *(compare(c, ">") for c in weights.values()))
        suppose(
            "logarithms",
            form
            and len(weights) == len(integral.logarithms)
            and all(map(start.trap.is_positive, weights))
            and signs,
        )
        suppose("conserved", tidy(flow.lie(h)) is ZERO)
        there += [compare(h, "=", flow.at(h, goal.start)), *(compare(x, ">") for x in weights)]
    for x, p in zip(flow.state, end, strict=True):
        arrives = compare(x, "=", p)
        if p.op == "root":  # the only zero in its interval
            f, u, low, high = p.args
            arrives = conj(compare(substitute(f, {u.name: x}), "="), between(low, x, high))
        suppose("arrives", arrives, on=conj(*there), says="On the limit set, with these integrals,")
    return goal


@theorem("competitive exclusion", "Hofbauer and Sigmund, Evolutionary Games and Population Dynamics, 5.4")
def dies_out(
    suppose: Hypotheses,
    flow: Flow,
    target: Node,
    z: Node,
    growth: Node,
    potential: Node,
    margin: Node,
    trapped: Fact[Trapped],
    sizes: Fact[Sizes],
) -> Absorbing:
    """If z'/z - H' is below a negative constant, and H is bounded above, then z tends to zero."""
    start, known = suppose.fact("trapped", trapped, Trapped), suppose.fact("sizes", sizes, Sizes)
    trap, on = start.trap, start.trap.formula
    steady = all(x in known.bounded or not flow.moves(f) for x, f in zip(flow.state, flow.field, strict=True))
    suppose("lasts", known.trap == trap and steady and trap.is_regular(flow))
    suppose("Lipschitz", lipschitz(flow), on=trap.closure)
    suppose("per head", z in flow.state and trap.is_nonnegative(z) and tidy(flow.lie(z) - z * growth) is ZERO)
    suppose("smooth", flow.is_smooth(growth, potential), on=on)
    # A logarithm is less than its argument, and a sine than 1.
    terms = potential.args if potential.op == "add" else (potential,)
    for *constants, last in (
        term.args if term.op == "mul" else (term,) for term in terms if term is not ZERO
    ):
        capped = last.op in ("sin", "cos") or (last.op == "log" and last.args[0] in known.bounded)
        signs = conj(*(compare(c, ">=") for c in constants if last.op == "log"))
        suppose("bounded above", capped and not flow.moves(*constants) and signs)
    suppose("margin", not flow.moves(margin) and compare(margin, ">"), says="")
    falls = compare(tidy(growth - flow.lie(potential) + margin), "<=")
    suppose(
        "falls behind",
        falls,
        on=on,
        says=say("The logarithm of {} falls behind {} at a steady rate:", z, potential),
    )
    suppose("in the target", substitute(target, {z.name: ZERO}), on=on)
    return suppose.so(Absorbing(flow, start.region, target), "So in the limit,", compare(z, "="))
