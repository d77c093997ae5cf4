"""Repairs of claims about unspecified functions that keep the functions unspecified."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._document.claims import Claim
from symverify._document.instances import functions_of, general, laws_of
from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.logic.formulas import unguarded
from symverify._kernel.logic.relax import replace
from symverify._language.text import to_text
from symverify._language.tree import ZERO, Node, call, compare, conj, conjuncts
from symverify._problem import PosedProblem
from symverify._provers.prover import Prover
from symverify._repair.case import Candidate, RefutedClaim, as_text
from symverify._theorems.local.reproduction import explicit_radius, next_generation
from symverify._theorems.propositions import ReproductionNumber


def _posed(claim: Claim, case: RefutedClaim) -> PosedProblem[Prover]:
    return PosedProblem(general(claim), case.problem.prover)


def true_value(claim: Claim, case: RefutedClaim) -> Iterator[Candidate]:
    """Of the wrong entries of a Jacobian, or of a reproduction number."""
    problem, at = _posed(claim, case), claim.body.get("at")

    def value(node: Node) -> Node:
        return tidy(unguarded(problem.lower(node, at if isinstance(at, tuple) else None)))

    if claim.kind == "jacobian":
        rows = zip(claim.body["matrix"], problem.body["matrix"], strict=True)
        mended = [
            [
                written if is_zero((true := value(call("entry", i, j))) - value(put)) else true
                for j, (written, put) in enumerate(zip(*row, strict=True), 1)
            ]
            for i, row in enumerate(rows, 1)
        ]
        yield Candidate({"matrix": as_text(mended)}, "replacement")
    elif claim.kind == "reproduction" and isinstance(at, tuple):
        body = problem.body
        gains = tuple(map(problem.lower, body["new_infections"]))
        goal = ReproductionNumber(problem.flow, problem.place.point, body["infected"], gains, ZERO)
        if (radius := explicit_radius(next_generation(goal)[0])) is not None and radius.op == "abs":
            yield Candidate({"is": to_text(tidy(radius.args[0]))}, "replacement")


def local_condition(claim: Claim, case: RefutedClaim) -> Iterator[Candidate]:
    """The signs that make an equilibrium stable."""
    at, problem = claim.body.get("at"), _posed(claim, case)
    if claim.kind != "stability" or "stable" not in claim.body["type"].split() or claim.iff or not at:
        return
    if isinstance(at, Node):
        signs = [compare(Node("trace"), "<"), compare(Node("det"), ">")][: len(problem.flow.state)]
        for extra in (*signs, conj(*signs)) if len(problem.flow.state) <= 2 else ():
            yield Candidate({"at": to_text(conj(at, extra))}, "hypothesis")
        return
    # What the assumptions give at single points, such as p(0) = 0, is put in.
    known = {c.args[0]: c.args[1] for c in conjuncts(unguarded(problem.admitted)) if c.op == "="}
    for i, row in enumerate(problem.flow.jacobian_at(problem.place.point)):
        entry = tidy(replace(unguarded(row[i]), known))
        yield Candidate({"also_assume": to_text(compare(entry, "<"))}, "hypothesis")


def shape(claim: Claim, case: RefutedClaim) -> Iterator[Candidate]:
    """That a function is monotone, concave or convex."""
    for order, relation in ((2, "<="), (1, ">"), (1, "<"), (2, ">="), (2, "<")):
        for name, function in functions_of(claim).items():
            if len(function.parameters) == 1:
                law = compare(Node("apply", function.parameters, name + "'" * order), relation)
                if law not in laws_of(claim, name)[1]:
                    head = to_text(Node("apply", function.parameters, name))
                    written = claim.written.get("assume_of") or {}
                    if head not in written:
                        yield Candidate({"assume_of": {**written, head: to_text(law)}}, "hypothesis")
