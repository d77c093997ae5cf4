"""The rules of proof. Each turns a case into cases, of which one has a solution if it has."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from hashlib import sha256
from itertools import pairwise
from math import prod
from typing import Any

import sympy
from sympy.polys.groebnertools import groebner

from symverify._kernel.logic.evident import Names, is_weaker
from symverify._kernel.logic.formulas import defined, normal_form, untrue
from symverify._kernel.logic.function_facts import facts
from symverify._language.tree import ZERO, Node, call, compare, conj, substitute
from symverify._recheck.generators import Alphabet
from symverify._recheck.polynomials import Prime, Product, ProofHints, Spelt, demand, number
from symverify._recheck.signs import (
    ALL,
    EITHER,
    MINUS,
    NIL,
    PLUS,
    TIMES,
    Atom,
    Condition,
    changed,
    has_sign,
    joined,
    primes_in,
    sign_of,
)
from symverify._recheck.situations import Situation
from symverify._recheck.smtlib import script

RULES: dict[str, Callable[..., list[Situation]]] = {}


@dataclass
class Inference:
    """A rule, and an inference for each of its cases; no rule where the contradiction is evident."""

    rule: str = ""
    arguments: tuple[Any, ...] = ()
    cases: tuple[Inference, ...] = ()

    def applied(self, case: Situation) -> list[Situation]:
        """One that is in the making first fills in its fields."""
        demand(self.rule in RULES, "a case is left open")
        return RULES[self.rule](case, *self.arguments)


@dataclass(frozen=True)
class Refutation:
    hints: ProofHints
    inference: Inference
    weaker: Node | None = None  # the formula that it refutes, if that is only a part
    names: Names = ()


def opening(formula: Node, hints: ProofHints) -> Situation:
    taken = set(formula.free)
    normal = normal_form(formula, taken)
    (algebra := Alphabet(normal.free, hints)).goal = formula
    return Situation.of(algebra, normal, taken)


def against(formula: Node, point: Mapping[str, Node]) -> tuple[dict[str, Node], Node]:
    """The whole point, and a formula that is nowhere true if this one is true there."""
    demand(not any(value.free or value.is_formula for value in point.values()), "not a point")
    normal = normal_form(formula, set(formula.free))
    whole = {name: point.get(name, ZERO) for name in sorted(normal.free | formula.free)}
    return whole, _untrue_at(normal, *whole.items())


@lru_cache(maxsize=1024)
def _untrue_at(normal: Node, *values: tuple[str, Node]) -> Node:
    return untrue(conj(substitute(normal, dict(values)), defined(*dict(values).values())))


def refute(formula: Node, refutation: Refutation) -> Alphabet:
    """Raises Invalid unless the formula is true nowhere. The result says what was taken on trust."""
    demand(not refutation.weaker or is_weaker(refutation.weaker, formula, refutation.names), "not a part")
    pending = [(first := opening(refutation.weaker or formula, refutation.hints), refutation.inference)]
    while pending:
        case, inference = pending.pop()
        if not case.closed:
            cases = inference.applied(case)
            demand(len(cases) == len(inference.cases), "a case is missing")
            pending += reversed(list(zip(cases, inference.cases, strict=True)))
    return first.algebra


def rule(function: Callable[..., list[Situation]]) -> Callable[..., list[Situation]]:
    RULES[function.__name__] = function
    return function


def fingerprint(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()


def _value(case: Situation, spelt: Spelt) -> Product:
    value = case.algebra.split(case.algebra.read(spelt))
    named = all(slot in case.algebra.nodes for prime in value.powers for slot in prime.degrees)
    demand(named and case.has_value(value), "an expression may be undefined")
    return value


def _anew(case: Situation, formula: Node) -> list[Situation]:
    demand(not case.abstract, "the variables no longer stand for anything")
    return [Situation.of(case.algebra, formula, case.taken)]


@rule
def split(case: Situation, index: int, order: Sequence[int]) -> list[Situation]:
    """One case for each alternative of a disjunction."""
    choice = case.choices[index]
    demand(sorted(order) == list(range(len(choice.parts))), "an alternative is missing")
    others, cases = [condition for condition in case.conditions if condition is not choice], []
    for part in (choice.parts[i] for i in order):
        cases.append(case.keeping(*others, part))
        if isinstance(part, Atom) and case.has_value(Product(1, dict.fromkeys(part.primes, 1))):
            others += [Atom(part.primes, ALL ^ part.mask)] * (len(part.primes) == 1)
    return cases


@rule
def distinguish(case: Situation, spelt: Spelt, mask: int) -> list[Situation]:
    """A polynomial has one of these signs, or it has not."""
    demand(mask in range(1, ALL), "not a case distinction")
    return [case.keeping(*case.conditions, case.sign(_value(case, spelt), m)) for m in (mask, ALL ^ mask)]


def _affine(case: Situation, spelt: Spelt, slot: int) -> tuple[Product, Product, Product]:
    """(p, b, a) for a polynomial p = a*x + b."""
    algebra, value = case.algebra, _value(case, spelt)
    parts = algebra.coefficients(algebra.expanded(value.top), slot)
    demand(slot in algebra.nodes and max(parts, default=0) == 1, "not linear in that variable")
    return value, *(algebra.split(algebra.whole(parts.get(k))) for k in (0, 1))  # type: ignore[return-value]


def _solution(case: Situation, spelt: Spelt, slot: int) -> tuple[Product, Product]:
    """The equation, and the variable's value by it."""
    equation, constant, slope = _affine(case, spelt, slot)
    demand(case.holds(equation, NIL), "no such equation")
    demand(case.holds(slope, EITHER) or case.holds(constant, EITHER), "the coefficient may vanish")
    return equation, constant.scaled(-1).times(slope.power(-1))


