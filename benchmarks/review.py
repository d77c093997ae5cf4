"""Times `symverify review` as a user runs it. Needs a Unix system.

usage: python benchmarks/review.py [MANUSCRIPT]
"""

import compileall
import json
import os
import re
import sys
import tempfile
from pathlib import Path

from speed import run

ROOT = Path(__file__).parent.parent


def review(label: str, manuscript: Path, *arguments: str) -> float:
    seconds, megabytes, output = run("review", manuscript, "--jobs", 2, "--format", "json", *arguments)
    lines = len(manuscript.read_text(encoding="utf-8").splitlines())
    print(f"{label}, {lines} lines: {seconds:.1f} s, {megabytes:.0f} MB, {json.loads(output)['summary']}")
    return seconds


def tenfold(source: str) -> str:
    """Each copy has its own labels and its own Greek parameters, so that no claim is checked twice."""
    preamble, body = source.removesuffix("\\end{document}\n").split("\\begin{document}")
    copies = (
        re.sub(r"(\\(?:label|ref|eqref)\{)", rf"\g<1>{i}", re.sub(r"(\\(?:mu|beta))\b", rf"\1_{i}", body))
        for i in range(10)
    )
    return f"{preamble}\\begin{{document}}{''.join(copies)}\\end{{document}}\n"


def main() -> None:
    manuscript = Path(sys.argv[1]) if sys.argv[1:] else ROOT / "examples" / "waning.tex"
    with tempfile.TemporaryDirectory() as name:
        os.environ["SYMVERIFY_CACHE"] = str(Path(name) / "cache")
        compileall.compile_dir(ROOT / "symverify", quiet=1)
        once = review("cold", manuscript)
        review("again", manuscript)
        long = Path(name) / "long.tex"
        long.write_text(tenfold(manuscript.read_text(encoding="utf-8")), encoding="utf-8")
        print(f"ratio: {review('ten copies, cold', long, '--no-cache') / once:.1f}")


if __name__ == "__main__":
    main()
