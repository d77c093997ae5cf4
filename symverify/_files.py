"""Writing files without ever leaving half of one."""

from __future__ import annotations

import contextlib
import errno
import os
import re
import shutil
from pathlib import Path

_REPORT_START = re.compile(
    rb"symverify \d\S* (?:checked|reviewed) "  # text and github
    rb"|<!DOCTYPE html>\s*<!-- Written by symverify review"
    rb'|\{\s*"format": ?1,\s*"generator": ?"symverify '
    rb'|<\?xml[^>]*>\s*<testsuites name="symverify"'
    rb'|\{\s*"version": "2.1.0",\s*"runs": \[\s*\{\s*"tool": \{\s*"driver": \{\s*"name": "symverify"'
)


def write_atomically(path: str | os.PathLike[str], content: str | bytes, *, overwrite: bool = True) -> None:
    """Write all of `content` (text as UTF-8) or, raising OSError, nothing. Missing folders are made.

    Without `overwrite`, a file that exists raises FileExistsError.
    """
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    target = Path(path)
    if target.exists() and not target.is_file():
        # A device or a pipe cannot be replaced.
        target.write_bytes(data)
        return
    if not overwrite and os.path.lexists(target):
        raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST), os.fspath(path))
    target = Path(os.path.realpath(target))
    target.parent.mkdir(parents=True, exist_ok=True)
    temporary = target.with_name(f".symverify-{os.urandom(8).hex()}.tmp")
    try:
        temporary.write_bytes(data)
        if target.exists():
            shutil.copymode(target, temporary)
        os.replace(temporary, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def is_our_report(path: str | os.PathLike[str]) -> bool:
    """Whether `symverify check` or `review` wrote this file, in any of its formats."""
    with open(path, "rb") as stream:
        return _REPORT_START.match(stream.read(400)) is not None


def relative_to_here(path: str) -> Path:
    """`path` from the working folder if it lies below it, as CI systems want it; otherwise absolute."""
    absolute = Path(os.path.abspath(path))
    return absolute.relative_to(Path.cwd()) if absolute.is_relative_to(Path.cwd()) else absolute
