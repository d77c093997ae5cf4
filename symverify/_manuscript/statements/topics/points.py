"""The equilibria that a sentence names, and what it says of their coordinates."""

from __future__ import annotations

import re
from dataclasses import replace
from math import inf

from symverify._manuscript.maths.forms import (
    NOTHING,
    ZERO,
    Form,
    applied,
    has_decimals,
    is_constant,
    name,
    related,
)
from symverify._manuscript.meaning.paper import Point
from symverify._manuscript.statements.assertions import role
from symverify._manuscript.statements.cues import Cue, matches, tagged
from symverify._manuscript.statements.utterance import Utterance

_USUAL_NAME = re.compile(r"(?:E|P|O|X|Q|e|varepsilon|DFE|EE)(?:_|$)")
_DESCRIBING = ("ROLE", "EQUILIBRIUM", "POINT", "WORD", "COMMA", "COUNT", "TYPE")
_BESIDES = ("besides", "apart", "aside", "than", "unlike", "aparte")
_LINKING = (*_DESCRIBING, "IS", "LET", "SYSTEM", "REF", "AT", "THEN", "DEFINED_BY", "IT", "WHERE")


def name_points(u: Utterance) -> None:
    """Registers new points, and fills `u.subjects`."""
    names = u.names
    for cue in u.cues:
        if len(names.states) == 1 and cue.formula and (point_form := _on_line(u, cue)) != NOTHING:
            u.subjects[cue] = point_form
        elif cue.formula and (found := _naming(u, cue)):
            u.subjects[cue] = _register(u, cue, *found)
        elif (
            cue.tag == "TERM"
            and names.is_point(cue.form)
            and not any("vector" in other.value for other in u.before(cue)[:4])
        ):
            u.subjects[cue] = cue.form if cue.form.is_tuple else name(names.point_name(cue.form))
            if (kind := _role_before(u, cue)) and (point := _known(u, u.subjects[cue].text)):
                point.role = point.role or kind
        elif (
            cue.tag == "TERM"
            and cue.form.op == "name"
            and _is_apposed(u, cue)
            and names.is_new(cue.form.text)
        ):
            names.paper.points.append(
                Point(cue.form.text, (), u.defined_from, names.system, _role_before(u, cue))
            )
            u.subjects[cue] = cue.form
        elif cue.formula and (point_form := _jacobian_point(u, cue)) != NOTHING:
            u.subjects[cue] = point_form
    _christen(u)
    for cue in u.cues:
        following = _run(u.after(cue), _LINKING)
        named = any(other in u.subjects and other.formula for other in u.after(cue)[: len(following) + 1])
        if cue.tag == "ROLE" and not named and _is_noun(u, cue):
            u.subjects[cue] = role(cue.value)
        elif (
            cue.tag == "WORD"
            and cue.value in u.discourse.aliases
            and not named
            and (
                not u.after(cue)
                or u.after(cue)[0].tag in ("IS", "EQUILIBRIUM", "POINT", "WORD")
                and tagged(u.after(cue)[:3], "IS", "EQUILIBRIUM")
            )
        ):
            u.subjects[cue] = u.discourse.aliases[cue.value]


def _christen(u: Utterance) -> None:
    """ "We call it $P$", "which is denoted by $P$"."""
    for found in matches(u.cues, r"(?P<verb>LET |WORD )(?:IT )?(?:WORD )?(?P<name>TERM )"):
        verb, cue = found["verb"][0], found["name"][0]
        earlier = [u.subjects[other] for other in u.before(verb)[:5] if other in u.subjects]
        is_naming = verb.tag == "LET" or verb.value.startswith(("call", "llam", "label"))
        points = [p for p in u.names.paper.points[-1:] if earlier and p.coordinates == earlier[0].args]
        if (
            is_naming
            and points
            and not points[0].name
            and cue.form.op == "name"
            and u.names.is_new(cue.form.text)
        ):
            points[0].name, u.subjects[cue] = cue.form.text, cue.form
            u.subjects |= {other: cue.form for other, form in u.subjects.items() if form == earlier[0]}


