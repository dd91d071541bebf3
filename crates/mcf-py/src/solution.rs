//! A solution's parts as Python's numbers and NumPy's arrays.

use mcf::{Decimal, Goal, NodeId, Optimum, Outcome, WarningKind};
use numpy::prelude::*;
use numpy::{Element, PyArray1};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;

use crate::errors::{exception, invalid};
use crate::numbers::{Object, scalar};

/// Rows and columns.
pub type Pairs<'py> = (Bound<'py, PyArray1<isize>>, Bound<'py, PyArray1<isize>>);

/// Which numbers were given as integers. Their answers are integers too, if the values allow.
#[derive(Clone, Copy)]
pub struct Whole {
    pub amounts: bool,
    pub costs: bool,
}

impl Whole {
    /// For numbers that came without a type, as from a file.
    pub const BY_VALUE: Self = Self { amounts: true, costs: true };
}

/// A checked solution.
#[pyclass(frozen, module = "mcfsolve._core")]
pub struct Solution {
    pub inner: mcf::Solution,
    pub whole: Whole,
}

impl Solution {
    fn optimum(&self) -> PyResult<&Optimum> {
        self.inner.optimum().ok_or_else(|| invalid(self.inner.outcome()))
    }
}

/// The flow on each arc, if all convert. NumPy's zeros cost nothing where no arc has flow.
fn flows<'py, T: Element>(
    py: Python<'py>,
    optimum: &Optimum,
    convert: impl Fn(Decimal) -> Option<T>,
) -> PyResult<Option<Object<'py>>> {
    // NumPy's own function, so that a lack of memory is a `MemoryError`.
    static ZEROS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let shape_and_type = (optimum.problem().arc_count(), T::get_dtype(py));
    let array = ZEROS.import(py, "numpy", "zeros")?.call1(shape_and_type)?;
    let mut view = array.cast::<PyArray1<T>>()?.readwrite();
    let slots = view.as_slice_mut()?;
    let filled =
        optimum.flows().try_for_each(|(arc, x)| convert(x).map(|x| slots[arc.index()] = x));
    Ok(filled.map(|()| array))
}

/// The row and the column of each arc with flow, in a matrix of so many `rows`.
pub fn pairs<'py>(py: Python<'py>, optimum: &Optimum, rows: usize) -> Pairs<'py> {
    let (mut row, mut column) = (Vec::with_capacity(rows), Vec::with_capacity(rows));
    for (tail, head) in optimum.flows().map(|(arc, _)| optimum.problem().ends(arc)) {
        row.push(tail.index() as isize);
        column.push((head.index() - rows) as isize);
    }
    (row.to_pyarray(py), column.to_pyarray(py))
}

#[pymethods]
impl Solution {
    /// The status, the method, why it was chosen, its steps and the seconds.
    fn report(&self) -> (String, &'static str, Option<&str>, u64, f64) {
        let (report, seconds) = (self.inner.report(), self.inner.elapsed().as_secs_f64());
        let method = report.takeover.as_ref().map_or(report.method, |takeover| takeover.by);
        let reason = report.takeover.as_ref().map(|takeover| &takeover.reason);
        let reason = reason.or(report.reason.as_ref()).map(String::as_str);
        (self.inner.status().to_string(), method.name(), reason, report.stats.iterations, seconds)
    }

    fn is_optimal(&self) -> bool {
        self.inner.optimum().is_some()
    }

    /// Each warning, after whether it tells of rebalancing.
    fn warnings(&self) -> Vec<(bool, String)> {
        let warnings = self.inner.problem().warnings().iter();
        warnings.map(|w| (w.kind() == WarningKind::Rebalanced, w.to_string())).collect()
    }

    /// The outcome as a sentence, with these names for the nodes.
    fn explain(&self, names: Option<Vec<String>>) -> PyResult<String> {
        let named =
            names.map(|names| self.inner.with_names(names)).transpose().map_err(exception)?;
        Ok(named.as_ref().unwrap_or(&self.inner).outcome().to_string())
    }

    fn objective<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let is_amount = matches!(self.inner.problem().goal(), Goal::MaxFlow { .. });
        scalar(
            py,
            self.optimum()?.objective(),
            self.whole.amounts && (is_amount || self.whole.costs),
        )
    }

    fn flow<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let optimum = self.optimum()?;
        if self.whole.amounts
            && let Some(integers) = flows(py, optimum, Decimal::to_i64)?
        {
            return Ok(Some(integers));
        }
        flows(py, optimum, |x| Some(x.to_f64()))
    }

    fn potential<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let optimum = self.optimum()?;
        Ok(match self.whole.costs.then(|| optimum.potentials_i64()).flatten() {
            Some(integers) => Some(integers.to_pyarray(py).into_any()),
            None => optimum.potentials_f64().map(|floats| floats.to_pyarray(py).into_any()),
        })
    }

    /// The objective, the flow if it is wanted, the potentials and the source side.
    fn answer<'py>(&self, py: Python<'py>, with_flow: bool) -> PyResult<Bound<'py, PyTuple>> {
        let flow = if with_flow { self.flow(py)? } else { None };
        let side = self.optimum()?.source_side().map(|side| side.to_pyarray(py));
        (self.objective(py)?, flow, self.potential(py)?, side).into_pyobject(py)
    }

    fn pairs<'py>(&self, py: Python<'py>, rows: usize) -> PyResult<Pairs<'py>> {
        Ok(pairs(py, self.optimum()?, rows))
    }

    /// The nodes of a bottleneck, or the arcs of an unbounded problem's cycle.
    fn proof(&self) -> Vec<usize> {
        let positions = |nodes: &[NodeId]| nodes.iter().map(|node| node.index()).collect();
        match self.inner.outcome() {
            Outcome::Optimal(optimum) => positions(optimum.bottlenecks()),
            Outcome::Infeasible(proof) => positions(proof.nodes()),
            Outcome::Unbounded(proof) => proof.arcs().iter().map(|arc| arc.index()).collect(),
            Outcome::Stopped(_) => Vec::new(),
        }
    }
}
