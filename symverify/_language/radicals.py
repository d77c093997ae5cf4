"""`nthroot(x, n)`, whose meaning waits for the value of n: the real root if that is odd, else x^(1/n).

Until then it is the `pow` node of x^(1/n), marked by its name.
"""

from __future__ import annotations

from symverify._language.tree import ONE, Node, is_integer, rebuild, rewrite, walk

NTH_ROOT = "nthroot"


def root_index(power: Node) -> Node | None:
    """The n, if this is `nthroot(x, n)`."""
    if power.op != "pow" or power.name != NTH_ROOT:
        return None
    exponent = power.args[1]
    return exponent.args[1] if exponent.op == "div" and exponent.args[0] is ONE else None


def with_odd_roots(tree: Node) -> Node:
    """Each `nthroot` whose index comes to an odd number becomes an `oddroot`."""

    def rule(node: Node, args: tuple[Node, ...]) -> Node:
        node = node if args == node.args else Node(node.op, args, node.name)
        if (index := root_index(node)) is None:
            return node
        value = rewrite(index, rebuild)
        if not is_integer(value) or value.value % 2 == 0 or abs(value.value) == 1:
            return node
        return (
            Node("oddroot", (args[0], value)) if value.value > 0 else ONE / Node("oddroot", (args[0], -value))
        )

    return rewrite(tree, rule) if {"pow", "div"} <= tree.ops and any(map(root_index, walk(tree))) else tree
