"""How a run is made."""

from __future__ import annotations

import math
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Options:
    jobs: int | None = None  # by default, one for each core
    timeout: float = 20.0  # seconds for a claim, again for its correction, and five times for its repairs
    memory: int = 1000  # megabytes that a worker may take
    seed: int = 0
    strict: bool = False
    suggest: bool = False
    accounts: bool = False  # outcomes bring their proofs as a paper would tell them
    recheck: bool = True
    certificates: bool = False  # outcomes bring theirs as text
    cache: bool = True
    caches_timeouts: bool = False  # so that a second run does not wait for them again

    def __post_init__(self) -> None:
        for name in ("jobs", "timeout", "memory"):
            value = getattr(self, name)
            if value is not None and not 0 < value < math.inf:
                raise ValueError(f"{name} has to be a positive number, not {value!r}")
