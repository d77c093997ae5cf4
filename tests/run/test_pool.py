import multiprocessing
import subprocess
import sys

import pytest

from symverify._document.loader import load_text
from symverify._run import workers
from symverify._run.options import Options
from symverify._run.pool import check_all
from symverify._run.tasks import Task, perform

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


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_checking_inside_a_multiprocessing_pool(project, method):
    (project / "script.py").write_text(
        "import multiprocessing, symverify\n"
        "def run(formula):\n"
        "    return str(symverify.prove(formula).verdict), multiprocessing.current_process().daemon\n"
        "if __name__ == '__main__':\n"
        f"    with multiprocessing.get_context({method!r}).Pool(1) as pool:\n"
        "        print(pool.map(run, ['2 > 1', '1 > 2']))\n"
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, timeout=120)
    assert (done.stdout, done.stderr) == ("[('proved', True), ('refuted', True)]\n", "")


@pytest.mark.parametrize(
    ("code", "killer"),
    [(0xC0000005, "an access violation"), (0xC00000FD, "a stack overflow"), (0xC0000409, "0xC0000409")],
)
def test_a_crash_on_windows_costs_one_claim_and_is_no_internal_error(code, killer):
    answer = workers.lost_with(code, 1.0)
    assert killer in answer.outcome.decision.reason
    assert (answer.outcome.error, answer.complete) == ("", False)


def test_more_workers_than_can_be_waited_on_all_answer(monkeypatch):
    watched = []

    def wait(connections, timeout):
        watched.append(len(connections))
        return multiprocessing.connection.wait(connections, timeout)

    monkeypatch.setattr(workers, "_MOST_WATCHED", 1)
    monkeypatch.setattr(workers, "wait", wait)
    outcomes = check_all(CLAIMS[:3], Options(jobs=3, cache=False))
    assert [outcome.decision.verdict for outcome in outcomes] == ["proved", "refuted", "conditional"]
    assert max(watched) == 1


def test_a_task_gives_an_account_only_if_it_is_asked_for():
    answers = (perform(Task(0), CLAIMS, Options(accounts=wanted)) for wanted in (False, True))
    assert [bool(answer.outcome.decision.account) for answer in answers] == [False, True]
