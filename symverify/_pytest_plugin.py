"""Makes each claim a test. pytest loads this for every suite, so the rest waits until a file is found."""

from __future__ import annotations

import re
from pathlib import Path

import pytest

# Enough to tell a claims file from other YAML in a folder of that name.
_CLAIMS = re.compile(rb"\bclaims\W{0,2}:")
_OURS = re.compile(rb"\b(holds|kind|symbols|equations)\W{0,2}:")


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("symverify")
    group.addoption("--symverify", action="store_true", help="collect claims files from every folder")
    group.addoption("--symverify-timeout", type=float, metavar="SECONDS", help="for each claim")
    group.addoption(
        "--symverify-strict", action="store_true", help="ignore `expect`: anything not proved fails"
    )
    group.addoption(
        "--symverify-no-cache", action="store_true", help="neither read nor write symverify's cache"
    )


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix.lower() not in (".yaml", ".yml", ".json") or not _is_wanted(
        file_path, parent.session
    ):
        return None
    from symverify._pytest_items import ClaimsFile

    return ClaimsFile.from_parent(parent, path=file_path)


def _is_wanted(path: Path, session: pytest.Session) -> bool:
    root = session.config.rootpath
    folders = path.relative_to(root.parent).parts if path.is_relative_to(root) else path.parts[-2:]
    by_name = "claims" in folders or "claims" in path.name.split(".")
    if not (by_name or session.isinitpath(path) or session.config.getoption("symverify")):
        return False
    from symverify._files import is_our_report

    # Without its zero bytes, UTF-16 reads like the other encodings.
    content = path.read_bytes().replace(b"\0", b"")
    is_schema = b'"$schema"' in content[:100]
    return (
        bool(_CLAIMS.search(content) and _OURS.search(content)) and not is_schema and not is_our_report(path)
    )
