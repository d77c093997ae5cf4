"""The second opinion: the claim as written, tested in mpmath, with none of the engine's reasoning."""

from __future__ import annotations

from threading import Lock

from symverify._crosscheck.kinds import KINDS, OF_MAPS, transform
from symverify._crosscheck.kinds.unspecified import on_samples
from symverify._crosscheck.opinion import Opinion
from symverify._crosscheck.problem import WrittenClaim
from symverify._document.claims import Claim
from symverify._results import Decision, Numeric

_one_at_a_time = Lock()  # the precision and the budget are global, as mpmath's are


def crosscheck(claim: Claim, decision: Decision, *, seed: int = 0) -> Numeric:
    """Whether the numbers agree with the decision or, if it is undecided, with the claim.

    For a decided claim, `agrees` is False only on a contradiction that survives raised precision.
    """
    if claim.kind == "prose" or claim.unconfirmed:
        return Numeric(
            None, 0, note="the claim is not formalised" if not claim.unconfirmed else "it is unconfirmed"
        )
    kinds = OF_MAPS if claim.model and claim.model.discrete else KINDS
    if claim.kind not in kinds:
        raise LookupError(f"the kind `{claim.kind}` has no cross-check, so no verdict on it can stand")
    if claim.scope.functions:
        return on_samples(claim, decision, lambda one, verdict: crosscheck(one, verdict, seed=seed))
    with _one_at_a_time:
        old, new = claim.source, claim.model
        problem = transform.posed(claim, old, new) if old and new else WrittenClaim.of(claim)
        if not decision.verdict.decided:
            problem = problem.at_own_scales()
        return Opinion(problem, kinds[claim.kind], decision, seed).form()
