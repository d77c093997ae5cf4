"""Finds the equations that lead from one system to the next: new variables, time and parameters."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from symverify._manuscript.maths.forms import NOTHING, TIMES, Form, is_constant, plain_name, related, timeless
from symverify._manuscript.meaning.paper import System
from symverify._manuscript.structure.sentences import Formula, Sentence

_BEFORE, _AFTER = 4, 2  # sentences around the new system that are searched
_MARK = re.compile(r"_(?:bar|hat|tilde|star)$")


@dataclass
class Rescaling:
    old: System
    new: System
    variables: list[Form] = field(default_factory=list)  # equations between old and new ones
    time: Form = NOTHING
    times: tuple[str, str] = ("", "")  # the old and the new
    marked: dict[str, str] = field(default_factory=dict)  # new variables whose bars are dropped afterwards
    parameters: dict[str, Form] = field(default_factory=dict)
    formulas: list[Formula] = field(default_factory=list)


def find_rescalings(systems: Sequence[System], sentences: Sequence[Sentence]) -> list[Rescaling]:
    """Also sets each new system's `source` and `parameters`."""
    found = []
    position = {sentence: index for index, sentence in enumerate(sentences)}
    for index, new in enumerate(systems[1:], 1):
        new.inherited = new.names & {each for old in systems[:index] for each in old.parameters}
        at = position[new.sentence]
        start = max(at - _BEFORE, position[systems[index - 1].sentence])
        stop = min([at + _AFTER + 1, *(position[later.sentence] for later in systems[index + 1 : index + 2])])
        own = {id(formula) for system in systems for formula in system.formulas}
        near = [
            f
            for sentence in sentences[start : max(stop, at + 1)]
            for f in sentence.formulas
            if id(f) not in own
        ]
        near = [formula for formula in near if formula.offset > systems[index - 1].formulas[-1].offset]
        tries = (
            _between(old, new, near)
            for old in systems[:index][::-1]
            if (len(old.rates), old.discrete) == (len(new.rates), new.discrete)
        )
        if rescaling := next(filter(None, tries), None):
            new.source, new.parameters = rescaling.old, rescaling.parameters
            found.append(rescaling)
        elif new.rates.keys() < (old := systems[index - 1]).rates.keys():
            dropped = old.rates.keys() - new.rates.keys()
            equations = [each for formula in near for each in _equations(formula) if each.names & dropped]
            found.append(Rescaling(old, new, equations))
    return found


def _equations(formula: Formula) -> Iterator[Form]:
    if formula.form.relations in (["="], [":="]):
        left, right = formula.form.args
        pairs = (
            zip(left.args, right.args, strict=False) if left.is_tuple and right.is_tuple else [(left, right)]
        )
        yield from (related(a.rewritten(_untimed), "=", b.rewritten(_untimed)) for a, b in pairs)


def _untimed(form: Form) -> Form:
    """Without `(t)` after any name."""
    if form.op != "run":
        return form
    kept = [
        f
        for i, f in enumerate(form.args)
        if not (i and timeless(Form("run", (form.args[i - 1], f))).op == "name")
    ]
    return Form("run", tuple(kept)) if len(kept) > 1 else kept[0]


def _between(old: System, new: System, near: list[Formula]) -> Rescaling | None:
    rescaling = Rescaling(old, new)
    for formula in near:
        for equation in _equations(formula):
            if _file(rescaling, equation):
                rescaling.formulas.append(formula)
    return rescaling if rescaling.variables or (rescaling.time != NOTHING and rescaling.parameters) else None


def _file(rescaling: Rescaling, equation: Form) -> bool:
    old, new, names = rescaling.old, rescaling.new, equation.names
    marked = {
        each: plain
        for each in names - new.names
        if (plain := _MARK.sub("", each)) != each and plain in new.rates and plain in old.rates
    }
    times = {each for each in names - old.names - new.names if _MARK.sub("", each) in TIMES} | (
        {old.time, new.time} & names
    )
    head = plain_name(equation.args[0])
    if len(times) == 2:
        earlier = (
            old.time if old.time in times else next(iter(times - {new.time})) if new.time in times else "t"
        )
        rescaling.time, rescaling.times = equation, (earlier, next(iter(times - {earlier})))
    elif (names & set(old.rates)) and (marked or names & (set(new.rates) - set(old.rates))):
        rescaling.variables.append(equation)
        rescaling.marked |= marked
    elif (target := head if head in new.names else _MARK.sub("", head)) in new.names - set(new.rates):
        right = equation.args[1]
        if is_constant(right) or right.names & set(new.rates) or not right.names & old.names:
            return False
        rescaling.parameters[target] = right
    else:
        return False
    return True
