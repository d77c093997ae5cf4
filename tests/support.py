"""Shorthands for tests. Those named `*_of` run the first claim of a claims file given as text."""

import json
from pathlib import Path
from textwrap import dedent

import jsonschema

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


def valid_sarif(text):
    """The parsed log. Raises ValidationError unless the SARIF 2.1.0 schema accepts it."""
    schema = json.loads((Path(__file__).parent / "data/sarif-2.1.0-rtm.5.json").read_bytes())
    log = json.loads(text)
    jsonschema.Draft4Validator(schema, format_checker=jsonschema.FormatChecker()).validate(log)
    return log
