import pytest
import sympy

import symverify
from symverify._language.text import to_text

TEXT = "symbols: {a: positive}\nclaims: [{id: c, holds: a > 1, expect: refuted, correction: {holds: a > 0}}]"
x = sympy.Symbol("x")


def test_a_report_and_its_results(project):
    (project / "c.yaml").write_text(TEXT)
    report = symverify.check(project / "c.yaml", symverify.loads(TEXT), jobs=1)
    first, second = report
    assert (len(report), report.exit_status, report.as_expected) == (2, 0, True)
    assert (first.verdict, first.correction.verdict, second.file) == ("refuted", "proved", "<text>")
    assert first.to_dict()["counterexample"] == first.counterexample
    with pytest.raises(KeyError, match="several files"):
        report["c"]
    for thing in (report, first, first.verdict):
        with pytest.raises(TypeError, match="no truth value"):
            bool(thing)


def test_an_empty_run_is_an_error():
    with pytest.raises(symverify.InputError, match="no claims found"):
        symverify.check(symverify.loads(TEXT), keyword="other")
    with pytest.raises(ValueError, match="timeout"):
        symverify.check(symverify.loads(TEXT), timeout=0)
    with pytest.raises(ValueError, match="loads"):
        symverify.check(TEXT)


def test_sympy_symbols_are_declared_with_their_signs():
    p, n = sympy.Symbol("p", positive=True), sympy.Symbol("n", nonpositive=True)
    k = sympy.Symbol("k", positive=True)
    document = symverify.load(
        {"symbols": {k: k > 2}, "claims": [{"id": "c", "holds": sympy.Eq(p * x + n, k), "with": {x: 0.1}}]}
    )
    conditions = {name: to_text(condition) for name, condition in document.scope.symbols.items()}
    assert conditions == {"k": "k > 2", "n": "n <= 0", "p": "p > 0", "x": "true"}
    assert document.claims[0].fixed["x"].value * 10 == 1


@pytest.mark.parametrize(
    ("formula", "phrase"),
    [
        ((x + 1) ** 2 == x**2 + 2 * x + 1, "Eq"),
        (sympy.Symbol("n", integer=True) > 0, "other than a sign"),
        (sympy.Symbol("e") > sympy.E, "constant"),
        (x > sympy.Symbol("x", positive=True), "both called"),
        (sympy.Symbol("a+b") > 0, "not a name"),
        (sympy.gamma(x) > 0, "no counterpart"),
        (object(), "expected text"),
    ],
)
def test_what_would_be_misread_is_refused(formula, phrase):
    with pytest.raises((TypeError, ValueError), match=phrase):
        symverify.prove(formula)


def test_every_export_exists():
    assert all(getattr(symverify, name) for name in symverify.__all__)
    assert not hasattr(symverify, "Options")
