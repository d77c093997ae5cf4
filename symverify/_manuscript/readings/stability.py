"""Readings of the types of equilibria, and of global stability."""

from __future__ import annotations

from symverify._language.tree import TRUE, Node, call, compare, conj, num
from symverify._manuscript.maths.forms import NOTHING, Form, Unreadable
from symverify._manuscript.readings import conditions
from symverify._manuscript.readings.choices import Option, Reading, Weight
from symverify._manuscript.readings.composer import UNSURE_POINT, Composer
from symverify._manuscript.readings.documents import Claim
from symverify._manuscript.readings.equilibria import CONSERVED, having, system_title, titled

_IN_WORDS = {kind: kind for kind in ("unstable", "hyperbolic", "non-hyperbolic")}
_IN_WORDS |= {kind: f"an {kind}" for kind in ("unstable node", "unstable focus")}
_IN_WORDS["stable"] = "locally asymptotically stable"


def stability(c: Composer) -> Reading:
    features, subject = set(c.assertion.details["features"]), c.assertion.subject
    features |= {"global", "stable"} if "gas" in features else set()
    c.prepare()
    if c.field.has_conserved_total:
        c.doubt = c.doubt or CONSERVED
    if (
        not c.scene.sure_of_point
        and subject == c.scene.point
        and not c.scene.sentence.block.within("theorem")
    ):
        c.doubt = c.doubt or UNSURE_POINT
    place = c.place(subject)
    if "global" in features:
        if not features & {"stable", "attractor"}:
            raise Unreadable("its wording is not understood")
        return attraction(c, subject, c.assertion.form, stable="stable" in features)
    types = _types(features, c.assertion.details["either"])
    whole_space = c.in_orthant and c.choices.whether("space", Weight.MEANT, "also for negative states")
    claims = [(_of_a_map if c.field.discrete else _typed)(kind, place, not whole_space) for kind in types]
    if (
        types == ["stable"]
        and not features & {"asymptotic", "attractor"}
        and c.choices.whether("lyapunov", Weight.DOUBT, "in Lyapunov's sense")
    ):
        claims = [_typed("unstable", place, True).negated()]
    if c.field.discrete and types[0] == "repeller":
        c.doubt = c.doubt or "a point may repel with a multiplier on the unit circle" * any(
            {"=", "<=", ">="} & set(form.relations) for form in c.given
        )
    words = " and ".join(_IN_WORDS.get(kind, f"a {kind}") for kind in types)
    return c.reading(claims, f"{titled(c, subject)} is {words} for {system_title(c)}")


def _types(features: set[str], either: bool) -> list[str]:
    shapes = sorted(features & {"node", "focus"})
    stable, unstable = features & {"stable", "attractor"}, features & {"unstable", "repeller"}
    plain = sorted(features & {"saddle", "centre", "saddle-node"})
    if (either and (len(shapes) != 2 or plain)) or (stable and unstable):
        raise Unreadable("a choice between types is not read")
    extra = sorted(features & {"hyperbolic", "non-hyperbolic"})
    if plain:
        return plain + [each for each in extra if plain != ["saddle"] or each != "hyperbolic"]
    if len(shapes) == 1:
        return [f"{'stable' if stable else 'unstable'} {shapes[0]}" if stable or unstable else shapes[0]]
    if "repeller" in features or (unstable and shapes):
        return ["repeller", *extra]
    if not (stable or unstable or extra):
        raise Unreadable("its wording is not understood")
    return ["stable"] * bool(stable) + ["unstable"] * bool(unstable) + extra


def _typed(kind: str, place: tuple[Node, ...], in_orthant: bool) -> Claim:
    if kind == "repeller":
        return Claim("stability", {"at": place, "type": "stable"}, in_orthant=False, reverses_time=True)
    if kind in ("node", "focus"):
        if len(place) != 2:
            raise Unreadable(f"a {kind} that is not said to be stable or unstable is read in the plane only")
        shape = compare(Node("trace") ** 2, ">=" if kind == "node" else "<", 4 * Node("det"))
        return Claim(
            "formula",
            {"at": place, "holds": conj(shape, compare(Node("det"), ">"), compare(Node("trace"), "!="))},
        )
    return Claim("stability", {"at": place, "type": kind}, in_orthant=in_orthant)


def _of_a_map(kind: str, place: tuple[Node, ...], in_orthant: bool) -> Claim:
    if kind in ("node", "focus", "centre") or (kind == "repeller" and len(place) > 2):
        raise Unreadable(f"a {kind} is not read for this map")
    if kind != "repeller":
        return _typed(kind, place, in_orthant)
    trace, det = Node("trace"), Node("det")
    both = compare(call("abs", trace), "<", call("abs", 1 + det)) if len(place) == 2 else TRUE
    return Claim("formula", {"at": place, "holds": conj(compare(call("abs", det), ">", 1), both)})


def attraction(c: Composer, subject: Form, start: Form, stable: bool) -> Reading:
    """Where no set is named, the boundary is left out, as is usual."""
    place = c.place(subject)
    named = start != NOTHING or any(
        form.op == "within" or form.names & set(c.names.states) for form in c.given
    )
    within = conditions.region(c.terms, start) if start != NOTHING else TRUE
    if stable and any("=" in form.relations and form.names & set(c.names.states) for form in c.given):
        c.doubt = c.doubt or "the stability may be meant within that plane"
    is_interior = num(0) not in place and c.in_orthant
    options = [Option(c.positive() if is_interior and not named else TRUE)]
    if c.in_orthant:
        options.append(
            Option(c.positive(), Weight.DOUBT if named else Weight.MEANT, "for positive initial states")
        )
    for system, form in c.paper.regions[:2] if not named else ():
        if system is c.system:
            options.append(
                Option(
                    conj(conditions.region(c.terms, form), c.positive() if c.in_orthant else TRUE),
                    Weight.MEANT,
                    "in a set that solutions do not leave",
                )
            )
    within = conj(within, c.choices.pick("where", options))
    keys = {"in": within} if within is not TRUE else {}
    claim = Claim("stability", {"at": place, "type": "globally stable", **keys}, takes_region=True)
    if not stable and c.choices.whether("attraction", Weight.MEANT, "without stability"):
        limit = conj(*(compare(state, "=", each) for state, each in zip(c.states, place, strict=True)))
        claim = Claim("absorbing", {"region": limit, **keys}, takes_region=True)
    verb = "is stable and attracts" if claim.kind == "stability" else "attracts"
    return c.reading(
        [claim], f"{titled(c, subject)} {verb} every solution of {system_title(c)}{having(within)}"
    )
