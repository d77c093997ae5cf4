"""A chain of relations as one assertion for each link."""

from __future__ import annotations

from itertools import pairwise

from symverify._manuscript.maths.forms import (
    NOTHING,
    ZERO,
    Form,
    applied,
    has_decimals,
    is_constant,
    links,
    name,
    numeral,
    related,
)
from symverify._manuscript.statements.assertions import Assertion
from symverify._manuscript.statements.cues import Cue, tagged
from symverify._manuscript.statements.utterance import Utterance

EQUAL = ("=", ":=", "=:", "~")


AT_FAULT = "the equation fails, but it is not clear which of its coefficients is at fault"


MAY_BE_A_CONDITION = "it is no identity, so it may be a condition or an equation to be solved"


def is_computed(form: Form) -> bool:
    return form.has("derivative", "dot", "prime", "limit", "call")


def is_intrinsic(u: Utterance, form: Form) -> bool:
    """Whether it has a value that the model or an earlier definition fixes."""
    if form.has("derivative", "dot", "prime", "limit", "evaluated", "integral", "component"):
        return True
    if any(
        part.op == "call"
        and part.text in ("tr", "det", "div", "weighted", "sensitivity", "Re", "frequency", "discriminant")
        for part in form.walk()
    ):
        return True
    return any(u.names.definition(each) or u.names.is_coordinate(each) for each in form.names)


def left_side(cue: Cue, link: int) -> str:
    terms = cue.formula.terms if cue.formula else ()
    sign = cue.form.relations[link] if link < len(cue.form.relations) else "="
    sign = {"<=": r"\le", ">=": r"\ge", "!=": r"\neq", "~": r"\approx"}.get(sign, sign)
    return f"{terms[0]} {sign}".strip() if terms else ""


def assert_chain(u: Utterance, cue: Cue, form: Form, first: int, mood: str) -> None:
    """One assertion for each link from `first` on."""
    head, signs = form.args[0], cue.formula.signs if cue.formula else ()
    cue.used = True
    is_curve = tagged(u.before(cue), "ISOCLINE") and form.relations == ["="] and not is_computed(form.args[0])
    if _implicitly_defines(u, cue, form) or (
        is_curve and form.names & set(u.names.states) and not tagged(u.before(cue), "HENCE", "THEN")
    ):
        return
    if form.relations[0] in ("to", "in") or head.op == "limit":
        u.say(cue, "tendency" if form.relations[0] != "in" else "membership", form)
        return
    is_result = (
        is_intrinsic(u, head)
        or first > 0
        or (
            len(form.args) > 2
            and set(form.relations[:2]) == {"="}
            and head.op != "name"
            and not is_constant(form.args[-1])
        )
    )
    wanted = (
        mood in ("WANTED", "LET")
        or bool(tagged(u.before(cue), "WANTED", "ISOCLINE"))
        and not tagged(u.before(cue)[:2], "HENCE")
    )
    for index, link in list(enumerate(links(form)))[first:]:
        sign = link.text.strip(":")
        all_equal = set(form.relations[:index]) <= set(EQUAL)
        printed = sign == "~" or (sign == "=" and bool(numeral(link.args[1])) and has_decimals(link.args[1]))
        left = head if all_equal and (printed or is_constant(link.args[0])) else link.args[0]
        right = link.args[1]
        if set(form.relations) == {"="} and left.op == right.op == "name" and has_decimals(form.args[-1]):
            right = form.args[-1] if numeral(form.args[-1]) else right  # `a = b = 1.25` gives two values
        elif all_equal and index and printed and head.op == link.args[0].op == "name":
            left = link.args[0]
        offset = signs[min(index + len(signs) - len(form.relations), len(signs) - 1)] if signs else cue.offset
        if _starts_somewhere(u, related(left, sign, right)):
            u.say(cue, "evolution", related(left, sign, right), offset=offset, is_identity=sign == "=")
            continue
        assertion = u.say(
            cue,
            "relation",
            related(left, sign, right),
            offset=offset,
            is_identity=sign in EQUAL and len(right.names) > 0,
        )
        assertion.left = left_side(cue, index) if all_equal else ""
        if index and all_equal and left is not head:
            assertion.details["head"] = head
        _weigh(u, cue, assertion, is_result, wanted)


def _starts_somewhere(u: Utterance, link: Form) -> bool:
    """Whether it gives `N(t)`, or a bound on it, by the time or by `N(0)`."""
    quantity, arguments = applied(link.args[0])
    is_varying = quantity.text in u.names.states or u.names.definition(quantity.text)
    if arguments != (name("t"),) or not is_varying or u.names.is_parameter("t") or quantity.op != "name":
        return False
    if not link.args[1].names.isdisjoint(set(u.names.states) - {quantity.text}):
        return False
    runs = [part.args for cue in u.cues for part in cue.form.walk() if part.op == "run"]
    has_start = any((quantity, (ZERO,)) == (a, b.args) for run in runs for a, b in pairwise(run))
    return "t" in link.args[1].names if link.text == "=" else has_start and link.text in ("<=", ">=")


