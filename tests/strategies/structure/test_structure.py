"""Models of several families: each theorem, by the method that is meant for it, and a false neighbour
of it.
"""

import pytest

from tests.strategies.region_claims import decision, model, verdict

OPEN = ("refuted", "undecided")  # for a false claim whose counterexample is hard to confirm


def joined(template, indices, between=" + "):
    return between.join(template.format(i=i, h=i - 1) for i in indices)


def staged(size, waning=""):
    stages = range(1, size + 1)
    force = f"S*({joined('b{i}*I{i}', stages)})"
    later = joined("I{i}: g{h}*I{h} - (m + g{i})*I{i}", stages[1:], "; ")
    field = (
        f"S: L - {force} - m*S{waning}; I1: {force} - (m + g1)*I1; {later}; Q: g{size}*I{size} - (m + w)*Q"
    )
    terms = (
        f"b{k}{joined('*g{i}', range(1, k), '')}/({joined('(m + g{i})', stages[:k], '*')})" for k in stages
    )
    names = f"L, m, w, {joined('b{i}, g{i}', stages, ', ')}"
    return model(field, "+", positive=names) | {"define": {"R0": f"L/m*({' + '.join(terms)})"}}


STAGES, WANING, FREE = staged(6), staged(6, " + w*Q"), "(L/m, 0, 0, 0, 0, 0, 0, 0)"
GENERATIONS = {
    "at": FREE,
    "infected": [f"I{i}" for i in range(1, 7)],
    "new_infections": [f"S*({joined('b{i}*I{i}', range(1, 7))})", *"00000"],
}
WATER = model(
    "S: L - S*(b*I + c*B/(K + B)) - m*S; I: S*(b*I + c*B/(K + B)) - g*I; B: e*I - d*B",
    "+",
    positive="L, b, c, K, m, g, e, d",
)
STANDARD = model(
    "S: L - b*S*I/(S + E + I + Q) - m*S; E: b*S*I/(S + E + I + Q) - (m + s)*E; "
    "I: s*E - (m + g)*I; Q: g*I - m*Q",
    "S >= 0 and E >= 0 and I >= 0 and Q >= 0 and S + E + I + Q > 0",
    positive="L, b, m, s, g",
)
RING = model(
    "x: a*z*(1 - x) - x; y: b*x*(1 - y) - y; z: c*y*(1 - z) - z",
    "0 <= x <= 1 and 0 <= y <= 1 and 0 <= z <= 1",
    positive="a, b, c",
)
STRAINS = model("S: 1 - S - a*S*x - b*S*y; x: x*(a*S - 1); y: y*(b*S - 1)", "+", positive="a, b")
CHAIN = model("x: x*(r - x - y); y: y*(a*x - 1 - z); z: z*(b*y - 1)", "+", positive="r, a, b")
RIVALS = model(
    "x: x*(1 - x - a*y - b*z); y: y*(1 - b*x - y - a*z); z: z*(1 - a*x - b*y - z)", "+", positive="a, b"
)
NEURONS = model("x: -x + a*tanh(z); y: -y - a*tanh(x); z: -z + a*tanh(y)", positive="a")
ENZYMES = model(
    "P: c*C - d*P*(1 - D) + e*D; C: a*(T - P - C - D)*(1 - C) - (b + c)*C; D: d*P*(1 - D) - (e + f)*D",
    "P >= 0 and 0 <= C <= 1 and 0 <= D <= 1 and P + C + D <= T",
    positive="a, b, c, d, e, f, T",
)
SIMPLEX = model(
    "S: w*R - b*S*I; I: b*S*I - I; R: I - w*R",
    "S >= 0 and I >= 0 and R >= 0 and S + I + R = 1",
    positive="b, w",
)
ALLEE = model("x: x*(1 - x - y); y: y*(a*x*tanh(y/d) - 1)", "+", positive="a, d")
NETWORK = model(
    "x: (1 - x)*(a*y + b*z) - x; y: (1 - y)*(c*x + z) - y; z: (1 - z)*(x + y + z) - z",
    RING["domain"],
    positive="a, b, c",
)
SWITCH = model("x: a*z^2/(1 + z^2) - x; y: x - y; z: y - z", "+", positive="a")
DAMPED = model("x1: 3/(1 + x3^2) - x1; x2: x1 - x2; x3: x2 - x3", "+")
MIXING = model(
    joined(
        "x{i}: a{i}*(1 - x{i})*(" + joined("c{i}*x{i}", range(1, 10)) + ") - g{i}*x{i}", range(1, 10), "; "
    ),
    joined("0 <= x{i} <= 1", range(1, 10), " and "),
    positive=joined("a{i}, c{i}, g{i}", range(1, 10), ", "),
) | {"define": {"R0": joined("a{i}*c{i}/g{i}", range(1, 10))}}
TRAFFIC = model(
    "x: a*(1 - x) - b*x*(1 - y); y: b*x*(1 - y) - c*y*(1 - z); z: c*y*(1 - z) - d*z",
    RING["domain"],
    positive="a, b, c, d",
)
CROWD = model(
    joined("x{i}: x{i}*(1 - a*x{i} - c{i}*(x1 + x2 + x3 + x4 + x5 + x6))", range(1, 7), "; "),
    "+",
    positive="a, " + joined("c{i}", range(1, 7), ", "),
)
ALL_SIX, NONE_OF_NINE = joined("x{i} > 0", range(1, 7), " and "), f"({', '.join('0' * 9)})"
VACCINE = model(
    "S: 1 - b*S*I - (1 + p)*S + c*I + V; I: b*(S + V/5)*I - (1 + c)*I; V: p*S - b*V*I/5 - 2*V",
    "+",
    positive="b, c, p",
)
PROOFREADING = model(
    "x: k*(a - x - y - z)*(b - x - y - z) - (d + p)*x; y: p*x - (e + q)*y; z: q*y - f*z",
    "x >= 0 and y >= 0 and z >= 0 and x + y + z <= a and x + y + z <= b",
    positive="a, b, d, e, f, k, p, q",
)
TWO_PREY = model(
    "x: x*(1 - x - a*y - z); y: y*(1 - b*x - y - 2*z); z: z*(d*x + 2*d*y - 1)", "+", positive="a, b, d"
)
REPRESSORS = model(
    "x: a/(1 + z^4) - x; y: a/(1 + x^4) - y; z: a/(1 + y^4) - z", "x > 0 and y > 0 and z > 0", positive="a"
)
JUVENILES = model(
    "x: x*(1 - x - y5); y1: a*x*y5 - 2*y1; " + joined("y{i}: y{h} - (1 + m)*y{i}", range(2, 6), "; "),
    "+",
    positive="a, m",
)
ABSORBED = model("T: 1 - T - b*T*V; E: b*T*V - E; I: E - I; V: p*I - V - b*T*V", "+", positive="b, p")
PATCHES = model(
    "; ".join(
        f"S{i}: 1 - S{i} - b*S{i}*I{i} + I{i} + a*(S{j} - S{i}); I{i}: b*S{i}*I{i} - 2*I{i} + a*(I{j} - I{i})"
        for i, j in ("12", "21")
    ),
    "+",
    positive="a, b",
)
SHEDDING = model(
    "S: 1 - S*(b*I + c*B) - S; I: S*(b*I + c*B) - I; B: I - B", "+", positive="b", nonnegative="c"
)
QUARANTINE = model(
    "S: L - b*S*I/(1 + k*I) - S + w*Q; I: b*S*I/(1 + k*I) - (1 + q + a)*I; Q: q*I - (1 + w + a)*Q",
    "+",
    positive="L, b, k, w, q, a",
)
TWO_PREDATORS = model("x: x*(1 - x - y - z); y: y*(a*x - 1); z: z*(b*x - 1)", "+", positive="a, b")
OPEN_ENZYME = model(
    "s: v - s*(e - c) + c; c: s*(e - c) - (1 + k)*c; p: k*c - p",
    "s >= 0 and 0 <= c <= e and p >= 0",
    positive="v, e, k",
)
QUOTA = model(
    "S: 1 - S - v*S*x/(1 + S); Q: v*S/(1 + S) - m*(Q - q); x: x*(m*(1 - q/Q) - 1)",
    "S >= 0 and Q >= q and x >= 0",
    positive="v, m, q",
)
CARRIERS = model(
    "S: 2 - S*(b*C + I) - S; C: p*S*(b*C + I) - 2*C; I: (1 - p)*S*(b*C + I) + C - g*I",
    "+",
    positive="b, g",
    nonnegative="p",
)
IMMUNITY = model("x: 1 - x - b*x*y; y: y*(b*x - 1 - z); z: z*(c*y - 1)", "+", positive="b, c")
OUTBREAK = model("s: -2*s*i; i: 2*s*i - i", "s > 0 and i >= 0", real="u")
FINAL = "(root(log({}*u/9) + 2*(1 - u), u, 1/100, 1/2), 0)"
ONSET = {
    "type": "transcritical",
    "vary": "L",
    "at": FREE,
    "critical": f"m/{STAGES['define']['R0'].removeprefix('L/m*')}",
}
INSIDE, GLOBAL = "x > 0 and y > 0 and z > 0", {"type": "globally stable"}


