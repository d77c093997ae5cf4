"""Tells of each relation whether it defines a name, sets a condition, or asserts something."""

from __future__ import annotations

from symverify._manuscript.maths.forms import (
    NOTHING,
    ORDER,
    TIMES,
    ZERO,
    Form,
    applied,
    has_decimals,
    is_constant,
    numeral,
    plain_name,
    related,
)
from symverify._manuscript.statements.clauses import STRONG
from symverify._manuscript.statements.cues import Cue, matches, tagged
from symverify._manuscript.statements.subjects import UNCLEAR
from symverify._manuscript.statements.topics.chains import EQUAL, assert_chain, is_computed, is_intrinsic
from symverify._manuscript.statements.topics.definitions import REPRODUCTION, defines, without_new_names
from symverify._manuscript.statements.utterance import Utterance

_RESTATEMENT = r"(?P<first>RELATION )(?:COMMA )?THAT_IS (?:COMMA )?(?:IF |AT )?(?P<second>RELATION |TERM )"


def read_relations(u: Utterance) -> None:
    for cue in [cue for cue in tagged(u.cues, "RELATION") if not cue.used]:
        _read_relation(u, cue)
    for clause in u.clauses:
        clause.conditions += [member.form for member in clause.members if member.tag == "CONDITION"]
    for found in matches(u.cues, _RESTATEMENT):
        _read_restatement(u, found["first"][0], found["second"][0])


def _read_restatement(u: Utterance, first: Cue, second: Cue) -> None:
    """After "that is" comes the value of a formula, or an equivalent condition."""
    clause = u.clause_of(first)
    is_condition = clause and first.form in clause.conditions and clause.mood in (*STRONG, "ASSUME", "AT")
    if second.tag == "TERM" and has_decimals(second.form) and first.form.relations[:1] == ["="]:
        u.say(second, "relation", related(first.form.args[-1], "~", second.form))
    elif is_condition and second.form.relations:
        u.placed[:] = [(index, a) for index, a in u.placed if u.cues[index] is not second]
        for other in u.clauses:
            other.conditions[:] = [form for form in other.conditions if form != second.form]
        u.say(second, "equivalence", second.form, first.form, apart=True)


def _read_relation(u: Utterance, cue: Cue) -> None:
    formula, clause = cue.formula, u.clause_of(cue)
    assert formula is not None
    mood = clause.mood if clause else ""
    if formula.failure:
        return _unreadable(u, cue, mood)
    form = formula.form
    if form.relations[-1:] == ["=:"]:
        form = Form("chain", form.args[::-1], " ".join(["="] * len(form.relations)))
    if form.relations == ["=", "in"] and form.args[1].is_tuple:  # a name for the tuple of parameters
        form = related(form.args[1], "in", form.args[2])
        if all(u.names.is_parameter(each) for each in form.args[0].names):
            cue.used = True
            return u.names.paper.ranges.append(form)
    if _is_about_the_start(u, form) and (not clause or u.discourse.describing_model):
        cue.used = True
        return None
    if (
        mood not in STRONG
        or (
            u.names.is_new(plain_name(form.args[0]))
            and form.relations[0] in EQUAL
            and not is_constant(form.args[1])
        )
    ) and defines(u, cue, form, mood):
        return None
    form = without_new_names(u, cue, form)
    if _is_range(u, form, mood):
        cue.used = True
        u.names.paper.ranges.append(form)
    elif cue.worded and mood == "AT" and u.before(cue)[0].value == "for" and form.args[1] == ZERO:
        u.unread(cue, UNCLEAR)  # "that for $a$ is positive"
    elif clause and _is_condition(u, cue, form, mood):
        cue.used = True
        clause.conditions.append(Form("not", (form,)) if mood == "EXCLUDE" else form)
    elif form.relations:
        assert_chain(u, cue, form, 0, mood)
    return None


