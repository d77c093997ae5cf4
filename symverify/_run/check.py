"""Checks one claim: the symbolic engine decides, and mpmath gives its second opinion."""

from __future__ import annotations

import time
from dataclasses import replace

from symverify._crosscheck import crosscheck
from symverify._document.claims import Claim
from symverify._results import Outcome, Verdict
from symverify._run.decide import TWO_READINGS, decide


def check(claim: Claim, *, seed: int = 0, timeout: float = 20.0) -> Outcome:
    started = time.monotonic()
    decision = decide(claim, seed=seed, timeout=timeout)
    numeric, error = None, ""
    if claim.kind != "prose" and not claim.unconfirmed and decision.method not in ("timeout", TWO_READINGS):
        numeric = crosscheck(claim, decision, seed=seed)
        if decision.verdict.decided and numeric.agrees is False:
            error = f"the two engines disagree: {decision.verdict}, but in mpmath {numeric.note}"
        elif (
            not decision.verdict.decided
            and numeric.agrees
            and all(crosscheck(other, decision, seed=seed).agrees for other in claim.other_readings or ())
        ):
            decision = replace(decision, verdict=Verdict.SUPPORTED, method="numerical evidence")
    return Outcome(decision, numeric, error=error, seconds=time.monotonic() - started)
