"""Statements about eigenvalues."""

from __future__ import annotations

import re

from symverify._manuscript.maths.forms import (
    NOTHING,
    ZERO,
    Form,
    applied,
    name,
    plain_name,
    related,
)
from symverify._manuscript.statements.clauses import STRONG
from symverify._manuscript.statements.cues import Cue, matches, tagged
from symverify._manuscript.statements.topics.chains import assert_chain
from symverify._manuscript.statements.topics.matrices import jacobian_here
from symverify._manuscript.statements.utterance import Utterance, use

_EIGENVALUE_NAMES = re.compile(r"(?:lambda|mu|xi|sigma|eta|nu|z|s)_(?:[0-9]+|pm|plus|minus)")

_FEATURES = ("SIGN", "NON_REAL", "IMAGINARY", "REAL", "CIRCLE")
_BETWEEN = (
    "AND",
    "COMMA",
    "IS",
    "WORD",
    "IT",
    "WHERE",
    "THAT_IS",
    "EXISTS",
    "NUMBER",
    "REAL",
    "NON_REAL",
    "IMAGINARY",
    "IN_ADDITION",
)


def read_eigenvalues(u: Utterance) -> None:
    for cue in u.cues:
        if cue.value in ("roots", "root", "raices", "zeros") and u.recently("CHARACTERISTIC"):
            cue.tag = "EIGENVALUE"
    announced = tagged(u.cues, "EIGENVALUE")
    inherited = not announced and u.recently("EIGENVALUE") and u.cues[0].tag != "TERM"
    listing = False
    for cue in u.cues:
        if (
            cue.tag == "EIGENVALUE"
            or (inherited and cue.tag == "IT" and cue.value in ("they", "these", "estos"))
            or (
                inherited
                and cue.tag == "IS"
                and u.cues[0].tag == "AT"
                and u.cues.index(cue) < 4
                and u.subjects
            )
        ):
            listing = not (cue.governed and _is_derived(u.before(cue)[:1]))
        clause = u.clause_of(cue)
        if (
            cue.used
            or not cue.formula
            or cue.formula.failure
            or (clause and clause.mood in (*STRONG, "AT", "ASSUME", "SINCE"))
        ):
            continue
        head = cue.form.args[0] if cue.form.op == "chain" else NOTHING
        label = plain_name(applied(head)[0])
        is_named = (
            bool(_EIGENVALUE_NAMES.fullmatch(label))
            and not u.names.is_parameter(label)
            and label not in u.names.parameters()
        )
        earlier = u.names.definition(label)
        if cue.form.relations[:1] in (["="], ["~"]) and (
            listing
            and (is_named or u.names.is_new(label))
            or is_named
            and (label.startswith("lambda") or label in u.discourse.eigenvalue_names)
            and (not earlier or (label in u.discourse.eigenvalue_names and _moves_on(u)))
            and (
                u.recently("JACOBIAN")
                or u.recently("EIGENVALUE")
                or u.recently("CHARACTERISTIC")
                or u.discourse.subject != NOTHING
            )
        ):
            if clause and clause.mood == "WHERE" and not is_named:
                continue
            if not is_named and not (announced and _is_listed(u, cue)):
                continue
            _read_named(
                u,
                cue,
                label,
                "" if listing or u.discourse.jacobians else "it is not said to be an eigenvalue",
            )
        elif (
            listing
            and cue.tag == "TERM"
            and cue not in u.subjects
            and not u.names.jacobian(cue.form)
            and _is_listed(u, cue)
        ):
            for value in cue.form.args if cue.form.is_tuple else (cue.form,):
                _read_value(u, cue, value, "")
    for found in matches(
        u.cues, r"(?P<value>TERM |RELATION )(?P<verb>AT |IS |SINCE )(?:ALWAYS |WORD )?(?P<noun>EIGENVALUE )"
    ):
        term, verb = found["value"][0], found["verb"][0]
        is_said = verb.value == ("as" if verb.tag == "AT" else "") and not u.clause_of(term)
        if term.tag == "RELATION":
            is_said &= term.form.relations == ["="] and u.names.is_new(plain_name(term.form.args[0]))
        if is_said and not term.used and term not in u.subjects and not u.names.jacobian(term.form):
            _read_value(u, term, term.form.args[-1] if term.form.relations else term.form, "")
    _read_signs(u)


