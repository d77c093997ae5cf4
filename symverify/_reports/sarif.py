"""The report as SARIF 2.1.0: an error for each claim not as expected, a note for each expected failure."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from symverify._document.checked import CheckedClaim, CheckedDocument, all_claims
from symverify._files import relative_to_here
from symverify._reports.terminal import explanation, label_of
from symverify._version import __version__

_RULES = {
    "proved": "The claim is true, but it or its correction was expected to get another verdict.",
    "refuted": "The claim is false.",
    "ill-posed": "The claim admits no values, or is defined at none.",
    "conditional": "The claim is true where it is defined, but is not defined at some admitted point.",
    "supported": "Numerical evidence agrees with the claim, but there is no proof.",
    "undecided": "The claim was neither proved nor refuted.",
    "internal-error": "Checking the claim failed inside symverify.",
}


def render(documents: Sequence[CheckedDocument]) -> str:
    claims = all_claims(documents)
    rules = [{"id": rule, "shortDescription": {"text": text}} for rule, text in _RULES.items()]
    run = {
        "tool": {"driver": {"name": "symverify", "version": __version__, "rules": rules}},
        "invocations": [{"executionSuccessful": not any(checked.error for checked in claims)}],
        "results": [_result(c) for c in claims if not c.as_expected or label_of(c) == "FAIL"],
    }
    log = {"version": "2.1.0", "runs": [run], "$schema": "https://json.schemastore.org/sarif-2.1.0.json"}
    return json.dumps(log, indent=1) + "\n"


def _result(checked: CheckedClaim) -> dict[str, Any]:
    rule = "internal-error" if checked.error else checked.verdict.value
    uri = _uri(relative_to_here(checked.claim.file))
    location = {"artifactLocation": {"uri": uri}, "region": {"startLine": max(1, checked.claim.line)}}
    # In SARIF messages, braces mark placeholders and square brackets mark links.
    text = explanation(checked).translate(str.maketrans({"{": "{{", "}": "}}"})).replace("](", "] (")
    return {
        "ruleId": rule,
        "ruleIndex": list(_RULES).index(rule),
        "level": "note" if checked.as_expected else "error",
        "message": {"text": text},
        "locations": [{"physicalLocation": location}],
        "partialFingerprints": {"claim/v1": f"{uri}#{checked.claim.id}"},
    }


def _uri(path: Path) -> str:
    return path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
