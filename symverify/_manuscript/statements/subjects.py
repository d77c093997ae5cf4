"""Of what a verb is said: which equilibrium, in which set, and whether it is negated."""

from __future__ import annotations

from itertools import takewhile

from symverify._manuscript.maths.forms import NOTHING, ORDER, ZERO, Form, name
from symverify._manuscript.statements.assertions import role
from symverify._manuscript.statements.cues import Cue, matches, tagged
from symverify._manuscript.statements.phrases import species_of
from symverify._manuscript.statements.utterance import Utterance, use

ADVERBS = ("ALWAYS", "IN_ADDITION", "THEN", "HENCE", "NOT", "SAME_CASE")
NOUNS = ("EQUILIBRIUM", "POINT")
_PLURALS = ("both", "they", "these", "ambos", "estos")
_QUALIFYING = ("WORD", "ROLE", "COUNT", "COUNT_BOUND", "NUMBER", "SIGN", "ORDINAL")
_IDLE = {"COUNT", "SIGN", "ROLE", "said", "above", "resulting", "same", "corresponding"}
_ON_THE_BOUNDARY = ("boundary", "axial", "semitrivial")
_INVARIANT_BOUNDS = (
    r"RELATION (?:(?:AND |COMMA )+RELATION )*(?=IS (?:HENCE |IN_ADDITION |ALWAYS )?INVARIANT )"
)
UNCLEAR = "it is not clear what this is said of"


def in_clause(u: Utterance, cue: Cue) -> bool:
    index = u.cues.index(cue)
    return any(clause.start <= index < clause.end and clause.conditions for clause in u.clauses)


def main_before(u: Utterance, cue: Cue) -> list[Cue]:
    return [other for other in u.before(cue) if not in_clause(u, other)]


def subjects_of(u: Utterance, cue: Cue) -> list[Form]:
    """The equilibria that a verb at `cue` is about."""
    before = main_before(u, cue)
    for index, other in enumerate(before):
        if other in u.subjects and not u.names.jacobian(other.form):
            if other.governed and not tagged(
                before[index + 1 : index + 2], "EIGENVALUE", "JACOBIAN", "TOPIC", "QUANTITY", "COMPONENT"
            ):
                return []
            found = [u.subjects[other]]
            rest = [
                c for c in before[index + 1 :] if c.tag not in ("WORD", "ROLE", *NOUNS) or c in u.subjects
            ]
            for earlier, joiner in zip(rest[1::2], rest[::2], strict=False):
                if (
                    earlier not in u.subjects
                    or joiner.tag not in ("AND", "COMMA")
                    or u.names.jacobian(earlier.form)
                ):
                    break
                found.insert(0, u.subjects[earlier])
            return found if len(found) == 1 or rest[0].tag == "AND" else found[-1:]
        if (described := _described(u, other)) is not None:
            return described
        if (
            other.tag in ("CYCLE", "SOLUTIONS", "REGION", "SYSTEM")
            and not other.governed
            and not tagged(before[index + 1 : index + 2], "AT")
        ):
            return []
        if other.tag in ("AND", "BUT") and any(
            c.tag == "WORD" or c.value in _PLURALS for c in before[:index][::-1][:1]
        ):
            return []
        if other.tag == "IT" and not any(each in u.subjects for each in before[index:]):
            break
    nouns = [other for other in before if other.tag in ("WORD", "TERM", "OUTSIDE", "FUNCTION")]
    pronouns = [
        c for c in tagged(before, "IT") if c.value not in _PLURALS and not tagged(u.after(c)[:1], "WORD")
    ]
    anaphor = pronouns or tagged(before, *NOUNS) or not (nouns or tagged(before, "IT"))
    fallback = u.point_for(cue) if u.point_for(cue) != NOTHING else u.scene.point
    if fallback == NOTHING and tagged(before, "EQUILIBRIUM") and not u.names.paper.points_of(u.names.system):
        fallback = role("positive")
    return [fallback] if anaphor and fallback != NOTHING else []


