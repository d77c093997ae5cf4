"""Plain text to tokens. Names are resolved here, and runs of letters split into them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection

from symverify._advice.cures import FOR_SYMBOLS
from symverify._language.errors import FormulaError, ambiguous, quoted
from symverify._language.limits import MAX_NAME_LENGTH
from symverify._language.names import (
    ALSO_PRODUCTS,
    CALLS,
    OTHER_FUNCTIONS,
    SUBSCRIPTS,
    only_way,
    spelling,
    split,
)
from symverify._language.tokens import Token, function, named, number, symbol_node
from symverify._language.tree import CONNECTIVES, INFINITY

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_RAISED = "ªº\u02b0-\u02ff\u1d2c-\u1d61\u1d9b-\u1dbf\u2070-\u207f"  # letters to `\w`, exponents to a reader
_LETTER = rf"(?:[^\W\d_{_SUPERSCRIPTS}{_FRACTIONS}{SUBSCRIPTS}{_RAISED}]|∆)"
WORD = rf"{_LETTER}(?:_\{{\w+\}}|[A-Za-z0-9_{SUBSCRIPTS}\u0300-\u0305]|{_LETTER})*(?:\^\*|\^\{{\*\}})?"
SPACE = r"[\s\u200b\u2060-\u2062\ufeff]"
OPERATORS = {symbol: symbol for symbol in (*"+-*/^()[]{}|,=<>'√", "<=", ">=", "!=")} | {
    symbol: kind
    for kind, symbols in {
        "-": "−–‐‑‒﹣－",
        "*": "·×⋅∙∗•",
        "/": "÷∕⁄",
        "^": ("**", "ˆ"),
        "'": "′’ʹ´",
        "=": ("==",),
        "<=": "≤⩽≦",
        ">=": "≥⩾≧",
        "!=": ("≠", "=\u0338"),
        "and": "∧",
        "or": "∨",
        "not": "¬",
        "implies": "⇒⟹",
        "iff": "⇔⟺",
    }.items()
    for symbol in symbols
}
_TOKEN = re.compile(
    rf"{SPACE}*(?:(?P<word>{WORD})"
    r"|(?P<number>(?:[0-9]+(?:\.[0-9]+|\.(?![.(\w]))?|\.[0-9]+)(?:[eE][-+−–]?[0-9]+)?)"
    rf"|(?P<raised>[⁻⁺]?[{_SUPERSCRIPTS}]+)"
    r"|(?P<symbol><=>|\*\*|[<>!=]=|=[<>\u0338]|->|<>|\|\||.)|$)",
    re.DOTALL,
)
_OPENING = re.compile(rf"{SPACE}*\(")


def tokenize(text: str, names: Collection[str] | None) -> list[Token]:
    """With `names` None, every word is one name."""
    tokens: list[Token] = []
    for match in _TOKEN.finditer(text):
        group = match.lastgroup
        if group is None:
            break
        piece, (start, end) = match[group], match.span(group)
        if group == "symbol" and piece in OPERATORS:
            tokens.append(Token(OPERATORS[piece], start, end))
        elif group == "symbol":
            tokens.extend(symbol_tokens(piece, start))
        elif group == "number":
            tokens.append(_number_token(piece, start, names or ()))
        elif group == "raised":
            tokens.append(Token("^", start, start))
            tokens.extend(_bracketed(piece, start))
        elif names is None:
            tokens.append(Token("atom", start, end, symbol_node(spelling(piece))))
        elif piece in names:
            tokens.append(Token("atom", start, end, symbol_node(piece)))
        else:
            tokens.extend(_word_tokens(text, start, end, names))
    return [*tokens, Token("end", len(text.rstrip()), len(text))]


def _number_token(digits: str, start: int, names: Collection[str]) -> Token:
    if "E" in digits and "E" in names:
        raise ambiguous(digits, digits.lower(), digits.replace("E", "*E "), start)
    return number(digits.replace("−", "-").replace("–", "-").removesuffix("."), start, start + len(digits))


def symbol_tokens(symbol: str, start: int) -> list[Token]:
    end = start + len(symbol)
    if symbol in OPERATORS:
        return [Token(OPERATORS[symbol], start, end)]
    if symbol == "″":
        return [Token("'", start, end)] * 2
    if symbol == "∞":
        return [Token("atom", start, end, INFINITY)]
    if symbol in _FRACTIONS:
        return [Token("fraction", start, start), *_bracketed(symbol, start)]
    raise unreadable(symbol, start)


def unreadable(symbol: str, start: int) -> FormulaError:
    advice = f": {FOR_SYMBOLS[symbol]}" if symbol in FOR_SYMBOLS else ""
    code = "" if symbol.isascii() or advice else f" (U+{ord(symbol[0]):04X})"
    return FormulaError(f"cannot read {quoted(symbol)}{code}{advice}", start)


def _bracketed(characters: str, start: int) -> list[Token]:
    """`⁻¹` as `(-1)`, and `½` as `(1/2)`."""
    inner = tokenize(f"({unicodedata.normalize('NFKC', characters)})", ())[:-1]
    return [token._replace(start=start, end=start + len(characters)) for token in inner]


def _word_tokens(text: str, start: int, end: int, names: Collection[str]) -> list[Token]:
    word = text[start:end]
    if len(word) > MAX_NAME_LENGTH:
        raise FormulaError(f"this name is too long: the limit is {MAX_NAME_LENGTH} characters", start)
    name = spelling(word)
    if name in CONNECTIVES:
        return [Token(name, start, end)]
    if token := named(name, names, start, end):
        return [token]
    if name in CALLS and (name not in ALSO_PRODUCTS or _OPENING.match(text, end)):
        return [function(CALLS[name], start, end)]
    if name in OTHER_FUNCTIONS and _OPENING.match(text, end):
        raise FormulaError(f"there is no function `{name}`; write `{OTHER_FUNCTIONS[name]}`", start)

    def name_of(first: int, last: int) -> str | None:
        part = spelling(word[first:last])
        return part if part in names or word[first:last] == "π" else None

    longest = max(map(len, names), default=1) + word.count("{") + word.count("}")
    ways = split(len(word), longest, name_of)
    if name in CALLS and not ways:
        return [function(CALLS[name], start, end)]
    way = only_way(word, ways, names, start)
    ends = [*(start + index for index, _ in way[1:]), end]
    found = (named(part, names, start + index, stop) for (index, part), stop in zip(way, ends, strict=True))
    return [token for token in found if token]
