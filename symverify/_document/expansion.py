"""Writing out defined names, within limits."""

from __future__ import annotations

import graphlib
import weakref
from collections.abc import Mapping, Sequence

from symverify._document.items import Item
from symverify._language.definitions import inline, parameters, used_names
from symverify._language.limits import TOO_LARGE, SizeEstimates
from symverify._language.tree import ONE, Node, walk

LARGEST_EXPANSION = 1_000_000  # operations, with every definition written out
DEEPEST_EXPANSION = 300

_measures: weakref.WeakKeyDictionary[Node, tuple[int, int]] = weakref.WeakKeyDictionary()


def written_out(node: Node, definitions: Mapping[str, Node], item: Item) -> Node:
    """`node` with `definitions`, which are themselves written out already, in place of their names."""
    if node.free.isdisjoint(definitions):
        return node
    full = inline(node, definitions, complete=True)
    size, depth = _measure(full)
    if size > LARGEST_EXPANSION or depth > DEEPEST_EXPANSION:
        raise item.error(
            f"with its definitions written out, this has more than {LARGEST_EXPANSION:,} operations"
            f" or is nested more than {DEEPEST_EXPANSION} deep"
        )
    if "pow" in full.ops:
        sizes = SizeEstimates()
        if any(part.op == "pow" and sizes.too_large(part) for part in walk(full)):
            raise item.error(f"with its names replaced by their values, {TOO_LARGE}")
    return full


def stand_in(arguments: Sequence[Node]) -> Node:
    """For a definition that cannot be read, so that the rest of the file still can."""
    return Node("lambda", (ONE, *arguments)) if arguments else ONE


def _measure(node: Node) -> tuple[int, int]:
    if node not in _measures:
        size, depth = 1, 0
        for arg in node.args:
            arg_size, arg_depth = _measure(arg)
            size, depth = size + arg_size, max(depth, arg_depth)
        _measures[node] = size, depth + 1
    return _measures[node]


def resolved(
    trees: Mapping[str, Node], items: Mapping[str, Item], known: Mapping[str, Node]
) -> dict[str, Node]:
    """`known`, and `trees` written out in terms of it and of each other.

    One that is circular or too large is reported at its item, and stands as 1 from then on.
    """
    done = dict(known)
    uses = {name: sorted(used_names(tree) & trees.keys()) for name, tree in trees.items()}
    while True:
        try:
            order = list(graphlib.TopologicalSorter(uses).static_order())
            break
        except graphlib.CycleError as error:
            cycle = error.args[1][::-1]
            shown = cycle if len(cycle) < 10 else [*cycle[:5], "...", cycle[-1]]
            items[cycle[0]].label.report(f"`{cycle[0]}` is defined in terms of itself: {' -> '.join(shown)}")
            for name in cycle:
                done[name], uses[name] = stand_in(parameters(trees[name])), []
    for name in order:
        if name not in done:
            done[name] = stand_in(parameters(trees[name]))
            with items[name].source.collecting():
                done[name] = written_out(trees[name], done, items[name])
    return done
