"""The structures that follow changing conductances. One thread may use each at a time."""

from typing import NamedTuple

from numpy.typing import ArrayLike

from .. import _core
from .._arrays import floats, position
from ._edges import Backend, Edges, checked, real, settings


class ResistanceOracle:
    """Effective resistances while conductances change.

    Answers are exact with the exact `backend`, and within `1 ± epsilon` with the sampled one.

    >>> from mcfsolve.electrical import Network
    >>> oracle = ResistanceOracle(Network([0, 0], [1, 1]))
    >>> oracle.set_conductance(1, 3)
    >>> round(oracle.resistance(0, 1), 9)
    0.25
    """

    def __init__(
        self, network: Edges, epsilon: float = 0.1, *, backend: Backend = "auto", seed: int = 0
    ) -> None:
        self._native = _core.Oracle(checked(network), settings("epsilon", epsilon, backend, seed))

    def set_conductance(self, edge: int, conductance: float) -> None:
        """Changes one conductance. Zero is a failed edge."""
        self._native.set_conductance(position("edge", edge), real("conductance", conductance))

    def resistance(self, source: int, sink: int) -> float:
        """The resistance between two nodes: infinite if no path joins them."""
        return self._native.resistance(position("source", source), position("sink", sink))


class Load(NamedTuple):
    """A heavy edge: its current from tail to head, its energy, and its share of all the energy."""

    edge: int
    current: float
    energy: float
    share: float


class Watch:
    """The edges with at least this `share` of the energy, while conductances change.

    `currents` enter at the nodes, and must sum to zero on each connected part.

    >>> from mcfsolve.electrical import Network
    >>> watch = Watch(Network([0] * 10, [1] * 10), [1, -1], share=0.5)
    >>> watch.heavy_edges()
    []
    >>> watch.set_conductance(3, 91)
    >>> [(load.edge, round(load.current, 2)) for load in watch.heavy_edges()]
    [(3, 0.91)]
    """

    def __init__(
        self,
        network: Edges,
        currents: ArrayLike,
        share: float = 0.01,
        *,
        backend: Backend = "auto",
        seed: int = 0,
    ) -> None:
        options = settings("share", share, backend, seed)
        if not 0 < share < 1:
            raise ValueError(f"`share` is {share}, but must be between 0 and 1")
        self._native = _core.Watch(checked(network), floats("currents", currents), options)

    def set_conductance(self, edge: int, conductance: float) -> None:
        """Changes one conductance. While that cuts off a demand, queries raise `ValueError`."""
        self._native.set_conductance(position("edge", edge), real("conductance", conductance))

    def heavy_edges(self) -> list[Load]:
        """Every edge with the share, and none with under a quarter of it, heaviest first."""
        return [Load(*fields) for fields in self._native.heavy_edges()]

    def energy(self) -> float:
        """The energy of the whole network."""
        return self._native.energy()
