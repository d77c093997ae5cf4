"""Outcomes of earlier runs, one file each. An entry that is damaged or cannot be written is a miss.

It lies outside the project, so that a commit cannot bring verdicts with it.
"""

from __future__ import annotations

import contextlib
import functools
import hashlib
import importlib.util
import os
import shutil
import sys
import time
from collections.abc import Iterator, Mapping
from dataclasses import is_dataclass, replace
from pathlib import Path
from typing import Any

from symverify._document.claims import Claim, Model, Scope
from symverify._files import write_atomically
from symverify._language.tree import Node
from symverify._results import Outcome
from symverify._run.codec import decode, encode, fields_of, fingerprint
from symverify._run.options import Options

_LIBRARIES = ("flint", "mpmath", "sympy", "z3")
_REMARKS = (
    "id",
    "where",
    "says",
    "note",
    "reading",
    "es",
    "slip",
    "conclusion",
    "uses",
    "follows_from",
    "expect",
)
# Every other field enters the key, so a new one can cost a miss but never bring back a stale verdict.
_WITHOUT_BEARING = {
    Claim: {*_REMARKS, "spanish", "correction", "written", "file", "line", "setting"},
    Model: {"expansions"},  # they follow from the definitions
    Scope: {"definitions"},  # those that are used enter apart
}
_UNUSED_SECONDS = 14 * 24 * 3600  # after which the entries of another engine are deleted


class Cache:
    def __init__(self, options: Options) -> None:
        self._settings = (options.seed, float(options.timeout), options.caches_timeouts)
        self._checks = (options.accounts, options.recheck, options.certificates)
        self._folder = cache_folder() / f"symverify-{_engine_digest()[:32]}"
        with contextlib.suppress(OSError):
            if self._folder.exists():
                os.utime(self._folder)
            else:
                _delete_unused(self._folder.parent)

    def fetch(self, claim: Claim, repairs: bool) -> Outcome | None:
        key = self._key(claim, repairs)
        try:
            checksum, _, content = (self._folder / key).read_text(encoding="ascii").partition("\n")
            outcome = decode(content) if checksum == _digest(key + content) else None
        except (OSError, ValueError, LookupError, TypeError):
            return None
        return outcome if isinstance(outcome, Outcome) else None

    def store(self, claim: Claim, repairs: bool, outcome: Outcome) -> None:
        key = self._key(claim, repairs)
        with contextlib.suppress(OSError):
            content = encode(outcome)
            write_atomically(self._folder / key, f"{_digest(key + content)}\n{content}")

    def _key(self, claim: Claim, repairs: bool) -> str:
        if not repairs:
            return _digest(ascii(fingerprint((self._settings, self._checks, _essence(claim)))))
        # A repair may bring in any defined name or model, and is written in the claim's own spelling.
        written = {key: value for key, value in claim.written.items() if key not in (*_REMARKS, "correction")}
        offered = claim.scope.definitions, replace(claim.setting, written={})
        return _digest(ascii(fingerprint((self._settings, _essence(claim), offered, written))))


def cache_folder() -> Path:
    if chosen := os.environ.get("SYMVERIFY_CACHE"):
        return Path(chosen)
    base = (
        os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    )
    return Path(base, "symverify")


def claim_digest(claim: Claim) -> str:
    return _digest(ascii(fingerprint(_essence(claim))))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _bearing(value: Any) -> Any:
    """A claim, a model or a scope as a mapping of all its fields but those known to have no bearing."""
    if isinstance(value, tuple):
        return tuple(_essence(part) if isinstance(part, Claim) else _bearing(part) for part in value)
    if isinstance(value, Claim | Model | Scope):
        idle = next(names for kind, names in _WITHOUT_BEARING.items() if isinstance(value, kind))
        return {name: _bearing(part) for name, part in fields_of(value).items() if name not in idle}
    return value


def _essence(claim: Claim) -> object:
    """Everything that can bear on the verdict; definitions that nothing uses are left out."""
    stated = _bearing(claim)
    scopes = [claim.scope, claim.own, *(model.scope for model in (claim.model, claim.source) if model)]
    pending = [name for tree in _trees(stated) for name in tree.free]
    used: set[str] = set()
    while pending:
        if (name := pending.pop()) not in used:
            used.add(name)
            pending += [inner for s in scopes if name in s.definitions for inner in s.definitions[name].free]
    return stated, [{name: tree for name, tree in s.definitions.items() if name in used} for s in scopes]


def _trees(value: Any) -> Iterator[Node]:
    if isinstance(value, Node):
        yield value
    elif isinstance(value, Mapping):
        yield from _trees(tuple(value.values()))
    elif isinstance(value, tuple | list | frozenset):
        for part in value:
            yield from _trees(part)
    elif is_dataclass(value):
        yield from _trees(fields_of(value))


@functools.cache
def _engine_digest() -> str:
    """Changes with symverify's source, with Python, and with the versions of the libraries."""
    digest = hashlib.sha256(sys.version.encode())
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        digest.update(path.read_bytes())
    for library in _LIBRARIES:
        spec = importlib.util.find_spec(library)
        # The metadata folders bear the versions; listing them is quicker than importing the libraries.
        beside = Path(spec.origin).parents[1].glob(f"*{library}*-info") if spec and spec.origin else ()
        digest.update(" ".join(sorted(path.name for path in beside)).encode())
    return digest.hexdigest()


def _delete_unused(root: Path) -> None:
    for folder in root.glob("symverify-" + "[0-9a-f]" * 32):
        if time.time() - folder.stat().st_mtime > _UNUSED_SECONDS:
            shutil.rmtree(folder, ignore_errors=True)
