"""Whether witnesses have the types that their theorem declares. A statement relies on that, as mypy does."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from inspect import Parameter, Signature, signature
from types import UnionType
from typing import Any, TypeVar, Union, get_args, get_origin, get_type_hints

from symverify._kernel.calculus.flow import Dynamics, Flow
from symverify._kernel.verdicts.facts import Fact, Not
from symverify._recheck.certificate import Applied
from symverify._theorems.faces import Face

# A proposition about a map has it as its `flow`.
_WIDER: dict[object, tuple[type, ...]] = {float: (float, int), Fraction: (Fraction, int), Flow: (Dynamics,)}
_annotations = cache(get_type_hints)


@cache
def declared(statement: Callable[..., object]) -> Signature:
    whole = signature(statement, eval_str=True)
    return whole.replace(parameters=list(whole.parameters.values())[2:])


def are_as_declared(statement: Callable[..., object], given: Sequence[Any], named: Mapping[str, Any]) -> bool:
    """Raises TypeError if one is missing, or too many."""
    wanted = declared(statement)
    return all(
        _fits(value, parameter.annotation) and (type(value) is not int or _is_in_range(name, value))
        for name, bound in wanted.bind(*given, **named).arguments.items()
        for parameter in [wanted.parameters[name]]
        for value in (bound if parameter.kind is Parameter.VAR_POSITIONAL else [bound])
    )


def is_result_of(calculation: Callable[..., object], value: object) -> bool:
    return _fits(value, _annotations(calculation)["return"])


def _is_in_range(name: str, value: int) -> bool:
    """An integer counts or indexes, unless it is a sign."""
    return value in (1, -1) if name == "side" else value >= 0


def is_well_formed(record: Any) -> bool:
    """Its fields have their types, and what its class promises beyond those."""
    fields = _annotations(record.__class__).items()
    if not all(_fits(getattr(record, name), wanted) for name, wanted in fields):
        return False
    if isinstance(record, Dynamics):
        return len(set(record.variables)) == len(record.variables) == len(record.field)
    return not isinstance(record, Face) or record.relation in (">", ">=", "=", "!=")


def _fits(value: Any, wanted: Any) -> bool:
    kind, parts = get_origin(wanted) or wanted, get_args(wanted)
    if isinstance(wanted, TypeVar):
        return _fits(value, wanted.__bound__ or Any)
    if kind in (Union, UnionType):
        return any(_fits(value, part) for part in parts)
    if kind is Any or (kind is Fact and isinstance(value, Applied)):  # which is checked once it is a fact
        return True
    if not isinstance(value, _WIDER.get(kind, kind)):
        return False
    if not parts or kind is Callable:
        return True
    if kind is type:
        return issubclass(value, parts[0])
    if kind is Fact:
        shown = value.proposition
        return _fits(shown.denied if isinstance(shown, Not) else shown, parts[0])
    if isinstance(value, Mapping):
        return all(_fits(key, parts[0]) and _fits(item, parts[1]) for key, item in value.items())
    if kind is tuple and parts[-1] is not ...:
        return len(value) == len(parts) and all(map(_fits, value, parts))
    return all(_fits(item, parts[0]) for item in value)
