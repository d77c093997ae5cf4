"""Where a report goes, for the commands that make one."""

from __future__ import annotations

import argparse
import os
from collections.abc import Iterable
from pathlib import Path

from symverify._cli import discard_output
from symverify._cli.usage import UsageError
from symverify._files import is_our_report


def add_output_arguments(parser: argparse.ArgumentParser, formats: Iterable[str], essentials: str) -> None:
    """`essentials` is what `--quiet` still shows."""
    parser.add_argument("--format", choices=formats, default="text", help="of the report (default: text)")
    parser.add_argument(
        "--output", "-o", metavar="FILE", help="write the report there, and show what --quiet does"
    )
    parser.add_argument("--quiet", "-q", action="store_true", help=f"show only {essentials}, and the summary")
    parser.add_argument(
        "--force", action="store_true", help="let --output replace a file that is not a report"
    )


def guard_output(args: argparse.Namespace, inputs: Iterable[str]) -> None:
    """Turns `-` into None, and refuses to replace anything but an earlier report."""
    if args.output in (None, "-"):
        args.output = None
        return
    target = Path(args.output)
    if target.is_dir():
        raise UsageError(f"--output takes a file, but {args.output or '.'} is a folder")
    if not target.is_file():
        return
    if any(os.path.exists(file) and target.samefile(file) for file in inputs):
        raise UsageError(f"--output would overwrite {args.output}, which is being checked")
    if target.stat().st_size and not args.force and not is_our_report(target):
        raise UsageError(
            f"{args.output} exists and is not a symverify report; choose another name, or add --force"
        )


def show(text: str) -> None:
    """A reader that stops early, such as `head`, does not change the gate's status."""
    try:
        print(text, end="", flush=True)
    except BrokenPipeError:
        discard_output()
