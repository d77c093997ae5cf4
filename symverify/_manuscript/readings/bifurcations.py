"""Readings of bifurcations."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations
from typing import Any

from symverify._document.keys import ONLY_OF_MAPS, WITH_TWO_PARAMETERS
from symverify._language.text import to_text
from symverify._language.tree import TRUE, Node, call, compare, conj, conjuncts, num, substitute, sym
from symverify._manuscript.maths.forms import (
    NOTHING,
    ZERO,
    Form,
    Unreadable,
    has_decimals,
    is_constant,
    name,
    numeral,
)
from symverify._manuscript.readings import conditions
from symverify._manuscript.readings.choices import Option, Reading, Weight
from symverify._manuscript.readings.composer import Composer
from symverify._manuscript.readings.documents import Claim, written
from symverify._manuscript.readings.equilibria import system_title, titled
from symverify._manuscript.readings.probing import solved
from symverify._manuscript.readings.terms import Terms
from symverify._manuscript.statements.assertions import role

_MOST_CANDIDATES = 3
_OSCILLATING = ("hopf", *ONLY_OF_MAPS)


def bifurcation(c: Composer) -> Reading:
    details, discrete = c.assertion.details, bool(c.system and c.system.discrete)
    if discrete and details["type"] == "hopf":
        details = details | {"type": "neimark-sacker"}
    if details["type"] in ONLY_OF_MAPS and not discrete:
        raise Unreadable("a bifurcation of periodic orbits is outside what can be checked")
    equations = [form for form in c.given if form.relations[-1:] in (["="], ["~"])]
    if c.scene.converse in equations:
        raise Unreadable("that it happens nowhere else is not checked")
    if c.assertion.negated and not equations and details["type"] == "hopf" and not details["manner"]:
        return _no_hopf(c)
    c.given = [form for form in c.given if form not in equations[-1:]]
    left, *_, right = equations[-1].args if equations else (NOTHING, NOTHING)
    if (
        equations
        and (c.names.is_coordinate(left.text) or left.text in c.names.states)
        and not details["vary"]
    ):
        c.doubt = c.doubt or "it may only say where the equilibrium lies at the bifurcation"
    if is_constant(right) and c.names.is_parameter(stem := left.text.rpartition("_")[0]):
        left = name(stem)  # "it occurs at $b_H = 5$"
    rounded = has_decimals(right) and bool(numeral(right))
    vary = _varied(c, left, right, details["vary"])
    c.prepare(printed=rounded, general=not rounded and bool(equations) and not c.scene.numerical, free=vary)
    c.terms.known.add(vary)
    confining = [form for form in c.scene.standing if vary in _parameters_of(c, form)]
    if confining and c.choices.whether("confined", Weight.MEANT, f"without the earlier hypotheses on {vary}"):
        c.scene = replace(c.scene, standing=[form for form in c.scene.standing if form not in confining])
    critical: Node | None = None
    keys: dict[str, object] = {"vary": vary}
    if rounded and left.text == vary:
        keys["near"] = numeral(right)
        c.is_printed = False
        c.doubt = c.doubt or (
            "" if c.field.symbols - {vary} <= set(c.values) else "not every parameter has a value"
        )
    elif equations:
        sides = [c.terms.term(side) for side in (left, right)]
        critical = (
            sides[1]
            if left.text == vary and vary not in c.terms.inlined(sides[1]).free
            else solved(c.terms.inlined(sides[0]), c.terms.inlined(sides[1]), vary)
        )
        if critical is None:
            raise Unreadable(f"its condition is not solved for {vary}")
        keys["critical"] = critical
    kind = c.choices.pick(
        "type",
        [
            Option(each)
            for each in (
                [details["type"]]
                if details["type"] != "any"
                else _likely_types(details["manner"], len(c.states), discrete)
            )
        ],
    )
    keys["at"] = c.place(_bifurcating(c, kind))
    keys |= {} if kind == "hopf" else {"type": kind}
    if sort := details["manner"]:
        if (kind in _OSCILLATING) != sort.endswith("critical"):
            c.partial = f"that it is {sort} is not checked"
        else:
            keys["criticality" if kind in _OSCILLATING else "direction"] = sort
    claim = Claim("hopf" if kind == "hopf" else "bifurcation", keys, presupposes=False)
    if critical is not None and c.in_orthant:
        _presuppose_at(c, vary, critical, kind)
    value = (
        f" = {to_text(critical)}"
        if critical is not None
        else f" ≈ {keys['near']}"
        if "near" in keys
        else " varies"
    )
    sort = f"{details['manner']} {_named(kind)}".strip()
    where = (c.terms.at_point and c.terms.at_point.name) or "an equilibrium"
    return c.reading([claim], f"{system_title(c)} has a {sort} bifurcation at {where} as {vary}{value}")


def two_parameters(c: Composer) -> Reading:
    """Of the values that the statement gives, any two may be those that vary."""
    details, values = c.assertion.details, dict(c.assertion.details["values"])
    if (c.system and c.system.discrete) or c.scene.converse != NOTHING or c.assertion.negated:
        raise Unreadable("it is read only as a statement that a flow has such a point")
    stated = {}
    for form in c.given:
        if form.relations[-1:] not in (["="], ["~"]):
            continue
        left, right = (side.args if side.is_tuple else (side,) for side in (form.args[0], form.args[-1]))
        if len(left) == len(right) and all(part.text in c.names.parameters() for part in left):
            stated[form] = {part.text: value for part, value in zip(left, right, strict=True)}
            values |= stated[form]
    pairs = list(combinations([text for text in values if text in c.names.parameters()], 2))[::-1]
    if not pairs:
        raise Unreadable("it is not said which two parameters vary, and at what values")
    options = [
        Option(pair, Weight.MEANT, f"as {pair[0]} and {pair[1]} vary" * bool(i))
        for i, pair in enumerate(pairs)
    ]
    varied = c.choices.pick("vary", options[:_MOST_CANDIDATES])
    if len(pairs) > _MOST_CANDIDATES:
        c.doubt = c.doubt or "it is not said which two parameters vary"
    c.given = [form for form in c.given if stated.get(form, {}).keys().isdisjoint(varied)]
    rounded = any(has_decimals(values[text]) for text in varied) and all(
        numeral(values[text]) for text in varied
    )
    c.prepare(
        printed=rounded, general=not rounded and not c.scene.numerical, free=varied[0], second=varied[1]
    )
    c.terms.known.update(varied)
    keys: dict[str, Any] = {"type": details["type"], "vary": list(varied)}
    if rounded:
        keys["near"], c.is_printed = [numeral(values[text]) for text in varied], False
        lacking = not c.field.symbols - {*varied} <= set(c.values)
        c.doubt = c.doubt or "not every parameter has a value" * lacking
    else:
        first, second = (c.terms.inlined(c.terms.term(values[text])) for text in varied)
        keys["critical"] = [substitute(first, {varied[1]: second}), substitute(second, {varied[0]: first})]
        if any(v.free & {*varied} for v in keys["critical"]):
            raise Unreadable("its conditions are not solved for the two parameters")
    keys["at"] = c.place(_bifurcating(c, details["type"]))
    if c.terms.unknowns or rounded:
        c.doubt = c.doubt or "other equilibria may be selected too"
    shown = ", ".join(
        f"{text} {'≈' if rounded else '='} {written(value)}"
        for text, value in zip(varied, keys.get("near") or keys["critical"], strict=True)
    )
    claim = Claim("bifurcation", keys, presupposes=False)
    return c.reading([claim], f"{system_title(c)} has a {_named(details['type'])} bifurcation at {shown}")


def _no_hopf(c: Composer) -> Reading:
    """Without a pair of imaginary eigenvalues there is none, whichever parameter varies."""
    c.assertion = replace(c.assertion, negated=False)
    c.prepare(general=True)
    if len(c.states) not in (2, 3):
        raise Unreadable("that there is no Hopf bifurcation is read in two and three dimensions only")
    c.doubt = c.doubt or "imaginary eigenvalues need not make a Hopf bifurcation"
    subject = c.assertion.subject if c.assertion.subject != NOTHING else role("positive")
    c.partial = c.partial or "other equilibria are not checked" * (c.assertion.subject == NOTHING)
    a = [call("charcoeff", k + 1) for k in range(len(c.states))]
    imaginary = conj(compare(a[0] * a[1], "=", a[2] if a[2:] else num(0)), compare(a[1], ">"))
    claim = Claim("formula", {"at": c.place(subject), "holds": Node("not", (imaginary,))})
    return c.reading([claim], f"the Jacobian at {titled(c, subject)} has no imaginary eigenvalues")


def _parameters_of(c: Composer, form: Form) -> set[str]:
    defined = [found.form.names for text in form.names if (found := c.names.definition(text))]
    return set(form.names).union(*defined)


def _named(kind: str) -> str:
    return kind.title() if kind in ("hopf", "neimark-sacker", *WITH_TWO_PARAMETERS) else kind


def _likely_types(sort: str, size: int, discrete: bool) -> list[str]:
    if discrete and (not sort or sort.endswith("critical")):
        return [*ONLY_OF_MAPS[:size], *["transcritical", "fold"] * (not sort)]
    if sort:
        return ["hopf"] if sort.endswith("critical") and size > 1 else ["transcritical"]
    return ["hopf", "transcritical", "fold"][size == 1 :]


def _varied(c: Composer, left: Form, right: Form, named: str) -> str:
    if left.op == "name" and left.text in c.names.parameters():
        return left.text
    if named:
        return named
    if left == NOTHING:
        raise Unreadable("it is not said which parameter varies")
    scratch = Terms(c.names, c.choices)
    sides = [scratch.inlined(scratch.term(side)) for side in (left, right)]
    candidates = [
        text
        for text in sorted(sides[0].free | sides[1].free, key=lambda t: (not t.startswith("beta"), t))
        if solved(sides[0], sides[1], text) is not None
    ]
    if not candidates:
        raise Unreadable("it is not said which parameter varies")
    return c.choices.pick(
        "vary",
        [
            Option(text, Weight.MEANT, f"as {text} varies" * bool(i))
            for i, text in enumerate(candidates[:_MOST_CANDIDATES])
        ],
    )


def _bifurcating(c: Composer, kind: str) -> Form:
    points = [p for p in c.paper.points_of(c.system) if ZERO in p.coordinates and p.printed is None]
    boundary = [name(p.name) if p.name else Form("brackets", p.coordinates, "()") for p in reversed(points)]
    own = [c.assertion.subject] * (c.assertion.subject != NOTHING)
    if own and kind in (*_OSCILLATING, *WITH_TWO_PARAMETERS):
        return own[0]
    guesses = (
        [*boundary[:_MOST_CANDIDATES], role("positive")]
        if kind in ("transcritical", "pitchfork")
        else [role("positive"), c.scene.point]
    )
    is_boundary = bool(own) and own[0] in boundary
    options = list(
        dict.fromkeys(
            each
            for each in (own if is_boundary and c.scene.names_point else [*guesses, *own])
            if each != NOTHING
        )
    )
    if kind == "fold":
        c.terms.ignores_coordinates = True
        c.doubt = c.doubt or "at a fold, other equilibria may be selected too"
    return c.choices.pick(
        "point",
        [Option(each, Weight.MEANT, "at another equilibrium" * bool(i)) for i, each in enumerate(options)],
    )


def _presuppose_at(c: Composer, vary: str, critical: Node, kind: str) -> None:
    """The critical value is taken to be one that the parameter can have, at which the point exists."""
    block = c.scene.sentence.block
    is_qualified = (
        c.scene.always or bool(c.given) or (block.within("theorem") is not None and bool(c.scene.standing))
    )
    if not c.choices.whether(
        "admitted", Weight.DOUBT if is_qualified else Weight.MEANT, "where the critical value is admitted"
    ):
        return
    feasible = conj(
        compare(sym(vary), ">"),
        conditions.feasibility(c.terms, c.terms.at or ()) if kind in _OSCILLATING else TRUE,
    )
    for part in conjuncts(feasible):
        whole = c.terms.inlined(part)
        if whole.free.isdisjoint(c.terms.unknowns):
            c.presupposed.append(substitute(whole, {vary: c.terms.inlined(critical)}))
