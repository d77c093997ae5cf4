"""Who may import whom, and who may make a fact. All of it is read from the syntax tree."""

import ast
from collections import Counter
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[2] / "symverify"
BASE = {"_language", "_results", "_files", "_text"}
TRUSTED = {*BASE, "_document", "_kernel", "_problem", "_theorems", "_kinds"}
ADVISED = dict.fromkeys(("_language", "_document"), {"_advice"})  # it words their errors
MAY_IMPORT = {
    "_language": set(),
    "_results": set(),
    "_printers": set(),
    "_document": set(),
    "_kernel": set(),
    "_problem": {"_kernel", "_document"},
    "_theorems": {"_kernel", "_document"},
    "_kinds": {"_kernel", "_document", "_problem", "_theorems"},
    "_provers": {"_kernel", "_printers"},
    "_context": {"_kernel", "_problem", "_provers"},
    "_guesses": {*TRUSTED, "_provers", "_context"} - {"_kinds"},
    "_strategies": {*TRUSTED, "_provers", "_context", "_guesses"} - {"_kinds"},
    "_recheck": TRUSTED,
    "_certify": {*TRUSTED, "_provers", "_recheck"},
    "_families": {"_document"},
    "_crosscheck": {"_document", "_families"},
}


@cache
def modules():
    names = {
        ".".join(path.relative_to(PACKAGE).with_suffix("").parts): path for path in PACKAGE.rglob("*.py")
    }
    return {name.removesuffix(".__init__"): ast.parse(path.read_bytes()) for name, path in names.items()}


