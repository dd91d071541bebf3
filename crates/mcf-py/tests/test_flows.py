"""Flows, cuts, goals and models, against a linear program or an answer worked out by hand."""

import itertools

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.sparse import random_array
from scipy.sparse.csgraph import maximum_flow

import mcfsolve
from mcfsolve import Problem, Solver, max_flow, min_cost_flow


def linear_program(tail, head, cost, supply, capacity, lower):
    nodes = np.arange(len(supply))[:, None]
    incidence = (nodes == tail).astype(int) - (nodes == head)
    return linprog(cost, A_eq=incidence, b_eq=supply, bounds=np.c_[lower, capacity]).fun


@pytest.mark.parametrize("method", ["auto", "simplex", "cost-scaling", "ipm"])
def test_min_cost_flow_with_its_duals(network, method):
    best = min_cost_flow(**network, method=method, threads=1, seed=3)
    assert best.objective == pytest.approx(linear_program(**network))
    assert best.objective == best.flow @ network["cost"]
    assert method in ("auto", best.method)
    reduced = network["cost"] - best.potential[network["tail"]] + best.potential[network["head"]]
    assert (best.flow == network["lower"])[reduced > 0].all()
    assert (best.flow == network["capacity"])[reduced < 0].all()


def test_max_flow_of_a_sparse_matrix(rng):
    matrix = (20 * random_array((30, 30), density=0.2, rng=rng)).astype(np.int32).tocsr()
    tail, head, capacity = mcfsolve.arcs(matrix)
    best = max_flow(tail, head, capacity, 0, np.int64(29))
    assert best.objective == maximum_flow(matrix, 0, 29).flow_value
    assert best.objective == capacity[best.source_side[tail] & ~best.source_side[head]].sum()


def test_graph_cut_against_all_cuts(rng):
    terminal, (tail, head), (forward, backward) = (
        rng.normal(0, 2, 7),
        rng.integers(7, size=(2, 12)),
        rng.random((2, 12)),
    )

    def size(side):
        edges = forward @ (side[tail] & ~side[head]) + backward @ (side[head] & ~side[tail])
        return edges + np.where(side, -terminal, terminal).clip(0).sum()

    best = mcfsolve.graph_cut(terminal, tail, head, forward, backward)
    least = min(size(np.array(side)) for side in itertools.product([False, True], repeat=7))
    assert best.objective == pytest.approx(least) == size(best.source_side)
    assert not hasattr(best, "flow")


@pytest.mark.parametrize(
    ("supply", "model", "objective", "flow"),
    [
        ([9, 4, -6], {"goal": "meet-demand"}, 10, [2, 4]),
        ([1, 4, -6], {"goal": "ship-supply"}, 7, [1, 4]),
        ([0.33334, 0.66667, -1], {"goal": "meet-demand"}, 1.66666, [0.33333, 0.66667]),
        ([9, 9, -20], {"goal": "ship-most"}, 20, [5, 5]),
        ([9, 9, -20], {"amount": 6}, 8, [1, 5]),
        ([9, 9, -20], {"amount": 0.5}, 0.5, [0, 0.5]),
        ([9, 9, -7], {"amount": "any", "maximize": True}, 17, [5, 2]),
        ([9, 9, -6], {"goal": "meet-demand", "node_capacity": {1: 2}}, 14, [4, 2]),
        ([-2, 0, 2], {"undirected": [True, False]}, 6, [-2, 0]),
        ([0, -7, 7], {"reverse_capacity": [0, 8]}, 7, [0, -7]),
        (None, {}, 0, [0, 0]),
        (None, {"source": [0, 1], "sink": 2}, 20, [5, 5]),
        (None, {"source": 0, "sink": 2, "amount": 2}, 6, [2, 0]),
    ],
)
def test_goals_and_models(supply, model, objective, flow):
    best = min_cost_flow([0, 1], [2, 2], [3, 1], supply, [5, 5], **model)
    assert (best.objective, best.flow.tolist()) == (objective, flow)


def test_a_node_can_be_the_cut():
    best = max_flow([1, 1], [0, 2], [5, 5], 0, 2, undirected=True, node_capacity=[9, 3, 9])
    assert (best.objective, best.flow.tolist(), best.bottleneck) == (3, [-3, 3], [1])


def test_an_infeasible_problem_has_no_flow_to_read():
    result = min_cost_flow([0, 1], [1, 2], [1, 1], [5, 0, -5], capacity=[9, 3])
    assert (result.status, result.bottleneck, result.cycle) == ("infeasible", [2], [])
    for name in ("objective", "flow", "potential", "source_side"):
        with pytest.raises(mcfsolve.InfeasibleError, match=r"node 2 needs 5, .* at most 3"):
            getattr(result, name)


def test_an_unbounded_problem_names_its_cycle():
    result = min_cost_flow([0, 1, 2], [1, 2, 1], [1, 1, -2], [0, 0, 0])
    assert (result.status, sorted(result.cycle), result.bottleneck) == ("unbounded", [1, 2], [])
    with pytest.raises(mcfsolve.UnboundedError, match="1 -> 2"):
        _ = result.flow


def test_a_time_limit_stops(network):
    with pytest.raises(mcfsolve.StoppedError):
        _ = min_cost_flow(**network, time_limit=0).objective
    assert min_cost_flow(**network, time_limit=np.inf).status == "optimal"


def test_progress(network, capsys):
    seen = []
    min_cost_flow(**network, method="ipm", progress=seen.append)
    assert seen[-1].method == "ipm"
    assert seen[-1].iterations > seen[0].iterations
    min_cost_flow(**network, method="ipm", progress=True)
    assert "] ipm: 1 steps" in capsys.readouterr().err
    with pytest.raises(ZeroDivisionError):
        min_cost_flow(**network, method="ipm", progress=lambda _: 1 / 0)


def test_a_batch_keeps_its_order(rng):
    problems = [Problem.assignment(rng.random((4, 6))) for _ in range(20)]
    problems.append(Problem.assignment([[np.inf]]))
    results = mcfsolve.solve_batch(problems, threads=2)
    assert [result.message for result in results] == [one.solve().message for one in problems]
    with pytest.raises(TypeError, match=r"`problems\[1\]`"):
        mcfsolve.solve_batch([problems[0], [[1]]])


def test_a_kept_solver_follows_changes(network, rng):
    solver = Solver(Problem.min_cost_flow(**network))
    for _ in range(5):
        arcs = rng.choice(60, 3, replace=False)
        network["cost"][arcs], network["lower"][arcs] = rng.integers(20, size=3), 0
        network["capacity"][arcs] += 1
        ends = [network["tail"][arcs[0]], network["head"][arcs[0]]]
        np.add.at(network["supply"], ends, [1, -1])
        solver.set_cost(arcs, network["cost"][arcs])
        solver.set_capacity(arcs, network["capacity"][arcs])
        solver.set_lower(arcs, 0)
        solver.set_supply(ends, network["supply"][ends])
        assert solver.solve().objective == pytest.approx(linear_program(**network))
    with pytest.raises(ValueError, match=r"`cost\[1\]` is refused"):
        solver.set_cost([0, 1], [1, np.nan])
    with pytest.raises(ValueError, match="`arcs` is 60"):
        solver.set_cost(60, 1)


def test_a_kept_cut_follows_its_terminals():
    solver = Solver(Problem.graph_cut([5, 0, -4], [0, 1], [1, 2], [3, 1], [3, 1]))
    assert solver.solve().source_side.tolist() == [True, True, False]
    solver.set_terminal(1, -9)
    assert solver.solve().source_side.tolist() == [True, False, False]
