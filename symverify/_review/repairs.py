"""The engine's proved repairs, in the manuscript's own notation."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from symverify._document.claims import Claim
from symverify._document.loader import revise
from symverify._language.definitions import inline
from symverify._language.text import to_text
from symverify._language.tree import RELATIONS, Node, compare, conj, conjuncts, mul, replaced, sym
from symverify._manuscript.statements.assertions import Assertion
from symverify._printers.latex import to_latex
from symverify._results import Outcome, Suggestion
from symverify._review.findings import Repair

# For the other sorts the claim is not written as the author wrote it, so a change to it would mean nothing.
_REPAIRABLE = {"relation", "coordinate", "matrix", "equilibrium", "stability", "reproduction", "invariant"}
_REPAIRABLE |= {"tendency", "absorbing", "rescaling", "printed_point", "bifurcation", "existence", "cycles"}
_REPAIRABLE |= {"by hand"}
_STAND_IN = re.compile(r"\\mathit\{zz([a-z]+)\}")


def is_repairable(assertion: Assertion) -> bool:
    return assertion.sort in _REPAIRABLE and not assertion.negated


def repairs_of(
    assertion: Assertion, claim: Claim, outcome: Outcome, spellings: Mapping[str, str]
) -> tuple[Repair, ...]:
    if claim.iff is not None:
        return ()
    return tuple(
        repair
        for found in outcome.suggestions
        for repair in _worded(assertion, claim, found, _Notation(assertion, claim, spellings))
    )


class _Notation:
    def __init__(self, assertion: Assertion, claim: Claim, spellings: Mapping[str, str]) -> None:
        self._spellings = dict(spellings)
        if isinstance(claim.body.get("at"), Node) and claim.model:  # the state stands for the starred names
            starred = sorted(name for name in assertion.form.names if name in spellings)
            for state in claim.model.variables:
                marks = [
                    name[len(other) :]
                    for name in starred
                    for other in claim.model.variables
                    if name.startswith(f"{other}_star")
                ]
                if marks and state + marks[0] in spellings:
                    self._spellings[state] = spellings[state + marks[0]]

    def latex(self, node: Node) -> str:
        names = sorted(name for name in node.free if name in self._spellings)
        stand_ins = {
            "".join(chr(ord("a") + int(digit)) for digit in str(index)): name
            for index, name in enumerate(names)
        }
        text = to_latex(replaced(node, {name: sym(f"zz{code}") for code, name in stand_ins.items()}))

        def spelt(match: re.Match[str]) -> str:
            written = self._spellings[stand_ins[match[1]]]
            return f"{{{written}}}" if "^" in written and text.startswith("^", match.end()) else written

        return _STAND_IN.sub(spelt, text)

    def point(self, point: tuple[Node, ...]) -> str:
        return rf"\left({', '.join(map(self.latex, point))}\right)"


def _worded(assertion: Assertion, claim: Claim, found: Suggestion, notation: _Notation) -> Iterator[Repair]:
    revised, keys, left = revise(claim, found.keys), found.keys, assertion.left
    body: Mapping[str, Any] = revised.body
    before: Mapping[str, Any] = claim.body
    texts, latex = [], []
    for key in keys:
        value = body.get(key)
        if key in ("also_assume", "assume", "iff"):
            new = (
                revised.iff
                if key == "iff"
                else conj(
                    *(each for each in revised.scope.assumptions if each not in claim.scope.assumptions)
                )
            )
            dropped = [
                to_text(each) for each in claim.scope.assumptions if each not in revised.scope.assumptions
            ]
            if new is None or not new.args:
                return
            new = conj(*map(_cancelled, conjuncts(new)))
            texts.append(
                f"it holds if {to_text(new)}" + f", in place of {' and '.join(dropped)}" * bool(dropped)
            )
            latex.append(notation.latex(new))
        elif key == "holds" and isinstance(value, Node):
            old = claim.body["holds"]
            same_left = left and value.op == old.op and value.op in RELATIONS and value.args[0] is old.args[0]
            texts.append(to_text(value))
            plain = inline(value, revised.scope.definitions).ops.isdisjoint(
                ("lie", "charcoeff", "entry", "subs")
            )
            latex.append(
                f"{left} {notation.latex(value.args[1])}"
                if same_left
                else notation.latex(value)
                if plain
                else ""
            )
        elif key == "matrix":
            rows = r" \\ ".join(" & ".join(map(notation.latex, row)) for row in body[key])
            changes = [
                f"entry ({i}, {j}) is {to_text(entry)}"
                for i, (row, old_row) in enumerate(zip(body[key], before[key], strict=True), 1)
                for j, (entry, was) in enumerate(zip(row, old_row, strict=True), 1)
                if entry is not was
            ]
            texts.append(", ".join(changes))
            latex.append(rf"{left} \begin{{pmatrix}} {rows} \end{{pmatrix}}".strip())
        elif key == "points":
            texts.append(f"the equilibrium is {keys[key][0]}")
            latex.append(f"{left} {notation.point(body[key][0])}".strip())
        elif key == "printed":
            texts.append(f"{to_text(body['of'])} ≈ {keys[key]}")
            latex.append(f"{left} {keys[key]}".strip() if assertion.sort == "relation" else "")
        elif key in ("change", "parameters"):
            changed = {name: each for name, each in body[key].items() if each is not before[key].get(name)}
            texts.append(", ".join(f"{name} = {to_text(each)}" for name, each in changed.items()))
            latex.append(
                r",\quad ".join(
                    f"{notation.latex(sym(name))} = {notation.latex(each)}" for name, each in changed.items()
                )
            )
        elif isinstance(value, Node):
            texts.append(f"{_NOUNS.get(key, key)} {to_text(value)}")
            latex.append(f"{left * (key == 'is')} {notation.latex(value)}".strip())
        elif key in ("critical", "near") and isinstance(keys[key], list):
            texts.append(f"{_NOUNS[key]} ({', '.join(keys[key])})")
        elif key in ("type", "count", "criticality", "direction", "near") and not _reverses_time(assertion):
            texts.append(f"{_NOUNS.get(key, 'it is')} {keys[key]}")
        else:
            return
    yield Repair("; ".join(texts), r",\quad ".join(filter(None, latex)))


def _cancelled(condition: Node) -> Node:
    """`2*a < 2*m` as `a < m`."""
    if condition.op not in RELATIONS or any(side.op != "mul" for side in condition.args):
        return condition
    left, right = (side.args for side in condition.args)
    if left[0] is not right[0] or left[0].op != "num" or not left[0].value:
        return condition
    return compare(mul(*left[1:]), condition.op, mul(*right[1:])) if left[0].value > 0 else condition


def _reverses_time(assertion: Assertion) -> bool:
    features = assertion.details.get("features", set())
    return "repeller" in features and not features & {"node", "focus"}


_NOUNS = {
    "is": "the number is",
    "region": "the set is",
    "in": "it holds where",
    "time": "old time per new time is",
    "critical": "the critical value is",
    "near": "the critical value is about",
    "count": "the number is",
    "type": "the type is",
}
