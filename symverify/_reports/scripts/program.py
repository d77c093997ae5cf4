"""Assembles the program for one refuted claim."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from symverify._document.claims import Claim, Count, Model, Scope
from symverify._language.definitions import inline
from symverify._language.tree import TRUE, Node, compare, conj, conjuncts, sym
from symverify._reports.scripts.source import Irreproducible, Program, Writer, helpers_for
from symverify._results import Decision
from symverify._text import printable

_HEADER = '''"""Recomputes a refutation from the model, with sympy and mpmath alone.

Rational numbers are exact; others have 100 digits. Exit status: 0, the claim is refuted;
3, it holds here; any other, this calculation cannot tell.
"""

import itertools
import sys
from typing import Any, NamedTuple

import mpmath as mp
import sympy as sp'''
_RANGING = ("formula", "value", "jacobian")  # over the whole domain, where they have no `at`
# The arguments of each kind's test in `toolkit_kinds.py`, after the model and the point.
_ARGUMENTS = {
    "stability": ("type", "domain", "in"),
    "equilibria": ("points", "complete", "count", "in"),
    "invariant": ("region",),
    "lyapunov": ("function", "strict", "in"),
    "dulac": ("function", "in"),
    "hopf": ("criticality",),
    "reproduction": ("infected", "new_infections", "is"),
    "trajectory": ("start", "tends_to"),
    "connection": ("start", "end"),
    "extremes": ("start", "of", "measure", "until", "claimed"),
}
_DEFAULTS = {"points": (), "complete": False, "strict": True}


def script(claim: Claim, decision: Decision) -> str:
    if claim.generic or claim.quantifier == "some" or decision.counterexample is None:
        raise Irreproducible("its refutation is an argument about many values, not one counterexample")
    if claim.model and claim.model.discrete:
        raise Irreproducible(
            "scripts are for differential equations; `explain` without --script gives the proof"
        )
    program = Program()
    assemble = _transform if claim.kind == "transform" else _Assembler
    assemble(program, claim, decision.counterexample)
    names = ", ".join(program.symbols.values())
    symbols = [f"[{names}] = sp.symbols({' '.join(program.symbols.values())!r}, real=True, seq=True)"]
    title = f"print('Claim', {ascii(printable(claim.id).encode('ascii', 'backslashreplace').decode())})"
    body = "\n".join((title, *(symbols if names else ()), *program.lines))
    return "\n\n\n".join((_HEADER, *helpers_for(body), body)) + "\n"


def _conditions(scope: Scope) -> list[Node]:
    return list(conjuncts(conj(*scope.symbols.values(), *scope.assumptions)))


def _prints_as(claim: Claim, key: str = "printed") -> str:
    printed = claim.by_key[key]
    numbers = (printed.value, printed.unit, claim.body.get("tolerance"))
    return ", ".join("None" if n is None else f"sp.Rational{Fraction(n).as_integer_ratio()}" for n in numbers)


class _Assembler:
    def __init__(self, program: Program, claim: Claim, values: Mapping[str, Node]) -> None:
        self.program, self.claim, self.body = program, claim, claim.body
        self.writer = Writer(program, claim.scope.definitions, claim.model)
        self._states = frozenset(claim.model.variables if claim.model else ())
        self._bound = {claim.by_key[key] for key in ("variable", "vary") if key in claim.body}
        self._values = {name: value for name, value in values.items() if name not in self._bound}
        self._conditions = [(c, inline(c, claim.scope.definitions).free) for c in _conditions(claim.scope)]
        if claim.kind not in (*_RANGING, "roots", *_ARGUMENTS):
            raise Irreproducible(
                f"a refuted claim of kind `{claim.kind}` rests on more than a short calculation"
            )
        self.point = program.assign("point", f"values({self.writer.mapping(self._values)})")
        known = self._values.keys() - self._states
        admitted = [condition for condition, names in self._conditions if names <= known]
        admitted += [compare(sym(name), "=", value) for name, value in claim.fixed.items()]
        program.lines.append(f"require({self.writer.text(conj(*admitted))}, {self.point})")
        if "critical" in claim.body:
            vary, critical = program.symbol(claim.body["vary"]), self.writer.text(claim.body["critical"])
            program.lines.append(f"{self.point}[{vary}] = value({critical}, {self.point})")
        outcome = program.assign("outcome", self._outcome())
        if claim.iff is not None:
            outcome = f"agree({outcome}, holds({self.writer.text(claim.iff)}, {self.point}, show=True))"
        program.lines.append(f"conclude({outcome})")

    def _about(self, names: frozenset[str] | set[str]) -> list[Node]:
        return [condition for condition, used in self._conditions if used & names]

    @property
    def _domain(self) -> Node:
        return conj(self.claim.model.domain if self.claim.model else TRUE, *self._about(self._states))

    def _hopf_somewhere(self) -> str:
        writer, at, vary = self.writer, self.body["at"], self.body["vary"]
        if isinstance(at, tuple):
            state = self.claim.model.variables if self.claim.model else ()
            at = conj(*(compare(sym(x), "=", coordinate) for x, coordinate in zip(state, at, strict=True)))
        region = self.program.assign("region", writer.text(conj(self._domain, at, *self._about({vary}))))
        near = f"({_prints_as(self.claim, 'near')})" if "near" in self.body else "None"
        arguments = (
            writer.model,
            self.point,
            writer.text(sym(vary)),
            region,
            near,
            self._argument("criticality"),
        )
        return f"hopf_somewhere({', '.join(arguments)})"

    def _outcome(self) -> str:
        """True, False or None: whether the claim, its `iff` aside, holds at these values of the symbols."""
        claim, writer, at = self.claim, self.writer, self.body.get("at")
        if claim.kind == "hopf" and "critical" not in self.body:
            return self._hopf_somewhere()
        if isinstance(at, tuple):
            return self._test(f"moved({writer.model}, {self.point}, {writer.listed(at)})")
        has_state = bool(self._states) and self._states <= self._values.keys()
        if at is not None:
            place = self.program.identifier("place")
            selection, test = writer.text(conj(self._domain, at)), f"lambda {place}: {self._test(place)}"
            if has_state and claim.iff is None and claim.kind != "hopf":
                return f"at_this_equilibrium({writer.model}, {self.point}, {selection}, {test})"
            needed = claim.exists or claim.iff is not None or claim.kind == "hopf"
            return f"at_each_equilibrium({writer.model}, {self.point}, {selection}, {test}, {needed})"
        if has_state and claim.kind in _RANGING:
            self.program.lines.append(f"require({writer.text(self._domain)}, {self.point})")
        return self._test(self.point)

    def _test(self, point: str) -> str:
        kind, body, text = self.claim.kind, self.body, self.writer.text
        match kind:
            case "formula":
                return f"holds({text(body['holds'])}, {point}, show=True)"
            case "value":
                return f"prints_as(value({text(body['of'])}, {point}), {_prints_as(self.claim)})"
            case "jacobian":
                rows = "".join(f"    {self.writer.listed(row)},\n" for row in body["matrix"])
                printed = self.program.assign("printed", f"[\n{rows}]")
                return f"jacobian_holds({self.writer.model}, {point}, {printed})"
            case "roots":
                x = body["variable"]
                domain = [part for part in conjuncts(self._domain) if part.free & self._states == {x}]
                region = text(conj(body.get("in", TRUE), *self._about({x}), *domain))
                count = self._argument("count")
                return f"roots_holds({text(body['of'])}, {text(sym(x))}, {point}, {region}, {count})"
        return (
            f"{kind}_holds({self.writer.model}, {point}, {', '.join(map(self._argument, _ARGUMENTS[kind]))})"
        )

    def _argument(self, key: str) -> str:
        value, writer = self.claim.by_key.get(key, _DEFAULTS.get(key)), self.writer
        if key in ("domain", "in", "region"):
            return self.program.assign(
                "domain" if key == "domain" else "region", writer.text(conj(self._domain, value or TRUE))
            )
        if key == "claimed" and "printed" in self.body:
            return f"printed=({_prints_as(self.claim)})"
        if key == "claimed":
            vary, listed = writer.text(sym(self.body["vary"])), writer.listed(self.body["values"])
            return f"trend=({vary}, {listed}, {'1' if self.body['trend'] == 'increasing' else '-1'})"
        if key == "infected":
            return writer.listed(map(sym, value or ()))
        if key == "points":
            return f"[{', '.join(map(writer.listed, value or ()))}]"
        if isinstance(value, Count):
            return repr((value.allowed, value.at_least))
        if isinstance(value, Node | tuple):
            return writer.text(value) if isinstance(value, Node) else writer.listed(value)
        return ascii(value)  # a flag, or one of the format's own words


def _model_names(model: Model) -> frozenset[str]:
    return frozenset().union(
        *(inline(node, model.scope.definitions).free for node in (*model.field, model.domain))
    )


def _transform(program: Program, claim: Claim, values: Mapping[str, Node]) -> None:
    source, model, body = claim.source, claim.model, claim.body
    if source is None or model is None or claim.iff is not None:
        raise Irreproducible("a transform with `iff` needs more than one point")
    parameters, own = body.get("parameters", {}), claim.own.definitions
    old = Writer(program, {**source.scope.definitions, **own}, source, "old")
    new = Writer(program, {**model.scope.definitions, **own}, model, "new")
    either = {**model.scope.definitions, **source.scope.definitions, **own}
    mixed = Writer(program, {n: v for n, v in either.items() if n not in model.variables}, model, "rescaled")
    old_names = (_model_names(source) - set(source.variables)).union(
        *(inline(v, either).free for v in parameters.values())
    )
    if old_names & set(model.variables) or not values.keys() >= set(model.variables):
        raise Irreproducible("a new state variable bears the name of an old parameter")
    point = program.assign("point", f"values({old.mapping(values)})")
    renamed = program.assign("parameters", f"values({mixed.mapping(parameters)}, {point})")
    only_new = f"[{', '.join(program.symbol(name) for name in parameters if name not in old_names)}]"
    program.lines.append(f"{point} |= {{name: {renamed}[name] for name in {only_new}}}")
    known = (values.keys() | parameters.keys()) - set(model.variables)

    def on_symbols(scope: Scope, new_ones: bool | None) -> Node:
        used = ((c, inline(c, scope.definitions).free) for c in _conditions(scope))
        return conj(
            *(
                c
                for c, names in used
                if names <= known and new_ones in (None, bool(names & parameters.keys()))
            )
        )

    old_conditions = [
        c
        for c in conjuncts(on_symbols(source.scope, None))
        if c.free.isdisjoint(parameters.keys() - old_names)
    ]
    fixed = (compare(sym(name), "=", value) for name, value in claim.fixed.items())
    assumed = conj(*old_conditions, *_conditions(claim.own), *fixed)
    program.lines.append(f"require({mixed.text(assumed)}, {point})")
    inside = conj(on_symbols(model.scope, False), *map(_strict, conjuncts(model.domain)))
    program.lines.append(f"require({new.text(inside)}, {point} | {renamed})")
    change = program.assign("change", mixed.listed(body["change"][x] for x in source.variables))
    time = mixed.text(body["time"]) if "time" in body else "None"
    demands = f"{old.text(source.domain)}, {new.text(on_symbols(model.scope, True))}"
    arguments = ", ".join((old.model, new.model, point, renamed, change, time, demands))
    program.lines.append(f"conclude(transform_holds({arguments}))")


def _strict(condition: Node) -> Node:
    return Node(condition.op[0], condition.args) if condition.op in ("<=", ">=") else condition
