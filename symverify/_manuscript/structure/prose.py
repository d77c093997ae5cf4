"""Running text as words, numbers and references, without the commands that only format it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from symverify._manuscript.maths.forms import Form
from symverify._manuscript.structure.sentences import Formula, Item, Reference, Word

_LETTER = r"(?:[^\W\d_]|\\['`\"~^](?:\{\\?[A-Za-z]\}|\\i\b ?|[A-Za-z])|\{\\['`\"~^]\\?[A-Za-z]\})"
_NUMBERED = (
    r"(?:[Ff]ig(?:ure|ura)?|[Tt]abl[ea]|[Tt]heorem|[Tt]eorema|[Ll]emm?a|[Ss]ec(?:tion|ción)?|[Cc]as[eo]|[Ss]tep"
    r"|[Pp]roposi[tc]i[oó]n|[Cc]orol+ar(?:y|io)|[Rr]emark|[Ee]xample|[Tt]ype|[Tt]ipo|[Ss]pecies|[Ss]train|[Pp]atch)"
)
_ITEM = re.compile(
    r"\\(?:eq|c|C|auto|name)?ref\*?\s*\{(?P<label>[^{}]*)\}|(?P<printed>\((?:[A-Z]\.?)?[0-9]{1,3}(?:\.[0-9]+)?[a-z]?\)|\([A-Z]\))"
    r"|\\(?:cite[a-z]*|includegraphics|[hv]space|url|href|bibliography(?:style)?|setlength|cmidrule|cline|multirow"
    r"|multicolumn\s*\{\d+\}|usepackage|documentclass|newtheorem|numberwithin|column|pagestyle|subjclass|index)\*?"
    r"(?:\s*\[[^][]*\]|\([lr]+\))*(?:\{[^{}]*\}){0,1}"
    rf"|(?P<numbered>{_NUMBERED})s?\.?[\s~]+[0-9]+(?:\.[0-9]+)*"
    r"|(?P<word>(?:\(|(?<![\w(]))(?:[ivx]{1,4}|[a-h])\)|i\.\s?e\b|e\.\s?g\b"
    rf"|{_LETTER}+[0-9]*(?:['’]s\b)?)"
    r"|(?P<number>(?<![\w-])[-−+]?[0-9]+(?:(?:\{,\}|,)[0-9]{3}(?=,|\{,))*(?:(?:\.|\{,\}|,)[0-9]+)?(?:[eE][-+]?[0-9]+)?)(?P<percent>\s*\\%)?"
    r"|\\[A-Za-z]+|\\.|(?P<mark>[.,;:?!()])"
)
_SPANISH = re.compile(r"\b(?:que|los|las|del|para|una|donde|con)\b")
_ENGLISH = re.compile(r"\b(?:the|and|that|with|where|for)\b")


def is_spanish(text: str) -> bool:
    return len(_SPANISH.findall(text)) > len(_ENGLISH.findall(text))


def prose_items(text: str, start: int, end: int, decimal_comma: bool) -> Iterator[Item]:
    for match in _ITEM.finditer(text, start, end):
        offset = match.start()
        if match["label"] is not None or match["printed"]:
            yield Reference(match["printed"] or match["label"], offset)
        elif word := match["word"] or match["numbered"] or match["mark"]:
            plain = re.sub(r"\\['`\"~^]|[{}\\ ]", "", word)
            yield Word(unicodedata.normalize("NFC", plain), offset)
        elif match["number"]:
            digits = match["number"].lstrip("-−+").replace("{,}", ",")
            grouped = not decimal_comma and re.fullmatch(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+", digits)
            digits = digits.replace(",", "" if grouped else ".", -1 if grouped else 1).replace(",", "")
            form = Form("num", text=digits)
            form = Form("percent", (form,)) if match["percent"] else form
            yield Formula(Form("neg", (form,)) if match["number"][0] in "-−" else form, offset, match[0])
