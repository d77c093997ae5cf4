"""Sign conditions on products of polynomials, joined by `and` and `or`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import reduce
from typing import Any, NamedTuple

from symverify._kernel.algebra.lifting import Lifter
from symverify._kernel.algebra.polynomials import (
    ANY,
    MASKS,
    NEGATIVE,
    NONZERO,
    NULL,
    POSITIVE,
    RELATION_OF,
    Factor,
    flipped,
    sign_mask,
    times,
)
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.algebra.signs import Signs
from symverify._language.tree import FALSE, TRUE, ZERO, Node, compare, conj, disj, mul


class Literal(NamedTuple):
    """The product of the factors has one of the signs in `mask`."""

    factors: tuple[Factor, ...]
    mask: int


class Junction(NamedTuple):
    op: str  # and, or
    parts: tuple[Any, ...]


Constraint = bool | Literal | Junction | Node  # a Node is a `none`, which algebra does not look into


def join(op: str, parts: Iterable[Constraint]) -> Constraint:
    kept: dict[Constraint, None] = {}
    for part in parts:
        if part is (op == "or"):
            return part
        if isinstance(part, Junction) and part.op == op:
            kept |= dict.fromkeys(part.parts)
        elif not isinstance(part, bool):
            kept[part] = None
    return Junction(op, tuple(kept)) if len(kept) > 1 else next(iter(kept), op == "and")


def product(constant: Any, powers: Iterable[tuple[Factor, int]], mask: int) -> Constraint:
    """That the constant times the powers has a sign in `mask`. Negative powers are of nonzero factors."""
    powers = list(powers)
    if not constant or not powers:
        return bool(mask & sign_mask(constant))
    mask = mask if constant > 0 else flipped(mask)
    if len(powers) == 1 and powers[0][1] == 1:
        return Literal((powers[0][0],), mask)
    odd: set[Factor] = set()
    for factor, power in powers:
        odd ^= {factor} if power % 2 else set()
    may_vanish = list(dict.fromkeys(factor for factor, power in powers if power > 0))
    if mask in (NULL, NONZERO):
        return join("or" if mask == NULL else "and", (Literal((f,), mask) for f in may_vanish))
    signed = Literal(tuple(sorted(odd, key=hash)), mask) if odd else bool(mask & POSITIVE)
    squares = (Literal((f,), NULL if mask & NULL else NONZERO) for f in may_vanish if f not in odd)
    return join("or" if mask & NULL else "and", (signed, *squares))


def from_formula(relaxed: Node, lifter: Lifter, done: dict[Node, Constraint]) -> Constraint:
    if relaxed not in done:
        if relaxed.op in ("and", "or"):
            done[relaxed] = join(relaxed.op, (from_formula(part, lifter, done) for part in relaxed.args))
        elif relaxed.op in MASKS:
            done[relaxed] = _from_relation(relaxed, lifter)
        else:
            done[relaxed] = relaxed if relaxed.op == "none" else relaxed is TRUE
    return done[relaxed]


def _from_relation(relation: Node, lifter: Lifter) -> Constraint:
    ring = lifter.ring
    if known := ring.relations.get(relation):
        return product(known[0], ring.powers(known[1]), MASKS[relation.op])
    left, right = relation.args
    difference = left if right is ZERO else Node("add", (left, Node("neg", (right,))))
    try:
        gap = lifter.normal(difference)
    except ZeroDivisionError:
        return False
    constant, powers = ring.factor(gap.top)
    if relation.op not in ("=", "!="):
        scale, below = ring.factor(gap.bottom)
        constant, powers = constant / scale, [*powers, *((factor, -power) for factor, power in below)]
    if difference in ring.rational:
        ring.relations[relation] = constant, [(factor.profile, power) for factor, power in powers]
    return product(constant, [_by_argument(*power, ring) for power in powers], MASKS[relation.op])


def _by_argument(factor: Factor, power: int, ring: Ring) -> tuple[Factor, int]:
    """A radical, or an absolute value, has the sign of its argument's square."""
    generator = None if factor.variable is None else ring.variables[factor.variable]
    if generator and generator.kind in ("radical", "abs") and generator.argument.degrees:
        return generator.argument, 2 * power
    return factor, power


def to_formula(constraint: Constraint, ring: Ring, alike: Mapping[Factor, Node] | None = None) -> Node:
    """`alike` gives expressions to write in place of factors with the same sign."""
    if isinstance(constraint, Literal):
        nodes = ((alike or {}).get(factor) or ring.node(factor) for factor in constraint.factors)
        return compare(mul(*nodes), RELATION_OF[constraint.mask])
    if isinstance(constraint, Junction):
        return (conj if constraint.op == "and" else disj)(
            *(to_formula(part, ring, alike) for part in constraint.parts)
        )
    return constraint if isinstance(constraint, Node) else TRUE if constraint else FALSE


def mapped(constraint: Constraint, change: Callable[[Literal], Constraint]) -> Constraint:
    if isinstance(constraint, Literal):
        return change(constraint)
    if isinstance(constraint, Junction):
        return join(constraint.op, (mapped(part, change) for part in constraint.parts))
    return constraint


def leaves(constraint: Constraint) -> Iterator[Literal | Node]:
    if isinstance(constraint, Junction):
        for part in constraint.parts:
            yield from leaves(part)
    elif not isinstance(constraint, bool):
        yield constraint


def may_hold(constraint: Constraint, signs_of: Callable[[Factor], int]) -> bool:
    """False only if it fails wherever each factor has one of the given signs."""
    if isinstance(constraint, Junction):
        return (all if constraint.op == "and" else any)(may_hold(part, signs_of) for part in constraint.parts)
    if not isinstance(constraint, Literal):
        return constraint is not False
    return bool(reduce(times, map(signs_of, constraint.factors)) & constraint.mask)


def narrowed(literal: Literal, signs: Signs) -> Constraint:
    """An equivalent of the literal, given the known signs, without the factors whose sign is known."""
    factors, mask = literal
    possible = signs.of_factor(factors[0]) if len(factors) == 1 else signs.table.get(factors, ANY)
    if not possible & mask or not possible & ~mask:
        return bool(possible & mask)
    if len(factors) == 1:
        return Literal(factors, NULL) if mask & possible == NULL else literal
    side, powers = 1, []
    for factor in factors:
        known = signs.of_factor(factor)
        if known == NULL:
            return bool(mask & NULL)
        if known & NONZERO == NONZERO:
            powers.append((factor, 1))
            continue
        side = -side if known & NEGATIVE else side
        if known & NULL:
            powers.append((factor, 2))  # its sign, where it has one, is accounted for
    if mask & possible == NULL:
        return join("or", (narrowed(Literal((factor,), NULL), signs) for factor, _ in powers))
    if powers == [(factor, 1) for factor in factors]:
        return literal
    return mapped(product(side, powers, mask), lambda smaller: narrowed(smaller, signs))
