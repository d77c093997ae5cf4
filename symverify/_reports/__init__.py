"""Results in each output format. Nothing here decides anything."""

from __future__ import annotations

import importlib
from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from symverify._run.checked import CheckedDocument

# The formats of `symverify check`, and the module that renders each.
FORMATS = {"text": "terminal", "json": "json_report", "junit": "junit", "sarif": "sarif", "github": "github"}


def render(documents: Sequence[CheckedDocument], format_name: str) -> str:
    if format_name not in FORMATS:
        raise ValueError(f"there is no format {format_name!r}; choose from {', '.join(FORMATS)}")
    module = importlib.import_module(f"symverify._reports.{FORMATS[format_name]}")
    return str(module.render(documents))
