"""Certificates, from `check` to `verify` and `explain --script`."""

import ast
import json
import subprocess
import sys
from collections import Counter

import pytest

from benchmarks.certificates import forgeries, originals
from benchmarks.food_chain import chain
from symverify._document.loader import load_text
from symverify._kernel.calculus import derivatives
from symverify._language.tree import ONE
from symverify._recheck import polynomials
from symverify._recheck.files import table_of, value_of
from symverify._recheck.rules import RULES
from symverify._reports.script import _engine
from tests.support import outcome_of

CLAIMS = """
symbols: {a: positive, b: positive, t: real}
models:
  prey: {equations: {x': x*(a - x - y), y': y*(x - b)}, domain: x >= 0 and y >= 0}
  halving: {map: {n': n/2}}
  hopf: {symbols: {m: real}, equations: {u': m*u - v - u^3, v': u}}
claims:
  - {id: means, holds: a + b >= 2*sqrt(a*b)}
  - {id: square, holds: (a + b)^2 = a^2 + b^2, expect: refuted, correction: {holds: (a + b)^2 > a^2 + b^2}}
  - {id: saddle, kind: stability, model: prey, at: [a, 0], type: saddle, iff: a > b}
  - {id: global, kind: stability, model: prey, at: [b, a - b], type: globally stable,
     assume: a > b, in: x > 0 and y > 0}
  - {id: bounded, kind: bounded, model: prey}
  - {id: hopf, kind: hopf, model: hopf, at: [0, 0], vary: m, critical: 0, criticality: supercritical}
  - {id: map, kind: stability, model: halving, at: [0], type: stable}
  - {id: generic, holds: a != b, generic: true}
  - {id: some, holds: a^2 = 2*b, for: some}
  - {id: hole, holds: (a - b)/(a - b) = 1, expect: conditional}
  - {id: empty, holds: a = b, assume: a < 0, expect: ill-posed}
  - {id: area, holds: "integral(a*t, t, 0, 2) = 2*a"}
  - {id: words, kind: prose, says: No formula., expect: undecided}
"""


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("certificates")
    (folder / "paper.yaml").write_text(CLAIMS)
    arguments = ["check", "paper.yaml", "--certificates", "out", "--format", "json", "-j1"]
    done = subprocess.run(
        [sys.executable, "-m", "symverify", *arguments], cwd=folder, capture_output=True, check=True
    )
    return {path.name: path.read_text() for path in (folder / "out").iterdir()}, json.loads(done.stdout)


@pytest.fixture
def paper(project, written):
    (project / "paper.yaml").write_text(CLAIMS)
    (project / "out").mkdir()
    for name, text in written[0].items():
        (project / "out" / name).write_text(text)
    return project


def test_every_decided_claim_has_a_certificate_that_sympy_accepts(written):
    files, report = written
    rechecks = {claim["id"]: claim["recheck"] for claim in report["claims"]}
    assert rechecks.pop("words") == {"by": "sympy", "agrees": None, "trusted": []}
    assert set(files) == {f"paper.{name}.json" for name in rechecks}
    assert all(recheck["agrees"] is True for recheck in rechecks.values())
    assert rechecks["means"]["trusted"] == []
    assert "LaSalle's principle" in rechecks["global"]["trusted"]
    assert [name for name, recheck in rechecks.items() if {"arb", "z3"} & set(recheck["trusted"])] == ["area"]


