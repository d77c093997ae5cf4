"""A claim about unspecified functions, as ordinary claims: for given functions, or for the engine's own.

A function that is smooth on a set with a closed edge has a smooth extension beyond that edge (Whitney).
So it is taken as defined there too, where the claim evidently keeps to its domain; `_companions` says what
else that asks of the solutions. Any other use of it is made undefined outside its domain.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, cast

from symverify._document.claims import Body, Claim, Model, Scope, Unspecified
from symverify._language import unspecified
from symverify._language.definitions import inline
from symverify._language.tree import (
    BINDERS,
    MODEL_OPS,
    TRUE,
    ZERO,
    Node,
    call,
    compare,
    conj,
    conjuncts,
    disj,
    fresh,
    is_integer,
    replaced,
    trees_in,
    walk,
)
from symverify._results import Verdict

Functions = Mapping[str, Node]  # a `lambda` for each name
# The operations that are smooth wherever they are defined. A root or a power is where its base is positive.
_SMOOTH = frozenset(
    ("num", "sym", "pi", "e", "add", "neg", "mul", "div", "exp", "log", "sin", "cos", "atan", "tanh")
)
_AT_A_STATE = ("formula", "jacobian", "value", "roots", "equilibria", "reproduction", "transform", "units")
_NEAR_A_STATE = ("stability", "sectors", "hopf", "bifurcation", "lyapunov", "dulac", "cycles")


def _written_out(claim: Claim, node: Node) -> Node:
    return inline(node, claim.scope.definitions)


def _said(claim: Claim) -> Iterator[Node]:
    """The claim and its models, written out. The two models of a transform may define a name differently."""
    for tree in trees_in((claim.body, claim.iff, claim.fixed, claim.own.assumptions)):
        yield _written_out(claim, tree)
    for model in filter(None, (claim.model, claim.source)):
        yield from (inline(tree, model.scope.definitions) for tree in (*model.field, model.domain))


def rebound(claim: Claim, *, by_diff: bool = True) -> set[str]:
    """The names that are bound, or differentiated by, around a use of a function, which stays the same."""
    laws = (f.bind(conj(*f.assumptions)) for f in functions_of(claim).values())
    assumed = (*claim.scope.symbols.values(), *claim.scope.assumptions, *laws)
    return {
        name.name
        for part in walk(*_said(claim), *(_written_out(claim, tree) for tree in assumed))
        if not part.ops.isdisjoint({"apply", *MODEL_OPS})
        for name in (part.args[1:2] if part.op == "diff" and by_diff else part.bound)
    }


def functions_of(claim: Claim) -> dict[str, Unspecified]:
    """Those that it uses, and those that assumptions tie to what it uses."""
    if not (declared := claim.scope.functions):
        return {}
    states = (x for model in (claim.model, claim.source) if model for x in model.variables)
    names = {*claim.own.functions, *claim.fixed, *states}.union(*(tree.free for tree in _said(claim)))
    ties = [
        _written_out(claim, tree).free for tree in (*claim.scope.symbols.values(), *claim.scope.assumptions)
    ]
    ties += [_mentioned(claim, name) for name in declared]
    while more := set().union(*(tie for tie in ties if tie & names)) - names:
        names |= more
    return {name: function for name, function in declared.items() if name in names}


def symbols_of(claim: Claim) -> set[str]:
    """Those that it ranges over, or fixes."""
    return set(claim.scope.symbols) - {*claim.each("variable"), *claim.each("vary")}


def _mentioned(claim: Claim, name: str) -> frozenset[str]:
    function = claim.scope.functions[name]
    return _written_out(claim, function.bind(conj(function.domain, *function.assumptions))).free | {name}


def laws_of(claim: Claim, name: str) -> tuple[Node, list[Node]]:
    """The function's domain and assumptions, with the claim's definitions written out."""
    function = claim.scope.functions[name]
    domain, *assumed = (
        _written_out(claim, function.bind(part)).args[0] for part in (function.domain, *function.assumptions)
    )
    return domain, [part for assumption in assumed for part in conjuncts(assumption)]


def _gap(relation: Node) -> Node:
    low, high = relation.args if "<" in relation.op else relation.args[::-1]
    return high if low is ZERO else high - low


class _Writer:
    """Puts given functions in, with a term that is zero inside a function's domain and undefined outside."""

    def __init__(self, claim: Claim, functions: Functions) -> None:
        self._claim, self._functions = claim, functions

    def edges(self, use: Node) -> Iterator[Node]:
        name = use.name.rstrip("'")
        values = {
            s.name: a for s, a in zip(self._claim.scope.functions[name].parameters, use.args, strict=True)
        }
        return (replaced(part, values) for part in conjuncts(laws_of(self._claim, name)[0]))

    def __call__(self, node: Node, known: Iterable[Node]) -> Node:
        orders = [c for k in known for c in conjuncts(k) if c.op[0] in "<>"]
        signs = {_gap(c): c.op in ("<", ">") for c in orders}
        for low, high in (c.args if "<" in c.op else c.args[::-1] for c in orders * 2):  # as in 0 <= I <= N
            if is_evidently_positive(low, signs, False):
                signs[high] = signs.get(high, False) or is_evidently_positive(low, signs, True)
        return inline(self._marked(node, signs), self._functions)

    def _marked(self, node: Node, signs: Mapping[Node, bool]) -> Node:
        if "apply" not in node.ops:
            return node
        inner = signs
        if node.op in BINDERS:
            inner = {
                gap: strict
                for gap, strict in signs.items()
                if not any(s.name in gap.free for s in node.bound)
            }
        if node.op in ("integral", "subs"):
            _, t, *ends = node.args
            inner = (
                {**inner, t: all(is_evidently_positive(end, signs, True) for end in ends)}
                if all(is_evidently_positive(end, signs, False) for end in ends)
                else inner
            )
        marked = Node(
            node.op, (self._marked(a, signs if i else inner) for i, a in enumerate(node.args)), node.name
        )
        if node.op != "apply" or node.name.rstrip("'") not in self._functions:
            return marked
        doubtful = [
            edge
            for edge in self.edges(node)
            if edge.op == "!=" or not is_evidently_positive(_gap(edge), signs, "=" not in edge.op)
        ]
        zeros = [Node("mul", (ZERO, _defined_just_if(self._marked(edge, signs)))) for edge in doubtful]
        return Node("add", (marked, *zeros)) if zeros else marked


