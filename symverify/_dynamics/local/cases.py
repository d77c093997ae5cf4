"""A set of symbol values, narrowed step by step until a theorem applies on it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property

from symverify._kernel.algebra.lifting import simplified
from symverify._kernel.verdicts.rules import Rule
from symverify._language.tree import (
    FALSE,
    TRUE,
    ZERO,
    Node,
    compare,
    conj,
    conjuncts,
    fresh,
    rebuild,
    rewrite,
)
from symverify._problem import Problem
from symverify._provers.effort import Effort
from symverify._results import Step


class Behaviour(Enum):
    """What a theorem shows about an equilibrium, relative to the domain."""

    ATTRACTS = "asymptotically stable"
    ESCAPES = "not Lyapunov stable"
    LINGERS = "Lyapunov stable"
    DOES_NOT_ATTRACT = "not asymptotically stable"


Finding = tuple[Behaviour, Rule]  # the rule's `holds` is True


@dataclass(frozen=True)
class Case:
    """Admitted values that satisfy `given`, which a rule may presume, and `when`, which it has to state."""

    problem: Problem
    given: Node = TRUE
    when: Node = TRUE
    steps: tuple[Step, ...] = ()

    @cached_property
    def known(self) -> Node:
        return conj(self.problem.admitted, self.given, self.when)

    @cached_property
    def possible(self) -> bool:
        """False only if the case is surely empty."""
        return (
            self.known is not FALSE and self.problem.prover.possible(self.known, Effort.GLANCE) is not False
        )

    def shows(self, goal: Node, also: Node = TRUE, effort: Effort = Effort.GLANCE) -> bool:
        return goal is TRUE or self.problem.prover.prove(goal, conj(self.known, also), effort) is not None

    def where(self, *conditions: Node) -> Case:
        """The part where the conditions are true. Those that follow are discharged, not kept."""
        case = self
        for condition in conjuncts(conj(*conditions)):
            if case.when is FALSE or condition in conjuncts(case.known):
                continue
            step = self.problem.prove(condition, conj(case.given, case.when), effort=Effort.GLANCE)
            if step is None:
                case = replace(
                    case, when=conj(case.when, condition) if condition.free else case._with(condition)
                )
            elif condition.free and not (condition.op == "=" and condition.args[0] is condition.args[1]):
                case = replace(case, steps=(*case.steps, step))
        return case

    def _with(self, constant: Node) -> Node:
        refuted = self.problem.prover.possible(constant, Effort.GLANCE) is False
        return FALSE if refuted else conj(self.when, constant)

    def simplified(self, node: Node) -> Node:
        """The same value wherever it is defined in this case, with positive powers of zero dropped."""

        def vanished(part: Node, args: tuple[Node, ...]) -> Node:
            root = part.op in ("pow", "sqrt") and args[0] is ZERO
            return (
                ZERO if root and all(self.shows(compare(a, ">")) for a in args[1:]) else rebuild(part, args)
            )

        return simplified(rewrite(node, vanished))

    def new_names(self, stems: Iterable[str], *others: str) -> list[str]:
        """Names that neither the claim nor `others` use."""
        taken = {*self.problem.claim.scope.symbols, *self.problem.flow.variables, *self.known.free, *others}
        names: list[str] = []
        for stem in stems:
            names.append(fresh(stem, taken.union(names)))
        return names

    def rule(self, holds: bool, by: str, says: str) -> Iterator[Rule]:
        """The rule for this case, unless it is empty."""
        if self.possible:
            yield Rule(holds, self.when, by, says, self.steps)

    def finding(self, behaviour: Behaviour, by: str, because: str) -> Iterator[Finding]:
        for rule in self.rule(True, by, f"{because}, so the point is {behaviour.value}."):
            yield behaviour, rule
