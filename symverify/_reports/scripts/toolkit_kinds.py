"""For each kind, the part of a standalone program that says whether the claim holds at a point.

None means that the calculation cannot tell.
"""

import itertools
from typing import Any

import mpmath as mp
import sympy as sp

from symverify._reports.scripts.toolkit import (
    Model,
    derivative,
    divergence,
    eigenvalues,
    equilibria,
    every,
    holds,
    is_equilibrium,
    jacobian,
    lie,
    moved,
    numeric_jacobian,
    sign,
    solution,
    value,
)


def prints_as(number: Any, printed: Any, unit: Any, tolerance: Any) -> bool | None:
    """Whether the number, rounded or truncated to that unit, is the printed one."""
    if number is None:
        return None
    print(f"  the value is {number.evalf(10)}; printed: {printed.evalf(10)}")
    if tolerance is not None:
        return sign(abs(number - printed) - tolerance) <= 0
    truncates = sign(number * printed) >= 0 and sign(abs(number) - abs(printed)) >= 0
    excess = abs(number - printed)
    return sign(excess - unit / 2) <= 0 or (truncates and sign(excess - unit) < 0)


def is_count(number: int, count: Any) -> bool:
    allowed, at_least = count
    print("  count:", number)
    return number in allowed or (at_least is not None and number >= at_least)


def jacobian_holds(model: Model, point: Any, printed: Any) -> bool | None:
    pairs = zip(jacobian(model), sp.Matrix(printed), strict=True)
    return every(holds((true, "=", claimed), point, show=True) for true, claimed in pairs)


def roots_holds(expression: Any, x: Any, point: Any, region: Any, count: Any) -> bool | None:
    zeros = equilibria(Model([x], [expression]), point, region)
    return None if zeros is None else is_count(len(zeros), count)


def equilibria_holds(
    model: Model, point: Any, points: Any, complete: bool, count: Any, region: Any
) -> bool | None:
    listed = [moved(model, point, state) for state in points]
    truth = every(every([is_equilibrium(model, place, show=True), holds(region, place)]) for place in listed)
    if not truth or not (complete or count):
        return truth
    if (found := equilibria(model, point, region)) is None:
        return None
    if count and not is_count(len(found), count):
        return False
    return not complete or all(any(is_same(model, place, other) for other in listed) for place in found)


def is_same(model: Model, point: Any, other: Any) -> bool:
    return all(sign(point[x] - other[x]) == 0 for x in model.state)


def transform_holds(
    old: Model,
    new: Model,
    point: Any,
    parameters: Any,
    change: Any,
    time: Any,
    old_domain: Any,
    admitted: Any,
) -> bool | None:
    """The chain rule, a positive time factor, the old domain, and the conditions on the new parameters."""
    new_field = [value(f, point | parameters) for f in new.field]
    pushed = [value(lie(Model(new.state, new_field), coordinate), point) for coordinate in change]
    image = moved(old, point, change)
    rates = [value(f, image) for f in old.field]
    if None in pushed or None in rates:
        return None
    if time is None:
        time = next((p / rate for p, rate in zip(pushed, rates, strict=True) if sign(rate)), 1)
    equations = [(time * rate, "=", p) for p, rate in zip(pushed, rates, strict=True)]
    truths = [holds(("and", (time, ">", 0), *equations), point, show=True), holds(old_domain, image)]
    # That the change is one-to-one is not a matter of one point.
    return False if every([*truths, holds(admitted, point | parameters)]) is False else None


def stability_holds(model: Model, point: Any, claimed: str, domain: Any, region: Any) -> bool | None:
    if not (rests := every([is_equilibrium(model, point, show=True), holds(domain, point)])):
        return rests
    if claimed == "globally stable":
        others = equilibria(model, point, region) or []
        if not all(is_same(model, point, other) for other in others):
            return False
    if (matrix := numeric_jacobian(model, point)) is None:
        return None
    spectrum = eigenvalues(matrix)
    signs, real = {int(mp.sign(re)) for re, _ in spectrum}, not any(im for _, im in spectrum)
    if claimed in ("stable", "unstable", "globally stable"):
        stable = True if signs == {-1} else False if escapes(model, point, matrix, spectrum, domain) else None
        if stable is None or (stable and claimed == "globally stable"):
            return None
        return stable == (claimed != "unstable")
    if claimed == "centre":
        return None if signs == {0} else False
    if claimed == "saddle-node":
        return None if [z for z in spectrum if not z[0]] == [(0, 0)] else False
    return {
        "hyperbolic": 0 not in signs,
        "non-hyperbolic": 0 in signs,
        "saddle": signs == {-1, 1},
        "stable node": signs == {-1} and real,
        "unstable node": signs == {1} and real,
        "stable focus": signs == {-1} and not real,
        "unstable focus": signs == {1} and not real,
    }[claimed]


