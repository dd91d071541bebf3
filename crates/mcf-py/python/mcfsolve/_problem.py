"""Problems as objects, to solve in batches, to keep in a solver, or to read and write."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from . import _core, _frame, _model, _options, _sparse
from ._arrays import Array, numbers, require
from ._model import Limits, Model, Names, Nodes
from ._options import File, Options
from ._result import Result, pass_on_warnings

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack


class Problem:
    """A checked, immutable problem. Its constructors are the class methods.

    >>> problem = Problem.assignment([[4, 1], [2, 3]])
    >>> problem.solve().flow
    array([[0, 1],
           [1, 0]])
    """

    __slots__ = ("_kind", "_names", "_native", "_shape")

    _native: _core.Problem
    _names: Names | None
    _shape: tuple[int, int] | None
    _kind: Literal["arcs", "cut", "dense"]

    def __init__(self) -> None:
        raise TypeError("make a problem with a class method, such as `Problem.min_cost_flow`")

    @classmethod
    def _of(cls, native: _core.Problem, names: Names | None = None) -> Problem:
        problem = cls.__new__(cls)
        problem._native, problem._names, problem._shape, problem._kind = native, names, None, "arcs"
        return problem

    @classmethod
    def min_cost_flow(
        cls,
        tail: ArrayLike,
        head: ArrayLike,
        cost: ArrayLike,
        supply: ArrayLike | None,
        capacity: ArrayLike | None = None,
        lower: ArrayLike | None = None,
        **model: Unpack[Model],
    ) -> Problem:
        """The problem that `mcfsolve.min_cost_flow` solves."""
        least = _model.least_nodes(model) if supply is None else 0
        native = _core.Problem.from_arcs(
            (tail, head), cost, supply, (lower, capacity), _model.first_goal(model), None, least
        )
        return cls._of(native)._with(model) if model else cls._of(native)

    @classmethod
    def max_flow(
        cls,
        tail: ArrayLike,
        head: ArrayLike,
        capacity: ArrayLike,
        source: ArrayLike,
        sink: ArrayLike,
        lower: ArrayLike | None = None,
        **limits: Unpack[Limits],
    ) -> Problem:
        """The problem that `mcfsolve.max_flow` solves."""
        arcs = (tail, head), None, None, (lower, capacity)
        if not limits and (pair := _model.plain_terminals(source, sink)):
            return cls._of(_core.Problem.from_arcs(*arcs, "max-flow", pair, max(pair) + 1))
        model = {**limits, "goal": "max-flow", "source": source, "sink": sink}
        native = _core.Problem.from_arcs(*arcs, "min-cost", None, _model.least_nodes(model))
        return cls._of(native)._with(model, has_costs=False)

    @classmethod
    def graph_cut(
        cls,
        terminal: ArrayLike,
        tail: ArrayLike,
        head: ArrayLike,
        forward: ArrayLike,
        backward: ArrayLike,
    ) -> Problem:
        """The problem that `mcfsolve.graph_cut` solves."""
        problem = cls._of(_core.Problem.graph_cut(terminal, tail, head, forward, backward))
        problem._kind = "cut"
        return problem

    @classmethod
    def assignment(cls, cost: Any) -> Problem:
        """Matches every row to a column, or every column if those are fewer, at least cost.

        The nodes are the rows and then the columns. An infinite cost forbids a pair, as does a
        sparse matrix that does not store it. The arcs of a sparse one are those of `arcs`.
        """
        if not _sparse.is_sparse(cost):
            return cls._dense(cost, None)
        rows, columns = _sparse.shape("cost", cost)
        goal = "ship-supply" if rows < columns else "meet-demand" if rows > columns else "min-cost"
        return cls._bipartite(cost, np.repeat([1, -1], [rows, columns]), goal)

    @classmethod
    def transport(cls, supply: ArrayLike, demand: ArrayLike, cost: Any) -> Problem:
        """Ships the rows' masses to the columns' at least cost. `cost` is as for `assignment`."""
        if not _sparse.is_sparse(cost):
            return cls._dense(cost, (supply, demand))
        rows, columns = _sparse.shape("cost", cost)
        masses = _masses("supply", supply, rows), _masses("demand", demand, columns)
        signed = [*masses[0].tolist(), *(-mass for mass in masses[1].tolist())]
        return cls._bipartite(cost, numbers("supply", signed), "min-cost")

    @classmethod
    def _dense(cls, cost: Any, masses: tuple[Any, Any] | None) -> Problem:
        matrix = numbers("cost", cost, 2)
        problem = cls._of(_core.Problem.from_matrix(matrix, masses))
        problem._kind, problem._shape = "dense", (matrix.shape[0], matrix.shape[1])
        return problem

    @classmethod
    def _bipartite(cls, cost: Any, supply: Array, goal: str) -> Problem:
        row, column, values = _sparse.entries("cost", cost)
        require("cost.data", values, values > -np.inf, "which is no cost")
        ends = row, column + cost.shape[0]
        problem = cls._of(
            _core.Problem.from_arcs(ends, values, supply, (None, None), goal, None, 0)
        )
        problem._shape = cost.shape
        return problem

    @classmethod
    def from_frame(
        cls,
        frame: Any,
        supply: Any = None,
        *,
        columns: Mapping[str, Hashable] | None = None,
        **model: Unpack[Model],
    ) -> Problem:
        """A problem with an arc for each row of a data frame, or of a mapping of columns.

        The columns are `tail`, `head`, `cost`, `capacity`, `lower`, `undirected` and
        `reverse_capacity`, unless `columns` gives other headings for those roles. `supply` maps
        names to numbers, as a `dict` or a series does.

        >>> roads = {"tail": ["mill", "mill"], "head": ["town", "port"], "toll": [2, 3]}
        >>> stock = {"mill": 5, "town": -4, "port": -1}
        >>> problem = Problem.from_frame(roads, stock, columns={"cost": "toll"})
        >>> problem.names, problem.solve().objective
        (['mill', 'town', 'port'], 11)
        """
        found = _frame.find_columns(frame, columns or {})
        names, tail, head = _frame.number_nodes(found["tail"], found["head"])
        supplies = Nodes(len(names), names).values("supply", {} if supply is None else supply, 0)
        bounds = found.get("lower"), found.get("capacity")
        native = _core.Problem.from_arcs(
            (tail, head), found.get("cost"), supplies, bounds, _model.first_goal(model), None, 0
        )
        ways_back = {role: found[role] for role in _frame.WAYS_BACK if role in found}
        return cls._of(native, names)._with({**ways_back, **model}, "cost" in found)

    @classmethod
    def read(
        cls,
        path: File,
        supplies: File | None = None,
        *,
        columns: Mapping[str, str] | None = None,
        matrix: bool = False,
        adjacency: bool = False,
        encoding: str | None = None,
        decimal: str | None = None,
        **model: Unpack[Model],
    ) -> Problem:
        """Reads any file that the `mcf` command reads, with the supplies in another if need be.

        `columns` gives headings for roles such as `from`, `to` and `cost`. `matrix` reads bare
        numbers as a cost matrix, and `adjacency` a square table as capacities. `decimal` is `"."`
        or `","`. Nodes are named by strings.
        """
        paths, roles = (path, supplies), dict(columns or {})
        reading = {
            "matrix": bool(matrix),
            "adjacency": bool(adjacency),
            "maximize": bool(model.get("maximize")),
            "limits": _model.first_goal(model) != "min-cost",
        }
        native, has_costs = _core.read_problem(paths, roles, reading, encoding, decimal)
        return cls._of(native, native.names())._with(model, has_costs)

    def _with(self, model: Mapping[str, Any], has_costs: bool = True) -> Problem:
        if model:
            nodes = Nodes(self.node_count, self._names)
            checked = _model.check(model, nodes, self.arc_count, has_costs)
            self._native = _core.with_model(self._native, checked, self._labels)
        return self

    def __repr__(self) -> str:
        return f"<Problem with {self.node_count} nodes and {self.arc_count} arcs>"

    def __getstate__(self) -> tuple[Any, ...]:
        return _core.problem_to_json(self._native), self._names, self._shape, self._kind

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        json, self._names, self._shape, self._kind = state
        self._native = _core.problem_from_json(*json)

    @property
    def node_count(self) -> int:
        """The number of nodes, with the source and the sink that a graph cut adds."""
        return self._native.node_count()

    @property
    def arc_count(self) -> int:
        """The number of arcs."""
        return self._native.arc_count()

    @property
    def names(self) -> list[Any]:
        """The nodes' names, in the order of `Result.potential`. Without names, their positions."""
        return list(range(self.node_count) if self._names is None else self._names)

    @property
    def ends(self) -> tuple[Array, Array]:
        """The arcs' tails and heads as positions in `names`, in the order of `Result.flow`."""
        tail, head = self._native.ends()
        return tail, head

    def write(self, path: File) -> None:
        """Writes JSON or DIMACS, by the extension. Nodes without names count from 1 in a file."""
        _core.write_problem(
            self._native, self._file_labels(), path, _options.format_of("path", path, ("json",))
        )

    def solve(self, *, output: File | None = None, **options: Unpack[Options]) -> Result:
        """Solves the problem, and writes the solution with its certificate to any `output`.

        The options are `method`, `threads`, `seed`, `time_limit` in seconds, `force`, and
        `progress`: `True` for a bar on standard error, or a function that takes a `Progress`.
        """
        if output is None:
            return self._result(_options.solve(self._native, options))
        kind = _options.format_of("output", output, ("json", "csv", "tsv", "dot"))
        _core.check_output(output)
        solution = _options.solve(self._native, options)
        _core.write_solution(solution, self._file_labels(), output, kind)
        return self._result(solution)

    def _labels(self) -> list[str]:
        """Distinct names for messages. The library's own count from 1, which would mislead."""
        if self._shape is not None:
            rows, columns = map(range, self._shape)
            return [f"row {row}" for row in rows] + [f"column {column}" for column in columns]
        labels = list(map(str, self.names))
        if self._kind == "cut":
            labels[-2:] = "source", "sink"
        if len(set(labels)) < len(labels):
            return [f"{label} (#{node})" for node, label in enumerate(labels)]
        return labels

    def _file_labels(self) -> list[str] | None:
        return None if self._names is None else self._labels()

    def _result(self, solution: _core.Solution) -> Result:
        pass_on_warnings(solution)
        result = Result()
        result._report, result._names = solution.report(), self._names
        result._proof, result._message = solution.proof(), None
        if result._report[0] != "optimal":
            names = None if result._report[0] == "stopped" else self._labels()
            result._message = solution.explain(names)
            return result
        objective, flow, potential, side = solution.answer(self._kind != "cut")
        if self._kind == "cut" and side is not None:
            side = side[:-2]
        elif self._kind == "dense" and flow is not None:
            flow = flow.reshape(self._shape)
        result._answer = objective, flow, potential, side
        return result


def _masses(name: str, given: ArrayLike, count: int) -> Array:
    masses = numbers(name, given)
    if len(masses) != count:
        raise ValueError(f"`{name}` has {len(masses)} entries, for a side of {count}")
    require(name, masses, (masses >= 0) & (masses < np.inf), "which is no mass")
    return masses


def solve_batch(problems: Iterable[Problem], **options: Unpack[Options]) -> list[Result]:
    """Solves many problems side by side, which suits small ones.

    The time limit holds for the whole batch, and `progress` is not told of it.

    >>> frames = [[[1, 2], [2, 1]], [[5, 2], [2, 9]]]
    >>> [result.objective for result in solve_batch(map(Problem.assignment, frames))]
    [2, 4]
    """
    listed = list(problems)
    for index, problem in enumerate(listed):
        if not isinstance(problem, Problem):
            raise TypeError(f"`problems[{index}]` is a {type(problem).__name__}, not a `Problem`")
    solved = _core.solve_batch([problem._native for problem in listed], _options.native(options))
    return [problem._result(solution) for problem, solution in zip(listed, solved, strict=True)]
