"""What a command writes to a file or a pipe is UTF-8, whatever the locale."""

import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from symverify._document.loader import load_text

TEXT = """
title: Población φ
symbols: {β: positive}
models: {m: {equations: {u': β - 2*u}}}
claims: [{id: año-φ, holds: β > 1, says: Población φ}]
"""


def output(project, *arguments, encoding="cp1252"):
    (project / "c.yaml").write_text(TEXT, encoding="utf-8")
    command, environment = [sys.executable, "-m", "symverify"], os.environ | {"PYTHONIOENCODING": encoding}
    return subprocess.run([*command, *arguments], capture_output=True, env=environment, timeout=120).stdout


def test_derived_claims_load_again(project):
    text = output(project, "derive", "c.yaml", "m", "--format", "claims").decode("utf-8")
    assert load_text(text).scope.symbols == load_text(TEXT).scope.symbols


def test_xml_is_in_the_encoding_that_it_declares(project):
    root = ElementTree.fromstring(output(project, "check", "c.yaml", "--format", "junit", encoding="utf-16"))
    assert root.find(".//testcase").get("name") == "año-φ"


@pytest.mark.parametrize("arguments", [("check", "c.yaml"), ("explain", "c.yaml", "año-φ")])
def test_text_is_whole(project, arguments):
    assert "año-φ" in output(project, *arguments).decode("utf-8")