@cache
def imports(module):
    """Those inside functions too."""
    found = []
    for node in ast.walk(modules()[module]):
        if isinstance(node, ast.Import):
            found += (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{module} has a relative import"
            found += (f"{node.module}.{alias.name}" for alias in node.names)
    return found


def own_imports(module):
    names = (name.removeprefix("symverify.") for name in imports(module) if name.startswith("symverify."))
    return {name if name in modules() else name.rpartition(".")[0] or "__init__" for name in names}


def layer(module):
    return module.split(".")[0]


@pytest.mark.parametrize("name", MAY_IMPORT)
def test_a_layer_imports_only_what_it_may(name):
    members = [module for module in modules() if layer(module) == name]
    assert members
    for module in members:
        used = own_imports(module)
        assert set(map(layer, used)) <= MAY_IMPORT[name] | BASE | {name} | ADVISED.get(name, set()), module


def test_a_trusted_layer_may_import_only_trusted_ones():
    assert all(MAY_IMPORT.get(name, set()) <= TRUSTED for name in TRUSTED)


def test_advice_sees_no_tree_and_gives_only_words_and_places():
    members = [module for module in modules() if layer(module) == "_advice"]
    assert set().union(*map(own_imports, members)) == {"_text"}
    functions = (node for m in members for node in modules()[m].body if isinstance(node, ast.FunctionDef))
    assert {ast.unparse(node.returns) for node in functions} == {"str", "int", "tuple[int, str]"}


def test_no_imports_run_in_a_circle():
    graph = {m: own_imports(m) - {m} for m in modules()}
    TopologicalSorter(graph).prepare()


def test_no_folder_is_crowded():
    sizes = Counter(path.parent for path in PACKAGE.rglob("*.py"))
    assert {str(folder) for folder, size in sizes.items() if size > 25} == set()


def test_no_class_of_the_engine_has_a_namesake():
    engine = (module for module in modules() if layer(module) in {*MAY_IMPORT, "_repair", "_derive", "_run"})
    classes = (node for module in engine for node in modules()[module].body if isinstance(node, ast.ClassDef))
    names = Counter(node.name for node in classes if not node.name.startswith("_"))
    assert [name for name, count in names.items() if count > 1] == []


def test_the_cross_check_shares_no_library_with_the_engine():
    used = {layer(name) for module in modules() if layer(module) == "_crosscheck" for name in imports(module)}
    assert "mpmath" in used
    assert not used & {"flint", "z3", "sympy"}


def test_the_sympy_engine_shares_statements_and_no_algebra():
    members = [module for module in modules() if layer(module) == "_recheck"]
    assert not {layer(name) for module in members for name in imports(module)} & {"flint", "z3", "mpmath"}
    shared = {name.split(".")[1] for m in members for name in own_imports(m) if layer(name) == "_kernel"}
    assert shared == {"audit", "logic", "calculus", "verdicts"}
    assert callers("on_trust") == {"_recheck.replay"}


def test_trusted_code_can_be_imported_without_flint():
    users = {m for m in modules() if layer(m) in TRUSTED and "flint" in map(layer, imports(m))}
    assert users == {"_kernel.library"}


def test_no_cache_hides_a_calculation_from_the_sympy_engine():
    statements = (module for module in modules() if layer(module) in ("_theorems", "_kinds"))
    assert [module for module in statements if "functools.lru_cache" in imports(module)] == []


def test_no_theorem_reads_a_budget():
    statements = (module for module in modules() if layer(module) in ("_theorems", "_kinds"))
    assert [module for module in statements if "_kernel.budgets" in own_imports(module)] == []


def calls(module):
    return [node for node in ast.walk(modules()[module]) if isinstance(node, ast.Call)]


def callers(name):
    return {m for m in modules() if any(getattr(call.func, "id", "") == name for call in calls(m))}


@pytest.mark.parametrize(
    ("made", "maker"),
    [
        ("Impossible", "_kernel.verdicts.judge"),
        ("Example", "_kernel.verdicts.judge"),
        ("Fact", "_kernel.verdicts.facts"),
        ("Hypotheses", "_kernel.verdicts.facts"),
        ("Rule", "_kernel.verdicts.quantify"),
        ("Step", "_kernel"),
    ],
)
def test_only_the_kernel_makes_evidence(made, maker):
    """A report may rearrange the steps of a finished proof."""
    found = [m for m in callers(made) if made != "Step" or layer(m) not in ("_reports", "_telling")]
    found = [m for m in found if m != "_recheck.replay" or made not in ("Example", "Impossible")]  # its own
    assert found
    assert [module for module in found if not module.startswith(maker)] == []


def test_every_move_has_a_line_for_readers():
    moves = (module for module in modules() if module.startswith("_kernel.moves."))
    classes = [node for module in moves for node in modules()[module].body if isinstance(node, ast.ClassDef)]
    made = {node.name for node in classes if {"Move", "Lemma"} & set(map(ast.unparse, node.bases))}
    cases = (node.cls for node in ast.walk(modules()["_telling.moves"]) if isinstance(node, ast.MatchClass))
    assert made - {"Lemma"} == {ast.unparse(case).rpartition(".")[2] for case in cases}


def test_nobody_reaches_into_the_kernel_for_a_private_name():
    for module in (module for module in modules() if layer(module) != "_kernel"):
        assert not [n for n in imports(module) if "._kernel." in n and n.rpartition(".")[2].startswith("_")]
        assert "_concluded" not in {getattr(node, "attr", "") for node in ast.walk(modules()[module])}


def test_only_the_quantifiers_decide():
    def decides(call):
        verdict = ast.unparse(call.args[0]) if call.args else ""
        return ast.unparse(call.func) == "Decision" and not verdict.endswith(
            ("UNDECIDED", "SUPPORTED", ".verdict")
        )

    assert {module for module in modules() if any(map(decides, calls(module)))} == {
        "_kernel.verdicts.quantify"
    }


def test_nobody_evaluates_text():
    """The source that is run holds only numbered slots, as a test beside each of its writers shows."""
    assert not callers("eval")
    assert callers("exec") == {"_crosscheck.unrolled", "_guesses.simulation"}
    names = {ast.unparse(call.func).rpartition(".")[2] for module in modules() for call in calls(module)}
    assert not names & {"sympify", "parse_expr"}
