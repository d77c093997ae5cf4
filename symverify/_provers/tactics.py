"""Ways to close one case that elimination and splitting have left, each at some effort."""

from __future__ import annotations

from itertools import chain

from symverify._kernel.algebra.system import System
from symverify._kernel.moves.basic import Abstraction, Move, ReduceByIdeal, Rejected
from symverify._kernel.moves.evaluation import Exhibit
from symverify._kernel.moves.lemmas import FunctionBounds
from symverify._kernel.moves.logarithms import Logarithms, positive_sides
from symverify._kernel.moves.smt import NotUnsat, Solver
from symverify._kernel.verdicts.judge import Certificate
from symverify._provers import budgets
from symverify._provers.analysis import Analyst
from symverify._provers.boxes import on_one_segment
from symverify._provers.budgets import BUDGETS
from symverify._provers.coincidences import explanations
from symverify._provers.effort import Effort
from symverify._provers.elimination import pivot
from symverify._provers.examples.optimisation import extremes, minima
from symverify._provers.examples.sampling import from_model
from symverify._provers.inequalities import polynomial_proof
from symverify._provers.interfaces import GoalSearch, Tactic
from symverify._provers.mean_value import moving_slots
from symverify._provers.positivity import certify
from symverify._provers.witnesses import instantiations


def _after(move: Move, proof: Certificate | None) -> Certificate | None:
    return proof and Certificate(move, (proof,))


def _is_transcendental(system: System) -> bool:
    return any(system.ring.variables[slot].kind not in ("radical", "abs") for slot in system.generators)


def samples(search: GoalSearch, system: System, effort: Effort) -> None:
    budget = BUDGETS[effort]
    attempts = budget.samples_on_equations if system.equations else budget.samples
    if system.quantified:
        attempts = budget.samples_under_quantifiers
    elif system.equations and _is_transcendental(system):
        attempts = budget.samples_on_functions
    for values in search.sampler(system).draws(attempts):
        if not search.offer(system, values):
            return


def samples_first(search: GoalSearch, system: System, effort: Effort) -> None:
    if effort or not search.scouted:
        samples(search, system, effort)


def samples_last(search: GoalSearch, system: System, effort: Effort) -> None:
    """Where many points have been tried already, a proof is likelier than an example."""
    if search.scouted and not effort:
        samples(search, system, effort)


