"""Which figure a refutation gets, and that it shows what its legend says."""

import io
from fractions import Fraction

import numpy as np
from matplotlib.colors import to_rgb
from PIL import Image

from symverify._document.loader import load_text
from symverify._language.tree import num
from symverify._reports.figures import canvas, illustration
from symverify._reports.wording import Voice
from symverify._results import Decision, Outcome, Verdict
from symverify._run.checked import CheckedClaim

SETTING = """
symbols: {a: positive, b: positive}
models:
  prey: {equations: {x': x*(a - x - y), y': y*(x - b)}, domain: x >= 0 and y >= 0}
  brusselator: {equations: {x': a - (b + 1)*x + x^2*y, y': b*x - x^2*y}, domain: x > 0 and y > 0}
  logistic: {map: {x: a*x*(1 - x)}}
  lagged: {map: {x: a*x*(1 - y), y: x}}
  harvest: {equations: {x': x*(1 - x) - 3*x*y - a, y': b*y*(1 - y/x)}, domain: x > 0 and y > 0}
claims:
  - {id: c, %s}
"""


def figure_of(keys, verdict=Verdict.REFUTED, **values):
    claim = load_text(SETTING % keys).claims[0]
    decision = Decision(verdict, counterexample={name: num(value) for name, value in values.items()})
    return illustration(CheckedClaim(claim, Outcome(decision)), claim.correction, Voice())


def where(figure, colour):
    """Which pixels have about that colour."""
    pixels = np.asarray(Image.open(io.BytesIO(figure[0])).convert("RGB")) / 255
    return np.abs(pixels - to_rgb(colour)).max(axis=2) < 0.04


def test_a_portrait_shows_the_orbit_outside_the_claimed_region():
    figure = figure_of("kind: invariant, model: prey, region: x + y <= 2", x=1, y=1, a=4, b=1)
    assert figure[1].startswith("Phase portrait")
    region, orbit = (np.argwhere(where(figure, colour)[:520]) for colour in (canvas.PALE_YELLOW, canvas.RED))
    assert len(region) > 5000 and orbit[:, 0].min() < np.percentile(region[:, 0], 1)


def test_a_failure_region_has_the_right_side_and_size():
    figure = figure_of("holds: a < 2*b", a=2, b=1)
    fails, holds = (np.argwhere(where(figure, colour)) for colour in (canvas.PALE_RED, canvas.PALE_BLUE))
    assert 0.9 < len(fails) / len(holds) < 1.1 and fails[:, 1].mean() > holds[:, 1].mean()


def test_outside_an_added_hypothesis_nothing_is_said_to_fail():
    keys = "kind: stability, model: prey, at: '(a, 0)', type: stable, correction: {also_assume: 2*a < b}"
    figure = figure_of(keys, a=1, b=1)
    assert "added hypothesis" in figure[1] and where(figure, canvas.PALE_RED).sum() < 50


def test_a_branch_is_drawn_only_through_a_hopf_point():
    hopf = "kind: hopf, vary: b, at: x > 0 and y > 0, critical: 3/2, model: "
    assert "Hopf point" in figure_of(hopf + "brusselator", a=1)[1]
    assert figure_of(hopf + "prey", a=3) is None


def test_a_map_gets_a_cobweb_and_never_the_portrait_of_a_flow():
    figure = figure_of("kind: invariant, model: logistic, region: 0 <= x <= 1", x=Fraction(1, 2), a=5)
    region, solution = (
        np.argwhere(where(figure, colour)[:520]) for colour in (canvas.PALE_YELLOW, canvas.RED)
    )
    assert figure[1].startswith("Cobweb") and solution[:, 1].max() > np.percentile(region[:, 1], 99)
    assert figure_of("kind: stability, model: lagged, at: '(0, 0)', type: stable", a=2) is None


def test_a_wrong_point_of_two_parameters_is_drawn_beside_both_curves():
    keys = "kind: bifurcation, model: harvest, type: bogdanov-takens, vary: [a, b], at: x > 0"
    figure = figure_of(f"{keys}, critical: [1/16, 1/4]")
    folds, hopf, claimed = (
        np.argwhere(where(figure, c)[:520]) for c in (canvas.BLUE, canvas.GREEN, canvas.RED)
    )
    assert abs(np.median(folds[:, 1]) - claimed[:, 1].mean()) < 5  # the folds have a = 1/16
    assert len(hopf) > 100 and hopf[:, 0].min() < claimed[:, 0].mean() - 20  # the curves meet at b = 3/8


def test_an_orbit_that_seems_to_reach_the_refuted_limit_is_not_drawn():
    keys = "kind: trajectory, model: prey, tends_to: '(0, 0)', start: "
    assert figure_of(keys + "'(1, 2)'", a=2, b=1) is not None
    assert figure_of(keys + "'(0.000000000001, 2)'", a=1, b=1) is None


def test_an_implication_is_not_said_to_hold_where_its_premise_fails():
    figure = figure_of("holds: a > b implies a < 3*b", a=4, b=1)
    whole = figure_of("holds: a <= b or a < 3*b", a=4, b=1)
    assert where(figure, canvas.PALE_BLUE).sum() < 0.9 * where(whole, canvas.PALE_BLUE).sum()


def test_identities_and_open_claims_get_no_figure():
    assert figure_of("holds: a = b", a=1, b=2) is None
    assert figure_of("holds: a < b", Verdict.UNDECIDED, a=2, b=1) is None
