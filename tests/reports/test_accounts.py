"""Proofs for people: what they show, and that what they show is true."""

from functools import cache
from pathlib import Path

import pytest

from symverify._document.loader import load_file, load_text
from symverify._language.parser import parse
from symverify._language.text import to_text
from symverify._printers.latex import to_latex
from symverify._reports.errata.difference import differences
from symverify._reports.errata.explanation import explanation, proposition
from symverify._reports.pages import latex, plain
from symverify._reports.wording import Voice
from symverify._results import Outcome
from symverify._run.checked import CheckedClaim
from symverify._run.decide import decide

SETTING = """
symbols: {"r, K, q, s, n, a, m": positive, alpha: 0 < alpha < 1}
models:
  leslie:
    equations: {x': r*x*(1 - x/K) - q*x*y^alpha, y': s*y*(1 - y/(n*x))}
    domain: x > 0 and y >= 0
  grazing: {equations: {x': x*(1 - x) - x*y, y': y*(a*x - m)}, domain: x >= 0 and y >= 0}
  sir: {equations: {S': m - a*S*I - m*S, I': a*S*I - (m + r)*I}, domain: S >= 0 and I >= 0}
  generations: {map: {x': r*x*(1 - x) - a*x*y, y': a*x*y}, domain: x >= 0 and y >= 0}
claims:
"""
GLOBAL = "kind: stability, model: grazing, assume: a > m, type: globally stable, in: x > 0 and y > 0"


@cache
def checked(keys):
    claim = load_text(f"{SETTING}  - {{id: c, {keys}}}").claims[0]
    return CheckedClaim(claim, Outcome(decide(claim, timeout=120)))


def words(keys, language="en"):
    return " ".join(plain.render(explanation(checked(keys), Voice(language), False), 500).split())


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ("model: grazing, holds: y > 0 and x > m/a implies y' > 0", "Factored, y' = y·(a·x - m) > 0."),
        ("model: grazing, at: x > 0 and y > 0, holds: y = 1 - m/a", "equations give y = (a - m)/a."),
        (
            "kind: stability, model: grazing, at: '(1, 0)', type: saddle, iff: a > m",
            "eigenvalues λ_1 = -1 and λ_2 = a - m.",
        ),
        (
            "kind: stability, model: grazing, at: x > 0 and y > 0, type: stable",
            "trace(J) = -x < 0 and det(J) = a·x·y > 0.",
        ),
        ("kind: invariant, model: grazing, region: x <= 1", "x' = x·(1 - x - y) ≤ 0"),
        ("kind: cycles, model: grazing, count: 0", "no periodic orbit"),
        (
            "kind: reproduction, model: sir, at: '(1, 0)', infected: [I], new_infections: [a*S*I],"
            " is: a/(m + r)",
            "The next-generation matrix is",
        ),
        (f"{GLOBAL}, at: '(m/a, 1 - m/a)'", "By LaSalle's principle"),
        ("kind: roots, of: K + K^3 - a, variable: K, count: 1", "Proof"),
    ],
)
def test_a_proof_shows_its_calculation_and_none_of_the_search(keys, told):
    assert checked(keys).verdict == "proved" and told in words(keys)
    assert "rule out" not in words(keys) and "undefined" not in words(keys)
    assert " the " not in words(keys, "es").partition("Fuentes")[0]


def test_the_lyapunov_function_that_is_shown_has_the_derivative_that_is_shown():
    account = checked("kind: stability, model: leslie, at: y > 0, type: globally stable, in: y > 0")
    function, rate = (
        to_text(formula.args[1])
        for step in account.outcome.decision.account
        if step.formula and (formula := step.formula.args[0] if step.formula.op == "and" else step.formula)
    )
    assert "(x - x_e)^2" in rate
    point = "symbols: {'x_e, y_e': positive}, assume: y > 0 and y_e = n*x_e and r*(1 - x_e/K) = q*y_e^alpha"
    assert checked(f"model: leslie, {point}, holds: lie({function}) = {rate}").verdict == "proved"


def test_a_global_attractor_is_explained_in_under_fifty_lines():
    document = load_file(Path(__file__).parents[2] / "claims" / "gonzalez.yaml")
    claim = next(claim for claim in document.claims if claim.id == "concl-global-attractor")
    text = plain.render(explanation(CheckedClaim(claim, Outcome(decide(claim, timeout=120))), Voice(), True))
    assert len(text.splitlines()) < 50 and "V = " in text and "V' = " in text


def test_a_proof_can_be_pasted_into_a_paper(tmp_path, pdflatex):
    claims = (
        f"{GLOBAL}, at: '(m/a, 1 - m/a)'",
        "kind: stability, model: grazing, at: '(1, 0)', type: stable",
    )
    pieces = [
        latex.render_proposition(*proposition(checked(keys), Voice(language), steps), language)
        for keys in claims
        for language, steps in (("en", False), ("es", True))
    ]
    assert r"\ln" in pieces[0] and "does not hold" in pieces[2]
    preamble = r"\documentclass{article}\usepackage{amsmath,amssymb,amsthm}\begin{document}"
    (tmp_path / "paper.tex").write_text("\n".join((preamble, *pieces, r"\end{document}")), "utf-8")
    assert "Output written" in pdflatex(tmp_path / "paper.tex")


def test_a_highlight_leaves_a_chain_whole():
    printed, meant = (parse(f"0 <= y <= n*{name}", {"y", "n", "x", "K"}) for name in "xK")
    assert to_latex(printed, differences(printed, meant)) == r"0 \leq y \leq n \hl{x}"


def test_the_multipliers_of_a_stable_fixed_point_are_not_called_negative():
    told = words("kind: stability, model: generations, at: '(0, 0)', type: stable, assume: r < 1")
    assert "λ_1 = r > 0 and λ_2 = 0. Jury conditions" in told
