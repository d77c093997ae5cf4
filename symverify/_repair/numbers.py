"""Repairs of a printed number, a critical value and a reproduction number."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from symverify._derive.algebra import roots
from symverify._derive.notation import point_text
from symverify._derive.solving import boundaries, put, solve
from symverify._document.claims import Printed
from symverify._guesses.simulation import FAILURES, compiled, critical_points, rates_of, simulate
from symverify._kernel.algebra.constants import Undefined, Unsettled, approximate
from symverify._kernel.analysis.zeros import zeros
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.enclosures.balls import fraction
from symverify._kernel.logic.matrices import determinant
from symverify._language.text import to_text
from symverify._language.tree import Node, num, sym
from symverify._repair.boundaries import gaps, places, spectral
from symverify._repair.case import Candidate, RefutedClaim
from symverify._repair.mending import Mender
from symverify._theorems.propositions import Bifurcation
from symverify._theorems.unfoldings.coefficients import tests_of

_SIMULATION_STEPS = 40_000


def like(printed: Printed, value: Fraction) -> str:
    """The value, rounded to as many digits and written in the same way."""
    mantissa, _, exponent = printed.text.lower().partition("e")
    separator = "," if "," in mantissa else "."
    decimals = len(mantissa.partition(separator)[2].strip("{}")) if printed.unit else 4
    if exponent and value:
        return f"{float(value):.{decimals}e}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")
    while value and not round(value * 10**decimals):
        decimals += 1
    digits = str(abs(round(value * 10**decimals))).rjust(decimals + 1, "0")
    whole, part = digits[: len(digits) - decimals], digits[len(digits) - decimals :]
    return "-" * (value < 0) + whole + (separator + part) * bool(part)


def printed_value(case: RefutedClaim) -> Iterator[Candidate]:
    for sample in case.refuting()[:1]:
        if (ball := sample.ball(case.body["of"])).is_finite():
            value = fraction(ball) if sample.sign(case.body["of"]) else Fraction(0)
            yield Candidate({"printed": like(case.body["printed"], value)}, "replacement")


def printed_extreme(case: RefutedClaim) -> Iterator[Candidate]:
    body = case.body
    if "printed" not in body or case.problem.symbols:
        return
    try:
        until, *start = (float(approximate(case.lower(node))) for node in (body["until"], *body["start"]))
        measured = compiled([case.lower(body["of"])], case.states)
        values = []
        for moment in simulate(rates_of(case.problem.flow), start, _SIMULATION_STEPS, 1e-13):
            if moment.time > until:
                break
            values += measured(moment.state)
        low, high = min(values), max(values)
    except (*FAILURES, Undefined, Unsettled):
        return
    value = Fraction({"min": low, "max": high, "range": high - low}[body["measure"]])
    for step in (0, 1, -1):
        yield Candidate(
            {"printed": like(body["printed"], value + step * body["printed"].unit)}, "replacement"
        )


def critical_value(case: RefutedClaim) -> Iterator[Candidate]:
    """Where an eigenvalue can reach the imaginary axis, nearest to the printed value first."""
    body, vary = case.body, case.body["vary"]
    if not body.keys() & {"critical", "near"} or len(case.claim.each("vary")) > 1:
        return
    values: list[Node] = []
    for branch in places(case):
        for condition in boundaries(
            branch, spectral(case, branch) + gaps(case.problem.flow.domain), case.states
        ):
            values += _zeros(condition, vary) if condition.free == {vary} else roots(condition, vary)
    samples = case.samples(6)
    admitted = case.problem.bound_range
    printed = body["critical"] if "critical" in body else num(body["near"].value)

    def distance(value: Node) -> tuple[int, float]:
        inside = [s for s in samples if s.truth(put(admitted, {vary: value})) and s.sign(value) is not None]
        return -len(inside), sum(abs(s.number(value - printed)) for s in inside)

    mender = Mender(case, lambda: samples)
    for value in sorted(dict.fromkeys(values), key=distance):
        if not distance(value)[0]:
            return
        if "near" in body and not value.free:
            yield Candidate({"near": like(body["near"], approximate(value))}, "replacement")
        elif "critical" in body and (found := mender.corrected(printed, value)) and found[0]:
            yield Candidate({"critical": to_text(found[1])}, found[0])


def critical_pair(case: RefutedClaim) -> Iterator[Candidate]:
    """For two parameters: where the equations of the point are solved, exactly or near the printed values."""
    claim, flow, varied = case.claim, case.problem.flow, case.claim.each("vary")
    if len(varied) < 2 or not case.body.keys() & {"critical", "near"}:
        return
    event, names = (
        Bifurcation(flow, flow.state, varied[0], case.body["type"], "", varied[1]),
        (*case.states, *varied),
    )
    equations, at = [*flow.field, *tests_of(event, 0)], claim.by_key["at"]
    if "critical" in case.body and case.body["type"] != "bautin":
        for point in (p for branch in solve(equations, names) for p in branch.points(names)):
            if not any(value.free & {*names} for value in point):
                has_moved = isinstance(at, tuple) and point_text(at) != point_text(point[:-2])
                moved = {"at": point_text(point[:-2])} if has_moved else {}
                yield Candidate({"critical": list(map(to_text, point[-2:])), **moved}, "replacement")
    elif "near" in case.body and not case.problem.symbols:
        printed = claim.each("near")
        with suppress(Undefined, Unsettled):
            for found in critical_points(
                compiled(equations, names), len(names), 2, [float(p.value) for p in printed]
            ):
                yield Candidate({"near": list(map(like, printed, map(Fraction, found[-2:])))}, "replacement")


def _zeros(function: Node, x: str) -> list[Node]:
    try:
        return list(zeros(function, x))
    except (Undefined, Unsettled):
        return []


def reproduction_number(case: RefutedClaim) -> Iterator[Candidate]:
    """The eigenvalues of the next-generation matrix F V^-1, as the roots of det(F - x V)."""
    body, flow = case.body, case.problem.flow
    rates = dict(zip(flow.variables, flow.field, strict=True))
    terms = list(zip(body["infected"], map(case.lower, body["new_infections"]), strict=True))
    unknown, samples = sym("~radius"), case.samples(5)
    pencil = [[formal(new - unknown * (new - rates[x]), y) for y in body["infected"]] for x, new in terms]
    mender = Mender(case, lambda: samples)
    for branch in places(case):
        polynomial = determinant([[put(entry, branch.values) for entry in row] for row in pencil])
        values = [v for v in roots(polynomial, unknown.name) if v.free.isdisjoint(case.states)]
        for value in sorted(values, key=lambda v: -sum(s.sign(v) == 1 and s.number(v) for s in samples))[:2]:
            if (found := mender.corrected(body["is"], value)) and found[0]:
                yield Candidate({"is": to_text(found[1])}, found[0])