def _replaced(case: Situation, slot: int, value: Product) -> list[Condition]:
    algebra = case.algebra
    settle = algebra.split if case.abstract else algebra.reduced
    return case.rewritten(
        lambda p: settle(algebra.composed(p.poly, slot, value)) if slot in p.degrees else Product(1, {p: 1})
    )


@rule
def solve(case: Situation, equation: Spelt, slot: int) -> list[Situation]:
    """Eliminate a variable by an equation that is linear in it."""
    value, x = _solution(case, equation, slot)[1], case.algebra.nodes[slot]
    if not case.abstract:
        demand(x.op == "sym", "only symbols can be eliminated")
        if x.name in case.inside_functions():
            return _anew(case, substitute(case.formula(), {x.name: case.algebra.tree(value)}))
    return [case.keeping(has_sign(value.bottom, EITHER), *_replaced(case, slot, value))]


@rule
def invert(case: Situation, equation: Spelt, slot: int, logarithm: int | None) -> list[Situation]:
    """Solve for what stands inside a function; with a `logarithm`, for the base of a power."""
    algebra, (zero, solution) = case.algebra, _solution(case, equation, slot)
    letter, value, inside = algebra.meaning(slot), algebra.tree(solution), algebra.nodes[slot].args[0]
    if logarithm is None:
        inverse = {"log": call("exp", value), "exp": call("log", value), "radical": value**letter.order}
        solved = compare(inside, "=", inverse[letter.kind])
    else:
        demand(
            letter.kind == "exp" and letter.argument.powers.get(algebra.variable(logarithm)) == 1, "no power"
        )
        exponent = letter.argument.times(algebra.letter(logarithm).power(-1))
        demand(algebra.meaning(logarithm).kind == "log" and case.holds(exponent, EITHER), "no power")
        root = call("exp", call("log", value) / algebra.tree(exponent))
        solved = compare(algebra.nodes[logarithm].args[0], "=", root)
    return _anew(case, conj(case.formula(has_sign(zero, NIL)), solved))


def _vanishing(case: Situation, multiples: Sequence[tuple[Spelt, Spelt]]) -> Iterator[Product]:
    for multiplier, equation in multiples:
        demand(case.holds(zero := _value(case, equation), NIL), "no such equation")
        yield zero.times(_value(case, multiplier))


@rule
def combine(
    case: Situation, factors: Sequence[Spelt], multiples: Sequence[tuple[Spelt, Spelt]]
) -> list[Situation]:
    """A product is a combination of equations, so one of its factors is zero. The last equation goes."""
    algebra, values = case.algebra, [_value(case, factor) for factor in factors]
    terms = [number(-1).times(*values), *_vanishing(case, multiples)]
    used = _value(case, multiples[-1][1]) if multiples else number(1)
    demand(case.sign(algebra.total(terms), NIL) is True, "the terms do not add up")
    kept = [condition for condition in case.conditions if condition != has_sign(used, NIL)]
    return [case.keeping(*kept, case.sign(value, NIL)) for value in values]


@rule
def ideal(case: Situation, members: Sequence[Spelt]) -> list[Situation]:
    """What lies in the ideal of the equations is zero."""
    algebra, values = case.algebra, [_value(case, member) for member in members]
    table = case.known.table
    equations = [Product(1, dict.fromkeys(primes, 1)) for primes in table if table[primes] == NIL]
    demand(in_the_ideal(algebra, values, equations), "not in the ideal")
    return [case.keeping(*case.conditions, *(has_sign(value, NIL) for value in values))]


def in_the_ideal(algebra: Alphabet, members: Sequence[Product], generators: Sequence[Product]) -> bool:
    ring = algebra.ring.clone(domain=sympy.QQ, order="grevlex")
    left, basis = (
        [ring.from_dict(algebra.expanded(v.top)) for v in side if v.constant]
        for side in (members, generators)
    )
    if basis and (left := [poly for poly in left if all(poly.rem(divisor) for divisor in basis)]):
        basis = groebner(basis, ring)
        left = [poly for poly in left if poly.rem(basis)]
    return not left


