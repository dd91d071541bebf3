"""A resistor network, and the questions that it answers once."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import _core, _sparse
from .._arrays import Array, position, positions
from .._errors import InputWarning, warn
from .._options import File, format_of
from ._edges import Backend, Edges, real, settings
from ._solver import Solver


class Network(Edges):
    """Edge `k` joins `tail[k]` and `head[k]` with `conductance[k]`. Nodes count from 0.

    For potentials and resistances a conductance may be infinite, a short circuit. It may also be
    negative, if the Laplacian stays positive semidefinite. `names` label the nodes in files.

    >>> ring = Network([0, 1, 2, 3], [1, 2, 3, 0])
    >>> ring.resistance(0, [1, 2]).round(9)
    array([0.75, 1.  ])
    >>> ring.reduce([0, 2]).conductance
    array([1.])
    """

    @classmethod
    def from_adjacency(cls, matrix: Any) -> Network:
        """From a symmetric SciPy sparse matrix of conductances."""
        return cls(*_core.matrix_edges(_sparse.square_rows("matrix", matrix), False))

    @classmethod
    def from_laplacian(cls, matrix: Any) -> Network:
        """From a SciPy sparse Laplacian."""
        return cls(*_core.matrix_edges(_sparse.square_rows("matrix", matrix), True))

    @classmethod
    def read(
        cls,
        path: File,
        *,
        weights: Literal["conductance", "resistance"] | None = None,
        encoding: str | None = None,
        decimal: str | None = None,
    ) -> Network:
        """Reads an edge list, Matrix Market or DIMACS. An SDDM matrix's ground is the last node."""
        edges, names, warnings = _core.read_network(path, weights, encoding, decimal)
        for message in warnings:
            warn(message, InputWarning)
        return cls(*edges, names)

    def write(self, path: File) -> None:
        """Writes `.csv`, `.tsv`, a Laplacian in `.mtx`, or DIMACS. Unnamed nodes count from 1."""
        names = list(map(str, self.names or range(1, self.node_count + 1)))
        _core.write_network(self, names, path, format_of("path", path, ("mtx", "csv", "tsv")))

    def __repr__(self) -> str:
        return f"<Network with {self.node_count} nodes and {len(self.tail)} edges>"

    def potentials(
        self, currents: ArrayLike | None = None, fixed: Mapping[int, float] | None = None
    ) -> Array:
        """One solve of a `Solver`. `fixed` maps nodes to the potentials at which they are held."""
        held = dict(() if fixed is None else fixed)
        return Solver(self, list(held)).solve(currents, list(held.values()))

    def resistance(
        self, source: ArrayLike, sink: ArrayLike, *, backend: Backend = "auto", seed: int = 0
    ) -> Any:
        """The effective resistance between nodes, which broadcast. Without a path it is inf."""
        ends = (
            positions(*end, self.node_count, "nodes")
            for end in (("source", source), ("sink", sink))
        )
        pairs = np.stack(np.broadcast_arrays(*ends), axis=-1)
        values = _core.resistances(self, pairs.ravel(), settings("tolerance", 1e-8, backend, seed))
        return values.reshape(pairs.shape[:-1]) if pairs.ndim > 1 else float(values[0])

    def edge_resistances(
        self, epsilon: float = 0.1, *, backend: Backend = "auto", seed: int = 0
    ) -> Array:
        """The effective resistance across each edge: exact, or else within `1 ± epsilon`."""
        options = settings("tolerance", 1e-8, backend, seed)
        return _core.edge_resistances(self, real("epsilon", epsilon), options)

    def reduce(
        self, terminals: ArrayLike, epsilon: float | None = None, *, seed: int = 0
    ) -> Network:
        """The network on the terminals, in their order, that behaves as this one does at them.

        That is the Schur complement. With `epsilon` it is sampled, stays sparse, and is within
        `1 ± epsilon`.
        """
        kept = positions("terminals", terminals, self.node_count, "nodes").ravel()
        accuracy = None if epsilon is None else real("epsilon", epsilon)
        names = None if self.names is None else [self.names[node] for node in kept]
        return Network(*_core.reduce(self, kept, accuracy, position("seed", seed)), names)

    def sparsify(self, epsilon: float, *, seed: int = 0) -> Network:
        """A reweighted subnetwork whose Laplacian is within `1 ± epsilon` of this one's."""
        edges = _core.sparsify(self, real("epsilon", epsilon), position("seed", seed))
        return Network(*edges, self.names)
