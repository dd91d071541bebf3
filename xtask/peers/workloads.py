"""Builds a job from real photographs, terrain or a model of one:  workloads.py NAME SEED FOLDER

The photographs are those that scikit-image ships, and the terrain is Matplotlib's sample of the
Jacksboro fault. Each function's first line says who brings such a job.
"""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.cbook import get_sample_data
from numpy.random import Generator
from scipy.ndimage import gaussian_filter, zoom
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist
from skimage import data
from skimage.color import rgb2gray
from skimage.transform import resize

import jobs
from jobs import Array, Assignment, Cut, Job, Network, Transport


def photograph(rng: Generator, pixels: Array, side: int) -> Array:
    """Grey values from 0 to 1, row by row. The seed moves the frame a little."""
    grey = rgb2gray(pixels) if pixels.ndim == 3 else pixels / 255
    square: Array = resize(grey[rng.integers(20) :, rng.integers(20) :], (side, side))
    return square.ravel()


def field(rng: Generator, shape: tuple[int, ...], width: float) -> Array:
    """Smooth noise of unit variance."""
    smooth: Array = gaussian_filter(rng.standard_normal(shape), width)
    return smooth / float(smooth.std())


def shifted(shape: tuple[int, ...], *offsets: tuple[int, ...]) -> tuple[Array, Array]:
    """For each offset in turn, the cells of a box and the cells that lie so far from them."""
    cells = np.arange(np.prod(shape)).reshape(shape)

    def window(offset: tuple[int, ...], sign: int) -> Array:
        ranges = zip(offset, shape, strict=True)
        return cells[
            tuple(slice(max(0, sign * d), n + min(0, sign * d)) for d, n in ranges)
        ].ravel()

    tail, head = (np.concatenate([window(offset, sign) for offset in offsets]) for sign in (-1, 1))
    return tail, head


def grid(*shape: int) -> tuple[Array, Array]:
    return shifted(shape, *map(tuple, np.eye(len(shape), dtype=int)))


def whole(values: Array) -> Array:
    return values.astype(np.int64)


def closure(value: Array, needs: tuple[Array, Array]) -> Cut:
    tail, head = needs
    return Cut(whole(value).ravel(), tail, head, np.full_like(tail, 10**9), 0 * tail)


def cutout(rng: Generator, noise: float = 0.03, name: str = "astronaut", side: int = 1024) -> Cut:
    """Vision: figure and ground in a photograph, with smoothing that respects its edges."""
    grey = photograph(rng, getattr(data, name)(), side) + rng.normal(0, noise, side**2)
    tail, head = grid(side, side)
    weight = whole(1 + 2000 * np.exp(-200 * np.square(grey[tail] - grey[head])))
    return Cut(whole(1000 * (grey - 0.45)), tail, head, weight, weight)


def scribble(rng: Generator) -> Cut:
    """Photo editing: three brush strokes are the only terminals, and the weights are floats."""
    grey, (tail, head) = photograph(rng, data.camera(), 700), grid(700, 700)
    strokes = np.zeros((700, 700))
    strokes[230:520, 100:110] = 1e3
    strokes[20:30, 30:670] = strokes[100:680, 660:670] = -1e3
    weight = np.exp(-300 * np.square(grey[tail] - grey[head]))
    return Cut(strokes.ravel(), tail, head, weight, weight)


def pit(rng: Generator) -> Cut:
    """Mining: the most valuable open pit, where a block needs the five above it dug."""
    shape = (40, 100, 100)
    grade = np.exp(field(rng, shape, 4) + rng.normal(0, 0.3, shape))
    above = shifted(shape, (-1, 0, 0), (-1, 0, -1), (-1, 0, 1), (-1, -1, 0), (-1, 1, 0))
    return closure(1000 * np.maximum(grade - 4, -0.55), above)


