"""Enclosures hold the true solutions, whatever their pilot does."""

from contextlib import suppress

import pytest
from flint import arb, arb_mat, arb_poly, ctx

from symverify._kernel.calculus.flow import Flow
from symverify._kernel.enclosures.balls import whole_power
from symverify._kernel.solutions.integrator import Arc, Orbit
from symverify._kernel.solutions.taylor_field import BallField, Lost, identity
from symverify._language.parser import parse
from symverify._strategies.validated.pilots import Stepper

# Fields, each with a start and with its solution from any start.
SOLVED = {
    "y; -x": ([1, 0], lambda t, x, y: [x * t.cos() + y * t.sin(), y * t.cos() - x * t.sin()]),
    "x*(1 - x)": ([0.125], lambda t, x: [x / (x + (1 - x) * (-t).exp())]),
    "exp(-x); -5*y": ([0, 1], lambda t, x, y: [(t + x.exp()).log(), y * (-5 * t).exp()]),
    "sqrt(x); y/x^0.5": ([1, 1], lambda t, x, y: [(x.sqrt() + t / 2) ** 2, y * (1 + t / 2 / x.sqrt()) ** 2]),
    "1; cos(x)*y": ([0, 1], lambda t, x, y: [x + t, y * ((x + t).sin() - x.sin()).exp()]),
    "x": ([1], lambda t, x: [x * t.exp()]),
    "1; x^12": (
        [0, 0],
        lambda t, x, y: [x + t, y + (whole_power(x + t, 13) - whole_power(x, 13)) / 13],
    ),
}


def field_of(text):
    rates = tuple(parse(rate, "xy") for rate in text.split(";"))
    return BallField(Flow(tuple("xy"[: len(rates)]), rates))


def stepper(tolerance=1e-10):
    return Stepper(lambda: None, tolerance)


class Careless:
    """It guesses straight lines with the wrong slope, and accepts everything."""

    def __init__(self, orders, length, tilt=1.05, widths=(1e-6, 1e-3, 0.03, 0.1, 0.3, 1, 3, 10)):
        self.orders, self.length, self.tilt, self.widths = orders, arb(length), tilt, widths

    def proposals(self, field, box, left):
        length, point = self.length if left > self.length else left, [x.mid() for x in box]
        rises = (self.tilt * length * rate for rate in field.rates(point))
        curve = [arb_poly([x + 2**-12, rise.mid()]) for x, rise in zip(point, rises, strict=True)]
        return (Arc(length, curve, [arb(width)] * len(box)) for width in self.widths)

    def accepts(self, *_):
        return True

    def frame(self, edges, widths):
        return identity(len(widths))


def enclosed_steps(text, pilot, radius=0.0, until=3):
    """How many steps were taken; each is held against the solutions from two corners."""
    (start, solution), steps, begun = SOLVED[text], 0, arb(0)
    orbit = Orbit(field_of(text), [arb(x, radius) for x in start], pilot)
    with suppress(Lost):
        for arc in orbit.arcs(arb(until)):
            for corner in ([arb(x + side * radius) for x in start] for side in (1, -1)):
                boxes = [(arc.at(arb(share)), share) for share in (0, 0.375, 1)]
                for box, share in (*boxes, (orbit.box, 1)):
                    with ctx.workprec(300):
                        assert all(map(arb.overlaps, box, solution(begun + share * arc.length, *corner)))
            steps, begun = steps + 1, orbit.time
    return steps, orbit


@pytest.mark.parametrize("text", SOLVED)
@pytest.mark.parametrize(("tolerance", "bits"), [(1e-5, 64), (1e-12, 64), (1e-26, 128)])
def test_it_encloses_the_solution_tightly(text, tolerance, bits):
    with ctx.workprec(bits):
        _, orbit = enclosed_steps(text, stepper(tolerance))
        assert orbit.time.contains(3)
        assert all(x.rad() < 3000 * tolerance * (1 + abs(x)) for x in orbit.box)


@pytest.mark.parametrize("text", SOLVED)
def test_it_encloses_the_solutions_from_a_box(text):
    assert enclosed_steps(text, stepper(), 2**-14)[1].time.contains(3)


@pytest.mark.parametrize("text", SOLVED)
@pytest.mark.parametrize("orders", [(1, 1), (1, 4), (2, 5), (9, 14)])
def test_a_careless_pilot_does_no_harm(text, orders):
    counts = [
        enclosed_steps(text, Careless(orders, length, tilt), radius, 1)[0]
        for length, tilt, radius in ((2**-5, 1.05, 0), (0.25, 1, 0), (0.5, 0, 2**-4), (1, 1, 0.25))
    ]
    assert counts[0] > 3


def test_it_encloses_the_derivative_by_the_start():
    orbit = Orbit(field_of("x*(1 - x)"), [arb(0.125)], Stepper(lambda: None, 1e-10, 1e-7), [0], 1e-4)
    orbit.run(arb(2))
    for x in (arb(0.125) + side * 0.99e-4 for side in (1, 0, -1)):
        assert orbit.derivative.contains(arb_mat([[arb(-2).exp() / (x + (1 - x) * arb(-2).exp()) ** 2]]))
    assert orbit.derivative[0, 0].rad() < 0.03 and orbit.centre[0].rad() < 1e-8


@pytest.mark.parametrize(("text", "until"), [("x^2", 1.01), ("-sqrt(x)", 2.01), ("-1/x", 0.51), ("-x", -1)])
@pytest.mark.parametrize("make", [stepper, lambda: Careless((3, 3), 0.3)])
def test_it_does_not_pass_the_end_of_a_solution_or_run_backward(text, until, make):
    with pytest.raises(Lost):
        Orbit(field_of(text), [arb(1)], make()).run(arb(until))
