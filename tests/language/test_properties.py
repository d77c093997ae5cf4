"""Random input never breaks a reader, and printing then reading changes nothing."""

from fractions import Fraction
from xml.etree import ElementTree

from hypothesis import given, settings
from hypothesis import strategies as st

from symverify._language import parser
from symverify._language.errors import FormulaError
from symverify._language.functions import FUNCTIONS
from symverify._language.text import to_text
from symverify._language.tree import PI, RELATIONS, E, Node, num, sym
from symverify._printers.latex import to_latex
from symverify._printers.mathml import to_mathml

NAMES = ("x", "y", "d", "xy", "alpha", "x_e", "y_star", "R0")
STATES = ("x", "y")
seeded = settings(derandomize=True, deadline=None, max_examples=300, database=None)

PLAIN = [
    *"xyde0129.,+-*/^()[]{}|'<=>_ J√²⁻½αé\n$",
    "**",
    " and ",
    " iff ",
    "not ",
    "sin",
    "diff(",
    "oo",
    "det",
]
LATEX = [*"xyde012.,+-/^()[]{}|'=_&* J", "{x}", "{d}", "{dx}", "{}", "{,}", "\\\\", "{pmatrix}", "{and}"] + [
    f"\\{command} "
    for command in (
        *("frac", "sqrt", "left", "right", "dot", "bar", "int", "lim", "to", "ln", "det", "text", "mathrm"),
        *("operatorname", "partial", "begin", "end", "quad", "infty", "lvert", "rvert", "prime", "{", "}"),
    )
]
texts = st.one_of(
    st.text(max_size=20),
    st.lists(st.sampled_from(PLAIN), max_size=12).map("".join),
    st.lists(st.sampled_from(LATEX), max_size=10).map(lambda pieces: f"${''.join(pieces)}$"),
)
READERS = (
    lambda text: parser.parse(text, NAMES, states=STATES),
    lambda text: parser.parse_point(text, NAMES),
    lambda text: parser.parse_matrix(text, NAMES, states=STATES),
    lambda text: parser.parse_unit(text, NAMES),
    parser.canonical_name,
    parser.parse_derivative_key,
)


def nodes(ops, *args):
    return st.builds(lambda op, *parts: Node(op, parts), st.sampled_from(ops), *args)


def arithmetic(inner):
    several = st.builds(Node, st.sampled_from(("add", "mul")), st.lists(inner, min_size=2, max_size=3))
    return several | nodes(("neg",), inner) | nodes(("div",), inner, inner)


def analysis(inner):
    return st.one_of(
        arithmetic(inner),
        nodes((*FUNCTIONS, "lie", "divergence"), inner),
        nodes(("pow", "min"), inner, inner),
        nodes(("diff",), inner, symbols, st.sampled_from((1, 2)).map(num)),
        nodes(("integral", "root"), inner, symbols, inner, inner),
        nodes(("limit", "subs"), inner, symbols, inner),
    )


def logic(inner):
    several = st.builds(Node, st.sampled_from(("and", "or")), st.lists(inner, min_size=2, max_size=3))
    return several | nodes(("not",), inner) | nodes(("implies", "iff"), inner, inner)


symbols = st.sampled_from(NAMES).map(sym)
others = st.sampled_from((num(0), num(2), PI, E, Node("prime", (sym("x"),)), Node("det")))
expressions = st.recursive(symbols | others, analysis, max_leaves=8)
formulas = st.recursive(nodes(RELATIONS, others, others), logic, max_leaves=6)
rationals = st.recursive(
    symbols | st.fractions(-3, 3, max_denominator=3).map(num),
    lambda inner: arithmetic(inner) | nodes(("pow",), inner, st.integers(-2, 2).map(num)),
    max_leaves=8,
)


def value(node):
    args = [value(arg) for arg in node.args]
    if (
        None in args
        or (node.op == "div" and not args[1])
        or (node.op == "pow" and not args[0] and args[1] < 0)
    ):
        return None
    match node.op:
        case "num":
            return node.value
        case "sym":
            return Fraction(NAMES.index(node.name) + 2, 11)
        case "add":
            return sum(args)
        case "neg":
            return -args[0]
        case "mul":
            return args[0] * args[1] * (args[2] if args[2:] else 1)
    return args[0] / args[1] if node.op == "div" else args[0] ** int(args[1])


@settings(seeded, max_examples=1500)
@given(texts)
def test_any_text_gives_a_result_or_a_located_error(text):
    for reader in READERS:
        try:
            result = reader(text)
        except FormulaError as error:
            assert 0 <= error.offset <= len(text)
            assert error.message.isprintable()
        else:
            if reader is READERS[0]:
                assert reader(to_text(result)) is result


@seeded
@given(expressions | formulas)
def test_printing_and_parsing_gives_the_same_tree(node):
    assert parser.parse(to_text(node), NAMES, states=STATES) is node
    assert parser.parse(f"${to_latex(node)}$", NAMES, states=STATES) is node
    assert ElementTree.fromstring(to_mathml(node)).tag.endswith("math")


@seeded
@given(rationals)
def test_the_engines_trees_read_back_with_the_same_value(node):
    assert value(parser.parse(to_text(node), NAMES)) == value(node)
    assert value(parser.parse(f"${to_latex(node)}$", NAMES)) == value(node)
