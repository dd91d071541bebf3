"""Potentials from currents."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _core, _sparse
from .._arrays import Array, each, floats, positions, require
from .._errors import RebalancedWarning, warn
from ._edges import Backend, Edges, checked, settings

# Above what rounding explains even in single precision.
_IMBALANCE = 1e-6


class Solver:
    """A factored network whose `fixed` nodes are held at given potentials, for many solves.

    `tolerance` bounds the relative residual. One thread may use it at a time.

    >>> from mcfsolve.electrical import Network
    >>> solver = Solver(Network([0, 1], [1, 2]), fixed=[2])
    >>> solver.solve([1, 0, 0]), solver.solve(potentials=5)
    (array([2., 1., 0.]), array([5., 5., 5.]))
    """

    def __init__(
        self,
        network: Edges,
        fixed: ArrayLike = (),
        *,
        tolerance: float = 1e-8,
        backend: Backend = "auto",
        seed: int = 0,
    ) -> None:
        self._count = checked(network).node_count
        self._fixed = positions("fixed", fixed, self._count, "nodes").ravel()
        options = settings("tolerance", tolerance, backend, seed)
        self._native = _core.Factor(network, self._fixed, options)

    def solve(self, currents: ArrayLike | None = None, potentials: ArrayLike = 0) -> Array:
        """Each node's potential, from the current fed in at each and the fixed ones' `potentials`.

        A matrix of `currents` is solved column by column. A part of the network without a fixed
        node gets potentials of mean zero, and a warning unless its currents sum to zero.
        """
        sides = _sides(
            "currents", np.zeros(self._count) if currents is None else currents, self._count
        )
        held = each("potentials", potentials, len(self._fixed), "fixed nodes").astype(float)
        return _gathered(self._native.solve(_columns(sides), held), sides)


def solve(
    matrix: Any, b: ArrayLike, *, tolerance: float = 1e-8, backend: Backend = "auto", seed: int = 0
) -> Array:
    """Solves `matrix @ x = b` for a SciPy sparse Laplacian or SDDM matrix, column by column.

    >>> from scipy.sparse import csr_array
    >>> solve(csr_array([[2, -1], [-1, 2]]), [1, 1]).round(9)
    array([1., 1.])
    """
    rows = _sparse.square_rows("matrix", matrix)
    sides, options = (
        _sides("b", b, matrix.shape[0]),
        settings("tolerance", tolerance, backend, seed),
    )
    return _gathered(_core.solve_matrix(rows, _columns(sides), options), sides)


def _sides(name: str, given: ArrayLike, count: int) -> Array:
    sides = floats(name, given, None)
    if sides.ndim not in (1, 2) or len(sides) != count:
        raise ValueError(f"`{name}` has shape {sides.shape}, for {count} nodes")
    require(name, sides, np.isfinite(sides), "but must be finite")
    return sides


def _columns(sides: Array) -> list[Array]:
    return [sides] if sides.ndim == 1 else list(sides.T.copy())


def _gathered(solved: list[tuple[Array, float]], sides: Array) -> Array:
    if any(imbalance > _IMBALANCE for _, imbalance in solved):
        message = "the currents do not sum to zero in a part without a fixed node"
        warn(f"{message}, so the excess was spread over its nodes", RebalancedWarning)
    if sides.ndim == 1:
        return solved[0][0]
    return np.array([potentials for potentials, _ in solved]).T.reshape(sides.shape)
