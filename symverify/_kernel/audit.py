"""How a statement calculates, so that the sympy engine can apply it again without FLINT.

While that engine is at work, it is asked for the result of every `calculation`, and checks it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from functools import lru_cache, wraps
from typing import Any, ParamSpec, Protocol, TypeVar, cast

Arguments = ParamSpec("Arguments")
T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])


class Auditor(Protocol):
    memory: dict[object, Any]

    def result(self, function: Callable[..., T], given: tuple[Any, ...], named: Mapping[str, Any]) -> T: ...


AUDITOR: ContextVar[Auditor | None] = ContextVar("auditor", default=None)


class BeyondAudit(Exception):
    """A statement needs FLINT for something other than a `calculation`."""


def calculation(function: Callable[Arguments, T]) -> Callable[Arguments, T]:
    """Its result is plain data. `_recheck/calculations.py` says, under its name, when that is right."""

    @wraps(function)
    def calculate(*given: Arguments.args, **named: Arguments.kwargs) -> T:
        auditor = AUDITOR.get()
        return function(*given, **named) if auditor is None else auditor.result(function, given, named)

    return calculate


def beyond_audit(function: Callable[Arguments, T]) -> Callable[Arguments, T]:
    """A way into FLINT. A theorem that takes it is named as trusted, and is not applied again."""

    @wraps(function)
    def guarded(*given: Arguments.args, **named: Arguments.kwargs) -> T:
        if AUDITOR.get() is not None:
            raise BeyondAudit(function.__qualname__)
        return function(*given, **named)

    return guarded


def cached(function: F) -> F:
    """For a `calculation` of a tree."""
    recall = lru_cache(maxsize=4000)(function)

    @wraps(function)
    def calculate(*given: Any, **named: Any) -> Any:
        return recall(*given, **{k: tuple(v) if isinstance(v, list | set) else v for k, v in named.items()})

    return cast(F, calculate)


def remembered(size: int) -> Callable[[F], F]:
    """A cache that hides no calculation from an auditor."""

    def decorate(function: F) -> F:
        cached = lru_cache(maxsize=size)(function)

        @wraps(function, updated=())
        def recall(*given: Any) -> Any:
            if (auditor := AUDITOR.get()) is None:
                return cached(*given)
            if (key := (function, *given)) not in auditor.memory:
                auditor.memory[key] = function(*given)
            return auditor.memory[key]

        return cast(F, recall)

    return decorate
