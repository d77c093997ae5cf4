"""Readings of reproduction numbers, next-generation matrices and extinction.

The infected variables and the new infections are guessed from the shape of the equations.
"""

from __future__ import annotations

from symverify._language.text import to_text
from symverify._language.tree import ZERO, Node, add, call, compare, conj, mul, num, sym
from symverify._manuscript.maths.forms import NOTHING, Unreadable, has_decimals
from symverify._manuscript.readings.choices import Option, Reading, Weight
from symverify._manuscript.readings.composer import Composer
from symverify._manuscript.readings.documents import Claim
from symverify._manuscript.readings.equilibria import system_title
from symverify._manuscript.readings.matrices import determinant
from symverify._manuscript.readings.probing import TINY, probe, signed_terms
from symverify._manuscript.readings.solutions import approach
from symverify._manuscript.readings.stability import attraction
from symverify._manuscript.statements.assertions import role


def _free_state(c: Composer) -> tuple[tuple[Node, ...], list[str]]:
    """The infection-free equilibrium, and the variables that vanish there."""
    place = c.place(role("free"))
    return place, [state for state, each in zip(c.field.rates, place, strict=True) if each is ZERO]


def _distributed(rate: Node, own: str) -> list[tuple[int, Node]]:
    """The signed terms, with a bracket multiplied out where the variable itself is its factor."""
    found = []
    for sign, term in signed_terms(rate):
        sums = (
            [factor for factor in term.args if factor.op == "add"]
            if term.op == "mul" and sym(own) in term.args
            else []
        )
        if len(sums) == 1 and sums[0].free != {own}:
            rest = [factor for factor in term.args if factor is not sums[0]]
            found += [(sign * inner, mul(*rest, part)) for inner, part in signed_terms(sums[0])]
        else:
            found.append((sign, term))
    return found


def _new_infections(c: Composer, absent: list[str]) -> dict[str, Node]:
    """For each infected variable, in the model's order."""
    whole, new = c.field.whole, {}
    for state in absent:
        gains = [term for sign, term in _distributed(whole[state], state) if sign > 0]
        contacts = [
            term for term in gains if len(term.free & set(whole)) > 1 and not term.free.isdisjoint(absent)
        ]
        new[state] = add(
            *(
                term
                for term in contacts
                if not (term.free & set(whole) <= set(absent) and _is_linear(term, whole))
            )
        )
    infected = {state for state in absent if new[state] is not ZERO}
    for _ in absent:
        for state in set(absent) - infected:
            if any(abs(probe(whole[other], whole, set(absent) - {state})) > TINY for other in infected):
                infected.add(state)
    if not infected:
        raise Unreadable("its new infections were not recognised")
    return {state: new[state] for state in absent if state in infected}


def _is_linear(term: Node, whole: dict[str, Node]) -> bool:
    return abs(probe(term, whole, scale=0.2) - 2 * probe(term, whole, scale=0.1)) < TINY


def reproduction(c: Composer) -> Reading:
    if has_decimals(c.assertion.form) and not c.assertion.form.names:
        raise Unreadable("no formula is given for it")
    c.prepare(general=True)
    value = c.terms.term(c.assertion.form)
    place, absent = _free_state(c)
    new = _new_infections(c, absent)
    text = c.assertion.subject.text
    numbers = [
        each
        for each, found in c.paper.definitions.items()
        if each.startswith("R_") and any(d.checks for d in found)
    ]
    controlled = [each for each in numbers if each.split("_")[1].lower() in ("c", "v", "e", "eff", "t")]
    if len(numbers) > 1 and [text] != (controlled or ["R_0"]):
        c.doubt = c.doubt or "it may be the number of one part of the model"
        c.assertion.quiet = not c.assertion.details["announced"]
    if (
        not c.terms.inlined(value).free <= c.field.symbols | set(c.terms.unknowns)
        and c.field.symbols - c.terms.inlined(value).free
    ):
        c.doubt = c.doubt or "it has names that the model has not"
    convention = Weight.DOUBT if c.assertion.details["spectral"] and c.names.definition("F") else Weight.MEANT
    ways = [Option(value), Option(call("sqrt", value), convention, "as the square of the spectral radius")]
    ways += [Option(value**2, convention, "as the root of the spectral radius")] * (
        "sqrt" in c.terms.inlined(value).ops
    )
    radius = c.choices.pick("radius", [*ways, Option(ZERO, Weight.DOUBT, "as any threshold")])
    claim = Claim(
        "reproduction",
        {"at": place, "infected": list(new), "new_infections": list(new.values()), "is": radius},
    )
    if radius is ZERO:
        c.presupposed.append(compare(value, "=", 1))
        claim = Claim("formula", {"at": place, "holds": compare(_block_determinant(c, list(new)), "=")})
    terms = ", ".join(map(to_text, new.values()))
    return c.reading(
        [claim],
        f"the reproduction number of {system_title(c)} is {to_text(radius)}, "
        f"with new infections {terms} in {', '.join(new)}",
        True,
    )


def _block_determinant(c: Composer, infected: list[str]) -> Node:
    index = [c.names.states.index(state) + 1 for state in infected]
    return determinant(tuple(tuple(call("entry", i, j) for j in index) for i in index))


def next_generation(c: Composer) -> Reading:
    """F holds the derivatives of the new infections, and F - V is the infected block of the Jacobian."""
    c.prepare(general=True)
    letter, printed = c.assertion.subject.text, c.terms.matrix(c.assertion.form)
    place, absent = _free_state(c)
    new = _new_infections(c, absent)
    order = list(c.assertion.details["order"]) or (list(new) if len(new) == len(printed) else absent)
    if not len(order) == len(printed) == len(printed[0]):
        raise Unreadable("it is not clear to which variables its rows belong")
    index = {state: c.names.states.index(state) + 1 for state in order}
    partner = c.names.definition({"F": "V", "V": "F"}[letter[0]] + letter[1:])
    is_f, pairs = letter[0] == "F", []
    other = None
    if (
        partner
        and partner.form != NOTHING
        and not c.choices.whether("split", Weight.MEANT, "with the new infections as the equations suggest")
    ):
        other = c.terms.matrix(partner.form)
    elif not partner:
        c.doubt = c.doubt or "the new infections may be chosen otherwise"
    if other and len(other) != len(printed):
        raise Unreadable("F and V differ in size")
    for i, row in enumerate(order):
        for j, column in enumerate(order):
            entry, gain = (
                call("entry", index[row], index[column]),
                Node("diff", (new.get(row, ZERO), sym(column), num(1))),
            )
            true = (
                (entry + other[i][j] if is_f else other[i][j] - entry)
                if other
                else gain
                if is_f
                else gain - entry
            )
            pairs.append(compare(true, "=", printed[i][j]))
    says = f"{letter} is the matrix of {'new infections' if is_f else 'transitions'} in {', '.join(order)}"
    return c.reading([Claim("formula", {"at": place, "holds": conj(*pairs)})], says, True)


def extinction(c: Composer) -> Reading:
    c.prepare()
    if not c.choices.whether("limit", Weight.MEANT, "whatever the other variables do"):
        return attraction(c, role("free"), NOTHING, stable=False)
    infected = _new_infections(c, _free_state(c)[1])
    return approach(c, conj(*(compare(sym(state), "=") for state in infected)))