def _defined_just_if(edge: Node) -> Node:
    return 1 / _gap(edge) if edge.op == "!=" else call("sqrt" if "=" in edge.op else "log", _gap(edge))


def is_evidently_positive(node: Node, signs: Mapping[Node, bool], strictly: bool) -> bool:
    """Evidently, where it is defined; unless `strictly`, it may be zero. `signs` says which are strict."""
    if node in signs and (signs[node] or not strictly):
        return True
    match node.op, node.args:
        case "num", _:
            return node.value > 0 or (node.value == 0 and not strictly)
        case "add", terms:
            each = all(is_evidently_positive(term, signs, False) for term in terms)
            return each and any(is_evidently_positive(term, signs, strictly) for term in terms)
        case "mul", factors:
            return all(is_evidently_positive(factor, signs, strictly) for factor in factors)
        case "div", (top, bottom):
            return is_evidently_positive(top, signs, strictly) and is_evidently_positive(bottom, signs, False)
        case "pow", (_, exponent) if is_integer(exponent) and exponent.value % 2 == 0 and not strictly:
            return True
        case "pow" | "sqrt", (base, *_):
            return is_evidently_positive(base, signs, strictly)
    return node.op in ("exp", "pi", "e")


def _mapped(value: Any, change: Callable[[Node], Node]) -> Any:
    if isinstance(value, Mapping):
        return {key: _mapped(part, change) for key, part in value.items()}
    if isinstance(value, tuple):
        return tuple(_mapped(part, change) for part in value)
    return change(value) if isinstance(value, Node) else value


def _unless_idle(trees: Iterable[Node], definitions: Mapping[str, Node], idle: set[str]) -> list[Node]:
    written_out = (part for tree in trees for part in conjuncts(inline(tree, definitions)))
    return [part for part in written_out if part.free.isdisjoint(idle)]


def _of_symbols(formulas: Iterable[Node], states: Iterable[str]) -> list[Node]:
    """The conjuncts that say nothing of the state."""
    parts = (part for formula in formulas for part in conjuncts(formula))
    return [part for part in parts if part.free.isdisjoint(states) and part.ops.isdisjoint(MODEL_OPS)]


