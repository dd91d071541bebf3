"""Assignment, with SciPy's interface."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core, _options, _sparse
from ._arrays import Array, numbers, require
from ._errors import renamed
from ._options import Options
from ._problem import Problem
from ._result import fail

if TYPE_CHECKING:
    from typing_extensions import Unpack


def linear_sum_assignment(
    cost_matrix: Any, maximize: bool = False, **options: Unpack[Options]
) -> tuple[Array, Array]:
    """The rows, in order, and their columns in a cheapest matching, as SciPy's function gives them.

    Every row is matched, or every column if those are fewer. An infinite cost forbids a pair, as
    does a sparse matrix that does not store it. If no such matching exists, it raises
    `InfeasibleError`, a `ValueError`.

    >>> linear_sum_assignment([[4, 1, 3], [2, 0, 5], [3, 2, 2]])
    (array([0, 1, 2]), array([1, 0, 2]))
    """
    if type(cost_matrix) is np.ndarray and not maximize and not options:
        # Small matrices are matched millions of times, so the usual case is one native call.
        pairs = _core.match_rows(cost_matrix)
        if pairs is not None:
            return pairs
    problem = _problem(cost_matrix, maximize)
    solution = _options.solve(problem._native, options)
    if not solution.is_optimal():
        prefix = "cost matrix is " if solution.report()[0] == "infeasible" else ""
        fail(solution, problem._labels(), prefix)
    return solution.pairs(np.shape(cost_matrix)[0])


def _problem(given: Any, maximize: bool) -> Problem:
    if _sparse.is_sparse(given):
        cost = _sparse.canonical("cost_matrix", given)
        cost.data = _costs("cost_matrix.data", numbers("cost_matrix.data", cost.data), maximize)
    else:
        cost = _costs("cost_matrix", numbers("cost_matrix", given, 2), maximize)
    try:
        return Problem.assignment(cost)
    except ValueError as error:
        raise renamed(error, cost="cost_matrix") from None


def _costs(name: str, values: Array, maximize: bool) -> Array:
    if values.dtype.kind != "f":
        # `~x` is a constant less `x`, and unlike `-x` it cannot overflow.
        return ~values if maximize else values
    costs = -values if maximize else values
    require(name, values, costs > -np.inf, "so the matrix contains invalid numeric entries")
    return costs
