"""The standalone programs recompute a refutation, and fail where there is none."""

import ast
import contextlib
import io
import runpy
import subprocess
import sys

import pytest

from symverify._document.loader import load_text, revise
from symverify._language.parser import parse
from symverify._reports.scripts import Irreproducible
from symverify._reports.scripts.program import script
from symverify._results import Decision, Verdict

SETTING = """
symbols: {a: positive, b: positive, mu: real, t: real}
models:
  prey: {equations: {x': x*(a - x - y), y': y*(x - b)}, domain: x >= 0 and y >= 0, define: {top: a - b}}
  old: {equations: {N': a*N*(1 - N/b)}, domain: N > 0}
  new: {symbols: {c: positive}, equations: {u': c*u*(1 - u)}, domain: u > 0}
  normal: {equations: {x': mu*x - y + x*(x^2 + y^2), y': x + mu*y + y*(x^2 + y^2)}}
  bistable: {equations: {x': x - x^3}}
  half: {equations: {x': -x^3, y': y*(y + 1)}, domain: y >= 0}
claims:
  - {id: c, %s}
"""
TWO = "a: 2, b: 1"
# A false claim, a counterexample to it, and keys that make it true there.
CASES = {
    "identity": ("holds: (a + b)^2 = a^2 + b^2", TWO, {"holds": "(a + b)^2 = a^2 + 2*a*b + b^2"}),
    "no floats": ("holds: 1/3 + 2^(-1) != 5/6", "", {"holds": "1/3 + 2^(-1) = 5/6"}),
    "guards": ("holds: a != 2 and 1/(a - 2) > 0", TWO, {"holds": "a = 2 or 1/(a - 2) > 0"}),
    "calculus": (
        "holds: 'integral(exp(t), t, 0, a) < root(t^2 - a, t, 0, 2)'",
        TWO,
        {"holds": "integral(exp(t), t, 0, a) > root(t^2 - a, t, 0, 2)"},
    ),
    "at an equilibrium": (
        "model: prey, at: y > 0, holds: det(J) = top",
        "x: 2, y: 1, a: 3, b: 2",
        {"holds": "det(J) = b*top"},
    ),
    "nothing selected": (
        "model: prey, at: y > 0, exists: true, holds: x = b",
        "a: 1, b: 2",
        {"exists": "false"},
    ),
    "iff": ("model: prey, at: y > 0, holds: trace(J) < 0, iff: a > 3*b", TWO, {"iff": "a > b"}),
    "value": ("kind: value, of: sqrt(a), with: {a: 2}, printed: 1.42", "a: 2", {"printed": "1.41"}),
    "jacobian": (
        "kind: jacobian, model: prey, at: '(a, 0)', matrix: [[a, -a], [0, top]]",
        TWO,
        {"matrix": [["-a", "-a"], ["0", "top"]]},
    ),
    "transform": (
        "kind: transform, from: old, model: new, change: {N: b*u}, parameters: {c: a}, time: 1/a",
        "u: 2, a: 2, b: 3",
        {"time": "1"},
    ),
    "roots": ("kind: roots, of: t^3 - a*t, variable: t, in: t > 0, count: 2", "a: 2", {"count": "1"}),
    "equilibria": (
        "kind: equilibria, model: prey, points: ['(0, 0)', '(a, 0)'], complete: true",
        TWO,
        {"points": ["(0, 0)", "(a, 0)", "(b, top)"]},
    ),
    "type": (
        "kind: stability, model: prey, at: '(b, top)', type: stable node",
        TWO,
        {"type": "stable focus"},
    ),
    "stable": ("kind: stability, model: prey, at: '(a, 0)', type: stable", TWO, {"type": "unstable"}),
    "stable in the domain": (
        "kind: stability, model: half, at: '(0, 0)', type: stable",
        "",
        {"assume": "y = 0"},
    ),
    "globally stable": (
        "kind: stability, model: bistable, at: (1), type: globally stable",
        "",
        {"in": "x > 0"},
    ),
    "invariant": ("kind: invariant, model: prey, region: x <= b", "x: 1, y: 0, " + TWO, {"region": "x <= a"}),
    "lyapunov": ("kind: lyapunov, model: bistable, at: (1), function: (x - 1)^2", "", {"in": "x > 0"}),
    "dulac": ("kind: dulac, model: prey, function: 1, in: x > 0 and y > 0", TWO, {"function": "1/(x*y)"}),
    "hopf": (
        "kind: hopf, model: normal, at: '(0, 0)', vary: mu, critical: 0, criticality: supercritical",
        "",
        {"criticality": "subcritical"},
    ),
    "hopf somewhere": (
        "kind: hopf, model: normal, at: x = 0, vary: mu, near: 0.5",
        "",
        {"near": "0.0"},
    ),
    "reproduction": (
        "kind: reproduction, model: prey, at: '(a, 0)', infected: [y], new_infections: [x*y], is: b/a",
        TWO,
        {"is": "a/b"},
    ),
    "trajectory": ("kind: trajectory, model: bistable, start: (2), tends_to: (-1)", "", {"tends_to": "(1)"}),
    "connection": (
        "kind: connection, model: bistable, start: (1), end: (0)",
        "",
        {"start": "(0)", "end": "(1)"},
    ),
    "extremes": (
        "kind: extremes, model: old, start: (1), of: N, measure: max, until: 1, printed: 1.56",
        "a: 1, b: 2",
        {"printed": "1.46"},
    ),
}


