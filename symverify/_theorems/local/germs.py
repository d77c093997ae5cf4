"""The flow in the displacements from an equilibrium, simplified by the equations that hold there."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

from symverify._kernel.algebra.fields import FunctionField, within_budget
from symverify._kernel.algebra.lifting import lifted_factors, simplified
from symverify._kernel.algebra.terms import by_monomials, tidy
from symverify._kernel.audit import remembered
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.calculus.regions import touches_interior
from symverify._kernel.calculus.series import Jet
from symverify._kernel.logic.formulas import pinned
from symverify._kernel.logic.matrices import Matrix
from symverify._kernel.logic.relax import is_general_power
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Proposition, Unmet, theorem
from symverify._kernel.verdicts.judge import Point
from symverify._language.tree import TRUE, ZERO, Node, compare, conj, rebuild, rewrite, substitute, sym, walk
from symverify._theorems.faces import Knows
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import Spectrum, spectrum_of

T = TypeVar("T")
_SQUARED = "^2"  # among values, the name x^2 stands for the square of x


@dataclass(frozen=True)
class Germ:
    """A flow around a point, where some symbols have these `values`."""

    flow: Flow
    point: State
    variables: tuple[str, ...]  # the displacements of the state and, if a parameter varies, of that
    vary: str = ""
    values: tuple[tuple[str, Node], ...] = ()

    def displaced(self, node: Node) -> Node:
        values = dict(self.values)
        starts = {**dict(zip(self.flow.variables, self.point, strict=True))}
        starts |= {self.vary: sym(self.vary)} if self.vary else {}
        pairs = zip(starts.items(), self.variables, strict=False)
        return substitute(node, values | {x: substitute(at, values) + sym(d) for (x, at), d in pairs})

    def origin(self, node: Node) -> Node:
        return substitute(node, dict.fromkeys(self.variables, ZERO))

    @cached_property
    def local(self) -> Flow:
        field, domain = tuple(map(self.displaced, self.flow.field)), self.displaced(self.flow.domain)
        return Flow(self.variables[: len(field)], field, domain)

    @cached_property
    def symbols(self) -> frozenset[str]:
        return frozenset().union(*(f.free for f in self.local.field)) - set(self.variables)

    @cached_property
    def analytic(self) -> Node:
        return analytic(self.flow, self.point, self.vary)

    @cached_property
    def approached(self) -> Node:
        """The point is a limit of interior points of the domain."""
        return self.origin(touches_interior(self.local.domain, self.local.variables))

    @cached_property
    def spectrum(self) -> Spectrum:
        """Where the field is analytic."""
        local = self.local
        return spectrum_of(
            [[simplified(self.origin(formal(f, x))) for x in local.variables] for f in local.field]
        )

    def jacobian_of(self, model: Dynamics) -> Matrix:
        """At the point, with the values put in."""
        rows = model.formal_jacobian(self.point)
        return [[simplified(substitute(entry, dict(self.values))) for entry in row] for row in rows]

    def expanded(self, work: Callable[[Jet], T]) -> T:
        """Work on the exact Taylor coefficients of the field. Raises TooLarge or ZeroDivisionError."""

        def run(numbers: FunctionField) -> T:
            for name in sorted(self.symbols):
                if (square := dict(self.values).get(name + _SQUARED)) and square.free <= self.symbols - {
                    name
                }:
                    numbers.squares[name] = numbers.of(square)
            return work(Jet(self.local.field, self.variables, lambda node: numbers.of(self.origin(node))))

        return within_budget(self.symbols, run)

    def with_values(self, values: Point) -> Germ:
        earlier = {name: simplified(substitute(value, values)) for name, value in self.values}
        return replace(self, values=tuple({**earlier, **values}.items()))


@dataclass(frozen=True)
class AtRest(Proposition):
    """The germ's point is an equilibrium in the domain, and its values are right."""

    germ: Germ

    @property
    def turns(self) -> bool:
        """It is known that orbits on the centre manifold turn around the point."""
        return False


R = TypeVar("R", bound=AtRest)


def given(suppose: Hypotheses, fact: Fact[Any], wanted: type[R]) -> R:
    """The premise of most local theorems. Their hypotheses range over the displacements, so those are new.

    For a map it is about the flow that has the same equilibria.
    """
    shown = suppose.fact("premise", fact, fact.proposition)
    if not isinstance(shown, wanted) or shown.flow != suppose.flow.displacement:
        raise Unmet("premise")
    used = (suppose.known, *shown.flow.state, *shown.flow.field, shown.flow.domain, *shown.germ.point)
    suppose("new names", all(node.free.isdisjoint(shown.germ.variables) for node in used))
    return shown


