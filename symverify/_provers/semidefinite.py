"""A small interior-point method for semidefinite feasibility, in floating point."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np

from symverify._provers import budgets

Array = Any
_REMEMBERED_ENTRIES = 20_000


def interior_point(blocks: list[Array], target: Array) -> list[Array] | None:
    """Positive semidefinite X_k of the greatest rank with sum_k <blocks[k][i], X_k> = target[i] for each i.

    The constraints are orthonormal. The claims of one paper often come to the same small problem.
    """
    if sum(block.size for block in blocks) > _REMEMBERED_ENTRIES:
        return _searched(blocks, target)
    return _recalled(*((array.shape, array.tobytes()) for array in (target, *blocks)))


@lru_cache(maxsize=32)
def _recalled(*arrays: tuple[tuple[int, ...], bytes]) -> list[Array] | None:
    target, *blocks = (np.frombuffer(data).reshape(shape) for shape, data in arrays)
    return _searched(blocks, target)


def _searched(blocks: list[Array], target: Array) -> list[Array] | None:
    """Mehrotra's predictor and corrector, with the HKM direction."""
    sizes = [block.shape[1] for block in blocks]
    primal, dual = [10 * np.eye(n) for n in sizes], [np.eye(n) for n in sizes]
    y, best, least = np.zeros(len(target)), None, 1e-6
    for _ in range(budgets.INTERIOR_POINT_STEPS):
        error = float(np.linalg.norm(target - _applied(blocks, primal)))
        if error < least:
            best, least = primal, error
        if error < 1e-13 or target @ y > 1e4:  # the second shows that there is no solution
            break
        try:
            primal, y, dual = _step(blocks, target, primal, y, dual)
        except np.linalg.LinAlgError:
            break
    return best


def _applied(blocks: list[Array], matrices: list[Array]) -> Array:
    return sum(a.reshape(len(a), -1) @ x.ravel() for a, x in zip(blocks, matrices, strict=True))


def _reach(matrices: list[Array], changes: list[Array]) -> float:
    """Most of the way to the boundary of the cone, and at most 1."""
    lowest = -0.9
    for matrix, change in zip(matrices, changes, strict=True):
        root = np.linalg.inv(np.linalg.cholesky(matrix))
        lowest = min(lowest, np.linalg.eigvalsh(root @ change @ root.T)[0])
    return float(-0.9 / lowest)


def _step(
    blocks: list[Array], target: Array, primal: list[Array], y: Array, dual: list[Array]
) -> tuple[list[Array], Array, list[Array]]:
    each = range(len(blocks))
    inverse = [np.linalg.inv(z) for z in dual]
    slack = [-np.tensordot(y, blocks[k], 1) - dual[k] for k in each]
    schur = sum(
        blocks[k].reshape(len(y), -1) @ (primal[k] @ blocks[k] @ inverse[k]).reshape(len(y), -1).T
        for k in each
    )
    gap = sum(np.vdot(primal[k], dual[k]) for k in each) / sum(map(len, primal))

    def direction(aims: list[Array]) -> tuple[list[Array], Array, list[Array]]:
        known = [(aims[k] - primal[k] @ slack[k]) @ inverse[k] for k in each]
        dy = np.linalg.solve(schur, target - _applied(blocks, known))
        dz = [slack[k] - np.tensordot(dy, blocks[k], 1) for k in each]
        dx = [(aims[k] - primal[k] @ dz[k]) @ inverse[k] - primal[k] for k in each]
        return [(d + d.T) / 2 for d in dx], dy, dz

    dx, dy, dz = direction([0 * x for x in primal])
    centring = max(0.05, (1 - min(_reach(primal, dx), _reach(dual, dz))) ** 2)
    dx, dy, dz = direction([centring * gap * np.eye(len(dx[k])) - dx[k] @ dz[k] for k in each])
    length = min(_reach(primal, dx), _reach(dual, dz))
    return (
        [primal[k] + length * dx[k] for k in each],
        y + length * dy,
        [dual[k] + length * dz[k] for k in each],
    )


def range_of(matrix: Array, threshold: float) -> Array:
    """The reduced row echelon form, up to the order of columns, of the span of the large eigenvectors."""
    values, vectors = np.linalg.eigh(matrix)
    rows = vectors[:, values > threshold].T.copy()
    for i in range(len(rows)):
        sizes = np.abs(rows[i:]).max(axis=0)
        column = int(np.argmax(sizes > 0.3 * sizes.max()))
        pivot = i + int(np.argmax(np.abs(rows[i:, column])))
        rows[[i, pivot]] = rows[[pivot, i]]
        rows[i] /= rows[i, column]
        others = np.arange(len(rows)) != i
        rows[others] -= np.outer(rows[others, column], rows[i])
    return rows
