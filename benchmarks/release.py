"""This checkout against an earlier commit, in one run: wall time from cold, with two workers.

usage: python -m benchmarks.release [--commit COMMIT] [--limit SECONDS] [PATH...]

It checks that commit's five papers five times, for a median, and each further PATH once.
It also runs `derive` on two models.
Exits with 1 if a claim that was decided then has another verdict now.
"""

import argparse
import compileall
import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median

ROOT = Path(__file__).parent.parent
RELEASE = "d37e3da"
_INPUT_ERROR = 2
_ROUNDS = 5
MODELS = (("claims/zavala.yaml", "scaled"), ("benchmarks/models/four-species.yaml", "chain"))


def run(source: Path, arguments: Sequence[object], limit: float | None = None) -> tuple[float, str | None]:
    """Seconds, and the output unless it was stopped at the limit."""
    command = [sys.executable, "-P", "-m", "symverify", *map(str, arguments), "--jobs", "2", "--no-cache"]
    started, environment = time.monotonic(), os.environ | {"PYTHONPATH": str(source)}
    try:
        done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=limit)
    except subprocess.TimeoutExpired:
        return time.monotonic() - started, None
    if done.returncode == _INPUT_ERROR or not done.stdout:  # it would count as fast, and as losing nothing
        sys.exit(f"{' '.join(command[3:])} did not run in {source}:\n{done.stderr}")
    return time.monotonic() - started, done.stdout


def decided(report: str | None) -> set[tuple[str, str, str]]:
    claims = json.loads(report or "{}").get("claims", [])
    return {
        (c["file"], c["id"], c["verdict"]) for c in claims if c["verdict"] not in ("supported", "undecided")
    }


def compare_checks(label: str, release: Path, path: Path, rounds: int = 1) -> int:
    """The number of verdicts that are lost. The runs take turns, since a machine's speed drifts."""
    arguments, lost = ["check", path, "--format", "json"], set()
    variants = ((release, []), (ROOT, ["--no-recheck"]), (ROOT, []))
    runs = [[run(source, arguments + options) for source, options in variants] for _ in range(rounds)]
    then, before = median(row[0][0] for row in runs), decided(runs[0][0][1])
    for k, (_, options) in enumerate(variants[1:], 1):
        now, after = median(row[k][0] for row in runs), decided(runs[0][k][1])
        lost |= before - after
        times = f"{then:.2f} s, {now:.2f} s, {then / now:.2f} times as fast"
        print(f"{label} {''.join(options)}: {times}; {len(before)} and {len(after)} decided", flush=True)
    for verdict in sorted(lost):
        print("LOST", *verdict)
    return len(lost)


def main() -> int:
    parser = argparse.ArgumentParser(description="Speed against an earlier commit.")
    parser.add_argument("paths", nargs="*", type=Path, help="further claims files or folders")
    parser.add_argument("--commit", default=RELEASE)
    parser.add_argument("--limit", type=float, default=120, help="seconds for one `derive`")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        release = Path(name)
        archive = subprocess.run(["git", "archive", args.commit], cwd=ROOT, capture_output=True, check=True)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(release, filter="data")
        for source in (release, ROOT):
            compileall.compile_dir(source / "symverify", quiet=1)
        lost = compare_checks("five papers", release, release / "claims", _ROUNDS)
        for file, model in MODELS:
            path = release / file if (release / file).exists() else ROOT / file  # one that both can read
            (then, old), (now, _) = (run(s, ["derive", path, model], args.limit) for s in (release, ROOT))
            bound = "over " * (old is None)
            print(
                f"derive {file}: {bound}{then:.1f} s, {now:.1f} s, {bound}{then / now:.1f} times as fast",
                flush=True,
            )
        lost += sum(compare_checks(str(path), release, path) for path in args.paths)
    return int(lost > 0)


if __name__ == "__main__":
    sys.exit(main())
