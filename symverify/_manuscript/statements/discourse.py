"""What carries over from one sentence to the next: the system, hypotheses, values and the subject."""

from __future__ import annotations

from dataclasses import dataclass, field

from symverify._manuscript.maths.forms import NOTHING, Form
from symverify._manuscript.meaning.paper import Paper, System
from symverify._manuscript.statements.assertions import Assertion, Scene
from symverify._manuscript.structure.sentences import Block, Reference, Sentence

CASE = -1  # in place of a paragraph: the hypothesis holds until the next case begins
_MOST_LOOSE = 4
_NUMERICAL_REACH = 4  # sentences after values are set that are taken to be about them
_RECENT = 6


@dataclass
class Hypothesis:
    form: Form
    block: Block  # it holds to the end of this, and in its proof
    paragraph: int | None = None  # or only to the end of this paragraph
    superseded: bool = False


@dataclass
class Discourse:
    paper: Paper
    count: int = 0  # of the sentences read
    system: System | None = None
    describing_model: bool = True  # no analysis of the latest system has begun
    subject: Form = NOTHING  # the latest equilibrium
    counted: Assertion | None = None  # what "there are two" would count
    subjects: list[Form] = field(default_factory=list)  # all those of the last sentence that named several
    subject_is_sure: bool = False
    region: Form = NOTHING  # the latest set
    quantity: Form = NOTHING  # the latest function or quantity
    latest: list[Assertion] = field(default_factory=list)  # those of the last sentence that had any
    premises: set[Form] = field(default_factory=set)  # of earlier statements; one with its own shares none
    listed: set[Form] = field(default_factory=set)  # labelled, but not assumed: an "if" may call on them
    caveat: int = -1  # the paragraph in which words have changed the model or its values
    supposed: Block | None = None  # the section in which something that was not understood is assumed
    only_words: bool = False  # the sentence before had no formula and no statement
    recent_tags: set[str] = field(default_factory=set)  # of the sentence before
    eigenvalues: dict[Form, list[Form]] = field(default_factory=dict)  # listed so far, for each point
    eigenvalue_names: set[str] = field(default_factory=set)
    jacobians: set[str] = field(default_factory=set)  # the letters that have named one
    aliases: dict[str, Form] = field(default_factory=dict)  # `washout` for its equilibrium
    glossary: dict[str, set[str]] = field(default_factory=dict)  # word stems beside each parameter
    values: dict[str, Form] = field(default_factory=dict)
    cited_values: dict[str, dict[str, Form]] = field(default_factory=dict)  # by their display's label
    baseline: dict[str, Form] = field(default_factory=dict)
    pictured: dict[str, Form] = field(default_factory=dict)
    _valued: tuple[int, int, Block | None] = (-_NUMERICAL_REACH, -1, None)
    _hypotheses: list[Hypothesis] = field(default_factory=list)
    _mentions: list[tuple[Form, Sentence, int]] = field(default_factory=list)
    _named_hypotheses: list[Form] = field(default_factory=list)
    _premises: dict[Block, Form] = field(default_factory=dict)
    _named_systems: dict[Block, System] = field(default_factory=dict)
    _outer_system: tuple[Block, System | None] | None = None

    def enter(self, sentence: Sentence) -> tuple[System | None, bool]:
        """The system that the sentence is about, and whether it or its theorem says so."""
        self.count += 1
        if self._outer_system and self._outer_system[0] not in sentence.block.outwards():
            self.system, self._outer_system = self._outer_system[1], None
        if sentence.block.within("theorem", "proof"):
            self.describing_model = False
        elif self.paper.systems and sentence.start < self.paper.systems[0].offset:
            self.describing_model = True
        labels = [item.label for item in sentence.items if isinstance(item, Reference)]
        cited = [system for label in labels for system in self.paper.systems if label in system.labels]
        shown = [system for system in self.paper.systems if system.sentence is sentence]
        if shown and (proof := sentence.block.within("proof", "remark")) and not self._outer_system:
            self._outer_system = proof, self.system
        if shown or cited:
            self.system = (shown or cited)[-1]
            self.describing_model |= bool(shown)
            self.subject = NOTHING if shown else self.subject
            if theorem := sentence.block.within("theorem"):
                self._named_systems[theorem] = self.system
            return self.system, True
        for block in _scopes(sentence.block):
            if block in self._named_systems and not self._outer_system:
                return self._named_systems[block], True
        return self.system or _main_system(self.paper.systems), False

    def assume(self, form: Form, block: Block, paragraph: int | None = None) -> None:
        for hypothesis in self._hypotheses:
            hypothesis.superseded |= hypothesis.block is block and rivals(hypothesis.form, form)
        self._hypotheses.append(Hypothesis(form, block, paragraph))

    def mention(self, form: Form, sentence: Sentence, lasting: bool = False) -> None:
        if sentence.block.within("abstract"):
            return
        self._mentions.append((form, sentence, self.count))
        self._named_hypotheses += [form] * (lasting and form not in self._named_hypotheses)

    def hypothesis_of_proof(self, theorem: Block, form: Form) -> None:
        """A proof works under its theorem's "if", provided that the theorem has no other."""
        self._premises[theorem] = NOTHING if theorem in self._premises else form

    def end_case(self, block: Block) -> None:
        for hypothesis in self._hypotheses:
            hypothesis.superseded |= hypothesis.block is block and hypothesis.paragraph == CASE

    def set_values(self, values: dict[str, Form], sentence: Sentence) -> None:
        self.values, self.pictured = self.values | values, {}
        self.baseline = self.baseline | values if len(values) > 2 else values | self.baseline
        if not sentence.block.within("row"):
            self._valued = self.count, sentence.paragraph, sentence.block.within("section")

    def scene(
        self, sentence: Sentence, system: System | None, names_system: bool, own_values: dict[str, Form]
    ) -> Scene:
        scopes = _scopes(sentence.block)
        in_force = [
            h.form
            for h in self._hypotheses
            if not h.superseded and h.block in scopes and h.paragraph in (None, CASE, sentence.paragraph)
        ]
        proof = sentence.block.within("proof")
        if proof and proof.proves and self._premises.get(proof.proves, NOTHING) != NOTHING:
            in_force.insert(0, self._premises[proof.proves])
        standing = [
            form
            for i, form in enumerate(in_force)
            if not any(rivals(form, later) for later in in_force[i + 1 :])
        ]
        in_theorem = sentence.block.within("theorem")
        near = [
            form
            for form, other, count in self._mentions[-40:]
            if (self.count - count <= _RECENT and (not in_theorem or self._is_unattached(form, other)))
            or other.block.within("theorem", "proof") in scopes
        ]
        lapsed = [h.form for h in self._hypotheses if h.block.kind in ("section", "document")]
        loose = [form for form in dict.fromkeys([*lapsed[-2:], *near][::-1]) if form not in standing]
        count, paragraph, section = self._valued
        just_set = sentence.paragraph == paragraph or (
            self.count - count <= _NUMERICAL_REACH and section is sentence.block.within("section")
        )
        return Scene(
            sentence,
            system,
            names_system,
            standing=standing,
            loose=loose[:_MOST_LOOSE]
            + [form for form in self._named_hypotheses[:_MOST_LOOSE] if form not in standing],
            values=self.values | own_values,
            baseline=self.baseline | own_values,
            pictured=self.pictured | own_values,
            numerical=bool(own_values) or (just_set and not sentence.block.within("theorem", "proof")),
            point=self.subject,
        )

    def _is_unattached(self, form: Form, sentence: Sentence) -> bool:
        """A condition in the running text that governs no statement there may be meant for what follows."""
        return form not in self.premises and not sentence.block.within("theorem", "proof")


def _scopes(block: Block) -> list[Block]:
    blocks = list(block.outwards())
    return blocks + [each.proves for each in blocks if each.proves]


def _main_system(systems: list[System]) -> System | None:
    """What an abstract speaks of: the first system, in its final variables."""
    main = systems[0] if systems else None
    for system in systems:
        main = system if system.source is main else main
    return main


def rivals(first: Form, second: Form) -> bool:
    """Two comparisons of the same two things, such as `R_0 < 1` and `R_0 > 1`."""
    comparable = first.op == second.op == "chain" and len(first.args) == len(second.args) == 2
    return comparable and set(first.args) == set(second.args) and first != second
