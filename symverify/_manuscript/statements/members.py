"""What can be a member of a clause: a relation, a cited hypothesis, a set, or that a point exists."""

from __future__ import annotations

from symverify._manuscript.maths.forms import NOTHING, Form
from symverify._manuscript.statements.assertions import all_of, role
from symverify._manuscript.statements.cues import Cue, tagged
from symverify._manuscript.statements.subjects import set_at
from symverify._manuscript.statements.utterance import Utterance
from symverify._manuscript.structure.sentences import Formula

# After these, "in $\Omega$" completes the predicate and is no condition.
_TAKE_A_SET = ("IS", "STAYS", "LIES", "TENDS", "EQUILIBRIUM", "CYCLE", "EXISTS", "NOT")


def member_at(u: Utterance, index: int) -> tuple[Cue, int] | None:
    """The condition that begins at this cue, and the index after it."""
    cue = u.cues[index]
    if cue.tag == "RELATION":
        return cue, index + 1
    form, stop = NOTHING, index + 1
    if cue.tag == "REF" and _is_hypothesis(u, cue):
        form = all_of(u.names.paper.labelled[cue.value])
    elif _may_restrict(u, cue) and (found := set_at(u, index)):
        form, stop = Form("within", (found[0],)), found[1]
    elif cue.tag == "EXISTS" and not cue.value and not tagged(u.before(cue)[:1], "NOT"):
        named = [other for other in u.before(cue)[:3] if other.tag == "ROLE" or u.names.is_point(other.form)]
        form = Form(
            "exists", tuple(role(each.value) if each.tag == "ROLE" else each.form for each in named[:1])
        )
    elif (
        cue.tag == "SIGN"
        and cue.value in (">", ">=")
        and tagged(u.before(cue)[:2] + u.after(cue)[:1], "STARTING")
    ):
        form = Form("within", (Form("reals", text="plusplus" if cue.value == ">" else "plus"),))
    if form == NOTHING:
        return None
    cue.used = True
    return Cue("CONDITION", "", cue.offset, Formula(form, cue.offset)), stop


def _may_restrict(u: Utterance, cue: Cue) -> bool:
    before = [other for other in u.before(cue)[:5] if other.tag not in ("AT", "REGION", "WORD")]
    return bool(tagged(u.before(cue)[:3], "AT", "STARTING")) and not tagged(before[:1], *_TAKE_A_SET)


def _is_hypothesis(u: Utterance, cue: Cue) -> bool:
    paper = u.names.paper
    if cue.value not in paper.labelled or any(cue.value in system.labels for system in paper.systems):
        return False
    return not any(other.tag == "AT" and other.value in ("in", "en", "on") for other in u.before(cue)[:1])
