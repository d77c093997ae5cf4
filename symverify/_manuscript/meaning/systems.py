"""Finds the systems of differential equations and the maps, also those that cannot be read."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from symverify._manuscript.maths.forms import NOTHING, TIMES, ZERO, Form, applied, plain_name, rate_of
from symverify._manuscript.meaning.functions import applications
from symverify._manuscript.meaning.paper import System
from symverify._manuscript.structure.sentences import Formula, Sentence

_NEAR = 4  # sentences between the parts of one system
_OTHER_SORTS = (
    (
        re.compile(r"\^\{?[A-Za-z]*\}?\s*D[_^]|D\s*(?:_\S+?)?\^\{?\s*\\(?:alpha|nu|sigma)|d\^\{?\\alpha"),
        "it has fractional derivatives",
    ),
    (re.compile(r"\bd\s*[BW](?:_\S+)?\s*(?:\(t\))?\s*$"), "it is stochastic"),
)


class _Equation(NamedTuple):
    variable: str
    time: str
    rate: Form
    formula: Formula
    failure: str = ""


def find_systems(sentences: Sequence[Sentence]) -> list[System]:
    systems: list[System] = []
    defined: set[str] = set()  # a derivative of one of these is a statement, and no new equation
    last_seen = -_NEAR
    inline: list[System] = []
    for index, sentence in enumerate(sentences):
        equations = [found for formula in sentence.formulas if (found := _equation(formula))]
        rates = [
            *(e.rate for e in equations),
            *(rate for system in systems for rate in system.rates.values()),
        ]
        functions = {
            head for rate in rates for head, arguments in applications(rate) if arguments[0] not in TIMES
        }
        equations = [e for e in equations if not ("no equation" in e.failure and e.variable in functions)]
        defined |= {
            name
            for formula in sentence.formulas
            if not _equation(formula)
            and formula.form.relations[:1] in (["="], [":="])
            and (name := plain_name(applied(formula.head)[0]))
            and len(formula.form.args[1].names) > 0
            and systems
            and formula.form.args[1].names & set(systems[-1].rates)
        }
        for group in _groups(equations):
            if group[0].formula.display < 0:
                inline.append(_system(group, sentence))
            elif systems and index - last_seen <= _NEAR and _continues(systems[-1], group, defined, sentence):
                _extend(systems[-1], group)
                last_seen = index
            elif _is_new(group, systems, defined, sentence):
                systems.append(_system(group, sentence))
                last_seen = index
    if not systems:
        systems = [
            s for i, s in enumerate(inline) if not any(s.rates.keys() <= t.rates.keys() for t in inline[:i])
        ][:1]
    return systems


def _equation(formula: Formula) -> _Equation | None:
    form, head = formula.form, formula.head
    failure = next((why for pattern, why in _OTHER_SORTS if pattern.search(formula.latex)), "")
    if failure and formula.is_relation and formula.display >= 0:
        return _Equation(formula.latex[:20], "", NOTHING, formula, failure)
    if head.op == "next":
        return _step(formula) if formula.failure or form.relations[:1] in (["="], [":="]) else None
    terms = list(form.args[1:])
    names_field = formula.display >= 0 and "cases" in formula.latex and len(terms) > 1 and rate_of(terms[0])
    if (head == ZERO and len(terms) > 1) or names_field:
        head = terms.pop(0)
    factors = head.args if head.op in ("run", "times") and not rate_of(head) else (head,)
    if len(factors) > 1 and rate_of(Form("run", factors[-2:])):
        factors = (*factors[:-2], Form("run", factors[-2:]))
    if not (rate := rate_of(factors[-1])):
        higher = head.op in ("dot", "prime", "derivative") and plain_name(
            next(iter(reversed(list(head.args[0].walk()))))
        )
        is_time = head.has("dot") or (head.op == "derivative" and head.args[1].text == "t")
        if (
            higher
            and is_time
            and formula.display >= 0
            and not head.args[0].has("add", "brackets", "frac", "call")
        ):
            return _Equation(str(higher), "", NOTHING, formula, "it is not solved for a first derivative")
        return None
    if any(factor.has("dot", "derivative", "prime") for factor in factors[:-1]):
        return None
    if formula.failure:
        return _Equation(*rate, NOTHING, formula, formula.failure)
    if set(form.relations) - {"=", ":=", "=:"}:
        return _Equation(*rate, NOTHING, formula, "it is no equation for a first derivative")
    written = [
        term for term in terms if not _is_label(term, rate[0]) and (term != ZERO or len(terms) == 1)
    ] or terms
    right = written[-1] if len(factors) == 1 else Form("frac", (written[-1], Form("run", factors[:-1])))
    return _Equation(*rate, right, formula)


def _step(formula: Formula) -> _Equation:
    variable, index = formula.head.args[0].text, formula.head.text
    if formula.failure:
        return _Equation(variable, index, NOTHING, formula, formula.failure)
    right = formula.form.args[-1]
    if set(formula.form.relations) - {"=", ":="}:
        return _Equation(variable, index, NOTHING, formula, "it is no equation for a next value")
    if right.has("next"):
        return _Equation(variable, index, NOTHING, formula, "it is not solved for its next values")
    if any(
        text == index or text.endswith((f"_{index}", f"{index}minus1", f"{index}minus2"))
        for text in right.names
    ):
        return _Equation(variable, index, NOTHING, formula, "it depends on the time, or has a delay")
    return _Equation(variable, index, right, formula)


def _is_label(term: Form, variable: str) -> bool:
    head, args = applied(term)
    return (
        head.op == "name"
        and all(arg.op == "name" for arg in args)
        and (len(args) != 1 or args[0].text == variable)
    )


def _groups(equations: list[_Equation]) -> list[list[_Equation]]:
    """A sentence may hold two systems, in different displays."""
    groups: list[list[_Equation]] = []
    for equation in equations:
        last = groups[-1][-1] if groups else None
        apart = last is not None and last.formula.display != equation.formula.display
        repeated = last is not None and any(equation.variable == other.variable for other in groups[-1])
        if last is None or (
            apart
            and (
                repeated
                or last.time != equation.time
                or min(last.formula.display, equation.formula.display) < 0
            )
        ):
            groups.append([])
        groups[-1].append(equation)
    return groups


def _continues(system: System, group: list[_Equation], defined: set[str], sentence: Sentence) -> bool:
    variables = {equation.variable for equation in group}
    if variables & set(system.rates) or variables & defined or group[0].time != system.time:
        return False
    if system.discrete != (group[0].formula.head.op == "next"):
        return False
    coupled = any(equation.rate.names & set(system.rates) for equation in group)
    together = sentence.paragraph == system.sentence.paragraph and not sentence.block.within(
        "proof", "theorem"
    )
    return bool(variables & system.names) or (
        coupled and together and not any(e.rate.has("derivative", "dot", "prime") for e in group)
    )


def _is_new(group: list[_Equation], systems: list[System], defined: set[str], sentence: Sentence) -> bool:
    variables = [equation.variable for equation in group]
    if not systems:
        return True
    if group[0].formula.head.op == "next":  # in a proof it is an iteration, or a step of the argument
        restated = systems[-1].discrete and set(variables) < set(systems[-1].rates)
        return not (sentence.block.within("proof") or restated or "no equation" in group[0].failure)
    if all(equation.rate == ZERO for equation in group) or any(e.formula.head == ZERO for e in group):
        return False
    known = {state for system in systems for state in system.rates}
    if len(group) > 1:
        inequalities = any("no equation" in equation.failure for equation in group)
        return (
            not inequalities
            and len(set(variables)) > 1
            and (not set(variables) <= defined - known or not known & group[0].rate.names)
        )
    (equation,) = group
    if sentence.block.within("proof") or "no equation" in equation.failure or len(equation.formula.signs) > 2:
        return False
    if equation.failure:
        return len(systems[-1].rates) == 1
    if equation.variable in known:
        return (
            len(equation.formula.signs) == 1
            and systems[-1].states == variables
            and bool(equation.rate.names - systems[-1].names - defined)
        )
    foreign = equation.rate.names & known
    rescales = len(systems[-1].rates) == 1 and equation.time != systems[-1].time
    return (
        not foreign
        and (equation.variable not in defined or rescales)
        and equation.variable in equation.rate.names
    )


def _system(group: list[_Equation], sentence: Sentence) -> System:
    system = System({}, [], sentence, group[0].time, discrete=group[0].formula.head.op == "next")
    _extend(system, group)
    return system


def _extend(system: System, group: list[_Equation]) -> None:
    for equation in group:
        if equation.variable in system.rates:
            system.failure = system.failure or f"it has two equations for {equation.variable}"
        system.failure = system.failure or equation.failure
        system.rates[equation.variable] = equation.rate
        system.formulas.append(equation.formula)
