"""Stability relative to the domain: the linear part first, then the degenerate cases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from symverify._dynamics.local.cases import Behaviour, Case, Finding
from symverify._dynamics.local.centre_manifold import zero_eigenvalue_findings
from symverify._dynamics.local.centres import weak_focus_findings
from symverify._dynamics.local.degenerate import along_axes, by_blow_up, by_volume, on_the_line
from symverify._dynamics.local.germs import analytic, formal_spectrum, germs
from symverify._dynamics.local.linear_flows import by_jordan_form
from symverify._dynamics.local.linearisation import across_kinks, by_linearisation
from symverify._dynamics.local.small_lyapunov import by_lyapunov_function
from symverify._kernel.logic.formulas import untrue
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import TRUE, Node, compare, conj, disj
from symverify._problem import Problem

_METHODS = (along_axes, on_the_line, by_blow_up, by_volume, by_jordan_form, by_lyapunov_function)
_STABLE = {Behaviour.ATTRACTS: True, Behaviour.ESCAPES: False, Behaviour.DOES_NOT_ATTRACT: False}
_UNSTABLE = {Behaviour.ESCAPES: True, Behaviour.ATTRACTS: False, Behaviour.LINGERS: False}


def stability_rules(problem: Problem, point: Sequence[Node], given: Node = TRUE) -> Iterator[Rule]:
    """True: asymptotically stable; False: not Lyapunov stable.

    The rules presume `given`, and that the point is an equilibrium in the domain.
    """
    for behaviour, rule in findings(equilibrium_case(problem, point, given), point):
        if behaviour in (Behaviour.ATTRACTS, Behaviour.ESCAPES):
            yield replace(rule, holds=behaviour is Behaviour.ATTRACTS)


def type_rules(case: Case, point: Sequence[Node], *, stable: bool) -> Iterator[Rule]:
    """For the type `stable`, or `unstable`. A centre is neither."""
    meanings = _STABLE if stable else _UNSTABLE
    for behaviour, rule in findings(case, point):
        if behaviour in meanings:
            yield replace(rule, holds=meanings[behaviour])


def equilibrium_case(problem: Problem, point: Sequence[Node], given: Node = TRUE) -> Case:
    return Case(problem, conj(given, problem.is_equilibrium(tuple(point))))


def findings(case: Case, point: Sequence[Node]) -> Iterator[Finding]:
    """Cheapest first. The point is an equilibrium in the domain throughout the case."""
    settled: list[Node] = []

    def is_open(part: Case) -> bool:
        return replace(part, given=conj(part.given, untrue(disj(*settled)))).possible

    def all_findings() -> Iterator[Finding]:
        yield from _by_eigenvalues(case, point)
        for part, zeros in _degenerate_parts(case, point) if is_open(case) else ():
            for germ in germs(part, point, *zeros) if is_open(part) else ():
                for method in _METHODS:
                    yield from method(germ) if is_open(germ.case) else ()

    for behaviour, rule in all_findings():
        yield behaviour, rule
        if behaviour in (Behaviour.ATTRACTS, Behaviour.ESCAPES):
            settled.append(rule.when)


def _degenerate_parts(case: Case, point: Sequence[Node]) -> Iterator[tuple[Case, list[Node]]]:
    """Where the point may be non-hyperbolic, with what vanishes there; and where the field is rough."""
    spectrum, regular = formal_spectrum(case.problem.flow, point), analytic(case.problem.flow, point)
    for zero in (*spectrum.determinants, *spectrum.opposite_pairs):
        yield case.where(regular, compare(zero, "=")), [zero]
    yield case.where(untrue(regular)), []


def _by_eigenvalues(case: Case, point: Sequence[Node]) -> Iterator[Finding]:
    flow = case.problem.flow
    for behaviour, rule in by_linearisation(flow, point):
        yield behaviour, replace(rule, when=conj(case.when, rule.when))
    yield from across_kinks(case, point)
    regular = case.where(analytic(flow, point))
    if regular.possible:
        yield from zero_eigenvalue_findings(regular, point)
        yield from weak_focus_findings(regular, point)
