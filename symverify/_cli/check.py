"""`symverify check`: the gate."""

from __future__ import annotations

import argparse
import contextlib
import os
import sys
import time
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from symverify._cli.output import add_output_arguments, guard_output, show
from symverify._cli.running import (
    add_run_arguments,
    add_selection_arguments,
    check_paths,
    is_terminal,
    options_of,
    report_internal_errors,
)
from symverify._cli.usage import UsageError
from symverify._document.errors import InputError
from symverify._files import is_our_report, write_atomically
from symverify._reports import FORMATS, render
from symverify._text import printable

if TYPE_CHECKING:
    from symverify._run.checked import CheckedClaim

_WATCH_SECONDS = 0.2


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_selection_arguments(parser)
    add_output_arguments(parser, FORMATS, "the claims that are not as expected")
    parser.add_argument("--strict", action="store_true", help="ignore `expect`: anything not proved fails")
    parser.add_argument("--suggest", action="store_true", help="search for repairs of refuted claims")
    parser.add_argument("--watch", action="store_true", help="check again whenever a file is saved")
    parser.add_argument(
        "--certificates", metavar="DIR", help="write a certificate of each decided claim there"
    )
    add_run_arguments(parser)


def run(args: argparse.Namespace) -> int:
    from symverify._run.discovery import find_files

    guard_output(args, find_files(args.paths) if args.output else ())
    if args.certificates is not None and (args.no_recheck or not args.certificates):
        raise UsageError("--certificates needs a folder, and cannot go with --no-recheck")
    return _watch(args) if args.watch else _check(args)


def _check(args: argparse.Namespace) -> int:
    from symverify._reports import terminal
    from symverify._run.checked import all_claims, exit_status

    options = options_of(args, suggest=args.suggest, strict=args.strict)
    try:
        documents = check_paths(
            args.paths, replace(options, certificates=bool(args.certificates)), args.keyword
        )
    except InputError as error:
        if args.format == "github":
            from symverify._reports.github import annotation

            show("".join(f"{annotation(problem)}\n" for problem in error.problems))
        raise
    # Shown first, so that the failures survive a report that cannot be written.
    if args.output or args.format == "text":
        coloured = is_terminal(sys.stdout) and not os.environ.get("NO_COLOR")
        show(terminal.render(documents, colour=coloured, quiet=args.quiet or bool(args.output)))
    else:
        show(render(documents, args.format))
    report_internal_errors(all_claims(documents))
    if args.output:
        write_atomically(args.output, render(documents, args.format))
    if args.certificates:
        _write_certificates(all_claims(documents), Path(args.certificates))
    if args.format == "github" and (summary_file := os.environ.get("GITHUB_STEP_SUMMARY")):
        from symverify._reports.github import step_summary

        with open(summary_file, "a", encoding="utf-8") as stream:
            stream.write(step_summary(documents))
    return exit_status(documents)


def _write_certificates(claims: Sequence[CheckedClaim], folder: Path) -> None:
    from symverify._reports.certificates import certificate_files

    files = {folder / name: text for name, text in certificate_files(claims)}
    if foreign := [path for path in files if os.path.lexists(path) and not is_our_report(path)]:
        raise UsageError(f"{foreign[0]} is no certificate, and would be overwritten; choose another folder")
    folder.mkdir(parents=True, exist_ok=True)
    for path, text in files.items():
        write_atomically(path, text)
    for checked in claims:
        if (second := checked.outcome.recheck) and second.agrees is None:
            print(
                printable(f"symverify: no certificate of {checked.claim.id}: {second.note}"), file=sys.stderr
            )


def _watch(args: argparse.Namespace) -> int:
    """Ends with Ctrl-C, and then gives the status of the last check."""
    status = 130
    with contextlib.suppress(KeyboardInterrupt):
        while True:
            stamps = _stamps(args.paths)
            try:
                status = _check(args)
            except (InputError, UsageError) as error:
                print(error if isinstance(error, InputError) else printable(str(error)), file=sys.stderr)
                status = 2
            print("Watching for changes; Ctrl-C ends.", file=sys.stderr, flush=True)
            while _stamps(args.paths) == stamps:
                time.sleep(_WATCH_SECONDS)
            # Editors save in several steps.
            time.sleep(_WATCH_SECONDS)
    return status


def _stamps(paths: Sequence[str]) -> dict[str, tuple[int, int]]:
    from symverify._run.discovery import find_files

    stamps = {}
    for file in find_files(paths):
        with contextlib.suppress(OSError):
            status = os.stat(file)
            stamps[file] = status.st_mtime_ns, status.st_size
    return stamps
