"""Relations between arctangents of constants, such as Machin's formula."""

from __future__ import annotations

from dataclasses import dataclass

from symverify._kernel import budgets
from symverify._kernel.algebra.constants import Truth, truth
from symverify._kernel.algebra.system import System
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.library import ctx
from symverify._kernel.moves.basic import require
from symverify._kernel.moves.lemmas import Lemma
from symverify._language.tree import ONE, PI, ZERO, Node, add, call, compare


@dataclass(frozen=True)
class ArctangentSum(Lemma):
    """A sum of n*atan(r) is a multiple of pi if the product of the (1 + i*r)^n is real."""

    terms: tuple[tuple[int, Node], ...]  # (n, r)
    half_turns: int

    def statement(self, system: System) -> Node:
        require(
            all(abs(n) <= budgets.ARCTANGENT_MULTIPLE and not r.free for n, r in self.terms),
            "not small and constant",
        )
        real, imaginary = ONE, ZERO
        for n, r in self.terms:
            slope = r if n > 0 else -r
            for _ in range(abs(n)):
                real, imaginary = real - imaginary * slope, imaginary + real * slope
        require(truth(compare(imaginary, "=")) is Truth.TRUE, "the sum is no multiple of pi")
        left, right = self.relation().args
        with ctx.workprec(64):
            require(abs(enclose(left - right, {})) < 1, "the sum is another multiple of pi")
        return self.relation()

    def relation(self) -> Node:
        return compare(add(*(n * call("atan", r) for n, r in self.terms)), "=", self.half_turns * PI)
