"""Cuts a figure out of a photograph, from a few brush strokes:  cutout.py [ROWS]"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from scipy.ndimage import gaussian_filter
from skimage import data, transform

import mcfsolve

rows = int(sys.argv[1]) if sys.argv[1:] else 400
photo = transform.resize(data.coffee(), (rows, rows * 3 // 2))
y, x = np.indices(photo.shape[:2]) / rows
strokes = np.zeros(photo.shape[:2], int)
strokes[(abs(x - 0.72) < 0.012) & (abs(y - 0.5) < 0.43)] = 1
strokes[(abs(y - 0.6) < 0.012) & (abs(x - 0.7) < 0.46)] = 1
strokes[(abs(np.hypot(x - 0.7, y - 0.57) - 0.575) < 0.012) & (abs(y - 0.4) < 0.34)] = -1
strokes[(abs(x - y) < 0.017) & (y < 0.19)] = -1
strokes[(abs(np.hypot(x - 0.69, 1.29 * (y - 0.58)) - 0.53) < 0.012) & (y > 0.8)] = -1

# A pixel leans to the side under whose strokes its colour is commoner.
shade = tuple((photo.reshape(-1, 3).T * 15.99).astype(int))
counts = [np.histogramdd(photo[strokes == s], 16, [(0, 1)] * 3, density=True)[0] for s in (1, -1)]
figure, ground = (np.log(gaussian_filter(count, 0.7) + 0.1)[shade] for count in counts)
terminal = np.where(strokes.ravel(), 1e6 * strokes.ravel(), figure - ground)

# Neighbours cost more to part the more alike they are.
pixel = np.arange(strokes.size).reshape(strokes.shape)
tail = np.r_[pixel[:, :-1].ravel(), pixel[:-1].ravel()]
head = np.r_[pixel[:, 1:].ravel(), pixel[1:].ravel()]
contrast = np.square(photo.reshape(-1, 3)[tail] - photo.reshape(-1, 3)[head]).sum(1)
glue = 5 + 100 * np.exp(-contrast / (2 * contrast.mean()))

cut = mcfsolve.graph_cut(terminal, tail, head, glue, glue)
inside = cut.source_side.reshape(strokes.shape)
assert inside[strokes == 1].all() and not inside[strokes == -1].any()

painted = photo.copy()
painted[strokes == 1], painted[strokes == -1] = (0.1, 0.8, 0.3), (0.1, 0.4, 1)
_, axes = plt.subplots(1, 2, figsize=(8.4, 3.1), layout="constrained")
panels = {
    "Strokes: keep green, drop blue": painted,
    "Minimum cut": np.where(inside[..., None], photo, 1),
}
for ax, (title, image) in zip(axes, panels.items(), strict=True):
    ax.imshow(image)
    ax.set_title(title)
    ax.axis("off")
plt.savefig("cutout.jpg")
