"""Floating-point guesses, whose arithmetic is written out as Python."""

import math
import re

import pytest

from symverify._guesses import simulation
from symverify._language.parser import parse
from symverify._language.tree import substitute, sym

FIELD = "3*x^2.5 - 7/(1 + y) + max(x, y) - abs(-x)*sin(y)"


def test_no_name_or_number_of_a_claim_enters_the_source(monkeypatch):
    sources, define = [], simulation._defined
    monkeypatch.setattr(simulation, "_defined", lambda *lines: sources.append(lines) or define(*lines))
    strange = ["x = 1; raise SystemExit", "v0"]
    for text, (x, y) in ((FIELD, "xy"), (FIELD.replace("7", "8642").replace("sin", "cos"), strange)):
        simulation.compiled([substitute(parse(text, "xy"), {"x": sym(x), "y": sym(y)})], [x, y])([1.0, 2.0])
    first, second = sources
    assert first == second
    words = set(re.findall(r"\w+", re.sub(r"\b[vf]\d+\b", "", "\n".join(first))))
    assert words == {"def", "made", "constants", "functions", "run", "point", "return"}


def test_values_and_failures():
    rates = simulation.compiled([parse(FIELD, "xy"), parse("2", "xy")], "xy")
    assert rates([4.0, 6.0]) == pytest.approx([96 - 1 + 6 - 4 * math.sin(6), 2])
    for point in ([-1.0, 0.0], [1.0, -1.0]):
        with pytest.raises(simulation.FAILURES):
            rates(point)


def test_a_simulation_follows_the_solution():
    *_, last = simulation.simulate(lambda x: [x[1], -x[0]], [0.0, 1.0], 100, 1e-9)
    assert last.time > 3
    assert last.state == pytest.approx([math.sin(last.time), math.cos(last.time)], abs=1e-7)
