"""An interval holds every value that an expression takes on a box."""

from fractions import Fraction
from itertools import product

import pytest
from flint import arb

from symverify._kernel.enclosures.balls import enclose, rational
from symverify._kernel.enclosures.intervals import Interval, nowhere, span, truth_on
from symverify._kernel.logic.formulas import some
from symverify._language.functions import ELEMENTARY
from symverify._language.parser import parse
from symverify._language.tree import call, sym

RANGES = [(None, None), (None, -1), (-3, 0), (-2, 3), (0, 1), (1, 2), (0, None)]
POINTS = [Fraction(n, 2) for n in (-99, -6, -4, -3, -1, 0, 1, 2, 3, 4, 6, 99)]
TEXTS = ["x*y", "x/y", "x^2 - y^3", "x^(-2)", "x^y", "x^(1/3)", "min(x, y)", "max(x, -y)"]


@pytest.mark.parametrize(
    "f", [*(call(name, sym("x")) for name in ELEMENTARY), *(parse(text, "xy") for text in TEXTS)], ids=repr
)
def test_a_span_holds_the_values(f):
    names, tested = sorted(f.free), 0
    for ranges in product(RANGES, repeat=len(names)):
        box = {
            n: Interval.of(*(e if e is None else Fraction(e) for e in r))
            for n, r in zip(names, ranges, strict=True)
        }
        low, high = span(f, box)
        inside = ([p for p in POINTS if box[n].low <= rational(p) <= box[n].high] for n in names)
        for point in product(*inside):
            value = enclose(f, {n: arb(rational(p)) for n, p in zip(names, point, strict=True)})
            tested += value.is_finite()
            assert not (value < low or value > high)
    assert tested > 10


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x >= 0 and x^2 <= 4", True),
        ("x > 0", None),
        ("x < 0 or x > 2", False),
        ("x != 3 and not x = -1", True),
        ("sqrt(x) >= 0", True),
        ("sqrt(x - 1) >= 0", None),
        ("sqrt(x - 1) < 0", False),
        ("1/(1 + 1/x) = 1/(1 + 1/x)", None),
        ("(x + 1)^x > 0", True),
        ("(x - 1)^x = (x - 1)^x", None),
        ("x > 1 or y > 0", None),
    ],
)
def test_a_formula_is_true_on_a_box_only_where_it_is_defined(text, expected):
    assert truth_on(parse(text, "xy"), {"x": Interval(arb(0), arb(2))}) is expected


def test_a_bound_name_is_no_side_of_the_box():
    assert not nowhere(some(["x"], parse("x > 5", "x")), {"x": Interval(arb(0), arb(2))})
