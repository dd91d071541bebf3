"""Recovers terrain from a radar's phase, which is known only modulo 2π:  unwrap.py [SIDE]"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.cbook import get_sample_data
from scipy.ndimage import zoom

import mcfsolve

side = int(sys.argv[1]) if sys.argv[1:] else 400
with np.load(get_sample_data("jacksboro_fault_dem.npz", asfileobj=False)) as terrain:
    height = zoom(terrain["elevation"].astype(float), 2)[-side:, -side:]
truth = height / 20 + np.random.default_rng(0).normal(0, 0.7, height.shape)
phase = truth % (2 * np.pi)

# Whole turns that make each step shortest. Round some squares of four pixels they do not add up.
south, east = (-np.rint(np.diff(phase, axis=axis) / (2 * np.pi)).astype(int) for axis in (0, 1))
residue = np.diff(east, axis=0) - np.diff(south, axis=1)

# A unit of flow between two squares adds a turn to the step between them. The outside is a node.
square = np.pad(np.arange(residue.size).reshape(residue.shape), 1, constant_values=residue.size)
tail = np.r_[square[1:-1, :-1].ravel(), square[1:, 1:-1].ravel()]
head = np.r_[square[1:-1, 1:].ravel(), square[:-1, 1:-1].ravel()]
supply = np.append(residue, -residue.sum())
best = mcfsolve.min_cost_flow(tail, head, np.ones_like(tail), supply, undirected=True)
more_south, more_east = np.split(best.flow, 2)
mended = south + more_south.reshape(south.shape), east + more_east.reshape(east.shape)
assert (np.diff(mended[1], axis=0) == np.diff(mended[0], axis=1)).all()

_, axes = plt.subplots(1, 3, figsize=(8.4, 3.1), layout="constrained")
axes[0].imshow(phase, cmap="twilight", interpolation_stage="rgba")
for ax, (down, along) in zip(axes[1:], [(south, east), mended], strict=True):
    turns = np.c_[np.r_[0, down[:, 0].cumsum()], along].cumsum(1)
    unwrapped = phase + 2 * np.pi * turns + truth[0, 0] - phase[0, 0]
    ax.imshow(unwrapped, cmap="terrain", vmin=truth.min(), vmax=truth.max())
    print(f"{np.mean(abs(unwrapped - truth) < np.pi):.2%} of the pixels are right")
for ax, title in zip(axes, ["Wrapped phase", "Row by row", "Min-cost flow"], strict=True):
    ax.set_title(title)
    ax.axis("off")
plt.savefig("unwrap.jpg")
