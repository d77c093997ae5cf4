from hypothesis import given, settings
from hypothesis import strategies as st

from symverify._document.loader import load_text
from symverify._manuscript.statements.assertions import DEFEATED
from symverify._review.draft import draft

SYSTEM = r"\begin{align} \dot x &= ax - bxy, \\ \dot y &= cxy - dy. \end{align} Let $E = (d/c, a/b)$. "
MATHS = [
    *"xyJDEf012=+-<(){}&,.^_'$|/ ",
    *(r"\[", r"\]", "$$", "\\\\", r"\quad ", r"\dot x =", r"\dot y =", r"\frac{dx}{dt}", r"\frac", "f(x) ="),
    *(r"\begin{cases}", r"\end{cases}", r"\begin{pmatrix}", r"\end{pmatrix}", r"\det J", r"\tag{1}", "x^*"),
    *("(0, 1)", r"\text{ if }", r"\def\a#1{", r"\a", r"\lambda", r"\le ", r"\to ", r"\lim", r"\{", r"\}"),
]
WORDS = [
    *("if", "then", "and", "or", "not", "otherwise", "if and only if", "where", "is", "has", ".", ","),
    *("stable", "a saddle", "an equilibrium", "exists", "unique", "the Jacobian", "eigenvalues", "trace"),
    *("positively invariant", "bounded", "a Hopf bifurcation", "at", "limit cycle", "increasing in", "let"),
    *(
        "$E$",
        "$a > b$",
        "$x$",
        "$a = 2$",
        "$(0, 0)$",
        r"$\dot V \le 0$",
        "$V = x + y$",
        "$R_0 = a/d$",
        "$-a$",
    ),
    *(r"\begin{theorem}", r"\end{theorem}", r"\item", r"\begin{tabular}{cc}", "&", r"\eqref{a}", "{", "\n\n"),
]
formulas = st.lists(st.sampled_from(MATHS), max_size=10).map("".join)
pieces = st.sampled_from(WORDS) | formulas.map("${}$".format) | formulas.map(r"\[ {} \]".format)


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(st.lists(pieces, max_size=12).map(" ".join))
def test_any_manuscript_gives_a_draft_that_loads_and_proves_nothing(tmp_path_factory, body):
    path = tmp_path_factory.getbasetemp() / "any.tex"
    path.write_text(SYSTEM + body, encoding="utf-8")
    text = draft(path).text
    document = load_text(text)
    assert all(item.unconfirmed for item in (*document.claims, *document.models.values()))
    assert DEFEATED not in text
