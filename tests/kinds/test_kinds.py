"""The algebraic kinds, each true claim beside false ones."""

import pytest

from symverify._language.text import to_text
from tests.support import decision_of, outcome_of

MODELS = """
symbols: {'a, b, r, K, Q': positive, k: 0 < k < 1, w: real}
models:
  brusselator:
    equations: {x': a - (b + 1)x + x^2 y, y': bx - x^2 y}
    domain: x >= 0 and y >= 0
  lorenz:
    equations: {x': a(y - x), y': x(r - z) - y, z': xy - bz}
  implicit:
    equations: {x': 1 - x - Q*y^k, y': y(x - y)}
    domain: x >= 0 and y >= 0
  allee:
    equations: {N': rN(N/a - 1)(1 - N/K)}
    domain: N >= 0
  scaled:
    equations: {u': u(u - Q)(1 - u)}
    domain: u >= 0
  clash:
    equations: {N': N(N - a)(1 - N)}
    domain: N >= 0
  decay: {equations: {x': -2x}}
  root: {equations: {u': -u}}
  half: {equations: {u': -u}, domain: u >= 0}
  rotation: {equations: {x': -y, y': x}}
  polar: {equations: {u': 0, p': 1}, domain: u > 0}
  interfering:
    equations: {x': x(1 - x) - x^k*sqrt(y), y': b*x^k*sqrt(y) - y}
    domain: x > 0 and y > 0
  chain:
    equations: {x': y, y': z, z': v, v': -a*x - 4y - 6z - 4v}
"""

