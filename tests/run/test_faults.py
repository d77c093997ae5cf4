"""Whatever happens to one claim or to the run, the cause is named and nothing is left behind."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the faults reach the workers by fork")

COMMAND = [sys.executable, str(Path(__file__).with_name("faulty_command.py")), "check", "c.yaml"]


def write_claims(*notes):
    claims = [
        {"id": f"c{n}", "note": note, "holds": "a > 1" if note == "lie" else f"a + {n} > 0"}
        for n, note in enumerate(notes)
    ]
    Path("c.yaml").write_text(json.dumps({"symbols": {"a": "positive"}, "claims": claims}))


def run(*options):
    done = subprocess.run(
        [*COMMAND, "--format", "json", *options], capture_output=True, text=True, timeout=120
    )
    return done.returncode, json.loads(done.stdout)["claims"], done.stderr


def test_lost_workers_are_named_and_the_other_claims_finish(project):
    write_claims("killed", "segfault", "hoard", "gulp", "chatter", "")
    status, claims, _ = run("--jobs", "1", "--memory", "150")
    assert status == 1
    assert [claim["verdict"] for claim in claims] == ["undecided"] * 4 + ["proved"] * 2
    for claim, cause in zip(claims, ["SIGKILL", "SIGSEGV", "out of memory", "out of memory"], strict=False):
        assert cause in claim["reason"]
    write_claims(*[""] * 6)
    assert run()[0] == 0, "a failure was cached"


def test_a_worker_that_overruns_is_killed(project):
    write_claims("hang")
    status, (claim,), _ = run("--timeout", "0.1")
    assert (status, claim["verdict"]) == (1, "undecided")
    assert "out of time" in claim["reason"]


@pytest.mark.parametrize(
    ("fault", "cause"), [("raise", "ZeroDivisionError"), ("exit", "status 7"), ("lie", "disagree")]
)
def test_an_internal_error_is_status_3_and_loses_no_result(project, fault, cause):
    write_claims(fault, "")
    status, (broken, sound), errors = run("--jobs", "1")
    assert status == 3
    assert not broken["as_expected"] and cause in broken["error"]
    assert sound["verdict"] == "proved"
    assert "internal error in c0" in errors and "Traceback" not in errors
    assert len(list(project.parent.glob("cache/*/*"))) == 1


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize(
    ("stop", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGKILL, -9)]
)
def test_stopping_the_run_leaves_no_process(project, stop, status):
    write_claims("hang", "hang")
    with subprocess.Popen(
        [*COMMAND, "--jobs", "2", "--timeout", "300"],
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            wait_for(lambda: len(list(project.glob("worker-*"))) == 2)
            # A terminal sends Ctrl-C to the whole group.
            (os.killpg if stop == signal.SIGINT else os.kill)(process.pid, stop)
            assert b"Traceback" not in process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert process.returncode == status
    wait_for(
        lambda: not any(is_running(path.name.removeprefix("worker-")) for path in project.glob("worker-*"))
    )


def test_a_full_disk_keeps_the_old_report_and_shows_the_verdicts(project):
    import resource

    write_claims("")
    old = "symverify 0.0 checked 1 claim in 1 file\n"
    Path("report.json").write_text(old)
    done = subprocess.run(
        [*COMMAND, "--format", "json", "--output", "report.json"],
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    assert (done.returncode, done.stderr) == (2, "symverify: report.json: File too large\n")
    assert "1 proved" in done.stdout
    assert Path("report.json").read_text() == old
    assert sorted(os.listdir()) == ["c.yaml", "report.json"]
    assert list(project.parent.glob("cache/*/*")) == []
