"""symverify beside plain sympy and plain z3, on the same `formula` claims, one at a time. Needs `fork`.

usage: python benchmarks/peers.py [--limit SECONDS] [FILE...]

Each tool gets the claim with definitions and derivatives of the model written out. `expect` is the truth.
- sympy: `simplify` of the difference of the sides, then `is_zero`, `is_positive` and `ask`, with the
  declared signs on its symbols. It has no way to take the equations of an equilibrium.
- z3: the hypotheses and the negated claim, with divisions kept. It takes no transcendental function.
- symverify: the engine and the cross-check.
Imports are not timed. A run that is stopped at the limit counts as that long.
"""

import argparse
import multiprocessing
import operator
import sys
import time
from collections import Counter
from collections.abc import Callable
from functools import reduce
from pathlib import Path
from typing import Any

import sympy
import z3

from symverify._document.claims import Claim
from symverify._document.loader import load_file
from symverify._kernel.lowering import lower
from symverify._kernel.mismatch import unguarded
from symverify._kinds import formula
from symverify._language.sympy_bridge import to_sympy
from symverify._language.tree import (
    RELATIONS,
    Node,
    compare,
    conj,
    conjuncts,
    inline,
    is_integer,
    sym,
)
from symverify._problem import Problem
from symverify._provers.prover import Prover
from symverify._run.check import check

PAPERS = sorted((Path(__file__).parent.parent / "claims").glob("*.yaml"))
_COMPARISONS = dict(
    zip(
        RELATIONS, (operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge), strict=True
    )
)


def obligation(claim: Claim) -> tuple[Node, Node]:
    """The hypotheses and the goal."""
    problem = Problem(claim, Prover())
    statement = formula.statement(problem)
    goal = (
        statement.parts[0][1]
        if claim.model or claim.fixed
        else inline(claim.body["holds"], claim.scope.definitions)
    )
    return unguarded(conj(problem.admitted, statement.within)), unguarded(goal)


def by_sympy(given: Node, goal: Node) -> str:
    positive = {name for name in goal.free if compare(sym(name), ">") in conjuncts(given)}
    verdicts = set()
    for part in conjuncts(goal.args[1] if goal.op == "implies" else goal):
        if part.op not in RELATIONS:
            return "undecided"
        gap = to_sympy(part.args[0] - part.args[1])
        signed = {s: sympy.Symbol(s.name, positive=True) for s in gap.free_symbols if s.name in positive}
        gap = sympy.simplify(gap.subs(signed).doit())
        name = {
            "=": "zero",
            "!=": "nonzero",
            "<": "negative",
            "<=": "nonpositive",
            ">": "positive",
            ">=": "nonnegative",
        }[part.op]
        known = getattr(gap, f"is_{name}")
        verdicts.add(sympy.ask(getattr(sympy.Q, name)(gap)) if known is None and part.op != "=" else known)
    return "refuted" if False in verdicts else "undecided" if None in verdicts else "proved"


def by_z3(given: Node, goal: Node) -> str:
    solver = z3.SolverFor("QF_NRA")

    def term(node: Node) -> Any:
        args = list(map(term, node.args))
        if node.op == "pow" and is_integer(node.args[1]):
            n = int(node.args[1].value)
            return args[0] ** n if n > 0 else 1 / args[0] ** -n if n else z3.RealVal(1)
        if node.op == "sqrt":
            root = z3.FreshReal()
            solver.add(root >= 0, root * root == args[0])
            return root
        operations: dict[str, Callable[..., Any]] = {
            "num": lambda: z3.RealVal(str(node.value)),
            "sym": lambda: z3.Real(node.name),
            "true": lambda: z3.BoolVal(True),
            "add": lambda *terms: reduce(operator.add, terms),
            "mul": lambda *factors: reduce(operator.mul, factors),
            "abs": lambda x: z3.If(x >= 0, x, -x),
            "neg": operator.neg,
            "div": operator.truediv,
            "iff": operator.eq,
            "and": z3.And,
            "or": z3.Or,
            "not": z3.Not,
            "implies": z3.Implies,
            **_COMPARISONS,
        }
        return operations[node.op](*args)

    solver.add(term(given), z3.Not(term(goal)))
    return {"unsat": "proved", "sat": "refuted"}.get(str(solver.check()), "undecided")


def _answer(tool: str, claim: Claim, given: Node, goal: Node) -> tuple[str, float]:
    started = time.process_time()
    try:
        if tool == "symverify":
            verdict = str(check(claim).decision.verdict)
        elif tool == "sympy":
            verdict = by_sympy(given, goal)
        else:
            verdict = by_z3(given, unguarded(lower(goal, {})))
    except (KeyError, ValueError, TypeError, NotImplementedError):
        if tool == "symverify":
            raise
        verdict = "undecided"  # outside the tool's language
    return verdict, time.process_time() - started


def measure(tool: str, tasks: list[tuple[Claim, Node, Node]], limit: float) -> str:
    tally: Counter[str] = Counter()
    seconds = 0.0
    context = multiprocessing.get_context("fork")
    pool = context.Pool(1)
    for claim, given, goal in tasks:
        try:
            verdict, spent = pool.apply_async(_answer, (tool, claim, given, goal)).get(limit)
        except multiprocessing.TimeoutError:
            pool.terminate()
            pool, verdict, spent = context.Pool(1), "undecided", limit
        seconds += spent
        tally[
            "open"
            if verdict in ("undecided", "supported")
            else "right"
            if verdict == claim.expect
            else "wrong"
        ] += 1
    pool.terminate()
    return f"{tool:10} {tally['right']:4} of {len(tasks)} decided, {tally['wrong']} wrong, {seconds:.1f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description="symverify beside plain sympy and plain z3.")
    parser.add_argument("files", nargs="*", type=Path, default=PAPERS)
    parser.add_argument("--limit", type=float, default=10)
    args = parser.parse_args()
    sys.setrecursionlimit(10_000)
    claims = [
        c
        for file in args.files
        for written in load_file(file).claims
        for c in (written, written.correction)
        if c
    ]
    plain = [
        c
        for c in claims
        if c.kind == "formula" and c.quantifier == "all" and not (c.iff or c.generic or c.exists)
    ]
    tasks = [(claim, *obligation(claim)) for claim in plain if claim.expect in ("proved", "refuted")]
    for tool in ("symverify", "sympy", "z3"):
        print(measure(tool, tasks, args.limit), flush=True)


if __name__ == "__main__":
    main()