def repression(power, size=3):
    later = joined("x{i}: x{h} - x{i}", range(2, size + 1), "; ")
    return model(f"x1: a/(1 + x{size}^{power}) - x1; {later}", "+", positive="a")


def exchanging(own, sign="+"):
    """Each of five compartments passes its content to all others, and the first has a term of its own."""
    pairs = [(i, j) for i in range(5) for j in range(5) if i != j]
    rows = ("".join(f" {sign} k{i}{j}*x{j} - k{j}{i}*x{i}" for h, j in pairs if h == i) for i in range(5))
    field = "; ".join(f"x{i}: {own if i == 0 else 0}{row}" for i, row in enumerate(rows))
    return model(field, positive=", ".join(f"k{i}{j}" for i, j in pairs))


AT_ZERO = {"type": "stable", "at": "(0, 0, 0, 0, 0)"}
PROVED = {
    "M-matrix, by the sums of its columns": ("stability", exchanging("-x0"), AT_ZERO),
    "M-matrix, by absolute values": ("stability", exchanging("-x0", "-"), AT_ZERO),
    "M-matrix, that grows": ("stability", exchanging("x0"), AT_ZERO | {"type": "unstable"}),
    "next-generation matrix": ("reproduction", STAGES, GENERATIONS | {"is": "R0"}),
    "M-matrix": ("stability", STAGES, {"type": "stable", "at": FREE, "assume": "R0 < 1"}),
    "Perron Lyapunov function": ("stability", WANING, GLOBAL | {"at": FREE, "assume": "R0 <= 1"}),
    "Volterra function": ("stability", STAGES, GLOBAL | {"at": "I1 > 0", "in": "I3 > 0"}),
    "Volterra function, locally": ("stability", STAGES, {"type": "stable", "at": "I1 > 0"}),
    "Volterra function, saturating": ("stability", WATER, GLOBAL | {"at": "I > 0", "in": "I + B > 0"}),
    "Volterra function, cooperative": ("stability", RING, GLOBAL | {"at": "x > 0", "in": "x + y + z > 0"}),
    "Volterra function, on a face": (
        "stability",
        STRAINS,
        GLOBAL | {"at": "x > 0 and y = 0", "in": "x > 0", "assume": "a > b"},
    ),
    "Volterra function, in the limit": (
        "stability",
        STANDARD,
        GLOBAL | {"at": "I > 0", "in": "I > 0", "assume": "b*s > (m + s)*(m + g)"},
    ),
    "Volterra function, no cycles": ("cycles", CHAIN, {"count": "0"}),
    "Volterra function, on a network": ("stability", NETWORK, GLOBAL | {"at": "x > 0", "in": "x > 0"}),
    "global attraction": ("cycles", STAGES, {"count": "0"}),
    "Sotomayor": ("bifurcation", STAGES, ONSET | {"direction": "forward"}),
    "fluctuation lemma": ("absorbing", STAGES, {"region": "S + I1 + I6 + Q <= L/m"}),
    "cooperative system": ("stability", SWITCH, GLOBAL | {"at": "(0, 0, 0)", "assume": "a < 2"}),
    "compound matrices": ("stability", DAMPED, GLOBAL | {"at": "x1 > 0"}),
    "first integral": ("trajectory", OUTBREAK, {"start": "(9/10, 1/10)", "tends_to": FINAL.format(10)}),
    "linear cascade": ("equilibria", WANING, {"in": "I1 > 0", "count": "1", "assume": "R0 > 1"}),
    "diagonal stability": ("stability", RIVALS, GLOBAL | {"at": INSIDE, "in": INSIDE, "assume": "a + b < 2"}),
    "diagonal stability, with one resource": ("stability", CROWD, GLOBAL | {"at": ALL_SIX, "in": ALL_SIX}),
    "compartmental system": ("stability", TRAFFIC, GLOBAL | {"at": "x > 0"}),
    "M-matrix, with a border": (
        "stability",
        MIXING,
        {"type": "stable", "at": NONE_OF_NINE, "assume": "R0 < 1"},
    ),
    "global attraction, without a threshold": ("cycles", repression(1, 5), {"count": "0"}),
    "deficiency zero": ("stability", PROOFREADING, GLOBAL | {"at": "x > 0"}),
    "limit system": (
        "stability",
        VACCINE,
        GLOBAL | {"at": "I > 0", "in": "I > 0", "assume": "b*(2 + p/5) > (1 + c)*(2 + p)"},
    ),
    "diagonal stability, with a predator": (
        "stability",
        TWO_PREY,
        GLOBAL | {"at": INSIDE, "in": INSIDE, "assume": "a + b < 2"},
    ),
    "Volterra function, no cycles among rivals": ("cycles", RIVALS, {"count": "0", "assume": "a + b < 2"}),
    "Volterra function, with absorption": (
        "stability",
        ABSORBED,
        GLOBAL | {"at": "(1, 0, 0, 0)", "assume": "b*p <= 1 + b"},
    ),
    "negative feedback": ("equilibria", NEURONS, {"count": "1"}),
    "linear cascade, with a logistic prey": (
        "equilibria",
        JUVENILES,
        {"in": "y1 > 0", "count": "1", "iff": "a > 2*(1 + m)^4"},
    ),
    "Poincaré-Bendixson, in the whole space": ("cycles", NEURONS, {"count": "at least 1", "assume": "a > 2"}),
    "Poincaré-Bendixson, in an open domain": (
        "cycles",
        REPRESSORS,
        {"count": "at least 1", "assume": "a > 2"},
    ),
    "differential inequality": (
        "bounded",
        model("x: x*(1 - x - y/(a + x)); y: y*(x/(b + x) - 1/2 - z); z: z*(y - 1)", "+", positive="a, b"),
        {},
    ),
    "Volterra function, of patches": (
        "stability",
        PATCHES,
        GLOBAL | {"at": "I1 > 0", "in": "I1 > 0", "assume": "b > 2"},
    ),
    "Volterra function, with a route that may be closed": (
        "stability",
        SHEDDING,
        GLOBAL | {"at": "I > 0", "in": "I > 0"},
    ),
    "fixed point theorem": (
        "equilibria",
        STANDARD | {"domain": "S > 0 and E >= 0 and I >= 0 and Q >= 0"},
        {"in": "I > 0", "count": "at least 1", "assume": "b*s > (m + s)*(m + g)"},
    ),
    "composite Lyapunov function": ("stability", QUARANTINE, GLOBAL | {"at": "I > 0", "in": "I > 0"}),
    "Volterra function, of predators that may tie": ("cycles", TWO_PREDATORS, {"count": "0"}),
    "Volterra function, with a class that may get nothing": (
        "stability",
        CARRIERS,
        GLOBAL | {"at": "I > 0", "in": "I > 0", "assume": "p <= 1"},
    ),
    "compartmental system, below saturation": ("bounded", OPEN_ENZYME, {"assume": "v < k*e"}),
    "fluctuation lemma, with any exponent": (
        "absorbing",
        model("x: a/(1 + z^n) - x; y: a/(1 + x^n) - y; z: a/(1 + y^n) - z", "+", positive="a, n"),
        {"region": "x <= a and y <= a and z <= a", "assume": "n >= 1"},
    ),
    "fluctuation lemma, with a cell quota": ("absorbing", QUOTA, {"region": "S + Q*x = 1"}),
    "diagonal dominance": ("stability", NEURONS, GLOBAL | {"at": "(0, 0, 0)", "assume": "a < 1"}),
    "small gain": ("stability", repression(1), GLOBAL | {"at": "x1 > 0"}),
    "M-matrix, by the secant condition": ("stability", repression(2, 5), {"type": "stable", "at": "x1 > 0"}),
    "monotone reaction rates": ("stability", ENZYMES, GLOBAL | {"at": "P > 0"}),
    "Poincaré-Bendixson": ("cycles", repression(10), {"count": "at least 1", "assume": "a > 8"}),
    "Routh-Hurwitz": ("stability", SIMPLEX, {"type": "stable", "at": "I > 0"}),
    "competitive exclusion": ("absorbing", STRAINS, {"region": "y = 0", "in": "x > 0", "assume": "a > b"}),
    "convexity": ("equilibria", ALLEE, {"in": "x > 0 and y > 0", "count": "at most 2"}),
}
REFUTED = {
    "a source for the leak": ("stability", exchanging("x0"), AT_ZERO),
    "a leak for the source": ("stability", exchanging("-x0"), AT_ZERO | {"type": "unstable"}),
    "a stage left out": ("reproduction", STAGES, GENERATIONS | {"is": "L*b1/(m*(m + g1))"}),
    "beyond the threshold": ("stability", STAGES, {"type": "stable", "at": FREE, "assume": "R0 < 1.01"}),
    "globally, beyond it": ("stability", WANING, GLOBAL | {"at": FREE, "assume": "R0 <= 2"}),
    "from the face too": ("stability", STAGES, GLOBAL | {"at": "I1 > 0"}),
    "endemic below it": ("equilibria", WANING, {"in": "I1 > 0", "count": "1", "assume": "R0 > 1/2"}),
    "the weaker strain": (
        "stability",
        STRAINS,
        GLOBAL | {"at": "x > 0 and y = 0", "in": "x > 0", "assume": "a > b/2"},
    ),
    "strong competition": ("stability", RIVALS, GLOBAL | {"at": INSIDE, "in": INSIDE, "assume": "a + b < 3"}),
    "mixing beyond it": ("stability", MIXING, {"type": "stable", "at": NONE_OF_NINE, "assume": "R0 < 1.1"}),
    "no way out": (
        "stability",
        model("x: z - x*(1 + y); y: x*(1 + y) - y; z: y - z", "+"),
        GLOBAL | {"at": "(0, 0, 0)"},
    ),
    "on a backward branch": ("stability", VACCINE, GLOBAL | {"at": "I > 0", "in": "I > 0"}),
    "a reversible switch": (
        "stability",
        model("x: a - b*x + c*x^2 - d*x^3; y: x - y; z: y - z", "+", positive="a, b, c, d"),
        GLOBAL | {"at": "x > 0"},
    ),
    "absorption beyond it": (
        "stability",
        ABSORBED,
        GLOBAL | {"at": "(1, 0, 0, 0)", "assume": "b*p <= 2 + b"},
    ),
    "too few juveniles": ("equilibria", JUVENILES, {"in": "y1 > 0", "count": "1", "assume": "a > (1 + m)^4"}),
    "incidence that accelerates": (
        "stability",
        model("S: 4 - S*I^2 - S + Q; I: S*I^2 - 2*I; Q: I/2 - 2*Q", "+"),
        GLOBAL | {"at": "I > 1", "in": "I > 0"},
    ),
    "beyond saturation": ("bounded", OPEN_ENZYME, {"assume": "v < 1.01*k*e"}),
    "just at saturation": ("bounded", OPEN_ENZYME, {"assume": "v = k*e"}),
    "without the quota": ("absorbing", QUOTA, {"region": "S + x = 1"}),
    "a weak loop": ("cycles", DAMPED, {"count": "at least 1"}),
    "a strong loop": ("stability", NEURONS, GLOBAL | {"at": "(0, 0, 0)", "assume": "a < 4"}),
    "a longer loop": ("stability", repression(2, 9), {"type": "stable", "at": "x1 > 0"}),
    "off the simplex": (
        "stability",
        SIMPLEX | {"domain": "S >= 0 and I >= 0 and R >= 0"},
        {"type": "stable", "at": "I > 0"},
    ),
    "the free state on it": ("stability", SIMPLEX, {"type": "stable", "at": "(1, 0, 0)"}),
    "backward": ("bifurcation", STAGES, ONSET | {"direction": "backward"}),
    "too small a bound": ("absorbing", STAGES, {"region": "S + I1 + I6 + Q <= L/(2*m)", "in": "I1 = 0"}),
    "bistable": ("stability", SWITCH, GLOBAL | {"at": "(0, 0, 0)", "assume": "a <= 2"}),
    "two equilibria": ("equilibria", ALLEE, {"in": "x > 0 and y > 0", "count": "at most 1"}),
    "mutualists": (
        "bounded",
        model(
            joined("x{i}: x{i}*(1 - 2*x{i} + a*(x1 + x2 + x3 + x4 + x5))", range(1, 6), "; "),
            "+",
            positive="a",
        ),
        {},
    ),
}


