"""One case of a proof that a formula is nowhere true, with the signs that follow in it at a glance."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, lru_cache
from typing import Any

from symverify._language.tree import FALSE, TRUE, ZERO, Node, compare, conj, conjuncts, disj, mul, walk
from symverify._recheck.domains import spelt_out
from symverify._recheck.generators import Alphabet, Translator
from symverify._recheck.numbers import algebraic, constant_sign
from symverify._recheck.polynomials import ARITHMETIC, Polynomial, Prime, Product, number
from symverify._recheck.signs import (
    ALL,
    EITHER,
    MINUS,
    NIL,
    PLUS,
    SIGN_NAMES,
    SIGNS,
    TIMES,
    Atom,
    Clause,
    Condition,
    changed,
    ends,
    has_sign,
    joined,
    primes_in,
    sign_of,
    sign_of_power,
)

_PLAIN = ARITHMETIC.union(SIGNS)
_TERMS_BY_BOUNDS, _BOUNDED_VARIABLES = 16, 3


class Knowledge:
    """`table` gives the signs that products of primes may have."""

    def __init__(self, algebra: Alphabet, abstract: bool) -> None:
        self.algebra, self.abstract = algebra, abstract  # generators are then mere variables
        self.table: dict[tuple[Prime, ...], int] = {}
        self._bounds: dict[tuple[int, int], tuple[Any, bool]] = {}  # slot, side: side*x >= this, strictly
        self._letters: dict[int, int] = {}
        self._evident: dict[Prime, int] = {}

    def learn(self, atom: Atom) -> None:
        mask = atom.mask & self.table.get(atom.primes, ALL)
        if self.table.get(atom.primes) == mask:
            return
        self.table[atom.primes], prime = mask, atom.primes[0]
        if len(atom.primes) > 1 or prime.zero is None:
            return
        slot, zero = prime.zero
        self._evident.clear()
        self._letters[slot] = self._of_letter(slot) & (ALL if zero else mask)
        for side in [1] * (not mask & MINUS) + [-1] * (not mask & PLUS):
            bound = (side * zero, not mask & NIL)
            self._bounds[slot, side] = max(bound, self._bounds.get((slot, side), bound))
            self._letters[slot] &= sign_of(side) if side * zero > 0 else ALL

    def _of_letter(self, slot: int) -> int:
        if self.abstract or not (letter := self.algebra.generators.get(slot)):
            return self._letters.get(slot, ALL)
        apart = letter.kind in ("radical", "abs") and not any(
            self.of(p) & NIL for p in letter.argument.powers
        )
        return self._letters.get(slot, letter.signs) & (EITHER if apart else ALL)

    def of(self, prime: Prime) -> int:
        return self.table.get((prime,), ALL) & self.evident(prime)

    def evident(self, prime: Prime) -> int:
        """From the signs and bounds of the variables alone."""
        if prime.variable is not None and prime.variable not in self.algebra.generators:
            return self._letters.get(prime.variable, ALL)
        if prime not in self._evident:
            mask, short = self.by_terms(prime.poly), len(prime.poly) <= _TERMS_BY_BOUNDS
            if mask & EITHER == EITHER and not self.abstract and self.algebra.generators:
                mask &= self._by_constants(prime) if short or not self.algebra.symbols(prime) else ALL
            if mask not in (PLUS, MINUS) and short:
                linear = [slot for slot, k in prime.degrees.items() if k == 1 and self._is_bounded(slot)]
                mask &= self._by_bounds(prime.poly, linear[:_BOUNDED_VARIABLES]) if linear else ALL
            self._evident[prime] = mask
        return self._evident[prime]

    def by_terms(self, poly: Polynomial) -> int:
        seen, may_vanish = 0, NIL
        for monomial, coefficient in poly.items():
            mask = sign_of(coefficient)
            for slot, k in enumerate(monomial):
                if k:
                    mask = TIMES[mask][sign_of_power(self._of_letter(slot), k)]
            seen, may_vanish = seen | mask & EITHER, may_vanish & mask
            if seen == EITHER:
                return ALL
        return seen | may_vanish

    def _by_constants(self, prime: Prime) -> int:
        """By the signs of its constant coefficients, as in x^2 + pi - 3."""
        algebra = self.algebra
        fixed = {slot for slot in prime.degrees if not algebra.nodes[slot].free}
        groups: dict[tuple[int, ...], dict[tuple[int, ...], int]] = {}
        for monomial, c in prime.poly.items() if fixed else ():
            moving = tuple(0 if slot in fixed else k for slot, k in enumerate(monomial))
            groups.setdefault(moving, {})[algebra.ring.monomial_ldiv(monomial, moving)] = c
        signs = {
            m: constant_sign(algebra.tree(algebra.whole(algebra.ring.dtype(c)))) for m, c in groups.items()
        }
        if not fixed or ALL in signs.values():
            return ALL
        return self.by_terms({monomial: 1 if mask == PLUS else -1 for monomial, mask in signs.items()})

    def _is_bounded(self, slot: int) -> bool:
        return (slot, -1) in self._bounds or bool(self._bounds.get((slot, 1), [0])[0])

    def _by_bounds(self, poly: Polynomial, linear: list[int]) -> int:
        """What is affine in a variable lies between its values at that variable's bounds."""
        mask = self.by_terms(poly)
        if mask in (PLUS, MINUS, NIL) or not linear:
            return mask
        (slot, *others), values, reached = linear, [], 0
        for side in (1, -1):
            bound, strict = self._bounds.get((slot, side), (None, True))
            weights = (0, -side) if bound is None else (bound.denominator, side * bound.numerator)
            there: dict[tuple[int, ...], int] = {}  # without a bound, its slope outwards
            for m, c in poly.items():
                rest = (*m[:slot], 0, *m[slot + 1 :])
                there[rest] = there.get(rest, 0) + c * weights[m[slot]]
            values.append(self._by_bounds({m: c for m, c in there.items() if c}, others))
            reached |= 0 if strict else values[-1]
        inside = (values[0] | values[1]) & EITHER | values[0] & values[1] & NIL
        return mask if inside & EITHER == EITHER else mask & (inside | reached)

    def narrowed(self, atom: Atom) -> Condition:
        """An equivalent, without the primes whose sign is known."""
        primes, mask = atom
        possible = self.of(primes[0]) if len(primes) == 1 else self.table.get(primes, ALL)
        if not possible & mask or not possible & ~mask:
            return bool(possible & mask)
        if len(primes) == 1 or possible & mask == NIL:
            zeros = (self.narrowed(Atom((p,), NIL)) if len(primes) > 1 else Atom(primes, NIL) for p in primes)
            return joined("or", zeros) if possible & mask == NIL else atom
        parts = [self._stand_in(prime) for prime in primes]
        if (simpler := has_sign(number(1).times(*parts), mask)) == atom:
            return atom
        return changed(simpler, self.narrowed)

    def _stand_in(self, prime: Prime) -> Product:
        """Something simpler that has its sign."""
        signs = self.of(prime)
        if signs & EITHER == EITHER:
            return Product(1, {prime: 1})
        side = -1 if signs & MINUS else 1 if signs & PLUS else 0
        return Product(side, {prime: 2} if side and signs & NIL else {})


