"""Candidate claims from displayed Jacobians, and from their traces and determinants."""

from __future__ import annotations

import re
from collections.abc import Sequence

from symverify._importers.candidates import Candidate, Paper, chain, is_value_of, stated_nodes
from symverify._importers.reading import Context, head, names_in
from symverify._importers.statements import Statement
from symverify._importers.systems import System
from symverify._language.errors import FormulaError
from symverify._language.tree import Node, compare, fresh, replaced, sym

_MATRIX = re.compile(
    r"(?:\\left\s*[([]\s*)?\\begin\{(?:[pbB]?matrix|smallmatrix|array\}\s*\{[^{}]*)\}(.*)\\end\{\w+\}(?:\s*\\right\s*[])])?"
)
_INVARIANT = re.compile(
    r"(?:\\(?:text|mathrm|operatorname|mbox)\s*\{\s*)?\\?(?P<which>[Dd]et|[Tt]r(?:ace|aza|z)?)(?:\s*\})?\s*(?P<of>.+)"
)
_JACOBIAN = re.compile(
    r"(?:\\(?:math\w+|boldsymbol|bm)\s*)?\{?\s*J|D\s*(?P<field>[^(]*?)\s*(?:\\left\s*)?(?:\(|$)"
)
_BRACKETED = re.compile(r"(?:\\left\s*|\\[Bb]igl?\s*)?\((.*?)(?:\\right\s*|\\[Bb]igr?\s*)?\)")
_NAMED_POINT = re.compile(r"_\s*(?:\{(.*)\}|(\\?\w+))$")


