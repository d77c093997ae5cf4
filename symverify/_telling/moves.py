"""The moves of a proof about a formula, as lines for a reader."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from symverify._kernel.algebra.constraints import Literal, leaves, to_formula
from symverify._kernel.algebra.system import System
from symverify._kernel.logic.formulas import pinned, same
from symverify._kernel.moves import angles, basic, evaluation, identities, lemmas, logarithms, smt, squares
from symverify._kernel.moves.mean_value import MeanValue, MeanValueInTurn, Rolle, Trichotomy
from symverify._kernel.moves.subdivision import Subdivide
from symverify._kernel.verdicts.judge import Certificate, Impossible
from symverify._language.text import to_text
from symverify._language.tree import ZERO, add, compare, disj, mul, walk
from symverify._provers.neatness import with_powers
from symverify._results import Sentence, Step, say

_LONGEST_PROOF = 40
_LARGEST_SHOWN = 150
_LONGEST_SYSTEM = 60  # in terms
# A proof is named after the first of these moves that it makes.
_METHODS = {
    "Crossing": "intermediate value theorem",
    "Taylor": "mean value theorem",
    "Rolle": "Rolle's theorem",
    "MeanValue": "mean value theorem",
    "MeanValueInTurn": "mean value theorem",
    "Subdivide": "branch and bound",
    "SumOfSquares": "sum of squares",
    "WeightedMeans": "AM-GM",
    "ArctangentSum": "addition of angles",
    "IsolateRoots": "root isolation",
    "Solver": "z3",
}


def method_of(*proofs: Impossible) -> str:
    moves = frozenset().union(*(proof.methods for proof in proofs))
    if named := next((name for move, name in _METHODS.items() if move in moves), None):
        return named
    signs = moves & {"SlackVariable", "MoebiusSubstitution"} or any(
        step.by == "sign certificate" for proof in proofs for step in steps_of(proof)
    )
    return "sign certificate" if signs else "normal form"


def steps_of(proof: Impossible) -> tuple[Step, ...]:
    budget = iter(range(_LONGEST_PROOF))
    told = _told(proof.system, proof.certificate, budget)
    if proof.names:
        says = "These sums are positive, and get names:"
        told = (Step("change of variable", says, pinned(dict(proof.names))), *told)
    if next(budget, None) is None:
        by = "z3" if "Solver" in proof.methods else "cases"
        told += (Step(by, "The remaining cases are checked in the same way.", trusted=by == "z3"),)
    return told


def _told(system: System, certificate: Certificate, budget: Iterator[int]) -> tuple[Step, ...]:
    if next(budget, None) is None:
        return ()
    if system.closed or certificate.move is None:
        return (_contradiction(system),)
    step = _line(certificate.move, system)
    if step and step.formula and sum(1 for _ in walk(step.formula)) > _LARGEST_SHOWN:
        step = replace(step, says=say("{} (too long to show).", _without_colon(step.says)), formula=None)
    cases = [
        _told(*case, budget) for case in zip(certificate.move.apply(system), certificate.cases, strict=True)
    ]
    if len(cases) == 1 or step is None:
        return (*([step] if step else []), *(line for case in cases for line in case))
    numbered = tuple(Step("case", say("Case {}.", i), None, case) for i, case in enumerate(cases, 1) if case)
    return (Step(step.by, step.says, step.formula, step.steps + numbered, step.trusted),)


def _without_colon(words: str) -> Sentence:
    if not isinstance(words, Sentence):
        return say(words.rstrip(":"))
    parts = (_without_colon(p) if isinstance(p, str) and p.endswith(":") else p for p in words.parts)
    return say(words.template.rstrip(":"), *parts)


def _contradiction(system: System) -> Step:
    if system.conflict is False or system.conflict is None:
        return Step(
            "normal form", "In normal form the two sides agree, or differ by a constant of the wrong sign."
        )
    size = sum(
        len(f.poly) for leaf in leaves(system.conflict) if isinstance(leaf, Literal) for f in leaf.factors
    )
    if size > _LARGEST_SHOWN // 3:
        return Step(
            "sign certificate",
            say("The signs of the factors, with {} terms in all, rule this case out.", size),
        )
    return Step(
        "sign certificate", "The signs of the factors rule out", to_formula(system.conflict, system.ring)
    )


def _line(move: basic.Move, system: System) -> Step | None:
    """None for mere bookkeeping."""
    ring, node = system.ring, system.ring.node
    match move:
        case basic.Abstraction() | basic.ResolveSign():
            return None
        case basic.Split(branch):
            return Step("cases", "One of these holds:", to_formula(branch, ring))
        case basic.Cases(factor, mask):
            return Step("cases", "Either this holds or not:", to_formula(Literal((factor,), mask), ring))
        case basic.Subtract():
            return Step("elimination", "Subtract one equation from another, and factor.")
        case basic.Quadratic(slot=slot):
            return Step("elimination", say("Solve the quadratic equation for {}.", ring.variables[slot].node))
        case basic.Solve(slot=slot):
            solution = compare(ring.variables[slot].node, "=", ring.factored_node(move.value(system)))
            return Step("elimination", "Solve an equation, and substitute:", solution)
        case basic.SlackVariable(slot=slot) | basic.MoebiusSubstitution(slot=slot):
            old = ring.variables[slot].node
            says = say("To reduce a bound to the sign of one variable, write in place of {}:", old)
            return Step("change of variable", says, ring.factored_node(move.value(system)))
        case basic.ReduceByIdeal():
            return Step("normal form", "Reduce modulo the equations.")
        case evaluation.Evaluate(factor):
            found = compare(node(factor), "=><"[move.sign(system)])
            return Step(
                "exact evaluation", "By balls and, for a zero, by the number's own polynomial:", found
            )
        case evaluation.Exhibit(point=point):
            return Step("witness", "There is such a point:", pinned(dict(point)))
        case identities.Cofactor(factor, other):
            zero = compare(mul(node(factor), node(other)), "=")
            return Step("normal form", "Multiplied out, with its constants evaluated exactly:", zero)
        case identities.Dependence():
            values = move.values(system)
            return Step("normal form", "By the addition formula:", same([*values], [*values.values()]))
        case squares.SumOfSquares(terms, multiples):
            parts = (
                mul(weight, node(root) ** 2, *(node(squares.nonnegative_side(system, s)) for s in sides))
                for weight, root, sides in terms
            )
            identity = compare(add(*parts), "=", add(ZERO, *(node(m) * node(e) for m, e in multiples)))
            return Step("sum of squares", "No term is negative, so each is zero, by the identity:", identity)
        case squares.WeightedMeans(factor, side):
            means = compare(side * node(factor), ">=")
            return Step("AM-GM", "By the inequality between weighted arithmetic and geometric means:", means)
        case squares.SignChart():
            return Step(
                "root isolation", "The conditions fail at each root of their polynomials, and in between."
            )
        case smt.Solver():
            shown = None if sum(len(f.poly) for f in system.factors) > _LONGEST_SYSTEM else system.formula()
            return Step(
                "z3", "These polynomial conditions have no common real solution:", shown, trusted=True
            )
    return _line_of_analysis(move, system)


def _line_of_analysis(move: basic.Move, system: System) -> Step:
    match move:
        case angles.ArctangentSum():
            return Step("addition of angles", "By the addition formula for the tangent:", move.relation())
        case lemmas.FunctionBounds():
            return Step(
                "elementary functions", "Use the monotonicity and the tangent lines of the functions."
            )
        case lemmas.Invert():
            return Step("elimination", "Solve an equation:", with_powers(move.statement(system)))
        case lemmas.IsolateRoots():
            roots = with_powers(move.statement(system))
            return Step("root isolation", "The equation has just these solutions:", roots)
        case lemmas.Instances(universal, values, crossings):
            by, there = "intermediate value theorem", "The sign changes, so there is a zero:"
            zeros = tuple(Step(by, there, crossing.statement().args[-1]) for crossing in crossings)
            tried = disj(*(same(universal.args[1:], row) for row in values))
            return Step("witness", "It is enough to consider", tried, zeros)
        case logarithms.Logarithms(factors):
            first = with_powers(system.ring.node(factors[0]))
            return Step("logarithms", "Compare the logarithms of the terms of", first)
        case Trichotomy(value):
            return Step("cases", "Distinguish the signs of", value)
        case Rolle(g, x):
            return Step(
                "Rolle's theorem", say("Between two zeros in {} lies a zero of the derivative of", x), g
            )
        case MeanValue():
            then = say("If the condition fails there, it passes to the derivative at a point in between:")
            says = say("{} {}", say("Compare with {} = {}.", move.x, move.anchor), then)
            return Step("mean value theorem", says, compare(move.g, move.relation))
        case MeanValueInTurn():
            point = ", ".join(f"{x} = {to_text(c)}" for x, c in move.anchors)
            then = say("By the signs of the derivatives, this cannot hold:")
            says = say("{} {}", say("Move one variable at a time to {}.", point), then)
            return Step("mean value theorem", says, compare(move.g, move.relation))
        case Subdivide():
            closed, names = sum(cut is True for cut in move.cuts), ", ".join(move.names)
            pieces = say("{} pieces of the range of {}", closed, names)
            says = say(
                "Rigorous bounds rule out {}.",
                say("1 piece of the range of {}", names) if closed == 1 else pieces,
            )
            return Step("branch and bound", says if names else "Ball arithmetic rules this out.")
    raise TypeError(f"{type(move).__name__} has no line")
