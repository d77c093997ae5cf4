"""One-line claims about regions, and the textbook models that their tests share."""

import json

from symverify._run.decide import decide
from tests.support import claim_of


def model(field, domain=None, **symbols):
    """`field` is "x: ...; y: ...". The domain "+" is the closed orthant."""
    rates = dict(map(str.strip, part.split(":")) for part in field.split(";"))
    found = {"equations": {f"{x}'": rate for x, rate in rates.items()}}
    if domain:
        found["domain"] = " and ".join(f"{x} >= 0" for x in rates) if domain == "+" else domain
    if symbols:
        found["symbols"] = {names: sort for sort, names in symbols.items()}
    return found


def decision(kind, of, **keys):
    claim = {"id": "c", "kind": kind, "model": "m"} | {key.rstrip("_"): value for key, value in keys.items()}
    text = json.dumps({"models": {"m": model(of) if isinstance(of, str) else of}, "claims": [claim]})
    return decide(claim_of(text), timeout=300)


def verdict(kind, of, **keys):
    return decision(kind, of, **keys).verdict


QUADRANT = "x > 0 and y > 0"
SIR = model("S: L - b*S*I - m*S; I: b*S*I - (m + g)*I; R: g*I - m*R", "+", positive="L, b, m, g")
STANDARD_SIR = model(
    "S: L - b*S*I/(S + I + R) - m*S; I: b*S*I/(S + I + R) - (m + g + d)*I; R: g*I - m*R",
    "S >= 0 and I >= 0 and R >= 0 and S + I + R > 0",
    positive="L, b, m, g, d",
)
VIRUS = model("x: L - d*x - b*x*v; y: b*x*v - a*y; v: k*y - u*v", "+", positive="L, d, b, a, k, u")
CHEMOSTAT = model("S: 1 - S - m*S*x/(a + S); x: x*(m*S/(a + S) - 1)", "+", positive="m, a")
COMPETITION = model("x: x*(1 - x - a*y); y: r*y*(1 - y - b*x)", "+", positive="a, b, r")
VOLTERRA = model("x: x*(a - b*y); y: y*(d*x - c)", "+", positive="a, b, c, d")
HOLLING = model("x: x*(1 - x/K) - m*x*y/(1 + x); y: y*(m*x/(1 + x) - c)", "+", positive="K, m, c")
LORENZ = model("x: s*(y - x); y: r*x - y - x*z; z: x*y - b*z", positive="s, r, b")
GOMPERTZ = model("x: r*x*log(K/x)", "x > 0", positive="r, K")
PENDULUM = model("x: y; y: -sin(x) - y")
RING = model("x: x - y - x*(x^2 + y^2); y: x + y - y*(x^2 + y^2)")
