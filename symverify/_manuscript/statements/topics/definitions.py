"""Relations that give a name its meaning."""

from __future__ import annotations

import re
from dataclasses import replace

from symverify._manuscript.maths.forms import (
    NOTHING,
    ONE,
    ORDER,
    ZERO,
    Form,
    applied,
    is_constant,
    name,
    plain_name,
    related,
)
from symverify._manuscript.meaning.paper import Definition, Point
from symverify._manuscript.statements.clauses import STRONG
from symverify._manuscript.statements.cues import Cue, tagged
from symverify._manuscript.statements.topics.chains import (
    AT_FAULT,
    EQUAL,
    assert_chain,
    is_intrinsic,
    is_solved_at_rest,
    left_side,
)
from symverify._manuscript.statements.utterance import Utterance

REPRODUCTION = re.compile(r"R_(?:0|c|C|e|v|V|eff|T|1|2|E)(?:_|$)|R(?:_cal)?$")


def _signature(u: Utterance, head: Form) -> tuple[str, tuple[str, ...]] | None:
    """The name and the formal arguments of what can be defined."""
    function, args = applied(head)
    if function.op != "name" or not all(plain_name(arg) for arg in args) or function.text in u.names.states:
        return None
    parameters = tuple(plain_name(arg) for arg in args)
    if any(
        u.names.is_coordinate(each) or u.names.definition(each) or u.names.is_point(arg)
        for each, arg in zip(parameters, args, strict=True)
    ):
        return None
    return function.text, () if set(parameters) <= {"t", "tau"} else parameters


def defines(u: Utterance, cue: Cue, form: Form, mood: str) -> bool:
    names = u.names
    if form.relations[0] not in EQUAL or (signature := _signature(u, form.args[0])) is None:
        return False
    text, parameters = signature
    terms = [term for term in form.args if not _is_spectral_radius(term)]
    if len(terms) < len(form.args):
        form = Form("chain", tuple(terms), " ".join(form.relations[len(form.args) - len(terms) :]))
    is_at_rest = names.is_coordinate(text) and all(
        t.op == "next" or t.text in names.states for t in terms[1:2]
    )
    if len(terms) < 2 or is_at_rest:  # the second as in "put $\bar x = x_{n+1} = x_n$"
        cue.used = True
        return True
    if (
        len(terms) > 2
        and names.is_new(plain_name(terms[1]))
        and names.is_new(text)
        and set(form.relations[:2]) == {"="}
        and terms[-1] != ZERO
    ):
        u.define(plain_name(terms[1]), terms[2])
        form, terms = (
            Form("chain", (terms[0], *terms[2:]), " ".join(form.relations[1:])),
            [terms[0], *terms[2:]],
        )
    body, earlier = terms[1], names.definition(text)
    if earlier and earlier.offset > cue.offset:
        earlier = None
    if len(terms) > 2 and terms[-1] == ZERO and plain_name(applied(body)[0]) and set(form.relations) == {"="}:
        return False
    if (
        is_constant(body)
        and earlier
        and earlier.form != NOTHING
        and is_constant(earlier.form)
        and not earlier.checks
    ):
        u.define(text, body)
        u.unread(cue, f"it is not known what {text} is a value of")
        return True
    if is_constant(body) and len(terms) == 2 and (body != ZERO or not names.is_coordinate(text) or earlier):
        return False
    if names.is_set(body):
        u.define(text, body)
        u.discourse.region, cue.used = form.args[0], True
        return True
    if not earlier and (slope := _partial_derivative(u, text)) != NOTHING:
        earlier = u.define(text, NOTHING, meaning=slope)
    if earlier and earlier.form == NOTHING and (earlier.meaning != NOTHING or earlier.implicit != NOTHING):
        _complete(u, cue, form, earlier)
    elif names.is_coordinate(text) and (not earlier or _is_stale(u, earlier, cue, mood)) and not parameters:
        check = u.say(cue, "coordinate", related(terms[0], "=", body))
        check.left = left_side(cue, 0)
        if not _is_special_case(u, cue):
            u.define(text, body, checks=[check])
    elif (
        earlier
        and not _is_stale(u, earlier, cue, mood)
        or not earlier
        and names.is_parameter(text)
        and not parameters
        and not _may_abbreviate(u, body, mood)
    ):
        return False
    elif text in ("t", names.system.time if names.system else ""):
        cue.used = True
        return True
    elif not earlier and text in body.names:
        return False
    else:
        definition = u.define(text, body, parameters=parameters, is_special=_is_special_case(u, cue))
        cue.used = True
        stem = _parameter_like(u, text)
        is_threshold = stem and stem not in body.names and not parameters
        if is_threshold and mood in ("AT", "IF") and len(terms) == 2 and (clause := u.clause_of(cue)):
            clause.conditions.append(related(name(stem), "=", terms[0]))  # "at $h_c = ...$"
        if (
            len(parameters) == 1
            and tagged(u.before(cue)[:2], "DEFINED_BY")
            and u.before(cue)[0].value.startswith(("root", "zero", "rai"))
        ):
            is_solved_at_rest(u, cue, related(body, "=", ZERO), "")
        if (
            not mood
            and tagged(u.before(cue)[:1], "IS")
            and not u.has("LET")
            and not u.discourse.describing_model
            and len(terms) == 2
        ):
            u.outcomes.append(cue)
        if _is_reproduction_number(u, text, cue):
            names.paper.reproduction_numbers.append(text)
            spectral, announced = u.recently("NEXT_GENERATION"), u.has("QUANTITY")
            details = {"is_identity": True, "spectral": spectral, "announced": announced}
            check = u.say(cue, "reproduction", body, terms[0], doubt="", offset=None, **details)
            check.quiet = mood == "LET" and not (spectral or announced)  # it may only be an abbreviation
            definition.checks += [check] * (not check.quiet)
            check.left = left_side(cue, 0)
        u.discourse.quantity = terms[0] if not parameters else applied(terms[0])[0]
    if len(terms) > 2:
        rest = without_new_names(u, cue, form._replace(args=(terms[0], *form.args[1:])))
        if mood in (*STRONG, "AT", "ASSUME") and rest.relations[-1] in ORDER and (clause := u.clause_of(cue)):
            clause.conditions.append(Form("chain", rest.args[1:], " ".join(rest.relations[1:])))
        else:
            assert_chain(u, cue, rest, 1, mood)
    return True


