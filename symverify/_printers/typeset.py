"""How a mathematician lays a tree out, written once for every notation that can draw the parts."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import Protocol

from symverify._language.functions import FUNCTIONS
from symverify._language.layout import LEVELS, Level, chains, digits, written
from symverify._language.names import GREEK, MARKS, Glyph
from symverify._language.radicals import root_index
from symverify._language.tree import ONE, RELATIONS, Node

Paths = Collection[tuple[int, ...]]
_FUNCTION_NAMES = {name: row.spellings[0] for name, row in FUNCTIONS.items()} | {
    "trace": "tr",
    "divergence": "div",
}
# A fraction needs no brackets in a product; an operator that runs on to the right does.
_LEVELS = LEVELS | {"integral": Level.PRODUCT, "limit": Level.SUM, "diff": Level.PRODUCT}
_NO_BASES = frozenset(("prime", "oddroot", *FUNCTIONS)) - {"abs"}


class Notation(Protocol):
    """Each method returns one piece of markup. `symbol` takes an op of the tree, or a character."""

    def name(self, glyph: Glyph) -> str: ...
    def number(self, digits: str) -> str: ...
    def symbol(self, key: str) -> str: ...
    def function(self, name: str) -> str: ...
    def words(self, text: str) -> str: ...
    def row(self, *parts: str) -> str: ...
    def fence(self, opening: str, inside: str, closing: str) -> str: ...
    def fraction(self, above: str, below: str) -> str: ...
    def radical(self, inside: str, index: str = "") -> str: ...
    def scripts(self, base: str, below: str, above: str) -> str: ...
    def marked(self, inside: str) -> str: ...


def _below(paths: Paths, index: int) -> Paths:
    return [path[1:] for path in paths if path[:1] == (index,)]


def _apart(run: Sequence[int], paths: Paths) -> list[Sequence[int]]:
    return [[index] for index in run] if any((index,) in paths for index in run) else [run]


def _unguarded(node: Node, paths: Paths) -> tuple[Node, Paths]:
    while node.op == "guard":
        node, paths = node.args[0], [path[1:] for path in paths if path[:1] in ((), (0,))]
    return written(node), paths


def _starts_with_number(node: Node) -> bool:
    while (node := written(node)).op == "pow":
        node = node.args[0]
    return node.op == "num" or (node.op == "div" and written(node.args[0]).op == "num")


class Typesetter:
    """`for_readers` writes `lie`, `subs` and `charcoeff` as papers do, which the parser cannot read back."""

    def __init__(self, notation: Notation, root: Node, for_readers: bool = False) -> None:
        self._out, self._for_readers = notation, for_readers
        self._names = root.free

    def show(self, node: Node, paths: Paths, level: int = Level.QUANTIFIER) -> str:
        """`node`, in brackets if it binds less tightly than `level`, with the subtrees at `paths` marked."""
        node, paths = _unguarded(node, paths)
        inner = () if () in paths else paths
        text = self._formula(node, inner) if node.is_formula else self._expression(node, inner)
        if _LEVELS.get(node.op, Level.ATOM) < level or (level == Level.ATOM and node.op in _NO_BASES):
            text = self._out.fence("(", text, ")")
        return self._out.marked(text) if () in paths else text

    def _arg(self, node: Node, paths: Paths, index: int, level: int = Level.QUANTIFIER) -> str:
        return self.show(node.args[index], _below(paths, index), level)

    def _expression(self, node: Node, paths: Paths) -> str:
        out, arg = self._out, self._arg
        match node.op:
            case "num":
                return self._number(node)
            case "sym":
                return out.name(glyph(node.name, self._names))
            case "pi" | "e" if node.op in self._names:  # a symbol has taken the constant's name
                one = out.fence("(", out.number("1"), ")")
                pi = out.fence("(", out.row(out.number("4"), out.function("arctan"), one), ")")
                return pi if node.op == "pi" else out.row(out.function("exp"), one)
            case "pi" | "e" | "oo":
                return out.symbol(node.op)
            case "add":
                return self._sum(node, paths)
            case "neg":
                return out.row(out.symbol("-"), arg(node, paths, 0, Level.PRODUCT))
            case "mul":
                return self._product(node, paths)
            case "div":
                return out.fraction(arg(node, paths, 0), arg(node, paths, 1))
            case "pow" if root_index(node):
                return out.radical(arg(node, paths, 0), arg(node.args[1], _below(paths, 1), 1))
            case "pow":
                return out.scripts(self._base(node, paths), "", arg(node, paths, 1))
            case "sqrt":
                return out.radical(arg(node, paths, 0))
            case "oddroot":
                return out.radical(arg(node, paths, 0), arg(node, paths, 1))
            case "apply":
                name = out.name(glyph(node.name.rstrip("'"), self._names))
                for _ in range(node.name.count("'")):
                    name = out.scripts(name, "", out.symbol("'"))
                return out.row(name, out.fence("(", self._list(node, paths), ")"))
            case "abs":
                return out.fence("|", arg(node, paths, 0), "|")
            case "prime":
                return out.scripts(self._base(node, paths), "", out.symbol("'"))
            case "entry":
                return out.scripts(out.name(Glyph("J")), self._list(node, paths), "")
            case "diff" | "integral" | "limit":
                return self._calculus(node, paths)
            case "subs" if self._for_readers:
                return self._evaluated(node, paths)
            case "lie" if self._for_readers and self._names.isdisjoint(("d", "t")):
                d, t = out.name(Glyph("d")), out.name(Glyph("t"))
                return out.row(out.fraction(d, out.row(d, t)), out.fence("(", arg(node, paths, 0), ")"))
            case "charcoeff" if self._for_readers:
                a_k = out.name(Glyph("a", (digits(node.args[0]),)))
                return out.row(a_k, out.fence("(", out.name(Glyph("J")), ")"))
        inside = self._list(node, paths)
        if node.op in ("trace", "det", "charcoeff"):
            inside = out.row(out.name(Glyph("J")), *((out.symbol(","), inside) if node.args else ()))
        return out.row(out.function(_FUNCTION_NAMES.get(node.op, node.op)), out.fence("(", inside, ")"))

    def _evaluated(self, node: Node, paths: Paths) -> str:
        """Nested substitutions share one bracket, if their order does not matter."""
        out, parts, names, used = self._out, list[str](), set[str](), set[str]()
        while True:
            parts[:0] = [
                out.symbol(","),
                self._arg(node, paths, 1),
                out.symbol("="),
                self._arg(node, paths, 2),
            ]
            names.add(node.args[1].name)
            used |= node.args[2].free
            body, inner = node.args[0], _below(paths, 0)
            nested = body.op == "subs" and () not in inner
            if not nested or body.args[1].name in names | used or body.args[2].free & names:
                return out.scripts(out.fence("[", self.show(body, inner), "]"), out.row(*parts[1:]), "")
            node, paths = body, inner

    def _number(self, node: Node) -> str:
        out = self._out
        mantissa, _, exponent = digits(node).lower().partition("e")
        if not exponent:
            return out.number(mantissa)
        size = out.number(exponent.lstrip("+-0") or "0")
        power = out.scripts(out.number("10"), "", out.row(out.symbol("-"), size) if "-" in exponent else size)
        return out.row(out.number(mantissa), out.symbol("×"), power)

    def _base(self, node: Node, paths: Paths) -> str:
        base, text = written(node.args[0]), self._arg(node, paths, 0, Level.ATOM)
        operator = self._for_readers and base.op in ("lie", "subs")
        raised = operator or base.op == "sym" and "star" in glyph(base.name, self._names).marks
        return (
            self._out.fence("(", text, ")")
            if raised or (base.op == "num" and "e" in base.name.lower())
            else text
        )

    def _list(self, node: Node, paths: Paths, first: int = 0) -> str:
        parts = []
        for index in range(first, len(node.args)):
            parts += [self._out.symbol(","), self._arg(node, paths, index)]
        return self._out.row(*parts[1:])

    def _sum(self, node: Node, paths: Paths) -> str:
        out = self._out
        first = Level.SUM if written(node.args[0]).op == "neg" else Level.PRODUCT
        parts = [self._arg(node, paths, 0, first)]
        for index in range(1, len(node.args)):
            term, inner = _unguarded(node.args[index], _below(paths, index))
            if term.op != "neg":
                parts += [out.symbol("+"), self.show(term, inner, Level.PRODUCT)]
            elif () in inner:  # the empty row keeps the sign spaced as a binary one
                parts.append(
                    out.marked(out.row(out.row(), out.symbol("-"), self._arg(term, (), 0, Level.PRODUCT)))
                )
            else:
                parts += [out.symbol("-"), self.show(term.args[0], _below(inner, 0), Level.PRODUCT)]
        return out.row(*parts)

    def _product(self, node: Node, paths: Paths) -> str:
        parts = []
        for index, factor in enumerate(map(written, node.args)):
            if index:
                parts.append(self._out.symbol("·" if _starts_with_number(factor) else "times"))
            level = Level.PRODUCT if factor.op == "div" else Level.POWER
            parts.append(self.show(node.args[index], _below(paths, index), level))
        return self._out.row(*parts)

    def _calculus(self, node: Node, paths: Paths) -> str:
        out, arg = self._out, self._arg
        variable = arg(node, paths, 1)
        if node.op == "integral":
            sign = out.scripts(out.symbol("∫"), arg(node, paths, 2), arg(node, paths, 3))
            level = Level.ATOM if "integral" in node.args[0].ops else Level.PRODUCT
            return out.row(sign, arg(node, paths, 0, level), out.symbol("d"), variable)
        if node.op == "limit":
            approach = out.row(variable, out.symbol("→"), arg(node, paths, 2))
            return out.row(out.scripts(out.function("lim"), approach, ""), arg(node, paths, 0, Level.PRODUCT))
        above = out.symbol("∂")
        if node.args[2] is not ONE:
            order = arg(node, paths, 2)
            above, variable = out.scripts(above, "", order), out.scripts(variable, "", order)
        below = out.row(out.symbol("∂"), variable)
        if node.args[0].op == "sym":
            return out.fraction(out.row(above, arg(node, paths, 0)), below)
        return out.row(out.fraction(above, below), out.fence("(", arg(node, paths, 0), ")"))

    def _formula(self, node: Node, paths: Paths) -> str:
        out, arg, op = self._out, self._arg, node.op
        match op:
            case "true" | "false":
                return out.words(op)
            case "not":
                return out.row(out.symbol(op), arg(node, paths, 0, Level.ATOM))
            case "integer":
                return out.row(arg(node, paths, 0), out.symbol("∈"), out.symbol("ℤ"))
            case "untrue":
                return out.row(arg(node, paths, 0, Level.ATOM), out.words(" is false or undefined"))
            case "some" | "none":
                return out.row(
                    out.symbol(op), self._list(node, paths, 1), out.symbol(":"), arg(node, paths, 0)
                )
        runs: Sequence[Sequence[int]] = [[index] for index in range(len(node.args))]
        if op == "and":
            # A mark on a whole link needs the links apart; one on a shared term is shown on the earlier link.
            runs = [part for run in chains(node.args) for part in _apart(run, paths)]
            shared = [i for run in runs for i in run[1:]]
            paths = [*paths, *((i - 1, 1, *path) for i in shared for path in _below(_below(paths, i), 0))]
        parts = []
        for first, *rest in runs:
            level = Level.SUM if op in RELATIONS else LEVELS[op] + 1
            parts += [out.symbol(op), arg(node, paths, first, level)]
            for index in rest:
                parts += [out.symbol(node.args[index].op), arg(node.args[index], _below(paths, index), 1)]
        return out.row(*parts[1:])


def glyph(name: str, others: Collection[str] = ()) -> Glyph:
    """`R0` is typeset as `R_0` is, unless that is among the `others`."""
    base, *parts = name.split("_")
    if not all((base, *parts)):
        return Glyph(name)
    marks: list[str] = []
    while parts and parts[-1] in MARKS[: MARKS.index(marks[0]) + 1 if marks else None]:
        marks.insert(0, parts.pop())
    numbered = re.fullmatch(r"([A-Za-z]+)([0-9]+)", base)
    if numbered and not parts and (len(numbered[1]) == 1 or numbered[1] in GREEK):
        lowered = Glyph(numbered[1], (numbered[2],), tuple(marks))
        if lowered.name not in others:
            return lowered
    return Glyph(base, tuple(parts), tuple(marks))
