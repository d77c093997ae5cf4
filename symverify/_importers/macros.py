"""Expands a manuscript's simple macros: `\\newcommand`, `\\def`, `\\DeclareMathOperator`."""

from __future__ import annotations

import re
from typing import NamedTuple

from symverify._importers.tex import argument, one_line

_DEFINITION = re.compile(
    r"\\(?P<how>(?:re)?newcommand|providecommand|DeclareRobustCommand|DeclareMathOperator|[gex]?def)\*?\s*"
    r"\{?\s*(?P<name>\\[A-Za-z]+)\s*\}?\s*"
    r"(?:\[(?P<count>[0-9])\]\s*(?:\[(?P<default>[^][]{0,100})\]\s*)?|(?P<hashes>(?:#[1-9]){1,9}))?(?=\{)"
)
_COMMAND = re.compile(r"\\[A-Za-z]+|\\.", re.DOTALL)
_OPTION = re.compile(r"\s*\[([^][]{0,200})\]")
_TAKES = dict.fromkeys((r"\frac", r"\dfrac", r"\tfrac"), 2) | dict.fromkeys((r"\sqrt", r"\dot", r"\bar"), 1)
_DEEPEST = 20
_WORK_OF_A_USE = 50
_MOST_WORK = 2_000_000  # characters produced; past it, macros are left as they are and cannot be read


class Macro(NamedTuple):
    body: str
    arguments: int = 0
    default: str | None = None


_DERIVATIVE = Macro(r"\frac{d#1}{d#2}", 2)
_PARTIAL = Macro(r"\frac{\partial #1}{\partial #2}", 2)
# What common packages (physics, diffcoeff, commath, derivative, nicefrac) define.
_FROM_PACKAGES = {
    **dict.fromkeys((r"\dv", r"\diff", r"\od", r"\odv"), _DERIVATIVE),
    **dict.fromkeys((r"\pdv", r"\diffp", r"\pd"), _PARTIAL),
    r"\dd": Macro(r"\mathrm{d}"),
    r"\abs": Macro(r"\left|#1\right|", 1),
    r"\nicefrac": Macro(r"\frac{#1}{#2}", 2),
    r"\ensuremath": Macro("#1", 1),
    r"\boxed": Macro("#1", 1),
    r"\mathop": Macro("#1", 1),
    r"\textcolor": Macro("#2", 2),
    r"\color": Macro("", 1),
    r"\xspace": Macro(""),
}


def expand(text: str) -> str:
    """`text` with each definition removed, and applied from there on. Lines keep their numbers."""
    return _Expander().run(text, 0)


class _Expander:
    def __init__(self) -> None:
        self._macros = dict(_FROM_PACKAGES)
        self._work = 0

    def run(self, text: str, depth: int) -> str:
        parts, position = [], 0
        unbraced = set()  # where the arguments of `\frac` and its like end
        while command := _COMMAND.search(text, position):
            parts.append(text[position : command.start()])
            position = end = command.end()
            for _ in range(_TAKES.get(command[0], 0)):
                unbraced.add(end := (argument(text, end) or ("", end))[1])
            replacement = command[0]
            if found := self._define(text, command.start()) or self._use(text, command, depth):
                replacement, position = found
                replacement = f"{{{replacement}}}" if command.end() in unbraced else replacement
            lines = text.count("\n", command.start(), position)
            if replacement.count("\n") > lines:
                replacement = replacement.replace("\n", " ")
            parts.append(replacement + "\n" * (lines - replacement.count("\n")))
        return "".join([*parts, text[position:]])

    def _define(self, text: str, position: int) -> tuple[str, int] | None:
        header = _DEFINITION.match(text, position)
        if header is None or (found := argument(text, header.end())) is None:
            return None
        body = rf"\operatorname{{{found[0]}}}" if header["how"] == "DeclareMathOperator" else found[0]
        count = int(header["count"] or len(header["hashes"] or "") // 2)
        self._macros[header["name"]] = Macro(one_line(body), count, header["default"])
        return "", found[1]

    def _use(self, text: str, command: re.Match[str], depth: int) -> tuple[str, int] | None:
        macro = self._macros.get(command[0])
        if depth > _DEEPEST:
            self._macros.pop(command[0], None)  # it calls itself
        if macro is None or depth > _DEEPEST or self._work > _MOST_WORK:
            return None
        values, position = [], command.end()
        if option := _OPTION.match(text, position) if macro.arguments else None:
            if macro.default is None:
                return None
            position = option.end()
        if macro.default is not None:
            values.append(option[1] if option else macro.default)
        while len(values) < macro.arguments:
            if (found := argument(text, position)) is None:
                return None
            values.append(found[0])
            position = found[1]
        self._work += (
            _WORK_OF_A_USE + len(macro.body) + macro.body.count("#") * max(map(len, values), default=0)
        )
        if self._work > _MOST_WORK:
            return None
        filled = re.sub(r"#([1-9])", lambda slot: f" {''.join(values[int(slot[1]) - 1 :][:1])} ", macro.body)
        expansion = self.run(filled, depth + 1).strip(" ")
        # A space keeps a command from running into the letters on either side.
        return (f" {expansion} " if expansion else " "), position
