"""A claim about unspecified functions is tested on concrete ones: those that the engine names, and others."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import islice

from symverify._document.claims import Claim
from symverify._document.instances import Functions, functions_of, instance, laws_of, obligations
from symverify._families import families
from symverify._language.tree import Node, conj
from symverify._results import Decision, Numeric, Verdict

_MOST_TRIED = 18  # families for one function
_MOST_FRUITLESS = 6  # of those, with no admitted sample; each takes the whole search for one
_SAMPLES = {True: 2, False: 6}  # choices of families, for a claim that is decided and for one that is not
_OPEN = Decision(Verdict.UNDECIDED)  # so that a test says whether the numbers agree with the claim
Test = Callable[[Claim, Decision], Numeric]


def on_samples(claim: Claim, decision: Decision, test: Test) -> Numeric:
    if not functions_of(claim):
        return test(instance(claim, {}), decision)
    results = []
    if decision.functions:
        results.append(_named(claim, decision, test))
    by_example = decision.verdict is (Verdict.PROVED if claim.quantifier == "some" else Verdict.REFUTED)
    if not by_example and (decision.verdict.decided or claim.quantifier == "all"):
        plain = replace(decision, example=None, undefined_at=None, functions={})
        for functions, symbols in islice(_choices(claim, test), _SAMPLES[decision.verdict.decided]):
            results.append(test(instance(claim, functions, symbols), plain))
            if results[-1].agrees is False:
                break
    if objection := next((result for result in results if result.agrees is False), None):
        return objection
    agreeing = [result for result in results if result.agrees]
    if not agreeing or (not decision.verdict.decided and len(agreeing) < len(results)):
        return Numeric(
            None, 0, note=next((r.note for r in results if r.note), "no function met the assumptions")
        )
    return Numeric(True, sum(r.samples for r in agreeing), min(r.digits for r in agreeing))


def _named(claim: Claim, decision: Decision, test: Test) -> Numeric:
    """The functions may meet their assumptions only at the engine's values of the symbols in these."""
    point = decision.counterexample or decision.undefined_at or decision.example or {}
    assumed = conj(
        *(part for name in decision.functions for part in (laws_of(claim, name)[0], *laws_of(claim, name)[1]))
    )
    parameters = {s.name for name in decision.functions for s in claim.scope.functions[name].parameters}
    tied = (assumed.free - parameters).intersection(claim.scope.symbols)
    values = {name: value for name, value in point.items() if name in tied}
    for duty in obligations(claim, decision.functions, {}, values):
        if (found := test(duty, _OPEN)).agrees is False:
            return replace(found, note=f"a function that is named fails its assumptions: {found.note}")
    put = instance(claim, decision.functions)
    return test(put if claim.generic else replace(put, fixed={**values, **put.fixed}), decision)


def _choices(claim: Claim, test: Test) -> Iterator[tuple[Functions, Mapping[str, Node]]]:
    """Families that meet the assumptions at every sample; each function runs through its own."""
    names = list(functions_of(claim))

    def meet(functions: Functions, symbols: Mapping[str, Node]) -> bool | None:
        """None if no sample was admitted."""
        found = (test(duty, _OPEN).agrees for duty in obligations(claim, functions, symbols, {}))
        return next((agrees for agrees in found if not agrees), True)

    def fitting(name: str) -> Iterator[tuple[Node, dict[str, Node]]]:
        tied = any(not law.free.isdisjoint(set(names) - {name}) for law in laws_of(claim, name)[1])
        fruitless = 0
        for family in islice(families(claim, name), _MOST_TRIED):
            if fits := tied or meet({name: family.function}, family.symbols):
                yield family
            if (fruitless := fruitless + (fits is None)) == _MOST_FRUITLESS:
                return

    for row in zip(*map(fitting, names), strict=False):
        functions = {name: function for name, (function, _) in zip(names, row, strict=True)}
        symbols = {name: condition for _, constants in row for name, condition in constants.items()}
        if len(names) == 1 or meet(functions, symbols):
            yield functions, symbols
