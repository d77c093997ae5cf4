"""Narrators for the theorems on invariant regions, bounds, Lyapunov functions and limit sets."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, cast

from symverify._kernel.algebra.terms import Terms, as_power, degree, in_ideal, split_fraction, tidy
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.verdicts.facts import Fact
from symverify._kernel.verdicts.judge import Impossible
from symverify._language.tree import (
    ONE,
    ZERO,
    Node,
    add,
    call,
    compare,
    conj,
    conjuncts,
    mul,
    size,
    substitute,
    sym,
    walk,
)
from symverify._results import Step, say
from symverify._telling.account import Account, is_by, narrates, premises_of
from symverify._telling.lines import how, line, listed, small
from symverify._telling.notation import MIRRORED, chain, is_negative, powers_of, prime, times
from symverify._telling.scene import LARGEST_SHOWN, Scene
from symverify._theorems import logic
from symverify._theorems.faces import Face, Trap
from symverify._theorems.propositions import Absorbing, Persistent
from symverify._theorems.regions import (
    boundedness,
    continuation,
    definiteness,
    global_stability,
    invariance,
    lasalle,
    limit_points,
    limit_sets,
    limit_systems,
    lyapunov_functions,
)
from symverify._theorems.regions.growth import Dissipated


def _proofs(fact: Fact[Any], *names: str) -> list[Impossible]:
    met = (met for met in fact.hypotheses if met.name in names or not names)
    return [one.evidence for one in met if isinstance(one.evidence, Impossible)]


@narrates(logic.all_cases)
def _cases(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    cases = premises_of(fact)
    for case in cases:
        condition, told = account.scene.condition(conj(case.assumed, case.when)), account.of(case)
        if condition is None or len(cases) == 1:
            yield from told
        elif told:
            yield line(say("Where {}:", condition), below=told)


def _kept_by_a_multiple(scene: Scene, faces: Sequence[Node]) -> Step:
    functions = [Face.of(face).g for face in faces]
    if len(faces) > 3:
        says = "Solutions keep {}, since the derivative of each of these is a continuous multiple of it."
        return line(say(says, scene.region(conj(*faces))))
    rates, functions = listed(prime(scene.neat(g)) for g in functions), listed(map(scene.neat, functions))  # type: ignore[assignment]
    if len(faces) == 1:
        return line(
            say(
                "Solutions keep {}, since {} is a continuous multiple of {}.",
                scene.region(*faces),
                rates,
                functions,
            )
        )
    return line(
        say(
            "Solutions keep {}, since {} are continuous multiples of {}.",
            scene.region(conj(*faces)),
            rates,
            functions,
        )
    )


def _is_a_multiple(fact: Fact[Any]) -> bool:
    return is_by(fact, invariance.darboux, invariance.gronwall) and fact.by == "Darboux function"


@narrates(invariance.darboux, invariance.gronwall, invariance.impassable_edge)
def _face(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    scene, face = account.scene, fact.heading.formula
    assert face is not None
    if _is_a_multiple(fact):
        yield _kept_by_a_multiple(scene, [face])
        return
    if is_by(fact, invariance.impassable_edge) and ">" not in face.op:
        yield line("The field is not defined on the edge of", scene.region(face))
        return
    g = Face.of(face).g
    inward = next((met.goal for met in fact.hypotheses if met.says and met.goal), None)
    if inward is None or inward.args[0] is fact.proposition.flow.lie(g):
        says = say("Solutions keep {}, since at the boundary", scene.region(face))
        yield line(
            says, _rate(scene, fact.proposition.flow, g, ">=" if ">" in face.op else "="), how(_proofs(fact))
        )
    else:
        says = say(
            "By Grönwall's lemma solutions keep {}: the derivative of {} is a multiple of it plus",
            scene.region(face),
            scene.neat(g),
        )
        rest = compare(scene.neat(inward.args[0]), inward.op)
        yield line(says, rest, how(_proofs(fact)))


def _rate(scene: Scene, flow: Flow, g: Node, relation: str) -> Node:
    """That the derivative of g stands so to 0; for `K - x`, in terms of x'."""
    moving = [term for term in (g.args if g.op == "add" else (g,)) if flow.moves(term)]
    if all(map(is_negative, moving)):
        moving, relation = [-term for term in moving], MIRRORED[relation]
    shown, rate = prime(scene.neat(add(*moving))), scene.neat(flow.lie(add(*moving)))
    if not small(rate):
        return compare(shown, relation)
    return compare(shown, "=", rate) if relation == "!=" else chain(shown, "=", rate, relation, ZERO)


