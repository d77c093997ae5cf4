"""Mutates proved claims, and holds the engine's verdict on each mutant against mpmath's opinion.

usage: python benchmarks/mutants.py [--count N] [--seed N] [FILE...]
Exits with 1 if a verdict is contradicted.
"""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from symverify._crosscheck import crosscheck
from symverify._document.claims import Claim
from symverify._document.loader import load_file
from symverify._language.tree import TRUE, Node, num
from symverify._results import Decision, Verdict
from symverify._run.options import Options
from symverify._run.pool import check_all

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


def edits(node: Node) -> Iterator[tuple[str, Node]]:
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
        for slip, changed in (*flipped, *edits(arg)):
            yield slip, Node(node.op, (*node.args[:place], changed, *node.args[place + 1 :]), node.name)


def _edits_within(value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, Node):
        yield from edits(value)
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
    claims = [replace(claim, correction=None) for claim in claims]
    pools = [list(mutants_of(c)) for c in claims if c.expect == "proved" and (not kinds or c.kind in kinds)]
    for pool in (pools, *pools):
        rng.shuffle(pool)
    rounds = range(max(map(len, pools)))
    return [pool[i] for i in rounds for pool in pools if i < len(pool)][:count]


def judged(mutants: list[Claim], jobs: int | None, timeout: float) -> Iterator[tuple[str, bool, str]]:
    """For each: the verdict, whether mpmath alone shows it false, and what contradicts the verdict."""
    outcomes = check_all(mutants, Options(jobs=jobs, timeout=timeout, cache=False))
    for mutant, outcome in zip(mutants, outcomes, strict=True):
        # "True wherever it is defined" is contradicted only by a point where it surely fails.
        opinion = crosscheck(mutant, Decision(Verdict.CONDITIONAL), seed=1)
        false = mutant.quantifier == "all" and opinion.agrees is False
        proved = outcome.decision.verdict in ("proved", "conditional")
        yield (
            str(outcome.decision.verdict),
            false,
            outcome.error or (opinion.note if false and proved else ""),
        )


def main() -> int:
    parser = argparse.ArgumentParser(description="Mutation test of the engine's soundness.")
    parser.add_argument("files", nargs="*", type=Path, default=PAPERS)
    parser.add_argument("--count", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--kinds", type=lambda text: tuple(text.split(",")), default=())
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--timeout", type=float, default=20)
    args = parser.parse_args()
    mutants = drawn(args.files, args.count, args.seed, args.kinds)
    verdicts: Counter[str] = Counter()
    of_false: Counter[str] = Counter()
    wrong = 0
    results = judged([mutant for _, mutant in mutants], args.jobs, args.timeout)
    for index, ((slip, mutant), (verdict, false, contradiction)) in enumerate(
        zip(mutants, results, strict=True)
    ):
        verdicts[verdict] += 1
        of_false[verdict] += false
        wrong += bool(contradiction)
        if contradiction or (false and verdict != "refuted"):
            print("WRONG" if contradiction else "missed", index, mutant.id, slip, verdict, contradiction)
    share = 100 * of_false["refuted"] / max(1, of_false.total())
    print(f"{len(mutants)} mutants: {dict(verdicts)}")
    print(f"{of_false.total()} shown false by mpmath, {share:.1f}% of them refuted; {wrong} contradicted")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
