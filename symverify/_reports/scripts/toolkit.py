"""General parts of the standalone programs. Each gets a copy of the ones that it needs.

A point maps symbols to numbers. A formula is True, False, `(left, relation, right)` or
`(connective, parts...)`. A truth value of None means undefined, or not known.
"""

import itertools
import sys
from typing import Any, NamedTuple

import mpmath as mp
import sympy as sp


class Model(NamedTuple):
    state: list[Any]
    field: list[Any]


def derivative(f: Any, x: Any, order: int = 1) -> Any:
    return sp.powsimp(sp.diff(f, x, order))


def jacobian(model: Model) -> Any:
    return sp.Matrix([[derivative(f, x) for x in model.state] for f in model.field])


def lie(model: Model, function: Any) -> Any:
    """The derivative along solutions."""
    return sum(derivative(function, x) * f for x, f in zip(*model, strict=True))


def divergence(model: Model, factor: Any) -> Any:
    return sum(derivative(factor * f, x) for x, f in zip(*model, strict=True))


def value(expression: Any, point: dict[Any, Any]) -> Any:
    """A rational or a real to 100 digits; None where it is undefined."""
    exact = sp.S(expression).subs(point, simultaneous=True)
    exact = exact.replace(sp.Function("root"), root).replace(sp.Limit, sp.limit)
    number = exact if exact.is_Rational else exact.evalf(100)
    return number if number.is_Number and number.is_finite else None


def values(expressions: dict[Any, Any], point: Any = ()) -> dict[Any, Any]:
    return {name: value(expression, dict(point)) for name, expression in expressions.items()}


def root(function: Any, low: Any, high: Any) -> Any:
    """The zero between low and high, by bisection."""
    low, high = sp.N(low, 110), sp.N(high, 110)
    at_low, at_high = function(low).evalf(110), function(high).evalf(110)
    if at_low * at_high > 0:
        return sp.nan
    for _ in range(400):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle).evalf(110) * at_low > 0 else (low, middle)
    return low


def sign(number: Any) -> int:
    """Exact for a rational. Any other number counts as zero below 1e-80."""
    return 0 if not number.is_Rational and abs(number) < 1e-80 else int(sp.sign(number))


def every(truths: Any) -> bool | None:
    truths = list(truths)
    return False if False in truths else None if None in truths else True


def agree(first: bool | None, second: bool | None) -> bool | None:
    return None if None in (first, second) else first == second


def holds(formula: Any, point: dict[Any, Any], show: bool = False) -> bool | None:
    if isinstance(formula, bool):
        return formula
    if not isinstance(formula[0], str):
        left, relation, right = value(formula[0], point), formula[1], value(formula[2], point)
        if left is None or right is None:
            return None
        signs = {"=": [0], "!=": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1]}
        true = sign(left - right) in signs[relation]
        if show:
            print(f"  {left.evalf(10)} {relation} {right.evalf(10)} is {true}")
        return true
    truths = [holds(part, point, show) for part in formula[1:]]
    opposites = [agree(truth, False) for truth in truths]
    return {
        "and": every(truths),
        "or": agree(every(opposites), False),
        "not": opposites[0],
        "implies": agree(every([truths[0], opposites[-1]]), False),
        "iff": agree(truths[0], truths[-1]),
    }[formula[0]]


def require(formula: Any, point: dict[Any, Any]) -> None:
    if not holds(formula, point):
        sys.exit(f"The point does not meet the assumptions: {formula}")


def conclude(claim_holds: bool | None) -> None:
    if claim_holds is None:
        sys.exit("This calculation cannot tell.")
    print("The claim holds here." if claim_holds else "The claim is refuted.")
    sys.exit(3 if claim_holds else 0)


def moved(model: Model, point: dict[Any, Any], state: Any) -> dict[Any, Any]:
    """The same parameters, at another state."""
    return point | values(dict(zip(model.state, state, strict=True)), point)


