"""The first entry of the table that matches wins, so a short phrase can hide a longer one."""

import re
from importlib import resources

import pytest
import yaml

from symverify._manuscript.statements.phrases import phrases


def plain_phrases(pattern):
    while (shorter := re.sub(r"\([^()]*\)", "@", pattern)) != pattern:
        pattern = shorter
    return [each for each in pattern.split("|") if re.fullmatch("[a-z ]+", each)]


@pytest.mark.parametrize("language", ["en", "es"])
def test_no_phrase_is_hidden_by_another(language):
    table = resources.files("symverify._manuscript.statements").joinpath("phrases.yaml").read_text("utf-8")
    wanted = [
        (entry["tag"], phrase)
        for entry in yaml.load(table, Loader=yaml.BaseLoader)
        for pattern in entry.get(language, ())
        for phrase in plain_phrases(pattern)
    ]
    assert len(wanted) > 100
    assert [pair for pair in wanted if phrases(language == "es").match(pair[1], 0)[::2] != pair] == []
