"""Times a job's usual tool, from arrays to the answer:  specialists.py PEER [FOLDER]"""

import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

import driver
import jobs
from jobs import Assignment, Cut, Network, Transport


def pymaxflow(maxflow: Any, job: Cut) -> Any:
    kind = maxflow.GraphFloat if job.forward.dtype.kind == "f" else maxflow.GraphInt
    graph = kind(len(job.terminal), len(job.tail))
    nodes = graph.add_nodes(len(job.terminal))
    graph.add_edges(job.tail, job.head, job.forward, job.backward)
    graph.add_grid_tedges(nodes, job.terminal.clip(0), (-job.terminal).clip(0))
    return graph.maxflow()


def or_tools(min_cost_flow: Any, job: Network) -> Any:
    solver = min_cost_flow.SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(job.tail, job.head, job.capacity, job.cost)
    solver.set_nodes_supplies(np.arange(len(job.supply)), job.supply)
    status = solver.solve()
    return solver.optimal_cost() if status == solver.OPTIMAL else status.name


def pot(ot: Any, job: Transport) -> Any:
    return ot.emd2(job.supply, job.demand, job.cost, numItermax=10**9)


def scipy(optimize: Any, job: Assignment) -> Any:
    return job.cost[optimize.linear_sum_assignment(job.cost)].sum()


def lapjv(lap: Any, job: Assignment) -> Any:
    return lap.lapjv(job.cost, extend_cost=True)[0]


# Each peer's package, its module, and how it is called.
PEERS: dict[str, tuple[str, str, Callable[[Any, Any], Any]]] = {
    "pymaxflow": ("PyMaxflow", "maxflow", pymaxflow),
    "or-tools-arrays": ("ortools", "ortools.graph.python.min_cost_flow", or_tools),
    "pot": ("pot", "ot", pot),
    "scipy": ("scipy", "scipy.optimize", scipy),
    "lap": ("lap", "lap", lapjv),
}


def main() -> None:
    package, module, solve = PEERS[sys.argv[1]]
    library = import_module(module)

    def load(folder: Path) -> Callable[[], Any]:
        return partial(solve, library, jobs.load(folder))

    driver.run(package, load, is_repeatable=True)


if __name__ == "__main__":
    main()
