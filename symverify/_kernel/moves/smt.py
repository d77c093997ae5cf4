"""Hands polynomial systems to z3, whose `unsat` is taken on trust."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from symverify._kernel.algebra.constraints import Constraint, Junction, Literal
from symverify._kernel.algebra.polynomials import ANY, MASKS, NONZERO, RELATION_OF, Factor
from symverify._kernel.algebra.system import System
from symverify._kernel.logic.relax import is_exact
from symverify._kernel.moves.basic import Move, Rejected, require
from symverify._language.tree import Node, walk

_STEPS_A_SECOND = 150_000  # at the least
_WORDS_OF_A_LIMIT = ("limit", "timeout", "cancel", "memory")  # in the reasons that z3 gives
_EXACT_OPS = frozenset(
    (*MASKS, "num", "sym", "add", "neg", "mul", "div", "pow", "sqrt", "abs", "min", "max", "guard")
    + ("and", "or", "not", "implies", "iff", "true", "false", "untrue", "some", "none")
)


class NotUnsat(Rejected):
    """z3 spent its budget (`model` is None), or found a solution of the polynomial system, by slot."""

    def __init__(self, model: dict[int, Any] | None) -> None:
        super().__init__("z3 did not find the system unsatisfiable")
        self.model = model


class Refused(Rejected):
    """z3 does not take the system, so that more steps would not help."""


class Session:
    """One z3 context. What z3 does depends on a context's history, so each claim has its own."""

    def __init__(self) -> None:
        self._context: Any = None
        self.seconds = 20.0
        self.steps = 0  # of the runs that gave up

    @property
    def context(self) -> Any:
        import z3

        self._context = self._context or z3.Context()
        return self._context

    def release(self) -> None:
        """A context takes many megabytes, of which Python's collector knows nothing."""
        self._context = None


@dataclass(frozen=True)
class Solver(Move):
    """Cylindrical decomposition by z3, within `steps`. `order` picks one of several variable orders."""

    steps: int
    order: int
    session: Session = field(compare=False)

    def _cases(self, system: System) -> list[System]:
        import z3

        names = {slot: _name(system, slot, 0) for slot in system.slots}
        declared = {*names.values(), *(_symbol(name) for node in system.quantified for name in node.free)}
        script = "".join(f"(declare-const {name} Real)" for name in sorted(declared))
        model = solved(f"{script}(assert {_encoded(system, 0)})", self.steps, self.order, self.session)
        if model is None:
            return []
        values = {slot: model.eval(z3.Real(name, self.session.context), True) for slot, name in names.items()}
        raise NotUnsat({slot: _value(value) for slot, value in values.items()})


def solved(script: str, steps: int, order: int, session: Session) -> Any:
    """z3's model, or None if there is none. Raises NotUnsat or Refused if z3 cannot tell."""
    import z3

    context = session.context
    quantified = "(exists " in script  # if the quantifiers fold away, nlqsat refuses what is left
    tactic = z3.Tactic("nlqsat" if quantified else "qfnra-nlsat", context)
    if order and not quantified:
        options = {"variable_ordering_strategy": order} if order < 4 else {"shuffle_vars": True}
        tactic = z3.With(tactic, seed=order, ctx=context, **options)
    solver = tactic.solver()
    # z3 does not count the steps of its arithmetic on algebraic numbers, so a run needs a clock too.
    solver.set(rlimit=steps, timeout=max(1, int(1000 * min(session.seconds, 2 + steps / _STEPS_A_SECOND))))
    solver.from_string(script)
    try:
        answer = solver.check()
    except z3.Z3Exception as error:
        raise _failure(str(error)) from None
    if answer in (z3.sat, z3.unsat):
        return solver.model() if answer == z3.sat else None
    failure = _failure(solver.reason_unknown())
    session.steps += steps if isinstance(failure, NotUnsat) else 0
    raise failure


def _failure(reason: str) -> Rejected:
    spent = any(word in reason for word in _WORDS_OF_A_LIMIT)
    return NotUnsat(None) if spent else Refused(f"z3 refused the system: {reason}")


def _value(number: Any) -> Any:
    """A Fraction; for an irrational, its polynomial's coefficients and a close Fraction."""
    import z3

    if z3.is_algebraic_value(number):
        return [part.as_fraction() for part in number.poly()], number.approx(40).as_fraction()
    return number.as_fraction() if z3.is_rational_value(number) else Fraction(0)


def _symbol(name: str) -> str:
    return "s" + name.encode().hex()


def _name(system: System, slot: int, depth: int) -> str:
    node = system.ring.variables[slot].node
    return _symbol(node.name) if node.op == "sym" else f"g{depth}_{slot}"


def _encoded(system: System, depth: int) -> str:
    if system.closed:
        return "false"
    names = {slot: _name(system, slot, depth) for slot in system.slots}

    def polynomial(factor: Factor) -> str:
        return _applied("+", [_term(value, powers, names) for value, powers in factor.terms])

    def encode(constraint: Constraint) -> str:
        if isinstance(constraint, Literal):
            product = _applied("*", list(map(polynomial, constraint.factors)))
            if constraint.mask == NONZERO:
                return f"(not (= {product} 0.0))"
            return f"({RELATION_OF[constraint.mask]} {product} 0.0)"
        if isinstance(constraint, Junction):
            return _applied(constraint.op, list(map(encode, constraint.parts)))
        return _universal(constraint, depth + 1) if isinstance(constraint, Node) else str(constraint).lower()

    parts = list(map(encode, system.constraints))
    for slot in system.generators:
        generator = system.ring.variables[slot]
        if generator.signs != ANY:
            parts.append(f"({RELATION_OF[generator.signs]} {names[slot]} 0.0)")
        if generator.relation is not None:
            parts.append(f"(= {polynomial(system.ring.intern(generator.relation))} 0.0)")
    return _applied("and", parts or ["true"])


def _universal(node: Node, depth: int) -> str:
    """Under a negation, only bodies that a system expresses exactly will do."""
    body = node.args[0]
    inexact = [
        part
        for part in walk(body)
        if (part.op == "pow" and (part.args[1].op != "num" or part.args[1].value.denominator > 12))
        or (part.op == "guard" and not is_exact(part))
    ]
    require(body.ops <= _EXACT_OPS and not inexact, "not a polynomial formula")
    inner = System.of(body)
    generators = (inner.ring.variables[slot] for slot in inner.ring.generators)
    require(all(g.relation is not None for g in generators), "a power is too long to multiply out")
    if inner.closed:
        return "true"
    local = {_name(inner, slot, depth) for slot in inner.slots}
    local |= {_symbol(name) for part in inner.quantified for name in part.free}
    bound = "".join(f"({name} Real)" for name in sorted(local - set(map(_symbol, node.free))))
    return (
        f"(not (exists ({bound}) {_encoded(inner, depth)}))" if bound else f"(not {_encoded(inner, depth)})"
    )


def _term(value: Any, powers: tuple[tuple[int, int], ...], names: dict[int, str]) -> str:
    """Every numeral has a point: without one it is an integer, which `nlqsat` refuses."""
    number = f"{abs(value.p)}.0" if value.q == 1 else f"(/ {abs(value.p)}.0 {value.q}.0)"
    variables = [names[slot] if power == 1 else f"(^ {names[slot]} {power}.0)" for slot, power in powers]
    return _applied("*", [f"(- {number})" if value < 0 else number, *variables])


def _applied(op: str, parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else f"({op} {' '.join(parts)})"
