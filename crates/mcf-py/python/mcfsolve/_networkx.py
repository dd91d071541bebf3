"""The NetworkX backend. NetworkX looks up these functions by name, and gets its own exceptions."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import networkx as nx
import numpy as np

from ._problem import Problem
from ._result import Result
from .electrical import Network

Graph = Any
Flows = dict[Hashable, dict[Hashable, Any]]

_TERMINAL_KEYWORDS = {"flowG", "_s", "_t", "capacity", "flow_func"}


def convert_from_nx(graph: Graph, *_: object, **__: object) -> Graph:
    """Each call reads the graph afresh, so NetworkX's cache of conversions cannot go stale."""
    return graph


def convert_to_nx(result: Any, **_: object) -> Any:
    return result


def can_run(name: str, args: tuple[Any, ...], kwargs: Mapping[str, Any]) -> bool | str:
    flow_func = args[4] if len(args) > 4 else kwargs.get("flow_func")
    if callable(flow_func) and kwargs.keys() - _TERMINAL_KEYWORDS:
        return "the keywords of a `flow_func`, such as `cutoff`, are for NetworkX's own algorithms"
    return True


class _Edges:
    """A graph's edges as lists, with its nodes as positions."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.nodes = graph, list(graph)
        self.index = {node: position for position, node in enumerate(self.nodes)}
        keys = {"keys": True} if graph.is_multigraph() else {}
        self.rows = list(graph.edges(data=True, **keys))
        self.tail = [self.index[row[0]] for row in self.rows]
        self.head = [self.index[row[1]] for row in self.rows]

    def values(self, attribute: Hashable, default: float) -> list[Any]:
        return [row[-1].get(attribute, default) for row in self.rows]

    def solve(self, problem: Problem, endless: str = "negative cycle") -> Result:
        """The messages begin with the words that callers of NetworkX match."""
        result = Problem._of(problem._native.preferring_integers(), self.nodes).solve()
        if result.status == "infeasible":
            is_unbalanced = result.message.startswith("infeasible: supplies total")
            cause = (
                "total node demand is not zero"
                if is_unbalanced
                else "no flow satisfies all node demands"
            )
            raise nx.NetworkXUnfeasible(f"{cause} ({result.message})")
        if result.status == "unbounded":
            raise nx.NetworkXUnbounded(f"{endless} with infinite capacity found ({result.message})")
        return result

    def flows(self, flow: list[Any]) -> Flows:
        flows: Flows = {node: {} for node in self.nodes}
        for (tail, head, *key, _), amount in zip(self.rows, flow, strict=True):
            if key:
                flows[tail].setdefault(head, {})[key[0]] = amount
            elif self.graph.is_directed():
                flows[tail][head] = amount
            else:
                flows[head][tail], flows[tail][head] = max(0, -amount), max(0, amount)
        return flows

    def terminals(self, source: Hashable, sink: Hashable) -> tuple[int, int]:
        if self.graph.is_multigraph():
            raise nx.NetworkXError("a maximum flow needs a graph without parallel edges")
        for node in (source, sink):
            if node not in self.graph:
                raise nx.NetworkXError(f"node {node} not in graph")
        if source == sink:
            raise nx.NetworkXError("source and sink are the same node")
        return self.index[source], self.index[sink]

    def max_flow(self, source: Hashable, sink: Hashable, capacity: str, reverse: bool) -> Result:
        ends, terminals = (self.tail, self.head), self.terminals(source, sink)
        step = -1 if reverse else 1
        # To NetworkX a negative capacity is no edge. A loop keeps the last node in the problem.
        sizes = [max(size, 0) for size in self.values(capacity, math.inf)]
        tail, head = ([*end, len(self.nodes) - 1] for end in ends[::step])
        source, sink = terminals[::step]
        limits: dict[str, Any] = {} if self.graph.is_directed() else {"undirected": True}
        return self.solve(Problem.max_flow(tail, head, [*sizes, 0], source, sink, **limits), "path")

    def costs_and_capacities(self, weight: str, capacity: str) -> tuple[list[Any], list[Any]]:
        costs, capacities = self.values(weight, 0), self.values(capacity, math.inf)
        for row, cost, size in zip(self.rows, costs, capacities, strict=True):
            if abs(cost) == math.inf:
                raise nx.NetworkXError(f"edge {row[:-1]!r} has infinite weight")
            if size < 0:
                raise nx.NetworkXUnfeasible(f"edge {row[:-1]!r} has negative capacity")
        return costs, capacities


def _check_flow_func(flow_func: object, kwargs: Mapping[str, Any]) -> None:
    """Whichever algorithm it names, the optimum is the same, so it is not run."""
    if flow_func is None and kwargs:
        raise nx.NetworkXError(f"the keywords {sorted(kwargs)} need a flow_func")
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func has to be callable.")


def maximum_flow(
    flowG: Graph, _s: Any, _t: Any, capacity: str = "capacity", flow_func: Any = None, **kwargs: Any
) -> tuple[float, Flows]:
    _check_flow_func(flow_func, kwargs)
    edges = _Edges(flowG)
    best = edges.max_flow(_s, _t, capacity, reverse=False)
    return best.objective, edges.flows(best.flow[:-1].tolist())


def maximum_flow_value(
    flowG: Graph, _s: Any, _t: Any, capacity: str = "capacity", flow_func: Any = None, **kwargs: Any
) -> float:
    _check_flow_func(flow_func, kwargs)
    return _Edges(flowG).max_flow(_s, _t, capacity, reverse=False).objective


minimum_cut_value = maximum_flow_value


def minimum_cut(
    flowG: Graph, _s: Any, _t: Any, capacity: str = "capacity", flow_func: Any = None, **kwargs: Any
) -> tuple[float, tuple[set[Hashable], set[Hashable]]]:
    _check_flow_func(flow_func, kwargs)
    edges = _Edges(flowG)
    # NetworkX gives the smallest sink side, which is the reversed graph's smallest source side.
    best = edges.max_flow(_s, _t, capacity, reverse=True)
    sink_side = {edges.nodes[node] for node in np.flatnonzero(best.source_side)}
    return best.objective, (set(flowG) - sink_side, sink_side)


def network_simplex(
    G: Graph, demand: Hashable = "demand", capacity: str = "capacity", weight: str = "weight"
) -> tuple[float, Flows]:
    if not G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    if len(G) == 0:
        raise nx.NetworkXError("graph has no nodes")
    edges, supply = _Edges(G), []
    for node, amount in G.nodes(data=demand, default=0):
        if abs(amount) == math.inf:
            raise nx.NetworkXError(f"node {node!r} has infinite demand")
        supply.append(-(amount.item() if isinstance(amount, np.generic) else amount))
    costs, capacities = edges.costs_and_capacities(weight, capacity)
    best = edges.solve(Problem.min_cost_flow(edges.tail, edges.head, costs, supply, capacities))
    return best.objective, edges.flows(best.flow.tolist())


def capacity_scaling(
    G: Graph,
    demand: str = "demand",
    capacity: str = "capacity",
    weight: str = "weight",
    heap: object = None,
) -> tuple[float, Flows]:
    """As `network_simplex`, but for the exceptions that NetworkX's two functions differ in."""
    if G.is_directed() and len(G) == 0:
        return 0, {}
    try:
        return network_simplex(G, demand, capacity, weight)
    except nx.NetworkXError as infinite:
        raise nx.NetworkXUnfeasible(str(infinite)) from None
    except nx.NetworkXUnfeasible:
        # A cycle without a limit comes first. No node has the new key, so this has no demands.
        network_simplex(G, object(), capacity, weight)
        raise


