"""A coordinate that `at` sets to zero splits the Jacobian into blocks."""

import pytest

from tests.support import verdict_of

CHAIN = """
symbols: {"r, K, a, b, c, d, e, f, g": positive}
models:
  chain:
    equations:
      x': r*x*(1 - x/K) - a*x*y/(b + x)
      y': c*x*y/(b + x) - e*y*z/(f + y) - d*y
      z': e*y*z/(f + y) - g*z
    domain: x >= 0 and y >= 0 and z >= 0
claims:
  - {id: c, kind: stability, model: chain, type: %s, at: "x > 0 and y > 0 and z = 0 and %s"}
"""


@pytest.mark.parametrize(
    ("kind", "condition", "verdict"),
    [
        ("stable", "e*y < g*(f + y) and K < b + 2*x", "proved"),
        ("stable", "K < b + 2*x", "refuted"),
        ("saddle", "e*y > g*(f + y) and K < b + 2*x", "proved"),
        ("saddle", "e*y > g*(f + y)", "refuted"),
    ],
)
def test_the_top_predator_is_absent(kind, condition, verdict):
    assert verdict_of(CHAIN % (kind, condition)) == verdict


@pytest.mark.parametrize(
    ("last", "verdict"),
    [
        ("charcoeff(J, 1)*charcoeff(J, 2) > charcoeff(J, 3)", "proved"),
        ("charcoeff(J, 1)*charcoeff(J, 2) < charcoeff(J, 3)", "refuted"),
    ],
)
def test_the_conditions_of_the_whole_matrix_serve_too(last, verdict):
    assert verdict_of(CHAIN % ("stable", f"trace(J) < 0 and det(J) < 0 and {last}")) == verdict
