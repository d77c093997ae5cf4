"""A claims file as a pytest collector, and a claim as a test."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from symverify._document.claims import Claim
from symverify._document.loader import load_file
from symverify._files import relative_to_here
from symverify._reports.terminal import explanation
from symverify._run.checked import CheckedClaim
from symverify._run.options import Options
from symverify._run.pool import Pool
from symverify._text import printable


class ClaimsFile(pytest.File):
    claims: tuple[Claim, ...]
    options: Options
    pool: Pool

    def collect(self) -> Iterator[ClaimTest]:
        option = self.config.getoption
        timeout = option("symverify_timeout")
        try:
            self.options = Options(
                jobs=1,
                timeout=Options.timeout if timeout is None else timeout,
                strict=option("symverify_strict"),
                cache=not option("symverify_no_cache"),
            )
            self.claims = load_file(relative_to_here(str(self.path))).claims
        except ValueError as error:
            raise self.CollectError(str(error)) from None
        for index, claim in enumerate(self.claims):
            yield ClaimTest.from_parent(self, name=printable(claim.id), claims_file=self, index=index)

    def setup(self) -> None:
        self.pool = Pool(self.claims, self.options)

    def teardown(self) -> None:
        self.pool.close()


class ClaimTest(pytest.Item):
    def __init__(self, *, claims_file: ClaimsFile, index: int, **keywords: Any) -> None:
        super().__init__(**keywords)
        self.claims_file, self.index = claims_file, index
        self.claim = claims_file.claims[index]

    def runtest(self) -> None:
        (outcome,) = self.claims_file.pool.check([self.index])
        checked = CheckedClaim(self.claim, outcome, self.claims_file.options.strict)
        if not checked.as_expected:
            place = printable(f"{self.claim.file}:{self.claim.line}")
            pytest.fail(f"{place}: {explanation(checked)}", pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self.claim.line - 1, f"claim {self.name}"
