"""The linearisation at an equilibrium, as a paper would work it out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from symverify._kernel.algebra.terms import tidy
from symverify._kernel.calculus.derivatives import formal
from symverify._kernel.calculus.flow import Dynamics, Map
from symverify._kernel.logic.formulas import unguarded
from symverify._kernel.logic.matrices import characteristic
from symverify._language.tree import ZERO, Node, add, conj, conjuncts, size, substitute, sym
from symverify._results import Step, say
from symverify._telling.lines import equations, line, listed, small
from symverify._telling.notation import matrix
from symverify._telling.scene import Scene
from symverify._theorems.spectrum import diagonal_blocks

_LARGEST_MATRIX = 4
_LARGEST_WORKED = 600
Rows = Sequence[Sequence[Node]]


def linearisation(scene: Scene, flow: Dynamics, point: Sequence[Node], stable: bool) -> Iterator[Step]:
    """`stable` vouches that the linear part decays."""
    if len(point) > _LARGEST_MATRIX or sum(map(size, (*point, *flow.field))) > _LARGEST_WORKED:
        return
    values: dict[str, Node] = {}
    if tuple(point) == flow.state:
        scene = replace(scene, known=conj(*(c for c in conjuncts(scene.known) if c.op != "="), flow.rests))
        rows: Rows = _per_capita(scene, flow)
        values = scene.solved(reversed(flow.variables))[0]
        shorter = [[tidy(substitute(entry, values)) for entry in row] for row in rows]
        rows, values = (shorter, values) if _size(shorter) < _size(rows) else (rows, {})
    else:
        rows = [[unguarded(entry) for entry in row] for row in flow.jacobian_at(point)]
    shown = [list(map(scene.neat, row)) for row in rows]
    if not small(*chain(*shown)):
        return
    if values:
        yield line(say("At such an equilibrium {}.", equations(scene, values)))
    if len(point) > 1:
        says = "By the equilibrium equations, the Jacobian there is"
        yield line(says if tuple(point) == flow.state else say("The Jacobian there is"), matrix(shown))
    yield from _spectrum(scene, rows, stable and not isinstance(flow, Map))


def _size(rows: Rows) -> int:
    return sum(map(size, chain(*rows)))


def _per_capita(scene: Scene, flow: Dynamics) -> Rows:
    """Where x' = x*F and x is not 0, F is 0, and the row is x times the gradient of F."""
    rows = []
    for x, f, rests in zip(flow.state, flow.field, conjuncts(flow.rests), strict=False):
        ways = [f, *([f / x] if scene.sign(x) and rests.args == (f, ZERO) else [])]
        found = ([tidy(formal(way, y) * (1 if way is f else x)) for y in flow.variables] for way in ways)
        rows.append(min(found, key=lambda row: _size([row])))
    return (
        rows if len(rows) == len(flow.state) else [[formal(f, x) for x in flow.variables] for f in flow.field]
    )


def _spectrum(scene: Scene, rows: Rows, stable: bool) -> Iterator[Step]:
    blocks, name = diagonal_blocks(rows), scene.name("lambda", "mu", "z")
    if single := [block[0][0] for block in blocks if len(block) == 1]:
        found = (scene.signed(sym(f"{name.name}_{i}"), v, "<" * stable) for i, v in enumerate(single, 1))
        says = "It has the eigenvalues {}." if len(single) > 1 else "It has the eigenvalue {}."
        yield line(say(says, listed(found)))
    for block in (block for block in blocks if len(block) > 1):
        if not small(add(*(a := [tidy(value) for value in characteristic(block)]))):
            continue
        if len(block) == 2:
            whole = len(blocks) == 1
            trace = scene.signed(Node("trace") if whole else scene.name("T"), -a[1], "<" * stable)
            det = scene.signed(Node("det") if whole else scene.name("D"), a[2], ">" * stable)
            says = "So {} and {}." if whole else "A block of order 2 has the trace {} and the determinant {}."
            yield line(say(says, trace, det))
        else:
            terms = (scene.neat(c) * name ** (len(block) - k) for k, c in enumerate(a) if c is not ZERO)
            says = "The other eigenvalues are the roots of" if single else "The eigenvalues are the roots of"
            yield line(says, add(*terms))
