"""What a solve returns."""

from collections.abc import Hashable, Sequence
from typing import Any, Literal, NoReturn

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Array
from ._errors import FAILURES, InputWarning, RebalancedWarning, warn

Status = Literal["optimal", "infeasible", "unbounded", "stopped"]


def pass_on_warnings(solution: _core.Solution) -> None:
    for is_rebalanced, message in solution.warnings():
        warn(message, RebalancedWarning if is_rebalanced else InputWarning)


def fail(solution: _core.Solution, names: list[str] | None, prefix: str = "") -> NoReturn:
    """Raises the error for a solution without an optimum."""
    raise FAILURES[solution.report()[0]](prefix + solution.explain(names))


class Result:
    """How a solve ended, as plain data that pickles.

    Unless `status` is `"optimal"`, reading the answer raises a `NotOptimalError` that says why.

    >>> from mcfsolve import min_cost_flow
    >>> result = min_cost_flow([0, 1], [1, 2], [1, 1], [5, 0, -5], capacity=[9, 3])
    >>> result.status, result.bottleneck
    ('infeasible', [2])
    >>> result.flow
    Traceback (most recent call last):
    mcfsolve._errors.InfeasibleError: infeasible: node 2 needs 5, but ...
    """

    __slots__ = ("_answer", "_message", "_names", "_proof", "_report")

    _answer: tuple[Any, Any, Any, Any]
    _message: str | None
    _names: Sequence[Hashable] | None
    _proof: list[int]
    _report: tuple[Status, str, str | None, int, float]

    def __repr__(self) -> str:
        return f"<Result {self.message}>"

    @property
    def status(self) -> Status:
        """`"optimal"`, `"infeasible"`, `"unbounded"` or `"stopped"`."""
        return self._report[0]

    @property
    def message(self) -> str:
        """The outcome as a sentence."""
        return self._message or f"optimal: objective {self.objective}"

    @property
    def objective(self) -> float:
        """The cost, the profit or the maximum flow: an exact `int` if the input was integers."""
        value: float = self._part(0, "objective")
        return value

    @property
    def flow(self) -> Array:
        """The flow on each arc, negative against a two-way one. For a dense matrix, a matrix."""
        flow: Array = self._part(1, "flow")
        return flow

    @property
    def potential(self) -> Array:
        """Each node's dual price. Flow runs from high potentials to low."""
        potential: Array = self._part(2, "potential")
        return potential

    @property
    def source_side(self) -> NDArray[np.bool_]:
        """For each node, whether it is on the smallest source side of a minimum cut."""
        side: NDArray[np.bool_] = self._part(3, "source_side")
        return side

    @property
    def bottleneck(self) -> list[Any]:
        """If infeasible, the nodes whose border cannot carry what they need.

        If optimal, those on the `source_side` whose own capacity is part of the minimum cut.
        """
        nodes = [] if self.status == "unbounded" else self._proof
        return list(nodes) if self._names is None else [self._names[node] for node in nodes]

    @property
    def cycle(self) -> list[int]:
        """If unbounded, the arcs along which any flow can be improved without limit."""
        return list(self._proof) if self.status == "unbounded" else []

    @property
    def method(self) -> str:
        """The method that finished the solve."""
        return self._report[1]

    @property
    def reason(self) -> str | None:
        """Why that method ran, unless it was asked for."""
        return self._report[2]

    @property
    def iterations(self) -> int:
        """The method's own steps, such as pivots."""
        return self._report[3]

    @property
    def seconds(self) -> float:
        """The time of the solve, with the check of its certificate."""
        return self._report[4]

    def _part(self, index: int, name: str) -> Any:
        if self._message is not None:
            raise FAILURES[self.status](self._message)
        if self._answer[index] is None:
            raise AttributeError(f"this kind of problem has no `{name}`")
        return self._answer[index]