@rule
def restart(case: Situation) -> list[Situation]:
    """Read the conditions again: what is now known of signs may remove absolute values."""
    return _anew(case, case.formula())


@rule
def abstract(case: Situation) -> list[Situation]:
    """Keep of the generators only their signs and relations, and drop what is quantified."""
    algebra = case.algebra
    kept = [changed(c, lambda _: True, Node) for c in case.conditions]
    for slot in () if case.abstract else case.slots:
        letter, x = algebra.meaning(slot), algebra.letter(slot)
        kept.append(has_sign(x, case.known.evident(algebra.variable(slot))))
        if letter.order:
            kept.append(has_sign(algebra.split(algebra.difference(x.power(letter.order), letter.tail)), NIL))
    return [Situation(algebra, kept, case.taken, True)]


@rule
def slack(case: Situation, bound: Spelt, slot: int) -> list[Situation]:
    """Take a polynomial as a variable, in place of one in which it is linear."""
    _, constant, slope = _affine(case, bound, slot)
    demand(case.abstract and case.holds(slope, EITHER), "not a change of variable")
    value = case.algebra.difference(case.algebra.letter(slot), constant).times(slope.power(-1))
    return [case.keeping(*_replaced(case, slot, value))]


@rule
def moebius(case: Situation, bound: Spelt, slot: int) -> list[Situation]:
    """If 0 <= x < U then x = U*t/(1 + t) for a t of the sign of x."""
    (gap, constant, slope), algebra = _affine(case, bound, slot), case.algebra
    t, signs = algebra.letter(slot), case.known.of(algebra.variable(slot))
    demand(case.abstract and not signs & MINUS, "not a change of variable")
    demand(any(case.holds(slope, s) and case.holds(gap, EITHER ^ s) for s in (PLUS, MINUS)), "no upper bound")
    value = constant.scaled(-1).times(t, slope.times(algebra.total([number(1), t])).power(-1))
    return [case.keeping(has_sign(t, signs), *_replaced(case, slot, value))]


@rule
def squares(
    case: Situation, terms: Sequence[tuple[Spelt, Sequence[Spelt]]], multiples: Sequence[tuple[Spelt, Spelt]]
) -> list[Situation]:
    """Squares, times what is not negative, add up to a combination of equations: so each of them is zero."""
    parts = []
    for root, weights in terms:
        demand(all(case.holds(_value(case, w), NIL | PLUS) for w in weights), "a weight may be negative")
        parts.append(_value(case, root).power(2).times(*(_value(case, weight) for weight in weights)))
    rest = (term.scaled(-1) for term in _vanishing(case, multiples))
    demand(not case.algebra.total([*parts, *rest]).constant, "the terms do not add up")
    return [case.keeping(*case.conditions, *(has_sign(part, NIL) for part in parts))]


@rule
def means(
    case: Situation, target: Spelt, point: Sequence[Fraction], groups: Sequence[Any]
) -> list[Situation]:
    """The target is a sum of inequalities of weighted means, and of terms that are not negative.

    A group is the sign of its geometric mean, and weights with monomials that are scaled to 1 at the point.
    """
    algebra = case.algebra

    def monomial(exponents: Sequence[int]) -> Product:
        scale = prod((Fraction(x) ** -k for x, k in zip(point, exponents, strict=True)), start=Fraction(1))
        return _value(case, ((scale, tuple(exponents)),))

    terms, gaps = [value := _value(case, target)], []
    for side, group in groups:
        weights = [Fraction(weight) for weight, _ in group]
        columns = zip(*(exponents for _, exponents in group), strict=True)
        centre = [sum(w * k for w, k in zip(weights, c, strict=True)) / sum(weights) for c in columns]
        demand(min(weights) > 0 and side in (1, -1) and all(k % 1 == 0 for k in centre), "not a mean")
        for weight, exponents in group:
            demand(case.holds(monomial(exponents), NIL | PLUS), "a term may be negative")
            gaps.append(
                algebra.difference(monomial(exponents), monomial(list(map(int, centre))).scaled(side))
            )
            terms.append(gaps[-1].scaled(-Fraction(weight)))
    rest = algebra.total(terms)
    demand(not case.known.by_terms(algebra.expanded(rest.top)) & MINUS, "a term is left")
    tight = joined("and", (case.sign(part, NIL) for part in (rest, *gaps)))
    return [
        case.keeping(
            *case.conditions, case.sign(value, NIL | PLUS), joined("or", (case.sign(value, PLUS), tight))
        )
    ]


