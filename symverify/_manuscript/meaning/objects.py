"""Tells what sort of thing a formula names: a point, a set, the Jacobian, or something new."""

from __future__ import annotations

import re
from dataclasses import dataclass

from symverify._manuscript.maths.forms import NOTHING, Form, applied, name, plain_name, timeless
from symverify._manuscript.meaning.paper import Definition, Paper, System


@dataclass(frozen=True)
class Names:
    """The paper's names as they stand at one place."""

    paper: Paper
    system: System | None
    offset: int

    @property
    def states(self) -> list[str]:
        return self.system.states if self.system else []

    def definition(self, text: str) -> Definition | None:
        return self.paper.definition(text, self.offset, self.system)

    def is_parameter(self, text: str) -> bool:
        """Of the system, also by way of a definition that it uses."""
        return text in self.parameters() and text not in self.states and not self.definition(text)

    def parameters(self) -> set[str]:
        pending, found = list(self.system.names if self.system else ()), set[str]()
        while pending:
            if (each := pending.pop()) not in found:
                found.add(each)
                definition = self.definition(each)
                pending += definition.form.names - set(definition.parameters) if definition else ()
                pending += self.paper.functions[each].constants if each in self.paper.functions else ()
        return found - {"t"} if not self._uses_t_as_factor() else found

    def _uses_t_as_factor(self) -> bool:
        rates = self.system.rates.values() if self.system else ()
        return any(part.op != "brackets" and name("t") in part.args for rate in rates for part in rate.walk())

    def is_coordinate(self, text: str) -> bool:
        return bool(text) and self.paper.coordinate(text, self.offset, self.system) is not None

    def is_new(self, text: str) -> bool:
        return bool(text) and not (
            text in self.parameters() or self.definition(text) or self.is_coordinate(text)
        )

    def is_unheard_of(self, text: str) -> bool:
        """New, and not even used or given a range so far."""
        used = (
            *self.paper.ranges,
            *(each.form for found in self.paper.definitions.values() for each in found),
        )
        return self.is_new(text) and not any(text in form.names for form in used)

    def component(self, text: str) -> Form | None:
        """The right side that an undefined `f`, `g`, `F_2` or `Q` customarily stands for."""
        rates = list(self.system.rates.values()) if self.system else []
        usual = [list(letters) for letters in ("fgh", "FGH", "PQ")] + [
            [f"{f}_{i}" for i in range(1, 10)] for f in "fF"
        ]
        row = next((row[: len(rates)] for row in usual if text in row[: len(rates)]), [])
        return rates[row.index(text)] if len(row) == len(rates) > 1 and all(map(self.is_new, row)) else None

    def is_state_tuple(self, form: Form) -> bool:
        form = timeless(form)
        return (
            form.is_tuple and bool(self.states) and {plain_name(arg) for arg in form.args} == set(self.states)
        )

    def is_coordinates(self, form: Form) -> bool:
        fits = form.op == "brackets" and form.text == "()" and len(form.args) == len(self.states) > 1
        return fits and not form.has("chain", "infinity") and not self.is_state_tuple(form)

    def point_name(self, form: Form) -> str:
        """That of `E_1`, `E^2`, `E_1(K, 0)` or `E^*(h)`, whether or not it is known."""
        head = applied(form)[0]
        if head.op == "pow" and head.args[0].op == "name" and head.args[1].op in ("num", "name"):
            return f"{head.args[0].text}_{head.args[1].text}"
        return head.text if head.op == "name" else ""

    def is_point(self, form: Form) -> bool:
        if form.op == "role" or self.is_coordinates(form):
            return True
        text = self.point_name(form)
        return (
            bool(text) and text not in self.states and bool(self.paper.point(text, self.offset, self.system))
        )

    def is_set(self, form: Form) -> bool:
        if (
            form.op in ("set", "reals")
            or (form.is_tuple and len(self.states) == 1)
            or form.text in ("int", "setminus", "cap")
        ):
            return True
        if form.op in ("times", "pow"):
            return all(
                arg.is_tuple or self.is_set(arg) for arg in form.args[: 1 if form.op == "pow" else None]
            )
        definition = self.definition(re.sub(r"_(?:o|0|bar)$", "", form.text)) if form.op == "name" else None
        definition = (self.definition(form.text) if form.op == "name" else None) or definition
        return definition is not None and definition.form.op != "name" and self.is_set(definition.form)

    def jacobian(self, form: Form) -> Form | None:
        """As a `jacobian` Form, if it is `J`, `J(E_0)`, `J_{E_0}`, `Df(x, y)`, `J|_{E}` or a name for one."""
        if form.op == "jacobian":
            return form
        if form.op == "brackets" and len(form.args) == 1:
            return self.jacobian(form.args[0])
        if form.op == "evaluated":
            return self.jacobian(form.args[0]) and self._at(form.args[1:])
        factors = list(form.args) if form.op == "run" else [form]
        arguments = factors.pop().args if len(factors) > 1 and factors[-1].op == "brackets" else ()
        if len(factors) == 2 and factors[0] == name("D") and factors[1].op == "name":
            is_product = self.is_parameter("D") and not self.is_new(factors[1].text)
            return None if is_product or (self.is_parameter("D") and not arguments) else self._at(arguments)
        if len(factors) != 1 or factors[0].op != "name" or factors[0].text in self.parameters():
            return None
        text = factors[0].text
        if definition := self.definition(text):
            if definition.meaning.op != "jacobian":
                return None
            return self._at(arguments) if arguments else definition.meaning
        if text.split("_")[0] not in ("J", "Jac"):
            return None
        return self._at(arguments) if arguments else self._by_suffix(re.sub(r"^J|_cal|_bold", "", text))

    def _at(self, arguments: tuple[Form, ...]) -> Form:
        """`text` is `anywhere` if the state itself is the argument."""
        arguments = tuple(arg.args[-1] if arg.op == "chain" else arg for arg in arguments)
        point = arguments[0] if len(arguments) == 1 else Form("brackets", arguments, "()")
        if not arguments or self.is_state_tuple(point) or [point.text] == self.states:
            return Form("jacobian", (NOTHING,), "anywhere" * bool(arguments))
        if len(self.states) == 1 and not self.is_point(point):
            point = Form("brackets", arguments, "()")
        return Form("jacobian", (point,))

    def _by_suffix(self, suffix: str) -> Form:
        bare = suffix.replace("_", "")
        for point in reversed(self.paper.points_of(self.system)) if bare else ():
            if point.name and bare == point.name.replace("_", ""):
                return Form("jacobian", (name(point.name),))
        return Form("jacobian", (NOTHING,))
