"""`transform`: a change of variables, parameters and time carries one model into another."""

from __future__ import annotations

from symverify._kernel.analysis.lowering import lower
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.calculus.regions import inner, outer
from symverify._kernel.logic.formulas import defined, untrue
from symverify._kernel.verdicts.rules import Inapplicable, Statement
from symverify._language.definitions import inline
from symverify._language.tree import (
    TRUE,
    Node,
    compare,
    conj,
    conjuncts,
    disj,
    fresh,
    negate,
    replaced,
    substitute,
    sym,
)
from symverify._problem import PosedProblem, conditions_of, connected, flow_of
from symverify._theorems.algebra.transforms import has_constants, required, requirements
from symverify._theorems.propositions import Transform


def statement(problem: PosedProblem) -> Statement:
    goal, admitted, iff = _read(problem)
    new, time = goal.flow, [goal.time] if goal.time else []
    exists = defined(*new.field, *goal.old_field, *time, goal.new_admitted)
    if exists is not TRUE:
        # A false part outweighs an undefined one, and only interior points count.
        pole = conj(has_constants(goal), untrue(defined(*goal.change)))
        exists = disj(exists, negate(required(goal)), pole, untrue(inner(new.domain, new.variables)))
    within, parts = outer(new.domain, new.variables), tuple(requirements(goal))
    return Statement(goal, new.variables, within, defined=exists, parts=parts, admitted=admitted, iff=iff)


def _read(problem: PosedProblem) -> tuple[Transform, Node, Node | None]:
    """With the assumptions and the `iff`, in the same terms."""
    claim, body = problem.claim, problem.body
    if claim.source is None or claim.model is None:
        raise Inapplicable("a transform needs two models")
    old_names = {**claim.source.scope.definitions, **claim.own.definitions}
    new_names = {**claim.model.scope.definitions, **claim.own.definitions}
    either = {**new_names, **old_names}
    old, new = flow_of(claim.source, old_names), flow_of(claim.model, new_names)
    parameters = {name: lower(value, either) for name, value in body.get("parameters", {}).items()}
    old_conditions = conditions_of(claim.source.scope, old_names, old)
    new_conditions = conditions_of(claim.model.scope, new_names, new)
    of_old_model = conj(old.rests, old.domain, *(c for c in old_conditions if c not in new_conditions))
    old_symbols = frozenset().union(
        of_old_model.free - set(old.variables),
        *(value.free for value in parameters.values()),
    )
    # A new state variable may bear the name of an old parameter.
    taken = {*claim.scope.symbols, *old.variables, *new.variables, *old_symbols}
    states = {x: sym(fresh(x, taken)) if x in old_symbols else sym(x) for x in new.variables}
    only_new = {name: value for name, value in parameters.items() if name not in old_symbols}
    in_old_terms = {name: value for name, value in problem.fixed.items() if name not in only_new}

    def final(node: Node, values: dict[str, Node]) -> Node:
        return substitute(substitute(node, values), in_old_terms)

    into_new = {**parameters, **states}
    variables = tuple(state.name for state in states.values())
    rates = Flow(variables, tuple(substitute(f, into_new) for f in new.field))

    def mixed(node: Node) -> Node:
        """`u'` and `J` have the new parameters in them, even where the old ones bear the same names."""
        usable = {name: value for name, value in either.items() if name not in new.variables}
        return final(lower(replaced(inline(node, usable), states), {}, rates), only_new)

    change = tuple(mixed(body["change"][x]) for x in old.variables)
    assumed = [
        mixed(part)
        for node in (*claim.own.symbols.values(), *claim.own.assumptions)
        for part in conjuncts(node)
    ]
    assumed += conjuncts(defined(*problem.fixed.values()))
    assumed += [
        compare(final(value, {}), "=", problem.fixed.get(name, sym(name)))
        for name, value in only_new.items()
        if name in problem.fixed or any(name in other.free for other in problem.fixed.values())
    ]
    of_old_state = [c for c in old_conditions if not c.free.isdisjoint(old.variables)]
    of_new_state = [c for c in new_conditions if not c.free.isdisjoint(new.variables)]
    obligations = [c for c in new_conditions if c not in of_new_state and not c.free.isdisjoint(parameters)]
    given = [final(c, {}) for c in old_conditions if c not in of_old_state and c.free.isdisjoint(only_new)]
    given += [final(c, {}) for c in new_conditions if c not in of_new_state and c not in obligations]
    given += [c for c in assumed if c.free.isdisjoint(variables)]
    restrictions = [c for c in assumed if not c.free.isdisjoint(variables)]
    flow = Flow(
        variables,
        tuple(final(f, {}) for f in rates.field),
        conj(final(conj(new.domain, *of_new_state), into_new), *restrictions),
    )
    # `with` may fix a new parameter that bears the name of an old variable.
    old_field = tuple(final(old.at(f, change), {}) for f in old.field)
    old_domain = final(old.at(conj(old.domain, *of_old_state), change), {})
    time = mixed(body["time"]) if "time" in body else None
    new_admitted = final(conj(*obligations), parameters)
    used = frozenset().union(
        *(n.free for n in (*flow.field, *old_field, *change, old_domain, flow.domain, time or TRUE))
    )
    iff = mixed(claim.iff or TRUE)
    used = connected(used | new_admitted.free | iff.free, given)
    admitted = conj(*(c for c in given if c.free <= used))
    goal = Transform(flow, old.variables, change, old_field, old_domain, time, new_admitted)
    return goal, admitted, claim.iff and iff
