"""Writes the integrals and limits of a formula in elementary terms, case by case."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from symverify._kernel.algebra.constants import Truth, Undefined, Unsettled, settle
from symverify._kernel.analysis.forks import Piecewise, as_formula, chosen
from symverify._kernel.analysis.integrals import integral_of, is_proper
from symverify._kernel.analysis.limits import limit_of
from symverify._kernel.analysis.quadrature import quadrature
from symverify._kernel.analysis.zeros import enclose_root, zeros
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.library import arb, ctx
from symverify._kernel.logic.formulas import guard, new_names, untrue
from symverify._kernel.logic.relax import replace
from symverify._language.tree import (
    INFINITY,
    RELATIONS,
    TRUE,
    Node,
    compare,
    conj,
    conjuncts,
    disj,
    rebuild,
    sym,
)

ANALYTIC = frozenset(("integral", "limit"))
_PLAIN = frozenset((*RELATIONS, "num", "sym", "add", "neg", "mul", "div"))


def pieces_of(node: Node, given: Node = TRUE) -> Piecewise:
    """Of an integral or a limit, where `given` is true."""
    relevant = conj(*(part for part in conjuncts(given) if part.free <= node.free))
    return (integral_of if node.op == "integral" else limit_of)(node, relevant)


def enclosure(binder: Node, values: Mapping[str, arb]) -> arb:
    if binder.op == "integral":
        return quadrature(binder, values)
    return enclose_root(binder, ctx.prec) if binder.op == "root" and not binder.free else arb.nan()


def constant_value(node: Node, truth: Callable[[Node], Truth]) -> Node:
    """Of a binder: a closed form, or itself if it surely exists. Raises Undefined or Unsettled."""
    if node.op == "root":
        f, x, low, high = node.args
        ends = (None if end is far else settle(end) for end, far in ((low, -INFINITY), (high, INFINITY)))
        if len(found := zeros(f, x.name, *ends)) != 1:
            raise Undefined
        return found[0]

    def holds(condition: Node) -> bool:
        if (answer := truth(condition)) is Truth.UNKNOWN:
            raise Unsettled
        return answer is Truth.TRUE

    with suppress(Unsettled):
        if (value := chosen(pieces_of(node), holds)) is not node:
            return value
    with ctx.workprec(64):
        if enclose(node, {}).is_finite():
            return node
    raise Unsettled


def in_closed_form(formula: Node) -> Node:
    """True exactly where the formula is; integrals and limits remain only where their value is unknown."""
    return _resolved(formula, TRUE, True)


def with_integrals_named(formula: Node, taken: set[str]) -> Node:
    """True at a point, for some values of new symbols, if the formula is. Their names go into `taken`."""
    meanings = []
    # A proper integral has a value even where it has no closed form.
    for integral in dict.fromkeys(part for part in _outermost(formula) if part.op == "integral"):
        if "oo" not in integral.ops:
            value = sym(*new_names(["integral"], taken))
            formula = replace(formula, {integral: guard(value, is_proper(integral))})
            meanings.append(disj(untrue(is_proper(integral)), compare(value, "=", integral)))
    return conj(formula, *meanings)


def _outermost(root: Node) -> Iterator[Node]:
    """The integrals and limits that are under no binder."""
    seen, stack = set(), [root]
    while stack:
        node = stack.pop()
        if node not in seen and not node.ops.isdisjoint(ANALYTIC):
            seen.add(node)
            if node.op in ANALYTIC:
                yield node
            elif not node.bound:
                stack += node.args


def _resolved(formula: Node, given: Node, only_truth: bool) -> Node:
    """The same truth value where `given` is true; with `only_truth`, false and undefined count alike."""
    if formula.ops.isdisjoint(ANALYTIC):
        return formula
    atom = formula.args[0] if formula.op == "untrue" else formula
    if atom.op in (*RELATIONS, "integer"):
        return _by_cases(formula, given, frozenset())
    if formula.bound:
        names = {symbol.name for symbol in formula.bound}
        outer = conj(*(part for part in conjuncts(given) if part.free.isdisjoint(names)))
        return Node(formula.op, (_resolved(formula.args[0], outer, True), *formula.bound))
    if formula.op == "and" and only_truth:
        given = conj(given, *(part for part in conjuncts(formula) if part.ops <= _PLAIN))
    only_truth = formula.op == "untrue" or (only_truth and formula.op in ("and", "or"))
    return rebuild(formula, (_resolved(part, given, only_truth) for part in formula.args))


def _by_cases(atom: Node, given: Node, unknown: frozenset[Node]) -> Node:
    node = next((part for part in _outermost(atom) if part not in unknown), None)
    if node is None:
        return atom
    return as_formula(
        pieces_of(node, given), lambda value: _by_cases(replace(atom, {node: value}), given, unknown | {node})
    )
