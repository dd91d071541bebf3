//! What the electrical tools share: networks in and out, settings, and work that Ctrl-C can end.

use std::fmt::Display;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use mcf::lapsolve::sprs::CsMat;
use mcf::lapsolve::{Backend, Circuit, Graph, Options, Seed, VertexId, threads};
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::{choose, invalid};
use crate::interrupt::{detached, should_stop};

/// An array on its way to Python.
pub type Vector<'py, T> = Bound<'py, PyArray1<T>>;
/// Tails, heads, conductances and the number of nodes.
pub type Edges<'py> = (Vector<'py, usize>, Vector<'py, usize>, Vector<'py, f64>, usize);

/// An `electrical.Network`.
#[derive(FromPyObject)]
pub struct Network<'py> {
    tail: PyReadonlyArray1<'py, usize>,
    head: PyReadonlyArray1<'py, usize>,
    conductance: PyReadonlyArray1<'py, f64>,
    node_count: usize,
}

impl Network<'_> {
    fn edges(&self) -> PyResult<impl Iterator<Item = (usize, usize, f64)>> {
        let ends = self.tail.as_slice()?.iter().zip(self.head.as_slice()?);
        Ok(ends.zip(self.conductance.as_slice()?).map(|((&tail, &head), &x)| (tail, head, x)))
    }

    /// With any short circuits and negative conductances.
    pub fn circuit(&self) -> PyResult<Circuit> {
        Circuit::from_conductances(self.node_count, self.edges()?).map_err(invalid)
    }

    /// For the tools that take neither.
    pub fn graph(&self) -> PyResult<Graph> {
        Graph::from_edges(self.node_count, self.edges()?).map_err(invalid)
    }
}

/// A square sparse matrix in canonical CSR form: row starts, columns and values.
#[derive(FromPyObject)]
pub struct Rows<'py>(
    PyReadonlyArray1<'py, usize>,
    PyReadonlyArray1<'py, usize>,
    PyReadonlyArray1<'py, f64>,
);

impl Rows<'_> {
    /// A copy, with its structure checked.
    pub fn matrix(&self) -> PyResult<CsMat<f64>> {
        let (starts, columns, values) = (self.0.to_vec()?, self.1.to_vec()?, self.2.to_vec()?);
        let size = starts.len().saturating_sub(1);
        CsMat::try_new((size, size), starts, columns, values).map_err(|fault| invalid(fault.3))
    }
}

/// A graph as the arguments of a `Network`.
pub fn edges<'py>(py: Python<'py>, graph: &Graph) -> Edges<'py> {
    let tail = PyArray1::from_iter(py, graph.edges().map(|edge| edge.tail.index()));
    let head = PyArray1::from_iter(py, graph.edges().map(|edge| edge.head.index()));
    (tail, head, PyArray1::from_slice(py, graph.conductances()), graph.vertex_count())
}

/// Positions as ids.
pub fn vertices(positions: &PyReadonlyArray1<'_, usize>) -> PyResult<Vec<VertexId>> {
    Ok(positions.as_slice()?.iter().copied().map(VertexId::new).collect())
}

/// The back end of this name.
pub fn backend(name: &str) -> PyResult<Backend> {
    let backends =
        [("auto", Backend::Auto), ("exact", Backend::Exact), ("sampled", Backend::Sampled)];
    choose("backend", name, &backends)
}

/// The tolerance, the back end and the seed.
pub type Settings = (f64, String, u64);

/// The solver's options for these settings.
pub fn options((tolerance, name, seed): Settings) -> PyResult<Options> {
    let options = Options::default().with_tolerance(tolerance).with_seed(Seed::new(seed));
    Ok(options.with_backend(backend(&name)?))
}

/// Runs `work` without the interpreter's lock, until it ends or Ctrl-C ends it.
pub fn run<T: Send, E: Display + Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, E> + Send,
) -> PyResult<T> {
    detached(py, || threads::with_stop(should_stop, work))?.map_err(invalid)
}

/// As [`run`], for work that does not ask often enough whether to stop. It gets a thread of its
/// own, which Ctrl-C leaves behind to end when it can.
pub fn run_apart<T: Send + 'static, E: Display + Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, E> + Send + 'static,
) -> PyResult<T> {
    let (done, result) = mpsc::channel();
    let caller = Arc::new(());
    let waiting = Arc::downgrade(&caller);
    let is_abandoned = move || waiting.strong_count() == 0;
    thread::Builder::new().spawn(move || done.send(threads::with_stop(is_abandoned, work)).ok())?;
    let wait = move || loop {
        match result.recv_timeout(Duration::from_millis(20)) {
            Err(RecvTimeoutError::Timeout) if !should_stop() => {}
            ended => break ended,
        }
    };
    detached(py, wait)?.map_err(|lost| PyRuntimeError::new_err(lost.to_string()))?.map_err(invalid)
}