@pytest.mark.parametrize("method", PROVED)
def test_a_theorem_is_proved_from_the_structure(method):
    kind, of, keys = PROVED[method]
    found = decision(kind, of, **keys)
    assert (found.verdict, found.method) == ("proved", method.partition(",")[0])


@pytest.mark.parametrize("neighbour", REFUTED)
def test_its_false_neighbour_is_refuted(neighbour):
    kind, of, keys = REFUTED[neighbour]
    assert verdict(kind, of, **keys) == "refuted"


def test_a_threshold_with_twenty_stages_is_never_multiplied_out():
    free = f"(L/m, {', '.join('0' * 21)})"
    assert verdict("stability", staged(20), type="stable", at=free, assume="R0 < 1") == "proved"


def test_no_cycle_on_either_side_of_two_thresholds():
    assert verdict("cycles", IMMUNITY, count="0") == "proved"


def test_a_total_that_can_pause_for_ever_is_not_said_to_run_off():
    stops = model("s: 1 - c; c: 1 - c", "s >= 0 and 0 <= c <= 1")
    assert verdict("bounded", stops) == "undecided"


def test_no_cycle_in_a_closed_food_chain():
    closed = model(
        "N: P + Z - v*N*P/(k + N); P: v*N*P/(k + N) - P - g*P*Z; Z: g*P*Z - Z",
        "N >= 0 and P >= 0 and Z >= 0 and N + P + Z = 1",
        positive="v, k, g",
    )
    assert verdict("cycles", closed, count="0") == "proved"


