"""Writes an expression or a sign condition as a paper would: short, and in its defined names."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache

from symverify._derive.algebra import divisors, expanded, linear_root, normal, powers, size, summands
from symverify._kernel.logic.formulas import unguarded
from symverify._language.text import to_text
from symverify._language.tree import (
    ONE,
    ZERO,
    Node,
    add,
    call,
    compare,
    is_integer,
    mul,
    rebuild,
    rewrite,
    substitute,
    sym,
    walk,
)

MIRRORED = {"<": ">", ">": "<", "<=": ">=", ">=": "<=", "=": "=", "!=": "!="}
STRICT = {"<=": "<", ">=": ">"}
_LARGEST_REGROUPED, _LARGEST_RENAMED = 90, 400


def point_text(point: tuple[Node, ...]) -> str:
    return f"({', '.join(map(to_text, point))})"


def is_negative(term: Node) -> bool:
    if term.op in ("mul", "div"):
        return is_negative(term.args[0])
    return term.op == "neg" or (term.op == "num" and term.value < 0)


def _sum(terms: list[Node]) -> Node:
    """With a positive term in front."""
    whole = add(*terms)
    parts = summands(whole)
    first = next((term for term in parts if not is_negative(term)), parts[0])
    parts.remove(first)
    return Node("add", (first, *parts)) if parts else whole


def _product(node: Node) -> Node:
    """One fraction, with like bases merged and a minus sign taken into a difference."""
    merged: dict[Node, Node] = {}
    constant = ONE
    for base, exponent in powers(node):
        if base.op == "add" and is_integer(exponent) and all(map(is_negative, summands(base))):
            base, constant = add(*(-term for term in summands(base))), constant * (-ONE) ** exponent
        if base.op == "num" and is_integer(exponent) and base.value:
            constant = constant * base**exponent
        else:
            merged[base] = merged.get(base, ZERO) + exponent
    if constant.op != "num":
        return node
    negative = constant.value < 0
    inverted = next(
        (b for b, e in merged.items() if b.op == "log" and b.args[0].op == "div" and e is ONE), None
    )
    if negative and inverted:
        flipped = call("log", inverted.args[0].args[1] / inverted.args[0].args[0])
        if flipped not in merged:
            merged, negative = {flipped if b is inverted else b: e for b, e in merged.items()}, False
    odd = [b for b, e in merged.items() if b.op == "add" and is_integer(e) and e.value % 2]
    balance = {b: sum(1 if is_negative(t) else -1 for t in summands(b)) for b in odd}
    mixed = [b for b in odd if abs(balance[b]) < len(summands(b))]
    turned = max(mixed, key=lambda b: balance[b]) if negative and mixed else None
    sides: tuple[list[Node], list[Node]] = ([], [])
    for base, exponent in sorted(merged.items(), key=lambda pair: pair[0].op == "add"):
        shown = _sum([-term for term in summands(base)]) if base is turned else base
        exponent = exponent if exponent.op == "num" else ordered(expanded(exponent))
        below = is_negative(exponent)
        if exponent is not ZERO:
            sides[below].append(shown ** (-exponent if below else exponent))
    whole = mul(abs(constant.value.numerator), *sides[0]) / mul(constant.value.denominator, *sides[1])
    return -whole if negative and turned is None else whole


def ordered(node: Node) -> Node:
    """The same expression, with signs and powers where a reader expects them."""
    if node.op == "add":
        return _sum([ordered(term) for term in summands(node)])
    if node.op in ("mul", "div", "neg"):
        return _product(_inside(node))
    return rebuild(node, map(ordered, node.args)) if node.args else node


def _inside(node: Node) -> Node:
    return rebuild(node, map(_inside, node.args)) if node.op in ("mul", "div", "neg") else ordered(node)


@lru_cache(maxsize=5000)
def _regrouped(node: Node) -> Node:
    """A sum, with the terms that share a symbol gathered and factored, if that is shorter."""
    terms = summands(node)
    if len(terms) < 3 or size(node) > _LARGEST_REGROUPED:
        return node
    forms = [node]
    shared = {name: [t for t in terms if name in t.free] for name in sorted(node.free)}
    for name in sorted(shared, key=lambda name: -len(shared[name]))[: 2 if len(terms) > 6 else 4]:
        if len(shared[name]) < len(terms):
            rest = [term for term in terms if name not in term.free]
            forms.append(_factored(add(*shared[name])) + _factored(add(*rest)))
    return min(forms, key=effort)


@lru_cache(maxsize=20_000)
def _nesting(node: Node) -> int:
    return max(map(_nesting, node.args), default=0) + (node.op == "add")


def effort(node: Node) -> int:
    """Of reading: brackets within brackets count against a short form."""
    return size(node) * (10 + 4 * max(0, _nesting(node) - 2) + (_nesting(node) > 1)) + 60 * _divides_power(
        node
    )


def _by_denominators(node: Node) -> Node:
    """The terms gathered over their denominators, as they come out of the rules of calculus."""
    groups: dict[Node, list[Node]] = {}
    for term in summands(node):
        below = (
            base for base, exponent in powers(normal(term)) if base.op == "add" and is_negative(exponent)
        )
        groups.setdefault(mul(*below), []).append(term)
    parts = ((key, add(*terms)) for key, terms in groups.items())
    return add(
        *(min(_factored(p), expanded(p), key=effort) if key is ONE else _factored(p) for key, p in parts)
    )


def _factored(node: Node) -> Node:
    def inner(part: Node) -> Node:
        if part.op == "add":
            return _regrouped(part)
        return rebuild(part, map(inner, part.args)) if part.op in ("mul", "div", "neg", "pow") else part

    return inner(ordered(normal(node)))


def compact(node: Node) -> Node:
    """The most readable of a few forms."""
    node = unguarded(node)
    forms = [_factored(node), _by_denominators(node)]
    if size(forms[0]) < _LARGEST_RENAMED:
        forms.append(expanded(node))
    for form in (add(*map(_factored, summands(node))), node):
        alike = [mul(*(b**e for b, e in powers(normal(term)) if b.free)) for term in summands(form)]
        forms += [form] * (len(set(alike)) == len(alike))
    return min(map(ordered, forms), key=effort)


def _divides_power(node: Node) -> bool:
    """As in (x^k + x)/x, which reads better term by term."""
    raised = {part.args[0] for part in walk(node) if part.op == "pow" and part.args[1].free}
    return any(base in raised for divisor in divisors(node) for base, _ in powers(divisor))


def named(node: Node, definitions: Mapping[str, Node]) -> Node:
    """`compact`, using the names of `definitions` (each written out in full) where they shorten it."""
    best = compact(node)
    for _ in range(3):
        shorter = min(_renamings(best, definitions), key=size, default=best)
        if size(shorter) >= size(best):
            break
        best = shorter
    return best


def _renamings(node: Node, definitions: Mapping[str, Node]) -> Iterator[Node]:
    if not 1 < size(node) <= _LARGEST_RENAMED:
        return
    for name, value in definitions.items():
        if name in node.free or not value.free & node.free or size(value) > _LARGEST_RENAMED:
            continue
        if (found := _replaced(node, (value, compact(value)), sym(name))) is not node:
            yield found
        if size(rest := normal(node / value)) + 1 < size(node):
            yield ordered(sym(name) * rest)
        if size(rest := normal(node - value)) + 2 < size(node):
            yield ordered(sym(name) + rest)
        for symbol in sorted(value.free & node.free) if size(value) < 20 and size(node) < 60 else ():
            solved = linear_root(value - sym(name), symbol) or sym(symbol)
            if size(form := ordered(_factored(substitute(node, {symbol: solved})))) < 0.7 * size(node):
                yield form


def _replaced(node: Node, old: Collection[Node], new: Node) -> Node:
    return rewrite(
        node, lambda part, args: new if part in old else Node(part.op, args, part.name, part.value)
    )


def inequality(node: Node, relation: str, definitions: Mapping[str, Node]) -> Node:
    """`node` compared with zero, with the negative terms on the other side: `A < C*Q`."""
    forms = []
    for form in (node, _regrouped(expanded(node)), expanded(node)):
        terms = summands(form)
        left = compact(add(*(term for term in terms if not is_negative(term))))
        right = compact(add(*(-term for term in terms if is_negative(term))))
        forms.append((left, right))
    for level in (ZERO, ONE):  # of equally short forms the last wins: a threshold, and the first defined
        for name, value in reversed(list(definitions.items())):
            if _is_positive_multiple(value - level, node):
                forms.append((sym(name), level))
            elif _is_positive_multiple(level - value, node):
                forms.append((level, sym(name)))
    left, right = min(reversed(forms), key=lambda sides: effort(sides[0]) + effort(sides[1]))
    if not left.free or (right.free and size(right) < size(left)):
        return compare(right, MIRRORED[relation], left)
    return compare(left, relation, right)


def _is_positive_multiple(first: Node, second: Node) -> bool:
    """Their ratio has no minus sign in it, so it is positive if the symbols are."""
    if not second.free <= first.free or size(first) > _LARGEST_REGROUPED:
        return False
    bases = [base for base, _ in powers(normal(first / second))]
    return not any(is_negative(term) or term is ZERO for base in bases for term in summands(base))