class Situation:
    """It is `closed` if its conditions contradict each other evidently."""

    def __init__(
        self, algebra: Alphabet, conditions: Iterable[Condition], taken: set[str], abstract: bool
    ) -> None:
        self.algebra, self.taken, self.abstract = algebra, taken, abstract
        self.known = Knowledge(algebra, abstract)
        self.choices: list[Clause] = []
        self.universals: list[Node] = []
        self.closed = not self._absorb(sorted(conditions, key=_length))

    @staticmethod
    def of(algebra: Alphabet, formula: Node, taken: Iterable[str] = ()) -> Situation:
        """It has a solution if the formula is true somewhere."""
        names, known = {*taken, *formula.free}, Knowledge(algebra, False)
        translator, conditions = Translator(algebra, known.of), []
        done: dict[Node, Condition] = {}
        # Plain conditions first: the signs that they give spare absolute values in the others.
        for part in sorted(
            conjuncts(spelt_out(formula, names, lambda r: bool(algebraic(r)))), key=_difficulty
        ):
            conditions.append(_condition(part, translator, known, done))
            if (found := changed(conditions[-1], known.narrowed)) is False:
                return Situation(algebra, [False], names, False)
            for piece in found.parts if isinstance(found, Clause) and found.op == "and" else [found]:
                if isinstance(piece, Atom):
                    known.learn(piece)
        return Situation(algebra, conditions, names, False)

    def _absorb(self, pending: list[Condition]) -> bool:
        table = self.known.table
        while pending:
            before, self.choices = dict(table), []
            if not all(self._add(changed(condition, self.known.narrowed)) for condition in pending):
                return False
            pending = [*self._revisited(), *self.choices] if table != before else []
        return True

    def _add(self, condition: Condition) -> bool:
        if isinstance(condition, Atom):
            self.known.learn(condition)
            return bool(self.known.table[condition.primes])
        if isinstance(condition, Clause) and condition.op == "and":
            return all(map(self._add, condition.parts))
        if isinstance(condition, Clause) and condition not in self.choices:
            self.choices.append(condition)
        elif isinstance(condition, Node) and condition not in self.universals:
            self.universals.append(condition)
        return condition is not False

    def _revisited(self) -> Iterable[Atom]:
        """What later knowledge simplifies or contradicts. What it makes needless is dropped."""
        known = self.known
        for atom in [Atom(*entry) for entry in known.table.items()]:
            (prime, *others), mask = atom
            if others:
                del known.table[atom.primes]
                if known.narrowed(atom) == atom:
                    known.table[atom.primes] = mask
                else:
                    yield atom
            elif not mask & known.evident(prime):
                yield atom
            elif mask & known.evident(prime) == NIL:
                known.table[atom.primes] = NIL
            elif sum(prime.degrees.values()) > 1 and not known.by_terms(prime.poly) & ~mask:
                del known.table[atom.primes]

    @cached_property
    def conditions(self) -> list[Condition]:
        return [*(Atom(*entry) for entry in self.known.table.items()), *self.choices, *self.universals]

    @cached_property
    def slots(self) -> list[int]:
        """The variables in use, and those that the relations of the generators in use speak of."""
        used = [*{slot for prime in primes_in(self.conditions) for slot in prime.degrees}]
        for slot in () if self.abstract else used:
            used += {inner for p in self.algebra.meaning(slot).tail.powers for inner in p.degrees} - {*used}
        return sorted(used)

    @cached_property
    def translator(self) -> Translator:
        return Translator(self.algebra, self.known.of)

    def holds(self, value: Product, mask: int) -> bool:
        """True only if the value has one of these signs at every solution."""
        return changed(has_sign(self.algebra.split(value), ALL ^ mask), self.known.narrowed) is False

    def has_value(self, value: Product) -> bool:
        """At every solution; otherwise no new condition may speak of it."""
        present = {slot for primes in self.known.table for prime in primes for slot in prime.degrees}
        slots = (slot for prime in value.powers for slot in prime.degrees)
        return all(self.abstract or slot in present or self.algebra.meaning(slot).total for slot in slots)

    def sign(self, value: Product, mask: int) -> Condition:
        return has_sign(self.algebra.split(value) if self.abstract else self.algebra.reduced(value), mask)

    def keeping(self, *conditions: Condition) -> Situation:
        return Situation(self.algebra, conditions, self.taken, self.abstract)

    def rewritten(self, image: Callable[[Prime], Product]) -> list[Condition]:
        images = {prime: image(prime) for prime in primes_in(self.conditions)}

        def change(atom: Atom) -> Condition:
            return has_sign(number(1).times(*(images[prime] for prime in atom.primes)), atom.mask)

        return [changed(condition, change) for condition in self.conditions]

    def inside_functions(self) -> frozenset[str]:
        inner = (self.algebra.nodes[slot] for slot in self.slots if slot in self.algebra.generators)
        quantified = (end for end in ends(self.conditions) if isinstance(end, Node))
        return frozenset().union(*(node.free for node in (*inner, *quantified)))

    def formula(self, without: Condition = True, alike: Mapping[Prime, Node] | None = None) -> Node:
        """True at every solution. `alike` gives expressions with the signs of primes."""

        def written(condition: Condition) -> Node:
            if isinstance(condition, Atom):
                factors = ((alike or {}).get(prime) or self.algebra.tree(prime) for prime in condition.primes)
                return compare(mul(*factors), SIGN_NAMES[condition.mask])
            if isinstance(condition, Clause):
                return (conj if condition.op == "and" else disj)(*map(written, condition.parts))
            return condition if isinstance(condition, Node) else TRUE if condition else FALSE

        return conj(*(written(condition) for condition in self.conditions if condition != without))


