"""`transform`: a change of variables, parameters and time carries one model into another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.analysis.lowering import lower
from symverify._kernel.calculus.derivatives import derivative, smooth
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner, outer
from symverify._kernel.logic.formulas import defined, subterms, untrue
from symverify._kernel.verdicts.rules import Inapplicable, Rule, Statement
from symverify._kinds.injectivity import collides, is_alone, repeats
from symverify._language.text import to_text
from symverify._language.tree import (
    FALSE,
    ONE,
    TRUE,
    ZERO,
    Node,
    compare,
    conj,
    conjuncts,
    disj,
    fresh,
    negate,
    substitute,
    sym,
)
from symverify._problem import Problem, conditions_of, connected, flow_of


@dataclass(frozen=True)
class _Transform:
    """Everything in the new state variables and the old parameters."""

    new: Flow
    names: tuple[str, ...]  # of the old state variables
    change: tuple[Node, ...]
    old_field: tuple[Node, ...]
    old_domain: Node
    time: Node | None
    admitted: Node
    new_admitted: Node
    iff: Node | None

    @property
    def pushed(self) -> list[Node]:
        """The rates of the old variables along the new field."""
        return [self.new.lie(coordinate, derivative) for coordinate in self.change]

    @property
    def meaningful(self) -> Node:
        """The constants in the change are defined. Where it still is not, it fails to be smooth."""
        return defined(*(part for part in subterms(*self.change) if part.free.isdisjoint(self.new.variables)))


def statement(problem: Problem) -> Statement:
    transform = _read(problem)
    new, time = transform.new, transform.time
    parts = [("the new parameters", transform.new_admitted)]
    if time is not None:
        rates = zip(transform.names, transform.pushed, transform.old_field, strict=True)
        parts += [(f"{x}'", compare(time * old, "=", pushed)) for x, pushed, old in rates]
        parts.append(("time", compare(time, ">")))
    else:
        parts += _parallel(transform)
    parts.append(("the old domain", transform.old_domain))
    exists = defined(*new.field, *transform.old_field, *([time] if time else []), transform.new_admitted)
    holds = conj(*(formula for _, formula in parts))
    if exists is not TRUE:
        # A false part outweighs an undefined one, and only interior points count.
        pole = conj(transform.meaningful, untrue(defined(*transform.change)))
        exists = disj(exists, negate(holds), pole, untrue(inner(new.domain, new.variables)))
    return Statement(
        _rules(transform, holds),
        new.variables,
        outer(new.domain, new.variables),
        defined=exists,
        parts=tuple(parts),
        admitted=transform.admitted,
        iff=transform.iff,
    )


def _parallel(transform: _Transform) -> list[tuple[str, Node]]:
    """What a positive factor implies, whatever it is."""
    rates = list(zip(transform.names, transform.pushed, transform.old_field, strict=True))
    parts = [
        (f"the ratio of {x}' to {y}'", compare(a * new_b, "=", new_a * b))
        for i, (x, new_a, a) in enumerate(rates)
        for y, new_b, b in rates[i + 1 :]
    ]
    for x, new, old in rates:
        agree = disj(*(conj(compare(new, relation), compare(old, relation)) for relation in ("=", "<", ">")))
        parts.append((f"the sign of {x}'", agree))
    return parts


def _rules(transform: _Transform, holds: Node) -> Iterator[Rule]:
    new, change = transform.new, transform.change
    regular = conj(*(smooth(coordinate, new.variables) for coordinate in change))
    one_to_one = is_alone(new, change, outer(new.domain, new.variables))
    interior = inner(new.domain, new.variables)
    if (again := repeats(new, change, interior)) is not FALSE:
        says = "Two interior points, a full turn apart, have the same image."
        yield Rule(False, conj(interior, defined(*change), again), "not one-to-one", says)
    if transform.time is not None:
        yield Rule(True, conj(holds, regular, one_to_one), "algebra", theorem=False)
    else:
        rates = list(zip(transform.pushed, transform.old_field, strict=True))
        factor = next((simplified(pushed / old) for pushed, old in rates if simplified(old) is not ZERO), ONE)
        scaled = conj(compare(factor, ">"), *(compare(pushed, "=", factor * old) for pushed, old in rates))
        when = conj(scaled, transform.old_domain, transform.new_admitted, regular, one_to_one)
        yield Rule(True, when, "time factor", f"The factor dt/dτ is {to_text(factor)}.")
    yield Rule(False, conj(interior, negate(holds)), "algebra", theorem=False)
    rough = untrue(defined(*change, *(derivative(c, x) for c in change for x in new.variables)))
    says = "The change of variables is not differentiable here."
    yield Rule(False, conj(interior, defined(*new.field), transform.meaningful, rough), "not smooth", says)
    says = "Two interior points have the same image."
    yield Rule(False, conj(interior, collides(new, change, interior)), "not one-to-one", says)


def _read(problem: Problem) -> _Transform:
    claim, body = problem.claim, problem.body
    if claim.source is None or claim.model is None:
        raise Inapplicable("a transform needs two models")
    old_names = {**claim.source.scope.definitions, **claim.own.definitions}
    new_names = {**claim.model.scope.definitions, **claim.own.definitions}
    either = {**new_names, **old_names}
    old, new = flow_of(claim.source, old_names), flow_of(claim.model, new_names)
    parameters = {name: lower(value, either) for name, value in body.get("parameters", {}).items()}
    old_symbols = frozenset().union(
        (conj(old.rests, old.domain).free - set(old.variables)),
        *(value.free for value in parameters.values()),
    )
    # A new state variable may bear the name of an old parameter.
    taken = {*claim.scope.symbols, *old.variables, *new.variables, *old_symbols}
    states = {x: sym(fresh(x, taken)) if x in old_symbols else sym(x) for x in new.variables}
    only_new = {name: value for name, value in parameters.items() if name not in old_symbols}
    in_old_terms = {name: value for name, value in problem.fixed.items() if name not in only_new}

    def final(node: Node, values: dict[str, Node]) -> Node:
        return substitute(substitute(node, values), in_old_terms)

    def mixed(node: Node) -> Node:
        usable = {name: value for name, value in either.items() if name not in new.variables}
        return final(lower(node, usable, new), {**only_new, **states})

    change = tuple(mixed(body["change"][x]) for x in old.variables)
    old_conditions = conditions_of(claim.source.scope, old_names, old)
    new_conditions = conditions_of(claim.model.scope, new_names, new)
    assumed = [
        mixed(part)
        for node in (*claim.own.symbols.values(), *claim.own.assumptions)
        for part in conjuncts(node)
    ]
    assumed += [
        compare(final(only_new[name], {}), "=", problem.fixed[name])
        for name in only_new.keys() & problem.fixed
    ]
    variables = tuple(state.name for state in states.values())
    of_old_state = [c for c in old_conditions if not c.free.isdisjoint(old.variables)]
    of_new_state = [c for c in new_conditions if not c.free.isdisjoint(new.variables)]
    obligations = [c for c in new_conditions if c not in of_new_state and not c.free.isdisjoint(parameters)]
    given = [final(c, {}) for c in old_conditions if c not in of_old_state and c.free.isdisjoint(only_new)]
    given += [final(c, {}) for c in new_conditions if c not in of_new_state and c not in obligations]
    given += [c for c in assumed if c.free.isdisjoint(variables)]
    into_new = {**parameters, **states}
    restrictions = [c for c in assumed if not c.free.isdisjoint(variables)]
    flow = Flow(
        variables,
        tuple(final(f, into_new) for f in new.field),
        conj(final(conj(new.domain, *of_new_state), into_new), *restrictions),
    )
    old_field = tuple(old.at(final(f, {}), change) for f in old.field)
    old_domain = old.at(final(conj(old.domain, *of_old_state), {}), change)
    time = mixed(body["time"]) if "time" in body else None
    new_admitted = final(conj(*obligations), parameters)
    used = frozenset().union(
        *(n.free for n in (*flow.field, *old_field, *change, old_domain, flow.domain, time or TRUE))
    )
    iff = mixed(claim.iff or TRUE)
    used = connected(used | new_admitted.free | iff.free, given)
    admitted = conj(*(c for c in given if c.free <= used))
    return _Transform(
        flow, old.variables, change, old_field, old_domain, time, admitted, new_admitted, claim.iff and iff
    )