def min_cost_flow(
    G: Graph, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> Flows:
    return network_simplex(G, demand, capacity, weight)[1]


def min_cost_flow_cost(
    G: Graph, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> float:
    return network_simplex(G, demand, capacity, weight)[0]


def max_flow_min_cost(
    G: Graph, s: Any, t: Any, capacity: str = "capacity", weight: str = "weight"
) -> Flows:
    edges = _Edges(G if G.is_directed() else G.to_directed(as_view=True))
    source, sink = edges.terminals(s, t)
    costs, capacities = edges.costs_and_capacities(weight, capacity)
    ends, supply = (edges.tail, edges.head), [0] * len(G)
    problem = Problem.min_cost_flow(*ends, costs, supply, capacities, source=source, sink=sink)
    return edges.flows(edges.solve(problem).flow.tolist())


def cost_of_flow(G: Graph, flowDict: Flows, weight: str = "weight") -> Any:
    return sum(cost * flowDict[tail][head] for tail, head, cost in G.edges(data=weight, default=0))


def resistance_distance(
    G: Graph, nodeA: Any = None, nodeB: Any = None, weight: Any = None, invert_weight: bool = True
) -> Any:
    if len(G) == 0 or not nx.is_connected(G, backend="networkx"):
        raise nx.NetworkXError("Graph G must be connected, and have a node.")
    given = [node for node in (nodeA, nodeB) if node is not None]
    for node in given:
        if node not in G:
            raise nx.NetworkXError(f"Node {node!r} is not in graph G.")
    edges = _Edges(G)
    weights = 1 if weight is None else edges.values(weight, 1)
    if invert_weight and isinstance(weights, list):
        weights = [1 / resistance for resistance in weights]
    network, everyone = Network(edges.tail, edges.head, weights, len(G)), np.arange(len(G))
    ends = [edges.index[node] for node in given]
    try:
        if len(ends) == 2:
            return network.resistance(ends[0], ends[1])
        rows = network.resistance(np.array(ends or everyone)[:, None], everyone).tolist()
    except ValueError as indefinite:
        # Negative weights can make a matrix that only NetworkX's dense inverse takes.
        raise NotImplementedError(str(indefinite)) from None
    tables = [dict(zip(edges.nodes, row, strict=True)) for row in rows]
    return tables[0] if ends else dict(zip(edges.nodes, tables, strict=True))


_EQUAL_OPTIMA = (
    "test_mincost.py::TestMinCostFlow::test_digraph1",
    "test_networksimplex.py::test_digraph1",
)


def on_start_tests(items: list[Any]) -> None:
    """NetworkX's hook for marking its own tests, when they run on this backend."""
    import pytest

    reason = "demands one of two equally cheap flows: 3 -> 5 costs as much as 3 -> 4 -> 5"
    for item in items:
        if f"{item.path.name}::{item.nodeid.partition('::')[2]}" in _EQUAL_OPTIMA:
            item.add_marker(pytest.mark.xfail(reason=reason, raises=AssertionError))