def instance(claim: Claim, functions: Functions, symbols: Mapping[str, Node] | None = None) -> Claim:
    """For these functions, which may use new `symbols`. It keeps those of their assumptions that speak of
    single points; the others are `obligations`.
    """
    write, idle = _Writer(claim, functions), claim.scope.functions.keys() - functions.keys()
    single = [
        (name, law)
        for name in functions
        for law in laws_of(claim, name)[1]
        if law.free.isdisjoint(s.name for s in claim.scope.functions[name].parameters)
    ]

    def facts(scope: Scope, definitions: Mapping[str, Node]) -> list[Node]:
        parts = _unless_idle((*scope.symbols.values(), *scope.assumptions), definitions, idle)
        return [part for part in parts if "apply" not in part.ops]

    def put(scope: Scope, definitions: Mapping[str, Node], known: list[Node]) -> Scope:
        def written(tree: Node) -> Node:
            full = inline(tree, definitions)
            return write(conj(*_unless_idle([full], {}, idle)), known) if "apply" in full.ops else tree

        # A defined name that uses a function has been written out wherever it stood.
        kept = {
            n: tree for n, tree in scope.definitions.items() if "apply" not in inline(tree, definitions).ops
        }
        laws = (write(law, known) for name, law in single if name in scope.functions)
        declared = {**_mapped(scope.symbols, written), **(symbols or {})}
        return Scope(declared, kept, (*map(written, scope.assumptions), *laws))

    def writing(definitions: Mapping[str, Node], known: list[Node]) -> Callable[[Node], Node]:
        return lambda tree: write(full, known) if "apply" in (full := inline(tree, definitions)).ops else tree

    def put_model(model: Model | None) -> Model | None:
        if model is None:
            return None
        definitions = model.scope.definitions
        known, domain = facts(model.scope, definitions), domain_of(claim, model)
        # As in `subs(x', x, -1)`, a binder can take the field where nothing is known of its names.
        moved = any(part.bound and part.args[0].ops & MODEL_OPS for part in walk(*_said(claim)))
        inside = [] if moved else [*known, inline(domain, definitions)]
        field = _mapped(model.field, writing(definitions, inside))
        scope = put(model.scope, definitions, known)
        return replace(model, field=field, domain=writing(definitions, known)(domain), scope=scope)

    definitions = claim.scope.definitions
    known = facts(claim.scope, definitions)
    if claim.model and not isinstance(claim.body.get("at"), tuple):
        known.append(inline(domain_of(claim, claim.model), definitions))
    stated = writing(definitions, known)
    within = writing(definitions, [*known, inline(claim.body.get("in", TRUE), definitions)])
    # Only these are taken in `in` alone; the others follow solutions out of it, or name points.
    writers = dict.fromkeys(("of",) if claim.kind == "roots" else ("hint", "function"), within)
    if claim.model and claim.model.discrete:  # a function is taken at the next state too, wherever that is
        writers["function"] = writing(definitions, _of_symbols(known, claim.model.variables))
    body = {key: _mapped(value, writers.get(key, stated)) for key, value in claim.body.items()}
    own = put(claim.own, definitions, known)
    return replace(
        claim,
        body=cast(Body, body),
        model=put_model(claim.model),
        source=put_model(claim.source),
        scope=put(claim.scope, definitions, known),
        own=replace(own, symbols={name: own.symbols[name] for name in claim.own.symbols}),
        fixed=_mapped(claim.fixed, stated),
        witness=_mapped(claim.witness, stated),
        iff=_mapped(claim.iff, stated),
        correction=None,
        other_readings=(),
    )


def domain_of(claim: Claim, model: Model) -> Node:
    """By default a model's domain is where its field is defined; here that is spelt out, if only the
    functions restrict it.
    """
    field = [inline(f, model.scope.definitions) for f in model.field]
    uses = [part for part in walk(*field) if part.op == "apply"]
    plain = all(
        part.total
        or part.op in ("apply", "add", "neg", "mul")
        or part.op == "div"
        and part.args[1].free.isdisjoint(model.variables)
        for part in walk(*field)
    )
    if model.domain is not TRUE or not plain or not all(arg.total for use in uses for arg in use.args):
        return model.domain
    edges = (edge for use in uses for edge in _Writer(claim, {}).edges(use))
    return conj(*(edge for edge in edges if not edge.free.isdisjoint(model.variables)))


