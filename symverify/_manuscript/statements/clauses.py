"""The conditions in a sentence, and which of its assertions each governs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from symverify._manuscript.maths.forms import NOTHING, Form
from symverify._manuscript.statements.assertions import Assertion, all_of
from symverify._manuscript.statements.cues import Cue
from symverify._manuscript.structure.sentences import Formula

STRONG = ("IF", "IFF", "ONLY_IF")
_OPENERS = (*STRONG, "ASSUME", "LET", "AT", "WHERE", "SINCE", "EXCLUDE", "WANTED", "STARTING")
_JOINERS = ("AND", "OR", "COMMA")
_ENDERS = ("THEN", "HENCE", "BUT", "THAT_IS", "OTHERWISE")
_PREDICATES = (
    "TYPE",
    "EXISTS",
    "BIFURCATION",
    "INVARIANT",
    "BOUNDED",
    "TENDS",
    "ATTRACTS",
    "TREND",
    "LIES",
    "DIES_OUT",
)
_NOUNS = (
    "WORD",
    "PARAMETERS",
    "SYSTEM",
    "REF",
    "REGION",
    "POINT",
    "ISOCLINE",
    "QUANTITY",
    "TOPIC",
    "IN_ADDITION",
    "IT",
    "SPAN",
)
_LONGEST_APPROACH = 5  # words between a preposition and its formula


@dataclass(eq=False)
class Clause:
    """A run of formulas under one word such as "if", "for" or "where"."""

    mood: str
    start: int
    end: int
    members: list[Cue] = field(default_factory=list)
    joiners: list[str] = field(default_factory=list)  # before each member
    conditions: list[Form] = field(default_factory=list)  # the members that turned out to be conditions
    adds: bool = False  # "if, in addition,"

    @property
    def condition(self) -> Form:
        if "OR" not in self.joiners or len(self.conditions) != len(self.members):
            return all_of(self.conditions)
        runs: list[list[Form]] = [[]]
        for joiner, form in zip(self.joiners, self.conditions, strict=True):
            runs += [[]] * (joiner == "OR")
            runs[-1] = [*runs[-1], form]
        return Form("or", tuple(all_of(run) for run in runs if run))


def find_clauses(cues: list[Cue], as_member: Callable[[int], tuple[Cue, int] | None]) -> list[Clause]:
    """`as_member` gives the condition that begins at an index, if one does, and where it ends."""
    clauses: list[Clause] = []
    index = 0
    while index < len(cues):
        if cues[index].tag in _OPENERS and (clause := _clause(cues, index, as_member)).members:
            clauses.append(clause)
            index = clause.end
        else:
            index += 1
    return clauses


def _clause(cues: list[Cue], start: int, as_member: Callable[[int], tuple[Cue, int] | None]) -> Clause:
    clause = Clause(cues[start].tag, start, start + 1)
    strong = clause.mood in STRONG
    then = next((i for i in range(start + 1, len(cues)) if cues[i].tag in (*_ENDERS, *STRONG)), len(cues))
    until_then = strong and then < len(cues) and cues[then].tag == "THEN"
    index, joiner = start + 1, ""
    while True:
        found, stop = _conjunct(cues, index, clause, as_member, until_then)
        if found is None:
            only_names = any(cue.tag == "LET" for cue in cues[index:stop])
            if only_names or not (strong and (not clause.members or until_then) and stop > index):
                break
            found = _opaque(cues[index:stop])
        elif joiner and not until_then and _is_main_clause(cues, clause, joiner, stop):
            break
        clause.members.append(found)
        clause.joiners.append(joiner)
        clause.end = index = stop
        while index < len(cues) and cues[index].tag == "HOLDS":
            cues[index].used, clause.end, index = True, index + 1, index + 1
        joiners = []
        while index < len(cues) and cues[index].tag in _JOINERS:
            joiners.append(cues[index].tag)
            index += 1
        if (
            not joiners
            or index == len(cues)
            or (cues[index].tag in _OPENERS and not _repeats(cues, index, clause, joiners))
        ):
            break
        index += cues[index].tag in _OPENERS
        joiner = joiners[-1]
    return clause


def _repeats(cues: list[Cue], index: int, clause: Clause, joiners: list[str]) -> bool:
    """ "if A or if B" is one clause."""
    return cues[index].tag == clause.mood and joiners[-1] == "OR"


def _conjunct(
    cues: list[Cue],
    index: int,
    clause: Clause,
    as_member: Callable[[int], tuple[Cue, int] | None],
    until_then: bool,
) -> tuple[Cue | None, int]:
    strong = clause.mood in STRONG
    patient = (strong and (not clause.members or until_then)) or (
        clause.mood in ("ASSUME", "LET") and not clause.members
    )
    for at in range(index, len(cues)):
        tag = cues[at].tag
        if (
            (found := as_member(at))
            and (cues[at].tag == "RELATION" or not clause.members or strong or clause.mood == "ASSUME")
            and (found[0].form.op != "exists" or clause.mood in (*STRONG, "ASSUME"))
        ):
            if any(cue.tag in ("NOT", "HEDGE", *_PREDICATES) for cue in cues[index:at]):
                return _opaque(cues[index : found[1]]), found[1]
            return found
        clause.adds |= tag == "IN_ADDITION"
        skippable = (
            tag == "COMMA" and not clause.members and (at == index or clause.adds or cues[at].value in ":(")
        )
        if (tag in (*_JOINERS, *_ENDERS, *STRONG) and not skippable) or (
            not patient and tag not in _NOUNS and not skippable
        ):
            return None, at
        if not patient and (
            at - index >= _LONGEST_APPROACH
            or (clause.members and tag not in ("WORD", "IN_ADDITION", "QUANTITY", "TOPIC"))
        ):
            return None, at
    return None, len(cues)


def _opaque(cues: Sequence[Cue]) -> Cue:
    for cue in cues:
        cue.used = True
    return Cue("CONDITION", "", cues[0].offset, Formula(Form("opaque"), cues[0].offset))


def _is_main_clause(cues: list[Cue], clause: Clause, joiner: str, stop: int) -> bool:
    """Whether the formula that ends at `stop` is asserted, as the second in "If $a > b$, $c < 0$"."""
    if clause.mood in ("ASSUME", "LET", "WHERE", "WANTED", "EXCLUDE"):
        return False
    ahead = cues[stop:]
    opens = not any(cue.tag in ("RELATION", *_PREDICATES) for cue in cues[: clause.start])
    if opens or cues[clause.start - 1].tag in ("BUT", "AND"):
        return joiner == "COMMA" and not any(
            cue.tag in ("RELATION", "IS", *_PREDICATES, *_ENDERS) for cue in ahead
        )
    return bool(ahead) and ahead[0].tag in (*STRONG, "AT") and any(cue.tag == "RELATION" for cue in ahead[:3])


def attach(
    cues: list[Cue], clauses: list[Clause], placed: list[tuple[int, Assertion]], inherited: list[Form]
) -> list[Assertion]:
    """Gives each assertion its conditions. Returns further ones, for "that is, if and only if"."""
    leading: list[Form] = list(inherited)
    lasting: list[Form] = []
    last, boundary, since = NOTHING, 0, -1
    extra: list[Assertion] = []
    governed: list[Assertion] = []
    events = [(c.start, 0, c) for c in clauses if c.conditions] + [(i, 1, a) for i, a in placed]
    events += [(i, 0, cue) for i, cue in enumerate(cues) if cue.tag in ("OTHERWISE", "SAME_CASE")]  # type: ignore[misc]
    for index, _, event in sorted(events, key=lambda event: event[:2]):
        if isinstance(event, Assertion):
            if event.details.get("apart"):
                continue
            event.scene.given += [*lasting, *leading]
            if last != NOTHING and boundary and not _is_followed(clauses, cues, index):
                event.scene.loose.append(last)
            continue
        if isinstance(event, Cue):
            event.used = True
            if last == NOTHING and not inherited and all(a.scene.numerical for _, a in placed):
                continue
            previous = last if last != NOTHING else all_of(inherited) if inherited else Form("opaque")
            condition = previous if event.tag == "SAME_CASE" else Form("not", (previous,), event.value)
            clause = Clause("IF", index, index + 1, conditions=[condition])
        else:
            clause, condition = event, event.condition
        before = [(i, a) for i, a in placed if i < index and not a.details.get("apart")]
        if _leads(cues, clause, before, any(i >= clause.end for i, _ in placed), bool(leading)):
            if clause.mood in STRONG or clause.mood == "AT":
                replaces = any(i > since for i, _ in before) and not clause.adds
                leading = [] if replaces or isinstance(event, Cue) else leading
                leading, since = [*leading, condition], index
            else:
                lasting.append(condition)
        else:
            start = max(boundary, _clause_start(cues, before[-1][0]) if before else 0)
            start = max([start, *(i for i, a in before if a.details.get("new_clause"))])
            fresh = [a for i, a in before if i >= start and (not a.scene.always or a is before[-1][1])]
            if (
                not fresh
                and governed
                and cues[max(0, index - 2) : index]
                and any(c.tag == "THAT_IS" for c in cues[boundary:index])
            ):
                fresh = [_restated(governed[-1], last, clause)]
                extra += fresh
            governed = fresh or governed
            for assertion in governed:
                _govern(assertion, clause, condition, assertion is governed[-1], len(governed))
            for _, assertion in before:
                if assertion not in governed and not assertion.scene.always and not assertion.scene.given:
                    assertion.scene.loose.append(condition)
            boundary = clause.end
        last = condition if clause.mood in (*STRONG, "AT") else last
    return extra


def _is_followed(clauses: list[Clause], cues: list[Cue], index: int) -> bool:
    return any(c.start > index and c.conditions for c in clauses) or any(
        c.tag == "OTHERWISE" for c in cues[index:]
    )


def _leads(
    cues: list[Cue], clause: Clause, before: list[tuple[int, Assertion]], after: bool, has_leading: bool
) -> bool:
    if not before or not after:
        return not before
    if (
        any(cue.tag == "THEN" for cue in cues[clause.end : clause.end + 2])
        or cues[clause.start].tag == "SAME_CASE"
    ):
        return True
    previous = [cue for cue in cues[: clause.start] if cue.tag not in ("COMMA", "IN_ADDITION")][-1]
    set_off = cues[clause.start - 1].tag == "COMMA" and has_leading and clause.mood == "IF"
    return set_off or previous.tag in ("AND", "BUT", "THEN", "HENCE", "OR")


def _clause_start(cues: list[Cue], index: int) -> int:
    for at in range(index, 0, -1):
        comma = cues[at - 1].tag == "COMMA"
        if cues[at].tag in ("BUT", "HENCE", "THEN") or (comma and cues[at].tag in ("AND", "IT")):
            return at
    return 0


def _restated(assertion: Assertion, old: Form, clause: Clause) -> Assertion:
    given = [form for form in assertion.scene.given if form != old]
    scene = replace(assertion.scene, given=given, loose=list(assertion.scene.loose), converse=NOTHING)
    return replace(assertion, offset=clause.members[0].offset, scene=scene)


def _govern(assertion: Assertion, clause: Clause, condition: Form, is_last: bool, count: int) -> None:
    scene = assertion.scene
    is_identity = assertion.sort in ("equilibrium", "matrix", "coordinate") or assertion.details.get(
        "is_identity"
    )
    if clause.mood in ("IFF", "ONLY_IF") and is_last and not is_identity:
        scene.converse, scene.only_converse = condition, clause.mood == "ONLY_IF"
        if (shown := clause.members[0].formula) and shown.display >= 0 and shown.signs:
            assertion.offset, assertion.number = shown.signs[0], shown.number
        if count > 1 and assertion.sort != "existence":
            scene.doubt = scene.doubt or "the condition may be meant for several statements together"
    if clause.mood != "ONLY_IF" or not is_last:
        scene.given.append(condition)