def test_a_cycle_on_a_face_is_not_overlooked():
    web = model("x: x*(1 - x/5 - y/(1 + x)); y: y*(2*x/(1 + x) - 1 - z); z: z*(y/100 - 1)", "+")
    assert verdict("cycles", web, count="0") in OPEN


def test_a_route_that_may_be_closed_starts_no_outbreak():
    assert verdict("stability", SHEDDING, **GLOBAL, at="I > 0", in_="I + B > 0") in OPEN


def test_another_final_size_is_not_proved():
    assert verdict("trajectory", OUTBREAK, start="(9/10, 1/10)", tends_to=FINAL.format(11)) in OPEN


@pytest.mark.parametrize(("assume", "expected"), [("n > 1", "proved"), ("n >= 1", "refuted")])
def test_a_hill_term_is_flat_at_zero_unless_its_exponent_is_one(assume, expected):
    switch = model("x: a*x^n/(1 + x^n) - x", "+", positive="a, n")
    assert verdict("stability", switch, type="stable", at="(0)", assume=assume) == expected


@pytest.mark.parametrize(("top", "expected"), [("n", "proved"), ("n/2", "refuted")])
def test_the_threshold_of_a_toggle_with_any_exponent(top, expected):
    toggle = model("x: a/(1 + y^n) - x; y: a/(1 + x^n) - y", "x > 0 and y > 0", positive="a, n")
    assume = f"n > 1 and a > {top}/(n - 1)^(1 + 1/n)"
    assert verdict("stability", toggle, type="saddle", at="x = y", assume=assume) == expected


