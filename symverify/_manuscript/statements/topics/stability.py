"""Statements about the type of an equilibrium, and about bifurcations."""

from __future__ import annotations

import re

from symverify._document.keys import WITH_TWO_PARAMETERS
from symverify._manuscript.maths.forms import NOTHING, ZERO, Form
from symverify._manuscript.statements.assertions import Assertion
from symverify._manuscript.statements.cues import Cue, matches, tagged
from symverify._manuscript.statements.phrases import CAUSING
from symverify._manuscript.statements.strays import is_unknown
from symverify._manuscript.statements.subjects import (
    ADVERBS,
    NOUNS,
    UNCLEAR,
    in_clause,
    is_negated,
    main_before,
    region_after,
    subjects_of,
)
from symverify._manuscript.statements.utterance import Utterance, use

_OCCURRING = re.compile("occur|take|happen|arise|emerge|appear|ocurre|produce|experiment|sufre|aparec|surg")


def read_types(u: Utterance) -> None:
    for found in matches(
        u.cues, r"TYPE (?:(?:AND |OR |COMMA |POINT |EQUILIBRIUM )?TYPE )*(?P<cycle>CYCLE )?"
    ):
        if found["cycle"] or found[""][0].used:
            continue
        for words in _split_types(found[""]):
            _read_type(u, words)


def _split_types(words: list[Cue]) -> list[list[Cue]]:
    """ "a saddle, unstable" and "a saddle and a node" are two predicates."""
    runs: list[list[Cue]] = [[]]
    for cue in words:
        modifies = runs[-1] and runs[-1][-1].value in ("local", "global", "asymptotic")
        runs += [[]] * (cue.tag in ("AND", "COMMA") and not modifies)
        runs[-1] = runs[-1] + [cue] * (cue.tag not in ("AND", "COMMA"))
    return [run for run in runs if run]


def _read_type(u: Utterance, words: list[Cue]) -> None:
    first, features = words[0], {cue.value for cue in tagged(words, "TYPE")}
    if not features - {"local", "global", "asymptotic"}:
        return
    before = [cue for cue in main_before(u, first) if cue.tag not in ADVERBS]
    previous = next((cue.tag for cue in before if cue.value not in ("both", "ambos")), "COMMA")
    continues = previous in ("AND", "COMMA", "BUT", "OR", "OTHERWISE") and (
        tagged(before, "TYPE") or u.lead or u.sentence.block.within("row", "item")
    )
    verb = (
        previous in ("IS", "STAYS")
        or (previous in ("WORD", "EQUILIBRIUM", "POINT") and tagged(before[1:2], "IS"))
        or (previous == "COMMA" and tagged(before[1:2], "IS"))
        or (any(cue in u.subjects for cue in before[:2]) and any(c.value in CAUSING for c in before[1:4]))
    )
    if not (verb or continues) and (
        not tagged(before[:2], "EXISTS", "COUNT")
        or not (tagged(u.after(words[-1])[:2], *NOUNS, "ROLE") or u.point_for(first) != NOTHING)
    ):
        return
    subjects = (
        subjects_of(u, first)
        if verb or continues
        else [form for form in [u.point_for(first)] if form != NOTHING]
    )
    is_guess = (
        not subjects
        and any(cue.value in ("both", "ambos") for cue in before)
        and len(u.discourse.subjects) == 2
        and not u.subjects
    )
    subjects = u.discourse.subjects if is_guess else subjects
    if not subjects:
        u.unread(first, UNCLEAR)
    beside = [*u.before(first)[: bool(verb)], *u.after(words[-1])[:1]]
    if features & {"node", "focus", "saddle", "centre"} and any(map(is_unknown, beside)):
        u.unread(first, "a word that qualifies the type is not understood")
    for subject in subjects:
        region = region_after(u, words[-1]) if features & {"global", "gas"} else NOTHING
        assertion = u.say(
            first, "stability", region, subject, features=features, either=bool(tagged(words, "OR"))
        )
        assertion.negated = is_negated(u, first)
        if not (verb or continues) or previous == "OR" or is_guess:
            assertion.scene.doubt = UNCLEAR
    use(words)


