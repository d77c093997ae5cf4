"""Claims at the edge of a theorem's hypotheses, each beside a neighbour of the other truth value."""

import json

import pytest

from tests.support import outcome_of

CIRCLE = "-y + x*(1 - x^2 - y^2); x + y*(1 - x^2 - y^2)"


def verdict(field, domain="true", **claim):
    """After the cross-check, which must not object. The variables are x, y and z."""
    equations = {f"{x}'": rate for x, rate in zip("xyz", field.split(";"), strict=False)}
    document = {
        "models": {"m": {"equations": equations, "domain": domain}},
        "claims": [{"id": "c", "model": "m", **claim}],
    }
    outcome = outcome_of(json.dumps(document))
    assert not outcome.error
    return outcome.decision.verdict


@pytest.mark.parametrize("rate", ["-z/x^2", "-z + 0*log(x)"])
def test_a_pole_of_a_dropped_equation_cuts_the_cycle(rate):
    assert verdict(f"{CIRCLE}; {rate}", "z > -1", kind="cycles", count="1") != "proved"
    assert verdict(f"{CIRCLE}; -z/(1 + x^2)", "z > -1", kind="cycles", count="1") == "proved"


def test_a_pole_of_a_dropped_equation_ends_the_solution():
    claim = {"kind": "trajectory", "tends_to": "(0, 0)"}
    assert verdict("-x; y/(x - 1)", start="(2, 0)", **claim) != "proved"
    assert verdict("-x; y/(x - 1)", start="(1/2, 0)", **claim) == "proved"
