"""`symverify explain`: one claim as it was read, and why it has its verdict."""

from __future__ import annotations

import argparse
import json
import shutil
import sys
from dataclasses import replace
from typing import TYPE_CHECKING

from symverify._advice.spelling import did_you_mean
from symverify._cli.errata import add_language_argument
from symverify._cli.running import add_run_arguments, options_of
from symverify._cli.usage import UsageError
from symverify._text import printable

if TYPE_CHECKING:
    from symverify._run.checked import CheckedClaim

_WIDEST = 110


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a claims file")
    parser.add_argument("id", metavar="ID", help="the id of one of its claims")
    parser.add_argument(
        "--script",
        action="store_true",
        help="print a program that checks the proof or the refutation with sympy alone",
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
    from symverify._document.loader import load_file
    from symverify._run.checked import CheckedClaim

    if args.script and (args.steps or args.format != "text"):
        raise UsageError("--script prints a program; leave out --steps and --format")
    document = load_file(args.file)
    claims = {claim.id: claim for claim in document.claims}
    if args.id not in claims:
        raise UsageError(f"{args.file} has no claim `{args.id}`{did_you_mean(args.id, claims)}")
    from symverify._run.pool import check_all

    claim = replace(claims[args.id], correction=None) if args.script else claims[args.id]
    options = options_of(args, suggest=not args.script and args.format == "text", accounts=not args.script)
    options = replace(options, recheck=True, certificates=True) if args.script else options
    checked = CheckedClaim(claim, check_all([claim], options)[0])
    sys.stdout.write(_script(checked) if args.script else _explained(checked, args, document.transcribed))
    if error := checked.error:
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


def _script(checked: CheckedClaim) -> str:
    from symverify._reports.script import script
    from symverify._run.certificates import accepted

    if checked.error:
        return ""
    if not (text := checked.outcome.certificate):
        reason = checked.outcome.recheck.note if checked.outcome.recheck else f"it is {checked.verdict}"
        raise UsageError(f"there is no script for `{checked.claim.id}`: {reason}")
    return script(checked, accepted(checked.claim, json.loads(text)))
