"""Readings of relations: identities, inequalities, printed numbers, trends and extremes."""

from __future__ import annotations

from dataclasses import replace

from symverify._language.text import to_text
from symverify._language.tree import TRUE, Node, compare, conj, conjuncts, num, substitute, sym
from symverify._manuscript.maths.forms import (
    NOTHING,
    ONE,
    ZERO,
    Form,
    Unreadable,
    applied,
    has_decimals,
    is_constant,
    name,
    numeral,
    rate_of,
    related,
)
from symverify._manuscript.readings import conditions
from symverify._manuscript.readings.choices import Option, Reading, Weight
from symverify._manuscript.readings.composer import Composer
from symverify._manuscript.readings.documents import Claim, reachable
from symverify._manuscript.readings.numbers import SLACK, is_precise, near, unit_of
from symverify._manuscript.readings.solutions import tendency
from symverify._manuscript.statements.topics.chains import MAY_BE_A_CONDITION

_WEAK = {"<": "<=", ">": ">="}


def relation(c: Composer) -> Reading:
    (left, right), sign, details = c.assertion.form.args, c.assertion.form.text, c.assertion.details
    if "head" in details and c.choices.whether("head", Weight.DOUBT, "compared with the start of the chain"):
        left = details["head"]
    is_rounded = bool(numeral(right)) and (sign == "~" or (sign == "=" and has_decimals(right)))
    is_exact = sign == "=" and is_constant(right) and right != ZERO and bool(c.scene.values)
    if is_rounded or (is_exact and (c.scene.numerical or (left.op == "name" and right != ONE))):
        return _number(c, left, right, sign)
    if (
        sign == "="
        and is_constant(right)
        and left.op == "name"
        and not any("=" in form.relations for form in c.given)
    ):
        c.doubt = c.doubt or MAY_BE_A_CONDITION
    if sign == "~":
        raise Unreadable("an approximation by a formula cannot be checked")
    is_identity = sign == "="
    if is_identity and any(f.relations == ["to"] and c.names.is_parameter(f.args[0].text) for f in c.given):
        c.assertion = replace(c.assertion, form=related(left, "to", right))
        return tendency(c)
    if is_identity and has_decimals(right) and not has_decimals(left):  # the values have been put in
        c.prepare(printed=True)
    else:
        c.prepare(general=(is_identity and right != ZERO) or not c.scene.numerical)
    rate = c.system.rates.get((rate_of(left) or ("",))[0]) if c.system else None
    if is_identity and rate and (rate.names - right.names) & set(c.names.states):
        c.doubt = c.doubt or "it may be meant where the variables that it lacks are zero"
    if "solved" in details:
        c.terms.known.add(details["solved"])
    if is_identity and left.text in ("sign", "sgn") and right.text in ("sign", "sgn"):
        a, b = (c.terms.term(side.args[0]) for side in (left, right))
        return _pointwise(
            c, conj(*(Node("iff", (compare(a, order), compare(b, order))) for order in "<>")), False
        )
    formula = compare(c.terms.term(left), sign, c.terms.term(right))
    return _pointwise(c, formula, is_identity)


