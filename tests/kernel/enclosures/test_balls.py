"""A finite enclosure shows that an expression is defined, and holds its value."""

import pytest
from flint import arb

from symverify._kernel.analysis.lowering import lower
from symverify._kernel.analysis.taylor import series
from symverify._kernel.enclosures.balls import enclose
from symverify._language.parser import parse


def tree(text):
    return lower(parse(text, {"x", "a"}), {})


@pytest.mark.parametrize("bad", ["sqrt(x - 2)", "log(x - 2)", "1/(x - 1)", "(x - 1)^(-2)", "x*log(a)", "x/a"])
@pytest.mark.parametrize("shape", ["a*%s", "a*x/(1 + %s)", "(%s)^0", "x + a*x*exp(%s)"])
def test_zero_does_not_swallow_what_is_undefined(shape, bad):
    f = tree(shape % bad)
    assert series(f, {"a": arb(0)}, "x", arb(1), 4) is None
    assert not enclose(f, {"a": arb(0), "x": arb(1)}).is_finite()


def test_a_derivative_that_may_not_exist_has_no_enclosure():
    assert not enclose(tree("diff(abs(x), x)"), {"x": arb(0)}).is_finite()
