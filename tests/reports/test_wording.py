"""Claims in words, highlights, and the two languages."""

import re
from pathlib import Path

import pytest

from symverify._document.keys import KINDS
from symverify._document.loader import load_data, load_file
from symverify._language.parser import parse
from symverify._language.text import to_text
from symverify._reports.errata.difference import differences
from symverify._reports.errata.publishing import RENDERERS
from symverify._reports.errata.statement import statement
from symverify._reports.pages import plain
from symverify._reports.pages.blocks import Page
from symverify._reports.pages.drawing import drawn
from symverify._reports.wording import LANGUAGES, Voice, catalogue
from symverify._results import say
from symverify._run.codec import decode, encode

PAPERS = sorted((Path(__file__).parents[2] / "claims").glob("*.yaml"))
SETTING = {
    "symbols": {"a, b": "positive"},
    "models": {
        "m": {"equations": {"x'": "a - x", "y'": "-b*y"}},
        "n": {"equations": {"u'": "-u", "v'": "-v"}},
    },
}
AT = {"at": "(a, 0)"}
ORBIT = {"start": "(1, 1)", "of": "y", "measure": "max", "until": "5"}
EXAMPLES = [
    (
        "formula",
        {"holds": "x > 0", "at": "y = 0", "iff": "a > b"},
        "At each equilibrium with y = 0: x > 0 This holds if and only if a > b.",
    ),
    (
        "transform",
        {"from": "m", "model": "n", "change": {"x": "u + a", "y": "v"}, "time": "2"},
        "x = u + a, y = v carries the model “m” into the model “n”. The time factor dt/dτ is 2.",
    ),
    (
        "equilibria",
        {"points": ["(a, 0)"], "complete": "true", "count": "at most 2"},
        "exactly these: (a, 0). The number of equilibria in the domain is at most 2.",
    ),
    ("jacobian", {"matrix": [["-1", "0"], ["0", "-b"]], **AT}, "The Jacobian matrix at the point (a, 0) is:"),
    (
        "roots",
        {"of": "a^2 - b", "variable": "a", "count": ["0", "2"]},
        "real values of a at which this expression vanishes is 0 or 2: a² - b",
    ),
    (
        "stability",
        {"type": "globally stable", "in": "y > 0", **AT},
        "It attracts every solution that starts in the region y > 0.",
    ),
    ("sectors", {"attracting": "1", **AT}, "has these sectors and no others: 1 attracting parabolic."),
    ("invariant", {"region": "y >= 0"}, "stays in it: y ≥ 0"),
    ("bounded", {"for": "some"}, "For some admitted values of the parameters: Every solution"),
    ("absorbing", {"region": "x <= a"}, "arbitrarily close to this set: x ≤ a"),
    ("persistence", {"of": ["x"]}, "There is uniform persistence of x: along all solutions"),
    ("lyapunov", {"function": "y^2", "strict": "false", **AT}, "along solutions is not positive: y²"),
    (
        "dulac",
        {"function": "x*y", "generic": "true"},
        "x·y Model: m. Exceptional parameter values are allowed.",
    ),
    (
        "cycles",
        {"count": "at least 1", "type": "stable limit"},
        "stable limit cycles in the domain is at least 1.",
    ),
    (
        "hopf",
        {"vary": "b", "near": "0.50", "criticality": "subcritical", **AT},
        "a subcritical Hopf bifurcation as b passes through about 0.50.",
    ),
    (
        "bifurcation",
        {"vary": "b", "critical": "a", "type": "fold", "direction": "backward", **AT},
        "a backward fold bifurcation as b passes through a.",
    ),
    (
        "reproduction",
        {"infected": ["y"], "new_infections": ["x*y"], "is": "a/b", **AT},
        "infected compartments y and new infections x·y",
    ),
    ("trajectory", {"start": "(1, 1)", "tends_to": "cycle"}, "from (1, 1) tends to a periodic orbit."),
    (
        "connection",
        {"start": "(0, 0)", "end": "(a, 0)"},
        "from the equilibrium (0, 0) to the equilibrium (a, 0).",
    ),
    (
        "extremes",
        {"vary": "b", "values": ["1", "2"], "trend": "decreasing", **ORBIT},
        "the maximum of y decreases as b takes the values 1, 2.",
    ),
    (
        "value",
        {"of": "a", "printed": "1,5", "tolerance": "0.1", "with": {"a": "3/2"}},
        "is within 1/10 of 1,5. Model: m. With a = 3/2.",
    ),
    ("units", {"units": {"x": "kg", "a": "kg/day"}, "time": "day"}, "x in kg, a in kg/day, time in day."),
    ("prose", {"says": "Words."}, "in words only"),
]