def escapes(model: Model, point: Any, matrix: Any, spectrum: Any, domain: Any) -> bool:
    """Whether the linear flow leads away from the point within the domain."""

    def stays(direction: Any) -> bool:
        state = [point[x] + sp.Rational(1, 10**9) * d for x, d in zip(model.state, direction, strict=True)]
        return bool(holds(domain, moved(model, point, state)))

    if all(re <= 0 for re, _ in spectrum):
        return False
    if all(re > 0 for re, _ in spectrum) or all(map(stays, itertools.product((-1, 1), repeat=matrix.rows))):
        return True
    with mp.workdps(100):
        roots, vectors = mp.eig(mp.matrix(matrix.evalf(100).tolist()))
    for index in (i for i, z in enumerate(roots) if mp.re(z) > 1e-20 and abs(mp.im(z)) < 1e-20):
        direction = [
            sp.Float(mp.chop(mp.re(d / max(vectors[:, index], key=abs)), 1e-20)) for d in vectors[:, index]
        ]
        if stays(direction) or stays([-d for d in direction]):
            return True
    return False


def invariant_holds(model: Model, point: Any, region: Any) -> bool | None:
    """Follows the solution numerically, for longer and longer times, at two step sizes."""
    if not all(x in point for x in model.state) or not holds(region, point):
        return None
    for until in (2.0**power for power in range(-12, 7)):
        coarse, fine = (list(solution(model, point, until, steps))[-1] for steps in (1000, 2000))
        margin = 100 * max(abs(a - b) for a, b in zip(coarse, fine, strict=True)) + 1e-12
        corners = itertools.product(*((x - margin, x + margin) for x in fine))
        if all(holds(region, moved(model, point, corner)) is False for corner in corners):
            print(f"  numerically, at time {until} the solution is at {fine}, outside the region")
            return False
    return None


def lyapunov_holds(model: Model, point: Any, function: Any, strict: bool, region: Any) -> bool | None:
    """`point` is the equilibrium. The conditions are tried on a grid around it."""
    if not (rests := every([is_equilibrium(model, point), holds(region, point)])):
        return rests
    conditions = (
        "and",
        (function, ">", value(function, point)),
        (lie(model, function), "<" if strict else "<=", 0),
    )
    for place in grid(model, point, region):
        if not is_same(model, point, place) and holds(conditions, place) is False:
            print("  at", [place[x] for x in model.state])
            return holds(conditions, place, show=True)
    return None


def dulac_holds(model: Model, point: Any, function: Any, region: Any) -> bool | None:
    """Looks for both signs on a grid."""
    parameters = {name: number for name, number in point.items() if name not in model.state}
    expression, seen = divergence(model, function).subs(parameters), set()
    if sp.cancel(expression) == 0:
        print("  the divergence vanishes identically")
        return False
    for place in grid(model, dict.fromkeys(model.state, sp.S(0)) | point, region):
        if (number := value(expression, place)) is not None and sign(number) not in seen:
            print("  at", [place[x] for x in model.state], "the divergence is", number.evalf(10))
            seen.add(sign(number))
        if seen >= {-1, 1}:
            return False
    return None


def grid(model: Model, point: Any, region: Any) -> Any:
    steps = [
        0,
        *(side * sp.Rational(size) for size in ("1", "1/2", "1/10", "3", "1/100", "20") for side in (1, -1)),
    ]
    for shifts in itertools.islice(itertools.product(steps, repeat=len(model.state)), 3000):
        place = moved(model, point, [x + shift for x, shift in zip(model.state, shifts, strict=True)])
        if holds(region, place):
            yield place


def reproduction_holds(
    model: Model, point: Any, infected: Any, new_infections: Any, claimed: Any
) -> bool | None:
    """The spectral radius of F/V, with new infections F and the other transitions V."""
    rates = [model.field[model.state.index(x)] for x in infected]
    new = numeric_jacobian(Model(infected, new_infections), point)
    whole = numeric_jacobian(Model(infected, rates), point)
    if new is None or whole is None or (claimed := value(claimed, point)) is None:
        return None
    radius = max(mp.hypot(*z) for z in eigenvalues(new * (new - whole).inv()))
    print(f"  the spectral radius is {mp.nstr(radius, 10)}; claimed: {claimed.evalf(10)}")
    return False if abs(radius - float(claimed)) > 1e-10 * (1 + radius) else None


