"""Candidate claims from displayed definitions and chains of equalities."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._importers.candidates import Candidate, Paper, chain, state_of, stated_nodes
from symverify._importers.reading import Context, head, names_in
from symverify._importers.statements import Statement
from symverify._importers.systems import System
from symverify._language.errors import FormulaError
from symverify._language.tree import ZERO, Node, compare, conj, replaced, sym


class Chains:
    def __init__(self, paper: Paper) -> None:
        self._paper = paper

    def propose(self, statement: Statement) -> Candidate:
        model = self._paper.likeliest(statement)
        model = None if model and model.failure else model
        context = Context(statement.offset, model.states if model else ())
        sides, relations = statement.sides, statement.relations
        named = head(sides[0]) if relations[0] == "=" else None
        values = [self._paper.reader.expression(side, context) for side in sides[1:]]
        claim = Candidate(statement, "chain", model, context.guesses)
        if named and len(values) == 1:
            self._of_definition(claim, named[0], values[0])
        elif named and model and state_of(named[0], model) not in (None, named[0]):
            claim.holds = chain([sym(named[0]), *values], relations)
        elif named:
            claim.holds = _identity(values, relations[1:])
            self._paper.defined |= {} if named[1] else {named[0]: (values[0], statement)}
        else:
            claim.holds = self._whole_chain(statement, values, context)
        if model and claim.kind == "chain" and {*model.states}.isdisjoint(names_in(stated_nodes(claim))):
            _at_equilibria(claim, model)
        self._paper.use_definitions(claim)
        known = {*model.states, *model.definitions} if model else set()
        if claim.at == () and known.isdisjoint(
            [*names_in(stated_nodes(claim)), *names_in(claim.definitions.values())]
        ):
            claim.model = None
        return claim

    def _whole_chain(self, statement: Statement, values: list[Node], context: Context) -> Node:
        if "=" not in statement.relations:
            raise FormulaError("it is an inequality, which may be a condition or a claim")
        try:
            first = self._paper.reader.expression(
                statement.sides[0], inner := Context(context.offset, context.states)
            )
        except FormulaError:
            if len(values) < 2:
                raise
            context.guesses.append(f"its first side, {statement.sides[0]}, is left out")
            return _identity(values, statement.relations[1:])
        context.guesses += [*inner.guesses, "add `assume` if it holds under conditions only"]
        return _identity([first, *values], statement.relations)

    def _of_definition(self, claim: Candidate, name: str, value: Node) -> None:
        model, claim.kind = claim.model, "definition"
        if not value.free or name in value.free or value.op == "sym":
            raise FormulaError("it gives a value or a relation, not a definition")
        state = state_of(name, model) if model else None
        if name in self._paper.variables and not (model and state and model.vocabulary >= value.free):
            raise FormulaError(
                "it seems to be a change of variables, which a claim of `kind: transform` checks"
            )
        if model and state:
            claim.holds = compare(sym(name), "=", value)
            _at_equilibria(claim, model)
            return
        if "(" not in claim.statement.sides[0]:
            self._paper.defined[name] = (value, claim.statement)
        if model and name in (*model.parameters, *model.definitions):
            if not value.free.isdisjoint((*model.states, *model.definitions)):
                raise FormulaError(f"{name} is already a name of {model.name}")
            claim.model = None
        claim.definitions[name] = value
        claim.holds = compare(sym(name), ">", ZERO)
        claim.guesses.append(f"the paper only defines {name}; put what it says of {name} under `holds`")


def _identity(sides: Sequence[Node], relations: Sequence[str]) -> Node:
    if relations[-1] == "=" and sides[-2].free and not sides[-1].free:
        if len(sides) == 2:
            raise FormulaError("it is an equation to be solved, not an identity")
        return chain(sides[:-1], relations)
    if len(sides) == 2 and relations[0] == "=" and sides[1].free and not sides[0].free:
        raise FormulaError("it is an equation to be solved, not an identity")
    return chain(sides, relations)


def _at_equilibria(claim: Candidate, model: System) -> None:
    """Reads `x^*` and its like as the state variables, at the model's positive equilibria."""
    states = {name: sym(state) for name in names_in(stated_nodes(claim)) if (state := state_of(name, model))}
    if claim.holds and states and len(set(states.values())) == len(states):
        claim.holds = replaced(claim.holds, states)
        claim.at = conj(*(compare(sym(state), ">") for state in model.states))
        claim.guesses.append(f"{', '.join(states)}: taken at the positive equilibria of {model.name}")
