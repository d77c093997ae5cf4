"""The report as SARIF 2.1.0: an error for each claim not as expected, a note for each expected failure."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from symverify._files import relative_to_here
from symverify._reports.terminal import explanation, label_of
from symverify._run.checked import CheckedClaim, CheckedDocument, all_claims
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
    results = [_of_claim(c) for c in claims if not c.as_expected or label_of(c) == "FAIL"]
    return log(_RULES, results, succeeded=not any(checked.error for checked in claims))


def _of_claim(checked: CheckedClaim) -> dict[str, Any]:
    claim, rule = checked.claim, "internal-error" if checked.error else checked.verdict.value
    level = "note" if checked.as_expected else "error"
    identity = {"claim/v1": f"{_uri(relative_to_here(claim.file))}#{claim.id}"}
    found = result(_RULES, rule, level, explanation(checked), claim.file, claim.line)
    return found | {"partialFingerprints": identity}


def log(rules: Mapping[str, str], results: list[dict[str, Any]], succeeded: bool) -> str:
    described = [{"id": rule, "shortDescription": {"text": text}} for rule, text in rules.items()]
    run = {
        "tool": {"driver": {"name": "symverify", "version": __version__, "rules": described}},
        "invocations": [{"executionSuccessful": succeeded}],
        "results": results,
    }
    whole = {"version": "2.1.0", "runs": [run], "$schema": "https://json.schemastore.org/sarif-2.1.0.json"}
    return json.dumps(whole, indent=1) + "\n"


def result(
    rules: Mapping[str, str], rule: str, level: str, message: str, file: str, line: int
) -> dict[str, Any]:
    location = {
        "artifactLocation": {"uri": _uri(relative_to_here(file))},
        "region": {"startLine": max(1, line)},
    }
    # In SARIF messages, braces mark placeholders and square brackets mark links.
    text = message.translate(str.maketrans({"{": "{{", "}": "}}"})).replace("](", "] (")
    return {
        "ruleId": rule,
        "ruleIndex": list(rules).index(rule),
        "level": level,
        "message": {"text": text},
        "locations": [{"physicalLocation": location}],
    }


def _uri(path: Path) -> str:
    return path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
