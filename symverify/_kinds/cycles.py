"""`cycles`: how many periodic orbits of a type lie in a region."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain, islice, product

from symverify._document.claims import Count
from symverify._dynamics.context import Context, theorem
from symverify._dynamics.local.centres import centre_rules
from symverify._dynamics.local.hopf import hopf_cycle_rules
from symverify._dynamics.local.linear_flows import constant_jacobian
from symverify._dynamics.orbits.acyclic import acyclic
from symverify._dynamics.orbits.annuli import one_cycle_around
from symverify._dynamics.orbits.confinement import confining_plane, interior
from symverify._dynamics.orbits.conserved import determinant, first_integral, trace
from symverify._dynamics.orbits.lienard import at_most_one_cycle, one_symmetric_cycle
from symverify._dynamics.orbits.periodic import cycle_exists, sources
from symverify._dynamics.orbits.radial import circles
from symverify._dynamics.spectrum import Spectrum
from symverify._dynamics.validated.enclosed_cycles import cycle_range, enclosed_cycles, guessed_cycles
from symverify._kernel.algebra.constants import approximate
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.counting import counted
from symverify._kernel.logic.formulas import some, untrue
from symverify._kernel.verdicts.rules import Rule, Statement
from symverify._kinds.cases import Sample, Samples, edges, fixing, may_apply, restricted, sides
from symverify._language.tree import FALSE, TRUE, ZERO, Node, compare, conj, negate, num
from symverify._problem import Problem, pinned
from symverify._results import Step
from symverify._search.rest_points import equilibria, off_the_axes

_UNDECIDED = "no theorem bounds the number of cycles as claimed, and no enclosed cycle contradicts it"
_MOST_CENTRES = 4


def statement(problem: Problem) -> Statement:
    return Statement(_rules(problem), undecided=_UNDECIDED)


@dataclass(frozen=True)
class Census:
    """The claim, on the flow of least dimension that has the same cycles."""

    context: Context
    region: Node
    kind: str
    count: Count
    steps: tuple[Step, ...] = ()
    none_is_stable: bool = False  # that was the type asked for, but the cycles lie on a plane that repels

    @staticmethod
    def of(problem: Problem) -> Census:
        body = problem.body
        census = Census(
            Context(problem, problem.flow), problem.region(), body.get("type", "any"), body["count"]
        )
        while len(census.context.flow.variables) > 2:
            plane = confining_plane(census.context, census.region)
            if plane is None or not (plane.attracting or plane.repelling or census.kind == "any"):
                break
            if plane.repelling and census.kind == "stable limit":
                return replace(census, steps=(*census.steps, plane.step), none_is_stable=True)
            if plane.repelling and census.kind == "unstable limit":
                census = replace(census, kind="limit")
            steps = (*census.steps, plane.step)
            census = replace(census, context=plane.context, region=plane.region, steps=steps)
        return census

    @property
    def is_planar(self) -> bool:
        return len(self.context.flow.variables) == 2

    def verdict(self, low: int, high: int | None) -> bool | None:
        """The claim's truth if the number lies in that range; a `high` of None allows infinitely many."""
        top = max([low, *self.count.allowed, self.count.at_least or 0]) + 1 if high is None else high
        answers = {self.count.admits(number) for number in range(low, top + 1)}
        return answers.pop() if len(answers) == 1 else None

    def rule(self, holds: bool, *steps: Step, when: Node = TRUE) -> Rule:
        return Rule(holds, conj(self.context.given, when), steps[-1].by, steps=(*self.steps, *steps))


def _rules(problem: Problem) -> Iterator[Rule]:
    census = Census.of(problem)
    if (trivial := census.verdict(0, None)) is not None:
        yield Rule(trivial, TRUE, "any number", "The count allows every number.")
        return
    if census.none_is_stable:
        step = theorem("invariant plane", "The plane repels, so no periodic orbit in it is stable.")
        yield census.rule(census.count.admits(0), step)
        return
    yield from _by_linearity(census)
    yield from _by_symmetry(census)
    if not problem.symbols:
        yield from _at_one_value(census, (True, False))
        yield from _by_centres(census)
        return
    samples, for_all = Samples(problem), problem.claim.quantifier == "all"
    yield from _at_samples(samples.witness())
    yield from _on_sides(census) if for_all else ()
    for hint in _promising(census):
        yield from _at_samples(samples.take(3, hint))
    yield from () if for_all else _on_sides(census)
    yield from _by_cases(census)
    yield from _by_centres(census)
    yield from _at_samples(samples.irrational)
    for nearby in _near_hopf_points(problem):
        yield from _at_samples(samples.take(1, nearby))


