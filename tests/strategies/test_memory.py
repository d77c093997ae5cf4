"""A worker decides one claim after another, and keeps nothing of those that are done."""

import gc
import weakref

from symverify._provers.prover import Prover
from symverify._run.decide import decide_with
from tests.theorems.waiving import claim_from


def test_remembered_facts_go_with_their_prover():
    prover = Prover()
    claim = claim_from({"equations": "x: x*(1 - x)", "domain": "x > 0", "kind": "bounded"})
    assert decide_with(claim, prover).verdict == "proved"
    assert prover.memory
    alive = weakref.ref(prover)
    del prover
    gc.collect()
    assert alive() is None
