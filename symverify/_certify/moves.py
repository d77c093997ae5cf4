"""The kernel's moves as rules of the sympy engine."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import singledispatchmethod
from typing import Any, NamedTuple

from symverify._kernel.algebra.constraints import Constraint, Junction, Literal
from symverify._kernel.algebra.polynomials import NEGATIVE, Poly, coefficients, sparse_terms
from symverify._kernel.algebra.system import System
from symverify._kernel.enclosures.balls import fraction
from symverify._kernel.moves import basic, evaluation, identities, lemmas, logarithms, smt, squares
from symverify._kernel.verdicts.judge import Certificate
from symverify._language.tree import PI, Node, walk
from symverify._recheck.generators import Translator
from symverify._recheck.polynomials import Product, Spelt, demand, number
from symverify._recheck.rules import seal_of
from symverify._recheck.signs import Atom, Condition, changed, ends, has_sign, joined
from symverify._recheck.situations import Situation

Call = tuple[Any, ...]  # a rule, and its arguments


class Option(NamedTuple):
    rule: str
    arguments: tuple[Any, ...]
    below: Sequence[tuple[System | None, Certificate]]  # the kernel's proofs of the rule's cases


class Phrasebook:
    """Between a system of the kernel and the case of the sympy engine that corresponds to it."""

    def __init__(self, case: Situation, system: System, reader: Translator) -> None:
        self.case, self.system, self.reader, self.algebra = case, system, reader, case.algebra

    def options(self, proof: Certificate) -> Iterator[Option]:
        move: Any = proof.move
        self.below = list(zip(move.apply(self.system), proof.cases, strict=True))
        for rule, *arguments in self._calls(move):
            yield Option(rule, tuple(arguments), self.below)

    def _letter(self, slot: int) -> Product:
        node = self.system.ring.variables[slot].node
        if self.algebra.slots.get(node) in self.algebra.generators:
            return self.algebra.letter(self.algebra.slots[node])
        return self.reader.normal(node)

    def _slot(self, slot: int) -> int:
        ((prime, power),) = self._letter(slot).powers.items()
        demand(power == 1 and prime.variable is not None, "not a variable")
        return prime.variable or 0

    def _value(self, poly: Poly) -> Product:
        terms = sparse_terms(poly)
        used = dict.fromkeys(part for _, powers in terms for part in powers)
        letters = {(slot, k): self._letter(slot).power(k) for slot, k in used}
        parts = [number(fraction(c)).times(*(letters[part] for part in powers)) for c, powers in terms]
        return self.algebra.total(parts)

    def _spelt(self, poly: Poly) -> Spelt:
        value = self._value(poly)
        demand(not value.bottom.powers, "not a polynomial")
        scale = value.constant.denominator
        return tuple(
            (Fraction(c, scale) if scale > 1 else c, m) for m, c in self.algebra.expanded(value.top).items()
        )

    def _condition(self, constraint: Constraint) -> Condition:
        if isinstance(constraint, Literal):
            value = number(1).times(*(self._value(factor.poly) for factor in constraint.factors))
            return changed(has_sign(self.algebra.split(value), constraint.mask), self.case.known.narrowed)
        if isinstance(constraint, Junction):
            return joined(constraint.op, map(self._condition, constraint.parts))
        return constraint

    @singledispatchmethod
    def _calls(self, move: basic.Move) -> Iterator[Call]:
        """Enclosures and the mean value theorem are taken on trust."""
        if not self.system.abstract:
            self.below = [pair for pair in self.below if not pair[0].closed]
            yield "arb", seal_of(self.case), tuple(system.formula() for system, _ in self.below)

    @_calls.register
    def _solver(self, move: smt.Solver) -> Iterator[Call]:
        yield from ()

    @_calls.register
    def _split(self, move: basic.Split) -> Iterator[Call]:
        theirs = [_leaves(self._condition(part)) for part in move.branch.parts]
        choices, below = self.case.choices, self.below
        wanted = frozenset().union(*theirs)
        index = max(range(len(choices)), key=lambda i: _likeness(_leaves(choices[i]), wanted))
        mine = list(map(_leaves, choices[index].parts))
        demand(_likeness(_leaves(choices[index]), wanted) > 0.5, "no such disjunction")
        matches = [max(range(len(theirs)), key=lambda k: _likeness(part, theirs[k])) for part in mine]
        order = sorted(range(len(mine)), key=matches.__getitem__)
        self.below = [below[matches[i]] for i in order]
        yield "split", index, tuple(order)

    @_calls.register
    def _cases(self, move: basic.Cases) -> Iterator[Call]:
        yield "distinguish", self._spelt(move.factor.poly), move.mask

    @_calls.register
    def _solve(self, move: basic.Solve) -> Iterator[Call]:
        yield "solve", self._spelt(move.equation.poly), self._slot(move.slot)

    @_calls.register
    def _subtract(self, move: basic.Subtract) -> Iterator[Call]:
        one = self.system.ring.one
        multiples = self._pairs([(-one, move.first.poly), (one, move.second.poly)])
        yield "combine", (self._spelt(move.difference()),), multiples

    @_calls.register
    def _quadratic(self, move: basic.Quadratic) -> Iterator[Call]:
        ring, root = self.system.ring, self.system.ring.variable(move.radical)
        c, b, a = coefficients(move.equation.poly, move.slot)
        offset = (ring.reduced(b * b - 4 * a * c) / ring.reduced(root * root)).sqrt() * root
        factors = tuple(self._spelt(2 * a * ring.variable(move.slot) + b + side * offset) for side in (-1, 1))
        yield "combine", factors, self._pairs([(4 * a, move.equation.poly)])

    @_calls.register
    def _cofactor(self, move: identities.Cofactor) -> Iterator[Call]:
        below, self.below = self.below, []
        yield "combine", (self._spelt(move.factor.poly), self._spelt(move.other)), ()
        self.below = below
        yield from self._calls(None)

    def _pairs(self, pairs: Sequence[tuple[Poly, Poly]]) -> tuple[tuple[Spelt, Spelt], ...]:
        return tuple((self._spelt(first), self._spelt(second)) for first, second in pairs)

    @_calls.register
    def _resolve(self, move: basic.ResolveSign) -> Iterator[Call]:
        yield ("restart",)

    @_calls.register
    def _abstraction(self, move: basic.Abstraction) -> Iterator[Call]:
        yield ("abstract",)

    @_calls.register
    def _slack(self, move: basic.SlackVariable) -> Iterator[Call]:
        side = -1 if self.system.signs.of_factor(move.bound) & NEGATIVE else 1
        yield "slack", self._spelt(side * move.bound.poly), self._slot(move.slot)

    @_calls.register
    def _moebius(self, move: basic.MoebiusSubstitution) -> Iterator[Call]:
        yield "moebius", self._spelt(move.bound.poly), self._slot(move.slot)

    @_calls.register
    def _ideal(self, move: basic.ReduceByIdeal) -> Iterator[Call]:
        null = move.members(self.system)
        yield (
            "ideal",
            tuple(map(self._spelt, [self.system.ring.one] if null is None else [f.poly for f in null])),
        )

    @_calls.register
    def _squares(self, move: squares.SumOfSquares) -> Iterator[Call]:
        terms = []
        for weight, root, sides in move.squares:
            weights = (self._spelt(squares.nonnegative_side(self.system, part)) for part in sides)
            terms.append((self._spelt(root), (((weight, self.algebra.ring.zero_monom),), *weights)))
        yield "squares", tuple(terms), self._pairs([(m, equation.poly) for m, equation in move.multiples])

    @_calls.register
    def _means(self, move: squares.WeightedMeans) -> Iterator[Call]:
        theirs = {self._slot(slot): slot for slot in self.system.slots}

        def moved(row: Sequence[Any], absent: int) -> tuple[Any, ...]:
            return tuple(row[theirs[i]] if i in theirs else absent for i in range(self.algebra.ring.ngens))

        groups = tuple(
            (side, tuple((w, moved(powers, 0)) for w, powers in mean)) for side, mean in move.means
        )
        yield "means", self._spelt(move.side * move.factor.poly), moved(move.point, 1), groups

    @_calls.register
    def _chart(self, move: squares.SignChart) -> Iterator[Call]:
        yield "chart", self._slot(move.slot)

    @_calls.register
    def _isolate(self, move: lemmas.IsolateRoots) -> Iterator[Call]:
        yield from (
            ("chart", self._slot(slot)) for slot in move.equation.degrees if len(move.equation.degrees) == 1
        )
        yield from self._calls(None)

    @_calls.register
    def _invert(self, move: lemmas.Invert) -> Iterator[Call]:
        ring, inside = self.system.ring, move.solution(self.system)[0]
        own = ring.variables[move.slot].node.args[0] is inside
        logs = (
            s
            for s in ring.generators
            if ring.variables[s].node.op == "log" and ring.variables[s].node.args[0] is inside
        )
        yield (
            "invert",
            self._spelt(move.equation.poly),
            self._slot(move.slot),
            None if own else self._slot(next(logs)),
        )

    @_calls.register
    def _logarithms(self, move: logarithms.Logarithms) -> Iterator[Call]:
        sides: Any = [logarithms.positive_sides(self.system, factor) for factor in move.factors]
        yield "logarithms", self._pairs(sides)

    @_calls.register
    def _bounds(self, move: lemmas.FunctionBounds) -> Iterator[Call]:
        nodes = [self.algebra.nodes[slot] for slot in self.case.slots]
        constants = (
            part for part in walk(*nodes) if not part.free and (part in nodes or part.op in ("exp", "log"))
        )
        waves = [PI] * any(node.op in ("sin", "cos", "atan") or "pi" in node.ops for node in nodes)
        yield (
            "functions",
            tuple(bound for c in dict.fromkeys((*constants, *waves)) for bound in move.enclosure(c)),
        )

    def _universal(self, theirs: Node) -> int:
        mine = self.case.universals
        return max(
            range(len(mine)), key=lambda i: _likeness(frozenset(walk(mine[i])), frozenset(walk(theirs)))
        )

    @_calls.register
    def _instances(self, move: lemmas.Instances) -> Iterator[Call]:
        yield "instances", self._universal(move.universal), move.values, move.crossings

    @_calls.register
    def _exhibit(self, move: evaluation.Exhibit) -> Iterator[Call]:
        values = tuple(dict(move.point)[x.name] for x in move.universal.args[1:])
        yield "instances", self._universal(move.universal), (values,), ()


def _leaves(condition: Condition) -> frozenset[Atom | Node]:
    return frozenset(ends([condition]))


def _likeness(first: frozenset[Any], second: frozenset[Any]) -> float:
    return len(first & second) / (len(first | second) or 1)
