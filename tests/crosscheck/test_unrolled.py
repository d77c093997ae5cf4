"""The functions that are written out as Python: what goes into their source, and what they compute."""

import math
import re

import pytest

from symverify._crosscheck import unrolled
from symverify._crosscheck.evaluate import Evaluator
from symverify._crosscheck.newton import newton
from symverify._language.parser import parse
from symverify._language.tree import substitute, sym

FIELD = "a*x^2.5 - 7/(1 + y) + max(x, y, a) - cbrt(-x)*exp(sin(a*y))"


def test_no_name_or_number_of_a_claim_enters_the_source(monkeypatch):
    sources, define = [], unrolled._defined
    monkeypatch.setattr(
        unrolled, "_defined", lambda *lines: sources.append("\n".join(lines)) or define(*lines)
    )
    strange = ["x = 1; raise SystemExit", "v0", "effort"]
    for text, (x, y, a) in ((FIELD, "xya"), (FIELD.replace("7", "8642").replace("sin", "cos"), strange)):
        node = substitute(parse(text, "xya"), {"x": sym(x), "y": sym(y), "a": sym(a)})
        Evaluator((), ()).unrolled([node], [x, y], {a: 0.5})([1.0, 2.0])
    first, second = sources
    assert first == second
    words = set(re.findall(r"\w+", re.sub(r"\bv\d+\b", "", first)))
    assert words == {"def", "made", "cost", "fixed", "run", "point", "effort", "work", "return"}


def test_it_gives_what_the_closures_give():
    evaluator, nodes = Evaluator((), ()), [parse(FIELD, "xya"), parse("a", "xya"), parse("y", "xya")]
    both = [make(nodes, ["x", "y"], {"a": 0.3}) for make in (evaluator.unrolled, evaluator.rough_vector)]
    assert both[0]([1.7, 0.2]) == pytest.approx(both[1]([1.7, 0.2]), rel=1e-14)
    for point, error in (([-1.0, 0.0], ValueError), ([1.0, -1.0], ZeroDivisionError)):
        with pytest.raises(error):
            both[0](point)


def test_a_constant_without_a_value_fails_only_when_it_is_used():
    run = Evaluator((), ()).unrolled([parse("x + log(a)", "xya")], ["x"], {"a": -1.0})
    with pytest.raises(ValueError):
        run([1.0])


def test_a_step_has_order_five():
    step = unrolled.dormand_prince(2)
    misses = [
        abs(step(lambda x: [x[1], -x[0]], [0.0, 1.0], [1.0, 0.0], h)[0][1] - math.cos(h)) for h in (0.2, 0.1)
    ]
    assert misses[0] / misses[1] == pytest.approx(64, rel=0.1)


@pytest.mark.parametrize("size", [1, 2, 3, 6, 7])
def test_newton_s_method_exchanges_rows(size):
    def system(x):
        return [x[(k + 1) % size] ** 2 - (k + 1) % size - 1 for k in range(size)]

    assert newton(system, [1.5] * size) == pytest.approx([math.sqrt(k + 1) for k in range(size)])
