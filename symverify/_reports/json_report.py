"""The report as one JSON object. Every formula in it is text in the formula language."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from symverify._language.text import to_text
from symverify._language.tree import Node
from symverify._results import Mismatch, Recheck, Step
from symverify._run.checked import CheckedClaim, CheckedDocument, all_claims, tally
from symverify._version import __version__


def render(documents: Sequence[CheckedDocument]) -> str:
    return json.dumps(report_data(documents), indent=1) + "\n"


def report_data(documents: Sequence[CheckedDocument]) -> dict[str, Any]:
    claims = all_claims(documents)
    return {
        "format": 1,
        "generator": f"symverify {__version__}",
        "claims": [claim_data(checked) for checked in claims],
        "files": [
            {
                "file": checked.document.file,
                "title": checked.document.title,
                "source": checked.document.source,
                "transcribed": checked.document.transcribed,
                "summary": tally(checked.claims),
            }
            for checked in documents
        ],
        "summary": tally(claims),
        "as_expected": all(checked.as_expected for checked in claims),
    }


def claim_data(checked: CheckedClaim) -> dict[str, Any]:
    claim = checked.claim
    remarks = {
        "where": claim.where,
        "says": claim.says,
        "reading": claim.reading,
        "follows_from": list(claim.follows_from),
    }
    place = {"file": claim.file, "line": claim.line, "id": claim.id, "kind": claim.kind}
    return place | {name: remark for name, remark in remarks.items() if remark} | _outcome_data(checked)


def _outcome_data(checked: CheckedClaim) -> dict[str, Any]:
    outcome, decision = checked.outcome, checked.outcome.decision
    data = {
        "verdict": checked.verdict.value,
        "expect": checked.expected.value,
        "as_expected": checked.as_expected,
        "method": decision.method,
        "reason": decision.reason or None,
        "counterexample": _point(decision.naming_functions(decision.counterexample)),
        "mismatch": decision.mismatch and _mismatch(decision.mismatch),
        "example": _point(decision.naming_functions(decision.example)),
        "undefined_at": _point(decision.naming_functions(decision.undefined_at)),
        "conditions": [to_text(condition) for condition in decision.conditions],
        "notes": list(decision.notes),
        "numeric": outcome.numeric and asdict(outcome.numeric),
        "recheck": recheck_data(outcome.recheck),
        "proof": [_step(step) for step in decision.proof],
        "suggestions": [dict(suggestion.keys) for suggestion in outcome.suggestions],
        "extent": outcome.extent or None,
        "correction": checked.correction and _outcome_data(checked.correction),
        "error": outcome.error or None,
        "seconds": round(outcome.seconds, 3),
    }
    return {name: value for name, value in data.items() if value is not None}


def recheck_data(second: Recheck | None) -> dict[str, Any]:
    second = second or Recheck(None)
    data = {"by": "sympy", "agrees": second.agrees, "trusted": list(second.trusted)}
    return data | ({"note": second.note} if second.note else {})


def _point(values: Mapping[str, Node] | None) -> dict[str, str] | None:
    return None if values is None else {name: to_text(value) for name, value in values.items()}


def _mismatch(mismatch: Mismatch) -> dict[str, Any]:
    return {
        "entry": mismatch.entry,
        "relation": to_text(mismatch.relation),
        "left": to_text(mismatch.left),
        "right": to_text(mismatch.right),
        "decimals": list(mismatch.decimals),
    }


def _step(step: Step) -> dict[str, Any]:
    data = {
        "by": step.by,
        "says": step.says,
        "formula": step.formula and to_text(step.formula),
        "trusted": step.trusted,
        "steps": [_step(inner) for inner in step.steps],
    }
    return {name: value for name, value in data.items() if value}
