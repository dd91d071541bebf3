"""NetworkX's and SciPy's own tests, run on this package."""

import os
import re
import subprocess
import sys

import networkx as nx
import pytest

from mcfsolve import _networkx

# A pytest plugin. It counts the calls that NetworkX makes of the backend.
COUNT_CALLS = """
import logging

class Calls(logging.Handler):
    def emit(self, record):
        if record.msg.startswith("Using backend") and record.args[0] == "mcfsolve":
            calls.append(record.args[1])

calls = []
logger = logging.getLogger("networkx.utils.backends")
logger.setLevel(logging.DEBUG)
logger.addHandler(Calls())
logger.propagate = False

def pytest_terminal_summary(terminalreporter):
    terminalreporter.write_line("calls: " + " ".join(calls))
"""

# Another. It puts our function in the place of SciPy's, before the tests import that.
REPLACE_SCIPY = """
import mcfsolve, scipy.optimize

scipy.optimize.linear_sum_assignment = mcfsolve.linear_sum_assignment

def pytest_collection_modifyitems(items):
    assert {item.module.linear_sum_assignment for item in items} == {mcfsolve.linear_sum_assignment}
"""

FUNCTIONS = {
    "capacity_scaling",
    "cost_of_flow",
    "max_flow_min_cost",
    "maximum_flow",
    "maximum_flow_value",
    "min_cost_flow",
    "min_cost_flow_cost",
    "minimum_cut",
    "minimum_cut_value",
    "network_simplex",
    "resistance_distance",
}


def run_suite(folder, plugin, arguments, **variables):
    (folder / "plugin.py").write_text(plugin)
    command = [sys.executable, "-m", "pytest", "-q", "-p", "plugin", "--pyargs", *arguments]
    done = subprocess.run(
        command, cwd=folder, env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    counts = re.findall(r"(\d+) ([a-z]+)", done.stdout.splitlines()[-1])
    return done.stdout, {outcome: int(count) for count, outcome in counts}


def test_networkx_passes_its_tests_through_us(tmp_path):
    distances = "networkx.algorithms.tests.test_distance_measures::TestResistanceDistance"
    output, counts = run_suite(
        tmp_path,
        COUNT_CALLS,
        ["networkx.algorithms.flow", distances],
        NETWORKX_TEST_BACKEND="mcfsolve",
        NETWORKX_FALLBACK_TO_NX="True",
    )
    assert set(re.search("calls: (.*)", output)[1].split()) == FUNCTIONS
    assert counts["passed"] >= 100
    assert counts.get("xfailed", 0) <= len(_networkx._EQUAL_OPTIMA)


def test_scipy_passes_its_tests_on_ours(tmp_path):
    _, counts = run_suite(tmp_path, REPLACE_SCIPY, ["scipy.optimize.tests.test_linear_assignment"])
    assert counts["passed"] >= 20


@pytest.mark.filterwarnings("ignore:.*cache")
@pytest.mark.parametrize("directed", [True, False])
def test_the_backend_agrees_with_networkx(rng, directed):
    graph = nx.gnm_random_graph(15, 50, seed=int(rng.integers(99)), directed=directed)
    graph.add_node("alone")
    for _, _, data in graph.edges(data=True):
        data.update(capacity=int(rng.integers(4)), weight=int(rng.integers(1, 9)))
    for sink in (14, "alone"):
        assert nx.minimum_cut(graph, 0, sink, backend="mcfsolve") == nx.minimum_cut(graph, 0, sink)
    ours, theirs = (
        nx.max_flow_min_cost(graph, 0, 14, backend=name) for name in ("mcfsolve", "networkx")
    )
    assert nx.cost_of_flow(graph.to_directed(), ours) == nx.cost_of_flow(
        graph.to_directed(), theirs
    )
    value, flows = nx.maximum_flow(graph, 0, 14, backend="mcfsolve")
    assert sum(flows[0].values()) - sum(out.get(0, 0) for out in flows.values()) == value
    assert all(flows[node].keys() == graph[node].keys() for node in graph)
