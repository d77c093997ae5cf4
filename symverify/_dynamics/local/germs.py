"""The flow around an equilibrium, at the symbol values where some equations hold."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from symverify._dynamics.local.cases import Case
from symverify._dynamics.local.scalars import Field, TooLarge, exactly, within_budget
from symverify._dynamics.local.taylor_series import Jet
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.polynomials import Factor, Quotient, coefficients
from symverify._kernel.algebra.ring import Ring
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, pinned
from symverify._kernel.logic.relax import is_general_power
from symverify._language.tree import (
    ONE,
    ZERO,
    Node,
    add,
    compare,
    conj,
    conjuncts,
    substitute,
    sym,
    walk,
)
from symverify._theorems.spectrum import Spectrum

T = TypeVar("T")
Values = dict[str, Node]
_SQUARED = "^2"  # among values, the key x^2 gives the square of x
_BRANCH_COST, _FUNCTION_COST, _SQUARE_COST = 100, 500, 1000
_SAMPLES = 6
_LARGEST_SOLVED = 60  # terms


@dataclass(frozen=True)
class Germ:
    """`flow` is in the displacements from the equilibrium, and is right wherever `case` holds."""

    case: Case
    flow: Flow
    moved: Mapping[str, Node]  # the model's names in the germ's
    unfolding: tuple[str, ...] = ()  # the displacement of the parameter that varies, if one does
    setbacks: list[Germ] = field(default_factory=list, compare=False)  # its parts whose algebra gave out

    @property
    def variables(self) -> tuple[str, ...]:
        return (*self.flow.variables, *self.unfolding)

    def origin(self, node: Node) -> Node:
        return substitute(node, dict.fromkeys(self.variables, ZERO))

    def lie(self, function: Node) -> Node:
        """The derivative along solutions, where the function is analytic."""
        rates = zip(self.flow.variables, self.flow.field, strict=True)
        return add(*(formal(function, x) * f for x, f in rates if x in function.free))

    @property
    def divergence(self) -> Node:
        return add(*map(formal, self.flow.field, self.flow.variables))

    def where(self, *conditions: Node) -> Germ:
        return replace(self, case=self.case.where(*conditions))

    def solving(self, zero: Node) -> Iterator[Germ]:
        """Simpler germs that cover this one, in which `zero` has to vanish."""
        return (self._with(case, values) for case, values in solved(self.case, [zero]))

    def on_axis(self, name: str) -> Germ | None:
        """The flow on the axis of one variable, if that is invariant."""
        flow = self.flow.fixing({x: ZERO for x in self.variables if x != name})
        rates = dict(zip(flow.variables, map(self.case.simplified, flow.field), strict=True))
        own = rates.pop(name)
        if any(rate is not ZERO for rate in rates.values()):
            return None
        return replace(self, flow=Flow((name,), (own,), conj(flow.domain, *(defined(f) for f in flow.field))))

    def samples(self) -> Iterator[Germ]:
        """Parts of this germ in which its symbols are numbers; the claim's witness comes first."""
        problem, known = self.case.problem, self.case.known
        hint = pinned({name: problem.lower(value) for name, value in problem.claim.witness.items()})
        points = problem.prover.samples(conj(known, hint), 1) if problem.claim.witness else []
        points += sorted(problem.prover.samples(known, 2 * _SAMPLES), key=_irrationals)[:_SAMPLES]
        for point in points:
            values = {name: point.get(name, ONE) for name in sorted(self._symbols)}
            yield self._with(self.case.where(pinned(values)), values)

    def _with(self, case: Case, values: Values) -> Germ:
        moved = values | {name: substitute(value, values) for name, value in self.moved.items()}
        return replace(self, case=case, flow=self.flow.fixing(values), moved=moved)

    def expanded(self, work: Callable[[Jet], T]) -> T | None:
        """Work on the exact Taylor coefficients of the field."""

        def run(numbers: Field) -> T:
            for name in sorted(self._symbols):
                if (square := self.moved.get(name + _SQUARED)) and square.free <= self._symbols - {name}:
                    numbers.squares[name] = numbers.of(square)
            return work(Jet(self.flow.field, self.variables, lambda node: numbers.of(self.origin(node))))

        self.case.problem.prover.check_time()
        try:
            return within_budget(self._symbols, run)
        except TooLarge:
            self.setbacks.append(self)
        except ZeroDivisionError:
            pass
        return None

    @cached_property
    def _symbols(self) -> frozenset[str]:
        return frozenset().union(*(f.free for f in self.flow.field)) - set(self.variables)

    @cached_property
    def spectrum(self) -> Spectrum:
        rows = [[self.origin(formal(f, x)) for x in self.flow.variables] for f in self.flow.field]
        return Spectrum([list(map(simplified, row)) for row in rows])


def _irrationals(point: Mapping[str, Node]) -> int:
    return sum(value.op != "num" for value in point.values())


