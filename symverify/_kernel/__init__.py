"""The trusted core: what formulas mean, and the checks that evidence must pass.

Read it in this order, in which each package imports only earlier ones:
logic, enclosures, calculus, algebra, analysis, moves, verdicts, solutions.
"""

from __future__ import annotations

from symverify._kernel.analysis import integrals, resolution
from symverify._kernel.logic.binders import binders

binders.enclosure = resolution.enclosure
binders.value = resolution.constant_value
binders.integral = integrals.integral_of
