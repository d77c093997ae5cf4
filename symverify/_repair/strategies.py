"""Which ways of repair suit each kind of claim, in order."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from symverify._document.claims import Claim
from symverify._repair import (
    choices,
    formulas,
    hypotheses,
    numbers,
    points,
    regions,
    transforms,
    units,
    unspecified,
)
from symverify._repair.case import Candidate, RefutedClaim
from symverify._results import Verdict

Proposer = Callable[[RefutedClaim], Iterator[Candidate]]


@dataclass(frozen=True)
class Strategy:
    """Of its first `tries` candidates, the first that is proved is suggested."""

    propose: Proposer
    tries: int = 4
    also: bool = False  # worth trying even when there is a suggestion already
    final: bool = True  # its suggestion makes the later strategies needless


_TIGHTENED = Strategy(hypotheses.tightened)
_CONDITION = Strategy(hypotheses.slipped_condition, 5)
_HYPOTHESIS = Strategy(hypotheses.in_symbols, 10)
_CONDITIONS = (_TIGHTENED, _CONDITION, _HYPOTHESIS)
_INNER = Strategy(hypotheses.inner_region)
_WORD = Strategy(choices.other_word, 6)
_PLACE = Strategy(points.misplaced, 2)
_COUNTS = (Strategy(partial(choices.count, modest=True)), *_CONDITIONS, Strategy(choices.count))
_MODEL = Strategy(choices.other_model, also=True)
_LAST = (
    Strategy(hypotheses.sufficient),
    _MODEL,
    Strategy(choices.without_word),
)

_FOR_FUNCTIONS = (unspecified.true_value, unspecified.local_condition, unspecified.shape)

_STRATEGIES: dict[str, tuple[Strategy, ...]] = {
    "formula": (
        _TIGHTENED,
        Strategy(formulas.in_definitions, 3),
        Strategy(formulas.slipped, 6, also=True),
        Strategy(formulas.rewritten),
        _CONDITION,
        Strategy(partial(formulas.sharpened, changes=("sign", "exponent")), final=False),
        _HYPOTHESIS,
        Strategy(hypotheses.with_state, 6),
        Strategy(partial(formulas.sharpened, changes=("coefficient", "symbol", "factor"))),
        Strategy(formulas.weakened),
        Strategy(hypotheses.between_symbols),
    ),
    "jacobian": (Strategy(formulas.in_definitions, 3), Strategy(formulas.matrix), _TIGHTENED),
    "transform": (
        Strategy(transforms.admitted_parameters),
        Strategy(transforms.time_factor),
        Strategy(transforms.constant_factors),
        Strategy(transforms.slipped_change),
    ),
    "equilibria": (Strategy(points.listed), *_COUNTS, _INNER),
    "roots": _COUNTS,
    "stability": (_PLACE, *_CONDITIONS, Strategy(choices.stability_type, 10, also=True)),
    "globally stable": (_PLACE, _INNER, *_CONDITIONS, Strategy(choices.stability_type)),
    "sectors": (_PLACE, Strategy(choices.sectors), *_CONDITIONS),
    "invariant": (Strategy(regions.slipped_region, 6), *_CONDITIONS),
    "absorbing": (_INNER, Strategy(regions.slipped_region), *_CONDITIONS),
    "persistence": (_INNER, *_CONDITIONS, Strategy(choices.fewer_species)),
    "bounded": (_INNER, *_CONDITIONS),
    "lyapunov": (_WORD, _PLACE, Strategy(regions.slipped_function), *_CONDITIONS, _INNER),
    "dulac": (Strategy(regions.slipped_function), *_CONDITIONS, _INNER),
    "cycles": (*_CONDITIONS, Strategy(choices.count), _WORD),
    "hopf": (_WORD, Strategy(numbers.critical_value), _PLACE, *_CONDITIONS),
    "bifurcation": (
        _WORD,
        Strategy(numbers.critical_value),
        Strategy(numbers.critical_pair),
        _PLACE,
        *_CONDITIONS,
    ),
    "reproduction": (Strategy(numbers.reproduction_number), _PLACE),
    "trajectory": (_TIGHTENED, Strategy(points.destination), _CONDITION, _HYPOTHESIS),
    "connection": (Strategy(choices.reversed_orbit), Strategy(points.destination, 3), *_CONDITIONS),
    "extremes": (Strategy(numbers.printed_extreme), _WORD),
    "value": (Strategy(numbers.printed_value),),
    "units": (Strategy(units.other_unit),),
}


def strategies(case: RefutedClaim, claim: Claim) -> tuple[Strategy, ...]:
    """Where the `claim` has unspecified functions, the case has concrete ones in their place."""
    if case.decision.functions:
        own = (Strategy(partial(propose, claim), 5) for propose in _FOR_FUNCTIONS)
        words = (Strategy(choices.stability_type, 4, also=True),) * (claim.kind == "stability")
        slips = (Strategy(formulas.slipped, 6),) * (claim.kind == "formula")
        return (_TIGHTENED, *slips, _CONDITION, *own, *words)
    kind = "globally stable" if case.body.get("type") == "globally stable" else case.claim.kind
    if case.decision.verdict is Verdict.ILL_POSED:
        at_point = case.claim.kind == "stability" and isinstance(case.body["at"], tuple)
        typed = (Strategy(choices.stability_type, 10),) * at_point  # it may have no eigenvalues
        return (Strategy(hypotheses.consistent, 8), *typed, _MODEL)
    # An inherited error is likelier to lie in the model than in the claim.
    return (*(_MODEL,) * bool(case.claim.follows_from), *_STRATEGIES.get(kind, ()), *_LAST)
