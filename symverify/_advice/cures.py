"""What to write in place of something that cannot be read."""

from __future__ import annotations

import re
from typing import Any

BACKSLASH_IN_QUOTES = "between double quotes YAML reads a backslash as an escape; use single quotes, or none"
QUOTE_IT = "put the whole value in quotes"
FOR_SYMBOLS = {
    "±": "write the two cases as two claims, or join them with `or`",
    "∓": "write the two cases as two claims, or join them with `or`",
    "≈": "a claim of `kind: value` checks printed digits",
    "∈": "write inequalities, as in `0 < x < 1`",
    "&": "write `and`",
    "!": "there is no factorial, and negation is `not`",
    "\\": "LaTeX goes between `$` signs",
    "$": "the whole formula goes between one pair of `$` signs",
    "=>": "write `>=` or `implies`",
    "=<": "write `<=`",
    "<=>": "write `iff`",
    "->": "write `implies`, or `limit(f, x, a)`",
    "<>": "write `!=`",
    "||": "write `or`, or `abs(x)`",
    "%": "write a fraction of 100",
}


def yaml_cure(error: Any, text: str, too_deep: str) -> tuple[int, str]:
    """Where the YAML parser's error most likely has its cause, and what to do about it."""
    index = error.problem_mark.index if error.problem_mark else 0
    said = f"{error.problem or ''} {error.context or ''}".strip()
    if "expected ':'" in said and error.context_mark:
        index = error.context_mark.index
    *earlier, head = text[: min(index, len(text.rstrip("\n")))].split("\n")
    line, character = text.split("\n")[len(earlier)], text[index : index + 1]
    if character == "\t" or "tab character" in said or re.match(r" *\t", line):
        index += line.find("\t") - len(head) if "\t" in line else 0
        cure = "YAML does not allow a tab here; indent with spaces"
    elif line.lstrip().startswith("```"):
        cure = "this is a Markdown fence; delete it, and the one at the end"
    elif comment := re.search(r"^ *(//|/\*)", text[: index + 2], re.MULTILINE):
        index, cure = comment.start(1), "comments start with `#`"
    elif "nesting depth" in said:
        cure = too_deep
    elif "mapping values" in said:
        cure = f"a colon cannot stand here; check the indentation, or if it is part of the text, {QUOTE_IT}"
    elif "escape" in said or "hexdecimal" in said or "hexadecimal" in said:
        cure = BACKSLASH_IN_QUOTES
    elif "expected ':'" in said:
        cure = "expected `key: value`, with a space after the colon"
    elif "quoted scalar" in said and error.context_mark:
        index, cure = error.context_mark.index, "this quote is never closed"
    elif "flow" in said and error.context_mark and error.context_mark.line < len(earlier):
        index, cure = error.context_mark.index, "this bracket is not closed, or a comma is missing inside it"
    elif "flow" in said and character in "{}[]" and head.count("$") % 2:
        cure = "here YAML takes LaTeX's brackets for its own; put the formula in single quotes"
    elif head.strip():
        cure = f"not valid YAML ({said}); if this is a formula or text, {QUOTE_IT}"
    else:
        cure = f"not valid YAML ({said}); check the indentation"
    return index, cure
