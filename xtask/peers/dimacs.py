"""Reads well-formed DIMACS `min` and `max` files into arrays."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]


@dataclass
class MinCost:
    """A min-cost flow problem with its lower bounds shifted away, at a cost of `offset`."""

    supply: Ints
    tail: Ints
    head: Ints
    capacity: Ints
    cost: Ints
    offset: int


@dataclass
class MaxFlow:
    """A max flow problem."""

    node_count: int
    source: int
    sink: int
    tail: Ints
    head: Ints
    capacity: Ints


def read(path: Path) -> MinCost | MaxFlow:
    """Read a problem. Nodes keep their numbers, so there is an unused node 0."""
    lines: dict[str, list[str]] = {"p": [], "n": [], "a": []}
    with path.open(encoding="latin-1") as file:
        for line in file:
            if line[0] in lines:
                lines[line[0]].append(line[1:])
    kind, nodes, _ = lines["p"][0].split()
    node_count = int(nodes) + 1
    node_lines = [line.split()[:2] for line in lines["n"]]
    arcs = np.loadtxt(lines["a"], np.int64, usecols=range(3 if kind == "max" else 5), ndmin=2).T
    if kind == "max":
        ends = {role: int(node) for node, role in node_lines}
        return MaxFlow(node_count, ends["s"], ends["t"], arcs[0], arcs[1], bounded(arcs[2], 0))

    tail, head, lower, upper, cost = arcs
    supply = np.zeros(node_count, np.int64)
    for node, amount in node_lines:
        supply[int(node)] = int(amount)
    np.subtract.at(supply, tail, lower)
    np.add.at(supply, head, lower)
    offset = sum(int(lower[arc]) * int(cost[arc]) for arc in np.flatnonzero(lower))
    return MinCost(
        supply, tail, head, bounded(upper - lower, int(supply.clip(0).sum())), cost, offset
    )


def bounded(capacity: Ints, total_supply: int) -> Ints:
    """Replace each negative capacity, which means none, by more than a basic flow can carry."""
    return np.where(capacity < 0, total_supply + capacity.clip(0).sum(), capacity)
