"""Readings of matrices, eigenvalues and characteristic polynomials."""

from __future__ import annotations

from symverify._language.text import to_text
from symverify._language.tree import ONE, ZERO, Node, add, call, compare, conj, disj, mul, num, sym
from symverify._manuscript.maths import forms
from symverify._manuscript.maths.forms import NOTHING, Form, Unreadable, has_decimals, name, numeral
from symverify._manuscript.readings import matrices
from symverify._manuscript.readings.choices import Reading, Weight
from symverify._manuscript.readings.composer import Composer
from symverify._manuscript.readings.conditions import printed_unit
from symverify._manuscript.readings.documents import Claim
from symverify._manuscript.readings.numbers import near

_IMAGINARY_UNIT = (name("i"), name("j"))


def _where(c: Composer) -> str:
    point, at = c.terms.at_point, c.terms.at
    place = (
        "" if point is None or at is None else f" at {point.name or '(' + ', '.join(map(to_text, at)) + ')'}"
    )
    return f"the Jacobian of {c.system.title if c.system else 'the system'}{place}"


def _subject(c: Composer) -> Form:
    """A Jacobian that names no point is taken at that of its sentence, if it has one."""
    subject = c.assertion.subject
    if subject.op == "jacobian" and subject.args[0] == NOTHING and not subject.text and c.scene.names_point:
        return Form("jacobian", (c.scene.point,))
    return subject


def _by_its_coordinates(c: Composer, subject: Form, form: Form) -> Form:
    """A Jacobian with no point, printed in the coordinates of one equilibrium, is first taken there."""
    if subject != Form("jacobian", (NOTHING,)) or form.names & set(c.names.states):
        return subject
    points = (c.paper.coordinate(text, c.names.offset, c.system) for text in sorted(form.names))
    owners = {point.coordinates for point in points if point}
    if len(owners) != 1 or c.choices.whether("elsewhere", Weight.MEANT, "at another point"):
        return subject
    return Form("jacobian", (Form("brackets", owners.pop(), "()"),))


def matrix(c: Composer) -> Reading:
    form = c.assertion.form
    subject = _by_its_coordinates(c, _subject(c), form)
    numerical = has_decimals(form) and not form.names
    c.prepare(printed=numerical and bool(c.scene.values), general=bool(form.names))
    is_general = subject == Form("jacobian", (NOTHING,)) and bool(form.names & set(c.names.states))
    if is_general and not c.choices.whether("anywhere", Weight.MEANT, "at an equilibrium"):
        subject = subject._replace(text="anywhere")
    true, printed = c.terms.matrix(subject), c.terms.matrix(form)
    if is_general:
        c.reject_vanishing(form)
    if (len(true), len(true[0])) != (len(printed), len(printed[0])):
        raise Unreadable("the matrix is not of the size of the system's Jacobian")
    rows = ", ".join(f"[{', '.join(map(to_text, row))}]" for row in printed)
    says = f"{_where(c) if subject.op == 'jacobian' else 'the matrix'} is [{rows}]"
    if numerical and form.op == "matrix":
        slack = c.choices.whether("digits", Weight.DOUBT, "allowing for rounded inputs")
        entries = (
            near(c.terms, entry, each, slack)
            for row, shown in zip(true, form.args, strict=True)
            for entry, each in zip(row, shown.args, strict=True)
        )
        return c.reading([Claim("formula", {"holds": conj(*entries)})], says, True)
    if subject.op == "jacobian":
        return c.reading([Claim("jacobian", {"matrix": [list(row) for row in printed]})], says, True)
    equal = conj(
        *(
            compare(a, "=", b)
            for first, second in zip(true, printed, strict=True)
            for a, b in zip(first, second, strict=True)
        )
    )
    return c.reading([Claim("formula", {"holds": equal})], says, True)


def _characteristic(c: Composer) -> list[Node]:
    subject = _subject(c)
    return [
        ONE,
        *(c.terms.of_jacobian(call("charcoeff", k), subject) for k in range(1, len(c.field.rates) + 1)),
    ]


