import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]
PLUGIN = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["entry-points"]["pytest11"][
    "symverify"
]
TEXT = """\
symbols: {a: positive}
claims:
  - {id: right, holds: a > 0}
  - {id: known, holds: a > 1, expect: refuted}
  - {id: new, holds: a > 2}
"""


@pytest.fixture
def run_pytest(project):
    for name in ("claims/paper.yaml", "data/other.yaml"):
        (project / name).parent.mkdir()
        (project / name).write_text(TEXT)
    (project / "claims" / "insurance.yaml").write_text("claims: [{amount: 3}]")

    def run(*arguments):
        environment = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTEST_PLUGINS": PLUGIN}
        words = [sys.executable, "-m", "pytest", "-q", *arguments]
        return subprocess.run(words, capture_output=True, text=True, env=environment, timeout=200).stdout

    return run


def test_each_claim_is_a_test(run_pytest):
    out = run_pytest()
    assert "1 failed, 2 passed" in out
    assert "claims/paper.yaml:5: new: refuted" in out and "counterexample: a = " in out
    assert "1 failed, 2 deselected" in run_pytest("data/other.yaml", "-k", "known", "--symverify-strict")


def test_with_xdist(run_pytest):
    assert "2 failed, 4 passed" in run_pytest("-p", "xdist.plugin", "-n", "2", "--symverify")


def test_an_input_error_is_a_collection_error(run_pytest):
    Path("claims/paper.yaml").write_text(TEXT.replace("a > 2", "b > 2"))
    out = run_pytest()
    assert "claims/paper.yaml:5:22: unknown name `b`" in out and "1 error" in out


def test_other_suites_load_nothing_more(run_pytest):
    Path("data/test_other.py").write_text(
        "import sys\n"
        "def test_modules():\n"
        "    loaded = {name for name in sys.modules if name.startswith('symverify.')}\n"
        f"    assert loaded == {{'symverify._version', {PLUGIN!r}}}\n"
    )
    assert "1 passed" in run_pytest("data")


def test_each_pre_commit_hook_picks_its_own_files():
    hooks = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    claims, manuscripts = ["claims/a.yaml", "paper/claims/b/c.yml", "a.claims.yaml"], ["a.tex", "paper/b.tex"]
    names = [*claims, *manuscripts, "disclaims.yaml", ".github/ci.yml", "a.tex.bak", "latex"]
    picked = {hook["id"]: [name for name in names if re.search(hook["files"], name)] for hook in hooks}
    assert picked == {"symverify": claims, "symverify-review": manuscripts}
