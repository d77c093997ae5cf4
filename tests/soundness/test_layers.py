"""Who may import whom, and who may make a fact."""

import ast
import re
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[2] / "symverify"
BASE = {"_language", "_results", "_files", "_text"}
ENGINE = {"_kernel", "_provers", "_problem", "_document"}
MAY_IMPORT = {
    "_language": set(),
    "_document": set(),
    "_kernel": set(),
    "_provers": {"_kernel"},
    "_search": {*ENGINE, "_dynamics"},
    "_dynamics": {*ENGINE, "_search"},
    "_kinds": {*ENGINE, "_search", "_dynamics"},
    "_crosscheck": {"_document"},
    "_importers": {"_document"},
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_what_it_may(layer):
    names = [name for path in (PACKAGE / layer).rglob("*.py") for name in imports(path)]
    used = {name.split(".")[1] for name in names if name.startswith("symverify.")}
    assert used
    assert used <= MAY_IMPORT[layer] | BASE | {layer}


def test_the_cross_check_shares_no_library_with_the_engine():
    used = {name.split(".")[0] for path in (PACKAGE / "_crosscheck").rglob("*.py") for name in imports(path)}
    assert "mpmath" in used
    assert not used & {"flint", "z3", "sympy"}


@pytest.mark.parametrize(
    ("pattern", "makers"),
    [
        (r"\b(Impossible|Example)\((?!\))", {"judge.py"}),
        (r"Decision\(\s*(Verdict\.(PROVED|REFUTED|ILL_POSED|CONDITIONAL)|verdict\b)", {"quantify.py"}),
        (r"(?<![\w.])(eval|exec)\(|\b(sympify|parse_expr)\(", set()),
    ],
)
def test_only_the_kernel_makes_facts_and_nobody_evaluates_text(pattern, makers):
    found = {
        path.name for path in PACKAGE.rglob("*.py") if re.search(pattern, path.read_text(encoding="utf-8"))
    }
    assert found == makers
