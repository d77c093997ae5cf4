"""`symverify verify`: checks certificates against the claims, with sympy alone and without any search."""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from symverify._cli.running import positive
from symverify._cli.usage import UsageError
from symverify._text import counted, printable

if TYPE_CHECKING:
    from symverify._document.claims import Claim

_TIMEOUT, _RECURSION_LIMIT = 120.0, 20_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("claims", metavar="CLAIMS", help="a claims file, or a folder of them")
    add("folder", metavar="DIR", help="what `check --certificates` wrote")
    add("--strict", action="store_true", help="reject a certificate that trusts z3 or Arb")
    add(
        "--timeout",
        type=positive(float),
        default=_TIMEOUT,
        metavar="SECONDS",
        help="for each (default: %(default)g)",
    )


def run(args: argparse.Namespace) -> int:
    from symverify._run.discovery import load_paths

    claims = [claim for document in load_paths([args.claims]) for claim in document.claims]
    if not (paths := sorted(Path(args.folder).glob("*.json"))):
        raise UsageError(f"no certificates found in {args.folder}")
    from symverify._recheck.files import Malformed
    from symverify._run.certificates import read

    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
    counts: Counter[str] = Counter()
    covered, named = set(), []

    def report(label: str, name: str, text: str) -> None:
        counts[label] += 1
        print(printable(f"{label.upper():8}  {name}  {text}"), flush=True)

    for path in paths:
        try:
            named.append((path, read(path)["file"]))
        except Malformed as error:
            report("rejected", str(path), f"broken: {error}")
    # A folder may hold those of other files too. If none is of these, they have been renamed.
    files = {Path(claim.file).name for claim in claims}
    own = [path for path, file in named if file in files] or [path for path, _ in named]
    for path in own:
        claim = _claim_of(data := read(path), claims)
        covered.add(id(claim))
        if claim is None:
            report("rejected", str(path), f"there is no claim `{data['id'][:200]}`")
            continue
        report(*_judged(claim, claim.id, data, args))
        if "correction" in data:
            report(*_judged(claim.correction, f"{claim.id} (correction)", data["correction"], args))
    missing = [claim.id for claim in claims if id(claim) not in covered]
    if missing:
        print(printable(f"Without a certificate, and so not checked: {', '.join(missing)}"))
    print(
        f"{counted(counts.total(), 'certificate')}: "
        f"{counts['accepted']} accepted, {counts['rejected']} rejected"
    )
    return int(bool(counts["rejected"]))


def _claim_of(data: dict[str, Any], claims: Sequence[Claim]) -> Claim | None:
    from symverify._run.cache import claim_digest

    def likeness(claim: Claim) -> tuple[bool, bool]:
        return Path(claim.file).name == data["file"], claim_digest(claim) == data.get("claim")

    return max((claim for claim in claims if claim.id == data["id"]), key=likeness, default=None)


def _judged(claim: Claim | None, name: str, data: Any, args: argparse.Namespace) -> tuple[str, str, str]:
    from symverify._recheck.files import Malformed
    from symverify._recheck.polynomials import Invalid
    from symverify._run.alarm import Alarm, alarm
    from symverify._run.certificates import accepted

    if claim is None:
        return "rejected", name, "the claim has changed"
    try:
        with alarm(args.timeout):
            trusted = sorted(accepted(claim, data).trusted)
    except Malformed as error:
        return "rejected", name, f"broken: {error}"
    except Invalid as error:
        return "rejected", name, str(error)
    except (Alarm, MemoryError):
        return "rejected", name, "it takes too long, or too much memory (see --timeout)"
    text = data["verdict"] + f"; takes as given: {', '.join(trusted)}" * bool(trusted)
    return "rejected" if args.strict and {"z3", "arb"} & set(trusted) else "accepted", name, text
