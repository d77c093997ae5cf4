"""Units, by changing them: give each base unit a random size, and see how every term scales."""

from __future__ import annotations

from symverify._crosscheck.effort import Unsure
from symverify._crosscheck.observations import Observation, certain
from symverify._crosscheck.problem import Trial
from symverify._crosscheck.real import ZERO, Real, compare, real
from symverify._language.functions import FUNCTIONS
from symverify._language.tree import Node


class _Inconsistent(Exception):
    pass


class _Scales:
    """Logarithms of the factors by which things change. None for zero, which fits any unit."""

    def __init__(self, trial: Trial) -> None:
        self.trial, self.bases = trial, dict[str, Real]()
        self.names = {name: self.of_unit(unit) for name, unit in trial.problem.body["units"].items()}
        self.guessed = False  # a name without a unit was taken to be a pure number

    def of_unit(self, unit: Node) -> Real:
        match unit.op:
            case "sym":
                return self.bases.setdefault(unit.name, real(self.trial.rng.uniform(1, 2)))
            case "mul":
                return sum(map(self.of_unit, unit.args), ZERO)
            case "div":
                return self.of_unit(unit.args[0]) - self.of_unit(unit.args[1])
            case "pow":
                return self.of_unit(unit.args[0]) * self.trial.value(unit.args[1])
            case "sqrt":
                return self.of_unit(unit.args[0]).shifted(-1)
            case "num":
                return ZERO
        raise Unsure

    def common(self, *scales: Real | None) -> Real | None:
        known = [scale for scale in scales if scale is not None]
        if any(compare(known[0], other) for other in known[1:]):
            raise _Inconsistent
        return known[0] if known else None

    def of(self, node: Node) -> Real | None:
        evaluator = self.trial.problem.evaluator
        if node.op == "sym":
            self.guessed |= node.name not in self.names
            return self.names.get(node.name, ZERO)
        if node.op == "prime":
            return self.of(evaluator.field[evaluator.variables.index(node.args[0].name)])
        parts = [self.of(arg) for arg in node.args]
        known = [part or ZERO for part in parts]
        match node.op:
            case "num" | "pi" | "e":
                return ZERO if node.value or node.op != "num" else None
            case "add" | "neg" | "abs" | "min" | "max":
                return self.common(*parts)
            case "mul":
                return None if None in parts else sum(known, ZERO)
            case "div":
                return parts[0] and known[0] - known[1]
            case "sqrt":
                return parts[0] and known[0].shifted(-1)
            case "oddroot":
                return parts[0] and known[0] / real(node.args[1].value)
            case "pow":
                return self._of_power(node, parts[0], parts[1])
            case "diff":
                return parts[0] and known[0] - known[1] * self.trial.value(node.args[2])
            case "integral":
                self.common(*parts[1:])
                return parts[0] and known[0] + known[1]
            case function if function in FUNCTIONS:
                return self.common(ZERO, *parts)
        raise Unsure

    def _of_power(self, node: Node, base: Real | None, exponent: Real | None) -> Real | None:
        self.common(ZERO, exponent)
        if base is None or not base.sign():
            return base
        if not self.trial.problem.evaluator.needs(node.args[1]) <= self.trial.place.keys():
            raise Unsure
        return base * self.trial.value(node.args[1])


def units(trial: Trial) -> Observation:
    body, evaluator, scales = trial.problem.body, trial.problem.evaluator, _Scales(trial)
    try:
        if "of" in body:
            scales.common(scales.of(body["of"]), scales.of_unit(body["is"]))
        else:
            for name, rate in zip(evaluator.variables, evaluator.field, strict=True):
                variable = scales.of(Node("sym", name=name)) or ZERO
                scales.common(scales.of(rate), variable - scales.of_unit(body["time"]))
    except _Inconsistent:
        return certain(False).softened(unless=not scales.guessed)
    return certain(True).softened(unless=not scales.guessed and not ("of" in body and "time" in body))