def engine_functions(claim: Claim, factored: Iterable[str] = ()) -> dict[str, Node]:
    """With the engine's nodes. One that is `factored` is s times another function (Hadamard's lemma), if it
    is among the `vanishing`.
    """
    functions, taken = {}, {*claim.scope.symbols, *claim.scope.definitions, *claim.scope.functions}
    for name, function in functions_of(claim).items():
        inside = conj(*(part for part in conjuncts(laws_of(claim, name)[0]) if part.op not in ("<=", ">=")))
        value = unspecified.value_of(name, function.parameters, inside)
        if name in factored and name in vanishing(claim):
            taken.add(cofactor := fresh(name, {*taken, *claim.setting.states}))
            value = vanishing(claim)[name] * unspecified.value_of(cofactor, function.parameters, inside)
        functions[name] = function.bind(value)
    return functions


def general(claim: Claim, factored: Iterable[str] = ()) -> Claim:
    """For the `engine_functions`, with their assumptions for all arguments among its own."""
    functions, used = engine_functions(claim, factored), functions_of(claim)
    put, laws = instance(claim, functions), []
    for name, law in _universal(claim, used):
        domain, parameters = laws_of(claim, name)[0], used[name].parameters
        known = [c for c in (*claim.scope.symbols.values(),) if c.free.isdisjoint(s.name for s in parameters)]
        broken = Node("untrue", (_Writer(claim, functions)(law, [*known, domain]),))
        laws.append(Node("none", (conj(domain, broken), *parameters)))
    models = {
        key: replace(model, scope=replace(model.scope, assumptions=(*model.scope.assumptions, *laws)))
        for key, model in (("source", put.source),)
        if model
    }
    return replace(put, scope=replace(put.scope, assumptions=(*put.scope.assumptions, *laws)), **models)  # type: ignore[arg-type]


def vanishing(claim: Claim) -> dict[str, Node]:
    """The functions that are assumed to be 0 where an argument is, each with the last such argument. Their
    domains are boxes that reach 0, since the assumption would otherwise be undefined.
    """
    found = {}
    for name, function in functions_of(claim).items():
        (domain, laws), parameters = laws_of(claim, name), function.parameters
        names = {s.name for s in parameters}
        is_a_box = all(
            c.op != "!="
            and any(s in parameters and t.free.isdisjoint(names) for s, t in (c.args, c.args[::-1]))
            for c in conjuncts(domain)
        )
        for s in parameters if is_a_box else ():
            if compare(Node("apply", (ZERO if t is s else t for t in parameters), name), "=") in laws:
                found[name] = s
    return found


def _universal(claim: Claim, functions: Mapping[str, Unspecified]) -> Iterator[tuple[str, Node]]:
    for name, function in functions.items():
        laws = laws_of(claim, name)[1]
        yield from ((name, law) for law in laws if any(s.name in law.free for s in function.parameters))


def obligations(
    claim: Claim, functions: Functions, symbols: Mapping[str, Node], values: Mapping[str, Node]
) -> Iterator[Claim]:
    """That each function is smooth on its domain and meets its assumptions there: for all admitted values
    of the symbols, but for those that have `values`.
    """
    outer = instance(claim, functions, symbols).scope
    states = frozenset(claim.model.variables if claim.model else ())
    for name in functions:
        domain, parameters = laws_of(claim, name)[0], claim.scope.functions[name].parameters
        names = {s.name: Node("sym", name=f"{s.name}#") for s in parameters}
        body = inline(Node("apply", tuple(names.values()), name), functions)
        bases = (
            compare(p.args[0], ">")
            for p in walk(body)
            if p.op == "sqrt" or p.op == "pow" and not is_integer(p.args[1])
        )
        regular = (
            conj(compare(body, "=", body), *bases)
            if body.ops <= _SMOOTH | {"pow", "sqrt", "subs"}
            else Node("false")
        )
        domain = replaced(domain, names)
        laws = (replaced(law, names) for _, law in _universal(claim, {name: claim.scope.functions[name]}))
        holds = conj(
            regular, *(_Writer(claim, functions)(law, [*outer.symbols.values(), domain]) for law in laws)
        )
        declared = {**outer.symbols, **dict.fromkeys((s.name for s in names.values()), TRUE)}
        assumed = [
            a
            for a in outer.assumptions
            if inline(a, outer.definitions).free.isdisjoint(states)
            and not (inline(a, outer.definitions).ops & MODEL_OPS)
        ]
        scope = Scope(declared, outer.definitions, (*assumed, domain))
        fixed = {
            n: v
            for n, v in {**instance(claim, functions, symbols).fixed, **values}.items()
            if n in outer.symbols
        }
        yield Claim(
            claim.id, body={"holds": holds}, scope=scope, own=Scope(assumptions=(domain,)), fixed=fixed
        )


