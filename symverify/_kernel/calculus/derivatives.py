"""Derivatives, with the conditions under which they exist."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import lru_cache

from symverify._kernel.audit import calculation, remembered
from symverify._kernel.enclosures.intervals import LINE, span
from symverify._kernel.logic.formulas import (
    between,
    defined,
    every,
    guard,
    new_names,
    own_condition,
    subterms,
    through_abs,
    untrue,
)
from symverify._kernel.logic.relax import replace
from symverify._language.functions import ELEMENTARY
from symverify._language.tree import (
    FALSE,
    ONE,
    TRUE,
    ZERO,
    Node,
    add,
    call,
    compare,
    conj,
    disj,
    fresh,
    is_integer,
    mul,
    rebuild,
    rewrite,
    substitute,
    sym,
    walk,
)
from symverify._language.unspecified import OP, partial


@calculation
def formal(f: Node, x: str) -> Node:
    """The derivative by the rules of calculus. It is the true one wherever `smooth(f, [x])` holds."""
    return _formal(f, x)


@lru_cache(maxsize=50_000)
def _formal(f: Node, x: str) -> Node:
    if x not in f.free:
        return ZERO
    match f.op, f.args:
        case "sym", _:
            return ONE
        case "add", terms:
            return add(*(_formal(part, x) for part in terms))
        case "neg", (g,):
            return -_formal(g, x)
        case "mul", factors:
            return add(
                *(_times(_formal(g, x), *factors[:i], *factors[i + 1 :]) for i, g in enumerate(factors))
            )
        case "div", (top, bottom):
            first, second = _formal(top, x), _times(_formal(bottom, x), top)
            return add(
                first if first is ZERO else first / bottom, second if second is ZERO else -second / bottom**2
            )
        case "pow", (base, exponent):
            by_base = ZERO if exponent is ZERO else _times(_formal(base, x), exponent, base ** (exponent - 1))
            return by_base + _times(_formal(exponent, x), f, call("log", base))
        case "min" | "max", _:
            return _formal(through_abs(f), x)
        case "guard", (value, *_):
            return _formal(value, x)
        case "unspecified", (*arguments, _, _):
            return add(*(_times(formal(g, x), partial(f, k)) for k, g in enumerate(arguments)))
        case "integral" | "root" | "limit", _:
            return _under_binder(f, x)
    return _times(_formal(f.args[0], x), ELEMENTARY[f.op].derivative(f.args[0]))


def _times(slope: Node, *factors: Node) -> Node:
    return ZERO if slope is ZERO else mul(*factors, slope)


def _under_binder(f: Node, x: str) -> Node:
    body, t = f.args[:2]
    inside = ZERO if t.name == x else _formal(body, x)
    if f.op == "integral":  # Leibniz's rule
        low, high = (_times(_formal(end, x), substitute(body, {t.name: end})) for end in f.args[2:])
        return high - low + (ZERO if inside is ZERO else Node("integral", (inside, *f.args[1:])))
    if f.op == "root":  # the implicit function theorem
        return substitute(-inside / _formal(body, t.name), {t.name: f})
    return guard(ZERO, FALSE)


def _moving(f: Node, variables: Collection[str]) -> list[Node]:
    """The parts of f, outside binders and guards, that depend on the variables."""
    found: dict[Node, None] = {}

    def visit(node: Node) -> None:
        if node not in found and not node.free.isdisjoint(variables):
            if not node.bound and node.op != "guard":
                for arg in node.args:
                    visit(arg)
            found[node] = None

    visit(f)
    return list(found)


def _is_kink(node: Node) -> bool:
    """An operation that is defined at a point where it is not analytic."""
    if node.op in ELEMENTARY:
        return ELEMENTARY[node.op].analytic(node.args[0]) is not TRUE
    return node.op == "pow" and not is_integer(node.args[1])


def _analytic(part: Node, variables: Collection[str]) -> Node:
    match part.op, part.args:
        case "sym" | "add" | "neg" | "mul" | "div" | "unspecified" | "function", _:
            return TRUE
        case "pow", (base, exponent):
            return TRUE if is_integer(exponent) else compare(base, ">")
        case "min" | "max", args:
            return conj(*(compare(a, "!=", b) for i, a in enumerate(args) for b in args[:i]))
        case "guard", (value, _, _, stable):
            return conj(stable, smooth(value, variables))
        case "integral", (body, t, low, high):
            s = sym(fresh(t.name, part.free | body.free | set(variables)))
            inside = smooth(substitute(body, {t.name: s}), [*variables, s.name])
            segment = disj(between(low, s, high), between(high, s, low))
            return conj(every([s.name], segment, inside), smooth(low + high, variables))
        case "root", (body, t, low, high):
            simple = conj(smooth(body, [*variables, t.name]), compare(formal(body, t.name), "!="))
            inside = between(low, part, high, strict=True)
            return conj(substitute(simple, {t.name: part}), inside, smooth(low + high, variables))
        case "limit", _:
            return FALSE
    return TRUE if part.is_formula else ELEMENTARY[part.op].analytic(part.args[0])


def smooth(f: Node, variables: Collection[str]) -> Node:
    """Where this is true, f is defined and analytic in the variables on a neighbourhood. With an unspecified
    function it only has derivatives of all orders; see `theorem`.
    """
    return conj(defined(f), *(_analytic(part, variables) for part in _moving(f, variables)))


def _without_harmless_signs(node: Node, args: tuple[Node, ...]) -> Node:
    """sign(g)*|g|^p, with p > 0, is continuous wherever |g|^p is."""
    if node.op == "mul":
        powers = (arg.args for arg in args if arg.op == "pow" and arg.args[1].value > 0)
        harmless = {call("sign", *base.args) for base, _ in powers if base.op == "abs"}
        return mul(*(arg for arg in args if arg not in harmless))
    return node if node.bound or node.op == "guard" or not args else Node(node.op, args)


def continuous(f: Node, variables: Collection[str]) -> Node:
    """Where this is true, f is defined, and continuous in the variables on the set where it is defined."""
    risky = [
        part
        for part in _moving(rewrite(f, _without_harmless_signs) if "sign" in f.ops else f, variables)
        if part.bound
        or part.op in ("sign", "guard")
        or (part.op == "pow" and not part.args[1].free.isdisjoint(variables))
    ]
    return conj(defined(f), *(_analytic(part, variables) for part in risky))


@remembered(10_000)
def derivative(f: Node, x: str) -> Node:
    """The partial derivative as the format means it: defined where it exists, one-sided at an edge."""
    if not f.ops.isdisjoint(("min", "max")):
        f = rewrite(
            f, lambda n, args: through_abs(Node(n.op, args)) if n.op in ("min", "max") else rebuild(n, args)
        )
    value, moving = formal(f, x), _moving(f, [x])
    exists = [defined(f)]
    absent = [untrue(defined(f))]
    for part in moving:
        if _is_kink(part):
            exists.append(_passes_kink(f, part, x, moving))
            absent.append(_breaks_at_kink(f, part, x, moving))
        elif part.op == "guard" and not _is_open(part):
            exists.append(_analytic(part, [x]))
        elif part.op == "guard":
            inner = derivative(part.args[0], x)
            exists.append(inner.args[1] if inner.op == "guard" else conj())
        else:
            exists.append(_analytic(part, [x]))
    return guard(value, conj(*exists, _has_a_side(moving, x)), disj(*absent), smooth(f, f.free))


def directional(f: Node, direction: Mapping[str, Node]) -> Node:
    """The `derivative` along a line. At a corner it may exist where the partial ones do not."""
    step, *names = map(sym, new_names(["h", *direction], set(f.free)))
    line = substitute(f, {x: sym(x) + step * d for x, d in zip(direction, names, strict=True)})
    slope = substitute(derivative(line, step.name), {step.name: ZERO})
    return substitute(slope, {d.name: value for d, value in zip(names, direction.values(), strict=True)})


def _has_a_side(moving: list[Node], x: str, powers: Collection[str] = ("pow",)) -> Node:
    """No base of a power turns negative on one of the two sides: an isolated point has no derivative."""
    moving = list(moving)
    for part in moving:  # the list grows
        moving += _moving(part.args[0], [x]) if part.op == "guard" and _is_open(part) else ()
    bases = dict.fromkeys(part.args[0] for part in moving if part.op in powers and _is_kink(part))
    slopes = {g: formal(g, x) for g in bases if not never_negative(g)}
    if all(slope.op == "num" and slope.value > 0 for slope in slopes.values()):
        return conj()
    if len(slopes) == 1 and x not in next(iter(slopes.values())).free:
        return conj()

    def stays(g: Node, slope: Node, side: int) -> Node:
        bends_up = conj(smooth(g, [x]), compare(formal(slope, x), ">")) if x in slope.free else conj()
        return disj(compare(g, "!="), compare(side * slope, ">"), conj(compare(slope, "="), bends_up))

    return disj(*(conj(*(stays(g, slope, side) for g, slope in slopes.items())) for side in (1, -1)))


@calculation
def never_negative(g: Node) -> bool:
    """True only if that is evident."""
    return OP not in g.ops and bool(span(g, dict.fromkeys(g.free, LINE)).low >= 0)


def _is_open(guarded: Node) -> bool:
    return guarded.args[1] is guarded.args[3]


def _sensitivity(f: Node, kink: Node) -> Node:
    """The derivative of f with respect to the value of its part `kink`."""
    w = fresh("w", f.free)
    return substitute(formal(replace(f, {kink: sym(w)}), w), {w: kink})


def _alone(kink: Node, x: str, moving: list[Node]) -> Node:
    return conj(*(_analytic(part, [x]) for part in moving if part is not kink))


def _passes_kink(f: Node, kink: Node, x: str, moving: list[Node]) -> Node:
    g = kink.args[0]
    if kink.op == "abs":  # |g| is Lipschitz, so it does no harm where g' = 0 or where f does not feel it
        unfelt = conj(_alone(kink, x, moving), compare(_sensitivity(f, kink), "="))
        return disj(compare(g, "!="), compare(formal(g, x), "="), unfelt)
    if kink.op == "pow" and x not in kink.args[1].free:  # the chain rule, with g^a differentiable at 0
        return disj(compare(g, "!="), compare(kink.args[1], ">=", 1))
    return _analytic(kink, [x])


def _breaks_at_kink(f: Node, kink: Node, x: str, moving: list[Node]) -> Node:
    """A corner or a vertical tangent that nothing else in f can cancel."""
    if kink.op == "sign" or (kink.op == "pow" and x in kink.args[1].free):
        return FALSE
    g = kink.args[0]
    steep = between(ZERO, kink.args[1], ONE, strict=True) if kink.op == "pow" else conj()
    crosses = conj(compare(g, "="), compare(formal(g, x), "!="))
    return conj(crosses, steep, _alone(kink, x, moving), compare(_sensitivity(f, kink), "!="))


def derivative_at(f: Node, x: str, point: Mapping[str, Node]) -> Node:
    """`derivative` at a point. Fixing the other coordinates first can remove a kink, as in 0*sqrt(x)."""
    if not any(map(_is_kink, walk(f))) or "guard" in f.ops or any(part.bound for part in subterms(f)):
        return substitute(derivative(f, x), point)
    t = fresh(x, f.free.union(*(value.free for value in point.values())))
    line = substitute(f, {**point, x: sym(t)})
    positive_exponents: list[Node] = []

    def drop_zeros(node: Node, args: tuple[Node, ...]) -> Node:
        if node.op == "pow" and args[0] is ZERO and t not in args[1].free:
            positive_exponents.append(compare(args[1], ">"))
            return ZERO
        vanishes = (node.op == "mul" and ZERO in args) or (node.op in ("div", "sqrt") and args[0] is ZERO)
        return ZERO if vanishes else rebuild(node, args)

    reduced = rewrite(line, drop_zeros)
    sure = conj(defined(line), *positive_exponents)
    if (
        line.ops.isdisjoint(("abs", "min", "max"))
        and (frozen := _frozen(reduced, t, point[x])) is not reduced
    ):
        reduced, sure = frozen, conj(sure, continuous(line, [t]))
    if reduced is line:
        return substitute(derivative(line, t), {t: point[x]})
    slope, sure = derivative(reduced, t), conj(sure, _has_a_side(_moving(line, [t]), t, ("pow", "sqrt")))
    if slope.op == "guard" and not reduced.ops.isdisjoint(("abs", "min", "max")):
        # What was dropped may be defined on one side only, where a corner has a slope.
        two_sided = (_analytic(part, [t]) for part in _moving(line, [t]) if part.op in ("pow", "sqrt"))
        value, exists, absent, stable = slope.args
        slope = guard(value, exists, conj(absent, *two_sided), stable)
    return substitute(guard(slope, sure, untrue(defined(line))), {t: point[x]})


def _frozen(f: Node, t: str, at: Node) -> Node:
    """If a is smooth and zero at the point, and b continuous, a*b has the derivative of a*b(at) there."""
    if f.op == "div":
        return Node("div", (_frozen(f.args[0], t, at), f.args[1]))
    if f.op not in ("add", "neg", "mul"):
        return f
    rough = [any(map(_is_kink, _moving(arg, [t]))) for arg in f.args]
    pairs = list(zip(f.args, rough, strict=True))
    if f.op == "mul" and any(not kinked and substitute(arg, {t: at}) is ZERO for arg, kinked in pairs):
        return Node("mul", (substitute(arg, {t: at}) if kinked else arg for arg, kinked in pairs))
    return Node(f.op, (_frozen(arg, t, at) for arg in f.args))


def missing_conditions(*nodes: Node) -> list[Node]:
    """The elementary conditions under which the nodes are defined, innermost first, for reports."""
    found: list[Node] = []
    for part in subterms(*nodes):
        if part.op == "guard":
            found += missing_conditions(part.args[1], part.args[0])
        elif part.op == "pow" and part.args[1].op != "num":
            found.append(compare(part.args[0], ">"))
        elif (condition := own_condition(part)).args:
            found.append(condition)
    return list(dict.fromkeys(found))
