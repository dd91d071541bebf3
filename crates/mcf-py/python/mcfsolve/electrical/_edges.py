"""A network's arrays, and the checks of the tools' settings."""

from collections.abc import Hashable, Sequence
from numbers import Real
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, each, numbers, position, positions, require

Backend = Literal["auto", "exact", "sampled"]

# Nodes that no edge touches take memory too, so an id from a database must not pass for a position.
_MOST_SPARE_NODES = 2**24


class Edges:
    """The data of a `Network`, which the native module reads by these names."""

    def __init__(
        self,
        tail: ArrayLike,
        head: ArrayLike,
        conductance: ArrayLike = 1,
        node_count: int | None = None,
        names: Sequence[Hashable] | None = None,
    ) -> None:
        tail, head = numbers("tail", tail), numbers("head", head)
        if len(head) != len(tail):
            raise ValueError(f"`head` has {len(head)} entries, for {len(tail)} edges in `tail`")
        most = 2 * len(tail) + _MOST_SPARE_NODES
        if node_count is None and names is not None:
            node_count = len(names)
        if node_count is not None and position("node_count", node_count) > most:
            raise ValueError(f"`node_count` is {node_count}, but there are only {len(tail)} edges")
        if names is not None and len(names) != node_count:
            raise ValueError(f"`names` has {len(names)} entries, for {node_count} nodes")
        limit, nodes = (most, "nodes at most") if node_count is None else (node_count, "nodes")
        self.tail: Array = positions("tail", tail, limit, nodes)
        self.head: Array = positions("head", head, limit, nodes)
        self.conductance: Array = each("conductance", conductance, len(tail), "edges").astype(float)
        require("conductance", self.conductance, self.conductance > -np.inf, "which is not allowed")
        used = int(max(self.tail.max(), self.head.max())) + 1 if len(tail) else 0
        self.node_count: int = used if node_count is None else int(node_count)
        self.names = None if names is None else list(names)


def real(name: str, given: Any) -> float:
    if not isinstance(given, Real):
        raise TypeError(f"`{name}` is {given!r}, but must be a number")
    return float(given)


def settings(name: str, accuracy: float, backend: Backend, seed: int) -> tuple[float, str, int]:
    return real(name, accuracy), str(backend), position("seed", seed)


def checked(network: object) -> Edges:
    if not isinstance(network, Edges):
        raise TypeError(f"`network` is a {type(network).__name__}, not a `Network`")
    return network
