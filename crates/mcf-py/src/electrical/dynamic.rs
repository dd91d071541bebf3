//! The structures that follow changing conductances.

use mcf::dyn_schur::{self, ResistanceOracle};
use mcf::elec_heavy_hitter::{self as heavy, Interrupt, Load};
use mcf::lapsolve::{EdgeId, Seed, VertexId};
use numpy::{PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;

use super::arguments::{Network, Settings, backend, run, run_apart};
use crate::interrupt::should_stop;

/// Effective resistances.
#[pyclass(module = "mcfsolve._core")]
pub struct Oracle(ResistanceOracle);

#[pymethods]
impl Oracle {
    #[new]
    fn new(py: Python<'_>, network: Network<'_>, settings: Settings) -> PyResult<Self> {
        let (graph, (epsilon, name, seed)) = (network.graph()?, settings);
        let options = dyn_schur::Options::new(epsilon).with_seed(Seed::new(seed));
        let options = options.with_backend(backend(&name)?);
        run_apart(py, move || ResistanceOracle::new(&graph, options)).map(Self)
    }

    fn set_conductance(&mut self, py: Python<'_>, edge: usize, conductance: f64) -> PyResult<()> {
        run(py, || self.0.set_conductance(EdgeId::new(edge), conductance))
    }

    fn resistance(&mut self, py: Python<'_>, source: usize, sink: usize) -> PyResult<f64> {
        run(py, || self.0.resistance(VertexId::new(source), VertexId::new(sink)))
    }
}

/// The edges that carry a large share of the energy.
#[pyclass(module = "mcfsolve._core")]
pub struct Watch(heavy::Watch);

#[pymethods]
impl Watch {
    #[new]
    fn new(
        py: Python<'_>,
        network: Network<'_>,
        currents: PyReadonlyArray1<'_, f64>,
        settings: Settings,
    ) -> PyResult<Self> {
        let (graph, currents, (share, name, seed)) =
            (network.graph()?, currents.to_vec()?, settings);
        let options = heavy::Options::default().with_heavy_share(share).with_seed(Seed::new(seed));
        let mut options = options.with_backend(backend(&name)?);
        options.interrupt = Interrupt::when(should_stop);
        run_apart(py, move || heavy::Watch::new(&graph, &currents, options)).map(Self)
    }

    fn set_conductance(&mut self, py: Python<'_>, edge: usize, conductance: f64) -> PyResult<()> {
        run(py, || self.0.set_conductance(EdgeId::new(edge), conductance))
    }

    fn heavy_edges(&mut self, py: Python<'_>) -> PyResult<Vec<(usize, f64, f64, f64)>> {
        let fields = |load: Load| (load.edge.index(), load.current, load.energy, load.share);
        Ok(run(py, || self.0.heavy_edges())?.into_iter().map(fields).collect())
    }

    fn energy(&mut self, py: Python<'_>) -> PyResult<f64> {
        run(py, || self.0.energy())
    }
}
