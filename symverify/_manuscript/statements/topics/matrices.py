"""Statements about Jacobians and next-generation matrices."""

from __future__ import annotations

import itertools

from symverify._manuscript.maths.forms import (
    NOTHING,
    Form,
    applied,
    name,
)
from symverify._manuscript.statements.cues import Cue, matches, tagged
from symverify._manuscript.statements.utterance import Utterance, use

_NAMING = (
    r"LET (?P<name>TERM |RELATION )(?:IS |LET )JACOBIAN "
    r"|JACOBIAN (?:WORD |AT |TERM |ROLE |EQUILIBRIUM |REF ){0,5}IS (?P<entries>RELATION )"
)


def jacobian_here(u: Utterance, cue: Cue) -> Form:
    return Form("jacobian", (u.point_for(cue),))


def _at_its_argument(u: Utterance, head: Form) -> Form | None:
    """The Jacobian that `A(E)` stands for, whatever its letter."""
    return u.names.jacobian(Form("run", (name("J"), head.args[1]))) if applied(head)[1] else None


def _name_jacobian(u: Utterance) -> None:
    """ "Let $A = (a_{ij})$ be the Jacobian at $E$"."""
    for found in matches(u.cues, _NAMING):
        cue = (found["name"] or found["entries"])[0]
        head, *rest = cue.form.args if cue.form.relations == ["="] else (cue.form,)
        entries = [each for form in rest for each in form.names if each.endswith("_ij")]
        if cue.form.has("matrix") or (found["entries"] and not entries):
            continue
        letter, arguments = applied(head)
        is_new = letter.op == "name" and u.names.is_new(letter.text)
        if not (is_new or (arguments and entries)) or len(entries) != len(rest):
            continue
        jacobian, size = _at_its_argument(u, head) or jacobian_here(u, cue), range(1, len(u.names.states) + 1)
        use(each for each in found[""] if each is cue or each not in u.subjects)
        if not arguments:
            u.define(letter.text, NOTHING, meaning=jacobian)
        for stem, i, j in itertools.product(entries, size, size):
            u.define(f"{stem[:-2]}{i}{j}", NOTHING, meaning=Form("entry", (jacobian,), f"{i} {j}"))


def read_matrices(u: Utterance) -> None:
    _name_jacobian(u)
    for cue in u.cues:
        terms = cue.form.args if cue.form.op == "chain" else (cue.form,)
        if (
            cue.used
            or not any(term.has("matrix") for term in terms)
            or any(t.op in ("call", "abs") for t in terms)
        ):
            continue
        head, matrices = terms[0], [term for term in terms if term.has("matrix")]
        text = applied(head)[0].text if applied(head)[0].op == "name" else ""
        jacobian = u.names.jacobian(head)
        letter, announced = text.split("_")[0], tagged(u.before(cue), "JACOBIAN")
        generation = letter in ("F", "V") and (
            u.recently("NEXT_GENERATION") or _with_both(u) or u.has("QUANTITY")
        )
        if (
            any(len(matrix.args[0].args) == 1 for matrix in matrices if matrix.op == "matrix")
            and len(u.names.states) > 1
        ):
            u.unread(cue, "vectors are not read")
        elif generation:
            check = u.say(
                cue, "next_generation", matrices[-1], name(text), is_identity=True, order=_listed_states(u)
            )
            u.define(text, matrices[-1], checks=[check])
        elif jacobian or (
            (announced or _has_shape_of_jacobian(u, matrices[-1], text)) and (head in matrices or text)
        ):
            doubt = (
                ""
                if jacobian or announced or letter in u.discourse.jacobians
                else "it is not said to be the Jacobian"
            )
            u.discourse.jacobians |= set() if doubt else {letter}
            jacobian = jacobian or _at_its_argument(u, head)
            if not jacobian or (jacobian.args[0] == NOTHING and not jacobian.text):
                jacobian = jacobian_here(u, cue)
            _read_jacobian(
                u, cue, jacobian, matrices, text if not applied(head)[1] or letter != "J" else "", doubt
            )
        elif text and u.names.is_new(text):
            u.define(text, matrices[-1] if len(terms) == 2 else terms[1])
            if len(terms) > 2:
                u.say(cue, "matrix", matrices[-1], terms[1])
            else:
                u.unread(cue, "it is not said what this matrix is")
        elif head not in matrices:
            u.say(cue, "matrix", matrices[-1], head)


def _has_shape_of_jacobian(u: Utterance, matrix: Form, text: str) -> bool:
    square = matrix.op == "matrix" and len(matrix.args) == len(matrix.args[0].args) == len(u.names.states)
    return square and (not text or u.names.is_new(text)) and not u.recently("NEXT_GENERATION")


def _with_both(u: Utterance) -> bool:
    heads = {formula.head.text.split("_")[0] for formula in u.sentence.formulas}
    earlier = u.names.definition("F")
    return {"F", "V"} <= heads or (earlier is not None and earlier.form.has("matrix"))


def _listed_states(u: Utterance) -> tuple[str, ...]:
    tuples = (part for formula in u.sentence.formulas for part in formula.form.walk() if part.is_tuple)
    found = (tuple(arg.text for arg in part.args) for part in tuples)
    return next((names for names in found if set(names) <= set(u.names.states)), ())


def _read_jacobian(
    u: Utterance, cue: Cue, jacobian: Form, matrices: list[Form], text: str, doubt: str
) -> None:
    use(tagged(u.cues, "JACOBIAN"))
    suffix = text.partition("_")[2].removesuffix("_bold")
    alike = [
        p.name
        for p in u.names.paper.points_of(u.names.system)
        if suffix and p.name.partition("_")[2] == suffix
    ]
    is_numbered = suffix.isdigit() and jacobian.args[0] == NOTHING and not jacobian.text
    context = name(alike[-1]) if alike and is_numbered else u.scene.point
    doubt = doubt or ("it is not certain which equilibrium is meant" if is_numbered and not alike else "")
    if text and (text != "J" or u.names.definition("J")):
        is_general = jacobian.text or matrices[-1].names & set(u.names.states) or jacobian.args[0] != NOTHING
        u.define(
            text,
            NOTHING,
            meaning=Form("jacobian", jacobian.args if is_general else (context,)),
            guessed=bool(doubt),
        )
    for matrix in matrices:
        for i, row in enumerate(matrix.args if matrix.op == "matrix" else ()):
            for j, entry in enumerate(row.args):
                inner = entry.args[0] if entry.op == "neg" else entry
                earlier = u.names.definition(inner.text)
                is_free = u.names.is_new(inner.text) or (
                    earlier and earlier.meaning.has("entry") and earlier.offset < u.defined_from
                )
                if inner.op == "name" and is_free:
                    meaning = Form("entry", (jacobian,), f"{i + 1} {j + 1}")
                    u.define(
                        inner.text, NOTHING, meaning=Form("neg", (meaning,)) if entry.op == "neg" else meaning
                    )
    if any(part.op == "derivative" for part in matrices[0].walk()) and len(matrices) > 1:
        matrices = matrices[1:]
    for matrix in matrices:
        check = u.say(cue, "matrix", matrix, jacobian, doubt=doubt)
        if alike and is_numbered:
            check.scene.point, check.scene.sure_of_point = context, True
        check.left = f"{cue.formula.terms[0]} =" if cue.formula and len(cue.formula.terms) > 1 else ""
