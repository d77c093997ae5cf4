"""Models and claims as plain data. Trees are as written: defined names are not yet inlined."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, TypedDict

from symverify._language.doubts import Doubt
from symverify._language.tree import TRUE, Node
from symverify._results import Verdict

Point = tuple[Node, ...]


@dataclass(frozen=True)
class Unspecified:
    """A function that is smooth on its domain, and of which nothing else is known but the assumptions."""

    parameters: tuple[Node, ...]
    domain: Node = TRUE
    assumptions: tuple[Node, ...] = ()  # each holds wherever the parameters lie in the domain

    def bind(self, body: Node) -> Node:
        return Node("lambda", (body, *self.parameters))


@dataclass(frozen=True)
class Scope:
    # In order of declaration, each with its condition: `r > 0`, or TRUE for `real`.
    symbols: Mapping[str, Node] = field(default_factory=dict)
    definitions: Mapping[str, Node] = field(default_factory=dict)
    assumptions: tuple[Node, ...] = ()
    functions: Mapping[str, Unspecified] = field(default_factory=dict)


@dataclass(frozen=True)
class Model:
    name: str
    variables: tuple[str, ...]
    field: tuple[Node, ...]
    domain: Node = TRUE
    scope: Scope = Scope()  # the file's and the model's own
    unconfirmed: str = ""
    # The scope's definitions, written out in full.
    expansions: Mapping[str, Node] = dataclasses.field(default_factory=dict, compare=False, repr=False)
    doubts: tuple[Doubt, ...] = dataclasses.field(default=(), compare=False, repr=False)
    discrete: bool = False  # it is a map: the field gives the next state


@dataclass(frozen=True)
class FileSetting:
    """What a file offers to its claims; the loader needs it again to revise one."""

    scope: Scope = Scope()
    expansions: Mapping[str, Node] = field(default_factory=dict)
    models: Mapping[str, Model] = field(default_factory=dict)
    states: Mapping[str, str] = field(default_factory=dict)  # of all the models, each with a description
    doubts: tuple[Doubt, ...] = ()  # in the file's own scope
    written: Mapping[str, Any] = field(default_factory=dict)  # its YAML keys; every scalar is text


@dataclass(frozen=True)
class Count:
    """One of `allowed`, or, if there is such a bound, `at_least` that many (infinitely many too)."""

    allowed: tuple[int, ...] = ()  # `at most 2` is (0, 1, 2)
    at_least: int | None = None

    def admits(self, number: int) -> bool:
        return number in self.allowed or (self.at_least is not None and number >= self.at_least)


@dataclass(frozen=True)
class Printed:
    """A number as a paper prints it."""

    text: str
    value: Fraction
    unit: Fraction  # of the last printed digit; 0 for a repeating decimal, which is exact


# The keys of a claim's kind that the user gave, parsed. Names are in the format's own spelling.
# The `of` of `persistence` is a tuple; so are `vary`, `critical` and `near` where two parameters vary.
Body = TypedDict(
    "Body",
    {
        # Formulas
        "holds": Node,
        "in": Node,
        "region": Node,
        # Expressions; under `units`, `time` is a unit
        "of": Node,
        "function": Node,
        "critical": Node,
        "time": Node,
        "is": Node,
        "until": Node,
        # Points
        "at": Point | Node,  # or a formula that selects equilibria
        "start": Point,
        "end": Point,
        "tends_to": Point | Literal["cycle"],
        "points": tuple[Point, ...],
        # Lists and mappings
        "matrix": tuple[tuple[Node, ...], ...],
        "new_infections": tuple[Node, ...],
        "values": tuple[Node, ...],
        "infected": tuple[str, ...],
        "change": Mapping[str, Node],
        "parameters": Mapping[str, Node],
        "units": Mapping[str, Node],
        "hint": Mapping[str, Node],
        # Names and choices
        "variable": str,
        "vary": str,
        "type": str,
        "criticality": str,
        "direction": str,
        "measure": str,
        "trend": str,
        "complete": bool,
        "strict": bool,
        # Numbers
        "count": Count,
        "hyperbolic": int,
        "elliptic": int,
        "attracting": int,
        "repelling": int,
        "printed": Printed,
        "near": Printed,
        "tolerance": Fraction,
    },
    total=False,
)


@dataclass(frozen=True)
class Claim:
    id: str
    kind: str = "formula"
    body: Body = field(default_factory=lambda: Body())
    model: Model | None = None
    source: Model | None = None  # a transform's `from`
    scope: Scope = Scope()  # the file's, the models' and the claim's own
    own: Scope = Scope()  # the claim's own alone
    fixed: Mapping[str, Node] = field(default_factory=dict)  # `with`
    quantifier: str = "all"  # `for`
    witness: Mapping[str, Node] = field(default_factory=dict)
    iff: Node | None = None
    generic: bool = False
    exists: bool = False
    # What else doubtful spellings may make it mean; None if that is too much to list.
    other_readings: tuple[Claim, ...] | None = ()
    doubts: tuple[Doubt, ...] = ()

    # Nothing below may influence a verdict.
    expect: Verdict = Verdict.PROVED
    correction: Claim | None = None
    follows_from: tuple[str, ...] = ()
    uses: tuple[str, ...] = ()
    conclusion: bool = False
    where: str = ""
    says: str = ""
    note: str = ""
    reading: str = ""
    slip: bool = False
    spanish: Mapping[str, str] = field(default_factory=dict)  # `es`: where, says, note, reading
    unconfirmed: str = ""
    written: Mapping[str, Any] = field(default_factory=dict)  # its YAML keys; every scalar is text
    file: str = ""
    line: int = 0
    setting: FileSetting = field(default=FileSetting(), compare=False, repr=False)

    @property
    def by_key(self) -> Mapping[str, Any]:
        """The body, for code that treats its keys alike."""
        return self.body

    def each(self, key: str) -> tuple[Any, ...]:
        """The values of a key that takes one or a list."""
        value = self.by_key.get(key, ())
        return value if isinstance(value, tuple) else (value,)


@dataclass(frozen=True)
class Document:
    file: str
    title: str = ""
    source: str = ""
    transcribed: bool = False
    scope: Scope = Scope()
    models: Mapping[str, Model] = field(default_factory=dict)
    claims: tuple[Claim, ...] = ()
    spanish_title: str = ""
