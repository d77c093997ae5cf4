"""The search for equilibria, and the points that `at` means."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice

from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.effort import NO_VALUE, Unsure
from symverify._crosscheck.evaluate import rough_values
from symverify._crosscheck.linear import determinant
from symverify._crosscheck.newton import Rough, newton, polished, rough_jacobian
from symverify._crosscheck.observations import UNSURE, Observation, Observed, all_of, attempt
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import Real, same_point
from symverify._crosscheck.sampling import Space, bounds, roughly_holds
from symverify._crosscheck.shapes import has_factor
from symverify._language.tree import INEQUALITIES, Node, conj, conjuncts, sym

_MOST = 12  # enough to tell any count that a paper states from a continuum
_AUXILIARY = ("", "_1", "_2", "_3", "_4")


def zeros_in(trial: Trial, node: Node, name: str, region: Node) -> tuple[list[Real], bool]:
    """The zeros of an expression in a region of one variable, and whether they are all of them."""
    low = high = None
    for op, bound in bounds(name, conjuncts(region)):
        if name not in trial.problem.evaluator.needs(bound):
            value = trial.value(bound)
            low = max(low or value, value, key=float) if "<" not in op else low
            high = min(high or value, value, key=float) if ">" not in op else high
    found, complete = trial.problem.evaluator.zeros(node, name, trial.place, low, high)
    for suffix in () if complete else _AUXILIARY:
        with suppress(*NO_VALUE):
            hinted = trial.hint.get(name + suffix)
            new = hinted is not None and all((hinted - zero).clear for zero in found)
            if hinted and new and not trial.value(node, trial.place.moved({name: hinted})).sign():
                found.append(hinted)
    return [zero for zero in found if trial.holds(region, trial.place.moved({name: zero}))], complete


def _on_face(trial: Trial, free: Sequence[int], factors: Sequence[int]) -> Rough:
    """The field where the other coordinates are zero. Growth rates per head have no zeros on the axes."""
    evaluator = trial.problem.evaluator
    names, field = evaluator.variables, evaluator.field
    rates = [Node("div", (field[k], sym(names[k]))) if k in factors else field[k] for k in free]
    values = rough_values(trial.place) | dict.fromkeys(names, 0.0)
    return evaluator.unrolled(rates, [names[k] for k in free], values)


def _embedded(point: Sequence[float], size: int, free: Sequence[int]) -> list[float]:
    state = [0.0] * size
    for k, x in zip(free, point, strict=True):
        state[k] = x
    return state


def rough_equilibria(trial: Trial, region: Node, starts: int = 8) -> Iterator[list[float]]:
    """Distinct guesses, in or beside the region: Newton's method on each invariant coordinate face."""
    evaluator, values = trial.problem.evaluator, rough_values(trial.place)
    names, size = evaluator.variables, len(evaluator.variables)
    space = Space(evaluator, names, [region], scales=trial.problem.scales)
    pool = [[*map(float, space.draw(trial.rng, values).values())] for _ in range(starts)]
    if any(c.op not in INEQUALITIES for c in space.conditions):
        pool[:0] = [trial.floats(place) for place in trial.states(region, 2)]

    far = list(trial.far_states(pool[0]))

    read = [(c, {k for k in range(size) if names[k] in evaluator.needs(c)}) for c in space.conditions]

    def possible(state: list[float], pinned: Sequence[int]) -> bool:
        here = values | dict(zip(names, state, strict=True))
        return all(roughly_holds(evaluator, c, here) for c, used in read if used.issubset(pinned))

    factors = [k for k in range(size) if has_factor(evaluator.field[k], names[k])]
    signed = [k for k in factors if all(start[k] > 0 for start in pool) and space.bounds[names[k]]]
    faces = (face for n in range(len(factors) + 1) for face in combinations(factors, n))
    seen: list[list[float]] = []
    for face in dict.fromkeys([*islice(faces, 24), tuple(factors), tuple(range(size))]):
        free = [k for k in range(size) if k not in face]
        if not possible([0.0] * size, face):
            continue
        on_face = _on_face(trial, free, factors)
        positive = [index for index, k in enumerate(free) if k in signed]
        for start in pool[: len(pool) if not face else 2 * len(free) + 1] + far:
            if any(start[k] <= 0 for k in positive):
                continue
            found = newton(on_face, [start[k] for k in free], positive=positive) if free else []
            state = None if found is None else _embedded(found, size, free)
            if state and not any(close(state, other) for other in seen):
                seen.append(state)
                shortened = [float(f"{x:.7g}") if abs(x) > 1e-7 else 0.0 for x in state]
                if possible(state, range(size)) or possible(shortened, range(size)):
                    yield state


def close(left: Sequence[float], right: Sequence[float], tolerance: float = 1e-6) -> bool:
    return all(abs(a - b) <= tolerance * (abs(a) + 1e-2) for a, b in zip(left, right, strict=True))


def equilibrium_near(trial: Trial, guess: Sequence[float]) -> Valuation | None:
    field = trial.rough_field()
    point = polished(lambda state: trial.field(trial.at(state)), field, guess)
    if point is None:
        # At a double equilibrium the determinant vanishes too, and that equation makes it simple.
        def rough(state: Sequence[float]) -> list[float]:
            return [*field(state), determinant(rough_jacobian(field, state))]

        def precise(state: list[Real]) -> list[Real]:
            place = trial.at(state)
            return [*trial.field(place), determinant(trial.problem.evaluator.jacobian(place))]

        with suppress(*NO_VALUE):
            point = polished(precise, rough, guess) if abs(rough(guess)[-1]) < 1e-4 else None
    return None if point is None else trial.at(point)


def equilibria(trial: Trial, region: Node, known: Sequence[Valuation] = ()) -> tuple[list[Valuation], bool]:
    """Distinct equilibria in the region, and whether they are all of them."""
    evaluator = trial.problem.evaluator
    if len(evaluator.variables) == 1:
        zeros, complete = zeros_in(trial, evaluator.field[0], evaluator.variables[0], region)
        return [trial.at([zero]) for zero in zeros], complete
    found: list[Valuation] = []

    def keep(place: Valuation | None) -> None:
        with suppress(*NO_VALUE):
            new = place and not any(same_point(trial.state(place), trial.state(other)) for other in found)
            if place and new and trial.holds(region, place) and trial.rests(place):
                found.append(place)

    for place in (*known, *map(trial.hinted, _AUXILIARY)):
        keep(place)
    for guess in rough_equilibria(trial, region, 24 if trial.hint else 8):
        if len(found) >= _MOST:
            break
        if not any(close(guess, trial.floats(place)) for place in found):
            keep(equilibrium_near(trial, guess))
    return found, False


def over_at(trial: Trial, test: Callable[[Trial, Valuation], Observation]) -> Observation:
    """The test at the point `at`, or at every equilibrium that it selects."""
    at = trial.problem.body["at"]
    if isinstance(at, tuple):
        place = trial.point(at)
        return test(trial, place) if trial.holds(trial.problem.restriction, place) else UNSURE
    try:
        places, complete = equilibria(trial, conj(trial.problem.on_state, at))
    except NO_VALUE:
        raise Unsure from None
    verdict = all_of(located(trial, place, attempt(test, trial, place)) for place in places)
    if not places:
        return Observation(Observed.EMPTY, firm=complete)
    return verdict if complete else verdict.sampled()


def located(trial: Trial, place: Valuation, finding: Observation) -> Observation:
    if finding.state or finding.truth is Observed.TRUE:
        return finding
    return finding._replace(state={name: place[name] for name in trial.problem.variables})
