"""The solutions of a map, in machine floats. Its evaluator's field is the step from a state to the next."""

from __future__ import annotations

from collections.abc import Sequence
from math import dist
from typing import NamedTuple

from symverify._crosscheck.effort import NO_VALUE, effort
from symverify._crosscheck.evaluate import rough_values
from symverify._crosscheck.linear import norm
from symverify._crosscheck.problem import Trial

_FAR = 1e30


class Iterates(NamedTuple):
    states: list[list[float]]
    escaped: bool = False
    ended: bool = False  # where the map is not defined

    @property
    def tail(self) -> list[list[float]]:
        return self.states[-len(self.states) // 4 :]

    def shrinks(self, point: Sequence[float]) -> float:
        """The distance from the point at the end, as a share of that in the middle."""
        gaps = [dist(state, point) for state in self.states]
        eighth = len(gaps) // 8 + 1
        late, earlier = max(gaps[-eighth:]), max(gaps[-5 * eighth :][:eighth])
        return 0.0 if late < 1e-9 * (1 + norm(point)) else late / (earlier or late)


def iterates(trial: Trial, start: Sequence[float], steps: int = 400) -> Iterates:
    evaluator, states = trial.problem.evaluator, [list(start)]
    advance = evaluator.unrolled(evaluator.written, evaluator.variables, rough_values(trial.place))
    effort.lower_digits()
    for _ in range(steps):
        effort.spend(2)
        try:
            states.append(advance(states[-1]))
        except NO_VALUE as error:
            overflow = isinstance(error, OverflowError)
            return Iterates(states, escaped=overflow, ended=not overflow)
        if not norm(states[-1]) < _FAR:
            return Iterates(states, escaped=True)
    return Iterates(states)