def is_equilibrium(model: Model, point: dict[Any, Any], show: bool = False) -> bool | None:
    return every(holds((f, "=", 0), point, show) for f in model.field)


def equilibria(model: Model, point: dict[Any, Any], region: Any) -> list[dict[Any, Any]] | None:
    """All in the region, by elimination; None unless the field is rational and they are finitely many."""
    parameters = {name: number for name, number in point.items() if name not in model.state}
    rates = [sp.together(sp.S(f).subs(parameters)) for f in model.field]
    if not all(f.is_rational_function(*model.state) and not f.has(sp.Float) for f in rates):
        return None
    # Denominators do not vanish, nor do the variables that the region keeps from zero.
    parts = region[1:] if isinstance(region, tuple) and region[0] == "and" else [region]
    nonzero = [x for x in model.state if (x, ">", 0) in parts or (0, "<", x) in parts]
    inverse = sp.Dummy()
    system = [*map(sp.numer, rates), 1 - inverse * sp.prod([*map(sp.denom, rates), *nonzero])]
    coordinates = []
    for x in model.state:
        basis = sp.groebner(system, inverse, *(y for y in model.state if y != x), x, order="grevlex")
        if basis.exprs != [1] and not basis.is_zero_dimensional:
            return None
        last = 1 if basis.exprs == [1] else basis.fglm("lex").exprs[-1]
        coordinates.append(dict.fromkeys(sp.Poly(last, x).real_roots()))
    candidates = (moved(model, parameters, state) for state in itertools.product(*coordinates))
    # The shortest equations first, since they dismiss most candidates cheaply.
    conditions = [*((f, "=", 0) for f in sorted(model.field, key=sp.count_ops)), region]
    found = [place for place in candidates if all(holds(condition, place) for condition in conditions)]
    print("  equilibria:", [tuple(place[x].evalf(10) for x in model.state) for place in found])
    return found


def at_this_equilibrium(model: Model, point: dict[Any, Any], selection: Any, test: Any) -> bool | None:
    require(("and", selection, *((f, "=", 0) for f in model.field)), point)
    return test(point)


def at_each_equilibrium(
    model: Model, point: dict[Any, Any], selection: Any, test: Any, needed: bool
) -> bool | None:
    places = equilibria(model, point, selection)
    if places is None:
        return None
    return every(map(test, places)) if places else not needed


def numeric_jacobian(model: Model, point: dict[Any, Any]) -> Any:
    rows = [[value(entry, point) for entry in row] for row in jacobian(model).tolist()]
    return None if any(None in row for row in rows) else sp.Matrix(rows)


def eigenvalues(matrix: Any) -> list[tuple[Any, Any]]:
    """Real and imaginary parts. A part counts as zero below 1e-20, since multiple ones lose digits."""
    with mp.workdps(100):
        found = mp.eig(mp.matrix(matrix.evalf(100).tolist()))[0]
    parts = [(mp.chop(mp.re(z), 1e-20), mp.chop(mp.im(z), 1e-20)) for z in found]
    print("  eigenvalues:", ", ".join(mp.nstr(mp.mpc(*z), 8) for z in parts))
    return parts


def solution(model: Model, point: dict[Any, Any], until: Any, steps: int) -> Any:
    """The states at equal steps of time, by the classical Runge-Kutta method. Numerical evidence only."""
    parameters = {name: number for name, number in point.items() if name not in model.state}
    field = sp.lambdify(model.state, [sp.S(f).subs(parameters) for f in model.field], "math", dummify=True)
    state, h = [float(point[x]) for x in model.state], float(until) / steps
    for _ in range(steps):
        yield state
        slopes = [field(*state)]
        for share in (0.5, 0.5, 1):
            slopes.append(field(*(x + share * h * k for x, k in zip(state, slopes[-1], strict=True))))
        state = [x + h * (a + 2 * b + 2 * c + d) / 6 for x, a, b, c, d in zip(state, *slopes, strict=True)]
    yield state
