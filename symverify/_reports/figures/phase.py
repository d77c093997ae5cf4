"""The phase portrait of a planar model: isoclines, equilibria, the claimed region and the telling orbit."""

from __future__ import annotations

from math import nan
from typing import TYPE_CHECKING

import numpy as np

from symverify._crosscheck.portrait import Portrait
from symverify._document.claims import Claim
from symverify._language.tree import Node
from symverify._reports.errata.numbers import coordinates
from symverify._reports.figures import canvas as c
from symverify._reports.wording import Voice
from symverify._results import Decision

if TYPE_CHECKING:
    from matplotlib.axes import Axes

State = list[float]
Window = list[tuple[float, float]]
_GRID = 90
_ORBIT_STEPS = 2500
_FROM_A_START = ("invariant", "bounded", "absorbing", "trajectory")
_UNSEEN = 0.005  # of the window
_FARTHEST = 2.5  # an orbit widens the window up to this many times


def phase_portrait(claim: Claim, decision: Decision, voice: Voice) -> tuple[bytes, str] | None:
    values = decision.counterexample or decision.example or {}
    portrait = Portrait(claim, values)
    named = _state(portrait, [values.get(name) for name in portrait.variables])
    at, start, end, goal = (
        _state(portrait, claim.body.get(key)) for key in ("at", "start", "end", "tends_to")
    )
    if claim.kind in _FROM_A_START:
        subjects, origin = [goal], start or named
    else:
        subjects, origin = [at or (named if "at" in claim.body else None), start, end], None
    marked = [point for point in subjects if point]
    orbit = [state for _, state in portrait.orbit(origin, steps=_ORBIT_STEPS)] if origin else []
    rests = portrait.equilibria()
    window = _window(portrait, [*marked, *orbit[:1]], rests, orbit)
    if goal and orbit and _seems_to_reach(orbit, goal, window):
        return None
    lines = [axis for axis in (0, 1) if _rests_on_axis(portrait, axis, window)]
    rests = [point for point in rests if all(abs(point[1 - axis]) > 1e-9 for axis in lines)]
    with c.canvas() as figure:
        axes = figure.subplots()
        _backdrop(axes, portrait, window, claim.body.get("region") or claim.body.get("in"), voice)
        if orbit:
            _draw_orbit(axes, orbit, window, voice)
        for axis in lines:
            ends = [(0.0, window[axis][1]), (0.0, 0.0)][:: 1 - 2 * axis]
            axes.plot(*ends, "k", linewidth=2.2, label=voice.words("legend: equilibria"), zorder=3)
        if shown := [p for p in rests if _inside(p, window)]:
            axes.plot(
                *np.transpose(shown), "ko", markersize=4, label=voice.words("legend: equilibrium"), zorder=5
            )
        if marked:
            style = {"markersize": 11, "fillstyle": "none", "color": c.RED, "zorder": 6}
            axes.plot(*np.transpose(marked), "o", label=voice.words("legend: point"), **style)  # type: ignore[arg-type]
        x, y = map(c.label, portrait.variables)
        axes.set(xlim=window[0], ylim=window[1], xlabel=x, ylabel=y)
        axes.set_title(parameters_of(claim, portrait), fontsize=8)
        return c.png(figure), voice.words(
            "caption: portrait" if decision.counterexample is not None else "caption: example portrait"
        )


def _state(portrait: Portrait, point: object) -> State | None:
    return coordinates(portrait, point) if isinstance(point, tuple | list) else None


def parameters_of(claim: Claim, portrait: Portrait) -> str:
    names = [name for name in claim.scope.symbols if name in portrait.values]
    settings = [f"{c.label(name)} = {portrait.values[name]:.4g}" for name in names]
    return "\n".join(",  ".join(settings[i : i + 6]) for i in range(0, len(settings), 6))


def _inside(point: State, window: Window) -> bool:
    return all(low <= x <= high for x, (low, high) in zip(point, window, strict=True))


def _seems_to_reach(orbit: list[State], goal: State, window: Window) -> bool:
    """The picture would then seem to confirm what it is meant to refute."""
    distances = np.abs((np.array(orbit) - goal) / [high - low for low, high in window]).max(axis=1)
    return bool(distances[0] > _UNSEEN > distances.min())


