"""The theorems and their hypotheses, read from the source. Run it to write `docs/theorems.md`."""

import ast
import inspect
import pkgutil
from functools import cache
from importlib import import_module
from itertools import groupby
from pathlib import Path

from symverify import _theorems
from symverify._kernel.verdicts.facts import THEOREMS

PAGE = Path(__file__).parents[2] / "docs" / "theorems.md"
HEAD = """\
# The theorems

Every proof about a model cites theorems from this list, and the kernel checks each hypothesis that they name.
`python -m tests.theorems.catalogue` writes this page from the statements in `symverify/_theorems/`.
"""


@cache
def modules():
    found = pkgutil.walk_packages(_theorems.__path__, f"{_theorems.__name__}.")
    return [import_module(module.name) for module in found]


def theorems():
    modules()
    return sorted(THEOREMS, key=lambda t: (t.statement.__module__, t.statement.__code__.co_firstlineno))


def _hypothesis(call):
    """Its name, if leaving it out leaves something to conclude; a premise of any shape does not."""
    function, arguments = ast.unparse(call.func), call.args
    if function == "suppose_by_chords":
        arguments = arguments[1:]
    elif function == "suppose.fact":
        if not isinstance(arguments[2], ast.Call):
            return None
    elif function not in ("suppose", "suppose.provided", "suppose.wherever"):
        return None
    return arguments[0].value if isinstance(arguments[0], ast.Constant) else None


@cache
def hypotheses_of(module):
    """Each as `module.function: name`, by the function in which it is written."""
    found = []
    for node in ast.parse(inspect.getsource(module)).body:
        names = (_hypothesis(call) for call in ast.walk(node) if isinstance(call, ast.Call))
        found += (f"{module.__name__.rpartition('.')[2]}.{node.name}: {name}" for name in names if name)
    return set(found)


def _paragraph(documented):
    return (
        " ".join(inspect.getdoc(documented).split("\n\n")[0].split()).replace("*", "\\*").replace("|", "\\|")
    )


def page():
    lines = [HEAD]
    for module, stated in groupby(theorems(), lambda theorem: inspect.getmodule(theorem.statement)):
        lines += [f"## `{module.__name__.removeprefix('symverify._theorems.')}`", "", _paragraph(module), ""]
        lines += ["| theorem | it says | source |", "|---|---|---|"]
        lines += (f"| `{t.statement.__name__}` | {_paragraph(t.statement)} | {t.source} |" for t in stated)
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