def stereo(rng: Generator) -> Cut:
    """Vision: an expansion move on a stereo pair, from a noisy guess at the disparities."""
    left, right = (255 * rgb2gray(view) for view in data.stereo_motorcycle()[:2])
    y, x = np.indices(left.shape)
    mismatch = np.array(
        [np.minimum(abs(left - right[y, np.maximum(x - d, 0)]), 20) for d in range(60)]
    )
    label, alpha = gaussian_filter(mismatch, (0, 3, 3)).argmin(0), rng.integers(20, 50)
    gain = whole(10 * (mismatch[label, y, x] - mismatch[alpha])).ravel()
    label, (tail, head) = label.ravel(), grid(*left.shape)
    ends = (label[tail], label[head]), (label[tail], alpha), (alpha, label[head])
    kept, head_moves, tail_moves = (100 * np.minimum(abs(a - b), 3) for a, b in ends)
    np.add.at(gain, tail, kept - tail_moves)
    np.add.at(gain, head, tail_moves)
    return Cut(gain, tail, head, 0 * tail, head_moves + tail_moves - kept)


def organ(rng: Generator) -> Cut:
    """Medical imaging: a region in a noisy volume."""
    shape = (80, 80, 80)
    density = (np.tanh(3 * field(rng, shape, 6)) + rng.normal(0, 1, shape)).ravel()
    tail, head = grid(*shape)
    weight = whole(1 + 150 * np.exp(-0.3 * np.square(density[tail] - density[head])))
    return Cut(whole(50 * density), tail, head, weight, weight)


def surface(rng: Generator) -> Cut:
    """Medical imaging: the cheapest surface of bounded slope through a volume, as a closure."""
    shape = (100, 100, 40)
    height = 20 + 5 * field(rng, shape[:2], 8)
    cost = rng.normal(0, 0.4, shape) - np.exp(-np.square(np.arange(40) - height[..., None]) / 4)
    value = -np.diff(whole(100 * cost), axis=2, prepend=10**5)
    below = shifted(shape, (0, 0, -1), (0, 1, -1), (0, -1, -1), (1, 0, -1), (-1, 0, -1))
    return closure(value, below)


def unwrap(rng: Generator, noise: float = 1.6) -> Network:
    """Radar: phase unwrapping over real terrain, which pairs up residues of 1 and -1."""
    height = zoom(get_sample_data("jacksboro_fault_dem.npz")["elevation"].astype(float), 2)
    coherence = np.clip(0.6 + 0.2 * field(rng, height.shape, 25), 0.05, 0.95)
    phase = height / 12 + rng.normal(0, noise * (1 - coherence))
    south, east = (np.rint(np.diff(phase, axis=axis) / (2 * np.pi)) for axis in (0, 1))
    residue = whole(np.diff(east, axis=0) - np.diff(south, axis=1))
    tail, head = grid(*residue.shape)
    trust = np.square(coherence[1:, 1:]).ravel()
    border = np.flatnonzero(np.bincount(np.r_[tail, head]) < 4)
    cost = np.r_[1 + whole(50 * (trust[tail] + trust[head])), np.full_like(border, 50)]
    tail, head = np.r_[tail, border], np.r_[head, np.full_like(border, residue.size)]
    supply, capacity = (
        np.append(residue, -residue.sum()),
        np.full(2 * len(tail), abs(residue).sum()),
    )
    return Network(supply, np.r_[tail, head], np.r_[head, tail], capacity, np.r_[cost, cost])


