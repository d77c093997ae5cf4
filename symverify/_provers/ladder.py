"""Orders the search for one goal: eliminate, split into cases, then try the tactics, cheap ones first."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from symverify._kernel.algebra.constraints import Junction, Literal, leaves
from symverify._kernel.algebra.polynomials import NULL
from symverify._kernel.algebra.system import System
from symverify._kernel.moves.basic import Move, Rejected, Split
from symverify._kernel.verdicts.judge import Certificate, Example, Goal
from symverify._language.tree import Node, num
from symverify._provers import budgets
from symverify._provers.budgets import BUDGETS
from symverify._provers.effort import Effort
from symverify._provers.elimination import simplification
from symverify._provers.examples.sampling import Sampler, Values, completed, complexity
from symverify._provers.interfaces import Decider
from symverify._provers.tactics import TACTICS, samples, samples_first


class _Found(Exception):
    def __init__(self, example: Example) -> None:
        self.example = example


class Ladder:
    def __init__(self, goal: Goal, prover: Decider) -> None:
        self.goal, self.prover = goal, prover
        self.satisfiable: set[System] = set()  # as far as z3 can see
        self.scouted = False  # a crowd of points on its equations held no example
        self.climbed = False
        self._plans: dict[System, Move | None] = {}
        self._proofs: dict[System, Certificate] = {}
        self._tried: set[tuple[System, Effort]] = set()
        self._sampled: set[tuple[System, Effort]] = set()
        self._samplers: dict[System, Sampler] = {}
        self._offered: set[tuple[tuple[str, Node], ...]] = set()
        self._source: tuple[System, Values] | None = None
        self._splits = self._depth = self._offers = 0
        self._effort = Effort.GLANCE

    def climb(self, effort: Effort) -> Certificate | Example | None:
        self.climbed = True
        try:
            if not self.goal.normal.free and (example := self._confirm({})):
                return example
            for level in Effort:
                self._effort = level
                if level is Effort.NORMAL and level <= effort:
                    self._sample_every_case(level)
                if level <= effort and (proof := self._close(self.goal.system, level)):
                    return proof
        except _Found as found:
            return found.example
        return None

    def _sample_every_case(self, effort: Effort) -> None:
        """So that no long search for a proof of one case comes before an easy example in another."""
        cases = list(islice(self._open_cases(self.goal.system), budgets.SAMPLED_CASES))
        for case in cases if len(cases) > 1 else ():
            if (case, effort) not in self._sampled and (case, effort) not in self._tried:
                self._sampled.add((case, effort))
                self._offers = 0
                samples(self, case, effort)

    def attempt(self, move: Move, system: System, effort: Effort) -> Certificate | None:
        """For tactics: make a move and close all its cases, within a bounded nesting of attempts."""
        if self._depth >= budgets.NESTED_ATTEMPTS:
            return None
        self._depth += 1
        splits, self._splits = self._splits, budgets.SPLITS // 2
        try:
            for level in Effort:
                if level <= effort and (proof := self._through(move, system, level)):
                    return proof
            return None
        finally:
            self._depth, self._splits = self._depth - 1, splits

    def offer(self, system: System, values: Values) -> bool:
        """For tactics: ends the search if the values lead to an example. False once enough were offered."""
        point = completed(system, values)
        if (
            point is not None
            and (key := tuple(sorted(point.items(), key=lambda item: item[0]))) not in self._offered
        ):
            self._offered.add(key)
            self._offers += 1
            if example := self._confirm(point):
                self._source = (system, values)
                raise _Found(example)
        return self._offers < BUDGETS[self._effort].offers // (1 + 3 * self._depth)

    def sampler(self, system: System) -> Sampler:
        if system not in self._samplers:
            self._samplers[system] = Sampler(system, self.prover.seed)
        return self._samplers[system]

    def _confirm(self, point: Values) -> Example | None:
        self.prover.check_time()
        return self.goal.confirm(point, self.prover.possible)

    def _close(self, system: System, effort: Effort) -> Certificate | None:
        if system.closed:
            return Certificate()
        if system not in self._proofs:
            self.prover.check_time()
            move = self._plan(system)
            proof = self._through(move, system, effort) if move else self._try_tactics(system, effort)
            if proof is None:
                return None
            self._proofs[system] = proof
        return self._proofs[system]

    def _through(self, move: Move, system: System, effort: Effort) -> Certificate | None:
        try:
            cases = move.apply(system)
        except Rejected:
            return None
        proofs = []
        for case in cases:
            proofs.append(self._close(case, effort))
            # At the top, the other cases may still hold an example.
            if proofs[-1] is None and (self._depth or effort is Effort.FULL):
                return None
        return None if None in proofs else Certificate(move, tuple(filter(None, proofs)))

    def _try_tactics(self, system: System, effort: Effort) -> Certificate | None:
        if (system, effort) in self._tried:
            return None
        self._tried.add((system, effort))
        for tactic in TACTICS:
            self.prover.check_time()
            self._offers = 0
            if tactic is samples_first and (system, effort) in self._sampled:
                continue
            if proof := tactic(self, system, effort):
                return proof
        return None

    def _plan(self, system: System) -> Move | None:
        if system not in self._plans:
            move = simplification(system)
            if move is None and system.branches and self._splits < budgets.SPLITS:
                branch = min(system.branches, key=_priority)
                if _priority(branch)[0] == 0 or len(system.branches) <= budgets.PLAIN_DISJUNCTIONS:
                    self._splits += len(branch.parts)
                    move = Split(branch)
            self._plans[system] = move
        return self._plans[system]

    def _open_cases(self, system: System) -> Iterator[System]:
        if not system.closed and system not in self._proofs:
            move = self._plan(system)
            if move is None:
                yield system
            else:
                for case in move.apply(system):
                    yield from self._open_cases(case)

    def _candidates(self, attempts: int) -> Iterator[tuple[Values, System, Values]]:
        for system in islice(self._open_cases(self.goal.system), budgets.SAMPLED_CASES):
            for values in Sampler(system, self.prover.seed).draws(attempts // (4 if system.equations else 1)):
                self.prover.check_time()
                if point := completed(system, values):
                    yield point, system, values

    def examples(self, count: int) -> list[Example]:
        found: list[Example] = []
        for point, _, _ in islice(self._candidates(12 * count), 4 * count):
            if (example := self._confirm(point)) and example not in found:
                found.append(example)
            if len(found) == count:
                break
        first = self.prover.decide(self.goal.formula)
        return found or ([first] if isinstance(first, Example) else [])

    def simpler(self, example: Example) -> Example:
        """An example that is no harder to read, and often easier."""
        if self._source is None or complexity(example.point) <= 3 * len(example.point) + 2:
            return example
        system, values = self._source
        solving = (
            budgets.ROUNDINGS_ON_FUNCTIONS if len(system.generators) > 2 else budgets.ROUNDINGS_ON_EQUATIONS
        )
        tries = iter(range(solving if system.equations else budgets.ROUNDINGS))
        chances = iter(
            range(
                budgets.CONFIRMED_ROUNDINGS_UNDER_QUANTIFIERS
                if "none" in self.goal.normal.ops
                else budgets.CONFIRMED_ROUNDINGS
            )
        )
        for point, case, drawn in sorted(self._candidates(16), key=lambda found: complexity(found[0]))[:2]:
            if complexity(point) < complexity(example.point) and (better := self._confirm(point)):
                example, system, values = better, case, drawn
        sampler = self.sampler(system)
        values = dict.fromkeys(sampler.names, num(1)) | {
            n: v for n, v in values.items() if n in sampler.names
        }
        for name, simpler in sampler.neighbours(values):
            for value, _ in zip(simpler, tries, strict=False):
                for changed in sampler.solutions({**values, name: num(value)}):
                    candidate = completed(system, changed)
                    if candidate and complexity(candidate) < complexity(example.point):
                        if next(chances, None) is None:
                            return example
                        if better := self._confirm(candidate):
                            example, values = better, changed
        return example


def _priority(branch: Junction) -> tuple[int, int]:
    """First the disjunctions whose cases bring equations or quantifiers, and among them the short ones."""
    useful = any(not isinstance(leaf, Literal) or leaf.mask == NULL for leaf in leaves(branch))
    return int(not useful), len(branch.parts)
