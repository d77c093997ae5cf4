"""The unspecified functions of a manuscript, as a claims file declares them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from symverify._language.tree import TRUE, ZERO, Node, compare, conj, conjuncts, fresh, replaced, sym, walk
from symverify._manuscript.maths.forms import NOTHING, Unreadable
from symverify._manuscript.meaning.objects import Names
from symverify._manuscript.meaning.paper import Function, Law
from symverify._manuscript.readings.choices import Choices
from symverify._manuscript.readings.conditions import condition
from symverify._manuscript.readings.terms import Terms


@dataclass(frozen=True)
class Declared:
    parameters: tuple[Node, ...]
    domain: Node
    laws: tuple[Node, ...]
    doubt: str

    @property
    def symbols(self) -> frozenset[str]:
        """With the functions that its laws use."""
        return conj(*self.laws).free - {s.name for s in self.parameters}


def declared(names: Names, used: Collection[str], more: Sequence[Node] = ()) -> dict[str, Declared]:
    """Those among the names, and those that their laws use. `more` are a statement's own laws."""
    functions, found = names.paper.functions, dict[str, Declared]()
    pending = [text for text in functions if text in used and text not in names.states]
    for text in pending:
        found[text] = _declared(names, functions[text], more)
        pending += [other for other in functions if other in found[text].symbols and other not in pending]
    return {text: found[text] for text in functions if text in found}


def _declared(names: Names, function: Function, more: Sequence[Node]) -> Declared:
    taken, parameters = {*names.parameters(), *names.paper.definitions}, []
    for stem in ("suvw" * len(function.arguments))[: len(function.arguments)]:
        taken.add(text := fresh(stem, taken) if stem in taken else stem)
        parameters.append(sym(text))
    laws, doubt, unread = [], function.doubt, f"not all that is assumed of {function.name} is understood"
    domain = conj(*(compare(s, ">=") for s in parameters if names.paper.is_biological))
    for law in (law for law in function.laws if law.since <= names.offset):
        try:
            if names.offset > law.until:
                raise Unreadable("it was assumed in an earlier section")
            laws.append(_law(names, law, parameters, domain))
        except Unreadable:
            doubt = unread
    for own in more:
        uses = [use for use in walk(own) if use.op == "apply"]
        if uses[-1].name.rstrip("'") == function.name:
            running = {a.name: s for a, s in zip(uses[-1].args, parameters, strict=True) if a.op == "sym"}
            laws.append(replaced(own, running))
    kept = [law for law in laws if law.free.isdisjoint(names.states)]
    value = Node("apply", parameters, function.name)
    kept = [_beside_zero(law, value, kept) for law in kept]
    return Declared(tuple(parameters), domain, tuple(kept), doubt if len(kept) == len(laws) else unread)


def _law(names: Names, law: Law, parameters: Sequence[Node], domain: Node) -> Node:
    terms = Terms(names, Choices({}))
    terms.independent = set(law.variables)
    holds = terms.inlined(condition(terms, law.form))
    within = TRUE if law.within == NOTHING else terms.inlined(condition(terms, law.within))
    if terms.unknowns or holds is TRUE:
        raise Unreadable("it speaks of an equilibrium, or says only that something is finite")
    running = {x: s for x, s in zip(law.variables, parameters, strict=False) if x}
    bounds = (replaced(part, running) for part in conjuncts(within) if not part.free.isdisjoint(running))
    within, holds = (
        conj(*(bound for bound in bounds if bound not in conjuncts(domain))),
        replaced(holds, running),
    )
    return holds if within is TRUE else Node("implies", (within, holds))


def _beside_zero(law: Node, value: Node, laws: Sequence[Node]) -> Node:
    """Whoever says that p(0) = 0 and that p is positive, or speaks of p(x)/x, means x > 0."""
    s, *others = value.args
    vanishes = compare(Node("apply", (ZERO,), value.name), "=") in laws
    divides = any(part.op == "div" and s.name in part.args[1].free for part in walk(law))
    if others or law.op == "implies" or not (divides or vanishes and law is compare(value, ">")):
        return law
    return Node("implies", (compare(s, ">"), law))
