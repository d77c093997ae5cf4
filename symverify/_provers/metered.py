"""A prover that stops after so many steps, and so at the same place on every machine."""

from __future__ import annotations

from symverify._provers.effort import OutOfTime
from symverify._provers.prover import Prover

_Z3_STEPS = 2000  # take about as long as one of ours, a few milliseconds


class OutOfSteps(OutOfTime):
    """The steps are used up, though there may be time left."""


class MeteredProver(Prover):
    """A step is the work between two looks at the clock."""

    def __init__(self, seed: int, timeout: float, most: int) -> None:
        super().__init__(seed, timeout)
        self._most, self._looks = most, 0

    @property
    def steps(self) -> int:
        return self._looks + self.session.steps // _Z3_STEPS

    def charge(self, steps: int) -> None:
        self._looks += steps

    def check_time(self) -> None:
        self._looks += 1
        if self.steps > self._most:
            raise OutOfSteps
        super().check_time()
