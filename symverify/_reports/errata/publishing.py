"""Errata as files: one report, or a folder of reports with an index."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

from symverify._reports.errata.findings import Weight, findings_of, is_error, repair_of
from symverify._reports.errata.paper import PaperReport, share_decided, title_of
from symverify._reports.pages import blocks as b
from symverify._reports.pages import html, latex, markdown
from symverify._reports.wording import Voice
from symverify._run.checked import CheckedClaim, CheckedDocument

RENDERERS = {"md": markdown.render, "html": html.render, "tex": latex.render}
FIGURES = "-figures"  # ends the name of the folder of a report's figures
INDEX = "README.md"


@dataclass
class Gallery:
    """Draws each claim's figure once, and gives it a name of its own."""

    voice: Voice
    enabled: bool = True
    _drawn: dict[tuple[str, str], b.Picture | None] = field(default_factory=dict)

    def __call__(self, checked: CheckedClaim) -> b.Picture | None:
        key = (checked.claim.file, checked.claim.id)
        if self.enabled and key not in self._drawn:
            from symverify._reports.figures import illustration

            repair = repair_of(checked)
            found = illustration(checked, repair.claim if repair and repair.proved else None, self.voice)
            taken = [PurePath(picture.name).stem for picture in self._drawn.values() if picture]
            self._drawn[key] = found and b.Picture(f"{safe_name(checked.claim.id, taken)}.png", *found)
        return self._drawn.get(key)


def safe_name(text: str, taken: Iterable[str] = ()) -> str:
    """A file name that every format can link to, and that differs from those taken in more than case."""
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    base = re.sub(r"[^A-Za-z0-9_]+", "-", plain).strip("-")[:60] or "claims"
    name, number, used = base, 1, {other.lower() for other in taken}
    while name.lower() in used:
        number += 1
        name = f"{base}-{number}"
    return name


def report(
    papers: Sequence[CheckedDocument], form: str, gallery: Gallery, stem: str = ""
) -> tuple[str, dict[str, bytes]]:
    """The text of the report named `stem`, and the figures to put beside it, by their relative paths."""
    voice, folder = gallery.voice, safe_name(stem) + FIGURES
    sections = [
        b.Section(
            voice.words("title", title=title_of(paper.document, voice)),
            list(
                PaperReport(paper, voice, gallery, f"p{i}-" * (len(papers) > 1)).blocks(
                    every_claim=form == "html"
                )
            ),
            f"p{i}",
        )
        for i, paper in enumerate(papers, 1)
    ]
    if len(sections) == 1:
        page = b.Page(sections[0].title, sections[0].blocks, voice.language, folder)
    else:
        contents = b.Items(
            tuple(b.ListItem((b.Link(section.title, f"#{section.anchor}"),)) for section in sections)
        )
        page = b.Page(voice.words("errata"), [contents, *sections], voice.language, folder)
    beside = () if form == "html" else b.pictures(page.blocks)
    return RENDERERS[form](page), {f"{folder}/{picture.name}": picture.png for picture in beside}


def folder_of_reports(
    papers: Sequence[CheckedDocument], voice: Voice, figures: bool
) -> dict[str, str | bytes]:
    files: dict[str, str | bytes] = {}
    names = [PurePath(INDEX).stem]
    for paper in papers:
        names.append(safe_name(PurePath(paper.document.file).stem, names))
        gallery = Gallery(voice, figures)
        for form in RENDERERS:
            files[f"{names[-1]}.{form}"], pictures = report([paper], form, gallery, names[-1])
            files.update(pictures)
    files[INDEX] = markdown.render(_index(papers, names[1:], voice))
    return files


def _index(papers: Sequence[CheckedDocument], names: Sequence[str], voice: Voice) -> b.Page:
    rows = []
    for paper, name in zip(papers, names, strict=True):
        decided, total, percent = share_decided(paper)
        errors = [finding for finding in findings_of(paper) if finding.weight is not Weight.CONDITION]
        grave = sum(finding.weight is Weight.FALSE_RESULT for finding in errors)
        rows.append(
            (
                (b.Link(title_of(paper.document, voice), f"{name}.md"),),
                voice.say("index share", decided=decided, n=total, percent=percent),
                *((str(n),) for n in (sum(map(is_error, paper.claims)), len(errors), grave)),
                (b.Link("HTML", f"{name}.html"), ", ", b.Link("LaTeX", f"{name}.tex")),
            )
        )
    keys = ("index paper", "index decided", "index wrong", "index causes", "index grave", "index formats")
    blocks: list[b.Block] = [
        b.Paragraph(voice.say("index")),
        b.Table(tuple(map(voice.words, keys)), tuple(rows)),
    ]
    if any(paper.document.transcribed for paper in papers):
        blocks.append(b.Paragraph(voice.say("index transcribed")))
    return b.Page(voice.words("errata"), blocks, voice.language)
