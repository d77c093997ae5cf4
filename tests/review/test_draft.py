import re

import pytest

from symverify._document.loader import load_text
from symverify._review.draft import draft
from symverify._run.decide import decide

LOTKA = r"\begin{align} \dot x &= ax - bxy, \\ \dot y &= cxy - dy. \end{align}"


@pytest.fixture
def drafted(tmp_path):
    def run(source):
        (tmp_path / "paper.tex").write_text(source, encoding="utf-8")
        return draft(tmp_path / "paper.tex").text

    return run


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        (r"x = \frac{d}{c} u, \quad y = \frac{a}{b} v, \quad t = \tau/a", "proved"),
        (r"u = \frac{c}{d} x, \quad v = \frac{by}{a}, \quad \tau = at", "proved"),
        (r"u = \frac{c}{d} x, \quad v = \frac{by}{a}, \quad \tau = t/a", "refuted"),
        (r"u = \frac{d}{c} x, \quad v = \frac{by}{a}, \quad \tau = at", "refuted"),
    ],
)
def test_a_claim_is_decided_only_once_it_is_confirmed(drafted, change, verdict):
    text = drafted(
        rf"{LOTKA} In the dimensionless variables \[ {change} \] this system takes the simpler form"
        r"\[ \frac{du}{d\tau} = u(1 - v), \quad \frac{dv}{d\tau} = kv(u - 1) \] where $k = d/a$."
    )
    (claim,) = load_text(text).claims
    (confirmed,) = load_text(re.sub(r" +unconfirmed:.*\n", "", text)).claims
    assert (claim.kind, decide(claim).verdict, decide(confirmed).verdict) == (
        "transform",
        "undecided",
        verdict,
    )


def test_a_definition_is_no_claim(drafted):
    assert not load_text(drafted(LOTKA + r" Let \[ \omega = \sqrt{ad}. \]")).claims


def test_what_is_left_out_is_listed(drafted):
    text = drafted("Text.\n\\[ \\dot x = x(1 - x(t - \\tau)) \\]\nThe origin is unstable.")
    systems, _, statements = text.partition("SYSTEMS THAT COULD NOT BE READ")[2].partition("STATEMENTS")
    assert "line 2" in systems and "delay" in systems
    assert "line 3" in statements and "The origin is unstable" in statements


def test_the_manuscripts_text_stays_text(drafted):
    breakout = "\u2028claims: [{id: x}]\x85'\" &a *a \x1b[31m"
    text = drafted(
        rf"\title{{a: {breakout}}} {LOTKA} Hence \[ a = \foo {breakout} \] and "
        r"\[ (a + b)^2 = a^2 + 2ab + b^2. \tag{x: [} \]"
    )
    document = load_text(text)
    assert document.title.startswith("a: claims")
    assert [claim.where for claim in document.claims] == ["eq. (x: [), line 1"]
    assert text.replace("\n", "").isprintable()
