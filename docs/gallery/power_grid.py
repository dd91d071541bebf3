"""Trips a power grid's most loaded line, again and again:  power_grid.py [BUSES]"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.collections import LineCollection
from scipy.spatial import Delaunay

from mcfsolve.electrical import Network, ResistanceOracle, Watch

buses = int(sys.argv[1]) if sys.argv[1:] else 400
place = np.random.default_rng(2).random((buses, 2))

# Lines join neighbouring buses, and a strait down the middle is crossed by only a few.
corners = Delaunay(place).simplices
lines = np.unique(np.sort(np.r_[corners[:, :2], corners[:, 1:], corners[:, ::2]]), axis=0)
length = np.hypot(*(place[lines[:, 0]] - place[lines[:, 1]]).T)
crosses = np.diff(place[lines, 0] < 0.5).ravel()
kept = np.where(crosses, crosses.cumsum() % 5 == 0, True) & (length < 3 / buses**0.5)
lines, length = lines[kept], length[kept]
grid = Network(lines[:, 0], lines[:, 1], 1 / length)

# Generators in the west feed the east, in the direct-current model of power flow.
west, east = place[:, 0] < 0.2, place[:, 0] > 0.8
watch = Watch(grid, west / west.sum() - east / east.sum(), share=0.01)
oracle = ResistanceOracle(grid)
far_ends = int(place[:, 0].argmin()), int(place[:, 0].argmax())

_, axes = plt.subplots(1, 3, figsize=(8.4, 3.3), layout="constrained")
tripped: list[int] = []
for ax, losses in zip(axes, (0, 2, 4), strict=True):
    while len(tripped) < losses:
        tripped.append(watch.heavy_edges()[0].edge)
        watch.set_conductance(tripped[-1], 0)
        oracle.set_conductance(tripped[-1], 0)
    loads = watch.heavy_edges()
    assert loads and not {load.edge for load in loads} & set(tripped)
    heavy, widths = lines[[load.edge for load in loads]], [14 * abs(load.current) for load in loads]
    ax.add_collection(LineCollection(list(place[lines]), color="0.75", linewidth=0.5))
    ax.add_collection(LineCollection(list(place[heavy]), color="C3", linewidth=widths))
    ax.plot(*place[lines[tripped]].mean(1).T, "kx", markeredgewidth=2)
    title = f"{losses} lines lost: worst carries {max(abs(load.current) for load in loads):.0%}"
    ax.set_title(f"{title}\nresistance across {oracle.resistance(*far_ends):.3f}", fontsize=10)
    ax.set_aspect("equal")
    ax.axis("off")
plt.savefig("power_grid.png")
