"""Times OR-Tools:  or_tools.py flow [FILE]"""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from ortools.graph.python import max_flow, min_cost_flow

import dimacs
import driver


def load_min_cost(problem: dimacs.MinCost) -> Callable[[], int | str]:
    solver = min_cost_flow.SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(
        problem.tail, problem.head, problem.capacity, problem.cost
    )
    solver.set_nodes_supplies(np.arange(len(problem.supply)), problem.supply)

    def solve() -> int | str:
        status = solver.solve()
        if status in (solver.INFEASIBLE, solver.UNBALANCED):
            return "infeasible"
        if status != solver.OPTIMAL:
            raise SystemExit(status.name)
        return int(solver.optimal_cost()) + problem.offset

    return solve


def load_max_flow(problem: dimacs.MaxFlow) -> Callable[[], int | str]:
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(problem.tail, problem.head, problem.capacity)

    def solve() -> int:
        status = solver.solve(problem.source, problem.sink)
        if status != solver.OPTIMAL:
            raise SystemExit(status.name)
        return int(solver.optimal_flow())

    return solve


def load(path: Path) -> Callable[[], int | str]:
    problem = dimacs.read(path)
    return load_min_cost(problem) if isinstance(problem, dimacs.MinCost) else load_max_flow(problem)


if __name__ == "__main__":
    driver.run("ortools", load)
