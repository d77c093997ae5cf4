"""Decides a claim about unspecified functions: proved for them all, or refuted by concrete ones."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice, product
from typing import Any, NamedTuple

from symverify._document.claims import Claim, Scope
from symverify._document.instances import (
    Functions,
    Reduction,
    by_example,
    engine_functions,
    follows_parameter,
    functions_of,
    instance,
    laws_of,
    obligations,
    symbols_of,
    vanishing,
)
from symverify._families import Family, families
from symverify._kernel.algebra.terms import degree, tidy
from symverify._kernel.analysis.lowering import lower
from symverify._kernel.logic.formulas import unguarded
from symverify._language.tree import ONE, Node, compare, conj, num, substitute, walk
from symverify._language.unspecified import OP, name_of
from symverify._problem import PosedProblem
from symverify._provers.effort import Effort
from symverify._provers.metered import MeteredProver, OutOfSteps
from symverify._provers.prover import Prover
from symverify._provers.unspecified import GeneralProver
from symverify._results import Decision, Verdict, say
from symverify._telling.lines import line, listed
from symverify._telling.notation import ordered

# In the steps of MeteredProver, so that a search ends in the same place on every machine.
_STEPS_OF_PROOF, _STEPS_OF_INSTANCE, _STEPS_OF_OBLIGATION = 2500, 700, 250
_STEPS_OF_SEARCH = 9000  # after which no further functions are tried
_STEPS_BETWEEN_PROOFS = 700  # for further functions, before the last and longest try at a proof
_MOST_EXHAUSTED = 4  # instances that ran out of steps; later ones have longer formulas
_EARLY_INSTANCES, _MOST_INSTANCES, _MOST_COMPARED = 3, 40, 8
_PROBES = tuple(num(k) / 8 for k in (0, 1, 4, 8, 24, 80, 8000, -1, -8, -80))
_OPEN = Decision(
    Verdict.UNDECIDED, reason=say("it was neither proved for all the functions nor refuted for one")
)
Decider = Callable[[Claim, Prover, bool], Decision]


class _Fit(NamedTuple):
    family: Family
    always: bool  # it is proved to meet the assumptions, whatever its constants


def decide_for_functions(claim: Claim, prover: Prover, decide: Decider) -> Decision:
    """`decide` takes a claim without unspecified functions, or one that `general` has made."""
    return _Search(claim, prover, decide).run()


class _Search:
    def __init__(self, claim: Claim, prover: Prover, decide: Decider) -> None:
        self._claim, self._prover, self._decide = claim, prover, decide
        self._names = list(functions_of(claim))
        self._fits: dict[str, list[_Fit]] = {name: [] for name in self._names}
        self._untried = {name: families(claim, name) for name in self._names}
        self._steps = self._exhausted = 0
        self._record: tuple[Reduction, list[Any]] | None = None  # for the certificate
        self._decisive = by_example(claim)

    def run(self) -> Decision:
        claim = self._claim
        if not self._names:
            found = self._decide(instance(claim, {}), self._prover, True)
            self._prover.records[-1:] = [(Reduction({}, {}), self._prover.records[-1:])]
            return found
        if follows_parameter(claim):
            return replace(
                _OPEN, reason=say("the assumptions on a function mention the parameter that varies")
            )
        choices = islice(self._choices(), _EARLY_INSTANCES + _MOST_INSTANCES)
        early = list(islice(choices, _EARLY_INSTANCES))
        attempts: Iterator[Decision | None] = (
            attempt()
            for attempt in (
                lambda: self._for_one(iter(early[:1])),
                lambda: self._for_all(()),
                lambda: self._for_one(iter(early[1:])),
                lambda: self._for_one(choices, self._steps + _STEPS_BETWEEN_PROOFS),
                lambda: self._for_all(list(vanishing(claim))) if vanishing(claim) else None,
                lambda: self._for_one(choices),
            )
        )
        found = next((decision for decision in attempts if decision is not None), _OPEN)
        self._prover.records.append(self._record)
        return found

    def _within(
        self, claim: Claim, prover: MeteredProver, argue: bool = True, proofs: list[Any] | None = None
    ) -> Decision:
        """The claim's own prover is charged for the steps. `proofs` gains what a certificate needs."""
        try:
            return self._decide(claim, prover, argue)
        except OutOfSteps:
            return _OPEN
        finally:
            self._prover.charge(prover.steps)
            self._steps += prover.steps
            if proofs is not None:
                proofs += prover.records

    def _metered(
        self, claim: Claim, steps: int, argue: bool = True, proofs: list[Any] | None = None
    ) -> Decision:
        prover = MeteredProver(self._prover.seed, self._prover.seconds_left(), steps)
        return self._within(claim, prover, argue, proofs)

    def _are_proved(
        self, claims: Iterator[Claim], steps: int = _STEPS_OF_INSTANCE, proofs: list[Any] | None = None
    ) -> bool:
        return all(self._metered(claim, steps, proofs=proofs).verdict is Verdict.PROVED for claim in claims)

    def _probed(self, functions: Functions, symbols: Mapping[str, Node]) -> Node:
        """The functions' assumptions at a few arguments."""
        found = []
        for duty in obligations(self._claim, functions, symbols, {}):
            problem = PosedProblem(duty, self._prover)
            holds, domain = problem.lower(duty.body["holds"]), problem.lower(duty.own.assumptions[0])
            names = [
                name for name in duty.scope.symbols if name not in {*symbols, *self._claim.scope.symbols}
            ]
            for k, value in enumerate(_PROBES):
                point = {
                    name: _PROBES[(k + 2 * i) % len(_PROBES)] if i else value for i, name in enumerate(names)
                }
                found.append(Node("implies", (substitute(domain, point), substitute(holds, point))))
        return conj(*found)

    def _fit(self, name: str, index: int) -> _Fit | None:
        """The function's families that may meet its assumptions, in order."""
        fits = self._fits[name]
        while len(fits) <= index and (family := next(self._untried[name], None)):
            self._prover.check_time()
            alone = _alone(self._claim, name)
            functions, symbols = {name: family.function}, family.symbols
            duty = next(obligations(alone, functions, symbols, {}))
            if not _Search(alone, self._prover, self._decide)._is_plausible(duty, functions, symbols):
                continue
            verdict = self._metered(duty, _STEPS_OF_OBLIGATION).verdict
            if verdict is not Verdict.CONDITIONAL:  # or it has a pole in the domain
                fits.append(_Fit(family, alone == self._claim and verdict is Verdict.PROVED))
        return fits[index] if index < len(fits) else None

    def _is_plausible(self, duty: Claim, functions: Functions, symbols: Mapping[str, Node]) -> bool:
        scope = replace(duty.scope, assumptions=duty.scope.assumptions[:-1])
        probed = self._probed(functions, symbols)
        problem = PosedProblem(replace(duty, body={"holds": probed}, scope=scope, own=Scope()), self._prover)
        return (
            self._prover.possible(conj(problem.admitted, problem.background, probed), Effort.GLANCE) is True
        )

    def _choices(self) -> Iterator[dict[str, _Fit]]:
        """A family for each function, those that come early in all the lists first."""
        total, found = 0, True
        while found:
            found = False
            for ranks in product(range(total + 1), repeat=len(self._names)):
                if sum(ranks) == total:
                    fits = {
                        n: fit for n, k in zip(self._names, ranks, strict=True) if (fit := self._fit(n, k))
                    }
                    if len(fits) == len(ranks):
                        found = True
                        yield fits
            total += 1

    def _instance(self, claim: Claim, choice: Mapping[str, _Fit]) -> Claim:
        functions, symbols = _parts(choice)
        put = instance(claim, functions, symbols)
        if all(fit.always for fit in choice.values()):
            return put
        scope = replace(put.scope, assumptions=(*put.scope.assumptions, self._probed(functions, symbols)))
        return replace(put, scope=scope)

    def _for_one(self, choices: Iterator[dict[str, _Fit]], until: int = _STEPS_OF_SEARCH) -> Decision | None:
        while self._steps < until and self._exhausted < _MOST_EXHAUSTED and (choice := next(choices, None)):
            decision = self._metered(self._instance(self._claim, choice), _STEPS_OF_INSTANCE)
            self._exhausted += decision is _OPEN
            point = decision.counterexample if self._decisive is Verdict.REFUTED else decision.example
            decides = decision.verdict is self._decisive and point is not None
            if decides and (found := self._by_named_functions(choice, point or {})):
                return found
        return None

    def _by_named_functions(self, choice: Mapping[str, _Fit], point: Mapping[str, Node]) -> Decision | None:
        """The search has had constants to vary. The verdict is that for the functions as they are named."""
        claim, (functions, constants) = self._claim, _parts(choice)
        values = {**dict.fromkeys(constants, ONE), **point}
        if claim.generic:  # they have to go with all the symbols near the point
            values = {name: values[name] for name in constants}
        values = {
            name: value for name, value in values.items() if name in constants or name in symbols_of(claim)
        }
        functions = _at(functions, values)
        fixed = {name: value for name, value in values.items() if name not in {*constants, *claim.fixed}}

        reduction, proofs = Reduction(functions, fixed), list[Any]()
        if not (claims := reduction.claims(claim, self._decisive)):
            return None
        decision = self._metered(claims[0][0], 3 * _STEPS_OF_INSTANCE, proofs=proofs)
        if decision.verdict is not self._decisive or not self._are_proved(
            (c for c, _ in claims[1:]), proofs=proofs
        ):
            return None
        self._record = reduction, proofs
        return replace(decision, functions=functions)

    def _for_all(self, factored: Sequence[str]) -> Decision | None:
        claim, reduction, proofs = self._claim, Reduction({}, {}, tuple(factored)), list[Any]()
        put = reduction.main(claim, Verdict.UNDECIDED)
        decision = self._within(put, self._general_prover(factored), proofs=proofs)
        if not decision.verdict.decided or decision.verdict is self._decisive:
            return None
        if claim.generic and decision.verdict is Verdict.CONDITIONAL:  # the holes may be nowhere dense
            return None
        for companion in reduction.companions(claim, decision.verdict):
            prover = self._general_prover(factored)
            if self._within(companion, prover, proofs=proofs).verdict is not Verdict.PROVED:
                return None
        self._record = reduction, proofs
        if decision.verdict is Verdict.ILL_POSED:
            return decision
        if factored:
            engine = engine_functions(claim, factored)
            written = listed(
                compare(Node("apply", engine[n].bound, n), "=", engine[n].args[0]) for n in factored
            )
            says = say("By Hadamard's lemma, {} with a smooth last factor.", written)
            decision = replace(decision, account=(line(says), *decision.account))
        return self._with_an_example(decision, reduction, proofs)

    def _typical(self, name: str) -> _Fit | None:
        """If possible one that surely meets the assumptions, is rational, and is not linear: what is true of
        it guides the search for a proof.
        """
        fits: dict[tuple[bool, ...], _Fit] = {}
        running = set(self._claim.scope.functions[name].parameters)
        uses = (part for part in walk(*laws_of(self._claim, name)[1]) if part.op == "apply")
        of_slopes = all(use.name != name or running.isdisjoint(use.args) for use in uses)
        for index in range(_MOST_COMPARED):
            if (fit := self._fit(name, index)) is None:
                break
            body, *parameters = fit.family.function.args
            plain = body.ops.isdisjoint(("exp", "log", "sqrt", "atan"))
            linear = degree(body, [s.name for s in parameters]) in (0, 1)
            sure = fit.always or (linear and of_slopes)  # a constant slope is probed in full
            fits.setdefault(merit := (sure, plain, not linear), fit)
            if all(merit):
                break
        return fits[max(fits)] if fits else None

    @cached_property
    def _guides(self) -> dict[str, _Fit]:
        """Where assumptions tie functions to each other, they are chosen together."""
        if any(_alone(self._claim, name) != self._claim for name in self._names):
            for choice in islice(self._choices(), _MOST_COMPARED):
                if self._are_proved(obligations(self._claim, *_parts(choice), {}), _STEPS_OF_OBLIGATION):
                    return {name: fit._replace(always=True) for name, fit in choice.items()}
        typical = {name: fit for name in self._names if (fit := self._typical(name))}
        return typical if len(typical) == len(self._names) else {}

    def _general_prover(self, factored: Sequence[str]) -> GeneralProver:
        sure = self._guides
        functions, symbols = _parts(sure)
        probed = [] if all(fit.always for fit in sure.values()) else [self._probed(functions, symbols)]
        stand_ins = {}
        for name, engine in engine_functions(self._claim, factored).items() if sure else ():
            value, body = next(part for part in walk(engine) if part.op == OP), functions[name].args[0]
            cofactor = tidy(body / engine.args[1]) if name in factored else body
            stand_ins[name_of(value)] = Node("lambda", (cofactor, *engine.bound))
        seed, seconds = self._prover.seed, self._prover.seconds_left()
        quantities = list(_quantities(self._claim, factored))
        steps = _STEPS_OF_PROOF * (
            1 if vanishing(self._claim) and not factored else 2
        )  # more for the last try
        return GeneralProver(seed, seconds, steps, stand_ins, conj(*symbols.values(), *probed), quantities)

    def _with_an_example(
        self, decision: Decision, reduction: Reduction, proofs: list[Any]
    ) -> Decision | None:
        """A proof from assumptions that nothing meets would say nothing. So one case of it is exhibited."""
        claim, hole = self._claim, decision.verdict is Verdict.CONDITIONAL
        for choice in islice(self._choices(), _MOST_INSTANCES):
            put = replace(self._instance(claim, choice), generic=False, quantifier="all")
            found = self._metered(put, _STEPS_OF_INSTANCE, hole)
            if (point := found.undefined_at if hole else found.example) is None:
                continue
            functions, constants = _parts(choice)
            functions = _at(functions, {**dict.fromkeys(constants, ONE), **point})
            point = {name: value for name, value in point.items() if name not in constants}
            fixed = {
                name: value for name, value in point.items() if name in symbols_of(claim) - {*claim.fixed}
            }
            if self._are_proved(obligations(claim, functions, {}, fixed), proofs=(more := list[Any]())):
                self._record = reduction._replace(functions=functions, fixed=fixed), proofs + more
                example, undefined_at = (None, point) if hole else (point, None)
                return replace(decision, functions=functions, example=example, undefined_at=undefined_at)
        return None


