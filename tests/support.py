"""Shorthands for tests: each runs the first claim of a claims file given as text."""

from textwrap import dedent

from symverify._document.loader import load_text
from symverify._run.check import check
from symverify._run.decide import decide


def claim_of(text):
    return load_text(dedent(text)).claims[0]


def decision_of(text, **options):
    return decide(claim_of(text), **options)


def verdict_of(text, **options):
    return decision_of(text, **options).verdict


def outcome_of(text, **options):
    return check(claim_of(text), **options)