def track(rng: Generator, walkers: int = 200, frames: int = 500) -> Network:
    """Surveillance: walkers followed through frames with misses and false alarms."""
    paths = rng.uniform(0, 1000, (walkers, 2)) + rng.normal(0, 4, (frames, walkers, 2)).cumsum(0)
    alarms = rng.uniform(0, 1000, (frames, walkers // 10, 2))
    seen = [np.r_[at[rng.random(walkers) < 0.9], no] for at, no in zip(paths, alarms, strict=True)]
    first = np.cumsum([0, *map(len, seen)])
    enter = 2 * np.arange(first[-1])
    hub, toll = np.full_like(enter, 2 * len(enter)), np.full_like(enter, 3000)
    tail, head = [hub, enter + 1, enter], [enter, hub, enter + 1]
    cost = [toll, toll, -rng.integers(101, 1501, len(enter))]
    for skipped in range(3):
        for late in range(skipped + 1, frames):
            early = late - skipped - 1
            distance, nearest = KDTree(seen[late]).query(seen[early], 3)
            tail.append(enter[first[early] : first[early + 1]].repeat(3) + 1)
            head.append(enter[first[late] + nearest.ravel()])
            cost.append(whole(5 * np.square(distance.ravel()) / (skipped + 1) + 400 * skipped))
    tails, heads, costs = (np.concatenate(parts) for parts in (tail, head, cost))
    return Network(np.zeros(2 * len(enter) + 1, int), tails, heads, np.ones_like(tails), costs)


def particles(rng: Generator, count: int = 60_000, near: int = 10) -> Network:
    """Microscopy: a sparse matching of particles in two frames, in which any may go unmatched."""
    before = rng.random((count, 2)) * count**0.5
    after = rng.permutation(before + rng.normal(0, 0.5, before.shape))
    distance, nearest = KDTree(after).query(before, near)
    left, hub = np.arange(count), np.full(count, 2 * count)
    tail, head = (
        np.r_[left.repeat(near), left, hub],
        np.r_[nearest.ravel() + count, hub, left + count],
    )
    cost = np.r_[whole(1000 * np.square(distance.ravel())), np.full(2 * count, 3000)]
    return Network(np.r_[np.repeat([1, -1], count), 0], tail, head, np.ones_like(tail), cost)


def masses(rng: Generator, cost: Array, evenness: float) -> Transport:
    supply, demand = (rng.dirichlet(np.full(count, evenness)) for count in cost.shape)
    return Transport(cost, supply, demand)


def recolour(rng: Generator, rows: int = 2000, columns: int = 2000) -> Transport:
    """Graphics: colour transfer between weighted samples of two photographs."""

    def sample(pixels: Array, count: int) -> Array:
        colours: Array = rng.choice(pixels.reshape(-1, 3), count) + rng.random((count, 3))
        return colours / 256

    cost = cdist(sample(data.coffee(), rows), sample(data.rocket(), columns), "sqeuclidean")
    return masses(rng, cost, 5)


def adapt(rng: Generator) -> Transport:
    """Machine learning: two clustered samples in 64 dimensions, each with equal weights."""
    centres = rng.standard_normal((10, 64))
    a, b = (rng.choice(centres, count) + rng.standard_normal((count, 64)) for count in (1500, 2100))
    return Transport(
        cdist(a, b + 0.3, "sqeuclidean"), np.full(1500, 1 / 1500), np.full(2100, 1 / 2100)
    )


def words(rng: Generator) -> Transport:
    """Text search: the word mover's distance between two short texts, solved millions of times."""
    return masses(rng, cdist(rng.standard_normal((40, 50)), rng.standard_normal((60, 50))), 1)


def match(rng: Generator, rows: int = 2000, columns: int = 2000) -> Assignment:
    """Logistics: points in a square, paired at the least total distance."""
    return Assignment(cdist(rng.random((rows, 2)), rng.random((columns, 2))))


def uniform(rng: Generator) -> Assignment:
    """The usual benchmark of assignment solvers: random floats."""
    return Assignment(rng.random((2000, 2000)))


def boxes(rng: Generator) -> Assignment:
    """Object detection: 30 true boxes against 100 predicted, solved millions of times."""
    return Assignment(cdist(rng.random((30, 4)), rng.random((100, 4)), "cityblock"))


PLAIN = (cutout, scribble, pit, stereo, organ, surface, unwrap, track, particles)
DENSE = (recolour, adapt, words, match, uniform, boxes)
WORKLOADS: dict[str, Callable[[Generator], Job]] = {
    **{build.__name__: build for build in (*PLAIN, *DENSE)},
    "grainy": partial(cutout, noise=0.1, name="coffee", side=800),
    "decorrelated": partial(unwrap, noise=3.0),
    "crowd": partial(track, walkers=1000, frames=100),
    "palette": partial(recolour, rows=10_000, columns=256),
    "dispatch": partial(match, rows=1500, columns=2500),
}

if __name__ == "__main__":
    name, seed, folder = sys.argv[1:]
    jobs.save(WORKLOADS[name](np.random.default_rng(int(seed))), Path(folder))
