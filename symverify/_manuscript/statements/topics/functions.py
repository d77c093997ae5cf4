"""Statements about a function: its trend, its extremes, and what it serves for."""

from __future__ import annotations

import itertools

from symverify._manuscript.maths.forms import NOTHING, Form, applied, name, related
from symverify._manuscript.statements.assertions import Assertion
from symverify._manuscript.statements.cues import Cue, as_form, tagged
from symverify._manuscript.statements.subjects import ADVERBS, in_clause, main_before, region_after
from symverify._manuscript.statements.utterance import Utterance, use

_JOINERS = ("AND", "BUT", "COMMA", "OR")
_OPPOSITE = {">": "<", "<": ">", "=": "="}
_POSSESSIVES = ("its", "su")


def _function_before(u: Utterance, cue: Cue) -> Form:
    for other in main_before(u, cue):
        head = other.form.args[0] if other.form.op == "chain" else other.form
        if other.formula and (u.names.definition(applied(head)[0].text) or u.names.is_coordinate(head.text)):
            return head
        if other.value == "reproduction":
            return name("R_0")
        if other.tag == "TERM" and other.form.op in ("add", "frac", "slash", "run") and not other.governed:
            return NOTHING
        if other.tag == "IT" and other.value not in _POSSESSIVES:
            return u.quantity
    lacks_subject = all(
        other.tag in ("BUT", "COMMA", "IN_ADDITION", "HENCE") for other in main_before(u, cue)
    )
    return u.quantity if tagged(main_before(u, cue), "IT") or lacks_subject else NOTHING


def read_equality(u: Utterance) -> None:
    """In "$V' \\le 0$, with equality only if $I = 0$" the condition is about the equation."""
    for cue in tagged(u.cues, "EQUALITY"):
        bounds = [a.form for index, a in u.placed if a.sort == "relation" and index < u.cues.index(cue)]
        if (
            bounds
            and bounds[-1].text in ("<=", ">=")
            and any(c.start > u.cues.index(cue) and c.conditions for c in u.clauses)
        ):
            u.say(
                cue,
                "relation",
                related(bounds[0].args[0], "=", bounds[-1].args[1]),
                doubt="the case of equality may be meant loosely",
                new_clause=True,
            )
        elif bounds:
            u.unread(cue, "the case of equality is not read").details["new_clause"] = True


def read_named_functions(u: Utterance) -> None:
    """ "$V$ is a Lyapunov function", "$1/(xy)$ is a Dulac function"."""
    for cue in tagged(u.cues, "FUNCTION"):
        before = [other for other in u.before(cue) if other.tag != "WORD"]
        if tagged(before[:1], "IS") and before[1:] and before[1].formula:
            function = before[1].form.args[0] if before[1].form.relations else before[1].form
            u.say(
                cue,
                cue.value,
                region_after(u, cue),
                function,
                strict=any(c.value == "strict" for c in u.before(cue)[:1]),
            )


def read_functions(u: Utterance) -> None:
    """Trends, extremes and scalings of a defined quantity."""
    for cue in tagged(u.cues, "TREND", "EXTREME", "MULTIPLIES"):
        function, after = _function_before(u, cue), u.after(cue)
        if cue.used or in_clause(u, cue):
            continue
        changing = tagged(u.before(cue), "CHANGING")
        if cue.tag == "MULTIPLIES":
            _scaling(u, cue)
        elif cue.tag == "TREND" and changing and cue.value in ("<", ">"):
            causes = [
                c
                for c in u.after(changing[0])[:5]
                if u.names.is_parameter(c.form.text) and c in u.before(cue)
            ]
            effects = [
                c.form if c.formula else name("R_0")
                for c in after[:4]
                if c.tag == "TERM" or c.value == "reproduction"
            ]
            if (
                len(causes) == 1
                and effects
                and (u.names.definition(effects[0].text) or u.names.is_coordinate(effects[0].text))
            ):
                u.say(
                    cue,
                    "trend",
                    causes[0].form,
                    effects[0],
                    sign=">" if cue.value == changing[0].value else "<",
                )
        elif cue.tag == "TREND" and function != NOTHING and not tagged(u.before(cue)[:2], "NOT"):
            terms = [t for t in after[:4] if t.tag == "TERM" and t.form.op == "name"]
            listed = (
                [t for t in after[after.index(terms[0]) :] if t.tag in ("TERM", "AND", "COMMA")][:5]
                if terms
                else []
            )
            terms = [
                t
                for t in listed
                if t.tag == "TERM" and after.index(t) - after.index(terms[0]) == listed.index(t)
            ]
            terms = terms[:1] + [t for t in terms[1:] if u.names.is_parameter(t.form.text)]
            moves = tagged(
                list(itertools.takewhile(lambda c: c.tag not in _JOINERS, after[:7])), "TREND", "CHANGING"
            )
            sign = _OPPOSITE.get(cue.value, cue.value) if moves and moves[0].value == "<" else cue.value
            if moves and not terms:
                continue
            use(moves)
            use(terms)
            functions = _listed_before(u, cue)
            for each in dict.fromkeys(functions or [function]):
                for variable in [t.form for t in terms] or [_argument_of(u, each)]:
                    trend = u.say(cue, "trend", variable, each, sign=sign)
                    trend.scene.given += _intervals(u, cue, variable)
        elif cue.tag == "EXTREME":
            _extreme(u, cue, function)


