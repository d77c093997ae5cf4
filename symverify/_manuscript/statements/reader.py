"""Reads a manuscript's sentences in order, filling the Paper and collecting the assertions."""

from __future__ import annotations

from symverify._manuscript.maths.forms import NOTHING, Form, applied, plain_name
from symverify._manuscript.meaning.objects import Names
from symverify._manuscript.meaning.paper import Paper
from symverify._manuscript.meaning.rescalings import Rescaling
from symverify._manuscript.statements.assertions import Assertion
from symverify._manuscript.statements.caveats import leaves_caveat
from symverify._manuscript.statements.clauses import attach, find_clauses
from symverify._manuscript.statements.cues import Cue, cues_of, matches, tagged
from symverify._manuscript.statements.discourse import Discourse
from symverify._manuscript.statements.doubts import weigh
from symverify._manuscript.statements.hypotheses import heads_a_case, inherited, keep_hypotheses
from symverify._manuscript.statements.leftovers import list_leftovers
from symverify._manuscript.statements.members import member_at
from symverify._manuscript.statements.paraphrases import paraphrased
from symverify._manuscript.statements.topics import (
    eigenvalues,
    existence,
    functions,
    matrices,
    polynomials,
    solutions,
    stability,
)
from symverify._manuscript.statements.topics.points import name_points
from symverify._manuscript.statements.topics.relations import read_relations
from symverify._manuscript.statements.utterance import Utterance, use
from symverify._manuscript.statements.values import (
    cites_values,
    forget_coordinates,
    keep_values,
    read_values,
    reserve_threshold,
)
from symverify._manuscript.statements.worded import (
    name_sensitivities,
    with_critical_pair,
    with_multiplier,
    with_relations,
)
from symverify._manuscript.structure.sentences import Block, Sentence

# In this order, each takes the cues that it accounts for.
_TOPICS = (
    name_points,
    matrices.read_matrices,
    polynomials.read_polynomials,
    eigenvalues.read_eigenvalues,
    solutions.reserve_sets,
    read_relations,
    existence.read_cycles,
    solutions.read_solutions,
    stability.read_types,
    existence.read_existence,
    existence.read_coincidences,
    stability.read_bifurcations,
    functions.read_functions,
    functions.read_named_functions,
    functions.read_equality,
)
_BLANKET_SIGN = r"PARAMETERS (?:\w+ ){0,12}?(?P<sign>SIGN )|(?P<first>SIGN )(?:REAL |WORD )?PARAMETERS "