def _described(u: Utterance, noun: Cue) -> list[Form] | None:
    """The points that a description such as "the latter" or "both boundary equilibria" picks out.

    None if this is no description, and nothing if it is one that is not understood.
    """
    if noun.tag == "ORDINAL" and tagged(u.after(noun)[:1], "IS"):
        named = [u.subjects[cue] for cue in u.before(noun)[::-1] if cue in u.subjects and cue.formula]
        pair = list(dict.fromkeys(named)) or u.discourse.subjects
        return [pair[noun.value != "1"]] if len(pair) == 2 and noun.value in ("0", "1", "2") else []
    qualifiers = list(takewhile(lambda cue: cue.tag in _QUALIFYING or cue.value in _PLURALS, u.before(noun)))
    is_plural = noun.value.endswith(("s", "ia"))
    is_complement = tagged(u.before(noun)[len(qualifiers) :][:1], "IS", "AT", "EXISTS", "COINCIDES")
    if noun.tag not in NOUNS or is_complement or any(cue in u.subjects for cue in qualifiers):
        return None
    words = [cue.value if cue.tag == "WORD" else cue.tag for cue in qualifiers[::-1]]
    points = {p.coordinates: p for p in u.names.paper.points_of(u.names.system) if p.printed is None}
    if not is_plural and (not set(words) - _IDLE or len(points) < 2):
        return None
    if len(words) == 2 and words[1] in ("free", "COUNT", "COUNT_BOUND") and not is_plural:
        alone = {"prey": "predator", "predator": "prey"}
        species = species_of(words[0]) or ""
        use(qualifiers)
        return [role(f"no {species if words[1] == 'free' else alone[species]}")] if species in alone else []
    use(qualifiers)
    if not words or words[-1] not in _ON_THE_BOUNDARY or words[:-1] != ["IT"] * is_plural:
        return []
    found = [p for at, p in points.items() if ZERO in at and (is_plural or set(at) != {ZERO})]
    forms = [name(p.name) if p.name else Form("brackets", p.coordinates, "()") for p in found]
    return forms if len(forms) == 1 + is_plural else []


def is_negated(u: Utterance, cue: Cue) -> bool:
    nots = tagged(main_before(u, cue)[:2], "NOT")
    use(nots)
    return bool(nots)


def region_after(u: Utterance, cue: Cue) -> Form:
    """The set in "stable in $\\Omega$" or "in the open first quadrant", where no clause has taken it."""
    for other in u.after(cue)[:8]:
        if other.tag in ("BUT", "IF", "IFF", "AND", "RELATION"):
            break
        if found := set_at(u, u.cues.index(other)):
            return found[0]
    return NOTHING


def set_at(u: Utterance, index: int) -> tuple[Form, int] | None:
    cue = u.cues[index]
    if cue.tag == "INTERIOR_OF" and index + 1 < len(u.cues):
        ahead = index + 1 + (u.cues[index + 1].tag == "REGION")
        inner = set_at(u, ahead) if ahead < len(u.cues) else None
        cue.used |= bool(inner)
        return inner and (Form("call", (inner[0],), "int"), inner[1])
    for found in matches(u.cues, _INVARIANT_BOUNDS) if cue.tag == "RELATION" else ():
        bounds = [
            c
            for c in tagged(found[""], "RELATION")
            if c.form.names & set(u.names.states) or c is found[""][-1]
        ]
        if cue in bounds and not any(u.names.is_set((c.form.args or [c.form])[-1]) for c in bounds):
            use(bounds)
            return Form("set", (NOTHING, *(c.form for c in bounds))), u.cues.index(bounds[-1]) + 1
    if cue.tag in ("QUADRANT", "REGION"):
        run = next(
            iter(
                matches(
                    u.cues[index + 1 :], r"^(?:WHERE |DEFINED_BY )?RELATION (?:(?:AND |COMMA )+RELATION )*"
                )
            ),
            {"": []},
        )[""]
        bounds = [
            c
            for c in tagged(run, "RELATION")
            if c.form.names & set(u.names.states) and set(c.form.relations) <= set(ORDER)
        ]
        if (
            bounds
            and bounds == tagged(run, "RELATION")[: len(bounds)]
            and not any(c.form.has("dot", "derivative", "prime") for c in bounds)
        ):
            use(bounds)
            return Form("set", (NOTHING, *(c.form for c in bounds))), u.cues.index(bounds[-1]) + 1
    if cue.tag == "QUADRANT":
        cue.used = True
        return Form("reals", text="plusplus" if cue.value == "open" else "plus"), index + 1
    form = (
        cue.form.args[0]
        if cue.form.relations[:1] in (["="], [":="]) and u.names.is_set(cue.form.args[1])
        else cue.form
    )
    if cue.formula and (u.names.is_set(form) or form is not cue.form):
        cue.used |= form is cue.form
        return form, index + 1
    return None
