"""Where formulas are defined, spelt out, so that algebra may then cancel freely.

Wherever a formula is true, `spelt_out` of it is true too, through relations whose sides are defined there.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache

from symverify._kernel.logic.formulas import between, new_names, none, normal_form, some, untrue
from symverify._kernel.logic.relax import replace
from symverify._language.tree import (
    FALSE,
    TRUE,
    Node,
    call,
    compare,
    conj,
    conjuncts,
    disj,
    is_integer,
    negate,
    rebuild,
    substitute,
    sym,
)
from symverify._recheck.signs import ALL, SIGN_NAMES, SIGNS, sign_of

LARGEST_INDEX = 32  # of a radical; beyond it, x^(p/q) is exp(p/q*log(x))
_EVERYWHERE = frozenset(
    ("num", "sym", "pi", "e", "add", "neg", "mul", "min", "max", "abs", "sign")
    + ("exp", "sin", "cos", "atan", "sinh", "cosh", "tanh")
)


def requirement(node: Node) -> Node | None:
    """When an operation is defined, given that its arguments are; None if that is not known."""
    match node.op, node.args:
        case "div", (_, divisor):
            return compare(divisor, "!=")
        case "sqrt" | "log", (x,):
            return compare(x, ">=" if node.op == "sqrt" else ">")
        case "tan", (x,):
            return compare(call("cos", x), "!=")
        case "pow", (x, k) if is_integer(k):
            return TRUE if k.value >= 0 else compare(x, "!=")
        case "pow", (x, k) if k.op == "num":
            return compare(x, ">=" if k.value > 0 else ">")
        case "pow", (x, k):
            whole = conj(compare(x, "<"), call("integer", k))
            return disj(compare(x, ">"), conj(compare(x, "="), compare(k, ">=")), whole)
    return TRUE if node.op in _EVERYWHERE else None


@lru_cache(maxsize=4096)
def partial_parts(*roots: Node) -> tuple[Node, ...]:
    """The parts that may be undefined, innermost first; nothing inside a guard or a binder."""
    found: dict[int, Node] = {}
    pending = [(root, False) for root in reversed(roots)]
    while pending:
        node, opened = pending.pop()
        if opened or (not node.total and (node.bound or node.op == "guard")):
            found.setdefault(id(node), node)
        elif not node.total and id(node) not in found:
            pending += [(node, True), *[(arg, False) for arg in reversed(node.args) if not arg.total]]
    return tuple(found.values())


def is_exponential(node: Node) -> bool:
    return node.op == "pow" and (node.args[1].op != "num" or node.args[1].value.denominator > LARGEST_INDEX)


def leaves_no_doubt(guard: Node) -> bool:
    return guard.args[2] is untrue(guard.args[1])


def spelt_out(formula: Node, taken: set[str], exists: Callable[[Node], bool]) -> Node:
    """New symbols are added to `taken`. `exists` is true only of a constant `root` that has a value."""
    normal = normal_form(formula, taken)
    return _Speller(taken, exists, set(conjuncts(normal))).of(normal)


class _Speller:
    def __init__(self, taken: set[str], exists: Callable[[Node], bool], given: set[Node]) -> None:
        self._taken, self._exists, self._given = taken, exists, given
        self._done: dict[Node, Node] = {}
        self._zeros: dict[Node, Node] = {}

    def _any(self, formula: Node) -> Node:
        return self.of(normal_form(formula, self._taken))

    def of(self, node: Node) -> Node:
        """Of an expression, that it may be undefined."""
        if node not in self._done:
            if not node.is_formula:
                self._done[node] = self._fails(node)
            elif node.op in ("true", "false", "none"):
                self._done[node] = node
            elif node.op in ("and", "or"):
                self._done[node] = rebuild(node, self._until(node, FALSE if node.op == "and" else TRUE))
            elif node.op == "untrue":
                self._done[node] = self._untrue(node.args[0])
            else:
                self._done[node] = _on_its_own(node) or self._true(node)
        return self._done[node]

    def _until(self, node: Node, decisive: Node) -> Iterator[Node]:
        for part in map(self.of, node.args):
            yield part
            if part is decisive:
                return

    def _untrue(self, atom: Node) -> Node:
        opposite = Node(SIGN_NAMES[ALL ^ SIGNS[atom.op]], atom.args) if atom.op in SIGNS else negate(atom)
        return disj(*map(self.of, partial_parts(*_operands(atom))), self.of(opposite))

    def _fails(self, part: Node) -> Node:
        """That it may be undefined although its arguments are defined."""
        if part.op == "guard":
            return disj(self._any(untrue(part.args[1])), *map(self.of, partial_parts(part.args[0])))
        if part.op == "root" and part.free:
            f, x, low, high = part.args
            a, b = new_names([x.name] * 2, {*part.free, *f.free})
            one, two = (
                substitute(conj(between(low, x, high), compare(f, "=")), {x.name: sym(z)}) for z in (a, b)
            )
            return self._any(disj(none([a], one), some([a, b], conj(one, two, compare(sym(a), "<", sym(b))))))
        if (condition := requirement(part)) is None:
            return FALSE if part.op == "root" and self._exists(part) else TRUE
        return FALSE if condition in self._given else self._any(negate(condition))

    def _true(self, atom: Node) -> Node:
        if atom.op in ("!=", "<", ">") and atom.args[0] is atom.args[1]:
            return FALSE
        parts = partial_parts(*_operands(atom))
        if guards := [part for part in parts if part.op == "guard"]:
            sure = conj(*(g.args[1] for g in guards), replace(atom, {g: g.args[0] for g in guards}))
            doubts = (conj(untrue(g.args[1]), untrue(g.args[2])) for g in guards if not leaves_no_doubt(g))
            others = (requirement(part) or TRUE for part in parts if "guard" not in part.ops)
            return self._any(disj(sure, conj(disj(*doubts), *others)))
        if root := next((part for part in parts if part.op == "root" and part.free), None):
            f, x, low, high = root.args
            if root not in self._zeros:
                self._zeros[root] = sym(*new_names([x.name], self._taken))
            zero = self._zeros[root]
            solves = compare(substitute(f, {x.name: zero}), "=")
            return self._any(conj(between(low, zero, high), solves, replace(atom, {root: zero})))
        return conj(*(self._bare(requirement(part) or TRUE) for part in parts), self._bare(atom))

    def _bare(self, formula: Node) -> Node:
        """Of a formula whose parts are defined."""
        if formula.op in ("and", "or"):
            return rebuild(formula, map(self._bare, formula.args))
        if formula.op == "integer":
            k = formula.args[0]
            near = self._bare(disj(compare(k, "<=", -1), compare(k, "="), compare(k, ">=", 1)))
            return FALSE if k.op == "num" and not is_integer(k) else near
        if formula.op in ("not", "true"):
            return FALSE if formula.args and is_integer(formula.args[0].args[0]) else TRUE
        left, right = formula.args
        if left is right or left.op == right.op == "num":
            return TRUE if SIGNS[formula.op] & sign_of(left.value - right.value) else FALSE
        for one, other, turn in ((left, right, 1), (right, left, -1)):
            if one.op in ("max", "min"):  # it is one of its arguments, and beyond all the others
                if formula.op in ("=", "!="):
                    both = (compare(left, r, right) for r in (("<=", ">=") if formula.op == "=" else "<>"))
                    return self._bare(conj(*both) if formula.op == "=" else disj(*both))
                parts = (Node(formula.op, (arg, other)[::turn]) for arg in one.args)
                below = SIGNS[formula.op] & sign_of(turn * (-1 if one.op == "max" else 1))
                return self._bare(conj(*parts) if below else disj(*parts))
            index = 2 if one.op == "sqrt" else one.args[1].value.denominator if one.op == "pow" else 1
            is_root = 1 < index <= 32 and (one.op == "sqrt" or one.args[1].value.numerator == 1)
            if is_root and other.op == "num" and other.value > 0:  # a root rises with its argument
                return self._bare(Node(formula.op, (one.args[0], other**index)[::turn]))
        powers = [part for part in partial_parts(left, right) if is_exponential(part)]
        if not powers:
            return formula
        base = powers[0].args[0]
        powers = [power for power in powers if power.args[0] is base]
        above = self._bare(replace(formula, {p: call("exp", p.args[1] * call("log", base)) for p in powers}))
        if compare(base, ">") in self._given or base.op in ("e", "pi") or base.value > 0:
            return above
        at_zero = self._bare(replace(formula, {p: 1 - call("sign", p.args[1]) for p in powers}))
        negative = FALSE if compare(base, ">=") in self._given else compare(base, "<")
        return disj(conj(compare(base, ">"), above), conj(compare(base, "="), at_zero), negative)


@lru_cache(maxsize=8192)
def _on_its_own(atom: Node) -> Node | None:
    """Spelt out, if the rest of the formula has no bearing on that."""
    if "guard" in atom.ops or "root" in atom.ops or any(map(is_exponential, partial_parts(*_operands(atom)))):
        return None
    return _Speller(set(), lambda _: False, set())._true(atom)


def _operands(atom: Node) -> tuple[Node, ...]:
    return atom.args[0].args if atom.op == "not" else atom.args
