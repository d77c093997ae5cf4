"""Marks what was read but cannot be an error, and what is said for all parameter values."""

from __future__ import annotations

from symverify._manuscript.maths.forms import NOTHING, ZERO, Form
from symverify._manuscript.statements import caveats
from symverify._manuscript.statements.assertions import Assertion
from symverify._manuscript.statements.cues import Cue, matches, tagged
from symverify._manuscript.statements.strays import has_strays, is_bare
from symverify._manuscript.statements.utterance import Utterance

_SOME = r"EXISTS (?:WORD |SIGN |PARAMETERS |TOPIC ){0,3}(?:(?:TERM |RELATION )(?:AND |COMMA )?)+"


def weigh(u: Utterance, assertion: Assertion) -> None:
    """Hedged, negated and cited statements are not the author's word on this model."""
    scene, block = assertion.scene, u.sentence.block
    hedges = [
        cue
        for cue in tagged([*u.cues, *u.lead], "HEDGE", "NOT", "CITED", "COUNT")
        if not cue.used and (cue.tag != "COUNT" or cue.value == "0")
    ]
    hedges = [
        cue
        for cue in hedges
        if (cue.tag not in ("NOT", "COUNT") and cue.value != "modal") or _in_same_clause(u, cue, assertion)
    ]
    is_computation = (
        assertion.details.get("is_identity")
        or assertion.sort in ("matrix", "equilibrium", "coordinate")
        or assertion.form.text in ("=", "~")
    )
    near = [
        cue
        for cue in hedges
        if cue.tag == "CITED"
        or not is_computation
        or (abs(cue.offset - assertion.offset) < 30 and cue.value != "modal")
    ]
    if (
        any(cue.tag in ("NOT", "COUNT") and 0 < assertion.offset - cue.offset < 80 for cue in near)
        and assertion.sort != "unread"
        and not is_computation
    ):
        assertion.sort, assertion.reason = "unread", "a negation in it is not understood"
    elif near:
        scene.doubt = scene.doubt or "it is hedged, negated or attributed to others"
    if scene.system and assertion.offset < scene.system.offset and not block.within("abstract"):
        scene.doubt = scene.doubt or "it comes before the model, and may be about another"
        assertion.quiet |= assertion.sort == "relation" and assertion.form.text == "="
    places = [
        b
        for a, b in zip(u.cues, u.cues[1:], strict=False)
        if a.value in ("at", "en") and a.tag == "AT" and b.tag == "TERM"
    ]
    if any(b not in u.subjects and u.names.is_new(b.form.text) and b.form.op == "name" for b in places):
        scene.doubt = scene.doubt or "it speaks of a point that is not known"
    if block.within("definition", "caption") or (
        block.within("row") and assertion.sort != "relation" and not scene.numerical
    ):
        scene.doubt = (
            scene.doubt or "the circumstances that a caption, a table or a definition means are not known"
        )
    if (
        not is_computation
        and tagged(u.before(u.cues[_index(u, assertion)]), "WANTED", "ASSUME")
        and assertion.sort not in ("relation", "unread")
    ) and not tagged(u.cues, "THEN", "HENCE", "COMMA"):
        scene.doubt = scene.doubt or "it may be assumed or sought, and not asserted"
    is_qualified = caveats.is_qualified(u, _index(u, assertion), bool(is_computation)) or _lacks_values(
        u, assertion
    )
    if (u.discourse.caveat == u.sentence.paragraph and not u.assignments) or _follows_words(u):
        scene.doubt = scene.doubt or "the text before it changes the circumstances in words"
    is_qualified |= has_strays(u, assertion, _index(u, assertion), bool(is_computation))
    if is_qualified or (not is_computation and _has_loose_ends(u, assertion)):
        scene.doubt = scene.doubt or "a part of its sentence that may restrict it is not understood"
    if assertion.sort == "relation" and caveats.is_placed(u, assertion.form, bool(is_computation)):
        scene.doubt = scene.doubt or "it may be meant at a place or a time that is given in words"
    if some := _existential(u) & assertion.form.names.union(*(form.names for form in scene.given)):
        assertion.details["some"] = some
        scene.doubt = scene.doubt or "it has a constant that is only said to exist"
    scene.always = u.has("ALWAYS")
    if is_bare(u, assertion, _index(u, assertion)):
        assertion.details["bare"] = True
    conditioned = bool(scene.given) or scene.converse != NOTHING
    if conditioned and not block.within("proof"):
        scene.loose = [
            form for form in scene.loose if form not in u.discourse.premises or form not in u.scene.loose
        ]
    scene.firm = (
        scene.always
        or (bool(block.within("theorem")) and u.discourse.supposed not in list(block.outwards()))
        or (conditioned and not block.within("proof"))
        or scene.numerical
        or _is_upper_bound(assertion)
        or (_is_estimate(assertion) and not block.within("proof") and u.discourse.supposed is None)
    )


