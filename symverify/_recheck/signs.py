"""Sign conditions on products of polynomials, joined by `and` and `or`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from symverify._language.tree import Node
from symverify._recheck.polynomials import Prime, Product

# A set of signs is a mask of these bits.
MINUS, NIL, PLUS, EITHER, ALL = 1, 2, 4, 5, 7
SIGNS = {"<": MINUS, "=": NIL, "<=": MINUS | NIL, ">": PLUS, "!=": EITHER, ">=": NIL | PLUS}
SIGN_NAMES = {mask: name for name, mask in SIGNS.items()}
_MEMBERS = [[s for s in (-1, 0, 1) if mask >> (s + 1) & 1] for mask in range(8)]


def sign_of(value: Fraction | int) -> int:
    return PLUS if value > 0 else MINUS if value < 0 else NIL


# The signs that a product can have.
TIMES = [[sum({sign_of(s * t) for s in first for t in second}) for second in _MEMBERS] for first in _MEMBERS]


def sign_of_power(mask: int, k: int) -> int:
    return mask if k % 2 else mask & NIL | (PLUS if mask & EITHER else 0)


class Atom(NamedTuple):
    """The product of the primes has one of the signs."""

    primes: tuple[Prime, ...]
    mask: int


class Clause(NamedTuple):
    op: str  # and, or
    parts: tuple[Any, ...]


Condition = bool | Atom | Clause | Node  # a Node is a `none`


def joined(op: str, parts: Iterable[Condition]) -> Condition:
    kept: dict[Condition, None] = {}
    for part in parts:
        if part is (op == "or"):
            return part
        if isinstance(part, Clause) and part.op == op:
            kept |= dict.fromkeys(part.parts)
        elif part is not (op == "and"):
            kept[part] = None
    return Clause(op, tuple(kept)) if len(kept) > 1 else next(iter(kept), op == "and")


def has_sign(value: Product, mask: int) -> Condition:
    if not value.powers or mask in (0, ALL):
        return bool(mask & sign_of(value.constant))
    mask = TIMES[mask][sign_of(value.constant)]
    if list(value.powers.values()) == [1]:
        return Atom(tuple(value.powers), mask)
    if mask in (NIL, EITHER):
        above = (Atom((p,), mask) for p, k in value.powers.items() if k > 0)
        return joined("or" if mask == NIL else "and", above)
    odd = tuple(sorted((p for p, k in value.powers.items() if k % 2), key=lambda p: p.rank))
    even = (Atom((p,), NIL if mask & NIL else EITHER) for p, k in value.powers.items() if k > 0 and not k % 2)
    return joined("or" if mask & NIL else "and", (Atom(odd, mask) if odd else bool(mask & PLUS), *even))


def changed(condition: Condition, change: Callable[[Any], Condition], kind: type = Atom) -> Condition:
    if isinstance(condition, Clause):
        return joined(condition.op, (changed(part, change, kind) for part in condition.parts))
    return change(condition) if isinstance(condition, kind) else condition


def ends(conditions: Iterable[Condition]) -> Iterator[Atom | Node]:
    for condition in conditions:
        if isinstance(condition, Clause):
            yield from ends(condition.parts)
        elif not isinstance(condition, bool):
            yield condition


def primes_in(conditions: Iterable[Condition]) -> list[Prime]:
    return list(dict.fromkeys(p for end in ends(conditions) if isinstance(end, Atom) for p in end.primes))
