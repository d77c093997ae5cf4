"""A flow, with the case of the parameters in which a theorem is applied to it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

from symverify._kernel.calculus.derivatives import continuous, formal, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.formulas import defined, untrue
from symverify._kernel.verdicts.judge import Point
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import (
    FALSE,
    TRUE,
    Node,
    add,
    compare,
    conj,
    conjuncts,
    fresh,
    negate,
    substitute,
    sym,
)
from symverify._problem import Problem, pinned
from symverify._provers.effort import Effort
from symverify._results import Step

P = ParamSpec("P")
T = TypeVar("T")
_SAMPLES_TRIED, _BOUNDS_TRIED = 4, 2


@dataclass(frozen=True)
class Context:
    """Everything proved here holds for all admitted symbols that satisfy `given`."""

    problem: Problem
    flow: Flow
    given: Node = TRUE

    def prove(
        self, goal: Node, where: Node = TRUE, says: str = "", effort: Effort = Effort.NORMAL
    ) -> Step | None:
        if goal is TRUE or set(conjuncts(goal)) <= set(conjuncts(where)):
            return Step("obligation", says)
        return self.problem.prove(goal, conj(self.given, where), says, effort)

    def holds(self, goal: Node, where: Node = TRUE) -> bool:
        """As `prove`, for side conditions that are easy when they are true."""
        return self.prove(goal, where, effort=Effort.GLANCE) is not None

    def possible(self, formula: Node) -> bool:
        """True only if it surely is, for some of the symbols."""
        return bool(self._glance(formula))

    def _glance(self, formula: Node) -> bool | None:
        return self.problem.prover.possible(conj(self.problem.admitted, self.given, formula), Effort.GLANCE)

    def witnessed(self, formula: Node) -> Node | None:
        """The formula, perhaps at one value of the symbols, if a point where it is true is quickly found."""
        anywhere = self._glance(formula)
        if anywhere is not None:
            return formula if anywhere else None
        symbols = self.problem.symbols
        for point in self.samples[:2] if symbols else ():
            if self.possible(there := conj(pinned({name: point[name] for name in symbols}), formula)):
                return there
        return None

    @property
    def samples(self) -> list[Point]:
        return _samples(self)

    def assuming(self, condition: Node) -> Context:
        return replace(self, given=conj(self.given, condition))

    def on(self, flow: Flow) -> Context:
        return replace(self, flow=flow)

    def on_plane(self, values: Mapping[str, Node], region: Node = TRUE) -> Context:
        """Within an invariant plane. In the region, solutions still end where a dropped rate is undefined."""
        flow = self.flow.fixing(values)
        rates = dict(zip(flow.variables, flow.field, strict=True))
        dropped = [rates.pop(x) for x in values]
        first, *others = rates.values()
        known = conj(substitute(region, values), defined(*rates.values()))
        holes = (0 * f for f in dropped if not self.holds(defined(f), known))
        return self.on(Flow(tuple(rates), (add(first, *holes), *others), flow.domain))

    @cached_property
    def solved(self) -> dict[str, Node]:
        """The symbols that an assumption sets equal to something."""
        values: dict[str, Node] = {}
        for part in conjuncts(conj(self.problem.admitted, self.given)):
            if part.op == "=":
                left, right = (substitute(side, values) for side in part.args)
                if left.op == "sym" and left.name not in right.free:
                    values = {name: substitute(v, {left.name: right}) for name, v in values.items()}
                    values[left.name] = right
        return values

    @cached_property
    def defined(self) -> Node:
        return defined(*self.flow.field)

    @cached_property
    def continuous(self) -> Node:
        return conj(*(continuous(f, self.flow.variables) for f in self.flow.field))

    def smooth(self, function: Node) -> Node:
        return smooth(function, self.flow.variables)

    def hint(self, key: str) -> Node | None:
        """The user's function, unless it has a variable that this flow lacks."""
        written = self.problem.body.get("hint", {}).get(key)
        function = written and self.problem.lower(written)
        lacking = set(self.problem.flow.variables) - set(self.flow.variables)
        return function if function and lacking.isdisjoint(function.free) else None

    def moves(self, node: Node) -> bool:
        return not node.free.isdisjoint(self.flow.variables)

    def lie(self, function: Node) -> Node:
        """The derivative along solutions, wherever the function is smooth."""
        rates = zip(self.flow.variables, self.flow.field, strict=True)
        return add(*(formal(function, x) * f for x, f in rates if x in function.free))


