"""Puts claims into their circumstances: the system, the hypotheses in force and the parameter values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from symverify._language.definitions import inline
from symverify._language.text import to_text
from symverify._language.tree import (
    FALSE,
    MODEL_OPS,
    TRUE,
    Node,
    compare,
    conj,
    conjuncts,
    num,
    substitute,
    sym,
    trees_in,
    walk,
)
from symverify._manuscript.maths.forms import NOTHING, Form, Unreadable, links
from symverify._manuscript.meaning.paper import Point
from symverify._manuscript.readings import conditions
from symverify._manuscript.readings.choices import Reading, Weight
from symverify._manuscript.readings.circumstances import Circumstances
from symverify._manuscript.readings.documents import Claim, document_of, reachable, signs_of
from symverify._manuscript.readings.functions import Declared, declared
from symverify._manuscript.readings.numbers import near

UNSURE_POINT = "it is not certain which equilibrium is meant"
_OF_ONE_POINT = ("stability", "hopf", "bifurcation", "value")
_POINTWISE = ("formula", "value", "jacobian")


class Composer(Circumstances):
    def reading(self, claims: list[Claim], says: str, is_identity: bool = False) -> Reading:
        scene = self.scene
        claims = [claim.negated() if self.assertion.negated else claim for claim in claims]
        says = f"it is false that {says}" if self.assertion.negated else says
        own, others = self._hypotheses(is_identity)
        is_guessed = (
            "point" in self.choices.picked and self.terms.at_point is not None and not scene.sure_of_point
        ) and not self._names_a_coordinate
        if (
            is_guessed
            and self.assertion.sort != "bifurcation"
            and len({point.name for point in self.paper.points_of(self.system)}) > 1
        ):
            self.doubt = self.doubt or UNSURE_POINT
        cases = [] if scene.only_converse else [(claim, own) for claim in claims]
        optional = 0
        if scene.converse != NOTHING:
            cases.append(self._converse(claims, own))
            optional = int(not scene.only_converse)
        if (
            not scene.firm
            and not is_identity
            and not self.values
            and self.choices.whether("some", Weight.DOUBT, "for some parameter values")
        ):
            cases = [(claim.with_keys({"for": "some"}), given) for claim, given in cases]
        documents, assumed, needs = [], list[str](), list(self.terms.needs)
        for claim, given in cases:
            document, used, shown = self._document(claim, given, others, is_identity)
            documents.append(document)
            assumed = assumed or shown
            needs += [
                check
                for text in used
                if text in self.terms.sources
                for check in self.terms.sources[text].checks
            ]
        needs = [check for check in dict.fromkeys(needs + self.terms.needs) if check is not self.assertion]
        return Reading(
            documents,
            self._worded(says, own),
            assumed,
            needs,
            self.doubt or self.terms.doubt,
            self.partial,
            optional,
        )

    @property
    def _names_a_coordinate(self) -> bool:
        """Of the point at which it is evaluated, and of no other."""
        found = {self.paper.coordinate(text, self.names.offset, self.system) for text in self._mentioned}
        return found - {None} == {self.terms.at_point}

    def _worded(self, says: str, own: list[Node]) -> str:
        if self.scene.converse != NOTHING:
            threshold = conditions.condition(self.terms, self.scene.converse)
            says += f" {'only if' if self.scene.only_converse else 'if and only if'} {to_text(threshold)}"
            own = own[:-1] if not self.scene.only_converse else own
        premise = conj(*own)
        text = says if premise is TRUE else f"if {to_text(premise)}, then {says}"
        return (
            f"{text[0].upper()}{text[1:]}."
            if text.startswith(("if ", "it ", "the ", "every ", "all "))
            else f"{text}."
        )

    def _converse(self, claims: list[Claim], own: list[Node]) -> tuple[Claim, list[Node]]:
        fails = conditions.condition(
            self.terms, Form("not", (self.scene.converse,)), margin=bool(self.values)
        )
        if self.choices.whether("threshold", Weight.DOUBT, "leaving out the threshold itself"):
            fails = conditions.interior(fails)
        if len(claims) > 1:
            self.doubt = self.doubt or "the converse is checked for its first part only"
        threshold = conditions.condition(self.terms, self.scene.converse, margin=bool(self.values))
        return claims[0].negated(), [*(each for each in own if each is not threshold), fails]

    def _document(
        self, claim: Claim, own: list[Node], others: list[Node], is_identity: bool
    ) -> tuple[dict[str, Any], set[str], list[str]]:
        terms = self.terms
        if "at" not in claim.keys and terms.at is not None and claim.kind in _POINTWISE:
            claim = claim.with_keys({"at": terms.at})
        with_model = (
            claim.kind not in _POINTWISE or "at" in claim.keys or self._involves_model(claim.keys, own)
        )
        presupposed = list(self._presupposed(claim, with_model))
        roots = [claim.keys, own, presupposed, self.field.rates if with_model else ()]
        names = reachable(roots, terms.defines)
        if self.system and not self.system.failure and with_model is False and names & self.system.names:
            names |= self.names.parameters() - set(self.system.rates)
        own, more = self._laws(claim, own)
        others, standing = self._laws(claim, others)
        functions = declared(self.names, names, [*more, *standing])
        names |= set().union(functions, *(each.symbols for each in functions.values()))
        relevant = [each for each in others if self._concerns(each, names, with_model)]
        claim, hypotheses, defines = self._located(
            claim, [*(part for each in own for part in conjuncts(each)), *presupposed, *relevant]
        )
        with_model = with_model or "at" in claim.keys
        field = self.field if with_model else None
        claim, hypotheses = self._with_states(claim, hypotheses, own, defines)
        used = reachable([claim.keys, hypotheses, field.rates if field else ()], defines)
        functions = declared(self.names, used, [*more, *standing])
        used |= set().union(*(each.symbols for each in functions.values()))
        self._check_functions(functions)
        symbols = used - {*defines, *functions} - set(field.rates if field else ())
        fixed = {text: terms.term(self.values[text]) for text in sorted(symbols) if text in self.values}
        free = {
            text
            for tree in trees_in([claim.keys, own, field.rates if field else ()])
            for text in inline(tree, defines).free
        }
        if (
            claim.kind == "value"
            and "at" not in claim.keys
            and inline(claim.keys["of"], defines).free & set(self.names.states)
        ):
            self.doubt = self.doubt or "it is not known at what state it is meant"
        self._check_symbols(symbols & free - set(claim.bound), fixed, is_identity)
        signs, hypotheses = signs_of(
            symbols, hypotheses, own, fixed, {*claim.bound, *terms.unknowns, *terms.real}
        )
        domain = (
            conj(*(compare(state, ">=") for state in self.states))
            if field and claim.in_orthant and self.in_orthant
            else TRUE
        )
        document = document_of(
            claim,
            field,
            domain,
            signs,
            {text: defines[text] for text in defines if text in used},
            hypotheses,
            fixed,
            functions,
        )
        shown = [f"{text} = {to_text(value)}" for text, value in fixed.items()]
        shown += [
            f"{text} {'>' if sign == 'positive' else '>='} 0"
            for text, sign in signs.items()
            if sign != "real" and text not in fixed
        ]
        shown += [to_text(law) for each in functions.values() for law in each.laws]
        stated = {part for each in own for part in conjuncts(each)}
        return (
            document,
            used,
            shown
            + [to_text(each) for each in hypotheses if each not in stated and not each.free <= set(fixed)],
        )

    def _laws(self, claim: Claim, hypotheses: list[Node]) -> tuple[list[Node], list[Node]]:
        """A hypothesis on a function at a state variable is one on all its values, within any bounds on that
        variable. Gives the other hypotheses, and these.
        """
        parts = [part for each in hypotheses for part in conjuncts(each)]
        whole = {part: self.terms.inlined(part) for part in parts}
        variables = {*self.names.states, *self._dummies(whole.values())}
        laws = [
            part
            for part in parts
            if any(use.op == "apply" and use.free & variables & whole[part].free for use in walk(whole[part]))
        ]
        if not laws:
            return hypotheses, []
        if claim.kind in _POINTWISE and self.terms.at is None and "at" not in claim.keys:
            self.doubt = self.doubt or "it is not certain where the hypothesis on a function is to hold"
            return hypotheses, []
        running = {x for law in laws for x in whole[law].free & variables}
        bounds = [p for p in parts if p not in laws and whole[p].free & running and p.op != "="]
        within = conj(*(whole[bound] for bound in bounds))
        return [part for part in parts if part not in (*laws, *bounds)], [
            whole[law] if within is TRUE else Node("implies", (within, whole[law])) for law in laws
        ]

    def _dummies(self, trees: Iterable[Node]) -> set[str]:
        """The arguments that stand for nothing."""
        arguments = (a for use in walk(*trees) if use.op == "apply" for a in use.args if a.op == "sym")
        return {a.name for a in arguments if self.names.is_new(a.name) and a.name not in self.terms.unknowns}

    def _check_functions(self, functions: Mapping[str, Declared]) -> None:
        section = self.scene.sentence.block.within("section")
        for text, function in functions.items():
            self.doubt = self.doubt or function.doubt
            if section in self.paper.functions[text].particular:
                self.doubt = self.doubt or f"it may be meant for one choice of {text}"

    def _involves_model(self, *roots: object) -> bool:
        trees = [self.terms.inlined(tree) for tree in trees_in(roots)]
        free = {text for tree in trees for text in tree.free}
        return any(not tree.ops.isdisjoint(MODEL_OPS) for tree in trees) or bool(
            free & {*self.names.states, *self.terms.unknowns}
        )

    def _concerns(self, hypothesis: Node, names: set[str], with_model: bool) -> bool:
        whole = self.terms.inlined(hypothesis)
        if not with_model and self._involves_model(whole):
            return False
        return bool(whole.free) and whole.free <= names | set(self.names.states if with_model else ())

    def _presupposed(self, claim: Claim, with_model: bool) -> Iterator[Node]:
        """What is said of an equilibrium is said where it exists."""
        yield from (*self.presupposed, *self.terms.provided)
        points = [self.terms.at_point] if self.terms.at_point else []
        for text in reachable(claim.keys, self.terms.defines):
            if text in self.terms.sources and (
                point := self.paper.coordinate(text, self.names.offset, self.system)
            ):
                points.append(point)
        if claim.presupposes and points and self.in_orthant:
            feasible = conj(
                *(
                    conditions.feasibility(self.terms, self.terms.coordinates(point))
                    for point in dict.fromkeys(points)
                )
            )
            if feasible is TRUE or self.choices.whether(
                "standing", Weight.SPARE, "without the hypotheses made before it"
            ):
                return
            yield from conjuncts(feasible)

    def _located(self, claim: Claim, hypotheses: list[Node]) -> tuple[Claim, list[Node], dict[str, Node]]:
        """Unknown coordinates become a selection by `at`, or else symbols that solve the equations."""
        terms = self.terms
        points = list(
            dict.fromkeys(
                terms.unknowns[text]
                for text in sorted(reachable([claim.keys, hypotheses], terms.defines))
                if text in terms.unknowns
            )
        )
        places = [self._coordinates(point) for point in points]
        if not points:
            return claim, hypotheses, dict(terms.defines)
        if len(points) > 1 and not all(point.name for point in points):
            self.doubt = self.doubt or "it is not certain that it speaks of several equilibria"
        at = claim.keys.get("at")
        inside = [terms.inlined(tree) for tree in trees_in([claim.keys, hypotheses])]
        stateless = all(
            tree.free.isdisjoint(self.names.states) and tree.ops.isdisjoint(("lie", "prime"))
            for tree in inside
        )
        if len(points) > 1 or not (
            at == places[0] or (at is None and stateless and claim.kind in _POINTWISE)
        ):
            for point, place in zip(points, places, strict=True):
                rates = [
                    substitute(rate, dict(zip(self.field.rates, place, strict=True)))
                    for rate in self.field.steps.values()
                ]
                hypotheses = [
                    *hypotheses,
                    *(compare(rate, "=") for rate in rates if rate is not num(0)),
                    *self._bounds(point, place),
                ]
            return claim, hypotheses, dict(terms.defines)
        renaming = {
            c.name: state for c, state in zip(places[0], self.states, strict=True) if c.name in terms.unknowns
        }
        defines = {text: substitute(node, renaming) for text, node in terms.defines.items()}
        selection = [
            compare(state, "=", c)
            for c, state in zip(places[0], self.states, strict=True)
            if c.name not in renaming
        ]
        selection += [
            compare(state, "=", c)
            for c, state in zip(places[0], self.states, strict=True)
            if renaming.get(c.name, state) is not state
        ]
        selection += self._bounds(points[0], places[0])
        selection += [each for each in hypotheses if not terms.inlined(each).free.isdisjoint(renaming)]
        hypotheses = [each for each in hypotheses if each not in selection]
        is_named = (
            points[0].printed is None
            and points[0].role != "free"
            and claim.kind in _OF_ONE_POINT
            and "for" not in claim.keys
        )
        if (
            is_named
            and (self.values or not self.paper.says_unique)
            and self.choices.whether("several", Weight.DOUBT, "that there are several such equilibria")
        ):
            claim = Claim("equilibria", {"count": "at least 2", "in": conj(*selection), "for": "some"})
            return claim.mapped(lambda node: substitute(node, renaming)), hypotheses, defines
        return (
            claim.with_keys({"at": conj(*selection)}).mapped(lambda node: substitute(node, renaming)),
            hypotheses,
            defines,
        )

    def _coordinates(self, point: Point) -> tuple[Node, ...]:
        return (
            self.terms.at if self.terms.at_point is point and self.terms.at else self.terms.coordinates(point)
        )

    def _bounds(self, point: Point, place: tuple[Node, ...]) -> list[Node]:
        if point.printed is not None:
            if any(self.values.get(text) != value for text, value in point.printed.items()):
                raise Unreadable("the equilibrium's coordinates were printed for other parameter values")
            return [
                near(self.terms, c, form)
                for c, form in zip(place, point.coordinates, strict=True)
                if c.op == "sym"
            ]
        return [compare(c, ">") for c in place if c.name in self.terms.unknowns and self.in_orthant]

    def _with_states(
        self, claim: Claim, hypotheses: list[Node], own: list[Node], defines: Mapping[str, Node]
    ) -> tuple[Claim, list[Node]]:
        """Hypotheses on the state restrict a formula, or the solutions that a claim is about."""
        states = set(self.names.states)
        starts = {f"{state}_initial": sym(state) for state in states}
        on_state = [each for each in hypotheses if inline(each, defines).free & {*states, *starts}]
        if claim.kind in _POINTWISE and not isinstance(claim.keys.get("at"), Node):
            on_state = [each for each in on_state if "at" in claim.keys and each not in conjuncts(conj(*own))]
        elif claim.takes_region:
            meant = [
                each
                for each in on_state
                if each in conjuncts(conj(*own)) or (each.op != "=" and claim.kind != "equilibria")
            ]
            within = conj(claim.keys.get("in", TRUE), *(substitute(each, starts) for each in meant))
            claim = claim.with_keys({"in": within}) if within is not TRUE else claim
        elif any(each in conjuncts(conj(*own)) and each not in self._signs for each in on_state):
            self.doubt = self.doubt or "it is not clear what its condition on the state restricts"
        return claim, [each for each in hypotheses if each not in on_state and each is not TRUE] or [
            FALSE
        ] * (FALSE in hypotheses)

    @property
    def _signs(self) -> set[Node]:
        names = [text + suffix for text in self.names.states for suffix in ("", "_initial")]
        return {compare(sym(text), sign) for text in names for sign in (">", ">=")}

    def _check_symbols(self, symbols: set[str], fixed: dict[str, Node], is_identity: bool) -> None:
        if (self.is_printed or (self.values and self.scene.numerical)) and (
            lacking := sorted(symbols - set(fixed) - set(self.terms.unknowns) - self._free)
        ):
            self.doubt = self.doubt or f"no value is given for {', '.join(lacking)}"
        if unsolved := sorted(symbols & self.terms.unsolved):
            self.doubt = self.doubt or f"{', '.join(unsolved)} has no explicit formula"
        declared = {
            text
            for form in (*self.paper.ranges, *self.scene.standing)
            for link in links(form)
            for text in link.names
            if not self.names.is_parameter(text.partition("_")[0])  # `h_1` may be a value of `h`
        }
        known = (
            self.names.parameters()
            | self.terms.unsolved
            | declared
            | self.terms.known
            | set(self.terms.unknowns)
            | set(fixed)
        )
        known |= (
            self.system.source.names
            if self.system and self.system.source and self.terms.dimensional
            else set()
        )
        if self.system and not self.terms.dimensional:  # a range does not make a name one of this system
            elsewhere = set[str]().union(*(system.names for system in self.paper.systems))
            known -= (elsewhere & declared) - self.names.parameters() - self.terms.known - set(fixed)
        if strange := sorted(symbols - known):
            self.doubt = self.doubt or f"it is not known what {', '.join(strange)} stands for"
            self.partial = self.partial or (self.doubt if not is_identity else "")
