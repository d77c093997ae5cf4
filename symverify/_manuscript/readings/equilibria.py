"""Readings of where equilibria are, and of how many there are."""

from __future__ import annotations

from symverify._language.text import to_text
from symverify._language.tree import TRUE, Node, compare, conj, num, substitute, sym
from symverify._manuscript.maths.forms import NOTHING, ZERO, Form, Unreadable, has_decimals, name, numeral
from symverify._manuscript.readings import conditions
from symverify._manuscript.readings.choices import Option, Reading, Weight
from symverify._manuscript.readings.composer import Composer
from symverify._manuscript.readings.documents import Claim, written
from symverify._manuscript.readings.numbers import near

CONSERVED = "a total is conserved, and the statement may be meant on one of its levels"


def titled(c: Composer, subject: Form) -> str:
    if subject.op == "role" and subject.text.startswith("no "):
        return f"the equilibrium with {subject.text}"
    if subject.op == "role":
        return {"origin": "the origin", "free": "the disease-free equilibrium"}.get(
            subject.text, "the positive equilibrium"
        )
    return subject.text if subject.op == "name" else written(tuple(map(c.terms.term, subject.args)))


def having(formula: Node) -> str:
    return "" if formula is TRUE else f" with {to_text(formula)}"


def system_title(c: Composer) -> str:
    return c.system.title if c.system else "the system"


def equilibrium(c: Composer) -> Reading:
    form = c.assertion.form
    c.prepare(general=bool(form.names) or not c.scene.values)
    place = (
        tuple(map(c.terms.term, form.args))
        if form != NOTHING
        else c.terms.coordinates(c.terms.point(c.assertion.subject))
    )
    c.doubt_where_singular(place)
    unknown = [text for each in place for text in c.terms.inlined(each).free if text in c.terms.unknowns]
    claim = Claim("equilibria", {"points": [place]}, in_orthant=False, presupposes=False)
    if form.names and c.choices.whether("generic", Weight.MEANT, "apart from exceptional parameter values"):
        claim = claim.with_keys({"generic": "true"})
    if unknown:
        point = c.terms.unknowns[unknown[0]]
        free = tuple(
            each if each.name in c.terms.unknowns or each is num(0) else sym(f"{state.name}_eq")
            for each, state in zip(place, c.states, strict=True)
        )
        renaming = {each.name: state for each, state in zip(free, c.states, strict=True) if each.name}
        selection = conj(
            *(
                compare(state, "=" if each is num(0) else ">")
                for each, state in zip(free, c.states, strict=True)
            )
        )
        equal = conj(
            *(
                compare(state, "=", substitute(c.terms.inlined(each), renaming))
                for each, state, kept in zip(place, c.states, free, strict=True)
                if kept is not each
            )
        )
        claim = Claim("formula", {"at": selection, "holds": equal}, presupposes=False)
        c.doubt = c.doubt or ("" if point.name else "it is not clear which equilibria are meant")
    return c.reading([claim], f"{written(place)} is an equilibrium of {system_title(c)}", True)


def coincidence(c: Composer) -> Reading:
    c.prepare(general=True)
    points = (c.assertion.form, c.assertion.subject)
    first, second = (c.terms.coordinates(c.terms.point(each)) for each in points)
    if c.terms.unknowns:
        raise Unreadable("an equilibrium that has no formula is not compared with another")
    if not any("=" in form.relations for form in c.given):
        c.doubt = c.doubt or "it is not said where they meet"
    same = conj(*(compare(a, "=", b) for a, b in zip(first, second, strict=True)))
    says = f"{titled(c, points[0])} is the same point as {titled(c, points[1])}"
    return c.reading([Claim("formula", {"holds": same}, presupposes=False)], says)