def _is_special_case(u: Utterance, cue: Cue) -> bool:
    """Whether it is said under an equation for a parameter, as in "$x^* = 0$ when $a = b$"."""
    members = (
        m for clause in u.clauses if clause.mood in (*STRONG, "AT") for m in clause.members if m is not cue
    )
    return not u.assignments and any(
        m.form.relations == ["="] and u.names.is_parameter(m.form.args[0].text) for m in members
    )


def _parameter_like(u: Utterance, text: str) -> str:
    """The parameter of which `h_c` would be a value."""
    stem = text.rpartition("_")[0]
    alike = [
        each for each in u.names.parameters() if u.names.is_parameter(each) and each.split("_")[0] == stem
    ]
    return stem if stem in alike else alike[0] if len(alike) == 1 and u.has("BIFURCATION") else ""


def _partial_derivative(u: Utterance, text: str) -> Form:
    """What `f_x` stands for, where `f` is a function of the state."""
    function, _, variable = text.partition("_")
    if variable not in u.names.states or not u.names.is_new(text):
        return NOTHING
    known = u.names.definition(function)
    if not (variable in known.parameters or function in "fgFG" if known else u.names.component(function)):
        return NOTHING
    return Form("derivative", (name(function), name(variable), ONE), "partial")


def _is_spectral_radius(term: Form) -> bool:
    head, args = applied(term)
    return (
        head.text in ("rho", "varrho", "sigma", "r")
        and len(args) == 1
        and bool(args[0].names)
        and all(each[0] in "FVKGTM" or each == "Sigma" for each in args[0].names)
        and (len(args[0].names) > 1 or head.text == "rho")
    )


def _is_reproduction_number(u: Utterance, text: str, cue: Cue) -> bool:
    announced = any(other.value == "reproduction" for other in u.before(cue)) or u.recently("NEXT_GENERATION")
    nouns = [
        other.value
        for other in u.before(cue)[:7]
        if other.tag not in ("IS", "AT", "WORD", "WHERE", "REF", "SYSTEM")
    ]
    named = nouns[:1] == ["reproduction"]
    if u.names.paper.reproduction_numbers and u.has("CAVEAT"):  # that of a simpler model
        return False
    return bool(u.names.system) and (
        text == "R_0" or (named and text[0] == "R") or (announced and bool(REPRODUCTION.match(text)))
    )


