"""The moves of a proof. Each turns a system into cases, of which one has a solution if it has.

A move checks its own hypotheses and raises Rejected if they fail, so whoever picks moves needs no trust.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

from symverify._kernel import budgets
from symverify._kernel.algebra.constants import is_defined
from symverify._kernel.algebra.constraints import Constraint, Junction, Literal, join
from symverify._kernel.algebra.polynomials import (
    ANY,
    NEGATIVE,
    NONZERO,
    NULL,
    POSITIVE,
    Factor,
    Poly,
    Quotient,
    coefficients,
    flipped,
    ideal_of,
)
from symverify._kernel.algebra.system import System
from symverify._kernel.library import DomainError
from symverify._language.tree import Node, substitute


class Rejected(Exception):
    """Evidence that does not stand up."""


class Move(ABC):
    @abstractmethod
    def _cases(self, system: System) -> list[System]: ...

    def apply(self, system: System) -> list[System]:
        if not type(self).__module__.startswith("symverify._kernel."):
            raise Rejected("only the kernel defines moves")
        if self not in system.outcomes:
            system.outcomes[self] = self._cases(system)
        return system.outcomes[self]


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


def _has_value_everywhere(system: System, factor: Factor) -> bool:
    """Or at least at every solution; otherwise no case may speak of it."""
    present = {slot for literal in system.literals for f in literal.factors for slot in f.degrees}
    nodes = [system.ring.variables[slot].node for slot in factor.degrees if slot not in present]
    return system.abstract or all(node.total or (not node.free and is_defined(node)) for node in nodes)


@dataclass(frozen=True)
class Split(Move):
    """One case for each alternative of a disjunction."""

    branch: Junction

    def _cases(self, system: System) -> list[System]:
        require(self.branch in system.branches, "no such disjunction")
        others = [constraint for constraint in system.constraints if constraint != self.branch]
        cases = []
        for part in self.branch.parts:
            cases.append(system.replacing([*others, part]))
            if (
                isinstance(part, Literal)
                and len(part.factors) == 1
                and _has_value_everywhere(system, part.factors[0])
            ):
                others.append(Literal(part.factors, ANY & ~part.mask))
        return cases


@dataclass(frozen=True)
class Cases(Move):
    """A polynomial has a sign in `mask`, or it has not."""

    factor: Factor
    mask: int

    def _cases(self, system: System) -> list[System]:
        require(0 < self.mask < ANY and _has_value_everywhere(system, self.factor), "not a case distinction")
        halves = (self.mask, ANY & ~self.mask)
        return [system.replacing([*system.constraints, Literal((self.factor,), mask)]) for mask in halves]


def _linear(system: System, factor: Factor, slot: int) -> tuple[Poly, Poly, int]:
    """(b, a, the possible signs of a) for factor = a*x + b, where a cannot vanish."""
    require(factor.degrees.get(slot) == 1, "not linear in that variable")
    constant, slope = coefficients(factor.poly, slot)
    signs = system.signs.of(slope)
    require(not signs & NULL, "the coefficient may vanish")
    return constant, slope, signs


def is_solvable(system: System, constant: Poly, slope: Poly) -> bool:
    """In slope*x + constant = 0, the slope is not zero."""
    return not system.signs.of(slope) & NULL or not system.signs.of(constant) & NULL


@dataclass(frozen=True)
class Subtract(Move):
    """Replace the second equation by the difference of the two, which may have factors."""

    first: Factor
    second: Factor

    def difference(self) -> Poly:
        return self.second.poly - self.first.poly

    def _cases(self, system: System) -> list[System]:
        require(
            {self.first, self.second} <= set(system.equations) and self.first is not self.second,
            "no such pair",
        )
        return [system.replacing(system.rewritten({self.second: system.ring.factor(self.difference())}.get))]


@dataclass(frozen=True)
class Quadratic(Move):
    """Solve a quadratic equation whose discriminant has a square root among the generators."""

    equation: Factor
    slot: int
    radical: int

    def _cases(self, system: System) -> list[System]:
        ring, root = system.ring, system.ring.variable(self.radical)
        require(
            self.equation in system.equations and self.equation.degrees.get(self.slot) == 2, "no quadratic"
        )
        require(self.radical in system.generators, "no such generator")
        require(_has_value_everywhere(system, ring.intern(root)), "the root may be undefined")
        c, b, a = coefficients(self.equation.poly, self.slot)
        ratio, rest = divmod(ring.reduced(b * b - 4 * a * c), ring.reduced(root * root))
        require(rest.is_zero() and not system.signs.of(a) & NULL, "another discriminant")
        try:
            offset = ratio.sqrt() * root
        except DomainError:
            raise Rejected("another discriminant") from None
        centred = 2 * a * ring.variable(self.slot) + b
        others = [other for other in system.constraints if other != Literal((self.equation,), NULL)]
        return [system.replacing([*others, system.condition(centred + s * offset, NULL)]) for s in (-1, 1)]


@dataclass(frozen=True)
class Solve(Move):
    """Eliminate a variable by an equation that is linear in it."""

    equation: Factor
    slot: int

    def value(self, system: System) -> Quotient:
        require(self.equation.degrees.get(self.slot) == 1, "not linear in that variable")
        constant, slope = coefficients(self.equation.poly, self.slot)
        require(is_solvable(system, constant, slope), "the coefficient may vanish")
        return Quotient.of(-constant, slope)

    def _cases(self, system: System) -> list[System]:
        require(self.equation in system.equations, "no such equation")
        value, variable = self.value(system), system.ring.variables[self.slot]
        divisible = system.condition(value.bottom, NONZERO)
        if system.abstract:
            return [system.replacing([divisible, *system.substituted(self.slot, value)])]
        require(variable.kind == "symbol", "only symbols can be eliminated")
        name, node = variable.node.name, system.ring.factored_node(value)
        require(name not in node.free, "the symbol also occurs inside a function")
        if name in system.entangled:
            return [
                System.of(
                    substitute(system.formula(), {name: node}), system.taken, (*system.solved, (name, node))
                )
            ]
        return [system.replacing([divisible, *system.substituted(self.slot, value)], ((name, node),))]


@dataclass(frozen=True)
class ResolveSign(Move):
    """Write an absolute value, or a sign, without the function once its argument's sign is known."""

    slot: int

    def _cases(self, system: System) -> list[System]:
        generator = system.ring.variables[self.slot]
        require(self.slot in system.generators and generator.kind in ("abs", "sign"), "nothing to resolve")
        signs = system.signs.of_factor(generator.argument)
        if generator.kind == "abs":
            require(signs & NONZERO != NONZERO, "the sign is not known")
            value = -generator.argument.poly if signs & NEGATIVE else generator.argument.poly
        else:
            require(signs in (NEGATIVE, NULL, POSITIVE), "the sign is not known")
            value = system.ring.one * {NEGATIVE: -1, NULL: 0, POSITIVE: 1}[signs]
        resolved = system.replacing(system.substituted(self.slot, system.ring.whole(value)))
        return [resolved if resolved.closed else System.of(resolved.formula(), system.taken, system.solved)]


