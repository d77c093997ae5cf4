"""`symverify draft`: a claims file to start from, out of a manuscript."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from symverify._cli.usage import UsageError
from symverify._files import write_atomically
from symverify._text import counted, printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paper", metavar="PAPER", type=Path, help="a .tex file, or Markdown with LaTeX maths")
    parser.add_argument(
        "-o", "--output", metavar="FILE", type=Path, help="write here, not to standard output"
    )
    parser.add_argument("--force", action="store_true", help="overwrite FILE if it exists")


def run(args: argparse.Namespace) -> int:
    from symverify._review.draft import draft

    paper, output = args.paper, args.output
    if output and output.is_file() and paper.is_file() and output.samefile(paper):
        raise UsageError(f"{output} is the manuscript itself; choose another --output")
    result = draft(paper)
    for problem in result.problems:
        print(problem, file=sys.stderr)
    if not (result.models or result.claims or result.unread_systems or result.unread):
        raise UsageError(
            f"found no displayed equations in {paper}; they are read from $$, \\[ and environments"
        )
    if output is None:
        sys.stdout.write(result.text)
    else:
        try:
            write_atomically(output, result.text, overwrite=args.force)
        except FileExistsError:
            raise UsageError(f"{output} exists; choose another --output, or add --force") from None
    listed = f"{counted(result.unread_systems, 'system')} and {counted(result.unread, 'statement')}"
    summary = f"Drafted {counted(result.models, 'model')} and {counted(result.claims, 'claim')}"
    print(printable(f"{summary}{f' in {output}' if output else ''}, all unconfirmed."), file=sys.stderr)
    if result.unread_systems or result.unread:
        print(f"Left out, and listed at the end of the draft: {listed}.", file=sys.stderr)
    return 0
