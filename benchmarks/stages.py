"""Time against size, for an epidemic whose every infectious stage has its own two parameters.

usage: python benchmarks/stages.py [NUMBER OF VARIABLES ...]

Each entry is the processor time, in seconds, of one claim with its cross-check and its certificate.
"""

import json
import resource
import sys
import time
from typing import Any

from symverify._document.loader import load_text
from symverify._run.check import check

SIZES = (3, 5, 7, 10, 13, 20, 30)


def epidemic(size: int) -> dict[str, Any]:
    stages = range(1, size)
    force = f"S*({' + '.join(f'b{i}*I{i}' for i in stages)})"
    equations = {"S'": f"L - {force} - m*S", "I1'": f"{force} - (m + g1)*I1"}
    equations |= {f"I{i}'": f"g{i - 1}*I{i - 1} - (m + g{i})*I{i}" for i in stages[1:]}
    terms = (
        f"b{k}{''.join(f'*g{i}' for i in range(1, k))}/({'*'.join(f'(m + g{i})' for i in stages[:k])})"
        for k in stages
    )
    free = {"at": f"(L/m{', 0' * len(stages)})"}
    endemic = {"kind": "stability", "at": "I1 > 0", "assume": "R0 > 1"}
    generations = {"infected": [f"I{i}" for i in stages], "new_infections": [force, *["0"] * (size - 2)]}
    claims = {
        "R0": {"kind": "reproduction", **free, **generations, "is": "R0"},
        "free, local": {"kind": "stability", "type": "stable", **free, "assume": "R0 < 1"},
        "free, global": {"kind": "stability", "type": "globally stable", **free, "iff": "R0 <= 1"},
        "unique": {"kind": "equilibria", "count": "1", "in": "I1 > 0", "assume": "R0 > 1"},
        "endemic, local": {**endemic, "type": "stable"},
        "endemic, global": {**endemic, "type": "globally stable", "in": "I1 > 0"},
        "bounded": {"kind": "bounded"},
        "false": {
            "kind": "stability",
            "type": "stable",
            **free,
            "assume": "L*b1 < m*(m + g1)",
            "expect": "refuted",
        },
    }
    domain = " and ".join(f"{name[:-1]} >= 0" for name in equations)
    return {
        "symbols": dict.fromkeys(["L", "m", *(f"{stem}{i}" for stem in "bg" for i in stages)], "positive"),
        "define": {"R0": f"L/m*({' + '.join(terms)})"},
        "models": {"stages": {"equations": equations, "domain": domain}},
        "claims": [{"id": name, "model": "stages", **claim} for name, claim in claims.items()],
    }


def main() -> None:
    print("| variables", *(claim["id"] for claim in epidemic(3)["claims"]), "peak MB |", sep=" | ")
    print("|---" * (len(epidemic(3)["claims"]) + 2) + "|")
    for size in map(int, sys.argv[1:] or SIZES):
        cells = []
        for claim in load_text(json.dumps(epidemic(size))).claims:
            started = time.process_time()
            outcome = check(claim, timeout=120)
            remark = "" if outcome.decision.verdict is claim.expect else f" ({outcome.decision.verdict})"
            cells.append(f"{time.process_time() - started:.1f}{remark}")
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
        print(f"| {size}", *cells, f"{peak} |", sep=" | ", flush=True)


if __name__ == "__main__":
    main()
