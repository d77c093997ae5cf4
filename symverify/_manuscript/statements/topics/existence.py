"""Statements that equilibria and cycles exist, and how many do."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._manuscript.maths.forms import NOTHING, ZERO, Form
from symverify._manuscript.statements.assertions import Assertion, role
from symverify._manuscript.statements.cues import Cue, matches, tagged
from symverify._manuscript.statements.subjects import (
    ADVERBS,
    in_clause,
    is_negated,
    main_before,
    region_after,
    subjects_of,
)
from symverify._manuscript.statements.utterance import Utterance, use

_AFTER_A_COUNT = ("IF", "IFF", "OTHERWISE", "AT", "COMMA", "AND", "BUT", "SAME_CASE")
_COUNTED = r"(?P<count>(?:COUNT_BOUND |COUNT |NUMBER )*)"
_CYCLES = _COUNTED + r"(?:WORD |ROLE |SIGN |COMMA ){0,2}(?P<type>(?:TYPE )*)(?P<cycle>CYCLE )"
_EQUILIBRIA = _COUNTED + (
    r"(?P<kind>(?:WORD |ROLE |SIGN |TYPE |EXISTS |COMMA (?=ROLE |TYPE )){0,4}?)"
    r"(?P<noun>EQUILIBRIUM |(?<=ROLE )POINT )(?P<late>(?:ROLE |SIGN )?)"
)


def _count(cues: Sequence[Cue]) -> str:
    bound = next((cue.value for cue in tagged(cues, "COUNT_BOUND")), "")
    number = next(
        (
            cue.value or cue.form.text
            for cue in cues
            if cue.tag in ("COUNT", "NUMBER") or cue.form.text.isdigit()
        ),
        "",
    )
    if not number:  # the article in "a lo sumo un equilibrio"
        return {"at most": "at most 1", "exactly": "1"}.get(bound, "at least 1")
    if bound in ("at least", "at most"):
        return f"{bound} {number}"
    return number if bound or tagged(cues, "COUNT") else f"about {number}"


def read_cycles(u: Utterance) -> None:
    for found in matches(u.cues, _CYCLES):
        cycle = found["cycle"][0]
        before, after = main_before(u, found[""][0])[:3], u.after(cycle)[:2]
        verbs = tagged(before, "EXISTS") + tagged(after, "EXISTS")
        excluded = tagged(before, "EXCLUDE") or tagged(after, "NOT")
        if cycle.used or not (verbs or tagged(found["count"], "COUNT", "COUNT_BOUND") or excluded):
            continue
        types = {cue.value for cue in found["type"]} & {"stable", "unstable"}
        none = excluded or tagged(before + after, "NOT")
        count = "0" if none else _count(found["count"])
        u.say(
            cycle,
            "cycles",
            region_after(u, cycle),
            count=count,
            type=f"{types.pop()} limit" if types else cycle.value,
        )
        use([*found[""], *verbs, *tagged(before + after, "NOT")])


def read_existence(u: Utterance) -> None:
    _read_counts(u)
    for cue in u.cues:
        region = (
            region_after(u, cue)
            if cue.tag in ("LIES", "IS") and tagged(u.after(cue)[:2], "AT", "QUADRANT", "INTERIOR_OF", "TERM")
            else NOTHING
        )
        previous = [other for other in main_before(u, cue) if other.tag not in ADVERBS][:1]
        is_said = (cue.tag == "EXISTS" and not cue.value) or (
            region != NOTHING and (cue.tag == "LIES" or u.after(cue)[0].tag == "AT")
        )
        is_said |= (
            cue.tag == "SIGN"
            and cue.value == ">"
            or cue.tag == "COUNT"
            and cue.value == "1"
            or cue.tag == "ROLE"
            and cue.value == "positive"
            and cue not in u.subjects
        ) and bool(tagged(previous, "IS"))
        is_said |= (
            cue.tag == "SIGN"
            and cue.value == ">"
            and bool(tagged(previous, "EXISTS"))
            and u.after(cue)[:1] != []
            and u.after(cue)[0].value in ("coordinates", "components", "entries")
        )
        is_said &= not (tagged(u.cues[:1], "LET", "ASSUME") and not tagged(u.before(cue), "THEN"))
        if (
            cue.used
            or not is_said
            or in_clause(u, cue)
            or tagged(main_before(u, cue)[:5], "EIGENVALUE", "PARAMETERS", "REAL_PART", "QUANTITY")
        ):
            continue
        for subject in subjects_of(u, cue) if u.subjects or tagged(u.before(cue), "IT") else ():
            assertion = u.say(
                cue,
                "existence",
                region,
                subject,
                count="1" if cue.tag == "COUNT" else "",
                only_unique=cue.tag == "COUNT",
            )
            assertion.negated = is_negated(u, cue)
    for found in matches(
        u.cues, r"(?P<verb>IS )(?:ALWAYS |IN_ADDITION )?(?P<no>NOT )?(?P<noun>EQUILIBRIUM )"
    ):
        noun = found["noun"][0]
        for subject in (
            subjects_of(u, noun)
            if not any(a.sort == "equilibrium" for _, a in u.placed) and not noun.used
            else ()
        ):
            u.say(noun, "equilibrium", NOTHING, subject).negated = is_negated(u, noun)


def read_coincidences(u: Utterance) -> None:
    for found in matches(u.cues, r"TERM COINCIDES TERM |TERM AND TERM COINCIDES "):
        points = [u.subjects[cue] for cue in found[""] if cue in u.subjects]
        if len(points) == 2 and not tagged(u.before(found[""][0])[:2], "TERM"):
            u.say(tagged(found[""], "COINCIDES")[0], "coincidence", *points)


def _counted_within(u: Utterance, noun: Cue) -> Form:
    """The set in "the number of equilibria with $x > 0$"."""
    bounds = [form for clause in u.clauses if clause.start > u.cues.index(noun) for form in clause.conditions]
    bounds = [form for form in bounds if form.relations and form.names & set(u.names.states)]
    return Form("set", (NOTHING, *bounds)) if bounds else region_after(u, noun)


def _described_set(u: Utterance, last: Cue) -> Form:
    """That of "an equilibrium with $y = 0$"."""
    run = next(matches(u.after(last), r"^WHERE RELATION (?:AND RELATION )*"), {"": []})[""]
    bounds = [cue.form for cue in tagged(run, "RELATION")]
    is_of_state = all(form.relations and form.args[0].text in u.names.states for form in bounds)
    return Form("set", (NOTHING, *bounds)) if bounds and is_of_state else NOTHING


def _read_counts(u: Utterance) -> None:
    for found in matches(u.cues, _EQUILIBRIA):
        noun, before = (
            found["noun"][0],
            [
                c
                for c in main_before(u, found[""][0])
                if c.tag not in ("ALWAYS", "IN_ADDITION", "THEN", "HENCE")
            ],
        )
        before = before[3:] if [cue.tag for cue in before[:3]] == ["AND", "NUMBER", "COUNT_BOUND"] else before
        verbs = [cue for cue in (*found["kind"][:1], *before[:1]) if cue.tag == "EXISTS" and cue.value]
        late = [cue for cue in u.after(found[""][-1])[:2] if cue.tag == "EXISTS" and not cue.value]
        counting = found["count"] or [cue for cue in found["kind"] if cue.tag in ("COUNT", "NUMBER")]
        if any(cue.value in ("number", "numero") for cue in before[:1] + found["kind"][:1]):
            kinds = [
                role("positive")
                for cue in tagged(found["kind"] + found["late"], "ROLE", "SIGN")
                if cue.value in ("positive", ">")
            ]
            u.discourse.counted = Assertion(
                "existence",
                noun.offset,
                u.scene,
                _counted_within(u, noun),
                kinds[0] if kinds else NOTHING,
                {"count": "any"},
            )
        if in_clause(u, noun) or not (
            verbs or (counting and (late or tagged(counting, "COUNT", "COUNT_BOUND")))
        ):
            continue
        if not verbs and not late and not tagged(u.cues, "IS") and counting[0].value != "0":
            continue
        roles = tagged(found["kind"] + found["late"], "ROLE", "SIGN")
        kind = next(
            (
                "positive" if cue.tag == "SIGN" else cue.value
                for cue in roles
                if cue.value not in (">=", "origin")
            ),
            "",
        )
        kind = kind or ("positive" if any(c.value in ("both", "coexist") for c in u.after(noun)[:4]) else "")
        others = [
            cue.value
            for cue in found["kind"]
            if cue.tag == "WORD" and cue.value not in ("distinct", "different", "possible", "biologically")
        ]
        named = next(
            (u.subjects[cue] for cue in u.after(noun)[:6] if cue in u.subjects and cue.formula), NOTHING
        )
        count = "0" if tagged(before[:2], "NOT") else _count(counting)
        kind = kind or (
            next((cue.value for cue in tagged(u.after(noun)[:3], "ROLE") if cue.value != "origin"), "")
            if named != NOTHING
            else ""
        )
        use([*counting, *verbs, *late, *roles, *tagged(before[:2], "NOT")])
        listed = (
            len({u.subjects[cue] for cue in u.after(noun) if cue in u.subjects})
            or u.sentence.items[-1].__class__.__name__ == "Word"
            and u.cues[-1].value == ":"
        )
        conditioned = (
            any(clause.conditions for clause in u.clauses)
            or u.has("ALWAYS")
            and kind == "positive"
            or u.sentence.block.within("theorem")
        )
        region = _described_set(u, found[""][-1])
        region = region if region != NOTHING else region_after(u, noun)
        is_placed = u.clauses and (named != NOTHING or (not kind and region != NOTHING))
        if (count.startswith("about") and listed and not kind) or (
            count == "at least 1" and not (conditioned and (kind == "positive" or is_placed))
        ):
            continue
        point = (
            u.names.paper.point(named.text, u.names.offset, u.names.system) if named.op == "name" else None
        )
        if kind == "positive" and ZERO in (point.coordinates if point else named.args):
            kind, subject = "", named  # it is infected, say, but lacks some other species
        else:
            subject = role(kind) if kind else named if count == "at least 1" else NOTHING
        unclear = (others and subject != named) or (
            not kind and tagged(u.after(noun)[:2], "WHERE", "AT", "DEFINED_BY") and region == NOTHING
        )
        if others and not kind and subject == NOTHING:
            u.unread(noun, "it is not clear which equilibria are counted")
        else:
            u.say(
                noun,
                "existence",
                region,
                subject,
                count=count,
                doubt="it is not clear which equilibria are counted" if unclear else "",
            )
    for found in matches(u.cues, r"(?P<count>COUNT_BOUND NUMBER )AND COUNT_BOUND NUMBER "):
        for _, other in [pair for pair in u.placed if pair[1].sort == "existence"][:1]:
            u.say(found["count"][1], "existence", other.form, other.subject, count=_count(found["count"]))
            use(found["count"])
    for cue in tagged(u.cues, "COUNT", "NUMBER"):
        said = [
            *(u.discourse.latest if cue.value == "0" and not tagged(u.after(cue)[:2], "WORD") else ()),
            *(a for _, a in u.placed),
        ]
        if (
            tagged(u.before(cue)[:2], "EXISTS", *["IS"] * bool(u.lead))
            and all(other.tag in _AFTER_A_COUNT for other in u.after(cue)[:1])
            and u.discourse.counted
            and not any(a.sort in ("existence", "cycles") for _, a in u.placed)
        ):
            said = [u.discourse.counted]
        earlier = [
            a
            for a in said
            if a.sort in ("existence", "cycles") and a.offset < cue.offset and a.details["count"]
        ]
        if (
            earlier
            and not cue.used
            and (
                cue.value == "0"
                or tagged(u.after(cue)[:1], "IF", "OTHERWISE", "AT")
                or said == [u.discourse.counted]
            )
        ):
            bound = [other for other in u.before(cue)[:1] if other.tag == "COUNT_BOUND"]
            u.say(
                cue,
                earlier[-1].sort,
                earlier[-1].form,
                earlier[-1].subject,
                **(
                    earlier[-1].details
                    | {"count": _count([*bound, cue]).removeprefix("about "), "elided": True}
                ),
            )
