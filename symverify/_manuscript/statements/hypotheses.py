"""The conditions that outlast their sentence: standing hypotheses, cases, and those that others cite."""

from __future__ import annotations

import re

from symverify._manuscript.maths.forms import NOTHING, Form, related
from symverify._manuscript.statements.clauses import STRONG, Clause
from symverify._manuscript.statements.cues import tagged
from symverify._manuscript.statements.discourse import CASE
from symverify._manuscript.statements.utterance import Utterance
from symverify._manuscript.structure.sentences import Formula, Reference, Sentence, Word

_LABEL = re.compile(r"\([A-Z]")
_INNER = ("theorem", "proof", "remark", "item", "caption", "row", "definition", "abstract")


def inherited(u: Utterance, previous: Utterance | None, lead: Utterance | None) -> list[Form]:
    """Those of the lead of a list, or of the sentence before, after "In this case" or "If, in addition"."""
    if lead and not lead.placed:
        return [each.condition for each in lead.clauses if each.conditions and each.mood in ("IF", "AT")]
    if previous is None or previous.sentence.paragraph != u.sentence.paragraph or not u.cues:
        return []
    has_own = any(each.mood in STRONG and each.conditions and not each.adds for each in u.clauses)
    same_block = previous.sentence.block is u.sentence.block
    continues = u.cues[0].tag in ("IN_ADDITION", "THEN") and not u.has("ALWAYS") and same_block
    refers = continues or tagged(u.cues, "SAME_CASE", "OTHERWISE") or _assumes_the_last(u)
    if not (refers and not has_own) and not any(each.adds for each in u.clauses):
        return []
    latest = [each for each in u.discourse.latest if each.scene.sentence is previous.sentence]
    if not latest and (u.has("SAME_CASE") or _assumes_the_last(u)):
        cases = [each.condition for each in previous.clauses if each.conditions and each.mood in STRONG]
        return cases[:1] if u.has("SAME_CASE", "former") else cases[-1:]
    return list(latest[0 if u.has("SAME_CASE", "former") else -1].scene.given) if latest else []


def keep_hypotheses(u: Utterance, has_claims: bool, recalled: list[Form]) -> None:
    discourse, sentence = u.discourse, u.sentence
    _label(u)
    for form in filter(None, (_order_of_ends(u, formula.form) for formula in sentence.formulas)):
        discourse.mention(form, sentence, lasting=True)
    if sentence.is_heading:
        discourse.end_case(sentence.block)
        for formula in sentence.formulas:
            if formula.form.relations and not u.names.is_point(formula.form.args[-1]):
                discourse.assume(formula.form, sentence.block, CASE)
        return
    if _assumes_the_last(u):
        *_, document = sentence.block.outwards()
        inner = None if u.has("SPAN", "document") else sentence.block.within("proof", "section")
        for form in recalled:
            discourse.assume(form, inner or document)
    if not has_claims and not discourse.describing_model and not sentence.block.within(*_INNER):
        _keep_the_unexplained(u)
    theorem = sentence.block.within("theorem")
    for clause in [clause for clause in u.clauses if clause.conditions]:
        if _lasts(u, clause, has_claims):
            _assume(u, clause)
        for form in clause.conditions:
            discourse.mention(form, sentence)
        if has_claims and clause.mood in STRONG:
            cited = discourse.listed & {part for form in clause.conditions for part in form.walk()}
            u.names.paper.ranges[:] = [form for form in u.names.paper.ranges if form not in cited]
            discourse.premises.update(clause.conditions)
        if has_claims and clause.mood in STRONG and theorem:
            is_sole = clause.mood == "IF" and sentence.block is theorem
            discourse.hypothesis_of_proof(theorem, clause.condition if is_sole else NOTHING)


def heads_a_case(sentence: Sentence, previous: Sentence | None) -> bool:
    """One inequality alone, at the start of an item or after "Case 2."."""
    (first, *rest), last = sentence.items, previous.items[0] if previous else None
    if rest or not isinstance(first, Formula) or first.display >= 0 or sentence.lead:
        return False
    follows_a_label = isinstance(last, Word) and last.text.lower() in ("case", "caso")
    opens_an_item = sentence.block.kind == "item" and not (previous and previous.block is sentence.block)
    return first.form.is_inequality and not sentence.block.labels and (follows_a_label or opens_an_item)


