"""Python and sympy values to the text that a claims file would hold."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from symverify._document.keys import CLAIM_KEYS, KINDS, MODEL_KEYS, Shape
from symverify._language.errors import FormulaError
from symverify._language.parser import canonical_name, parse_derivative_key, parse_head
from symverify._language.text import to_text

_TABLES = (CLAIM_KEYS, MODEL_KEYS, *(kind.keys for kind in KINDS.values()))
_FORMULA_SHAPES = (Shape.FORMULA, Shape.FORMULAS, Shape.CONDITION, Shape.SELECTION)
_FORMULA_KEYS = {name for table in _TABLES for name, key in table.items() if key.shape in _FORMULA_SHAPES}
# By sympy's word for each set of signs.
_DECLARATIONS = {word: word for word in ("real", "positive", "nonnegative", "negative", "nonzero")} | {
    "nonpositive": "{} <= 0",
    "zero": "{} = 0",
}


class Converter:
    """Converts one document, and declares the sympy symbols that it leaves undeclared."""

    def __init__(self) -> None:
        self._symbols: dict[str, Any] = {}
        self._constants: set[str] = set()

    def document(self, data: Mapping[str, Any]) -> dict[str, Any]:
        document: dict[str, Any] = self._plain(data, "")
        declared = set(_declared(document))
        if hidden := self._constants & (declared | self._symbols.keys()):
            raise ValueError(
                f"the name {min(hidden)} is used for both a symbol and sympy's constant; rename the symbol"
            )
        added = {
            name: _sign(symbol) for name, symbol in sorted(self._symbols.items()) if name not in declared
        }
        if added and isinstance(symbols := document.get("symbols") or {}, dict):
            document["symbols"] = symbols | added
        return document

    def _plain(self, value: object, key: str) -> Any:
        # Only a caller that has imported sympy can have passed its values.
        sympy = sys.modules.get("sympy")
        if isinstance(value, bool) and key in _FORMULA_KEYS:
            raise TypeError(
                f"`{key}` got {value}, not a formula; for sympy expressions use Eq(a, b), not a == b"
            )
        if isinstance(value, Mapping):
            return {str(self._plain(name, "")): self._plain(part, str(name)) for name, part in value.items()}
        if sympy and isinstance(value, sympy.MatrixBase):
            return self._plain(value.tolist() if key == "matrix" else list(value), key)
        if isinstance(value, list | tuple) or (sympy and isinstance(value, sympy.Tuple)):
            return [self._plain(part, key) for part in value]
        if sympy and isinstance(value, sympy.Basic):
            return self._from_sympy(value, sympy)
        if value is None or isinstance(value, str | numbers.Real | Decimal):
            return value
        raise TypeError(
            f"`{key}` got a {type(value).__name__}; expected text, a number or a sympy expression"
        )

    def _from_sympy(self, expression: Any, sympy: Any) -> str:
        from symverify._language.sympy_bridge import from_sympy

        for symbol in expression.atoms(sympy.Symbol):
            name = canonical_name(symbol.name)
            if self._symbols.setdefault(name, symbol) != symbol:
                raise ValueError(f"two different sympy symbols are both called {name}")
        tree = from_sympy(expression)
        self._constants |= tree.ops & {"e", "pi"}
        return to_text(tree)


def _declared(data: object, key: str = "") -> Iterator[str]:
    """The names that any scope of the document declares. Faulty ones are left to the loader."""
    if isinstance(data, list):
        for part in data:
            yield from _declared(part)
    elif isinstance(data, dict) and key in ("symbols", "define", "equations", "map"):
        read = parse_derivative_key if key == "equations" else lambda text: parse_head(text.rstrip("'"))[0]
        for text in data if key == "define" else ",".join(data).split(","):
            try:
                yield read(text)
            except FormulaError:
                continue
    elif isinstance(data, dict):
        for name, part in data.items():
            yield from _declared(part, name)


def _sign(symbol: Any) -> str:
    """The declaration that says just what the symbol's assumptions say of a real number."""
    from sympy import Dummy
    from sympy.core.facts import InconsistentAssumptions

    name, stated = canonical_name(symbol.name), symbol.assumptions0
    try:
        # sympy draws most conclusions, such as `nonnegative` from `negative=False`, only for a real symbol.
        facts = Dummy(**{"real": True, **stated}).assumptions0
    except InconsistentAssumptions:
        facts = {}
    for word, declaration in _DECLARATIONS.items():
        if facts == Dummy(**{"real": True, word: True}).assumptions0:
            return declaration.format(name)
    raise ValueError(
        f"the sympy symbol {name} has assumptions other than a sign; symverify's symbols are real,"
        " so create it with a sign alone and state the rest under `assume`"
    )
