"""Maps where animals cross between two reserves, as a current:  landscape.py [STRIDE]"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.cbook import get_sample_data

from mcfsolve.electrical import Network

stride = int(sys.argv[1]) if sys.argv[1:] else 1
with np.load(get_sample_data("jacksboro_fault_dem.npz", asfileobj=False)) as terrain:
    height = terrain["elevation"][::stride, ::stride].astype(float)

# The steeper a step between two cells, the worse it conducts.
cell = np.arange(height.size).reshape(height.shape)
tail = np.r_[cell[:, :-1].ravel(), cell[:-1].ravel()]
head = np.r_[cell[:, 1:].ravel(), cell[1:].ravel()]
slope = np.hypot(*np.gradient(height, stride)).ravel()
conductance = np.exp(-(slope[tail] + slope[head]) / 12)

y, x = np.indices(height.shape) * stride
west, east = (np.hypot(x - across, y - down) < 12 for across, down in ((30, 60), (365, 290)))
fixed = dict.fromkeys(cell[west], 1.0) | dict.fromkeys(cell[east], 0.0)
potential = Network(tail, head, conductance).potentials(fixed=fixed)

current = conductance * (potential[tail] - potential[head])
leaving = np.bincount(tail, current, cell.size) - np.bincount(head, current, cell.size)
assert np.isclose(leaving[cell[west]].sum(), -leaving[cell[east]].sum())
through = np.bincount(np.r_[tail, head], np.tile(abs(current), 2)).reshape(height.shape)

_, axes = plt.subplots(1, 2, figsize=(7.6, 3.5), layout="constrained")
axes[0].imshow(height, cmap="terrain")
axes[1].imshow(through, cmap="inferno", vmax=np.quantile(through, 0.99))
for ax, title in zip(axes, ["Terrain and two reserves", "Current between them"], strict=True):
    ax.contour(west | east, [0.5], colors="white")
    ax.set_title(title)
    ax.axis("off")
plt.savefig("landscape.jpg")
