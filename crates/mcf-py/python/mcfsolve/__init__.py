"""Exact min-cost flow, max flow, graph cuts, assignment and optimal transport.

Every answer has had its certificate checked in exact arithmetic.

>>> import mcfsolve
>>> best = mcfsolve.min_cost_flow([0, 0, 1], [2, 1, 2], [1, 1, 2], [5, 0, -5], capacity=[3, 9, 9])
>>> best.objective, best.flow
(9, array([3, 2, 2]))
"""

from . import electrical
from ._assignment import linear_sum_assignment
from ._errors import (
    InfeasibleError,
    InputWarning,
    NotOptimalError,
    RebalancedWarning,
    RoundingWarning,
    StoppedError,
    UnboundedError,
)
from ._flow import graph_cut, max_flow, min_cost_flow
from ._grid import GridTransport, emd_grid
from ._kept import Solver
from ._problem import Problem, solve_batch
from ._progress import Progress
from ._result import Result
from ._sparse import arcs
from ._transport import emd, emd2

__all__ = [
    "GridTransport",
    "InfeasibleError",
    "InputWarning",
    "NotOptimalError",
    "Problem",
    "Progress",
    "RebalancedWarning",
    "Result",
    "RoundingWarning",
    "Solver",
    "StoppedError",
    "UnboundedError",
    "arcs",
    "electrical",
    "emd",
    "emd2",
    "emd_grid",
    "graph_cut",
    "linear_sum_assignment",
    "max_flow",
    "min_cost_flow",
    "solve_batch",
]
