import pytest

MODEL = r"""The populations obey \[ \dot x = x(1 - x) - xy, \qquad \dot y = y(ax - m), \]
where $a$ and $m$ are positive. The point $E_1 = (1, 0)$ is an equilibrium.

"""
SADDLE = "$E_1$ is always a saddle."


@pytest.fixture
def verdicts(reviewed):
    return lambda text: [each.verdict for each in reviewed(MODEL + text) if each.line > 3]


def test_a_skipped_statement_is_listed_as_unread(verdicts):
    assert verdicts(f"{SADDLE}\n{SADDLE}") == ["refuted", "refuted"]
    assert verdicts(f"{SADDLE} % symverify: skip\n{SADDLE}") == ["unread", "refuted"]
    assert verdicts(f"{SADDLE}\n% symverify: skip\n{SADDLE}") == ["refuted", "unread"]


def test_a_whole_theorem_is_skipped(verdicts):
    theorem = f"\\begin{{theorem}}\n{SADDLE}\n{SADDLE}\n\\end{{theorem}}"
    assert verdicts(f"% symverify: skip\n{theorem}\n{SADDLE}") == ["unread", "unread", "refuted"]


@pytest.mark.parametrize("condition", ["a > m", r"$\frac{a}{m} > 1$"])
def test_an_assumption_holds_for_its_line_or_from_there_on(verdicts, condition):
    comment = f"% symverify: assume {condition}"
    assert verdicts(f"{SADDLE} {comment}\n{SADDLE}") == ["proved", "refuted"]
    assert verdicts(f"{SADDLE}\n{comment}\n{SADDLE}\n{SADDLE}") == ["refuted", "proved", "proved"]


def test_an_assumption_inside_a_theorem_ends_with_it(verdicts):
    theorem = f"\\begin{{theorem}}\n% symverify: assume a > m\n{SADDLE}\n\\end{{theorem}}"
    assert verdicts(f"{theorem}\n{SADDLE}") == ["proved", "refuted"]


def test_an_assumption_overrules_a_guessed_sign(reviewed):
    source = r"The population obeys \[ \dot x = x(1 - x)(x - m). \]" + "\n\nThe origin is unstable."
    assert [each.verdict for each in reviewed(source + " % symverify: assume m < 0")] == ["proved"]


def test_contradictory_assumptions_prove_nothing(verdicts):
    assert verdicts(f"{SADDLE} % symverify: assume a < m and a > 2*m") == ["unread"]


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("a/m + m/a >= 2", "proved"),
        ("a/m + m/a > 2", "refuted"),
        ('{kind: stability, at: "(1, 0)", type: saddle, assume: a > m}', "proved"),
        ('{kind: stability, at: "(1, 0)", type: saddle}', "refuted"),
        ("{kind: nonsense}", "unread"),
    ],
)
def test_a_claim_by_hand(verdicts, claim, verdict):
    assert verdicts(f"The grazers win out. % symverify: claim {claim}") == [verdict]


@pytest.mark.parametrize(
    ("comment", "words"),
    [
        ("skp", "did you mean `skip`"),
        ("assume a >", "this comment is ignored"),
        ("assume zz > 0", "zz"),
        ("claim {holds: [}", "not valid"),
        ("claim {holds: a > 0, expect: refuted}", "without"),
    ],
)
def test_a_bad_comment_is_located_and_changes_nothing(reviewed, comment, words):
    review = reviewed(f"{MODEL}{SADDLE} % symverify: {comment}")
    (problem,) = review.problems
    assert problem.line == 4 and words in problem.message
    assert len(review.errors) == 1