def _rests_on_axis(portrait: Portrait, axis: int, window: Window) -> bool:
    """Whether the positive half of this axis consists of equilibria."""
    points = ([x, 0.0][:: 1 - 2 * axis] for x in np.linspace(0, window[axis][1], 12)[1:])
    return window[axis][1] > 0 and all(portrait.in_domain(p) and portrait.field(p) == [0, 0] for p in points)


def _window(portrait: Portrait, needed: list[State], rests: list[State], orbit: list[State]) -> Window:
    centre = np.array(needed[0] if needed else [0.0, 0.0])
    nearest = sorted(rests, key=lambda point: float(np.abs(point - centre).max()))[:5]
    points = np.array([*needed, *nearest] or [[0.0, 0.0]])
    low, high = points.min(axis=0), points.max(axis=0)
    span = np.where(high - low > 1e-9, high - low, max((high - low).max(), np.abs(points).max()) or 1.0)
    if orbit:
        low = np.minimum(low, np.maximum(np.min(orbit, axis=0), low - _FARTHEST * span))
        high = np.maximum(high, np.minimum(np.max(orbit, axis=0), high + _FARTHEST * span))
    flat = high - low <= 1e-9
    span = np.where(flat, span, high - low)
    margin = np.where(flat, 1.0, 0.3) * span
    window = []
    for axis in (0, 1):
        beyond = (low + high + span / 7) / 2
        beyond[axis] = -span[axis] / 50
        # Populations: next to nothing is shown of the negative side.
        one_sided = low[axis] >= -1e-9 and not portrait.in_domain(list(beyond))
        window.append(
            (-0.04 * (high + margin)[axis] if one_sided else (low - margin)[axis], (high + margin)[axis])
        )
    return window


def _backdrop(axes: Axes, portrait: Portrait, window: Window, region: Node | None, voice: Voice) -> None:
    xs, ys = (np.linspace(*side, _GRID) for side in window)
    undefined = [nan, nan]
    rates = np.array(
        [[(portrait.in_domain((x, y)) and portrait.field((x, y))) or undefined for x in xs] for y in ys]
    )
    if np.isnan(rates).all():
        raise ValueError("the window misses the domain")
    if region is not None:
        within, (fine_xs, fine_ys) = portrait.predicate(region), (np.linspace(*s, 3 * _GRID) for s in window)
        mask = [[float(within((x, y)) and portrait.in_domain((x, y))) for x in fine_xs] for y in fine_ys]
        axes.contourf(fine_xs, fine_ys, mask, [0.5, 1.5], colors=[c.PALE_YELLOW])
        axes.fill([], [], color=c.PALE_YELLOW, label=voice.words("legend: region"))
    u, v = (np.ma.masked_invalid(rates[:, :, axis]) for axis in (0, 1))
    axes.streamplot(xs, ys, u, v, color=c.GREY, density=0.75, linewidth=0.6, arrowsize=0.8)
    for name, rate, colour, dashes in zip(
        portrait.variables, (u, v), (c.BLUE, c.GREEN), ("--", "-."), strict=True
    ):
        if rate.min() < 0 < rate.max():
            axes.contour(xs, ys, rate, [0], colors=[colour], linewidths=1.2, linestyles=dashes)
            axes.plot([], [], dashes, color=colour, linewidth=1.2, label=f"{c.label(name)}′ = 0")


def _draw_orbit(axes: Axes, orbit: list[State], window: Window, voice: Voice) -> None:
    axes.plot(*np.transpose(orbit), color=c.RED, linewidth=1.6, label=voice.words("legend: orbit"), zorder=4)
    axes.plot(*orbit[0], "s", color=c.RED, markersize=5, zorder=4)
    scaled = np.array(orbit) / [high - low for low, high in window]
    travelled = np.cumsum(np.linalg.norm(np.diff(scaled, axis=0), axis=1))
    if len(travelled) and travelled[-1] > 0.05:
        index = int(np.searchsorted(travelled, min(0.2, travelled[-1] / 2)))
        arrow = {"arrowstyle": "-|>", "color": c.RED, "mutation_scale": 14, "shrinkA": 0, "shrinkB": 0}
        (x0, y0), (x1, y1) = orbit[index : index + 2]
        axes.annotate("", (x1, y1), (x0, y0), arrowprops=arrow, zorder=4)