def _moves_on(u: Utterance) -> bool:
    """Whether the sentence names another equilibrium than the last."""
    return bool(u.subjects) and u.discourse.subject not in u.subjects.values()


def _is_derived(nouns: list[Cue]) -> bool:
    """Whether "the ... of the eigenvalues" is something else than some of them."""
    return any(
        cue.value not in ("pair", "par", "rest", "resto") for cue in tagged(nouns, "WORD", "REAL_PART")
    )


def _is_listed(u: Utterance, cue: Cue) -> bool:
    """Whether only a verb or other members of the list stand between it and "eigenvalues"."""
    before = u.before(cue)
    joined = [other for other in before if other.tag not in ("AND", "COMMA")][:1]
    if (
        before
        and before[0].tag in ("AND", "COMMA")
        and any(u.cues[i] in joined and a.sort == "eigenvalue" for i, a in u.placed)
    ):
        return not tagged(u.after(cue)[:1], "IS", "EXISTS")
    if (
        cue.governed
        and not tagged(before[:1], "EIGENVALUE")
        or tagged(before[:1], "AT", "WITH_RESPECT", "DEFINED_BY", "COMPARE")
    ):
        return False
    if (
        cue.governed
        or u.names.is_parameter(cue.form.text)
        and not tagged(before[:1], "IS", "COMMA", "AND", "EIGENVALUE")
    ):
        return False
    for other in before:
        if other.tag == "EIGENVALUE" or (other.tag == "IS" and other is before[0]) or other.tag == "IT":
            return True
        if other.tag not in (
            *_BETWEEN,
            "TERM",
            "RELATION",
            "AT",
            "JACOBIAN",
            "BUT",
            "POINT",
            "EQUILIBRIUM",
            "ROLE",
            "THEN",
            "LET",
        ):
            return False
    return False


def _read_named(u: Utterance, cue: Cue, label: str, doubt: str) -> None:
    form = cue.form
    labels = [
        term
        for term in form.args
        if _EIGENVALUE_NAMES.fullmatch(plain_name(term))
        and term.op == "name"
        and (u.names.is_new(term.text) or term.text.startswith("lambda"))
    ]
    labels = [term for term in labels if term in form.args[: len(labels)]] or [form.args[0]]
    if len(labels) == len(form.args):
        return
    value = form.args[len(labels)]
    u.discourse.eigenvalue_names.add(label)
    for term in labels:
        checks = _read_value(u, cue, value, doubt)
        if not value.has("pm"):
            u.define(plain_name(applied(term)[0]), value, checks=checks)
    if len(form.args) > len(labels) + 1:
        if value.has("pm") or form.relations[len(labels)] == "~":
            _read_value(u, cue, form.args[-1], doubt, again=True)
        else:
            assert_chain(
                u,
                cue,
                Form(
                    "chain",
                    (labels[0], *form.args[len(labels) :]),
                    " ".join(form.relations[len(labels) - 1 :]),
                ),
                1,
                "",
            )


