"""Statements about solutions: invariant sets, bounds and convergence."""

from __future__ import annotations

from typing import Any

from symverify._manuscript.maths.forms import NOTHING, ZERO, Form, name, plain_name, related
from symverify._manuscript.statements.assertions import Assertion
from symverify._manuscript.statements.cues import Cue, as_form, tagged
from symverify._manuscript.statements.subjects import (
    UNCLEAR,
    in_clause,
    is_negated,
    main_before,
    region_after,
    set_at,
    subjects_of,
)
from symverify._manuscript.statements.utterance import Utterance, use

_INFECTIONS = ("disease", "infection", "virus", "enfermedad", "infeccion")
_STATE_NOUNS = ("populations", "concentrations", "densities", "variables", "poblaciones", "concentraciones")


def reserve_sets(u: Utterance) -> None:
    """The relations that describe an invariant set are no statements of their own."""
    for index, cue in enumerate(u.cues):
        if cue.tag in ("REGION", "QUADRANT", "RELATION") and u.has("INVARIANT"):
            set_at(u, index)


def read_solutions(u: Utterance) -> None:
    for cue in u.cues:
        if cue.used or in_clause(u, cue):
            continue
        before = main_before(u, cue)
        of_point = cue.tag == "SIGN" and not tagged(u.cues, "STAYS", "STARTING", "ALWAYS")
        of_solutions = any(
            c.tag == "SOLUTIONS" or (c.value in _STATE_NOUNS and not of_point) for c in before
        ) or any(plain_name(c.form) in u.names.states or u.names.is_state_tuple(c.form) for c in before)
        assertion: Assertion | None = None
        if cue.tag == "INVARIANT" and (axes := _axes(u, before)):
            for axis in axes:
                u.say(cue, "invariant", axis)
        elif cue.tag == "INVARIANT":
            assertion = _about_set(u, cue, "invariant")
        elif cue.tag == "CONFINED" and (
            denials := [c for c in before if c.tag == "NOT" or (c.tag, c.value) == ("COUNT", "0")]
        ):
            use(denials[:1])
            _about_set(u, cue, "invariant")
        elif (
            cue.tag == "BOUNDED"
            and (of_solutions or tagged(before, "SYSTEM", "IT"))
            and not tagged(tagged(before, "REGION", "SOLUTIONS")[:1], "REGION")
        ):
            assertion = u.say(cue, "bounded", region_after(u, cue))
            if cue.value:
                u.say(cue, "bounded", assertion.form, uniform=True)
        elif (
            cue.tag == "SIGN"
            and of_solutions
            and cue.value in (">", ">=")
            and tagged(before[:2], "IS", "STAYS", "AND")
            and (tagged(before[:1], "STAYS") or not tagged(before[:3], "STARTING", "PARAMETERS"))
        ):
            assertion = u.say(
                cue, "invariant", Form("reals", text="plusplus" if cue.value == ">" else "plus")
            )
        elif (
            cue.tag == "STAYS"
            and of_solutions
            and tagged(u.after(cue)[:1], "AT")
            and (region := region_after(u, cue)) != NOTHING
        ):
            assertion = u.say(cue, "invariant", region, doubt="" if tagged(before, "STARTING") else UNCLEAR)
        elif (
            cue.tag == "STAYS"
            and tagged(before, "STARTING")
            and any(c.value in ("there", "so", "asi", "alli", "it") for c in u.after(cue)[:2])
        ):
            starts = [
                form.args[0] for clause in u.clauses for form in clause.conditions if form.op == "within"
            ]
            assertion = u.say(cue, "invariant", starts[-1]) if starts else None
        elif cue.tag == "PERSISTS":
            assertion = _persistence(u, cue, before)
        elif cue.tag == "DIES_OUT":
            assertion = u.say(cue, "extinction")
        elif cue.tag in ("TENDS", "ATTRACTS"):
            assertion = _convergence(u, cue, of_solutions)
        elif (
            cue.tag == "TYPE" and cue.value == "attractor" and any(a.sort == "invariant" for _, a in u.placed)
        ):
            assertion = _about_set(u, cue, "absorbing")
        if assertion:
            assertion.negated = is_negated(u, cue)


def _axes(u: Utterance, before: list[Cue]) -> list[Form]:
    """The sets that "both axes" and "the $x$-axis" name."""
    states, found = u.names.states, []
    for noun, lead in zip(before, [*before[1:], None], strict=False):
        if noun.value in ("axes", "ejes") and len(states) == 2 and not tagged(before, "TERM"):
            found += states
        elif noun.value == "axis" and lead and lead.form.text in states:
            found.append(lead.form.text)
        elif noun.tag in ("ISOCLINE", "REGION", "QUADRANT", "RELATION"):
            return []
    zeros = ([related(name(x), "=", ZERO) for x in states if x != own] for own in found)
    return [Form("set", (NOTHING, *each)) for each in zeros]


