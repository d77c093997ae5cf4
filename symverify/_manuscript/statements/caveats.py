"""Words that change the circumstances in a way that is not understood. What they govern is no error."""

from __future__ import annotations

import itertools
import re

from symverify._manuscript.maths.forms import ZERO, Form
from symverify._manuscript.statements.cues import Cue, spelt, tagged
from symverify._manuscript.statements.phrases import HERE, THERE
from symverify._manuscript.statements.utterance import Utterance

# The nouns of phrases such as "with these values" and "in summary", which change nothing.
HARMLESS = re.compile(
    r"valu|valor|dat|tabl|cuadro|notaci|notati|hand|way|end|word|turn|contrast|exampl|ejempl|figur|summar|resum"
    r"|conclu|consequen|view|light|virtu|vista|compar|choice|elecci|baseline|result|theorem|teorem|lemm|lema"
    r"|propos|section|secci|proof|step|sum|total|form|event|any|every|all|same|mism|above|anterior|other|dem[a]s"
    r"|respect|time|tiemp|defini|substitu|sustitu|calcul|comput|method|metod|later|reference|unit|day|dia|year|hopf|present"
)
_PLAIN = ("WORD", "TOPIC", "ISOCLINE", "IT", "ASSERTIVE", "EXTREME", "CHANGING", "SCALING", "WANTED")


def _phrase_at(cues: list[Cue], index: int) -> list[Cue]:
    """The words after a preposition, if no formula or known thing completes them."""
    if cues[index].tag != "AT" and (cues[index].tag, cues[index].value) != ("WHERE", "with"):
        return []
    words = list(itertools.takewhile(lambda cue: cue.tag in _PLAIN, cues[index + 1 :]))
    following = cues[index + 1 + len(words) :][:1]
    if tagged(following, "SYSTEM"):  # "in the model of Kermack" is another
        return [cue for cue in cues[index + 2 + len(words) :][:1] if cue.governed and cue.tag == "WORD"]
    if tagged(following, "EQUILIBRIUM", "POINT", "REF", "PARAMETERS", "SOLUTIONS", "REGION", "ROLE"):
        return []
    if following and following[0].formula and (following[0].tag == "TERM" or _is_chosen(following[0])):
        return []
    nouns = [cue for cue in words if cue.tag != "IT"]
    if any(cue.value.startswith(("situa", "setting", "context", "circumst")) for cue in nouns):
        return nouns
    return [] if any(HARMLESS.match(cue.value) for cue in nouns) or cues[index].value == "as" else nouns


def _is_chosen(cue: Cue) -> bool:
    return cue.used and not cue.form.args[-1].names if cue.form.args else False


def is_qualified(u: Utterance, index: int, is_computation: bool) -> bool:
    """Whether such words stand in front of the cue, or right after its predicate."""
    if any(cue.tag == "CAVEAT" for cue in (*u.lead, *u.cues[: index + (1 if is_computation else 6)])):
        return True
    fronted = next(
        (i for i, cue in enumerate(u.cues) if cue.tag not in ("HENCE", "BUT", "COMMA", "IN_ADDITION")), 0
    )
    is_own = any(clause.start == fronted for clause in u.clauses)
    if fronted < index and not (is_own or u.assignments) and _phrase_at(u.cues, fronted):
        return True
    ahead = range(index + 1, min(index + 3, len(u.cues)))
    return not is_computation and any(
        _phrase_at(u.cues, at) and not any(clause.start == at for clause in u.clauses) for at in ahead
    )


def is_placed(u: Utterance, form: Form, is_computation: bool) -> bool:
    """A relation of the state is meant at a place or a time that is given in words alone."""
    states, text = set(u.names.states), spelt(u.sentence.items)
    is_rate = form.has("dot", "derivative", "prime")
    if not (is_rate or form.names & states):
        return False
    if re.search(rf"^(?:\w+ ){{0,2}}(?:{THERE})\b|§ (?:holds |, )?(?:{THERE}|{HERE})(?: [.,;]|$)", text):
        return True
    if re.match(rf"(?:{HERE})\b", text):
        return u.discourse.only_words or not is_computation
    # No variable moves one way everywhere, so its sign is read off a picture that the words have drawn.
    is_direction = is_rate and form.names <= states | {"t"} and ZERO in form.args and not is_computation
    return is_direction and u.discourse.only_words and not u.sentence.block.within("theorem")


def leaves_caveat(u: Utterance, has_claims: bool) -> bool:
    """Whether the sentence changes the model or its values for those that follow it."""
    changes = any(cue.tag == "CAVEAT" and cue.value == "lasting" for cue in u.cues)
    changes |= bool(tagged(u.cues, "CHANGING", "SCALING")) and bool(u.discourse.values) and not has_claims
    is_after_model = u.names.system is not None and u.names.system.offset < u.sentence.start
    return changes and not u.assignments and is_after_model
