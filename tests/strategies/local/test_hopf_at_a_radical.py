"""The speed of the pair, where the equilibrium is the root of a quadratic."""

import pytest

from tests.support import verdict_of

TANNER = """
symbols: {"a, b": positive, s: real}
define:
  u: (1 - a - b + sqrt((a + b - 1)^2 + 4*b))/2
  h: u*(1 - b - 2*u)/(u + b)
models:
  m:
    equations:
      x': x*(1 - x) - a*x*y/(x + b)
      y': (h + %s)*y*(1 - y/x)
claims:
  - {id: c, kind: hopf, model: m, at: "(u, u)", vary: s, critical: 0, assume: h > 0}
"""


@pytest.mark.parametrize(("change", "verdict"), [("s", "proved"), ("s^2", "refuted"), ("1 + s", "refuted")])
def test_the_trace_has_to_cross_zero(change, verdict):
    assert verdict_of(TANNER % change) == verdict
