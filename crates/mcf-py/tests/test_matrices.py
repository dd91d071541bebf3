"""Assignment and transport, against SciPy and POT."""

import numpy as np
import ot
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import optimize, sparse
from scipy.spatial.distance import cdist

import mcfsolve
from mcfsolve import emd, emd2, emd_grid, linear_sum_assignment


@pytest.fixture
def transport(rng):
    return rng.dirichlet(np.ones(7)), rng.dirichlet(np.ones(9)), rng.random((7, 9))


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("shape", [(8, 8), (5, 9), (9, 5), (1, 1)])
def test_assignment_as_scipy(rng, shape, maximize):
    cost = rng.random(shape)
    expected = optimize.linear_sum_assignment(cost, maximize)
    whole = (cost * 2**62).astype(np.uint64)
    for form in (cost, np.asfortranarray(cost), cost.tolist(), whole, sparse.csc_array(cost)):
        assert_array_equal(linear_sum_assignment(form, maximize), expected)


def test_a_sparse_matrix_forbids_what_it_does_not_store():
    cost = sparse.coo_array(([5, 0, 9], ([0, 0, 1], [0, 1, 1])))
    assert linear_sum_assignment(cost)[1].tolist() == [0, 1]
    with pytest.raises(mcfsolve.InfeasibleError, match="column 0"):
        linear_sum_assignment(sparse.coo_array(([1, 1], ([0, 1], [1, 1]))))


def test_a_bad_cost_is_named_as_it_was_given():
    with pytest.raises(ValueError, match=r"`cost_matrix\[1, 0\]` is inf"):
        linear_sum_assignment(np.array([[1, -np.inf], [np.inf, 2]]), maximize=True)


def test_plan_cost_and_duals_as_pot(transport):
    (plan, log), (expected, theirs) = emd(*transport, log=True), ot.emd(*transport, log=True)
    assert_allclose(plan, expected, atol=1e-14)
    assert log.keys() == theirs.keys()
    for key in ("cost", "u", "v", "result_code"):
        assert_allclose(log[key], theirs[key], atol=1e-12)
    cost, log = emd2(*transport, return_matrix=True)
    assert cost == emd2(*transport) == pytest.approx(theirs["cost"])
    assert_array_equal(log["G"], plan)


def test_empty_masses_are_uniform(transport):
    a, b, cost = transport
    for masses in (([], []), (a, []), ([], b)):
        assert_allclose(emd(*masses, cost), ot.emd(*masses, cost), atol=1e-14)


def test_zero_masses_keep_the_duals_feasible(transport):
    a, b, cost = transport
    a[:2] = b[-3:] = 0
    a, b = a / a.sum(), b / b.sum()
    plan, log = emd(a, b, cost, log=True)
    assert_allclose(plan, ot.emd(a, b, cost), atol=1e-14)
    assert (log["u"][:, None] + log["v"] <= cost + 1e-12).all()
    assert a @ log["u"] + b @ log["v"] == pytest.approx(log["cost"])


def test_single_precision_comes_back_as_it_went_in(transport):
    singles = [array.astype(np.float32) for array in transport]
    with pytest.warns(mcfsolve.RebalancedWarning, match="`b` was scaled"):
        plan, log = emd(*singles, log=True)
    assert plan.dtype == log["u"].dtype == np.float32
    assert_allclose(plan, ot.emd(*singles), atol=1e-6)


@pytest.mark.parametrize("a", [[1, 1e-20], [0.5, 0.50000000000001], [0.1 + 0.2, 0.7]])
def test_masses_that_only_just_differ(a):
    assert emd2(a, [1], [[2], [2]]) == pytest.approx(2)


def test_several_targets_and_a_sparse_matrix(transport):
    a, b, cost = transport
    targets = np.c_[b, b[::-1]]
    assert_allclose(emd2(a, targets, cost), [ot.emd2(a, one.copy(), cost) for one in targets.T])
    assert_allclose(emd(a, b, sparse.coo_array(cost)).toarray(), emd(a, b, cost), atol=1e-14)


@pytest.mark.parametrize(
    ("a", "b", "cost", "message"),
    [
        ([1], [2], [[1]], "same sum"),
        ([1], [np.inf], [[1]], r"`b\[0\]` is inf"),
        ([np.inf], [1], [[1]], r"`a\[0\]` is inf"),
        ([2, -1], [1], [[1], [1]], r"`a\[1\]` is -1"),
        ([1], [1], [[np.nan]], r"`M\[0, 0\]` is NaN"),
        ([1], [1], [[1, 2]], "`b` has 1 entries, but `M` has 2 columns"),
        ([1], [1], [[np.inf]], "infeasible.* 0"),
    ],
)
def test_bad_transport_is_named(a, b, cost, message):
    with pytest.raises(ValueError, match=message):
        emd2(a, b, cost)


@pytest.mark.parametrize("shape", [(9,), (4, 5), (3, 1, 4)])
def test_a_grid_agrees_with_the_matrix_of_all_pairs(rng, shape):
    a, b = rng.dirichlet(np.ones(np.prod(shape)), 2)
    cells = np.indices(shape).reshape(len(shape), -1).T
    moved = emd_grid(a.reshape(shape), b.reshape(shape))
    assert moved.distance == pytest.approx(ot.emd2(a, b, cdist(cells, cells, "cityblock")))
    leaving = sum(
        np.diff(flow, axis=axis, prepend=0, append=0) for axis, flow in enumerate(moved.flow)
    )
    assert_allclose(leaving.ravel(), a - b, atol=1e-14)
    assert moved.potential.ravel() @ (a - b) == pytest.approx(moved.distance)
