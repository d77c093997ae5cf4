"""Statements about characteristic polynomials and their coefficients."""

from __future__ import annotations

from symverify._manuscript.maths.forms import (
    NOTHING,
    ORDER,
    ZERO,
    Form,
    applied,
    is_constant,
    name,
)
from symverify._manuscript.statements.cues import tagged
from symverify._manuscript.statements.topics.matrices import jacobian_here
from symverify._manuscript.statements.utterance import Utterance, use

_UNKNOWNS = (
    "lambda",
    "z",
    "s",
    "xi",
    "x",
    "X",
    "mu",
    "sigma",
    "eta",
    "zeta",
    "r",
    "nu",
    "w",
    "chi",
    "omega",
    "Lambda",
)


def read_polynomials(u: Utterance) -> None:
    for cue in u.cues:
        terms = list(cue.form.args if cue.form.op == "chain" else (cue.form,))
        determinants = [term for term in terms if term.op == "abs" or term.text == "det"]
        announced = (
            u.recently("CHARACTERISTIC")
            or u.recently("EIGENVALUE")
            or any("lambda" in d.names for d in determinants)
        )
        announced |= (
            bool(u.discourse.jacobians)
            and ZERO in terms
            and any(_degree(t, "lambda") == len(u.names.states) for t in terms)
        )
        if (
            cue.used
            or not announced
            or set(cue.form.relations) & set(ORDER)
            or cue in u.subjects
            and len(terms) < 2
        ):
            continue
        written = [
            t
            for t in terms
            if t != ZERO
            and t not in determinants
            and not (applied(t)[1] and applied(t)[1][0].op == "name" and applied(t)[0].op == "name")
        ]
        unknown = next(
            (
                z
                for z in _UNKNOWNS
                if _is_free(u, z) and z not in u.names.states and written and _degree(written[-1], z) > 1
            ),
            "",
        )
        if not unknown or (
            len(written) > 1 and ZERO not in terms and not determinants and len(written) == len(terms)
        ):
            continue
        use(tagged(u.cues, "CHARACTERISTIC", "EIGENVALUE", "DEFINED_BY"))
        jacobian = jacobian_here(u, cue)
        for polynomial in written:
            u.names.paper.polynomials.append((polynomial, name(unknown)))
            if not _names_coefficients(u, polynomial, unknown, jacobian) or polynomial.op in ("run", "times"):
                u.say(
                    cue,
                    "polynomial",
                    polynomial,
                    jacobian,
                    is_identity=True,
                    unknown=unknown,
                    degree=_degree(polynomial, unknown),
                )
        cue.used = True


def _is_free(u: Utterance, letter: str) -> bool:
    """`\\lambda` may have named one eigenvalue before."""
    is_reused = letter == "lambda" and u.has("CHARACTERISTIC") and letter not in u.names.parameters()
    return is_reused or u.names.is_new(letter)


def _degree(form: Form, unknown: str) -> int:
    degrees = [_degree(arg, unknown) for arg in form.args]
    if form.op == "pow":
        return degrees[0] * int(form.args[1].text) if form.args[1].text.isdigit() else 0
    if form.op in ("run", "times"):
        return sum(degrees)
    return int(form.text == unknown) if form.op == "name" else max(degrees, default=0)


def _names_coefficients(u: Utterance, polynomial: Form, unknown: str, jacobian: Form) -> bool:
    """In `\\lambda^2 + a_1\\lambda + a_2`, names that have no formula yet are the true coefficients."""
    factors = [
        f.args[0] if f.op == "brackets" else f
        for f in (polynomial.args if polynomial.op in ("run", "times") else (polynomial,))
    ]
    fresh = {each for each in polynomial.names - {unknown} if u.names.is_new(each) or _is_redefined(u, each)}
    open_factors = [factor for factor in factors if factor.names & fresh]
    if len(open_factors) != 1 or open_factors[0].op != "add":
        return False
    factor, others = (
        open_factors[0],
        [factor for factor in factors if not factor.names & fresh and unknown in factor.names],
    )
    degree = _degree(factor, unknown)
    missing = len(u.names.states) - degree - sum(_degree(other, unknown) for other in others)
    known = u.discourse.eigenvalues.get(
        jacobian.args[0] if jacobian.args[0] != NOTHING else u.scene.point, []
    )
    removed = [
        c.form
        for c in tagged(u.cues, "TERM")
        if c.form.op != "name" and _degree(c.form, unknown) == missing and not c.form.names & fresh
    ]
    if missing and removed:
        others.append(removed[0])
    elif missing and len(known) == missing and not any(value.has("pm") for value in known):
        others += [Form("add", (name(unknown), Form("neg", (value,)))) for value in known]
    elif missing:
        others.append(Form("decoupled", (), str(missing)))
    meanings = {}
    for term in factor.args:
        inner = term.args[0] if term.op == "neg" else term
        parts = [
            part
            for part in (inner.args if inner.op in ("run", "times") else (inner,))
            if unknown not in part.names
        ]
        if len(parts) == 1 and parts[0].text in fresh and _degree(inner, unknown) < degree:
            meaning = Form(
                "coefficient", (jacobian, name(unknown), *others), str(degree - _degree(inner, unknown))
            )
            meanings[parts[0].text] = Form("neg", (meaning,)) if term.op == "neg" else meaning
    if set(meanings) != fresh or not is_constant(
        factor.args[0].args[1] if factor.args[0].op == "pow" else name("x")
    ):
        return False
    for text, meaning in meanings.items():
        u.define(text, NOTHING, meaning=meaning)
    return len(meanings) == degree


def _is_redefined(u: Utterance, text: str) -> bool:
    earlier = u.names.definition(text)
    return earlier is not None and earlier.meaning.has("coefficient") and earlier.offset < u.defined_from
