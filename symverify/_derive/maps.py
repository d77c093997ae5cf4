"""Near a fixed point of a map: the Jury conditions, and its flip and Neimark-Sacker bifurcations."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._derive.algebra import normal
from symverify._derive.findings import DerivedClaim, Inquiry, first_proved
from symverify._derive.linearisation import Local, is_unwieldy
from symverify._derive.notation import inequality
from symverify._language.tree import TRUE, ZERO, Node, compare, negate
from symverify._theorems.maps.multipliers import cayley
from symverify._theorems.spectrum import hurwitz_determinants


class NearFixedPoint(Local):
    def _tests(self, a: list[Node]) -> list[Node]:
        q = cayley(a)
        return [q[0], *super()._tests(q)]

    def _typed(self, kind: str, condition: Node = TRUE) -> DerivedClaim:
        return super()._typed("unstable" if kind == "centre" else kind, condition)

    def _by_coefficients(self, blocks: list[list[Node]]) -> Iterator[Inquiry]:
        return super()._by_coefficients([cayley(a) for a in blocks])

    def _bifurcations(self, a: list[Node]) -> Iterator[Inquiry]:
        subject, q = self._subject, cayley(a)
        turns = [compare(q[0] * q[2], ">")] if len(a) > 2 else []
        tests = [("flip", q[0], []), *(("Neimark-Sacker", d, turns) for d in hurwitz_determinants(q)[-1:])]
        for sort, test, needs in tests:
            if not is_unwieldy(test) and normal(test) is not ZERO:
                for factor, exponent in subject.undecided_factors(test, self._given)[1]:
                    candidate = inequality(factor, "=", subject.names)
                    if exponent.value > 0 and not subject.follows(negate(candidate), self._given):
                        yield self._crossing(sort, factor, candidate, subject.conditions(needs, self._given))

    def _otherwise(self, sort: str, candidate: Node) -> Inquiry:
        return first_proved(self._typed("non-hyperbolic", candidate)) if sort == "flip" else first_proved()
