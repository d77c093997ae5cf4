"""The three formats, in their own readers where those are installed."""

import json
import re
from html import escape, unescape
from html.parser import HTMLParser

import pytest

from symverify._files import write_atomically
from symverify._reports.errata.publishing import Gallery, report
from symverify._reports.wording import Voice

GALLERIES = {language: Gallery(Voice(language)) for language in ("en", "es")}
# Run from a frame of a phone's width, since a headless window cannot be as narrow.
PROBE = """<iframe style="width: 360px; height: 700px; border: 0" srcdoc="REPORT" onload="
  const page = this.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  const shown = () => all('details').filter(entry => entry.offsetHeight).length;
  const seen = {everything: shown()};
  all('details').forEach(entry => entry.open = true);
  seen.overflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
  seen.clipped = all('.display').filter(line => line.scrollWidth > line.clientWidth + 2).length;
  const [above, below] = [...all('mfrac')[0].children].map(part => part.getBoundingClientRect());
  seen.stacked = above.bottom <= below.top;
  seen.images = all('img').filter(image => image.naturalWidth).length;
  seen.dead = all('a').filter(link => !page.getElementById(link.hash.slice(1))).length;
  for (const verdict of ['refuted', 'proved']) {
    page.querySelector(`input[value=${verdict}]`).click();
    seen[verdict] = shown();
  }
  document.body.textContent = JSON.stringify(seen);
"></iframe>"""


def text_of(paper, form, language="en"):
    return report([paper], form, GALLERIES[language], "report")[0]


def saved(folder, paper, form, language="en"):
    text, figures = report([paper], form, GALLERIES[language], "report")
    for name, content in {f"report.{form}": text, **figures}.items():
        write_atomically(folder / name, content)
    return folder / f"report.{form}"


def test_the_summary_counts_the_certificates(paper):
    decided = sum(checked.verdict.decided for checked in paper.claims)
    assert f"certificate sympy accepted: {decided} of {decided}." in text_of(paper, "md")


def test_an_erratum_has_all_its_parts(paper):
    erratum = re.search(r"### 4\. Eq\. \(3\).*?\n## ", text_of(paper, "md"), re.DOTALL)[0]
    for part in (
        r"x = r + \boxed{h}",
        r"x = r \boxed{{}-h}",
        "**Counterexample.** Take",
        "The left side is",
        "carries over to the 3 printed values in the table below",
        r"| 4.1 | Table 1a | 3.33 | $`\frac{8}{3}`$ ≈ $`2.66667`$ | **2.67** |",
        "please check against the original",
    ):
        assert part in erratum
    assert "**In the argument for:** Lemma 1: The prey-only level grows with r. (True nonetheless" in text_of(
        paper, "md"
    )


def test_the_report_says_what_it_rests_on_and_what_it_left_out(paper):
    text = text_of(paper, "md")
    for part in (
        "Of the 12 statements recorded, 11 (91%) were decided.",
        "our reading of the text. Always means for all rates.",
        "may be a slip of the transcription",
        "found by an automatic search",
        "applies to nothing: the assumptions contradict each other",
        "where it is not defined",
        "| Section 6 | Harvesting is good for the economy. | Not formalised. |",
    ):
        assert part in text


def test_spanish_uses_the_claims_own_texts_and_leaves_no_fixed_english(paper):
    text = text_of(paper, "md", "es")
    assert "Ec. (3)" in text and "El nivel sin depredadores es r + h." in text and "**Debe decir.**" in text
    for claim in paper.document.claims:
        text = text.replace(claim.says or "\0", "").replace(claim.reading or "\0", "")
    assert re.findall(r"\b(?:the|is|of|and|with|not)\b.{0,30}", re.sub(r"#?not-checked", "", text)) == []


def test_markdown_keeps_hostile_text_as_text(hostile):
    prose = re.sub(
        r'<a id="[\w-]+"></a>|<!-- Written.*?-->|```math\n.*\n```|\$`[^`]*`\$', "", text_of(hostile, "md")
    )
    assert not re.search(r"[<>\x1b\u202e]|(?<!\\)\]\(javascript|(?<!\\)\$|```", prose)
    for table in re.findall(r"(?:^\|.*\n)+", prose, re.MULTILINE):
        assert len({len(re.findall(r"\|", re.sub(r"\\.", "", row))) for row in table.splitlines()}) == 1


def test_html_keeps_hostile_text_as_text_and_loads_nothing(hostile):
    elements, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: elements.append((tag, dict(attributes)))
    parser.feed(text := text_of(hostile, "html"))
    assert {tag for tag, _ in elements}.isdisjoint(("script", "link", "iframe", "b", "i"))
    addresses = [
        value for _, attributes in elements for key, value in attributes.items() if key in ("src", "href")
    ]
    assert addresses and all(address.startswith(("#", "data:image/png")) for address in addresses)
    assert hostile.document.title in unescape(text)


def test_html_on_a_phone(paper, chromium, tmp_path):
    probe = tmp_path / "probe.html"
    probe.write_text(
        '<meta charset="utf-8">' + PROBE.replace("REPORT", escape(text_of(paper, "html"))), "utf-8"
    )
    seen = json.loads(re.search(r"<body>(.*)</body>", chromium("--dump-dom", probe.as_uri()), re.DOTALL)[1])
    expected = {"everything": 12, "refuted": 8, "proved": 1, "stacked": True, "images": 2}
    assert seen == expected | {"overflow": 0, "clipped": 0, "dead": 0}


def test_html_prints_without_its_filters(paper, chromium, pdf_text, tmp_path):
    chromium(f"--print-to-pdf={tmp_path / 'printed.pdf'}", saved(tmp_path, paper, "html").as_uri())
    text = pdf_text(tmp_path / "printed.pdf")
    assert "Should read" in text and "Every claim with its proof" in text and "all (12)" not in text


@pytest.mark.parametrize(("language", "words"), [("en", "Should read."), ("es", "Debe decir.")])
def test_latex_compiles_within_its_margins(paper, pdflatex, pdf_text, tmp_path, language, words):
    log = pdflatex(saved(tmp_path, paper, "tex", language))
    assert "Overfull" not in log and log.replace("\n", "").count(".png") >= 2
    assert words in pdf_text(tmp_path / "report.pdf")


@pytest.mark.parametrize("language", ["en", "es"])
def test_latex_keeps_hostile_text_as_text(hostile, pdflatex, pdf_text, tmp_path, language):
    pdflatex(saved(tmp_path, hostile, "tex", language))
    text = pdf_text(tmp_path / "report.pdf")
    for part in (r"\input{/nowhere}", r"\end{document}", r"\write18{ls}", "<script>one</script>", "[U+4E2D]"):
        assert part in text
