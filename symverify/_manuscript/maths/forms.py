"""The tree of printed mathematics. It keeps what only the meaning of names can settle, such as `f(x)`.

| op | args; text |
|---|---|
| `num`, `name` | none; the digits, or the name as claims files spell it |
| `add`, `times`; `run` | terms; factors with a sign between; factors side by side |
| `neg`, `pm`, `abs`, `dot`, `percent` | one |
| `frac`, `slash`, `pow` | two |
| `brackets` | what stands between the commas; the two brackets |
| `call` | the arguments; the function or operator |
| `prime` | one; as many `'` as there are |
| `next` | a variable of a map, one step later; the name of the index |
| `derivative` | of, with respect to, order; `d` or `partial` |
| `evaluated` | the expression, then what stands at the foot of the bar |
| `limit`, `integral` | of, variable, the point or the two ends; `lim`, `limsup` or `liminf` |
| `matrix`, `row` | rows; entries |
| `set` | its members' pattern or `nothing`, then its conditions |
| `reals`, `infinity`, `dots`, `nothing` | none; for `reals`, its sign, if any |
| `chain` | terms; the relations between them, with spaces between |
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

TIMES = ("t", "tau", "T", "s")  # the names that time goes by
ORDER = ("<", "<=", ">", ">=")


class Unreadable(Exception):
    """Why something cannot be read, for the user."""


class Form(NamedTuple):
    op: str
    args: tuple[Form, ...] = ()
    text: str = ""

    @property
    def relations(self) -> list[str]:
        return self.text.split() if self.op == "chain" else []

    @property
    def is_inequality(self) -> bool:
        return bool(self.relations) and set(self.relations) <= set(ORDER)

    @property
    def is_tuple(self) -> bool:
        return self.op == "brackets" and len(self.args) > 1

    def walk(self) -> Iterator[Form]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    @property
    def names(self) -> set[str]:
        return {part.text for part in self.walk() if part.op == "name"}

    def has(self, *ops: str) -> bool:
        return any(part.op in ops for part in self.walk())

    def rewritten(self, rule: Callable[[Form], Form]) -> Form:
        """Bottom-up."""
        return rule(self._replace(args=tuple(arg.rewritten(rule) for arg in self.args)))

    def renamed(self, names: dict[str, str]) -> Form:
        return self.rewritten(lambda f: name(names.get(f.text, f.text)) if f.op == "name" else f)


NOTHING, ZERO, ONE = Form("nothing"), Form("num", text="0"), Form("num", text="1")


def name(text: str) -> Form:
    return Form("name", text=text)


def related(left: Form, relation: str, right: Form) -> Form:
    return Form("chain", (left, right), relation)


def links(chain: Form) -> list[Form]:
    return [related(chain.args[i], sign, chain.args[i + 1]) for i, sign in enumerate(chain.relations)]


def applied(form: Form) -> tuple[Form, tuple[Form, ...]]:
    """`f(x, y)` as its head and arguments; anything else as itself, with none."""
    if form.op == "run" and len(form.args) == 2 and form.args[1].op == "brackets":
        return form.args[0], form.args[1].args
    return form, ()


def timeless(form: Form) -> Form:
    """`x` for `x(t)`."""
    head, args = applied(form)
    return head if len(args) == 1 and args[0].op == "name" and args[0].text in TIMES else form


def plain_name(form: Form) -> str:
    """The name of `x` or `x(t)`; empty for anything else."""
    form = timeless(form)
    return form.text if form.op == "name" else ""


def rate_of(form: Form) -> tuple[str, str] | None:
    """The variable of `x'`, `\\dot x` or `dx/dt`, and the time if it is named."""
    form = timeless(form)
    if form.op == "dot" or (form.op == "prime" and form.text == "'"):
        return (variable, "") if (variable := plain_name(form.args[0])) else None
    if form.op == "derivative" and form.args[2] == ONE and plain_name(form.args[0]):
        time = form.args[1].text
        if time.split("_")[0] in TIMES and (form.text == "d" or time == "t"):
            return plain_name(form.args[0]), time
    return None


def numeral(form: Form) -> str:
    """A signed decimal as `value` claims print it, with `\\times 10^n` and `%` worked in; or empty."""
    if form.op == "num":
        return form.text
    if form.op == "neg":
        return (digits := numeral(form.args[0])) and not digits.startswith("-") and f"-{digits}" or ""
    if form.op == "percent":
        return f"{form.args[0].text}e-2" if form.args[0].op == "num" else ""
    if form.op == "times" and len(form.args) == 2 and form.args[1].op == "pow":
        mantissa, (base, exponent) = numeral(form.args[0]), form.args[1].args
        if mantissa and base.text == "10" and numeral(exponent).lstrip("-").isdigit():
            return f"{mantissa}e{numeral(exponent)}"
    return ""


def is_constant(form: Form) -> bool:
    return not form.names and not form.has("brackets", "set", "matrix", "infinity", "dots", "reals", "pm")


def has_decimals(form: Form) -> bool:
    return any(part.op == "num" and "." in part.text for part in form.walk())
