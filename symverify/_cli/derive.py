"""`symverify derive`: a model's equilibria, stability conditions and scaling, each with its verdict."""

from __future__ import annotations

import argparse
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from symverify._advice.spelling import did_you_mean
from symverify._cli.running import ProgressBar, add_run_arguments, options_of
from symverify._cli.usage import UsageError
from symverify._files import write_atomically
from symverify._text import printable

if TYPE_CHECKING:
    from symverify._derive.findings import Checked


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a claims file; it need not have claims")
    parser.add_argument("model", metavar="MODEL", help="the name of one of its models")
    parser.add_argument("--format", choices=("text", "latex", "claims"), default="text", help="default: text")
    parser.add_argument(
        "-o", "--output", metavar="FILE", type=Path, help="write here, not to standard output"
    )
    parser.add_argument("--force", action="store_true", help="overwrite the output if it exists")
    add_run_arguments(parser)


def run(args: argparse.Namespace) -> int:
    from symverify._document.decoding import read_text
    from symverify._document.items import Source
    from symverify._document.loader import load_text
    from symverify._document.yaml_reader import normalised, read_items

    text = read_text(args.file)
    document = load_text(text, str(args.file))
    _check_usage(args, list(document.models))
    if guess := document.models[args.model].unconfirmed:
        raise UsageError(f"the model `{args.model}` is still `unconfirmed` ({guess}); delete that key first")

    from symverify._derive import output
    from symverify._derive.derivation import derive

    written = read_items(Source(str(args.file), normalised(text))).plain()
    streams, sections = args.format == "text" and args.output is None, [""]

    def show(result: Checked) -> None:
        """The text report as it grows; beside any other, its lines on a terminal."""
        section = result[0].section
        lines = f"\n{section}\n" * (section != sections[-1]) + output.as_line(result)
        sections.append(section)
        bar.wipe()
        if streams or bar.is_shown:
            print(lines, file=sys.stdout if streams else sys.stderr, flush=True)

    print(output.as_text(args.model, []) * streams, end="", flush=True)
    with ProgressBar(sys.stderr) as bar:
        found = derive(
            document, written, args.model, replace(options_of(args), recheck=False), show, bar.draw
        )
    if args.format == "claims":
        report = output.as_claims(found.setting, found.results, found.ids)
    else:
        report = (output.as_latex if args.format == "latex" else output.as_text)(args.model, found.results)
    if args.output is not None:
        write_atomically(args.output, report, overwrite=args.force)
    elif not streams:
        sys.stdout.write(report)
    for error in dict.fromkeys(found.errors):
        print(printable(f"internal error, on a statement that was left out: {error}"), file=sys.stderr)
    return 3 if found.errors else 0


def _check_usage(args: argparse.Namespace, models: list[str]) -> None:
    if args.model not in models:
        known = f"; its models are {', '.join(models)}" if models else "; it has no `models`"
        raise UsageError(
            f"{args.file} has no model `{args.model}`{did_you_mean(args.model, models) or known}"
        )
    if args.output and args.output.exists():
        if args.output.samefile(args.file):
            raise UsageError(f"{args.output} is the claims file itself; choose another --output")
        if not args.force:
            raise UsageError(f"{args.output} exists; choose another --output, or add --force")
