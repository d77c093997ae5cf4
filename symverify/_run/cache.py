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
from dataclasses import replace
from pathlib import Path

from symverify._document.claims import Claim, Model, Scope
from symverify._files import write_atomically
from symverify._language.tree import trees_in
from symverify._results import Outcome
from symverify._run.codec import decode, encode, fingerprint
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
_UNUSED_SECONDS = 14 * 24 * 3600  # after which the entries of another engine are deleted


class Cache:
    def __init__(self, options: Options) -> None:
        self._settings = (options.seed, float(options.timeout))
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
            return _digest(ascii(fingerprint((self._settings, _essence(claim)))))
        # A repair may bring in any defined name, and is written in the claim's own spelling.
        written = {key: value for key, value in claim.written.items() if key not in (*_REMARKS, "correction")}
        return _digest(
            ascii(fingerprint((self._settings, _essence(claim), claim.scope.definitions, written)))
        )


def cache_folder() -> Path:
    if chosen := os.environ.get("SYMVERIFY_CACHE"):
        return Path(chosen)
    base = (
        os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    )
    return Path(base, "symverify")


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _essence(claim: Claim) -> tuple[object, ...]:
    """Everything that can bear on the verdict; definitions that nothing uses are left out."""
    models = [model for model in (claim.model, claim.source) if model]
    # A claim's scope includes its model's; only a transform keeps two apart.
    scopes = [claim.scope, claim.own, *(model.scope for model in models if claim.source)]
    stated = (claim.body, claim.fixed, claim.witness, claim.iff)
    roots = [stated, [(m.field, m.domain) for m in models], [(s.symbols, s.assumptions) for s in scopes]]
    pending = [name for tree in trees_in(roots) for name in tree.free]
    used: set[str] = set()
    while pending:
        if (name := pending.pop()) not in used:
            used.add(name)
            pending += [inner for s in scopes if name in s.definitions for inner in s.definitions[name].free]

    def pruned(scope: Scope) -> Scope:
        return replace(
            scope, definitions={name: tree for name, tree in scope.definitions.items() if name in used}
        )

    def system(model: Model) -> tuple[object, ...]:
        return model.name, model.variables, model.field, model.domain

    modes = (claim.kind, claim.quantifier, claim.generic, claim.exists, claim.unconfirmed, claim.doubts)
    others = claim.other_readings and list(map(_essence, claim.other_readings))
    return modes, others, stated, [system(model) for model in models], [pruned(scope) for scope in scopes]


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
