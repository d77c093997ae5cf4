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
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

RELATIONS = ("=", "!=", "<", "<=", ">", ">=")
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

# By the identities of the arguments, which a node keeps alive. A WeakValueDictionary is twice as slow.
_interned: dict[tuple[Any, ...], weakref.KeyedRef[Any, Node]] = {}


def _forget(reference: Any, interned: dict[Any, Any] = _interned) -> None:
    key = reference.key
    if interned.get(key) is reference:
        del interned[key]


class Node:
    """`Node(op, args)` builds exactly that; the operators also fold constants.

    Folding never changes where an expression is defined: `0*log(x)` and `x/x` stay as they are.
    """

    __slots__ = ("__weakref__", "_hash", "args", "bound", "free", "name", "op", "ops", "total", "value")
    op: str
    args: tuple[Node, ...]
    name: str
    value: Fraction
    bound: tuple[Node, ...]  # the symbols that it binds in its first argument
    free: frozenset[str]  # the names that occur free
    ops: frozenset[str]  # the ops that occur anywhere
    total: bool  # an expression that is evidently defined everywhere
    _hash: int

    def __new__(cls, op: str, args: Iterable[Node] = (), name: str = "", value: Fraction = _ZERO) -> Node:
        args = tuple(args)
        ratio = (0, 1) if value is _ZERO else value.as_integer_ratio()
        reference = _interned.get(key := (op, name, ratio, *map(id, args)))
        if reference is None or (node := reference()) is None:
            node = object.__new__(cls)
            node.op, node.args, node.name, node.value = op, args, name, value
            node._hash = hash((_checksum(op, name), args, *ratio))
            node.bound = args[1:] if op in ("some", "none", "lambda") else args[1:2] if op in BINDERS else ()
            node.free = _free_names(node)
            node.ops = _union([frozenset((op,)), *[arg.ops for arg in args]])
            node.total = _is_total(node)
            _interned[key] = weakref.KeyedRef(node, _forget, key)
        return node

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return Node, (self.op, self.args, self.name, self.value)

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

    def __sub__(self, other: Term) -> Node:
        return add(self, -term(other))

    def __rsub__(self, other: Term) -> Node:
        return add(other, -self)

    def __mul__(self, other: Term) -> Node:
        return mul(self, other)

    def __rmul__(self, other: Term) -> Node:
        return mul(other, self)

    def __neg__(self) -> Node:
        if self.op == "num":
            return num(-self.value)
        return self.args[0] if self.op == "neg" else Node("neg", (self,))

    def __truediv__(self, other: Term) -> Node:
        divisor = term(other)
        if divisor.op == "num" and divisor.value and self.op == "num":
            return num(self.value / divisor.value)
        return self if divisor is ONE else Node("div", (self, divisor))

    def __rtruediv__(self, other: Term) -> Node:
        return term(other) / self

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


def _free_names(node: Node) -> frozenset[str]:
    if node.op == "sym":
        return frozenset((node.name,))
    if node.op in ("apply", "function"):
        return frozenset((node.name.partition("'")[0],)).union(*[arg.free for arg in node.args])
    if len(node.args) == 1:
        return node.args[0].free
    if bound := node.bound:
        inside = node.args[0].free - {symbol.name for symbol in bound}
        return inside.union(*(arg.free for arg in node.args[1 + len(bound) :]))
    return _union([arg.free for arg in node.args])


def _union(sets: list[frozenset[str]]) -> frozenset[str]:
    """Most often one of them, which is then shared."""
    whole = sets[-1] if sets else frozenset()
    for part in sets:
        if not part <= whole:
            whole = part if whole <= part else whole | part
    return whole


def _is_total(node: Node) -> bool:
    if node.op == "pow":
        return node.args[0].total and is_integer(node.args[1]) and node.args[1].value >= 0
    if node.op == "unspecified":
        return node.args[-2].op == "true" and all(arg.total for arg in node.args[:-2])
    if node.op == "div":
        return node.args[0].total and node.args[1].op == "num" and node.args[1].value != 0
    return node.op in _TOTAL_OPS and all(arg.total for arg in node.args)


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


def add(*terms: Term) -> Node:
    parts = _flattened("add", terms)
    numbers = [part.value for part in parts if part.op == "num"]
    rest = [part for part in parts if part.op != "num"]
    constant: Fraction = sum(numbers[1:], numbers[0]) if numbers else _ZERO
    if constant or not rest:
        rest.insert(0 if parts and parts[0].op == "num" else len(rest), num(constant))
    return rest[0] if len(rest) == 1 else Node("add", rest)


def mul(*factors: Term) -> Node:
    constant: int | Fraction = 1
    rest = []
    for part in _flattened("mul", factors):
        if part.op == "num":
            top, bottom = part.value.as_integer_ratio()
            constant = constant * top if bottom == 1 else part.value * constant
        else:
            rest.append(part)
    if not rest or (not constant and all(part.total for part in rest)):
        return num(constant)
    if abs(constant) != 1:
        rest.insert(0, num(-constant if constant < 0 else constant))
    product = rest[0] if len(rest) == 1 else Node("mul", rest)
    return -product if constant < 0 else product


def compare(left: Term, relation: str, right: Term = 0) -> Node:
    return Node(relation, (term(left), term(right)))


def _junction(op: str, unit: Node, absorbing: Node, formulas: Iterable[Node]) -> Node:
    parts = [part for part in dict.fromkeys(_flattened(op, formulas)) if part is not unit]
    if absorbing in parts:
        return absorbing
    return Node(op, parts) if len(parts) > 1 else parts[0] if parts else unit


def conj(*formulas: Node) -> Node:
    return _junction("and", TRUE, FALSE, formulas)


def disj(*formulas: Node) -> Node:
    return _junction("or", FALSE, TRUE, formulas)


def negate(formula: Node) -> Node:
    if formula.op in ("true", "false"):
        return FALSE if formula is TRUE else TRUE
    return formula.args[0] if formula.op == "not" else Node("not", (formula,))


def conjuncts(formula: Node) -> tuple[Node, ...]:
    if formula.op == "and":
        return tuple(part for arg in formula.args for part in conjuncts(arg))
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
    seen, stack = set(), list(reversed(roots))
    while stack:
        node = stack.pop()
        if id(node) not in seen:
            seen.add(id(node))
            yield node
            stack.extend(reversed(node.args))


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
    sizes: dict[Node, int] = {}

    def visit(part: Node) -> int:
        if part not in sizes:
            sizes[part] = 1 + sum(map(visit, part.args))
        return sizes[part]

    return visit(node)


def rewrite(root: Node, rule: Callable[[Node, tuple[Node, ...]], Node]) -> Node:
    """Map bottom-up: `rule` gets each node and its rewritten arguments. Blind to binders."""
    done: dict[int, Node] = {}

    def visit(node: Node) -> Node:
        if (found := done.get(id(node))) is None:
            found = done[id(node)] = rule(node, tuple(map(visit, node.args)))
        return found

    return visit(root)


def fresh(name: str, taken: Container[str]) -> str:
    """A name like `name` that is not in `taken`."""
    index = 1
    while f"{name}_{index}" in taken:
        index += 1
    return f"{name}_{index}"


def substitute(root: Node, values: Mapping[str, Node]) -> Node:
    """Replace free symbols, all at once and without capture. Expand `diff` and model ops first."""
    return _substituted(root, values, frozenset(values), {})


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
            args.append(_substituted(arg, values, names, done))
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