def _companions(claim: Claim, functions: Functions, put: Claim, verdict: Verdict) -> Iterator[Claim]:
    """What has to be proved for a verdict on `put` to carry over to the claim, whose solutions end where
    they leave the domain of a function: that they keep to the model's domain, or away from the edges.
    """
    if put.model is None or all(laws_of(claim, name)[0] is TRUE for name in functions_of(claim)):
        return
    kind = claim.body.get("type")
    goes_far = kind == "globally stable" or claim.kind == "lyapunov" and put.model.discrete
    at = claim.body.get("at", ())
    place = at if isinstance(at, tuple) else [side for c in conjuncts(at) if c.op == "=" for side in c.args]
    edges = inline(_edges_of_field(claim), functions)
    gaps = _closed_gaps(edges)
    on_an_edge = kind in ("stable", "unstable") and ZERO in place and bool(gaps)
    is_local = claim.kind in (*_AT_A_STATE, *_NEAR_A_STATE) and not (goes_far or on_an_edge)
    plain = replace(put, kind="formula", quantifier="all", iff=None, generic=False, exists=False, witness={})
    # Where the field is taken at a point that need not lie in the model's domain, it has to have a value.
    of_field = any(_written_out(claim, tree).ops & MODEL_OPS for tree in trees_in(claim.body))
    if at and place is at and (claim.kind == "jacobian" or claim.kind in ("formula", "value") and of_field):
        yield replace(plain, body={"holds": edges, "at": put.body["at"]})
    asserted = verdict is Verdict.PROVED or claim.iff is not None
    if claim.kind in ("hopf", "bifurcation") and asserted and gaps:
        yield replace(plain, body={"holds": _branch_goes_on(put, put.model, edges), "at": put.body["at"]})
    if is_local and kind not in ("stable", "unstable", "centre"):
        return
    stateless = _without_state(put) if "start" in put.body else None
    if stateless:
        yield replace(plain, body={"holds": edges, "at": put.body["start"]}, scope=stateless)
    # A solution that ends early leaves no region and is bounded, and it tends to nothing. Whether it makes a
    # point unstable is left open.
    harmless = Verdict.PROVED if claim.kind in ("invariant", "bounded") else Verdict.REFUTED
    if verdict is harmless and claim.iff is None and claim.kind != "extremes" and kind != "unstable":
        return
    if is_local:
        touches = disj(*(compare(gap, "=") for gap in gaps))
        yield replace(plain, body={"holds": Node("untrue", (touches,)), "at": put.body["at"]})
        return
    yield replace(plain, kind="invariant", body={"region": TRUE})
    if stateless:
        inside = put.model.domain if claim.kind != "connection" else Node("false")
        assumed = (part for a in put.scope.assumptions for part in conjuncts(_written_out(put, a)))
        holds = conj(inside, *(part for part in assumed if part not in stateless.assumptions))
        yield replace(plain, body={"holds": holds, "at": put.body["start"]}, scope=stateless)


def _closed_gaps(edges: Node) -> list[Node]:
    return [_gap(edge) for edge in conjuncts(edges) if edge.op in ("<=", ">=")]


