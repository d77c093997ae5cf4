"""`symverify explain`: one claim as it was read, and why it has its verdict."""

from __future__ import annotations

import argparse
import shutil
import sys
from dataclasses import replace
from typing import TYPE_CHECKING

from symverify._cli.errata import add_language_argument
from symverify._cli.running import add_run_arguments, options_of
from symverify._cli.usage import UsageError
from symverify._document.errors import did_you_mean
from symverify._text import printable

if TYPE_CHECKING:
    from symverify._document.checked import CheckedClaim

_WIDEST = 110


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a claims file")
    parser.add_argument("id", metavar="ID", help="the id of one of its claims")
    parser.add_argument(
        "--script",
        action="store_true",
        help="print a program that reproduces the refutation with sympy and mpmath alone",
    )
    parser.add_argument("--steps", action="store_true", help="also list every step that the machine checked")
    parser.add_argument(
        "--format",
        choices=("text", "tex"),
        default="text",
        help="tex gives the statement and its proof, to paste into a paper (default: %(default)s)",
    )
    add_language_argument(parser)
    add_run_arguments(parser)


def run(args: argparse.Namespace) -> int:
    from symverify._document.checked import CheckedClaim
    from symverify._document.loader import load_file

    if args.script and (args.steps or args.format != "text"):
        raise UsageError("--script prints a program; leave out --steps and --format")
    document = load_file(args.file)
    claims = {claim.id: claim for claim in document.claims}
    if args.id not in claims:
        raise UsageError(f"{args.file} has no claim `{args.id}`{did_you_mean(args.id, claims)}")
    from symverify._run.pool import check_all

    claim = replace(claims[args.id], correction=None) if args.script else claims[args.id]
    checked = CheckedClaim(
        claim, check_all([claim], options_of(args, suggest=not args.script and args.format == "text"))[0]
    )
    if not args.script:
        sys.stdout.write(_explained(checked, args, document.transcribed))
    error = checked.error or (_print_script(checked) if args.script else "")
    if error:
        print(printable(f"{claim.file}:{claim.line}: internal error in {claim.id}: {error}"), file=sys.stderr)
    return 3 if error else 0


def _explained(checked: CheckedClaim, args: argparse.Namespace, transcribed: bool) -> str:
    from symverify._reports.errata.explanation import explanation, proposition
    from symverify._reports.pages import latex, plain
    from symverify._reports.wording import Voice

    voice = Voice(args.lang)
    if args.format == "text":
        page = explanation(checked, voice, transcribed, args.steps)
        return plain.render(page, min(shutil.get_terminal_size((100, 24)).columns, _WIDEST))
    if not checked.verdict.decided and not checked.error:
        raise UsageError(f"there is no proof of `{checked.claim.id}` to typeset: it is {checked.verdict}")
    return (
        "" if checked.error else latex.render_proposition(*proposition(checked, voice, args.steps), args.lang)
    )


def _print_script(checked: CheckedClaim) -> str:
    """Returns what went wrong if the script contradicts the verdict."""
    from symverify._reports.scripts import Contradicted, Irreproducible, tested_script

    try:
        sys.stdout.write(tested_script(checked))
    except Irreproducible as reason:
        raise UsageError(f"there is no script for `{checked.claim.id}`: {reason}") from None
    except Contradicted as reason:
        return f"the script does not confirm the refutation: {reason}"
    return ""
