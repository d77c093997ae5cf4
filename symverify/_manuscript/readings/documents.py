"""A claim with its model and scope, as the mapping that the loader reads."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from symverify._language.text import to_text
from symverify._language.tree import FALSE, TRUE, Node, conjuncts, num, trees_in
from symverify._manuscript.readings.conditions import opposite
from symverify._manuscript.readings.functions import Declared
from symverify._manuscript.readings.models import Field
from symverify._manuscript.readings.probing import probe

MODEL = "system"
_FLIPPED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!="}


@dataclass(frozen=True)
class Claim:
    kind: str
    keys: Mapping[str, Any]  # of trees, tuples of them for points, lists and text
    bound: tuple[str, ...] = ()  # real symbols that the claim brings in
    in_orthant: bool = True  # False for a claim about the whole space
    takes_region: bool = False  # hypotheses on the state go to `in`
    presupposes: bool = True  # that its equilibrium is feasible
    reverses_time: bool = False

    def with_keys(self, keys: Mapping[str, Any]) -> Claim:
        return replace(self, keys={**self.keys, **keys})

    def mapped(self, change: Callable[[Node], Node]) -> Claim:
        return replace(self, keys=_mapped(self.keys, change))

    def negated(self) -> Claim:
        if self.kind == "formula" and "for" not in self.keys:
            return self.with_keys({"holds": opposite(self.keys["holds"])})
        if "iff" in self.keys:
            return replace(self, keys={key: value for key, value in self.keys.items() if key != "iff"})
        return self.with_keys({"iff": FALSE})


def _mapped(value: Any, change: Callable[[Node], Any]) -> Any:
    if isinstance(value, Node):
        return change(value)
    if isinstance(value, Mapping):
        return {key: _mapped(each, change) for key, each in value.items()}
    return type(value)(_mapped(each, change) for each in value) if isinstance(value, tuple | list) else value


def written(value: Any) -> Any:
    if isinstance(value, tuple):
        return f"({', '.join(map(to_text, value))})"
    if isinstance(value, Mapping):
        return {key: written(each) for key, each in value.items()}
    if isinstance(value, list):
        return [written(each) for each in value]
    return to_text(value) if isinstance(value, Node) else value


def reachable(roots: object, defines: Mapping[str, Node]) -> set[str]:
    """The names in these trees and, in turn, in their definitions. A bound variable counts too."""
    pending, found = list(trees_in(roots)), set[str]()
    seen: set[Node] = set()
    while pending:
        if (tree := pending.pop()) not in seen:
            seen.add(tree)
            pending += tree.args
            if tree.op == "sym":
                found.add(tree.name)
                pending += [defines[tree.name]] if tree.name in defines else []
            elif tree.op == "apply":
                found.add(tree.name.rstrip("'"))
    return found


def signs_of(
    symbols: Collection[str],
    hypotheses: list[Node],
    own: list[Node],
    fixed: Mapping[str, Node],
    bound: Collection[str],
) -> tuple[dict[str, str], list[Node]]:
    """A symbol is positive unless something says otherwise. Returns also the hypotheses that say more."""
    signs = {text: "real" if text in bound else "positive" for text in sorted(symbols)}
    parts = list(dict.fromkeys(part for each in hypotheses for part in conjuncts(each)))
    stated = {part for each in own for part in conjuncts(each)}
    special = {text for text, value in fixed.items() if not probe(value, ()) > 0}
    for part in parts:
        text, sign, other = _bound_on(part)
        if text in signs and (allowed := _sign_allowed(sign, probe(other, ()), other)):
            signs[text] = allowed if signs[text] != "real" else "real"
            special |= {text} if part in stated and allowed == "real" else set()
    signs |= dict.fromkeys(special, "real")
    kept = []
    for part in parts:
        text, sign, other = _bound_on(part)
        is_sign = other is num(0) and sign in (">", ">=")
        if is_sign and sign == ">" and signs.get(text) == "nonnegative":
            signs[text] = "positive"
        if not (
            is_sign
            and (signs.get(text) in ("positive", "nonnegative") or (text in special and part not in stated))
        ):
            kept.append(part)
    return signs, kept


def _bound_on(formula: Node) -> tuple[str, str, Node]:
    if formula.op not in _FLIPPED:
        return "", "", TRUE
    left, right = formula.args
    if left.op == "sym":
        return left.name, formula.op, right
    return right.name if right.op == "sym" else "", _FLIPPED[formula.op], left


def _sign_allowed(sign: str, value: float, other: Node) -> str:
    """Empty where the bound is compatible with the usual positivity."""
    is_negative = value < 0 and (other.op == "neg" or not other.free)
    if other is num(0):
        return {">": "", ">=": "nonnegative"}.get(sign, "real")
    return "real" if is_negative else ""


def document_of(
    claim: Claim,
    field: Field | None,
    domain: Node,
    signs: Mapping[str, str],
    defines: Mapping[str, Node],
    hypotheses: list[Node],
    fixed: Mapping[str, Node],
    functions: Mapping[str, Declared],
) -> dict[str, Any]:
    own = reachable([field.rates, [each.laws for each in functions.values()]], defines) if field else set()
    own |= set(functions) if field else set()
    keys = {"id": "claim", "kind": claim.kind, **({"model": MODEL} if field else {})}
    keys |= scope_of(
        {t: s for t, s in signs.items() if t not in own},
        {t: d for t, d in defines.items() if t not in own},
        {} if field else functions,
    )
    keys |= written(
        {key: value for key, value in (("assume", hypotheses), ("with", fixed)) if value} | dict(claim.keys)
    )
    if field is None:
        return {"claims": [keys]}
    rates = {state: -rate if claim.reverses_time else rate for state, rate in field.rates.items()}
    model = model_of(
        rates,
        domain,
        {t: s for t, s in signs.items() if t in own},
        {t: d for t, d in defines.items() if t in own},
        functions,
        field.discrete,
    )
    return {"models": {MODEL: model}, "claims": [keys]}


def model_of(
    rates: Mapping[str, Node],
    domain: Node,
    signs: Mapping[str, str],
    defines: Mapping[str, Node],
    functions: Mapping[str, Declared],
    discrete: bool = False,
) -> dict[str, Any]:
    equations = {state if discrete else f"{state}'": to_text(rate) for state, rate in rates.items()}
    return (
        scope_of(signs, defines, functions)
        | {"map" if discrete else "equations": equations}
        | ({"domain": to_text(domain)} if domain is not TRUE else {})
    )


def scope_of(
    signs: Mapping[str, str], defines: Mapping[str, Node], functions: Mapping[str, Declared]
) -> dict[str, Any]:
    groups = {sign: [text for text in signs if signs[text] == sign] for sign in dict.fromkeys(signs.values())}
    scope = {
        "symbols": {", ".join(texts): sign for sign, texts in groups.items()},
        "functions": {
            to_text(Node("apply", each.parameters, text)): written(
                {"domain": each.domain} if each.domain is not TRUE else {}
            )
            | written({"assume": list(each.laws)} if each.laws else {})
            for text, each in functions.items()
        },
        "define": written(defines),
    }
    return {key: value for key, value in scope.items() if value}
