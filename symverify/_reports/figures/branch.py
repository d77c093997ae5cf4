"""The branch of equilibria through a Hopf point."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from math import nan

import numpy as np

from symverify._crosscheck.portrait import Portrait
from symverify._document.claims import Claim
from symverify._language.tree import Node
from symverify._reports.figures import canvas as c
from symverify._reports.wording import Voice
from symverify._results import Decision

_STEPS = 30  # on each side
_NEWTON_STEPS = 12
_TRIED = (1.0, 0.3, 3.0, 0.1, 10.0, 0.03, -1.0)


@dataclass(frozen=True)
class _Rest:
    value: float
    state: list[float]
    eigenvalues: list[complex]

    @property
    def pair(self) -> float:
        """The real part of the complex pair that is nearest the axis."""
        return min((z.real for z in self.eigenvalues if abs(z.imag) > 1e-9), key=abs, default=nan)

    @property
    def stable(self) -> bool:
        return all(z.real < 0 for z in self.eigenvalues)


@dataclass(frozen=True)
class _Family:
    claim: Claim
    values: Mapping[str, Node | float]

    def at(self, value: float) -> Portrait:
        return Portrait(self.claim, {**self.values, self.claim.body["vary"]: value})

    def selected(self, value: float) -> list[list[float]]:
        portrait, at = self.at(value), self.claim.body["at"]
        if isinstance(at, Node):
            return list(filter(portrait.predicate(at), portrait.equilibria()))
        return [[nan if (x := portrait.value(coordinate)) is None else x for coordinate in at]]

    def followed(self, state: list[float], values: list[float]) -> Iterator[_Rest]:
        for value in values:
            portrait = self.at(value)
            found = _newton(portrait, state)
            if found is None or not (eigenvalues := portrait.eigenvalues(found)):
                return
            state = found
            yield _Rest(value, state, eigenvalues)

    def branch(self, centre: float, state: list[float], reach: float) -> list[_Rest]:
        left, right = (list(np.linspace(centre, centre + side, _STEPS)) for side in (-reach, reach))
        return [*reversed(list(self.followed(state, left))[1:]), *self.followed(state, right)]


def _newton(portrait: Portrait, start: list[float]) -> list[float] | None:
    state = np.array(start)
    for _ in range(_NEWTON_STEPS):
        rates = [portrait.field(list(state + step)) for step in (0, *1e-7 * np.eye(len(state)))]
        if None in rates or not np.isfinite(table := np.array(rates)).all():
            return None
        move = np.linalg.lstsq((table[1:] - table[0]).T / 1e-7, -table[0], rcond=None)[0]
        state = state + move
        if np.abs(move).max() < 1e-10 * (1 + np.abs(state).max()):
            settled = np.abs(table[0]).max() < 1e-7 and portrait.in_domain(list(np.round(state, 12)))
            return list(map(float, state)) if settled else None
    return None


def _crossings(branch: list[_Rest]) -> list[_Rest]:
    return [
        _Rest(
            a.value + t * (b.value - a.value),
            [x + t * (y - x) for x, y in zip(a.state, b.state, strict=True)],
            [],
        )
        for a, b in pairwise(branch)
        if a.pair < 0 <= b.pair or b.pair < 0 <= a.pair
        for t in [a.pair / (a.pair - b.pair)]
    ]


def hopf_branch(claim: Claim, decision: Decision, voice: Voice) -> tuple[bytes, str] | None:
    """None if no Hopf point is found on a branch that the claim selects."""
    values = decision.counterexample or decision.example or {}
    family, portrait, body = _Family(claim, values), Portrait(claim, values), claim.body
    claimed = portrait.value(body["critical"]) if "critical" in body else None
    claimed = float(body["near"].value) if "near" in body else claimed
    for guess in _TRIED if claimed is None else (claimed, *_TRIED):
        for state in family.selected(guess):
            found = _crossings(family.branch(guess, state, 0.8 * abs(guess) or 1.0))
            for hopf in sorted(found, key=lambda rest: abs(rest.value - guess)):
                if isinstance(body["at"], tuple) or family.at(hopf.value).predicate(body["at"])(hopf.state):
                    reach = max(0.25 * abs(hopf.value), 1.3 * abs(hopf.value - (claimed or hopf.value)))
                    branch = family.branch(hopf.value, hopf.state, reach if reach > 1e-6 else 0.5)
                    return _drawn(branch, portrait.variables, body["vary"], claimed, voice)
    return None


def _drawn(
    branch: list[_Rest], variables: tuple[str, ...], vary: str, claimed: float | None, voice: Voice
) -> tuple[bytes, str]:
    values, crossings = [rest.value for rest in branch], _crossings(branch)
    moving = int(np.ptp([rest.state for rest in branch], axis=0).argmax())
    with c.canvas() as figure:
        above, below = figure.subplots(2, sharex=True)
        for stable, dashes, key in ((True, "-", "legend: stable"), (False, "--", "legend: unstable")):
            # Each stretch runs on to the first point of the next, so that the line has no gap.
            shown = [stable in (rest.stable, branch[max(i - 1, 0)].stable) for i, rest in enumerate(branch)]
            heights = np.where(shown, [rest.state[moving] for rest in branch], nan)
            above.plot(values, heights, dashes, color=c.BLUE, label=voice.words(key))
        below.axhline(0, color=c.GREY, linewidth=0.8)
        below.plot(values, [rest.pair for rest in branch], color=c.GREEN)
        for hopf in crossings:
            above.plot(hopf.value, hopf.state[moving], "o", color=c.RED, label=voice.words("legend: hopf"))
            below.plot(hopf.value, 0, "o", color=c.RED)
        for axes in (above, below) if claimed is not None else ():
            axes.axvline(claimed, color="black", linestyle=":", label=voice.words("legend: claimed value"))
        above.set_ylabel(c.label(variables[moving]))
        below.set(xlabel=c.label(vary), ylabel="Re λ")
        return c.png(figure), voice.words("caption: branch")
