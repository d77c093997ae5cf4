"""The immutable syntax tree of expressions and formulas.

Equal trees are one object, so `is`, `==` and hashing take constant time.

| op | args |
|---|---|
| `num` | none; `value` is the number, `name` its digits if it was written as a decimal |
| `sym` | none; `name` is a symbol, a state variable or a defined name |
| `pi`, `e`, `oo`, `true`, `false` | none |
| `add`, `mul`, `and`, `or` | two or more; `a - b` is `add(a, neg(b))`, `a < b < c` an `and` |
| `neg`, `not`, the functions of `functions.py` | one |
| `oddroot` | x, the odd index of its real root |
| `pow` named `nthroot` | x, 1/n; see `radicals.py` |
| `apply` | the arguments; `name` is a defined function, with a prime for each derivative |
| `lambda` | the body of a defined function, then its parameters |
| `min`, `max` | two or more |
| `div`, `pow`, `implies`, `iff`, RELATIONS | two |
| `diff` | f, x, order |
| `integral`, `root` | f, x, from, to |
| `subs`, `coeff`, `limit` | f, x, the value, power or point |
| `prime`, `lie`, `divergence`, `charcoeff` | one: the state variable, V, g, k |
| `entry` | row, column of J (from 1) |
| `trace`, `det` | none; of J |

The engine adds ops that no user writes: `sign`, `guard`, `integer`, `untrue`, and the
quantifiers `some` and `none` (body, then the bound symbols), for which see `_kernel/logic/formulas.py`;
and `unspecified` with its `function`, for which see `unspecified.py`.
"""

from __future__ import annotations

import weakref
import zlib
from collections import deque
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar, cast

INEQUALITIES = ("<", "<=", ">", ">=")
RELATIONS = ("=", "!=", *INEQUALITIES)
CONNECTIVES = ("and", "or", "not", "implies", "iff")
FORMULA_OPS = frozenset((*RELATIONS, *CONNECTIVES, "true", "false", "integer", "untrue", "some", "none"))
MODEL_OPS = frozenset(("prime", "lie", "divergence", "entry", "trace", "det", "charcoeff"))
BINDERS = frozenset(("integral", "root", "subs", "coeff", "limit", "some", "none"))
_TOTAL_OPS = frozenset(
    ("num", "sym", "function", "pi", "e", "add", "neg", "mul", "exp", "sin", "cos", "atan")
    + ("sinh", "cosh", "tanh", "abs", "sign", "min", "max")
)
_LARGEST_FOLDED_BITS = 4096
_ZERO = Fraction(0)
_NOTHING: frozenset[str] = frozenset()
_REMEMBERED = 8192
Builder = TypeVar("Builder", bound=Callable[..., Any])


class _Reference(weakref.ref["Node"]):
    __slots__ = ("key",)
    key: tuple[Any, ...]


_interned: dict[tuple[Any, ...], _Reference] = {}  # a WeakValueDictionary is twice as slow
_latest: deque[Node] = deque(maxlen=4 * _REMEMBERED)


def _remembered(builder: Builder) -> Builder:
    """The next question about a model builds most of its trees again. So `_latest` keeps them alive too."""
    return cast(Builder, lru_cache(maxsize=_REMEMBERED)(builder))


def _forget(reference: Any, interned: dict[Any, Any] = _interned) -> None:
    key = reference.key
    if interned.get(key) is reference:
        del interned[key]


