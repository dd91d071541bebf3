"""Ships from plants through depots to shops, and prices the goods:  supply_chain.py [SHOPS]"""

import sys

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import mcfsolve

shops = int(sys.argv[1]) if sys.argv[1:] else 90
rng = np.random.default_rng(1)
plants = {"West plant": (4, 30), "East plant": (96, 42)}
depots = {"A": (25, 45), "B": (30, 12), "C": (58, 32), "D": (82, 14)}
stores = {f"shop {k}": tuple(rng.uniform((8, 0), (95, 55))) for k in range(shops)}
place = pd.DataFrame(plants | depots | stores, index=["x", "y"]).T
demand = pd.Series(rng.integers(2, 10, shops), list(stores))

# Rail to a depot costs 0.3 a kilometre, and a van from there 1. The east plant is dearer by 5.
rail, vans = [(p, d) for p in plants for d in depots], [(d, s) for d in depots for s in stores]
routes = pd.DataFrame(rail + vans, columns=["tail", "head"])
start, end = (place.loc[routes[side]].to_numpy() for side in ("tail", "head"))
routes["cost"] = np.hypot(*(end - start).T) * np.repeat([0.3, 1], [len(rail), len(vans)])
routes.loc[routes["tail"] == "East plant", "cost"] += 5

supply = dict(-demand) | dict.fromkeys(plants, demand.sum())
limit = {"A": demand.sum() // 8}
problem = mcfsolve.Problem.from_frame(routes, supply, goal="meet-demand", node_capacity=limit)
best = problem.solve()
routes["flow"] = best.flow
assert routes.flow[routes["head"] == "A"].sum() == limit["A"]

# The fall in potential from a plant with stock to spare is what one more unit would cost.
potential = pd.Series(best.potential, problem.names)
price = potential["West plant"] - potential[list(stores)]

_, ax = plt.subplots(figsize=(7.2, 3.9), layout="constrained")
for k in np.flatnonzero(best.flow):
    ax.plot(*np.c_[start[k], end[k]], color="0.55", lw=0.3 * best.flow[k] ** 0.5, zorder=0)
dots = ax.scatter(*place.loc[list(stores)].to_numpy().T, s=9 * demand, c=price, cmap="plasma")
for name, at in (plants | depots).items():
    label = f"{name}: full" if name in limit else name
    ax.annotate(label, at, ha="center", va="center", bbox={"boxstyle": "round", "fc": "white"})
ax.set(title=f"The cheapest plan costs {best.objective:,.0f}", aspect="equal", xlim=(-6, 106))
ax.axis("off")
plt.colorbar(dots, label="Cost of one more unit at the shop", shrink=0.8)
plt.savefig("supply_chain.png")
