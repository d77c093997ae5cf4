"""Readings of what is said of solutions: invariant sets, bounds, limits and cycles."""

from __future__ import annotations

from symverify._language.text import to_text
from symverify._language.tree import TRUE, Node, add, compare, conj, sym
from symverify._manuscript.maths.forms import NOTHING, ZERO, Form, Unreadable, has_decimals, links, plain_name
from symverify._manuscript.readings import conditions
from symverify._manuscript.readings.choices import Option, Reading, Weight
from symverify._manuscript.readings.composer import Composer
from symverify._manuscript.readings.documents import Claim
from symverify._manuscript.readings.equilibria import CONSERVED, having, system_title
from symverify._manuscript.readings.probing import absent_without_infection
from symverify._manuscript.readings.stability import attraction

_BY_THE_START = "the bound may be meant to depend on the initial state"
_SIGNS_OF_LIMITS = {"limsup": ("<=",), "liminf": (">=",), "lim": ("=", "<=", ">=")}


def _start(c: Composer, named: Form = NOTHING) -> dict[str, Node]:
    within = conditions.region(c.terms, named) if named != NOTHING else TRUE
    says_where = named != NOTHING or any(form.op == "within" for form in c.given)
    if c.in_orthant and c.choices.whether(
        "where", Weight.DOUBT if says_where else Weight.MEANT, "for positive initial states"
    ):
        within = conj(within, c.positive())
    return {} if within is TRUE else {"in": within}


def invariant(c: Composer) -> Reading:
    c.prepare(general=True)
    within = conditions.region(c.terms, c.assertion.form)
    is_orthant = c.assertion.form.op == "reals"
    if is_orthant and c.choices.whether("strict", Weight.DOUBT, "as non-negativity"):
        within = conj(*(compare(state, ">=") for state in c.states))
    claim = Claim("invariant", {"region": within}, in_orthant=not is_orthant)
    return c.reading(
        [claim], f"every solution of {system_title(c)} that starts with {to_text(within)} stays there"
    )


def bounded(c: Composer) -> Reading:
    c.prepare(general=True)
    if c.assertion.details.get("uniform"):
        return _below_one_bound(c, c.states, c.assertion.form)
    return c.reading(
        [Claim("bounded", _start(c, c.assertion.form), takes_region=True)],
        f"every solution of {system_title(c)} is bounded",
    )


def _below_one_bound(c: Composer, values: list[Node], start: Form = NOTHING) -> Reading:
    c.doubt = c.doubt or _BY_THE_START
    size = add(*(value if value in c.states and c.in_orthant else value**2 for value in values))
    claim = Claim("persistence", {"of": [1 / (1 + size)], "in": TRUE, **_start(c, start)}, takes_region=True)
    return c.reading([claim], f"{to_text(size)} ends below one bound for all solutions of {system_title(c)}")


def absorbing(c: Composer) -> Reading:
    c.prepare(general=True)
    return approach(c, conditions.region(c.terms, c.assertion.form))


def approach(c: Composer, target: Node) -> Reading:
    claim = Claim("absorbing", {"region": target, **_start(c)}, takes_region=True)
    return c.reading(
        [claim], f"every solution of {system_title(c)} comes and stays arbitrarily close to {to_text(target)}"
    )


def persistence(c: Composer) -> Reading:
    """Of the system, of one variable, or of the infected classes."""
    c.prepare()
    details, subject, states = c.assertion.details, c.assertion.subject, c.states
    if not details["uniform"]:
        c.doubt = c.doubt or "it may be meant without one bound for all solutions"
    if details["infection"]:
        infected = list(map(sym, absent_without_infection(c.field.steps)))
        if not infected:
            raise Unreadable("it is not known which variables are infected")
        states = [add(*infected)] if c.choices.whether("sum", Weight.DOUBT, "for their total") else infected
    elif subject != NOTHING:
        states = [c.terms.term(subject)]
    within = conj(
        conditions.region(c.terms, c.assertion.form) if c.assertion.form != NOTHING else TRUE, c.positive()
    )
    if c.field.has_conserved_total:
        c.doubt = c.doubt or CONSERVED
    claims = [Claim("persistence", {"of": states, "in": within}, takes_region=True)]
    says = (
        f"{', '.join(map(to_text, states))} persist{'s' * (len(states) == 1)} uniformly in {system_title(c)}"
    )
    if details["bounded"] and not c.assertion.negated:  # one bound for all solutions
        claims.append(claims[0].with_keys({"of": [1 / (1 + add(*c.states))]}))
        says += ", below one bound for all solutions"
    return c.reading(claims, says)


def convergence(c: Composer) -> Reading:
    c.prepare()
    if c.scene.numerical:
        c.doubt = c.doubt or "it may be meant of the solutions that were simulated"
    return attraction(c, c.assertion.subject, c.assertion.form, stable=False)