def _persistence(u: Utterance, cue: Cue, before: list[Cue]) -> Assertion | None:
    """Of the nearest subject, unless that is one species in words."""
    subjects = [c for c in before if c.tag not in ("IS", "NOT", "REF", "ALWAYS", "THEN", "HENCE", "COMMA")]
    if not subjects or (cue.value.endswith("adjective") and not tagged(before[:3], "IS", "STAYS")):
        return None
    noun, several = (
        subjects[0],
        any(c.value in ("both", "all", "ambas", "todas", "todos") for c in subjects[1:3]),
    )
    is_elided = noun.tag in ("AND", "BUT", "IT") and bool(tagged(before, "DIES_OUT"))
    is_infection = noun.value in _INFECTIONS or is_elided
    is_variable = plain_name(noun.form) in u.names.states or noun.form.op == "species"
    named = noun.form if is_variable and not tagged(subjects[1:2], "AND") else NOTHING
    if not (noun.tag in ("SYSTEM", "SOLUTIONS") or is_infection or named != NOTHING or several):
        return u.unread(cue, UNCLEAR)
    details: dict[str, Any] = {
        "uniform": not cue.value.startswith("plain"),
        "bounded": cue.value.startswith("permanent"),
    }
    return u.say(cue, "persistence", region_after(u, cue), named, infection=is_infection, **details)


def _about_set(u: Utterance, cue: Cue, sort: str) -> Assertion | None:
    index = u.cues.index(cue)
    if (
        not tagged(main_before(u, cue)[:4], "IS", "AND")
        and not tagged(u.after(cue)[:2], "REGION")
        and cue.tag not in ("ATTRACTS", "CONFINED")
    ):
        return None
    if any(other.value in ("largest", "mayor", ">=") for other in u.before(cue)[:3]):
        return None
    nouns = [
        at
        for at in range(index)
        if u.cues[at].tag in ("REGION", "QUADRANT") and tagged(u.cues[at + 1 : at + 2], "RELATION")
    ]
    for at in [*nouns[-1:], *range(index - 1, -1, -1), *range(index + 1, len(u.cues))]:
        if (cue.tag == "CONFINED" or not in_clause(u, u.cues[at])) and (
            found := set_at(u, at - (at > 0 and u.cues[at - 1].tag == "INTERIOR_OF"))
        ):
            u.discourse.region = found[0]
            break
    else:
        if u.discourse.region == NOTHING or not tagged(u.before(cue), "IT"):
            return u.unread(cue, UNCLEAR)
    u.names.paper.regions.append((u.names.system, u.discourse.region))
    return u.say(cue, sort, u.discourse.region)


def _convergence(u: Utterance, cue: Cue, of_solutions: bool) -> Assertion | None:
    if cue.tag == "ATTRACTS":
        if not tagged(u.after(cue)[:4], "SOLUTIONS") and cue.value != "absorbing":
            return None
        subjects = (
            subjects_of(u, cue) if u.subjects or not any(a.sort == "invariant" for _, a in u.placed) else []
        )
        if subjects and not any(u.names.is_set(c.form) or c.tag == "REGION" for c in main_before(u, cue)):
            return u.say(cue, "convergence", region_after(u, cue), subjects[0])
        return _about_set(u, cue, "absorbing")
    targets = [other for other in u.after(cue)[:5] if other in u.subjects]
    if of_solutions and targets and not tagged(u.after(cue)[:3], "CYCLE"):
        start = next(
            (
                found[0]
                for at in range(u.cues.index(cue))
                if not in_clause(u, u.cues[at]) and (found := set_at(u, at))
            ),
            NOTHING,
        )
        return u.say(cue, "convergence", start, u.subjects[targets[0]])
    if of_solutions and (region := region_after(u, cue)) != NOTHING:
        return u.say(cue, "absorbing", region)
    ends, starts = u.after(cue)[:1], tagged(u.before(cue)[:1], "TERM")
    if starts and ends and ends[0].tag in ("TERM", "NUMBER"):
        use([*starts, *ends])
        is_loose = starts[0].form.op == "species" and not u.sentence.block.within("theorem")
        doubt = "it may be meant of the solutions near an equilibrium" * (is_loose or u.has("TYPE"))
        return u.say(cue, "tendency", related(starts[0].form, "to", as_form(ends[0])), doubt=doubt)
    return None
