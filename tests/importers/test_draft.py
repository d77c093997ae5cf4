import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symverify._document.loader import load_text
from symverify._importers.draft import draft
from symverify._language.text import to_text
from symverify._run.decide import decide

LOTKA = r"\begin{align} \dot x &= ax - bxy, \\ \dot y &= cxy - dy. \end{align}"
FIELD = {"x": "a*x - b*x*y", "y": "c*x*y - d*y"}


@pytest.fixture(scope="module")
def drafted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("manuscripts")

    def run(source, name="paper.tex"):
        (folder / name).write_text(source, encoding="utf-8")
        text = draft(folder / name).text
        return text, load_text(text)

    return run


def fields(document):
    return [dict(zip(m.variables, map(to_text, m.field), strict=True)) for m in document.models.values()]


@pytest.mark.parametrize(
    "source",
    [
        LOTKA,
        r"$$X_\mu(x, y): \begin{cases} \frac{dx}{dt} = ax - bxy \\ "
        r"\frac{dy}{dt} = cxy - dy \end{cases}, \quad (3)$$",
        r"\[ \left\{ \begin{array}{rcl} x' & = & ax - bxy \\[2mm] y' & = & cxy - dy \end{array} \right. \]",
        r"\[ x' = ax - bxy; \qquad y' = cxy - dy \quad \text{for } t > 0 \]",
        r"\begin{eqnarray*} x'(t) &=& a x(t) - b x(t) y(t) \\ y'(t) &=& c x(t) y(t) - d y(t) \end{eqnarray*}",
        r"\begin{align*} \dot x &= ax \\ &\quad - bxy, & x(0) &= 1, \\ \dot y &= cxy - \\ & dy \end{align*}",
        r"$$x' = ax - bxy \tag{1.a}$$ $$y' = cxy - dy \tag{1.b}$$",
        r"Prey obey \[ x' = ax - bxy, \] while the predators that live on them obey \[ y' = cxy - dy. \]",
        r"\[ F = \begin{cases} \dot x = f(x, y) = ax - bxy \\ \dot y = cxy - dy =: g(x, y) \end{cases} \]",
        r"\newcommand{\D}[2][t]{\frac{\mathrm{d}#2}{\mathrm{d}#1}}"
        r"\def\be{\begin{equation}} \def\ee{\end{equation}}"
        r"\be \D{x} = ax - \textcolor{red}{bxy}, \quad \D[t]{y} = cxy - dy \ee",
        r"\[ \dv{x}{t} = ax - bxy % + 1" + "\n" + r"\quad \text{and} \quad \dv{y}{t} = cxy - dy \]",
        r"\[ \frac{d[X]}{dt} = a[X] - b[X][Y], \quad \frac{d[Y]}{dt} = c[X][Y] - d[Y] \]",
    ],
)
def test_styles_of_one_system(drafted, source):
    (field,) = fields(drafted(source)[1])
    assert {name.lower(): rate.lower() for name, rate in field.items()} == FIELD


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (r"\dot x = x(1 - x(t - \tau)) - y", "delay"),
        (r"\dot x = -x + y + \sin t", "depends on the time"),
        (r"\dot x = \beta(t) x - y", "looks like a function"),
        (r"\dot x = x g(x) - y", "looks like a function"),
        (r"\dot x = \begin{cases} x & \text{if } y > 1 \\ -x & \text{otherwise} \end{cases}", "cannot read"),
        (r"\dot x = r.x - y", "not clear"),
        (r"\dot x = rx \\ (1 - x) - y", "not clear"),
        (r"\dot x = x/2y", "ambiguous"),
        (r"\dot x = (x - y", "never closed"),
        (r"\dot x = x ln(y) - xexp(y)", "name of a function"),
        (r"\dot x = \dot z - x", "derivative of z"),
        (r"\dot x = y \dot x - x", "not solved"),
        (r"\dot x = \dot y^* - x", "derivative"),
        (r"\dot x = \frac{dy}{d\tau} - x", "derivative"),
        (r"\ddot x = -x + y", "first derivative"),
        (r"\dot x \approx -x + y", "first derivative"),
        (r"\dot x = x \\ \dot x = -x", "two equations"),
    ],
)
def test_a_system_is_read_whole_or_listed_with_the_reason(drafted, rows, reason):
    text, document = drafted(f"Text.\n\\begin{{gather}} {rows} \\\\ \\dot y = x - y \\end{{gather}}")
    assert not document.models
    listed = text.partition("SYSTEMS THAT COULD NOT BE READ")[2]
    assert "line 2" in listed and reason in listed


def test_a_derivative_on_a_right_side_is_written_out(drafted):
    _, document = drafted(r"\[ \dot x = a - 2\dot{y}x, \quad \dot y = x - y \]")
    assert fields(document) == [{"x": "a - 2*(x - y)*x", "y": "x - y"}]
    assert "y' on a right side is written out" in document.models["system-line-1"].unconfirmed