def _split(c: Composer, value: Form) -> tuple[Form, Form, bool]:
    """`a \\pm b` or `a + bi` as a, b, and whether b is multiplied by i; b is NOTHING for a plain value."""
    summands = value.args if value.op == "add" else (value,)
    unit = [
        each for each in _IMAGINARY_UNIT if each.text not in c.names.parameters() and each.text in value.names
    ]
    odd = [term for term in summands if term.has("pm") or (unit and unit[0].text in term.names)]
    if not odd:
        return value, NOTHING, False
    if unit and any(part.op in ("call", "pow") and unit[0].text in part.names for part in value.walk()):
        raise Unreadable("complex functions are not read")
    centre = value.rewritten(lambda f: forms.ZERO if f.op == "pm" or (unit and f == unit[0]) else f)
    if len(odd) == 1 and (odd[0].op == "pm" or not odd[0].has("pm")):
        rest = [term for term in summands if term is not odd[0]]
        centre = rest[0] if len(rest) == 1 else Form("add", tuple(rest)) if rest else forms.ZERO
        spread = odd[0].args[0] if odd[0].op in ("pm", "neg") else odd[0]
        if unit and spread.op in ("run", "times") and unit[0] in spread.args:
            factors = [factor for factor in spread.args if factor != unit[0]]
            return centre, factors[0] if len(factors) == 1 else Form("run", tuple(factors)), True
        if unit and spread == unit[0]:
            return centre, forms.ONE, True
    upper = value.rewritten(
        lambda f: f.args[0] if f.op == "pm" else forms.ONE if unit and f == unit[0] else f
    )
    return centre, Form("add", (upper, Form("neg", (centre,)))), bool(unit)


def _squared(c: Composer, node: Node) -> Node:
    """The square of an expression that is a multiple of one square root, which may be imaginary."""
    roots = {part for part in _walk(c.terms.inlined(node)) if part.op == "sqrt"}
    outer = [root for root in roots if root in _walk(node)]
    if len(outer) != 1:
        return node**2
    factor = _replaced(node, outer[0], ONE) - _replaced(node, outer[0], ZERO)
    return mul(factor**2, outer[0].args[0]) + _replaced(node, outer[0], ZERO) ** 2


def _walk(node: Node) -> list[Node]:
    return [node, *(part for arg in node.args if node.op != "sqrt" for part in _walk(arg))]


def _replaced(node: Node, old: Node, new: Node) -> Node:
    return (
        new
        if node is old
        else Node(node.op, (_replaced(arg, old, new) for arg in node.args), node.name, node.value)
    )


def _derivative(p: list[Node]) -> list[Node]:
    return [(len(p) - 1 - k) * each for k, each in enumerate(p[:-1])]


def eigenvalue(c: Composer) -> Reading:
    value = c.assertion.form
    centre, spread, imaginary = _split(c, value)
    numerical = has_decimals(value) and not (centre.names | spread.names)
    c.prepare(printed=numerical and bool(c.scene.values), general=bool(centre.names | spread.names))
    p = _characteristic(c)
    real, other = c.terms.term(centre), c.terms.term(spread) if spread != NOTHING else ZERO
    shown = (numeral(centre) or to_text(real)) + f" ± {'i*' * imaginary}({to_text(other)})" * (
        spread != NOTHING
    )
    again = " once more" * bool(c.assertion.details["repeats"])
    says = f"{_where(c)} has the eigenvalue{'s' * (spread != NOTHING)} {shown}{again}"
    keys, bound = {}, tuple[str, ...]()
    bounds: list[Node] = []
    if numerical:
        slack = c.choices.whether("digits", Weight.DOUBT, "allowing for rounded inputs")
        bound, keys = ("z_re", "z_im")[: 1 + (spread != NOTHING)], {"for": "some"}
        real, other = sym("z_re"), sym("z_im")
        bounds = [
            near(c.terms, part, form, slack)
            for part, form in ((real, centre), (other, spread))
            if form != NOTHING
        ]
        if c.scene.converse != NOTHING or c.assertion.negated or not c.field.symbols <= set(c.values):
            raise Unreadable("not every parameter has a value")
        if len(p) == 3 and (imaginary or spread == NOTHING):
            return c.reading([Claim("formula", {"holds": _planar(c, p, centre, spread, slack)})], says, True)
    for _ in range(c.assertion.details["repeats"]):
        p = _derivative(p)
    if spread == NOTHING:
        remainder = [add(*(each * real ** (len(p) - 1 - k) for k, each in enumerate(p)))]
    else:
        square = _squared(c, other)
        remainder = matrices.divided(
            p, [ONE, -2 * real, real**2 + square if imaginary else real**2 - square]
        )[1]
    holds = conj(*bounds, *(compare(each, "=") for each in remainder))
    return c.reading([Claim("formula", {"holds": holds, **keys}, bound)], says, True)