def printed_point(c: Composer) -> Reading:
    form, subject = c.assertion.form, c.assertion.subject
    c.prepare(printed=True)
    slack = c.choices.whether("digits", Weight.DOUBT, "allowing for rounded inputs")
    box = conj(*(near(c.terms, state, each, slack) for state, each in zip(c.states, form.args, strict=True)))
    shown = f"({', '.join(numeral(each) or to_text(c.terms.term(each)) for each in form.args)})"
    if subject == NOTHING or c.choices.whether("any", Weight.MEANT, "as any equilibrium"):
        claims = [
            Claim("equilibria", {"count": "at least 1", "in": box}, in_orthant=False, presupposes=False)
        ]
        return c.reading(claims, f"{system_title(c)} has an equilibrium at about {shown}", True)
    c.place(subject)
    claims = [
        Claim("value", {"of": state, "printed": numeral(each)})
        if has_decimals(each) and numeral(each) and not slack
        else Claim("formula", {"holds": near(c.terms, state, each, slack)})
        for state, each in zip(c.states, form.args, strict=True)
    ]
    return c.reading(claims, f"{titled(c, subject)} is about {shown}", True)


def existence(c: Composer) -> Reading:
    subject, count = c.assertion.subject, c.assertion.details["count"]
    c.prepare()
    c.takes_loose = not c.scene.always
    within = conditions.region(c.terms, c.assertion.form) if c.assertion.form != NOTHING else TRUE
    if c.field.has_conserved_total:
        c.doubt = c.doubt or CONSERVED
    point = c.terms.point(subject) if subject != NOTHING and not (subject.op == "role" and count) else None
    place = c.terms.coordinates(point) if point and count in ("", "at least 1") else None
    if point and place and c.terms.inlined(Node("add", (*place, num(0)))).free.isdisjoint(c.terms.unknowns):
        if (
            within is TRUE
            or c.assertion.form.text != "plus"
            or c.choices.whether("closed", Weight.MEANT, "in the open quadrant")
        ):
            within = conj(
                within,
                *(
                    compare(state, ">")
                    for state, each in zip(c.states, place, strict=True)
                    if each is not num(0)
                ),
            )
        if c.assertion.form == NOTHING and c.choices.whether(
            "closed", Weight.MEANT, "allowing zero coordinates"
        ):
            within = TRUE
        inside = substitute(within, dict(zip(c.names.states, place, strict=True)))
        if not c.in_orthant:
            within = TRUE if c.assertion.form == NOTHING else within
        keys: dict[str, object] = {"points": [place], **({"in": within} if within is not TRUE else {})}
        claim = Claim("equilibria", keys, presupposes=False, takes_region=True)
        return c.reading(
            [claim],
            f"{titled(c, subject)} is an equilibrium{having(inside)}",
        )
    if subject.text == "free":
        point = c.terms.point(subject)
    pattern = (
        point.coordinates if point else (name("x"),) * len(c.states) if subject.text == "positive" else ()
    )
    signs = [
        compare(state, "=" if each == ZERO else ">")
        for state, each in zip(c.states, pattern, strict=False)
        if c.in_orthant or each == ZERO
    ]
    within = conj(within, *signs)
    count = _loosened(c, count or "at least 1", subject == NOTHING and within is TRUE)
    keys = {"count": count, **({"in": within} if within is not TRUE else {})}
    whole_space = subject == NOTHING and c.choices.whether(
        "space", Weight.MEANT, "counting those with negative coordinates"
    )
    claim = Claim("equilibria", keys, in_orthant=not whole_space, presupposes=False, takes_region=True)
    if (
        c.scene.converse != NOTHING
        and count == "1"
        and c.choices.whether("none", Weight.DOUBT, "as existence only")
    ):
        claim = claim.with_keys({"count": "at least 1"})
    return c.reading(
        [claim],
        f"the number of equilibria of {system_title(c)}{having(within)} is {count}",
    )


def _loosened(c: Composer, count: str, of_all: bool) -> str:
    """ "There is a unique one" often means "if there is one"."""
    number = count.removeprefix("about ")
    options = [Option(number)]
    unconditional = not c.given and c.scene.converse == NOTHING and not c.scene.always
    if count.startswith("about"):
        options.append(Option(f"at least {number}", Weight.DOUBT, "as a lower bound"))
    if number.isdigit() and number != "0" and (unconditional or c.assertion.details.get("only_unique")):
        weight = Weight.MEANT if c.assertion.details.get("only_unique") else Weight.DOUBT
        options.append(Option(f"at most {number}", weight, "as an upper bound"))
    if of_all and not c.scene.always:
        c.doubt = c.doubt or (
            ""
            if c.given
            and not count.startswith("about")
            and count != "0"
            and "elided" not in c.assertion.details
            else "it is not clear which equilibria are counted"
        )
    return c.choices.pick("count", options)