def test_a_derivative_of_an_earlier_system_needs_the_change_of_variables(drafted):
    later = r"\[ \begin{cases} \dot u = \frac{dx}{dt}/K \\ \dot v = \dot y \end{cases} \]"
    _, document = drafted(rf"{LOTKA} Let us now put $x = Ku$ and $y = v$, which leads to {later}")
    model = list(document.models.values())[1]
    assert fields(document)[1] == {"u": "(a*x - b*x*y)/K", "v": "c*x*y - d*y"}
    assert {name: to_text(value) for name, value in model.scope.definitions.items()} == {"x": "K*u", "y": "v"}
    text, document = drafted(rf"{LOTKA} In the new variables, which we leave to the reader, {later}")
    assert fields(document) == [FIELD] and "does not say what x is" in text


@pytest.mark.parametrize(
    ("change", "time", "verdict"),
    [
        (r"x = \frac{d}{c} u, \quad y = \frac{a}{b} v, \quad t = \tau/a", "1/a", "proved"),
        (r"u = \frac{c}{d} x, \quad v = \frac{by}{a}, \quad \tau = at", "1/a", "proved"),
        (r"u = \frac{c}{d} x, \quad v = \frac{by}{a}", None, "proved"),
        (r"u = \frac{c}{d} x, \quad v = \frac{by}{a}, \quad \tau = t/a", "a", "refuted"),
        (r"u = \frac{d}{c} x, \quad v = \frac{by}{a}, \quad \tau = at", "1/a", "refuted"),
    ],
)
def test_a_rescaling_becomes_one_transform(drafted, change, time, verdict):
    text, document = drafted(
        rf"{LOTKA} In the dimensionless variables \[ {change} \] this system takes the simpler form"
        r"\[ \frac{du}{d\tau} = u(1 - v), \quad \frac{dv}{d\tau} = kv(u - 1) \] where $k = d/a$."
    )
    (claim,) = document.claims
    assert claim.unconfirmed and to_text(claim.body["parameters"]["k"]) == "d/a"
    assert claim.written.get("time") == time
    (confirmed,) = load_text(re.sub(r" +unconfirmed:.*\n", "", text)).claims
    assert decide(confirmed).verdict == verdict


def test_a_rescaling_may_follow_its_system(drafted):
    _, document = drafted(
        rf"{LOTKA} In dimensionless variables, this system takes the much simpler form"
        r"\[ \dot u = u(1 - v), \quad \dot v = kv(u - 1) \] where $u = cx/d$, $v = by/a$ and $\tau = at$."
    )
    (claim,) = document.claims
    assert claim.written["change"] == {"x": "d*u/c", "y": "a*v/b"} and claim.written["time"] == "1/a"
    assert "no definition was found of k" in claim.unconfirmed


@pytest.mark.parametrize("change", [r"u = cx", r"u = x + 1, \quad v = y", r"u = x/y, \quad v = by"])
def test_a_change_that_is_incomplete_or_no_scaling_is_not_inverted(drafted, change):
    _, document = drafted(
        rf"{LOTKA} In the dimensionless variables \[ {change} \] this system takes the simpler form"
        r"\[ \dot u = u(1 - v), \quad \dot v = kv(u - 1) \]"
    )
    assert len(document.models) == 2 and all(claim.kind != "transform" for claim in document.claims)


def test_what_is_guessed_is_said(drafted):
    _, document = drafted(
        r"\[ \varepsilon \dot S = \pi - \lambda S, \quad \dot I = \lambda S - F_1(I) - e^{-kS} \]"
        r" where $\lambda = \beta I/N$, $N = S + I$ and $F_i(z) = \frac{a_i z}{1 + z}$."
    )
    (model,) = document.models.values()
    assert fields(document) == [
        {"S": "(pi - lambda*S)/varepsilon", "I": "lambda*S - a_1*I/(1 + I) - exp(-k*S)"}
    ]
    assert {name: to_text(value) for name, value in model.scope.definitions.items()} == {
        "lambda": "beta*I/N",
        "N": "S + I",
    }
    assert set(model.scope.symbols) == {"pi", "varepsilon", "a_1", "k", "beta"}
    for guess in ("divided by varepsilon", "pi is read as a symbol", "F_1(I) is written out", "N is defined"):
        assert guess in model.unconfirmed


def test_a_macro_is_one_argument(drafted):
    _, document = drafted(r"\def\den{ab} \[ \dot x = \frac{x}\den \]")
    assert fields(document) == [{"x": "x/(a*b)"}]


