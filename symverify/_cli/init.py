"""`symverify init`: a first claims file."""

from __future__ import annotations

import argparse
import shlex
from pathlib import Path

from symverify._advice.spelling import did_you_mean
from symverify._cli.usage import UsageError
from symverify._files import write_atomically
from symverify._text import printable

_PACKAGE = Path(__file__).parents[1]
_STARTER = "starter"


def _templates() -> dict[str, Path]:
    # A wheel holds a copy of the checkout's `claims` folder.
    papers = _PACKAGE / "_papers" if (_PACKAGE / "_papers").is_dir() else _PACKAGE.parent / "claims"
    return {_STARTER: _PACKAGE / "_cli" / "starter.yaml"} | {
        path.stem: path for path in sorted(papers.glob("*.yaml"))
    }


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "path", nargs="?", metavar="PATH", help="the file or folder to write to (default: claims/)"
    )
    papers = ", ".join(name for name in _templates() if name != _STARTER)
    parser.add_argument(
        "--paper", default=_STARTER, metavar="NAME", help=f"write a paper's claims instead: {papers}"
    )
    parser.add_argument("--force", action="store_true", help="replace the file if it exists")


def run(args: argparse.Namespace) -> int:
    templates = _templates()
    name, path = args.paper.casefold(), args.path or "claims"
    if path in templates and name == _STARTER and not Path(path).exists():
        name, path = path, "claims"
    if name not in templates:
        advice = did_you_mean(name, templates) or f"; choose from {', '.join(templates)}"
        raise UsageError(f"there is no paper `{args.paper}`{advice}")
    target = Path(path)
    if target.is_dir() or not (target.suffix or target.exists()):
        target /= f"{name}.yaml"
    try:
        write_atomically(target, templates[name].read_bytes(), overwrite=args.force)
    except FileExistsError as error:
        raise UsageError(f"{error.filename} exists already; choose another name, or add --force") from None
    print(printable(f"Wrote {target}. Check it with: symverify check {shlex.quote(str(target))}"))
    return 0
