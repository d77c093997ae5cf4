"""Rewrites roundabout wording as the plain wording that the topics read."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from symverify._manuscript.maths.forms import NOTHING, ORDER, Form, plain_name
from symverify._manuscript.meaning.objects import Names
from symverify._manuscript.statements.cues import Cue, matches, tagged, worded
from symverify._manuscript.statements.phrases import species_of
from symverify._manuscript.structure.sentences import Formula

Found = dict[str, list[Cue]]
Rule = Callable[[Found, list[Cue], Names], list[Cue] | None]

_ITEM = r"(?:(?:TYPE )+|SORT |SIGN |RELATION |TERM )"
_BRACKETED = rf"(?P<first>{_ITEM})(?P<opens>COMMA )(?:RESPECTIVELY (?:COMMA )?)?(?P<second>{_ITEM})COMMA "
_JOINED = rf"(?P<first>{_ITEM})(?:AND |OR )(?P<second>{_ITEM})(?!AND {_ITEM})"
_DENIED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "="}
# What these tags are where no rule takes them.
_OTHERWISE = {
    "UNLESS": ("HEDGE", ""),
    "EITHER": ("HEDGE", "modal"),
    "NEITHER": ("HEDGE", "modal"),
    "LOSES": ("BIFURCATION", "any"),
    "SUFFICES": ("WANTED", "sufficient"),
    "EXTINCT": ("ASSERTIVE", "extinct"),
    "ANY_REAL": ("REAL", ""),
    "IMPLIES": ("HENCE", ""),
    "SCALED": ("WORD", "scaled"),
}


def paraphrased(cues: list[Cue], names: Names) -> list[Cue]:
    cues = _distributed(cues)
    for pattern, rule in _RULES:
        for found in list(matches(cues, pattern)):
            if (new := rule(found, cues, names)) is not None:
                start = cues.index(found[""][0])
                cues = [*cues[:start], *new, *cues[start + len(found[""]) :]]
    for cue in cues:
        cue.tag, cue.value = _OTHERWISE.get(cue.tag, (cue.tag, cue.value))
    return cues


def _distributed(cues: list[Cue]) -> list[Cue]:
    """Two sentences for "stable (unstable) if A (B)", and for "a saddle and a node, respectively"."""
    is_marked = bool(tagged(cues, "RESPECTIVELY")) or any(cue.value == "according" for cue in cues)
    pairs = [found for found in _pairs(cues, _BRACKETED) if found["opens"][0].value == "("]
    pairs = pairs if pairs[1:] or not is_marked else list(_pairs(cues, _JOINED))
    if pairs[1:] and any(found["first"][0].tag in ("TYPE", "SORT") for found in pairs):
        plain = [cue for cue in cues if cue.tag != "RESPECTIVELY"]
        first, second = (
            [replace(cue) for cue in plain if all(cue in p[side] or cue not in p[""] for p in pairs)]
            for side in ("first", "second")
        )
        return [*first, Cue("BUT", "", second[0].offset), *second]
    if is_marked and len(list(matches(cues, r"(?:TYPE )+"))) > 1:
        return [*(cue for cue in cues if cue.tag != "RESPECTIVELY"), Cue("HEDGE", "", cues[-1].offset)]
    return [cue for cue in cues if cue.tag != "RESPECTIVELY"]


def _pairs(cues: list[Cue], pattern: str) -> Iterator[Found]:
    for found in matches(cues, pattern):
        before = cues[: cues.index(found[""][0])][-2:]
        is_third = [cue.tag for cue in before] == [found["first"][0].tag, "COMMA"] != ["RELATION", "COMMA"]
        if found["first"][0].tag == found["second"][0].tag and not is_third:
            yield found


def _unless(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    word, relation = found[""]
    if relation.formula is None or relation.form.text not in _DENIED:
        return None
    denied = replace(relation.formula, form=relation.form._replace(text=_DENIED[relation.form.text]))
    return [replace(word, tag="IF"), replace(relation, formula=denied)]


def _spelt_out(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    """A hypothesis that is cited, where it is compared with another."""
    spelt = []
    for cue in found[""]:
        forms = names.paper.labelled.get(cue.value, []) if cue.value[1:2].isupper() else []
        if cue.tag == "REF" and (len(forms) != 1 or not forms[0].relations):
            return None
        formula = Formula(forms[0], cue.offset, cue.value, (cue.offset,)) if cue.tag == "REF" else None
        spelt.append(Cue("RELATION", "", cue.offset, formula) if formula else cue)
    return spelt


def _implies(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    """An inequality that implies something is its condition. An equation is more often a result."""
    relations, verb = tagged(found[""], "RELATION"), found[""][-1]
    if not all(set(cue.form.relations) <= set(ORDER) for cue in relations):
        return None
    return [Cue("IF", "", relations[0].offset), *found["premise"], replace(verb, tag="THEN")]


def _neither(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    _, first, nor, second, verb = found[""]
    return [first, replace(nor, tag="AND"), second, verb, nor]


def _loses(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    """Stability that is lost on one side of a threshold, and not at it, is instability."""
    signs = {sign for cue in cues for sign in cue.form.relations}
    if not signs or not signs <= set(ORDER) or tagged(cues, "CROSSES", "BIFURCATION", "COMPARE"):
        return None
    return [Cue("IS", "", found[""][0].offset), Cue("TYPE", "unstable", found[""][0].offset)]


def _suffices(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    (verb,) = found["verb"]
    return [*found["result"], Cue(verb.value, "", verb.offset), *found["condition"]]


def _scaled(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    effect, _, factor, _, cause, _, change = found[""]
    return [replace(change, tag="SCALING"), cause, replace(factor, tag="MULTIPLIES"), effect]


def _any_real(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    terms, verb = tagged(found[""], "TERM"), found[""][-1]
    if not all(names.is_parameter(term.form.text) for term in terms):
        return None
    reals = Cue("TERM", "", verb.offset, Formula(Form("reals"), verb.offset, r"\mathbb{R}"))
    return [worded(term, "in", reals, verb) for term in terms]


def _singular(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    if found["count"][0].value != "0" or (names.system and names.system.discrete):
        return None
    noun = found[""][-1]
    determinant = Formula(Form("call", (Form("jacobian", (NOTHING,)),), "det"), noun.offset, r"\det J")
    earlier = cues[: cues.index(found[""][0])]
    for cue in tagged(earlier, "JACOBIAN"):
        cue.used = True
    return [
        Cue("COMMA", ",", noun.offset),
        worded(Cue("TERM", "", noun.offset, determinant), "=", None, noun),
    ]


def _species(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    """A term for "the predator" where that is the subject."""
    words = [cue.value for cue in found[""]]
    if (species := species_of(" ".join(words))) is None or found[""][0].governed:
        return None
    if tagged(cues[: cues.index(found[""][0])][-2:-1], "WORD") and words[0] in ("prey", "predator"):
        return None  # "prey and predator"
    offset = found[""][0].offset
    return [Cue("TERM", "", offset, Formula(Form("species", text=species), offset, " ".join(words)))]


def _dies_out(found: Found, cues: list[Cue], names: Names) -> list[Cue] | None:
    term, verb = found[""][0], found[""][-1]
    if term.form.op != "species" and plain_name(term.form) not in names.states:
        return None
    return [term, Cue("TENDS", "extinct", verb.offset), Cue("NUMBER", "0", verb.offset)]


_RULES: tuple[tuple[str, Rule], ...] = (
    (r"UNLESS RELATION (?!(?:COMMA )?(?:AND |OR )?RELATION )", _unless),
    (r"NEITHER TERM NOT TERM IS (?=TYPE )", _neither),
    (r"REF (?:IFF |IMPLIES )(?:REF |RELATION )", _spelt_out),
    (
        r"(?:^|(?<=COMMA )|(?<=HENCE )|(?<=COMMA AND ))"
        r"(?:WANTED )?(?P<premise>RELATION (?:AND RELATION )*)IMPLIES ",
        _implies,
    ),
    (r"EITHER (?=(?:TYPE )+OR TYPE |RELATION (?:COMMA )?OR RELATION )", lambda *_: []),
    (r"LOSES ", _loses),
    (r"TERM (?:(?:COMMA |AND )TERM )*ANY_REAL ", _any_real),
    (
        r"^(?:WANTED )?(?P<condition>RELATION (?:AND RELATION )*)(?P<verb>SUFFICES )"
        r"(?P<result>(?:TERM |ROLE |EQUILIBRIUM )+IS (?:TYPE )+)$",
        _suffices,
    ),
    (r"(?:TERM |IT )IS SCALED IF TERM IS SCALED ", _scaled),
    (r"EXISTS (?P<count>NUMBER )EIGENVALUE (?!TERM |RELATION )", _singular),
    (r"(?:WORD ){1,3}(?=(?:IS )?(?:EXTINCT |PERSISTS |TENDS ))", _species),
    (r"TERM (?:IS )?EXTINCT ", _dies_out),
)
