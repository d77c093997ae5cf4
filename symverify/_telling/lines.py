"""The lines of an account."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import reduce

from symverify._kernel.verdicts.judge import Impossible
from symverify._language.tree import Node, compare, size, sym
from symverify._results import Sentence, Step, say
from symverify._telling.scene import LARGEST_SHOWN, Scene

# For each move that is more than algebra, what a reader is told of it.
_METHODS = {
    "Taylor": say("the mean value theorem"),
    "Crossing": say("the intermediate value theorem"),
    "Rolle": say("Rolle's theorem"),
    "MeanValue": say("the mean value theorem"),
    "MeanValueInTurn": say("the mean value theorem"),
    "Subdivide": say("interval bounds"),
    "SumOfSquares": say("a sum of squares"),
    "WeightedMeans": say("the inequality of the means"),
    "ArctangentSum": say("the addition of angles"),
    "IsolateRoots": say("the isolation of roots"),
    "SignChart": say("the isolation of roots"),
    "Instances": say("the intermediate value theorem"),
    "FunctionBounds": say("the monotonicity of the functions"),
    "Logarithms": say("logarithms"),
    "Quadratic": say("the quadratic formula"),
    "SlackVariable": say("a substitution that makes the signs evident"),
    "MoebiusSubstitution": say("a substitution that makes the signs evident"),
    "Solver": say("the solver z3"),
}


def line(says: str, formula: Node | None = None, below: Iterable[Step] = ()) -> Step:
    """The formula ends the sentence."""
    return Step("account", says, formula, tuple(below))


def how(proofs: Iterable[object]) -> tuple[Step, ...]:
    """A remark on the methods that the proofs needed, if they needed more than algebra and evident signs."""
    moves = frozenset().union(*(proof.methods for proof in proofs if isinstance(proof, Impossible)))
    used = list(dict.fromkeys(name for move, name in _METHODS.items() if move in moves))
    return (Step("how", say("(The check uses {}.)", listed(used))),) if used else ()


def closed(words: str) -> str:
    """The sentence with a full stop in place of its colon."""
    if words.endswith("."):
        return words
    if isinstance(words, Sentence):
        template = words.template.rstrip(":") + "."
        return say(template, *words.parts)
    return words.rstrip(":") + "."


def listed(parts: Iterable[object]) -> object:
    """`a, b and c`, as a part of a sentence."""
    *some, last = parts
    return say("{} and {}", reduce(lambda a, b: say("{}, {}", a, b), some), last) if some else last


def equations(scene: Scene, values: Mapping[str, Node]) -> object:
    return listed(compare(sym(name), "=", scene.neat(value)) for name, value in values.items())


def small(*nodes: Node) -> bool:
    return all(size(node) <= LARGEST_SHOWN for node in nodes)
