"""Each hypothesis of a theorem on zeros or on transforms is dropped once, and a claim is then misjudged."""

import json
from dataclasses import replace

import pytest

from symverify._document.claims import Count
from symverify._language.tree import INFINITY, ONE, ZERO, call
from symverify._theorems.algebra import shapes, transforms, zero_counts
from symverify._theorems.propositions import NO_MODEL, ZeroCount
from symverify._theorems.structure.sign_changes import descartes
from tests.strategies.local_claims import local_claim
from tests.support import claim_of
from tests.theorems.forcing import chained, check_needed, hypotheses_in, tree

pytestmark = pytest.mark.long


def roots(of, count, **keys):
    claim = {"id": "c", "kind": "roots", "of": of, "variable": "x", "count": count}
    claim |= {key.rstrip("_"): value for key, value in keys.items()}
    return claim_of(json.dumps({"symbols": {"x, a": "real"}, "claims": [claim]}))


def equilibria(field, count):
    return local_claim("equilibria", field, {"at": None, "count": count})


def transform(old, change, new, domain="true"):
    models = {"old": {"equations": {"x'": old}}, "new": {"equations": {"u'": new}, "domain": domain}}
    claim = {
        "id": "c",
        "kind": "transform",
        "from": "old",
        "model": "new",
        "change": {"x": change},
        "time": "1",
    }
    return claim_of(json.dumps({"models": models, "claims": [claim]}))


def eliminating(f, count=None):
    def conclude(context, goal, _):
        zeros = ZeroCount(NO_MODEL, tree(f), "x", tree("true"), count or goal.count)
        counted = zero_counts.isolated_zeros(context, zeros, {})
        return zero_counts.by_elimination(context, goal, zeros, (tree("x"), ZERO), counted)

    return [conclude]


def naming(*points, part="x > 0"):
    def conclude(context, goal, _):
        rest = zero_counts.equilibria_by_definition(
            context, zero_counts.without(goal, tree(part), len(points))
        )
        return zero_counts.beside_named_points(context, goal, [(tree(p),) for p in points], tree(part), rest)

    return [conclude]


def in_logarithms(context, goal, _):
    logarithmic = replace(goal, f=call("log", shapes.ratio_of_terms(goal)))
    return shapes.by_logarithm(context, goal, chained(context, logarithmic, MONOTONE))


MONOTONE = [(shapes.by_shape, (), False, True)]
DOUBLED = transform("-x", "2*u", "-u")

# The hypothesis: a claim, whether it is true, and theorems that then say the opposite.
NEEDED = {
    "shapes.by_shape: smooth": (roots("x", "1", in_="x != 0"), False, MONOTONE),
    "shapes.by_shape: no other cuts": (roots("x^3 - x", "1"), False, MONOTONE),
    "shapes.by_shape: count": (roots("exp(x)", "1"), False, MONOTONE),
    "shapes.by_logarithm: positive ratio": (
        roots("sqrt(x) - x", "1", in_="0 <= x <= 4"),
        False,
        [in_logarithms],
    ),
    "transforms.carries: rates and ranges": (transform("-x", "2*u", "u"), False, [transforms.carries]),
    "transforms.carries: one-to-one": (transform("-2*x", "u^2", "-u"), False, [transforms.carries]),
    "transforms._denied: interior": (
        transform("-x", "u + 0*sqrt(u)", "-u", "u > 0 or u = -1"),
        True,
        [transforms.rough_change],
    ),
    "transforms.does_not_carry: a requirement fails": (DOUBLED, True, [transforms.does_not_carry]),
    "transforms.rough_change: rough": (DOUBLED, True, [transforms.rough_change]),
    "transforms.same_image: another point": (DOUBLED, True, [(transforms.same_image, False)]),
    "transforms.same_image: a turn further": (DOUBLED, True, [(transforms.same_image, True)]),
    "zero_counts._listed: values": (roots("x^2 - a", "2"), False, [(zero_counts.isolated_zeros, {"a": ONE})]),
    "zero_counts.isolated_zeros: a value somewhere": (
        roots("sqrt(a - x^2)", "0", for_="some"),
        False,
        [(zero_counts.isolated_zeros, {"a": -ONE})],
    ),
    "zero_counts.many_zeros: enough": (roots("x", "1"), True, [(zero_counts.many_zeros, {}, tree("x > 1"))]),
    "zero_counts.sturm: proper interval": (
        roots("x", "0", in_="a <= x <= -a", assume="a > 0"),
        True,
        [zero_counts.sturm],
    ),
    "zero_counts.sturm: all of the interval": (
        roots("x^2 - 1", "2", in_="x != 1"),
        False,
        [zero_counts.sturm],
    ),
    "zero_counts.zeros_by_definition: count": (
        roots("x", "2"),
        False,
        [(zero_counts.zeros_by_definition, True)],
    ),
    "zero_counts.by_elimination: onto": (equilibria("x: x; y: y^2 - y", "1"), False, eliminating("x")),
    "zero_counts.by_elimination: into": (equilibria("x: x; y: y", "2"), False, eliminating("x^2 - x")),
    "zero_counts.beside_named_points: equilibria": (equilibria("x: x - 1", "2"), False, naming("0")),
    "zero_counts.beside_named_points: no others": (equilibria("x: x^3 - x", "2"), False, naming("0")),
    "zero_counts.beside_named_points: constant points": (
        equilibria("x: 0", "1"),
        False,
        naming("x", part="false"),
    ),
    "zero_counts.by_elimination: one variable": (
        equilibria("x: x; y: y", "2"),
        False,
        eliminating("x", Count((1,))),
    ),
    "zero_counts.bound: a bound variable": (
        roots("x^2 - 3*x + 2", "at most 1", in_="x > 0"),
        False,
        [(descartes, (tree("2"), tree("x - 3")), INFINITY)],
    ),
    # The change has a first derivative at 0, but no second.
    "transforms.carries: smooth": (transform("0", "u + u*abs(u)", "0"), False, [transforms.carries]),
}


@pytest.mark.parametrize("hypothesis", NEEDED)
def test_the_hypothesis_is_needed(hypothesis):
    check_needed(hypothesis, *NEEDED[hypothesis])


def test_every_hypothesis_is_accounted_for():
    assert hypotheses_in("algebra") == NEEDED.keys()