def tendency(c: Composer) -> Reading:
    """`\\limsup x \\le K`, `\\lim N = K` and `x(t) \\to 0`."""
    link = (
        links(c.assertion.form)[-1]
        if set(c.assertion.form.relations[:-1]) <= {"=", "<="}
        else links(c.assertion.form)[0]
    )
    head, bound, sign = c.assertion.form.args[0], link.args[1], link.text
    approaches = [
        form
        for form in c.given
        if form.relations == ["to"]
        and (
            form.args[0].text not in ("t", "tau", c.system.time if c.system else "")
            or c.names.is_parameter(form.args[0].text)
        )
    ]
    if approaches and sign == "to":
        c.given.remove(approaches[0])
        head, sign = Form("limit", (head, *approaches[0].args), "lim"), "="
    if head.op == "limit":
        if (
            head.args[1].text not in ("t", "tau", c.system.time if c.system else "")
            or head.args[2].op != "infinity"
            or c.names.is_parameter(head.args[1].text)
        ):
            c.prepare(general=True)
            formula = compare(c.terms.term(head), sign, c.terms.term(bound))
            return c.reading([Claim("formula", {"holds": formula})], to_text(formula), True)
        if head.text != "lim" and (
            (bound == ZERO and sign == ">") or bound.text in c.assertion.details.get("some", ())
        ):
            return _some_bound(c, head, sign)
        if sign not in _SIGNS_OF_LIMITS[head.text]:
            raise Unreadable("only bounds of the form limsup ≤ and liminf ≥ are read")
        head, sign = head.args[0], "<=" if "<=" in c.assertion.form.relations else sign
    elif sign == "to":
        sign = "="
    if has_decimals(bound) or bound.has("infinity"):
        raise Unreadable("a limit that is infinite or rounded is not read")
    c.given = [form for form in c.given if "to" not in form.relations]
    c.prepare(general=sign != "=")
    if c.names.is_state_tuple(head) and c.names.is_point(bound):
        subject = bound if bound.is_tuple else Form("name", text=c.names.point_name(bound))
        return attraction(c, subject, NOTHING, stable=False)
    value = c.terms.term(head)
    if c.terms.inlined(value).free.isdisjoint(c.names.states):
        raise Unreadable(f"it is not known how {plain_name(head) or 'this'} depends on the solution")
    return approach(c, compare(value, sign, c.terms.term(bound)))


def _some_bound(c: Composer, limit: Form, sign: str) -> Reading:
    """A positive lower limit, or a bound that is only said to exist."""
    if (limit.text, sign[0]) not in (("liminf", ">"), ("limsup", "<")):
        raise Unreadable("only bounds of the form limsup ≤ and liminf ≥ are read")
    c.given = [form for form in c.given if form.names.isdisjoint(c.assertion.details.get("some", ()))]
    c.prepare(general=True)
    value = c.terms.term(limit.args[0])
    if limit.text == "limsup":
        return _below_one_bound(c, [value])
    c.doubt = c.doubt or _BY_THE_START
    claim = Claim("persistence", {"of": [value], "in": c.positive()}, takes_region=True)
    return c.reading([claim], f"{to_text(value)} persists uniformly in {system_title(c)}")


def lyapunov(c: Composer) -> Reading:
    c.prepare(general=True)
    c.doubt = c.doubt or "authors mean different things by a Lyapunov function"
    function = c.terms.term(c.assertion.subject)
    keys = {
        "function": function,
        "at": c.place(c.scene.point),
        "strict": str(c.assertion.details["strict"]).lower(),
    }
    claim = Claim("lyapunov", keys | _start(c, c.assertion.form), takes_region=True)
    return c.reading([claim], f"{to_text(function)} is a Lyapunov function of {system_title(c)}")


def dulac(c: Composer) -> Reading:
    c.prepare(general=True)
    function = c.terms.term(c.assertion.subject)
    within = conditions.region(c.terms, c.assertion.form) if c.assertion.form != NOTHING else c.positive()
    claim = Claim("dulac", {"function": function, "in": within}, takes_region=True)
    return c.reading(
        [claim], f"{to_text(function)} is a Dulac function of {system_title(c)} for {to_text(within)}"
    )


def cycles(c: Composer) -> Reading:
    count, kind = c.assertion.details["count"].replace("about", "at least"), c.assertion.details["type"]
    c.prepare()
    within = conditions.region(c.terms, c.assertion.form) if c.assertion.form != NOTHING else TRUE
    if count != "0":
        c.doubt = c.doubt or (
            ""
            if c.scene.sentence.block.within("theorem") or c.scene.numerical
            else "cycles may be meant near a bifurcation only"
        )
    kind = c.choices.pick(
        "type",
        [
            Option(kind),
            *[Option("any", Weight.DOUBT, "as periodic orbits")] * (kind == "limit" and count != "0"),
        ],
    )
    keys = {"count": count, "type": kind} | ({"in": within} if within is not TRUE else {})
    claims = [Claim("cycles", keys, takes_region=True)]
    if count == "1" and " " in kind:
        claims.append(Claim("cycles", keys | {"type": "limit"}, takes_region=True))
    noun = "periodic orbits" if kind == "any" else f"{kind} cycles"
    return c.reading(
        claims,
        f"the number of {noun} of {system_title(c)}{having(within)} is {count}",
    )