def _pointwise(c: Composer, formula: Node, is_identity: bool) -> Reading:
    """A formula in the state may be meant in the interior, in an invariant set, or at an equilibrium."""
    terms, whole = c.terms, c.terms.inlined(formula)
    of_state = bool(whole.free & set(c.names.states)) or not whole.ops.isdisjoint(
        ("lie", "prime", "divergence")
    )
    says = to_text(formula)
    if of_state and terms.at is None:
        has_logs = "log" in whole.ops or "divergence" in whole.ops
        regions = [form for system, form in c.paper.regions if system is c.system][::-1][:3]
        options = [
            Option(NOTHING),
            Option(Form("reals", text="plusplus"), Weight.MEANT, "for a positive state"),
        ][has_logs and c.in_orthant :]
        if not is_identity or any("=" in part.relations for form in regions for part in form.walk()):
            options += [
                Option(form, Weight.MEANT, "in a set that solutions do not leave") for form in regions
            ]
        if not is_identity and c.in_orthant:
            options += [Option(form, Weight.DOUBT, "below an equilibrium") for form in _ceilings(c)]
        if is_identity and whole.ops.isdisjoint(("lie", "prime")) and not c.assertion.quiet:
            options.append(Option(Form("role", text="positive"), Weight.MEANT, "at a positive equilibrium"))
            options += [Option(c.scene.point, Weight.MEANT, "at the equilibrium under discussion")] * (
                c.scene.point != NOTHING
            )
        elif whole.ops.isdisjoint(("lie", "prime")) and c.assertion.form.names.isdisjoint(c.names.states):
            options.append(Option(Form("role", text="positive"), Weight.DOUBT, "at a positive equilibrium"))
        where = c.choices.pick("where", options)
        if c.names.is_point(where):
            c.place(where)
            if not c.scene.names_point:
                c.reject_vanishing(c.assertion.form.args[-1])
        elif where != NOTHING:
            c.presupposed += conjuncts(conditions.region(terms, where))
        if (
            formula.op in _WEAK
            and "lie" in whole.ops
            and c.choices.whether("strict", Weight.DOUBT, "allowing equality")
        ):
            formula = Node(_WEAK[formula.op], formula.args)
    return c.reading([Claim("formula", {"holds": formula})], says + _at(c), is_identity)


def _ceilings(c: Composer) -> list[Form]:
    """Estimates often take for granted that a population is below its level on the boundary."""
    points = [p for p in c.paper.points_of(c.system) if ZERO in p.coordinates and p.printed is None]
    bounds = (
        [
            related(name(x), "<=", level)
            for x, level in zip(c.names.states, p.coordinates, strict=False)
            if level != ZERO
        ]
        for p in points
    )
    return [Form("set", (NOTHING, *each)) for each in bounds if each][:1]


def _at(c: Composer) -> str:
    point = c.terms.at_point
    return (
        ""
        if point is None or c.terms.at is None
        else f" at {point.name or '(' + ', '.join(map(to_text, c.terms.at)) + ')'}"
    )


def _number(c: Composer, left: Form, right: Form, sign: str) -> Reading:
    """A printed value."""
    is_rescaled = c.system is not None and left.text in c.system.parameters
    free = left.text if c.names.is_parameter(left.text) and not is_rescaled else ""
    if free:
        raise Unreadable(f"it is not understood what happens at this value of {free}")
    if left.op == "name" and left.text in c.scene.values:  # a value that it was given earlier is no evidence
        values, baseline = (
            {k: v for k, v in each.items() if k != left.text} for each in (c.scene.values, c.scene.baseline)
        )
        c.scene = replace(c.scene, values=values, baseline=baseline)
    c.prepare(printed=bool(c.scene.values))
    if left.text in c.names.states:
        others = [
            name(p.name)
            for p in c.paper.points_of(c.system)
            if p.name and p.coordinates[c.names.states.index(left.text) :][:1] not in ((ZERO,), ())
        ]
        first = [c.scene.point] if c.scene.names_point else [*others[::-1][:3], Form("role", text="positive")]
        c.place(
            c.choices.pick(
                "resting",
                [
                    Option(first[0]),
                    *(Option(each, Weight.MEANT, "at another equilibrium") for each in first[1:]),
                ],
            )
        )
    value, digits = c.terms.term(left), numeral(right)
    if not c.scene.values and reachable(value, c.terms.defines) - set(c.terms.defines):
        c.is_printed = True
    exact = sign == "=" and not (has_decimals(right) and digits)
    if exact and has_decimals(right):
        c.doubt = c.doubt or "the numbers in it may be rounded"
    says = f"{to_text(value)} {'=' if exact else '≈'} {digits or to_text(c.terms.term(right))}{_at(c)}"
    loosely = (
        bool(digits)
        and (exact or is_precise(digits) or digits.endswith("0"))
        and c.choices.whether("digits", Weight.DOUBT, "allowing for rounded inputs")
    )
    if exact and not loosely:
        return c.reading([Claim("formula", {"holds": compare(value, "=", c.terms.term(right))})], says, True)
    keys = {"of": value, "printed": digits}
    if loosely and (is_precise(digits) or not exact):
        keys["tolerance"] = format(float(SLACK * unit_of(digits, sign == "~")), ".6e")
    return c.reading([Claim("value", keys)], says, True)


