"""Times the command as a user runs it. Needs a Unix system.

usage: python benchmarks/speed.py
"""

import compileall
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import yaml

CLAIMS = Path(__file__).parent.parent / "claims"
ALGEBRAIC = {"formula", "transform", "equilibria", "jacobian", "roots", "value", "units", "prose"}
NOT_BY_EIGENVALUES = {"globally stable", "centre", "saddle-node"}


def run(*arguments: object) -> tuple[float, float, str]:
    """Seconds, the peak megabytes of the largest process, and the output."""
    started = time.monotonic()
    command = [sys.executable, "-m", "symverify", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        output = process.stdout.read() if process.stdout else ""
        usage = os.wait4(process.pid, 0)[2]
    return (
        time.monotonic() - started,
        usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10),
        output,
    )


def check(label: str, *arguments: object) -> float:
    seconds, megabytes, output = run("check", *arguments, "--jobs", 2, "--format", "json")
    report = json.loads(output)
    median = statistics.median(claim["seconds"] for claim in report["claims"])
    print(f"{label}: {seconds:.1f} s, median claim {1000 * median:.0f} ms, {megabytes:.0f} MB")
    print("   ", report["summary"], flush=True)
    return seconds


def rewritten(paper: Path, folder: Path, claims: Any) -> Path:
    """A copy of the paper whose claims are `claims(original claims)`."""
    document = yaml.load(paper.read_text(encoding="utf-8"), Loader=yaml.BaseLoader)
    unlinked = [{k: v for k, v in c.items() if k not in ("uses", "follows_from")} for c in document["claims"]]
    folder.mkdir(exist_ok=True)
    (folder / paper.name).write_text(json.dumps({**document, "claims": claims(unlinked)}), encoding="utf-8")
    return folder / paper.name


def algebraic(claims: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [
        claim
        for claim in claims
        if claim.get("kind", "formula") in ALGEBRAIC
        or (claim["kind"] == "stability" and claim["type"] not in NOT_BY_EIGENVALUES)
    ]


def tenfold(claims: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Each copy has a symbol of its own, so that no copy is the same claim."""
    return [
        {**claim, "id": f"{claim['id']}-{i}", "symbols": {**claim.get("symbols", {}), f"copy{i}": "positive"}}
        for i in range(10)
        for claim in algebraic(claims)
    ]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        os.environ["SYMVERIFY_CACHE"] = str(scratch / "cache")
        # An installed package comes compiled; a checkout may not be.
        compileall.compile_dir(CLAIMS.parent / "symverify", quiet=1)
        (scratch / "bad.yaml").write_text("claims:\n  - {id: it, holds: x +}\n", encoding="utf-8")
        for label, arguments in (("--help", ["--help"]), ("an input error", ["check", scratch / "bad.yaml"])):
            print(f"{label}: {statistics.median(run(*arguments)[0] for _ in range(5)):.2f} s")
        check("five papers, cold", CLAIMS)
        check("five papers, cached", CLAIMS)
        for paper in CLAIMS.glob("*.yaml"):
            rewritten(paper, scratch / "algebra", algebraic)
        check("their algebra and local stability, cold", scratch / "algebra", "--no-cache")
        once = check("one paper's algebra", scratch / "algebra" / "ramos.yaml", "--no-cache")
        many = check(
            "ten times its claims", rewritten(CLAIMS / "ramos.yaml", scratch / "ten", tenfold), "--no-cache"
        )
        print(f"ratio: {many / once:.1f}")


if __name__ == "__main__":
    main()
