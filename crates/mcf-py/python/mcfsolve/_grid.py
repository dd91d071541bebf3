"""The earth mover's distance between two images."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from . import _options
from ._arrays import Array, floats, require
from ._options import Options
from ._problem import Problem
from ._result import fail
from ._transport import balanced

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack


class GridTransport(NamedTuple):
    """The answer of `emd_grid`.

    `flow[axis]` is what each cell passes to the next along that axis, and so is one shorter there.
    Mass moves from a high `potential` to a low one, which falls by 1 with each step.
    """

    distance: float
    flow: tuple[Array, ...]
    potential: Array


def emd_grid(a: ArrayLike, b: ArrayLike, **options: Unpack[Options]) -> GridTransport:
    """Moves the masses `a` onto `b`, two arrays of one shape, where a step along an axis costs 1.

    That is the earth mover's distance under the city-block metric. It takes arcs between
    neighbours only, where `emd2` would take a matrix of all pairs.

    >>> moved = emd_grid([[2, 0], [0, 0]], [[0, 1], [0, 1]])
    >>> moved.distance, moved.flow[0].shape
    (3.0, (1, 2))
    """
    a, b = floats("a", a, None), floats("b", b, None)
    if a.shape != b.shape or not a.size or not a.ndim:
        raise ValueError(f"`a` and `b` must be grids of one shape, but are {a.shape} and {b.shape}")
    for name, masses in (("a", a), ("b", b)):
        require(name, masses, (masses >= 0) & (masses < np.inf), "which is no mass")
    supply = a.ravel() - balanced(a.ravel(), b.ravel())
    # Beside the differences of similar images, the rounding of their sums may be large.
    supply[abs(supply).argmax()] -= supply.sum()
    cells = np.arange(a.size).reshape(a.shape)
    near, far = ([np.delete(cells, end, axis) for axis in range(a.ndim)] for end in (-1, 0))
    tail, head = (np.concatenate(ends, axis=None) for ends in (near + far, far + near))
    problem = Problem.min_cost_flow(tail, head, np.ones(len(tail), np.int32), supply)
    solution = _options.solve(problem._native, options)
    if not solution.is_optimal():
        fail(solution, problem._labels())
    forward, backward = solution.flow().reshape(2, -1)
    parts = np.split(forward - backward, np.cumsum([ends.size for ends in near])[:-1])
    flow = tuple(part.reshape(ends.shape) for part, ends in zip(parts, near, strict=True))
    return GridTransport(solution.objective(), flow, solution.potential().reshape(a.shape))
