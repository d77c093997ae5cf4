"""Decimals that help a reader to follow an exact argument. No verdict rests on them."""

from __future__ import annotations

from collections.abc import Mapping

from symverify._document.claims import Claim
from symverify._language.tree import Node

_NEGLIGIBLE = 1e-7


def decimal(constant: Node) -> str:
    """To six digits; empty if it cannot be evaluated."""
    from symverify._crosscheck.portrait import Portrait

    value = Portrait(Claim("")).value(constant)
    return "" if value is None else f"{value:.6g}"


def eigenvalues_at(claim: Claim, point: Mapping[str, Node] | None) -> str:
    """Those of the equilibrium that a refuted `stability` claim is about; empty if it is none."""
    if claim.kind != "stability" or point is None or claim.model is None:
        return ""
    from symverify._crosscheck.portrait import Portrait

    at = claim.body["at"]
    coordinates = at if isinstance(at, tuple) else [point.get(name) for name in claim.model.variables]
    try:
        portrait = Portrait(claim, point)
    except ValueError:
        return ""
    state = [x for c in coordinates if c is not None and (x := portrait.value(c)) is not None]
    rates = portrait.field(state) if len(state) == len(coordinates) else None
    if rates is None or max(map(abs, rates)) > _NEGLIGIBLE or not (values := portrait.eigenvalues(state)):
        return ""
    least = _NEGLIGIBLE * max(map(abs, values))
    parts = sorted((z.real * (abs(z.real) > least) + 0.0, z.imag * (abs(z.imag) > least)) for z in values)
    texts = (f"{re:.4g}" + (f" ± {im:.4g}i" if im else "") for re, im in parts if im >= 0)
    return ", ".join(texts).replace("-", "−")
