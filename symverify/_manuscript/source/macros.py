"""Expands a manuscript's macros: `\\newcommand`, `\\def`, `\\let`, `\\DeclareMathOperator` and their like."""

from __future__ import annotations

import re
from typing import NamedTuple

from symverify._manuscript.source.tex import argument, one_line

_DEFINITION = re.compile(
    r"\\(?P<how>(?:re)?newcommand|providecommand|DeclareRobustCommand|DeclareMathOperator|[gex]?def"
    r"|(?:New|Renew|Declare)DocumentCommand)\*?\s*\{?\s*(?P<name>\\[A-Za-z@]+|\\_)\s*\}?\s*"
    r"(?:\[(?P<count>[0-9])\]\s*(?:\[(?P<default>[^][]{0,100})\]\s*)?|(?P<hashes>(?:#[1-9]){1,9}))?(?=\{)"
)
_ALIAS = re.compile(r"\\let\s*(\\[A-Za-z]+)\s*=?\s*(\\[A-Za-z]+)")
_DELIMITER = re.compile(
    r"\\DeclarePairedDelimiter\s*\{?(\\[A-Za-z]+)\}?\s*\{([^{}]{1,20})\}\s*\{([^{}]{1,20})\}"
)
_ENVIRONMENT = re.compile(r"\\(?:re)?newenvironment\*?\s*\{([^{}]{1,50})\}\s*(?:\[[^][]{0,100}\]\s*){0,2}")
_NAMED = re.compile(r"\s*\{([^{}]{1,50})\}")
_IN_MATHS = re.compile(r"\\ifmmode(.*?)\\else.*?\\fi(?![A-Za-z])", re.DOTALL)
_DISPLAY = re.compile(r"\\begin\{(?:equation|align|eqnarray|gather)|\\\[")
_COMMAND = re.compile(r"\\[A-Za-z]+|\\.", re.DOTALL)
_OPTION = re.compile(r"\s*\[([^][]{0,200})\]")
_TAKES = dict.fromkeys((r"\frac", r"\dfrac", r"\tfrac"), 2) | dict.fromkeys((r"\sqrt", r"\dot", r"\bar"), 1)
# Classes and packages restyle these; their meaning stays.
_STRUCTURAL = re.compile(
    r"\\(?:(?:sub)*(?:section|paragraph)|chapter|appendix|item|label|(?:eq|c|C|auto)?ref|cite[a-z]*|caption|title"
    r"|author|begin|end|par|footnote|newtheorem|[dt]?frac|left|right|tag|dot|text[a-z]{0,2}|emph|math[a-z]+)"
)
_DEEPEST = 20
_WORK_OF_A_USE = 50
_MOST_WORK = 2_000_000  # characters produced; past it, macros are left as they are and cannot be read


class Macro(NamedTuple):
    body: str
    arguments: int = 0
    default: str | None = None


# What common packages (physics, diffcoeff, commath, derivative, nicefrac, siunitx, xcolor) define.
_FROM_PACKAGES = {
    **dict.fromkeys((r"\dv", r"\diff", r"\od", r"\odv"), Macro(r"\frac{d#1}{d#2}", 2)),
    **dict.fromkeys((r"\pdv", r"\diffp", r"\pd"), Macro(r"\frac{\partial #1}{\partial #2}", 2)),
    **dict.fromkeys((r"\nicefrac", r"\sfrac"), Macro(r"\frac{#1}{#2}", 2)),
    **dict.fromkeys((r"\boxed", r"\mathop", r"\num", r"\smash", r"\cancel"), Macro("#1", 1)),
    **dict.fromkeys((r"\color", r"\si", r"\unit", r"\phantom", r"\hphantom", r"\vphantom"), Macro("", 1)),
    **dict.fromkeys((r"\textcolor", r"\overset", r"\stackrel"), Macro("#2", 2)),
    **dict.fromkeys((r"\SI", r"\texorpdfstring"), Macro(r"\ensuremath{#1}", 2)),
    r"\underbrace": Macro("{#1}", 1),
    **{rf"\rm{letter}": Macro(rf"\mathrm{{{letter}}}") for letter in "dei"},
    r"\eref": Macro(r"\eqref{#1}", 1),
    r"\sb": Macro("_"),
    r"\dd": Macro(r"\mathrm{d}"),
    r"\abs": Macro(r"\left|#1\right|", 1),
    r"\xspace": Macro(""),
}


