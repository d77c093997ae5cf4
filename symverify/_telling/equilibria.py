"""Narrators for the theorems that count equilibria and cycles, and for local ones."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Map
from symverify._kernel.verdicts.facts import Fact, Not, Proposition
from symverify._kernel.verdicts.judge import Impossible
from symverify._language.tree import TRUE, Node, compare, conjuncts, size, sym
from symverify._results import Step, say
from symverify._telling.account import Account, narrates, premises_of
from symverify._telling.lines import how, line, listed, small
from symverify._telling.notation import decimal, matrix
from symverify._telling.scene import LARGEST_SHOWN
from symverify._telling.workings import transform
from symverify._theorems.algebra import shapes, transforms, zero_counts
from symverify._theorems.local import hopf, linearisation, reproduction, sectors
from symverify._theorems.orbits import confinement, dulac, lienard
from symverify._theorems.propositions import ZeroCount

_TYPES = {
    "stable node": say("A stable node is a point whose eigenvalues are real and negative."),
    "unstable node": say("An unstable node is a point whose eigenvalues are real and positive."),
    "stable focus": say("At a stable focus all real parts are negative, and some eigenvalue is not real."),
    "unstable focus": say(
        "At an unstable focus all real parts are positive, and some eigenvalue is not real."
    ),
    "saddle": say("A saddle has eigenvalues on both sides of the imaginary axis, and none on it."),
    "hyperbolic": say("The point is hyperbolic just if no eigenvalue lies on the imaginary axis."),
    "non-hyperbolic": say("The point is hyperbolic just if no eigenvalue lies on the imaginary axis."),
}


def _asserted(fact: Fact[Any]) -> Any:
    shown: Proposition = fact.proposition
    return shown.denied if isinstance(shown, Not) else shown


@narrates(zero_counts.by_elimination)
def _elimination(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    scene, flow = account.scene, fact.proposition.flow
    zeros = next(w for w in fact.witnesses if isinstance(w, ZeroCount))
    point = next(w for w in fact.witnesses if isinstance(w, tuple))
    if len(point) > 1:
        others = [
            compare(x, "=", scene.neat(v)) for x, v in zip(flow.state, point, strict=True) if x is not v
        ]
        where = scene.region(zeros.where)
        says = say("The equilibria in the region are the points with {}, where {} and", listed(others), where)
        if where is TRUE:
            says = say("The equilibria in the region are the points with {}, where", listed(others))
        yield line(says, compare(scene.collected(zeros.f, zeros.x), "="))
    yield from account.premises(fact)


@narrates(shapes.by_shape)
def _shape(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    scene, goal = account.scene, _asserted(fact)
    cuts = [
        compare(sym(goal.x), "=", scene.neat(cut)) for w in fact.witnesses if type(w) is tuple for cut in w
    ]
    convex, slope = next(w for w in fact.witnesses if isinstance(w, bool)), formal(goal.f, goal.x)
    slope = scene.neat(formal(slope, goal.x) if convex else slope)
    which = say("second derivative") if convex else say("derivative")
    proofs = [met.evidence for met in fact.hypotheses if met.name == "no other cuts"]
    says = (
        say("The {} with respect to {} vanishes at most at {}:", which, sym(goal.x), listed(cuts))
        if cuts
        else say("The {} with respect to {} has no zero in the interval:", which, sym(goal.x))
    )
    yield line(says, slope, how([proof for proof in proofs if isinstance(proof, Impossible)]))
    if convex or cuts:
        yield from account.sentence(fact.heading.says, None, fact.by)
    else:
        yield line(
            say(
                "So the function is strictly monotone. By the intermediate value theorem it has one "
                "zero if its signs at the ends differ, and otherwise none."
            )
        )


@narrates(zero_counts.isolated_zeros, zero_counts.many_zeros)
def _isolated(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    found = fact.heading.steps[0].formula or TRUE
    zeros = [
        part.args[1] for part in (found.args if found.op == "or" else conjuncts(found)) if part.op == "="
    ]
    if digits := [value for zero in zeros if (value := zero if zero.op == "num" else decimal(zero))]:
        yield line(say("To six digits, the function vanishes at {}.", listed(digits)))
        yield line(fact.heading.says)
    else:
        yield line(say("Exact isolation of the roots shows that there is none in the range."))


@narrates(transforms.carries_orbits)
def _carries(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from transform(account.scene, premises_of(fact)[0].proposition)


@narrates(linearisation.eigenvalue_type)
def _type(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    goal = fact.proposition
    if isinstance(goal.flow, Map):
        yield from account.plainly(fact)
    elif len(goal.point) == 2 and goal.name == "saddle":
        yield line(
            say("In the plane, the point is a saddle just if the product of the eigenvalues is negative.")
        )
    else:
        yield line(_TYPES.get(goal.name, fact.heading.says))


@narrates(reproduction.one_modulus, reproduction.perron_frobenius, reproduction.largest_modulus)
def _next_generation(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    rows = [list(map(account.scene.neat, row)) for row in reproduction.next_generation(_asserted(fact))[0]]
    if len(rows) <= 4 and all(size(entry) <= LARGEST_SHOWN for row in rows for entry in row):
        yield line(say("The next-generation matrix is"), matrix(rows))
    yield line(fact.heading.says)
    if not isinstance(fact.proposition, Not):
        yield line("Its spectral radius is", account.scene.neat(fact.proposition.value))


@narrates(dulac.one_sign)
def _one_sign(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    proofs = [met.evidence for met in fact.hypotheses if isinstance(met.evidence, Impossible)]
    value = account.scene.factored(fact.proposition.value, absorb=False)
    if size(value) > LARGEST_SHOWN:
        yield line(say("The divergence keeps one sign, and vanishes on no open set."), below=how(proofs))
    else:
        yield line(say("The divergence is, up to a positive factor,"), value)
        yield line(say("It keeps one sign, and vanishes on no open set."), below=how(proofs))


@narrates(dulac.bendixson_dulac)
def _bendixson_dulac(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    within, sign = premises_of(fact)
    factor = next(part for part in getattr(fact.heading.says, "parts", ()) if isinstance(part, Node))
    yield from account.of(within)
    yield line(say("Multiply the field by the Dulac function"), account.scene.neat(factor))
    yield from account.of(sign)
    yield line("The set is convex, so by the Bendixson-Dulac criterion it holds no periodic orbit.")


@narrates(confinement.off_a_line)
def _off_a_line(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    within, *invariant = premises_of(fact)
    yield from account.of(within)
    edge = account.scene.region(fact.heading.formula or TRUE)
    says = "No solution gets back to the line {}, so no periodic orbit touches it."
    yield line(
        say(
            says
            if invariant
            else "Solutions cross the line {}, so no periodic orbit in the region touches it.",
            edge,
        )
    )


@narrates(lienard.second_order_form, lienard.lienard_form)
def _lienard(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    form = fact.proposition
    yield from account.premises(fact)
    yield line(fact.heading.says)
    f, g = account.scene.neat(-form.growth), account.scene.neat(form.restoring)
    if small(f, g) and {"f", "g"}.isdisjoint(account.scene.taken):
        says = "In Liénard's form, up to a change of scale, its damping is {} and its restoring force is"
        yield line(say(says, compare(sym("f"), "=", f)), compare(sym("g"), "=", g))


@narrates(hopf.andronov_hopf)
def _hopf(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    if len(_asserted(fact).point) == 2:
        yield line("At the critical value the trace is zero and the determinant positive.")
    yield line(fact.heading.says)
    yield from account.premises(fact)
    if not isinstance(fact.proposition, Not):
        yield line("By Hopf's theorem, that is the bifurcation claimed.")


@narrates(sectors.counted_sectors)
def _sectors(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield line(
        "Blow up the point until all equilibria on the divisor are elementary, and read off their types."
    )
    yield line(fact.heading.says)


@narrates(zero_counts.zeros_by_definition)
def _counted(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield line("The solutions of this equation are counted directly.")
