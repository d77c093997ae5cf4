"""python-flint's names. Without it the kernel can still be imported, which is all that `verify` needs."""

from __future__ import annotations

from typing import Any, NoReturn


class _Missing(type):
    def __call__(cls, *_: Any) -> NoReturn:
        raise ModuleNotFoundError("python-flint is not installed")

    def __getattr__(cls, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return cls


try:
    from flint import (
        acb_mat,
        arb,
        arb_mat,
        arb_poly,
        arb_series,
        ctx,
        fmpq,
        fmpq_mat,
        fmpq_mpoly_ctx,
        fmpq_poly,
        fmpz,
        fmpz_mat,
        fmpz_mpoly_ctx,
        fmpz_mpoly_vec,
        fmpz_poly,
    )
    from flint.utils.flint_exceptions import DomainError

    INSTALLED = True
except ImportError:
    acb_mat = arb = arb_mat = arb_poly = arb_series = ctx = fmpq = fmpq_mat = _Missing("Missing", (), {})
    fmpq_mpoly_ctx = fmpq_poly = fmpz = fmpz_mat = fmpz_mpoly_ctx = fmpz_mpoly_vec = fmpz_poly = arb
    DomainError = ArithmeticError
    INSTALLED = False
