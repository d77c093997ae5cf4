"""Floats that help a reader to follow an exact argument. No verdict rests on them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import isclose

from symverify._crosscheck.portrait import Portrait
from symverify._document.claims import Claim
from symverify._language.tree import TRUE, Node, walk
from symverify._results import Mismatch

_NEGLIGIBLE = 1e-7
_MOST_POINTS = 8


def decimal(constant: Node) -> str:
    """To six digits; empty if it cannot be evaluated."""
    value = Portrait(Claim("")).value(constant)
    return "" if value is None else f"{value:.6g}"


def coordinates(portrait: Portrait, point: Sequence[Node | None]) -> list[float] | None:
    """None unless every one has a value."""
    state = [x for node in point if node is not None and (x := portrait.value(node)) is not None]
    return state if len(state) == len(point) else None


def _placed(claim: Claim, values: Mapping[str, Node]) -> tuple[Portrait | None, list[float] | None]:
    """The model at a counterexample, and the state that the claim is about there."""
    try:
        portrait = Portrait(claim, values)
    except ValueError:
        return None, None
    at = claim.body.get("at")
    point = at if isinstance(at, tuple) else [values.get(name) for name in portrait.variables]
    return portrait, coordinates(portrait, point)


def written_relation(claim: Claim, values: Mapping[str, Node], mismatch: Mismatch) -> Node | None:
    """The failing relation as the claim has it, where the engine gives it with everything written out."""
    formula = claim.iff if mismatch.entry == "iff" else claim.body.get("holds")
    if formula is None:
        return None
    if formula.op == mismatch.relation.op:
        return formula
    portrait, state = _placed(claim, values)
    if portrait is None:
        return None

    def agrees(side: Node, constant: Node) -> bool:
        first, second = portrait.value(side, state or ()), portrait.value(constant)
        return first is not None and second is not None and isclose(first, second, rel_tol=1e-6, abs_tol=1e-9)

    candidates = (node for node in walk(formula) if node.op == mismatch.relation.op)
    known = portrait.values.keys() | claim.scope.definitions.keys() | set(portrait.variables if state else ())
    matching = [
        node
        for node in candidates
        if node.free <= known and all(map(agrees, node.args, (mismatch.left, mismatch.right)))
    ]
    return matching[0] if matching else None


def meets(claim: Claim, condition: Node, values: Mapping[str, Node]) -> bool:
    portrait = _placed(claim, values)[0]
    return portrait is not None and portrait.predicate(condition)(())


def surplus_equilibria(claim: Claim, values: Mapping[str, Node] | None) -> str:
    """Those of a refuted `equilibria` claim, if a search finds too many. Too few would show nothing."""
    count, complete = claim.body.get("count"), claim.body.get("complete")
    if claim.kind != "equilibria" or values is None or claim.iff is not None:
        return ""
    limits = [len(claim.body["points"])] if complete else []
    limits += [max(count.allowed)] if count and count.at_least is None else []
    if not limits or (portrait := _placed(claim, values)[0]) is None:
        return ""
    found = list(filter(portrait.predicate(claim.body.get("in", TRUE)), portrait.equilibria()))
    points = dict.fromkeys(", ".join(f"{x * (abs(x) > 1e-12) + 0.0:.4g}" for x in point) for point in found)
    shown = min(limits) < len(points) <= _MOST_POINTS
    return ", ".join(f"({point})" for point in points).replace("-", "−") * shown


def eigenvalues_at(claim: Claim, values: Mapping[str, Node] | None) -> str:
    """Those of the equilibrium that a refuted `stability` claim is about; empty if it is none."""
    if claim.kind != "stability" or values is None:
        return ""
    portrait, state = _placed(claim, values)
    if portrait is None or state is None or (rates := portrait.field(state)) is None:
        return ""
    if max(map(abs, rates)) > _NEGLIGIBLE or not (spectrum := portrait.eigenvalues(state)):
        return ""
    least = _NEGLIGIBLE * max(map(abs, spectrum))
    parts = sorted((z.real * (abs(z.real) > least) + 0.0, z.imag * (abs(z.imag) > least)) for z in spectrum)
    return ", ".join(_complex_pair(re, im) for re, im in parts if im >= 0).replace("-", "−")


def _complex_pair(re: float, im: float) -> str:
    if not im:
        return f"{re:.4g}"
    imaginary = "i" if f"{im:.4g}" == "1" else f"{im:.4g}i"
    return f"{re:.4g} ± {imaginary}" if re else f"±{imaginary}"
