"""`symverify errata`: a report that a referee can send."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from symverify._cli.running import (
    add_run_arguments,
    add_selection_arguments,
    check_paths,
    options_of,
    report_internal_errors,
)
from symverify._cli.usage import UsageError
from symverify._files import write_atomically
from symverify._reports.pages import SIGNATURE
from symverify._text import printable

if TYPE_CHECKING:
    from symverify._run.checked import CheckedClaim

_FORMATS = ("md", "html", "tex")
_TIMEOUT = 60.0  # generous, so that a slow or busy machine writes the same report
_SIGNED_WITHIN = 1200  # bytes; a PNG has its palette first


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_selection_arguments(parser)
    add = parser.add_argument
    add("--format", choices=_FORMATS, help="(default: by the name of the output file, else md)")
    add_language_argument(parser)
    destination = parser.add_mutually_exclusive_group().add_argument
    destination("--output", "-o", metavar="FILE", help="write the report here, and its figures beside it")
    destination("--output-dir", metavar="DIR", help="write each file's report in every format, and an index")
    add("--no-figures", action="store_true", help="draw no figures")
    add("--force", action="store_true", help="overwrite files that are not errata reports")
    add_run_arguments(parser, timeout=_TIMEOUT)


def add_language_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lang", choices=("en", "es"), default="en", help="(default: %(default)s)")


def run(args: argparse.Namespace) -> int:
    _check_destination(args)
    papers = check_paths(args.paths, options_of(args, suggest=True, accounts=True), args.keyword)
    from symverify._reports.errata.publishing import Gallery, folder_of_reports, report
    from symverify._reports.wording import Voice
    from symverify._run.checked import all_claims

    voice, figures = Voice(args.lang), not args.no_figures
    suffix = Path(args.output or "").suffix[1:].lower()
    suffix = "html" if suffix == "htm" else suffix
    form = args.format or (suffix if suffix in _FORMATS else "md")
    if args.output_dir:
        _write(Path(args.output_dir), folder_of_reports(papers, voice, figures), args.force)
    elif args.output and _is_plain_file(target := Path(args.output)):
        text, pictures = report(papers, form, Gallery(voice, figures), target.stem)
        _write(target.parent, {**pictures, target.name: text}, args.force)
    else:
        # Only HTML holds its figures; the others need a folder for them.
        text = report(papers, form, Gallery(voice, figures and form == "html"))[0]
        if args.output:
            write_atomically(args.output, text)
        else:
            sys.stdout.write(text)
    claims = all_claims(papers)
    if late := [checked.claim.id for checked in claims if _ran_out_of_time(checked)]:
        advice = "so another run may write another report; raise --timeout"
        print(printable(f"symverify: time ran out on {', '.join(late)}, {advice}"), file=sys.stderr)
    report_internal_errors(claims)
    return 3 if any(checked.error for checked in claims) else 0


def _ran_out_of_time(checked: CheckedClaim) -> bool:
    """Every other budget counts steps, so only this makes a report depend on the machine."""
    decision = checked.outcome.decision
    late = any("out of time" in text for text in (decision.reason, *decision.notes))
    return late or (checked.correction is not None and _ran_out_of_time(checked.correction))


def _is_plain_file(path: Path) -> bool:
    return path.is_file() or not path.exists()


def _check_destination(args: argparse.Namespace) -> None:
    """Before the claims are checked, which may take minutes."""
    from symverify._run.discovery import find_files

    if args.output_dir is not None:
        if args.format:
            raise UsageError("--output-dir writes every format; leave out --format")
        if not args.output_dir or (Path(args.output_dir).exists() and not Path(args.output_dir).is_dir()):
            raise UsageError(f"--output-dir takes a folder, but `{args.output_dir}` is none")
        _refuse_to_overwrite(Path(args.output_dir, "README.md"), args.force)
    if args.output is not None:
        target = Path(args.output)
        if target.is_dir():
            raise UsageError(f"--output takes a file, but {args.output or '.'} is a folder; use --output-dir")
        if target.suffix.lower() in (".pdf", ".doc", ".docx", ".odt"):
            cure = "write .html and print it from a browser, or .tex and run pdflatex"
            raise UsageError(f"errata writes no {target.suffix} files; {cure}")
        if target.is_file() and any(Path(f).exists() and target.samefile(f) for f in find_files(args.paths)):
            raise UsageError(f"--output would overwrite {args.output}, which is being checked")
        _refuse_to_overwrite(target, args.force)


def _is_ours(path: Path) -> bool:
    with path.open("rb") as stream:
        return SIGNATURE.encode() in stream.read(_SIGNED_WITHIN)


def _refuse_to_overwrite(path: Path, force: bool) -> None:
    if not force and path.is_file() and path.stat().st_size and not _is_ours(path):
        raise UsageError(f"{path} exists and is not an errata report; choose another place, or add --force")


def _write(folder: Path, files: Mapping[str, str | bytes], force: bool) -> None:
    for name in files:
        _refuse_to_overwrite(folder / name, force)
    for name, content in files.items():
        write_atomically(folder / name, content)
    for figures in {Path(name).parent for name in files if name.endswith(".png")}:
        for path in (folder / figures).glob("*.png"):
            if (figures / path.name).as_posix() not in files and path.is_file() and _is_ours(path):
                path.unlink()  # of an erratum that the report no longer has
