"""Bad input gets its place, its cause and its cure. In the examples, § marks the expected place."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symverify._document.errors import InputError
from symverify._document.keys import CLAIM_KEYS, KINDS
from symverify._document.loader import load_data, load_text

HEAD = """\
symbols:
  r, K, mu: positive
define:
  V: x^2
models:
  line:
    equations: {z': r*z}
  plane:
    equations: {x': y, y': -K*x}
claims:
  - id: c
"""


def problems_of(text):
    with pytest.raises(InputError) as caught:
        load_text(text, "f.yaml")
    return caught.value.problems


def assert_located(marked, phrase):
    before = marked[: marked.index("§")].split("\n")
    (problem,) = problems_of(marked.replace("§", ""))
    assert phrase in problem.message
    assert (problem.line, problem.column) == (len(before), len(before[-1]) + 1)


@pytest.mark.parametrize(
    ("keys", "phrase"),
    [
        ("holds: r > §Kk", "did you mean `K`"),
        ("holds: 'r >  §Kk'", "unknown name"),
        ('holds: "\\u03bc > §Kk"', "unknown name"),
        ("holds: μ ≥ r + §Kk", "unknown name"),
        ("holds: >- ;   r > 0 and ;   K > §Kk", "unknown name"),
        ("holds: r > 0 and ;   K > §Kk", "unknown name"),
        ("§holds:", "has no value"),
        ("§hold: r > 0", "did you mean `holds`"),
        ("holds: r > 0 ; §type: saddle", "kind: stability"),
        ("holds: r > 0 ; §holds: K > 0", "duplicate key"),
        ("kind: §stabilty", "did you mean `stability`"),
        ("model: §plan ; holds: x > 0", "did you mean `plane`"),
        ("holds: §x > 0", "add `model`"),
        ("model: line ; holds: §V > 0", "through `V`"),
        ("holds: r > 0 ; §at: (0, 0)", "needs `model`"),
        ("holds: r > 0 ; §exists: true", "no `at`"),
        ("holds: r > 0 ; generic: §maybe", "true or false"),
        ("holds: r > 0 ; for: some ; §iff: K > 1", "for: some"),
        ("holds: r > 0 ; §witness: {r: 1}", "for: some"),
        ("holds: r > 0 ; symbols: {'a, §K': real}", "outer scope"),
        ("model: plane ; holds: r > 0 ; define: {§y: 1}", "state variable"),
        ("model: plane ; holds: r > 0 ; iff: K > §x", "state variable"),
        ("model: plane ; holds: r > 0 ; iff: §det(J) > 0", "depend on the state"),
        ("model: plane ; holds: r > 0 ; with: {§x: 1}", "state variable"),
        ("model: plane ; holds: r > 0 ; with: {r: 2*§V}", "through `V`"),
        ("model: plane ; holds: r > 0 ; at: (0, §x)", "state variable"),
        ("model: plane ; holds: r > 0 ; at: §(0, 1, 2)", "3 coordinates"),
        ("holds: r > 0 ; with: {§r: r + 1}", "in terms of itself"),
        ("holds: §9^r > 0 ; with: {r: 9^9}", "too large"),
        ("holds: r > 0 ; follows_from: §d", "no claim `d`"),
        ("holds: r > 0 ; uses: [§c]", "itself"),
        ("holds: r > 0 ; correction: {holds: §Kk > 0}", "unknown name"),
        ("holds: r > 0 ; §correction: {kind: prose}", "needs `says`"),
        ("holds: r > 0 ; correction: {§if: null}", "did you mean `iff`"),
        ("holds: §Kk > 0 ; correction: {also_assume: r > 1}", "unknown name"),
        ("kind: jacobian ; model: plane ; §matrix: [[0, 1], [1]]", "2 by 2"),
        ("kind: stability ; model: line ; at: (0) ; type: §centre", "planar"),
        ("kind: §sectors ; model: line ; at: (0)", "planar"),
        ("kind: hopf ; model: plane ; at: (0, 0) ; vary: mu ; iff: §mu > 1", "chooses its value"),
        ("kind: hopf ; model: plane ; at: (0, 0) ; vary: mu ; critical: 1 ; §near: 1", "not both"),
        ("kind: transform ; from: plane ; model: line ; §change: {x: z}", "lacks y"),
        ("kind: transform ; from: line ; model: plane ; change: {z: x + §z}", "old model `line`"),
        ("model: plane ; holds: diff(x, §V) > 0", "defined name"),
        (
            "kind: transform ; from: line ; model: plane ; change: {z: x} ; parameters: {K: §y}",
            "state variable",
        ),
        ("kind: cycles ; model: plane ; count: §several", "at least N"),
        ("kind: value ; of: r ; printed: §1.234,5", "decimal number"),
        ("kind: value ; of: r ; printed: 1 ; tolerance: §-1", "not negative"),
        ("kind: equilibria ; model: plane ; points: [§(0, 0)]", "in quotes"),
        ("holds: r > 0 ; with: {r: 0,§5}", "use a point"),
        ("holds: r > 0 ; with: {r§:1}", "space after the colon"),
        ("holds: r > 0 ; symbols: {§a, b: real}", "in quotes"),
        ("holds: r > 0 ; says: Lemma 2§: it holds", "in quotes"),
        ("holds: r > 0 ; says: §'never closed", "never closed"),
        ('holds: "$§\\mu > 0$"', "single quotes"),
        ('holds: "$§\\frac{r}{K} > 0$"', "single quotes"),
        ('symbols: {u: real, nu: real} ; holds: "$r§\\nu > 0$"', "single quotes"),
        ('holds: "$r > 2§\\beta$"', "single quotes"),
    ],
)
def test_faults_of_a_claim(keys, phrase):
    assert_located(HEAD + "".join(f"    {line}\n" for line in keys.split(" ; ")), phrase)


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("§claim: []", "did you mean `claims`"),
        ("format: §2", "`format`"),
        ("§- id: c", "key: value"),
        ("claims: [§{holds: 1 > 0}]", "`id`"),
        ("claims: [§{id: c}]", "needs `holds`"),
        ("claims: [{id: c, holds: 1 > 0}, {id: §c, holds: 1 > 0}]", "duplicate id"),
        ("symbols:\n§\ta: real", "tab"),
        (r"define: {a: $\frac§{1}{2}$}", "single quotes"),
        ("symbols: {a: §postive}", "did you mean `positive`"),
        ("symbols: {alpha: real, §α: real}", "already declared"),
        ("define: {§a: b + 1, b: c, c: a}", "a -> b -> c -> a"),
        ("models: {§m: {domain: 1 > 0}}\nclaims: [{id: c, model: m, holds: x > 0}]", "needs `equations`"),
        ("models: {m: {equations: {§x: 1}}}", "derivative"),
        ("models: {m: {equations: {x': 1}, §map: {x: 1}}}", "not both"),
        ("models: {m: {map: {§x(t+1): 1}}}", "`x: next value`"),
        ("models: {m: {equations: {x': 1, y': §x'}}}", "made from the equations"),
        ("symbols: {x: real}\nmodels: {m: {equations: {§x': 1}}}", "already declared"),
        ("assume: §x > 0\nmodels: {m: {equations: {x': 1}}}", "state variable"),
        ("§```yaml\ntitle: a\n```", "Markdown fence"),
        ('{\n §// remark\n "title": "a"}', "comments start"),
        ("title: a\n---\n§title: b", "second YAML document"),
        ("title: §!!python/object/apply:os.getcwd []", "takes text"),
        ("title: §&a [b]", "takes text"),
        ("title: &a [§*a]", "anchor"),
        ("title: a§\x1b[31m", "U+001B"),
    ],
)
def test_faults_of_a_file(text, phrase):
    assert_located(text, phrase)


@pytest.mark.parametrize(
    ("keys", "phrase"),
    [
        ("model: step, kind: §hopf, vary: a, critical: 0, at: (0)", "`step` is a map"),
        ("model: step, kind: stability, at: (0), type: §centre", "`step` is a map"),
        ("model: step, holds: §lie(x) < 0", "next value"),
        ("model: step, kind: persistence, of: §[]", "one or more"),
        ("model: step, BIF, type: §neimark-sacker, vary: a, critical: 0, at: (0)", "two or more state"),
        ("model: step, BIF, type: §bautin, vary: [a, b], critical: [0, 0], at: (0)", "`step` is a map"),
        ("model: step, BIF, type: fold, vary: a, critical: 0, at: (0), §criticality: subcritical", "`flip`"),
        ("model: flow, BIF, type: §flip, vary: a, critical: 0, at: x = 0", "is for maps"),
        ("model: flow, BIF, type: bautin, vary: [a, b], critical: §0, at: x = 0", "a list of two"),
        ("model: flow, BIF, type: fold, vary: §[a, b], critical: 0, at: x = 0", "one value"),
        ("model: flow, BIF, type: bautin, vary: §[a, a], critical: [0, 0], at: x = 0", "twice"),
    ],
)
def test_what_is_only_for_flows_or_maps_or_two_parameters(keys, phrase):
    models = "models: {step: {map: {x: a*x}}, flow: {equations: {x': y, y': a + b*x}}}"
    claim = keys.replace("BIF", "kind: bifurcation")
    assert_located(f'symbols: {{"a, b": real}}\n{models}\nclaims: [{{id: c, {claim}}}]', phrase)


def test_all_problems_come_at_once_in_the_order_of_the_file():
    text = "claims:\n- {id: a, holds: p > 0, iff: q > 0}\n- {id: b, kind: x}\nsymbols: {c: big}\ntitel: t"
    assert [problem.line for problem in problems_of(text)] == [2, 2, 3, 4, 5]


def test_the_caret_stands_under_the_fault_even_on_a_long_line():
    (problem,) = problems_of(f"claims: [{{id: c, holds: {'1 + ' * 200}oops{' + 1' * 200} > 0}}]")
    _, line, caret = str(problem).split("\n")
    assert line[caret.index("^") :].startswith("oops") and len(line) < 120


@pytest.mark.parametrize(
    ("keys", "phrase"),
    [
        ("time: §c", "different meanings"),
        ("define: {d: 2*§c}", "different meanings"),
        ("time: §V", "old model's"),
    ],
)
def test_a_transform_cannot_use_a_name_that_it_could_misread(keys, phrase):
    models = "{old: {equations: {x': 1}, define: {c: 1, V: x}}, new: {equations: {x': 2}, define: {c: 2}}}"
    claim = f"{{id: t, kind: transform, from: old, model: new, change: {{x: x}}, {keys}}}"
    assert_located(f"models: {models}\nclaims: [{claim}]", phrase)


def test_reading_stops_after_too_many_problems():
    problems = problems_of("".join(f"key{n}: 1\n" for n in range(5000)))
    assert len(problems) < 300 and "too many problems" in problems[-1].message


def chain(first, step, length):
    return f"symbols: {{x: real}}\ndefine:\n  a0: {first}\n" + "".join(
        f"  a{n + 1}: {step.replace('@', f'a{n}')}\n" for n in range(length)
    )


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("title: " + "[" * 20_000 + "]" * 20_000, "nested"),
        (f"assume: {'(' * 20_000}1{')' * 20_000} > 0", "nested"),
        ("assume: 9^9^9^9 > 0", "too large"),
        ("a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60)), "aliases"),
        (chain("x", "sin(@) + cos(@)", 60), "written out"),
        (chain("x", "sin(@)", 400), "written out"),
        (chain("9", "@^99", 4), "too large"),
        (chain("a2000", "@", 2000), "itself"),
    ],
    ids=["lists", "brackets", "tower", "aliases", "doubling", "depth", "powers", "circle"],
)
def test_limits(text, phrase):
    problem = problems_of(text)[0]
    assert phrase in problem.message and problem.line and len(str(problem)) < 500


def refusal_of(load, value):
    try:
        load(value)
    except InputError as error:
        return error.problems
    return ()


VALID = (
    HEAD
    + "    kind: jacobian\n    model: plane\n    at: (0, 0)\n"
    + "    matrix: [[0, 1], [-K, 0]]\n    with: {r: 1}\n"
)
NOISE = st.sampled_from(
    [*"[]{}():,-?&*!|>'\"%@`#\\\t\n $^", ": ", "\n  - ", "<<: ", "---\n", '"\\U00110000"']
) | st.text(max_size=3)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.tuples(st.integers(0, len(VALID)), st.integers(0, 8), NOISE), min_size=1, max_size=4))
def test_damaged_text_never_gives_a_traceback(edits):
    text = VALID
    for start, length, noise in edits:
        text = text[:start] + noise + text[start + length :]
    assert all(problem.line and str(problem) for problem in refusal_of(load_text, text))


KEYS = sorted(
    {*CLAIM_KEYS, *(key for kind in KINDS.values() for key in kind.keys), "also_assume", "r", "x", "x'"}
)
WORDS = st.sampled_from(["", "r", "x", "m", "1", "x > 0", "(0, r)", "true", "null", "some", *KINDS])
VALUES = st.recursive(
    WORDS,
    lambda v: st.lists(v, max_size=2) | st.dictionaries(st.sampled_from(KEYS), v, max_size=3),
    max_leaves=4,
)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.sampled_from(list(KINDS)), st.data())
def test_values_of_any_shape_never_give_a_traceback(kind, data):
    keys = st.sampled_from([*KINDS[kind].keys, *CLAIM_KEYS])
    claim = {"id": "c", "kind": kind, "model": "m"} | ({"from": "m"} if kind == "transform" else {})
    claim |= data.draw(st.dictionaries(keys, VALUES, max_size=4))
    document = {
        "symbols": {"r": "real"},
        "models": {"m": {"equations": {"x'": "r", "y'": "x"}}},
        "claims": [claim],
    }
    assert all(problem.message for problem in refusal_of(load_data, document))
