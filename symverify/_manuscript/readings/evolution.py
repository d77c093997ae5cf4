"""Readings of what is said of a quantity at time t, in terms of its initial value."""

from __future__ import annotations

from symverify._language.text import to_text
from symverify._language.tree import Node, compare, num, substitute, sym
from symverify._manuscript.maths.forms import ZERO, Form, applied, links, name
from symverify._manuscript.readings.choices import Reading
from symverify._manuscript.readings.composer import Composer
from symverify._manuscript.readings.documents import Claim
from symverify._manuscript.readings.equilibria import system_title

_BEYOND = {"=": "=", "<=": ">=", ">=": "<="}


def evolution(c: Composer) -> Reading:
    (left, right), sign = c.assertion.form.args, c.assertion.form.text
    quantity = applied(left)[0]
    c.prepare(general=True)
    at_first = Form("run", (quantity, Form("brackets", (ZERO,), "()")))
    start = Form("chain", (at_first, right), sign)
    if sign != "=" and (premises := [form for form in c.given if start in links(form)]):
        c.doubt = c.doubt or "the initial state has other conditions too" * (premises != [start])
        c.given.remove(premises[0])
        region = compare(c.terms.term(quantity), sign, c.terms.term(right))
        says = f"every solution of {system_title(c)} that starts with {to_text(region)} stays there"
        return c.reading([Claim("invariant", {"region": region})], says)
    return _compared(c, quantity, sign, right)


def _compared(c: Composer, quantity: Form, sign: str, right: Form) -> Reading:
    """The relation holds at the start, and the gap cannot grow once it is closed."""
    terms, start, time = c.terms, sym(f"{quantity.text}_initial"), sym("t")
    terms.known |= {"t", start.name}
    value, formula = terms.term(quantity), terms.term(right)
    if sign != "=":
        c.doubt = c.doubt or "a comparison of the derivatives fails, but the bound may still hold"
    elif start.name not in formula.free:
        c.doubt = c.doubt or "its initial value is not recognised"
    slope = Node("diff", (formula, time, num(1))) if name("t") in right.walk() else num(0)
    closed = compare(value, _BEYOND.get(sign, sign), formula)
    claims = [
        Claim("formula", {"holds": compare(start, sign, substitute(formula, {"t": num(0)}))}),
        Claim(
            "formula",
            {"holds": Node("implies", (closed, compare(terms.term(Form("dot", (quantity,))), sign, slope)))},
        ),
    ]
    return c.reading(claims, f"{to_text(value)} {sign} {to_text(formula)} at time t", sign == "=")
