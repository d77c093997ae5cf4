"""`formula`: an identity, an inequality, or a combination of them."""

from __future__ import annotations

from symverify._kernel.logic.formulas import subterms, untrue
from symverify._kernel.logic.relax import is_exact
from symverify._kernel.verdicts.judge import Example
from symverify._kernel.verdicts.rules import Statement
from symverify._kinds.pointwise import evaluated, pointwise
from symverify._language.definitions import inline
from symverify._language.tree import ZERO, Node, conj, disj, fresh, is_integer, negate, sym, walk
from symverify._problem import PosedProblem


def statement(problem: PosedProblem) -> Statement:
    written = inline(problem.body["holds"], problem.claim.scope.definitions)
    holds = evaluated(problem, written)
    plain = pointwise(problem, holds, (("", holds),))
    guards = [part for part in subterms(holds) if part.op == "guard" and not is_exact(part)]
    unknown = disj(*(conj(untrue(guard.args[1]), untrue(guard.args[2])) for guard in guards))
    if "diff" not in written.ops or not guards:
        return plain
    if not isinstance(problem.prover.ask(conj(problem.admitted, plain.within, unknown), False), Example):
        return plain
    # At a corner or an edge where the rules of differentiation say nothing, go back to the definition.
    scope, model = problem.claim.scope, problem.claim.model
    taken = {*scope.symbols, *(part.name for part in walk(written)), *(model.variables if model else ())}
    taken |= scope.definitions.keys()
    limits = evaluated(problem, _as_limits(written, sym(fresh("h", taken))))
    return pointwise(problem, disj(conj(negate(unknown), holds), conj(unknown, limits)), plain.parts)


def _as_limits(node: Node, h: Node) -> Node:
    """With the last step of each outermost derivative written as the limit of a difference quotient."""
    if node.op != "diff" or not is_integer(node.args[2]) or node.args[2].value < 1:
        return Node(node.op, (_as_limits(arg, h) for arg in node.args)) if "diff" in node.ops else node
    f, x, order = node.args
    lower = Node("diff", (f, x, order - 1))
    return Node("limit", ((Node("subs", (lower, x, x + h)) - lower) / h, h, ZERO))
