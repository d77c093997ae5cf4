"""A system of constraints: one case of a proof that a formula is nowhere true."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from typing import Any

from symverify._kernel.algebra.constants import is_true
from symverify._kernel.algebra.constraints import (
    Constraint,
    Junction,
    Literal,
    from_formula,
    leaves,
    mapped,
    narrowed,
    product,
    to_formula,
)
from symverify._kernel.algebra.lifting import Lifter, lifted
from symverify._kernel.algebra.polynomials import ANY, MASKS, NULL, Factor, Poly, Quotient, composed
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.algebra.signs import Signs
from symverify._kernel.logic.formulas import normal_form
from symverify._kernel.logic.relax import relax
from symverify._language.tree import Node, conj, conjuncts, is_integer, walk

_RATIONAL = frozenset(("num", "sym", "add", "neg", "mul", "div", "pow", *MASKS))
Solved = tuple[tuple[str, Node], ...]


class System:
    """Immutable. Building one draws the evident consequences; `conflict` is set if they contradict.

    In an `abstract` system the variables are mere reals: they no longer stand for their nodes.
    `solved` lists the symbols that have been eliminated, each in terms of the later ones.
    """

    def __init__(
        self,
        ring: Ring,
        constraints: Iterable[Constraint],
        taken: frozenset[str],
        solved: Solved,
        abstract: bool,
    ) -> None:
        self.ring, self.taken, self.solved, self.abstract = ring, taken, solved, abstract
        self.signs = Signs(ring, abstract)
        self.conflict: Constraint | None = None
        self.branches: list[Junction] = []
        self.universals: list[Node] = []
        self.literals: list[Literal] = []
        self.outcomes: dict[Any, Any] = {}  # of the moves that have been made here
        self._absorb(list(constraints))

    @staticmethod
    def of(formula: Node, taken: Iterable[str] = (), solved: Solved = ()) -> System:
        """It has a solution if the formula is true somewhere."""
        names = {*taken, *formula.free}
        relaxed = relax(normal_form(formula, names), names, is_true)
        # Plain conditions first: the signs that they give spare absolute values in the others.
        parts = sorted(conjuncts(relaxed), key=_intricacy)
        is_rational = all(map(_is_rational, parts))

        def work(lifter: Lifter) -> System:
            done: dict[Node, Constraint] = {}
            constraints = []
            for part in parts:
                constraints.append(from_formula(part, lifter, done))
                if is_rational or part is parts[-1]:
                    continue
                known = mapped(constraints[-1], lambda literal: narrowed(literal, lifter.signs))
                for piece in known.parts if isinstance(known, Junction) and known.op == "and" else [known]:
                    if isinstance(piece, Literal):
                        lifter.signs.learn(*piece)
            return System(lifter.ring, constraints, frozenset(names), solved, False)

        return lifted(relaxed.free, work, 0 if is_rational else 8)

    def _absorb(self, pending: list[Constraint]) -> None:
        # Small literals first, so that a conflict is found on the one that says most.
        pending.sort(key=_weight)
        learnt = True
        while learnt and self.conflict is None:
            before = dict(self.signs.table)
            self.branches = []
            for constraint in pending:
                if not self._add(mapped(constraint, lambda literal: narrowed(literal, self.signs))):
                    self.conflict = constraint
                    return
            learnt = self.signs.table != before
            pending = [*self._revisit(), *self.branches] if learnt else []
        self.literals = [Literal(*entry) for entry in self.signs.table.items()]

    def _add(self, constraint: Constraint) -> bool:
        if isinstance(constraint, Literal):
            self.signs.learn(*constraint)
            return self.signs.table[constraint.factors] != 0
        if isinstance(constraint, Junction) and constraint.op == "and":
            return all(map(self._add, constraint.parts))
        if isinstance(constraint, Junction) and constraint not in self.branches:
            self.branches.append(constraint)
        elif isinstance(constraint, Node) and constraint not in self.universals:
            self.universals.append(constraint)
        return constraint is not False

    def _revisit(self) -> list[Constraint]:
        """Take out of the table what later knowledge simplifies, contradicts or makes needless."""
        again: list[Constraint] = []
        for factors, mask in list(self.signs.table.items()):
            if len(factors) > 1:
                del self.signs.table[factors]
                simpler = narrowed(Literal(factors, mask), self.signs)
                if simpler == Literal(factors, mask):
                    self.signs.table[factors] = mask
                else:
                    again.append(Literal(factors, mask))
            elif not (possible := mask & self.signs.evident(factor := factors[0])):
                again.append(Literal(factors, mask))
            elif possible == NULL:
                self.signs.table[factors] = NULL
            elif sum(factor.degrees.values()) > 1 and not self.signs.by_terms(factor) & ~mask:
                del self.signs.table[factors]
        return again

    @property
    def closed(self) -> bool:
        return self.conflict is not None

    @property
    def constraints(self) -> list[Constraint]:
        return [*self.literals, *self.branches, *self.universals]

    @cached_property
    def equations(self) -> list[Factor]:
        return [
            literal.factors[0]
            for literal in self.literals
            if literal.mask == NULL and len(literal.factors) == 1
        ]

    @cached_property
    def factors(self) -> list[Factor]:
        found = (leaf for constraint in self.constraints for leaf in leaves(constraint))
        return list(dict.fromkeys(f for leaf in found if isinstance(leaf, Literal) for f in leaf.factors))

    @cached_property
    def slots(self) -> list[int]:
        """The variables in use, with those that the relations of the generators in use speak of."""
        used = {slot for factor in self.factors for slot in factor.degrees}
        for slot in [] if self.abstract else reversed(self.ring.generators):
            generator = self.ring.variables[slot]
            if slot in used and generator.relation is not None:
                used |= set(self.ring.intern(generator.relation).degrees)
        return sorted(used)

    @cached_property
    def generators(self) -> list[int]:
        return [] if self.abstract else [slot for slot in self.ring.generators if slot in self.slots]

    @cached_property
    def quantified(self) -> list[Node]:
        return [leaf for c in self.constraints for leaf in leaves(c) if isinstance(leaf, Node)]

    @cached_property
    def entangled(self) -> frozenset[str]:
        """The symbols that also occur inside a generator or a quantifier."""
        inside = [*(self.ring.variables[slot].node for slot in self.generators), *self.quantified]
        return frozenset().union(*(node.free for node in inside))

    def formula(self) -> Node:
        """True at every solution. Meaningless for an abstract system."""
        return conj(*(to_formula(constraint, self.ring) for constraint in self.constraints))

    def replacing(
        self, constraints: Iterable[Constraint], solved: Solved = (), abstract: bool = False
    ) -> System:
        return System(self.ring, constraints, self.taken, self.solved + solved, abstract or self.abstract)

    def condition(self, poly: Poly, mask: int) -> Constraint:
        return True if mask == ANY else product(*self.ring.factor(poly), mask)

    def substituted(self, slot: int, value: Quotient) -> list[Constraint]:
        """The constraints with one variable replaced; the value's denominator must not vanish."""
        scale, below = self.ring.factor(value.bottom)

        def image(factor: Factor) -> tuple[Any, list[tuple[Factor, int]]]:
            top, degree = composed(factor.poly, slot, value)
            constant, powers = self.ring.factor(top if self.abstract else self.ring.reduced(top))
            return constant / scale**degree, [*powers, *((f, -power * degree) for f, power in below)]

        return self.rewritten({f: image(f) for f in self.factors if slot in f.degrees}.get)

    def rewritten(self, image: Callable[[Factor], Any]) -> list[Constraint]:
        """The constraints with factors replaced by products, given as `Ring.factor` gives them."""

        def change(literal: Literal) -> Constraint:
            images = [image(factor) for factor in literal.factors]
            if not any(images):
                return literal
            constant = 1
            powers: list[tuple[Factor, int]] = []
            for factor, found in zip(literal.factors, images, strict=True):
                scale, parts = found or (1, [(factor, 1)])
                constant, powers = constant * scale, powers + parts
            return product(constant, powers, literal.mask)

        return [mapped(constraint, change) for constraint in self.constraints]


@lru_cache(maxsize=4096)
def _is_rational(part: Node) -> bool:
    powers = (p for p in walk(part) if p.op == "pow") if "pow" in part.ops else ()
    return part.ops <= _RATIONAL | {"and", "or", "false"} and all(is_integer(p.args[1]) for p in powers)


@lru_cache(maxsize=4096)
def _intricacy(part: Node) -> tuple[bool, bool, int]:
    plain = part.ops <= _RATIONAL
    return not plain, part.op == "or", 0 if plain else sum(p.op not in _RATIONAL for p in walk(part))


def _weight(constraint: Constraint) -> int:
    if isinstance(constraint, Literal):
        return sum([len(f.poly) for f in constraint.factors])
    return sum(len(f.poly) for leaf in leaves(constraint) if isinstance(leaf, Literal) for f in leaf.factors)
