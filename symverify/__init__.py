"""Checks the mathematics of papers on ODE models.

>>> import symverify
>>> symverify.prove("a + 1/a >= 2", symbols={"a": "positive"}).verdict == "proved"
True
"""

from symverify._version import __version__

# Not `typing.TYPE_CHECKING`: every run of pytest imports this module, so it imports nothing.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from symverify._api import (
        Document,
        InputError,
        Problem,
        Report,
        Result,
        Review,
        Verdict,
        check,
        load,
        loads,
        prove,
        review,
    )

__all__ = [
    "Document",
    "InputError",
    "Problem",
    "Report",
    "Result",
    "Review",
    "Verdict",
    "__version__",
    "check",
    "load",
    "loads",
    "prove",
    "review",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'symverify' has no attribute {name!r}")
        from symverify import _api

        return getattr(_api, name)

    def __dir__() -> list[str]:
        return list(__all__)
