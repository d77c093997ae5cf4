"""Each hypothesis in `needed/` and `forced/` is dropped once, and a claim is then given the wrong verdict.

`needed/` has a table for each package, by the function that states the hypothesis. A row is a claim whose
true verdict is `expect`.
"""

from pathlib import Path

import pytest
import yaml

from symverify._document.loader import load_text
from symverify._provers.prover import Prover
from symverify._run.decide import decide
from tests.theorems.catalogue import modules
from tests.theorems.forced import FORCED
from tests.theorems.forced.arguments import with_jumps
from tests.theorems.forcing import attempt, check_needed, hypotheses_in
from tests.theorems.test_enforced import ENFORCED, FALSE_WITHOUT
from tests.theorems.waiving import claim_from, is_misjudged, waived

pytestmark = pytest.mark.long

FILES = sorted(Path(__file__).with_name("needed").glob("*.yaml"))
TABLES = [yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader) for path in FILES]
TABLE = {
    part: {at: rows for table in TABLES for at, rows in table.get(part, {}).items()}
    for part in ("needed", "again")
}
NEEDED = {f"{at}: {name}": row for at, rows in TABLE["needed"].items() for name, row in rows.items()}
OWN_TABLES = ("local", "algebra", "structure")
# False claims that need a function that is not analytic. This one has van der Pol's cycle, round a segment.
WITH_FUNCTIONS = {
    "lienard.separated_quotients: where g is flat": """
        functions: {g(s): {assume: [s^2 <= 1 implies g(s) = 0, s*g(s) >= 0]}}
        models: {m: {equations: {x': y, y': (1 - x^2)*y - g(x)}}}
        claims: [{id: c, model: m, kind: cycles, count: 0}]
    """,
}


def test_the_table_accounts_for_every_hypothesis():
    """Those of some packages have tables of their own."""
    packages = {module.__name__.split(".")[2] for module in modules()}.difference(OWN_TABLES)
    listed = (*NEEDED, *WITH_FUNCTIONS, *FORCED, *FALSE_WITHOUT, *ENFORCED)
    assert sorted(listed) == sorted(hypotheses_in(*packages))


@pytest.mark.parametrize(
    ("hypothesis", "row"),
    [*NEEDED.items(), *TABLE["again"].items()],
    ids=[*NEEDED, *(f"{name}, again" for name in TABLE["again"])],
)
def test_without_it_a_claim_is_misjudged(hypothesis, row):
    assert decide(claim_from(row), timeout=300).verdict in (row["expect"], "undecided")
    with waived(hypothesis):
        assert is_misjudged(row, Prover(timeout=300))


@pytest.mark.parametrize("hypothesis", WITH_FUNCTIONS)
def test_without_it_a_claim_is_proved_for_all_functions(hypothesis):
    (claim,) = load_text(WITH_FUNCTIONS[hypothesis]).claims
    assert decide(claim, timeout=300).verdict in ("refuted", "undecided")
    with waived(hypothesis):
        assert decide(claim, timeout=300).verdict == "proved"


@pytest.mark.parametrize("hypothesis", FORCED)
def test_without_it_a_faulty_argument_passes(hypothesis):
    row, argument = FORCED[hypothesis]
    check_needed(hypothesis, with_jumps(claim_from(row)), row["expect"] == "proved", [attempt(argument)])
