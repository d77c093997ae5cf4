"""Conditions and sets as formulas."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction

from symverify._language.tree import TRUE, Node, compare, conj, disj, negate, num, rewrite, sym
from symverify._manuscript.maths.forms import (
    NOTHING,
    ORDER,
    ZERO,
    Form,
    Unreadable,
    is_constant,
    links,
    name,
    numeral,
    plain_name,
)
from symverify._manuscript.readings.probing import is_evidently_positive
from symverify._manuscript.readings.terms import Terms

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "="}
_STRICT = {"<=": "<", ">=": ">"}


def printed_unit(digits: str) -> Fraction:
    """Of the last digit."""
    return Fraction(10) ** int(Decimal(digits).as_tuple().exponent)


def is_rounded(form: Form) -> bool:
    digits = numeral(form).lstrip("-")
    return len(digits.replace(".", "").lstrip("0")) >= 2 and ("." in digits or len(digits) > 2)


def condition(terms: Terms, form: Form, margin: int = 0) -> Node:
    """With a `margin` of 1, a rounded bound moves inwards by a unit of its last digit; with -1, outwards."""
    match form.op:
        case "and" | "or":
            return (conj if form.op == "and" else disj)(*(condition(terms, arg, margin) for arg in form.args))
        case "not":
            rest = opposite(condition(terms, form.args[0], -margin))
            return interior(rest) if form.text == "reversed" else rest
        case "within":
            return region(terms, form.args[0])
        case "exists":
            return feasibility(
                terms, terms.coordinates(terms.point(form.args[0] if form.args else terms.context))
            )
        case "chain" if form.names <= {"t", "tau"} and all(map(terms.names.is_new, form.names)):
            return TRUE
        case "chain" if sum(part.op == "pm" for part in form.walk()) == 1:
            return disj(*(condition(terms, _signed(form, op), margin) for op in ("brackets", "neg")))
        case "chain":
            with terms.nested():
                return conj(*(_link(terms, link, margin) for link in links(form)))
    raise Unreadable("a condition in words is not understood")


def _signed(form: Form, op: str) -> Form:
    return form.rewritten(lambda part: Form(op, part.args, "()") if part.op == "pm" else part)


def _link(terms: Terms, link: Form, margin: int) -> Node:
    (left, right), sign = link.args, link.text.strip(":")
    if sign == "in":
        return _membership(terms, left, right)
    if sign not in _OPPOSITE:
        raise Unreadable("a limit or an approximation is no condition that can be assumed")
    if "infinity" in (left.op, right.op) and sign in ORDER:
        return TRUE
    if left.is_tuple or terms.names.is_point(right):
        same = conj(
            *(
                compare(sym(x), "=", c)
                for x, c in zip(terms.names.states, terms.coordinates(terms.point(right)), strict=True)
            )
        )
        return same if sign == "=" else negate(same)
    sides = [terms.term(left), terms.term(right)]
    for index, side in enumerate(link.args):
        if margin and sign in ORDER and is_rounded(side):
            inwards = 1 if (sign[0] == "<") == (index == 0) else -1
            sides[index] = num(
                Fraction(Decimal(numeral(side))) + margin * inwards * printed_unit(numeral(side))
            )
    return compare(sides[0], sign, sides[1])


def opposite(formula: Node) -> Node:
    if formula.op in _OPPOSITE:
        return Node(_OPPOSITE[formula.op], formula.args)
    if formula.op in ("and", "or"):
        return (disj if formula.op == "and" else conj)(*map(opposite, formula.args))
    return negate(formula)


def interior(formula: Node) -> Node:
    return rewrite(
        formula, lambda node, args: Node(_STRICT.get(node.op, node.op), args, node.name, node.value)
    )


def feasibility(terms: Terms, coordinates: tuple[Node, ...]) -> Node:
    unsure = [c for c in coordinates if c is not num(0) and not is_evidently_positive(terms.inlined(c))]
    return conj(*(compare(c, ">") for c in unsure))


def _membership(terms: Terms, member: Form, among: Form) -> Node:
    if terms.names.is_state_tuple(member) or (
        member.is_tuple and {arg.args[0].text for arg in member.args if arg.args} == set(terms.names.states)
    ):
        return region(terms, among)
    members = member.args if member.is_tuple else (member,)
    terms.real |= {each.text for each in members if among == Form("reals") and len(members) == 1}
    inside = region(terms, among, [terms.term(each) for each in members])
    # Parameters in R_+ are positive, whatever a state in R_+ is.
    of_parameters = among.has("reals") and member.names.isdisjoint(terms.names.states)
    return interior(inside) if of_parameters else inside


def region(terms: Terms, form: Form, variables: list[Node] | None = None) -> Node:
    variables = variables or [sym(state) for state in terms.names.states]
    match form.op:
        case "reals":
            sign = "" if not form.text else ">" if form.text in ("plusplus", "plus0", "plusstar") else ">="
            return conj(*(compare(variable, sign) for variable in variables if sign))
        case "name":
            return _named(terms, form.text, variables)
        case "set":
            head, *listed = form.args
            within = region(terms, head.args[-1], variables) if head.relations == ["in"] else TRUE
            if head.relations in ([">="], [">"]) and head.args[1] == ZERO:
                within = conj(*(compare(variable, head.text) for variable in variables))
            return conj(within, *(condition(terms, each) for each in _with_shared_bounds(listed)))
        case "brackets" if len(form.args) == 2 and len(variables) == 1 and form.text != "{}":
            ends = zip(
                form.args,
                (">" if form.text[0] == "(" else ">=", "<" if form.text[1] == ")" else "<="),
                strict=True,
            )
            return conj(
                *(
                    compare(variables[0], sign, terms.term(end))
                    for end, sign in ends
                    if not end.has("infinity")
                )
            )
        case "brackets" if form.text == "{}" and len(form.args) == 1 and terms.names.is_point(form.args[0]):
            point = terms.coordinates(terms.point(form.args[0]))
            return conj(*(compare(x, "=", c) for x, c in zip(variables, point, strict=True)))
        case "brackets" if len(form.args) == 1:
            return region(terms, form.args[0], variables)
        case "times" | "pow" if form.op == "pow" or len(form.args) == len(variables):
            factors = form.args if form.op == "times" else [form.args[0]] * len(variables)
            return conj(
                *(
                    region(terms, factor, [variable])
                    for factor, variable in zip(factors, variables, strict=True)
                )
            )
        case "call" if form.text == "int":
            return interior(region(terms, form.args[0], variables))
        case "call" if form.text in ("setminus", "cap"):
            first, second = (region(terms, arg, variables) for arg in form.args)
            return conj(first, second if form.text == "cap" else opposite(second))
    raise Unreadable("it is not known which set is meant")


def _named(terms: Terms, text: str, variables: list[Node]) -> Node:
    if (definition := terms.names.definition(text)) and definition.form not in (NOTHING, name(text)):
        return region(terms, definition.form, variables)
    if text in ("R", "R_plus") and text not in terms.defines:  # the reals, in plain type
        return region(terms, Form("reals", text=text[2:]), variables)
    if text.endswith(("_o", "_0")):
        return interior(_named(terms, text[:-2], variables))
    raise Unreadable(f"the set {text} is not defined in a way that can be read")


def _with_shared_bounds(listed: list[Form]) -> list[Form]:
    """`x, y \\ge 0` and `0 \\le x, y \\le 1`."""
    found: list[Form] = []
    waiting: list[Form] = []
    for form in listed:
        if form.op != "chain":
            waiting.append(form)
            continue
        lower = (
            found[-1]
            if found
            and len(found[-1].args) == 2
            and found[-1].args[0] == ZERO
            and plain_name(found[-1].args[1])
            else None
        )
        bounds_name = bool(plain_name(form.args[0])) and len(form.args) == 2
        found += [form._replace(args=(each, *form.args[1:])) for each in waiting] + [form]
        if lower and bounds_name and form.text in ("<", "<=") and is_constant(form.args[1]):
            found.append(form._replace(args=(lower.args[1], form.args[1])))
        waiting = []
    if waiting:
        raise Unreadable("a condition of this set is not understood")
    return found
