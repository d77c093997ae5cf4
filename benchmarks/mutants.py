"""Mutates proved claims, and holds the engine's verdict on each mutant against mpmath's opinion.

usage: python benchmarks/mutants.py [--count N] [--seed N] [FILE...]
Exits with 1 if a verdict is contradicted.
"""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

from symverify._crosscheck import crosscheck
from symverify._document.claims import Claim
from symverify._document.loader import load_file
from symverify._language.tree import TRUE, Node, num
from symverify._results import Decision, Verdict
from symverify._run.decide import decide

PAPERS = sorted((Path(__file__).parent.parent / "claims").glob("*.yaml"))
_SWAPS = {">": (">=", "<"), ">=": (">", "<="), "<": ("<=", ">"), "<=": ("<", ">=")}
_STRUCTURAL = {
    "diff": 1,
    "coeff": 1,
    "entry": 0,
    "charcoeff": 0,
    "prime": 0,
    "subs": 1,
    "limit": 1,
    "root": 1,
}
_MUTATED_KEYS = (
    *("holds", "matrix", "of", "points", "change", "parameters", "time"),
    *("region", "function", "critical", "at", "in"),
)


def _edits(node: Node) -> Iterator[tuple[str, Node]]:
    """Each tree that differs from this one by one slip."""
    for relation in _SWAPS.get(node.op, ()):
        yield "relation", Node(relation, node.args)
    if node.op == "num":
        yield "coefficient", num(node.value + 1)
    elif node.op == "sym":
        yield "coefficient", Node("mul", (num(2), node))
        yield "exponent", Node("pow", (node, num(2)))
    elif node.op == "pow":
        yield "exponent", Node("pow", (node.args[0], node.args[1] + 1))
    for place, arg in enumerate(node.args[: _STRUCTURAL.get(node.op, 1 if node.bound else len(node.args))]):
        flipped = [("sign", -arg)] if node.op == "add" else []
        for slip, changed in (*flipped, *_edits(arg)):
            yield slip, Node(node.op, (*node.args[:place], changed, *node.args[place + 1 :]))


def _edits_within(value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, Node):
        yield from _edits(value)
    elif isinstance(value, tuple):
        for place, part in enumerate(value):
            yield from (
                (slip, (*value[:place], new, *value[place + 1 :])) for slip, new in _edits_within(part)
            )
    elif isinstance(value, dict):
        for key, part in value.items():
            yield from ((slip, {**value, key: new}) for slip, new in _edits_within(part))


def mutants_of(claim: Claim) -> Iterator[tuple[str, Claim]]:
    for key in (key for key in _MUTATED_KEYS if key in claim.body and claim.kind != "units"):
        for slip, changed in _edits_within(claim.body[key]):
            yield slip, replace(claim, body={**claim.body, key: changed})
    for dropped in claim.own.assumptions:
        scope, own = (
            replace(s, assumptions=tuple(TRUE if a is dropped else a for a in s.assumptions))
            for s in (claim.scope, claim.own)
        )
        yield "assumption", replace(claim, scope=scope, own=own)


def drawn(files: list[Path], count: int, seed: int, kinds: tuple[str, ...] = ()) -> list[tuple[str, Claim]]:
    """One mutant of every proved claim, then a second of each, and so on."""
    rng = random.Random(seed)
    claims = [
        c for file in files for written in load_file(file).claims for c in (written, written.correction) if c
    ]
    pools = [list(mutants_of(c)) for c in claims if c.expect == "proved" and (not kinds or c.kind in kinds)]
    for pool in (pools, *pools):
        rng.shuffle(pool)
    rounds = range(max(map(len, pools)))
    return [pool[i] for i in rounds for pool in pools if i < len(pool)][:count]


def judged(mutant: Claim, timeout: float = 5) -> tuple[str, bool, bool]:
    """The verdict, whether mpmath alone shows the mutant false, and whether it contradicts the verdict."""
    decision = decide(mutant, timeout=timeout)
    false = crosscheck(mutant, Decision(Verdict.UNDECIDED, example=decision.example)).agrees is False
    contradicted = decision.verdict.decided and crosscheck(mutant, decision).agrees is False
    return str(decision.verdict), false, contradicted or (false and decision.verdict == "proved")


def main() -> int:
    parser = argparse.ArgumentParser(description="Mutation test of the engine's soundness.")
    parser.add_argument("files", nargs="*", type=Path, default=PAPERS)
    parser.add_argument("--count", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--kinds", type=lambda text: tuple(text.split(",")), default=())
    parser.add_argument("--jobs", type=int)
    args = parser.parse_args()
    mutants = drawn(args.files, args.count, args.seed, args.kinds)
    verdicts: Counter[str] = Counter()
    of_false: Counter[str] = Counter()
    wrong = 0
    with ProcessPoolExecutor(args.jobs, initializer=sys.setrecursionlimit, initargs=(10_000,)) as pool:
        results = pool.map(judged, [mutant for _, mutant in mutants], chunksize=4)
        for index, ((slip, mutant), (verdict, false, contradicted)) in enumerate(
            zip(mutants, results, strict=True)
        ):
            verdicts[verdict] += 1
            of_false[verdict] += false
            wrong += contradicted
            if contradicted or (false and verdict != "refuted"):
                print("WRONG" if contradicted else "missed", index, mutant.id, slip, verdict, flush=True)
    share = 100 * of_false["refuted"] / max(1, of_false.total())
    print(f"{len(mutants)} mutants: {dict(verdicts)}")
    print(f"{of_false.total()} shown false by mpmath, {share:.1f}% of them refuted; {wrong} contradicted")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
