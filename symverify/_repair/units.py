"""Repairs of a `units` claim: the unit that the equations call for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import cast

from symverify import _kinds
from symverify._derive.algebra import powers
from symverify._derive.notation import ordered
from symverify._document.claims import Body
from symverify._language.text import to_text
from symverify._language.tree import ONE, ZERO, Node, mul, sym
from symverify._problem import PosedProblem
from symverify._repair.case import Candidate, RefutedClaim
from symverify._repair.sample import gap
from symverify._repair.unknowns import least_changes


def other_unit(case: RefutedClaim) -> Iterator[Candidate]:
    """Each unit gets unknown powers of the base units. Parameters are suspected before state and time."""
    body = case.body
    given = {
        name: body["units"][name] for name in sorted(body["units"], key=lambda name: name in case.states)
    }
    units = {("is", ""): body["is"]} if "is" in body else {}
    units |= {("units", name): unit for name, unit in given.items()}
    units |= {("time", ""): body["time"]} if "time" in body else {}
    bases = list(dict.fromkeys(b for unit in units.values() for b, _ in powers(unit) if b.op == "sym"))
    unknown = {(slot, base): f"~{i}.{j}" for i, slot in enumerate(units) for j, base in enumerate(bases)}

    def scaled(slot: tuple[str, str], exponents: Mapping[str, Node]) -> Node:
        extra = (
            Node("pow", (b, exponents[unknown[slot, b]])) for b in bases if unknown[slot, b] in exponents
        )
        return mul(units[slot], *extra)

    general = {slot: scaled(slot, {name: sym(name) for name in unknown.values()}) for slot in units}
    open_body = {**body, "units": {name: general["units", name] for name in given}}
    open_body |= {key: general[key, ""] for key in ("is", "time") if key in body}
    statement = _kinds.statement(
        PosedProblem(replace(case.claim, body=cast(Body, open_body)), case.problem.prover)
    )
    equations = [gap(part) for _, part in statement.parts]
    for exponents in least_changes(equations, dict.fromkeys(unknown.values(), ZERO)):
        keys: dict[str, object] = {}
        texts = dict(case.claim.written["units"])
        for key, name in (slot for slot in units if scaled(slot, exponents) is not mul(units[slot])):
            text = to_text(ordered(Node("mul", (ONE, scaled((key, name), exponents)))))
            if key == "units":
                texts = _listed(texts, body["units"]) | {name: text}
            keys[key] = texts if key == "units" else text
        yield Candidate(keys, "replacement")


def _listed(texts: Mapping[str, str], units: Mapping[str, Node]) -> dict[str, str]:
    """One entry for each name; a file may list several before one colon."""
    return {name: texts.get(name) or to_text(unit) for name, unit in units.items()}
