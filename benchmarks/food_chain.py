"""The Jacobian and local stability of Lotka-Volterra food chains with symbolic rates, by length.

usage: python benchmarks/food_chain.py
"""

import json
from typing import Any

import symverify


def chain(size: int) -> dict[str, Any]:
    def rate(i: int) -> str:
        gain = "r - c*x1" if i == 1 else f"b{i}*x{i - 1} - d{i}"
        return gain + (f" - a{i}*x{i + 1}" if i < size else "")

    def entry(i: int, j: int) -> str:
        own = f"{rate(i)} - c*x1" if i == 1 else rate(i)
        return {0: own, 1: f"-a{i}*x{i}", -1: f"b{i}*x{i}"}.get(j - i, "0")

    levels = range(1, size + 1)
    names = ["r", "c", *(f"{p}{i + (p != 'a')}" for i in levels[:-1] for p in "abd")]
    inside = " and ".join(f"x{i} > 0" for i in levels)
    return {
        "symbols": dict.fromkeys(names, "positive"),
        "models": {"chain": {"equations": {f"x{i}'": f"x{i}*({rate(i)})" for i in levels}}},
        "claims": [
            {
                "id": "jacobian",
                "kind": "jacobian",
                "model": "chain",
                "matrix": [[entry(i, j) for j in levels] for i in levels],
            },
            {"id": "stable", "kind": "stability", "model": "chain", "at": inside, "type": "stable"},
            # The signs of the entries settle `stable`; this one needs the Hurwitz determinants.
            {"id": "hyperbolic", "kind": "stability", "model": "chain", "at": inside, "type": "hyperbolic"},
        ],
    }


def main() -> None:
    """Each claim is dropped after the first size at which it is not proved."""
    going = {claim["id"] for claim in chain(3)["claims"]}
    for size in (*range(3, 11), 20, 40, 80, 160):
        document = chain(size)
        document["claims"] = [claim for claim in document["claims"] if claim["id"] in going]
        if not going:
            break
        report = symverify.check(symverify.loads(json.dumps(document)), jobs=2, cache=False)
        lines = (f"{result.id}: {result.verdict} in {result.to_dict()['seconds']:.2f} s" for result in report)
        print(size, *lines, sep="   ", flush=True)
        going = {result.id for result in report if result.verdict == "proved"}


if __name__ == "__main__":
    main()