class Jacobians:
    def __init__(self, paper: Paper, statements: Sequence[Statement]) -> None:
        self._paper = paper
        self._jacobian: Candidate | None = None
        self._points: dict[str, list[tuple[Statement, str]]] = {}
        for statement in statements:
            sides = statement.sides
            if (
                statement.relations[:1] == ["="]
                and (named := head(sides[0]))
                and _BRACKETED.fullmatch(sides[1])
            ):
                self._points.setdefault(named[0], []).append((statement, sides[1]))

    def propose(self, statement: Statement) -> Candidate | None:
        """None if the statement is about something else."""
        sides = statement.sides
        if any(r"\begin" in side for side in sides):
            self._jacobian = self._of_matrix(statement)
            return self._jacobian
        invariant = _INVARIANT.fullmatch(sides[0])
        if invariant and _JACOBIAN.match(of := _unbracketed(invariant["of"])):
            return self._of_invariant(
                statement, "det" if invariant["which"].lower() == "det" else "trace", of
            )
        return None

    def _about_jacobian(self, statement: Statement, kind: str, name: str) -> tuple[Candidate, Context]:
        match = _JACOBIAN.match(name)
        model = self._paper.likeliest(statement, (match and match["field"]) or "")
        if model is None:
            raise FormulaError("no model comes before it")
        if model.failure:
            raise FormulaError(
                f"the system at {self._paper.manuscript.place(model.first.offset)} could not be read"
            )
        guesses = [f"it is taken to be about the Jacobian of {model.name}"]
        return Candidate(statement, kind, model, guesses), Context(statement.offset, model.states, guesses)

    def _of_matrix(self, statement: Statement) -> Candidate:
        sides, start = statement.sides, statement.display.outer[0]
        announced = re.search(
            "(?i)jacobi|community|variational", self._paper.manuscript.text[max(0, start - 200) : start]
        )
        if not (announced or _JACOBIAN.match(sides[0])):
            raise FormulaError("this matrix does not seem to be a Jacobian")
        matrix = _MATRIX.fullmatch(sides[-1])
        if matrix is None or r"\begin" in matrix[1]:
            raise FormulaError("its last side is not one matrix")
        name = "" if r"\begin" in sides[0] else sides[0]
        claim, context = self._about_jacobian(statement, "jacobian", name)
        rows = [_split(row, "&") for row in _split(matrix[1], "\\\\") if row]
        if {len(rows), *map(len, rows)} != {len(context.states)}:
            raise FormulaError(
                f"it is not {len(context.states)} by {len(context.states)}, as the Jacobian is"
            )
        claim.matrix = [[self._paper.reader.expression(entry, context) for entry in row] for row in rows]
        self._evaluate(claim, self._point(name, context))
        return claim

    def _of_invariant(self, statement: Statement, op: str, name: str) -> Candidate:
        claim, context = self._about_jacobian(statement, op, name)
        values = [self._paper.reader.expression(side, context) for side in statement.sides[1:]]
        claim.holds = chain([Node(op), *values], statement.relations)
        point, last = self._point(name, context), self._jacobian
        if (
            not point
            and "(" not in name
            and last
            and last.model is claim.model
            and not isinstance(last.at, Node)
        ):
            point = list(last.at)
            context.guesses += ["it is taken at the point of the matrix before it"] * bool(point)
        self._evaluate(claim, point)
        return claim

    def _point(self, name: str, context: Context) -> list[Node]:
        """Where `J(1, 0)`, `J(E_1)` or `J|_{E_1}` is taken; empty for anywhere."""
        opening = re.search(r"(?:\\left\s*)?\(", name)
        if opening and (brackets := _BRACKETED.fullmatch(name[opening.start() :].rstrip("} "))):
            texts = _split(_unbracketed(brackets[1]), ",")
        elif (below := _NAMED_POINT.search(name)) and not name.startswith("D"):
            texts = [below[1] or below[2]]
        else:
            return []
        if len(texts) == 1 and (named := head(texts[0])) and named[0] in self._points:
            source, text = min(self._points[named[0]], key=lambda pair: abs(pair[0].offset - context.offset))
            context.guesses.append(
                f"{named[0]} is the point of {self._paper.manuscript.place(source.offset)}"
            )
            texts = _split(_unbracketed(text), ",")
        if len(texts) != len(context.states):
            raise FormulaError(f"the point of `{name}` was not found")
        return [self._paper.reader.expression(text, context) for text in texts]

    def _evaluate(self, claim: Candidate, point: list[Node]) -> None:
        """Puts the claim at `point`. A point with symbols of its own is taken to be an equilibrium."""
        model = claim.model
        if model is None:
            return
        states = [sym(name) for name in model.states]
        if not point and not any(name in model.states for name in names_in(stated_nodes(claim))):
            point = self._decorated_states(claim, model)
        if not point or point == states:
            return
        taken = {
            *names_in([*point, *stated_nodes(claim)]),
            *model.parameters,
            *model.states,
            *model.definitions,
        }
        renamed = {name: sym(fresh(name, taken)) for name in names_in(point) if name in model.states}
        claim.guesses += [f"{new.name} is the paper's {old} at that point" for old, new in renamed.items()]
        claim.at = [replaced(coordinate, renamed) for coordinate in point]
        claim.matrix = [[replaced(entry, renamed) for entry in row] for row in claim.matrix]
        claim.holds = claim.holds and replaced(claim.holds, renamed)
        if not {*model.parameters, *model.definitions}.issuperset(names_in(claim.at)):
            values = dict(zip(model.states, claim.at, strict=True))
            for rate in model.rates.values():
                for _ in model.definitions:
                    rate = replaced(rate, model.definitions)
                claim.assumptions.append(compare(replaced(rate, values), "=", 0))
            claim.guesses.append("the point is assumed to be an equilibrium")
        self._paper.use_definitions(claim)

    def _decorated_states(self, claim: Candidate, model: System) -> list[Node]:
        """`(x^*, y^*)`, if the claim has one such name for each state variable."""
        found = [[name for name in claim.symbols if is_value_of(name, state)] for state in model.states]
        return [sym(names[0]) for names in found] if all(len(names) == 1 for names in found) else []


def _split(latex: str, separator: str) -> list[str]:
    parts, depth, start = [], 0, 0
    for mark in re.finditer(r"\\.|.", latex):
        depth += (mark[0] in "{([") - (mark[0] in "})]")
        if mark[0] == separator and not depth:
            parts.append(latex[start : mark.start()])
            start = mark.end()
    return [part.strip() for part in (*parts, latex[start:])]


def _unbracketed(latex: str) -> str:
    brackets = _BRACKETED.fullmatch(latex.strip())
    balanced = brackets and brackets[1].find("(") <= brackets[1].find(")")
    return brackets[1].strip() if brackets and balanced else latex.strip()
