"""Trees to closures: precise ones on `Real`s, and rough ones on machine floats.

A formula's closure returns a bool. Any closure raises where its tree has no value.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache, partial, reduce
from typing import Any

from symverify._crosscheck import calculus, elementary, zeros
from symverify._crosscheck.calculus import Valuation, Vector
from symverify._crosscheck.closures import SIGNS, Closure, arithmetic, formula, rough_order, unsure
from symverify._crosscheck.effort import NO_VALUE, Exhausted, SeemsUndefined, Unsure, effort
from symverify._crosscheck.linear import Matrix, characteristic, determinant, dot
from symverify._crosscheck.newton import Rough, rough_jacobian
from symverify._crosscheck.real import MISSING, ONE, ZERO, Real, compare, real
from symverify._crosscheck.shapes import has_steep_root
from symverify._crosscheck.unrolled import Program
from symverify._language import tree
from symverify._language.tree import Node

Floats = dict[str, float]

KINKS = frozenset(("abs", "min", "max"))
_CALCULUS = tree.MODEL_OPS | tree.BINDERS | {"diff"}
_FIRST_ORDER = ("subs", "prime", "entry", "trace", "det", "charcoeff")
_PERIODIC = ("sin", "cos", "tan", "sec", "csc", "cot")
_STEEP = ("exp", "pow", "sinh", "cosh", "tanh")
_TURNING_BITS, _UNIT_SCALE_BITS = 8, 5
_LARGEST_UNSHARED = 3000  # rough closures repeat shared subtrees


def _of_matrix(op: str, matrix: Matrix, indices: list[int]) -> Any:
    if op == "entry":
        return matrix[indices[0] - 1][indices[1] - 1]
    if op == "trace":
        return reduce(operator.add, (row[k] for k, row in enumerate(matrix)))
    return determinant(matrix) if op == "det" else characteristic(matrix)[indices[0]]


def _rough_function(op: str) -> Callable[..., float]:
    return elementary.ROUGH.get(op) or getattr(math, op, unsure)


def _constant(value: Any) -> Closure:
    return lambda _: value


def _infinity(node: Node) -> int:
    return 1 if node.op == "oo" else -_infinity(node.args[0]) if node.op == "neg" else 0


class Evaluator:
    """Compiles trees whose defined names are written out, for one model or for none.

    For a map, `field` and `jacobian` are those of the step from a state to the next.
    """

    def __init__(self, variables: tuple[str, ...], field: tuple[Node, ...], discrete: bool = False) -> None:
        steps = (f - tree.sym(x) for f, x in zip(field, variables, strict=True))
        self.variables, self.written, self.discrete = variables, field, discrete
        self.field = tuple(steps) if discrete else field
        self.defined = tree.conj(
            *(tree.compare(f, "=", f) for f in field if not f.total)
        )  # true, or undefined
        self._own_names = frozenset(variables).union(*(part.free for part in self.field))
        self._precise: dict[Node, Closure] = {}
        self._rough: dict[Node, Closure] = {}
        self._programs: dict[object, Callable[[Floats], Rough] | None] = {}
        self._sizes: dict[Node, int] = {}

    def needs(self, *nodes: Node) -> frozenset[str]:
        """The names that the trees' values depend on."""
        names = nodes[0].free if len(nodes) == 1 else frozenset[str]().union(*[node.free for node in nodes])
        for node in nodes:
            if not node.ops.isdisjoint(tree.MODEL_OPS):
                return names | self._own_names
        return names

    def size(self, node: Node) -> int:
        if (size := self._sizes.get(node)) is None:
            size = self._sizes[node] = 1 + sum(map(self.size, node.args))
        return size

    def vector(self, nodes: Sequence[Node]) -> Vector:
        parts = [self.precise(node) for node in nodes]
        return lambda place: [part(place) for part in parts]

    def jacobian(self, place: Valuation) -> list[list[Real]]:
        if "J" not in place.memo:
            place.memo["J"] = calculus.jacobian(self.vector(self.field), place, self.variables)
        return list(place.memo["J"])

    def model_jacobian(self, place: Valuation) -> list[list[Real]]:
        if self.discrete:
            return calculus.jacobian(self.vector(self.written), place, self.variables)
        return self.jacobian(place)

    def rough(self, node: Node) -> Closure:
        if (known := self._rough.get(node)) is None:
            known = self._rough[node] = self._build_rough(node)
        return known

    def rough_vector(self, nodes: Sequence[Node], names: Sequence[str], values: Floats) -> Rough:
        """The trees as a function of `names`, with the other names at `values`."""
        parts, here, cost = [self.rough(node) for node in nodes], dict(values), self._cost(nodes)

        def run(point: Sequence[float]) -> list[float]:
            effort.work += cost
            here.update(zip(names, point))  # noqa: B905 (the check would double the cost)
            return [part(here) for part in parts]

        return run

    def _cost(self, nodes: Sequence[Node]) -> float:
        return 2 + sum(min(self.size(node), _LARGEST_UNSHARED) for node in nodes) / 10

    def unrolled(self, nodes: Sequence[Node], names: Sequence[str], values: Floats) -> Rough:
        """As `rough_vector`, for trees that are evaluated often enough to be worth compiling."""
        if (key := (tuple(nodes), tuple(names))) not in self._programs:
            self._programs[key] = self._program(nodes, names)
        if program := self._programs[key]:
            with suppress(KeyError, *NO_VALUE):  # the closures will raise that again, at each point
                return program(values)
        return self.rough_vector(nodes, names, values)

    def _program(self, nodes: Sequence[Node], names: Sequence[str]) -> Callable[[Floats], Rough] | None:
        if any(node.ops & _CALCULUS or self.size(node) > _LARGEST_UNSHARED for node in nodes):
            return None
        program, fixed = Program(len(names)), list[Closure]()
        slots = {tree.sym(name): k for k, name in enumerate(names)}

        def fix(value: Closure) -> int:
            fixed.append(value)
            return program.fixed()

        def slot(node: Node) -> int:
            if node in slots:
                return slots[node]
            if node.free.isdisjoint(names):
                slots[node] = fix(self.rough(node))
            elif node.op in ("add", "mul", "div"):
                slots[node] = reduce(partial(program.applied, node.op), map(slot, node.args))
            else:
                function = _rough_function(node.op)
                operation = "neg" if node.op == "neg" else fix(_constant(function))
                slots[node] = program.applied(operation, *map(slot, node.args))
            return slots[node]

        made, cost = program.returning(list(map(slot, nodes))), self._cost(nodes)
        return lambda values: made(cost, [value(values) for value in fixed])

    def _build_rough(self, node: Node) -> Closure:
        if node.is_formula:
            return formula(node, self.rough, rough_order)
        if node.op in _FIRST_ORDER and not any(arg.ops & _CALCULUS for arg in node.args):
            return self._rough_calculus(node)
        if node.op in _CALCULUS or self.size(node) > _LARGEST_UNSHARED or node.op in ("num", "pi", "e", "oo"):
            return self._rounded(node)
        if node.op == "sym":
            return operator.itemgetter(node.name)
        parts = [self.rough(arg) for arg in node.args]
        if node.op in ("add", "mul", "div", "neg"):
            return arithmetic(node.op, parts)
        function = _rough_function(node.op)
        match parts:
            case [only]:
                return lambda values: function(only(values))
            case [first, second]:
                return lambda values: function(first(values), second(values))
        return lambda values: function(*[part(values) for part in parts])

    def _rough_calculus(self, node: Node) -> Closure:
        parts = [self.rough(arg) for arg in node.args]
        if node.op == "subs":
            return lambda values: parts[0](values | {node.args[1].name: parts[2](values)})
        if node.op == "prime":
            return self.rough(self.written[self.variables.index(node.args[0].name)])

        def run(values: Floats) -> Any:
            field = self.unrolled(self.written, self.variables, values)
            matrix = rough_jacobian(field, [values[name] for name in self.variables])
            return _of_matrix(node.op, matrix, [round(part(values)) for part in parts])

        return run

    def _rounded(self, node: Node) -> Closure:
        if node.op == "num" and abs(node.value) < 10**300:
            return _constant(float(node.value))
        if node.op in ("pi", "e"):
            return _constant(getattr(math, node.op))
        precise, names = self.precise(node), sorted(self.needs(node))

        def run(values: Floats) -> float:
            value = precise(Valuation((name, real(values[name])) for name in names if name in values))
            return float(value) if value.sign() else 0.0

        return run

    def precise(self, node: Node) -> Closure:
        if (known := self._precise.get(node)) is None:
            if node.op in tree.RELATIONS and any(map(_infinity, node.args)):
                known = partial(self._against_infinity, node)
            elif node.is_formula:
                known = formula(node, self.precise, compare)
            elif node.op == "sym":
                known = operator.itemgetter(node.name)
            elif tree.is_integer(node) and abs(node.value.numerator) < 256:
                known = _constant(real(node.value))
            else:
                known = self._remembered(node)
            self._precise[node] = known
        return known

    def _remembered(self, node: Node) -> Closure:
        compute, needs, cost = self._build_precise(node), self.needs(node), 4 * len(node.args) or 4

        def run(place: Valuation) -> Any:
            while place.parent is not None and needs.isdisjoint(place.changed):
                place = place.parent
            key = run if effort.watching else compute  # a watcher has to see every part
            value = place.memo.get(key)
            if value is None:
                value = place.memo[key] = compute(place)
                effort.work += cost if effort.bits < 1024 else cost + cost * (effort.bits >> 10) ** 2
                if effort.work > effort.limit:
                    raise Exhausted
                if key is run and value.clear:
                    effort.see(value.size)
            return value

        return run

    def _build_precise(self, node: Node) -> Closure:
        op = node.op
        if op == "num":
            return lambda place: real(node.value)
        if op in ("pi", "e"):
            return lambda place: elementary.constant(op)
        if op in tree.MODEL_OPS:
            return lambda place: self._of_model(node, place)
        if op in _CALCULUS:
            return lambda place: self._of_calculus(node, place)
        if op == "add" and len(node.args) == 2 and node.args[1].op == "neg":
            left, right = self.precise(node.args[0]), self.precise(node.args[1].args[0])
            return lambda place: left(place) - right(place)
        parts = [self.precise(arg) for arg in node.args]
        if op in ("add", "mul", "div", "neg"):
            return arithmetic(op, parts)
        if op == "pow" and tree.is_integer(node.args[1]):
            exponent = int(node.args[1].value)
            return lambda place: elementary.integer_power(parts[0](place), exponent)
        if op == "pow":
            return lambda place: elementary.power(parts[0](place), parts[1](place))
        if op in ("min", "max"):
            choose = elementary.smaller if op == "min" else elementary.larger
            return lambda place: reduce(choose, [part(place) for part in parts])
        if op == "oddroot":
            return lambda place: elementary.odd_root(parts[0](place), int(node.args[1].value))
        function = elementary.FUNCTIONS.get(op)
        return (lambda place: function(parts[0](place))) if function else unsure

    def _against_infinity(self, relation: Node, place: Valuation) -> bool:
        """A limit's relation to oo or -oo."""
        side = 1 if relation.args[0].op == "limit" else -1
        (body, name, point), infinite = relation.args[::side][0].args, _infinity(relation.args[::side][1])
        angles = [
            self.precise(p.args[0]) for p in tree.walk(body) if p.op in _PERIODIC and name.name in p.free
        ]

        def steady(at: Valuation) -> Any:
            if any(angle(at).size > _TURNING_BITS for angle in angles):  # it may dip between the samples
                raise Unsure
            return self.precise(body)(at)

        gap = side * (
            calculus.escape(steady, place, name.name, _infinity(point) or self.precise(point)) - infinite
        )
        return (gap > 0) - (gap < 0) in SIGNS[relation.op]

    def _index(self, node: Node, place: Valuation) -> int:
        index = elementary.whole(self.precise(node)(place))
        if index is None or index < 0:
            raise Unsure
        return index

    def _of_model(self, node: Node, place: Valuation) -> Any:
        if node.op == "prime":
            return self.precise(self.written[self.variables.index(node.args[0].name)])(place)
        if node.op == "lie":
            gradient = calculus.jacobian(self.vector(node.args), place, self.variables)[0]
            rates = self.vector(self.field)(place)
            # A solution may run along a corner; beside a steep root, its tangent says nothing.
            if any(slope is MISSING for slope in gradient) and not has_steep_root(node, self.variables):
                along = dict(zip(self.variables, rates, strict=True))
                return calculus.derivatives(self.vector(node.args), place, [along])[0][0]
            return dot(gradient, rates)
        if node.op == "divergence":
            flux = [self.vector([Node("mul", (node.args[0], part))]) for part in self.field]
            pairs = zip(flux, self.variables, strict=True)
            return sum((calculus.jacobian(part, place, [name])[0][0] for part, name in pairs), ZERO)
        return _of_matrix(node.op, self.model_jacobian(place), [self._index(arg, place) for arg in node.args])

    def _of_calculus(self, node: Node, place: Valuation) -> Any:
        body, name = node.args[0], node.args[1].name
        function = self.precise(body)
        ends = [_infinity(arg) or self.precise(arg)(place) for arg in node.args[2:]]
        match node.op:
            case "diff":
                return self._derivative(body, name, self._index(node.args[2], place), place)
            case "subs" if isinstance(ends[0], Real):
                return function(place.moved({name: ends[0]}))
            case "limit":
                return calculus.limit(
                    function, place, name, _infinity(node.args[2]) or self.precise(node.args[2])
                )
            case "integral":
                effort.shaky |= self._may_hide_a_spike(node, place)
                if effort.watching and isinstance(end := ends[-1], Real):
                    with suppress(*NO_VALUE):
                        function(place.moved({name: end}))
                return calculus.integral(lambda x: function(place.moved({name: x})), *ends)
            case "coeff":
                return self._coefficient(body, name, self._index(node.args[2], place), place)
            case "root":
                low, high = (end if isinstance(end, Real) else None for end in ends)
                found, complete = self.zeros(body, name, place, low, high)
                if len(found) > 1:  # whether the ends count is not for a second opinion to say
                    raise Unsure
                if not found:
                    raise SeemsUndefined if complete else Unsure
                return found[0]
        raise Unsure

    def _may_hide_a_spike(self, integral: Node, place: Valuation) -> bool:
        """Between the nodes of a quadrature: it has a kink, or an exponential far from the unit scale."""
        body, variable, *ends = integral.args
        steep = [part.args[-1] for part in tree.walk(body) if part.op in _STEEP and part.args[-1].free]
        scales = [
            part for part in tree.walk(*steep) if variable.name not in part.free and not part.ops & _CALCULUS
        ]
        scales += [end for end in ends if steep and not _infinity(end)]
        with suppress(*NO_VALUE):
            return bool(body.ops & KINKS) or any(
                self.precise(s)(place).size > _UNIT_SCALE_BITS for s in scales
            )
        return True

    def _derivative(self, body: Node, name: str, order: int, place: Valuation) -> Any:
        if order == 0:
            return self.precise(body)(place)
        return calculus.derivatives(self.vector([body]), place, [{name: ONE}], order)[0][0]

    def _coefficient(self, body: Node, name: str, power: int, place: Valuation) -> Any:
        fraction = self._fraction(body, name, place)
        if fraction and len(fraction[1]) == 1:
            return fraction[0][power] / fraction[1][0] if power < len(fraction[0]) else ZERO
        try:
            return self._derivative(body, name, power, place.moved({name: ZERO})) / real(
                math.factorial(power)
            )
        except SeemsUndefined:
            raise Unsure from None

    def _fraction(
        self, node: Node, name: str, place: Valuation
    ) -> tuple[zeros.Polynomial, zeros.Polynomial] | None:
        return zeros.as_fraction(
            node, name, lambda part: None if name in self.needs(part) else self.precise(part)(place)
        )

    def zeros(
        self, node: Node, name: str, place: Valuation, low: Real | None, high: Real | None
    ) -> tuple[list[Real], bool]:
        """Zeros in a closed interval, where the tree is defined; and whether they are all of them."""
        precise = self.precise(node)

        def function(x: Real) -> Any:
            return precise(place.moved({name: x}))

        def defined(x: Real) -> bool:
            try:
                function(x)
            except SeemsUndefined:
                return False
            return True

        fraction = self._fraction(node, name, place)
        if fraction and (found := zeros.polynomial_zeros(fraction[0], low, high)) is not None:
            return list(filter(defined, found)), True
        rough = self.rough_vector([node], [name], rough_values(place))
        points = zeros.grid(float(low) if low else -math.inf, float(high) if high else math.inf)
        found = zeros.scanned_zeros(function, lambda x: rough([x])[0], points)
        return list(filter(defined, found)), False


def rough_values(place: Valuation) -> Floats:
    return {name: float(value) for name, value in place.items()}


@lru_cache(maxsize=16)
def evaluator_for(
    variables: tuple[str, ...] = (), field: tuple[Node, ...] = (), discrete: bool = False
) -> Evaluator:
    return Evaluator(variables, field, discrete)
