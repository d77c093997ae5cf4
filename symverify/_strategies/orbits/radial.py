"""When the radial equation is worth trying."""

from __future__ import annotations

from symverify._kernel.algebra.terms import is_zero
from symverify._kernel.calculus.flow import Flow
from symverify._theorems.orbits.radial import symmetric_factors


def is_radial(flow: Flow) -> bool:
    """The rate of the radius is zero, or has a factor that depends on the radius alone."""
    if len(flow.variables) != 2:
        return False
    (x, y), (f, g) = flow.state, flow.field
    try:
        return is_zero(rate := x * f + y * g) or flow.moves(*symmetric_factors(flow, rate))
    except ZeroDivisionError:
        return False
