"""A sentence as a row of cues: its known phrases, its formulas and its other words."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from symverify._manuscript.maths.forms import NOTHING, ZERO, Form, related
from symverify._manuscript.statements.phrases import ABBREVIATIONS, phrases
from symverify._manuscript.structure.sentences import Formula, Item, Word

# The tags whose value is the words themselves.
_KEEP_WORDS = {"AT", "COMMA", "IT", "ASSERTIVE", "TOPIC", "POINT", "EQUILIBRIUM", "WANTED", "DEFINED_BY"}
_KEEP_WORDS |= {"ISOCLINE"}


@dataclass(eq=False)
class Cue:
    """Besides the phrases' tags: `RELATION`, `TERM` (any other formula), `REF` and `WORD`."""

    tag: str
    value: str
    offset: int
    formula: Formula | None = None
    used: bool = False  # something accounts for it
    worded: bool = False  # a relation that is put in words
    governed: bool = False  # it follows "of", so it is no subject

    @property
    def form(self) -> Form:
        return self.formula.form if self.formula else NOTHING


def _folded(item: Item) -> str:
    if not isinstance(item, Word):
        return "§" if isinstance(item, Formula) else "#"
    return (
        unicodedata.normalize("NFKD", item.text.lower().replace("’", "'").removesuffix("'s"))
        .encode("ascii", "ignore")
        .decode()
        or "?"
    )


def spelt(items: Sequence[Item]) -> str:
    """In lower case and without accents, with § for a formula and # for a reference."""
    return " ".join(map(_folded, items))


def cues_of(items: Sequence[Item], spanish: bool) -> list[Cue]:
    words = [_folded(item) for item in items]
    text, cues = " ".join(words), []
    index = position = 0
    while index < len(items):
        item, count = items[index], 1
        if isinstance(item, Formula):
            cues.append(Cue("RELATION" if item.is_relation else "TERM", "", item.offset, item))
        elif not isinstance(item, Word):
            cues.append(Cue("REF", item.label, item.offset))
        elif found := phrases(spanish).match(text, position):
            tag, value, matched = found
            count = matched.count(" ") + 1
            cues.append(Cue(tag, value or matched * (tag in _KEEP_WORDS), item.offset))
        elif item.text in ABBREVIATIONS:
            cues += [
                Cue("ROLE", ABBREVIATIONS[item.text], item.offset),
                Cue("EQUILIBRIUM", "equilibrium", item.offset),
            ]
        else:
            cues.append(Cue("WORD", words[index], item.offset))
        position += sum(len(word) + 1 for word in words[index : index + count])
        index += count
    cues = [cue for cue in cues if cue.tag != "FILLER"]
    for before, cue in zip(cues, cues[1:], strict=False):
        cue.governed = before.tag == "OF"
    return [cue for cue in cues if cue.tag != "OF"]


def matches(cues: Sequence[Cue], pattern: str) -> Iterator[dict[str, list[Cue]]]:
    """`pattern` is a regular expression over tags, each followed by a space. Group "" is the whole."""
    text = "".join(f"{cue.tag} " for cue in cues)
    for match in re.finditer(rf"(?<![A-Z_])(?:{pattern})", text):
        spans = {"": match.span(), **{name: match.span(name) for name in match.groupdict()}}
        yield {
            name: list(cues[text.count(" ", 0, start) : text.count(" ", 0, end)]) if start >= 0 else []
            for name, (start, end) in spans.items()
        }


def tagged(cues: Sequence[Cue], *tags: str) -> list[Cue]:
    return [cue for cue in cues if cue.tag in tags]


def as_form(cue: Cue) -> Form:
    return Form("num", text=cue.value) if cue.tag == "NUMBER" else cue.form


def worded(left: Cue, sign: str, right: Cue | None, verb: Cue) -> Cue:
    """The relation that words make of two terms, or of one and zero."""
    other = as_form(right) if right else ZERO
    texts = tuple(cue.formula.latex if cue and cue.formula else "0" for cue in (left, right))
    written = right.formula if right else None
    if written and written.is_relation and not written.failure:  # `the trace is $T = a - b$`
        form = Form("chain", (left.form, *other.args), f"{sign} {other.text}")
        signs, terms = (written.signs[0], *written.signs), (texts[0], *written.terms)
        formula = replace(written, form=form, signs=signs, terms=terms, head=left.form)
    else:
        offset = written.offset if written and written.display >= 0 else verb.offset
        formula = Formula(
            related(left.form, sign, other),
            offset,
            f"{texts[0]} {sign} {texts[1]}",
            (offset,),
            texts,
            head=left.form,
        )
        formula = replace(formula, number=written.number, failure=written.failure) if written else formula
    return Cue("RELATION", "", verb.offset, formula, worded=True)
