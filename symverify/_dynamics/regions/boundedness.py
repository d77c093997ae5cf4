"""Bounded solutions: one group of variables after another, by functions that fall wherever they are large."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, combinations, islice

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.orbits.lienard import dissipative
from symverify._dynamics.regions.growth import Sizes, negative_far_out, sign_on
from symverify._dynamics.regions.lasalle import falling_functions
from symverify._dynamics.regions.traps import Trap, inner_trap, trap_of
from symverify._dynamics.terms import degree, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import defined
from symverify._language.text import to_text
from symverify._language.tree import TRUE, ZERO, Node, compare, conj
from symverify._problem import Problem
from symverify._provers.effort import Effort
from symverify._results import Step
from symverify._search.bounding_functions import bounding_functions
from symverify._search.rest_points import equilibria, turning_levels

Progress = tuple[Sizes, Step]

_MOST_FUNCTIONS = 30


def bounded(problem: Problem, region: Node, given: Node = TRUE) -> Step | None:
    """Every solution that starts in the region is bounded in forward time."""
    return starts_bounded(Context(problem, problem.flow, given), region)


def starts_bounded(context: Context, region: Node) -> Step | None:
    trap = trap_of(context, region)
    step = bounded_in(context, trap)
    if step is None and len(context.flow.variables) == 2 and (step := dissipative(context)):
        return step
    if step is None:
        trap = inner_trap(context, region)
        step = bounded_in(context, trap) or _by_lyapunov_function(context, trap)
    return step and theorem(step.by, step.says, *trap.steps, *step.steps)


@remembered
def bounded_in(context: Context, trap: Trap) -> Step | None:
    """Every solution that stays in the trap is bounded."""
    sizes, steps = Sizes(trap), []
    while unbounded := [x for x in context.flow.state if x not in sizes.bounded]:
        found = next(_progress(context, sizes, unbounded), None)
        if found is None:
            return None
        sizes = found[0]
        steps.append(found[1])
    return theorem("differential inequality", "Each variable is bounded in turn.", *steps)


def _progress(context: Context, sizes: Sizes, unbounded: list[Node]) -> Iterator[Progress]:
    trap = sizes.trap
    for x in unbounded:
        for g in _fences(context, trap, x):
            if negative_far_out(context, sizes, g + 1, [x]):
                step = theorem("invariance", f"{x.name} is bounded because", formula=compare(g, ">="))
                yield replace(sizes, bounded=sizes.bounded | {x}), step
    for x in unbounded:
        yield from _falls_far_out(context, sizes, x if trap.is_nonnegative(x) else x**2)
    yield from _stays_positive(context, sizes)
    hint = context.hint("lyapunov")
    guesses = islice(bounding_functions(context, trap, unbounded), _MOST_FUNCTIONS)
    for function in chain([hint] if hint else [], guesses):
        yield from _falls_far_out(context, sizes, function)
    for x in unbounded:
        for side in _open_sides(context, trap, x):
            yield from _returns_beyond_a_level(context, sizes, x, side)


def _fences(context: Context, trap: Trap, x: Node) -> Iterator[Node]:
    """Functions of x that are not negative in the trap; a product stands for a face on either side."""
    faces = [face for face in trap.faces if face.relation != "!=" and x.name in face.g.free]
    sides = [side * face.g for face in faces for side in (1, -1)[: 1 + (face.relation == "=")]]
    yield from (g for g in sides if g is not x)
    flat = [g for g in sides if degree(g, context.flow.variables) == 1]
    yield from (g * h for g, h in combinations(flat, 2) if not trap.is_nonnegative(x))


def _falls_far_out(context: Context, sizes: Sizes, function: Node) -> Iterator[Progress]:
    """A polynomial that tends to infinity with its variables, and does not rise far out, is bounded."""
    context.problem.prover.check_time()
    growing = [x for x in context.flow.state if x.name in function.free and x not in sizes.bounded]
    if not growing or degree(function, context.flow.variables) is None:
        return
    rate = context.lie(function)
    falls = negative_far_out(context, sizes, rate, growing) or (
        len(growing) > 1 and context.holds(compare(rate, "<="), conj(sizes.trap.formula, context.defined))
    )
    if (
        falls
        and context.holds(defined(function))
        and negative_far_out(context, sizes, -function, growing, unboundedly=True)
    ):
        says = f"{to_text(function)} is bounded: where it is large, the dominant terms give"
        step = theorem("differential inequality", says, formula=compare(tidy(rate), "<="))
        yield replace(sizes, bounded=sizes.bounded.union(growing)), step


def _stays_positive(context: Context, sizes: Sizes) -> Iterator[Progress]:
    for x, rate in zip(context.flow.state, context.flow.field, strict=True):
        wanted = sizes.trap.is_positive(x) and x not in sizes.persistent
        if wanted and negative_far_out(context, sizes, -rate, [x], small=True):
            says = f"{x.name} stays away from 0: where it is small, the dominant terms give"
            step = theorem("differential inequality", says, formula=compare(rate, ">="))
            yield replace(sizes, persistent=sizes.persistent | {x}), step


def _open_sides(context: Context, trap: Trap, x: Node) -> list[int]:
    """1 if the trap bounds x from below, so that it can only run off upwards; -1 if from above."""
    slopes = (
        tidy(formal(face.g, x.name))
        for face in trap.faces
        if face.relation != "!="
        and face.g.free.intersection(context.flow.variables) == {x.name}
        and face.is_affine(context.flow)
    )
    return list(dict.fromkeys(filter(None, (sign_on(context, slope, strictly=True) for slope in slopes))))


def _returns_beyond_a_level(context: Context, sizes: Sizes, x: Node, side: int) -> Iterator[Progress]:
    rate = context.lie(x)
    beyond, back, word = (">=", "<=", "rise above") if side > 0 else ("<=", ">=", "fall below")
    for level in dict.fromkeys((*turning_levels(context, x), *([ZERO] if side < 0 else []))):
        there = conj(sizes.trap.formula, context.defined, compare(x, beyond, level))
        if context.holds(defined(level)):
            says = f"{x.name} does not {word} {to_text(level)}:"
            if step := context.prove(compare(rate, back), there, says, Effort.GLANCE):
                yield replace(sizes, bounded=sizes.bounded | {x}), step


def _by_lyapunov_function(context: Context, trap: Trap) -> Step | None:
    inner = (p for p in equilibria(context) if context.holds(context.flow.holds_at(trap.formula, p)))
    for point in islice(inner, 2):
        for found in falling_functions(context, point, trap, Effort.GLANCE):
            if found.is_proper:
                return theorem("Lyapunov function", "Its sublevel sets are compact.", found.step)
    return None