def _by_cases(census: Census) -> Iterator[Rule]:
    """The ends of the symbols' ranges apart; or by whether an inner equilibrium exists, or is a source."""
    context, problem = census.context, census.context.problem
    for values in (ends := edges(problem)):
        edge = Census.of(fixing(problem, values))
        for holds in dict.fromkeys(holds for _, holds in sides(problem)):
            yield from restricted(_by_theorems(edge, holds), pinned(values))
    if ends:
        yield from _on_sides(census, conj(*(negate(pinned(values)) for values in ends)))
    inside = inner(census.region, context.flow.variables)
    for point in islice(chain(off_the_axes(context), equilibria(context)), 1):
        case = context.flow.holds_at(conj(inside, sources(context) if census.is_planar else TRUE), point)
        if context.possible(case) and context.possible(untrue(case)):
            yield from _on_sides(census, case)
            yield from _on_sides(census, untrue(case))


def _near_hopf_points(problem: Problem) -> Iterator[Node]:
    """Values of the symbols at which a small cycle may have been born."""
    wanted = problem.body.get("type", "any")
    for bifurcates, stable, _ in islice(hopf_cycle_rules(problem), 2):
        if wanted != ("unstable limit" if stable else "stable limit"):
            for point in problem.samples(1, bifurcates):
                values = {name: approximate(point[name]).limit_denominator(1000) for name in problem.symbols}
                for name, side in product(problem.symbols[:3], (1, -1)):
                    moved = values | {name: values[name] + side * (abs(values[name]) or Fraction(1)) / 50}
                    yield pinned({symbol: num(value) for symbol, value in moved.items()})


def _promising(census: Census) -> list[Node]:
    """Conditions on a state under which cycles tend to come or go."""
    context = census.context
    flow = context.flow
    rests = conj(inner(census.region, flow.variables), flow.rests)
    if not census.is_planar:
        return [TRUE, conj(rests, Spectrum(flow.jacobian).some_right)][: 2 if len(flow.variables) == 3 else 1]
    return [conj(rests, sources(context)), TRUE, conj(rests, compare(trace(context), "<="))]


def _on_sides(census: Census, case: Node = TRUE) -> Iterator[Rule]:
    for given, holds in sides(census.context.problem):
        if may_apply(census.context.problem, conj(given, case)):
            yield from _by_theorems(
                replace(census, context=census.context.assuming(conj(given, case))), holds
            )


def _at_samples(samples: Iterable[Sample]) -> Iterator[Rule]:
    for problem, here, decisive in samples:
        yield from restricted(_at_one_value(Census.of(problem), (decisive,)), here)


def _at_one_value(census: Census, useful: tuple[bool, ...]) -> Iterator[Rule]:
    """A simulation says which truth value to go for."""
    context = census.context
    guesses = guessed_cycles(context, census.region, census.kind)
    likely = census.count.admits(len(guesses))
    if likely not in useful and (guesses or not census.is_planar):
        return
    found = enclosed_cycles(context, census.region, census.kind, guesses)
    if found and (holds := census.verdict(len(found), None)) is not None:
        yield census.rule(holds, *found)
        return
    yield from _by_first_integral(census)
    for holds in (likely, not likely)[: len(useful) if likely in useful else 0]:
        yield from _by_theorems(census, holds, found)
    if census.is_planar and likely in useful and (bounds := cycle_range(context, census.region, census.kind)):
        low, high, steps = bounds
        if (holds := census.verdict(low, high)) is not None:
            yield census.rule(holds, *steps)