def _read_value(u: Utterance, cue: Cue, value: Form, doubt: str, again: bool = False) -> list[object]:
    use(tagged(u.cues, "EIGENVALUE"))
    jacobian = jacobian_here(u, cue)
    cue.used = True
    if _names_parts(u, value, jacobian) or (
        value.op in ("name", "run") and u.names.is_new(plain_name(applied(value)[0]))
    ):
        return []
    earlier = [a.form for _, a in u.placed if a.sort == "eigenvalue" and a.subject == jacobian]
    twice = any(
        c.value in ("twice", "double", "doble", "multiplicity", "multiplicidad", "repeated")
        for c in (*u.before(cue)[:2], *u.after(cue)[:4])
    )
    use(c for c in u.after(cue)[:4] if c.value == "twice")
    check = u.say(
        cue,
        "eigenvalue",
        value,
        jacobian,
        doubt=doubt,
        is_identity=True,
        repeats=0 if again else earlier.count(value) + twice,
    )
    check.left = f"{cue.formula.terms[0]} =" if cue.formula and len(cue.formula.terms) > 1 else ""
    if not again:
        known = u.discourse.eigenvalues.setdefault(check.scene.point, [])
        known[:] = (known if earlier else []) + [value] * (1 + twice)
    return [check]


def _names_parts(u: Utterance, value: Form, jacobian: Form) -> bool:
    """In "the eigenvalues $\\sigma \\pm i\\omega$", new names are the real and imaginary parts."""
    terms = value.args if value.op == "add" else (value,)
    if (
        terms[-1].op != "pm"
        or terms[-1].args[0].op not in ("run", "times")
        or name("i") not in terms[-1].args[0].args
    ):
        return False
    factors = [factor for factor in terms[-1].args[0].args if factor != name("i")]
    parts = {"Im": factors[0] if len(factors) == 1 else Form("run", tuple(factors))}
    if terms[1:]:
        parts["Re"] = terms[0]
    found = False
    for part, form in parts.items():
        head, args = applied(form)
        if head.op == "name" and u.names.is_new(head.text):
            u.define(
                head.text,
                NOTHING,
                parameters=tuple(arg.text for arg in args),
                meaning=Form("call", (jacobian,), part),
            )
            found = True
    return found


def _read_signs(u: Utterance) -> None:
    """ "All eigenvalues have negative real parts", "the eigenvalues are complex"."""
    for found in matches(
        u.cues, r"(?P<which>ORDINAL )(?:EIGENVALUE |NUMBER )?IS (?:ALWAYS |THEN )?(?P<sign>SIGN )"
    ):
        known = u.discourse.eigenvalues.get(
            u.point_for(found["sign"][0]) if u.subjects else u.scene.point, []
        )
        index = int(found["which"][0].value) - 1
        if u.recently("EIGENVALUE") and len(known) > max(index, 0) and not known[index].has("pm"):
            use(found[""])
            u.say(found["sign"][0], "relation", related(known[index], found["sign"][0].value, ZERO))
    for noun in tagged(u.cues, "EIGENVALUE"):
        opposite = tagged(u.after(noun)[:4], "OPPOSITE")
        if opposite and len(u.names.states) == 2:
            u.say(opposite[0], "relation", related(Form("call", (jacobian_here(u, noun),), "det"), "<", ZERO))
            use(tagged(u.after(noun)[:4], "REAL"))
            continue
        said = [c for c in tagged(u.after(noun), *_FEATURES) if not c.used]
        verbs = tagged(u.after(noun), "IS", "EXISTS", "CIRCLE")
        if noun.used or not said or not verbs or u.cues.index(verbs[0]) > u.cues.index(said[0]):
            continue
        if tagged(u.cues, "NUMBER", "NOT", "COUNT_BOUND", "ORDINAL") or any(
            c.value in ("other", "remaining", "third", "second", "first", "otros") for c in u.cues
        ):
            continue
        said = [c for c in said if u.cues.index(c) - u.cues.index(said[0]) < 5]
        features = {c.value or c.tag for c in said}
        if ">" not in features or "<" not in features:
            real = "REAL" in features or (
                bool(features & {"<", ">"}) and not u.has("REAL_PART") and "NON_REAL" not in features
            )
            u.say(
                said[0],
                "spectrum",
                subject=jacobian_here(u, noun),
                features=features | ({"REAL"} if real else set()),
            )
            use([noun, *said, *tagged(u.cues, "REAL_PART"), *verbs[:1]])