def coordinate(c: Composer) -> Reading:
    """A formula for a coordinate holds at every such equilibrium, or else gives one."""
    unknown, formula = c.assertion.form.args
    point = c.paper.coordinate(unknown.text, c.names.offset, c.system)
    if numeral(formula) and has_decimals(formula):
        return _number(c, unknown, formula, "=")
    c.prepare(general=not is_constant(formula))
    if point is None or c.system is None:
        raise Unreadable("it is not known of which equilibrium this is a coordinate")
    state = c.states[point.coordinates.index(unknown)]
    if formula.names & set(c.names.states):
        c.doubt = c.doubt or "a variable in it may stand for its value at the equilibrium"
    coupled = any(c.names.is_coordinate(each) for each in formula.names)
    declared = bool(point.name or point in c.paper.points)
    ways = [Option("every"), Option("gives", Weight.MEANT, "with the other printed coordinates")]
    ways += [Option("some", Weight.DOUBT if declared else Weight.MEANT, "for some equilibrium")] * (
        not coupled and not c.field.has_conserved_total
    )
    way = c.choices.pick("coordinate", ways)
    c.terms.ignores_coordinates = way != "gives"
    if way == "gives":
        place = c.terms.coordinates(point)
        if any(each.name in c.terms.unknowns for each in place):
            raise Unreadable("not all coordinates are given")
        c.terms.sources.clear()
        claim = Claim("equilibria", {"points": [place]}, in_orthant=False, presupposes=False)
    elif way == "some":
        claim = Claim(
            "equilibria",
            {"count": "at least 1", "in": compare(state, "=", c.terms.term(formula))},
            in_orthant=False,
        )
    else:
        claim = Claim("formula", {"holds": compare(c.terms.term(unknown), "=", c.terms.term(formula))})
    return c.reading(
        [claim],
        f"{unknown.text} = {to_text(c.terms.term(formula))} at the equilibrium {point.name}".strip(),
        True,
    )


def equivalence(c: Composer) -> Reading:
    c.scene = replace(c.scene, converse=c.assertion.subject, firm=True)
    c.given = [c.assertion.subject]
    c.prepare()
    formula = conditions.condition(c.terms, c.assertion.form)
    if c.values:
        raise Unreadable("a threshold that is restated with numbers is not read")
    return c.reading([Claim("formula", {"holds": formula}, presupposes=False)], to_text(formula))


def trend(c: Composer) -> Reading:
    function, variable, sign = applied(c.assertion.subject)[0], c.assertion.form, c.assertion.details["sign"]
    if not (by := variable.text):
        raise Unreadable("it is not said what varies")
    c.prepare(general=True, free=by)
    sign, _, twice = sign.partition(" ")
    slope = c.terms.term(
        Form("derivative", (function, name(by), Form("num", text="2" if twice else "1")), "partial")
    )
    if twice:
        shape = "concave" if sign == "<=" else "convex"
        return c.reading(
            [Claim("formula", {"holds": compare(slope, sign)})], f"{function.text} is {shape} in {by}"
        )
    claims = [Claim("formula", {"holds": compare(slope, sign)})]
    if sign != "=" and c.choices.whether("strict", Weight.DOUBT, "allowing a zero slope in places"):
        claims = [
            Claim("formula", {"holds": compare(slope, _WEAK[sign])}),
            claims[0].with_keys({"for": "some"}),
        ]
    words = {">": "increases with", "<": "decreases with", "=": "does not depend on"}[sign[0]]
    return c.reading(claims, f"{function.text} {words} {by}")


