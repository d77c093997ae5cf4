"""Claims that something happens to every selected equilibrium at some value of one parameter."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Protocol

from flint import arb, ctx

from symverify._context import Context
from symverify._dynamics.local.cases import Case
from symverify._dynamics.local.centre_manifold import Reduction
from symverify._dynamics.local.germs import formal_spectrum
from symverify._dynamics.local.taylor_series import Jet, ball_sign
from symverify._guesses.forecasts import starts_of
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.enclosures.balls import enclose
from symverify._kernel.enclosures.intervals import surely
from symverify._kernel.solutions.isolation import Isolation
from symverify._kernel.solutions.krawczyk import RADII, Box, Equations, Root, around
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import Node
from symverify._problem import Problem
from symverify._results import Step
from symverify._theorems.spectrum import Spectrum

_BITS = 192
Judgement = tuple[bool, str] | None  # whether it happens, and why


class Event(Protocol):
    """A kind of bifurcation."""

    by: str
    singular: bool  # the Jacobian is singular there

    def test(self, spectrum: Spectrum) -> Node:
        """It vanishes wherever the event happens."""

    def rules(self, case: Case, point: Sequence[Node], vary: str) -> Iterator[Rule]:
        """At one equilibrium, around which the field is analytic, and one value of the parameter."""

    def judge(self, jet: Jet, spectrum: Spectrum) -> Judgement:
        """The same in ball arithmetic, at a simple solution of the equilibrium equations and the test."""


@dataclass(frozen=True)
class Family:
    """A flow whose only symbol is `vary`. `selection` restricts it and the state."""

    problem: Problem
    flow: Flow
    vary: str
    selection: Node
    event: Event

    def verdict(self, *, refuting: bool) -> tuple[bool, tuple[Step, ...]] | None:
        """Whether at some value all selected equilibria, of which there is one, show the event."""
        flow, spectrum = self.flow, formal_spectrum(self.flow, self.flow.state)
        names = (*flow.variables, self.vary)
        with ctx.workprec(_BITS):
            census = Isolation(
                Context(self.problem, self.flow),
                flow.field,
                [self.event.test(spectrum)],
                names,
                self.selection,
                {},
            )
            for start in starts_of(census):
                census.include(start)
            judged: list[tuple[bool | None, Step | None]] = []
            for finish in (lambda: False, census.complete)[: 1 + refuting]:
                complete = finish()
                for root in census.roots[len(judged) :]:
                    holds, step = self._judged(root, census.selects(root), spectrum)
                    if holds and step:
                        return True, (step,)
                    judged.append((holds, step))
        if not complete or any(holds is None for holds, _ in judged):
            return None
        cover = Step(
            "exclusion", "Nowhere else in the range does a selected equilibrium meet the conditions."
        )
        return False, (*(step for _, step in judged if step), cover)

    def _jet(self, box: Box) -> Jet:
        names = (*self.flow.variables, self.vary)
        values, done = dict(zip(names, box, strict=True)), {}  # type: ignore[var-annotated]
        return Jet(self.flow.field, names, lambda node: enclose(node, values, done))

    def _judged(
        self, root: Root, selected: bool | None, spectrum: Spectrum
    ) -> tuple[bool | None, Step | None]:
        """The claim at the root's value, as far as this root shows; a step only if it is surely selected."""
        if selected is False:
            return False, None
        if (judgement := self.event.judge(self._jet(root.tight), spectrum)) is None:
            return None, None
        shown, because = judgement
        if not selected:
            return None if shown else False, None
        holds = shown and self._is_alone(root, spectrum)
        if shown and not holds:
            because += ", but another selected equilibrium does not share this"
        values = (0 if ball.contains(0) else float(ball) for ball in root.tight)
        place = ", ".join(
            f"{x} = {v:.6g}" for x, v in zip((*self.flow.variables, self.vary), values, strict=True)
        )
        return holds, Step("Krawczyk", f"In ball arithmetic, at the solution near {place}: {because}.")

    def _is_alone(self, root: Root, spectrum: Spectrum) -> bool | None:
        """True if nothing else is selected at that value; False if something is, where the test fails."""
        *state, value = root.tight
        census = Isolation(
            Context(self.problem, self.flow),
            self.flow.field,
            [],
            self.flow.variables,
            self.selection,
            {self.vary: value},
        )
        if self.event.singular:
            alone = self._fold_box(state, value)
        else:
            alone = next(filter(census.equations.has_one_solution, (around(state, r) for r in RADII)), None)
        if alone is None:
            return None
        census.roots.append(Root(state, alone))
        complete = census.complete()
        if not complete:
            for start in starts_of(census):
                census.include(start)
        others = [other for other in census.roots[1:] if census.selects(other) is not False]
        for other in others:
            test = self._jet([*other.tight, value]).scalar(self.event.test(spectrum))
            if census.selects(other) and ball_sign(test):
                return False
        return (complete and not others) or None

    def _fold_box(self, state: Box, value: arb) -> Box | None:
        """A box whose equilibria are the zeros of a strictly convex function; a double one is alone."""
        flow = self.flow
        for radius, j in product(RADII, range(len(state))):
            rest = [i for i in range(len(state)) if i != j]
            box = around(state, radius)
            for narrowing in (1, 8, 64) if rest else (1,):
                box[j] = around(state, radius / narrowing)[j]
                fixed = {flow.variables[j]: box[j], self.vary: value}
                curve = Equations([flow.field[i] for i in rest], [flow.variables[i] for i in rest], fixed)
                regular = surely(flow.smooth, curve.intervals([box[i] for i in rest]))
                if regular and (not rest or curve.has_one_solution([box[i] for i in rest])):
                    curvature = Reduction(self._jet([*box, value]), j).coefficient(2, 0)
                    if ball_sign(curvature):
                        return box
        return None
