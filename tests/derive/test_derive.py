"""`symverify derive` as an author runs it, against results that are in the textbooks."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from symverify._derive.findings import DerivedClaim, Pursuit, first_proved
from symverify._document.loader import load_file
from symverify._results import Decision, Outcome, Verdict

MODELS = str(Path(__file__).with_name("models.yaml"))
DOCS = Path(__file__).parents[2] / "docs" / "derive.md"
RUN = ("--jobs", "1", "--timeout", "100")
KNOWN = {
    "sir": [
        "E0 = (Lambda/mu, 0, 0) is an equilibrium",
        "I > 0 and R > 0 if and only if R0 > 1",
        "There are no other equilibria",
        "E0 is asymptotically stable if R0 < 1",
        "E0 is a saddle if R0 > 1",
        "at E1, trace(J) = -mu*(R0 + 1)",
        "E1 is asymptotically stable, provided that R0 > 1",
        "falls from 4 to 2",
        "the reproduction number is R0",
        "The sensitivity index of R0 to beta is 1",
        "E0 is globally stable if and only if R0 <= 1",
        "exactly one equilibrium with I > 0 if and only if R0 > 1",
    ],
    "holling": [
        "At E0, det(J) = -d*r",
        "E1 is asymptotically stable if K*a*c < d*(K + h)",
        "E2 undergoes a supercritical Hopf bifurcation at a = d*(K + h)/(c*(K - h)), provided that K > h",
        "All variables persist uniformly if and only if K*a*c > d*(K + h)",
        "falls from 6 to 3",
    ],
    "harvest": ["at least one equilibrium E0 if and only if K*r >= 4*h", "u' = u*(1 - u) - H"],
    "ricker": ["E1 = (log(b*tau)/a)", "E0 is unstable if b*tau > 1", "t = tau_2/b", "falls from 3 to 1"],
    "epidemic": ["every point with S >= 0 and I = 0 is an equilibrium", "falls from 2 to 0"],
    "lagged": ["E0 is asymptotically stable if r < 1", "supercritical Neimark-Sacker bifurcation at r = 2"],
    "doubling": ["At E0, J = [[exp(r)]]", "stable if r < 2", "supercritical flip bifurcation at r = 2"],
    "kinked": ["J = [[-x/abs(x)]]"],
    "predation": ["At E0, det(J) = -d", "E2 = (log(c/(c - d)), ", "Hopf candidate"],
    "vector": [
        "E0 is asymptotically stable if Lambda*a*b*beta*c*r < ",
        "E1 is asymptotically stable if charcoeff",
    ],
    "stages": ["index of R0 to a is mu/(a + mu)", "attracts all solutions with E1 + E2 + I1 + I2 > 0"],
    "uptake": ["E1 = (K) is an equilibrium", "E1 is asymptotically stable", "persist uniformly"],
    "takens": ["(1/4, 1/4) is a Bogdanov-Takens point at h = 1/8 and r = 1/4"],
    "restless": ["There are no equilibria in the domain"],
}


@pytest.mark.parametrize(
    "model", [pytest.param(name, marks=[pytest.mark.long] * (name in ("uptake", "vector"))) for name in KNOWN]
)
def test_known_results_are_derived_and_their_claims_pass(command, model):
    run = command("derive", MODELS, model, *RUN)
    assert (run.status, run.err) == (0, "")
    statements = re.findall(r"^  (\S+) +(.*)", run.out, re.MULTILINE)
    assert {verdict for verdict, _ in statements} <= {"proved", "conditional"}
    assert [known for known in KNOWN[model] if not any(known in text for _, text in statements)] == []

    assert command("derive", MODELS, model, "--format", "claims", "-o", "derived.yaml", *RUN).status == 0
    claims = load_file(Path("derived.yaml")).claims
    assert [str(claim.expect) for claim in claims] == [verdict for verdict, _ in statements]
    assert "harvest-jacobian" not in {claim.id for claim in claims}
    assert command("check", "derived.yaml", *RUN).status == 0


def test_the_example_of_the_manual(command):
    model, shown = re.findall(r"```(?:yaml|text)\n(.*?)```", DOCS.read_text(encoding="utf-8"), re.DOTALL)
    Path("model.yaml").write_text(model)
    out = command("derive", "model.yaml", "brusselator", *RUN).out
    assert set(shown.splitlines()) <= set(out.splitlines())


def test_latex_compiles_and_keeps_a_name_as_text(command):
    Path("m.yaml").write_text(Path(MODELS).read_text().replace("  epidemic:", r"  \input{a}_%:"))
    assert command("derive", "m.yaml", r"\input{a}_%", "--format", "latex", "-o", "m.tex", *RUN).status == 0
    text = Path("m.tex").read_text()
    assert r"\item[proved]" in text and r"\begin{pmatrix}" in text and r"\input" not in text
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "m.tex"], capture_output=True
    )
    assert done.returncode == 0, done.stdout[-1000:]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("m.yaml", "harvets"), "did you mean `harvest`"),
        (("absent.yaml", "harvest"), "absent.yaml"),
        (("m.yaml", "harvest", "-o", "m.yaml", "--force"), "the claims file itself"),
        (("m.yaml", "harvest", "-o", "mine.txt"), "--force"),
    ],
)
def test_bad_usage_is_refused_and_nothing_is_overwritten(command, arguments, message):
    shutil.copy(MODELS, "m.yaml")
    Path("mine.txt").write_text("mine")
    run = command("derive", *arguments)
    assert (run.status, run.out) == (2, "")
    assert message in run.err
    assert (Path("mine.txt").read_text(), Path("m.yaml").read_text()) == ("mine", Path(MODELS).read_text())


@pytest.mark.parametrize(
    ("verdicts", "shown"),
    [
        (["refuted", "proved", "proved"], [("1", "proved")]),
        (["undecided", "refuted"], [("0", "undecided")]),
        (["refuted", "ill-posed"], []),
    ],
)
def test_only_what_the_checker_has_not_rejected_is_shown(verdicts, shown):
    def check(finding, done):
        done(Outcome(Decision(Verdict(verdicts[int(finding.name)]))))

    inquiry, results = first_proved(*(DerivedClaim("", str(i), (), {}) for i in range(len(verdicts)))), []
    Pursuit([inquiry], check, results.append).begin_next()
    assert [(finding.name, outcome.decision.verdict) for finding, outcome in results] == shown


def test_results_are_shown_in_order_and_before_the_last_is_known():
    waiting, results = {}, []
    inquiries = [first_proved(DerivedClaim("", name, (), {})) for name in "abc"]
    pursuit = Pursuit(inquiries, lambda finding, done: waiting.update({finding.name: done}), results.append)
    assert [pursuit.begin_next() for _ in range(4)] == [True, True, True, False]
    for name, shown in (("b", ""), ("a", "ab"), ("c", "abc")):
        waiting[name](Outcome(Decision(Verdict.PROVED)))
        assert "".join(finding.name for finding, _ in results) == shown