def _listed_before(u: Utterance, cue: Cue) -> list[Form]:
    """The subjects of "$f$, $g$ and $h$ are increasing"."""
    before = [other for other in main_before(u, cue) if other.tag not in ("IS", "IT", "WORD", *ADVERBS)]
    run = itertools.takewhile(lambda other: other.tag in ("TERM", "AND", "COMMA", "SINCE"), before)
    terms = [other for other in run if other.tag == "TERM"]
    return (
        [other.form for other in reversed(terms)] if terms[1:] and before[1].tag in ("AND", "SINCE") else []
    )


def _argument_of(u: Utterance, function: Form) -> Form:
    definition = u.names.definition(applied(function)[0].text)
    return name(definition.parameters[0]) if definition and len(definition.parameters) == 1 else NOTHING


def _intervals(u: Utterance, cue: Cue, variable: Form) -> list[Form]:
    """That of "increasing in $x$ on $(0, 1]$"."""
    found = [c for c in u.after(cue)[:4] if c.form.op == "brackets" and len(c.form.args) == 2]
    if not found or u.before(found[0])[0].value == "at":
        return []
    u.subjects.pop(found[0], None)
    use(found[:1])
    return [related(variable, "in", found[0].form) if variable != NOTHING else Form("opaque")]


def _extreme(u: Utterance, cue: Cue, function: Form) -> None:
    after = u.after(cue)
    place = next(
        (c for c in after[:5] if c.form.relations[:1] == ["="] and c.form.args[0].op == "name"), None
    )
    earlier = [a for _, a in u.placed if a.sort == "extreme"]
    if place and function != NOTHING and tagged(after[: after.index(place)], "AT"):
        if (clause := u.clause_of(place)) and place.form in clause.conditions:
            clause.conditions.remove(place.form)
        use([cue, place])
        is_local = any(c.value in ("local", "relative", "relativo") for c in (*u.before(cue)[:1], *after[:1]))
        assertion = u.say(
            place, "extreme", place.form, function, sign=cue.value, is_identity=True, local=is_local
        )
        rest = u.after(place)
        attained = [
            c
            for c in rest[:6]
            if c.formula
            and any(
                word.value in ("attains", "reaches", "alcanza")
                or word.tag == "CROSSES"
                or (word.tag, word.value) == ("IS", "=")
                for word in rest[: rest.index(c)]
            )
        ]
        for value in attained[:1]:
            printed = value.form.args[-1] if value.form.relations else value.form
            u.say(value, "relation", related(_at_extreme(u, assertion), "=", printed), is_identity=True)
    elif earlier and (values := [c for c in after[:3] if c.tag == "TERM"]):
        use([cue])
        u.say(
            values[0], "relation", related(_at_extreme(u, earlier[-1]), "=", values[0].form), is_identity=True
        )


def _at_extreme(u: Utterance, extreme: Assertion) -> Form:
    function, place = applied(extreme.subject)[0], extreme.form
    definition = u.names.definition(function.text)
    variable = (
        name(definition.parameters[0]) if definition and len(definition.parameters) == 1 else place.args[0]
    )
    return Form("evaluated", (function, related(variable, "=", place.args[-1])))


def _scaling(u: Utterance, cue: Cue) -> None:
    """ "Doubling the biting rate multiplies $R_0$ by four"."""
    scalings = tagged(u.before(cue), "SCALING")
    targets = [
        c.form if c.formula else name("R_0")
        for c in u.after(cue)[:2]
        if c.tag == "TERM" or c.value == "reproduction"
    ]
    factors = (
        [Form("num", text=cue.value)]
        if cue.value
        else [as_form(c) for c in u.after(cue)[1:4] if c.tag == "NUMBER" or (c.formula and not c.form.names)]
    )
    if not (scalings and targets and factors):
        return
    between = u.after(scalings[0])[: u.cues.index(cue) - u.cues.index(scalings[0])]
    stems = {c.value[:3] for c in between if c.tag == "WORD" and c.value != "rate"}
    named = [c.form.text for c in between if c.tag == "TERM"] or [
        p for p, words in u.discourse.glossary.items() if words & stems
    ]
    if named:
        use([*scalings, *u.after(cue)[:4]])
        u.say(cue, "scaling", factors[0], targets[0], by=scalings[0].value, candidates=named)
