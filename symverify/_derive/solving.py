"""Solves equations by factoring and substitution, and finds where their solutions change character."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, islice

from symverify._derive.algebra import (
    divisors,
    evaluated,
    factors,
    linear_root,
    normal,
    polynomial,
    resultant,
    roots,
    size,
)
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._language.tree import ZERO, Node, conjuncts, rebuild, rewrite, substitute, sym

_MOST_BRANCHES = 40
_LARGEST_SOLVED, _LARGEST_BOUNDARY, _LARGEST_EXCLUDING = 1500, 250, 40


@dataclass(frozen=True)
class Branch:
    """For symbols in general position: `values`, in the other variables, which solve `equations`."""

    values: Mapping[str, Node]
    equations: tuple[Node, ...] = ()

    def point(self, variables: Sequence[str]) -> tuple[Node, ...]:
        return tuple(self.values.get(x, sym(x)) for x in variables)

    def points(self, variables: Sequence[str]) -> list[tuple[Node, ...]]:
        """In closed form, with square roots if need be; none if there is no such form."""
        point, open_ = self.point(variables), [x for x in variables if x not in self.values]
        if len(open_) == len(self.equations) == 1:
            found = roots(self.equations[0], open_[0])
            return [tuple(substitute(c, {open_[0]: root}) for c in point) for root in found]
        return [] if open_ else [point]


def put(node: Node, values: Mapping[str, Node]) -> Node:
    """`substitute`, taking 0^k as 0 and working out plain values of functions."""

    def rule(part: Node, args: tuple[Node, ...]) -> Node:
        vanishes = part.op in ("pow", "sqrt") and args[0] is ZERO and args[-1].value >= 0
        return ZERO if vanishes else evaluated(rebuild(part, args))

    return rewrite(substitute(node, values), rule)


def solve(equations: Iterable[Node], variables: Sequence[str], nonzero: Iterable[Node] = ()) -> list[Branch]:
    """Among equally easy steps, it solves for the later variable."""
    found: dict[tuple[Node, ...], Branch] = {}
    for branch in islice(_solve(list(equations), variables, list(nonzero), {}), _MOST_BRANCHES):
        found.setdefault((*branch.point(variables), *branch.equations), branch)
    return list(found.values())


def _solve(
    equations: list[Node], variables: Sequence[str], nonzero: list[Node], values: dict[str, Node]
) -> Iterator[Branch]:
    if any(normal(node) is ZERO for node in nonzero):
        return
    barred = {factor for node in nonzero for factor in factors(node)}
    options = [
        [f for f in factors(equation) if not f.free.isdisjoint(variables) and f not in barred]
        for equation in equations
        if normal(equation) is not ZERO
    ]
    if not all(options):
        return
    plain = list(dict.fromkeys(option[0] for option in options if len(option) == 1))
    if several := [option for option in options if len(option) > 1]:
        split = sorted(several[0], key=size)
        others = [equation for equation in equations if not set(split) <= set(factors(equation))]
        for i, factor in enumerate(split):
            yield from _solve([factor, *others], variables, [*nonzero, *split[:i]], values)
    elif step := _easiest_step(plain, variables):
        equation, x, root = step
        rest = [other for other in plain if other is not equation]
        solved = {name: normal(put(value, {x: root})) for name, value in values.items()} | {x: root}
        moving = [d for d in divisors(root) if not d.free.isdisjoint(variables)]
        kept = [put(node, {x: root}) for node in nonzero] + moving
        yield from _solve([put(other, {x: root}) for other in rest], variables, kept, solved)
        if moving and (both := polynomial(equation, x)):
            yield from _solve([*both, *rest], variables, nonzero, values)
    else:
        yield Branch(values, tuple(plain))


def _easiest_step(equations: list[Node], variables: Sequence[str]) -> tuple[Node, str, Node] | None:
    steps = [
        (equation, x, root)
        for equation in equations
        if size(equation) < _LARGEST_SOLVED
        for x in reversed(variables)
        if x in equation.free and (root := linear_root(equation, x))
    ]

    def difficulty(step: tuple[Node, str, Node]) -> tuple[int, ...]:
        root = step[2]
        divides = any(not d.free.isdisjoint(variables) for d in divisors(root))
        moving = len(root.free.intersection(variables))
        return moving > 0, polynomial(step[0], step[1]) is None, divides, moving, size(step[0])

    return min(steps, key=difficulty, default=None)


def equilibria(flow: Flow, region: Node) -> list[Branch]:
    """Those that the region evidently excludes are left out."""
    strict = [c.args[0] - c.args[1] for c in conjuncts(region) if c.op in ("<", ">", "!=")]
    strict = [node for node in strict if size(node) < _LARGEST_EXCLUDING]
    equal = [c.args[0] - c.args[1] for c in conjuncts(region) if c.op == "="]
    equal = [n for n in equal if not n.free.isdisjoint(flow.variables) and size(n) < _LARGEST_EXCLUDING]
    return solve([*equal, *flow.displacement.field], flow.variables, [*divisors(*flow.field), *strict])


def boundaries(branch: Branch, watched: Iterable[Node], variables: Sequence[str]) -> list[Node]:
    """Expressions in the symbols that vanish where solutions merge, or one of `watched` changes its sign."""
    equations = list(branch.equations)
    found = _all_factors(put(node, branch.values) for node in watched)
    for x in reversed(variables):
        moving = [node for node in found if x in node.free]
        found = [node for node in found if x not in node.free]
        if pivot := min((e for e in equations if x in e.free), key=size, default=None):
            pairs = [(pivot, other) for other in (*moving, formal(pivot, x))]
            ends = [pivot]
            reduced = (resultant(pivot, e, x) if x in e.free else e for e in equations if e is not pivot)
            equations = [equation for equation in reduced if equation]
        else:
            pairs = [*((node, formal(node, x)) for node in moving), *combinations(moving[:5], 2)]
            ends = moving
        extreme = [c for node in ends if (known := polynomial(node, x)) for c in (known[0], known[-1])]
        found = _all_factors([*found, *extreme, *filter(None, (resultant(f, g, x) for f, g in pairs))])
    return [node for node in found if size(node) <= _LARGEST_BOUNDARY]


def _all_factors(nodes: Iterable[Node]) -> list[Node]:
    small = (node for node in nodes if size(node) < 20 * _LARGEST_SOLVED)
    return list(dict.fromkeys(f for node in small for side in (1, -1) for f in factors(node, side)))
