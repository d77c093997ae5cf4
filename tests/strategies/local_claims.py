"""One-line claims about an equilibrium, for the tests of the local theorems."""

import json

from symverify._run.decide import decide
from tests.support import claim_of


def local_claim(kind, field, keys):
    """`field` is "x: ...; y: ...". `keys` may hold the model's `domain`, and `real` or `positive` symbols."""
    keys = dict(keys)
    rates = dict(part.strip().split(":") for part in field.split(";"))
    model = {"equations": {f"{x}'": rate for x, rate in rates.items()}}
    if "domain" in keys:
        model["domain"] = keys.pop("domain")
    if symbols := {keys.pop(sort): sort for sort in ("real", "positive") if sort in keys}:
        model["symbols"] = symbols
    claim = {"id": "c", "kind": kind, "model": "m", "at": f"({', '.join('0' * len(rates))})"}
    claim |= {key.rstrip("_"): value for key, value in keys.items()}
    claim = {key: value for key, value in claim.items() if value is not None}
    return claim_of(json.dumps({"models": {"m": model}, "claims": [claim]}))


def verdict(kind, field, **keys):
    return decide(local_claim(kind, field, keys), timeout=300).verdict
