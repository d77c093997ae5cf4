"""Defined names and defined functions, and writing them out.

A function's definition is a `lambda` node, and a use of it an `apply` node.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from symverify._language.radicals import with_odd_roots
from symverify._language.tree import BINDERS, MODEL_OPS, Node, fresh, num, replaced, sym, walk

_SEES_NAMES = BINDERS | MODEL_OPS | {"diff"}


def parameters(definition: Node) -> tuple[Node, ...]:
    """Of a defined function; none for a defined name."""
    return definition.bound if definition.op == "lambda" else ()


def head_and_body(name: str, definition: Node) -> tuple[Node, Node]:
    """The two sides of a definition: `p(x)` or `p`, and what that stands for."""
    if arguments := parameters(definition):
        return Node("apply", arguments, name), definition.args[0]
    return sym(name), definition


def used_names(node: Node) -> set[str]:
    """Those that writing it out would look up: bound ones too, except a function's own parameters."""
    names = {part.name.rstrip("'") for part in walk(node) if part.op in ("sym", "apply")}
    return names - {parameter.name for parameter in parameters(node)}


def inline(root: Node, definitions: Mapping[str, Node], *, complete: bool = False) -> Node:
    """Write out definitions as if their text stood in their place.

    They may use each other, unless they are `complete`, which is to say written out already.
    """
    if definitions.keys().isdisjoint(root.free):
        return with_odd_roots(root)
    expanded: dict[str, Node] = {}
    done: dict[tuple[Node, tuple[Node, ...]], Node] = {}

    def meaning(name: str) -> Node:
        if name not in expanded:
            expanded[name] = definitions[name] if complete else visit(definitions[name], ())
        return expanded[name]

    def visit(node: Node, hidden: tuple[Node, ...]) -> Node:
        if definitions.keys().isdisjoint(node.free):
            return node
        if node.op == "sym" and node.name in definitions and node not in hidden:
            return meaning(node.name)
        if node.args and (node, hidden) not in done:
            inside = (*hidden, *(symbol for symbol in node.bound if symbol.name in definitions))
            args = []
            for index, arg in enumerate(node.args):  # a comprehension would cost one more frame a level
                args.append(visit(arg, inside if index <= len(node.bound) else hidden))
            name = node.name.rstrip("'")
            known = node.op == "apply" and name in definitions
            done[node, hidden] = (
                _value(meaning(name), args, node.name.count("'")) if known else Node(node.op, args, node.name)
            )
        return done[node, hidden] if node.args else node

    return with_odd_roots(visit(root, ()))


def _value(function: Node, arguments: Sequence[Node], order: int) -> Node:
    """Of the function's derivative of that order. It is defined only where the arguments are."""
    body, *names = function.args
    if order:
        body = Node("diff", (body, names[0], num(order)))
    changes = {name: value for name, value in zip(names, arguments, strict=True) if value is not name}
    if body.ops.isdisjoint(_SEES_NAMES) and all(name.name in body.free for name in changes):
        return replaced(body, {name.name: value for name, value in changes.items()})
    if len(changes) > 1:  # through new names, so that one substitution does not reach into another
        taken = {part.name for part in walk(function, *arguments)}
        for name in list(changes):
            stand_in = sym(fresh(f"{name.name}#", taken))
            body, changes[stand_in] = Node("subs", (body, name, stand_in)), changes.pop(name)
    for name, value in changes.items():
        body = Node("subs", (body, name, value))
    return body