def told(kind, keys, language):
    claim = load_data(SETTING | {"claims": [{"id": "c", "kind": kind, "model": "m", **keys}]}).claims[0]
    return " ".join(plain.render(Page("", statement(claim, Voice(language)), language)).split())


def test_the_examples_cover_every_kind():
    assert {kind for kind, _, _ in EXAMPLES} == set(KINDS)


@pytest.mark.parametrize(("kind", "keys", "words"), EXAMPLES, ids=[example[0] for example in EXAMPLES])
def test_each_kind_in_words(kind, keys, words):
    assert words in told(kind, keys, "en")
    assert not re.search(r"\b(the|is|of|and|with)\b", told(kind, keys, "es"), re.IGNORECASE)


def test_every_choice_of_every_kind_has_a_phrase():
    choices = {
        f"{name}: {c}" for name, kind in KINDS.items() for key in kind.keys.values() for c in key.choices
    }
    assert choices and choices <= catalogue("phrases").keys()


def test_both_languages_have_the_same_slots():
    for key, texts in catalogue("phrases").items():
        english, spanish = (sorted(re.findall(r"\{\w+\}", text)) for text in texts)
        assert english == spanish, key
    for english, spanish in catalogue("engine").items():
        assert english.count("{}") == spanish.count("{}"), english


def test_a_sentence_keeps_its_template_through_the_cache():
    sentence = say("A planar {} flow has no periodic orbit.", say("cooperative"))
    assert sentence == "A planar cooperative flow has no periodic orbit."
    assert (
        Voice("es").translated(decode(encode(sentence)))
        == "Un flujo plano cooperativo no tiene órbitas periódicas."
    )


def test_a_name_is_never_translated():
    assert Voice("es").translated(say("the sign of {}'", "source")) == "el signo de source'"


def test_a_sentence_without_a_translation_stays_in_english():
    english = say("Something new has happened to {}.", say("stable"))
    assert Voice("es").translated(english) == "Something new has happened to stable."


@pytest.mark.parametrize("path", PAPERS, ids=lambda path: path.stem)
def test_the_papers_corrections_are_told_differently_from_their_claims(path):
    for claim in load_file(path).claims:
        for language in LANGUAGES if claim.correction else ():
            pairs = ((claim, claim.correction), (claim.correction, claim))
            pages = [Page("", statement(a, Voice(language), against=b), language) for a, b in pairs]
            assert all(render(pages[0]) != render(pages[1]) for render in RENDERERS.values()), claim.id


@pytest.mark.parametrize(
    ("text", "other", "marked"),
    [
        ("a*x^(1 - b) + 1", "a*x^(b - 1) + 1", ["1 - b"]),
        ("a - b*x", "a + b*x", ["-b*x"]),
        ("2*a*x + b", "b + 3*a*x", ["2"]),
        ("a*x*(x + b)", "a*x", ["x + b"]),
        ("a*x", "a*x*(x + b)", []),
        ("(1 + x)^2", "1 + x", ["2"]),
        ("a*x/(1 + x) - b", "a*b/(1 + x)", ["x", "-b"]),
        ("x > 0 and a < b", "x > 0 and a <= b", ["a < b"]),
        ("a + b", "a + b", []),
    ],
)
def test_only_the_differing_part_is_highlighted(text, other, marked):
    node, found = parse(text, {"a", "b", "x"}), []
    for path in differences(node, parse(other, {"a", "b", "x"})):
        part = node
        for index in path:
            part = part.args[index]
        found.append(to_text(part))
    assert found == marked


def test_a_terminal_shows_what_a_fraction_and_an_exponent_cover():
    assert [
        line.rstrip() for line in drawn(parse("a/(1 + x)*x^(alpha - 1) - x^2", ["a", "x", "alpha"]), "en")
    ] == [
        "  a    α - 1",
        "─────·x      - x²",
        "1 + x",
    ]