def remembered(function: Callable[Concatenate[Context, P], T]) -> Callable[Concatenate[Context, P], T]:
    """Keeps the results for as long as the problem lives."""
    memories: WeakKeyDictionary[Problem, dict[Any, T]] = WeakKeyDictionary()

    @wraps(function)
    def recall(context: Context, /, *args: P.args, **options: P.kwargs) -> T:
        memory = memories.setdefault(context.problem, {})
        key = (context.flow, context.given, args, *options.items())
        if key not in memory:
            memory[key] = function(context, *args, **options)
        return memory[key]

    return recall


@remembered
def _samples(context: Context) -> list[Point]:
    return context.problem.samples(6, context.given)


def inhabited(problem: Problem, region: Node) -> Node:
    """For `Statement.within`: FALSE if the region is always empty, so that nothing is claimed."""
    starts = conj(problem.admitted, region, defined(*problem.flow.field))
    return FALSE if problem.prover.possible(starts, Effort.GLANCE) is False else TRUE


def theorem(by: str, says: str, *steps: Step, formula: Node | None = None) -> Step:
    """A cited theorem with its discharged hypotheses; those that were evident are left out."""
    shown = (step for step in steps if step.formula is not None or step.by != "obligation")
    return Step(by, says, formula, tuple(dict.fromkeys(shown)), trusted=True)


def _cases(problem: Problem, holds: bool, excluded: Node) -> Iterator[Node]:
    """The sets of symbol values on which showing that the claim is `holds` would help, largest first."""
    claim = problem.claim
    if claim.iff is None:
        wanted, decisive = TRUE, TRUE if holds == (claim.quantifier == "some") else FALSE
    else:
        iff = problem.lower(claim.iff)
        wanted, decisive = (iff, negate(iff)) if holds else (negate(iff), iff)
    if decisive is not FALSE and claim.witness:
        yield pinned({name: problem.lower(value) for name, value in claim.witness.items()})
    yield wanted
    # Where `decisive` is true, one value of the symbols settles the claim.
    if decisive is not FALSE and problem.symbols:
        for point in problem.samples(_SAMPLES_TRIED, conj(decisive, untrue(excluded))):
            yield pinned({name: point[name] for name in problem.symbols})
        # A claim most often fails where an assumption has <= for <.
        bounds = [part for part in conjuncts(conj(problem.admitted, decisive)) if part.op in ("<=", ">=")]
        for bound in () if holds else bounds[:_BOUNDS_TRIED]:
            edge = compare(bound.args[0], "=", bound.args[1])
            for point in problem.samples(1, conj(decisive, untrue(excluded), edge)):
                yield pinned({name: point[name] for name in problem.symbols})


def by_cases(
    problem: Problem, holds: bool, show: Callable[[Node], Step | None], excluded: Node = FALSE
) -> Iterator[Rule]:
    """Rules from a theorem that is applied to one case of the symbols at a time.

    `excluded` is true only where the opposite is known, so that no sample is spent there.
    """
    tried = set()
    for given in _cases(problem, holds, excluded):
        if given in tried:
            continue
        tried.add(given)
        if step := show(given):
            yield Rule(holds, given, step.by, steps=(step,))


def about_the_point(problem: Problem) -> tuple[Context, tuple[Node, ...], Callable[[Rule], Rule]]:
    """The claim's equilibrium, apart from the running state; and how to restate a rule for the claim."""
    place, flow = problem.place, problem.flow
    if not place.selects:
        context, rests = Context(problem, flow), problem.is_equilibrium(place.point)
        # A needless assumption slows every later proof.
        return context if context.holds(rests) else context.assuming(rests), place.point, lambda rule: rule
    taken = {*problem.claim.scope.symbols, *flow.variables}
    point = []
    for x in flow.variables:
        point.append(sym(fresh(f"{x}_e", taken) if f"{x}_e" in taken else f"{x}_e"))
        taken.add(point[-1].name)
    back = {coordinate.name: x for coordinate, x in zip(point, flow.state, strict=True)}
    context = Context(problem, flow, flow.at(place.within, point))
    return context, tuple(point), lambda rule: replace(rule, when=substitute(rule.when, back))
