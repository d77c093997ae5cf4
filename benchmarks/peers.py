"""symverify beside plain sympy and plain z3, on the same `formula` claims, in CPU time. Needs `fork`.

usage: python benchmarks/peers.py [--limit SECONDS] [--tool NAME] [FILE...]

Takes the claims and corrections that say one formula for all values. `expect` is the truth.
- symverify: the engine and the cross-check, from the claim as written, as with `--no-recheck`.
- sympy: `simplify` of the difference of the sides, then `is_zero`, `is_positive` and `ask`, with the
  declared signs on its symbols. It has no way to take other hypotheses, such as those of an equilibrium.
- z3: the hypotheses, that no divisor is zero, and the negated claim. It takes no transcendental function.
sympy and z3 get the model's derivatives written out, for free. Each tool has one process, and is not timed
on its imports or on a first small claim. A run that is stopped at the limit counts as that long.
"""

import argparse
import multiprocessing
import operator
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial, reduce
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import median
from typing import Any

import sympy
import z3

from symverify._document.claims import Claim
from symverify._document.loader import load_file, load_text
from symverify._kernel.analysis.lowering import lower
from symverify._kernel.logic.formulas import unguarded
from symverify._kinds import formula
from symverify._language.definitions import inline
from symverify._language.tree import RELATIONS, Node, compare, conj, conjuncts, is_integer, sym
from symverify._printers.sympy_form import to_sympy
from symverify._problem import PosedProblem
from symverify._provers.prover import Prover
from symverify._run.check import check

PAPERS = sorted((Path(__file__).parent.parent / "claims").glob("*.yaml"))
Task = Callable[[], str]
_TOOLS = ("symverify", "sympy", "z3")  # ours first: writing out the others' obligations would fill its caches
_WARM_UP = """
symbols: {x: positive}
claims: [{id: warm-up, holds: x^4 + sqrt(x) + 1 > 3/2*x^2}]
"""
_SIGNS = {
    "=": "zero",
    "!=": "nonzero",
    "<": "negative",
    "<=": "nonpositive",
    ">": "positive",
    ">=": "nonnegative",
}
_COMPARISONS = dict(
    zip(
        RELATIONS, (operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge), strict=True
    )
)


def obligation(claim: Claim) -> tuple[Node, Node]:
    """The hypotheses and the goal."""
    problem = PosedProblem(claim, Prover())
    statement = formula.statement(problem)
    goal = (
        statement.parts[0][1]
        if claim.model or claim.fixed
        else inline(claim.body["holds"], claim.scope.definitions)
    )
    return unguarded(conj(problem.admitted, statement.within)), unguarded(goal)


def by_symverify(claim: Claim) -> str:
    outcome = check(claim, timeout=3600, recheck=False, account=False)  # `--limit` is what stops it
    return "error" if outcome.error else str(outcome.decision.verdict)


def by_sympy(given: Node, goal: Node) -> str:
    signs = {
        name: {word: True for op, word in _SIGNS.items() if compare(sym(name), op) in conjuncts(given)}
        for name in goal.free
    }
    verdicts = set()
    for part in conjuncts(goal.args[1] if goal.op == "implies" else goal):
        if part.op not in RELATIONS:
            return "undecided"
        gap = to_sympy(part.args[0] - part.args[1])
        signed = {s: sympy.Symbol(s.name, real=True, **signs.get(s.name, {})) for s in gap.free_symbols}
        gap = sympy.simplify(gap.xreplace(signed).doit())
        known = getattr(gap, f"is_{_SIGNS[part.op]}")
        if known is None and part.op != "=":
            known = sympy.ask(getattr(sympy.Q, _SIGNS[part.op])(gap))
        verdicts.add(known)
    if False in verdicts:
        return "undecided" if goal.op == "implies" else "refuted"
    return "undecided" if None in verdicts else "proved"


def by_z3(given: Node, goal: Node) -> str:
    solver = z3.SolverFor("QF_NRA")

    def term(node: Node) -> Any:
        args = list(map(term, node.args))
        if node.op == "div":
            solver.add(args[1] != 0)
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


def _as_far_as_it_goes(peer: Callable[[Node, Node], str], given: Node, goal: Node) -> str:
    try:
        return peer(given, goal)
    except (KeyError, ValueError, TypeError, NotImplementedError):  # outside the tool's language
        return "undecided"


def task(tool: str, claim: Claim) -> Task:
    if tool == "symverify":
        return partial(by_symverify, claim)
    given, goal = obligation(claim)
    if tool == "sympy":
        return partial(_as_far_as_it_goes, by_sympy, given, goal)
    return partial(_as_far_as_it_goes, by_z3, given, unguarded(lower(goal, {})))


def _work(warm_up: Task, tasks: list[Task], limit: float, results: Connection) -> None:
    warm_up()
    for run in tasks:
        signal.setitimer(signal.ITIMER_PROF, limit)  # it ends the process, even inside a library
        started = time.process_time()
        verdict = run()
        signal.setitimer(signal.ITIMER_PROF, 0)
        results.send((verdict, time.process_time() - started))


def timed(warm_up: Task, tasks: list[Task], limit: float) -> Iterator[tuple[str, float]]:
    """The verdict and the CPU seconds of each task; after one that is stopped, a new process goes on."""
    context, done = multiprocessing.get_context("fork"), 0
    while done < len(tasks):
        receiver, sender = context.Pipe(duplex=False)
        worker = context.Process(target=_work, args=(warm_up, tasks[done:], limit, sender))
        worker.start()
        sender.close()
        try:
            while done < len(tasks):
                done += 1
                yield receiver.recv()
        except EOFError:
            worker.join()
            yield "stopped" if worker.exitcode == -signal.SIGPROF else "error", limit
        worker.join()


def measure(tool: str, claims: list[Claim], limit: float) -> str:
    warm_up = task(tool, load_text(_WARM_UP).claims[0])
    verdicts, seconds = zip(*timed(warm_up, [task(tool, claim) for claim in claims], limit), strict=True)
    tally = Counter(
        "right" if verdict == claim.expect else verdict
        for claim, verdict in zip(claims, verdicts, strict=True)
    )
    wrong = len(claims) - sum(tally[word] for word in ("right", "undecided", "supported", "stopped"))
    return (
        f"{tool:10}{tally['right']:4} of {len(claims)} decided, {wrong} wrong, {tally['stopped']} stopped; "
        f"{sum(seconds):.2f} s, median {1000 * median(seconds):.1f} ms"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="symverify beside plain sympy and plain z3.")
    parser.add_argument("files", nargs="*", type=Path, default=PAPERS)
    parser.add_argument("--limit", type=float, default=10, help="CPU seconds for one claim")
    parser.add_argument("--tool", choices=_TOOLS, help="only this one")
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
    known = [claim for claim in plain if claim.expect in ("proved", "refuted")]
    if not known:
        parser.error("the files hold no such claims")
    for tool in [args.tool] if args.tool else _TOOLS:
        print(measure(tool, known, args.limit), flush=True)


if __name__ == "__main__":
    main()
