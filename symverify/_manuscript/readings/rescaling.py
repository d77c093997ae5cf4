"""The reading of a change of variables, time and parameters."""

from __future__ import annotations

from typing import Any

from symverify._language.text import to_text
from symverify._language.tree import ONE, TRUE, Node, compare, conj, substitute, sym
from symverify._manuscript.maths.forms import NOTHING, Form, Unreadable, name
from symverify._manuscript.meaning.objects import Names
from symverify._manuscript.meaning.rescalings import Rescaling
from symverify._manuscript.readings import conditions
from symverify._manuscript.readings.choices import Reading
from symverify._manuscript.readings.composer import Composer
from symverify._manuscript.readings.documents import MODEL, Claim, model_of, reachable, signs_of, written
from symverify._manuscript.readings.models import field_of
from symverify._manuscript.readings.probing import solved
from symverify._manuscript.readings.terms import Terms


def rescaling(c: Composer) -> Reading:
    found: Rescaling = c.assertion.details["rescaling"]
    old, new = field_of(c.paper, found.old), field_of(c.paper, found.new, found.parameters)
    if old.functions or new.functions:
        raise Unreadable("a rescaling of functions that have no formula is not read")
    terms = Terms(Names(c.paper, found.old, found.new.sentence.end), c.choices)
    terms.independent = {*found.marked, *found.new.rates, *found.times, *found.parameters}
    change = _change(terms, found)
    parameters = {text: terms.inlined(terms.term(form)) for text, form in found.parameters.items()}
    for _ in parameters:
        later = {text: value for text, value in parameters.items() if text not in old.symbols}
        parameters = {
            text: substitute(value, later) if text not in value.free else value
            for text, value in parameters.items()
        }
    keys: dict[str, Any] = {"from": "original", "change": change, "parameters": parameters}
    if found.time != NOTHING:
        keys["time"] = substitute(
            _time(terms, found), {state: value for state, value in change.items() if state not in new.rates}
        )
    lacking = (new.symbols - set(parameters) - old.symbols) | (
        reachable([change, keys.get("time"), parameters], {}) - old.symbols - new.symbols - set(new.rates)
    )
    if lacking:
        raise Unreadable(f"the rescaling does not say what {', '.join(sorted(lacking))} is")
    hypotheses = []
    for form in c.paper.ranges:
        if form.names <= old.symbols and form.op == "chain":
            hypotheses.append(conditions.condition(terms, form))
    signs, hypotheses = signs_of(old.symbols, hypotheses, [], {}, ())
    # Parameters that keep their name are the same in both systems.
    keys["parameters"] = {text: parameters.get(text, sym(text)) for text in sorted(new.symbols)}
    inside = old.keeps_orthant and new.keeps_orthant
    models = {
        "original": model_of(old.rates, TRUE, signs, old.defines, {})
        | ({"assume": written(hypotheses)} if hypotheses else {}),
        MODEL: model_of(
            new.rates,
            conj(*(compare(sym(x), ">") for x in new.rates if inside)),
            dict.fromkeys(sorted(new.symbols), "real"),
            new.defines,
            {},
        ),
    }
    claim = {
        "id": "claim",
        "kind": "transform",
        "model": MODEL,
        **written({key: value for key, value in keys.items() if value != {}}),
    }
    steps = [f"{text} = {to_text(value)}" for text, value in (change | parameters).items()]
    steps += [f"d{found.times[0]}/d{found.times[1]} = {to_text(keys['time'])}"] if "time" in keys else []
    says = f"With {', '.join(steps)}, {found.old.title} becomes {found.new.title}."
    assumed = [f"{text} > 0" for text, sign in signs.items() if sign == "positive"] + written(hypotheses)
    doubt = (
        ""
        if set(found.old.rates) & set(found.new.rates) <= set(found.marked.values()) or "time" in keys
        else "the change of variables may be incomplete"
    )
    return Reading([{"models": models, "claims": [claim]}], says, assumed, doubt=doubt)


def reduction(c: Composer) -> Reading:
    """A system with fewer variables has the same equations, once the others are eliminated."""
    found: Rescaling = c.assertion.details["rescaling"]
    c.prepare(general=True)
    c.doubt = "it may hold only in a limit, or for a special case"
    rates = field_of(c.paper, found.old, c.terms.independent).whole
    terms = Terms(Names(c.paper, found.old, found.new.sentence.end), c.choices)
    terms.independent = set(c.terms.independent)
    for equation in found.variables:
        left, right = (terms.inlined(terms.term(side)) for side in equation.args)
        dropped = sorted((left.free | right.free) & (rates.keys() - found.new.rates.keys()))
        if len(dropped) == 1 and (value := solved(left, right, dropped[0])) is not None:
            rates = {state: substitute(rate, {dropped[0]: value}) for state, rate in rates.items()}
    same = conj(*(compare(Node("prime", (sym(state),)), "=", rates[state]) for state in found.new.rates))
    return c.reading(
        [Claim("formula", {"holds": same})], f"{found.new.title} follows from {found.old.title}", True
    )


def _change(terms: Terms, found: Rescaling) -> dict[str, Node]:
    """Each old variable in terms of the new ones."""
    equations = [[terms.inlined(terms.term(side)) for side in equation.args] for equation in found.variables]
    kept = {
        state for state in found.old.rates if state in found.new.rates and state not in found.marked.values()
    }
    change: dict[str, Node] = {}
    for _ in found.old.rates:
        for left, right in equations:
            left, right = substitute(left, change), substitute(right, change)
            unknown = (left.free | right.free) & (set(found.old.rates) - kept)
            if len(unknown) == 1 and (value := solved(left, right, state := next(iter(unknown)))) is not None:
                change[state] = value
    if lacking := [state for state in found.old.rates if state not in change and state not in kept]:
        raise Unreadable(f"the change of variables does not give {', '.join(lacking)}")
    unmarked = {marked: sym(plain) for marked, plain in found.marked.items()}
    return {state: substitute(change.get(state, sym(state)), unmarked) for state in found.old.rates}


def _time(terms: Terms, found: Rescaling) -> Node:
    """Old time per new time, from `\\tau = rt`, `d\\tau = r\\,dt` or `dt/d\\tau = 1/r`."""

    def without_differentials(form: Form) -> Form:
        if form.op == "derivative":
            return Form("frac", form.args[:2])
        if form.op != "run":
            return form
        kept = [
            f
            for f, after in zip(form.args, (*form.args[1:], NOTHING), strict=True)
            if not (f == name("d") and after.text in found.times and differential)
        ]
        return Form("run", tuple(kept))

    differential = all(side.has("derivative") or "d" in side.names for side in found.time.args)
    left, right = (
        terms.inlined(terms.term(side.rewritten(without_differentials))) for side in found.time.args
    )
    if (value := solved(left, right, found.times[0])) is None:
        raise Unreadable("the change of time is not understood")
    return substitute(value, {found.times[1]: ONE})
