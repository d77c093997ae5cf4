"""Certificate files: what they hold, and how one is checked. Neither FLINT nor z3 is needed here."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from symverify._document.claims import Claim
from symverify._recheck.certificate import Argued, Reduced
from symverify._recheck.files import MOST_BYTES, Malformed, table_of, value_of
from symverify._recheck.polynomials import Invalid
from symverify._recheck.replay import Ledger, replay
from symverify._results import Verdict
from symverify._run.cache import claim_digest

_FIELDS = {"claim": str, "verdict": str, "trusted": list, "smtlib": list, "values": list}


def written(claim: Claim, verdict: Verdict, readings: Sequence[Argued | Reduced]) -> str:
    """As JSON. Raises Invalid or Malformed unless it is accepted when it is read back."""
    values = table_of(tuple(readings))
    ledger = replay(claim, verdict, value_of(values))
    header = {"claim": claim_digest(claim), "verdict": verdict.value, "trusted": sorted(ledger.trusted)}
    return json.dumps(header | {"smtlib": ledger.scripts, "values": values}, separators=(",", ":"))


def read(path: Path) -> dict[str, Any]:
    """Raises Malformed."""
    if not path.is_file() or path.stat().st_size > MOST_BYTES:
        raise Malformed(f"it has to be a file of at most {MOST_BYTES // 10**6} MB")
    try:
        data = json.loads(path.read_bytes(), parse_int=_short_integer)
    except (OSError, RecursionError, ValueError) as error:
        raise Malformed(f"it cannot be read as JSON: {str(error)[:200]}") from None
    if not isinstance(data, dict) or not all(isinstance(data.get(key), str) for key in ("file", "id")):
        raise Malformed("it has to be an object that names a `file` and an `id`")
    if data.get("format") != 1:
        raise Malformed("its `format` has to be 1")
    return data


def _short_integer(digits: str) -> int:
    if len(digits) > 30:
        raise ValueError("a number is too long")
    return int(digits)


def accepted(claim: Claim, data: Any) -> Ledger:
    """Raises Malformed or Invalid."""
    for name, kind in _FIELDS.items():
        if not isinstance(data, dict) or not isinstance(data.get(name), kind):
            raise Malformed(f"`{name}` has to be {'text' if kind is str else 'a list'}")
    if data["verdict"] not in [verdict.value for verdict in Verdict if verdict.decided]:
        raise Malformed("`verdict` has to be a decided one")
    if data["claim"] != claim_digest(claim):
        raise Invalid("the claim has changed")
    try:
        ledger = replay(claim, Verdict(data["verdict"]), value_of(data["values"]))
    except (Invalid, Malformed, MemoryError):
        raise
    except Exception as error:  # sympy and the statements have their own, for data that no search writes
        raise Invalid(f"the evidence does not fit ({type(error).__name__})") from error
    if data["trusted"] != sorted(ledger.trusted) or data["smtlib"] != ledger.scripts:
        raise Invalid("it takes something on trust that it does not say")
    return ledger
