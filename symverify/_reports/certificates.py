"""One certificate file for each claim that has one."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from symverify._run.checked import CheckedClaim
from symverify._version import __version__

_LONGEST_NAME = 150


def certificate_files(claims: Sequence[CheckedClaim]) -> Iterator[tuple[str, str]]:
    """Names that differ on any file system, and contents. A correction's is part of its claim's."""
    names: set[str] = set()
    for checked in (checked for checked in claims if checked.outcome.certificate and not checked.error):
        file, outcome = Path(checked.claim.file), checked.outcome
        stem = name = re.sub(r"[^A-Za-z0-9_.-]|^\.", "_", f"{file.stem}.{checked.claim.id}")[:_LONGEST_NAME]
        while name.lower() in names:
            name = f"{stem}.{len(names)}{'_' * len(name.removeprefix(stem))}"
        names.add(name.lower())
        data = {
            "format": 1,
            "generator": f"symverify {__version__}",
            "file": file.name,
            "id": checked.claim.id,
        }
        data |= json.loads(outcome.certificate)
        if outcome.correction is not None and outcome.correction.certificate:
            data["correction"] = json.loads(outcome.correction.certificate)
        yield f"{name}.json", json.dumps(data, separators=(",", ":")) + "\n"