def claim_of(keys):
    return load_text(SETTING % keys).claims[0]


def program(claim, values):
    pairs = (pair.split(": ") for pair in values.split(", ") if pair)
    return script(claim, Decision(Verdict.REFUTED, counterexample={n: parse(v, ()) for n, v in pairs}))


def status_of(text, folder):
    """In this process, which saves importing sympy each time."""
    (folder / "program.py").write_text(text, "ascii")
    with pytest.raises(SystemExit) as stop, contextlib.redirect_stdout(io.StringIO()):
        runpy.run_path(str(folder / "program.py"))
    return stop.value.code


@pytest.mark.parametrize("name", CASES)
def test_a_program_confirms_the_false_claim_and_not_its_true_neighbour(name, tmp_path):
    keys, values, repair = CASES[name]
    assert status_of(program(claim_of(keys), values), tmp_path) == 0
    assert status_of(program(revise(claim_of(keys), repair), values), tmp_path) in (
        3,
        "This calculation cannot tell.",
    )


@pytest.mark.parametrize(
    ("keys", "values"),
    [
        ("holds: a > 0", "a: -1"),
        ("holds: a > 1, with: {a: 2}", "a: 1"),
        ("model: prey, holds: x >= 0", "x: -1, y: 0, " + TWO),
        ("model: prey, at: y > 0, holds: x = b", "x: 5, y: 1, " + TWO),
    ],
)
def test_a_program_rejects_a_point_that_is_not_admitted(keys, values, tmp_path):
    assert "does not meet the assumptions" in status_of(program(claim_of(keys), values), tmp_path)


@pytest.mark.parametrize(
    "keys", ["holds: a > 1, generic: true", "holds: a < 0, for: some", "kind: cycles, model: prey, count: 1"]
)
def test_there_is_no_program_where_one_point_shows_nothing(keys):
    with pytest.raises(Irreproducible):
        program(claim_of(keys), TWO)


def test_the_command_prints_a_program_that_runs_without_symverify(command, paper):
    text = command("explain", paper.document.file, "prey-level", "--script").out
    assert "symverify" not in text
    done = subprocess.run([sys.executable, "-"], input=text, capture_output=True, text=True, check=False)
    assert done.returncode == 0 and done.stdout.endswith("The claim is refuted.\n")


def test_names_and_text_cannot_become_code(hostile, tmp_path):
    checked = hostile.claims[0]
    text = script(checked.claim, checked.outcome.decision)
    imports = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Import)]
    assert {alias.name for node in imports for alias in node.names} == {"itertools", "sys", "mpmath", "sympy"}
    assert text.count("import os") == 1 and status_of(text, tmp_path) == 0
