"""Times the set-up and solve of a Laplacian solver:  laplacian.py apxchol|approx-chol|pyamg [FILE]

The file's layout is given in src/compare/laplacian.rs. The answer is the relative residual.
"""

import importlib
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg

import driver

Vector = NDArray[np.float64]
Solved = tuple[sparse.csr_matrix, Vector, Vector]

TOLERANCE = 1e-8


def with_apxchol(library: ModuleType, matrix: sparse.csr_matrix, b: Vector) -> Any:
    return library.solve(matrix, b, rtol=TOLERANCE).x


def with_approx_chol(library: ModuleType, matrix: sparse.csr_matrix, b: Vector) -> Any:
    factor = LinearOperator(matrix.shape, library.factorize(matrix).solve, dtype=float)
    return cg(matrix, b, rtol=TOLERANCE, maxiter=500, M=factor)[0]


def with_pyamg(library: ModuleType, matrix: sparse.csr_matrix, b: Vector) -> Any:
    return library.ruge_stuben_solver(matrix).solve(b, tol=TOLERANCE, accel="cg", maxiter=100)


SOLVERS = {"apxchol": with_apxchol, "approx-chol": with_approx_chol, "pyamg": with_pyamg}


def read(path: Path) -> tuple[sparse.csr_matrix, Vector]:
    with path.open("rb") as file:
        n, m = np.fromfile(file, "<u8", 2).tolist()
        edges = np.fromfile(file, [("tail", "<u8"), ("head", "<u8"), ("weight", "<f8")], m)
        b = np.fromfile(file, "<f8", n)
    adjacency = sparse.csr_matrix((edges["weight"], (edges["tail"], edges["head"])), (n, n))
    return sparse.csr_matrix(sparse.csgraph.laplacian(adjacency + adjacency.T)), b


def residual(solved: Solved) -> str:
    matrix, b, x = solved
    return str(np.linalg.norm(matrix @ x - b) / np.linalg.norm(b))


def main() -> None:
    package = sys.argv[1]
    library = importlib.import_module(package.replace("-", "_"))

    def load(path: Path) -> Callable[[], Solved]:
        matrix, b = read(path)
        return lambda: (matrix, b, SOLVERS[package](library, matrix, b))

    driver.run(package, load, residual)


if __name__ == "__main__":
    main()