def _unreadable(u: Utterance, cue: Cue, mood: str) -> None:
    formula, clause = cue.formula, u.clause_of(cue)
    assert formula is not None
    if clause and mood in (*STRONG, "ASSUME", "AT"):
        clause.conditions.append(Form("opaque"))
        cue.used = True
        return
    head = u.names.point_name(formula.head)
    if (
        head
        and head not in u.names.states
        and (u.sentence is (u.names.system and u.names.system.sentence) or not u.names.is_parameter(head))
    ):  # so that no earlier meaning of the name is used
        u.define(head, NOTHING, failure=formula.failure)
    u.unread(cue, formula.failure)


def _is_about_the_start(u: Utterance, form: Form) -> bool:
    heads = form.args[0].args if form.args[0].is_tuple else (form.args[0],)
    return all(applied(head)[1] == (ZERO,) and applied(head)[0].text in u.names.states for head in heads)


def _is_range(u: Utterance, form: Form, mood: str) -> bool:
    """Such as "where $0 < a < K$" beside the model."""
    if (
        mood in (*STRONG, "EXCLUDE", "SINCE", "STARTING")
        or (
            mood == "WANTED"
            and not (u.discourse.describing_model and u.cues[0].value.startswith(("req", "exig")))
        )
        or not form.relations
        or tagged(u.cues, "IFF", "THEN")
        and tagged(u.cues, *STRONG)
        or is_intrinsic(u, form)
        or u.sentence.block.within("abstract")
        or ("R_0" in form.names and mood != "ASSUME" and not u.sentence.block.within("hypothesis"))
    ):
        return False
    if (
        not set(form.relations) <= {*ORDER, "in"}
        or form.names & set(u.names.states)
        or form.names <= set(TIMES) - u.names.parameters()
    ):
        return False
    if (
        tagged(u.cues, "TYPE", "EXISTS", "BIFURCATION")
        and mood in ("AT", "WHERE")
        and not u.discourse.describing_model
    ):
        return False
    if u.sentence.block.within("hypothesis") or (
        tagged(u.lead, "ASSUME", "SPAN") and not u.sentence.block.within("theorem", "proof")
    ):
        return True
    is_sign = (
        all(term.op == "name" or term == ZERO for term in form.args)
        and len(form.args) == 2
        and mood in ("", "WHERE")
    )
    new = all(u.names.is_new(each) for each in form.names)
    described = u.discourse.describing_model and (
        mood != "AT" or not u.names.system or not tagged(u.cues, "TYPE", "EXISTS", "HENCE")
    )
    return described or (
        is_sign and (new or mood == "WHERE") and not any("lambda" in each for each in form.names)
    )


def _is_condition(u: Utterance, cue: Cue, form: Form, mood: str) -> bool:
    if mood in (*STRONG, "ASSUME", "EXCLUDE", "STARTING") or _is_about_the_start(u, form):
        return True
    head = form.args[0]
    is_level = (head.text in u.names.states and has_decimals(form)) or u.names.is_coordinate(head.text)
    if is_level and tagged(u.before(cue), "SETTLES"):
        return False
    computed = is_computed(head)
    if mood == "AT" and computed and form.relations[0] in ORDER and u.before(cue)[0].tag == "COMMA":
        return False
    if mood == "SINCE":
        derived = any(
            not u.names.is_parameter(each) and not REPRODUCTION.match(each)
            for each in form.names - set(u.names.states)
        )
        return not computed and set(form.relations) <= set(ORDER) and not derived
    if mood == "WHERE" and u.names.is_parameter(head.text) and not u.discourse.describing_model:
        return True
    if mood == "WHERE":
        return not computed and form.relations[0] not in EQUAL and not u.names.definition(plain_name(head))
    if mood == "WANTED":
        return not computed and form.relations[0] not in EQUAL and u.cues[0].value.startswith("cas")
    if (
        form.relations[0] in EQUAL
        and form.args[1] != ZERO
        and (computed or (head.op == "add" and is_intrinsic(u, head)))
    ):
        return False
    is_derived = u.names.definition(plain_name(applied(head)[0])) or u.names.is_coordinate(head.text)
    return not (
        is_derived
        and numeral(form.args[-1])
        and form.relations[-1] in EQUAL
        and has_decimals(form)
        and u.scene.values
    )
