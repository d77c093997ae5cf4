"""What follows from the form of a formula alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container

from symverify._kernel.logic.relax import replace
from symverify._language.tree import ZERO, Node, compare, conj, conjuncts, is_integer, sym, walk

Names = tuple[tuple[str, Node], ...]  # new symbols for sums


def is_positive(node: Node, given: Container[Node], strictly: bool = True) -> bool:
    """Where the given conditions are true it is defined, and positive; without `strictly`, not negative."""
    relations = (">",) if strictly else (">", ">=")
    if any(compare(node, r) in given or compare(ZERO, r.replace(">", "<"), node) in given for r in relations):
        return True
    match node.op, node.args:
        case "num", _:
            return node.value > 0 or (node.value == 0 and not strictly)
        case "add", terms:
            some = not strictly or any(is_positive(term, given) for term in terms)
            return some and all(is_positive(term, given, False) for term in terms)
        case "mul", factors:
            return all(is_positive(factor, given, strictly) for factor in factors)
        case "div", (top, bottom):
            return is_positive(top, given, strictly) and is_positive(bottom, given)
        case "pow", (base, power) if is_integer(power):
            return is_positive(base, given, strictly or power.value < 0)
    return False


def with_names(formula: Node, names: Names) -> Node:
    """Each of the sums, in any order of its terms, is replaced by a symbol that is said to be positive."""
    symbols = {frozenset(Counter(part.args).items()): sym(name) for name, part in names if part.op == "add"}
    sums = (part for part in walk(formula) if part.op == "add") if names else ()
    found = {part: s for part in sums if (s := symbols.get(frozenset(Counter(part.args).items())))}
    return conj(*(compare(s, ">") for s in symbols.values()), replace(formula, found)) if names else formula


def is_weaker(weaker: Node, formula: Node, names: Names) -> bool:
    """It has some of the formula's conditions, with the names: so it is true somewhere if the formula is."""
    given, sums = set(conjuncts(formula)), dict(names)
    new = len(sums) == len(names) and formula.free.isdisjoint(sums)
    positive = all(is_positive(part, given) for part in sums.values())
    return new and positive and set(conjuncts(weaker)) <= set(conjuncts(with_names(formula, names)))
