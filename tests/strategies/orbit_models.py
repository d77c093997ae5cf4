"""Textbook models, and a shorthand for one claim about one of them."""

QUADRANT = "x >= 0 and y >= 0"

# name: (right-hand sides, symbols, domain)
MODELS = {
    "van der Pol": (["y", "m*(1 - x^2)*y - x"], "m: real", None),
    "Rayleigh": (["y", "m*(y - y^3/3) - x"], "m: positive", None),
    "Brusselator": (["a - (b + 1)*x + x^2*y", "b*x - x^2*y"], "'a, b': positive", QUADRANT),
    "Selkov": (["-x + a*y + x^2*y", "b - a*y - x^2*y"], "'a, b': positive", QUADRANT),
    "FitzHugh": (["x - x^3/3 - y + a", "(x + 0.7 - 0.8*y)*0.08"], "a: real", None),
    "Holling": (["x*(1 - x/k) - x*y/(1 + x)", "b*y*(x/(1 + x) - 1/2)"], "'k, b': positive", QUADRANT),
    "Tanner": (["x*(1 - x) - x*y/(a + x)", "b*y*(1 - y/x)"], "'a, b': positive", "x > 0 and y >= 0"),
    "Volterra": (["x*(a - y)", "y*(x - b)"], "'a, b': positive", QUADRANT),
    "competition": (["x*(1 - x - a*y)", "y*(1 - y - b*x)"], "'a, b': positive", QUADRANT),
    "epidemic": (["1 - x - b*x*y", "b*x*y - 2*y"], "b: positive", QUADRANT),
    "SIR": (["1 - x - b*x*y", "b*x*y - 2*y", "y - z"], "b: positive", QUADRANT + " and z >= 0"),
    "Hopf": (["m*x - y - x*(x^2 + y^2)", "x + m*y - y*(x^2 + y^2)"], "m: real", None),
    "Bautin": (
        ["x*(m + 2*(x^2 + y^2) - (x^2 + y^2)^2) - y", "y*(m + 2*(x^2 + y^2) - (x^2 + y^2)^2) + x"],
        "m: real",
        None,
    ),
    "Duffing": (["y", "x - x^3 - c*y"], "c: nonnegative", None),
    "pendulum": (["y", "-sin(x) - c*y"], "c: nonnegative", None),
    "Fisher": (["y", "-c*y - x*(1 - x)"], "c: positive", None),
    "Nagumo": (["y", "-c*y - x*(1 - x)*(x - 1/4)"], "c: real", None),
    "Allee": (["x*(1 - x)*(x - a)"], "a: 0 < a < 1", None),
    "Lorenz": (["10*(y - x)", "x*(r - z) - y", "x*y - 8*z/3"], "r: positive", None),
    "Goodwin": (["1/(1 + z^12) - a*x", "x - a*y", "y - a*z"], "a: positive", QUADRANT + " and z >= 0"),
}


def claim_on(model, kind, keys):
    """`model` is a name, or right-hand sides between semicolons in which `a` is a real symbol."""
    sides, symbols, domain = MODELS.get(model) or (model.split(";"), "a: real", None)
    equations = "".join(f"\n      {x}': {side.strip()}" for x, side in zip("xyz", sides, strict=False))
    lines = "".join(f"\n    {key.strip()}" for key in keys.split(";"))
    return (
        f"symbols: {{{symbols}}}\nmodels:\n  model:\n    equations:{equations}\n"
        + (f"    domain: {domain}\n" if domain else "")
        + f"claims:\n  - id: claim\n    kind: {kind}\n    model: model{lines}\n"
    )
