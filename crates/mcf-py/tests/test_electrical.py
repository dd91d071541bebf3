"""The electrical tools, against dense linear algebra."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import eigh
from scipy.sparse import csr_array

import mcfsolve
from mcfsolve.electrical import Network, ResistanceOracle, Solver, Watch, solve

COUNT = 20


@pytest.fixture
def grid(rng):
    ring = np.arange(COUNT)
    tail, head = np.r_[ring, ring], np.r_[np.roll(ring, 1), np.roll(ring, 5)]
    return Network(tail, head, rng.uniform(0.1, 3, 2 * COUNT))


def laplacian(network):
    nodes = np.eye(network.node_count)
    incidence = nodes[network.tail] - nodes[network.head]
    matrix = incidence.T * network.conductance @ incidence
    return (matrix + matrix.T) / 2


def resistances(network):
    inverse = np.linalg.pinv(laplacian(network), hermitian=True, rcond=1e-10)
    return inverse.diagonal() + inverse.diagonal()[:, None] - 2 * inverse


@pytest.mark.parametrize("backend", ["exact", "sampled"])
def test_potentials(grid, rng, backend):
    currents, matrix = rng.normal(size=(COUNT, 3)), laplacian(grid)
    held = Solver(grid, [4, 2], backend=backend).solve(currents, [1, 7])
    assert held[[4, 2]].tolist() == [[1] * 3, [7] * 3]
    assert_allclose(np.delete(matrix @ held - currents, [2, 4], 0), 0, atol=1e-6)
    matrix[0, 0] += 1
    assert_allclose(
        matrix @ solve(csr_array(matrix), currents, backend=backend), currents, atol=1e-6
    )


def test_currents_with_nowhere_to_go_warn():
    with pytest.warns(mcfsolve.RebalancedWarning):
        assert_allclose(Network([0], [1]).potentials([2, 0]), [0.5, -0.5])


def test_resistances(grid):
    nodes, expected = np.arange(COUNT), resistances(grid)
    assert_allclose(grid.resistance(nodes[:, None], nodes), expected, atol=1e-9)
    assert_allclose(grid.edge_resistances(backend="exact"), expected[grid.tail, grid.head])
    assert Network([0, 1], [1, 2], [np.inf, 2], 4).resistance(
        0, [1, 2, 3]
    ).tolist() == pytest.approx([0, 0.5, np.inf])


def test_reduction_keeps_resistances(grid):
    kept = [7, 3, 11]
    assert_allclose(
        resistances(grid.reduce(kept)), resistances(grid)[np.ix_(kept, kept)], atol=1e-9
    )


def test_sparsification_keeps_the_spectrum():
    dense = Network(*np.triu_indices(200, 1))
    thin = dense.sparsify(0.6, seed=1)
    ratios = eigh(laplacian(thin)[1:, 1:], laplacian(dense)[1:, 1:], eigvals_only=True)
    assert len(thin.tail) < len(dense.tail) / 2
    assert 0.4 <= ratios.min() <= ratios.max() <= 1.6


def test_changing_conductances(grid):
    currents = np.eye(COUNT)[0] - np.eye(COUNT)[9]
    oracle, watch = ResistanceOracle(grid), Watch(grid, currents, share=0.05)
    for edge, conductance in ((0, 0), (9, 50), (21, 0)):
        grid.conductance[edge] = conductance
        oracle.set_conductance(edge, conductance)
        watch.set_conductance(edge, conductance)
        assert oracle.resistance(0, 9) == pytest.approx(resistances(grid)[0, 9]) == watch.energy()
        potentials = grid.potentials(currents)
        shares = (
            grid.conductance * (potentials[grid.tail] - potentials[grid.head]) ** 2 / watch.energy()
        )
        found = {load.edge for load in watch.heavy_edges()}
        assert (
            set()
            < set(np.flatnonzero(shares > 0.05))
            <= found
            <= set(np.flatnonzero(shares > 0.0125))
        )


def test_matrices_and_files(grid, tmp_path):
    matrix = laplacian(grid)
    adjacency = csr_array(np.diag(matrix.diagonal()) - matrix)
    grid.write(tmp_path / "grid.mtx")
    copies = (
        Network.from_laplacian(csr_array(matrix)),
        Network.from_adjacency(adjacency),
        Network.read(tmp_path / "grid.mtx"),
    )
    for copy in copies:
        assert_allclose(laplacian(copy), matrix)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Network([0, -1], [1, 2]), r"`tail\[1\]` is -1"),
        (lambda: Network([0], [10**9]), r"`head\[0\]`"),
        (lambda: Network([0], [1], [np.nan]), r"`conductance\[0\]` is nan"),
        (lambda: Network([0], [1]).resistance(0, 2), "`sink` is 2"),
        (lambda: Network([0], [1]).potentials([1, 2, 3]), "`currents` has shape"),
        (lambda: Network([0], [1]).sparsify(-1), "epsilon is -1"),
        (lambda: Network([0], [1], -1).reduce([0]), "edge 0 has conductance -1"),
        (lambda: Solver(Network([0], [1]), backend="quick"), "`backend`"),
        (lambda: ResistanceOracle(Network([0], [1])).set_conductance(1, 1), "no edge 1"),
        (lambda: Network.from_adjacency(csr_array([[0, 1], [2, 0]])), "symmetric"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
