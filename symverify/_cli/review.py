"""`symverify review`: from a manuscript to a report."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from symverify._cli.output import add_output_arguments, guard_output, show
from symverify._cli.running import ProgressBar, add_run_arguments, is_terminal, options_of
from symverify._cli.usage import UsageError
from symverify._document.errors import InputError
from symverify._files import write_atomically
from symverify._review import FORMATS, TIMEOUT
from symverify._text import printable

if TYPE_CHECKING:
    from symverify._review.findings import Findings, Statement


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "manuscripts", metavar="MANUSCRIPT", nargs="+", help="a .tex file, or Markdown with LaTeX maths"
    )
    add_output_arguments(parser, FORMATS, "the errors")
    parser.add_argument("--no-repairs", action="store_true", help="do not search for repairs of errors")
    add_run_arguments(parser, TIMEOUT)


def run(args: argparse.Namespace) -> int:
    if args.manuscripts[1:] and (args.output not in (None, "-") or args.format not in ("text", "github")):
        raise UsageError("several manuscripts can be reported only as text or for GitHub, and not to a file")
    guard_output(args, args.manuscripts)
    return max(_report(_reviewed(Path(path), args), args) for path in args.manuscripts)


def _reviewed(path: Path, args: argparse.Namespace) -> Findings:
    from symverify._reports.github import annotation
    from symverify._review.formats import headline
    from symverify._review.session import review_file

    def progress(done: int, total: int, statement: Statement | None) -> None:
        bar.draw(done, total, headline(statement, os.fspath(path), _is_coloured()) if statement else "")

    try:
        with ProgressBar(sys.stderr) as bar:
            return review_file(
                path, options_of(args, suggest=not args.no_repairs), progress if bar.is_shown else None
            )
    except InputError as error:
        show("".join(f"{annotation(problem)}\n" for problem in error.problems if args.format == "github"))
        raise


def _is_coloured() -> bool:
    return is_terminal(sys.stdout) and not os.environ.get("NO_COLOR")


def _report(review: Findings, args: argparse.Namespace) -> int:
    from symverify._review.formats import render

    for problem in review.problems:
        print(problem, file=sys.stderr)
    if args.output or args.format == "text":
        show(render(review, "text", colour=_is_coloured(), quiet=args.quiet or bool(args.output)))
    else:
        show(render(review, args.format))
    for statement in review.statements:
        if statement.error:
            print(
                printable(f"{statement.file}:{statement.line}: internal error: {statement.error}"),
                file=sys.stderr,
            )
    if args.output:
        write_atomically(args.output, render(review, args.format))
    return review.exit_status
