"""Chooses the lemmas by which a formula about unspecified functions is shown to be true nowhere."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import combinations, islice, permutations, product

from symverify._kernel.algebra.constants import is_true
from symverify._kernel.algebra.terms import degree, factors_of, is_zero, split_fraction, tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.unspecified import (
    Congruence,
    Crossing,
    FunctionLemma,
    Instance,
    IntegralMean,
    Nearby,
    OnSegment,
    Strengthened,
    Taylor,
)
from symverify._kernel.logic.formulas import normal_form, unguarded
from symverify._kernel.logic.relax import replace
from symverify._kernel.verdicts.judge import Certificate, Example, Goal, Impossible, Point
from symverify._language.tree import (
    ONE,
    RELATIONS,
    TRUE,
    ZERO,
    Node,
    conj,
    conjuncts,
    fresh,
    mul,
    rebuild,
    rewrite,
    size,
    substitute,
    sym,
    walk,
)
from symverify._language.unspecified import OP, arguments_of, assumed_bounds, name_of, slots_of
from symverify._provers.effort import Effort
from symverify._provers.ladder import Ladder
from symverify._provers.metered import MeteredProver
from symverify._provers.prover import Answer

_MOST_PAIRS, _MOST_SOLUTIONS, _MOST_ENDS, _MOST_CROSSINGS, _MOST_TOLD = 14, 6, 4, 3, 9
Lemmas = tuple[FunctionLemma, ...]


class GeneralProver(MeteredProver):
    """Its examples of formulas with unspecified functions guide the search, and show nothing.

    `stand_ins` are concrete functions that meet the assumptions wherever `allowed` is true. `quantities` are
    expressions whose slopes the assumptions speak of, each as a `lambda`.
    """

    def __init__(
        self,
        seed: int,
        timeout: float,
        most: int,
        stand_ins: Mapping[str, Node] | None = None,
        allowed: Node = TRUE,
        quantities: Sequence[Node] = (),
    ) -> None:
        super().__init__(seed, timeout, most)
        self._stand_ins, self._allowed, self._quantities = stand_ins or {}, allowed, quantities
        self._attempts: dict[Node, list[Ladder]] = {}
        self._plans: dict[Node, Iterator[Lemmas]] = {}

    def concrete(self, node: Node) -> Node:
        def rule(part: Node, args: tuple[Node, ...]) -> Node:
            if part.op != OP or name_of(part) not in self._stand_ins:
                return part if args == part.args else rebuild(part, args)
            body, *names = self._stand_ins[name_of(part)].args
            slope = reduce(formal, (names[k].name for k in slots_of(part)), body)
            return substitute(slope, {s.name: arg for s, arg in zip(names, args, strict=False)})

        return rewrite(node, rule) if OP in node.ops else node

    def _for_stand_ins(self, formula: Node) -> Node:
        return conj(self._allowed, *(self.concrete(part) for part in conjuncts(formula) if not _is_law(part)))

    def samples(self, formula: Node, count: int) -> list[Point]:
        if OP in (plain := self._for_stand_ins(formula)).ops:
            return list(filter(None, [self.find(formula)]))
        constants = {name: ONE for function in self._stand_ins.values() for name in sorted(function.free)}
        return [constants | dict(point) for point in super().samples(plain, count)]

    def needed(self, proof: Impossible) -> list[FunctionLemma]:
        """For readers: the lemmas on segments that the proof cannot evidently do without."""
        kept, segments = list(proof.lemmas), [one for one in proof.lemmas if isinstance(one, OnSegment)]
        for lemma in segments if 1 < len(segments) <= _MOST_TOLD else ():
            fewer = tuple(other for other in kept if other != lemma)
            if isinstance(Ladder(Goal(proof.formula, fewer), self).climb(Effort.GLANCE), Certificate):
                kept = list(fewer)
        return [lemma for lemma in segments if lemma in kept] if len(segments) <= _MOST_TOLD else []

    def simplest(self, formula: Node) -> Point | None:
        return self.find(formula) if OP in formula.ops else super().simplest(formula)

    def decide(self, formula: Node, effort: Effort = Effort.NORMAL) -> Answer:
        if OP not in formula.ops or formula in self._answers:
            return super().decide(formula, effort)
        found = None
        for index, ladder in enumerate(self._ladders_for(formula)):
            self.check_time()
            if isinstance(found := ladder.climb(effort), Certificate):
                self._answers[formula] = ladder.goal.refute(found)
                return self._answers[formula]
            if not index and self._is_true_of_stand_ins(formula):
                return found and self._answers.setdefault(formula, found)
        return None if self._stand_ins or isinstance(found, Certificate) else found

    def _is_true_of_stand_ins(self, formula: Node) -> bool:
        plain = self._for_stand_ins(formula)
        return OP not in plain.ops and isinstance(super().decide(plain, Effort.GLANCE), Example)

    def _ladders_for(self, formula: Node) -> Iterator[Ladder]:
        """With more and more lemmas."""
        if formula not in self._attempts:
            self._attempts[formula], self._plans[formula] = [], _Choice(formula, self._quantities).plans()
        yield from list(ladders := self._attempts[formula])
        for lemmas in self._plans[formula]:
            if not ladders or lemmas != ladders[-1].goal.lemmas:
                ladders.append(Ladder(Goal(formula, lemmas), self))
                yield ladders[-1]


def _is_law(part: Node) -> bool:
    """An assumption on a function, as against a statement that some equations have no solution."""
    return part.op == "none" and OP in part.ops and not _equations(part)


def _equations(universal: Node) -> list[Node]:
    bound = {x.name for x in universal.bound}
    parts = (unguarded(part) for part in conjuncts(universal.args[0]) if part.op == "=")
    return [
        p.args[0] - p.args[1] for p in parts if p.args[0] is not p.args[1] and not p.free.isdisjoint(bound)
    ]


def _leaves(ground: Node) -> list[Node]:
    if ground.op in ("and", "or"):
        return list(dict.fromkeys(leaf for part in ground.args for leaf in _leaves(part)))
    return [ground]


def _values(*roots: Node) -> list[Node]:
    return [part for part in walk(*roots) if part.op == OP]


def _present(ground: Node) -> list[Node]:
    """The values of functions that it speaks of."""
    leaves = _leaves(ground)
    found = _values(*(leaf for leaf in leaves if leaf.op != "none"))
    for universal in (leaf for leaf in leaves if leaf.op == "none"):
        inner = {x.name for part in walk(universal) for x in part.bound}
        found += [value for value in _values(universal) if value.free.isdisjoint(inner)]
    return list(dict.fromkeys(found))


def _cases(ground: Node) -> list[Node]:
    """By its first disjunction that has a quantifier in it."""
    parts = conjuncts(ground)
    split = next((part for part in parts if part.op == "or" and "none" in part.ops), None)
    return [conj(*(case if p is split else p for p in parts)) for case in split.args] if split else [ground]


def _roots(value: Node, x: str) -> list[Node]:
    """The zeros of the factors that are linear in x."""
    linear = (f for f, _ in factors_of(value) if degree(f, [x]) == 1)
    return [tidy(-substitute(f, {x: ZERO}) / formal(f, x)) for f in linear]


class _Choice:
    def __init__(self, formula: Node, quantities: Sequence[Node]) -> None:
        taken = set(formula.free)
        self._state = Strengthened(normal_form(formula, taken), taken, is_true)
        self._quantities, self._formula = quantities, self._state.ground
        self._lemmas: dict[FunctionLemma, None] = {}
        self._laws = [leaf for leaf in _leaves(self._state.ground) if _is_law(leaf)]
        # For each function, the derivatives of which something is assumed everywhere.
        self._assumed = {
            v.args[-1] for law in self._laws for v in _values(law) if v.free & {s.name for s in law.bound}
        }
        # The values that one case of the formula speaks of; only those are compared with each other.
        self._cases = [set(_present(case)) for case in _cases(self._state.ground)]

    def plans(self) -> Iterator[Lemmas]:
        for integral in [one for one in self._state.integrals if one.free <= self._state.ground.free]:
            f, x, low, high = integral.args
            self._add(IntegralMean(f, x.name, low, high, self._name("t")))
        for universal in _leaves(self._state.ground):
            if universal.op == "none" and OP in universal.ops and not _is_law(universal):
                before, beside = set(self._present()), _present(self._formula_of(universal))
                self._exhibit(universal, beside)
                self._cases.append({*beside, *(v for v in self._present() if v not in before)})
        self._instantiate()
        self._instantiate()
        values = self._present()
        for first, second in islice(self._pairs(values), 2 * _MOST_PAIRS):
            self._add(Congruence(first, second))
        yield tuple(self._lemmas)
        functions = len({name_of(value) for value in values})
        for first, second in islice(self._pairs(values, sloped=True), _MOST_PAIRS * max(functions, 2) // 2):
            self._compare(first, second, 1)
        self._compare_quantities(values)
        self._instantiate()
        yield tuple(self._lemmas)
        for first, second in islice(self._pairs(values, bent=True), _MOST_PAIRS):
            self._compare(first, second, 2)
            self._compare(second, first, 2)
        self._look_nearby(values)
        self._instantiate()
        yield tuple(self._lemmas)

    def _add(self, lemma: FunctionLemma) -> None:
        if lemma not in self._lemmas:
            self._lemmas[lemma] = None
            self._state.add(lemma)

    def _name(self, stem: str) -> str:
        return fresh(stem, self._state.taken)

    def _present(self) -> list[Node]:
        return _present(self._state.ground)

    def _formula_of(self, leaf: Node) -> Node:
        """The cases in which it stands."""
        return conj(*(case for case in _cases(self._formula) if leaf in _leaves(case)))

    def _meet(self, first: Node, second: Node) -> bool:
        """Unless each belongs to other cases than the other does."""
        homes = [
            {
                k
                for k, case in enumerate(self._cases)
                if any(arguments_of(v) == arguments_of(value) for v in case)
            }
            for value in (first, second)
        ]
        return not all(homes) or not homes[0].isdisjoint(homes[1])

    def _instantiate(self) -> None:
        """Each assumption, at each point where one of its functions is taken."""
        present = self._present()
        for law in self._laws:
            for pattern in (v for v in _values(law) if set(law.bound) & set(arguments_of(v))):
                for value in (v for v in present if name_of(v) == name_of(pattern)):
                    found = dict(zip(arguments_of(pattern), arguments_of(value), strict=True))
                    if len(law.bound) == len(arguments_of(value)):  # f(s, 0) = 0 is assumed for all (s, t)
                        found = dict(zip(law.bound, arguments_of(value), strict=True)) | found
                    if all(x in found or x.name not in law.args[0].free for x in law.bound):
                        self._add(Instance(law, tuple(found.get(x, ZERO) for x in law.bound)))

    def _pairs(
        self, values: list[Node], sloped: bool = False, bent: bool = False
    ) -> Iterator[tuple[Node, Node]]:
        """Values of one function or derivative; if asked, only those whose next derivatives are known of."""
        for first, second in combinations(values, 2):
            if first.args[-1] is second.args[-1] and self._meet(first, second):
                known = [(v.name.partition("'")[0], v.name.count("'")) for v in self._assumed]
                order = len(slots_of(first)) + sloped + 2 * bent
                if not (sloped or bent) or (name_of(first), order) in known:
                    yield first, second

    def _compare(self, first: Node, second: Node, order: int) -> None:
        """From one point to the other, an argument at a time."""
        here, x = list(arguments_of(first)), self._name("u")
        for k, target in enumerate(arguments_of(second)):
            if not is_zero(here[k] - target):
                moving = _moved(
                    first, [*here[:k], sym(x), *here[k + 1 :]], self._pattern(name_of(first)) or first
                )
                self._add(Taylor(moving, x, here[k], target, self._name("t"), order))
            here[k] = target

    def _pattern(self, name: str) -> Node | None:
        """The lowest derivative of the function of which something is assumed, at bare variables."""
        found = (v for law in self._laws for v in _values(law) if set(arguments_of(v)) <= set(law.bound))
        return min((v for v in found if name_of(v) == name), key=lambda v: len(slots_of(v)), default=None)

    def _compare_quantities(self, values: list[Node]) -> None:
        for quantity in self._quantities:
            f, x = quantity.args
            used = {name_of(value) for value in _values(f)}
            points = {arguments_of(v)[0]: v for v in values if name_of(v) in used and not slots_of(v)}
            smooth_at = (
                p
                for p in dict.fromkeys((*points, ZERO))
                if not (p is ZERO and is_zero(substitute(split_fraction(f)[1], {x.name: p})))
            )
            pairs = (
                (a, b)
                for a, b in combinations(smooth_at, 2)
                if b not in points or self._meet(points[a], points[b])
            )
            for a, b in islice(pairs, _MOST_PAIRS // 2):
                self._add(Taylor(f, x.name, a, b, self._name("t")))

    def _look_nearby(self, values: list[Node]) -> None:
        """What is assumed of a function or a derivative bears on its value and slope at the edge."""
        assumed = conj(*self._laws).free
        short_of_the_edge = {
            value.args[-1]
            for law in self._laws
            if any(part.op in ("<", ">") and OP not in part.ops for part in walk(law))
            for value in _values(law)
            if slots_of(value)
        }
        for name, point in dict.fromkeys((name_of(v), arguments_of(v)) for v in values):
            if (base := self._pattern(name)) is None:
                continue
            edges = [k for k, p in enumerate(point) if p.free <= assumed and (p is ZERO or len(point) == 1)]
            there = [v for v in values if (name_of(v), arguments_of(v)) == (name, point)]
            heads = [v for v in there if ZERO in point and v.args[-1] in short_of_the_edge]
            heads += [base] * (not slots_of(base) and (len(point) == 1 or any(map(slots_of, there))))
            for head, k in product(heads, edges):
                x = self._name("u")
                moving = _moved(head, [*point[:k], sym(x), *point[k + 1 :]], base)
                for side in (1, -1):
                    self._add(Nearby(moving, x, point[k], point[k] + side, self._name("t")))

    def _exhibit(self, universal: Node, beside: list[Node]) -> None:
        """Solutions of the equations that it denies: explicit ones, and those that a change of sign gives."""
        names = [x.name for x in universal.bound]
        if set(names) <= self._formula_of(universal).free:
            self._add(Instance(universal, universal.bound))
        conditions = [c for c in conjuncts(unguarded(universal.args[0])) if c.op in RELATIONS and c.op != "="]
        gaps = {c.args[0] - c.args[1]: c.op in ("<", ">", "!=") for c in conditions}
        signed = {tidy(side * gap) for gap, strict in gaps.items() if strict for side in (1, -1)}

        def consider(point: Mapping[str, Node], last: Mapping[str, Node]) -> None:
            self._add(Instance(universal, tuple(substitute(point.get(x, sym(x)), last) for x in names)))

        for point, rest in islice(_solutions(_equations(universal), names, signed), _MOST_SOLUTIONS):
            left = [x for x in names if x not in point]
            if not left:
                consider(point, {})
            if len(left) != 1 or not rest:
                continue
            (x,), f = left, split_fraction(min(rest, key=size))[0]
            ends = _ends(f, x, [substitute(gap, point) for gap in gaps], beside, conj(*self._laws))
            for end in ends:
                if end is not ZERO or not gaps:
                    consider(point, {x: end})
            spans = [
                (a, b) for a, b in permutations(ends, 2) if b is not ZERO and (a is ZERO or ZERO not in ends)
            ]
            for a, b in spans[:_MOST_CROSSINGS]:
                self._add(Crossing(f, x, a, b, zero := self._name("xi")))
                consider(point, {x: sym(zero)})


def _ends(f: Node, x: str, bounds: list[Node], given: list[Node], laws: Node) -> list[Node]:
    """Where f may have an evident sign: on a bound, at a given point, or where a part of it is 0."""
    moving, used = [v for v in _values(f) if x in v.free], f.free.union(*(b.free for b in bounds))
    ends = [root for bound in bounds for root in _roots(bound, x)]
    for point in (arguments_of(v)[0] for v in given if name_of(v) in used):
        ends += (root for v in moving for root in _roots(arguments_of(v)[0] - point, x))
    ends += _roots(replace(f, dict.fromkeys(moving, ZERO)), x)
    ends += (root for v in moving for root in _roots(formal(replace(f, {v: sym("#")}), "#"), x))
    ends += (root for v in moving for b in assumed_bounds(laws, v) for root in _roots(replace(f, {v: b}), x))
    if len(set(ends)) == 1:  # a monotone function stays on one side of its value there
        ends += _roots(replace(f, {v: substitute(v, {x: ends[0]}) for v in moving}), x)
    ends = [*ends[:1], *(_beyond_a_line(f, x, ends[0], laws, len(set(ends)) == 1) if ends else ()), *ends[1:]]
    return list(dict.fromkeys(end for end in ends if "#" not in end.free))[:_MOST_ENDS]


def _beyond_a_line(f: Node, x: str, start: Node, laws: Node, tangent: bool) -> list[Node]:
    """Past the zero of a line that f cannot cross: its tangent, or one with a bound of its slope."""
    slope = formal(f, x)
    bounds = ((v, b) for v in _values(slope) if slots_of(v) for b in assumed_bounds(laws, v))
    slopes = [replace(slope, {v: b}) for v, b in bounds if b is not ZERO]
    slopes += [slope] * (tangent and any(len(slots_of(v)) == 2 for v in _values(laws)))
    value, *slopes = (substitute(g, {x: start}) for g in (f, *slopes))
    return [tidy(start - 2 * value / each) for each in slopes if not is_zero(each)]


def _moved(value: Node, arguments: Sequence[Node], pattern: Node) -> Node:
    """The same function or derivative at other arguments."""
    names = {s.name: arg for s, arg in zip(arguments_of(pattern), arguments, strict=True) if s.op == "sym"}
    return Node(
        OP,
        (*arguments, TRUE if value.args[-2] is TRUE else substitute(pattern.args[-2], names), value.args[-1]),
    )


def _solutions(
    equations: list[Node], unknowns: list[str], signed: set[Node]
) -> Iterator[tuple[dict[str, Node], list[Node]]]:
    """Ways to solve for the unknowns that enter linearly: their values, and the equations that are left."""
    equations = [
        mul(*(f for f, _ in factors_of(e) if f not in signed and not f.free.isdisjoint(unknowns)))
        for e in equations
        if not is_zero(e)
    ]
    options = [
        (i, x, factor)
        for i, equation in enumerate(equations)
        for factor, _ in factors_of(equation)
        for x in unknowns
        if degree(factor, [x]) == 1
    ]
    if not options:
        yield {}, equations
        return
    i, x, _ = min(options, key=lambda option: (size(formal(option[2], option[1])), size(option[2])))
    for root in _roots(equations[i], x):
        rest = [substitute(e, {x: root}) for k, e in enumerate(equations) if k != i]
        for point, left in _solutions(rest, [y for y in unknowns if y != x], signed):
            yield {**point, x: tidy(substitute(root, point))}, left
