"""Stability from the linear part."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._dynamics.spectrum import Spectrum
from symverify._kernel.flow import Flow
from symverify._kernel.regions import touches_interior
from symverify._kernel.rules import Rule
from symverify._language.tree import Node, conj


def by_linearisation(flow: Flow, point: tuple[Node, ...]) -> Iterator[Rule]:
    """Rules about an equilibrium in the domain: True for asymptotically stable, False for unstable."""
    spectrum, regular = Spectrum(flow.jacobian_at(point)), flow.at(flow.smooth, point)
    says = "Every eigenvalue has a negative real part, so the point is asymptotically stable."
    yield Rule(True, conj(regular, spectrum.all_left), "Routh-Hurwitz", says)
    # The orbits that stay near the point lie on its centre-stable manifold, which has no interior.
    approached = flow.at(touches_interior(flow.domain, flow.variables), point)
    says = "An eigenvalue has a positive real part, and the domain's interior reaches the point, so it is unstable."
    yield Rule(False, conj(regular, spectrum.some_right, approached), "linearisation", says)
