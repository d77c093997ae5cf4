"""Makes a false relation true at sample points, with as small a change as will do."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from symverify._derive.algebra import expanded, powers, size, summands
from symverify._language.text import to_text
from symverify._language.tree import ZERO, Node, add, compare, mul, walk
from symverify._repair.case import RefutedClaim
from symverify._repair.sample import Probe, gap
from symverify._repair.slips import Path, Slip, is_empty, replaced, shape, sites, slips

Mended = Iterator[tuple[str, Node]]  # the sort of change, and the result
_DEAREST_PAIR = 4.3
_MOST_HOLES, _LARGEST_TRUTH = 30, 600
_LONGEST_READ = 160  # characters, beyond which the right expression is no repair of a short one


class Mender:
    """`samples` is called for each test, since counterexamples to candidates join them."""

    def __init__(self, case: RefutedClaim, samples: Callable[[], Sequence[Probe]]) -> None:
        self._case, self.samples = case, samples

    def holds(self, formula: Node, original: Node | None = None) -> bool:
        """Wherever the original is defined."""
        tested = False
        for sample in self.samples():
            truth = sample.truth(formula)
            if truth is False or (truth is None and original and sample.truth(original) is not None):
                return False
            tested = tested or bool(truth)
        return tested

    def fails(self, formula: Node) -> bool:
        return any(sample.truth(formula) is False for sample in self.samples())

    def vocabulary(self, *trees: Node) -> list[Node]:
        """Without what is zero throughout, since that would make anything true."""
        words = self._case.vocabulary(*trees)
        return [word for word in words if any(sample.sign(word) for sample in self.samples())]

    def slips(self, formula: Node) -> list[Slip]:
        """Those on the left of a relation count for less: it tends to name what the right works out."""
        found = slips(formula, self.vocabulary(formula), self._case.states)
        if formula.args[-1:] == (ZERO,):
            return [slip for slip in found if slip.path != (1,)]
        found = [replace(slip, cost=slip.cost + 0.95 * (slip.path[:1] == (0,))) for slip in found]
        return sorted(found, key=lambda slip: slip.cost)

    def screened(self, formula: Node, edits: Iterable[tuple[str, Node]]) -> Mended:
        seen = set()
        for change, new in edits:
            if (
                self.holds(new, formula)
                and shape(new) not in seen
                and (is_empty(formula) or not is_empty(new))
            ):
                seen.add(shape(new))
                yield change, new

    def one_slip(self, formula: Node, options: Iterable[Slip]) -> Mended:
        return self.screened(formula, ((slip.change, slip.apply(formula)) for slip in options))

    def two_slips(self, equation: Node, options: Sequence[Slip]) -> Mended:
        """In different terms, so that their effects add up and a sorted list finds the partner."""
        sample = next((s for s in reversed(self.samples()) if s.truth(equation) is False), None)
        if sample is None:
            return
        error = sample.number(gap(equation))
        options = [slip for slip in options if slip.path and slip.cost < _DEAREST_PAIR - 1]
        effects = [(sample.number(gap(slip.apply(equation))) - error, i) for i, slip in enumerate(options)]
        effects = sorted(effect for effect in effects if math.isfinite(effect[0]) and effect[0])
        pairs = []
        for effect, i in effects:
            wanted, slack = -error - effect, 1e-11 * (abs(error) + abs(effect))
            start, end = bisect_left(effects, (wanted - slack,)), bisect_right(effects, (wanted + slack,))
            for _, j in effects[start:end][:20]:
                earlier, later = options[i], options[j]
                apart = earlier.path < later.path and later.path[: len(earlier.path)] != earlier.path
                if apart and earlier.path[0] == later.path[0] and earlier.cost + later.cost <= _DEAREST_PAIR:
                    pairs.append((earlier, later))
        pairs.sort(key=lambda pair: pair[0].cost + pair[1].cost)
        yield from self.screened(equation, (_both(equation, *pair) for pair in pairs[:50]))

    def rewritings(self, equation: Node, side: int, truths: Iterable[Node]) -> Mended:
        """One part of that side worked out afresh, or all of it; each of `truths` is what it should equal."""
        printed = equation.args[side]
        found: list[tuple[float, Node]] = []
        for truth in truths:
            whole = self._case.in_notation(truth)
            found.append((2 * size(whole), whole))
            for path, part, within_sum, wanted in self._holes(printed, truth):
                kept, rest = self._kept_terms(part, wanted)
                new = self._case.in_notation(rest)
                if new.op == "add" and within_sum:
                    continue  # the whole sum is a hole too, and there like terms meet
                result = replaced(printed, path, add(*kept, new))
                if size(result) < 1.5 * size(whole) + 4 and not _has_stacked_fraction(result):
                    found.append((size(new) + size(result) - size(printed) / 3, result))
        longest = max(_LONGEST_READ, 3 * len(to_text(printed)))
        found = sorted((pair for pair in found if len(to_text(pair[1])) <= longest), key=lambda pair: pair[0])
        return self.screened(
            equation, (("replacement", replaced(equation, (side,), new)) for _, new in found)
        )

    def _holes(self, printed: Node, truth: Node) -> Iterator[tuple[Path, Node, bool, Node]]:
        """Parts of `printed`: the path, the part, whether it is a term, and what it would have to be."""
        wanted: dict[Path, Node] = {(): truth} if size(truth) < _LARGEST_TRUTH else {}
        for path, node, parent in islice((site for site in sites(printed) if site[0] in wanted), _MOST_HOLES):
            yield path, node, parent in ("add", "neg"), (goal := wanted[path])
            for i in range(len(node.args)) if node.op in ("add", "mul", "div", "neg") else ():
                others = [self._case.lower(arg) for arg in node.args[:i] + node.args[i + 1 :]]
                if node.op == "div":
                    needed = others[0] / goal if i else goal * others[0]
                else:
                    needed = {"add": goal - add(*others), "mul": goal / mul(*others), "neg": -goal}[node.op]
                wanted[(*path, i)] = needed

    def _kept_terms(self, printed: Node, wanted: Node) -> tuple[list[Node], Node]:
        """The terms of a sum that are right, and what is left of `wanted` without them."""
        kept = []
        for term in printed.args if printed.op == "add" else ():
            rest = wanted - self._case.lower(term)
            if size(expanded(rest)) < size(expanded(wanted)):
                kept.append(term)
                wanted = rest
        return kept, expanded(wanted) if kept else wanted

    def corrected(self, printed: Node, truth: Node, *truths: Node) -> tuple[str, Node] | None:
        """`printed`, mended to equal `truth`; `truths` are lowered forms of that, if it is not itself one."""
        equation = compare(Node("guard", (truth,)), "=", printed)  # so that `truth` itself is no empty answer
        if not self.fails(equation):
            return "", printed
        options = slips(printed, self.vocabulary(printed), self._case.states)
        options = [replace(slip, path=(1, *slip.path)) for slip in options]
        mended = (
            lambda: self.one_slip(equation, options),
            lambda: self.two_slips(equation, options),
            lambda: self.rewritings(equation, 1, truths or (truth,)),
        )
        for change, new in chain.from_iterable(method() for method in mended):
            return change, new.args[1]
        return ("replacement", self._case.in_notation(truth)) if not truths else None

    def slack(self, inequality: Node) -> float:
        """Near 0 if its terms nearly cancel somewhere, and 1 if they all have the same sign."""
        terms = max((summands(base) for base, _ in powers(gap(inequality))), key=len)
        values = [[sample.number(term) for term in terms] for sample in self.samples()]
        ratios = (abs(sum(row)) / (sum(map(abs, row)) or 1) for row in values)
        return min((ratio for ratio in ratios if math.isfinite(ratio)), default=1)


def _has_stacked_fraction(node: Node) -> bool:
    products = (part for part in walk(node) if part.op in ("mul", "div"))
    return any(arg.op in ("div", "neg") for part in products for arg in part.args[part.op == "mul" :])


def _both(root: Node, earlier: Slip, later: Slip) -> tuple[str, Node]:
    # The later first, since an edit can shift the paths that follow it.
    try:
        return overall([earlier.change, later.change]), earlier.apply(later.apply(root))
    except IndexError:
        return "", root


def overall(changes: Iterable[str]) -> str:
    """The name for several changes together."""
    distinct = set(changes) - {""}
    return distinct.pop() if len(distinct) == 1 else "replacement"
