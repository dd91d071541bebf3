//! The solver that keeps its state between solves.

use mcf::{ArcId, NodeId, Number};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{choose, exception, invalid};
use crate::interrupt::detached;
use crate::numbers::{Numbers, Object};
use crate::options::options;
use crate::problem::Problem;
use crate::solution::{Solution, Whole};

type Setter = fn(&mut mcf::Solver, usize, Number) -> Result<(), mcf::Error>;

const SETTERS: [(&str, Setter); 5] = [
    ("cost", |solver, arc, cost| solver.set_cost(ArcId::new(arc), cost)),
    ("capacity", |solver, arc, capacity| solver.set_capacity(ArcId::new(arc), capacity)),
    ("lower", set_lower),
    ("supply", |solver, node, supply| solver.set_supply(NodeId::new(node), supply)),
    ("terminal", |solver, node, terminal| solver.set_terminal(NodeId::new(node), terminal)),
];

fn set_lower(solver: &mut mcf::Solver, arc: usize, lower: Number) -> Result<(), mcf::Error> {
    let (problem, id) = (solver.problem(), ArcId::new(arc));
    let capacity = (arc < problem.arc_count()).then(|| problem.capacity(id)).flatten();
    solver.set_bounds(id, lower, capacity.map_or(f64::INFINITY.into(), Number::from))
}

/// A problem that is changed and solved again.
#[pyclass(module = "mcfsolve._core")]
pub struct Solver {
    inner: mcf::Solver,
    whole: Whole,
}

#[pymethods]
impl Solver {
    #[new]
    fn new(problem: &Problem, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let inner = mcf::Solver::new(problem.inner.clone(), options(keywords)?);
        Ok(Self { inner, whole: problem.whole })
    }

    /// Sets the numbers called `name` at these positions, in order, up to the first that is refused.
    fn set(&mut self, name: &str, positions: Vec<usize>, values: &Object<'_>) -> PyResult<()> {
        let (set, values) = (choose("name", name, &SETTERS)?, Numbers::vector(name, values)?);
        let whole = if name == "cost" { &mut self.whole.costs } else { &mut self.whole.amounts };
        for (index, (position, value)) in positions.into_iter().zip(values.to_vec()).enumerate() {
            set(&mut self.inner, position, value).map_err(|error| {
                invalid(format!("`{name}[{index}]` is refused; counting from 1, {error}"))
            })?;
            *whole &= values.is_whole();
        }
        Ok(())
    }

    fn solve(&mut self, py: Python<'_>) -> PyResult<Solution> {
        let solved = detached(py, || self.inner.solve())?;
        Ok(Solution { inner: solved.map_err(exception)?, whole: self.whole })
    }
}
