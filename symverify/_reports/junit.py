"""The report as JUnit XML: a test suite for each file and a test case for each claim."""

from __future__ import annotations

from collections.abc import Sequence
from xml.etree import ElementTree

from symverify._reports.terminal import explanation, status_of
from symverify._run.checked import CheckedClaim, CheckedDocument, all_claims
from symverify._text import printable


def render(documents: Sequence[CheckedDocument]) -> str:
    root = ElementTree.Element("testsuites", {"name": "symverify"} | _totals(all_claims(documents)))
    for document in documents:
        attributes = {"name": printable(document.document.file)} | _totals(document.claims)
        ElementTree.SubElement(root, "testsuite", attributes).extend(map(_case, document.claims))
    ElementTree.indent(root)
    # Character references keep the report right whatever the encoding of the stream it goes to.
    body = ElementTree.tostring(root, encoding="us-ascii").decode("ascii")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'


def _totals(claims: Sequence[CheckedClaim]) -> dict[str, str]:
    errors = sum(bool(checked.error) for checked in claims)
    return {
        "tests": str(len(claims)),
        "failures": str(sum(not checked.as_expected for checked in claims) - errors),
        "errors": str(errors),
        "time": f"{sum(checked.outcome.seconds for checked in claims):.3f}",
    }


def _case(checked: CheckedClaim) -> ElementTree.Element:
    claim = checked.claim
    case = ElementTree.Element(
        "testcase",
        name=printable(claim.id),
        classname=printable(claim.file),
        file=printable(claim.file),
        line=str(claim.line),
        time=f"{checked.outcome.seconds:.3f}",
    )
    if checked.as_expected:
        body = ElementTree.SubElement(case, "system-out")
    else:
        tag = "error" if checked.error else "failure"
        body = ElementTree.SubElement(case, tag, message=status_of(checked), type=checked.verdict.value)
    body.text = explanation(checked)
    return case
