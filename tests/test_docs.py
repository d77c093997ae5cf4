"""The examples in the documentation run, and its tables leave nothing out."""

import argparse
import doctest
import re
from pathlib import Path

import pytest
import yaml

import symverify
from symverify._cli import check, init, review
from symverify._document import keys

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def yaml_blocks():
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        for block in re.finditer(r"^```ya?ml\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
            line = text.count("\n", 0, block.start()) + 2
            yield pytest.param(block[1], id=f"{page.relative_to(ROOT)}:{line}")


def is_claims_file(example):
    return re.search(r"^claims:", example.values[0], re.MULTILINE)


def text_of(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


@pytest.mark.parametrize("example", list(filter(is_claims_file, yaml_blocks())))
def test_claims_files_check_as_expected(example):
    report = symverify.check(symverify.loads(example), jobs=1, timeout=120)
    assert report.as_expected, str(report)


def test_the_ci_examples_are_yaml():
    examples = re.findall(r"```yaml\n(.*?)```", text_of("ci.md"), re.DOTALL)
    assert [type(yaml.safe_load(example)) for example in examples] == [dict] * 3


def test_the_python_examples_run():
    results = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert results.attempted and not results.failed
    assert doctest.testmod(symverify) == (0, 2)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\(([^)#:\s]+)(?:#[^)]*)?\)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_format_page_names_every_common_key_and_kind():
    names = {
        *keys.FILE_KEYS,
        *keys.MODEL_KEYS,
        *keys.CLAIM_KEYS,
        *keys.CORRECTION_KEYS,
        *keys.KINDS,
        *keys.SIGNS,
    }
    assert {name for name in names if f"`{name}`" not in text_of("format.md")} == set()


@pytest.mark.parametrize("module", [check, init, review])
def test_the_command_page_names_every_option(module):
    parser = argparse.ArgumentParser()
    module.add_arguments(parser)
    options = set(re.findall(r"--[a-z-]+", parser.format_help()))
    assert {option for option in options if f"`{option}" not in text_of("command-line.md")} == set()
