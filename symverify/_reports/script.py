"""A standalone program: what a verdict comes down to, and the part of the sympy engine that checks it."""

from __future__ import annotations

import ast
import inspect
import re
import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import is_dataclass
from importlib import import_module
from typing import Any

from symverify._kernel.logic.formulas import pinned, unguarded
from symverify._language.text import to_text
from symverify._language.tree import Node, size
from symverify._recheck.files import contents
from symverify._recheck.replay import Ledger
from symverify._recheck.rules import Inference
from symverify._run.checked import CheckedClaim

_ENGINE = (
    "_language.tree",
    "_language.functions",
    "_language.unspecified",
    "_kernel.logic.formulas",
    "_kernel.logic.function_facts",
    "_kernel.logic.relax",
    "_kernel.logic.evident",
) + tuple(
    f"_recheck.{name}"
    for name in (
        "polynomials",
        "signs",
        "domains",
        "numbers",
        "generators",
        "situations",
        "smtlib",
        "rules",
        "calculations",
    )
)
_LARGEST_SHOWN, _LARGEST_INLINE = 300, 40
_HEAD = '''"""Checks in sympy what a verdict comes down to. It needs no other package.

`main` lists the derivatives, identities, points and impossible conditions, each with its evidence. That they
add up to the verdict is a matter of the claim's meaning and of the cited theorems, and is not checked here.
The rest is the engine: it expands, reduces, substitutes and compares signs.
"""

from __future__ import annotations
'''
_TAIL = """
def N(op, *parts):
    return Node(op, map(term, parts))


if __name__ == "__main__":
    sys.setrecursionlimit(20_000)
    sys.set_int_max_str_digits(0)
    main()
"""


def script(checked: CheckedClaim, ledger: Ledger) -> str:
    writer = _Writer()
    steps = "\n".join(_steps(checked, ledger, writer))
    main = "def main():\n" + textwrap.indent("\n".join([*writer.definitions, "", steps]), "    ")
    imports, engine = _engine(main + _TAIL + "\n".join(writer.rules))
    return "\n".join([_HEAD, *imports, "\n", main, "\n", "\n\n\n".join(engine), "", _TAIL])


def _said(text: str) -> str:
    """Users' text enters only as a string literal."""
    return f"print({text!a})"


def _shown(formula: Node) -> str:
    return to_text(plain) if size(plain := unguarded(formula)) <= _LARGEST_SHOWN else "(too long to show)"


def _steps(checked: CheckedClaim, ledger: Ledger, write: _Writer) -> Iterator[str]:
    yield _said(f"Claim {checked.claim.id}")
    for (f, x), slope in ledger.derivatives.items():
        if x in f.free:
            yield _said(f"The derivative of {_shown(f)} by {x} is {_shown(slope)}")
            yield f"formal({write(slope)}, {write(f)}, {x!a})"
    for name, hints, result, given, named in ledger.calculations:
        if name != "within_budget":
            keywords = "".join(f", {key}={write(value)}" for key, value in named.items())
            yield f"{name}({', '.join(map(write, (hints, result, *given)))}{keywords})"
    points = {opposite: (formula, point) for formula, (point, opposite) in ledger.points.items()}
    for formula, refutation in ledger.refuted.items():
        if formula in points:
            true, point = points[formula]
            yield _said(f"At {_shown(pinned(point))} this is true: {_shown(true)}")
            yield f"refute(against({write(true)}, {write(point)})[1], {write(refutation)})"
        else:
            yield _said(f"This is true nowhere: {_shown(formula)}")
            yield f"refute({write(ledger.plain.get(formula, formula))}, {write(refutation)})"
    skipped = {"Taylor coefficients" for name, *_ in ledger.calculations if name == "within_budget"}
    if taken := sorted(ledger.trusted | skipped):
        yield _said(f"Taken as given: {', '.join(taken)}")
    yield _said("Each step holds. That they add up to the verdict is checked by symverify verify, not here.")
    yield _said(f"The claim is {checked.verdict}.")


class _Writer:
    """Values as Python. Symbols, and long parts of formulas, get names."""

    def __init__(self) -> None:
        self.definitions: list[str] = []
        self.rules: set[str] = set()
        self._texts: dict[Node, str] = {}
        self._counts: Counter[str] = Counter()

    def __call__(self, value: Any) -> str:
        if isinstance(value, Node):
            return f"term({self._tree(value)})" if value.op == "num" else self._tree(value)
        if isinstance(value, Mapping):
            return "{" + ", ".join(f"{self(key)}: {self(part)}" for key, part in value.items()) + "}"
        if isinstance(value, tuple | list | set | frozenset):
            parts = sorted(value) if isinstance(value, set | frozenset) else value
            return f"({', '.join(map(self, parts))}{',' * (len(parts) == 1)})"
        if hasattr(value, "statement"):  # a zero by the intermediate value theorem
            free, says = self(value.free), self(value.statement())
            return f"SimpleNamespace(name={value.name!a}, free=set({free}), statement=lambda: {says})"
        if is_dataclass(value):
            if isinstance(value, Inference):
                self.rules.add(value.rule)
                if not value.rule:
                    return "Inference()"
            return f"{type(value).__name__}({', '.join(map(self, contents(value)))})"
        return f"float({str(value)!a})" if isinstance(value, float) else ascii(value)

    def _tree(self, root: Node) -> str:
        if root not in self._texts:
            if root.op == "num":
                return ascii(root.value if root.value.denominator > 1 else int(root.value))
            text = (
                f"sym({root.name!a})"
                if root.op == "sym"
                else f"Node('function', name={root.name!a})"
                if root.op == "function"
                else f"N({', '.join([ascii(root.op), *map(self._tree, root.args)])})"
            )
            if root.op == "sym" or len(text) > _LARGEST_INLINE:
                plain = root.op == "sym" and root.name.isascii() and root.name.isidentifier()
                self._counts[stem := "F" if root.is_formula else "T"] += not plain
                name = f"{root.name}_" if plain else f"{stem}{self._counts[stem]}"
                self.definitions.append(f"{name} = {text}")
                text = name
            self._texts[root] = text
        return self._texts[root]


def _engine(program: str) -> tuple[list[str], list[str]]:
    """The imports, and the definitions that the program reaches, in their own order."""
    imports = {"import sys": None, "from types import SimpleNamespace": None}
    statements: list[tuple[set[str], set[str], str]] = []
    for name in _ENGINE:
        source = inspect.getsource(module := import_module(f"symverify.{name}"))
        for own in (own for made, _, _ in statements for own in made & vars(module).keys() if own[0] == "_"):
            source = re.sub(rf"(?<![\w.]){own}\b", f"{own}_in_{name.rpartition('.')[2]}", source)
        lines = source.splitlines()
        for node in ast.parse(source).body[1:]:
            if isinstance(node, ast.Import | ast.ImportFrom):
                ours = getattr(node, "module", "").startswith(("symverify", "__future__"))
                imports |= {} if ours else {ast.unparse(node): None}
                continue
            first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
            made = {node.name} if hasattr(node, "name") else _names(node, ast.Store)
            statements.append((made, _names(node, ast.Load), "\n".join(lines[first - 1 : node.end_lineno])))
    wanted = _names(ast.parse(program), ast.Load)
    while more := {name for made, used, _ in statements if made & wanted for name in used} - wanted:
        wanted |= more
    return sorted(imports), [text for made, _, text in statements if made & wanted]


def _names(node: ast.AST, context: type) -> set[str]:
    return {
        part.id for part in ast.walk(node) if isinstance(part, ast.Name) and isinstance(part.ctx, context)
    }
