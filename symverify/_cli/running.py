"""What the commands that check claims share: their options, and the run itself."""

from __future__ import annotations

import argparse
import contextlib
import math
import os
import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TextIO

from symverify._advice.spelling import did_you_mean
from symverify._cli.usage import UsageError
from symverify._run.options import Options
from symverify._text import printable

if TYPE_CHECKING:
    from symverify._document.claims import Document
    from symverify._run.checked import CheckedClaim, CheckedDocument

_BAR_WIDTH = 30
_WIPE = "\r" + " " * (_BAR_WIDTH + 16) + "\r"


def add_selection_arguments(parser: argparse.ArgumentParser) -> None:
    """`paths` and `-k`."""
    parser.add_argument(
        "paths",
        nargs="*",
        default=["claims"],
        metavar="PATH",
        help="claims files and folders (default: claims)",
    )
    parser.add_argument("-k", dest="keyword", default="", metavar="TEXT", help="only ids that contain TEXT")


def add_run_arguments(parser: argparse.ArgumentParser, timeout: float = Options.timeout) -> None:
    """The arguments that `options_of` reads."""
    add = parser.add_argument
    add("--jobs", "-j", type=positive(int), metavar="N", help="worker processes (default: one for each core)")
    add(
        "--timeout",
        type=positive(float),
        default=timeout,
        metavar="SECONDS",
        help="for each claim (default: %(default)g)",
    )
    add(
        "--memory",
        type=positive(int),
        default=Options.memory,
        metavar="MB",
        help="for each worker (default: %(default)d)",
    )
    add("--seed", type=int, default=Options.seed, metavar="N", help="of the sampling (default: %(default)d)")
    add("--no-cache", action="store_true", help="neither read nor write the cache")
    add("--no-recheck", action="store_true", help="do not have sympy check each certificate")


def positive(kind: Callable[[str], float]) -> Callable[[str], float]:
    def convert(text: str) -> float:
        with contextlib.suppress(ValueError):
            if 0 < kind(text) < math.inf:
                return kind(text)
        raise argparse.ArgumentTypeError(
            f"expected a positive {'whole ' * (kind is int)}number, not {text!r}"
        )

    return convert


def options_of(
    args: argparse.Namespace, *, suggest: bool = False, strict: bool = False, accounts: bool = False
) -> Options:
    return Options(
        jobs=args.jobs,
        timeout=args.timeout,
        memory=args.memory,
        seed=args.seed,
        cache=not args.no_cache,
        recheck=not args.no_recheck,
        accounts=accounts,
        suggest=suggest,
        strict=strict,
    )


def check_paths(paths: Sequence[str], options: Options, keyword: str = "") -> list[CheckedDocument]:
    """Load and check, with a progress bar on a terminal. It is an error if no claim is selected."""
    from symverify._run.discovery import load_paths

    documents = load_paths(paths)
    _require_claims(documents, paths, keyword)
    from symverify._run.pool import check_documents

    with ProgressBar(sys.stderr) as bar:
        return check_documents(documents, options, keyword=keyword, progress=bar.draw)


def _require_claims(documents: Sequence[Document], paths: Sequence[str], keyword: str) -> None:
    ids = [claim.id for document in documents for claim in document.claims]
    if not ids:
        raise UsageError(f"no claims found in {', '.join(paths)}")
    if not any(keyword in name for name in ids):
        raise UsageError(f"no claims found whose id contains `{keyword}`{did_you_mean(keyword, ids)}")


def report_internal_errors(claims: Sequence[CheckedClaim]) -> None:
    for checked in claims:
        if checked.error:
            place = f"{checked.claim.file}:{checked.claim.line}"
            print(
                printable(f"{place}: internal error in {checked.claim.id}: {checked.error}"), file=sys.stderr
            )


def is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


class ProgressBar:
    """Drawn on a terminal only, and wiped at the end."""

    def __init__(self, stream: TextIO) -> None:
        self.is_shown, self._stream = is_terminal(stream), stream

    def __enter__(self) -> ProgressBar:
        self._write("checking ...")
        return self

    def __exit__(self, *_: object) -> None:
        self.wipe()

    def wipe(self) -> None:
        self._write(_WIPE)

    def draw(self, done: int, total: int, above: str = "") -> None:
        """`above` is a line that stays."""
        filled = "#" * (_BAR_WIDTH * done // total)
        self._write(f"{_WIPE}{above}\n" * bool(above) + f"\r[{filled:.<{_BAR_WIDTH}}] {done}/{total}")

    def _write(self, text: str) -> None:
        if self.is_shown:
            print(text, end="", file=self._stream, flush=True)
