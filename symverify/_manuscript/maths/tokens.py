"""LaTeX mathematics as tokens, without what only adds space, size or colour."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from symverify._language.names import GREEK, VARIANTS
from symverify._manuscript.source.tex import argument

WORDS = "\\words"  # prose inside mathematics
_TOKEN = re.compile(
    r"(?P<space>[\s%~]+|\\[,;:!>\s]|\\[hv]space\*?\s*\{[^{}]*\}|\\m?kern\s*-?[0-9.]+\w\w"
    r"|\\(?:(?:display|text|script)style|(?:no)?limits|it|bf|thinspace|enspace|hfill|allowbreak|middle|qedhere"
    r"|newline|mathop|small|footnotesize|ensuremath|strut|protect|relax|centering|noindent|[Bb]igg?[lrm]?)(?![A-Za-z]))"
    r"|(?P<row>\\\\\*?(?:\[[-0-9. ]+(?:\w\w|\\\w+)\])?)"
    r"|\\(?P<edge>begin|end)\s*\{(?P<environment>[A-Za-z]+)\*?\}"
    r"|(?P<comma>(?<=[0-9])(?:\{,\}|\\text\{,\})(?=[0-9]))|\\not\s*=|\\[A-Za-z]+|\\.|[<>:]=|=:|.",
    re.DOTALL,
)
_SYNONYMS = {
    synonym: sign
    for sign, synonyms in {
        "<=": r"\le \leq \leqslant \leqq ≤",
        ">=": r"\ge \geq \geqslant \geqq ≥",
        "<": r"\lt \textless",
        ">": r"\gt \textgreater",
        "!=": r"\ne \neq \not= ≠",
        "~": r"\approx \simeq \cong \approxeq \doteq ≈",
        ":=": r"\coloneqq \triangleq \coloneq",
        "=:": r"\eqqcolon",
        "=": r"\equiv",
        "in": r"\in ∈",
        "to": r"\to \rightarrow \longrightarrow →",
        "*": r"\ast \star ∗",
        r"\cdot": "· ⋅",
        r"\times": "×",
        "-": "− –",
        "'": r"\prime ′ ’",
        "|": r"\vert \mid \lvert \rvert",
        ":": r"\colon",
        r"\{": r"\lbrace",
        r"\}": r"\rbrace",
        "[": r"\lbrack",
        "]": r"\rbrack",
        r"\frac": r"\dfrac \tfrac \cfrac",
        r"\quad": r"\qquad",
        r"\dots": r"\ldots \cdots \dotsc \vdots \ddots …",
        r"\pm": r"±",
        r"\infty": "∞",
        r"\partial": "∂",
        r"\implies": r"\Rightarrow \Longrightarrow \therefore",
        r"\iff": r"\Leftrightarrow \Longleftrightarrow",
        r"\tr": r"\Tr \trace",
        r"\Re": r"\real",
        r"\log": r"\ln",
        r"\mathcal": r"\cal \mathscr \mathfrak",
        r"\mathbf": r"\bm \boldsymbol \vec",
        r"\bar": r"\overline \Bar",
        r"\hat": r"\widehat",
        r"\tilde": r"\widetilde",
    }.items()
    for synonym in synonyms.split()
} | {letter: rf"\{name}" for name, letter in (GREEK | VARIANTS).items()}
_OPERATORS = {
    word: rf"\{operator}"
    for operator, words in {
        "tr": "tr trace traza",
        "det": "det",
        "Re": "re",
        "Im": "im",
        "log": "ln log",
        "sin": "sin sen",
        "int_": "int interior",
        "div": "div",
        **{word: word for word in ("exp", "cos", "tan", "tanh", "min", "max", "diag", "sign", "sgn")},
    }.items()
    for word in words.split()
}
_PROSE = (r"\text", r"\textrm", r"\textit", r"\textbf", r"\mbox", r"\hbox", r"\intertext", r"\textnormal")
_UPRIGHT = (r"\mathrm", r"\operatorname", r"\mathsf", r"\mathit")
_ROMAN_WORD = re.compile(r"\s*\\rm\s+([A-Za-z]+)(?:\s|\\[,; ])*\}")
_LETTERS = re.compile(r"\{([A-Z]{2})\}")
_MARKERS = (r"\label", r"\tag")
_WITH_COLUMNS = ("array", "alignedat", "alignat")


class Token(NamedTuple):
    text: str
    start: int
    end: int
    spaced: bool = False  # space stands before it
    upright: bool = False
    inner: str = ""  # the argument of WORDS, `\label` or `\tag`, or the name of an environment


def is_thousands(text: str, start: int, end: int) -> bool:
    """Whether the comma between these offsets stands as in `10,000`."""
    return bool(
        re.search(r"(?<![0-9.])[1-9][0-9]{0,2}$|[0-9]{3}$", text[max(0, start - 4) : start])
        and re.match(r"[0-9]{3}(?![0-9])", text[end : end + 4])
    )


def tokenize(text: str, start: int, end: int, decimal_comma: bool = False) -> list[Token]:
    tokens: list[Token] = []
    scripts: list[bool] = []  # for each open brace, whether it lies in a subscript or a superscript
    position, spaced, roman = start, False, False
    while match := _TOKEN.match(text, position, end):
        position, written = match.end(), match[0]
        if match["space"] or written == r"\rm":
            spaced, roman = True, roman or written == r"\rm"
            continue
        token = Token(_SYNONYMS.get(written, _plain(written)), match.start(), position, spaced)
        in_script = any(scripts) or bool(tokens and tokens[-1].text in "_^")
        listed = written == "," and text.count("(", start, position) > text.count(")", start, position)
        if (
            (match["comma"] or written == ",")
            and not (decimal_comma or listed)
            and is_thousands(text, *match.span())
        ):
            token = token._replace(text="")
        elif token.text in (r"\mathbf", r"\mathcal") and (letters := _LETTERS.match(text, position, end)):
            position = letters.end()
            tokens += [
                each for letter in letters[1] for each in (token, token._replace(text=letter, end=position))
            ]
            continue
        elif match["row"] or match["comma"]:
            token = token._replace(text="\\\\" if match["row"] else ".")
        elif match["edge"]:
            token = token._replace(text=rf"\{match['edge']}", inner=match["environment"])
            if match["edge"] == "begin" and match["environment"] in _WITH_COLUMNS:
                position = (argument(text, _after_option(text, position)) or ("", position))[1]
        elif written in (*_PROSE, *_UPRIGHT, *_MARKERS):
            found = argument(text, position + text.startswith("*", position))
            if found and found[1] <= end:
                token = _with_argument(token._replace(end=found[1]), found[0], in_script)
                position = found[1] if token.text != written or written in _MARKERS else position
                if position != found[1]:  # a font around mathematics
                    continue
        elif written == "{" and not in_script and (operator := _roman_operator(text, position, end)):
            position = operator.end()
            token = token._replace(text=_OPERATORS[operator[1].lower()], end=position)
        elif written == "{":
            scripts.append(in_script)
        elif written == "}" and scripts:
            scripts.pop()
            roman = False
        if token.text:
            tokens.append(token._replace(upright=token.upright or roman))
        spaced = not token.text
    return tokens


def _roman_operator(text: str, position: int, end: int) -> re.Match[str] | None:
    found = _ROMAN_WORD.match(text, position, end)
    return found if found and found[1].lower() in _OPERATORS else None


def _plain(written: str) -> str:
    if len(written) == 1 and unicodedata.name(written, "").startswith("MATHEMATICAL"):
        letter = unicodedata.normalize("NFKC", written)
        return _SYNONYMS.get(letter, letter)
    return written


def _after_option(text: str, position: int) -> int:
    return position + 3 if re.fullmatch(r"\[[tbc]\]", text[position : position + 3]) else position


def _with_argument(token: Token, content: str, in_script: bool) -> Token:
    word = content.strip()
    if token.text in _MARKERS:
        return token._replace(inner=word)
    if not word:
        return token._replace(text="")
    if word.lower() in _OPERATORS and not in_script:
        return token._replace(text=_OPERATORS[word.lower()])
    upright = token.text != r"\mathit"
    is_word = re.fullmatch(r"[A-Za-z][A-Za-z0-9]*" if not in_script else r"[\w ,.-]+", word)
    is_name = token.text in _UPRIGHT or word in ("d", "e", "i") or word.isupper()
    if is_word and (in_script or (is_name and word not in ("and", "or", "if", "for", "where", "with"))):
        return token._replace(text=re.sub(r"\W|_", "", word), upright=upright)
    is_unit = re.fullmatch(r"(?:[A-Za-z/ ~.,^{}0-9-]|\\\W)*", word) and re.search("[a-z/]", word)
    if token.text in _PROSE or is_unit:
        return token._replace(text=WORDS, inner=content, upright=True)
    return token
