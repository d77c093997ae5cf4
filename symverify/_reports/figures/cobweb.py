"""The cobweb diagram of a map of one variable."""

from __future__ import annotations

from math import nan

import numpy as np

from symverify._crosscheck.portrait import Portrait
from symverify._document.claims import Claim
from symverify._reports.errata.numbers import coordinates
from symverify._reports.figures import canvas as c
from symverify._reports.figures.phase import parameters_of
from symverify._reports.wording import Voice
from symverify._results import Decision

_STEPS, _GRID = 40, 400
_BESIDE = 1.1  # a start that is a fixed point would show nothing
_FARTHEST = 3  # the solution widens the window up to this many times


def cobweb(claim: Claim, decision: Decision, voice: Voice) -> tuple[bytes, str] | None:
    if decision.counterexample is None:
        return None
    portrait = Portrait(claim, decision.counterexample)
    (name,), at = portrait.variables, claim.body.get("at")
    named = coordinates(portrait, [decision.counterexample.get(name)])
    marked = coordinates(portrait, at) if isinstance(at, tuple) else named if at else None
    rests = [x for (x,) in portrait.equilibria()]

    def image(x: float) -> float:
        step = portrait.field([x])
        return nan if step is None else x + step[0]

    if not (starts := named or marked or rests[-1:]):
        return None
    path = [(starts[0] * _BESIDE or _BESIDE - 1) if abs(image(starts[0]) - starts[0]) < 1e-9 else starts[0]]
    reach = _FARTHEST * max(map(abs, (*rests, *path, image(path[0]))))
    while len(path) < _STEPS and abs(path[-1]) <= reach:
        path.append(image(path[-1]))
    seen = [x for x in (*rests, *path, *(marked or ())) if abs(x) <= reach]
    margin = (max(seen) - min(seen)) / 8 or 0.5
    xs = np.linspace(min(seen) - margin, max(seen) + margin, _GRID)
    with c.canvas() as figure:
        axes = figure.subplots()
        if (region := claim.body.get("region") or claim.body.get("in")) is not None:
            inside = [portrait.predicate(region)([x]) and portrait.in_domain([x]) for x in xs]
            axes.fill_between(
                xs, xs[0], xs[-1], inside, color=c.PALE_YELLOW, label=voice.words("legend: region")
            )
        axes.plot(xs, xs, color=c.GREY, linewidth=0.8)
        graph = [image(x) if portrait.in_domain([x]) else nan for x in xs]
        axes.plot(xs, graph, color=c.BLUE, label=voice.words("legend: map"))
        corners = np.repeat(path, 2)
        axes.plot(
            corners[:-1], corners[1:], color=c.RED, linewidth=0.9, label=voice.words("legend: solution")
        )
        axes.plot(path[0], path[0], "s", color=c.RED, markersize=4)
        axes.plot(rests, rests, "ko", markersize=4, label=voice.words("legend: equilibrium") * bool(rests))
        if marked:
            axes.plot(
                marked,
                marked,
                "o",
                color=c.RED,
                markersize=11,
                fillstyle="none",
                label=voice.words("legend: point"),
            )
        axes.set(xlim=xs[[0, -1]], ylim=xs[[0, -1]], xlabel=c.label(name), ylabel=f"{c.label(name)}′")
        axes.set_title(parameters_of(claim, portrait), fontsize=8)
        return c.png(figure), voice.words("caption: cobweb")
