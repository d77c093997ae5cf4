"""Makes certificates: turns what the kernel has accepted into what the sympy engine asks for. Not trusted."""

from __future__ import annotations

from symverify._certify.evidence import Maker
from symverify._document.claims import Claim
from symverify._provers.prover import Prover
from symverify._recheck.certificate import Argued, Reduced
from symverify._recheck.polynomials import Contradicted, Invalid
from symverify._recheck.replay import replay
from symverify._results import Recheck, Verdict


def certified(claim: Claim, verdict: Verdict, prover: Prover) -> tuple[Recheck, list[Argued | Reduced]]:
    """The engine checks the certificate as it is made. Raises OutOfTime."""
    maker = Maker(prover)
    readings = [maker.reading(*record) for record in prover.records]
    try:
        ledger = replay(claim, verdict, readings)
    except Contradicted as error:
        return Recheck(False, note=str(error)), []
    except Invalid as error:
        return Recheck(None, note=str(error)), []
    finally:
        prover.session.release()
    maker.prune(ledger)
    return Recheck(True, tuple(sorted(ledger.trusted))), readings
