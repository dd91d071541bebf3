"""Threads, processes, Ctrl-C, pickling and the stubs."""

import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import mcfsolve
from mcfsolve import Problem

# The timer runs only if the lock is released. Left alone, a call outlasts the timeout.
INTERRUPTED = """
import _thread, sys, threading
import numpy as np
import mcfsolve
from mcfsolve import Problem, electrical

rng = np.random.default_rng(0)
slow = {"method": "dynamic", "force": True}
problem = Problem.assignment(rng.random((60, 60)))
network = electrical.Network(*rng.integers(100_000, size=(2, 500_000)))
threading.Timer(0.3, _thread.interrupt_main).start()
try:
    %s
except KeyboardInterrupt:
    sys.exit(0 if Problem.assignment([[3]]).solve().objective == 3 else 1)
sys.exit("not interrupted")
"""


@pytest.mark.parametrize(
    "call",
    [
        "problem.solve(**slow)",
        "mcfsolve.solve_batch([problem] * 4, **slow)",
        "mcfsolve.Solver(problem, **slow).solve()",
        "network.reduce([0, 1], 0.01)",
        "network.edge_resistances(0.01, backend='sampled')",
    ],
)
def test_ctrl_c_ends_a_solve(call):
    assert subprocess.run([sys.executable, "-c", INTERRUPTED % call], timeout=60).returncode == 0


def large_cut():
    """Large enough to start the library's own threads."""
    rng = np.random.default_rng(0)
    edges = np.arange(150_000)
    return rng.integers(-9, 9, 150_001), edges, edges + 1, *rng.integers(9, size=(2, 150_000))


def test_threads_agree():
    problem = Problem.graph_cut(*large_cut())
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda _: problem.solve().objective, range(8))) == {
            problem.solve().objective
        }


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_processes_agree_with_a_parent_that_has_solved(start):
    cut = large_cut()
    expected = mcfsolve.graph_cut(*cut, threads=2)
    with multiprocessing.get_context(start).Pool(2) as pool:
        results = pool.starmap_async(mcfsolve.graph_cut, [cut] * 2).get(60)
    assert all((result.source_side == expected.source_side).all() for result in results)


@pytest.mark.parametrize(
    "problem",
    [
        Problem.min_cost_flow([2], [1], [0.1], [0, -3, 3, 0]),
        Problem.max_flow([1, 1], [0, 2], [5, 5], 0, 2, undirected=True, node_capacity={1: 3}),
        Problem.graph_cut([5, 0, -4], [0, 1], [1, 2], [3, 1], [3, np.inf]),
        Problem.assignment([[4, 1, np.inf], [2, 3, 9]]),
        Problem.from_frame({"tail": [(0, 1)], "head": ["b"], "cost": [1]}, {"b": 1, (0, 1): -1}),
    ],
)
def test_problems_and_results_pickle(problem):
    def facts(result):
        parts = ("flow", "source_side") if result.status == "optimal" else ()
        arrays = [np.asarray(getattr(result, part, [])).tolist() for part in parts]
        return result.message, result.bottleneck, arrays

    result = problem.solve()
    assert facts(pickle.loads(pickle.dumps(result))) == facts(result)
    assert facts(pickle.loads(pickle.dumps(problem)).solve()) == facts(result)


def test_only_numpy_is_imported():
    code = "import sys, mcfsolve; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"numpy", "scipy", "pandas", "networkx", "typing_extensions"} & set(modules) == {"numpy"}


def test_the_stubs_match_the_native_module(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "mcfsolve._core"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
