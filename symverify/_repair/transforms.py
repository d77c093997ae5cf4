"""Repairs of a `transform`: its time factor, parameter definitions and change of variables."""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any, cast

from symverify import _kinds
from symverify._derive.algebra import identity_conditions, normal
from symverify._derive.notation import inequality
from symverify._document.claims import Body
from symverify._kernel.logic.formulas import unguarded
from symverify._language.text import to_text
from symverify._language.tree import ONE, ZERO, Node, num, sym
from symverify._problem import PosedProblem
from symverify._repair.case import Candidate, RefutedClaim, as_text
from symverify._repair.mending import Mender, overall
from symverify._repair.sample import Probe, gap
from symverify._repair.slips import slips
from symverify._repair.unknowns import least_changes

_MOST_SLIPS = 60  # in each coordinate of the change
Slot = tuple[str, str]  # `parameters` or `change`, and the name


def _equations(case: RefutedClaim, body: Mapping[str, Any]) -> tuple[list[Node], tuple[str, ...]]:
    """What makes the fields match with these keys, and the state variables in it."""
    statement = _kinds.statement(
        PosedProblem(replace(case.claim, body=cast(Body, body)), case.problem.prover)
    )
    return [unguarded(part) for _, part in statement.parts if part.op == "="], statement.over


def _mender(case: RefutedClaim) -> Mender:
    choose = random.Random(case.problem.prover.seed)
    names = [name for name in (*case.claim.scope.symbols, *case.states) if name not in case.claim.fixed]
    points = [{name: num(Fraction(choose.randint(11, 96), 97)) for name in names} for _ in range(3)]
    samples = [Probe(point, case.lower) for point in points]
    return Mender(case, lambda: samples)


def _without_time(case: RefutedClaim) -> dict[str, Any]:
    return {key: value for key, value in case.body.items() if key != "time"}


def _with_time(
    case: RefutedClaim, body: Mapping[str, Any], keys: dict[str, Any], changes: list[str]
) -> Candidate:
    """Also the time factor that goes with `body`, if the claim states one."""
    if "time" in case.body:
        rates = _equations(case, {**body, "time": ONE})[0]
        factor = next((e.args[1] / e.args[0] for e in rates if normal(e.args[0]) is not ZERO), ONE)
        if (found := _mender(case).corrected(case.body["time"], normal(factor))) and found[0]:
            return Candidate({**keys, "time": to_text(found[1])}, overall([*changes, found[0]]))
    return Candidate(keys, overall(changes))


def time_factor(case: RefutedClaim) -> Iterator[Candidate]:
    parallel = all(normal(gap(e)) is ZERO for e in _equations(case, _without_time(case))[0])
    if parallel and (candidate := _with_time(case, case.body, {}, [])).keys:
        yield candidate


def constant_factors(case: RefutedClaim) -> Iterator[Candidate]:
    """Each definition gets an unknown factor, and the coefficients of the two fields are compared."""
    slots = [(key, name) for key in ("parameters", "change") for name in case.claim.by_key.get(key, {})]
    unknown = {slot: sym(f"~factor{index}") for index, slot in enumerate(slots)}
    time = sym("~time")
    bodies = [{**case.body, "time": case.body["time"] * time}] if "time" in case.body else []
    mender = _mender(case)
    for body in (*bodies, _without_time(case)):
        equations, states = _equations(
            case, _changed(body, {s: body[s[0]][s[1]] * unknown[s] for s in slots})
        )
        conditions = [c for equation in equations for c in identity_conditions(gap(equation), states)]
        defaults = {node.name: ONE for node in (*unknown.values(), time)}
        for factors in least_changes(conditions, defaults):
            mended = {
                (key, name): mender.corrected(body[key][name], normal(case.lower(body[key][name]) * factor))
                for key, name in slots
                if (factor := factors.get(unknown[key, name].name, ONE)) is not ONE
            }
            if mended:
                new = _changed(case.body, {slot: found[1] for slot, found in mended.items() if found})
                keys = {key: as_text(new[key]) for key, _ in mended}
                yield _with_time(case, new, keys, [found[0] for found in mended.values() if found])


def _changed(body: Mapping[str, Any], values: Mapping[Slot, Node]) -> dict[str, Any]:
    changed = dict(body)
    for (key, name), value in values.items():
        changed[key] = {**changed[key], name: value}
    return changed


def slipped_change(case: RefutedClaim) -> Iterator[Candidate]:
    """One slip in the change of variables that is no constant factor."""
    words = list(map(sym, case.states))
    sample = _mender(case).samples()[0]
    for name, printed in case.body["change"].items():
        options = (s for s in slips(printed, words) if s.change != "coefficient" or printed.ops & {"add"})
        for slip, _ in zip(options, range(_MOST_SLIPS), strict=False):
            body = _changed(case.body, {("change", name): slip.apply(printed)})
            if not body["change"][name].free.isdisjoint(case.states):
                tested = body if len(case.states) == 1 else {k: v for k, v in body.items() if k != "time"}
                if all(map(sample.truth, _equations(case, tested)[0])):
                    yield _with_time(case, body, {"change": as_text(body["change"])}, [slip.change])


def admitted_parameters(case: RefutedClaim) -> Iterator[Candidate]:
    """The condition on the old parameters under which the new ones are admitted."""
    mismatch = case.decision.mismatch
    if mismatch and mismatch.relation.op != "=" and mismatch.relation.free.isdisjoint(case.states):
        relation = mismatch.relation
        yield Candidate({"also_assume": to_text(inequality(gap(relation), relation.op, {}))}, "hypothesis")
