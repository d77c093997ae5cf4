"""A root whose index is a name is the real root when that name stands for an odd number."""

import pytest

from symverify._language.parser import parse
from symverify._language.text import to_text
from symverify._printers.latex import to_latex
from tests.kernel.support import verdict


@pytest.mark.parametrize(
    ("holds", "define", "expected"),
    [
        (r"$\sqrt[n]{-8} = -2$", {"n": "3"}, "proved"),
        (r"$\sqrt[n]{-8} = 2$", {"n": "3"}, "refuted"),
        (r"$\sqrt[n]{x^3} = x$", {"n": "3"}, "proved"),
        (r"$\sqrt[2k+1]{-32} = -2$", {"k": "m + 1", "m": "1"}, "proved"),
        ("nthroot(-8, n) = -1/2", {"n": "-3"}, "proved"),
        ("f(-8, 3) = -2", {"f(u, n)": r"$\sqrt[n]{u}$"}, "proved"),
        (r"$\sqrt[n]{16} = 2$", {"n": "4"}, "proved"),
        (r"$\sqrt[n]{-16} = -2$", {"n": "4"}, "ill-posed"),
        ("(-8)^(1/n) = -2", {"n": "3"}, "ill-posed"),
    ],
)
def test_a_defined_index(holds, define, expected):
    assert verdict(holds, define=define) == expected


@pytest.mark.parametrize("keys", [{"with_": {"c": "3"}}, {"assume": "c = 3"}, {"for_": "some"}])
def test_an_index_that_may_be_odd_accuses_nobody(keys):
    assert verdict(r"$\sqrt[c]{-8} = -2$", **keys) == "undecided"


def test_a_symbolic_index_over_a_positive_number():
    assert (verdict(r"$\sqrt[c]{a} > 0$"), verdict(r"$\sqrt[c]{a} > 1$")) == ("proved", "refuted")


@pytest.mark.parametrize("text", ["nthroot(x + 1, n)", "2*nthroot(x, 2*n + 1)^2"])
def test_it_is_printed_as_a_root(text):
    root = parse(text, ("x", "n"))
    assert parse(to_text(root), ("x", "n")) is root
    assert parse(f"${to_latex(root)}$", ("x", "n")) is root
