"""The solver that keeps its state between solves."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _core, _options
from ._arrays import each, positions
from ._model import Nodes
from ._options import Options
from ._problem import Problem
from ._result import Result

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack


class Solver:
    """Solves a problem again and again while its numbers change, each time from the last optimum.

    A setter takes one position or several, and one number or one for each. Nodes with names go by
    name. Changes are made in order, up to any that is refused. One thread may use it at a time.
    The message of a refused change counts arcs and nodes from 1.

    >>> solver = Solver(Problem.min_cost_flow([0, 0], [1, 1], [1, 3], [5, -5], capacity=[4, 9]))
    >>> solver.solve().objective
    7
    >>> solver.set_cost(0, 8)
    >>> solver.solve().flow
    array([0, 5])
    """

    def __init__(self, problem: Problem, **options: Unpack[Options]) -> None:
        if not isinstance(problem, Problem):
            raise TypeError(f"`problem` is a {type(problem).__name__}, not a `Problem`")
        keywords = _options.native(options)
        self._problem, self._reporter = problem, keywords["progress"]
        self._native = _core.Solver(problem._native, keywords)
        self._nodes = Nodes(problem.node_count, problem._names)

    def set_cost(self, arcs: ArrayLike, cost: ArrayLike) -> None:
        """Changes costs. In a dense matrix, entry `i, j` is the arc `i * columns + j`."""
        self._set("cost", self._arcs(arcs), cost)

    def set_capacity(self, arcs: ArrayLike, capacity: ArrayLike) -> None:
        """Changes capacities. Infinity is no limit, and 0 closes an arc."""
        self._set("capacity", self._arcs(arcs), capacity)

    def set_lower(self, arcs: ArrayLike, lower: ArrayLike) -> None:
        """Changes lower bounds."""
        self._set("lower", self._arcs(arcs), lower)

    def set_supply(self, nodes: Any, supply: ArrayLike) -> None:
        """Changes supplies. They need to balance only when the problem is solved."""
        self._set("supply", self._nodes.find("nodes", nodes), supply)

    def set_terminal(self, nodes: ArrayLike, terminal: ArrayLike) -> None:
        """Changes the terminals of a graph cut, whose signs may change too."""
        self._set("terminal", self._nodes.find("nodes", nodes), terminal)

    def solve(self) -> Result:
        """Solves the problem as it now stands."""
        try:
            return self._problem._result(self._native.solve())
        finally:
            if self._reporter:
                self._reporter.clear()

    def _arcs(self, arcs: ArrayLike) -> list[int]:
        return list(map(int, positions("arcs", arcs, self._problem.arc_count, "arcs").flat))

    def _set(self, name: str, places: list[int], values: ArrayLike) -> None:
        self._native.set(name, places, each(name, values, len(places), "positions"))
