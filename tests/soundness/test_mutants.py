"""A quick draw from the mutation run of `benchmarks/mutants.py`."""

import pytest

from benchmarks.mutants import PAPERS, drawn, judged

pytestmark = pytest.mark.long


def test_no_false_mutant_is_proved_and_nearly_all_are_refuted():
    kinds = ("formula", "jacobian", "transform", "value", "equilibria", "roots", "invariant", "dulac")
    mutants = [mutant for _, mutant in drawn(PAPERS, 120, seed=1, kinds=kinds)]
    results = list(judged(mutants, jobs=1, timeout=20))
    of_false = [verdict for verdict, false, _ in results if false]
    assert not any(contradicted for _, _, contradicted in results)
    assert len(of_false) > 60
    assert of_false.count("refuted") >= 0.98 * len(of_false)
