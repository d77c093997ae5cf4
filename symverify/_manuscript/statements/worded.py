"""Relations that are put in words, such as "the trace is negative" or "as $h$ passes through $h_0$"."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from symverify._manuscript.maths.forms import NOTHING, Form, applied, name
from symverify._manuscript.meaning.objects import Names
from symverify._manuscript.statements.cues import Cue, matches, tagged, worded
from symverify._manuscript.structure.sentences import Formula

_LIST = r"TERM (?:(?:COMMA |AND |COMMA AND )TERM )*"
_COMPARED = (
    rf"(?P<left>{_LIST})(?:WORD ){{0,3}}(?:IT )?"
    r"(?:(?P<verb>IS |STAYS )(?:ALWAYS |IN_ADDITION |THEN |HENCE |IT )?(?P<no>NOT )?(?:WORD )?)?"
)
_ASIDE = {"WORD", "JACOBIAN", "IT", "AT", "IS", "COMMA", "EQUILIBRIUM", "ROLE", "POINT", "REF", "SYSTEM"}
_ASIDE |= {"THEN", "HENCE", "IN_ADDITION", "ALWAYS", "WITH_RESPECT", "HOLDS", "DEFINED_BY", "LET"}
_ASIDE |= {"NEXT_GENERATION"}
_ABOUT_OTHERS = ("EIGENVALUE", "JACOBIAN", "EXTREME", "CHARACTERISTIC", "REAL_PART", "SCALING")


def with_relations(cues: list[Cue], names: Names) -> list[Cue]:
    for found in list(matches(cues, r"(?P<sort>CONDITION_FOR )(?:\w+ )+?(?P<verb>IS )(?=RELATION )")):
        found["verb"][0].tag, found["sort"][0].tag = found["sort"][0].value, "HENCE"
    for found in matches(cues, r"IS (?:ALWAYS |IN_ADDITION |HENCE |THEN )+CHANGING "):
        found[""][-1].tag = "TREND"
    cues = _quantities(cues, names)
    for noun in tagged(cues, "QUANTITY"):
        noun.formula = None
    cues = _pronouns(cues, names)
    for found in list(
        matches(
            cues,
            _COMPARED
            + r"(?P<sign>SIGN |COMPARE |CROSSES )(?:TOPIC |WORD )?(?P<right>TERM |NUMBER |RELATION )?",
        )
    ):
        sign, lefts = found["sign"][0], _subjects(found["left"], names)
        right = found["right"][0] if found["right"] and sign.tag != "SIGN" else None
        if found["no"] or not lefts or (sign.tag != "SIGN" and not right) or _about_others(cues, lefts[0]):
            continue
        if sign.tag == "SIGN" and not found["verb"] and sign.value != "=":
            continue
        whole = found[""][found[""].index(lefts[0]) : found[""].index(right or sign) + 1]
        cues = _replaced(cues, whole, [worded(left, sign.value or "=", right, sign) for left in lefts])
    for found in list(
        matches(
            cues,
            r"(?P<left>TERM )(?:WORD ){0,3}(?P<verb>IS )(?:THEN )?(?P<right>TERM |NUMBER )(?!WORD |EXISTS )",
        )
    ):
        lefts, verb, right = _subjects(found["left"], names), found["verb"][0], found["right"][0]
        if (
            lefts
            and not _about_others(cues, lefts[0])
            and not names.is_point(right.form)
            and right.form.op != "matrix"
        ):
            cues = _replaced(cues, found[""], [worded(lefts[0], verb.value or "=", right, verb)])
    for found in list(
        matches(cues, r"(?P<verb>LET |WORD )(?P<left>TERM )(?P<to>(?:WORD TERM )?WORD )(?P<right>TERM )")
    ):
        left, right = found["left"][0], found["right"][0]
        if (
            found["to"][-1].value in ("to", "hasta")
            and names.is_parameter(left.form.text)
            and not right.form.names
        ):
            cues = _replaced(cues, found[""][1:], [worded(left, "=", right, right)])
    for found in list(
        matches(cues, r"(?P<left>TERM )IS (?:WORD |LET )(?:WORD TERM )?(?P<to>WORD )(?P<right>TERM )")
    ):
        left, right = found["left"][0], found["right"][0]
        if found["to"][0].value == "to" and names.is_parameter(left.form.text) and not right.form.names:
            cues = _replaced(cues, found[""], [worded(left, "=", right, right)])
    return cues


def _pronouns(cues: list[Cue], names: Names) -> list[Cue]:
    """Terms for "its second component" and for "which"; conserved quantities; equal signs."""
    for found in list(matches(cues, r"ORDINAL COMPONENT ")):
        first = found[""][0]
        form = Form("component", (NOTHING,), first.value)
        cues = _replaced(cues, found[""], [Cue("TERM", "", first.offset, Formula(form, first.offset))])
    for found in list(
        matches(
            cues,
            r"(?P<formula>RELATION )(?:COMMA )?(?:AND )?(?P<which>IT )"
            r"(?=IS (?:ALWAYS )?(?:SIGN|COMPARE) |SAME_SIGN |SIGN )",
        )
    ):
        formula, which = found["formula"][0].formula, found["which"][0]
        if (
            formula
            and formula.form.relations[:1] == ["="]
            and not formula.form.args[-1].is_tuple
            and not names.is_set(formula.form.args[-1])
            and not formula.form.has("matrix", "pm")
        ) and not (names.is_parameter(formula.head.text) or formula.head.text in names.states):
            cues = _replaced(
                cues,
                [which],
                [
                    Cue(
                        "TERM",
                        "",
                        which.offset,
                        Formula(formula.head, which.offset, formula.terms[0] if formula.terms else ""),
                    )
                ],
            )
    for found in list(matches(cues, r"(?P<left>TERM |RELATION )(?:WORD )?(?P<verb>CONSERVED )")):
        left, verb = found["left"][0], found["verb"][0]
        form = left.form.args[0] if left.tag == "RELATION" and left.form.args else left.form
        known = names.definition(form.text)
        if (left.form.names | (known.form.names if known else set())) & set(
            names.states
        ) and form.text not in names.states:
            rate = Cue("TERM", "", verb.offset, Formula(Form("dot", (form,)), verb.offset))
            cues = _replaced(cues, [verb], [worded(rate, "=", None, verb)])
            left.used = left.tag == "TERM"
    for found in list(matches(cues, r"(?P<left>TERM )(?P<verb>SAME_SIGN )(?P<right>TERM )")):
        left, right = (
            replace(cue, formula=Formula(Form("call", (cue.form,), "sign"), cue.offset))
            for cue in (*found["left"], *found["right"])
        )
        cues = _replaced(cues, found[""], [worded(left, "=", right, found["verb"][0])])
    return cues


def name_sensitivities(cues: list[Cue], names: Names, of: list[Form]) -> None:
    """`\\Upsilon_\\beta` and `S^{R_0}_\\beta` are indices with respect to the parameter below them."""
    parameters = {each.replace("_", ""): each for each in names.parameters() if names.is_parameter(each)}

    def rule(form: Form) -> Form:
        if form.op == "pow" and form.args[0].text == "sensitivity" and form.args[1].op == "name":
            return form.args[0]._replace(args=(form.args[0].args[0], form.args[1]))
        below = form.text.split("_")[1:2] if form.op == "name" else []
        if below and below[0] in parameters and names.is_new(form.text) and form.text[0] != "R":
            return Form("call", (name(parameters[below[0]]), *of), "sensitivity")
        return form

    for cue in cues:
        if (
            cue.formula
            and (cue.formula.head if cue.formula.is_relation else cue.form).rewritten(rule).text
            == "sensitivity"
        ):
            cue.formula = replace(
                cue.formula, form=cue.form.rewritten(rule), head=cue.formula.head.rewritten(rule)
            )


def with_multiplier(cues: list[Cue], near: list[Cue], names: Names) -> list[Cue]:
    """Gives "the divergence" the factor that has been named for the field, or drops it if none has."""
    for noun in [cue for cue in cues if cue.value == "divergence"]:
        earlier = [
            cue for cue in near if cue.offset < noun.offset and cue.formula and not cue.formula.failure
        ]
        terms = {cue: cue.form.args[-1] if cue.form.relations == ["="] else cue.form for cue in earlier}
        factors = [
            cue for cue, f in terms.items() if f.op in ("frac", "slash") and f.names & set(names.states)
        ]
        if len(factors) != 1:
            return [cue for cue in cues if cue is not noun]
        noun.formula = Formula(terms[factors[0]], noun.offset)
        factors[0].used |= factors[0].tag == "TERM"
    return cues


def _subjects(cues: list[Cue], names: Names) -> list[Cue]:
    terms = tagged(cues, "TERM")
    if any(cue.tag == "COMMA" for cue in cues) and not tagged(cues, "AND"):
        terms = terms if all(names.is_parameter(term.form.text) for term in terms) else terms[-1:]
    if terms[0].governed and not names.is_parameter(terms[0].form.text):
        return []
    things = (term.form for term in terms)
    return (
        []
        if any(
            names.is_point(f) or names.is_set(f) or names.jacobian(f) or not (f.names or f.op == "component")
            for f in things
        )
        else terms
    )


def _about_others(cues: list[Cue], left: Cue) -> bool:
    """Whether a noun before it in its clause is the subject, as in "the eigenvalues at $h$ are"."""
    for cue in reversed(cues[: cues.index(left)]):
        if cue.tag in _ABOUT_OTHERS or (cue.tag == "QUANTITY" and cue.value != "reproduction"):
            return not (cue.tag == "EIGENVALUE" and left.form.text.startswith("lambda"))
        if cue.tag not in ("WORD", "AT", "TERM", "WITH_RESPECT"):
            break
    return False


def _replaced(cues: list[Cue], old: list[Cue], new: list[Cue]) -> list[Cue]:
    start = cues.index(old[0])
    joined = [each for cue in new for each in (Cue("AND", "", cue.offset), cue)][1:]
    return cues[:start] + joined + cues[start + len(old) :]


def _quantities(cues: list[Cue], names: Names) -> list[Cue]:
    for found in list(matches(cues, r"QUANTITY (?:AND (?:IT )?QUANTITY )?")):
        nouns = tagged(found[""], "QUANTITY")
        if nouns[-1] not in cues:
            continue
        rest = cues[cues.index(nouns[-1]) + 1 :]
        about = list(_asides(rest, nouns[0].value, names))
        values = [
            cue
            for cue in rest[len(about) : len(about) + 2 * len(nouns) + 1]
            if cue.tag not in ("AND", "COMMA")
        ]
        if values and values[0].tag == "SIGN":
            values = [values[0], values[1] if values[1:] and values[1].tag == "SIGN" else values[0]]
        for noun, value, after in zip(nouns, values, [*values[1:], None], strict=False):
            form = _quantity(noun.value, [cue.form for cue in tagged(about, "TERM")], cues, names)
            if noun.value == "divergence" and noun.formula:
                form = Form("call", (noun.form,), "weighted")
            if form != NOTHING and (relation := _related(noun, form, value, after, about, names)):
                old = [value, after] if value.tag == "COMPARE" and after else [value]
                cues = (
                    _replaced(cues, old, [relation])
                    if value in cues
                    else _replaced(cues, [cues[-1]], [cues[-1], relation])
                )
                for cue in (noun, *tagged(about, "TERM", "IS", "JACOBIAN")):
                    cue.used = True
    return cues


def _asides(cues: list[Cue], quantity: str, names: Names) -> Iterator[Cue]:
    """What stands between a quantity and its value."""
    past_verb = False
    for cue in cues:
        names_object = (
            cue.tag == "TERM"
            and not past_verb
            and (
                names.is_point(cue.form)
                or names.jacobian(cue.form)
                or (quantity in ("sensitivity", "divergence") and bool(cue.form.names))
            )
        )
        if (
            cue.tag not in _ASIDE
            and not names_object
            and not (cue.tag == "QUANTITY" and cue.value == "reproduction" and quantity == "sensitivity")
        ):
            return
        past_verb |= cue.tag == "IS"
        yield cue


def _quantity(quantity: str, objects: list[Form], cues: list[Cue], names: Names) -> Form:
    if quantity == "reproduction":
        return name("R_0")
    if quantity == "sensitivity":
        return (
            Form("call", tuple(objects[::-1]), quantity)
            if 0 < len(objects) < 3 and names.is_parameter(objects[-1].text)
            else NOTHING
        )
    if quantity == "discriminant":
        return Form("call", names.paper.polynomials[-1] if names.paper.polynomials else (), quantity)
    if quantity == "divergence":
        return NOTHING if objects else Form("call", (), "div")
    points = [form for form in objects if names.is_point(form)]
    matrices = [found for form in objects if (found := names.jacobian(form))]
    return Form(
        "call",
        (
            Form("jacobian", (points[0],))
            if points
            else matrices[0]
            if matrices
            else Form("jacobian", (NOTHING,)),
        ),
        quantity,
    )


def _related(
    noun: Cue, form: Form, value: Cue, after: Cue | None, about: list[Cue], names: Names
) -> Cue | None:
    shown = {"tr": r"\operatorname{tr} J", "det": r"\det J", "reproduction": "R_0"}.get(noun.value, "")
    left = Cue("TERM", "", noun.offset, Formula(form, noun.offset, shown))
    verbs = tagged(about, "IS")
    if value.tag == "SIGN" and (verbs or value.value == "="):
        return worded(left, value.value, None, value)
    if value.tag == "COMPARE" and after and after.tag in ("TERM", "NUMBER"):
        return worded(left, value.value, after, value)
    if value.tag in ("TERM", "NUMBER") and (
        verbs or ([c.value for c in about] in ([], ["to"]) and noun.value != "reproduction")
    ):
        return worded(left, (verbs and verbs[-1].value) or "=", value, verbs[-1] if verbs else value)
    if (
        value.tag == "RELATION"
        and noun.value != "reproduction"
        and value.formula
        and not value.formula.failure
    ):
        head = value.formula.head
        is_object = applied(head)[0].op != "name"
        is_object |= noun.value == "sensitivity" and value.form.has("derivative")
        if (
            not is_object
            and not names.jacobian(head)
            and not names.is_point(head)
            and (verbs or len(about) < 8)
        ):
            return worded(left, "=", value, value)
    return None


def with_critical_pair(cues: list[Cue], names: Names) -> list[Cue]:
    """ "As $(a, b)$ varies near $(1, 2)$" says where a bifurcation is."""
    pattern = r"(?P<names>TERM )(?:(?!TERM |RELATION |COMMA )\w+ ){1,7}(?P<values>TERM )"
    pairs = (
        found
        for start, cue in enumerate(cues)
        if cue.form.is_tuple and len(cue.form.args) == 2
        for found in matches(cues[start:], pattern)
        if found["names"] == [cue] and all(names.is_parameter(each.text) for each in cue.form.args)
    )
    for found in pairs if tagged(cues, "BIFURCATION") else ():
        (left,), (right,) = found["names"], found["values"]
        if right.form.is_tuple and len(right.form.args) == 2:
            return [
                *cues[: cues.index(left)],
                worded(left, "=", right, right),
                *cues[cues.index(right) + 1 :],
            ]
    return cues