def _may_abbreviate(u: Utterance, body: Form, mood: str) -> bool:
    """Whether a name in the model stands for this, and is not just being compared with it."""
    return (u.discourse.describing_model and mood not in ("AT", "ASSUME", "WANTED")) or bool(
        body.names & set(u.names.states) and mood == "WHERE"
    )


def _is_stale(u: Utterance, earlier: Definition, cue: Cue, mood: str) -> bool:
    """Whether the name is given a new meaning here."""
    if not mood and any(clause.mood in ("IFF", "ONLY_IF") for clause in u.clauses) and not earlier.failure:
        return False
    if (
        earlier.failure
        or earlier.is_special
        or (earlier.form != NOTHING and is_constant(earlier.form))
        or cue.form.relations[0] == ":="
        or earlier.system is not u.names.system
        and earlier.system
    ):
        return True
    if u.names.is_coordinate(earlier.name):
        point = u.names.paper.coordinate(earlier.name, u.names.offset, u.names.system)
        return point is not None and point in u.names.paper.points and point.offset > earlier.offset
    if earlier.name == "R_0" or earlier.name in u.names.parameters():
        return mood == "LET" and earlier.name != "R_0"
    return (
        mood in ("LET", "WHERE", "ASSUME")
        or u.has("FUNCTION")
        or (
            earlier.block.within("proof") is not None
            and earlier.block.within("proof") is not u.sentence.block.within("proof")
        )
    )


def _complete(u: Utterance, cue: Cue, form: Form, definition: Definition) -> None:
    """A formula for a name that already has a meaning is a claim."""
    body = form.args[1]
    if definition.meaning != NOTHING:
        claim = related(definition.meaning, form.relations[0].strip(":"), body)
        check = u.say(cue, "relation", claim, is_identity=True, shown=form.args[0])
    else:
        check = u.say(
            cue,
            "relation",
            definition.implicit,
            is_identity=True,
            solved=definition.name,
            doubt=AT_FAULT * definition.guessed,
        )
    check.left = left_side(cue, 0) if definition.meaning != NOTHING else ""
    definition.form, definition.guessed = body, False
    definition.checks.append(check)


def _name_diagonal(u: Utterance, cue: Cue, form: Form, text: str) -> None:
    """`u = v = w` names the coordinate of a symmetric equilibrium."""
    if len(form.args) == len(u.names.states) + 1 > 2 and u.recently("EQUILIBRIUM"):
        point = Point("", (name(text),) * len(u.names.states), u.defined_from, u.names.system)
        u.names.paper.points.append(point)
        u.names.paper.coordinates[text].append(point)
        u.subjects[cue] = Form("brackets", point.coordinates, "()")


def without_new_names(u: Utterance, cue: Cue, form: Form) -> Form:
    """`\\det J = D = ad - bc` and `\\beta = \\beta^* = c/K` also define the name in the middle."""
    for index in range(1, len(form.args)):
        text = plain_name(form.args[index])
        between = form.relations[index - 1 : index + 1]
        local = cue.worded and index == 1 and form.args[index].op == "name" and not u.names.is_parameter(text)
        if not (u.names.is_unheard_of(text) or (local and len(form.args) > 2)) or text in u.names.states:
            continue
        if all(plain_name(term) in u.names.states for term in form.args if term is not form.args[index]):
            _name_diagonal(u, cue, form, text)
            continue
        following = form.args[index + 1] if between[1:] and between[1] in EQUAL else NOTHING
        if following != NOTHING and (form.args[0].op == "name" or between[0] not in EQUAL):
            u.define(text, following)
        elif between[0] in EQUAL and (form.args[index - 1].op != "name" or index > 1):
            u.define(text, NOTHING, meaning=form.args[0]) if is_intrinsic(u, form.args[0]) else u.define(
                text, form.args[index - 1]
            )
        else:
            continue
        signs = [
            sign
            for i, sign in enumerate(form.relations)
            if i != (index if following != NOTHING else index - 1)
        ]
        cue.used = True
        if cue.formula:
            drop = index if following != NOTHING else index - 1
            terms = cue.formula.terms
            cue.formula = replace(
                cue.formula,
                signs=cue.formula.signs[:drop] + cue.formula.signs[drop + 1 :] or cue.formula.signs,
                terms=terms[index : index + 1] + terms[1:index] + terms[index + 1 :]
                if cue.worded
                else terms[:index] + terms[index + 1 :],
            )
        return Form("chain", form.args[:index] + form.args[index + 1 :], " ".join(signs))
    return form
