"""The engine's node for the value of an unspecified function, or of one of its derivatives.

`unspecified(*arguments, inside, head)` is defined where the formula `inside` is true, which is an open
set, and has derivatives of all orders there. It need not be analytic. The head's name is the function's,
with a prime and the number of the argument for each derivative: `p`, `p'1'1`, `f'2`.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from symverify._language.tree import INEQUALITIES, ONE, Node, walk

OP = "unspecified"


def value_of(name: str, arguments: Sequence[Node], inside: Node) -> Node:
    return Node(OP, (*arguments, inside, Node("function", name=name)))


def arguments_of(value: Node) -> tuple[Node, ...]:
    return value.args[:-2]


def name_of(value: Node) -> str:
    return value.args[-1].name.partition("'")[0]


def slots_of(value: Node) -> tuple[int, ...]:
    """The arguments by which it is differentiated, from 0."""
    return tuple(int(slot) - 1 for slot in value.args[-1].name.split("'")[1:])


def partial(value: Node, slot: int) -> Node:
    name = "'".join((name_of(value), *(str(k + 1) for k in sorted((*slots_of(value), slot)))))
    return value_of(name, arguments_of(value), value.args[-2])


def as_written(value: Node) -> Node:
    """`p''(x)` or `diff(f(x, y), x)`; but `f_1(0, y)`, which the parser does not read."""
    arguments, slots, name = arguments_of(value), slots_of(value), name_of(value)
    if len(arguments) == 1 or not slots:
        return Node("apply", arguments, name + "'" * len(slots))
    others = [(arguments[k], (*arguments[:k], *arguments[k + 1 :])) for k in slots]
    if all(x.op == "sym" and not any(x.name in other.free for other in rest) for x, rest in others):
        return reduce(
            lambda f, k: Node("diff", (f, arguments[k], ONE)), slots, Node("apply", arguments, name)
        )
    return Node("apply", arguments, name + "_" + "".join(str(k + 1) for k in slots))


def assumed_bounds(known: Node, value: Node) -> list[Node]:
    """What a universal assumption compares the same function with, if that is a constant."""
    found = []
    for law in (part for part in walk(known) if part.op == "none"):
        running = {s.name for s in law.bound}
        for relation in (part for part in walk(law) if part.op in INEQUALITIES):
            for use, bound in (relation.args, relation.args[::-1]):
                if use.op == OP and use.args[-1] is value.args[-1] and bound.free.isdisjoint(running):
                    found.append(bound)
    return list(dict.fromkeys(found))