def hopf_holds(model: Model, point: Any, criticality: str | None) -> bool | None:
    """The pair on the imaginary axis, and the first Lyapunov coefficient (Kuznetsov's formula)."""
    if not (rests := is_equilibrium(model, point, show=True)):
        return rests
    if (matrix := numeric_jacobian(model, point)) is None:
        return None
    on_axis = [im for re, im in eigenvalues(matrix) if not re]
    if len(on_axis) != 2 or not all(on_axis):
        return False

    def form(*vectors: Any) -> Any:
        total = mp.zeros(matrix.rows, 1)
        for i, f in enumerate(model.field):
            for indices in itertools.product(range(matrix.rows), repeat=len(vectors)):
                partial = f
                for j in indices:
                    partial = derivative(partial, model.state[j])
                total[i] += float(value(partial, point)) * mp.fprod(
                    v[j] for v, j in zip(vectors, indices, strict=True)
                )
        return total

    a, frequency = mp.matrix(matrix.evalf().tolist()), max(on_axis)
    roots, left, right = mp.eig(a, left=True)
    index = min(range(a.rows), key=lambda i: abs(roots[i] - 1j * frequency))
    q, p = right[:, index], left[index, :] / (left[index, :] * right[:, index])[0]
    conjugate, shifted = q.conjugate(), 2j * frequency * mp.eye(a.rows) - a
    cubic = (
        form(q, q, conjugate)
        - 2 * form(q, a**-1 * form(q, conjugate))
        + form(conjugate, shifted**-1 * form(q, q))
    )
    coefficient = mp.re((p * cubic)[0]) / (2 * frequency)
    print("  first Lyapunov coefficient:", mp.nstr(coefficient, 8))
    wrong = {"supercritical": coefficient > 1e-9, "subcritical": coefficient < -1e-9, None: False}
    return False if wrong[criticality] else None


def hopf_somewhere(
    model: Model, point: Any, vary: Any, region: Any, near: Any, criticality: str | None
) -> bool | None:
    """Tries each equilibrium and `vary` at which two eigenvalues add up to zero (Orlando's formula)."""
    parameters = {name: number for name, number in point.items() if name not in model.state}
    matrix, size = jacobian(model).subs(parameters), len(model.state)
    entries = sp.Matrix(size, size, lambda i, j: sp.Dummy() if matrix[i, j] != 0 else 0)
    a = dict(enumerate(entries.charpoly().all_coeffs()))
    hurwitz = sp.Matrix(size - 1, size - 1, lambda i, j: a.get(2 * j - i + 1, 0)).det()
    condition = hurwitz.subs({e: m for e, m in zip(entries, matrix, strict=True) if e != 0})
    places = equilibria(Model([*model.state, vary], [*model.field, condition]), point, region)
    if places is None:
        return None
    claimed = [place for place in places if near is None or prints_as(place[vary], *near)]
    return False if all(hopf_holds(model, place, criticality) is False for place in claimed) else None


def repels(model: Model, point: Any, direction: int = 1) -> bool:
    """Whether all eigenvalues have positive real parts; with `direction` -1, negative ones."""
    matrix = numeric_jacobian(model, point)
    return matrix is not None and all(direction * re > 0 for re, _ in eigenvalues(matrix))


def trajectory_holds(model: Model, point: Any, start: Any, end: Any) -> bool | None:
    """No solution tends to a point that moves or repels. Otherwise it is followed numerically."""
    first, goal = moved(model, point, start), end != "cycle" and moved(model, point, end)
    if is_equilibrium(model, first):
        print("  the start is an equilibrium")
        return bool(goal) and is_same(model, first, goal)
    if goal and (is_equilibrium(model, goal, show=True) is False or repels(model, goal)):
        return False
    states = list(solution(model, first, 1000, 50_000))
    print("  numerically, at time 1000 the solution is at", states[-1])
    if any(abs(a - b) > 1e-9 for state in states[-5000::97] for a, b in zip(state, states[-1], strict=True)):
        return None
    return (
        bool(goal)
        and all(abs(goal[x] - a) < 1e-4 for x, a in zip(model.state, states[-1], strict=True))
        and None
    )


def connection_holds(model: Model, point: Any, start: Any, end: Any) -> bool | None:
    """No orbit leaves a sink, and none ends at a source."""
    first, last = moved(model, point, start), moved(model, point, end)
    if not (rests := every(is_equilibrium(model, place, show=True) for place in (first, last))):
        return rests
    return False if repels(model, first, -1) or repels(model, last) else None


def extremes_holds(
    model: Model,
    point: Any,
    start: Any,
    of: Any,
    measure: str,
    until: Any,
    printed: Any = None,
    trend: Any = None,
) -> bool | None:
    """Numerically, at two step sizes that have to agree on the answer."""

    def measured(place: Any, steps: int) -> Any:
        parameters = {name: number for name, number in place.items() if name not in model.state}
        height = sp.lambdify(model.state, sp.S(of).subs(parameters), "math", dummify=True)
        heights = [
            height(*s) for s in solution(model, moved(model, place, start), value(until, place), steps)
        ]
        low, high = min(heights), max(heights)
        return sp.Float({"min": low, "max": high, "range": high - low}[measure])

    def answer(steps: int) -> bool | None:
        if printed:
            return prints_as(measured(point, steps), *printed)
        vary, settings, direction = trend
        sizes = [measured(point | {vary: value(setting, point)}, steps) for setting in settings]
        print(f"  numerically, the {measure} is", sizes)
        return all(direction * (b - a) > 0 for a, b in itertools.pairwise(sizes))

    return False if answer(20_000) is False and answer(40_000) is False else None
