"""The keys of a claims file, as data. The loader and the JSON Schema are both made from these tables."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from symverify._results import Verdict


class Shape(Enum):
    """What a key takes."""

    TEXT = auto()
    FLAG = auto()
    CHOICE = auto()
    IDS = auto()
    WHOLE = auto()
    COUNT = auto()
    PRINTED = auto()
    TOLERANCE = auto()
    SYMBOL = auto()
    SYMBOL_OR_PAIR = auto()
    CONSTANT_OR_PAIR = auto()
    PRINTED_OR_PAIR = auto()
    VARIABLE = auto()  # a symbol or a state variable
    STATES = auto()
    EXPRESSION = auto()
    EXPRESSIONS = auto()
    CONSTANT = auto()  # an expression in the symbols alone
    CONSTANTS = auto()
    FORMULA = auto()
    FORMULAS = auto()
    CONDITION = auto()  # a formula in the symbols alone
    POINT = auto()
    POINTS = auto()
    SELECTION = auto()  # a point, or a formula that selects equilibria
    DESTINATION = auto()  # a point, or `cycle`
    MATRIX = auto()
    UNIT = auto()
    UNITS = auto()
    DECLARATIONS = auto()
    DEFINITIONS = auto()
    FUNCTIONS = auto()
    LAWS = auto()
    EQUATIONS = auto()
    FIXED = auto()
    WITNESS = auto()
    CHANGE = auto()
    PARAMETERS = auto()
    HINT = auto()
    SPANISH = auto()
    SPANISH_TITLE = auto()
    CORRECTION = auto()
    MODELS = auto()
    CLAIMS = auto()


@dataclass(frozen=True)
class Key:
    shape: Shape
    meaning: str
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Kind:
    meaning: str
    keys: Mapping[str, Key] = field(default_factory=dict)
    required: tuple[str, ...] = ()
    one_needed: tuple[str, ...] = ()  # at least one of these
    exclusive: tuple[str, ...] = ()  # at most one of these
    needs: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # a key, and those it goes with


def _choice(meaning: str, choices: str) -> Key:
    return Key(Shape.CHOICE, meaning, tuple(choices.split(", ")))


_AT = Key(Shape.SELECTION, "A point such as (K, 0), or a formula that selects equilibria.")
_IN = Key(Shape.FORMULA, "A region, intersected with the domain; by default the whole domain.")
_REGION = Key(Shape.FORMULA, "The region, intersected with the domain.")
_COUNT = Key(Shape.COUNT, "A number, a list of allowed numbers, `at least N` or `at most N`.")
_HINT = Key(Shape.HINT, "Functions to try; they are checked, never trusted.")
_START = Key(Shape.POINT, "Where the solution starts.")
_PRINTED = Key(Shape.PRINTED, "The number as printed: 0.5416, 0,5416, 1.2e-3 or 3.(3).")
_TOLERANCE = Key(Shape.TOLERANCE, "An absolute bound on the error, in place of the printed digits.")
_VARY = Key(Shape.SYMBOL, "The parameter that varies.")
_BIFURCATION = {
    "vary": _VARY,
    "at": _AT,
    "critical": Key(Shape.CONSTANT, "The exact value of the parameter."),
    "near": Key(Shape.PRINTED, "The value of the parameter, as printed."),
}
_CRITICALITY = _choice("By the first non-zero Lyapunov coefficient.", "supercritical, subcritical")
WITH_TWO_PARAMETERS = ("bogdanov-takens", "bautin")
ONLY_OF_MAPS = ("flip", "neimark-sacker")
KINDS_OF_MAPS = (
    *("formula", "equilibria", "jacobian", "value", "stability", "invariant", "bounded", "absorbing"),
    *("lyapunov", "persistence", "bifurcation", "prose"),
)

KINDS: Mapping[str, Kind] = {
    "formula": Kind(
        "The formula is true.",
        {"holds": Key(Shape.FORMULA, "The formula."), "at": _AT},
        required=("holds",),
        needs={"at": ("model",)},
    ),
    "transform": Kind(
        "A change of variables, parameters and time takes one model to another.",
        {
            "from": Key(Shape.TEXT, "The old model."),
            "change": Key(Shape.CHANGE, "Each old state variable in terms of the new ones."),
            "parameters": Key(Shape.PARAMETERS, "New parameters in terms of old ones."),
            "time": Key(Shape.EXPRESSION, "Old time per new time, in the new variables."),
        },
        required=("from", "model", "change"),
    ),
    "equilibria": Kind(
        "These are equilibria, or there are so many.",
        {
            "points": Key(Shape.POINTS, "Points that are equilibria and lie in the region."),
            "complete": Key(Shape.FLAG, "There are no others in the region."),
            "count": _COUNT,
            "in": _IN,
        },
        required=("model",),
        one_needed=("points", "count"),
        needs={"complete": ("points",)},
    ),
    "jacobian": Kind(
        "The Jacobian equals the matrix.",
        {"matrix": Key(Shape.MATRIX, "A list of rows, or a LaTeX matrix."), "at": _AT},
        required=("model", "matrix"),
    ),
    "roots": Kind(
        "The expression has so many real zeros.",
        {
            "of": Key(Shape.EXPRESSION, "The expression."),
            "variable": Key(Shape.VARIABLE, "The unknown."),
            "in": Key(Shape.FORMULA, "Where zeros are counted."),
            "count": _COUNT,
        },
        required=("of", "variable", "count"),
    ),
    "stability": Kind(
        "The point is an equilibrium of that type.",
        {
            "at": _AT,
            "type": _choice(
                "The type of the equilibrium.",
                "stable, unstable, globally stable, hyperbolic, non-hyperbolic, saddle, stable node, "
                "unstable node, stable focus, unstable focus, centre, saddle-node",
            ),
            "in": _IN,
            "hint": _HINT,
        },
        required=("model", "at", "type"),
    ),
    "sectors": Kind(
        "A planar equilibrium has so many sectors of each sort inside the region.",
        {"at": _AT, "in": _IN}
        | {
            sort: Key(Shape.WHOLE, f"The number of {sort} sectors; 0 if omitted.")
            for sort in ("hyperbolic", "elliptic", "attracting", "repelling")
        },
        required=("model", "at"),
    ),
    "invariant": Kind(
        "Solutions that start in the region stay there.", {"region": _REGION}, required=("model", "region")
    ),
    "bounded": Kind(
        "Solutions are bounded in forward time.", {"in": _IN, "hint": _HINT}, required=("model",)
    ),
    "absorbing": Kind(
        "Solutions come and stay arbitrarily close to the region.",
        {"region": _REGION, "in": _IN, "hint": _HINT},
        required=("model", "region"),
    ),
    "persistence": Kind(
        "Each expression has a positive lower limit, the same for all solutions.",
        {
            "of": Key(Shape.EXPRESSIONS, "Expressions in the state; by default each state variable."),
            "in": Key(Shape.FORMULA, "Where solutions start; by default where all of them are positive."),
        },
        required=("model",),
    ),
    "lyapunov": Kind(
        "The function is a Lyapunov function for the equilibrium.",
        {
            "function": Key(Shape.EXPRESSION, "The Lyapunov function."),
            "at": _AT,
            "in": _IN,
            "strict": Key(Shape.FLAG, "Its derivative is negative (the default), not merely non-positive."),
        },
        required=("model", "function", "at"),
    ),
    "dulac": Kind(
        "The divergence of the function times the field keeps one sign.",
        {"function": Key(Shape.EXPRESSION, "The Dulac function."), "in": _IN},
        required=("model", "function"),
    ),
    "cycles": Kind(
        "There are so many periodic orbits in the region.",
        {
            "count": _COUNT,
            "type": _choice("Which orbits count.", "any, limit, stable limit, unstable limit"),
            "in": _IN,
            "hint": _HINT,
        },
        required=("model", "count"),
    ),
    "hopf": Kind(
        "The equilibrium undergoes a Hopf bifurcation.",
        _BIFURCATION | {"criticality": _CRITICALITY},
        required=("model", "vary", "at"),
        exclusive=("critical", "near"),
    ),
    "bifurcation": Kind(
        "The equilibrium undergoes a non-degenerate bifurcation.",
        _BIFURCATION
        | {
            "vary": Key(Shape.SYMBOL_OR_PAIR, "The parameter that varies, or a list of two."),
            "critical": Key(Shape.CONSTANT_OR_PAIR, "The exact value of each parameter."),
            "near": Key(Shape.PRINTED_OR_PAIR, "The value of each parameter, as printed."),
            "type": _choice(
                "The bifurcation.",
                "fold, transcritical, pitchfork, flip, neimark-sacker, bogdanov-takens, bautin",
            ),
            "criticality": _CRITICALITY,
            "direction": _choice("The side on which a branch enters the domain.", "forward, backward"),
        },
        required=("model", "type", "vary", "at"),
        exclusive=("critical", "near"),
    ),
    "reproduction": Kind(
        "The spectral radius of the next-generation matrix is that expression.",
        {
            "at": _AT,
            "infected": Key(Shape.STATES, "The infected state variables."),
            "new_infections": Key(Shape.EXPRESSIONS, "One term for each infected variable."),
            "is": Key(Shape.EXPRESSION, "The reproduction number."),
        },
        required=("model", "at", "infected", "new_infections", "is"),
    ),
    "trajectory": Kind(
        "The solution tends to a point or to a cycle.",
        {"start": _START, "tends_to": Key(Shape.DESTINATION, "A point, or `cycle`."), "hint": _HINT},
        required=("model", "start", "tends_to"),
    ),
    "connection": Kind(
        "An orbit runs from one equilibrium to the other.",
        {
            "start": Key(Shape.POINT, "The equilibrium that the orbit leaves."),
            "end": Key(Shape.POINT, "The equilibrium that it tends to."),
        },
        required=("model", "start", "end"),
    ),
    "extremes": Kind(
        "The minimum, maximum or range of an expression along a solution is as printed, or has a trend.",
        {
            "start": _START,
            "of": Key(Shape.EXPRESSION, "An expression in the state."),
            "measure": _choice("What is measured.", "min, max, range"),
            "until": Key(Shape.CONSTANT, "The end of the time interval, which starts at 0."),
            "printed": _PRINTED,
            "tolerance": _TOLERANCE,
            "vary": _VARY,
            "values": Key(Shape.CONSTANTS, "Two or more values of the parameter."),
            "trend": _choice("How the measure changes along those values.", "increasing, decreasing"),
        },
        required=("model", "start", "of", "measure", "until"),
        one_needed=("printed", "trend"),
        exclusive=("printed", "trend"),
        needs={
            "tolerance": ("printed",),
            "trend": ("vary", "values"),
            "vary": ("trend",),
            "values": ("trend",),
        },
    ),
    "value": Kind(
        "The exact value, rounded or truncated, is the printed number.",
        {
            "of": Key(Shape.EXPRESSION, "The expression."),
            "printed": _PRINTED,
            "at": _AT,
            "tolerance": _TOLERANCE,
        },
        required=("of", "printed"),
        needs={"at": ("model",)},
    ),
    "units": Kind(
        "The model's equations are dimensionally consistent, or an expression has a unit.",
        {
            "units": Key(Shape.UNITS, "The unit of each name."),
            "time": Key(Shape.UNIT, "The unit of time."),
            "of": Key(Shape.EXPRESSION, "An expression."),
            "is": Key(Shape.UNIT, "Its unit."),
        },
        required=("units",),
        one_needed=("time", "of"),
        needs={"of": ("is",), "is": ("of",)},
    ),
    "prose": Kind("A statement that is recorded but not formalised.", required=("says",)),
}

_SCOPE = {
    "symbols": Key(Shape.DECLARATIONS, "Names, each with a word such as `positive`, or a formula."),
    "define": Key(Shape.DEFINITIONS, "Names for expressions, and functions such as p(x)."),
    "functions": Key(Shape.FUNCTIONS, "Unspecified functions such as p(s), each with what is assumed of it."),
    "assume": Key(Shape.FORMULAS, "A formula, or a list of them."),
}
FUNCTION_KEYS: Mapping[str, Key] = {
    "domain": Key(Shape.FORMULA, "Where it is defined and smooth; by default everywhere."),
    "assume": Key(Shape.FORMULAS, "What holds for all arguments in the domain."),
}
_UNCONFIRMED = Key(Shape.TEXT, "What a draft guessed. Nothing is decided until this key is deleted.")

# The comparison with zero that each word declares.
SIGNS: Mapping[str, str] = {
    "real": "",
    "positive": ">",
    "nonnegative": ">=",
    "negative": "<",
    "nonzero": "!=",
}

FILE_KEYS: Mapping[str, Key] = {
    "format": _choice("The version of the format.", "1"),
    "title": Key(Shape.TEXT, "The title of the document."),
    "source": Key(Shape.TEXT, "Its citation."),
    "es": Key(Shape.SPANISH_TITLE, "Its title in Spanish, for reports."),
    "transcribed": Key(Shape.FLAG, "The formulas come from a transcription, not from the original."),
    **_SCOPE,
    "models": Key(Shape.MODELS, "Systems of differential equations, and maps, by name."),
    "claims": Key(Shape.CLAIMS, "The statements to check."),
}

MODEL_KEYS: Mapping[str, Key] = {
    "equations": Key(Shape.EQUATIONS, "One `x': expression` for each state variable, in order."),
    "map": Key(Shape.EQUATIONS, "In place of `equations`: one `x: next value` for each state variable."),
    "domain": Key(Shape.FORMULA, "The state space; by default wherever the field is defined."),
    **_SCOPE,
    "unconfirmed": _UNCONFIRMED,
}

SPANISH_TITLE_KEYS: Mapping[str, Key] = {"title": FILE_KEYS["title"]}

SPANISH_KEYS: Mapping[str, Key] = {
    "where": Key(Shape.TEXT, "The place in the document."),
    "says": Key(Shape.TEXT, "The claim in words."),
    "note": Key(Shape.TEXT, "A remark."),
    "reading": Key(Shape.TEXT, "The reading of loose prose on which the verdict rests."),
}

HINT_KEYS: Mapping[str, Key] = {
    "lyapunov": Key(Shape.EXPRESSION, "A Lyapunov function to try."),
    "dulac": Key(Shape.EXPRESSION, "A Dulac function to try."),
}

CLAIM_KEYS: Mapping[str, Key] = {
    "id": Key(Shape.TEXT, "A name that is unique in the file."),
    "kind": Key(Shape.CHOICE, "The kind of claim; by default `formula`.", tuple(KINDS)),
    **SPANISH_KEYS,
    "model": Key(Shape.TEXT, "The model that the claim is about."),
    **_SCOPE,
    "assume_of": Key(Shape.LAWS, "Further assumptions on unspecified functions, under heads such as p(s)."),
    "with": Key(Shape.FIXED, "Fixes symbols to exact values."),
    "for": _choice("For every admitted value of the symbols (the default), or at least one.", "all, some"),
    "witness": Key(Shape.WITNESS, "Values to try first, under `for: some`."),
    "iff": Key(Shape.CONDITION, "The claim is true where this holds, and false where it does not."),
    "generic": Key(Shape.FLAG, "Nowhere dense exceptions are allowed."),
    "exists": Key(Shape.FLAG, "`at` has to select something."),
    "expect": Key(Shape.CHOICE, "The verdict that the gate expects.", tuple(v.value for v in Verdict)),
    "correction": Key(Shape.CORRECTION, "Keys that replace the claim's own; the result is checked too."),
    "follows_from": Key(Shape.IDS, "The earlier errors that this one inherits."),
    "uses": Key(Shape.IDS, "The claims that its printed proof relies on."),
    "conclusion": Key(Shape.FLAG, "It is a result of the paper, not a step or a remark."),
    "slip": Key(Shape.FLAG, "It may be a slip of the transcription."),
    "es": Key(Shape.SPANISH, "Spanish texts for reports."),
    "unconfirmed": _UNCONFIRMED,
}

# Besides these, a correction takes the keys of its kind.
CORRECTION_KEYS: Mapping[str, Key] = {
    **{name: key for name, key in CLAIM_KEYS.items() if name not in ("id", "correction")},
    "also_assume": Key(Shape.FORMULAS, "Assumptions to add to the claim's own."),
}