def _by_linearity(census: Census) -> Iterator[Rule]:
    """A periodic solution is an equilibrium plus an oscillation, which may be scaled at will."""
    context, flow = census.context, census.context.flow
    if (matrix := constant_jacobian(flow)) is None or not context.holds(flow.smooth):
        return
    none = theorem("linear flow", "Periodic orbits need imaginary eigenvalues, and none is isolated.")
    turns = Spectrum(matrix).imaginary if census.kind == "any" else FALSE
    yield census.rule(census.count.admits(0), none, when=negate(turns))
    centre = some(flow.variables, conj(inner(census.region, flow.variables), flow.rests))
    many = theorem("linear flow", "Imaginary eigenvalues give infinitely many small periodic orbits.")
    if turns is not FALSE:
        yield census.rule(census.count.at_least is not None, many, when=conj(turns, centre))


def _by_symmetry(census: Census) -> Iterator[Rule]:
    found = circles(census.context, census.region) if census.is_planar else None
    if found and (orbit := found.of_type(census.kind)):
        when = counted(census.count.allowed, census.count.at_least, [found.s], orbit)
        yield replace(census.rule(True, found.step, when=when), exact=True)


def _by_first_integral(census: Census) -> Iterator[Rule]:
    """Each periodic orbit lies in a band of them, and a non-degenerate extremum of H is a centre."""
    context, flow = census.context, census.context.flow
    if not census.is_planar:
        return
    part = interior(context, census.region)
    is_open = all(face.is_open for face in part.faces)
    if not (is_open and (step := first_integral(context, part.hull))):
        return
    if census.kind != "any":
        none = theorem("first integral", "No periodic orbit is isolated.", *part.steps, step)
        yield census.rule(census.count.admits(0), none)
        return
    centre = conj(inner(part.formula, flow.variables), flow.rests, compare(determinant(context), ">"))
    many = theorem("first integral", "A centre is surrounded by infinitely many periodic orbits.", step)
    yield census.rule(census.count.at_least is not None, many, when=some(flow.variables, centre))


def _by_centres(census: Census) -> Iterator[Rule]:
    """Those without a known first integral, such as the centres of a reversible flow."""
    context, problem, flow = census.context, census.context.problem, census.context.flow
    if not (census.is_planar and census.kind == "any" and flow == problem.flow):
        return
    for point in islice(dict.fromkeys(((ZERO, ZERO), *equilibria(context))), _MOST_CENTRES):
        there = flow.holds_at(conj(inner(census.region, flow.variables), flow.rests), point)
        for rule in centre_rules(problem, point, there) if may_apply(problem, there) else ():
            if rule.holds:
                many = theorem(
                    "centre", f"{rule.says} So there are infinitely many periodic orbits.", *rule.steps
                )
                yield census.rule(census.count.at_least is not None, many, when=conj(there, rule.when))


def _by_theorems(census: Census, holds: bool, enclosed: list[Step] | None = None) -> Iterator[Rule]:
    """Only those theorems are tried that could give the claim that truth value."""
    context, region, kind = census.context, census.region, census.kind
    if enclosed is None:
        yield from _by_first_integral(census)
    if census.verdict(0, 0) == holds and not enclosed and (step := acyclic(context, region)):
        yield census.rule(holds, step)
        return
    if not census.is_planar:
        return
    typed = census.verdict(0, 0) == holds and kind in ("stable limit", "unstable limit") and not enclosed
    if typed and (step := _at_most_one(census, [kind != "stable limit"])):
        yield census.rule(holds, step)
        return
    if census.verdict(1, 1) == holds:
        yield from _by_one_cycle(census, holds, enclosed or [])


def _at_most_one(census: Census, stabilities: list[bool]) -> Step | None:
    """And it is isolated, with one of these stabilities."""
    attempts = product((at_most_one_cycle, one_symmetric_cycle, one_cycle_around), stabilities)
    return next(
        filter(None, (show(census.context, census.region, stable) for show, stable in attempts)), None
    )


def _by_one_cycle(census: Census, holds: bool, steps: list[Step]) -> Iterator[Rule]:
    context, region, kind = census.context, census.region, census.kind
    needs_one, needs_no_more = census.verdict(0, 1) != holds, census.verdict(1, None) != holds
    unique = None
    if needs_no_more:
        stabilities = [
            stable for stable in (True, False) if not kind.startswith("unstable" if stable else "stable")
        ]
        unique = _at_most_one(census, stabilities)
        if unique is None:
            return
    if needs_one and not steps:
        exists = cycle_exists(context, region, "any" if unique else kind)
        if exists is None:
            return
        steps = [exists]
    yield census.rule(holds, *steps, *filter(None, [unique]))