def _branch_goes_on(put: Claim, model: Model, edges: Node) -> Node:
    """Where the bifurcation is asserted, the point lies on no closed edge but an invariant wall x = 0. So the
    equilibria nearby lie in the domains of the functions, on both sides of the critical value.

    Where two branches cross, one may end at an edge in the state: that is what `direction` speaks of.
    """
    varied, critical = put.each("vary"), put.each("critical")
    moving, ends = (*model.variables, *varied), []
    elsewhere = {name: Node("sym", name=f"{name}#") for name in moving}
    rates = dict(zip(model.variables, model.field, strict=True))
    two = put.body.get("type") in ("transcritical", "pitchfork")
    for gap in _closed_gaps(edges):
        if gap.free.isdisjoint(moving) or two and not gap.free.isdisjoint(model.variables):
            continue
        crossed = TRUE
        if gap.op == "sym" and gap.name in rates:
            moves = conj(edges, compare(gap, "="), compare(_written_out(put, rates[gap.name]), "!="))
            crossed = Node("some", (replaced(moves, elsewhere), *elsewhere.values()))
        ends.append(conj(compare(gap, "="), crossed))
    there = (compare(Node("sym", name=name), "=", at) for name, at in zip(varied, critical, strict=False))
    return Node("untrue", (conj(put.iff or TRUE, *there, disj(*ends)),))


def _without_state(claim: Claim) -> Scope:
    """Its scope but for the assumptions on the state, which do not restrict where a solution starts."""
    states = claim.model.variables if claim.model else ()
    kept = _of_symbols((_written_out(claim, a) for a in claim.scope.assumptions), states)
    return replace(claim.scope, assumptions=tuple(kept))


def _edges_of_field(claim: Claim) -> Node:
    """Each function in the model is taken in its domain."""
    field = [inline(rate, claim.model.scope.definitions) for rate in claim.model.field] if claim.model else []
    uses = (use for use in walk(*field) if use.op == "apply")
    return conj(*(edge for use in uses for edge in _Writer(claim, {}).edges(use)))


class Reduction(NamedTuple):
    """The `functions` at the `fixed` values decide a claim, or else show that its assumptions can be met."""

    functions: Functions
    fixed: Mapping[str, Node]
    factored: tuple[str, ...] = ()

    def main(self, claim: Claim, verdict: Verdict) -> Claim:
        """The ordinary claim that has to have the verdict."""
        if functions_of(claim) and verdict is not by_example(claim):
            return replace(general(claim, self.factored), generic=False)
        put = instance(claim, self.functions)
        return replace(put, fixed={**put.fixed, **self.fixed})

    def companions(self, claim: Claim, verdict: Verdict) -> Iterator[Claim]:
        """What has to be proved besides, because a function ends at the edge of its domain."""
        named = verdict is by_example(claim)
        functions = self.functions if named else engine_functions(claim, self.factored)
        return _companions(claim, functions, self.main(claim, verdict), verdict)

    def claims(self, claim: Claim, verdict: Verdict) -> list[tuple[Claim, Verdict]] | None:
        """Those whose verdicts together give that one; None if the functions named do not fit."""
        fits = self._names_a_case(claim) or verdict is Verdict.ILL_POSED and not self.functions
        if verdict is by_example(claim) and any(f.free & rebound(claim) for f in self.functions.values()):
            return None
        if (
            not fits
            or follows_parameter(claim)
            # `main` does not set exceptions aside, and one value of the symbols is no open set.
            or claim.generic
            and (verdict is Verdict.CONDITIONAL or self.fixed and verdict is by_example(claim))
        ):
            return None
        duties = (*self.companions(claim, verdict), *obligations(claim, self.functions, {}, self.fixed))
        return [(self.main(claim, verdict), verdict), *((duty, Verdict.PROVED) for duty in duties)]

    def _names_a_case(self, claim: Claim) -> bool:
        used, free = functions_of(claim), symbols_of(claim) - claim.fixed.keys()
        return (
            self.functions.keys() == used.keys()
            and all(
                f.op == "lambda"
                and len(f.bound) == len(used[name].parameters)
                and f.free <= symbols_of(claim)
                for name, f in self.functions.items()
            )
            and all(name in free and not value.free for name, value in self.fixed.items())
            and (bool(used) or not self.fixed)
        )


def by_example(claim: Claim) -> Verdict:
    """The verdict for which one choice of the functions is enough."""
    return Verdict.PROVED if claim.quantifier == "some" else Verdict.REFUTED


def follows_parameter(claim: Claim) -> bool:
    """The assumptions on one of its functions mention the parameter that varies, or its domain a name that
    takes other values around it.
    """
    return any(
        not _mentioned(claim, name).isdisjoint((*claim.each("vary"), *claim.each("variable")))
        or not function.bind(laws_of(claim, name)[0]).free.isdisjoint(rebound(claim, by_diff=False))
        for name, function in functions_of(claim).items()
    )
