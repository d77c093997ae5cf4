"""Formulas in many symbols. Few of their conditions bear on the last, and their sums need not be expanded."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from symverify._kernel.logic.evident import Names, is_positive, with_names
from symverify._language.tree import Node, conj, conjuncts, fresh, walk
from symverify._language.unspecified import OP
from symverify._provers import budgets
from symverify._provers.effort import Effort


def is_wide(formula: Node) -> bool:
    if OP in formula.ops:  # the lemmas about an unspecified function draw on all of the formula
        return False
    if len(formula.free) >= budgets.WIDE_SYMBOLS:
        return True
    return len(formula.free) >= budgets.NAMED_SUMS and doublings(formula) >= budgets.NAMED_SUMS


def has_many_equations(formula: Node) -> bool:
    many = len(formula.free) > budgets.WIDE_EQUATIONS * 2 and _equations(formula) >= budgets.WIDE_EQUATIONS
    return many and OP not in formula.ops


def _equations(formula: Node) -> int:
    inner = (part.args[0] if part.op == "some" else part for part in conjuncts(formula))
    return sum(
        c.op == "=" and len(c.free) > 2 and len(set(c.args)) > 1 for part in inner for c in conjuncts(part)
    )


def is_affordable(formula: Node, effort: Effort) -> bool:
    """Whether to multiply it out and eliminate at this effort."""
    return (
        doublings(formula) < budgets.EXPANDED_SUMS[effort]
        and _equations(formula) < budgets.SOLVED_EQUATIONS[effort]
    )


def doublings(formula: Node) -> int:
    """How many sums are multiplied together when a condition is put over a common denominator."""
    return max(map(_doublings, conjuncts(formula)), default=0)


@lru_cache(maxsize=4096)
def _doublings(condition: Node) -> int:
    if len(condition.free) < budgets.NAMED_SUMS:
        return 0
    parts = list(walk(condition))
    below = {s for s in walk(*(p.args[1] for p in parts if p.op == "div")) if _is_plain_sum(s)}
    products = (sum(map(_is_plain_sum, p.args)) for p in parts if p.op == "mul")
    return max(len({frozenset(s.args) for s in below}), max(products, default=0))


def _is_plain_sum(node: Node) -> bool:
    return node.op == "add" and node.ops <= {"add", "mul", "sym", "num"} and node.free != frozenset()


def weakenings(formula: Node, effort: Effort) -> Iterator[tuple[Node, Names]]:
    """More and more of the conditions: those about the symbols of the last, then about their neighbours."""
    parts = conjuncts(formula)
    names, seen = parts[-1].free, {formula}
    choices = [[c for c in parts[:-1] if len(c.free) == 1 and c.free <= names] + [parts[-1]]]
    for _ in range(budgets.RINGS_OF_CONDITIONS):
        choices.append([c for c in parts if c.free <= names])
        touching = (c.free for c in parts if c.free & names)
        near = [free - names for free in touching if 0 < len(free - names) <= min(4, len(free & names) + 1)]
        names = names.union(*(new for new in near if len(new) == min(map(len, near))))
    for kept in (*choices, parts):
        weaker = conj(*kept)
        sums = _sums(weaker, formula) if doublings(weaker) >= budgets.NAMED_SUMS else ()
        rates = tuple(
            (name, part) for name, part in sums if "mul" not in part.ops
        )  # others may be expanded too
        for general, named in ((with_names(weaker, some), some) for some in (sums, rates, ())):
            if (
                general not in seen
                and is_affordable(general, effort)
                and (named or doublings(general) < budgets.EXPANDED_SUMS[0])
            ):
                seen.add(general)
                yield general, named


def _sums(weaker: Node, whole: Node) -> Names:
    given, taken = set(conjuncts(weaker)), set(whole.free)
    names: dict[frozenset[Node], tuple[str, Node]] = {}
    for part in walk(weaker):
        if _is_plain_sum(part) and frozenset(part.args) not in names and is_positive(part, given):
            taken.add(name := fresh("k", taken))
            names[frozenset(part.args)] = (name, part)
    return tuple(names.values())
