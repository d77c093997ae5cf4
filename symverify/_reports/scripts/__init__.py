"""Standalone programs that reproduce a refutation with sympy and mpmath alone."""

from __future__ import annotations

import subprocess
import sys

from symverify._document.checked import CheckedClaim
from symverify._reports.scripts.program import script
from symverify._reports.scripts.source import Irreproducible
from symverify._results import Verdict

__all__ = ["Contradicted", "Irreproducible", "tested_script"]
_SECONDS = 60
_CLAIM_HOLDS = 3  # the exit status that `toolkit.conclude` gives then


class Contradicted(Exception):
    """The program finds the claim true where the engine found it false."""


def tested_script(checked: CheckedClaim) -> str:
    """The program, which has just run in a process of its own and confirmed the refutation."""
    if checked.verdict is not Verdict.REFUTED:
        raise Irreproducible(f"it is {checked.verdict}, and a script reproduces only a refutation")
    text = script(checked.claim, checked.outcome.decision)
    try:
        run = subprocess.run(
            [sys.executable, "-P", "-"], input=text, capture_output=True, text=True, timeout=_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise Irreproducible(f"sympy did not finish within {_SECONDS} s") from None
    if run.returncode == _CLAIM_HOLDS:
        raise Contradicted(run.stdout.strip().rpartition("\n")[2])
    if run.returncode:
        raise Irreproducible(
            "a short calculation does not settle it; `explain` without --script gives the proof"
        )
    return text