def _on_line(u: Utterance, cue: Cue) -> Form:
    """With one variable, an equilibrium is a number: `x = 0`, `x_1 = K` or `x^*`."""
    names, form = u.names, cue.form
    head = form.args[0] if form.relations in (["="], ["~"]) else form
    stem = head.text.split("_")[0] if head.op == "name" else ""
    if stem != names.states[0].split("_")[0] or (
        u.clause_of(cue) and not tagged(u.before(cue)[:2], "EQUILIBRIUM")
    ):
        return NOTHING
    if form is head:
        known = head.text not in names.states and (_known(u, head.text) or names.is_coordinate(head.text))
        return (head if _known(u, head.text) else Form("brackets", (head,), "()")) if known else NOTHING
    said = (
        tagged(u.before(cue), "EQUILIBRIUM")
        or tagged(u.after(cue)[:3], "EQUILIBRIUM", "TYPE")
        or tagged(u.lead, "EQUILIBRIUM")
    )
    if (
        not said
        or names.states[0] in form.args[1].names
        or (names.is_coordinate(head.text) and not has_decimals(form))
    ):
        return NOTHING
    place, text = Form("brackets", form.args[1:], "()"), head.text * (head.text not in names.states)
    check = u.say(cue, "printed_point" if has_decimals(form) else "equilibrium", place, is_identity=True)
    printed = dict(u.scene.values) if has_decimals(form) else None
    names.paper.points.append(Point(text, place.args, u.defined_from, names.system, "", [check], printed))
    if text and printed is None:
        u.define(text, form.args[1], checks=[check])
    return name(text) if text else place


def _is_noun(u: Utterance, cue: Cue) -> bool:
    near = [*u.before(cue)[:1], *u.after(cue)[:2]]
    return cue.value != "positive" or bool(tagged(near, "EQUILIBRIUM", "POINT", "NUMBER"))


def _known(u: Utterance, text: str) -> Point | None:
    point = u.names.paper.point(text, u.names.offset, u.names.system) if text else None
    return point if point and point.system is u.names.system else None


def _run(cues: list[Cue], tags: tuple[str, ...]) -> list[Cue]:
    return cues[: next((i for i, cue in enumerate(cues) if cue.tag not in tags), len(cues))][:7]


def _role_before(u: Utterance, cue: Cue) -> str:
    for other in tagged(_run(u.before(cue), _LINKING), "ROLE")[:1]:
        lead = u.before(other)[:2]
        is_other = any(each.value in _BESIDES or each.tag == "IN_ADDITION" for each in lead) and (
            bool(tagged(u.cues[u.cues.index(other) : u.cues.index(cue)], "COMMA"))
        )
        is_noun = other.value == "origin" and not tagged(
            [*lead[:1], *u.after(other)[:1]], "EQUILIBRIUM", "POINT"
        )
        return "" if is_other or is_noun else other.value
    return ""


def _is_apposed(u: Utterance, cue: Cue) -> bool:
    before = _run(u.before(cue), ("ROLE", "EQUILIBRIUM", "POINT", "COMMA", "LET", "WORD"))[:3]
    return (
        bool(tagged(before[:2], "EQUILIBRIUM") or tagged(before[:1], "ROLE"))
        and not cue.governed
        and cue.form.text[0].isupper()
    )


def _jacobian_point(u: Utterance, cue: Cue) -> Form:
    head = cue.formula.head if cue.formula and cue.formula.is_relation else cue.form
    parts = (u.names.jacobian(part) for part in head.walk() if part.op in ("run", "evaluated", "name"))
    return next((found.args[0] for found in parts if found), NOTHING)


def _naming(u: Utterance, cue: Cue) -> tuple[str, list[Form]] | None:
    """The name, which may be empty, and the tuples in `E = (x^*, y^*) = (1, 2)`, `E(1, 2)` or `(1, 2)`."""
    names, form = u.names, cue.form
    if set(form.relations) - {"=", ":=", "=:", "~"}:
        return None
    text, tuples = "", []
    for term in form.args if form.op == "chain" else (form,):
        head, args = applied(term)
        inner = Form("brackets", args, "()")
        if names.is_coordinates(term):
            tuples.append(term)
        elif names.is_state_tuple(term):
            continue
        elif (
            names.jacobian(term)
            or not (own := names.point_name(term))
            or own in names.states
            or names.definition(own)
            and not _known(u, own)
        ):
            return None
        else:
            text = text or own
            tuples += [inner] * names.is_coordinates(inner)
    announced = u.has("EQUILIBRIUM") or u.has("ROLE") or (u.has("POINT") and u.recently("EQUILIBRIUM"))
    if (
        not tuples
        or all(names.is_parameter(arg.text) for arg in tuples[0].args)
        or any(_is_initial(t) for t in tuples)
    ):
        return None
    if tagged(u.before(cue)[:4], "STARTING") or (
        u.has("EIGENVALUE") and text.startswith(("lambda", "sigma"))
    ):
        return None
    if not text:
        is_listed = (
            tagged(u.before(cue), "EQUILIBRIUM", "ROLE")
            or tagged(u.after(cue)[:3], "EQUILIBRIUM")
            or tagged(u.lead, "EQUILIBRIUM")
        )
        is_marked = all(names.is_coordinate(arg.text) for arg in tuples[0].args)
        return (
            ("", tuples)
            if len(tuples) > 1
            or is_listed
            or is_marked
            or (form.op == "chain" and (announced or u.has("POINT")))
            else None
        )
    is_equation = form.op == "chain" and text[0].isupper()
    return (text, tuples) if announced or is_equation or _USUAL_NAME.match(text) or _known(u, text) else None