def test_a_conserved_total_brings_no_equilibrium_where_a_rate_is_undefined():
    closed = model(
        "S: -2*S*I + R; I: 2*S*I - I; R: I^2/I - R", "S >= 0 and I >= 0 and R >= 0 and S + I + R = 1"
    )
    assert verdict("equilibria", closed, count="1") == "proved"
    assert verdict("equilibria", model("x: y - x; y: (x - y)^2/(x - y)", "x + y = 1"), count="1") == "refuted"


@pytest.mark.parametrize(("bound", "expected"), [("1", "proved"), ("2", "refuted")])
def test_the_threshold_of_four_groups_that_all_mix(bound, expected):
    groups = range(1, 5)
    rate = f"x{{i}}: a{{i}}*(1 - x{{i}})*({joined('b{i}*x{i}', groups)}) - g{{i}}*x{{i}}"
    mixing = model(joined(rate, groups, "; "), "+", positive=joined("a{i}, b{i}, g{i}", groups, ", "))
    assume = f"{joined('a{i}*b{i}/g{i}', groups)} < {bound}"
    assert verdict("stability", mixing, type="stable", at="(0, 0, 0, 0)", assume=assume) == expected


def vaccinated(doses):
    """Each dose has its own susceptibility, so the slope of the infection is a long sum of fractions."""
    classes = range(doses + 1)
    later = joined("S{i}: v{h}*S{h} - b{i}*S{i}*I - (m + v{i})*S{i}", classes[1:], "; ")
    field = f"S0: L - b0*S0*I - (m + v0)*S0; {later}; I: I*({joined('b{i}*S{i}', classes)}) - (m + g)*I"
    free = {"X0": "L/(m + v0)"} | {f"X{i}": f"v{i - 1}*X{i - 1}/(m + v{i})" for i in classes[1:]}
    defined = free | {"R0": f"({joined('b{i}*X{i}', classes)})/(m + g)"}
    return model(field, "+", positive=f"L, m, g, {joined('b{i}, v{i}', classes, ', ')}") | {"define": defined}


