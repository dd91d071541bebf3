"""The keywords that add to a problem, and their checks."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, each, numbers, position, positions, require

Names = Sequence[Hashable]


class Limits(TypedDict, total=False):
    node_capacity: ArrayLike | Mapping[Any, float] | None
    undirected: ArrayLike
    reverse_capacity: ArrayLike | None


class Model(Limits, total=False):
    goal: str | None
    source: Any
    sink: Any
    maximize: bool
    amount: float | Literal["any"] | None


KEYWORDS = Model.__optional_keys__


class Checked(NamedTuple):
    """A model as the native module takes it."""

    goal: str | None
    sources: list[int]
    sinks: list[int]
    maximize: bool
    any_amount: bool
    amount: Array | None
    node_capacity: Array | None
    undirected: list[int]
    reverse_capacity: Array | None


class Nodes:
    """Finds nodes by name, or by position if they have no names."""

    def __init__(self, count: int, names: Names | None) -> None:
        self.count = count
        self._index = None if names is None else {name: node for node, name in enumerate(names)}

    def find(self, name: str, given: Any) -> list[int]:
        """One node, or a list of them. A tuple may be the name of one."""
        if self._index is None:
            return list(map(int, positions(name, given, self.count, "nodes").flat))
        listed = list(given) if isinstance(given, list | set | np.ndarray) else [given]
        for node in listed:
            if node not in self._index:
                raise ValueError(f"`{name}` names {node!r}, which is on no arc")
        return [self._index[node] for node in listed]

    def values(self, name: str, given: Any, default: float) -> Array:
        """A number for each node, from a mapping, a series, an array or one number."""
        if not hasattr(given, "keys"):
            return each(name, given, self.count, "nodes")
        keys = list(given.keys())
        nodes, values = self.find(name, keys), numbers(name, [value for _, value in given.items()])
        if len(set(nodes)) < len(nodes):
            repeated = keys[nodes.index(int(np.bincount(nodes).argmax()))]
            raise ValueError(f"`{name}` names {repeated!r} more than once")
        for key in np.flatnonzero(np.isnan(values))[:1]:
            raise ValueError(f"`{name}[{keys[key]!r}]` is NaN")
        spread = np.full(self.count, default, object)
        spread[nodes] = values.tolist()
        return numbers(name, spread.tolist())


def plain_terminals(source: object, sink: object) -> tuple[int, int] | None:
    """The usual case, two distinct positions, which needs no copy of the problem."""
    if isinstance(source, int | np.integer) and isinstance(sink, int | np.integer):
        pair = int(source), int(sink)
        return pair if 0 <= min(pair) < max(pair) < 2**62 else None
    return None


def first_goal(model: Mapping[str, Any]) -> str:
    """The goal until the model is added. Supplies that will be limits must not be rebalanced."""
    has_own = model and (model.get("goal") is not None or model.get("amount") is not None)
    return "ship-most" if has_own else "min-cost"


def least_nodes(model: Mapping[str, Any]) -> int:
    """A terminal may be a node that no arc touches."""
    ends = [(name, model[name]) for name in ("source", "sink") if model.get(name) is not None]
    nodes = [position(name, node) for name, given in ends for node in np.ravel(given).tolist()]
    return min(max(nodes, default=-1) + 1, 2**62)


def check(model: Mapping[str, Any], nodes: Nodes, arcs: int, has_costs: bool) -> Checked:
    for name in sorted(model.keys() - KEYWORDS):
        raise TypeError(f"unexpected keyword argument `{name}`")
    sources, sinks = _terminals(model, nodes)
    goal = model.get("goal")
    if not isinstance(goal, str | None):
        raise TypeError(f"`goal` is {goal!r}, but must be a name")
    if goal is None and sources:
        goal = "min-cost-max-flow" if has_costs else "max-flow"
    amount, through, back = map(model.get, ("amount", "node_capacity", "reverse_capacity"))
    is_any = isinstance(amount, str) and amount == "any"
    if amount is not None:
        amount = None if is_any else _sizes("amount", each("amount", amount, 1, "amount"))
    if through is not None:
        through = _sizes("node_capacity", nodes.values("node_capacity", through, np.inf))
    both_ways = each("undirected", model.get("undirected", False), arcs, "arcs")
    require("undirected", both_ways, np.isin(both_ways, (0, 1)), "but must be true or false")
    if back is not None:
        back = _sizes("reverse_capacity", each("reverse_capacity", back, arcs, "arcs"))
        require(
            "reverse_capacity", back, (both_ways == 0) | (back == 0), "but the arc is `undirected`"
        )
    maximize, undirected = bool(model.get("maximize")), np.flatnonzero(both_ways).tolist()
    return Checked(goal, sources, sinks, maximize, is_any, amount, through, undirected, back)


def _terminals(model: Mapping[str, Any], nodes: Nodes) -> tuple[list[int], list[int]]:
    source, sink = model.get("source"), model.get("sink")
    if source is None and sink is None and model.get("goal") != "max-flow":
        return [], []
    sources = [] if source is None else nodes.find("source", source)
    sinks = [] if sink is None else nodes.find("sink", sink)
    if not sources or not sinks:
        raise ValueError("`source` and `sink` must each name at least one node")
    return sources, sinks


def _sizes(name: str, array: Array) -> Array:
    require(name, array, array >= 0, "but must be 0 or more")
    return array