def test_verify_needs_neither_flint_nor_z3(paper):
    program = "import sys; sys.modules.update(flint=None, z3=None); "
    program += "from symverify._cli import main; sys.exit(main(sys.argv[1:]))"
    done = subprocess.run(
        [sys.executable, "-c", program, "verify", "paper.yaml", "out"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.endswith("and so not checked: words\n13 certificates: 13 accepted, 0 rejected\n")


def rejected(run):
    assert run.status == 1 and not run.err
    return [line for line in run.out.splitlines() if line.startswith("REJECTED")]


def test_strict_rejects_what_trusts_another_engine(command, paper):
    assert rejected(command("verify", "paper.yaml", "out", "--strict")) == [
        "REJECTED  area  proved; takes as given: arb"
    ]


def test_a_changed_or_deleted_claim_is_rejected_and_a_new_remark_is_not(command, paper):
    text = (
        CLAIMS.replace(">= 2*", ">= 3*")
        .replace("id: some", "id: other")
        .replace("id: hole,", "id: hole, note: Hm.,")
    )
    (paper / "paper.yaml").write_text(text)
    first, second = rejected(command("verify", "paper.yaml", "out"))
    assert first == "REJECTED  means  the claim has changed" and second.endswith("there is no claim `some`")


def _an_empty_chart(data):
    """Each inference becomes a sign chart in a variable that does not exist."""
    (argued,) = value_of(data["values"])
    for refutation in argued.evidence.refutations.values():
        refutation.inference.rule, refutation.inference.arguments = "chart", (99,)
    return data | {"values": table_of((argued,))}


def _row(row):
    return lambda data: data | {"values": [*data["values"], row]}


@pytest.mark.parametrize(
    ("spoil", "complaint"),
    [
        (lambda data: data | {"verdict": "refuted"}, "does not give the verdict"),
        (lambda data: data | {"verdict": "supported"}, "a decided one"),
        (lambda data: data | {"trusted": ["z3"]}, "on trust"),
        (lambda data: data | {"format": 2}, "`format`"),
        (lambda data: data | {"values": {}}, "`values` has to be a list"),
        (lambda data: data | {"values": [["tuple"]]}, "does not fit"),
        (
            lambda data: data | {"values": [["sym", "x"], *(["neg", i] for i in range(5000))]},
            "nested too deeply",
        ),
        (lambda data: [data], "an object"),
        (lambda data: json.dumps(data)[:-9], "as JSON"),
        (lambda data: "[" * 100_000, "as JSON"),
        (lambda data: '{"format": ' + "9" * 10_000 + "}", "too long"),
        (_row(["tuple", 10**6]), "no earlier row"),
        (_row(["new", "os.system", 0]), "no class"),
        (_row(["class", "_kernel.verdicts.facts.Fact"]), "no class"),
        (_row(["class", "_theorems.logic.Fact"]), "no class"),
        (_row(["div", 0]), "no value"),
        (_an_empty_chart, "hold somewhere"),
    ],
)
def test_a_spoilt_certificate_gets_a_clear_complaint(command, paper, spoil, complaint):
    data = spoil(json.loads((paper / "out/paper.means.json").read_text()))
    (paper / "one").mkdir()
    (paper / "one/means.json").write_text(data if isinstance(data, str) else json.dumps(data))
    (line,) = rejected(command("verify", "paper.yaml", "one"))
    assert complaint in line


def test_no_forgery_is_accepted_for_something_false():
    results = list(forgeries(list(originals(load_text(CLAIMS).claims)), 250, seed=0))
    assert {sort for sort, _, _ in results} == {"other verdict", "kept", "edited", "corrupted", "adapted"}
    assert [name for _, wrong, name in results if wrong] == []


def test_a_certificate_does_not_depend_on_the_claims_before_it():
    def texts(claims):
        polynomials._memory.cache_clear()
        return {o.claim.id: table_of(tuple(o.readings)) for o in originals(claims)}

    claims = load_text(CLAIMS).claims
    assert texts(claims) == texts(claims[::-1])


def test_a_fault_of_the_kernel_is_an_internal_error(monkeypatch):
    monkeypatch.setattr(derivatives, "_formal", lambda f, x: ONE)
    monkeypatch.setattr("symverify._run.check.crosscheck", lambda *_, **__: type("N", (), {"agrees": None}))
    outcome = outcome_of("{symbols: {w: real}, claims: [{id: c, holds: 'diff(17*w^5, w) = 1'}]}")
    assert outcome.recheck.agrees is False and "sympy rejects the certificate" in outcome.error


def test_the_recheck_can_be_left_out_but_not_from_certificates(command, paper):
    run = command("check", "paper.yaml", "-k", "means", "--no-recheck", "--format", "json")
    assert json.loads(run.out)["claims"][0]["recheck"]["agrees"] is None
    assert "sympy agrees" in command("check", "paper.yaml", "-k", "means").out
    assert command("check", "paper.yaml", "--no-recheck", "--certificates", "out").status == 2


def test_a_users_file_is_not_overwritten_and_an_empty_folder_does_not_pass(command, paper):
    assert command("check", "paper.yaml", "-k", "means", "--certificates", "out").status == 0
    (paper / "out/paper.means.json").write_text("mine")
    run = command("check", "paper.yaml", "-k", "means", "--certificates", "out")
    assert run.status == 2 and (paper / "out/paper.means.json").read_text() == "mine"
    assert "no certificates found" in command("verify", "paper.yaml", "nowhere").err


def run_alone(script):
    blocked = "import sys; sys.modules.update(flint=None, z3=None, symverify=None); exec(sys.stdin.read())"
    return subprocess.run([sys.executable, "-c", blocked], input=script, capture_output=True, text=True)


@pytest.mark.parametrize(("name", "verdict"), [("square", "refuted"), ("global", "proved")])
def test_a_script_runs_with_sympy_alone(command, paper, name, verdict):
    done = run_alone(command("explain", "paper.yaml", name, "--script").out)
    assert done.returncode == 0 and done.stdout.endswith(f"The claim is {verdict}.\n"), done.stderr


def test_a_script_checks_a_proof_from_a_part_of_a_large_formula(command, project):
    (project / "chain.yaml").write_text(json.dumps(chain(6)))
    done = run_alone(command("explain", "chain.yaml", "stable", "--script").out)
    assert done.returncode == 0 and "not here" in done.stdout, done.stderr


def test_a_script_fails_once_its_claim_is_made_false(command, paper):
    script = command("explain", "paper.yaml", "means", "--script").out
    assert "Invalid" in run_alone(script.replace("N('mul', 2, ", "N('mul', 3, ")).stderr
    assert "it is undecided" in command("explain", "paper.yaml", "words", "--script").err


def test_the_engines_modules_can_be_joined_into_one():
    source = "\n".join(_engine("\n".join([*RULES, "refute, against, formal, tidy, simplified, is_true"]))[1])
    tree = ast.parse(source)
    made = Counter(n.name for n in tree.body if hasattr(n, "name"))
    made += Counter(
        t.id for n in tree.body if isinstance(n, ast.Assign) for t in n.targets if hasattr(t, "id")
    )
    assert [name for name, count in made.items() if count > 1] == []