def _parts(choice: Mapping[str, _Fit]) -> tuple[dict[str, Node], dict[str, Node]]:
    symbols = {name: condition for fit in choice.values() for name, condition in fit.family.symbols.items()}
    return {name: fit.family.function for name, fit in choice.items()}, symbols


def _at(functions: Functions, values: Mapping[str, Node]) -> dict[str, Node]:
    fixed = {name: substitute(function, values) for name, function in functions.items()}
    return {name: Node("lambda", (ordered(tidy(f.args[0]), ()), *f.bound)) for name, f in fixed.items()}


def _alone(claim: Claim, name: str) -> Claim:
    """Without the assumptions that tie the function to others."""
    function, others = claim.scope.functions[name], claim.scope.functions.keys() - {name}
    laws = laws_of(claim, name)[1]
    if all(law.free.isdisjoint(others) for law in laws):
        return claim
    own = replace(function, assumptions=tuple(law for law in laws if law.free.isdisjoint(others)))
    return replace(claim, scope=replace(claim.scope, functions={**claim.scope.functions, name: own}))


def _quantities(claim: Claim, factored: Sequence[str]) -> Iterator[Node]:
    """What the assumptions differentiate; and p(s)/s, where one compares p with its slope."""
    definitions, used = engine_functions(claim, factored), functions_of(claim)
    for name, function in used.items():
        (s, *others), laws = function.parameters, laws_of(claim, name)[1]
        found = [part.args[0] for part in walk(*laws) if part.op == "diff" and part.args[0].op != "apply"]
        value = Node("apply", (s,), name)
        if name in factored:
            found.append(value)
        elif any(
            {name, name + "'"} <= {p.name for p in walk(law) if p.op == "apply" and s in p.args}
            for law in laws
        ):
            found.append(value / s)
        for f in dict.fromkeys(found) if not others else ():
            yield Node("lambda", (tidy(unguarded(lower(f, definitions))), s))
