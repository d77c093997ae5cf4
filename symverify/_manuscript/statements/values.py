"""The parameter values that a sentence sets."""

from __future__ import annotations

from symverify._manuscript.maths.forms import NOTHING, Form, has_decimals, is_constant, name, numeral
from symverify._manuscript.statements.assertions import Assertion, role
from symverify._manuscript.statements.clauses import Clause
from symverify._manuscript.statements.cues import Cue, matches, tagged
from symverify._manuscript.statements.utterance import Utterance, use

_CHOOSING = ("LET", "ASSUME", "AT", "IF")
_CRITICAL = r"(?:BIFURCATION|TOPIC) (?:\w+ ){0,6}?(?:AT|IS) RELATION "
_CRITICAL_CASE = r"BIFURCATION (?:(?!RELATION )\w+ ){0,9}?IF RELATION (?!AND |COMMA RELATION )"


def read_values(u: Utterance) -> dict[str, Form]:
    """`a = 0.2` sets a value, unless `a` has a formula and the sentence does not choose it."""
    cited = u.discourse.cited_values
    references = [cue for cue in tagged(u.cues, "REF") if not tagged(u.after(cue)[:1], "HOLDS")]
    values = {text: value for cue in references for text, value in cited.get(cue.value, {}).items()}
    found = list(matches(u.cues, _CRITICAL)) or matches(u.cues, _CRITICAL_CASE)
    critical = [each[""][-1] for each in found]
    for cue in tagged(u.cues, "RELATION"):
        clause, pairs = u.clause_of(cue), _pairs(cue.form)
        mood = clause.mood if clause else ""
        if cue.used or not pairs or cue in critical or mood in ("IFF", "ONLY_IF", "EXCLUDE"):
            continue
        if not all(_is_settable(u, text, mood in _CHOOSING) for text in pairs) or _is_special_case(
            u, cue, clause
        ):
            continue
        is_rescaled = u.names.system is not None and pairs.keys() <= u.names.system.parameters.keys()
        if is_rescaled and not clause and tagged(u.before(cue)[:1], "HENCE", "THEN"):
            continue
        if _is_outcome(u, cue, clause):
            u.outcomes.append(cue)
        values |= pairs
        u.assignments += [(u.cues.index(cue), text, value) for text, value in pairs.items()]
        for label in cue.formula.labels if cue.formula else ():
            cited.setdefault(label, {}).update(pairs)
        cue.used = True
    return values


def forget_coordinates(u: Utterance) -> None:
    """The number that a coordinate has in one example is not its value in the next."""
    earlier = u.discourse.values
    if all(earlier.get(text) == value for _, text, value in u.assignments):
        return
    for point in (point for point in u.names.paper.points if point.until is not None):
        point.until = min(point.until or 0, u.sentence.start)
        if u.discourse.subject in (name(point.name), Form("brackets", point.coordinates, "()")):
            u.discourse.subject = role("positive")
    for text in [text for text in u.names.paper.definitions if u.names.is_coordinate(text)]:
        known = u.names.definition(text)
        checks = [check for check in known.checks if isinstance(check, Assertion)] if known else []
        if known and is_constant(known.form) and any(check.scene.values for check in checks):
            u.define(text, NOTHING)


def cites_values(u: Utterance) -> bool:
    """ "With the default values, ..."."""
    opening = next(matches(u.cues, r"^(?:WHERE |AT )(?:IT |WORD |PARAMETERS ){1,3}"), {"": []})[""]
    return any(cue.value in ("values", "valores") for cue in opening) and not u.sentence.block.within(
        "theorem"
    )


def reserve_threshold(u: Utterance) -> tuple[Cue, Cue] | None:
    """The equation and the value in "$R_0 = 1$ is reached at $p = 0.75$"."""
    relations = [cue for cue in tagged(u.cues, "RELATION") if not cue.used]
    if (
        len(relations) != 2
        or not u.discourse.values
        or tagged(u.cues, "BIFURCATION", "TYPE", "LET", "ASSUME")
    ):
        return None
    equation, value = relations
    fits = equation.form.relations == ["="] and equation.form.args[1].text in ("0", "1")
    if not (fits and u.names.definition(equation.form.args[0].text) and len(_pairs(value.form)) == 1):
        return None
    if (
        not (u.names.is_parameter(value.form.args[0].text) and numeral(value.form.args[1]))
        or u.after(value)[3:]
    ):
        return None
    use([*relations, *tagged(u.cues, "CROSSES", "TOPIC")])
    return equation, value


def keep_values(u: Utterance, values: dict[str, Form], has_claims: bool) -> None:
    """Those of a theorem, a row of results or a caption hold there only."""
    discourse, block = u.discourse, u.sentence.block
    is_example = discourse.values or any(value.text not in ("0", "1") for value in values.values())
    is_local = bool(block.within("theorem") or (block.within("row") and has_claims))
    is_local |= bool(block.within("caption") and (len(values) < 4 or discourse.values))
    if values and is_example and not is_local:
        discourse.set_values(values, u.sentence)
    elif len(values) > 3 and block.within("caption"):
        discourse.pictured = values


def _pairs(form: Form) -> dict[str, Form]:
    """Of `a = b = 1` or `(a, b) = (1, 2)`; empty for anything else."""
    pairs = [(term, form.args[-1]) for term in form.args[:-1]]
    if len(form.args) == 2 and form.args[0].is_tuple and form.args[1].is_tuple:
        pairs = list(zip(form.args[0].args, form.args[1].args, strict=False))
    if set(form.relations) - {"=", "~"} or not all(a.op == "name" and is_constant(b) for a, b in pairs):
        return {}
    return {a.text: b for a, b in pairs}


def _is_settable(u: Utterance, text: str, chosen: bool) -> bool:
    names, paper = u.names, u.names.paper
    is_eigenvalue = text.startswith("lambda_") and not names.is_parameter(text)
    if text in names.states or names.is_coordinate(text) or is_eigenvalue:
        return False
    if definition := names.definition(text):
        valued = {formula.head.text for formula in u.sentence.formulas} | u.discourse.values.keys()
        return text in names.parameters() and (chosen or not valued & definition.form.names)
    in_models = any(text in system.names for system in paper.systems)
    in_definitions = any(text in each.form.names for found in paper.definitions.values() for each in found)
    return not names.system or in_models or in_definitions


def _is_special_case(u: Utterance, cue: Cue, clause: Clause | None) -> bool:
    """`\\alpha = 0` or `k = 1` in a theorem is a condition, not the start of an example."""
    if clause is None or len(clause.members) > 2 or u.discourse.values:
        return False
    has_numbers = any(has_decimals(formula.form) for formula in u.sentence.formulas)
    in_theory = u.sentence.block.within("theorem", "proof") is not None or not has_numbers
    return in_theory and cue.form.args[-1].text in ("0", "1", "2")


def _is_outcome(u: Utterance, cue: Cue, clause: Clause | None) -> bool:
    """In "the two are equal at $D = 0.533$" the number is what is asserted."""
    if u.after(cue)[1:] and not tagged(u.after(cue)[:2], "BUT"):
        return False
    if clause is None:
        if not (tagged(u.before(cue)[:1], "IS") and tagged(u.before(cue), "RELATION", "TOPIC")):
            return False
    elif clause.mood not in ("AT", "IF") or clause.members[1:]:
        return False
    is_chosen = tagged(u.cues, "LET", "ASSUME") or u.sentence.block.within("caption", "row")
    return has_decimals(cue.form) and len(u.before(cue)) > 3 and not is_chosen