def read_bifurcations(u: Utterance) -> None:
    for cue in tagged(u.cues, "BIFURCATION"):
        sorts = [
            other
            for other in tagged(u.cues, "SORT")
            if not other.used and abs(u.cues.index(other) - u.cues.index(cue)) < 9
        ]
        occurs = any(
            c.tag == "EXISTS" or _OCCURRING.match(c.value) or c.value == "any" and c is not cue
            for c in u.cues
        )
        has_value = any(clause.conditions and clause.mood in ("AT", "IF") for clause in u.clauses) or any(
            a.form.text == "=" for _, a in u.placed
        )
        if (
            cue.used
            or in_clause(u, cue)
            or not (occurs or sorts or tagged(u.before(cue)[:3], "IS") or has_value)
        ):
            continue
        if cue.value in WITH_TWO_PARAMETERS:
            _read_two_parameters(u, cue)
            continue
        earlier = [a for a in (*u.discourse.latest, *(a for _, a in u.placed)) if a.sort == "bifurcation"]
        if earlier and sorts and not has_value and cue.value in ("any", earlier[-1].details["type"]):
            again = u.say(cue, "bifurcation", NOTHING, earlier[-1].subject)
            again.details = earlier[-1].details | {"manner": sorts[0].value}
            again.scene.given += earlier[-1].scene.given
            use(sorts)
            continue
        later = [
            other
            for other in tagged(u.after(cue), "BIFURCATION")
            if cue.value == "any" and other.value != "any"
        ]
        if later or (cue.value == "any" and any(a.sort == "bifurcation" for _, a in u.placed)):
            cue.used = True
            continue
        varied = [
            u.after(c)[:3]
            for c in u.cues
            if c.tag in ("WITH_RESPECT", "LET") or c.value in ("parameter", "as")
        ]
        vary = next(
            (
                t.form.text
                for run in varied
                for t in run
                if t.tag == "TERM" and u.names.is_parameter(t.form.text)
            ),
            "",
        )
        use(
            [
                *sorts,
                *(t for run in varied for t in run if t.form.text == vary),
                *(c for c in u.cues if c.tag == "EXISTS" and c.value),
            ]
        )
        assertion = u.say(
            cue,
            "bifurcation",
            NOTHING,
            _exchanging(u, cue),
            type=cue.value,
            manner=sorts[0].value if sorts else "",
            vary=vary,
        )
        assertion.scene.names_point |= assertion.subject != NOTHING
        assertion.negated = is_negated(u, cue)
        _read_other_manner(u, cue, assertion, sorts[:1])


def _read_two_parameters(u: Utterance, cue: Cue) -> None:
    for word, number in zip(u.after(cue)[:1], u.after(cue)[1:2], strict=False):
        if word.tag == "OUTSIDE" and "codimension" in word.value and number.form.text == "2":
            use([word, number])
    if any(
        other.tag == "OUTSIDE" and "codimension" in other.value or other.value == "degenerate"
        for other in u.cues
        if not other.used
    ):
        u.unread(cue, "a bifurcation of a codimension other than two is outside what can be checked")
        return
    values = [(text, value) for _, text, value in u.assignments]
    assertion = u.say(cue, "two_parameters", NOTHING, u.point_for(cue), type=cue.value, values=values)
    assertion.scene.names_point |= assertion.subject != NOTHING
    assertion.negated = is_negated(u, cue)
    use(c for c in u.cues if (c.tag == "EXISTS" and c.value) or c.value == "any")
    for sort in tagged(u.cues, "SORT"):
        u.unread(sort, f"that it is {sort.value} is not checked")


def _exchanging(u: Utterance, cue: Cue) -> Form:
    """Of two equilibria that meet, the one on the boundary."""
    named = (
        [form for form in u.subjects.values() if form.op == "name"] if cue.value == "transcritical" else []
    )
    points = ((form, u.names.paper.point(form.text, u.names.offset, u.names.system)) for form in named)
    boundary = [(p.coordinates.count(ZERO), form) for form, p in points if p and ZERO in p.coordinates]
    return max(boundary, key=lambda pair: pair[0])[1] if boundary else u.point_for(cue)


def _read_other_manner(u: Utterance, cue: Cue, first: Assertion, taken: list[Cue]) -> None:
    """The second half of "it is backward if ..., and forward if ..."."""
    for other in tagged(u.after(cue), "SORT") if taken else ():
        if other.value != taken[0].value and not tagged(u.after(other)[:1], "BIFURCATION"):
            again = u.say(other, "bifurcation", NOTHING, first.subject)
            again.details = first.details | {"manner": other.value}
            again.negated = is_negated(u, other)
            places = (
                clause for clause in u.clauses if clause.mood == "AT" and clause.end <= u.cues.index(taken[0])
            )
            again.scene.given += [form for clause in places for form in clause.conditions]
