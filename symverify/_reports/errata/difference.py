"""Where one tree differs from another."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from symverify._language.tree import RELATIONS, Node, walk
from symverify._reports.pages.blocks import Formula, Paths

_LISTS = ("add", "mul", "and", "or")
_WHOLE: Paths = ((),)


def contrasted(node: Node, other: Node | None) -> Formula:
    """`node`, highlighted where it differs from `other`; wholly, if there is none."""
    return Formula(node, _WHOLE if other is None else differences(node, other))


def differences(node: Node, other: Node) -> Paths:
    """The smallest subtrees of `node` that `other` lacks. None, if `other` only adds to it."""
    if node is other:
        return ()
    if node.op in _LISTS and other.op != node.op and _has_one_like(node.args, other):
        return tuple(_among(node.args, (other,)))
    if other.op in _LISTS and other.op != node.op and _has_one_like(other.args, node):
        return differences(node, max(other.args, key=lambda part: _likeness(node, part)))
    if node.op == other.op and node.op in _LISTS:
        paths = tuple(_among(node.args, other.args))
    elif node.op == other.op and node.args and len(node.args) == len(other.args):
        pairs = enumerate(zip(node.args, other.args, strict=True))
        paths = tuple((i, *path) for i, (a, b) in pairs for path in differences(a, b))
    elif node.op in ("pow", "div") and node.args[0] is other:
        return ((1,),)
    else:
        return _WHOLE
    everything = paths == tuple((i,) for i in range(len(node.args)))
    return _WHOLE if everything and node.op not in RELATIONS else paths


def _among(parts: Sequence[Node], others: Sequence[Node]) -> Iterator[tuple[int, ...]]:
    """Each part that is not among the others is compared with the one most like it."""
    spare = list(others)
    unmatched = []
    for index, part in enumerate(parts):
        if part in spare:
            spare.remove(part)
        else:
            unmatched.append(index)
    pairs = sorted(
        ((_likeness(parts[i], other), i, j) for i in unmatched for j, other in enumerate(spare)),
        key=lambda pair: -pair[0],
    )
    partners: dict[int, int] = {}
    for _, i, j in pairs:
        if i not in partners and j not in partners.values():
            partners[i] = j
    for i in unmatched:
        paths = differences(parts[i], spare[partners[i]]) if i in partners else _WHOLE
        yield from ((i, *path) for path in paths)


def _has_one_like(parts: Sequence[Node], node: Node) -> bool:
    return any(part.op == node.op and _likeness(part, node) >= 0.5 for part in parts)


def _likeness(node: Node, other: Node) -> float:
    return SequenceMatcher(None, list(walk(node)), list(walk(other)), autojunk=False).quick_ratio()