def reservoirs(size):
    """Each stage of the pathogen in the water infects with its own saturation."""
    stages = range(1, size + 1)
    force = f"S*({joined('b{i}*B{i}/(K{i} + B{i})', stages)})"
    later = joined("B{i}: d{h}*B{h} - (d{i} + e{i})*B{i}", stages[1:], "; ")
    field = f"S: L - {force} - m*S; I: {force} - (m + g)*I; B1: d0*I - (d1 + e1)*B1; {later}"
    terms = (f"b{k}/K{k}{joined('*d{h}/(d{i} + e{i})', stages[:k], '')}" for k in stages)
    names = f"L, m, g, d0, {joined('b{i}, K{i}, d{i}, e{i}', stages, ', ')}"
    return model(field, "+", positive=names) | {"define": {"R0": f"L/m*({' + '.join(terms)})/(m + g)"}}


@pytest.mark.parametrize("epidemic", [vaccinated, reservoirs])
def test_an_infection_with_many_routes_is_endemic_just_above_the_threshold(epidemic):
    found = decision("equilibria", epidemic(10), count="1", in_="I > 0", iff="R0 > 1")
    assert (found.verdict, found.method) == ("proved", "comparison with a linear system")
    assert verdict("equilibria", epidemic(2), count="1", in_="I > 0", assume="R0 > 1/2") == "refuted"
