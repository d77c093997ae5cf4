import pytest

from symverify._language.text import to_text
from symverify._manuscript.manuscript import Manuscript
from symverify._manuscript.maths.forms import Unreadable
from symverify._manuscript.readings.models import field_of

LOTKA = r"\begin{align} \dot x &= ax - bxy, \\ \dot y &= cxy - dy. \end{align}"
FIELD = {"x": "a*x - b*x*y", "y": "c*x*y - d*y"}


def fields(path):
    """Each system's rates, or why it is not read."""
    paper, found = Manuscript(path).paper, []
    for system in paper.systems:
        try:
            found.append({state: to_text(rate) for state, rate in field_of(paper, system).rates.items()})
        except Unreadable as failure:
            found.append(str(failure))
    return found


@pytest.fixture
def read(tmp_path):
    def run(source, name="paper.tex"):
        (tmp_path / name).write_text(source, encoding="utf-8")
        return fields(tmp_path / name)

    return run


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
def test_layouts_of_one_system(read, source):
    (field,) = read(source)
    assert {name.lower(): rate.lower() for name, rate in field.items()} == FIELD


@pytest.mark.parametrize(
    "rows",
    [
        r"\dot x = x(1 - x(t - \tau)) - y",
        r"\dot x = -x + y + \sin t",
        r"\dot x = \beta(t) x - y",
        r"\dot x = x g(x) - y",
        r"\dot x = \begin{cases} x & \text{if } y > 1 \\ -x & \text{otherwise} \end{cases}",
        r"\dot x = (x - y",
        r"\dot x = \dot z - x",
        r"\dot x = y \dot x - x",
        r"\dot x = \dot y^* - x",
        r"\dot x = \frac{dy}{d\tau} - x",
        r"\ddot x = -x + y",
        r"\dot x \approx -x + y",
        r"\dot x = \unknown{x} - y",
    ],
)
def test_no_part_of_a_system_is_taken_for_the_whole(read, rows):
    found = read(f"Text.\n\\begin{{gather}} {rows} \\\\ \\dot y = x - y \\end{{gather}}")
    assert found
    assert [field for field in found if isinstance(field, dict)] == []


def test_a_derivative_on_a_right_side_is_written_out(read):
    assert read(r"\[ \dot x = a - 2\dot{y}x, \quad \dot y = x - y \]") == [
        {"x": "a - 2*(x - y)*x", "y": "x - y"}
    ]


def test_functions_and_factors_are_written_out(read):
    assert read(
        r"\[ \varepsilon \dot S = \pi - \beta SI, \quad \dot I = \beta SI - F(I) - e^{-kS} \]"
        r" where $F(z) = \frac{a z}{1 + z}$."
    ) == [{"S": "(pi - beta*S*I)/varepsilon", "I": "beta*S*I - a*I/(1 + I) - exp(-k*S)"}]


def test_a_macro_is_one_argument(read):
    assert read(r"\def\den{ab} \[ \dot x = \frac{x}\den \]") == [{"x": "x/(a*b)"}]


def test_runaway_macros_end(read):
    assert FIELD in read(r"\def\a{\a\a\a\a} \[ \dot z = z\a \]" + "\n\nAnother system is " + LOTKA)


def test_markdown(read):
    source = "# Hares\n\n`$$z' = z$$` costs $5.\n<!-- $$w' = w$$ -->\n\n"
    assert read(source + "```math\nx' = ax - bxy \\\\ y' = cxy - dy\n```", "paper.md") == [FIELD]


def test_macros_come_from_local_packages_and_classes(read, tmp_path):
    (tmp_path / "journal.cls").write_text(r"\RequirePackage{rates} \newcommand{\eaten}{bxy}")
    (tmp_path / "rates.sty").write_text(r"\newcommand{\rate}[1]{\dot{#1}}")
    source = r"\documentclass{journal} \[ \rate x = ax - \eaten, \quad \rate y = cxy - dy \]"
    assert read(source) == [FIELD]


def test_included_files_are_read_once_and_only_below_the_manuscript(tmp_path):
    main = tmp_path / "paper" / "main.tex"
    main.parent.mkdir()
    (tmp_path / "outside.tex").write_text(r"\[ \dot z = z \]")
    main.with_name("model.tex").write_text("\\input{main}\n" + LOTKA)
    main.write_text(r"\input{model} \input{../outside}")
    assert fields(main) == [FIELD]
    manuscript = Manuscript(main)
    assert manuscript.source.place(manuscript.paper.systems[0].offset) == (
        str(main.with_name("model.tex")),
        2,
    )
    assert [problem.message.split()[2] for problem in manuscript.source.problems] == ["main", "../outside"]
