"""The list of theorems in the manual is that of the source."""

import inspect

from tests.theorems.catalogue import PAGE, page, theorems


def test_the_page_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == page(), "run `python -m tests.theorems.catalogue`"


def test_a_theorem_says_what_it_states_and_a_named_one_where_it_is_from():
    for stated in theorems():
        assert inspect.getdoc(stated.statement), stated.statement
        assert stated.source or not (stated.name and stated.cited), stated.statement


def test_the_architecture_page_quotes_a_real_theorem():
    (stated,) = (stated for stated in theorems() if stated.name == "contraction")
    quoted = (PAGE.parent / "architecture.md").read_text(encoding="utf-8")
    assert "".join(inspect.getsource(stated.statement).split()) in "".join(quoted.split())
