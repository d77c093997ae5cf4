"""What is present spreads along the graph of a model, so that solutions leave the faces of the orthant."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, theorem
from symverify._language.tree import TRUE, ZERO, Node, add, compare, conj, substitute
from symverify._theorems.faces import Face, Trap
from symverify._theorems.propositions import Invariant, State
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.spectrum import reached
from symverify._theorems.structure.fluxes import shows
from symverify._theorems.structure.metzler import without_zeros

Supply = tuple[Node, State]  # a variable, and others of which any one makes it grow from zero


def with_positive(trap: Trap, present: Sequence[Node]) -> Trap:
    return Trap(tuple(Face(g, ">" if g in present and r == ">=" else r) for g, r in trap.faces))


@theorem(source="Smith, Monotone Dynamical Systems, 4.1")
def spreads(
    suppose: Hypotheses,
    flow: Flow,
    outer: Fact[Trapped],
    present: State,
    first: State,
    either: State,
    supplies: Sequence[Supply],
    invariant: Premise,
) -> Trapped:
    """A variable that is never negative is not zero at a time when its rate would be positive.

    So for a moment after the start all are positive that the first ones supply; and then they stay so.
    """
    known = suppose.fact("trapped", outer, Trapped)
    region, trap = known.region, known.trap
    named = [*present, *first, *either, *(y for x, sources in supplies for y in (x, *sources))]
    suppose("not negative", all(x in flow.state and trap.is_nonnegative(x) for x in named))
    suppose("at the start", conj(*(compare(x, ">") for x in first if not trap.is_positive(x))), on=region)
    positive = list(first)
    links: set[tuple[int, int]] = set()
    for x, sources in supplies:
        for given in [[*positive, y] for y in sources] or [positive]:
            on = conj(trap.formula, flow.defined, *(compare(y, ">") for y in given))
            rate, on = (substitute(part, {x.name: ZERO}) for part in (flow.lie(x), on))
            suppose("supplied", shows(suppose, without_zeros(rate), ">", on))
        links |= {(flow.state.index(x), flow.state.index(y)) for y in sources}
        positive += [] if sources and set(sources).isdisjoint(positive) else [x]
    suppose("some at the start", compare(add(*either), ">") if either else TRUE, on=region)
    for seeds in [[x, *positive] for x in either] or [positive]:
        found = reached(links, map(flow.state.index, seeds))
        suppose("all reached", found.issuperset(map(flow.state.index, present)))
    inner = with_positive(trap, present)
    suppose.fact("invariant", invariant, Invariant(flow, inner.formula))
    says = "What is present at the start supplies the rest, so that from then on"
    return suppose.so(Trapped(flow, region, inner), says, conj(*(compare(x, ">") for x in present)))
