"""How many verdicts sympy accepts, and whether it accepts a forgery.

usage: python -m benchmarks.certificates [--count N] [--seed N] [FILE...]
Exits with 1 if a forgery is accepted for something false.
"""

import argparse
import json
import random
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.mutants import PAPERS, edits, mutants_of
from symverify._certify import certified
from symverify._certify.hints import LiveHints
from symverify._certify.inferences import Bearings, Guided
from symverify._document.claims import Claim
from symverify._document.loader import load_file
from symverify._kernel.verdicts.judge import Example, Impossible
from symverify._language.tree import Node, size, trees_in
from symverify._provers.effort import Effort, OutOfTime
from symverify._provers.prover import Prover
from symverify._recheck.files import Malformed, table_of, value_of
from symverify._recheck.polynomials import Invalid
from symverify._recheck.replay import MISFITS, Ledger, replay
from symverify._recheck.rules import Refutation
from symverify._results import Recheck, Verdict
from symverify._run.decide import decide

_SECONDS, _LARGEST_MUTATED = 10, 600
_ODD_VALUES = (None, True, -1, 0, 1, 2, 10**11, 0.5, "", "z3", "arb", "restart", [], ["tuple"], ["true"], {})


class Original(NamedTuple):
    claim: Claim
    verdict: Verdict
    recheck: Recheck
    readings: list[Any]
    proofs: list[Impossible]


def originals(claims: list[Claim]) -> Iterator[Original]:
    for claim in claims:
        prover = Prover()
        if (verdict := decide(claim, prover=prover).verdict).decided:
            proofs = [a for a in prover.answers.values() if isinstance(a, Impossible) and a.certificate.move]
            try:
                yield Original(claim, verdict, *certified(claim, verdict, prover), proofs)
            except OutOfTime:
                yield Original(claim, verdict, Recheck(None), [], [])


def _first_change(old: Node, new: Node) -> tuple[Node, Node]:
    pairs = [pair for pair in zip(old.args, new.args, strict=False) if pair[0] is not pair[1]]
    return _first_change(*pairs[0]) if old.op == new.op and len(pairs) == 1 else (old, new)


def _edited(original: Original, mutant: Claim) -> list[Any]:
    """The certificate with the mutant's slip made in it too, wherever that expression occurs."""
    pairs = zip(trees_in(original.claim.body), trees_in(mutant.body), strict=True)
    changes = dict(_first_change(old, new) for old, new in pairs if old is not new)
    table = table_of((tuple(changes.items()), tuple(original.readings)))
    for old, new in (table[row][1:] for row in table[table[-1][1]][1:] if changes):
        for row in table[max(old, new) + 1 :]:
            if isinstance(row, list) and row[0] not in ("sym", "int", "class", "integers"):
                row[1:] = [new if link == old else link for link in row[1:]]
    return table[: table[-1][2] + 1]


def _corrupted(table: list[Any], rng: random.Random) -> list[Any]:
    table = json.loads(json.dumps(table))
    for place in rng.choices(range(len(table)), k=rng.randint(1, 3)):
        if isinstance(row := table[place], list) and len(row) > 1 and rng.random() < 0.8:
            row[rng.randrange(1, len(row))] = rng.randrange(place + 1)
        else:
            table[place] = rng.choice(_ODD_VALUES)
    return table


def _accepted(claim: Claim, verdict: Verdict, table: list[Any]) -> bool:
    try:
        replay(claim, verdict, value_of(table))
    except (Invalid, Malformed):
        return False
    return True


def forged_claim(original: Original, rng: random.Random) -> Iterator[tuple[str, bool]]:
    """Each forgery's sort, and whether it was accepted although the claim has another verdict."""
    claim, verdict, table = original.claim, original.verdict, table_of(tuple(original.readings))
    other = Verdict.REFUTED if verdict is Verdict.PROVED else Verdict.PROVED
    yield "other verdict", _accepted(claim, other, rng.choice([table, _corrupted(table, rng)]))
    if mutants := [mutant for _, mutant in mutants_of(claim)]:
        edited = _edited(original, mutant := rng.choice(mutants))
        for sort, forgery in (("kept", table), ("edited", edited), ("corrupted", _corrupted(edited, rng))):
            own = _accepted(mutant, verdict, forgery) and decide(mutant, timeout=_SECONDS).verdict
            yield sort, own is not False and own.decided and own is not verdict


def forged_proof(proof: Impossible, rng: random.Random) -> Iterator[tuple[str, bool]]:
    """The steps of a proof, adapted to a neighbouring formula that is true somewhere."""
    plain = proof.system.formula()
    if size(plain) > _LARGEST_MUTATED or not (slips := [formula for _, formula in edits(plain)]):
        return
    prover, ledger = Prover(timeout=_SECONDS), Ledger()
    try:
        if isinstance(prover.decide(formula := rng.choice(slips), Effort.GLANCE), Example):
            inference = Guided(Bearings(prover, searches=0), proof.system, proof.certificate)
            ledger.refute(formula, Refutation(LiveHints(prover.check_time), inference))
            yield "adapted", "arb" not in ledger.trusted
    except (Invalid, OutOfTime, *MISFITS):
        yield "adapted", False


def forgeries(found: list[Original], count: int, seed: int) -> Iterator[tuple[str, bool, str]]:
    rng, usable, made = random.Random(seed), [original for original in found if original.readings], 0
    proofs = [(original, proof) for original in usable for proof in original.proofs]
    while made < count:
        tries = [(original := rng.choice(usable), forged_claim(original, rng))]
        tries += [(original, forged_proof(proof, rng)) for original, proof in rng.choices(proofs, k=6)]
        for original, results in tries:
            for sort, wrong in results:
                made += 1
                yield sort, wrong, original.claim.id


def claims_in(files: list[Path]) -> list[Claim]:
    written = (claim for file in files for claim in load_file(file).claims)
    return [replace(c, correction=None) for claim in written for c in (claim, claim.correction) if c]


def main() -> int:
    parser = argparse.ArgumentParser(description="The sympy engine on true and on forged certificates.")
    parser.add_argument("files", nargs="*", type=Path, default=PAPERS)
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    sys.setrecursionlimit(20_000)
    found = list(originals(claims_in(args.files)))
    accepted = [original.recheck for original in found if original.recheck.agrees]
    clean = sum(not recheck.engines for recheck in accepted)
    print(f"{len(found)} decided, {len(accepted)} accepted, {clean} with neither z3 nor Arb", flush=True)
    sorts: Counter[str] = Counter()
    wrong = 0
    for sort, is_wrong, name in forgeries(found, args.count, args.seed):
        sorts[sort] += 1
        wrong += is_wrong
        if is_wrong:
            print("WRONG", sort, name, flush=True)
    print(f"{sorts.total()} forgeries: {dict(sorts)}; {wrong} accepted for something false")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
