"""The surroundings of a claim in words: its model, its assumptions and its defined names."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from symverify._document.claims import Claim, Model, Unspecified
from symverify._document.instances import functions_of
from symverify._language.definitions import head_and_body
from symverify._language.tree import TRUE, ZERO, Node, conjuncts, sym, trees_in
from symverify._reports.errata.difference import contrasted, differences
from symverify._reports.pages.blocks import Block, Display, Formula, Paragraph, Text, joined
from symverify._reports.wording import Voice


def equation(left: Node, right: Formula) -> Formula:
    return Formula(Node("=", (left, right.node)), tuple((1, *path) for path in right.marks))


def assignments(values: Mapping[str, Node], others: Mapping[str, Node]) -> list[Formula]:
    sides = {name: head_and_body(name, value) for name, value in values.items()}
    return [
        equation(head, contrasted(body, head_and_body(name, others[name])[1]))
        if name in others
        else contrasted(Node("=", (head, body)), None)
        for name, (head, body) in sides.items()
    ]


def equations(model: Model, other: Model) -> list[Block]:
    rates = dict(zip(other.variables, other.field, strict=True))
    return [
        Display(equation(Node("prime", (sym(x),)), contrasted(rate, rates.get(x, rate))))
        for x, rate in zip(model.variables, model.field, strict=True)
    ]


def conditions(own: Iterable[Node], others: Iterable[Node] | None = None) -> Text:
    """A list in which `a > 0` and `b > 0` read `a, b > 0`; what `others` lack is highlighted."""
    formulas = [formula for formula in dict.fromkeys(own) if formula is not TRUE]
    known = {part for formula in (formulas if others is None else others) for part in conjuncts(formula)}
    positive = [
        f for f in formulas if f in known and f.op == ">" and f.args[1] is ZERO and not f.args[0].args
    ]
    rest = [f for f in formulas if f not in positive]
    return joined(
        (
            joined([Formula(f if f is positive[-1] else f.args[0]) for f in positive]),
            *(Formula(f, () if known >= set(conjuncts(f)) else _new_parts(f, known)) for f in rest),
        ),
        "; ",
    )


def _new_parts(formula: Node, known: set[Node]) -> tuple[tuple[int, ...], ...]:
    shared = [part for part in conjuncts(formula) if part in known]
    return differences(formula, Node("and", shared)) if shared else ((),)


def model_blocks(model: Model, voice: Voice) -> list[Block]:
    scope, sentences = model.scope, []
    if model.discrete:
        sentences.append(voice.say("a map"))
    if model.domain is not TRUE:
        sentences.append(voice.say("domain", domain=Formula(model.domain)))
    used = _closure(_names((model.field, model.domain)), scope.definitions)
    if admitted := _conditions_of(model):
        sentences.append(voice.say("parameters", conditions=conditions(admitted)))
    sentences += (function_text(name, f, f, voice) for name, f in functions_in(model).items())
    definitions = {name: value for name, value in scope.definitions.items() if name in used}
    return [
        *equations(model, model),
        *map(Display, assignments(definitions, definitions)),
        *([Paragraph(joined(sentences, " "))] if sentences else []),
    ]


def functions_in(model: Model) -> dict[str, Unspecified]:
    return functions_of(Claim("", model=model, scope=model.scope))


def function_text(name: str, function: Unspecified, other: Unspecified | None, voice: Voice) -> Text:
    """What `other` does not assume is highlighted."""
    head = Formula(Node("apply", function.parameters, name))
    where = () if function.domain is TRUE else voice.say("function domain", domain=Formula(function.domain))
    assumed = conditions(function.assumptions, (other or function).assumptions)
    laws = voice.say("function assumptions", conditions=assumed) if assumed else ()
    return voice.say("any function", head=head, where=where, assumed=laws)


def _conditions_of(model: Model) -> list[Node]:
    """Those of its scope that bear on its parameters; a file may declare other models' too."""
    scope = model.scope
    everything = [c for c in (*scope.symbols.values(), *scope.assumptions) if c.free]
    laws = [f.bind(law) for f in functions_in(model).values() for law in (f.domain, *f.assumptions)]
    names = _closure(_names((model.field, model.domain, laws)), scope.definitions)
    reaches = {c: _closure(c.free, scope.definitions) for c in everything}
    while more := set().union(*(reach for reach in reaches.values() if reach & names)) - names:
        names |= more
    return [c for c in everything if reaches[c] & names]


def assumptions_of(claim: Claim) -> list[Node]:
    """Those that bear on the claim and that the description of its model does not give."""
    scope = claim.scope
    given = {c for model in (claim.model, claim.source) if model for c in _conditions_of(model)}
    used, own = names_in(claim), {*claim.own.symbols.values(), *claim.own.assumptions}
    everything = (*scope.symbols.values(), *scope.assumptions)
    return [c for c in everything if c in own or (c not in given and not c.free.isdisjoint(used))]


def definitions_of(claim: Claim) -> dict[str, Node]:
    used = names_in(claim)
    return {name: value for name, value in claim.scope.definitions.items() if name in used}


def names_in(claim: Claim) -> set[str]:
    """Those that the claim's own keys use, directly or through definitions."""
    body = {key: value for key, value in claim.body.items() if key != "hint"}
    return _closure(_names((body, claim.iff, claim.fixed, claim.own.assumptions)), claim.scope.definitions)


def _closure(names: Iterable[str], definitions: Mapping[str, Node]) -> set[str]:
    found = set(names)
    while more := set(_names(tuple(definitions.get(name) for name in found))) - found:
        found |= more
    return found


def _names(value: object) -> Iterator[str]:
    return (name for tree in trees_in(value) for name in tree.free)
