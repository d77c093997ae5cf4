"""Weighted sums in which what one variable gains from another cancels."""

from __future__ import annotations

from collections.abc import Iterator

from symverify._context import Context, remembered
from symverify._guesses.rest_points import equilibria
from symverify._guesses.structure.graphs import never_gains, rates_of
from symverify._kernel.algebra.terms import is_zero, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Flow
from symverify._kernel.logic.matrices import Matrix
from symverify._language.tree import ONE, ZERO, Node, add, substitute
from symverify._theorems.faces import Trap
from symverify._theorems.propositions import State
from symverify._theorems.spectrum import links_of
from symverify._theorems.structure.cascades import Reservoir, Stock, balance
from symverify._theorems.structure.fluxes import Shape, cancelled, fluxes_of, over, shape_of, written

_SATURATING = ("tanh", "sin", "cos")
_MOST_PATCHES = 4


def stocks(context: Context, trap: Trap) -> tuple[Stock | Reservoir, ...] | None:
    """One after another, until they hold every variable."""
    flow = context.flow
    found: list[Stock | Reservoir] = [*_capped(context, trap)]
    bounded = {x for stock in _capped(context, trap) for x, _ in stock.weights}
    while loose := [x for x in flow.state if x not in bounded]:
        options = (_gathered(context, x, bounded, pooling) for pooling in (False, True) for x in loose)
        if (stock := next(filter(None, options), None)) is None:
            pool = _pool(context, loose, False) or _pool(context, loose, True)
            return (*found, pool) if pool else None
        found.append(stock)
        bounded.update(dict(stock.weights))
    return tuple(found)


def _pool(context: Context, members: list[Node], per_head: bool) -> Reservoir | None:
    """The linear parts of the rates, if all else is a loss or a supply."""
    flow, matrix, supply = context.flow, [], []
    for x in members:
        fluxes = {over(s, ((x, 1),) * per_head): c for s, c in fluxes_of(flow.lie(x), flow.variables)}
        row = [fluxes.pop(((y, 1),), ZERO) for y in members]
        matrix.append(
            tuple(
                ZERO if y is not x and never_gains(context, c) else c
                for y, c in zip(members, row, strict=True)
            )
        )
        for shape, c in ((s, c) for s, c in fluxes.items() if not never_gains(context, c)):
            bounds = (
                f * written(s)
                for s, f in _larger(context, shape)
                if all(b in flow.state and b not in members and k > 0 for b, k in s)
            )
            if (bound := next(bounds, None)) is None:
                return None
            supply.append(c * bound)
    return Reservoir(tuple(members), tuple(matrix), add(*supply), per_head)


def _capped(context: Context, trap: Trap) -> Iterator[Stock]:
    for face in (face for face in trap.faces if face.relation != "!="):
        fluxes = dict(fluxes_of(-face.g if face.relation != "=" else face.g, context.flow.variables))
        cap, terms = -fluxes.pop((), ZERO), {written(shape): c for shape, c in fluxes.items()}
        if terms and all(x in context.flow.state and never_gains(context, -c) for x, c in terms.items()):
            yield Stock(tuple(terms.items()), cap, True)


@remembered
def divisors(context: Context) -> list[Node]:
    shapes = (shape for f in context.flow.field for shape, _ in fluxes_of(f, context.flow.variables))
    return list(dict.fromkeys(base for shape in shapes for base, k in shape if k < 0))


def _larger(context: Context, shape: Shape) -> Iterator[tuple[Shape, Node]]:
    """Multiples of other shapes that are at least this one: a divisor is at least each of its terms, and
    a multiple of any divisor with the same terms.
    """
    yield shape, ONE
    for base, k in shape:
        rest = over(shape, ((base, k),))
        if k > 0 and base.op in _SATURATING:
            yield from _larger(context, rest)
        for term, c in fluxes_of(base, context.flow.variables) if k < 0 and base.op == "add" else ():
            lower = shape_of((*rest, *((b, j * k) for b, j in term)))
            yield from ((s, factor / c**-k) for s, factor in _larger(context, lower))
        for other in divisors(context) if k == -1 and base.op == "add" else ():
            mine, theirs = (dict(fluxes_of(b, context.flow.variables)) for b in (base, other))
            if other is not base and mine.keys() == theirs.keys():
                yield shape_of((*rest, (other, -1))), add(*(theirs[s] / c for s, c in mine.items()))


