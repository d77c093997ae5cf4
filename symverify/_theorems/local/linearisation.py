"""Stability from the linear part."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, combinations

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import as_power
from symverify._kernel.calculus.derivatives import formal, smooth
from symverify._kernel.calculus.flow import Dynamics, Flow, Map
from symverify._kernel.logic.formulas import defined
from symverify._kernel.logic.matrices import Matrix
from symverify._kernel.logic.relax import replace
from symverify._kernel.verdicts.facts import Hypotheses, Premise, Proposition, theorem
from symverify._language.tree import (
    TRUE,
    ZERO,
    Node,
    compare,
    conj,
    conjuncts,
    disj,
    negate,
    substitute,
    sym,
    walk,
)
from symverify._results import say
from symverify._theorems.local.boundary import is_affine
from symverify._theorems.local.stability import approached, therefore
from symverify._theorems.maps.multipliers import Multipliers, decays, expands
from symverify._theorems.propositions import (
    AboutEquilibrium,
    AsymptoticallyStable,
    EigenvalueType,
    State,
    Unstable,
)
from symverify._theorems.spectrum import spectrum_of

_PERRON = "Coddington and Levinson, Theory of Ordinary Differential Equations, chapter 13"
_SOURCE = f"{_PERRON}; Elaydi, An Introduction to Difference Equations, 4.6"


@dataclass(frozen=True)
class LinearPart(AboutEquilibrium):
    """Near it the field is this matrix plus a term whose Lipschitz constant tends to zero, and solutions
    go on.
    """

    matrix: Matrix
    defined: Node = TRUE  # where, near the point, the field is


def jacobian_at(flow: Flow, point: State, known: Node) -> Matrix:
    """Where `known` is true. The coordinates that it sets to zero are put in, so that blocks show."""
    zeros = {x: ZERO for x in flow.variables if compare(sym(x), "=") in conjuncts(known)}
    return tuple(tuple(substitute(entry, zeros) for entry in row) for row in flow.jacobian_at(point))


def type_conditions(goal: EigenvalueType, known: Node = TRUE) -> tuple[Node, Node]:
    """Where the Jacobian exists; and a formula that is undefined elsewhere, and says that it is of the
    type.
    """
    matrix = jacobian_at(goal.flow, goal.point, known)
    exists = defined(*chain(*matrix))
    spectrum = Multipliers(matrix) if isinstance(goal.flow, Map) else spectrum_of(matrix)
    return exists, disj(conj(spectrum.of_type(goal.name), exists), negate(exists))


@theorem(
    "eigenvalues", "Gantmacher, The Theory of Matrices, chapter XV", local=True, about=Dynamics, smooth=True
)
def eigenvalue_type(suppose: Hypotheses, flow: Flow, goal: EigenvalueType) -> EigenvalueType:
    """The criteria of Liénard-Chipart, Orlando and Hermite place the roots of the characteristic
    polynomial; after Cayley's transform, beside the unit circle.
    """
    suppose.exactly(
        "of the type", conj(goal.flow.is_equilibrium(goal.point), type_conditions(goal, suppose.known)[1])
    )
    says = say("The characteristic polynomial shows whether the point is of the type '{}'.", say(goal.name))
    return suppose.so(goal, says, by="Jury conditions" if isinstance(flow, Map) else "")


@theorem(local=True, about=Dynamics, smooth=True)
def linear_part(suppose: Hypotheses, flow: Flow, point: State, in_blocks: bool = True) -> LinearPart:
    """A smooth field is its Jacobian plus a small term."""
    suppose.provided("equilibrium", flow.is_equilibrium(point))
    suppose.provided("smooth", flow.at(flow.smooth, point))
    return LinearPart(flow, point, jacobian_at(flow, point, suppose.known if in_blocks else TRUE))


def kinks_of(flow: Flow) -> list[Node]:
    """The roots, general powers and absolute values of the state."""
    return [part for part in walk(*flow.field) if (part.op == "abs" or as_power(part)) and flow.moves(part)]


@theorem("linearisation of a C1 field", _PERRON, local=True)
def linear_part_across_kinks(
    suppose: Hypotheses, flow: Flow, point: State, kinks: Sequence[Node]
) -> LinearPart:
    """Roots, powers and absolute values that vanish at the point, and enter weakly, leave the linear part
    alone.
    """
    names = {kink: suppose.fresh("w").name for kink in kinks_of(flow) if kink in kinks}
    field = [replace(f, {kink: sym(name) for kink, name in names.items()}) for f in flow.field]
    moving, vanished = (*flow.variables, *names.values()), dict.fromkeys(names.values(), ZERO)

    def there(formula: Node) -> Node:
        return flow.at(substitute(formula, vanished), point)

    suppose.wherever("equilibrium", flow.is_equilibrium(point))
    suppose.wherever("kinks at the point", *(there(compare(kink.args[0], "=")) for kink in names))
    regular = conj(*(smooth(f, moving) for f in field), flow.is_smooth(*(kink.args[0] for kink in names)))
    suppose.wherever("otherwise smooth", there(regular))
    for kink, name in names.items():
        slopes = [formal(f, name) for f in field]
        weak = conj(*(compare(value, "=") for value in slopes))
        if power := as_power(kink):
            base, exponent = power
            suppose("solutions go on", not flow.moves(exponent) and _stays_defined(suppose, flow, base))
            damped = (smooth(simplified(value / base), moving) for value in slopes)
            weak = disj(compare(exponent, ">", 1), conj(compare(exponent, ">"), *damped))
        suppose.wherever("weak", there(weak))
    matrix = tuple(tuple(there(formal(f, x)) for x in flow.variables) for f in field)
    bases = (kink.args[0] for kink in names if as_power(kink))  # the others are never negative
    return LinearPart(
        flow, point, matrix, conj(*(compare(g, ">=") for g in bases if is_affine(g, flow.variables)))
    )


def _stays_defined(suppose: Hypotheses, flow: Flow, base: Node) -> bool:
    """The base is never negative; or it is affine, and does not fall where it is zero (Nagumo)."""
    state = [suppose.fresh(x) for x in flow.variables]

    def everywhere(goal: Node, on: Node) -> bool:
        return suppose.knows(flow.at(compare(goal, ">="), state), flow.at(on, state))

    return everywhere(base, defined(base)) or (
        is_affine(base, flow.variables) and everywhere(flow.lie(base), conj(compare(base, "="), flow.defined))
    )


@theorem("Routh-Hurwitz", _SOURCE, local=True, about=Dynamics, smooth=True)
def linearly_stable(suppose: Hypotheses, flow: Flow, linear: Premise) -> Proposition:
    """If every eigenvalue has a negative real part, or for a map lies inside the unit circle, the point is
    asymptotically stable.
    """
    part = suppose.fact("linear part", linear, LinearPart)
    suppose.provided("eigenvalues to the left", decays(flow, part.matrix))
    because, by = say("Every eigenvalue has a negative real part"), ""
    if isinstance(flow, Map):
        because, by = say("Every multiplier lies inside the unit circle"), say("Jury conditions")
    return therefore(suppose, AsymptoticallyStable, part.point, because, by=by)


@theorem("linearisation", _SOURCE, local=True, about=Dynamics, smooth=True)
def linearly_unstable(suppose: Hypotheses, flow: Flow, linear: Premise) -> Proposition:
    """If an eigenvalue has a positive real part, or for a map lies outside the circle, the point is unstable.

    The orbits that stay near it lie on its centre-stable manifold, which has no interior.
    """
    part = suppose.fact("linear part", linear, LinearPart)
    suppose.provided("an eigenvalue to the right", expands(flow, part.matrix))
    starts = Flow(flow.variables, flow.field, conj(flow.domain, part.defined))
    suppose.provided("interior nearby", approached(starts, part.point))
    because = say("An eigenvalue has a positive real part, and the domain's interior reaches the point")
    if isinstance(flow, Map):
        because = say(
            "A multiplier lies outside the unit circle, and the domain's interior reaches the point"
        )
    return therefore(suppose, Unstable, part.point, because)


@theorem("Jordan form", "Khalil, Nonlinear Systems, 4.3", local=True, about=Dynamics)
def undamped(suppose: Hypotheses, flow: Flow, linear: Premise) -> Proposition:
    """The solutions of an affine model that tend to the point fill no open set, unless all do."""
    part = suppose.fact("linear part", linear, LinearPart)
    suppose("affine", all(is_affine(f, flow.variables) for f in flow.field))
    suppose.provided("not all decay", negate(decays(flow, part.matrix)))
    suppose.provided("interior nearby", approached(flow, part.point))
    because = say("The model is linear, and not all of its solutions decay")
    return therefore(suppose, AsymptoticallyStable, part.point, because, holds=False)


@theorem("sign stability", "Quirk and Ruppert 1965; Jeffries, Ecology 55 (1974)", local=True, smooth=True)
def sign_stable(suppose: Hypotheses, flow: Flow, linear: Premise) -> Proposition:
    """A tree of predation links, without self-enhancement and damped at all its ends but one, is stable.

    Some weights make the derivative of sum(w_i*|x_i|^2) equal to sum(2*w_i*J[i, i]*|x_i|^2). So no eigenvalue
    lies to the right, and an eigenvector for one on the axis vanishes at each damped species. Where it
    vanishes at a species and all its neighbours but one, it does at that one too, and so everywhere.
    """
    part = suppose.fact("linear part", linear, LinearPart)
    a, species = part.matrix, range(len(part.point))
    links = [
        (i, j) for i, j in combinations(species, 2) if {simplified(a[i][j]), simplified(a[j][i])} != {ZERO}
    ]
    reached = {0}
    for _ in species:
        reached.update(*(link for link in links if reached.intersection(link)))
    suppose("a tree", len(links) + 1 == len(reached) == len(species))
    # One by one, each rests on a few of the equations; all at once, they would need them all solved.
    suppose.wherever("opposite signs", *(compare(a[i][j] * a[j][i], "<") for i, j in links))
    suppose.wherever("no self-enhancement", *(compare(a[i][i], "<=") for i in species))
    ends = [i for i in species if sum(i in link for link in links) == 1]
    damped = (conj(*(compare(a[i][i], "<") for i in ends if i != spared)) for spared in ends)
    suppose.wherever("damped ends", disj(*damped))
    because = say(
        "The couplings form a tree with opposite signs on each link, no species feeds its own growth, and "
        "the damping reaches every species"
    )
    return therefore(suppose, AsymptoticallyStable, part.point, because)
