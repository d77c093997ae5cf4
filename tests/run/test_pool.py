import multiprocessing
import subprocess
import sys

from symverify._document.loader import load_text
from symverify._run.options import Options
from symverify._run.pool import check_all

TEXT = """
symbols: {a: positive, b: real}
claims:
  - {id: square, holds: (a + b)^2 = a^2 + 2ab + b^2}
  - {id: sign, holds: (a - b)^2 = a^2 + 2ab + b^2, correction: {holds: (a - b)^2 >= 0}}
  - {id: hole, holds: b/b = 1}
  - {id: guess, holds: a > 0, unconfirmed: read from a picture}
"""
CLAIMS = load_text(TEXT).claims


def test_the_same_outcomes_on_any_number_of_workers():
    steps = []
    alone = check_all(CLAIMS, Options(jobs=1, cache=False), lambda *step: steps.append(step))
    assert [outcome.decision.verdict for outcome in alone] == [
        "proved",
        "refuted",
        "conditional",
        "undecided",
    ]
    assert alone[1].correction.decision.verdict == "proved"
    assert "read from a picture" in alone[3].decision.reason
    assert steps == [(done, 5) for done in range(1, 6)]
    assert check_all(CLAIMS, Options(jobs=3, cache=False)) == alone
    assert multiprocessing.active_children() == []


def test_only_refuted_claims_get_suggestions():
    outcomes = check_all(CLAIMS, Options(jobs=1, suggest=True, cache=False, timeout=60))
    assert [bool(outcome.suggestions) for outcome in outcomes] == [False, True, False, False]


def test_spawned_workers_do_not_run_the_script_again(project):
    (project / "script.py").write_text(
        "import symverify, threading\n"
        "threading.Thread(target=threading.Event().wait, daemon=True).start()\n"
        "print('started')\n"
        f"print(symverify.check(symverify.loads({TEXT!r}), jobs=1, keyword='s').summary)\n"
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, timeout=120)
    assert (done.stdout, done.stderr) == ("started\n{'proved': 1, 'refuted': 1, 'undecided': 1}\n", "")
