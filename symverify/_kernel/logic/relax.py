"""Spells out where formulas are defined, so that algebra may then cancel freely.

`relax` gives an `and`/`or` of relations between elementary expressions, and of `none`s. Wherever
the original is true, the result is true too, through relations whose sides are defined there.
So if the result is nowhere true, neither is the original.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from symverify._kernel.logic.formulas import (
    OPPOSITE,
    between,
    new_names,
    none,
    normal_form,
    own_condition,
    some,
    subterms,
    untrue,
)
from symverify._language.tree import (
    FALSE,
    PI,
    TRUE,
    Node,
    call,
    compare,
    conj,
    conjuncts,
    disj,
    negate,
    rebuild,
    substitute,
    sym,
)

LARGEST_RADICAL = 32  # beyond this index, x^(p/q) is treated as exp(p/q*log(x))
_OPAQUE = ("integral", "limit", "oo")


def relax(normal: Node, taken: set[str], is_true: Callable[[Node], bool | None]) -> Node:
    """`normal` is in `normal_form`; names of new symbols are added to `taken`.

    `is_true` evaluates an atom without symbols, or gives None.
    """
    return _Relaxer(normal, taken, is_true).formula(normal)


def replace(root: Node, values: dict[Node, Node]) -> Node:
    """Replace subtrees, outside binders."""
    return _replaced(root, dict(values))


def _replaced(node: Node, done: dict[Node, Node]) -> Node:
    if node not in done:
        leaf = node.bound or not node.args
        done[node] = node if leaf else rebuild(node, [_replaced(arg, done) for arg in node.args])
    return done[node]


def is_general_power(node: Node) -> bool:
    return node.op == "pow" and (node.args[1].op != "num" or node.args[1].value.denominator > LARGEST_RADICAL)


class _Relaxer:
    def __init__(self, normal: Node, taken: set[str], is_true: Callable[[Node], bool | None]) -> None:
        self._taken, self._is_true = taken, is_true
        self._done: dict[Node, Node] = {}
        self._roots: dict[Node, Node] = {}
        self._given = set(conjuncts(normal))

    def formula(self, node: Node) -> Node:
        if node not in self._done:
            self._done[node] = self._convert(node)
        return self._done[node]

    def _any(self, formula: Node) -> Node:
        return self.formula(normal_form(formula, self._taken))

    def _convert(self, node: Node) -> Node:
        match node.op:
            case "true" | "false" | "none":
                return node
            case "and" | "or":
                return rebuild(node, map(self.formula, node.args))
            case "untrue":
                atom = node.args[0]
                if not atom.free and (known := self._is_true(atom)) is not None:
                    return FALSE if known else TRUE
                opposite = Node(OPPOSITE[atom.op], atom.args) if atom.op in OPPOSITE else negate(atom)
                return disj(self._undefined(*_sides(atom)), self.formula(opposite))
        return self._true(node)

    def _true(self, atom: Node) -> Node:
        sides = _sides(atom)
        if atom.op in ("!=", "<", ">") and sides[0] is sides[1]:
            return FALSE
        if not atom.free and (known := self._is_true(atom)) is not None:
            return TRUE if known else FALSE
        if plain := _plain(atom):
            return plain
        parts = list(subterms(*sides))
        if guards := [part for part in parts if part.op == "guard"]:
            return self._guarded(atom, guards, parts)
        if root := next((part for part in parts if part.op == "root" and part.free), None):
            return self._with_root(atom, root)
        return conj(*(self._bare(own_condition(part)) for part in parts), self._bare(atom))

    def _guarded(self, atom: Node, guards: list[Node], parts: list[Node]) -> Node:
        known = conj(*(g.args[1] for g in guards), replace(atom, {g: g.args[0] for g in guards}))
        gaps = [conj(untrue(g.args[1]), untrue(g.args[2])) for g in guards if not is_exact(g)]
        # Where a guard's value is unknown the atom may be true, if its other parts are defined.
        others = [own_condition(part) for part in parts if "guard" not in part.ops]
        return self._any(disj(known, conj(disj(*gaps), *others)))

    def _with_root(self, atom: Node, root: Node) -> Node:
        f, x, low, high = root.args
        if root not in self._roots:
            self._roots[root] = sym(*new_names([x.name], self._taken))
        zero = self._roots[root]
        solves = compare(substitute(f, {x.name: zero}), "=")
        return self._any(conj(between(low, zero, high), solves, replace(atom, {root: zero})))

    def _undefined(self, *expressions: Node) -> Node:
        return disj(*(self._fails(part) for part in subterms(*expressions)))

    def _fails(self, part: Node) -> Node:
        """That `part` may be undefined although its arguments are defined."""
        if part.op == "guard":
            return disj(self._any(untrue(part.args[1])), self._undefined(part.args[0]))
        if part.op == "root":
            exists = not part.free and self._is_true(compare(part, "=", part))
            return FALSE if exists else self._any(_no_single_zero(part))
        if part.op in _OPAQUE:
            return TRUE
        condition = own_condition(part)
        return FALSE if condition in self._given else self._any(negate(condition))

    def _bare(self, formula: Node) -> Node:
        """A formula whose parts are known to be defined."""
        if formula.op in ("and", "or"):
            return rebuild(formula, map(self._bare, formula.args))
        if formula.op == "integer":
            a = formula.args[0]
            whole = compare(call("sin", PI * a), "=") if self._may_be_whole(a) else TRUE
            return conj(whole, self._bare(disj(compare(a, "<=", -1), compare(a, "="), compare(a, ">=", 1))))
        if formula.op == "not" and self._may_be_whole(a := formula.args[0].args[0]):  # not an integer
            return compare(call("sin", PI * a), "!=")
        if formula.op in ("not", "true"):
            return TRUE
        if formula.args[0] is formula.args[1]:
            return TRUE if formula.op in ("=", "<=", ">=") else FALSE
        if (apart := _unwrapped(formula)) is not None:
            return self._bare(apart)
        powers = [part for part in subterms(*formula.args) if is_general_power(part)]
        return self._by_sign_of_base(formula, powers) if powers else formula

    def _by_sign_of_base(self, atom: Node, powers: list[Node]) -> Node:
        base = powers[0].args[0]
        powers = [p for p in powers if p.args[0] is base]
        positive = compare(base, ">")
        above = self._bare(replace(atom, {p: call("exp", p.args[1] * call("log", base)) for p in powers}))
        if positive in self._given or base.op in ("e", "pi") or (base.op == "num" and base.value > 0):
            return above
        at_zero = self._bare(replace(atom, {p: 1 - call("sign", p.args[1]) for p in powers}))
        below = FALSE if compare(base, ">=") in self._given else self._below_zero(atom, powers)
        return disj(conj(positive, above), conj(compare(base, "="), at_zero), below)

    def _below_zero(self, atom: Node, powers: list[Node]) -> Node:
        """The exponents are then integers, and (-1)^n is cos(n*pi)."""
        base, exponents = powers[0].args[0], [power.args[1] for power in powers]
        if not all(map(self._may_be_whole, exponents)):
            return compare(base, "<")
        values = [call("cos", PI * n) * call("exp", n * call("log", -base)) for n in exponents]
        signed = replace(atom, dict(zip(powers, values, strict=True)))
        return conj(compare(base, "<"), self._bare(signed))

    def _may_be_whole(self, n: Node) -> bool:
        """Whether to spell out that it is an integer. Not to is always sound, and spares much algebra."""
        small = any(compare(sym(name), "<", 1) in self._given for name in n.free)
        return bool(n.free) and n.total and not small


@lru_cache(maxsize=10_000)
def _plain(atom: Node) -> Node | None:
    """The relaxation of an atom for which nothing else in the formula matters."""
    if atom.op not in OPPOSITE or not atom.ops.isdisjoint(("guard", "root", "unspecified", "min", "max")):
        return None
    parts = list(subterms(*atom.args))
    if any(map(is_general_power, parts)):
        return None
    alone = _Relaxer(TRUE, set(), lambda _: None)
    return conj(*(alone._bare(own_condition(part)) for part in parts), alone._bare(atom))


def _unwrapped(atom: Node) -> Node | None:
    """A comparison with a `max` or a `min`, or of a root with a positive number, in terms of its
    arguments.
    """
    for k, side in enumerate(atom.args):
        if side.op not in ("pow", "sqrt", "max", "min"):
            continue
        other, exponent = (
            atom.args[1 - k],
            side.args[1].value if side.op == "pow" else Fraction(side.op == "sqrt", 2),
        )
        if (
            other.op == "num"
            and other.value > 0
            and exponent.numerator == 1 < exponent.denominator <= LARGEST_RADICAL
        ):
            return Node(atom.op, (side.args[0], other**exponent.denominator)[:: 1 - 2 * k])
        if side.op in ("max", "min"):
            if atom.op in ("=", "!="):
                both = (Node(op, atom.args) for op in (("<=", ">=") if atom.op == "=" else "<>"))
                return conj(*both) if atom.op == "=" else disj(*both)
            each = (Node(atom.op, (*atom.args[:k], arg, *atom.args[k + 1 :])) for arg in side.args)
            is_below = (atom.op[0] == "<") == (k == 0)
            return conj(*each) if is_below == (side.op == "max") else disj(*each)
    return None


def is_exact(guarded: Node) -> bool:
    """The guard leaves no point unknown."""
    return guarded.args[2] is untrue(guarded.args[1])


def _sides(atom: Node) -> tuple[Node, ...]:
    return atom.args[0].args if atom.op == "not" else atom.args


def _no_single_zero(root: Node) -> Node:
    f, x, low, high = root.args
    first, second = new_names([x.name] * 2, {*root.free, *f.free})
    one, other = (
        conj(between(low, sym(name), high), compare(substitute(f, {x.name: sym(name)}), "="))
        for name in (first, second)
    )
    two = conj(one, other, compare(sym(first), "<", sym(second)))
    return disj(none([first], one), some([first, second], two))
