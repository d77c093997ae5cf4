"""Files as people save them, to text."""

from __future__ import annotations

import codecs
import os

from symverify._document.errors import InputError, Problem

LARGEST_FILE = 5_000_000  # bytes

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_text(path: str | os.PathLike[str]) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252."""
    file = os.fspath(path)
    try:
        with open(file, "rb") as stream:
            data = stream.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError([Problem(file, 0, 0, f"cannot be read: {error.strerror}")]) from None
    if len(data) > LARGEST_FILE:
        raise InputError([Problem(file, 1, 1, f"the file is larger than {LARGEST_FILE:,} bytes; split it")])
    encoding = _encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        lines = data[: error.start].decode(encoding, "replace").split("\n")
        message = "this is not text in UTF-8, UTF-16 or Windows-1252; save the file as UTF-8"
        raise InputError([Problem(file, len(lines), len(lines[-1]) + 1, message)]) from None


def _encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    if head[1::2].count(0) > len(head) // 4:
        return "utf-16-le"
    if head[0::2].count(0) > len(head) // 4:
        return "utf-16-be"
    readable = data.decode("utf-8", "ignore")
    # Damaged UTF-8 is refused: read as Windows-1252, its other characters would silently change.
    return "cp1252" if readable.isascii() and not data.isascii() else "utf-8"