RESCALE = "kind: transform, from: allee, model: scaled, change: {N: K*u}"
POLAR = "kind: transform, from: rotation, model: polar, change: {x: u*cos(p), y: u*sin(p)}"
CASES = [
    (f"{POLAR}, assume: 0 < p < 2pi", "proved"),
    (f"{POLAR}, assume: 0 < p < 7", "refuted"),
    (POLAR, "refuted"),
    ("holds: w^2 + a*w = b and w > 0 implies 2w = sqrt(a^2 + 4b) - a", "proved"),
    ("holds: w^2 + a*w = b implies 2w = sqrt(a^2 + 4b) - a", "refuted"),
    ("holds: sqrt(3a) = 1 implies 3a*w = w", "proved"),
    ("holds: sqrt(3a) = 1 implies a*w = w", "refuted"),
    ("holds: exp(10^30*log(2))*exp(-10^30*log(2)) = 1", "proved"),
    ("holds: w^a*w^b = w^(a + b)", "conditional"),
    ("holds: w^a*w^b = abs(w)^(a + b)", "refuted"),
    ("holds: w^a != 0, assume: w < 0", "conditional"),
    ("holds: log(2w) = log(2) + log(w), generic: true", "conditional"),
    ("holds: log(2w^2) = log(2) + log(w^2), generic: true", "proved"),
    ("model: interfering, kind: equilibria, count: 1, assume: k > 1/2", "proved"),
    ("model: interfering, kind: equilibria, count: 1, assume: k >= 1/2", "refuted"),
    (f"{POLAR.replace('u*', '(u - 1)*')}, assume: 0 < p < 4, time: 1", "refuted"),
    ("kind: roots, of: 2sqrt(w) - w - 1, variable: w, count: 1", "proved"),
    ("kind: roots, of: sqrt(w) + w - 2, variable: w, count: 2", "refuted"),
    ("kind: roots, of: (w - 1)/(sqrt(w) - 1), variable: w, count: 0", "proved"),
    ("holds: sqrt(a + 1) != b, generic: true", "proved"),
    ("holds: sqrt(w^2) + w != 0, generic: true", "refuted"),
    ("holds: exp(w) != a, generic: true", "proved"),
    ("holds: cos(2w) != 1 - 2sin(w)^2, generic: true", "refuted"),
    ("model: brusselator, kind: equilibria, points: ['(a, b/a)'], complete: true", "proved"),
    ("model: brusselator, kind: equilibria, points: ['(a, a/b)']", "refuted"),
    ("model: lorenz, kind: equilibria, points: ['(0, 0, 0)'], complete: true", "refuted"),
    ("model: lorenz, kind: equilibria, points: ['(0, 0, 0)'], complete: true, iff: r <= 1", "proved"),
    ("model: lorenz, kind: equilibria, count: 3, iff: r > 1", "proved"),
    ("model: lorenz, kind: equilibria, count: 3, iff: r >= 1", "refuted"),
    ("model: lorenz, kind: equilibria, count: [1, 3]", "proved"),
    ("model: lorenz, kind: equilibria, count: 2, for: some", "refuted"),
    ("model: lorenz, kind: equilibria, points: ['(sqrt(b(r - 1)), sqrt(b(r - 1)), r - 1)']", "conditional"),
    ("model: implicit, kind: equilibria, in: y > 0, count: 1", "proved"),
    ("model: implicit, kind: equilibria, count: 1", "refuted"),
    ("model: allee, kind: equilibria, count: 3", "refuted"),
    ("model: allee, kind: equilibria, count: 3, generic: true", "proved"),
    ("model: brusselator, kind: jacobian, at: x > 0, matrix: [[b - 1, a^2], [-b, -a^2]]", "proved"),
    ("model: brusselator, kind: jacobian, matrix: [[b - 1, a^2], [-b, -a^2]]", "refuted"),
    ("model: implicit, kind: jacobian, matrix: [[-1, -k*Q*y^(k - 1)], [y, x - 2y]]", "conditional"),
    ("model: implicit, kind: jacobian, at: '(1, 0)', matrix: [[-1, 0], [0, 1]]", "refuted|ill-posed"),
    ("model: implicit, at: y > 0, holds: det(J) > 0 and trace(J) < 0", "proved"),
    ("model: implicit, at: y > 0, holds: trace(J)^2 > 4*det(J)", "refuted"),
    ("model: implicit, at: x > 2, holds: x = 7", "ill-posed"),
    ("model: lorenz, at: x > 0, holds: z = r - 1", "proved"),
    ("model: lorenz, at: x > 0, holds: z = r - 1, exists: true", "refuted"),
    ("model: lorenz, at: x > 0, holds: z = r - 1, iff: r > 1", "proved"),
    ("model: lorenz, holds: div(1) = -(a + b + 1) and lie(x^2) = 2*x*x'", "proved"),
    ("kind: roots, of: w^3 - a*w - b, variable: w, in: w > 0, count: 1", "proved"),
    ("kind: roots, of: w^3 - a*w + b, variable: w, in: w > 0, count: at most 1", "refuted"),
    ("kind: roots, of: w^3 - a*w + b, variable: w, count: 3, iff: 4a^3 > 27b^2", "proved"),
    ("kind: roots, of: w^3 - a*w + b, variable: w, count: 3, iff: 4a^3 >= 27b^2", "refuted"),
    ("kind: roots, of: w^3 - a*w + b, variable: w, in: w > 0, count: 2, iff: 4a^3 > 27b^2", "proved"),
    (
        "kind: roots, of: (w - a)(w - b), variable: w, in: 0 < w <= 1, count: 0, iff: a > 1 and b > 1",
        "proved",
    ),
    (
        "kind: roots, of: (w - a)(w - b), variable: w, in: 0 < w < 1, count: 0, iff: a > 1 and b > 1",
        "refuted",
    ),
    (
        "kind: roots, of: (a - 1)w^2 + (b - 1)w, variable: w, count: at least 3, iff: a = 1 and b = 1",
        "proved",
    ),
    ("kind: roots, of: exp(w) - 4w, variable: w, count: 2", "proved"),
    ("kind: roots, of: exp(w) - 2w, variable: w, count: at least 1", "refuted"),
    ("kind: roots, of: (w^2 - 9)/(w - 3), variable: w, count: 1", "proved"),
    ("kind: roots, of: abs(w) - w, variable: w, count: at least 3", "proved"),
    ("kind: roots, of: sin(w), variable: w, in: 0 < w <= 3*pi, count: 3", "proved"),
    ("kind: value, of: 2/3, printed: 0.67", "proved"),
    ("kind: value, of: 2/3, printed: 0.66", "proved"),
    ("kind: value, of: -2/3, printed: -0.66", "proved"),
    ("kind: value, of: 1/3, printed: 0.34", "refuted"),
    ("kind: value, of: -1/3, printed: -0.34", "refuted"),
    ("kind: value, of: 0.125, printed: 0.13", "proved"),
    ("kind: value, of: 1/6, printed: 0.1(6)", "proved"),
    ("kind: value, of: pi, printed: 3, tolerance: 0.1", "refuted"),
    ("kind: value, model: implicit, with: {Q: 1, k: 1/sqrt(3)}, at: y > 0, of: y, printed: 0.40", "proved"),
    ("kind: value, model: implicit, with: {Q: 1, k: 1/sqrt(3)}, at: y > 0, of: y, printed: 0.42", "refuted"),
    ("kind: units, model: allee, units: {N: kg, a: kg, K: kg, r: 1/day}, time: day", "proved"),
    ("kind: units, model: allee, units: {N: kg, a: 1, K: kg, r: 1/day}, time: day", "refuted"),
    ("kind: units, units: {a: kg, r: kg^(1 - k)/day}, of: r*a^k, is: kg/day", "proved"),
    ("kind: units, units: {a: kg, r: kg^k/day}, of: r*a^k, is: kg/day", "refuted"),
    (RESCALE + ", parameters: {Q: a/K}, time: a/(r*K)", "proved"),
    (RESCALE + ", parameters: {Q: a/K}", "proved"),
    (RESCALE + ", parameters: {Q: a/K}, time: 1/r", "refuted"),
    (RESCALE + ", parameters: {Q: K/a}", "refuted"),
    (
        "kind: transform, from: allee, model: clash, change: {N: K*N}, parameters: {a: a/K}, time: a/(r*K)",
        "proved",
    ),
    ("kind: transform, from: decay, model: half, change: {x: u^2}, time: 1", "proved"),
    ("kind: transform, from: decay, model: root, change: {x: u^2}, time: 1", "refuted"),
    ("kind: transform, from: half, model: half, change: {u: -u}, time: 1", "refuted"),
    (
        "model: brusselator, kind: stability, at: '(a, b/a)', type: stable focus,"
        " iff: (a - 1)^2 < b < 1 + a^2",
        "proved",
    ),
    ("model: brusselator, kind: stability, at: '(a, b/a)', type: stable node, iff: b < (a - 1)^2", "refuted"),
    ("model: brusselator, kind: stability, at: '(a, b)', type: hyperbolic, assume: b < 1", "refuted"),
    ("model: lorenz, kind: stability, at: '(0, 0, 0)', type: saddle, iff: r > 1", "proved"),
    ("model: lorenz, kind: stability, at: x != 0, type: stable, assume: a <= b + 1", "proved"),
    ("model: lorenz, kind: stability, at: x != 0, type: stable", "refuted"),
    ("model: chain, kind: stability, at: '(0, 0, 0, 0)', type: stable, assume: a < 5", "proved"),
    ("model: chain, kind: stability, at: '(0, 0, 0, 0)', type: hyperbolic, iff: a != 5", "proved"),
    ("model: chain, kind: stability, at: '(0, 0, 0, 0)', type: stable node, iff: a = 1", "proved"),
    ("kind: prose, says: It is plausible.", "undecided"),
]


def document(keys):
    return f"{MODELS}claims:\n  - {{id: it, {keys}}}"


@pytest.mark.parametrize(("keys", "expected"), CASES)
def test_verdict(keys, expected):
    outcome = outcome_of(document(keys))
    assert not outcome.error
    assert outcome.decision.verdict in expected.split("|")


def test_the_wrong_entry_of_a_matrix_is_named():
    wrong = "model: brusselator, kind: jacobian, at: x > 0, matrix: [[b - 1, a^2], [b, -a^2]]"
    found = decision_of(document(wrong)).mismatch
    assert (found.entry, to_text(found.left), to_text(found.right)) == ("J[2, 1]", "-1", "1")


def test_the_wrong_equation_of_a_transform_is_named():
    assert decision_of(document(RESCALE + ", parameters: {Q: a/K}, time: 1/r")).mismatch.entry == "N'"
