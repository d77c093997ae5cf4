"""Trees to plain text. A parsed tree reads back as itself, and any other as the same value."""

from __future__ import annotations

from symverify._language.layout import LEVELS, Level, chains, digits, written
from symverify._language.radicals import root_index
from symverify._language.tree import ONE, RELATIONS, Node

# How to write a constant in a tree that also has a symbol of its name.
_SHADOWED = {"e": "exp(1)", "pi": "(4*atan(1))"}
_REMEMBERED = 20_000


def to_text(node: Node) -> str:
    if len(_PLAIN.texts) > _REMEMBERED:
        _PLAIN.texts = {}
    printer = _PLAIN if node.free.isdisjoint(_SHADOWED) else _Printer(node.free)
    return printer.show(node, Level.QUANTIFIER)


class _Printer:
    def __init__(self, names: frozenset[str]) -> None:
        self._names = names
        self.texts: dict[Node, tuple[str, int]] = {}

    def show(self, node: Node, level: int) -> str:
        """`node`, in brackets if it binds less tightly than `level`."""
        if (found := self.texts.get(node)) is None:
            shape = written(node)
            found = self.texts[node] = self._bare(shape), LEVELS.get(shape.op, Level.ATOM)
        text, own = found
        return f"({text})" if own < level else text

    def _bare(self, node: Node) -> str:
        op, args, show = node.op, node.args, self.show
        match op:
            case "num":
                return digits(node)
            case "sym":
                return node.name
            case "add":
                text = show(args[0], Level.SUM if written(args[0]).op == "neg" else Level.PRODUCT)
                for term in map(written, args[1:]):
                    sign, size = ("-", term.args[0]) if term.op == "neg" else ("+", term)
                    text += f" {sign} {show(size, Level.PRODUCT)}"
                return text
            case "neg":
                return "-" + show(args[0], Level.PRODUCT)
            case "mul":
                text = show(args[0], Level.PRODUCT if written(args[0]).op == "div" else Level.POWER)
                for factor in args[1:]:
                    text += "*" + show(factor, Level.POWER)
                return text
            case "div":
                return f"{show(args[0], Level.PRODUCT)}/{show(args[1], Level.POWER)}"
            case "pow" if index := root_index(node):
                return f"nthroot({self._list((args[0], index))})"
            case "pow":
                return f"{show(args[0], Level.ATOM)}^{show(args[1], Level.ATOM)}"
            case "prime":
                return show(args[0], Level.ATOM) + "'"
            case "entry":
                return f"J[{self._list(args)}]"
            case "trace" | "det" | "charcoeff":
                return f"{op}(J{', ' * bool(args)}{self._list(args)})"
            case "diff" if args[2] is ONE:
                return f"diff({self._list(args[:2])})"
            case "apply":
                return f"{node.name}({self._list(args)})"
            case "oddroot" if args[1].value == 3:
                return f"cbrt({self._list(args[:1])})"
            case "divergence":
                return f"div({self._list(args)})"
        if not args:
            return _SHADOWED.get(op, op) if op in self._names else op
        return self._formula(node) if node.is_formula else f"{op}({self._list(args)})"

    def _list(self, nodes: tuple[Node, ...]) -> str:
        texts = []
        for node in nodes:  # a comprehension would cost deep trees one more frame a level
            texts.append(self.show(node, Level.QUANTIFIER))
        return ", ".join(texts)

    def _formula(self, node: Node) -> str:
        op, args, show = node.op, node.args, self.show
        if op in RELATIONS:
            return f"{show(args[0], Level.SUM)} {op} {show(args[1], Level.SUM)}"
        match op:
            case "and":
                return " and ".join(
                    show(args[first], Level.NOT)
                    + "".join(f" {args[i].op} {show(args[i].args[1], Level.SUM)}" for i in rest)
                    for first, *rest in chains(args)
                )
            case "implies":
                return f"{show(args[0], Level.OR)} implies {show(args[1], Level.IMPLIES)}"
            case "not":
                return f"not {show(args[0], Level.NOT)}"
            case "integer":
                return f"{show(args[0], Level.SUM)} is an integer"
            case "untrue":
                return f"{show(args[0], Level.ATOM)} is false or undefined"
            case "some" | "none":
                quantifier = "for some" if op == "some" else "for no"
                return f"{quantifier} {self._list(args[1:])}: {show(args[0], Level.QUANTIFIER)}"
        return f" {op} ".join(show(arg, LEVELS[op] + 1) for arg in args)


_PLAIN = _Printer(frozenset())  # the formulas of one report have most of their parts in common
