"""Trees to Python source. Nothing that a user wrote is copied: names are vetted, numbers reprinted."""

from __future__ import annotations

import ast
import builtins
import keyword
import re
from collections.abc import Iterable, Mapping
from functools import cache
from importlib import resources

from symverify._document.claims import Model
from symverify._language.definitions import inline
from symverify._language.functions import FUNCTIONS
from symverify._language.layout import written
from symverify._language.tree import CONNECTIVES, RELATIONS, Node

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_CONSTANTS = {"pi": "sp.pi", "e": "sp.E", "oo": "sp.oo", "true": "True", "false": "False"}
_CALLS = {name: f"sp.{name}({{0}})" for name in FUNCTIONS} | {
    "abs": "sp.Abs({0})",
    "oddroot": "(sp.sign({0})*sp.Abs({0})**sp.Rational(1, {1}))",
    "diff": "derivative({0}, {1}, {2})",
    "integral": "sp.Integral({0}, ({1}, {2}, {3}))",
    "root": "sp.Function('root')(sp.Lambda({1}, {0}).as_dummy(), {2}, {3})",
    "subs": "sp.S({0}).subs({1}, {2})",
    "coeff": "sp.Poly({0}, {1}).nth({2})",
    "limit": "sp.Limit({0}, {1}, {2}, '+-')",
    "prime": "lie({model}, {0})",
    "lie": "lie({model}, {0})",
    "divergence": "divergence({model}, {0})",
    "entry": "jacobian({model})[{0} - 1, {1} - 1]",
    "trace": "jacobian({model}).trace()",
    "det": "jacobian({model}).det(method='berkowitz')",
    "charcoeff": "jacobian({model}).charpoly(sp.Dummy()).all_coeffs()[{0}]",
}
_LONGEST_DECIMAL_BITS = 8000  # Python refuses longer decimal literals


class Irreproducible(Exception):
    """The text says why no short program can reproduce this."""


@cache
def _toolkit() -> dict[str, tuple[str, set[str]]]:
    """Each top-level definition: its source, and the names that it uses."""
    pieces = {}
    for module in ("toolkit", "toolkit_kinds"):
        text = resources.files(__package__).joinpath(f"{module}.py").read_text(encoding="utf-8")
        for node in ast.parse(text).body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                pieces[node.name] = (ast.get_source_segment(text, node) or "", _names_in(node))
    return pieces


def _names_in(tree: ast.AST) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}


def helpers_for(source: str) -> list[str]:
    """The source of those parts of the toolkit that `source` needs."""
    needed = _names_in(ast.parse(source)) & _toolkit().keys()
    while more := {name for user in needed for name in _toolkit()[user][1] if name in _toolkit()} - needed:
        needed |= more
    return [text for name, (text, _) in _toolkit().items() if name in needed]


class Program:
    """The lines so far, and the identifiers that they use."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.symbols: dict[str, str] = {}
        self._taken = {*keyword.kwlist, *dir(builtins), *_toolkit(), "sp", "mp", "sys", "itertools"}
        self._taken |= {"Any", "NamedTuple"}

    def identifier(self, name: str) -> str:
        wanted = name if re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) else "symbol"
        while wanted in self._taken:
            wanted += "_"
        self._taken.add(wanted)
        return wanted

    def symbol(self, name: str) -> str:
        if name not in self.symbols:
            self.symbols[name] = self.identifier(name)
        return self.symbols[name]

    def assign(self, name: str, source: str) -> str:
        identifier = self.identifier(name)
        self.lines.append(f"{identifier} = {source}")
        return identifier


class Writer:
    """Writes the trees of one scope. Its definitions and its model are added when first used."""

    def __init__(
        self, program: Program, definitions: Mapping[str, Node], model: Model | None, name: str = "model"
    ) -> None:
        self.program, self._definitions, self._model, self._name = program, definitions, model, name
        self._defined: dict[str, str] = {}
        self._written_model = ""

    @property
    def model(self) -> str:
        if self._model is None:
            raise Irreproducible("it needs a model")
        if not self._written_model:
            state = ", ".join(map(self.program.symbol, self._model.variables))
            field = "".join(f"        {self.text(rate)},\n" for rate in self._model.field)
            source = f"Model(\n    state=[{state}],\n    field=[\n{field}    ],\n)"
            self._written_model = self.program.assign(self._name, source)
        return self._written_model

    def listed(self, nodes: Iterable[Node]) -> str:
        return f"[{', '.join(map(self.text, nodes))}]"

    def mapping(self, values: Mapping[str, Node]) -> str:
        return "{" + ", ".join(f"{self.program.symbol(n)}: {self.text(v)}" for n, v in values.items()) + "}"

    def text(self, node: Node, level: int = _SUM) -> str:
        """An expression as sympy's; a formula as a tuple, which sympy cannot simplify away."""
        source, own_level = self._bare(written(node))
        return f"({source})" if own_level < level else source

    def _bare(self, node: Node) -> tuple[str, int]:
        op, args, text = node.op, node.args, self.text
        match op:
            case "num":
                above, below = (_integer(n) for n in node.value.as_integer_ratio())
                return (above if below == "1" else f"sp.Rational({above}, {below})"), _ATOM
            case "sym":
                return self._named(node.name), _ATOM
            case "add":
                terms = (
                    f" - {text(t.args[0], _PRODUCT)}" if t.op == "neg" else f" + {text(t, _PRODUCT)}"
                    for t in map(written, args[1:])
                )
                return text(args[0]) + "".join(terms), _SUM
            case "neg":
                return f"-{text(args[0], _PRODUCT)}", _SUM
            case "mul":
                return "*".join(text(arg, _POWER) for arg in args), _PRODUCT
            case "div":
                return f"{self._exact(node, _PRODUCT)}/{text(args[1], _POWER)}", _PRODUCT
            case "pow" if node.name and (root := inline(node, self._definitions)).op != "pow":  # an odd root
                return self._bare(root)
            case "pow":
                return f"{self._exact(node, _ATOM)}**{text(args[1], _ATOM)}", _POWER
            case "apply":
                return self._bare(written(inline(node, self._definitions)))
            case "min" | "max":
                return f"sp.{op.title()}({', '.join(map(text, args))})", _ATOM
        if op in RELATIONS:
            return f"({text(args[0])}, {op!r}, {text(args[1])})", _ATOM
        if op in CONNECTIVES:
            return f"({op!r}, {', '.join(map(text, args))})", _ATOM
        if op in _CONSTANTS:
            return _CONSTANTS[op], _ATOM
        if op not in _CALLS:
            raise Irreproducible(f"sympy has nothing like `{op}`")
        return _CALLS[op].format(*map(text, args), model=self.model if "{model}" in _CALLS[op] else ""), _ATOM

    def _exact(self, node: Node, level: int) -> str:
        """The first operand of a quotient or a power, such that Python does not make a float of it."""
        first, second = node.args
        return self.text(first, level) if first.free or second.free else f"sp.S({self.text(first)})"

    def _named(self, name: str) -> str:
        if name not in self._definitions:
            return self.program.symbol(name)
        if name not in self._defined:
            value = self._definitions[name]
            self._defined[name] = self.program.assign(
                name, self.text(value) if value.free else f"sp.S({self.text(value)})"
            )
        return self._defined[name]


def _integer(number: int) -> str:
    return str(number) if number.bit_length() <= _LONGEST_DECIMAL_BITS else hex(number)