def test_candidate_claims_with_their_numbers_and_lines(drafted):
    lines = [
        r"\numberwithin{equation}{section} \section{Model}",
        rf"\begin{{subequations}} {LOTKA} \end{{subequations}}",
        r"\section{Analysis} At $E_1 = (d/c, a/b)$,",
        r"\begin{equation} J(E_1) = \begin{pmatrix} 0 & -bd/c \\ ac/b & 0 \end{pmatrix} \end{equation}",
        r"\[ \det J = ad > 0 \]",
        r"\begin{align} \omega &= \sqrt{ad} \\ T &= \frac{2}{\omega} "
        r"\nonumber \\ &= \frac{2\omega}{ad} \end{align}",
        r"\[ x^* = \frac{d}{c} \tag{E} \]",
    ]
    _, document = drafted("\n".join(lines))
    claims = {claim.id: claim for claim in document.claims}
    assert list(document.models) == ["system-1.1"]
    assert {name: claim.where for name, claim in claims.items()} == {
        "jacobian-2.1": "eq. (2.1), line 4",
        "det-line-5": "line 5",
        "definition-2.2": "eq. (2.2), line 6",
        "chain-2.3": "eq. (2.3), line 6",
        "definition-E": "eq. (E), line 7",
    }
    assert claims["jacobian-2.1"].written["matrix"] == [["0", "-b*d/c"], ["a*c/b", "0"]]
    assert claims["jacobian-2.1"].written["at"] == claims["det-line-5"].written["at"] == "(d/c, a/b)"
    assert claims["chain-2.3"].written["holds"] == "2/omega = 2*omega/(a*d)"
    assert claims["chain-2.3"].written["define"] == {"omega": "sqrt(a*d)"}
    assert claims["definition-E"].written["holds"] == "x = d/c"
    assert all(claim.written["unconfirmed"] for claim in claims.values())


def test_a_jacobian_goes_to_the_system_whose_names_it_uses(drafted):
    other = r"Much later in the text, rescaling gives: \[ \dot u = u - uv, \quad \dot v = k(u - 1)v \]"
    matrix = r"\[ J = \begin{bmatrix} a - by & -bx \\ cy & cx - d \end{bmatrix} \]"
    (claim,) = drafted(LOTKA + other + matrix)[1].claims
    assert claim.model.variables == ("x", "y")


def test_the_example_in_the_manual(drafted):
    page = (Path(__file__).parents[2] / "docs" / "manuscripts.md").read_text(encoding="utf-8")
    source, shown = re.findall(r"```\w*\n(.*?)```", page, re.DOTALL)[1:3]
    assert re.sub(r"(?m)^ *#.*\n", "", drafted(source)[0]).endswith(shown)


def test_markdown(drafted):
    source = "# Hares\n\n`$$z' = z$$` costs $5.\n<!-- $$w' = w$$ -->\n"
    source += "```math\nx' = ax - bxy \\\\ y' = cxy - dy\n```"
    _, document = drafted(source, "paper.md")
    assert (document.title, list(document.models), fields(document)) == ("Hares", ["system-line-6"], [FIELD])


def test_included_files_are_read_only_below_the_manuscript(tmp_path):
    (tmp_path / "paper").mkdir()
    (tmp_path / "outside.tex").write_text(r"\[ \dot z = z \]")
    (tmp_path / "paper" / "model.tex").write_text("\\input{main}\n" + LOTKA)
    (tmp_path / "paper" / "main.tex").write_text(r"\input{model} \input{../outside}")
    text = draft(tmp_path / "paper" / "main.tex").text
    assert fields(load_text(text)) == [FIELD]
    assert "model.tex line 2" in text and "../outside was not read" in text


def test_the_manuscripts_text_stays_text(drafted):
    breakout = "\u2028claims: [{id: x}]\x85'\" &a *a \x1b[31m"
    text, document = drafted(
        rf"\title{{a: {breakout}}} \[ a = \foo {breakout} \] \[ b = c + 1 \tag{{x: [}} \]"
    )
    assert document.title.startswith("a: claims")
    assert [claim.where for claim in document.claims] == ["eq. (x: [), line 1"]
    assert text.replace("\n", "").isprintable()


def test_runaway_macros_end(drafted):
    _, document = drafted(
        r"\def\a{\a\a\a\a} \[ \dot z = z\a \] and, quite apart from it, the system " + LOTKA
    )
    assert fields(document) == [FIELD]


PIECES = [
    *"xyJDf=+-(){}&,.^_'$ ",
    *(
        r"\[",
        r"\]",
        "$$",
        "\\\\",
        r"\quad ",
        r"\dot x =",
        r"\dot y =",
        r"\frac{dx}{dt}",
        r"\text{ if }",
        "f(x) =",
    ),
    *(
        r"\begin{cases}",
        r"\end{cases}",
        r"\begin{pmatrix}",
        r"\end{pmatrix}",
        r"\det J",
        r"\tag{1}",
        "x^*",
        "(0, 1)",
    ),
    r"\def\a#1{",
    r"\a",
]


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_manuscript_gives_a_draft_that_loads_and_proves_nothing(drafted, body):
    _, document = drafted(f"{LOTKA} Then, as the reader will easily find out, \\[ {body} \\]")
    assert all(item.unconfirmed for item in (*document.claims, *document.models.values()))
