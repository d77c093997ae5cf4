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


@pytest.mark.parametrize(
    ("assumptions", "condition"),
    [
        ({"negative": False}, "q >= 0"),
        ({"positive": False}, "q <= 0"),
        ({"zero": False}, "q != 0"),
        ({"nonnegative": False}, "q < 0"),
        ({"nonpositive": False}, "q > 0"),
        ({"extended_positive": True}, "q > 0"),
        ({"extended_nonnegative": True}, "q >= 0"),
        ({"extended_nonzero": True}, "q != 0"),
        ({"negative": False, "zero": False}, "q > 0"),
        ({"negative": False, "positive": False}, "q = 0"),
        ({"zero": True}, "q = 0"),
        ({"finite": True}, "true"),
        ({"complex": True}, "true"),
    ],
)
def test_a_sign_is_carried_however_sympy_was_told(assumptions, condition):
    q = sympy.Symbol("q", **assumptions)
    document = symverify.load({"claims": [{"id": "c", "holds": sympy.Le(sympy.sin(q), q, evaluate=False)}]})
    assert to_text(document.scope.symbols["q"]) == condition


def test_a_symbol_that_is_not_negative_is_not_refuted_at_a_negative_value():
    q = sympy.Symbol("q", negative=False)
    assert symverify.prove(sympy.sin(q) <= q).verdict == "proved"


@pytest.mark.parametrize(
    "assumptions",
    [
        *(
            {word: False}
            for word in ("real", "finite", "integer", "rational", "even", "prime", "commutative")
        ),
        *({word: True} for word in ("imaginary", "infinite", "odd", "noninteger", "algebraic", "polar")),
        {"positive": False, "negative": False, "zero": False},
    ],
    ids=str,
)
def test_any_other_assumption_is_refused(assumptions):
    with pytest.raises(ValueError, match="q has assumptions other than a sign"):
        symverify.prove(sympy.Eq(sympy.Symbol("q", **assumptions), x, evaluate=False))
