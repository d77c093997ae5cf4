"""Changes of variables, tested at points of the interior of the new domain."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from symverify._crosscheck import calculus, linear
from symverify._crosscheck.calculus import Valuation
from symverify._crosscheck.effort import Unsure
from symverify._crosscheck.evaluate import evaluator_for
from symverify._crosscheck.observations import Observation, Observed, all_of, attempt, certain
from symverify._crosscheck.problem import Trial, WrittenClaim, conditions_of, mapped
from symverify._crosscheck.real import compare, same_point
from symverify._crosscheck.sampling import holds, relations
from symverify._crosscheck.shapes import is_affine
from symverify._document.claims import Claim, Model
from symverify._language.definitions import inline
from symverify._language.tree import Node, conj, rewrite, sym
from symverify._language.tree import compare as relation


def _renamed(value: Any, names: Iterable[str], mark: str) -> Any:
    """No name that a user writes holds `@`, so old and new parameters can share a point."""
    marked = set(names)

    def rule(node: Node, args: tuple[Node, ...]) -> Node:
        if node.op == "sym" and node.name in marked:
            return sym(f"{node.name}@{mark}")
        return Node(node.op, args, node.name, node.value)

    return mapped(value, lambda node: node if node.free.isdisjoint(marked) else rewrite(node, rule))


def _parts(model: Model) -> tuple[tuple[Node, ...], Node, tuple[Node, ...]]:
    definitions = model.scope.definitions
    field = tuple(inline(part, definitions) for part in model.field)
    return field, inline(model.domain, definitions), tuple(conditions_of(model.scope, definitions))


def posed(claim: Claim, old: Model, new: Model) -> WrittenClaim:
    """The problem in the new state variables and the old parameters."""
    plain = WrittenClaim.of(claim)
    old_field, old_domain, old_conditions = _parts(old)
    new_field, new_domain, new_conditions = _parts(new)
    parameters = plain.body.get("parameters", {})
    own_to_old = [c for c in old_conditions if c not in new_conditions]
    used = plain.evaluator.needs(*old_field, old_domain, *own_to_old, *parameters.values())
    only_new = parameters.keys() - used
    hidden = set(new.variables) - set(old.variables)  # old parameters that a new variable is named like

    def as_old(value: Any) -> Any:
        return _renamed(value, hidden, "old")

    def as_new(value: Any) -> Any:
        return _renamed(value, parameters, "new")

    def as_written(value: Any) -> Any:
        return _renamed(value, only_new, "new")

    on_old_state = [c for c in old_conditions if not c.free.isdisjoint(old.variables)]
    obligations = [
        c for c in new_conditions if c.free & parameters.keys() and c.free.isdisjoint(new.variables)
    ]
    conditions = [
        *(as_old(c) for c in old_conditions if c not in on_old_state and c.free.isdisjoint(only_new)),
        *(as_new(c) for c in new_conditions if c not in obligations),
        *map(as_written, conditions_of(claim.own, claim.scope.definitions)),
        *(
            relation(sym(f"{x}@new"), "=", as_written(plain.derived[x]) if x in plain.derived else sym(x))
            for x in sorted(only_new)
            if x in plain.derived or any(x in value.free for value in plain.derived.values())
        ),
    ]
    derived = {name: value for name, value in plain.derived.items() if name not in only_new}
    body = {
        **as_written({key: plain.body[key] for key in ("change", "time") if key in plain.body}),
        "old": as_old((old_field, old_domain)),
        "obligations": as_new(conj(*obligations)),
    }
    derived |= {f"{name}@new": as_old(value) for name, value in parameters.items()}
    evaluator = evaluator_for(new.variables, as_new(new_field))
    return WrittenClaim(
        claim, evaluator, body, as_new(new_domain), as_written(plain.iff), conditions, derived
    )


def _inside(trial: Trial, place: Valuation) -> bool:
    def on_edge(edge: Node) -> bool:
        return trial.holds(relation(edge.args[0], "=", edge.args[1]), place)

    problem = trial.problem
    edges = [edge for edge in relations(problem.domain) if not edge.free.isdisjoint(problem.variables)]
    return trial.holds(conj(problem.on_state, problem.evaluator.defined), place) and not any(
        map(on_edge, edges)
    )


def _rivals(trial: Trial, place: Valuation) -> Iterator[Valuation]:
    """Points that may have the same image: the engine's second point, and mirror images."""
    names = trial.problem.variables
    yield place.moved({x: trial.hint[f"{x}_1"] for x in names if f"{x}_1" in trial.hint})
    for flipped in (*([x] for x in names), names):
        yield place.moved({x: -place[x] for x in flipped})


def transform(trial: Trial, place: Valuation) -> Observation:
    problem, body = trial.problem, trial.problem.body
    if not trial.holds(body["obligations"], place):
        return certain(False)
    if problem.claim.source is None or not _inside(trial, place):
        raise Unsure
    old_names, (old_field, old_domain) = problem.claim.source.variables, body["old"]
    nodes = [body["change"].get(name, sym(name)) for name in old_names]
    change, old = problem.evaluator.vector(nodes), evaluator_for(old_names, old_field)

    def one_to_one(rival: Valuation) -> Observation:
        distinct = not same_point(trial.state(rival), trial.state(place)) and _inside(trial, rival)
        return certain(not (distinct and same_point(change(rival), change(place))))

    def conjugates() -> Observation:
        image = place.moved(zip(old_names, change(place), strict=True))
        if not holds(old, old_domain, image):
            return certain(False)
        matrix = calculus.jacobian(change, place, problem.variables)
        pushed, target = [linear.dot(row, trial.field(place)) for row in matrix], old.vector(old_field)(image)
        if "time" in body:
            time = trial.value(body["time"], place)
        elif moving := [k for k, x in enumerate(target) if x.sign()]:
            time = pushed[moving[0]] / target[moving[0]]
        else:
            return certain(not any(x.sign() for x in pushed)).sampled()
        if time.sign() <= 0 or any(compare(a, time * b) for a, b in zip(pushed, target, strict=True)):
            return certain(False)
        # Only an invertible affine change is evidently smooth and one-to-one.
        square = len(matrix) == len(problem.variables)
        affine = square and all(is_affine(node, set(problem.variables)) for node in nodes)
        return certain(True).softened(unless=affine and "time" in body and linear.determinant(matrix).clear)

    rivals = (attempt(one_to_one, rival) for rival in _rivals(trial, place))
    verdict = all_of([attempt(conjugates), *(f for f in rivals if f.truth is Observed.FALSE)])
    # A change that is undefined inside the domain is not smooth there, so the claim is false too.
    return Observation(Observed.FALSE) if verdict.truth is Observed.UNDEFINED else verdict
