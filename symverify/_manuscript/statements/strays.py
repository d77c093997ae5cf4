"""What no topic has accounted for in a sentence. It may restrict the statement, which is then no error."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import dropwhile, takewhile

from symverify._manuscript.maths.forms import ORDER, has_decimals
from symverify._manuscript.statements.assertions import Assertion
from symverify._manuscript.statements.caveats import HARMLESS
from symverify._manuscript.statements.cues import Cue, tagged
from symverify._manuscript.statements.phrases import CAUSING, IMPOSING, OCCASIONS, SOME
from symverify._manuscript.statements.topics.chains import MAY_BE_A_CONDITION, is_computed
from symverify._manuscript.statements.utterance import Utterance

_IDLE = re.compile(
    r"(?!weak|debil|condition|condicion|partial|parcial|neutral|marginal|relativ|transvers|orbital)\w+(?:ly|mente)$"
    r"|(?:to|by|from|too|there|well|again|given|found|dad[oa]|por|sense|sentido|l[yi]apunov|flow|flujo|type)$"
    r"|(?:obtained|described|introduced|shown|seen|studied|ever|once|instead|itself|alone|no|more|ya|can)$"
)
_BREAKS = ("AND", "BUT", "COMMA", "HENCE", "THEN", "SINCE", "THAT_IS", "OTHERWISE", "IF", "IFF", "ONLY_IF")
_RESTRICTING = (
    "WITH_RESPECT",
    "ISOCLINE",
    "CROSSES",
    "COMPARE",
    "NUMBER",
    "OR",
    "BIFURCATION",
    "TYPE",
    "TOPIC",
)
_DESCRIBED = ("EQUILIBRIUM", "POINT", "ROLE", "TERM", "RELATION", "REGION", "QUANTITY", "REF", "CYCLE")
_OF_EVERY_SOLUTION = ("convergence", "absorbing", "bounded", "tendency")


def is_unknown(cue: Cue) -> bool:
    return cue.tag == "WORD" and not (cue.used or _IDLE.match(cue.value) or HARMLESS.match(cue.value))


def _is_stray(cue: Cue) -> bool:
    return is_unknown(cue) or (cue.tag in _RESTRICTING and not cue.used)


def has_strays(u: Utterance, assertion: Assertion, index: int, is_computation: bool) -> bool:
    governed = {at for clause in u.clauses if clause.conditions for at in range(clause.start, clause.end)}
    free = [cue for at, cue in enumerate(u.cues) if at not in governed]
    earlier = [cue for cue in u.cues[:index] if cue in free]
    is_topic = (
        is_computation
        and [cue.value for cue in earlier[:1]] == ["for"]
        and not tagged(earlier, "SYSTEM", "WANTED", "IT")
    )
    if not (is_topic or assertion.scene.numerical or assertion.sort == "bifurcation") and _sets_a_scene(
        u, earlier
    ):
        return True
    if is_computation:
        return False
    if _is_an_alternative(u, assertion, free):
        return True
    if assertion.sort != "bifurcation":
        later = list(takewhile(lambda cue: cue in free and cue.tag not in _BREAKS, u.cues[index + 1 :]))
        if assertion.sort == "trend":  # the words before its variable only name that
            later = list(dropwhile(lambda cue: cue.tag != "TERM", later))
        if any(map(_is_stray, later)) or _has_odd_subject(u, assertion, earlier):
            return True
    return not (assertion.scene.values or u.has("ALWAYS")) and _speaks_of_parameters(u, assertion, free)


def _sets_a_scene(u: Utterance, earlier: Sequence[Cue]) -> bool:
    """The sentence opens with a place, an occasion or an assumption that is not understood."""
    cues = list(dropwhile(lambda cue: cue.tag in ("HENCE", "BUT", "COMMA", "IN_ADDITION", "THEN"), earlier))
    if not cues or not (cues[0].tag == "AT" or cues[0].value in OCCASIONS or cues[0].value in IMPOSING):
        return False
    if cues[0].value in IMPOSING:
        imposed = (
            cue.form
            for cue in takewhile(lambda c: c.tag not in ("HENCE", "COMMA"), u.cues[u.cues.index(cues[0]) :])
        )
        return any(form.relations == ["="] and form.args[0].text not in u.names.states for form in imposed)
    phrase = list(takewhile(lambda cue: cue.tag not in _BREAKS and cue not in u.subjects, cues[1:]))
    if any(cue.tag == "BIFURCATION" or cue.value in ("hopf", "threshold", "umbral") for cue in phrase):
        return True
    if len(cues) > len(phrase) + 1 and cues[len(phrase) + 1] in u.subjects:
        phrase = list(takewhile(lambda cue: cue.tag not in ("WORD", "EQUILIBRIUM", "POINT"), phrase))
        return bool(tagged(phrase, "IT")) and not tagged(phrase[-1:], "ROLE")
    if tagged(phrase, "REF", "EQUILIBRIUM", "POINT", "SOLUTIONS") or tagged(phrase[-1:], "REGION"):
        return False
    return bool(tagged(phrase[-1:], "IT")) or any(_is_stray(cue) and cue.tag != "ISOCLINE" for cue in phrase)


def _is_an_alternative(u: Utterance, assertion: Assertion, free: Sequence[Cue]) -> bool:
    if tagged(u.lead, "NUMBER", "OR") and any(
        cue.value.startswith("alternativ") or cue.tag == "HOLDS" for cue in u.lead
    ):
        return True
    return any(not cue.used for cue in tagged(free, "OR"))


def _has_odd_subject(u: Utterance, assertion: Assertion, earlier: Sequence[Cue]) -> bool:
    """Its clause says more of the subject than what it is called."""
    own = list(takewhile(lambda cue: cue.tag not in _BREAKS, earlier[::-1]))[::-1]
    if assertion.negated and any(cue.value in ("both", "ambos") for cue in own[-1:]):
        return True
    if assertion.sort in _OF_EVERY_SOLUTION and (tagged(own, "EXISTS") or any(c.value in SOME for c in own)):
        return True
    if assertion.scene.numerical or assertion.sort not in ("stability", *_OF_EVERY_SOLUTION):
        return False
    if any(cue.value in CAUSING for cue in own):
        return not assertion.scene.given
    for cue in own:
        rest = list(dropwhile(lambda other: other.tag in ("WORD", "TOPIC"), own[own.index(cue) :]))
        names_it = cue.tag in ("WORD", "TOPIC") and (cue.governed or tagged(rest[:1], *_DESCRIBED))
        if _is_stray(cue) and not names_it:
            return True
    return False


def _speaks_of_parameters(u: Utterance, assertion: Assertion, cues: Sequence[Cue]) -> bool:
    """As in "for $a$ large" and "there are parameters for which"."""
    for first, second, third in zip(cues, cues[1:], [*cues[2:], None], strict=False):
        if first.tag == "AT" and not second.used and u.names.is_parameter(second.form.text):
            return assertion.sort not in ("bifurcation", "trend", "extreme")
        if second.tag == "PARAMETERS" and first.tag == "EXISTS" and third:
            return True
    return any(tagged(u.before(cue), "PARAMETERS") for cue in tagged(cues, "HENCE")[:1]) and not u.clauses


def suspect_conditions(assertions: Sequence[Assertion]) -> None:
    """An inequality that stands bare beside other statements may be their hypothesis, in unknown words."""
    groups: dict[object, list[Assertion]] = {}
    for assertion in assertions:
        sentence = assertion.scene.sentence
        groups.setdefault(sentence.block.within("theorem") or sentence, []).append(assertion)
    for group in groups.values():
        bare = [each for each in group if each.details.get("bare")]
        others = [each for each in group if each not in bare]
        for suspect in bare if others else ():
            suspect.scene.doubt = suspect.scene.doubt or MAY_BE_A_CONDITION
        for other in others:
            other.scene.loose = [*other.scene.loose, *(suspect.form for suspect in bare)]


def is_bare(u: Utterance, assertion: Assertion, index: int) -> bool:
    """A comparison of constants that has no condition, and that no word draws as a conclusion."""
    form = assertion.form
    follows_a_word = u.cues[index].worded and any(c.value in OCCASIONS for c in u.cues[index - 1 : index])
    is_comparison = form.text in (*ORDER, "!=") or follows_a_word
    if assertion.sort != "relation" or not is_comparison or assertion.scene.given:
        return False
    if (
        (is_computed(form) and not follows_a_word)
        or form.names & set(u.names.states)
        or has_decimals(form)
        or u.has("ALWAYS")
    ):
        return False
    is_link = len(u.cues[index].form.args) > 2 and "=" in u.cues[index].form.relations
    return not (is_link or tagged(u.cues[:index], "THEN", "HENCE") or tagged(u.lead, "THEN", "HENCE"))
