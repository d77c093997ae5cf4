"""A case in SMT-LIB, for any solver to confirm that it has no solution."""

from __future__ import annotations

from symverify._language.tree import Node, walk
from symverify._recheck.domains import leaves_no_doubt
from symverify._recheck.polynomials import Prime, Product, demand
from symverify._recheck.signs import ALL, EITHER, SIGN_NAMES, SIGNS, Atom, Clause, Condition, ends
from symverify._recheck.situations import Situation

# Only for these is a situation equivalent to its formula, as it has to be under a negation.
_EXACT = frozenset(
    (*SIGNS, "num", "sym", "add", "neg", "mul", "div", "pow", "sqrt", "abs", "min", "max", "guard")
    + ("and", "or", "not", "implies", "iff", "true", "false", "untrue", "some", "none")
)


def script(case: Situation) -> str:
    assertion = _assertion(case)
    logic = "NRA" if "(exists " in assertion else "QF_NRA"
    declared = "".join(f"(declare-const {name} Real)\n" for name in sorted(_names(case)))
    return f"(set-logic {logic})\n{declared}(assert {assertion})\n(check-sat)\n"


def _symbol(name: str) -> str:
    return f"v_{name}" if name.isascii() and name.isidentifier() else f"u_{name.encode().hex()}"


def _variable(case: Situation, slot: int) -> str:
    node = case.algebra.nodes[slot]
    return _symbol(node.name) if node.op == "sym" else f"g{slot}"


def _names(case: Situation) -> set[str]:
    quantified = (name for end in ends(case.conditions) if isinstance(end, Node) for name in end.free)
    return {*(_variable(case, slot) for slot in case.slots), *map(_symbol, quantified)}


def _call(op: str, parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else f"({op} {' '.join(parts)})"


def _numeral(value: int) -> str:
    return f"{value}.0" if value >= 0 else f"(- {-value}.0)"


def _assertion(case: Situation) -> str:
    def polynomial(prime: Prime) -> str:
        terms = (
            _call(
                "*", [_numeral(c), *(_variable(case, slot) for slot in prime.degrees for _ in range(m[slot]))]
            )
            for m, c in reversed(prime.poly.items())
        )
        return _call("+", list(terms))

    def product(value: Product) -> str:
        factors = (polynomial(prime) for prime, k in value.powers.items() for _ in range(k))
        return _call("*", [_numeral(int(value.constant)), *factors])

    def encoded(condition: Condition) -> str:
        if isinstance(condition, Atom):
            value = _call("*", list(map(polynomial, condition.primes)))
            return (
                f"(not (= {value} 0.0))"
                if condition.mask == EITHER
                else f"({SIGN_NAMES[condition.mask]} {value} 0.0)"
            )
        if isinstance(condition, Clause):
            return _call(condition.op, list(map(encoded, condition.parts)))
        return _universal(case, condition) if isinstance(condition, Node) else str(condition).lower()

    parts = list(map(encoded, case.conditions))
    for slot in () if case.abstract else case.slots:
        letter = case.algebra.meaning(slot)
        if letter.signs != ALL:
            parts.append(encoded(Atom((case.algebra.variable(slot),), letter.signs)))
        if letter.order:
            parts.append(
                f"(= {product(case.algebra.letter(slot).power(letter.order))} {product(letter.tail)})"
            )
    return _call("and", parts or ["true"])


def _universal(case: Situation, node: Node) -> str:
    body = node.args[0]
    for part in walk(body):
        exact = part.op != "pow" or (part.args[1].op == "num" and part.args[1].value.denominator <= 12)
        demand(
            part.op in _EXACT and exact and (part.op != "guard" or leaves_no_doubt(part)), "not polynomial"
        )
    if (inner := Situation.of(case.algebra, body)).closed:
        return "true"
    bound = "".join(f"({name} Real)" for name in sorted(_names(inner) - set(map(_symbol, node.free))))
    return f"(not (exists ({bound}) {_assertion(inner)}))" if bound else f"(not {_assertion(inner)})"
