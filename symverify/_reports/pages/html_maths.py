"""Mathematics in MathML, cut into pieces between which a line may break, since browsers break none."""

from __future__ import annotations

from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, tostring

from symverify._printers.mathml import to_mathml
from symverify._reports.pages.blocks import Formula, Matrix, Vector
from symverify._reports.wording import in_formulas

_WIDEST = 22  # characters that surely fit across a phone
_BREAKS = frozenset((*"=≠<≤>≥+−⟹⟺∧∨,", "and", "or"))
_TALL = ("mfrac", "msqrt", "mtable")


def html_maths(maths: Formula | Vector | Matrix, language: str, *, display: bool = False) -> str:
    style = ' displaystyle="true"' if display else ""
    pieces = _pieces(_element(maths, language))
    return "<wbr>".join(
        f"<math{style}>{''.join(tostring(part, 'unicode') for part in piece)}</math>" for piece in pieces
    )


def _made(tag: str, *children: Element, text: str = "") -> Element:
    element = Element(tag)
    element.text = text
    element.extend(children)
    return element


def _bracketed(*inside: Element) -> Element:
    row = _made("mrow", _made("mo", text="("), _made("mrow", *inside), _made("mo", text=")"))
    _fit_brackets(row)
    return row


def _fit_brackets(element: Element) -> None:
    """Stretchy brackets are too tall and too loose around what fits on the line."""
    if _is_bracketed(element) and not any(part.tag.endswith(_TALL) for part in element.iter()):
        element[0].attrib["stretchy"] = element[-1].attrib["stretchy"] = "false"


def _element(maths: Formula | Vector | Matrix, language: str) -> Element:
    if isinstance(maths, Matrix):
        rows = (
            _made("mtr", *(_made("mtd", _element(entry, language)) for entry in row)) for row in maths.rows
        )
        return _bracketed(_made("mtable", *rows))
    if isinstance(maths, Vector):
        parts = [
            part for entry in maths.entries for part in (_made("mo", text=","), _element(entry, language))
        ]
        return _bracketed(*parts[1:])
    root = fromstring(to_mathml(maths.node, maths.marks, for_readers=True))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.tag in ("mo", "mtext") and element.text:
            word = in_formulas(language).get(element.text.replace("\u00a0", " "))
            element.text = word.replace(" ", "\u00a0") if word else element.text
        _fit_brackets(element)
    return root[0]


def _is_bracketed(element: Element) -> bool:
    return len(element) == 3 and element[0].text in ("(", "[")


def _width(element: Element) -> int:
    if element.tag == "mfrac":
        return max(map(_width, element))
    return len((element.text or "").strip("\u2062")) + sum(map(_width, element))


def _flattened(element: Element, marked: bool = False) -> Iterator[Element]:
    if element.tag != "mrow" or _width(element) <= _WIDEST or element.find("mrow/mtable") is not None:
        if marked:
            element.set("class", "hl")
        yield element
        return
    if _is_bracketed(element):
        element[0].attrib["stretchy"] = element[-1].attrib["stretchy"] = "false"
    for child in element:
        yield from _flattened(child, marked or element.get("class") == "hl")


def _pieces(element: Element) -> list[list[Element]]:
    """Each but the last ends in an operator, which an empty row after it keeps spaced as a binary one."""
    pieces: list[list[Element]] = [[]]
    for part in _flattened(element):
        last = pieces[-1]
        last.append(part)
        is_long_product = part.text == "\u2062" and sum(map(_width, last)) > _WIDEST // 2
        if part.tag == "mo" and len(last) > 1 and (part.text in _BREAKS or is_long_product):
            last.append(_made("mrow"))
            pieces.append([])
    return pieces
