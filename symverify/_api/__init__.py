"""The Python interface: load, check, and get results."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from symverify._api.conversion import Converter
from symverify._api.results import Report, Result
from symverify._api.reviews import Review, review
from symverify._document.claims import Document
from symverify._document.errors import InputError, Problem
from symverify._document.loader import load_data, load_file, load_text
from symverify._results import Verdict
from symverify._run.discovery import load_paths
from symverify._run.options import Options
from symverify._run.pool import check_documents

__all__ = [
    "Document",
    "InputError",
    "Problem",
    "Report",
    "Result",
    "Review",
    "Verdict",
    "check",
    "load",
    "loads",
    "prove",
    "review",
]


def load(source: str | os.PathLike[str] | Mapping[str, Any]) -> Document:
    """Read a claims file, or a mapping laid out like one, whose formulas may be sympy expressions.

    Raises InputError, which lists every problem.
    """
    if isinstance(source, Mapping):
        return load_data(Converter().document(source))
    return load_file(_path(source))


def loads(text: str, *, file: str = "<text>") -> Document:
    """Read the text of a claims file. `file` names it in errors and reports."""
    return load_text(text, file)


def check(
    *sources: str | os.PathLike[str] | Mapping[str, Any] | Document,
    keyword: str = "",
    jobs: int | None = None,
    timeout: float = Options.timeout,
    memory: int = Options.memory,
    seed: int = Options.seed,
    strict: bool = False,
    suggest: bool = False,
    cache: bool = True,
    recheck: bool = True,
) -> Report:
    """Check files, folders, mappings or loaded documents. The options are those of `symverify check`.

    Raises InputError if the input is bad or holds no claim, so that an empty run never passes.
    """
    options = Options(
        jobs=jobs,
        timeout=timeout,
        memory=memory,
        seed=seed,
        strict=strict,
        suggest=suggest,
        cache=cache,
        recheck=recheck,
    )
    if not sources:
        raise TypeError("check() needs a file, a folder, a mapping or a document")
    documents: list[Document] = []
    for source in sources:
        if isinstance(source, Document):
            documents.append(source)
        else:
            documents += [load(source)] if isinstance(source, Mapping) else load_paths([_path(source)])
    if not (checked := check_documents(documents, options, keyword=keyword)):
        name = documents[0].file if documents else str(sources[0])
        raise InputError(
            [Problem(name, 0, 0, "no claims found" + f" whose id contains `{keyword}`" * bool(keyword))]
        )
    return Report(checked)


def prove(
    formula: object,
    *,
    symbols: Mapping[Any, object] | None = None,
    assume: object = (),
    timeout: float = Options.timeout,
    seed: int = Options.seed,
) -> Result:
    """Decide one formula, given as text or in sympy, for all admitted values of its symbols.

    A sympy symbol that `symbols` does not declare is real, with the sign that it was created with.
    """
    claim = {"id": "formula", "holds": formula, "assume": assume}
    return check({"symbols": symbols or {}, "claims": [claim]}, timeout=timeout, seed=seed)[0]


def _path(source: str | os.PathLike[str]) -> str:
    if "\n" in (path := os.fspath(source)):
        raise ValueError("expected a path; for the text of a claims file, use symverify.loads(text)")
    return path
