"""The Poincaré-Bendixson theorem, for all values of the parameters at once."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from symverify._dynamics.context import Context, remembered, theorem
from symverify._dynamics.faces import closed, faces_of, inside
from symverify._dynamics.orbits.confinement import interior
from symverify._dynamics.orbits.conserved import determinant, trace
from symverify._dynamics.orbits.lienard import common_denominator, dissipative, self_excited
from symverify._dynamics.regions.boundedness import bounded
from symverify._dynamics.regions.invariance import stays_in
from symverify._dynamics.terms import Terms, degree, split_fraction, tidy
from symverify._dynamics.validated.charts import reversed_flow
from symverify._kernel.calculus.regions import inner
from symverify._kernel.logic.counting import at_least
from symverify._kernel.logic.formulas import some
from symverify._language.tree import TRUE, ZERO, Node, compare, conj, disj, negate, num, substitute
from symverify._results import Step


class Trap(NamedTuple):
    """Each solution from `region` stays in a compact part of it, around which the field is analytic."""

    region: Node
    convex: bool  # and bounded by straight lines
    step: Step


def traps(context: Context, region: Node, wanted: Node = TRUE) -> Iterator[Trap]:
    """Among the open quadrant and the closure of the region; only those whose equilibria satisfy `wanted`."""
    flow = context.flow
    quadrant = conj(*(compare(x, ">") for x in flow.state))
    faces, others = faces_of(region, flow)
    polygon = not others and all(face.is_affine(flow) and face.relation != "=" for face in faces)
    closure = inside(closed(faces))
    for candidate, convex, show in ((quadrant, True, _persistent), (closure, polygon, _closed)):
        there = conj(candidate, flow.rests)
        if not context.holds(flow.smooth, candidate):
            continue
        if (rests := context.prove(wanted, there, "At each equilibrium there:")) and (
            step := show(context, candidate)
        ):
            yield Trap(candidate, convex, theorem(step.by, step.says, *step.steps, rests, formula=candidate))


def _is_bounded(context: Context, region: Node) -> Step | None:
    own = context.flow == context.problem.flow
    return dissipative(context) or (bounded(context.problem, region, context.given) if own else None)


@remembered
def _closed(context: Context, region: Node) -> Step | None:
    if not all(face.g.total for face in faces_of(region, context.flow)[0]):
        return None
    kept = stays_in(context, region)
    finite = kept and _is_bounded(context, region)
    return (
        kept
        and finite
        and theorem("trapping region", "Solutions stay bounded in the closed set", kept, finite)
    )


@remembered
def _persistent(context: Context, quadrant: Node) -> Step | None:
    """No limit set of a bounded solution in the open quadrant reaches the axes.

    After a change of time, x' = x^i*F and y' = y^j*G on the closed quadrant. If, at each equilibrium on
    the axes, a missing coordinate grows, then no interior orbit tends to it. By the Butler-McGehee lemma
    a limit set that holds it holds an orbit on the axes that leads to it, and so another such equilibrium.
    The axes form a line, so this chain never closes, and it cannot go on in a compact set.
    """
    flow = context.flow
    (x, y), scale = flow.state, common_denominator(*flow.field)
    growths = [_growth(tidy(f * scale), name) for name, f in zip(flow.variables, flow.field, strict=True)]
    if growths[0] is None or growths[1] is None:
        return None
    first, second = growths[0], growths[1]
    side = next((s for s in (1, -1) if context.holds(compare(s * scale, ">"), quadrant)), None)
    regular = conj(context.smooth(first), context.smooth(second))
    if side is None or not context.holds(regular, conj(compare(x, ">="), compare(y, ">="))):
        return None

    def at(rate: Node, *point: Node) -> Node:
        return side * flow.at(rate, point)

    repels = conj(
        disj(compare(x, "<="), compare(at(first, x, ZERO), "!="), compare(at(second, x, ZERO), ">")),
        disj(compare(y, "<="), compare(at(second, ZERO, y), "!="), compare(at(first, ZERO, y), ">")),
        disj(*(compare(at(rate, ZERO, ZERO), ">") for rate in (first, second))),
    )
    edges = context.prove(repels, says="At each equilibrium on the axes, a missing coordinate grows:")
    finite = edges and _is_bounded(context, quadrant)
    says = "By the Butler-McGehee lemma, each solution keeps to a compact part of the set"
    return edges and finite and theorem("persistence", says, edges, finite)


def _growth(rate: Node, x: str) -> Node | None:
    """F, where the rate is x^i*F with i >= 1 as large as can be."""
    terms = Terms((), rate)
    try:
        powers = {base.name: (base, k) for base, k in terms.factors(terms.of(rate).top)}
    except ZeroDivisionError:
        return None
    return tidy(rate / powers[x][0] ** powers[x][1]) if x in powers else None


def sources(context: Context) -> Node:
    """The state, if it is an equilibrium, is a hyperbolic source."""
    return conj(compare(trace(context), ">"), compare(determinant(context), ">"))


def cycle_exists(context: Context, region: Node, kind: str = "any") -> Step | None:
    """The region holds a periodic orbit of that type, as one direction of time or the other shows."""
    if kind != "unstable limit" and (step := _attracting_cycle(context, region, kind)):
        return step
    if kind == "stable limit":
        return None
    mirrored = "stable limit" if kind == "unstable limit" else kind
    step = _attracting_cycle(context.on(reversed_flow(context.flow)), region, mirrored)
    return step and theorem(step.by, "With time reversed:", step)


def _attracting_cycle(context: Context, region: Node, kind: str) -> Step | None:
    """A limit set without equilibria is a periodic orbit, and a source lies in no other point's limit set.

    In a convex trap that orbit surrounds a source, and the solutions from near the source spiral towards
    a periodic orbit, which is isolated as the field is analytic. If it repels outwards, another lies beyond;
    a rational field has finitely many (Écalle, Ilyashenko), so with one source the last is stable.
    """
    flow = context.flow
    for trap in traps(context, region, sources(context)):
        part = interior(context, trap.region)
        if not (context.holds(region, part.formula) and (trap.convex or kind == "any")):
            continue
        steps = [trap.step, *part.steps, _holds_somewhere(context, conj(trap.region, negate(flow.rests)))]
        if kind == "stable limit":
            rational = all(
                degree(p, flow.variables) is not None for f in flow.field for p in split_fraction(f)
            )
            two = at_least(2, flow.variables, conj(trap.region, flow.rests))
            steps.append(context.prove(negate(two), says="The source is unique:") if rational else None)
        if kind != "any":
            steps.append(_holds_somewhere(context, inner(trap.region, flow.variables)))
        if all(steps):
            name = "periodic orbit" if kind == "any" else f"{kind} cycle"
            return theorem("Poincaré-Bendixson", f"There is a {name}.", *filter(None, steps))
    return self_excited(context) if kind == "any" and context.holds(region) else None


def _holds_somewhere(context: Context, formula: Node) -> Step | None:
    """For all the symbols, some state satisfies the formula; most often one of a few fixed states does."""
    names = context.flow.variables
    points = [dict(zip(names, map(num, pair), strict=True)) for pair in ((1, 1), (1, 2), (2, 3), (3, 7))]
    if context.holds(disj(*(substitute(formula, point) for point in points))):
        return Step("obligation")
    return context.prove(some(names, formula), says="The set is not empty:")
