"""Checks one claim: the kernel decides, sympy checks the certificate, and mpmath gives its own opinion."""

from __future__ import annotations

import time
from dataclasses import replace

from symverify._crosscheck import crosscheck
from symverify._document.claims import Claim
from symverify._provers.effort import OutOfTime
from symverify._provers.prover import Prover
from symverify._results import OUT_OF_TIME, Outcome, Recheck, Verdict
from symverify._run.alarm import Alarm, alarm
from symverify._run.decide import TWO_READINGS, decide


def check(
    claim: Claim,
    *,
    seed: int = 0,
    timeout: float = 20.0,
    recheck: bool = True,
    certificate: bool = False,
    account: bool = True,
) -> Outcome:
    started = time.monotonic()
    decision = decide(claim, timeout=timeout, prover=(prover := Prover(seed, timeout)), account=account)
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
    second, text = None, ""
    if recheck and decision.verdict.decided and not error:
        second, text = _rechecked(claim, decision.verdict, prover, certificate)
        if second.agrees is False:
            error = f"sympy rejects the certificate: {decision.verdict}, but {second.note}"
    prover.close()
    seconds = time.monotonic() - started
    return Outcome(decision, numeric, recheck=second, certificate=text, error=error, seconds=seconds)


def _rechecked(claim: Claim, verdict: Verdict, prover: Prover, certificate: bool) -> tuple[Recheck, str]:
    """In the time that is left."""
    from symverify._certify import certified
    from symverify._run.certificates import Invalid, Malformed, written

    try:
        prover.check_time()
        with alarm(prover.session.seconds):
            second, readings = certified(claim, verdict, prover)
            return second, written(claim, verdict, readings) if certificate and second.agrees else ""
    except (Alarm, OutOfTime):
        return Recheck(None, note=OUT_OF_TIME), ""
    except (Invalid, Malformed) as error:
        return Recheck(None, note=f"it does not stand once it is written: {error}"), ""
