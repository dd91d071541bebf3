"""Resistor networks: Laplacian solves, resistances, reduction, sparsification and changing edges.

>>> from mcfsolve.electrical import Network
>>> divider = Network([0, 1], [1, 2], conductance=[1, 1 / 3])
>>> divider.potentials(fixed={0: 8, 2: 0})
array([8., 6., 0.])
"""

from ._dynamic import Load, ResistanceOracle, Watch
from ._network import Network
from ._solver import Solver, solve

__all__ = ["Load", "Network", "ResistanceOracle", "Solver", "Watch", "solve"]
