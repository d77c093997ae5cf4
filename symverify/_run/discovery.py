"""From files and folders to documents."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path

from symverify._advice.spelling import did_you_mean
from symverify._document.claims import Document
from symverify._document.decoding import read_text
from symverify._document.errors import InputError, Problem
from symverify._document.loader import load_file
from symverify._files import is_our_report

SUFFIXES = (".yaml", ".yml", ".json")


def find_files(paths: Iterable[str | os.PathLike[str]]) -> list[str]:
    """The files named, and the claims files under the folders named, each once."""
    files: dict[str, str] = {}
    for path in paths:
        for file in _files_under(os.fspath(path)) if os.path.isdir(path) else [os.fspath(path)]:
            files.setdefault(os.path.realpath(file), file)
    return list(files.values())


def _files_under(folder: str) -> list[str]:
    # A folder that cannot be listed is kept, so that reading it fails and says why.
    found: list[str] = []
    seen = {os.path.realpath(folder)}
    walk = os.walk(folder, onerror=lambda error: found.append(error.filename), followlinks=True)
    for parent, folders, names in walk:
        fresh = {
            os.path.realpath(os.path.join(parent, name)): name for name in sorted(folders) if name[0] != "."
        }
        folders[:] = [name for real, name in fresh.items() if real not in seen]
        seen.update(fresh)
        found += [str(Path(parent, name)) for name in names if _holds_claims(Path(parent, name))]
    return sorted(found)


def _holds_claims(path: Path) -> bool:
    if path.name.startswith((".", "~$")) or path.suffix.lower() not in SUFFIXES:
        return False
    if path.exists() and not path.is_file():
        return False
    if path.suffix.lower() != ".json":
        return True
    # JSON beside claims files is often something else: a report, the schema, data.
    try:
        text = read_text(path)
    except InputError:
        return True
    return bool(re.search(r'"claims"\s*:\s*\[', text)) and not is_our_report(path)


def load_paths(paths: Iterable[str | os.PathLike[str]]) -> list[Document]:
    """Raises one InputError with the problems of all the files."""
    documents = []
    problems: list[Problem] = []
    for file in find_files(paths):
        try:
            if not os.path.lexists(file):
                raise InputError([Problem(file, 0, 0, f"no such file or folder{_advice(Path(file))}")])
            documents.append(load_file(file))
        except InputError as error:
            problems.extend(error.problems)
    if problems:
        raise InputError(problems)
    return documents


def _advice(missing: Path) -> str:
    if str(missing) == "claims":
        return "; name a claims file, or write one with `symverify init`"
    try:
        return did_you_mean(missing.name, os.listdir(missing.parent))
    except OSError:
        return ""