def _length(condition: Condition) -> int:
    primes = condition.primes if isinstance(condition, Atom) else primes_in([condition])
    return sum([len(prime.poly) for prime in primes])


@lru_cache(maxsize=4096)
def _difficulty(part: Node) -> tuple[bool, bool, int]:
    plain = part.ops <= _PLAIN
    return not plain, part.op == "or", 0 if plain else sum(inner.op not in _PLAIN for inner in walk(part))


def _condition(
    node: Node, translator: Translator, known: Knowledge, done: dict[Node, Condition]
) -> Condition:
    if node not in done:
        if node.op in ("and", "or"):
            done[node] = joined(node.op, (_condition(part, translator, known, done) for part in node.args))
        elif node.op in SIGNS:
            condition = _relation(node, translator)
            done[node] = condition if node.free else changed(condition, known.narrowed)
        else:
            done[node] = node if node.op == "none" else node is not FALSE
    return done[node]


def _relation(relation: Node, translator: Translator) -> Condition:
    algebra, (left, right) = translator.algebra, relation.args
    if left.op == "sym" and right is ZERO:  # as most are
        return Atom((algebra.variable(algebra.slot(left)),), SIGNS[relation.op])
    try:
        gap = algebra.reduced(algebra.difference(*map(translator.lift, relation.args)))
    except ZeroDivisionError:
        return False
    parts = []
    for prime, k in gap.powers.items():  # a radical, or a modulus, has the sign of its argument's square
        letter = algebra.meaning(prime.variable)
        parts.append(
            letter.argument.power(2 * k) if letter.kind in ("radical", "abs") else Product(1, {prime: k})
        )
    return has_sign(number(gap.constant).times(*parts), SIGNS[relation.op])