class Node:
    """`Node(op, args)` builds exactly that; the operators also fold constants.

    Folding never changes where an expression is defined: `0*log(x)` and `x/x` stay as they are.
    """

    __slots__ = ("__hash__", "__weakref__", "args", "bound", "free", "name", "op", "ops", "total", "value")
    op: str
    args: tuple[Node, ...]
    name: str
    value: Fraction
    bound: tuple[Node, ...]  # the symbols that it binds in its first argument
    free: frozenset[str]  # the names that occur free
    ops: frozenset[str]  # the ops that occur anywhere
    total: bool  # an expression that is evidently defined everywhere

    def __new__(cls, op: str, args: Iterable[Node] = (), name: str = "", value: Fraction = _ZERO) -> Node:
        args = tuple(args)
        ratio = (0, 1) if value is _ZERO else value.as_integer_ratio()
        reference = _interned.get(key := (op, name, args or ratio))
        if reference is None or (node := reference()) is None:
            node = object.__new__(cls)
            node.op, node.args, node.name, node.value = op, args, name, value
            # A built-in method in a slot takes less than half the time of one written in Python.
            node.__hash__ = hash((_checksum(op, name), args, *ratio)).__index__  # type: ignore[method-assign]
            node.bound = args[1:] if op in ("some", "none", "lambda") else args[1:2] if op in BINDERS else ()
            _describe(node)
            reference = _Reference(node, _forget)
            reference.key = key
            _interned[key] = reference
            _latest.append(node)
        return node

    def __reduce__(self) -> tuple[Any, ...]:
        if self.op == "num" or self.name:
            return Node, (self.op, self.args, self.name, self.value)
        return Node, (self.op, self.args)

    def __repr__(self) -> str:
        if self.op == "num":
            return str(self.value)
        return self.name or f"{self.op}({', '.join(map(repr, self.args))})"

    @property
    def is_formula(self) -> bool:
        return self.op in FORMULA_OPS

    def __add__(self, other: Term) -> Node:
        return add(self, other)

    def __radd__(self, other: Term) -> Node:
        return add(other, self)

    @_remembered
    def __sub__(self, other: Term) -> Node:
        return add(self, -term(other))

    def __rsub__(self, other: Term) -> Node:
        return add(other, -self)

    def __mul__(self, other: Term) -> Node:
        return mul(self, other)

    def __rmul__(self, other: Term) -> Node:
        return mul(other, self)

    @_remembered
    def __neg__(self) -> Node:
        if self.op == "num":
            return num(-_number(self))
        return self.args[0] if self.op == "neg" else Node("neg", (self,))

    @_remembered
    def __truediv__(self, other: Term) -> Node:
        divisor = term(other)
        if divisor.op == "num" and divisor.value and self.op == "num":
            return num(self.value / divisor.value)
        return self if divisor is ONE else Node("div", (self, divisor))

    def __rtruediv__(self, other: Term) -> Node:
        return term(other) / self

    @_remembered
    def __pow__(self, other: Term) -> Node:
        exponent = term(other)
        if exponent is ONE:
            return self
        if (exponent is ZERO and self.total) or (self is ONE and exponent.total):
            return ONE
        if self.op == "num" and is_integer(exponent) and (self.value or exponent.value > 0):
            bits = max(self.value.numerator.bit_length(), self.value.denominator.bit_length())
            if bits * abs(exponent.value) <= _LARGEST_FOLDED_BITS:
                return num(self.value ** int(exponent.value))
        return Node("pow", (self, exponent))


Term = Node | int | Fraction


@lru_cache(maxsize=4096)
def _checksum(op: str, name: str) -> int:
    """Not `hash(str)`, which differs between processes and would reorder sets."""
    return zlib.crc32(f"{op} {name}".encode(errors="replace"))


def _describe(node: Node) -> None:
    """Sets `free`, `ops` and `total`. A set is most often that of an argument, and is then shared."""
    op, args = node.op, node.args
    free = ops = _NOTHING
    total = True
    for arg in args:
        if not arg.free <= free:
            free = arg.free if free <= arg.free else _union(free, arg.free)
        if not arg.ops <= ops:
            ops = arg.ops if ops <= arg.ops else _union(ops, arg.ops)
        total = total and arg.total
    if op in ("sym", "apply", "function"):
        free |= {node.name if op == "sym" else node.name.partition("'")[0]}
    elif bound := node.bound:
        inside = args[0].free - {symbol.name for symbol in bound}
        free = inside.union(*(arg.free for arg in args[1 + len(bound) :]))
    if op == "pow":
        total = total and is_integer(args[1]) and args[1].value.numerator >= 0
    elif op == "div":
        total = total and args[1].op == "num" and bool(args[1].value)
    elif op == "unspecified":
        total = args[-2].op == "true" and all(arg.total for arg in args[:-2])
    else:
        total = total and op in _TOTAL_OPS
    node.free, node.ops, node.total = free, ops if op in ops else _union(ops, frozenset((op,))), total