def _keep_the_unexplained(u: Utterance) -> None:
    """Of a sentence that asserts nothing: its inequalities, or that it assumes something in words."""
    forms = [formula.form for formula in u.sentence.formulas]
    for form in (form for form in forms if form.is_inequality):
        u.discourse.mention(form, u.sentence)
    if u.has("ASSUME") and not _assumes_the_last(u) and not any(form.relations for form in forms):
        u.discourse.supposed = u.sentence.block


def _assumes_the_last(u: Utterance) -> bool:
    """ "We assume this from now on"."""
    has_own = any(clause.conditions for clause in u.clauses)
    return u.has("ASSUME") and u.has("SPAN") and (u.has("IT") or u.has("SAME_CASE")) and not has_own


def _order_of_ends(u: Utterance, form: Form) -> Form | None:
    """Whoever writes `a < x < K` takes `a < K` for granted."""
    is_ascending = len(form.args) > 2 and form.op == "chain" and set(form.relations) <= {"<", "<="}
    ends = form.args[1].args if form.relations == ["in"] else form.args if is_ascending else ()
    is_between = len(ends) > 1 and all(u.names.is_parameter(end.text) for end in (ends[0], ends[-1]))
    return related(ends[0], "<", ends[-1]) if is_between else None


def _lasts(u: Utterance, clause: Clause, has_claims: bool) -> bool:
    """An "if" in a sentence that was not understood belongs to that sentence alone."""
    if clause.mood in ("IFF", "ONLY_IF", "SINCE"):
        return False
    if has_claims:
        return clause.mood in ("ASSUME", "LET") and all(clause.start < index for index, _ in u.placed)
    sets_up = tagged(u.cues, "LET", "ASSUME", "SPAN") or len(tagged(u.cues, "WORD")) < 3
    return bool(sets_up) or clause.mood not in ("IF", "AT", "WHERE", "STARTING")


def _lists_results(u: Utterance) -> bool:
    """Whether its list is announced as one of properties, and so of no hypotheses."""
    announced = any(cue.value.startswith(("propert", "propied")) for cue in u.lead)
    return announced and not (u.discourse.describing_model or tagged(u.lead, "ASSUME", "WANTED", "LET"))


def _label(u: Utterance) -> None:
    """Conditions that later text may cite, such as (H1)."""
    if _lists_results(u):
        return
    paper, first, block = u.names.paper, u.sentence.items[0], u.sentence.block
    labels = [
        label for each in block.outwards() if each.kind in ("item", "hypothesis") for label in each.labels
    ]
    labels += [first.label] if isinstance(first, Reference) and _LABEL.match(first.label) else []
    for index, cue in enumerate(u.cues):
        is_new_label = cue.tag == "REF" and _LABEL.match(cue.value) and cue.value not in paper.labelled
        if is_new_label and tagged(u.after(cue)[:2], "RELATION"):
            labels = [cue.value]
        if cue.tag != "RELATION" or not cue.formula or (cue.form.relations == ["="] and not labels):
            continue
        form = Form("opaque") if cue.formula.failure else cue.form
        is_law = any(cue.formula is formula for each in paper.functions.values() for formula in each.formulas)
        for label in [*labels, *cue.formula.labels]:
            paper.labelled[label] += [form] * (not is_law)  # a function comes with its laws
            if _LABEL.match(label) and not block.within("theorem") and not is_law:
                u.placed[:] = [pair for pair in u.placed if pair[0] != index]
                u.discourse.mention(form, u.sentence, lasting=True)
                if not (u.recently("ASSUME") or u.recently("SPAN") or block.within("hypothesis")):
                    u.discourse.listed.add(form)


def _assume(u: Utterance, clause: Clause) -> None:
    discourse, block = u.discourse, u.sentence.block
    *_, document = block.outwards()
    spans = {cue.value for cue in tagged([*u.cues, *u.lead], "SPAN")}
    inner, section = None if spans else block.within(*_INNER), block.within("section") or document
    is_case = clause.mood == "WANTED"
    if is_case:
        discourse.end_case(inner or section)
    for form in [clause.condition] if "OR" in clause.joiners else clause.conditions:
        of_parameters = not form.names & set(u.names.states) and form.op not in ("within", "opaque")
        describes_model = (discourse.describing_model or clause.mood == "EXCLUDE") and "section" not in spans
        if "document" in spans and of_parameters:
            discourse.assume(form, document)
        elif inner or is_case:
            discourse.assume(form, inner or section, CASE if is_case else None)
        elif describes_model and of_parameters and form.relations != ["="]:
            u.names.paper.ranges.append(form)
        else:
            is_lasting = (spans or clause.mood == "ASSUME") and of_parameters
            discourse.assume(form, section, None if is_lasting else u.sentence.paragraph)