def extreme(c: Composer) -> Reading:
    function, (named, *_, place) = applied(c.assertion.subject)[0], c.assertion.form.args
    definition = c.names.definition(function.text)
    by = definition.parameters[0] if definition and len(definition.parameters) == 1 else named.text
    c.prepare(printed=has_decimals(place), general=True, free=by)
    if has_decimals(place):
        raise Unreadable("the printed place of an extreme is not checked")
    value, best = c.terms.term(function), c.terms.term(place)
    if by not in c.terms.inlined(value).free:
        raise Unreadable("it is not clear what varies")
    there, sign = substitute(c.terms.inlined(value), {by: c.terms.inlined(best)}), c.assertion.details["sign"]
    holds = compare(there, sign, value)
    slope, bend = (Node("subs", (Node("diff", (value, sym(by), num(k))), sym(by), best)) for k in (1, 2))
    if is_local := c.assertion.details["local"]:
        holds = conj(compare(slope, "="), compare(bend, "<" if sign == ">=" else ">"))
    if c.choices.whether("local", Weight.DOUBT, "as a critical point only"):
        holds = compare(slope, "=")
    word = "locally " * is_local + ("largest" if sign == ">=" else "smallest")
    return c.reading(
        [Claim("formula", {"holds": holds})], f"{function.text} is {word} at {by} = {to_text(best)}"
    )


def threshold(c: Composer) -> Reading:
    """An equation holds at a value of a parameter that prints as the one given."""
    parameter, printed = c.assertion.subject.args
    c.prepare(printed=True, free=parameter.text)
    equation = conditions.condition(c.terms, c.assertion.form)
    if parameter.text not in c.terms.inlined(equation).free:
        raise Unreadable(f"it is not known how this depends on {parameter.text}")
    slack = c.choices.whether("digits", Weight.DOUBT, "allowing for rounded inputs")
    holds = conj(equation, near(c.terms, sym(parameter.text), printed, slack))
    c.scene = replace(c.scene, standing=[])
    c.partial = c.partial or "not every parameter has a value" * bool(
        c.terms.inlined(equation).free - {parameter.text, *c.values}
    )
    says = f"{to_text(equation)} at {parameter.text} ≈ {numeral(printed)}"
    return c.reading([Claim("formula", {"holds": holds, "for": "some"}, presupposes=False)], says, True)


def scaling(c: Composer) -> Reading:
    c.prepare(general=True)
    value = c.terms.term(c.assertion.subject)
    whole = c.terms.inlined(value)
    candidates = [each for each in c.assertion.details["candidates"] if each in whole.free]
    if len(candidates) != 1:
        raise Unreadable("it is not clear which parameter is meant")
    by, factor = c.terms.term(Form("num", text=c.assertion.details["by"])), c.terms.term(c.assertion.form)
    scaled = Node("subs", (value, sym(candidates[0]), by * sym(candidates[0])))
    says = f"multiplying {candidates[0]} by {to_text(by)} multiplies {to_text(value)} by {to_text(factor)}"
    return c.reading([Claim("formula", {"holds": compare(scaled, "=", factor * value)})], says, True)


def membership(c: Composer) -> Reading:
    member = c.assertion.form.args[0]
    if (
        c.names.is_point(member)
        or member.is_tuple
        or not (c.names.definition(member.text) or c.names.is_coordinate(member.text))
    ):
        raise Unreadable("it is not understood what is said to lie in this set")
    c.prepare()
    formula = conj(TRUE, conditions.condition(c.terms, c.assertion.form))
    return c.reading([Claim("formula", {"holds": formula})], to_text(formula))