@lru_cache(maxsize=8192)
def _union(first: frozenset[str], second: frozenset[str]) -> frozenset[str]:
    """Sorted as it is built, so that the order of its members does not depend on earlier trees."""
    return frozenset(sorted(first | second))


def is_integer(node: Node) -> bool:
    return node.op == "num" and node.value.denominator == 1


def num(value: int | Fraction) -> Node:
    return (
        _whole(value)
        if type(value) is int
        else Node("num", value=value if type(value) is Fraction else Fraction(value))
    )


@lru_cache(maxsize=1024)
def _whole(value: int) -> Node:
    return Node("num", value=Fraction(value))


@lru_cache(maxsize=1024)
def sym(name: str) -> Node:
    return Node("sym", name=name)


def term(value: Term) -> Node:
    return value if isinstance(value, Node) else num(value)


def call(function: str, *args: Term) -> Node:
    return Node(function, map(term, args))


ZERO, ONE = num(0), num(1)
PI, E, INFINITY = Node("pi"), Node("e"), Node("oo")
TRUE, FALSE = Node("true"), Node("false")


def _flattened(op: str, parts: Iterable[Term]) -> list[Node]:
    flat: list[Node] = []
    for part in parts:
        if not isinstance(part, Node):
            flat.append(num(part))
        elif part.op == op:
            flat += part.args
        else:
            flat.append(part)
    return flat


@_remembered
def add(*terms: Term) -> Node:
    parts = _flattened("add", terms)
    rest = [part for part in parts if part.op != "num"]
    if not rest or len(rest) < len(parts):
        constant = sum([_number(part) for part in parts if part.op == "num"])
        if constant or not rest:
            rest.insert(0 if parts and parts[0].op == "num" else len(rest), num(constant))
    return rest[0] if len(rest) == 1 else Node("add", rest)


def _number(node: Node) -> int | Fraction:
    """As an `int` if it is one, since they are much faster."""
    top, bottom = node.value.as_integer_ratio()
    return top if bottom == 1 else node.value


@_remembered
def mul(*factors: Term) -> Node:
    constant: int | Fraction = 1
    rest = []
    for part in _flattened("mul", factors):
        if part.op == "num":
            constant = _number(part) if constant == 1 else _number(part) * constant
        else:
            rest.append(part)
    if not rest or (not constant and all(part.total for part in rest)):
        return num(constant)
    if abs(constant) != 1:
        rest.insert(0, num(-constant if constant < 0 else constant))
    product = rest[0] if len(rest) == 1 else Node("mul", rest)
    return -product if constant < 0 else product


@_remembered
def compare(left: Term, relation: str, right: Term = 0) -> Node:
    return Node(relation, (term(left), term(right)))


def _junction(op: str, unit: Node, absorbing: Node, formulas: Iterable[Node]) -> Node:
    parts = dict.fromkeys(_flattened(op, formulas))
    if absorbing in parts:
        return absorbing
    parts.pop(unit, None)
    return Node(op, parts) if len(parts) > 1 else next(iter(parts), unit)


@_remembered
def conj(*formulas: Node) -> Node:
    return _junction("and", TRUE, FALSE, formulas)


@_remembered
def disj(*formulas: Node) -> Node:
    return _junction("or", FALSE, TRUE, formulas)


def negate(formula: Node) -> Node:
    if formula.op in ("true", "false"):
        return FALSE if formula is TRUE else TRUE
    return formula.args[0] if formula.op == "not" else Node("not", (formula,))


def conjuncts(formula: Node) -> tuple[Node, ...]:
    if formula.op == "and":
        for arg in formula.args:
            if arg.op == "and" or arg is TRUE:
                return tuple(part for arg in formula.args for part in conjuncts(arg))
        return formula.args
    return () if formula is TRUE else (formula,)


