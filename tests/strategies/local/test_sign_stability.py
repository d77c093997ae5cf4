import json

import pytest

from benchmarks.food_chain import chain
from tests.support import decision_of


def linear(rows, kind="stable"):
    names = [f"x{i}" for i in range(len(rows))]
    equations = {
        f"{x}'": " + ".join(f"({entry})*{y}" for entry, y in zip(row, names, strict=True))
        for x, row in zip(names, rows, strict=True)
    }
    origin = f"({', '.join('0' for _ in names)})"
    claim = {"id": "c", "kind": "stability", "model": "m", "at": origin, "type": kind}
    file = {"symbols": {"a, b": "positive"}, "models": {"m": {"equations": equations}}, "claims": [claim]}
    return decision_of(json.dumps(file))


def path(diagonal, below="1"):
    size = range(len(diagonal))
    return [[{0: diagonal[i], 1: -1, -1: below}.get(j - i, 0) for j in size] for i in size]


def test_a_chain_that_is_damped_at_one_end_is_stable():
    decision = linear(path(["-a", 0, 0, 0, 0, 0, 0], below="b"))
    assert (decision.verdict, decision.method) == ("proved", "sign stability")
    assert linear(path([0, 0, 0, "-a"]), "unstable").verdict == "refuted"


def test_the_signs_settle_a_chain_whose_equations_are_too_many_to_solve():
    file = chain(20)
    decision = decision_of(json.dumps(file | {"claims": file["claims"][1:2]}))
    assert (decision.verdict, decision.method) == ("proved", "sign stability")


@pytest.mark.parametrize(
    "rows",
    [
        pytest.param(path([0, 0, -1, 0, 0]), id="the two halves swing against each other"),
        pytest.param(path([-1, 0, 0, 2]), id="a species feeds its own growth"),
        pytest.param(path([-1, 0, 0, 0], below=-1), id="links of equal signs"),
        pytest.param([[-1, -1, -1, -1], [1, -1, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0]], id="two free leaves"),
        pytest.param([[-1, -1, 9, 0], [9, 0, -1, 0], [-1, 9, 0, -1], [0, 0, 1, -1]], id="a loop"),
        pytest.param([[-1, -1, 1, 0], [1, -1, -1, 0], [-1, 1, -1, 0], [0, 0, 0, 0]], id="a species apart"),
    ],
)
def test_each_hypothesis_is_needed(rows):
    assert linear(rows).verdict == "refuted"
