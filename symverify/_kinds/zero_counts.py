"""Rules for the claim's `count` of the zeros of a function of one variable."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from symverify._kernel.algebra.constants import Truth, Undefined, Unsettled, settle, truth
from symverify._kernel.algebra.sturm import End, root_count
from symverify._kernel.analysis.zeros import zeros
from symverify._kernel.logic.counting import counted
from symverify._kernel.logic.formulas import between, defined, own_condition, pinned, subterms, untrue
from symverify._kernel.verdicts.rules import Rule
from symverify._kinds.one_variable import is_arithmetic
from symverify._kinds.shape_counts import Graph, shape_rules
from symverify._language.tree import (
    INFINITY,
    ONE,
    TRUE,
    Node,
    add,
    call,
    compare,
    conj,
    conjuncts,
    disj,
    negate,
    num,
    substitute,
    sym,
    walk,
)
from symverify._problem import Problem
from symverify._results import Step

_SAMPLES = 4
_WINDOWS = ((-20, 20), (Fraction(1, 50), 100))
_STURM = "The number of distinct roots is the number of sign changes that the Sturm sequence loses."


def count_rules(
    problem: Problem, f: Node, x: str, where: Node, within: Node = TRUE, meaningful: Node = TRUE
) -> Iterator[Rule]:
    """The zeros are those at which `where` holds; `within` and `meaningful` are about the other symbols."""
    count = problem.body["count"]
    names = sorted((f.free | where.free) - {x})
    for point in problem.samples(_SAMPLES, conj(within, meaningful)) if names else [{}]:
        values = {name: point.get(name, ONE) for name in names}
        found = _isolated(substitute(f, values), x, substitute(where, values))
        if found is not None and (
            not names or count.admits(len(found)) == (problem.claim.quantifier == "some")
        ):
            listed = Step(
                "zeros", f"There are {len(found)}.", disj(*(compare(sym(x), "=", z) for z in found))
            )
            says = (
                "Each zero is isolated exactly or in ball arithmetic, and the rest of the range holds none."
            )
            yield Rule(count.admits(len(found)), pinned(values), "root isolation", says, (listed,))
        elif found is None and (enough := _too_many(problem, substitute(f, values), x, where, values)):
            yield enough
    must_exhibit = problem.claim.iff or min(count.allowed, default=count.at_least or 0) > 1
    if must_exhibit and (by_signs := _by_sturm(problem, f, x, where, within)):
        yield Rule(True, by_signs, "Sturm's theorem", _STURM, exact=True)
        return
    if any(x in part.free and not is_arithmetic(part) for part in walk(f)):
        # Only where f is defined can it be zero.
        low, high = _ends(conj(*map(own_condition, subterms(f)), where), x)
        graph = Graph(f, x, where, low.value or -INFINITY, high.value or INFINITY)
        yield from shape_rules(problem, graph, within)
        if logarithmic := _in_logarithms(problem, graph, within):
            yield from shape_rules(problem, logarithmic, within)
    holds = counted(count.allowed, count.at_least, [x], conj(where, compare(f, "=")))
    yield Rule(True, conj(holds, meaningful), "algebra", theorem=False)
    yield Rule(False, conj(negate(holds), meaningful), "algebra", theorem=False)
    if not must_exhibit and (by_signs := _by_sturm(problem, f, x, where, within)):
        yield Rule(True, by_signs, "Sturm's theorem", _STURM, exact=True)


def _in_logarithms(problem: Problem, graph: Graph, within: Node) -> Graph | None:
    """A product of powers balances the other terms just where the logarithm of their ratio is zero."""
    terms = graph.f.args if graph.f.op == "add" else ()
    powers = [t for t in terms if any(graph.x in p.free and not is_arithmetic(p) for p in walk(t))]
    if len(powers) != 1:
        return None
    ratio = -powers[0] / add(*(term for term in terms if term is not powers[0]))
    if not problem.prove(compare(ratio, ">"), conj(within, graph.where)):
        return None
    return replace(graph, f=call("log", ratio))


def _too_many(problem: Problem, f: Node, x: str, where: Node, values: dict[str, Node]) -> Rule | None:
    """A periodic function may have more zeros in a part of the range than the count tells apart."""
    count = problem.body["count"]
    if f.ops.isdisjoint(("sin", "cos", "tan")):
        return None
    limit = max(count.allowed) + 1 if count.at_least is None else count.at_least
    where = substitute(where, values)
    for low, high in _WINDOWS:
        found = _isolated(f, x, conj(where, between(num(low), sym(x), num(high))))
        if found is not None and len(found) >= limit:
            zeros_found = disj(*(compare(sym(x), "=", zero) for zero in found[:limit]))
            listed = Step("zeros", f"There are at least {limit}.", zeros_found)
            says = "Each of these zeros is isolated exactly or in ball arithmetic."
            return Rule(count.at_least is not None, pinned(values), "root isolation", says, (listed,))
    return None


def _ends(where: Node, x: str) -> tuple[End, End]:
    """An interval that holds the region, from its plain bounds."""
    ends = {"<": End(None), ">": End(None)}
    for part in conjuncts(where):
        if part.op in ("<", "<=", ">", ">=") and sym(x) in part.args:
            on_left = part.args[0] is sym(x)
            if x not in (bound := part.args[on_left]).free:
                ends["<" if (part.op[0] == "<") == on_left else ">"] = End(bound, "=" in part.op)
    return ends[">"], ends["<"]


def _isolated(f: Node, x: str, where: Node) -> list[Node] | None:
    try:
        found = zeros(f, x, *(end.value and settle(end.value) for end in _ends(where, x)))
    except (Undefined, Unsettled):
        return None
    inside = [truth(substitute(where, {x: zero})) for zero in found]
    return (
        None
        if Truth.UNKNOWN in inside
        else [z for z, t in zip(found, inside, strict=True) if t is Truth.TRUE]
    )


def _by_sturm(problem: Problem, f: Node, x: str, where: Node, within: Node) -> Node | None:
    """If the region is a proper interval on all of which f is defined."""
    count, (low, high) = problem.body["count"], _ends(where, x)
    bounds = [(end.value, side + "=" * end.closed) for end, side in ((low, ">"), (high, "<")) if end.value]
    interval = conj(*(compare(sym(x), relation, value) for value, relation in bounds))
    proper = compare(low.value, "<", high.value) if low.value and high.value else TRUE
    covered = disj(untrue(interval), conj(where, defined(f)))
    if not problem.prove(conj(proper, defined(*(value for value, _ in bounds)), covered), within):
        return None
    return root_count(f, x, low, high, lambda n: count.at_least is not None if n is None else count.admits(n))