def _gathered(context: Context, x: Node, bounded: set[Node], pooling: bool) -> Stock | None:
    """x with those that it gains from. With `pooling`, also those that hand it their own content."""
    flow = context.flow
    rows = {y: dict(fluxes_of(f, flow.variables)) for y, f in rates_of(flow).items()}
    weights, met, supply = {x: ONE}, set[Shape](), list[Node]()
    for _ in range(len(rows) ** 2 + 2):
        context.tick()
        leading, rest = balance(flow, Stock(tuple(weights.items()), ZERO), bounded)
        gain = next(((s, c) for s, c in rest if s not in met and not never_gains(context, c)), None)
        if gain is None:
            decays = all(
                y in bounded or (y in leading and never_gains(context, leading[y][1])) for y in weights
            )
            return Stock(tuple(weights.items()), add(*supply)) if decays else None
        met.add(shape := gain[0])
        if written(shape) in rows:
            if not pooling:
                return None
            weights[written(shape)] = next(w for y, w in weights.items() if shape in rows[y])
            continue
        options = list(_larger(context, shape))
        losers = (
            (y, factor / -row[s])
            for s, factor in options
            for y, row in rows.items()
            if s in row and len(s) > 1 and never_gains(context, row[s]) and (s == shape or shape not in row)
        )
        harmless = (f * written(s) for s, f in options if all(b in bounded and k > 0 for b, k in s))
        if loser := next(losers, None):
            weights[loser[0]] = tidy(weights.get(loser[0], ZERO) + gain[1] * loser[1])
        elif bound := next(harmless, None):
            supply.append(gain[1] * bound)
        else:
            return None
    return None


@remembered
def populations(context: Context) -> list[Node]:
    """Sums of the variables that exchange their content, and whose rates have no mixed flux."""
    flow = context.flow
    rows = {x: dict(fluxes_of(f, flow.variables)) for x, f in rates_of(flow).items()}
    found, left = [], list(flow.state)
    while left:
        weights = {left[0]: ONE}
        for x in (queue := [left[0]]):
            for y, shape in ((y, s) for s in rows[x] for y in left if s and s in rows[y]):
                if y not in weights and (ratio := _exchanged(context, rows, x, y, shape)):
                    weights[y] = tidy(weights[x] * ratio)
                    queue.append(y)
        left = [x for x in left if x not in weights]
        total = add(*(w * x for x, w in weights.items()))
        fluxes = fluxes_of(flow.lie(total), flow.variables)
        if len(weights) > 1 and all(len(s) < 2 or cancelled(c) is ZERO for s, c in fluxes):
            found.append(total)
    return found


def _exchanged(
    context: Context, rows: dict[Node, dict[Shape, Node]], x: Node, y: Node, shape: Shape
) -> Node | None:
    """The weight of y against x, if one of them loses what the other gains."""
    mine, theirs = rows[x][shape], rows[y][shape]
    if never_gains(context, mine) == never_gains(context, theirs):
        return None
    loss, gain = (mine, theirs) if never_gains(context, mine) else (theirs, mine)
    if len(shape) > 1:
        shared = sum(shape in row for row in rows.values()) > 2
        return ONE if shared else -mine / theirs
    return ONE if gain.free <= loss.free else None


def turnover(flow: Flow, total: Node) -> tuple[Node, list[Node]]:
    """The supply of a total with a linear rate, and the rates at which its parts are lost."""
    fluxes = {shape: cancelled(c) for shape, c in fluxes_of(flow.lie(total), flow.variables)}
    parts = fluxes_of(total, flow.variables)
    return fluxes.get((), ZERO), list(dict.fromkeys(tidy(-fluxes.get(shape, ZERO) / w) for shape, w in parts))


def coupled_totals(context: Context) -> tuple[State, Matrix] | None:
    """Sums in which the mixed fluxes cancel, as in patches, less their values at rest; and the linear system
    that couples them.
    """
    flow, groups = context.flow, list[dict[Node, Node]]()
    rows = {x: dict(fluxes_of(f, flow.variables)) for x, f in rates_of(flow).items()}
    for x in (x for x in rows if not any(x in group for group in groups)):
        mixed = [shape for shape in rows[x] if len(shape) > 1]
        groups.append(
            {y: tidy(rows[x][s] / -rows[y][s]) for s in mixed for y in rows if s in rows[y]} | {x: ONE}
        )
    if not (1 < len(groups) <= _MOST_PATCHES and sum(map(len, groups)) == len(rows) > len(groups)):
        return None
    totals, heads = (
        [add(*(w * x for x, w in group.items())) for group in groups],
        [min(g, key=flow.state.index) for g in groups],
    )
    alone = {x.name: ZERO for x in rows if x not in heads}
    small = Flow(
        tuple(x.name for x in heads), tuple(tidy(substitute(flow.lie(total), alone)) for total in totals)
    )
    matrix = tuple(tuple(tidy(formal(f, x)) for x in small.variables) for f in small.field)
    closes = (
        is_zero(flow.lie(total) - small.at(f, totals)) for total, f in zip(totals, small.field, strict=True)
    )
    if not links_of(matrix) or any(flow.moves(*row) for row in matrix) or not all(closes):
        return None
    rests = next(equilibria(context.on(small)), None)
    return (tuple(total - p for total, p in zip(totals, rests, strict=True)), matrix) if rests else None