def exhibits(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    for universal in (universal for universal in system.universals if not universal.free):
        if point := search.prover.find(universal.args[0], effort):
            return search.attempt(
                Exhibit(universal, tuple(point.items()), search.prover.possible), system, effort
            )
    return None


def segments(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    """Many cases fail on a plain condition, such as sin(x) < 0 for 1 < x < 2, whatever else they say."""
    about = (system.ring.symbols_of(f) for f in system.factors if moving_slots(system, f) and not effort)
    names = sorted({name for symbols in about if len(symbols) == 1 for name in symbols})
    move = next(filter(None, (on_one_segment(system, name) for name in names)), None)
    return None if move is None else Certificate(move)


def identities(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    if not system.generators:
        return None
    names, points = search.sampler(system).names, BUDGETS[effort].scattered_points
    moves = explanations(system, names, search.prover.seed, points)
    return next(filter(None, (search.attempt(move, system, effort) for move in moves)), None)


def signs(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    (abstract,) = Abstraction().apply(system)
    # A large polynomial, such as a Hurwitz determinant, often needs just a move or two.
    terms = min(sum(len(factor.poly) for factor in abstract.factors), budgets.SIGN_TERMS)
    budget = BUDGETS[effort]
    return _after(Abstraction(), certify(abstract, budget.sign_work + budget.sign_work_a_term * terms))


def ideal(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    small = sum(len(factor.poly) for factor in system.factors) <= BUDGETS[Effort.FULL].z3_terms
    if effort is not Effort.GLANCE or not system.equations or not small:
        return None
    (abstract,) = Abstraction().apply(system)
    try:
        cases = ReduceByIdeal().apply(abstract)
    except Rejected:
        return None
    if not all(case.closed for case in cases):
        return None
    return _after(Abstraction(), Certificate(ReduceByIdeal(), (Certificate(),) * len(cases)))


def _run_solver(search: GoalSearch, system: System, effort: Effort, origin: System) -> Certificate | None:
    """Runs z3 on `system`, which has the symbols of `origin`."""
    if system.closed:
        return Certificate()
    terms = sum(len(factor.poly) for factor in system.factors)
    degree = max((degree for factor in system.factors for degree in factor.degrees.values()), default=0)
    if terms > BUDGETS[effort].z3_terms or degree > budgets.Z3_DEGREE or system in search.satisfiable:
        return None
    for steps, order in BUDGETS[effort].z3_runs[-1:] if system.quantified else BUDGETS[effort].z3_runs:
        search.prover.check_time()
        move = Solver(steps, order, search.prover.session)
        try:
            move.apply(system)
        except NotUnsat as failure:
            if failure.model is None:
                continue
            search.satisfiable.add(system)
            values = from_model(system, failure.model)
            search.offer(origin, values)
            sampler = search.sampler(origin)
            if _is_transcendental(origin) and values.keys() >= set(sampler.names):
                for solution in sampler.solutions({name: values[name] for name in sampler.names}):
                    search.offer(origin, solution)
            return None
        except Rejected:
            return None
        return Certificate(move)
    return None


def solver(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    (abstract,) = Abstraction().apply(system)
    return _after(Abstraction(), _run_solver(search, abstract, effort, system))


def solver_with_facts(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    if not _is_transcendental(system):
        return None
    move = FunctionBounds(BUDGETS[effort].bits_of_constants)
    (informed,) = move.apply(system)
    if informed.closed:
        return _after(move, Certificate())
    (abstract,) = Abstraction().apply(informed)
    return _after(move, _after(Abstraction(), _run_solver(search, abstract, effort, system)))


def logarithms(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    factors = tuple(factor for factor in system.factors if positive_sides(system, factor))
    return search.attempt(Logarithms(factors), system, min(effort, Effort.NORMAL)) if factors else None


def calculus(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    few = effort and system.generators and len(system.entangled) <= effort + 1
    return _analyst(search, effort).close(system) if few or _is_transcendental(system) else None


def _analyst(search: GoalSearch, effort: Effort) -> Analyst:
    return Analyst(search, effort, (signs, solver, solver_with_facts), samples)


def valleys(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    return _analyst(search, effort).descend(system) if system.generators and not system.equations else None


def valleys_first(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    """Each sample of an equation between functions costs a search for its zeros."""
    return _analyst(search, effort).descend(system) if system.generators and system.equations else None


def polynomials(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    return polynomial_proof(search, system, effort, (signs, solver))


def calculus_first(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    """Long runs of z3 rarely do what a short one could not."""
    return calculus(search, system, effort) if effort else None


def calculus_last(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    return None if effort else calculus(search, system, effort)


def optimiser(search: GoalSearch, system: System, effort: Effort) -> None:
    sampler, seed = search.sampler(system), search.prover.seed
    if not sampler.names or system.equations or system.quantified or not system.constraints:
        return
    if effort is Effort.FULL or (system.generators and (effort or len(sampler.names) == 1)):
        far = extremes(system, sampler.names, seed, BUDGETS[effort].extreme_points)
        for values in chain(far, minima(system, sampler.names, seed + effort, BUDGETS[effort].minimisations)):
            search.prover.check_time()
            if sampler.plausible(values) and not search.offer(system, values):
                return


def solver_with_quantifiers(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    if not system.quantified or (
        effort and len(system.formula().free) > budgets.Z3_SYMBOLS_UNDER_QUANTIFIERS
    ):
        return None
    return _run_solver(search, system, effort, system)


def witnesses(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    for universal in system.universals:
        for move, _ in zip(
            instantiations(system, universal, search.prover), range(BUDGETS[effort].witnesses), strict=False
        ):
            if proof := search.attempt(move, system, min(effort, Effort.NORMAL)):
                return proof
    return None


def pivots(search: GoalSearch, system: System, effort: Effort) -> Certificate | None:
    move = pivot(system) if effort is not Effort.GLANCE else None
    return None if move is None else search.attempt(move, system, Effort(effort - 1))


TACTICS: list[Tactic] = [
    exhibits,
    segments,
    identities,
    valleys_first,
    samples_first,
    signs,
    ideal,
    valleys,
    polynomials,
    solver,
    optimiser,
    calculus_first,
    solver_with_facts,
    logarithms,
    calculus_last,
    samples_last,
    witnesses,
    solver_with_quantifiers,
    pivots,
]
