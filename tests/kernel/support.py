"""Checks one formula about some standing symbols, with the cross-check."""

from symverify._document.loader import load_data
from symverify._run.check import check

SYMBOLS = {"x, y, z, t": "real", "a, b": "positive", "c": "c > 1"}


def outcome(holds, **keys):
    claim = {"id": "it", "holds": holds, **{key.rstrip("_"): value for key, value in keys.items()}}
    return check(load_data({"symbols": SYMBOLS, "claims": [claim]}).claims[0], timeout=120)


def verdict(holds, **keys):
    found = outcome(holds, **keys)
    assert not found.error
    return found.decision.verdict