def _existential(u: Utterance) -> set[str]:
    """The names in "there is a constant $M > 0$ such that"."""
    found = (cue for each in matches(u.cues, _SOME) for cue in each[""] if _introduces(cue.form))
    return {text for cue in found for text in cue.form.names if u.names.is_new(text)}


def _introduces(form: Form) -> bool:
    first = form.args[0] if form.relations and form.relations[0] not in ("=", "~") else form
    return first.op == "name" or first == ZERO


def _follows_words(u: Utterance) -> bool:
    """ "Then" draws a conclusion from a sentence of which nothing was understood."""
    return u.cues[0].tag == "THEN" and u.discourse.only_words


def _lacks_values(u: Utterance, assertion: Assertion) -> bool:
    """A number is meant at values that are changed in words, or listed as alternatives."""
    if not assertion.scene.values or assertion.sort in ("trend", "scaling"):
        return False
    alternatives = (u.cues[index + 1 : index + 3] for index, _, _ in u.assignments)
    is_listed = any(
        [c.tag for c in pair] in (["OR", "TERM"], ["AND", "TERM"]) and not pair[1].form.names
        for pair in alternatives
    )
    changes = tagged(u.cues, "CHANGING", "SCALING")
    return is_listed or any(not u.assignments or tagged(u.after(cue)[:1], "TERM") for cue in changes)


def _has_loose_ends(u: Utterance, assertion: Assertion) -> bool:
    """An interval that nothing accounts for, or a verb of which the relation is the subject."""
    cue = u.cues[_index(u, assertion)]
    following = u.after(cue)[:2]
    if assertion.sort == "relation" and not cue.worded and tagged(following[:1], "WORD", "WANTED", "HENCE"):
        is_subject = following[0].tag != "HENCE" or not tagged(u.before(cue), "HENCE", "THEN", "IS", "EXISTS")
        if is_subject and tagged(u.after(cue)[:4], "RELATION") and not tagged(following, "AT", "IF", "COMMA"):
            return True
    return any(
        first.tag == "AT"
        and second.tag == "TERM"
        and not second.used
        and (second not in u.subjects or first.value in ("on", "over", "sobre"))
        and (second.form.op in ("brackets", "set") or bool(second.formula and second.formula.failure))
        for first, second in zip(u.cues, u.cues[1:], strict=False)
    )


def _is_upper_bound(assertion: Assertion) -> bool:
    """Unlike a limit or a lower bound, it is not stated for a regime that goes unsaid."""
    return assertion.sort == "tendency" and assertion.form.args[0].text == "limsup"


def _is_estimate(assertion: Assertion) -> bool:
    """A bound on a derivative by a formula. A mere sign may be meant in a regime that goes unsaid."""
    form = assertion.form
    return (
        form.text in ("<=", ">=")
        and form.args[0].has("dot", "derivative", "prime")
        and bool(form.args[1].names)
    )


def _in_same_clause(u: Utterance, cue: Cue, assertion: Assertion) -> bool:
    if cue not in u.cues:
        return True
    first, last = sorted((u.cues.index(cue), _index(u, assertion)))
    between = u.cues[first:last]
    breaks = [
        a.tag in ("BUT", "HENCE", "SINCE") or a.value == ":" or (a.tag, b.tag) == ("COMMA", "AND")
        for a, b in zip(between, u.cues[first + 1 :], strict=False)
    ]
    return not any(breaks)


def _index(u: Utterance, assertion: Assertion) -> int:
    return next((index for index, other in u.placed if other is assertion), 0)
