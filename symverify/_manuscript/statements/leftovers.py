"""Lists what a sentence says beyond what was read, and marks what was read but cannot be an error."""

from __future__ import annotations

from symverify._manuscript.maths.forms import NOTHING, has_decimals
from symverify._manuscript.statements.assertions import Assertion
from symverify._manuscript.statements.cues import Cue, tagged
from symverify._manuscript.statements.utterance import Utterance

_PREDICATES = {"TYPE", "BIFURCATION", "CYCLE", "INVARIANT", "BOUNDED", "ATTRACTS", "TENDS", "TREND", "SORT"}
_PREDICATES |= {"DIES_OUT", "MULTIPLIES", "ASSERTIVE", "NON_REAL", "IMAGINARY", "SIGN", "COMPARE", "LIES"}
_PREDICATES |= {"EXTREME", "OUTSIDE", "CONFINED", "CONSERVED", "SAME_SIGN", "OPPOSITE"}
_TOPICS = {"TOPIC", "EQUILIBRIUM", "EIGENVALUE", "QUANTITY", "FUNCTION", "JACOBIAN", "EXISTS", "SOLUTIONS"}
_VERBS = ("IS", "EXISTS", "STAYS", "HENCE", "HOLDS", "THEN", "IF", "IFF")
_UNKNOWN_WORDING = "its wording is not understood"


def list_leftovers(u: Utterance) -> None:
    block = u.sentence.block
    if u.sentence.is_heading or block.within("definition", "hypothesis"):
        u.placed[:] = [
            (index, a) for index, a in u.placed if a.sort != "unread" and not u.sentence.is_heading
        ]
        return
    read = [assertion for _, assertion in u.placed if not assertion.quiet]
    unused = [cue for cue in u.cues if not cue.used]
    is_mathematical = bool(u.sentence.formulas) or bool(block.within("theorem", "remark", "item"))
    is_technical = is_mathematical or bool(
        read or tagged(unused, "TYPE", "BIFURCATION", "CYCLE", "BOUNDED", "DIES_OUT", "INVARIANT")
    )
    found = [cue for cue in unused if is_technical and _says_something(u, cue, bool(read))]
    found += u.outcomes if not read else []
    if not found and not read:
        conditions_only = any(clause.conditions for clause in u.clauses) and not tagged(
            u.cues, "THEN", "IFF", "IF"
        )
        introduces = u.cues and (
            u.cues[-1].value == ":" or u.cues[-1].tag == "IS" or any(cue.used for cue in u.cues)
        )
        sets_up = bool(tagged(u.cues[:2], "LET", "ASSUME")) and not tagged(u.cues, "THEN")
        if (
            block.within("theorem")
            and not sets_up
            and tagged(u.cues, "IF", "IFF", "ONLY_IF")
            and tagged(unused, *_VERBS, "WORD")
        ):
            found = (
                tagged(unused, *_VERBS, "WORD")[-1:]
                if tagged(unused, "WORD", "TERM") and u.cues[-1].value != ":"
                else []
            )
        elif (
            block.within("theorem")
            and not conditions_only
            and not (introduces and not tagged(u.cues, "THEN", "IFF"))
            and tagged(u.cues, "WORD", "TERM")[1 if tagged(u.cues, *_VERBS) else 3 :]
        ):
            found = tagged(unused, *_VERBS)[:1] or ([] if u.cues[-1].value == ":" else unused[:1])
        elif (
            not u.placed
            and is_mathematical
            and not u.discourse.describing_model
            and not tagged(u.cues, "WANTED", "LET", "ASSUME", "ISOCLINE")
        ):
            found = tagged(unused, "IFF", "ONLY_IF") or (
                tagged(unused, *_VERBS)[:1]
                if tagged(unused, *_TOPICS) and not any(cue.used for cue in u.cues)
                else []
            )
    for cue in found[:1]:
        outside = f"{cue.value} is outside what can be checked" if cue.tag == "OUTSIDE" else ""
        u.unread(cue, outside or (cue.formula.failure if cue.formula else "") or _UNKNOWN_WORDING)


def _says_something(u: Utterance, cue: Cue, beside_others: bool) -> bool:
    before = [other for other in u.before(cue) if other.tag not in ("ALWAYS", "IN_ADDITION", "NOT", "THEN")]
    if cue.tag == "TERM":
        is_value = bool(tagged(before[:1], "IS", "THAT_IS")) and bool(
            cue.form.op != "name" or cue.formula and cue.formula.failure
        )
        listed = (
            [other for other in before if other.tag not in ("AND", "COMMA")][:1]
            if tagged(before[:1], "AND", "COMMA")
            else []
        )
        is_value |= any(u.cues[i] in listed and u.cues[i].formula for i, _ in u.placed) and not tagged(
            u.after(cue)[:2], "IS", "WORD", "HENCE"
        )
        is_shown = (
            cue.formula is not None
            and cue.formula.display >= 0
            and bool(cue.form.names or cue.formula.failure)
        )
        is_number = (
            has_decimals(cue.form) and not tagged(before[:1], "REF") and not u.sentence.block.within("row")
        )
        return (
            cue not in u.subjects
            and not u.discourse.describing_model
            and (is_value or is_number or is_shown)
            and not u.has("ISOCLINE")
        )
    if cue.tag not in _PREDICATES or (
        cue.tag == "TYPE"
        and cue.value in ("local", "global", "asymptotic", "hyperbolic")
        and not tagged(before[:1], "IS")
    ):
        return False
    if (
        cue.tag in ("SIGN", "COMPARE", "EXTREME", "TREND", "ASSERTIVE", "LIES", "CONSERVED")
        and u.discourse.describing_model
    ):
        return False
    if beside_others and cue.tag == "ASSERTIVE" and any(a.sort == "bifurcation" for _, a in u.placed):
        return False
    if beside_others and any(other.tag == "THAT_IS" or other.value == ":" for other in u.after(cue)[:5]):
        return False
    is_verb = cue.tag in (
        "ATTRACTS",
        "TENDS",
        "TREND",
        "DIES_OUT",
        "MULTIPLIES",
        "ASSERTIVE",
        "LIES",
        "COMPARE",
        "CONFINED",
        "CONSERVED",
        "SAME_SIGN",
    )
    is_predicate = bool(tagged(before[:2], "IS", "STAYS", "EXISTS", "COUNT"))
    if beside_others or cue.tag in ("SIGN", "EXTREME", "SORT"):
        return (
            is_verb
            or is_predicate
            or (cue.tag in ("CYCLE", "OUTSIDE") and not cue.governed and not tagged(before[:1], "AT"))
        )
    return is_verb or bool(tagged(u.cues, *_VERBS)) or bool(u.sentence.block.within("theorem", "row"))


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
    scene.always = u.has("ALWAYS")
    conditioned = bool(scene.given) or scene.converse != NOTHING
    if conditioned and not block.within("proof"):
        scene.loose = [
            form for form in scene.loose if form not in u.discourse.premises or form not in u.scene.loose
        ]
    scene.firm = (
        scene.always
        or bool(block.within("theorem"))
        or (conditioned and not block.within("proof"))
        or scene.numerical
        or _is_upper_bound(assertion)
    )


def _is_upper_bound(assertion: Assertion) -> bool:
    """Unlike a limit or a lower bound, it is not stated for a regime that goes unsaid."""
    return assertion.sort == "tendency" and assertion.form.args[0].text == "limsup"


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
