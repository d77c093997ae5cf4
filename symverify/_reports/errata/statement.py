"""A claim of any kind in words and formulas, highlighted where it differs from another."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from symverify._document.claims import Claim, Count, Printed
from symverify._document.instances import functions_of
from symverify._language.text import to_text
from symverify._language.tree import Node, call, num, sym
from symverify._reports.errata import setting
from symverify._reports.errata.difference import contrasted
from symverify._reports.pages.blocks import (
    Block,
    Display,
    Formula,
    Inline,
    Link,
    Matrix,
    Paragraph,
    Span,
    Text,
    Vector,
    is_marked,
    joined,
)
from symverify._reports.wording import Voice

_WIDEST_MATRIX = 60  # characters in a row; a wider one is given entry by entry
_LONGEST_IN_A_LINE = 32
_SECTORS = ("hyperbolic", "elliptic", "attracting", "repelling")


def statement(
    claim: Claim,
    voice: Voice,
    *,
    against: Claim | None = None,
    brief: bool = False,
    equations: bool = True,
    anchors: Mapping[str, str] | None = None,
    model_is_known: bool = False,
) -> list[Block]:
    """`brief` leaves out the definitions that `against` has too. `anchors` lead to the models.

    A model that differs from that of `against` is written out, or without `equations` only named.
    """
    other = against if against and against.kind == claim.kind else claim
    teller = _Teller(claim, other, voice, anchors or {})
    return list(teller.blocks((against or claim) if brief else None, equations, model_is_known))


class _Teller:
    def __init__(self, claim: Claim, other: Claim, voice: Voice, anchors: Mapping[str, str]) -> None:
        self.claim, self.other, self.body = claim, other, claim.body
        self.voice, self._anchors = voice, anchors

    def blocks(self, known: Claim | None, equations: bool, model_is_known: bool) -> Iterator[Block]:
        claim, other = self.claim, self.other
        if claim.quantifier == "some":
            yield Paragraph((self._word(self.voice.words("for some"), other.quantifier != "some"),))
        yield from getattr(self, f"_{claim.kind}")()
        if claim.iff is not None:
            yield Paragraph(self.voice.say("iff", condition=contrasted(claim.iff, other.iff)))
        shown = setting.definitions_of(known) if known else {}
        definitions = {n: v for n, v in setting.definitions_of(claim).items() if shown.get(n) is not v}
        yield from self._defined(setting.assignments(definitions, other.scope.definitions))
        named = model_is_known or claim.source is not None
        for model, rival in ((claim.source, other.source), (claim.model, other.model)):
            if model and rival and model.field != rival.field and equations:
                yield Paragraph(self.voice.say("model is", model=self._model(model.name)))
                yield from setting.equations(model, rival)
                named = True
        if context := joined(self._context(named), " "):
            yield Paragraph(context, aside=not is_marked(context))

    def _defined(self, definitions: list[Formula]) -> Iterator[Block]:
        if any(len(to_text(formula.node)) > _LONGEST_IN_A_LINE for formula in definitions):
            yield Paragraph(self.voice.say("definitions"))
            yield from map(Display, definitions)
        elif definitions:
            yield Paragraph(self.voice.say("short definitions", definitions=joined(definitions)))

    def _context(self, named: bool) -> Iterator[Text]:
        claim, other, say = self.claim, self.other, self.voice.say
        if claim.model and not named:
            name, differs = claim.model.name, other.model and other.model.name != claim.model.name
            yield say("in model", model=Span("mark", name) if differs else self._model(name))
        if claim.fixed:
            yield say("with", values=joined(setting.assignments(claim.fixed, other.fixed)))
        if assumed := setting.conditions(setting.assumptions_of(claim), setting.assumptions_of(other)):
            yield say("assuming", conditions=assumed)
        given = {n: f for m in (claim.source, claim.model) if m for n, f in setting.functions_in(m).items()}
        for name, function in functions_of(claim).items():
            if given.get(name) != function:
                yield setting.function_text(name, function, other.scope.functions.get(name), self.voice)
        if claim.exists:
            yield (self._word(self.voice.words("exists"), not other.exists),)
        if claim.generic:
            yield (self._word(self.voice.words("generic"), not other.generic),)

    def _model(self, name: str) -> Inline:
        return Link(name, f"#{self._anchors[name]}") if name in self._anchors else Span("code", name)

    def _word(self, text: str, differs: bool) -> Inline:
        return Span("mark", text) if differs else text

    def _differs(self, key: str) -> bool:
        return bool(self.body.get(key) != self.other.by_key.get(key))

    def _choice(self, key: str, default: str = "", **parts: int) -> Inline:
        phrase = self.voice.words(f"{self.claim.kind}: {self.body.get(key, default)}", **parts)
        return self._word(phrase, self._differs(key))

    def _maths(self, key: str) -> Formula | Vector:
        return _contrast(self.claim.by_key[key], self.other.by_key.get(key))

    def _key(self, key: str) -> Text | Inline:
        value = self.claim.by_key[key]
        if isinstance(value, tuple) and key in ("vary", "near"):
            names = (
                Formula(sym(part)) if key == "vary" else self._word(part.text, self._differs(key))
                for part in value
            )
            return ("(", *joined(names), ")")
        if isinstance(value, str):
            return contrasted(sym(value), None if self._differs(key) else sym(value))
        if isinstance(value, Printed):
            return self._word(value.text, self._differs(key))
        if isinstance(value, Count):
            return self._word(self._count(value), self._differs(key))
        return self._maths(key)

    def _count(self, count: Count) -> str:
        words, allowed = self.voice.words, count.allowed
        if count.at_least is None and len(allowed) > 1 and allowed == tuple(range(len(allowed))):
            return words("at most", n=allowed[-1])
        *some, last = [
            *map(str, allowed),
            *([] if count.at_least is None else [words("at least", n=count.at_least)]),
        ]
        return words("either", some=", ".join(some), last=last) if some else last

    def _slots(self, *keys: str, **parts: Text | Inline) -> dict[str, Text | Inline]:
        return {key: self._key(key) for key in keys} | parts

    def _say(self, phrase: str, *keys: str, **parts: Text | Inline) -> Paragraph:
        text = self.voice.say(phrase, **self._slots(*keys, **parts))
        first, *rest = text
        return Paragraph((first[0].upper() + first[1:], *rest) if isinstance(first, str) else text)

    def _region(self, key: str = "in") -> Text:
        if key not in self.body:
            return self.voice.say("the domain")
        return self.voice.say("the region", region=self._maths(key))

    def _subject(self) -> Text:
        key = "the point" if isinstance(self.body["at"], tuple) else "each equilibrium"
        return self.voice.say(key, at=self._maths("at"))

    def _where(self) -> Text:
        return self.voice.say("at", subject=self._subject()) if "at" in self.body else ()

    def _list(self, key: str) -> Text:
        values, others = self.claim.by_key[key], self.other.by_key.get(key, ())
        rivals = [v if v in others else others[i] if i < len(others) else None for i, v in enumerate(values)]
        return joined(map(_contrast, values, rivals))

    def _assigned(self, key: str) -> Text:
        return joined(setting.assignments(self.claim.by_key[key], self.other.by_key.get(key, {})))

    def _approximation(self) -> Text:
        if "tolerance" not in self.body:
            return self.voice.say("prints as", printed=self._key("printed"))
        bound = contrasted(
            num(self.body["tolerance"]), None if self._differs("tolerance") else num(self.body["tolerance"])
        )
        return self.voice.say("is within", printed=self._key("printed"), tolerance=bound)

    def _crossing(self) -> Text:
        key = next((key for key in ("critical", "near") if key in self.body), None)
        return self.voice.say(f"at {key or 'some value'}", **self._slots("vary", *filter(None, [key])))

    def _formula(self) -> Iterator[Block]:
        if "at" in self.body:
            yield self._say("formula at", subject=self._subject())
        yield Display(self._maths("holds"))

    def _transform(self) -> Iterator[Block]:
        source, model = (self._model(m.name) if m else "" for m in (self.claim.source, self.claim.model))
        yield self._say("transform", change=self._assigned("change"), source=source, model=model)
        if self.body.get("parameters"):
            yield self._say("transform parameters", parameters=self._assigned("parameters"))
        yield self._say("transform time", "time") if "time" in self.body else self._say("transform any time")

    def _equilibria(self) -> Iterator[Block]:
        if "points" in self.body:
            phrase = "equilibria complete" if self.body.get("complete") else "equilibria"
            points = self._list("points") or self.voice.say("none")
            yield self._say(phrase, points=points, region=self._region())
        if "count" in self.body:
            yield self._say("equilibria count", "count", region=self._region())

    def _jacobian(self) -> Iterator[Block]:
        matrix, others = self.body["matrix"], self.other.body["matrix"]
        others = others if len(others) == len(matrix) else matrix
        rows = tuple(tuple(map(contrasted, row, rival)) for row, rival in zip(matrix, others, strict=True))
        yield self._say("jacobian", where=self._where())
        if max(sum(len(to_text(entry)) for entry in row) for row in (*matrix, *others)) <= _WIDEST_MATRIX:
            yield Display(Matrix(rows))
            return
        for i, row in enumerate(rows, 1):
            yield from (Display(setting.equation(call("entry", i, j), e)) for j, e in enumerate(row, 1))

    def _roots(self) -> Iterator[Block]:
        where = self.voice.say("roots in", region=self._maths("in")) if "in" in self.body else ()
        yield self._say("roots", "variable", "count", where=where)
        yield Display(self._maths("of"))

    def _stability(self) -> Iterator[Block]:
        yield self._say("stability", subject=self._subject(), type=self._choice("type"))
        if self.body["type"] == "globally stable":
            yield self._say("stability basin", region=self._region())

    def _sectors(self) -> Iterator[Block]:
        counts = ((sort, self.claim.by_key.get(sort, 0), self.other.body.get(sort, 0)) for sort in _SECTORS)
        sectors = [
            self._word(self.voice.words(f"sectors: {sort}", n=n), n != m) for sort, n, m in counts if n or m
        ]
        listed = joined(sectors) or self.voice.say("none")
        yield self._say("sectors", subject=self._subject(), region=self._region(), sectors=listed)

    def _invariant(self) -> Iterator[Block]:
        yield self._say("invariant")
        yield Display(self._maths("region"))

    def _bounded(self) -> Iterator[Block]:
        yield self._say("bounded", region=self._region())

    def _absorbing(self) -> Iterator[Block]:
        yield self._say("absorbing", region=self._region())
        yield Display(self._maths("region"))

    def _persistence(self) -> Iterator[Block]:
        subjects = self._list("of") if "of" in self.body else self.voice.say("each variable")
        starts = self._region() if "in" in self.body else self.voice.say("where positive")
        yield self._say("persistence", subjects=subjects, region=starts)

    def _lyapunov(self) -> Iterator[Block]:
        sign = self.voice.words("negative" if self.body.get("strict", True) else "not positive")
        marked = self._word(sign, self.body.get("strict", True) != self.other.body.get("strict", True))
        phrase = "lyapunov of a map" if self.claim.model and self.claim.model.discrete else "lyapunov"
        yield self._say(phrase, subject=self._subject(), region=self._region(), sign=marked)
        yield Display(self._maths("function"))

    def _dulac(self) -> Iterator[Block]:
        yield self._say("dulac", region=self._region())
        yield Display(self._maths("function"))

    def _cycles(self) -> Iterator[Block]:
        yield self._say("cycles", "count", orbits=self._choice("type", "any"), region=self._region())

    def _hopf(self) -> Iterator[Block]:
        sort = (" ", self._choice("criticality")) if "criticality" in self.body else ()
        yield self._say("hopf", subject=self._subject(), criticality=sort, crossing=self._crossing())

    def _bifurcation(self) -> Iterator[Block]:
        way = tuple(
            w for key in ("direction", "criticality") if key in self.body for w in (" ", self._choice(key))
        )
        sort = self._choice("type")
        yield self._say("bifurcation", subject=self._subject(), type=sort, way=way, crossing=self._crossing())

    def _reproduction(self) -> Iterator[Block]:
        infected = joined(Formula(sym(name)) for name in self.body["infected"])
        yield self._say(
            "reproduction", where=self._where(), infected=infected, new=self._list("new_infections")
        )
        yield Display(self._maths("is"))

    def _trajectory(self) -> Iterator[Block]:
        cycle = self._word(self.voice.words("a cycle"), self._differs("tends_to"))
        end = cycle if self.body["tends_to"] == "cycle" else self._maths("tends_to")
        yield self._say("trajectory", "start", end=end)

    def _connection(self) -> Iterator[Block]:
        yield self._say("connection", "start", "end")

    def _extremes(self) -> Iterator[Block]:
        if "trend" in self.body:
            slots = self._slots("vary", trend=self._choice("trend"), values=self._list("values"))
            behaviour = self.voice.say("trend", **slots)
        else:
            behaviour = self._approximation()
        yield self._say(
            "extremes", "start", "of", "until", measure=self._choice("measure"), behaviour=behaviour
        )

    def _value(self) -> Iterator[Block]:
        yield self._say("value", "of", where=self._where(), behaviour=self._approximation())

    def _units(self) -> Iterator[Block]:
        others = self.other.body["units"]
        units = joined(
            (
                self.voice.say("unit", name=Formula(sym(name)), unit=contrasted(unit, others.get(name)))
                for name, unit in self.body["units"].items()
            )
        )
        time = (
            (", ", *self.voice.say("unit of time", unit=self._maths("time"))) if "time" in self.body else ()
        )
        yield self._say("units of", "of", "is") if "of" in self.body else self._say("units consistent")
        yield self._say("units", units=(*units, *time))

    def _prose(self) -> Iterator[Block]:
        yield self._say("prose")


def _contrast(value: Node | tuple[Node, ...], other: Any) -> Formula | Vector:
    if isinstance(value, Node):
        return contrasted(value, other if isinstance(other, Node) else None)
    comparable = isinstance(other, tuple) and len(other) == len(value)
    return Vector(tuple(map(contrasted, value, other if comparable else [None] * len(value))))
