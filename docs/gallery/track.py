"""Links detections into tracks, through misses and false alarms:  track.py [FRAMES]"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from scipy.sparse import coo_array, csgraph
from scipy.spatial import KDTree

import mcfsolve

frames, walkers, alarms = int(sys.argv[1]) if sys.argv[1:] else 60, 14, 5
rng = np.random.default_rng(3)
heading = rng.uniform(0, 7, walkers) + rng.normal(0, 0.2, (frames, walkers)).cumsum(0)
paths = rng.uniform(15, 85, (walkers, 2)) + np.dstack([np.cos(heading), np.sin(heading)]).cumsum(0)
points = np.hstack(
    [paths + rng.normal(0, 0.2, paths.shape), rng.uniform(0, 100, (frames, alarms, 2))]
)
frame, origin = np.nonzero(rng.random(points.shape[:2]) < 0.9)
seen, count = points[frame, origin], len(frame)

# A link joins detections that are near each other and up to three frames apart.
early, late = KDTree(seen).query_pairs(5, output_type="ndarray").T
is_link = np.isin(frame[late] - frame[early], [1, 2, 3])
early, late = early[is_link], late[is_link]
link = np.square(seen[late] - seen[early]).sum(1) / (frame[late] - frame[early])

# A track is a cycle through a hub. It pays to start and to link, and earns for each detection.
enter, leave, hub = np.arange(count), count + np.arange(count), np.full(count, 2 * count)
tail, head = np.r_[leave[early], enter, hub, leave], np.r_[enter[late], leave, enter, hub]
cost = np.r_[link, np.repeat([-4, 15, 0], count)]
best = mcfsolve.min_cost_flow(tail, head, cost, None, capacity=np.ones_like(tail))
used = best.flow[: len(link)] == 1
right = np.mean(origin[early[used]] == origin[late[used]])
assert right > 0.9

links = coo_array((link[used] + 1, (early[used], late[used])), shape=(count, count))
_, track = csgraph.connected_components(links)
tracks = np.flatnonzero(np.bincount(track) > 1)
_, axes = plt.subplots(1, 2, figsize=(7.2, 3.8), layout="constrained", sharex=True, sharey=True)
axes[0].scatter(*seen.T, s=4, color="0.3", linewidths=0)
axes[1].scatter(*seen.T, s=4, color="0.8", linewidths=0)
for number, one in enumerate(tracks):
    axes[1].plot(*seen[track == one].T, color=f"C{number}")
titles = (
    f"{count} detections in {frames} frames",
    f"{len(tracks)} tracks, {right:.1%} of links right",
)
for ax, title in zip(axes, titles, strict=True):
    ax.set(title=title, xticks=[], yticks=[], aspect="equal")
plt.savefig("track.png")