class Expander:
    """Definitions are removed and apply from there on, also to later texts. Lines keep their numbers."""

    def __init__(self) -> None:
        self._macros = dict(_FROM_PACKAGES)
        self._work = 0

    def run(self, text: str, depth: int = 0) -> str:
        parts, position = [], 0
        unbraced = set()  # where the arguments of `\frac` and its like end
        while command := _COMMAND.search(text, position):
            parts.append(text[position : command.start()])
            position = end = command.end()
            for _ in range(_TAKES.get(command[0], 0)):
                unbraced.add(end := (argument(text, end) or ("", end))[1])
            replacement = command[0]
            if found := self._define(text, command) or self._use(text, command, depth):
                replacement, position = found
                if command.end() in unbraced or parts[-1][-1:] in ("_", "^"):
                    replacement = f"{{{replacement}}}"
            lines = text.count("\n", command.start(), position)
            if replacement.count("\n") > lines:
                replacement = replacement.replace("\n", " ")
            # `%` keeps the added line ends from looking like the end of a paragraph.
            parts.append(replacement + "%\n" * (lines - replacement.count("\n")))
        return "".join([*parts, text[position:]])

    def _define(self, text: str, command: re.Match[str]) -> tuple[str, int] | None:
        if alias := _ALIAS.match(text, command.start()):
            self._store(alias[1], self._macros.get(alias[2], Macro(alias[2])))
            return "", alias.end()
        if pair := _DELIMITER.match(text, command.start()):
            self._store(pair[1], Macro(f"{pair[2]} #1 {pair[3]}", 1))
            return "", pair.end()
        if header := _ENVIRONMENT.match(text, command.start()):
            if (found := _arguments(text, header.end(), 2)) and _DISPLAY.search(found[0][0]):
                self._macros[rf"\begin{header[1]}"], self._macros[rf"\end{header[1]}"] = map(Macro, found[0])
            return found and ("", found[1])
        if (header := _DEFINITION.match(text, command.start())) is None:
            return None
        by_signature = header["how"].endswith("DocumentCommand")
        if (found := _arguments(text, header.end(), 1 + by_signature)) is None:
            return None
        body = found[0][-1]
        count = int(header["count"] or len(header["hashes"] or "") // 2)
        if header["how"] == "DeclareMathOperator":
            body = rf"\operatorname{{{body}}}"
        body = _IN_MATHS.sub(r"\1", body).replace(r"\expandafter", "")
        if not by_signature or set(found[0][0]) <= set("m "):
            count = found[0][0].count("m") if by_signature else count
            self._store(header["name"], Macro(one_line(body.replace("%\n", "")), count, header["default"]))
        return "", found[1]

    def _store(self, name: str, macro: Macro) -> None:
        if not _STRUCTURAL.fullmatch(name) and "@" not in macro.body:
            self._macros[name] = macro

    def _use(self, text: str, command: re.Match[str], depth: int) -> tuple[str, int] | None:
        name, position = command[0], command.end()
        if name == r"\ifthenelse" and depth <= _DEEPEST:
            return self._branch(text, position, depth)
        if name in (r"\begin", r"\end") and (environment := _NAMED.match(text, position)):
            name, position = name + environment[1], environment.end()
        macro = self._macros.get(name)
        if depth > _DEEPEST:
            self._macros.pop(name, None)  # it calls itself
        if macro is None or depth > _DEEPEST or self._work > _MOST_WORK:
            return None
        values = []
        if option := _OPTION.match(text, position) if macro.arguments else None:
            if macro.default is None:
                return None
            position = option.end()
        if macro.default is not None:
            values.append(option[1] if option else macro.default)
        if not macro.arguments and macro.body in self._macros and macro.body != name:
            macro = self._macros[macro.body]  # the arguments follow the alias
        if (found := _arguments(text, position, macro.arguments - len(values))) is None:
            return None
        values += found[0]
        self._work += (
            _WORK_OF_A_USE + len(macro.body) + macro.body.count("#") * max(map(len, values), default=0)
        )
        if self._work > _MOST_WORK:
            return None
        filled = re.sub(r"#([1-9])", lambda slot: f" {''.join(values[int(slot[1]) - 1 :][:1])} ", macro.body)
        # A space keeps a command from running into the letters on either side.
        return f" {self.run(filled, depth + 1).strip(' ')} ", found[1]

    def _branch(self, text: str, position: int, depth: int) -> tuple[str, int] | None:
        """`\\ifthenelse`, where its test compares texts."""
        if (found := _arguments(text, position, 3)) is None:
            return None
        (test, yes, no), end = found
        header = re.match(r"\s*\\(equal|isempty)", test)
        compared = header and _arguments(test, header.end(), 2 if header[1] == "equal" else 1)
        if not compared:
            return None
        left, right, *_ = (side.strip() for side in (*compared[0], ""))
        return f" {self.run(yes if left == right else no, depth + 1)} ", end


def _arguments(text: str, position: int, count: int) -> tuple[list[str], int] | None:
    values: list[str] = []
    while len(values) < count:
        if (found := argument(text, position)) is None:
            return None
        values.append(found[0])
        position = found[1]
    return values, position