def _weigh(u: Utterance, cue: Cue, assertion: Assertion, is_result: bool, wanted: bool) -> None:
    """Only a relation that is surely asserted can be an error."""
    link, scene = assertion.form, assertion.scene
    is_equation = link.text in EQUAL
    stressed = u.has("ALWAYS") or bool(tagged(u.after(cue)[:2], "IFF", "ONLY_IF", "HOLDS", "IF"))
    if link.text == "=" and ZERO in link.args and not stressed and not cue.worded:
        scene.doubt, assertion.quiet = MAY_BE_A_CONDITION, True
    elif not (is_result or stressed or scene.sentence.block.within("theorem") and not is_equation):
        scene.doubt = MAY_BE_A_CONDITION
        is_shown = (
            cue.formula is not None
            and cue.formula.display >= 0
            and not u.has("WANTED")
            and not u.discourse.describing_model
        )
        assertion.quiet = wanted or not (
            is_shown
            or u.has("HENCE")
            or has_decimals(link)
            or tagged(u.before(cue), "IS", "HOLDS", "THAT_IS", "SETTLES", "EXISTS")
        )
        if (
            has_decimals(link)
            and link.args[0].text in u.names.states
            and (u.has("SETTLES") or u.has("EQUILIBRIUM"))
        ):
            scene.doubt, assertion.quiet = u.scene.doubt, False
    elif not is_equation and not stressed and (wanted or not _is_announced(u, cue, assertion)):
        scene.doubt, assertion.quiet = MAY_BE_A_CONDITION, True
    if is_equation and link.args[0].op == "name" and tagged(u.before(cue)[:5], "EXTREME"):
        scene.doubt = scene.doubt or "it may be the value at an extreme"
    if cue.worded and not is_result and is_equation:
        scene.doubt = MAY_BE_A_CONDITION
    if (
        assertion.quiet
        and (not is_result or (wanted and ZERO in link.args))
        and not _is_identity_in_form(link)
    ):
        u.placed[:] = [pair for pair in u.placed if pair[1] is not assertion]
    if not is_equation and scene.doubt:
        u.discourse.mention(link, u.sentence)
    if (clause := u.clause_of(cue)) and clause.mood == "SINCE" and not is_equation:
        scene.doubt = scene.doubt or "it may be recalled from the hypotheses"
        u.scene.loose.append(link)
    if link.args[0].op == "name":
        u.discourse.quantity = link.args[0]


def _is_identity_in_form(link: Form) -> bool:
    """Two formulas in the same names may be one rewritten as the other."""
    left, right = link.args
    return link.text == "=" and left.op != "name" and len(left.names & right.names) > 1


def _is_announced(u: Utterance, cue: Cue, assertion: Assertion) -> bool:
    """Whether an inequality stands where a conclusion does."""
    if cue.worded or assertion.form.args[0] != cue.form.args[0] or is_computed(cue.form.args[0]):
        return True
    before = [
        other
        for other in u.before(cue)
        if other.tag not in ("AND", "IN_ADDITION") and not any(other is u.cues[i] for i, _ in u.placed)
    ]
    return (
        not before
        or before[0].tag in ("THEN", "HENCE", "COMMA", "HOLDS", "IS", "BUT")
        or u.clause_of(before[0]) is not None
    )


def _implicitly_defines(u: Utterance, cue: Cue, form: Form) -> bool:
    """ "$\\lambda$ is defined by $\\mu(\\lambda) = D$", or "$x^*$ is the root of $Ax^2 + Bx + C = 0$"."""
    cues = tagged(u.before(cue), "DEFINED_BY", "HOLDS")
    if form.relations != ["="] or not cues:
        return False
    named = [other.form.text for other in tagged(u.before(cues[0]), "TERM") if other.form.op == "name"]
    unknown = sorted(each for each in form.names if u.names.is_new(each))
    if len(unknown) == 1 and unknown[0] in named and cues[0].tag == "DEFINED_BY":
        u.define(unknown[0], NOTHING, implicit=form)
        return True
    return is_solved_at_rest(u, cue, form, named[0] if named else "")


def is_solved_at_rest(u: Utterance, cue: Cue, form: Form, subject: str) -> bool:
    """An equation for one coordinate of the positive equilibria. Its coefficients may be defined later."""
    names = u.names
    variables = [each for each in form.names if each in names.states or names.is_coordinate(each)]
    dummies = [
        each
        for each in form.names
        if names.is_new(each)
        and len(each) == 1
        and any(p.op == "pow" and p.args[0].text == each for p in form.walk())
    ]
    coordinate = subject if names.is_coordinate(subject) else variables[0] if len(variables) == 1 else ""
    if (
        not coordinate
        or len(variables) > 1
        or form.has("dot", "derivative", "prime")
        or form.args[0].text in ("tr", "det")
        or not (variables or dummies)
    ):
        return False
    if coordinate in names.states and not (u.recently("EQUILIBRIUM") or u.recently("ROLE")):
        return False
    claim = form.renamed(
        {(variables or dummies)[0]: f"{coordinate}_star" if coordinate in names.states else coordinate}
    )
    unknown = f"{coordinate}_star" if coordinate in names.states else coordinate
    names.paper.polynomials.append((Form("add", (claim.args[0], Form("neg", claim.args[1:]))), name(unknown)))
    fresh = [each for each in claim.names if names.is_new(each)]
    doubt = AT_FAULT * bool(fresh)
    u.say(cue, "relation", claim, is_identity=True, doubt=doubt)
    for text in fresh:
        u.define(text, NOTHING, implicit=claim, guessed=True)
    return True