@narrates(invariance.differential_cuts)
def _cuts(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    cuts = premises_of(fact)
    if plain := [cut.heading.formula for cut in cuts if _is_a_multiple(cut) and cut.heading.formula]:
        yield _kept_by_a_multiple(account.scene, plain)
    yield from (step for cut in cuts if not _is_a_multiple(cut) for step in account.of(cut))


@narrates(invariance.nagumo)
def _nagumo(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    scene, flow = account.scene, fact.proposition.flow
    for face in map(Face.of, conjuncts(fact.proposition.region)):
        on_face = flow.fixing({face.g.name: ZERO}) if face.g in flow.state else flow
        rate = _rate(scene, on_face, face.g, "=" if face.relation == "=" else ">=")
        yield line(say("On the face {},", scene.region(face.edge)), rate)
    says = "So by Nagumo's theorem, solutions keep"
    yield line(says, scene.region(fact.proposition.region), how(_proofs(fact, "inward")))


@narrates(invariance.trapped_inside)
def _enters(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.of(premises_of(fact)[0])
    says = "Solutions that start on the boundary leave it at once, and from then on"
    yield line(says, account.scene.region(fact.proposition.trap.formula))


@narrates(limit_points.wrong_equilibrium)
def _another(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    goal, sink = fact.witnesses[:2]
    if isinstance(goal, Persistent):
        near = say("An expression is not positive at this sink, and the region comes arbitrarily near it.")
        yield line(near if sink else say("An expression is not positive at this equilibrium."))
    elif isinstance(goal, Absorbing) or account.scene.values:
        yield line(fact.heading.says)
    else:
        yield line(
            "The point does not attract a region that holds another equilibrium, or comes near a sink."
        )


@narrates(boundedness.falls_far_out)
def _falls_far_out(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.premises(fact)
    function = next(w for w in fact.witnesses if isinstance(w, Node))
    if isinstance(fact.proposition, Dissipated):
        says = "{} is uniformly bounded in the end: where it is large, the dominant terms give"
        yield from account.sentence(say(says, function), fact.heading.formula)
        return
    says = "The variable {} is bounded, since where it is large the dominant terms give"
    if function.op != "sym":
        says = "The function {} is bounded, since where it is large the dominant terms give"
    yield line(
        say(says, account.scene.neat(function)), _rate(account.scene, fact.proposition.flow, function, "<=")
    )


@narrates(boundedness.bounded_in_turn)
def _bounded(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.premises(fact)
    yield line(say("So every solution is bounded."))


@narrates(boundedness.escape)
def _escapes(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    scene, (_, shape, function) = account.scene, (w for w in fact.witnesses if isinstance(w, Node))
    yield from account.premises(fact)
    says = say("The closed invariant set {} holds a solution from the region, and in it", scene.region(shape))
    yield line(says, _rate(scene, fact.proposition.flow, function, ">"), how(_proofs(fact, "rises")))
    yield line("If that solution were bounded, this rate would be zero at one of its limit points.")


@narrates(limit_sets.limit_set)
def _lasts(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.premises(fact)
    yield line(say("A bounded solution exists for all time."))


@narrates(continuation.goes_on)
def _silent(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from ()


@narrates(limit_sets.fluctuation, limit_sets.rises_from_below)
def _fluctuation(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.premises(fact)
    scene, face = account.scene, fact.heading.formula
    assert face is not None
    rate = _rate(scene, fact.proposition.flow, face.args[0], "!=")
    says = say(
        "Where {} in the limit set, the derivative {} is not 0.",
        scene.region(compare(face.args[0], "<")),
        rate,
    )
    yield line(says, below=how(_proofs(fact, "no rest", "rises")))
    yield line("So by the fluctuation lemma, in the limit", scene.region(face))


@narrates(limit_sets.absorbed)
def _absorbed(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.premises(fact)
    says = "The limit set thus lies in the closure of the set claimed, and solutions tend to it."
    yield line(says, below=how(_proofs(fact, "in the closure")))


@narrates(limit_systems.subsystem)
def _subsystem(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    limits, *own = premises_of(fact)
    yield from account.of(limits)
    names = listed(sym(x) for x, _ in fact.proposition.values)
    told = (step for premise in own for step in account.of(premise))
    yield line(
        say("The equations for {} form a system by themselves, in which:", names), below=dict.fromkeys(told)
    )


@narrates(lasalle.lyapunov)
def _lyapunov(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    falling, scene = fact.proposition, account.scene
    flow, name = falling.flow, scene.function
    point, slopes = [w for w in fact.witnesses if isinstance(w, tuple | list) and not isinstance(w, Trap)][:2]
    mixed = next((w for w in fact.witnesses if isinstance(w, Node)), ZERO)
    dummy = scene.name("s", "xi", "t")
    named = _named(scene, flow, point)
    yield from _new_names(scene, named)
    parts = [
        _antiderivative(scene, scene.around(slope, named), x, named[x][1], dummy)
        for slope, x in zip(slopes, flow.state, strict=True)
    ]
    yield line(say("Take the Lyapunov function"), compare(name, "=", add(*parts, scene.neat(mixed))))
    if falling.minimum is not None:
        yield line(
            say(
                "Each term rises as its variable leaves the equilibrium, so {} is least just there.",
                name,
            )
        )
    for premise in premises_of(fact):
        yield from _descent(account, premise, point)


@narrates(lyapunov_functions.holds_in_parts)
def _given_function(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    goal, scene = fact.proposition, account.scene.given(fact.assumed, fact.proposition.region)
    *descent, minimum = premises_of(fact)
    if scene.function is not scene.given_function:
        yield line(say("Call the function {}.", scene.function))
    yield from account.of(minimum)
    if descent:
        yield from _descent(account, descent[0], goal.point)
    else:
        rate = tidy(goal.flow.lie(goal.function))
        yield from _falls(scene, goal.flow, rate, goal.point, how(_proofs(fact, "falls")))
    if goal.strict:
        yield line("The derivative is zero only at the point.", below=how(_proofs(fact, "strictly")))


@narrates(definiteness.rises_outwards)
def _rises(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    says = "The function increases along each ray from the point, so that is its strict minimum."
    yield line(says, below=how(_proofs(fact)))


def _named(scene: Scene, flow: Flow, point: Sequence[Node]) -> dict[Node, tuple[Node, Node]]:
    """Each variable's coordinate, and a short name for it."""
    found = {}
    for x, p in zip(flow.state, point, strict=True):
        short = scene.neat(p)
        found[x] = p, short if size(short) <= 3 else scene.name(f"{x.name}_e", f"{x.name}_0")
    return found


def _new_names(scene: Scene, named: Mapping[Node, tuple[Node, Node]]) -> Iterator[Step]:
    if new := [compare(name, "=", scene.neat(p)) for p, name in named.values() if name.free - scene.taken]:
        yield line(say("Write {}.", listed(new)))


def _antiderivative(scene: Scene, slope: Node, x: Node, p: Node, dummy: Node) -> Node:
    """The integral of the slope from p to x; in closed form if the slope is a sum of powers of x."""
    terms = Terms([x.name], slope)
    top, bottom = map(terms.monomials, terms.of(slope))
    powers = [(x, ONE), *map(as_power, terms.moving[1:])]
    exponents = [power[1] for power in powers if power and power[0] is x and x.name not in power[1].free]
    if len(bottom) != 1 or len(exponents) != len(powers) or (p is ZERO and degree(slope, [x.name]) is None):
        return Node("integral", (scene.neat(substitute(slope, {x.name: dummy})), dummy, scene.neat(p), x))
    ((shift, divisor),) = bottom.items()
    found = []
    for monomial, coefficient in top.items():
        k = tidy(add(1, *((a - b) * e for a, b, e in zip(monomial, shift, exponents, strict=True))))
        found.append((k, terms.node(coefficient) / terms.node(divisor)))
    if any(k.free and not scene.sign(k) for k, _ in found):
        return Node("integral", (scene.neat(substitute(slope, {x.name: dummy})), dummy, scene.neat(p), x))
    if degree(slope, [x.name]) is not None:
        return scene.factored(add(*(c * (x**k - p**k) / k for k, c in found)))
    lead, pieces = max((c for _, c in found), key=lambda c: scene.sign(tidy(c))), []
    for k, c in found:
        if k is ZERO:
            pieces.append(times(scene.neat(c / lead, absorb=False), call("log", scene.neat(x / p))))
        else:
            pieces += (scene.neat(side * c / lead * v**k / k, absorb=False) for side, v in ((1, x), (-1, p)))
    return times(scene.neat(lead, absorb=False), add(*pieces))


def _descent(account: Account, fact: Fact[Any], point: Sequence[Node]) -> Iterator[Step]:
    if is_by(fact, definiteness.separation, definiteness.not_positive):
        falls = fact.proposition
        scene = account.scene.given(fact.assumed, fact.when, falls.region)
        yield from _falls(scene, falls.flow, falls.rate, point, how(_proofs(fact, "parts", "not positive")))
    else:
        yield from account.of(fact)


def _falls(
    scene: Scene, flow: Flow, rate: Node, point: Sequence[Node], remark: tuple[Step, ...]
) -> Iterator[Step]:
    name = prime(scene.function)
    if (terms := _separated(scene, flow, rate, point)) is None:
        shown = scene.factored(rate, absorb=False)
        yield line(
            "Along solutions,", chain(name, *(("=", shown) if small(shown) else ()), "<=", ZERO), remark
        )
        return
    named = _named(scene, flow, point)
    yield from _new_names(scene, named)
    total = add(*(scene.factored(scene.around(term, named), absorb=False) for term in terms))
    says = "By the equilibrium equations the cross terms cancel, and along solutions"
    yield line(says, chain(name, "=", total, "<=", ZERO))
    if all(_is_never_positive(scene, term, dict(zip(flow.state, point, strict=True))) for term in terms):
        yield line("No term is positive.")
    else:
        yield from remark


def _separated(scene: Scene, flow: Flow, rate: Node, point: Sequence[Node]) -> list[Node] | None:
    """The rate as a sum with a term for each variable, if the equilibrium equations make it one."""
    zeros = [zero for zero in scene.zeros if not flow.moves(zero)]

    def from_the_point(factor: Node) -> Node:
        there = tidy(flow.at(factor, point))
        return tidy(factor - there) if flow.moves(factor) and in_ideal(there, zeros) else factor

    lines = [[y if y is x else p for y, p in zip(flow.state, point, strict=True)] for x in flow.state]
    for top, bottom in ((rate, ONE), split_fraction(rate)) if size(rate) <= 4 * LARGEST_SHOWN else ():
        parts = [tidy(flow.at(top, through)) for through in lines]
        if in_ideal(top - add(*parts), zeros) and all(
            part.op != "div" or part.args[1] is not ZERO for part in parts
        ):
            found = (s * mul(*(from_the_point(f) ** k for f, k in fs)) for s, fs in map(powers_of, parts))
            return [term for part in found if (term := tidy(part / bottom)) is not ZERO] or None
    return None


def _is_never_positive(scene: Scene, term: Node, point: Mapping[Node, Node]) -> bool:
    """Evidently so: but for squares, its sign is open only in pairs (x - p)*(x^a - p^a) with a > 0."""
    for power in walk(term):
        if (
            power.op == "pow"
            and (x := power.args[0]) in point
            and scene.sign(a := power.args[1]) > 0
            and a.free
        ):
            term = tidy(term / ((x - point[x]) * (power - point[x] ** a)))
    side, factors = powers_of(term)
    return scene.sign(side * mul(*(f for f, k in factors if k % 2))) < 0


@narrates(lasalle.compact_sublevels)
def _sublevels(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.premises(fact)
    name = account.scene.function
    yield line(say("Since {} tends to infinity with each variable, every solution is bounded.", name))


@narrates(lasalle.lasalle)
def _lasalle(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.premises(fact)
    yield line(
        say("By LaSalle's principle, a bounded solution tends to an invariant set where the derivative is 0.")
    )


@narrates(lasalle.pinned_down, lasalle.derivatives_vanish)
def _only_premises(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.premises(fact)


@narrates(lasalle.limit_values)
def _limit(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.premises(fact)
    at_once, in_turn, earlier = list[Node](), list[Node](), premises_of(fact)
    while earlier and is_by(earlier[0], lasalle.pinned_down, lasalle.derivatives_vanish):
        if is_by(earlier[0], lasalle.derivatives_vanish):
            at_once, in_turn = [], [*at_once, *in_turn]
        else:
            x, value, turning = cast(tuple[Node, Node, bool], earlier[0].witnesses[1:])
            (in_turn if turning else at_once).insert(0, account.scene.region(compare(x - value, "=")))
        earlier = premises_of(earlier[0])
    if not (at_once or in_turn):
        yield from account.sentence(fact.heading.says, fact.heading.formula)
    if at_once:
        yield line(say("There {}.", listed(at_once)))
    if in_turn:
        yield line(
            say("As solutions stay in that set, the equations of the model then force {}.", listed(in_turn))
        )


@narrates(global_stability.steady_minimum)
def _steady(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.premises(fact)
    yield line(say("By Lyapunov's theorem, the strict minimum makes the equilibrium stable."))


@narrates(global_stability.global_attraction)
def _attracts(account: Account, fact: Fact[Any]) -> Iterator[Step]:
    yield from account.plainly(fact)
    yield line(say("So it is stable and attracts every solution from the region."))
