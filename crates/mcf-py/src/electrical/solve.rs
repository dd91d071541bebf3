//! Potentials from currents.

use mcf::lapsolve::{CircuitSolver, Solution, Solver};
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;

use super::arguments::{Network, Rows, Settings, Vector, options, run, vertices};

/// For each vector of currents: the potentials, and the share of it that had nowhere to go.
type Solved<'py> = Vec<(Vector<'py, f64>, f64)>;

fn copies(vectors: &[PyReadonlyArray1<'_, f64>]) -> PyResult<Vec<Vec<f64>>> {
    vectors.iter().map(|vector| Ok(vector.to_vec()?)).collect()
}

fn solved(py: Python<'_>, solutions: Vec<Solution>) -> Solved<'_> {
    let parts = |one: Solution| (PyArray1::from_vec(py, one.potentials), one.report.imbalance);
    solutions.into_iter().map(parts).collect()
}

/// A factored circuit, with some nodes held at given potentials.
#[pyclass(module = "mcfsolve._core")]
pub struct Factor(CircuitSolver);

#[pymethods]
impl Factor {
    #[new]
    fn new(
        py: Python<'_>,
        network: Network<'_>,
        fixed: PyReadonlyArray1<'_, usize>,
        settings: Settings,
    ) -> PyResult<Self> {
        let (circuit, fixed, options) = (network.circuit()?, vertices(&fixed)?, options(settings)?);
        run(py, || circuit.solver(&fixed, options)).map(Self)
    }

    fn solve<'py>(
        &mut self,
        py: Python<'py>,
        currents: Vec<PyReadonlyArray1<'py, f64>>,
        potentials: PyReadonlyArray1<'py, f64>,
    ) -> PyResult<Solved<'py>> {
        let (currents, potentials) = (copies(&currents)?, potentials.to_vec()?);
        Ok(solved(py, run(py, || self.0.solve_many(&currents, &potentials))?))
    }
}

/// Solves a Laplacian or SDDM system for each right-hand side.
#[pyfunction]
pub fn solve_matrix<'py>(
    py: Python<'py>,
    rows: Rows<'py>,
    sides: Vec<PyReadonlyArray1<'py, f64>>,
    settings: Settings,
) -> PyResult<Solved<'py>> {
    let (matrix, sides, options) = (rows.matrix()?, copies(&sides)?, options(settings)?);
    Ok(solved(py, run(py, || Solver::from_matrix(matrix.view(), options)?.solve_many(&sides))?))
}
