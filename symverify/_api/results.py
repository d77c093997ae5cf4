"""Results as callers see them. Formulas in them are text in the formula language."""

from __future__ import annotations

import html
from collections.abc import Iterator, Sequence
from typing import Any, Literal, NoReturn

from symverify._advice.spelling import did_you_mean
from symverify._language.text import to_text
from symverify._reports import render
from symverify._reports.json_report import claim_data
from symverify._reports.terminal import details, explanation, label_of, status_of, summary
from symverify._results import Verdict
from symverify._run.checked import CheckedClaim, CheckedDocument, all_claims, exit_status, tally
from symverify._text import printable

_COLOURS = {"PASS": "#1a7f37", "FAIL": "#cf222e", "OPEN": "#9a6700", "ERROR": "#8250df"}


class Result:
    """What checking one claim gave. It has no truth value: ask for `verdict` or `as_expected`."""

    def __init__(self, checked: CheckedClaim) -> None:
        self._checked = checked
        self._decision = checked.outcome.decision

    @property
    def id(self) -> str:
        return self._checked.claim.id

    @property
    def file(self) -> str:
        return self._checked.claim.file

    @property
    def verdict(self) -> Verdict:
        return self._checked.verdict

    @property
    def as_expected(self) -> bool:
        return self._checked.as_expected

    @property
    def method(self) -> str:
        return self._decision.method

    @property
    def reason(self) -> str:
        """Why the claim is undecided or ill-posed."""
        return self._decision.reason

    @property
    def error(self) -> str:
        """An internal error, such as the two engines disagreeing; empty if there was none."""
        return self._checked.error

    @property
    def counterexample(self) -> dict[str, str] | None:
        point = self._decision.naming_functions(self._decision.counterexample)
        return None if point is None else {name: to_text(value) for name, value in point.items()}

    @property
    def conditions(self) -> tuple[str, ...]:
        return tuple(map(to_text, self._decision.conditions))

    @property
    def suggestions(self) -> tuple[dict[str, Any], ...]:
        """Proved repairs, each in the shape of a `correction`."""
        return tuple(dict(suggestion.keys) for suggestion in self._checked.outcome.suggestions)

    @property
    def correction(self) -> Result | None:
        return None if self._checked.correction is None else Result(self._checked.correction)

    def to_dict(self) -> dict[str, Any]:
        """This claim's object of the JSON report, proof included."""
        return claim_data(self._checked)

    def __bool__(self) -> NoReturn:
        raise TypeError("a result has no truth value; use result.verdict == 'proved', or result.as_expected")

    def __repr__(self) -> str:
        return f"<Result {self.id!r}: {self.verdict}>"

    def __str__(self) -> str:
        return explanation(self._checked)

    def _repr_html_(self) -> str:
        return _table([self._checked])


class Report:
    """The results of a run, in the order of the files. Index it by position or by id."""

    def __init__(self, documents: Sequence[CheckedDocument]) -> None:
        self._documents = documents
        self._claims = all_claims(documents)

    @property
    def as_expected(self) -> bool:
        return self.exit_status == 0

    @property
    def exit_status(self) -> int:
        """What `symverify check` would exit with."""
        return exit_status(self._documents)

    @property
    def summary(self) -> dict[str, int]:
        """How often each verdict occurs."""
        return tally(self._claims)

    def render(self, format: Literal["text", "json", "junit", "sarif", "github"] = "text") -> str:
        return render(self._documents, format)

    def __len__(self) -> int:
        return len(self._claims)

    def __iter__(self) -> Iterator[Result]:
        return map(Result, self._claims)

    def __getitem__(self, key: int | str) -> Result:
        if isinstance(key, int):
            return Result(self._claims[key])
        found = [checked for checked in self._claims if checked.claim.id == key]
        if not found:
            raise KeyError(
                f"there is no claim `{key}`{did_you_mean(key, (c.claim.id for c in self._claims))}"
            )
        if len(found) > 1:
            raise KeyError(f"`{key}` is an id in several files: {', '.join(c.claim.file for c in found)}")
        return Result(found[0])

    def __bool__(self) -> NoReturn:
        raise TypeError("a report has no truth value; use report.as_expected")

    def __repr__(self) -> str:
        return f"<Report of {summary(self._claims)}>"

    def __str__(self) -> str:
        return self.render()

    def _repr_html_(self) -> str:
        return f"{_table(self._claims)}<p>{summary(self._claims)}</p>"


def _table(claims: Sequence[CheckedClaim]) -> str:
    rows = []
    for checked in claims:
        label = label_of(checked)
        cells = (
            f'<b style="color: {_COLOURS[label]}">{label}</b>',
            f"<code>{html.escape(printable(checked.claim.id))}</code>",
            "<br>".join(map(html.escape, [status_of(checked), *details(checked)])),
        )
        rows.append(
            "".join(f'<td style="text-align: left; vertical-align: top">{cell}</td>' for cell in cells)
        )
    # These classes keep a notebook's MathJax off the users' dollar signs.
    return (
        '<table class="tex2jax_ignore mathjax_ignore">'
        + "".join(f"<tr>{row}</tr>" for row in rows)
        + "</table>"
    )
