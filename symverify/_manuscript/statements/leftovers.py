"""Lists what a sentence says beyond what was read."""

from __future__ import annotations

from symverify._manuscript.maths.forms import has_decimals
from symverify._manuscript.statements.clauses import STRONG
from symverify._manuscript.statements.cues import Cue, tagged
from symverify._manuscript.statements.utterance import Utterance

_PREDICATES = {"TYPE", "BIFURCATION", "CYCLE", "INVARIANT", "BOUNDED", "ATTRACTS", "TENDS", "TREND", "SORT"}
_PREDICATES |= {"DIES_OUT", "MULTIPLIES", "ASSERTIVE", "NON_REAL", "IMAGINARY", "SIGN", "COMPARE", "LIES"}
_PREDICATES |= {"EXTREME", "OUTSIDE", "CONFINED", "CONSERVED", "SAME_SIGN", "OPPOSITE", "REAL"}
_ADJECTIVES = ("TYPE", "SIGN", "BOUNDED", "REAL", "NON_REAL", "CHANGING")
_PREDICATES |= {"CHANGING", "PERSISTS", "CIRCLE", "COINCIDES"}
_TOPICS = {"TOPIC", "EQUILIBRIUM", "EIGENVALUE", "QUANTITY", "FUNCTION", "JACOBIAN", "EXISTS", "SOLUTIONS"}
_SUBJECT_MATTER = ("TYPE", "CYCLE", "INVARIANT", "EQUILIBRIUM", "TOPIC")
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
        read or tagged(unused, "TYPE", "BIFURCATION", "CYCLE", "BOUNDED", "DIES_OUT", "INVARIANT", "PERSISTS")
    )
    found = [cue for cue in unused if is_technical and _says_something(u, cue, bool(read))]
    if not read:
        found = found[:1] + u.outcomes or _of_theorem(u, unused) or _of_running_text(u, unused)
    for cue in dict.fromkeys(found[:1] if read else found):
        outside = f"{cue.value} is outside what can be checked" if cue.tag == "OUTSIDE" else ""
        u.unread(cue, outside or (cue.formula.failure if cue.formula else "") or _UNKNOWN_WORDING)


def _of_theorem(u: Utterance, unused: list[Cue]) -> list[Cue]:
    """In a theorem, every sentence that does more than set up or introduce is a statement."""
    if not u.cues or not u.sentence.block.within("theorem"):
        return []
    is_lead = u.cues[-1].value == ":"
    sets_up = bool(tagged(u.cues[:2], "LET", "ASSUME")) and not tagged(u.cues, "THEN")
    is_aside = sets_up or is_lead or u.cues[-1].tag == "IS" or tagged(u.cues[:1], "WHERE", "SPAN") or u.placed
    if not is_aside and tagged(u.cues, "IS", "EXISTS") and (things := tagged(u.cues, *_SUBJECT_MATTER)):
        return things[-1:]
    if not sets_up and tagged(u.cues, *STRONG) and tagged(unused, *_VERBS, "WORD"):
        return tagged(unused, *_VERBS, "WORD")[-1:] if tagged(unused, "WORD", "TERM") and not is_lead else []
    concludes = tagged(u.cues, "THEN", "IFF")
    only_conditions = any(each.conditions for each in u.clauses) and not tagged(u.cues, "IF")
    introduces = is_lead or u.cues[-1].tag == "IS" or any(cue.used for cue in u.cues)
    is_sentence = tagged(u.cues, "WORD", "TERM")[1 if tagged(u.cues, *_VERBS) else 3 :]
    if is_sentence and (concludes or not (only_conditions or introduces)):
        return tagged(unused, *_VERBS)[:1] or ([] if is_lead else unused[:1])
    return []


def _of_running_text(u: Utterance, unused: list[Cue]) -> list[Cue]:
    """A sentence of the analysis whose formulas define, choose and assert nothing that was understood."""
    block = u.sentence.block
    if u.placed or u.discourse.describing_model or not u.cues or block.within("theorem", "caption", "row"):
        return []
    if tagged(u.cues, "LET", "ASSUME", "ISOCLINE", "REF", "PARAMETERS") or u.cues[-1].value == ":":
        return tagged(unused, "IFF", "ONLY_IF")[:1]
    first = u.cues[0]
    is_known = u.names.definition(first.form.text) or u.names.is_coordinate(first.form.text)
    if first.tag == "TERM" and is_known and not first.used and len(tagged(unused, "TERM")) > 1:
        return [first]
    is_mathematical = u.sentence.formulas or block.within("remark", "item")
    if is_mathematical and tagged(unused, *_TOPICS) and not any(cue.used for cue in u.cues):
        return [] if tagged(u.cues, "WANTED") else tagged(unused, *_VERBS)[:1]
    if len(u.assignments) > 2 or not (tagged(unused, *_VERBS) or tagged(unused, "WORD")[1:] or u.subjects):
        return []
    governed = {member for clause in u.clauses if clause.conditions for member in clause.members}
    chosen = {u.cues[index] for index, _, _ in u.assignments}
    return [
        cue
        for cue in u.cues
        if cue in governed | chosen
        or (cue.tag == "TERM" and not cue.used and cue not in u.subjects and len(cue.form.names) > 1)
    ]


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
    if cue.tag in ("REAL", "CHANGING") and not beside_others:
        return False
    if cue.tag not in _PREDICATES or (
        cue.tag == "TYPE"
        and cue.value in ("local", "global", "asymptotic", "hyperbolic")
        and not tagged(before[:1], "IS")
    ):
        return False
    if (
        cue.tag in ("SIGN", "COMPARE", "EXTREME", "TREND", "ASSERTIVE", "LIES", "CONSERVED")
        and u.discourse.describing_model
        and not beside_others
    ):
        return False
    if (
        beside_others
        and cue.tag == "ASSERTIVE"
        and not cue.value.startswith(("so ", "the same"))
        and any(a.sort == "bifurcation" for _, a in u.placed)
    ):
        return False
    if beside_others and any(other.tag == "THAT_IS" or other.value == ":" for other in u.after(cue)[:5]):
        return False
    is_verb = cue.tag in (
        "ATTRACTS",
        "TENDS",
        "TREND",
        "DIES_OUT",
        "PERSISTS",
        "COINCIDES",
        "MULTIPLIES",
        "ASSERTIVE",
        "LIES",
        "COMPARE",
        "CONFINED",
        "CONSERVED",
        "SAME_SIGN",
    )
    is_predicate = bool(tagged(before[:2], "IS", "STAYS", "EXISTS", "COUNT"))
    if beside_others and cue.tag in _ADJECTIVES:  # a further predicate, as in "a node, and stable"
        is_joined = bool(tagged(before[:1], "AND", "COMMA", "IT", "WHERE"))
        describes = tagged(
            u.after(cue)[:1], "WORD", "TERM", "PARAMETERS", "STARTING", "SOLUTIONS", "EQUILIBRIUM", "CYCLE"
        )
        is_predicate |= is_joined and not describes
    if beside_others or cue.tag in ("SIGN", "EXTREME", "SORT"):
        return (
            is_verb
            or is_predicate
            or (
                cue.tag in ("CYCLE", "OUTSIDE", "BIFURCATION")
                and not cue.governed
                and not tagged(before[:1], "AT")
            )
        )
    return is_verb or bool(tagged(u.cues, *_VERBS)) or bool(u.sentence.block.within("theorem", "row"))