def _is_initial(coordinates: Form) -> bool:
    return all(applied(arg)[1] == (ZERO,) for arg in coordinates.args)


def _register(u: Utterance, cue: Cue, text: str, tuples: list[Form]) -> Form:
    names, printed = u.names, tuples[-1]
    cue.used = True
    known, kind = _known(u, text), _role_before(u, cue)
    subject = name(text) if text else tuples[0]
    stated = u.has("EQUILIBRIUM") or u.has("ROLE") or bool(_USUAL_NAME.match(text)) or known is not None
    doubt = "" if stated else "it is not said to be an equilibrium"
    _learn_alias(u, cue, subject)
    numbers = all(map(is_constant, printed.args))
    rounded = numbers and (has_decimals(printed) or "~" in cue.form.relations)
    symbolic = known is not None and not all(map(is_constant, known.coordinates or (name("x"),)))
    if known and printed == Form("brackets", known.coordinates, "()"):
        return subject
    symbolic |= len(tuples) > 1 and any(
        p.coordinates == tuples[0].args for p in names.paper.points_of(names.system)
    )
    if rounded or (numbers and symbolic and u.scene.values):
        earlier = (
            name(text)
            if symbolic and known
            else tuples[0]
            if len(tuples) > 1
            else role(kind)
            if kind
            else NOTHING
        )
        check = u.say(cue, "printed_point", printed, earlier, doubt=doubt, is_identity=True)
        check.left = _left(cue)
        if symbolic or len(tuples) > 1:
            return subject
        names.paper.points.append(
            Point(
                text, printed.args, cue.offset - 1, names.system, kind, [check], printed=dict(u.scene.values)
            )
        )
        return subject
    first = tuples[0] if all(arg.op == "name" or arg == ZERO for arg in tuples[0].args) else printed
    unknowns = [
        arg.text
        for arg in first.args
        if arg.op == "name" and (names.is_new(arg.text) or names.is_coordinate(arg.text))
    ]
    point = Point(text, first.args, u.defined_from, names.system, kind or (known.role if known else ""))
    if known and not unknowns and known.coordinates and u.clause_of(cue) is None and not kind:
        point.role = known.role
    if known and unknowns and len(tuples) == 1 and known.coordinates and not names.is_coordinate(unknowns[0]):
        point = replace(point, offset=cue.offset)
    point.until = inf if numbers and u.scene.numerical and ZERO not in printed.args else None
    names.paper.points.append(point)
    for unknown in unknowns:
        names.paper.coordinates[unknown].append(point)
    if first is not printed:
        for coordinate, value in zip(first.args, printed.args, strict=True):
            if coordinate.text in unknowns and value != coordinate:
                check = u.say(cue, "coordinate", related(coordinate, "=", value), doubt=doubt)
                u.define(coordinate.text, value, checks=[check])
    elif any(names.is_coordinate(each) and not names.definition(each) for each in printed.names):
        if any(arg.op != "name" and arg != ZERO for arg in printed.args):
            point.checks.append(u.say(cue, "equilibrium", printed, doubt=doubt))
    else:
        point.checks.append(check := u.say(cue, "equilibrium", printed, doubt=doubt))
        check.left = _left(cue)
    return subject


def _left(cue: Cue) -> str:
    return f"{cue.formula.terms[0]} =" if cue.formula and len(cue.formula.terms) > 1 else ""


def _learn_alias(u: Utterance, cue: Cue, subject: Form) -> None:
    """In "the washout state $E_w$", "washout" comes to mean that point."""
    before = _run(u.before(cue), ("EQUILIBRIUM", "POINT", "WORD", "COMMA", "IS"))
    nouns = tagged(before, "EQUILIBRIUM", "POINT")
    words = _run(before[before.index(nouns[0]) + 1 :], ("WORD",))[:2] if nouns else []
    if words and not nouns[0].value.endswith(("s", "a")):
        word = words[-1].value if words[0].value in ("free", "only") else words[0].value
        if word not in ("by", "to", "another", "second", "third", "first", "other", "corresponding", "from"):
            u.discourse.aliases[word] = subject
