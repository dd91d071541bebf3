"""Gives one photograph the colours of another:  recolour.py [SAMPLES]"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist
from skimage import data

import mcfsolve

samples = int(sys.argv[1]) if sys.argv[1:] else 2000
rng = np.random.default_rng(0)
photo, palette = data.rocket() / 255, data.coffee() / 255
old, new = (rng.choice(image.reshape(-1, 3), samples) for image in (photo, palette))

# Empty masses are uniform. Each old colour goes to the mean of the new ones that take its mass.
plan = mcfsolve.emd([], [], cdist(old, new, "sqeuclidean"))
shift = samples * plan @ new - old
assert np.allclose((old + shift).mean(0), new.mean(0))

# A pixel moves as the samples nearest to it in colour do.
_, nearest = KDTree(old).query(photo, 12)
recoloured = (photo + shift[nearest].mean(2)).clip(0, 1)

_, axes = plt.subplots(1, 3, figsize=(8.4, 2.2), layout="constrained")
panels = {"Photograph": photo, "Palette": palette, "Optimal transport": recoloured}
for ax, (title, image) in zip(axes, panels.items(), strict=True):
    ax.imshow(image)
    ax.set_title(title)
    ax.axis("off")
plt.savefig("recolour.jpg")