def _planar(c: Composer, p: list[Node], centre: Form, spread: Form, slack: bool) -> Node:
    """Printed eigenvalues against the quadratic formula."""
    middle = -p[1] / 2
    gap = middle**2 - p[2]
    if spread != NOTHING:
        return conj(
            compare(gap, "<"),
            near(c.terms, middle, centre, slack),
            near(c.terms, call("sqrt", -gap), spread, slack),
        )
    return conj(
        compare(gap, ">="),
        disj(*(near(c.terms, middle + sign * call("sqrt", gap), centre, slack) for sign in (1, -1))),
    )


def polynomial(c: Composer) -> Reading:
    form, unknown = c.assertion.form, c.assertion.details["unknown"]
    c.prepare(printed=form.names == {unknown} and bool(c.scene.values), general=form.names != {unknown})
    c.terms.independent.add(unknown)
    p, written = _characteristic(c), c.terms.term(form)
    q = matrices.coefficients(written, unknown, c.terms.inlined)
    if len(q) > len(p):
        raise Unreadable("its degree exceeds the number of variables")
    if has_decimals(form) and form.names == {unknown}:
        if len(q) < len(p) or q[0] is not ONE or form.op != "add":
            raise Unreadable(
                "a polynomial with rounded coefficients is read only if it is whole and multiplied out"
            )
        unit = max(printed_unit(part.text) for part in form.walk() if part.op == "num" and "." in part.text)
        holds = conj(
            *(
                compare(call("abs", true - each), "<=", num(unit))
                for true, each in zip(p[1:], q[1:], strict=True)
            )
        )
    elif len(q) == len(p):
        holds = conj(
            *(
                compare(true if q[0] is ONE else q[0] * true, "=", each)
                for true, each in zip(p[1:], q[1:], strict=True)
            )
        )
    else:
        holds = conj(*(compare(each, "=") for each in matrices.divided(p, q)[1]))
    part = "a factor of " * (len(q) < len(p))
    says = f"{to_text(written)} is {part}the characteristic polynomial of {_where(c)}"
    return c.reading([Claim("formula", {"holds": holds})], says, True)


def spectrum(c: Composer) -> Reading:
    """What is said of all the eigenvalues together."""
    features = c.assertion.details["features"]
    c.prepare()
    subject = _subject(c)
    place = c.place(subject.args[0] if subject.args[0] != NOTHING else c.scene.point)
    discriminant = compare(
        Node("trace") ** 2, "<" if features & {"NON_REAL", "IMAGINARY"} else ">=", 4 * Node("det")
    )
    claims, words = [], []
    discrete = bool(c.system and c.system.discrete)
    if features & ({"<", ">"} if discrete else {"inside"}):
        raise Unreadable("signs of eigenvalues are read for flows, and moduli for maps")
    if "inside" in features:
        kinds = ["stable node"] if "REAL" in features else ["stable", "hyperbolic"]
        claims += [Claim("stability", {"at": place, "type": kind}, in_orthant=False) for kind in kinds]
        words.append("inside the unit circle")
    for sign in sorted(features & {"<", ">"}):
        backwards = sign == ">"
        kinds = ["stable node"] if "REAL" in features else ["stable", "hyperbolic"]
        claims += [
            Claim("stability", {"at": place, "type": kind}, in_orthant=False, reverses_time=backwards)
            for kind in kinds
        ]
        words.append(f"{'positive' if backwards else 'negative'}{' real parts' * ('REAL' not in features)}")
    if features & {"NON_REAL", "IMAGINARY"} or not claims:
        if len(place) != 2 or features - {"NON_REAL", "IMAGINARY", "REAL", "<", ">", "inside"}:
            raise Unreadable("what it says of the eigenvalues is read for planar systems only")
        on_axis = [compare(Node("trace"), "=", num(0))] * ("IMAGINARY" in features)
        claims.append(Claim("formula", {"holds": conj(discriminant, *on_axis)}))
        words.append("imaginary" if on_axis else "not real" if "NON_REAL" in features else "real")
    return c.reading(claims, f"the eigenvalues of {_where(c)} are all of this sort: {', '.join(words)}")
