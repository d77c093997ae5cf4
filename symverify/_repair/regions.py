"""One slip in a region, or in a Lyapunov or Dulac function."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from symverify._derive.algebra import factors, size
from symverify._kernel.calculus.derivatives import formal
from symverify._language.text import to_text
from symverify._language.tree import INEQUALITIES, TRUE, Node, compare, conj, conjuncts, num
from symverify._repair.case import Candidate, RefutedClaim
from symverify._repair.sample import Probe, gap
from symverify._repair.slips import is_empty, slips

_MOST_SLIPS = 400
_SAMPLES = 40
_NEWTON_STEPS = 6


def slipped_region(case: RefutedClaim) -> Iterator[Candidate]:
    """After which no sampled point of the changed side has the field pointing outwards."""
    sides = conjuncts(case.body["region"])
    samples = case.samples(_SAMPLES, case.problem.flow.domain, case.states)
    options = [
        (slip, index)
        for index, side in enumerate(sides)
        if side.op in INEQUALITIES and (size(side) > 3 or all(arg.free for arg in side.args))
        for slip in slips(side, case.vocabulary(case.body["region"]))
        if slip.path
    ]
    found = []
    for slip, index in sorted(options, key=lambda option: option[0].cost)[:_MOST_SLIPS]:
        side, others = slip.apply(sides[index]), conj(*sides[:index], *sides[index + 1 :])
        if (
            not is_empty(side)
            and len(factors(gap(side))) <= len(factors(gap(sides[index])))  # `y <= b*y` is no bound on y
            and (rate := _inflow(case, side, others, case.refuting() + samples)) is not None
        ):
            found.append((slip.cost + rate, slip.change, conj(*sides[:index], side, *sides[index + 1 :])))
    for _, change, region in sorted(found, key=lambda option: option[0]):
        yield Candidate({"region": to_text(region)}, change)


def _inflow(case: RefutedClaim, side: Node, others: Node, samples: list[Probe]) -> float | None:
    """How far the field is from tangent, from 0 to 1; None if it points out, or the side is empty."""
    flow = case.problem.flow
    height = case.lower(gap(side)) * (1 if side.op[0] == ">" else -1)
    moving = [x for x in case.states if x in height.free]
    rate = flow.change(height)
    if case.discrete and any(s.truth(conj(side, others, compare(height + rate, "<"))) for s in samples):
        return None
    shares = []
    for index, sample in enumerate(samples if moving else ()):
        x = moving[index % len(moving)]
        if (there := _on_side(case, sample, height, x)) and there.truth(conj(flow.domain, others)):
            shares.append(there.number(rate) / (there.magnitude(rate) or 1))
            if shares[-1] < -1e-7:
                return None
    return min(shares) if len(shares) > 2 else None


def _on_side(case: RefutedClaim, sample: Probe, height: Node, x: str) -> Probe | None:
    """Newton's method along one coordinate."""
    for _ in range(_NEWTON_STEPS):
        if (
            x not in sample.point
            or not sample.sign(slope := formal(height, x))
            or sample.sign(height) is None
        ):
            return None
        if abs(sample.number(height)) <= 1e-10 * sample.magnitude(height):
            return sample
        value = sample.number(sample.point[x]) - sample.number(height) / sample.number(slope)
        if not abs(value) < 1e9:
            return None
        sample = Probe({**sample.point, x: num(Fraction(value))}, case.lower)
    return None


def slipped_function(case: RefutedClaim) -> Iterator[Candidate]:
    """After which the function passes its test at all the samples."""
    printed = case.body["function"]
    given = conj(case.problem.flow.domain, case.lower(case.body.get("in", TRUE)))
    samples = case.samples(_SAMPLES, given, case.states)
    for slip in slips(printed, case.vocabulary(printed), case.states)[:_MOST_SLIPS]:
        tests = _tests(case, case.lower(new := slip.apply(printed)))
        if any(all(sample.truth(test) for sample in samples) for test in tests) and not is_empty(new):
            yield Candidate({"function": to_text(new)}, slip.change)


def _tests(case: RefutedClaim, function: Node) -> list[Node]:
    """Formulas of which one has to hold throughout."""
    if case.claim.kind == "dulac":
        divergence = case.problem.flow.divergence(function)
        return [compare(divergence, "<"), compare(divergence, ">")]
    falls = compare(case.problem.flow.change(function), "<=")
    if not isinstance(at := case.body["at"], tuple):
        return [falls]
    lowest = case.problem.flow.at(function, tuple(map(case.lower, at)))
    return [conj(compare(function, ">", lowest), falls)]
