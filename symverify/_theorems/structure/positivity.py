"""What is present spreads along the graph of a model, so that solutions leave the faces of the orthant."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact, Hypotheses, Premise, theorem
from symverify._language.tree import ONE, ZERO, Node, add, compare, conj, substitute
from symverify._theorems.faces import Face, Trap
from symverify._theorems.propositions import Invariant, State
from symverify._theorems.regions.invariance import Trapped
from symverify._theorems.structure.fluxes import shows
from symverify._theorems.structure.metzler import without_zeros


def with_positive(trap: Trap, present: Sequence[Node]) -> Trap:
    return Trap(tuple(Face(g, ">" if g in present and r == ">=" else r) for g, r in trap.faces))


@theorem(source="Smith, Monotone Dynamical Systems, 4.1")
def spreads(
    suppose: Hypotheses,
    flow: Flow,
    outer: Fact[Trapped],
    present: State,
    first: State,
    spreading: Sequence[tuple[Node, State]],
    invariant: Premise,
) -> Trapped:
    """A variable that is never negative is not zero at a time when its rate would be positive.

    So for a moment after the start, the first ones and any positive seed make one after another positive;
    and then they stay so. A seed has only to reach an earlier one.
    """
    known = suppose.fact("trapped", outer, Trapped)
    region, trap = known.region, known.trap
    named, seeds = [*present, *first, *(x for _, order in spreading for x in order)], list[Node]()
    suppose("not negative", all(x in flow.state and trap.is_nonnegative(x) for x in named))
    suppose("at the start", conj(*(compare(x, ">") for x in first if not trap.is_positive(x))), on=region)
    for seed, order in spreading:
        positive = [seed, *first]
        for x in order:
            on = conj(trap.formula, flow.defined, *(compare(y, ">") for y in positive if y is not ONE))
            rate, on = (substitute(part, {x.name: ZERO}) for part in (flow.lie(x), on))
            suppose("supplied", x not in positive and shows(suppose, without_zeros(rate), ">", on))
            positive.append(x)
        suppose("all reached", set(present) <= set(positive) or not set(seeds).isdisjoint(positive))
        seeds.append(seed)
    suppose(
        "a seed", set(seeds) <= {ONE, *flow.state} and (ONE in seeds or compare(add(*seeds), ">")), on=region
    )
    inner = with_positive(trap, present)
    suppose.fact("invariant", invariant, Invariant(flow, inner.formula))
    says = "What is present at the start supplies the rest, so that from then on"
    return suppose.so(Trapped(flow, region, inner), says, conj(*(compare(x, ">") for x in present)))
