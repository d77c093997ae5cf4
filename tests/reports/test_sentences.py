"""Each sentence of the engine has its Spanish, and each Spanish sentence its English in the source."""

import ast
import re
from functools import cache
from pathlib import Path

from symverify._reports.wording import catalogue, spanish_of

PACKAGE = Path(__file__).parents[2] / "symverify"
ENGINE = ("_kernel", "_theorems", "_kinds", "_problem.py", "_run", "_telling")
# The calls that take something to print, with its positions; and the names that hold it.
POSITIONS = {
    "say": (0,),
    "line": (0,),
    "theorem": (0,),
    "Inapplicable": (0,),
    "Step": (0, 1),
    "suppose": (3,),
    "suppose.knows": (2,),
    "suppose.note": (0, 1),
    "suppose.so": (1,),
}
UNPRINTED = {"account", "how"}  # sorts of line in a proof for people
NAMES = ("says", "by", "undecided", "_UNDECIDED")


@cache
def nodes():
    paths = (path for path in PACKAGE.rglob("*.py") if path.relative_to(PACKAGE).parts[0] in ENGINE)
    return [node for path in paths for node in ast.walk(ast.parse(path.read_bytes()))]


def printed():
    for node in nodes():
        if isinstance(node, ast.Call):
            yield from (
                arg for i, arg in enumerate(node.args) if i in POSITIONS.get(ast.unparse(node.func), ())
            )
        elif isinstance(node, ast.keyword | ast.Assign):
            name = node.arg if isinstance(node, ast.keyword) else ast.unparse(node.targets[0])
            yield from [node.value] if name in NAMES else []


def alternatives(node):
    return [*alternatives(node.body), *alternatives(node.orelse)] if isinstance(node, ast.IfExp) else [node]


def test_no_sentence_is_put_together_without_a_template():
    parts = (part for node in printed() for part in alternatives(node))
    assert [ast.unparse(part) for part in parts if isinstance(part, ast.JoinedStr | ast.BinOp)] == []


def test_each_sentence_has_its_spanish():
    texts = {
        part.value for node in printed() for part in alternatives(node) if isinstance(part, ast.Constant)
    }
    assert len(texts) > 300
    assert {text for text in texts if re.search("[a-z]{2}", text or "") and not spanish_of(text)} == UNPRINTED


def test_a_sentence_that_is_reworded_leaves_no_spanish_behind():
    source = [
        node
        for path in (PACKAGE / "_reports").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
    ]
    texts = (node.value for node in (*nodes(), *source) if isinstance(node, ast.Constant))
    written = {text.rstrip(".:").lower() for text in texts if isinstance(text, str)}
    assert [english for english in catalogue("engine") if english.lower() not in written] == []
