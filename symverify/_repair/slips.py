"""The trees that are one slip of the pen away from a given one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from symverify._derive.algebra import powers, summands
from symverify._language.tree import (
    ONE,
    RELATIONS,
    ZERO,
    Node,
    call,
    is_integer,
    num,
    sym,
)

Path = tuple[int, ...]
# The strongest first.
_OTHER_RELATIONS = {
    "<": ("=", ">", "<=", ">="),
    ">": ("=", "<", ">=", "<="),
    "<=": (">=", "<", ">"),
    ">=": ("<=", ">", "<"),
    "!=": ("=",),
}
_OTHER_FUNCTION = {"sin": "cos", "cos": "sin", "sinh": "cosh", "cosh": "sinh", "min": "max", "max": "min"}
_MOST_SLIPS = 4000


@dataclass(frozen=True)
class Slip:
    cost: float  # the smaller, the likelier
    change: str
    path: Path
    new: Node  # the subtree that belongs there

    def apply(self, root: Node) -> Node:
        return replaced(root, self.path, self.new)


def replaced(root: Node, path: Path, new: Node) -> Node:
    """The order of terms and factors is kept."""
    if not path:
        return new
    args = list(root.args)
    inner = args[path[0]] = replaced(args[path[0]], path[1:], new)
    if root.op == "neg" and inner.op == "neg":
        return inner.args[0]
    if root.op in ("mul", "add"):
        neutral = ONE if root.op == "mul" else ZERO
        args[path[0] : path[0] + 1] = (
            inner.args
            if inner.op == root.op != root.args[path[0]].op
            else []
            if inner is neutral
            else [inner]
        )
        return args[0] if len(args) == 1 else Node(root.op, args)
    if root.op in ("div", "pow") and args[1] is ONE:
        return args[0]
    return Node(root.op, args, root.name)


def sites(root: Node, path: Path = (), parent: str = "") -> Iterator[tuple[Path, Node, str]]:
    """Each subtree that may be edited, with its path and its parent's operation."""
    yield path, root, parent
    if root.op in ("prime", "entry", "charcoeff"):
        return
    for index, arg in enumerate(root.args):
        if index != 1 or not (root.bound or root.op == "diff"):
            role = "exponent" if root.op == "pow" and index else root.op
            yield from sites(arg, (*path, index), role)


def slips(root: Node, vocabulary: Sequence[Node], states: Sequence[str] = ()) -> list[Slip]:
    """Likeliest first."""
    found = []
    exponents = [part.args[1] for part in vocabulary if part.op == "pow"]
    plain = [part for part in vocabulary if part.op != "pow"]
    in_exponent: list[Path] = []
    for path, node, parent in sites(root):
        if parent == "exponent":
            in_exponent.append(path)
        if node.is_formula:
            edits = _of_formula(node)
        else:
            edits = (*_signs(node, parent), *_powers(node, parent, exponents), *_numbers(node, parent))
            edits += (*_symbols(node, plain, states), *_factors(node, parent, plain))
        raised = any(path[: len(start)] == start for start in in_exponent)
        for cost, change, new in edits:
            if new is not node:
                found.append(Slip(cost, "exponent" if raised else change, path, new))
    return sorted(found, key=lambda slip: slip.cost)[:_MOST_SLIPS]


Edits = Iterator[tuple[float, str, Node]]


def _of_formula(node: Node) -> tuple[tuple[float, str, Node], ...]:
    others = _OTHER_RELATIONS.get(node.op, ()) or {"and": ("or",), "or": ("and",)}.get(node.op, ())
    change = "sign" if node.op in RELATIONS else "replacement"
    return tuple((0.5 + rank / 10, change, Node(op, node.args)) for rank, op in enumerate(others))


def _opposite(node: Node) -> Node:
    return node.args[0] if node.op == "neg" else Node("neg", (node,))


def _signs(node: Node, parent: str) -> Edits:
    if node is ZERO or parent == "neg":
        return
    if node.op == "add":
        turned = [_opposite(term) for term in node.args]
        yield 1.2, "sign", Node("add", turned[::-1] if len(turned) == 2 else turned)
    elif parent not in ("mul", "div", "pow"):
        yield 1, "sign", _opposite(node)
    if node.op == "mul":  # a lost operator: a*b for a - b
        for cut in range(1, len(node.args)):
            left, right = (_product(part) for part in (node.args[:cut], node.args[cut:]))
            for term in (_opposite(right), right):
                yield 3.5, "sign", Node("add", (left, term))
    if node.op == "neg" and node.args[0].op == "mul":
        first, *rest = node.args[0].args
        yield 3.5, "sign", Node("add", (_opposite(first), _opposite(_product(rest))))


