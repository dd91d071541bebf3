"""SciPy's sparse matrices, known by their methods so that SciPy need not be installed."""

from typing import Any

import numpy as np

from ._arrays import Array, floats, numbers


def is_sparse(matrix: object) -> bool:
    return hasattr(matrix, "tocsr")


def shape(name: str, matrix: Any) -> tuple[int, int]:
    if not is_sparse(matrix):
        raise TypeError(f"`{name}` is a {type(matrix).__name__}, not a SciPy sparse matrix")
    if matrix.ndim != 2:
        raise ValueError(f"`{name}`: expected a matrix, but got shape {matrix.shape}")
    return matrix.shape[0], matrix.shape[1]


def canonical(name: str, matrix: Any) -> Any:
    """In CSR form with sorted columns. Repeated entries are added up, as SciPy means them."""
    shape(name, matrix)
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    return rows


def entries(name: str, matrix: Any) -> tuple[Array, Array, Array]:
    rows = canonical(name, matrix)
    row = np.repeat(np.arange(rows.shape[0]), np.diff(rows.indptr))
    return row, rows.indices.astype(np.intp), numbers(f"{name}.data", rows.data)


def square_rows(name: str, matrix: Any) -> tuple[Array, Array, Array]:
    rows = canonical(name, matrix)
    if rows.shape[0] != rows.shape[1]:
        raise ValueError(f"`{name}` has shape {rows.shape}, but must be square")
    return rows.indptr.astype(np.uintp), rows.indices.astype(np.uintp), floats(name, rows.data)


def arcs(matrix: Any) -> tuple[Array, Array, Array]:
    """The tails, heads and values of a SciPy sparse matrix's stored entries, row by row.

    >>> from scipy.sparse import csr_array
    >>> from mcfsolve import max_flow
    >>> max_flow(*arcs(csr_array([[0, 4, 1], [0, 0, 3], [0, 0, 0]])), 0, 2).objective
    4
    """
    return entries("matrix", matrix)
