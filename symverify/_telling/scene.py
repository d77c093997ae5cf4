"""What is assumed where a proof is told, and the formulas that this makes shorter."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from math import prod
from typing import Any

from symverify._kernel.algebra.constants import is_true
from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.algebra.terms import Terms, degree, is_zero, split_fraction, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic import relax
from symverify._kernel.logic.formulas import OPPOSITE, unguarded
from symverify._kernel.verdicts.quantify import Question
from symverify._language.tree import (
    FALSE,
    RELATIONS,
    TRUE,
    ZERO,
    Node,
    add,
    compare,
    conj,
    conjuncts,
    disj,
    mul,
    negate,
    rebuild,
    rewrite,
    size,
    substitute,
    sym,
    trees_in,
)
from symverify._problem import PosedProblem
from symverify._provers.neatness import with_powers
from symverify._provers.wide import doublings
from symverify._telling.notation import balanced, is_negative, ordered, powers_of, times, without_zeros

LARGEST_SHOWN = 110
_LARGEST_WORKED = 400  # beyond it, multiplying out may take long, and nobody would read the result
_MOST_SUMS = 6
_MOST_EQUATIONS = 6
_UNREADABLE = ("untrue", "some", "none", "integer")


@dataclass(frozen=True)
class Scene:
    known: Node
    states: tuple[str, ...]
    names: Mapping[Node, Node]  # the claim's own names for its long expressions
    taken: frozenset[str]
    given_function: Node | None
    values: Mapping[str, Node]  # of the symbols, in the one case that a witness or a counterexample picks

    @staticmethod
    def of(problem: PosedProblem[Any], question: Question, point: Mapping[str, Node]) -> Scene:
        claim, names = problem.claim, dict[Node, Node]()
        used = [name for tree in trees_in((claim.body, claim.iff)) for name in sorted(tree.free)]
        definitions = claim.scope.definitions
        for name in used:  # it grows
            if name in definitions and claim.kind != "transform":
                used += sorted(definitions[name].free.difference(used))
                if definitions[name].op != "lambda" and size(definitions[name]) < _LARGEST_WORKED:
                    value = unguarded(problem.lower(sym(name)))
                    if value.free and 3 < size(value) < _LARGEST_WORKED:
                        names |= {value: sym(name), tidy(value): sym(name)}
        states = claim.model.variables if claim.model else ()
        taken = frozenset((*claim.scope.symbols, *definitions, *states))
        values = {name: v for name, v in point.items() if name in problem.symbols and v.op == "num"}
        # Where the equilibrium has a name of its own, the variables are the running state.
        apart = {x.name: sym(name) for name, x in question.statement.aliases.items()}
        known = conj(question.admitted, substitute(question.statement.within, apart))
        return Scene(
            known, states, names, taken.union(question.statement.aliases), claim.body.get("function"), values
        )

    def given(self, *formulas: Node) -> Scene:
        return replace(self, known=conj(self.known, *formulas))

    def name(self, *choices: str) -> Node:
        return sym(next((name for name in choices if name not in self.taken), f"{choices[0]}_0"))

    @property
    def function(self) -> Node:
        """The name of the Lyapunov function."""
        given = self.given_function
        return given if given is not None and given.op == "sym" else self.name("V", "L", "W")

    @cached_property
    def _signs(self) -> dict[Node, int]:
        """Of the expressions that are assumed to be positive or negative."""
        found = {}
        for part in conjuncts(unguarded(self.known)):
            if part.op in ("<", ">") and size(part) < LARGEST_SHOWN:
                side, factors = powers_of(tidy(part.args[0] - part.args[1]))
                if len(factors := [(f, k) for f, k in factors if f.op != "num"]) == 1 and factors[0][1] % 2:
                    found[factors[0][0]] = side if part.op == ">" else -side
        return found

    def sign(self, node: Node) -> int:
        """Where it is defined; 0 unless that is evident."""
        side, factors = powers_of(node)
        return side * prod(self._sign(f) ** abs(k) for f, k in factors)

    def _sign(self, factor: Node) -> int:
        if factor.op == "num":
            return int(factor.value > 0)
        if factor in self._signs:
            return self._signs[factor]
        if factor.op == "add":
            return signs.pop() if len(signs := set(map(self.sign, factor.args))) == 1 else 0
        return int(
            factor.op in ("exp", "pi", "e") or factor.op in ("pow", "sqrt") and self.sign(factor.args[0]) > 0
        )

    def signed(self, name: Node, value: Node, relation: str = "") -> Node:
        """`name = value`, followed by its sign if that is given or evident."""
        relation = relation or ("", ">", "<")[self.sign(tidy(value))]
        shown = self.neat(value, absorb=not relation)
        return conj(compare(name, "=", shown), compare(shown, relation) if relation and shown.free else TRUE)

    def neat(self, node: Node, *, absorb: bool = True) -> Node:
        """The shorter of the expression and its factored form."""
        node = self._plain(node)
        forms = [node] if _is_long(node) else [self._factored(node), node]
        shortest = min((relax.replace(form, dict(self.names)) for form in forms), key=size)
        return ordered(shortest, self.states, absorb=absorb)

    def factored(self, node: Node, *, absorb: bool = True) -> Node:
        node = self._plain(node)
        node = node if _is_long(node) else self._factored(node)
        return ordered(relax.replace(node, dict(self.names)), self.states, absorb=absorb)

    def collected(self, node: Node, x: str) -> Node:
        """Up to its sign, a polynomial in x by its powers; anything else as `neat` has it."""
        node = self._plain(node)
        if _is_long(node) or (degree(node, [x]) or 0) < 2:
            return self.neat(node, absorb=False)
        terms = Terms([x], node)
        top, bottom = terms.of(node)
        parts = sorted(terms.monomials(top).items(), reverse=True, key=lambda part: part[0])
        weights = [self.factored(terms.node(c) / terms.node(bottom), absorb=False) for _, c in parts]
        weights = [-w for w in weights] if is_negative(weights[0]) else weights
        return add(*(times(w, sym(x) ** k) for w, ((k,), _) in zip(weights, parts, strict=True)))

    def around(self, node: Node, point: Mapping[Node, tuple[Node, Node]]) -> Node:
        """With a factor that is linear in a variable and zero at its value written as `x - name`."""
        side, factors = powers_of(tidy(node))
        for i, (f, k) in enumerate(factors):
            for x, (value, name) in point.items():
                if x.name in f.free and degree(f, [x.name]) == 1 and is_zero(substitute(f, {x.name: value})):
                    factors[i] = formal(f, x.name) * (x - name), k
        return tidy(side * mul(*(f**k for f, k in factors)))

    def _factored(self, node: Node) -> Node:
        radicals = "sqrt" in node.ops and node.ops.isdisjoint(("root", "integral", "limit"))
        return min(tidy(node), simplified(node), key=size) if radicals else tidy(node)

    def _plain(self, node: Node) -> Node:
        def vanished(part: Node, args: tuple[Node, ...]) -> Node:
            """Where 0^a is defined it is 0, unless a is."""
            if part.op == "pow" and args[0] is ZERO and self._is_not_zero(args[1]):
                return ZERO
            return part if args == part.args else rebuild(part, args)

        return without_zeros(rewrite(with_powers(substitute(unguarded(node), self.values)), vanished))

    def _is_not_zero(self, exponent: Node) -> bool:
        bounds = (ZERO, *(side * f for f, side in self._signs.items() if f.free <= exponent.free))
        return any(self.sign(tidy(exponent - b)) > 0 for b in bounds) or self.sign(tidy(exponent)) != 0

    def formula(self, formula: Node) -> Node | None:
        """Without what is assumed or evident. None if nothing is left, or too much."""
        if size(formula) > 10 * _LARGEST_WORKED:
            return None
        known = set(conjuncts(unguarded(self.known)))
        parts = (self._formula(part) for part in conjuncts(unguarded(formula)) if part not in known)
        found = conj(*(part for part in parts if part.ops.isdisjoint(_UNREADABLE)))
        weaker = {compare(c.args[0], c.op + "=", c.args[1]) for c in conjuncts(found) if c.op in ("<", ">")}
        found = conj(*(part for part in conjuncts(found) if part not in weaker))
        return found if found not in (TRUE, FALSE) and size(found) <= LARGEST_SHOWN else None

    def _formula(self, node: Node) -> Node:
        if node.op == "not" and node.args[0].op in RELATIONS:
            node = Node(OPPOSITE[node.args[0].op], node.args[0].args)
        if node.op in ("and", "or", "not"):
            parts = list(map(self._formula, node.args))
            return negate(parts[0]) if node.op == "not" else (conj if node.op == "and" else disj)(*parts)
        if node.op not in RELATIONS:
            return node
        left, right = (self.neat(side, absorb=False) for side in node.args)
        if left is right:
            return TRUE if "=" in node.op and node.op != "!=" else FALSE
        if not (left.free or right.free) and "root" not in node.ops:
            truth = is_true(compare(left, node.op, right))
            return compare(left, node.op, right) if truth is None else TRUE if truth else FALSE
        return balanced(compare(left, node.op, right), self.states)

    def condition(self, formula: Node) -> Node | None:
        """As `formula`, and without the relations that the assumed signs settle."""

        def settled(part: Node, args: tuple[Node, ...]) -> Node:
            if (
                part.op in RELATIONS
                and size(part) < LARGEST_SHOWN
                and (side := self.sign(tidy(args[0] - args[1])))
            ):
                return TRUE if part.op == "!=" or "=><"[side] in part.op else FALSE
            return part if args == part.args else rebuild(part, args)

        return self.formula(rewrite(unguarded(formula), settled))

    def region(self, formula: Node) -> Node:
        """In full, whatever is assumed."""
        return replace(self, known=TRUE).formula(formula) or unguarded(formula)

    @cached_property
    def zeros(self) -> tuple[Node, ...]:
        """For each assumed equation, what has to vanish once the factors with a sign are cancelled."""
        found = []
        for part in conjuncts(unguarded(self.known)):
            if part.op == "=" and size(part) <= _LARGEST_WORKED:
                found.append(self._core(part.args[0] - part.args[1]))
        return tuple(dict.fromkeys(zero for zero in found if zero.free))

    def _core(self, value: Node) -> Node:
        side, factors = powers_of(tidy(value))
        return mul(*(f for f, k in factors if k > 0 and not self._sign(f)))

    def solved(self, unknowns: Iterable[str]) -> tuple[dict[str, Node], list[Node]]:
        """The assumed equations solved, in this order of preference, for what enters them linearly; and the
        equations that remain.
        """
        values: dict[str, Node] = {}
        remaining = sorted(self.zeros, key=size)[:_MOST_EQUATIONS]
        unknowns = list(unknowns)
        while found := next(
            ((z, x, v) for x in unknowns for z in remaining if (v := self._solution(z, x)) is not None), None
        ):
            zero, x, value = found
            values = {name: tidy(substitute(v, {x: value})) for name, v in values.items()} | {x: value}
            remaining = [self._core(substitute(z, {x: value})) for z in remaining if z is not zero]
            remaining = [z for z in remaining if z.free and size(z) <= _LARGEST_WORKED]
        return values, remaining

    def _solution(self, zero: Node, x: str) -> Node | None:
        if x not in zero.free or zero.op not in ("add", "sym") or degree(zero, [x]) != 1:
            return None
        terms = Terms([x], zero)
        coefficients = {sum(m): terms.node(c) for m, c in terms.monomials(terms.of(zero).top).items()}
        if not self.sign(coefficients[1]):
            return None
        with suppress(ZeroDivisionError):
            value = tidy(-coefficients.get(0, ZERO) / coefficients[1])
            return value if size(split_fraction(value)[0]) <= LARGEST_SHOWN // 2 else None
        return None


def _is_long(node: Node) -> bool:
    """As it stands, or once it is multiplied out."""
    return size(node) > _LARGEST_WORKED or doublings(node) > _MOST_SUMS