def _product(factors: Sequence[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Node("mul", factors)


def _powers(node: Node, parent: str, exponents: Sequence[Node]) -> Edits:
    if node.op == "pow":
        yield 1.5, "exponent", node.args[0]
        if node.args[1].op != "num":
            for step in (ONE, Node("neg", (ONE,))):
                yield 1.8, "exponent", Node("pow", (node.args[0], node.args[1] + step))
    elif node.op == "sqrt":
        yield 2, "exponent", node.args[0]
    elif node.op not in ("num", "neg", "mul", "div") and parent not in ("pow", "exponent"):
        for cost, exponent in ((1.5, num(2)), (2.5, num(3)), *((2, known) for known in exponents)):
            yield cost + 1.5 * ("abs" in (node.op, parent)), "exponent", Node("pow", (node, exponent))
        yield 2.6 - 0.7 * (parent in RELATIONS), "exponent", call("sqrt", node)


def _numbers(node: Node, parent: str) -> Edits:
    if node.op == "num" and parent != "diff":
        near = (
            node.value + 1,
            node.value - 1,
            2 * node.value,
            node.value / 2,
            node.value + 2,
            node.value - 2,
        )
        for rank, value in enumerate(dict.fromkeys(near)):
            if value > 0 and (value.denominator == 1 or not is_integer(node)):
                yield 1.6 + rank / 10, "coefficient", num(value)
    elif parent not in ("mul", "pow") and node.op not in ("neg", "div", "num"):
        factors = node.args if node.op == "mul" else (node,)
        for times in (2, 3, 4) if factors[0].op != "num" else ():
            yield 1.5 + times / 10, "coefficient", Node("mul", (num(times), *factors))
        if parent != "div":
            yield 2.2, "coefficient", Node("div", (node, num(2)))


def _symbols(node: Node, vocabulary: Sequence[Node], states: Sequence[str]) -> Edits:
    if node.op == "sym":
        for other in vocabulary:
            if other.op == "sym":
                yield 2 if other.name[0].lower() == node.name[0].lower() else 2.1, "symbol", other
    elif node.op == "prime":
        yield from ((2, "symbol", Node("prime", (sym(x),))) for x in states)
        yield from ((2.2, "symbol", other) for other in vocabulary if other.op == "sym")
    elif node.op == "diff":
        others = (other for other in vocabulary if other.op == "sym")
        yield from ((2.4, "symbol", Node("diff", (node.args[0], x, node.args[2]))) for x in others)
    elif node.op == "lie":
        yield from ((2.4, "symbol", call("diff", node.args[0], sym(x), 1)) for x in states)
    elif node.op in _OTHER_FUNCTION:
        yield 2, "symbol", Node(_OTHER_FUNCTION[node.op], node.args)


def _factors(node: Node, parent: str, vocabulary: Sequence[Node]) -> Edits:
    if parent in ("mul", "div"):
        yield 1.9, "factor", ONE
    if parent == "add":
        yield 3.2, "replacement", ZERO
    if node.op == "div":
        yield 2.3, "factor", Node("div", node.args[::-1])
        yield 2.3, "factor", Node("mul", node.args)
    if node.op == "mul":
        for index, factor in enumerate(node.args):
            rest = _product(node.args[:index] + node.args[index + 1 :])
            yield 2.3, "factor", Node("div", (rest, factor))
    if parent in ("mul", "pow", "exponent") or node.op in ("neg", "div") or node is ZERO:
        return
    own = () if node is ONE else node.args if node.op == "mul" else (node,)
    for factor in vocabulary:
        cost = 2.5 + 0.3 * (factor.op != "sym")
        place = (*own, factor) if factor.op != "sym" or node.op == "num" else _inserted(own, factor)
        yield cost, "factor", _product(place)
        if parent != "div":
            yield cost + 0.1, "factor", Node("div", (node, factor))


def _inserted(factors: tuple[Node, ...], symbol: Node) -> tuple[Node, ...]:
    if symbol in factors:
        return tuple(Node("pow", (f, num(2))) if f is symbol else f for f in factors)
    lead = bool(factors) and factors[0].op == "num"
    return (*factors[:lead], symbol, *factors[lead:])


@lru_cache(maxsize=20_000)
def shape(node: Node) -> Node:
    """The same for trees that differ only in the order of terms and factors."""
    if not node.args:
        return num(node.value) if node.op == "num" else node
    if node.op in ("add", "neg"):
        terms = summands(node)
        parts = [Node("neg", (shape(t.args[0]),)) if t.op == "neg" else shape(t) for t in terms]
        return parts[0] if len(parts) == 1 else Node("add", sorted(parts, key=hash))
    if node.op in ("mul", "div"):
        pairs = [(shape(base), shape(exponent)) for base, exponent in powers(node) if base is not ONE]
        return Node("mul", sorted((Node("pow", pair) for pair in pairs), key=hash))
    return Node(node.op, map(shape, node.args))


def is_empty(node: Node) -> bool:
    """It has a part like `x = x`, `p iff p`, `x - x` or `x/x`."""
    for _, part, _ in sites(node):
        if part.op in (*RELATIONS, "iff", "implies") and shape(part.args[0]) is shape(part.args[1]):
            return True
        if part.op == "add" and part.free:
            shapes = {shape(term) for term in part.args}
            if any(shape(_opposite(term)) in shapes for term in part.args):
                return True
        if part.op == "div" and {b for b, _ in powers(part.args[0]) if b.free} & {
            b for b, _ in powers(part.args[1])
        }:
            return True
    return False
