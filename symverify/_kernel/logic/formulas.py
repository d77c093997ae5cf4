"""Formulas with undefined parts and quantifiers.

A formula is true, false or undefined at a point, as the format says. On top of that:

- `untrue(F)` is true where F is false or undefined, and false elsewhere;
- `some` and `none` say whether a value makes the body *true*, so they are never undefined;
- `integer(a)` is true where a is an integer;
- `guard(value, sure, absent, stable)` is an expression that is known only in part: it is `value`
  where `sure` is true, undefined where `absent` is true, and unknown elsewhere. Where `stable` is
  true it is `value` on a whole neighbourhood, so it can be differentiated there.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import lru_cache, reduce

from symverify._language.functions import ELEMENTARY
from symverify._language.tree import (
    FALSE,
    INFINITY,
    RELATIONS,
    TRUE,
    Node,
    call,
    compare,
    conj,
    disj,
    fresh,
    is_integer,
    negate,
    rebuild,
    rewrite,
    substitute,
    sym,
    walk,
)

OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_UNCONDITIONAL = frozenset(("num", "sym", "pi", "e", "oo", "add", "neg", "mul", "min", "max", "guard"))
_TWO_VALUED = ("true", "false", "some", "none", "untrue")


def untrue(formula: Node) -> Node:
    return negate(formula) if formula.op in _TWO_VALUED else Node("untrue", (formula,))


def some(variables: Iterable[str], body: Node) -> Node:
    used = [sym(name) for name in variables if name in body.free]
    return Node("some", (body, *used)) if used else negate(untrue(body))


def none(variables: Iterable[str], body: Node) -> Node:
    used = [sym(name) for name in variables if name in body.free]
    return Node("none", (body, *used)) if used else untrue(body)


def every(variables: Iterable[str], given: Node, goal: Node) -> Node:
    """`goal` is true at every value of the variables at which `given` is."""
    return none(variables, conj(given, untrue(goal)))


@lru_cache(maxsize=4000)
def defined(*nodes: Node) -> Node:
    """True exactly where all the expressions or formulas are defined."""
    return conj(*(_defined(node) for node in nodes if not node.total))


def _defined(node: Node) -> Node:
    if node.op in RELATIONS:
        return defined(*node.args)
    if node.op in _TWO_VALUED:
        return TRUE
    return disj(node, negate(node)) if node.is_formula else compare(node, "=", node)


def guard(value: Node, sure: Node, absent: Node = FALSE, stable: Node = FALSE) -> Node:
    return value if sure is TRUE else Node("guard", (value, sure, absent, stable))


def unguarded(node: Node) -> Node:
    return rewrite(node, lambda part, args: args[0] if part.op == "guard" else rebuild(part, args))


def same(first: Sequence[Node], second: Sequence[Node]) -> Node:
    """The two points are equal."""
    return conj(*(compare(a, "=", b) for a, b in zip(first, second, strict=True)))


def pinned(point: Mapping[str, Node]) -> Node:
    """That the symbols have these values."""
    return conj(*(compare(sym(name), "=", value) for name, value in point.items()))


def between(low: Node, x: Node, high: Node, *, strict: bool = False) -> Node:
    relation = "<" if strict else "<="
    above = TRUE if low is -INFINITY else compare(low, relation, x)
    return conj(above, TRUE if high is INFINITY else compare(x, relation, high))


@lru_cache(maxsize=4000)
def subterms(*roots: Node) -> tuple[Node, ...]:
    """Each distinct part that has to be defined for the expressions to be, innermost first."""
    return tuple(_gathered(roots, {}).values())


def _gathered(nodes: tuple[Node, ...], found: dict[int, Node]) -> dict[int, Node]:
    for node in nodes:
        if not node.total and id(node) not in found:
            if node.op != "guard" and not node.bound:
                _gathered(node.args, found)
            found[id(node)] = node
    return found


def is_rational(f: Node, variables: Collection[str], *, polynomial: bool = False) -> bool:
    """As it is written, f is a rational function of the variables, or a polynomial in them."""

    def fits(part: Node) -> bool:
        if part.op == "pow":
            return is_integer(part.args[1]) and (part.args[1].value >= 0 or not polynomial)
        if part.op == "div":
            return not polynomial or part.args[1].free.isdisjoint(variables)
        return part.op in ("sym", "add", "neg", "mul")

    return all(fits(part) for part in walk(f) if not part.free.isdisjoint(variables))


def through_abs(extreme: Node) -> Node:
    """A `min` or a `max`, by absolute values."""
    side = 1 if extreme.op == "max" else -1
    return reduce(lambda a, b: (a + b + side * call("abs", a - b)) / 2, extreme.args)


def new_names(like: Iterable[str], taken: set[str]) -> list[str]:
    """A new name for each of these; they are added to `taken`."""
    names = []
    for name in like:
        names.append(fresh(name, taken))
        taken.add(names[-1])
    return names


@lru_cache(maxsize=20_000)
def own_condition(node: Node) -> Node:
    """When an operation is defined, given that its arguments are. KeyError for one that is not known.

    Nothing is said here of a guard, a binder or `oo`.
    """
    if node.op == "div":
        return compare(node.args[1], "!=")
    if node.op == "pow":
        return _power_condition(*node.args)
    if node.op == "unspecified":
        return node.args[-2]
    if node.op in _UNCONDITIONAL or node.bound or node.is_formula:
        return TRUE
    return ELEMENTARY[node.op].domain(node.args[0])


def _power_condition(base: Node, exponent: Node) -> Node:
    if is_integer(exponent):
        return TRUE if exponent.value >= 0 else compare(base, "!=")
    if exponent.op == "num":
        return compare(base, ">=" if exponent.value > 0 else ">")
    return disj(
        compare(base, ">"),
        conj(compare(base, "="), compare(exponent, ">=")),
        conj(compare(base, "<"), call("integer", exponent)),
    )


def normal_form(formula: Node, taken: set[str]) -> Node:
    """An `and`/`or` of relations, `integer`s, their `untrue`s, and `none`s.

    It is true at a point, for some value of the new symbols, exactly when `formula` is. The new
    symbols stand for the variables of `some`; their names are added to `taken`.
    """
    if formula.ops.isdisjoint(("some", "none")):
        return _without_quantifiers(formula, True, True)
    done: dict[tuple[Node, bool, bool], Node] = {}

    def visit(node: Node, value: bool, has: bool) -> Node:
        if node.ops.isdisjoint(("some", "none")):
            return _without_quantifiers(node, value, has)
        if (key := (node, value, has)) not in done:
            if node.op not in ("some", "none"):
                done[key] = _pushed_down(node, value, has, visit)
            elif (node.op == "some") != (value == has):
                done[key] = Node("none", node.args)
            else:
                renamed = {symbol.name: claim_name(symbol.name) for symbol in node.bound}
                done[key] = visit(substitute(node.args[0], renamed), True, True)
        return done[key]

    def claim_name(name: str) -> Node:
        name = fresh(name, taken) if name in taken else name
        taken.add(name)
        return sym(name)

    return visit(formula, True, True)


@lru_cache(maxsize=20_000)
def _without_quantifiers(node: Node, value: bool, has: bool) -> Node:
    return _pushed_down(node, value, has, _without_quantifiers)


def _pushed_down(node: Node, value: bool, has: bool, visit: Callable[[Node, bool, bool], Node]) -> Node:
    """That `node` has (or, if not `has`, lacks) the truth value `value`."""
    agrees = value == has
    match node.op, node.args:
        case "true" | "false", _:
            return node if agrees else negate(node)
        case "not", (inner,):
            return visit(inner, not value, has)
        case "untrue", (inner,):
            return visit(inner, True, not agrees)
        case "implies", (premise, conclusion):
            return visit(disj(negate(premise), conclusion), value, has)
        case "iff", (left, right):
            return visit(disj(conj(left, right), conj(negate(left), negate(right))), value, has)
        case "and" | "or", parts:
            return (conj if (node.op == "and") == agrees else disj)(*[visit(p, value, has) for p in parts])
    return _literal(node, value, has)


def _literal(atom: Node, value: bool, has: bool) -> Node:
    if not has and all(arg.total for arg in atom.args):
        value, has = not value, True
    if not value:
        atom = Node(OPPOSITE[atom.op], atom.args) if atom.op in OPPOSITE else negate(atom)
    return atom if has else Node("untrue", (atom,))