@rule
def chart(case: Situation, slot: int) -> list[Situation]:
    """Polynomials in one variable keep their signs between their roots; the conditions fail throughout."""
    for signs in _along_the_line([p for p in primes_in(case.conditions) if list(p.degrees) == [slot]], slot):

        def possible(atom: Atom, signs: dict[Prime, int] = signs) -> bool:
            mask = PLUS
            for prime in atom.primes:
                mask = TIMES[mask][signs.get(prime, ALL)]
            return bool(mask & atom.mask)

        demand(any(changed(c, possible) is False for c in case.conditions), "the conditions hold somewhere")
    return []


def _along_the_line(primes: list[Prime], slot: int) -> Iterator[dict[Prime, int]]:
    line = sympy.QQ["x"].ring
    polys = [line.from_dict({(m[slot],): c for m, c in prime.poly.items()}) for prime in primes]
    roots = line.dup_isolate_real_roots_list(polys, strict=True)
    demand(all(a[0][1] < b[0][0] for a, b in pairwise(roots)), "the roots could not be separated")
    gaps = [(a[0][1] + b[0][0]) / 2 for a, b in pairwise(roots)]
    for i, point in enumerate([roots[0][0][0] - 1, *gaps, roots[-1][0][1] + 1] if roots else [0]):
        yield (signs := {prime: sign_of(poly(point)) for prime, poly in zip(primes, polys, strict=True)})
        if i < len(roots):
            yield signs | {primes[k]: NIL for k in roots[i][1]}


@rule
def logarithms(case: Situation, pairs: Sequence[tuple[Spelt, Spelt]]) -> list[Situation]:
    """For positive a and b, a - b has the sign of log(a) - log(b)."""
    algebra, alike = case.algebra, {}
    for pair in pairs:
        a, b = (algebra.split(algebra.read(side)) for side in pair)
        gap = algebra.split(algebra.difference(a, b))
        demand(
            case.holds(a, PLUS) and case.holds(b, PLUS) and list(gap.powers.values()) == [1], "no such sides"
        )
        (prime,) = gap.powers
        demand(all(p.degrees.keys() <= prime.degrees.keys() for p in (*a.powers, *b.powers)), "no such sides")
        alike[prime] = gap.constant * (call("log", algebra.tree(a)) - call("log", algebra.tree(b)))
    return _anew(case, case.formula(alike=alike))


@rule
def functions(case: Situation, bounds: Sequence[Node]) -> list[Situation]:
    """The signs, monotonicity and tangent lines of the functions that occur, and bounds on constants."""
    algebra = case.algebra
    demand(all(not b.free and Situation.of(algebra, untrue(b)).closed for b in bounds), "not a bound")
    nodes = [algebra.nodes[slot] for slot in reversed(case.slots) if slot in algebra.generators]
    algebra.trusted.add("inequalities of the elementary functions")
    return _anew(
        case, conj(case.formula(), facts(nodes, lambda constant: [b for b in bounds if constant in b.args]))
    )


@rule
def instances(
    case: Situation, index: int, rows: Sequence[Sequence[Node]], zeros: Sequence[Any]
) -> list[Situation]:
    """What no value makes true, these values do not. They may use zeros by the intermediate value theorem."""
    universal, used = case.universals[index], set(case.taken)
    body, *bound = universal.args
    for zero in zeros:
        used |= zero.free
        demand(zero.name not in used, "the zero needs a new name")
        used.add(zero.name)
        case.algebra.trusted.add("intermediate value theorem")
    demand(
        not any(value.is_formula or "oo" in (value.op, (-value).op) for row in rows for value in row),
        "no value",
    )
    put = (
        conj(substitute(body, dict(zip((x.name for x in bound), row, strict=True))), defined(*row))
        for row in rows
    )
    return _anew(
        case, conj(case.formula(universal), *(zero.statement() for zero in zeros), *map(untrue, put))
    )


@rule
def z3(case: Situation, seal: str) -> list[Situation]:
    """On trust: z3 found no solution of the case's script."""
    demand(fingerprint(text := script(case)) == seal, "z3 was asked about something else")
    case.algebra.trusted.add("z3")
    case.algebra.scripts.append(text)
    return []


@rule
def arb(case: Situation, seal: str, formulas: Sequence[Node]) -> list[Situation]:
    """On trust: by enclosures, or by the kernel's calculus, one of the formulas is true somewhere."""
    demand(seal_of(case) == seal, "that step was about something else")
    case.algebra.trusted.add("arb")
    return [Situation.of(case.algebra, formula, case.taken) for formula in formulas]


def seal_of(case: Situation) -> str:
    def shape(node: Node) -> str:
        if node not in done:
            done[node] = fingerprint(f"{node.op} {node.name} {node.value} {[*map(shape, node.args)]}")
        return done[node]

    done: dict[Node, str] = {}
    return fingerprint(shape(case.algebra.goal) + shape(case.formula()))
