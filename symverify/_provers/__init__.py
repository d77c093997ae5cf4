"""Searches for proofs and counterexamples. Nothing here is trusted: the kernel checks what they find."""

from symverify._kernel.analysis.integrals import hints
from symverify._provers import antiderivatives, singularities

hints.antiderivative = antiderivatives.antiderivative
hints.breaks = singularities.breaks