@theorem(local=True, smooth=True)
def germ_at(suppose: Hypotheses, flow: Flow, point: State, names: Sequence[str], vary: str = "") -> AtRest:
    """An equilibrium may be moved to the origin."""
    if (
        len(set(names)) != len(names)
        or len(names) != len(point) + bool(vary)
        or vary in (*flow.variables, *names)
    ):
        raise ValueError("each displacement needs a name of its own")
    suppose.wherever("equilibrium", flow.is_equilibrium(point))
    return AtRest(flow, Germ(flow, point, tuple(names), vary))


@theorem(local=True, smooth=True)
def with_values(suppose: Hypotheses, flow: Flow, rest: Fact[R], values: Point) -> R:
    """Where symbols have values, the values may stand for them."""
    known = given(suppose, rest, type(rest.proposition))
    if any(name.endswith(_SQUARED) for name in values):
        raise Unmet("symbols")
    suppose.wherever("values", pinned(values))
    return replace(known, germ=known.germ.with_values(values))


@theorem(local=True, smooth=True)
def solve_for(suppose: Hypotheses, flow: Flow, rest: Fact[R], equation: tuple[Node, Node], name: str) -> R:
    """If just one factor of an equation can vanish, and that is a*x + b or a*x^2 + b, it gives x or x^2."""
    known = given(suppose, rest, type(rest.proposition))
    suppose.wherever("equation", compare(equation[0], "=", equation[1]))
    factors = [
        f for f, _ in factors_at(suppose.knows, known.germ, equation) if not suppose.knows(compare(f, "!="))
    ]
    suppose("one factor", len(factors) == 1)
    moving, parts, _, _ = by_monomials(factors[0], [name])
    (power,) = max(parts)
    suppose("binomial", len(moving) == 1 and power in (1, 2) and parts.keys() <= {(0,), (power,)})
    suppose("leading coefficient", compare(parts[(power,)], "!="))
    value = tidy(-parts.get((0,), ZERO) / parts[(power,)])
    return replace(known, germ=known.germ.with_values({name + _SQUARED * (power - 1): value}))


def factors_at(knows: Knows, germ: Germ, equation: tuple[Node, Node]) -> list[tuple[Node, int]]:
    """One of them vanishes where the equation holds; each has its number of terms. Empty if none is found."""
    zero = substitute(equation[0] - equation[1], dict(germ.values))
    zero = without_powers_of_zero(knows, zero) if ZERO in _general_bases(zero) else zero
    return _factors(zero) if zero.free and all(knows(compare(b, ">")) for b in _general_bases(zero)) else []


@remembered(256)
def _factors(zero: Node) -> list[tuple[Node, int]]:
    try:
        return [(factor, terms) for factor, _, terms in lifted_factors(zero)]
    except ZeroDivisionError:
        return []


def without_powers_of_zero(knows: Knows, node: Node) -> Node:
    """The same value wherever it is defined."""

    def vanished(part: Node, args: tuple[Node, ...]) -> Node:
        root = part.op in ("pow", "sqrt") and args[0] is ZERO
        return ZERO if root and all(knows(compare(a, ">")) for a in args[1:]) else rebuild(part, args)

    return simplified(rewrite(node, vanished))


def on_axis(suppose: Hypotheses, germ: Germ, name: str) -> Germ:
    """The flow on the axis of one displacement."""
    flow = germ.local.fixing({x: ZERO for x in germ.variables if x != name})
    rates = {
        x: without_powers_of_zero(suppose.knows, f) for x, f in zip(flow.variables, flow.field, strict=True)
    }
    own = rates.pop(name)
    suppose("invariant axis", all(rate is ZERO for rate in rates.values()))
    return Germ(Flow((name,), (own,), conj(flow.domain, flow.defined)), (ZERO,), (name,))


def is_nought(value: Node) -> Node:
    return TRUE if value is ZERO else compare(value, "=")


def _general_bases(*nodes: Node) -> list[Node]:
    return [part.args[0] for part in walk(*nodes) if is_general_power(part)]


def analytic(flow: Flow, point: State, vary: str = "") -> Node:
    """The field is analytic around the point, in `vary` too, and its symbolic powers have positive bases."""
    names = (*flow.variables, vary) if vary else flow.variables
    positive = (compare(base, ">") for base in _general_bases(*flow.field))
    return flow.at(conj(*(smooth(f, names) for f in flow.field), *positive), point)


def formal_spectrum(flow: Flow, point: State) -> Spectrum:
    """The spectrum wherever the field is analytic."""
    return spectrum_of(flow.formal_jacobian(point))
