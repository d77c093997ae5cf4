from math import prod

from flint import fmpq, fmpq_mpoly_ctx
from hypothesis import given, settings
from hypothesis import strategies as st

from symverify._kernel.algebra.factoring import factorisation

RING = fmpq_mpoly_ctx.get(("x", 3), "lex")
EXPONENTS = st.tuples(*[st.integers(0, 2)] * 3)
COEFFICIENTS = st.builds(fmpq, st.integers(-4, 4).filter(bool), st.integers(1, 3))
POLYNOMIALS = st.dictionaries(EXPONENTS, COEFFICIENTS, min_size=1, max_size=5).map(RING.from_dict)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(POLYNOMIALS, min_size=1, max_size=3).map(prod).filter(lambda p: not p.is_constant()))
def test_the_factors_are_those_of_flint(poly):
    constant, parts = factorisation(poly)
    scale, expected = poly.factor()
    assert constant == scale
    assert sorted((str(f.poly), k) for f, k in parts) == sorted((str(f), k) for f, k in expected)
