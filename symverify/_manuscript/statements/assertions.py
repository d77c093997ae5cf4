"""What a sentence asserts, and the circumstances in which it does, as plain data.

Conditions and subjects are Forms, with some ops that no formula has:

| op | it stands for |
|---|---|
| `and`, `or`, `not` | conditions joined by words |
| `opaque` | a condition that was not understood; `text` has its words |
| `exists`, `within` | that the point is feasible; that the state lies in the set |
| `role` | the equilibrium that is the `origin`, `free` of infection, `positive`, or `no prey` or the like |
| `jacobian`, `entry` | the Jacobian at a point or anywhere; an entry of it |
| `coefficient`, `decoupled` | one of its characteristic polynomial; so many linear factors of that |
| `species` | the variable that is the `prey`, the `predator` or the `top` predator |
| `component` | a coordinate of a point, by its position |
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from symverify._manuscript.maths.forms import NOTHING, Form
from symverify._manuscript.meaning.paper import System
from symverify._manuscript.structure.sentences import Sentence

DEFEATED = "its structure defeated the reader"


@dataclass
class Scene:
    sentence: Sentence
    system: System | None = None
    names_system: bool = False  # the sentence or its theorem refers to the system
    given: list[Form] = field(default_factory=list)  # the statement's own conditions
    standing: list[Form] = field(default_factory=list)  # hypotheses in force
    loose: list[Form] = field(default_factory=list)  # conditions nearby, which may or may not be meant
    converse: Form = NOTHING  # where this is false, so is the statement
    only_converse: bool = False
    values: Mapping[str, Form] = field(default_factory=dict)
    baseline: Mapping[str, Form] = field(default_factory=dict)  # without the changes of earlier sentences
    pictured: Mapping[str, Form] = field(default_factory=dict)  # in a caption, since the values were set
    numerical: bool = False  # the values have just been set
    point: Form = NOTHING  # the equilibrium under discussion
    names_point: bool = False
    sure_of_point: bool = False  # or the sentences before it speak of no other
    firm: bool = False  # it is meant for all parameters that its conditions admit
    always: bool = False  # and says so
    doubt: str = ""  # why a refutation would not show an error


@dataclass(eq=False)
class Assertion:
    """`sort` names the function of stage 5 that reads it; `unread` has none."""

    sort: str
    offset: int
    scene: Scene
    form: Form = NOTHING
    subject: Form = NOTHING
    details: dict[str, Any] = field(default_factory=dict)
    negated: bool = False
    number: str = ""  # of its equation
    left: str = ""  # the LaTeX that a repaired right side would follow
    reason: str = ""  # why it is unread
    quiet: bool = False  # probably no claim; it is listed only if it is proved


def all_of(forms: list[Form]) -> Form:
    return forms[0] if len(forms) == 1 else Form("and", tuple(forms))


def role(name: str) -> Form:
    return Form("role", text=name)
