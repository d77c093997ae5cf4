"""Claims whose truth is known from the way they are built."""

import json
import re

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import decision_of, outcome_of

pytestmark = pytest.mark.long

quick = settings(max_examples=12, derandomize=True, deadline=None, database=None)
x, y, z, u, v, mu = sp.symbols("x y z u v mu", real=True)
a, b = sp.symbols("a b", positive=True)
small = st.integers(-3, 3)
nonzero = small.filter(bool)


def verdict(claim, **models):
    document = {
        "symbols": {"a, b": "positive", "mu": "real"} | ({} if models else {"x, y": "real"}),
        "models": {
            name: {"equations": {f"{s}'": str(f) for s, f in field.items()}} for name, field in models.items()
        },
        "claims": [{"id": "it", **claim}],
    }
    outcome = outcome_of(json.dumps({key: value for key, value in document.items() if value}))
    assert not outcome.error
    return outcome.decision.verdict


expressions = st.recursive(
    st.sampled_from([x, y, a, b, sp.Integer(2), sp.sqrt(a), sp.exp(x), sp.log(b), sp.sin(y), a**x]),
    lambda inner: st.one_of(
        st.builds(lambda p, q, k: p + k * q, inner, inner, nonzero),
        st.builds(lambda p, q: p * q, inner, inner),
        st.builds(lambda p: p / (1 + a), inner),
    ),
    max_leaves=5,
)


@quick
@given(expressions, expressions)
def test_expansions_and_derivatives(f, g):
    product = (f + 1) * (g - 2)
    for left, right in ((product, sp.expand(product)), (f"diff({product}, x)", sp.diff(product, x))):
        assert verdict({"holds": f"{left} = {right}"}) == "proved"
        assert verdict({"holds": f"{left} = {right} + a/10^30"}) == "refuted"


@quick
@given(st.lists(small, min_size=4, max_size=4), nonzero, small)
def test_a_field_pulled_back_through_a_shear(c, scale, bend):
    old = {x: c[0] * x + a * x * y + c[1], y: c[2] * y**2 + c[3] * x - b}
    change = {x: scale * u, y: a * v + bend * u**2}
    pulled = sp.Matrix(list(change.values())).jacobian([u, v]).inv() * sp.Matrix(list(old.values()))
    new = dict(zip((u, v), (sp.expand(b * f.subs(change, simultaneous=True)) for f in pulled), strict=True))
    claim = {
        "kind": "transform",
        "from": "old",
        "model": "new",
        "change": {str(s): str(f) for s, f in change.items()},
    }
    assert verdict({**claim, "time": "b"}, old=old, new=new) == "proved"
    assert verdict({**claim, "time": "1/b"}, old=old, new=new) == "refuted"
    assert verdict(claim, old=old, new={**new, v: new[v] + u}) == "refuted"


def mixed(field, state, shears):
    """The field in coordinates that a unimodular matrix mixes."""
    size, entries = len(state), iter(shears)
    lower = sp.Matrix(size, size, lambda i, j: next(entries) if i > j else int(i == j))
    matrix = lower * lower.T
    inverse = dict(zip(state, matrix.inv() * sp.Matrix(state), strict=True))
    moved = matrix * sp.Matrix(field).subs(inverse, simultaneous=True)
    return dict(zip(state, map(sp.expand, moved), strict=True)), inverse


shears = st.lists(st.integers(-1, 1), min_size=3, max_size=3)


@quick
@given(nonzero, nonzero, st.integers(0, 2), shears)
def test_a_planted_spectrum(real, third, turn, entries):
    field, _ = mixed(
        [real * a * x - turn * y + z**2, turn * x + real * a * y, third * b * z + x * y], (x, y, z), entries
    )
    side = "stable" if real < 0 else "unstable"
    true = "saddle" if real * third < 0 else f"{side} {'focus' if turn else 'node'}"
    for kind in ("saddle", "stable node", "stable focus", "unstable node", "unstable focus"):
        claim = {"kind": "stability", "model": "m", "at": "(0, 0, 0)", "type": kind}
        assert verdict(claim, m=field) == ("proved" if kind == true else "refuted")


@quick
@given(nonzero, small, shears)
def test_a_planted_hopf_point(cubic, critical, entries):
    growth = mu - critical + cubic * (x**2 + y**2)
    field, _ = mixed([growth * x - a * y, growth * y + a * x], (x, y), entries)
    claim = {"kind": "hopf", "model": "m", "vary": "mu", "at": "(0, 0)", "critical": str(critical)}
    right, wrong = ("supercritical", "subcritical")[:: 1 if cubic < 0 else -1]
    assert verdict({**claim, "criticality": right}, m=field) == "proved"
    assert verdict({**claim, "criticality": wrong}, m=field) == "refuted"
    assert verdict({**claim, "critical": f"{critical} + 1/1000"}, m=field) == "refuted"


@quick
@given(small, st.integers(1, 3), shears)
def test_a_planted_lyapunov_function(turn, weight, entries):
    energy = weight * x**2 + y**2
    slope = [sp.diff(energy, s) for s in (x, y)]
    field, inverse = mixed(
        [-a * slope[0] + turn * x * slope[1], -slope[1] - turn * x * slope[0]], (x, y), entries
    )
    function = sp.expand(energy.subs(inverse, simultaneous=True))
    claim = {"kind": "lyapunov", "model": "m", "at": "(0, 0)", "function": str(function)}
    assert verdict(claim, m=field) == "proved"
    assert verdict(claim, m={s: -f for s, f in field.items()}) == "refuted"


COMPETITION = """
symbols: {'p, q': positive}
models: {m: {equations: {x': x*(1 - x - p*y), y': y*(1 - y - q*x)}, domain: x >= 0 and y >= 0}}
claims: [{id: it, model: m, at: x > 0 and y > 0, holds: CLAIM}]
"""


@quick
@given(st.permutations(["S", "E", "lambda", "k1", "zeta", "A"]), st.integers(0, 10**6))
def test_names_and_seeds_do_not_change_verdicts(names, seed):
    renamed = dict(zip("pqxy", names, strict=False))
    for holds, expected in (
        ("trace(J) < 0", "proved"),
        ("det(J) > 0", "refuted"),
        ("1/det(J) != 0", "conditional"),
    ):
        text = re.sub(r"\b[pqxy]\b", lambda name: renamed[name[0]], COMPETITION.replace("CLAIM", holds))
        assert decision_of(text, seed=seed).verdict == expected
