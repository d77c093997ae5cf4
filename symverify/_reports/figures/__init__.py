"""Pictures of why a claim is false. They are computed in floats, and decide nothing."""

from __future__ import annotations

from symverify._document.claims import Claim
from symverify._reports.wording import Voice
from symverify._results import Verdict
from symverify._run.checked import CheckedClaim, as_defined

_ABOUT_ORBITS = (
    "stability",
    "sectors",
    "invariant",
    "bounded",
    "absorbing",
    "persistence",
    "lyapunov",
    "cycles",
    "trajectory",
    "connection",
)


def illustration(checked: CheckedClaim, repaired: Claim | None, voice: Voice) -> tuple[bytes, str] | None:
    """A PNG and its caption, if a picture would help. `repaired` is a proved version of the claim."""
    if checked.verdict is not Verdict.REFUTED:
        return None
    from symverify._reports.figures.branch import hopf_branch
    from symverify._reports.figures.cobweb import cobweb
    from symverify._reports.figures.curves import bifurcation_curves
    from symverify._reports.figures.failure import failure_region
    from symverify._reports.figures.phase import phase_portrait

    claim, decision = checked.concrete, checked.outcome.decision
    repaired = repaired and as_defined(repaired, decision.functions)
    if claim.scope.functions or (repaired and repaired.scope.functions):
        return None
    try:
        if claim.kind == "hopf":
            return hopf_branch(claim, decision, voice)
        if len(claim.each("vary")) > 1:
            return bifurcation_curves(claim, decision, voice)
        drawn = failure_region(claim, decision, repaired, voice)
        if not drawn and claim.kind in _ABOUT_ORBITS and claim.model and claim.model.discrete:
            return cobweb(claim, decision, voice) if len(claim.model.variables) == 1 else None
        if not drawn and claim.kind in _ABOUT_ORBITS and claim.model and len(claim.model.variables) == 2:
            return phase_portrait(claim, decision, voice)
    except (ValueError, ArithmeticError):  # floats cannot follow this model; the erratum stands without
        return None
    return drawn