class StatementReader:
    def __init__(self, paper: Paper, rescalings: list[Rescaling], spanish: bool) -> None:
        self._paper, self._rescalings, self._spanish = paper, rescalings, spanish
        self._discourse = Discourse(paper)
        self._accounted = {id(formula) for system in paper.systems for formula in system.formulas}
        self._accounted |= {id(formula) for rescaling in rescalings for formula in rescaling.formulas}
        self._accounted |= {id(formula) for each in paper.functions.values() for formula in each.formulas}
        self._utterances: dict[Sentence | None, Utterance] = {}
        self._previous: Utterance | None = None
        self._sensitive: Block | None = None  # the section that speaks of sensitivity indices
        self._sensitive_of: list[Form] = []  # the quantity, if it was named

    def read(self, sentence: Sentence) -> list[Assertion]:
        lead = self._utterances.get(sentence.lead)
        sentence.is_heading |= heads_a_case(sentence, self._previous.sentence if self._previous else None)
        u = self._utterance(sentence, lead)
        self._read_description(u)
        u.clauses = find_clauses(u.cues, lambda index: member_at(u, index))
        threshold = reserve_threshold(u)
        values = read_values(u)
        forget_coordinates(u)
        u.scene = self._discourse.scene(sentence, u.scene.system, u.scene.names_system, values)
        u.scene.numerical |= bool(u.scene.values) and cites_values(u)
        self._read_systems(u)
        if threshold:
            u.say(
                threshold[1], "threshold", threshold[0].form, threshold[1].form, is_identity=True, apart=True
            )
        for topic in _TOPICS:
            topic(u)
        recalled = inherited(u, self._previous, lead)
        restated = attach(u.cues, u.clauses, u.placed, recalled)
        claims = [
            assertion for _, assertion in u.placed if assertion.sort != "unread" and not assertion.quiet
        ]
        keep_values(u, values, bool(claims))
        keep_hypotheses(u, bool(claims), recalled)
        self._remember(u, claims)
        list_leftovers(u)
        assertions = [assertion for _, assertion in u.placed] + restated
        for assertion in assertions:
            weigh(u, assertion)
        if leaves_caveat(u, bool(claims)):
            self._discourse.caveat = sentence.paragraph
        self._discourse.only_words = not (sentence.formulas or claims or u.has("REF") or sentence.is_heading)
        self._utterances[sentence] = self._previous = u
        return assertions

    def _utterance(self, sentence: Sentence, lead: Utterance | None) -> Utterance:
        discourse, previous = self._discourse, self._previous
        system, names_system = discourse.enter(sentence)
        names = Names(self._paper, system, sentence.end)
        cues = self._cues(sentence, names)
        use(cue for cue in cues if id(cue.formula) in self._accounted)
        verbs = tagged([cue for cue in lead.cues if cue.tag != "COMMA"][-1:], "EXISTS", "IS") if lead else []
        cues = [Cue(verb.tag, verb.value, sentence.start) for verb in verbs] + cues
        explains = previous and tagged(cues[:1], "WHERE")
        u = Utterance(sentence, discourse, names, cues, discourse.scene(sentence, system, names_system, {}))
        u.lead, u.quantity = lead.cues if lead else [], discourse.quantity
        u.defined_from = previous.defined_from if previous and explains else sentence.start
        return u

    def _cues(self, sentence: Sentence, names: Names) -> list[Cue]:
        cues = paraphrased(cues_of(sentence.items, self._spanish), names)
        section = sentence.block.within("section", "document")
        if any(cue.value == "sensitivity" for cue in cues):
            self._sensitive = section
            governed = [cue.form for cue in cues if cue.governed and names.definition(cue.form.text)]
            self._sensitive_of = governed[:1] or self._sensitive_of
        if self._sensitive is section:
            name_sensitivities(cues, names, self._sensitive_of)
        near = [*cues, *(self._previous.cues if self._previous else ())]
        if any(cue.value.startswith(("dulac", "multipl", "weight")) for cue in near):
            cues = with_multiplier(cues, near, names)
        return with_relations(with_critical_pair(cues, names), names)

    def _read_description(self, u: Utterance) -> None:
        """The words that stand beside a parameter, and "all parameters are positive"."""
        glossary = self._discourse.glossary
        for cue in tagged(u.cues, "TERM", "RELATION"):
            symbol = (cue.form.args[0] if cue.form.relations else cue.form).text
            if symbol not in glossary and any(symbol in system.names for system in self._paper.systems):
                glossary[symbol] = {
                    each.value[:3] for each in tagged(u.before(cue)[:3] + u.after(cue)[:4], "WORD")
                }
        for found in matches(u.cues, _BLANKET_SIGN) if self._discourse.describing_model else ():
            if not tagged(found[""], "TYPE", "EQUILIBRIUM", "EIGENVALUE", "IF", "SOLUTIONS"):
                use(found["sign"] + found["first"])

    def _read_systems(self, u: Utterance) -> None:
        """The names in `x' = f(x, y) = ...`, and that a system comes from an earlier one."""
        cues = {id(cue.formula): cue for cue in u.cues if id(cue.formula) in self._accounted}
        for system in self._paper.systems if cues else ():
            for formula, rate in zip(system.formulas, system.rates.values(), strict=False):
                for term in formula.form.args[1:] if id(formula) in cues and formula.form.args[2:] else ():
                    head, args = applied(term)
                    if term != rate and head.op == "name" and u.names.is_new(head.text):
                        u.define(head.text, rate, parameters=tuple(map(plain_name, args)))
        for rescaling in self._rescalings:
            if cue := cues.get(id(rescaling.new.formulas[0])):
                sort = "rescaling" if rescaling.new.source else "reduction"
                u.say(cue, sort, is_identity=True, apart=True, rescaling=rescaling)

    def _remember(self, u: Utterance, claims: list[Assertion]) -> None:
        """What "it", "both" and "there are two" will refer to."""
        discourse = self._discourse
        discourse.recent_tags = {cue.tag for cue in u.cues}
        discourse.latest = claims or discourse.latest
        for counting in [
            each for each in claims if each.sort in ("existence", "cycles") and each.details["count"]
        ]:
            discourse.counted = counting
            self._paper.says_unique |= counting.sort == "existence" and counting.details["count"] == "1"
        named = [u.subjects[cue] for cue in u.cues if cue in u.subjects]
        if not named and discourse.subject == NOTHING:  # "the equilibrium", of a model that has one
            named = [each.subject for each in claims if each.sort == "stability"][:1]
        if len(set(named)) > 1:
            discourse.subjects = list(dict.fromkeys(named))
        premises = [form for each in claims if each.sort == "equilibrium" for form in each.scene.given]
        is_special = any("=" in form.relations and form.names.isdisjoint(u.names.states) for form in premises)
        if named and not is_special:
            discourse.subject, discourse.subject_is_sure = named[-1], len(set(named)) == 1
            discourse.describing_model = False
        elif not claims and not u.has("IT") and not u.sentence.block.within("item"):
            discourse.subject_is_sure &= len(self._paper.points_of(u.names.system)) == 1
