"""The expressions on whose signs the truth of a claim is likely to turn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations

from symverify._derive.algebra import divisors, factors, size
from symverify._derive.solving import Branch, boundaries, equilibria, put, solve
from symverify._kernel.calculus.derivatives import derivative, formal
from symverify._kernel.logic.formulas import unguarded
from symverify._language.tree import TRUE, Node, conj, conjuncts, sym, walk
from symverify._repair.case import RefutedClaim
from symverify._repair.sample import gap, relations
from symverify._results import Step
from symverify._theorems.maps.multipliers import cayley
from symverify._theorems.spectrum import Spectrum, hurwitz_determinants

_MOST = 36
_LARGEST = 120
_LARGEST_WATCHED = 500  # multiplying out more than this has no bound in steps


def gaps(*formulas: Node) -> list[Node]:
    found = (relation for formula in formulas for relation in relations(unguarded(formula)))
    found = (relation for relation in found if size(relation) <= _LARGEST_WATCHED)
    return [gap(relation) for relation in found if relation.args[0] is not relation.args[1]]


def jacobian(case: RefutedClaim) -> list[list[Node]]:
    return [[formal(f, x) for x in case.states] for f in case.problem.flow.field]


def places(case: RefutedClaim) -> list[Branch]:
    """The equilibria that the claim is about."""
    at, flow = case.body.get("at"), case.problem.flow
    if isinstance(at, tuple):
        return [Branch(dict(zip(case.states, map(case.lower, at), strict=True)))]
    where = at or (case.body.get("in", TRUE) if case.claim.kind == "equilibria" else TRUE)
    return equilibria(flow, conj(flow.domain, case.lower(where)))


def spectral(case: RefutedClaim, branch: Branch) -> list[Node]:
    """Where one of these vanishes, the type of the equilibrium can change."""
    found = []
    for a in Spectrum([[put(entry, branch.values) for entry in row] for row in jacobian(case)]).blocks:
        q = cayley(a) if case.discrete else a
        found += [q[-1], *hurwitz_determinants(q)[-1:], *q[: case.discrete]] if len(a) <= 5 else []
        if len(a) == 3 and case.body.get("type", "").endswith((" node", "focus")):
            found.append(a[1] ** 2 - 4 * a[2])
    return found


def in_symbols(case: RefutedClaim) -> list[Node]:
    symbols = case.problem.symbols
    found = [*_projected(case), *gaps(case.lower(case.claim.iff or TRUE), *_cited(case.decision.proof))]
    found += [value - 1 for value in case.constants.values()]
    found += [sym(name) - level for name in symbols for level in (0, 1)]
    found += [sym(a) - sym(b) for a, b in combinations(symbols, 2) if len(symbols) <= 3]
    return _usable(found, set(symbols))


def with_state(case: RefutedClaim) -> list[Node]:
    """For a formula: its own factors, and the coordinates."""
    holds = case.lower(case.body["holds"])
    found = [*gaps(holds), *map(sym, case.states), *_kinks(holds)]
    return [
        node for node in _usable(found, {*case.problem.symbols, *case.states}) if node.free & {*case.states}
    ]


def _usable(nodes: Iterable[Node], names: set[str]) -> list[Node]:
    small = (node for node in nodes if size(node) < 40 * _LARGEST)
    found = dict.fromkeys(f for node in small for side in (1, -1) for f in factors(node, side))
    return [f for f in found if f.free <= names and size(f) <= _LARGEST and not _bound(f)][:_MOST]


def _bound(node: Node) -> bool:
    return any(part.bound for part in walk(node))


def _kinks(node: Node) -> list[Node]:
    found = [part.args[0] for part in walk(node) if part.op in ("abs", "sqrt", "log", "sign")]
    found += [part.args[0] - 1 for part in walk(node) if part.op == "log"]
    found += [part.args[0] - part.args[1] for part in walk(node) if part.op in ("min", "max")]
    return found + [part.args[0] for part in walk(node) if part.op == "atan"] + divisors(node)


def _cited(steps: Iterable[Step]) -> Iterator[Node]:
    for step in steps:
        yield from [step.formula] if step.formula and step.formula.is_formula else ()
        yield from _cited(step.steps)


def _projected(case: RefutedClaim) -> list[Node]:
    body, kind, states = case.body, case.claim.kind, case.states
    written = [body[key] for key in ("holds", "in", "region") if key in body]
    written += [at] if isinstance(at := body.get("at"), Node) else []
    lowered = [case.lower(formula) for formula in written]
    watched = gaps(*lowered, case.problem.flow.domain if states else TRUE) + _kinks(conj(*lowered))
    if kind == "roots":
        x, watched = body["variable"], watched + gaps(case.problem.bound_range)
        return boundaries(Branch({}, (case.lower(body["of"]),)), watched, [*states, x])
    ties = [gap(c) for c in conjuncts(case.problem.admitted) if c.op == "="]
    if kind == "formula" and ties and (own := list(case.claim.own.symbols)):
        watched += gaps(case.problem.admitted)
        return boundaries(Branch({}, tuple(ties)), watched, [*own, *states]) + watched
    if not states or (kind == "formula" and "at" not in body):
        branches = solve([gap(c) for c in conjuncts(_premise(case)) if c.op == "="], states)
        return [node for branch in branches or [Branch({})] for node in boundaries(branch, watched, states)]
    found: list[Node] = []
    flow = case.problem.flow
    for branch in places(case):
        extra = [] if kind in ("formula", "equilibria", "jacobian") else spectral(case, branch)
        found += boundaries(branch, watched + extra, states)
    for point in (*body.get("points", ()), *(body[key] for key in ("tends_to", "end") if key in body)):
        if isinstance(point, tuple):
            found += boundaries(
                Branch(dict(zip(states, map(case.lower, point), strict=True))), watched, states
            )
    for wall in gaps(case.lower(body.get("region", TRUE))):
        if case.discrete:
            found += boundaries(Branch({}), [flow.at(wall, flow.field), *watched], states)
            found += [flow.at(flow.at(wall, flow.field), state) for state in _humps(case)]
        for branch in () if case.discrete else solve([wall], states):
            found += boundaries(branch, [flow.lie(wall, derivative), *watched], states)
    if kind in ("lyapunov", "dulac"):
        written_rate = Node("lie" if kind == "lyapunov" else "divergence", (body["function"],))
        rate = flow.change(case.lower(body["function"])) if case.discrete else case.lower(written_rate)
        found += boundaries(Branch({}), [rate, *watched], states)
    return found


def _humps(case: RefutedClaim) -> list[tuple[Node, ...]]:
    """Of a map of one variable."""
    slopes = jacobian(case)[0] if len(case.states) == 1 else []
    return [point for branch in solve(slopes, case.states) for point in branch.points(case.states) if slopes]


def _premise(case: RefutedClaim) -> Node:
    holds = case.body.get("holds", TRUE)
    return case.lower(holds.args[0]) if holds.op == "implies" and case.states else TRUE
