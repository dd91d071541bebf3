"""Finds the least movement of light that turns one photograph into another:  morph.py [SIDE]"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from scipy.ndimage import gaussian_filter
from skimage import color, data, transform

import mcfsolve

side = int(sys.argv[1]) if sys.argv[1:] else 160
photos = data.camera(), color.rgb2gray(data.astronaut())
before, after = (transform.resize(photo, (side, side)) for photo in photos)
before, after = before / before.sum(), after / after.sum()

moved = mcfsolve.emd_grid(before, after)
assert np.isclose(moved.distance, np.sum(moved.potential * (before - after)))

# The flow keeps to the grid's lines, so it is smoothed for drawing.
down, right = (gaussian_filter(flow[: side - 1, : side - 1], side / 30) for flow in moved.flow)
speed, cells = np.hypot(down, right), np.arange(side - 1)

_, axes = plt.subplots(1, 3, figsize=(8.4, 3.1), layout="constrained")
axes[0].imshow(before, cmap="gray")
axes[1].imshow(before - after, cmap="RdBu_r", alpha=0.7)
axes[1].streamplot(cells, cells, right, down, color="k", linewidth=0.2 + 2 * speed / speed.max())
axes[1].set(xlim=(0, side - 1), ylim=(side - 1, 0))
axes[2].imshow(after, cmap="gray")
titles = "Before", f"Light moves {moved.distance:.1f} pixels on average", "After"
for ax, title in zip(axes, titles, strict=True):
    ax.set_title(title, fontsize=11)
    ax.axis("off")
plt.savefig("morph.jpg")
