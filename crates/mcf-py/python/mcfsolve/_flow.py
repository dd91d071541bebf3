"""Flows and cuts from arrays, in one call."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ._model import KEYWORDS, Limits, Model
from ._options import Options
from ._problem import Problem
from ._result import Result

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack


class _MinCostKeywords(Model, Options, total=False):
    pass


class _MaxFlowKeywords(Limits, Options, total=False):
    pass


def _split(keywords: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Those of the model, and those of the solve."""
    model: dict[str, Any] = {}
    options: dict[str, Any] = {}
    for name, value in keywords.items():
        (model if name in KEYWORDS else options)[name] = value
    return model, options


def min_cost_flow(
    tail: ArrayLike,
    head: ArrayLike,
    cost: ArrayLike,
    supply: ArrayLike | None,
    capacity: ArrayLike | None = None,
    lower: ArrayLike | None = None,
    **keywords: Unpack[_MinCostKeywords],
) -> Result:
    """The cheapest flow that meets the supplies. Arc `k` runs from `tail[k]` to `head[k]`.

    There is a node for each entry of `supply`, and a demand is a negative supply. `None` stands for
    zeros. An infinite capacity is no limit. The keywords are those of `Problem.solve`, and these:

    - `goal`: `"meet-demand"`, `"ship-supply"` or `"ship-most"`, for supplies that do not balance.
    - `source`, `sink`: send as much as possible between these nodes; `supply` is then `None`.
    - `amount`: ship just this much, or with `"any"` whatever is best. Supplies are then limits.
    - `maximize`: the costs are profits.
    - `node_capacity`: the most that passes through each node.
    - `undirected`, `reverse_capacity`: arcs that also carry flow from head to tail.

    >>> best = min_cost_flow([0, 0, 1], [2, 1, 2], [1, 0.5, 2], [5, 0, -5], capacity=[3, 9, 9])
    >>> best.objective, best.flow
    (8.0, array([3, 2, 2]))
    >>> min_cost_flow([0, 1], [2, 2], [3, 1], [9, 4, -6], goal="meet-demand").flow
    array([2, 4])
    """
    model, options = _split(keywords)
    problem = Problem.min_cost_flow(tail, head, cost, supply, capacity, lower, **model)
    return problem.solve(**options)


def max_flow(
    tail: ArrayLike,
    head: ArrayLike,
    capacity: ArrayLike,
    source: ArrayLike,
    sink: ArrayLike,
    lower: ArrayLike | None = None,
    **keywords: Unpack[_MaxFlowKeywords],
) -> Result:
    """The largest flow from `source` to `sink`, each a node or a list, and a minimum cut.

    The keywords are `node_capacity`, `undirected` and `reverse_capacity`, as for `min_cost_flow`,
    and the options of `Problem.solve`.

    >>> best = max_flow([0, 1], [1, 2], [4, 3], source=0, sink=2)
    >>> best.objective, best.source_side
    (3, array([ True,  True, False]))
    """
    model, options = _split(keywords)
    return Problem.max_flow(tail, head, capacity, source, sink, lower, **model).solve(**options)


def graph_cut(
    terminal: ArrayLike,
    tail: ArrayLike,
    head: ArrayLike,
    forward: ArrayLike,
    backward: ArrayLike,
    **options: Unpack[Options],
) -> Result:
    """A minimum cut, as computer vision poses it. The result has `objective` and `source_side`.

    A node's `terminal` is its capacity from the source, or to the sink if it is negative. Edge `k`
    carries up to `forward[k]` from `tail[k]` to `head[k]`, and up to `backward[k]` the other way.

    >>> best = graph_cut([5, 0, -4], [0, 1], [1, 2], [3, 1], [3, 1])
    >>> best.objective, best.source_side
    (1, array([ True,  True, False]))
    """
    return Problem.graph_cut(terminal, tail, head, forward, backward).solve(**options)