def rebuild(node: Node, args: Iterable[Node]) -> Node:
    """`node` with other arguments, constants folded."""
    parts = tuple(args)
    match node.op:
        case "num":
            return num(node.value) if node.name else node
        case "add":
            return add(*parts)
        case "mul":
            return mul(*parts)
        case "neg":
            return -parts[0]
        case "div":
            return parts[0] / parts[1]
        case "pow":
            return parts[0] ** parts[1]
        case "and":
            return conj(*parts)
        case "or":
            return disj(*parts)
        case "not":
            return negate(parts[0])
    return Node(node.op, parts, node.name)


def walk(*roots: Node) -> Iterator[Node]:
    """Every distinct subtree once, parents first, left to right."""
    seen, stack = set(), list(roots[::-1])
    while stack:
        node = stack.pop()
        if node not in seen:
            seen.add(node)
            yield node
            stack += node.args[::-1]


def trees_in(value: object) -> Iterator[Node]:
    """Those in any nesting of sequences and mappings, such as a claim's body."""
    if isinstance(value, Node):
        yield value
    elif isinstance(value, Mapping | tuple | list):
        for part in value.values() if isinstance(value, Mapping) else value:
            yield from trees_in(part)


def replaced(node: Node, values: Mapping[str, Node]) -> Node:
    """Symbols replaced all at once. Unlike `substitute`, it folds nothing and is blind to binders."""

    def rule(part: Node, args: tuple[Node, ...]) -> Node:
        if part.op == "sym":
            return values.get(part.name, part)
        return part if args == part.args else Node(part.op, args, part.name, part.value)

    return rewrite(node, rule)


def size(node: Node) -> int:
    """The number of operations and operands when it is written out."""
    return _size(node, {})


def _size(node: Node, sizes: dict[Node, int]) -> int:
    if node not in sizes:
        sizes[node] = 1 + sum([_size(arg, sizes) for arg in node.args])
    return sizes[node]


def rewrite(root: Node, rule: Callable[[Node, tuple[Node, ...]], Node]) -> Node:
    """Map bottom-up: `rule` gets each node and its rewritten arguments. Blind to binders."""
    return _rewritten(root, rule, {})


def _rewritten(node: Node, rule: Callable[[Node, tuple[Node, ...]], Node], done: dict[Node, Node]) -> Node:
    if (found := done.get(node)) is None:
        found = done[node] = rule(node, tuple([_rewritten(arg, rule, done) for arg in node.args]))
    return found


def fresh(name: str, taken: Container[str]) -> str:
    """A name like `name` that is not in `taken`."""
    index = 1
    while f"{name}_{index}" in taken:
        index += 1
    return f"{name}_{index}"


def substitute(root: Node, values: Mapping[str, Node]) -> Node:
    """Replace free symbols, all at once and without capture. Expand `diff` and model ops first."""
    used = root.free.intersection(values)
    return _with_values(root, *[(name, values[name]) for name in sorted(used)]) if used else root


@_remembered
def _with_values(root: Node, *pairs: tuple[str, Node]) -> Node:
    return _substituted(root, values := dict(pairs), frozenset(values), {})


def _substituted(
    node: Node, values: Mapping[str, Node], names: frozenset[str], done: dict[int, Node]
) -> Node:
    if node.free.isdisjoint(names):
        return node
    if node.op == "sym":
        return values[node.name]
    if (found := done.get(id(node))) is None:
        args = []
        for arg in node.args[1 + len(node.bound) :] if node.bound else node.args:
            args.append(arg if arg.free.isdisjoint(names) else _substituted(arg, values, names, done))
        found = Node(node.op, (*_under_binder(node, values), *args)) if node.bound else rebuild(node, args)
        done[id(node)] = found
    return found


def _under_binder(node: Node, values: Mapping[str, Node]) -> list[Node]:
    """Its body, and the symbols that it binds."""
    body = node.args[0]
    inner = {name: values[name] for name in body.free - {s.name for s in node.bound} if name in values}
    incoming = frozenset().union(*(value.free for value in inner.values()))
    taken = set(incoming | body.free) | {symbol.name for symbol in node.bound}
    for symbol in node.bound:
        if symbol.name in incoming:
            inner[symbol.name] = sym(fresh(symbol.name, taken))
            taken.add(inner[symbol.name].name)
    return [substitute(body, inner), *(inner.get(symbol.name, symbol) for symbol in node.bound)]