def _general_bases(*nodes: Node) -> list[Node]:
    return [part.args[0] for part in walk(*nodes) if is_general_power(part)]


def analytic(flow: Flow, point: Sequence[Node], *parameters: str) -> Node:
    """The field is analytic around the point, and its symbolic powers have positive bases."""
    names = (*flow.variables, *parameters)
    positive = (compare(base, ">") for base in _general_bases(*flow.field))
    return flow.at(conj(*(smooth(f, names) for f in flow.field), *positive), point)


def formal_spectrum(flow: Flow, point: Sequence[Node]) -> Spectrum:
    """The spectrum wherever the field is analytic."""
    return Spectrum([[flow.at(formal(f, x), point) for x in flow.variables] for f in flow.field])


def germs(case: Case, point: Sequence[Node], *zeros: Node, vary: str | None = None) -> Iterator[Germ]:
    """Together they cover the case, in which the point must be an equilibrium and `zeros` must vanish."""
    flow = case.problem.flow
    moving = dict(zip(flow.variables, point, strict=True)) | ({vary: sym(vary)} if vary else {})
    names = case.new_names(moving)
    size = len(flow.variables)
    equations = [c.args for c in conjuncts(case.known) if c.op == "=" and c.args[0] is not c.args[1]]
    vanishing = [
        *(flow.at(f, point) for f in flow.field),
        *zeros,
        *(left - right for left, right in equations),
    ]
    for part, values in solved(case, list(dict.fromkeys(vanishing))):
        shift = {x: substitute(at, values) + sym(d) for (x, at), d in zip(moving.items(), names, strict=True)}
        local = replace(flow.fixing(values | shift), variables=tuple(names[:size]))
        germ = Germ(part, local, values | shift, tuple(names[size:]))
        yield germ
        if germ.setbacks:  # numbers may still give a counterexample or a witness
            yield from germ.setbacks[0].samples()


class _Branch(NamedTuple):
    """Where `factor` vanishes, `values` hold; they are empty if it cannot be solved."""

    factor: Node
    values: Values
    cost: int


def solved(
    case: Case, zeros: Sequence[Node], among: Collection[str] | None = None
) -> Iterator[tuple[Case, Values]]:
    """Parts that cover the case, each with values that some symbols have there, since `zeros` vanish.

    An equation that is too hard is left alone, so the values need not make it true.
    """
    options = [(zero, found) for zero in zeros if (found := _branches(case, zero, among))]
    if not options:
        yield case, {}
        return
    used, branches = min(options, key=lambda option: sum(_BRANCH_COST + b.cost for b in option[1]))
    for factor, step, _ in branches:
        part = case if len(branches) == 1 else case.where(compare(factor, "="))
        rest = [substitute(zero, step) for zero in zeros if zero is not used]
        for smaller, values in solved(part, rest, among) if part.possible else ():
            yield smaller, {x: simplified(substitute(v, values)) for x, v in step.items()} | values


def _branches(case: Case, zero: Node, among: Collection[str] | None) -> list[_Branch]:
    """One for each factor that may vanish; none if no factor can be solved."""

    def work(numbers: Field) -> list[_Branch]:
        ring = numbers.ring
        factors = [factor for factor, _ in ring.factor(numbers.of(zero).value.top)[1]]
        if any(len(factor.poly) > _LARGEST_SOLVED for factor in factors):
            return []
        factors = [factor for factor in factors if not case.shows(compare(ring.node(factor), "!="))]
        found = [_branch(case, ring, factor, among) for factor in factors]
        return found if any(branch.values for branch in found) else []

    if ZERO in _general_bases(zero):
        zero = case.simplified(zero)
    if not zero.free or not all(case.shows(compare(base, ">")) for base in _general_bases(zero)):
        return []
    return exactly(zero.free, work) or []


def _branch(case: Case, ring: Ring, factor: Factor, among: Collection[str] | None) -> _Branch:
    """Solved for a symbol in which it is linear, or else for the square of a state variable."""
    states, written = case.problem.flow.variables, ring.node(factor)
    hidden = frozenset().union(*(ring.variables[g].node.free for g in ring.generators if g in factor.degrees))
    options = [
        (name, coefficients(factor.poly, slot))
        for name, slot in ring.slots.items()
        if 0 < factor.degrees.get(slot, 0) <= 1 + (name in states)
        and name not in hidden
        and (among is None or name in among)
    ]
    options.sort(key=lambda option: (len(option[1]), len(option[1][-1]), option[0] not in states))
    for name, (rest, *middle, lead) in options[:4]:
        if any(not part.is_zero() for part in middle) or not case.shows(compare(ring.node(lead), "!=")):
            continue
        value = ring.factored_node(Quotient.of(-rest, lead))
        if middle:
            return _Branch(written, {name + _SQUARED: value}, _SQUARE_COST)
        return _Branch(written, {name: value}, len(factor.poly) + _FUNCTION_COST * bool(hidden))
    return _Branch(written, {}, len(factor.poly))
