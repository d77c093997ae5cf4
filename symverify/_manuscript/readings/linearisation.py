"""Quantities of the Jacobian at an equilibrium: entries, coefficients, frequencies."""

from __future__ import annotations

from collections.abc import Sequence

from symverify._language.tree import ONE, Node, call, compare, sym
from symverify._manuscript.maths.forms import (
    NOTHING,
    ZERO,
    Form,
    Unreadable,
    name,
)
from symverify._manuscript.readings import matrices
from symverify._manuscript.readings.choices import Option, Weight
from symverify._manuscript.readings.places import Places
from symverify._manuscript.readings.probing import lone_variables

_LARGEST_IMPLICIT = 4  # variables


class Linearisation(Places):
    def _of_eigenvalue(self, part: str, form: Form) -> Node:
        """Of the complex pair of a planar Jacobian."""
        if len(self.names.states) != 2 or not (
            form.op == "jacobian" or any(each.startswith("lambda") for each in form.names)
        ):
            raise Unreadable("real and imaginary parts are read only for the eigenvalues of a planar system")
        jacobian = form if form.op == "jacobian" else Form("jacobian", (NOTHING,))
        half = Node("trace") / 2
        self.provided.append(compare(self.of_jacobian(Node("det") - half**2, jacobian), ">="))
        return self.of_jacobian(half if part == "Re" else call("sqrt", Node("det") - half**2), jacobian)

    def _discriminant(self, arguments: Sequence[Form]) -> Node:
        """Of the last quadratic, or else of the planar Jacobian's characteristic polynomial."""
        self.doubt = "a discriminant may be that of a multiple of the polynomial"
        if arguments and not self.choices.whether(
            "discriminant", Weight.MEANT, "of the characteristic polynomial"
        ):
            with self._binding({arguments[1].text: sym(arguments[1].text)}):
                factors = arguments[0].args if arguments[0].op in ("run", "times") else ()
                found = [
                    matrices.coefficients(self.term(each), arguments[1].text, self.inlined)
                    for each in (arguments[0], *factors)
                ]
            p = next((each for each in found if len(each) == 3), found[0])
        else:
            p = [
                ONE,
                *(
                    self.of_jacobian(call("charcoeff", k + 1), Form("jacobian", (NOTHING,)))
                    for k in range(len(self.names.states))
                ),
            ]
        if len(p) != 3:
            raise Unreadable("only the discriminant of a quadratic is read")
        return p[1] ** 2 - 4 * p[0] * p[2]

    def _frequency(self, jacobian: Form) -> Node:
        """At a Hopf point, or else the imaginary part of a planar focus."""
        a = [self.of_jacobian(call("charcoeff", k), jacobian) for k in range(1, len(self.names.states) + 1)]
        if len(a) not in (2, 3):
            raise Unreadable("a frequency is read in two and three dimensions only")
        if len(a) == 2 and self.choices.whether("onset", Weight.MEANT, "away from a Hopf point"):
            return call("sqrt", a[1] - a[0] ** 2 / 4)
        self.provided.append(compare(a[0], "=") if len(a) == 2 else compare(a[0] * a[1], "=", a[2]))
        return call("sqrt", a[1])

    def _coefficient(self, form: Form) -> Node:
        jacobian, unknown, *others = form.args
        size = len(self.names.states)
        coefficients = [ONE, *(self.of_jacobian(call("charcoeff", k), jacobian) for k in range(1, size + 1))]
        for other in others:
            with self._binding({unknown.text: sym(unknown.text)}):
                divisors = (
                    self._decoupled(jacobian, int(other.text))
                    if other.op == "decoupled"
                    else [matrices.coefficients(self.term(other), unknown.text, self.inlined)]
                )
            for divisor in divisors:
                coefficients = matrices.divided(coefficients, divisor)[0]
        return coefficients[int(form.text)]

    def _decoupled(self, jacobian: Form, count: int) -> list[list[Node]]:
        """The linear factors that an author splits off at a glance: those of a lone diagonal entry."""
        place = jacobian.args[0] if jacobian.args[0] != NOTHING else self.context
        coordinates = self.point(place).coordinates if place != NOTHING else ()
        zero = [state for state, each in zip(self.names.states, coordinates, strict=False) if each == ZERO]
        alone = lone_variables(self.rates, zero)
        if len(alone) != count:
            raise Unreadable("it is not clear which factors of the characteristic polynomial were removed")
        indices = (self.names.states.index(state) + 1 for state in alone)
        return [[ONE, -self.of_jacobian(call("entry", i, i), jacobian)] for i in indices]

    def _moved(self, coordinate: Node, parameter: str) -> Node:
        """How an equilibrium moves with a parameter: the implicit function theorem, by Cramer's rule."""
        point = self.unknowns[coordinate.name]
        place = self.coordinates(point)
        discrete = self.names.system and self.names.system.discrete
        if (
            self.at not in (None, place)
            or coordinate not in place
            or len(place) > _LARGEST_IMPLICIT
            or discrete
        ):
            raise Unreadable("it differentiates an equilibrium that has no formula")
        self.at, self.at_point = place, point
        zeros = [each == ZERO for each in point.coordinates]
        alike = {
            p.name
            for p in self.names.paper.points_of(point.system)
            if [c == ZERO for c in p.coordinates] == zeros
        }
        if len(alike) > 1 or not (self.names.paper.says_unique or self.names.definition(coordinate.name)):
            self.doubt = self.doubt or "it may be meant of one of several such equilibria"
        rows = tuple(
            tuple(
                -Node("diff", (self.rates[state], sym(parameter), ONE))
                if each is coordinate and j == place.index(each)
                else call("entry", i + 1, j + 1)
                for j, each in enumerate(place)
            )
            for i, state in enumerate(self.names.states)
        )
        self.provided.append(compare(Node("det"), "!="))
        return matrices.determinant(rows) / Node("det")

    def of_jacobian(self, node: Node, jacobian: Form) -> Node:
        """`node` speaks of J; this evaluates it where `jacobian` says."""
        if not self.names.system:
            raise Unreadable("no system has been given")
        place = jacobian.args[0]
        if place == NOTHING and not jacobian.text:
            place = self._unnamed_point()
        if place == NOTHING:
            return node
        point = self.point(place)
        coordinates = self.coordinates(point)
        if not self._nested and self.at in (None, coordinates):
            self.at, self.at_point = coordinates, point
            return node
        return self._substituted(node, dict(zip(self.names.states, coordinates, strict=True)))

    def _unnamed_point(self) -> Form:
        options = [Option(self.context), Option(NOTHING, Weight.MEANT, "at any point")]
        for point in reversed(self.names.paper.points_of(self.names.system)):
            if (
                point.name
                and name(point.name) not in [option.value for option in options]
                and len(options) < 6
            ):
                options.append(Option(name(point.name), Weight.DOUBT, f"at {point.name}"))
        inner = Option(
            Form("role", text="positive"),
            Weight.MEANT if self.context == NOTHING or len(options) < 4 else Weight.DOUBT,
            "at a positive equilibrium",
        )
        return self.choices.pick("point", [*options, inner])
