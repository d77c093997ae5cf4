"""The curves of folds and of Hopf points in the plane of two parameters, beside a claimed point."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations, product
from math import nan, prod
from typing import Any

import numpy as np

from symverify._crosscheck.portrait import Portrait
from symverify._document.claims import Claim
from symverify._reports.errata.numbers import coordinates
from symverify._reports.figures import canvas as c
from symverify._reports.wording import Voice
from symverify._results import Decision

Array = Any  # the state and then the two parameters, each in units of its size
_STEPS, _STEP, _NEWTON_STEPS = 90, 0.03, 25
_WINDOW = 0.9  # on each side of the claimed values


def _slopes(function: Callable[[Array], Array], point: Array, step: float = 1e-5) -> Array:
    return np.array([function(point + h) - function(point - h) for h in step * np.eye(len(point))]).T / (
        2 * step
    )


def _onto(equations: Callable[[Array], Array], point: Array) -> Array | None:
    for _ in range(_NEWTON_STEPS):
        if not np.isfinite(slopes := _slopes(equations, point, 1e-4)).all():
            return None
        move = np.linalg.lstsq(slopes, equations(point), rcond=None)[0]
        point = point - move / max(1, 3 * np.abs(move).max())
        if np.abs(move).max() < 1e-6:
            return point if np.abs(equations(point)).max() < 1e-5 else None
    return None


def _followed(equations: Callable[[Array], Array], start: Array, side: int) -> list[Array]:
    points, heading = [start], None
    while len(points) < _STEPS and np.abs(points[-1][-2:] - start[-2:]).max() < 2 * _WINDOW:
        tangent = np.linalg.svd(_slopes(equations, points[-1], 1e-4))[2][-1]
        heading = tangent * (side if heading is None else np.sign(tangent @ heading))
        if (ahead := _onto(equations, points[-1] + _STEP * heading)) is None:
            break
        points.append(ahead)
    return points


def bifurcation_curves(claim: Claim, decision: Decision, voice: Voice) -> tuple[bytes, str] | None:
    """None if no values are claimed, or neither curve is found."""
    portrait, varied = Portrait(claim, decision.counterexample or decision.example or {}), claim.each("vary")
    claimed = [float(p.value) for p in claim.each("near")] or coordinates(portrait, claim.each("critical"))
    if not claimed or claim.model is None:
        return None
    portrait, field = (
        Portrait(claim, portrait.values | dict(zip(varied, claimed, strict=True))),
        claim.model.field,
    )
    at, size = claim.body["at"], len(field)
    named = coordinates(portrait, at) if isinstance(at, tuple) else None
    states = [*filter(None, [named]), *portrait.equilibria()[::-1], *([x] * size for x in (0.3, 3.0))]
    curves: dict[str, Array] = {}
    for state, hopf in product(states, (False, True)):
        scale = np.array([abs(x) or 1.0 for x in (*state, *claimed)])

        def rates(point: Array, scale: Array = scale) -> Array:
            portrait.values.update(zip(varied, (point * scale)[size:], strict=True))
            return np.array(
                [nan if (v := portrait.value(f, (point * scale)[:size])) is None else v for f in field]
            )

        def spectrum(point: Array, scale: Array = scale) -> Array:
            matrix = (_slopes(rates, point) / scale)[:, :size]
            return np.linalg.eigvals(matrix) if np.isfinite(matrix).all() else np.full(size, nan)

        def equations(point: Array, hopf: bool = hopf) -> Array:
            values = spectrum(point)
            return np.append(rates(point), prod(map(sum, combinations(values, 2)) if hopf else values).real)

        key = "legend: hopf points" if hopf else "legend: folds"
        if (
            key not in curves
            and (start := _onto(equations, np.array([*state, *claimed]) / scale)) is not None
        ):
            points = [*_followed(equations, start, -1)[::-1], *_followed(equations, start, 1)]
            real = [
                portrait.in_domain((p * scale)[:size]) and (not hopf or spectrum(p).imag.any())
                for p in points
            ]
            if sum(real) > 2:
                curves[key] = np.where(np.array(real)[:, None], np.array(points) * scale, nan)[:, size:]
    if not curves:
        return None
    with c.canvas() as figure:
        axes = figure.subplots()
        for key, curve in curves.items():
            style = ("-", c.BLUE) if key == "legend: folds" else ("--", c.GREEN)
            axes.plot(*curve.T, style[0], color=style[1], label=voice.words(key))
        axes.plot(*claimed, "X", color=c.RED, markersize=8, label=voice.words("legend: claimed value"))
        axes.set(xlabel=c.label(varied[0]), ylabel=c.label(varied[1]))
        return c.png(figure), voice.words("caption: curves")
