"""Which word a slip may have meant."""

from __future__ import annotations

import difflib
import re
from collections.abc import Collection, Iterable


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """The end of a message, naming the choice nearest to `word`; empty if none is near."""
    folded = {choice.casefold(): choice for choice in choices}
    near = difflib.get_close_matches(word[:100].casefold(), folded, n=1)
    return f"; did you mean `{folded[near[0]]}`?" if near else ""


def nearest_name(name: str, names: Collection[str], calls: Collection[str], keywords: Collection[str]) -> str:
    """Or a power or product of names; empty if none is near."""
    candidates = [*sorted(names), *calls, *sorted(keywords), "pi"]
    for candidate in candidates:
        if candidate.lower().replace("_", "") == name.lower().replace("_", ""):
            return candidate
    if (power := re.fullmatch(r"(.+?)([2-9])", name)) and power[1] in names:
        return f"{power[1]}^{power[2]}"
    for ending in (*calls, "pi", "e"):
        if name.endswith(ending) and name.removesuffix(ending) in names:
            return f"{name.removesuffix(ending)}*{ending}"
    return next(iter(difflib.get_close_matches(name, candidates, 1, 0.66)), "")
