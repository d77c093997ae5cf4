"""What a proof uses of unspecified functions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from symverify._kernel.calculus.unspecified import Crossing, OnSegment, Taylor
from symverify._kernel.logic.formulas import unguarded
from symverify._kernel.verdicts.judge import Impossible
from symverify._language.tree import Node, add, compare, rewrite, size
from symverify._language.unspecified import OP
from symverify._problem import PosedProblem
from symverify._provers.effort import OutOfTime
from symverify._provers.unspecified import GeneralProver
from symverify._results import Step, say
from symverify._telling.lines import line, small
from symverify._telling.notation import without_zeros
from symverify._telling.scene import Scene

_LONGEST_END = 12


def spelt(problem: PosedProblem[Any], written: Node) -> Node:
    """With `p'(x)` as the claim has it, and without the terms that mark a function's domain."""

    def rule(part: Node, args: tuple[Node, ...]) -> Node:
        whole = Node(part.op, args, part.name, part.value)
        is_a_prime = part.op == "subs" and part.args[0].op == "diff" and OP in part.ops
        return unguarded(problem.lower(whole)) if is_a_prime else whole

    return without_zeros(rewrite(written, rule)) if OP in written.ops else written


def lemmas(scene: Scene, problem: PosedProblem[Any], proofs: Sequence[Impossible]) -> Iterator[Step]:
    if isinstance(problem.prover, GeneralProver):
        with suppress(OutOfTime):
            for lemma in [lemma for proof in proofs for lemma in problem.prover.needed(proof)]:
                if isinstance(lemma, OnSegment) and max(size(lemma.a), size(lemma.b)) <= _LONGEST_END:
                    yield from _told(scene, lemma)


def _told(scene: Scene, lemma: OnSegment) -> Iterator[Step]:
    a, b, inner = scene.neat(lemma.a), scene.neat(lemma.b), scene.name("xi", "eta", "zeta")
    if isinstance(lemma, Taylor):
        terms = (lemma.at(p, k) * (b - a) ** k / max(k, 1) for k, p in enumerate([*[a] * lemma.order, inner]))
        expansion = compare(lemma.at(b), "=", add(*(scene.neat(term, absorb=False) for term in terms)))
        says = "By the mean value theorem, for some {} between {} and {},"
        if lemma.order > 1:
            says = "By Taylor's theorem, for some {} between {} and {},"
        if small(expansion):
            yield line(say(says, inner, a, b), expansion)
    elif isinstance(lemma, Crossing) and small(zero := compare(scene.neat(lemma.at(inner)), "=")):
        says = "If the sign changes between {} and {}, the intermediate value theorem gives some {} with"
        yield line(say(says, a, b, inner), zero)
