"""Writes out `J`, `lie`, `diff`, `subs` and the like, keeping the conditions for being defined."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from symverify._kernel.algebra.lifting import Lifter, lifted
from symverify._kernel.algebra.polynomials import Quotient, coefficients
from symverify._kernel.analysis.limits import is_infinite
from symverify._kernel.audit import calculation, remembered
from symverify._kernel.calculus.derivatives import derivative, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, guard, some, subterms, untrue
from symverify._kernel.logic.matrices import characteristic_coefficient, determinant
from symverify._kernel.logic.relax import is_exact, is_general_power, replace
from symverify._language.definitions import inline
from symverify._language.functions import ABBREVIATIONS, odd_root
from symverify._language.tree import (
    FALSE,
    MODEL_OPS,
    PI,
    RELATIONS,
    ZERO,
    Node,
    add,
    call,
    conj,
    is_integer,
    rebuild,
    rewrite,
    substitute,
    sym,
    walk,
)

UNKNOWN = guard(ZERO, FALSE)
_OF_JACOBIAN = frozenset(("entry", "trace", "det", "charcoeff"))


def lower(
    node: Node, definitions: Mapping[str, Node], flow: Flow | None = None, at: Sequence[Node] | None = None
) -> Node:
    """The same expression or formula in elementary operations; with `at`, at that point."""
    return _written_out(inline(node, definitions), flow, None if at is None else tuple(at))


@remembered(4000)
def _written_out(node: Node, flow: Flow | None, at: tuple[Node, ...] | None) -> Node:
    if flow is None or at is None:
        return rewrite(node, lambda part, args: _lower(part, args, flow))
    if node.op in _OF_JACOBIAN:
        return _of_jacobian(node, flow.jacobian_at(at))
    if node.ops.isdisjoint(_OF_JACOBIAN) or node.bound or node.op in MODEL_OPS or node.op == "diff":
        return flow.at(lower(node, {}, flow), at)
    return _lower(node, tuple(lower(arg, {}, flow, at) for arg in node.args), flow)


def provided(value: Node, *parts: Node) -> Node:
    """`value`, but undefined wherever one of the parts is."""
    exists = defined(*parts)
    return guard(value, exists, untrue(exists), conj(*(smooth(part, part.free) for part in parts)))


def _lower(node: Node, args: tuple[Node, ...], flow: Flow | None) -> Node:
    match node.op, args:
        case "diff", (f, x, order):
            if not is_integer(order):
                return UNKNOWN
            for _ in range(int(order.value)):
                f = derivative(f, x.name)
            return f
        case "subs", (f, x, value):
            return substitute(f, {x.name: value}) if x.name in f.free else provided(f, value)
        case "coeff", (f, x, power):
            return _coefficient(f, x.name, int(power.value)) if is_integer(power) else UNKNOWN
        case "oddroot", (x, index):
            return odd_root(x, index)
        case op, (x,) if op in ABBREVIATIONS:
            return ABBREVIATIONS[op].meaning(x)
        case op, _ if op in RELATIONS and any(map(is_infinite, args)) and "limit" in (a.op for a in args):
            return Node(op, map(_arctangent, args))
    if flow is None or node.op not in MODEL_OPS:
        return rebuild(node, args)
    if node.op == "prime":
        return flow.field[flow.variables.index(args[0].name)]
    if node.op in ("lie", "divergence"):
        return flow.rate_of(args[0]) if node.op == "lie" else flow.divergence(args[0], derivative)
    return _of_jacobian(Node(node.op, args), flow.jacobian)


def _arctangent(side: Node) -> Node:
    """Of a limit, or of oo or -oo. It orders the extended line as the reals are, and keeps limits."""
    if side.op == "limit":
        return Node("limit", (call("atan", side.args[0]), *side.args[1:]))
    return is_infinite(side) * PI / 2


def _of_jacobian(node: Node, matrix: Sequence[Sequence[Node]]) -> Node:
    numbers = [int(arg.value) for arg in node.args]
    if node.op == "entry":
        return matrix[numbers[0] - 1][numbers[1] - 1]
    if node.op == "trace":
        return add(*(row[i] for i, row in enumerate(matrix)))
    value = determinant(matrix) if node.op == "det" else characteristic_coefficient(matrix, numbers[0])
    used = set(walk(value))
    return provided(value, *(entry for row in matrix for entry in row if entry not in used))


def _coefficient(f: Node, x: str, power: int) -> Node:
    """Of an expression that is a polynomial in x once its fractions are cancelled."""
    parts = list(subterms(f))
    if any(part.op == "guard" and not is_exact(part) for part in walk(f)):
        return UNKNOWN
    moving = [part for part in parts if x in part.free and part.op not in ("add", "neg", "mul")]
    if any(part.op == "pow" and not is_integer(part.args[1]) for part in moving):
        return UNKNOWN
    # Powers with symbolic exponents are constants here; the ring would take their bases as positive.
    hidden = {part: sym(f"#{i}") for i, part in enumerate(walk(f)) if is_general_power(part)}
    plain = replace(f, {part: name for part, name in hidden.items() if x not in part.free})
    if (found := coefficient_of(plain, x, power)) is None:
        return UNKNOWN
    value = substitute(found, {name.name: part for part, name in hidden.items()})
    if all(
        part.op == "pow" and part.args[1].value >= 0 or part.op == "div" and x not in part.args[1].free
        for part in moving
    ):
        divisors = [1 / part.args[1] for part in moving if part.op == "div"]
        return provided(value, *divisors, *(part for part in parts if x not in part.free))
    somewhere = some([x], defined(f))
    return guard(value, somewhere, untrue(somewhere))


@calculation
def coefficient_of(f: Node, x: str, power: int) -> Node | None:
    def work(lifter: Lifter) -> Node | None:
        ring, (top, bottom) = lifter.ring, lifter.normal(f)
        if x in ring.node(bottom).free or any(x in ring.variables[g].node.free for g in ring.generators):
            return None
        found = coefficients(top, ring.slots[x])
        return ring.factored_node(Quotient.of(found[power], bottom)) if 0 <= power < len(found) else ZERO

    try:
        return lifted(f.free | {x}, work)
    except ZeroDivisionError:
        return None