@dataclass(frozen=True)
class Abstraction(Move):
    """Keep of the generators only their signs and relations, and drop what is quantified."""

    def _cases(self, system: System) -> list[System]:
        kept: list[Constraint] = [_without_quantifiers(constraint) for constraint in system.constraints]
        for slot in system.generators:
            generator, variable = system.ring.variables[slot], system.ring.variable(slot)
            kept.append(system.condition(variable, generator.signs))
            if generator.relation is not None:
                kept.append(system.condition(generator.relation, NULL))
        return [system.replacing(kept, abstract=True)]


def _without_quantifiers(constraint: Constraint) -> Constraint:
    if isinstance(constraint, Junction):
        return join(constraint.op, map(_without_quantifiers, constraint.parts))
    return True if isinstance(constraint, Node) else constraint


@dataclass(frozen=True)
class SlackVariable(Move):
    """Take the slack of an inequality as a variable, in place of one in which it is linear."""

    bound: Factor
    slot: int

    def value(self, system: System) -> Quotient:
        constant, slope, _ = _linear(system, self.bound, self.slot)
        side = -1 if system.signs.of_factor(self.bound) & NEGATIVE else 1
        return Quotient.of(side * system.ring.variable(self.slot) - constant, slope)

    def _cases(self, system: System) -> list[System]:
        require(system.abstract, "variables that stand for something cannot be renamed")
        return [system.replacing(system.substituted(self.slot, self.value(system)))]


@dataclass(frozen=True)
class MoebiusSubstitution(Move):
    """If 0 <= x < U then x = U*t/(1 + t) for a t of the sign of x."""

    bound: Factor
    slot: int

    def value(self, system: System) -> Quotient:
        constant, slope, slope_signs = _linear(system, self.bound, self.slot)
        above = slope_signs in (POSITIVE, NEGATIVE) and system.signs.of_factor(self.bound) == flipped(
            slope_signs
        )
        require(above and not system.signs.of_variable(self.slot) & NEGATIVE, "not a strict upper bound")
        t = system.ring.variable(self.slot)
        return Quotient.of(-constant * t, slope * (1 + t))

    def _cases(self, system: System) -> list[System]:
        require(system.abstract, "variables that stand for something cannot be renamed")
        changed = system.substituted(self.slot, self.value(system))
        sign = system.condition(system.ring.variable(self.slot), system.signs.of_variable(self.slot))
        return [system.replacing([sign, *changed])]


@dataclass(frozen=True)
class ReduceByIdeal(Move):
    """Polynomials that lie in the ideal of the equations are zero."""

    def _cases(self, system: System) -> list[System]:
        if (null := self.members(system)) is None:
            return []
        require(null, "nothing reduces to zero")
        return [system.replacing(system.rewritten(lambda factor: factor in null and (0, [])))]

    def members(self, system: System) -> list[Factor] | None:
        """None if the ideal holds a constant."""
        require(system.equations, "no equations")
        is_member = ideal_of([equation.poly for equation in system.equations], budgets.GROEBNER)
        if is_member(system.ring.one):
            return None
        others = [f for f in system.factors if f not in system.equations and f.variable is None]
        return [f for f in others if is_member(f.poly)]
