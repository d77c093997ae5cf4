"""The model under study, with the means to shorten expressions and conditions about it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

from symverify._derive.algebra import normal, powers, size
from symverify._derive.findings import DerivedClaim, Phrase
from symverify._derive.notation import MIRRORED, compact, inequality, named
from symverify._derive.solving import put
from symverify._document.claims import Claim, Model
from symverify._document.instances import general
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.logic.formulas import unguarded
from symverify._kernel.logic.relax import replace
from symverify._language.definitions import parameters
from symverify._language.text import to_text
from symverify._language.tree import (
    FALSE,
    RELATIONS,
    TRUE,
    Node,
    compare,
    conj,
    conjuncts,
    is_integer,
    mul,
    negate,
    sym,
)
from symverify._language.unspecified import OP
from symverify._problem import PosedProblem
from symverify._provers.effort import Effort, OutOfTime
from symverify._provers.prover import Prover
from symverify._provers.unspecified import GeneralProver

_LARGEST_ASKED = 400
_STEPS_OF_GLANCE = 200


class Subject:
    def __init__(self, model: Model, seed: int, timeout: float) -> None:
        self.model, self.states = model, model.variables
        claim = Claim("", model=model, scope=model.scope)
        self.problem = PosedProblem(general(claim) if model.scope.functions else claim, Prover(seed, timeout))
        self.flow, self.symbols = self.problem.flow, self.problem.symbols
        self.jacobian = [[compact(put(formal(f, x), {})) for x in self.states] for f in self.flow.field]
        self.names = {
            name: self.problem.lower(sym(name))
            for name, tree in model.expansions.items()
            if not parameters(tree)
            and tree.free <= set(self.symbols)
            and self.problem.lower(tree).free <= set(self.symbols)
        }
        # What is assumed of unspecified functions at single points, such as p(0) = 0.
        stated = (c.args for c in conjuncts(unguarded(self.problem.admitted)) if c.op == "=")
        self.anchors = {use: value for use, value in stated if use.op == OP and OP not in value.ops}
        self._seed, self._timeout = seed, timeout
        self._followed: dict[tuple[Node, Node], bool] = {}

    def finding(self, section: str, name: str, says: Sequence[Phrase], **keys: Any) -> DerivedClaim:
        """Trees among `keys` become text; those that are TRUE are left out."""
        written = {
            key.rstrip("_"): to_text(value) if isinstance(value, Node) else value
            for key, value in keys.items()
            if value is not TRUE
        }
        kind = {"kind": written.pop("kind")} if "kind" in written else {}
        return DerivedClaim(section, name, tuple(says), {**kind, "model": self.model.name, **written})

    def short(self, node: Node) -> Node:
        known = replace(node, self.anchors) if self.anchors else node
        return named(node if known is node else compact(put(known, {})), self.names)

    def follows(self, goal: Node, given: Node = TRUE) -> bool:
        """As far as a quick look tells."""
        if size(goal) + size(given) > _LARGEST_ASKED:
            return False
        if (goal, given) not in self._followed:
            self._followed[goal, given] = self._glance(goal, given)
        return self._followed[goal, given]

    def _glance(self, goal: Node, given: Node) -> bool:
        prover = GeneralProver(self._seed, self._timeout, _STEPS_OF_GLANCE)
        goal, given = self.problem.lower(goal), conj(self.problem.admitted, self.problem.lower(given))
        try:
            return prover.prove(goal, given, Effort.GLANCE) is not None
        except OutOfTime:
            return False

    def undecided_factors(self, node: Node, given: Node) -> tuple[int, list[tuple[Node, Node]]]:
        """The sign of the factors whose sign is fixed, and the others with their exponents."""
        sign, rest = 1, []
        pairs = powers(normal(node))
        if any(base.op == "log" for base, _ in pairs):  # log(u) has the sign of u - 1
            pairs = powers(normal(mul(*((b.args[0] - 1 if b.op == "log" else b) ** e for b, e in pairs))))
        for base, exponent in pairs:
            if not (known := self._sign(base, given)):
                rest.append((base, exponent))
            elif is_integer(exponent) and exponent.value % 2:
                sign *= known
        odd = [pair for pair in rest if is_integer(pair[1]) and pair[1].value % 2]
        for first, second in combinations(odd, 2) if len(odd) > 2 else ():
            if known := self._sign(first[0] * second[0], given):
                return sign * known, [pair for pair in rest if pair not in (first, second)]
        return sign, rest

    def _sign(self, node: Node, given: Node) -> int:
        """0 if it is not known to have one."""
        if node.op == "num":
            return (node.value > 0) - (node.value < 0)
        return next((sign for sign in (1, -1) if self.follows(compare(sign * node, ">"), given)), 0)

    def condition(self, relation: Node, given: Node = TRUE) -> Node:
        """The relation without its factors of fixed sign: the same where it is defined and `given` holds."""
        if relation.op not in RELATIONS:
            return relation
        sign, rest = self.undecided_factors(relation.args[0] - relation.args[1], given)
        op = relation.op if sign > 0 else MIRRORED[relation.op]
        if not rest:
            return TRUE if op in (">", ">=", "!=") else FALSE
        if any(base.op == "num" for base, _ in rest):
            return TRUE if op in ("=", ">=", "<=") else FALSE
        even = [base for base, exponent in rest if is_integer(exponent) and not exponent.value % 2]
        if op in ("<", ">"):
            odd = [base for base, _ in rest if base not in even]
            apart = [inequality(base, "!=", self.names) for base in even]
            signed = inequality(mul(*odd), op, self.names) if odd else TRUE if op == ">" else FALSE
            found = conj(signed, *apart)
        else:
            kept = [base**2 if base in even and op not in ("=", "!=") else base for base, _ in rest]
            found = inequality(mul(*kept), op, self.names)
        return TRUE if self.follows(found, given) else FALSE if self.follows(negate(found), given) else found

    def conditions(self, relations: Iterable[Node], given: Node = TRUE) -> Node:
        """All of them, each shortened by the simpler ones, without those that the others imply."""
        found: list[Node] = []
        for relation in sorted(relations, key=lambda r: size(normal(r.args[0])) if r.op in RELATIONS else 0):
            found += conjuncts(self.condition(relation, conj(given, *found)))
            if FALSE in found:
                return FALSE
        for part in list(found):
            others = [other for other in found if other is not part]
            # What makes a logarithm or a root defined has to stay beside it.
            plain = [other for other in others if other.ops.isdisjoint(("log", "sqrt"))]
            if plain and self.follows(part, conj(given, *plain)):
                found = others
        return conj(*found)
