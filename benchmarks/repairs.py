"""How many corrected claims get a proved suggestion, and how often the first is the file's own correction.

usage: python benchmarks/repairs.py [-k TEXT] [--timeout SECONDS] [--verbose] [FILE...]
"""

from __future__ import annotations

import argparse
import time
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from symverify._derive.algebra import normal
from symverify._derive.notation import MIRRORED
from symverify._document.claims import Claim
from symverify._document.loader import load_file, revise
from symverify._language.tree import RELATIONS, Node, conj, conjuncts
from symverify._provers.prover import Prover
from symverify._repair.case import RefutedClaim
from symverify._repair.slips import shape, slips
from symverify._reports.terminal import keys_text
from symverify._results import Decision, Verdict
from symverify._run.decide import decide
from symverify._run.suggest import suggest


def leaves(value: Any, path: tuple[Any, ...] = ()) -> dict[tuple[Any, ...], Any]:
    if not isinstance(value, Mapping | tuple):
        return {path: value}
    parts = value.items() if isinstance(value, Mapping) else enumerate(value)
    return {place: leaf for key, part in parts for place, leaf in leaves(part, (*path, key)).items()}


def content(claim: Claim) -> dict[tuple[Any, ...], Any]:
    conditions = {"assume": conj(*claim.own.assumptions), "iff": claim.iff, "with": claim.fixed}
    frame = {"model": claim.model and claim.model.name, "for": claim.quantifier}
    return leaves({**claim.body, **conditions, **frame, "define": claim.own.definitions})


def meaning(value: Any) -> Any:
    """The same for `a > b` and `b - a < 0`, and for equal rational expressions."""
    if not isinstance(value, Node):
        return value
    if value.op in RELATIONS:
        left, right = value.args
        return frozenset({(value.op, normal(left - right)), (MIRRORED[value.op], normal(right - left))})
    if value.op == "and":
        return frozenset(map(meaning, conjuncts(value)))
    return (value.op, *map(meaning, value.args)) if value.is_formula else normal(value)


def is_single_slip(claim: Claim, corrected: Claim, decision: Decision) -> bool:
    """One word or number differs, or one tree by one sign, exponent, coefficient, factor or symbol."""
    before, after = content(claim), content(corrected)
    changed = [(before.get(k), after.get(k)) for k in {**before, **after} if before.get(k) != after.get(k)]
    if len(changed) != 1 or None in changed[0] or before["model",] != after["model",]:
        return False
    old, new = changed[0]
    if not (isinstance(old, Node) and isinstance(new, Node)):
        return True
    case = RefutedClaim(claim, decision, Prover(), decide)
    return any(shape(slip.apply(old)) is shape(new) for slip in slips(old, case.vocabulary(old), case.states))


def same(first: Claim, second: Claim) -> bool:
    a, b = content(first), content(second)
    return all(meaning(a.get(key)) == meaning(b.get(key)) for key in {**a, **b})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, default=sorted(Path("claims").glob("*.yaml")))
    parser.add_argument("-k", default="", help="only ids that contain one of these, with commas between")
    parser.add_argument("--timeout", type=float, default=20)
    parser.add_argument("--verbose", action="store_true", help="list every claim, not only the misses")
    args = parser.parse_args()
    tally: Counter[str] = Counter()
    seconds = 0.0
    for claim in (claim for file in args.files for claim in load_file(file).claims):
        if claim.correction is None or not any(part in claim.id for part in args.k.split(",")):
            continue
        written = {key: value for key, value in claim.written.items() if key != "correction"}
        bare = replace(claim, correction=None, written=written)
        decision = decide(bare, timeout=args.timeout)
        started = time.process_time()
        repairs = suggest(bare, decision, timeout=5 * args.timeout)
        suggestions, extent = repairs.suggestions, repairs.extent if repairs.in_time else "out of time"
        seconds += (spent := time.process_time() - started)
        single = is_single_slip(bare, claim.correction, decision)
        first = bool(suggestions) and same(revise(bare, suggestions[0].keys), claim.correction)
        tally.update(claims=1, repaired=bool(suggestions), first=first, single=single, both=single and first)
        if args.verbose or not suggestions or (single and not first):
            mark = "own" if first else "other" if suggestions else "none"
            mark = mark if decision.verdict in (Verdict.REFUTED, Verdict.ILL_POSED) else decision.verdict
            found = " | ".join(keys_text(suggestion.keys) for suggestion in suggestions)
            print(f"{mark:9} {claim.id}{' (one slip)' * single} {spent:.1f} s [{extent}] {found}", flush=True)
    print(f"{tally['repaired']} of {tally['claims']} corrected claims get a proved suggestion")
    print(f"the first is the file's own correction for {tally['first']}")
    print(f"  and for {tally['both']} of the {tally['single']} single slips")
    print(f"the searches took {seconds:.1f} s of CPU")


if __name__ == "__main__":
    main()
