"""Moves that add a true statement of analysis or logic to a system."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass

from symverify._kernel.algebra.constants import Truth, Undefined, Unsettled, truth
from symverify._kernel.algebra.constraints import Constraint, Literal, to_formula
from symverify._kernel.algebra.polynomials import NULL, Factor, Quotient, coefficients
from symverify._kernel.algebra.system import System
from symverify._kernel.analysis.zeros import zeros
from symverify._kernel.calculus.derivatives import continuous
from symverify._kernel.enclosures.balls import enclose, fraction
from symverify._kernel.library import ctx
from symverify._kernel.logic.formulas import between, defined, every, untrue
from symverify._kernel.logic.function_facts import facts
from symverify._kernel.moves.basic import Move, Rejected, Solve, require
from symverify._language.tree import Node, add, call, compare, conj, disj, num, substitute, sym


class Lemma(Move):
    @abstractmethod
    def statement(self, system: System) -> Node:
        """True at every solution, for some values of the symbols that it introduces."""

    def _cases(self, system: System) -> list[System]:
        require(not system.abstract, "the variables no longer stand for anything")
        return [System.of(conj(self._kept(system), self.statement(system)), system.taken, system.solved)]

    def _kept(self, system: System) -> Node:
        return system.formula()


@dataclass(frozen=True)
class FunctionBounds(Lemma):
    """The signs, monotonicity and tangent lines of the functions that occur."""

    bits: int = 24

    def statement(self, system: System) -> Node:
        return facts([system.ring.variables[slot].node for slot in system.generators], self.enclosure)

    def enclosure(self, constant: Node) -> list[Node]:
        with ctx.workprec(self.bits + 64):
            ball = enclose(constant, {})
        if not ball.is_finite() or abs(ball.mid().man_exp()[1]) > 4096:
            return []
        with ctx.workprec(self.bits):
            low, high = num(fraction(ball.lower())), num(fraction(ball.upper()))
        return [compare(low, "<=", constant), compare(constant, "<=", high)]


@dataclass(frozen=True)
class Invert(Lemma):
    """Solves an equation for what stands inside an exponential, a power, a root or a logarithm."""

    equation: Factor
    slot: int

    def solution(self, system: System) -> tuple[Node, Node]:
        ring, generator = system.ring, system.ring.variables[self.slot]
        invertible = generator.kind in ("exp", "log", "radical")
        require(self.equation in system.equations and invertible, "nothing to invert")
        value, inside = (
            ring.factored_node(Solve(self.equation, self.slot).value(system)),
            generator.node.args[0],
        )
        if generator.kind == "log":
            return inside, call("exp", value)
        if generator.kind == "radical":
            require(not value.free and truth(compare(value, ">=")) is Truth.TRUE, "not a constant")
            return inside, value**generator.index
        logs = [slot for slot in ring.generators if ring.variables[slot].kind == "log"]
        for slot in logs:
            parts = coefficients(generator.argument.top, slot)
            if len(parts) == 2 and parts[0].is_zero() and not system.signs.of(parts[1]) & NULL:
                exponent = ring.node(Quotient.of(parts[1], generator.argument.bottom))
                return ring.variables[slot].node.args[0], call("exp", call("log", value) / exponent)
        return inside, call("log", value)

    def _kept(self, system: System) -> Node:
        return without(system, Literal((self.equation,), NULL))

    def statement(self, system: System) -> Node:
        inside, value = self.solution(system)
        return compare(inside, "=", value)


@dataclass(frozen=True)
class IsolateRoots(Lemma):
    """Replaces an equation in one symbol by the list of its solutions."""

    equation: Factor

    def _kept(self, system: System) -> Node:
        return without(system, Literal((self.equation,), NULL))

    def statement(self, system: System) -> Node:
        names = system.ring.symbols_of(self.equation)
        require(self.equation in system.equations and len(names) == 1, "not an equation in one symbol")
        (x,) = names
        slot, signs = system.ring.slots[x], system.signs
        ends = [
            num(fraction(bounds[slot][0])) if slot in bounds else None
            for bounds in (signs.lower, signs.upper)
        ]
        try:
            found = zeros(system.ring.node(self.equation), x, *ends)
        except (Undefined, Unsettled):
            raise Rejected("the zeros could not be isolated") from None
        return disj(*(compare(sym(x), "=", zero) for zero in found))


def without(system: System, dropped: Constraint) -> Node:
    return conj(*(to_formula(c, system.ring) for c in system.constraints if c != dropped))


@dataclass(frozen=True)
class SignChange:
    """The intermediate value theorem: f, continuous from `low` to `high`, has a zero `name` between them."""

    f: Node
    name: str
    low: Node
    high: Node

    @property
    def free(self) -> frozenset[str]:
        return self.low.free | self.high.free | (self.f.free - {self.name})

    def hypothesis(self) -> Node:
        ends = [substitute(self.f, {self.name: end}) for end in (self.low, self.high)]
        segment = between(self.low, sym(self.name), self.high)
        return conj(
            compare(self.low, "<", self.high),
            compare(ends[0] * ends[1], "<"),
            every([self.name], segment, continuous(self.f, [self.name])),
        )

    def statement(self) -> Node:
        zero = conj(between(self.low, sym(self.name), self.high, strict=True), compare(self.f, "="))
        return disj(untrue(self.hypothesis()), zero)


@dataclass(frozen=True)
class SignChangeAtInfinity:
    """A polynomial whose sign at `start` differs from its sign at infinity has a zero `name` on the way."""

    parts: tuple[Node, ...]  # its coefficients, from the constant up
    name: str
    start: Node
    upwards: bool

    @property
    def free(self) -> frozenset[str]:
        return self.start.free.union(*(part.free for part in self.parts))

    def _at(self, x: Node) -> Node:
        return add(*(part * x**k for k, part in enumerate(self.parts)))

    def hypothesis(self) -> Node:
        far = self.parts[-1] if self.upwards or len(self.parts) % 2 else -self.parts[-1]
        return conj(compare(self._at(self.start) * far, "<"), defined(self.start))

    def statement(self) -> Node:
        zero = sym(self.name)
        beyond = compare(zero, ">" if self.upwards else "<", self.start)
        return disj(untrue(self.hypothesis()), conj(beyond, compare(self._at(zero), "=")))


@dataclass(frozen=True)
class Instances(Lemma):
    """What no value makes true, these values do not. The values may use the zeros of `crossings`."""

    universal: Node
    values: tuple[tuple[Node, ...], ...]
    crossings: tuple[SignChange | SignChangeAtInfinity, ...] = ()

    def _kept(self, system: System) -> Node:
        return without(system, self.universal)

    def statement(self, system: System) -> Node:
        require(self.universal in system.universals, "no such quantified formula")
        body, *bound = self.universal.args
        used = set(system.taken)
        for crossing in self.crossings:
            used |= crossing.free
            require(crossing.name not in used, "the zero needs a new name")
            used.add(crossing.name)
        require(all(len(row) == len(bound) for row in self.values), "wrong number of values")
        require(all(value.op != "oo" for row in self.values for value in row), "not a number")
        instances = [
            # A value that is undefined is no value, even where the body does not look at it.
            untrue(
                conj(substitute(body, {s.name: v for s, v in zip(bound, row, strict=True)}), defined(*row))
            )
            for row in self.values
        ]
        return conj(*(crossing.statement() for crossing in self.crossings), *instances)
