"""Times the package mcfsolve beside the specialists, in one run:  package.py [WORKLOAD ...]

Each time runs from NumPy arrays to the answer. The tools take turns, so that a busy moment falls on
all of them, and the median counts. A ratio is the best peer's time over ours.
"""

import math
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np

import specialists
from jobs import Assignment, Cut, Job, Network, Transport
from workloads import WORKLOADS

mcfsolve = import_module("mcfsolve")

JOBS = ("cutout", "scribble", "pit", "unwrap", "track", "recolour", "match", "uniform")
SMALL_JOBS = ("words", "boxes")
PEERS = {
    Cut: ["pymaxflow"],
    Network: ["or-tools-arrays"],
    Transport: ["pot"],
    Assignment: ["scipy", "lap"],
}
ROUNDS, TURN_SECONDS, MOST_SECONDS = 5, 0.2, 8


def ours(job: Job) -> Any:
    if isinstance(job, Cut):
        return mcfsolve.graph_cut(
            job.terminal, job.tail, job.head, job.forward, job.backward
        ).objective
    if isinstance(job, Network):
        return mcfsolve.min_cost_flow(
            job.tail, job.head, job.cost, job.supply, job.capacity
        ).objective
    if isinstance(job, Transport):
        return mcfsolve.emd2(job.supply, job.demand, job.cost)
    return job.cost[mcfsolve.linear_sum_assignment(job.cost)].sum()


def turn(solve: Callable[[], Any], times: list[float]) -> Any:
    """Adds the times of as many runs as fit in a turn, and of one at least."""
    end = time.perf_counter() + TURN_SECONDS
    while True:
        start = time.perf_counter()
        optimum = solve()
        times.append(time.perf_counter() - start)
        if start + times[-1] >= end:
            return optimum


def race(tools: dict[str, Callable[[], Any]]) -> dict[str, float]:
    """Each tool's median time. They must agree on the optimum."""
    times: dict[str, list[float]] = {name: [] for name in tools}
    optima = {}
    for _ in range(ROUNDS):
        for name, solve in tools.items():
            if sum(times[name]) < MOST_SECONDS:
                optima[name] = turn(solve, times[name])
    if not all(math.isclose(one, optima["mcfsolve"], rel_tol=1e-9) for one in optima.values()):
        sys.exit(f"the optima differ: {optima}")
    return {name: statistics.median(seconds) for name, seconds in times.items()}


def compare(name: str) -> str:
    job = WORKLOADS[name](np.random.default_rng(1))
    tools: dict[str, Callable[[], Any]] = {"mcfsolve": partial(ours, job)}
    for peer in PEERS[type(job)]:
        _, module, solve = specialists.PEERS[peer]
        tools[peer] = partial(solve, import_module(module), job)
    times = race(tools)
    own = times.pop("mcfsolve")
    best = min(times, key=times.__getitem__)
    return f"| `{name}` | {own:.3g} | {best} | {times[best]:.3g} | {times[best] / own:.2f} |"


def overhead() -> float:
    """The seconds of a tiny `min_cost_flow` outside its solve, building the problem included."""
    arrays = [
        np.array(values) for values in ([0, 0, 1], [2, 1, 2], [1, 1, 2], [5, 0, -5], [3, 9, 9])
    ]
    extra = []
    for _ in range(20_000):
        start = time.perf_counter()
        result = mcfsolve.min_cost_flow(*arrays)
        extra.append(time.perf_counter() - start - result.seconds)
    return float(statistics.median(extra))


if __name__ == "__main__":
    print("| Workload | mcfsolve, s | Best peer | Peer, s | Ratio |\n|---|--:|---|--:|--:|")
    for workload in sys.argv[1:] or JOBS + SMALL_JOBS:
        print(compare(workload), flush=True)
    print(f"\nA call of min_cost_flow takes {1e6 * overhead():.1f} µs beyond its solve.")
