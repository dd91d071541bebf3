"""Optimal transport, with POT's interface."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core, _options, _sparse
from ._arrays import Array, numbers, require
from ._errors import RebalancedWarning, renamed, warn
from ._options import Options
from ._problem import Problem
from ._result import fail

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack

# Shares of the total mass: what summing doubles leaves over, and what POT lets pass.
_NOISE, _TOLERANCE = 1e-13, 1.5e-6


def balanced(a: Array, b: Array, check: bool = True) -> Array:
    """`b`, scaled to the total of `a` if they differ by more than doubles explain."""
    ours, theirs = _core.total("a", a), _core.total("b", b)
    if abs(ours - theirs) <= _NOISE * ours < math.inf:
        return b
    for name, masses in (("a", a), ("b", b)):
        require(name, masses, (masses >= 0) & (masses < np.inf), "which is no mass")
    if theirs == 0 or (check and abs(ours - theirs) > _TOLERANCE * max(ours, 1)):
        raise ValueError(f"`a` and `b` must have the same sum, but have {ours} and {theirs}")
    warn("`b` was scaled to have the same sum as `a`", RebalancedWarning)
    return b.astype(np.float64) * (ours / theirs)


class _Transport:
    """A solved transport problem, and its parts in POT's forms."""

    __slots__ = ("a", "b", "cost", "dtype", "solution")

    def __init__(self, a: Any, b: Any, cost: Any, check: bool, options: Options) -> None:
        is_sparse = type(cost) is not np.ndarray and _sparse.is_sparse(cost)
        self.cost = _sparse.canonical("M", cost) if is_sparse else numbers("M", cost, 2)
        rows, columns = self.cost.shape
        a, b = numbers("a", () if a is None else a), numbers("b", () if b is None else b)
        model = a if len(a) else b if len(b) else self.cost
        self.dtype = np.float32 if model.dtype.char == "f" else np.float64
        self.a = _masses("a", a, rows, "rows")
        self.b = balanced(self.a, _masses("b", b, columns, "columns"), check)
        try:
            if is_sparse:
                native = Problem.transport(self.a, self.b, self.cost)._native
            else:
                native = _core.Problem.from_matrix(self.cost, (self.a, self.b))
        except ValueError as error:
            raise renamed(error, supply="a", demand="b", cost="M") from None
        self.solution = _options.solve(native, options)
        if not self.solution.is_optimal():
            fail(self.solution, Problem.transport(self.a, self.b, self.cost)._labels())

    def plan(self) -> Any:
        flow = self.solution.flow().astype(self.dtype, copy=False)
        if not _sparse.is_sparse(self.cost):
            return flow.reshape(self.cost.shape)
        plan: Any = self.cost.copy()
        plan.data = flow
        plan.eliminate_zeros()
        return plan.tocoo()

    def log(self, center: bool) -> dict[str, Any]:
        potential = self.solution.potential().astype(np.float64)
        u, v = potential[: len(self.a)], -potential[len(self.a) :]
        if center and (mass := 2 * _core.total("a", self.a)):
            shift = (self.b / np.float64(mass)) @ v - (self.a / np.float64(mass)) @ u
            u, v = u + shift, v - shift
        duals = {"u": u.astype(self.dtype), "v": v.astype(self.dtype)}
        return {
            "cost": float(self.solution.objective()),
            **duals,
            "warning": None,
            "result_code": 1,
        }


def _masses(name: str, given: Array, count: int, things: str) -> Array:
    if len(given) == count:
        return given
    if len(given):
        raise ValueError(f"`{name}` has {len(given)} entries, but `M` has {count} {things}")
    return np.full(count, 1 / count)


def emd(
    a: ArrayLike | None,
    b: ArrayLike | None,
    M: Any,
    numItermax: int | None = None,
    log: bool = False,
    center_dual: bool = True,
    numThreads: int | str = 1,
    check_marginals: bool = True,
    potentials_init: object = None,
    **options: Unpack[Options],
) -> Any:
    """The cheapest plan that moves the masses `a` onto `b` under the costs `M`, as POT's `emd`.

    An empty `a` or `b` is uniform. A sparse `M` forbids the pairs that it does not store, and gives
    a sparse plan. With `log`, a dictionary follows the plan: the `cost`, and the duals `u` and `v`.
    `numItermax`, `numThreads` and `potentials_init` are accepted and play no role.

    >>> emd([0.7, 0.3], [], [[0, 1], [1, 0]])
    array([[0.5, 0.2],
           [0. , 0.3]])
    """
    solved = _Transport(a, b, M, check_marginals, options)
    return (solved.plan(), solved.log(center_dual)) if log else solved.plan()


def emd2(
    a: ArrayLike | None,
    b: ArrayLike | None,
    M: Any,
    processes: int = 1,
    numItermax: int | None = None,
    log: bool = False,
    return_matrix: bool = False,
    center_dual: bool = True,
    numThreads: int | str = 1,
    check_marginals: bool = True,
    potentials_init: object = None,
    **options: Unpack[Options],
) -> Any:
    """The cost of the plan that `emd` finds, as POT's `emd2`.

    With `log` or `return_matrix` a dictionary follows it, which in the second case has the plan
    as `G`. If `b` is a matrix, there is a list with an answer for each of its columns.

    >>> emd2([0.7, 0.3], [0.5, 0.5], [[0, 1], [1, 0]])
    0.2
    """

    def answer(target: Any) -> Any:
        solved = _Transport(a, target, M, check_marginals, options)
        cost = float(solved.solution.objective())
        if not log and not return_matrix:
            return cost
        return [cost, solved.log(center_dual) | ({"G": solved.plan()} if return_matrix else {})]

    targets = numbers("b", () if b is None else b, None)
    return list(map(answer, targets.T)) if targets.ndim == 2 else answer(targets)
