"""The arithmetic of `Real`s is mpmath's."""

from fractions import Fraction
from itertools import product

from mpmath import libmp

from symverify._crosscheck.effort import BITS, effort
from symverify._crosscheck.real import EXACT, compare, real

VALUES = [0, 1, -1, 6, 0.1, -2.5e-300, 1e300, 2**170 - 1, 3**200, Fraction(1, 3), Fraction(-22, 7)]


def test_each_operation_rounds_as_mpmath_does():
    effort.begin(BITS)
    for a, b in product(map(real, VALUES), repeat=2):
        found = {libmp.mpf_add: a + b, libmp.mpf_sub: a - b, libmp.mpf_mul: a * b}
        for operation, result in (found | ({libmp.mpf_div: a / b} if b.clear else {})).items():
            assert result.mid == operation(a.mid, b.mid, BITS, "n")
            if result.error == EXACT and operation is not libmp.mpf_div:
                assert result.mid == operation(a.mid, b.mid, 5000, "n")


def test_signs_and_floats():
    effort.begin(BITS)
    for a, b in product(VALUES, repeat=2):
        assert compare(real(a), real(b)) == (a > b) - (a < b)
        assert float(real(a)) == float(a)
