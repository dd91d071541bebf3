"""Times Boykov-Kolmogorov, as PyMaxflow ships it:  boykov_kolmogorov.py flow [FILE]"""

from collections.abc import Callable
from pathlib import Path

import maxflow
import numpy as np

import dimacs
import driver


def load(path: Path) -> Callable[[], int]:
    problem = dimacs.read(path)
    if not isinstance(problem, dimacs.MaxFlow):
        raise SystemExit("not a max flow problem")
    n, source, sink = problem.node_count, problem.source, problem.sink
    tail, head, capacity = problem.tail, problem.head, problem.capacity

    # The library wants terminal arcs apart from the rest, and runs best with opposite arcs paired.
    inner = ~np.isin(tail, (source, sink)) & ~np.isin(head, (source, sink)) & (tail != head)
    u, v, amount = tail[inner], head[inner], capacity[inner]
    pairs, pair = np.unique(np.minimum(u, v) * n + np.maximum(u, v), return_inverse=True)
    leaves = (tail == source) & (head != source) & (head != sink)
    enters = (head == sink) & (tail != source) & (tail != sink)
    direct = int(capacity[(tail == source) & (head == sink)].sum())

    graph = maxflow.GraphFloat(n, len(pairs))
    nodes = graph.add_nodes(n)
    graph.add_edges(
        *np.divmod(pairs, n),
        np.bincount(pair, amount * (u < v)),
        np.bincount(pair, amount * (u > v)),
    )
    offered = np.bincount(head[leaves], capacity[leaves], n)
    taken = np.bincount(tail[enters], capacity[enters], n)
    graph.add_grid_tedges(nodes, offered, taken)
    return lambda: round(float(graph.maxflow())) + direct


if __name__ == "__main__":
    driver.run("PyMaxflow", load)
