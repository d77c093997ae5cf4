"""Searches for proofs and counterexamples. Nothing here is trusted: the kernel checks what they find."""

from symverify._kernel.analysis.hints import hints
from symverify._provers import antiderivatives, boxes, singularities

hints.antiderivative = antiderivatives.antiderivative
hints.breaks = singularities.breaks
hints.partition = singularities.partition
hints.between_zeros = boxes.between_zeros
