"""Claims whose verdict turns on what a name or a range means."""

from pathlib import Path

import pytest
import yaml

from tests.support import outcome_of

CASES = yaml.safe_load((Path(__file__).parent / "meanings.yaml").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "case", [pytest.param(c, id=c["case"], marks=[pytest.mark.long] if "long" in c else []) for c in CASES]
)
def test_verdict(case):
    outcome = outcome_of(case["file"])
    assert not outcome.error
    assert outcome.decision.verdict in case["verdict"].split("|")
