//! Problems from arrays, and solving them.

use mcf::{Arcs, Goal, Matrix, NodeId};
use numpy::PyArray1;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{choose, exception, invalid};
use crate::interrupt::detached;
use crate::numbers::{Numbers, Object};
use crate::options::{defaults, options};
use crate::solution::{Pairs, Solution, Whole, pairs};

/// Nodes that no arc touches take memory too, so an id from a database must not pass for a position.
const MOST_SPARE_NODES: usize = 1 << 24;

/// A problem, and which of its answers come back as integers.
#[pyclass(frozen, module = "mcfsolve._core")]
pub struct Problem {
    pub inner: mcf::Problem,
    pub whole: Whole,
}

/// The goal of this name. Those with terminals need them, and the others must not have any.
pub fn goal(name: &str, terminals: Option<(usize, usize)>) -> PyResult<Goal> {
    let Some((source, sink)) = terminals.map(|(s, t)| (NodeId::new(s), NodeId::new(t))) else {
        let goals = [Goal::MinCost, Goal::MeetDemand, Goal::ShipSupply, Goal::ShipMost];
        return choose("goal", name, &goals.map(|goal| (goal.name(), goal)));
    };
    let goals = [Goal::MaxFlow { source, sink }, Goal::MinCostMaxFlow { source, sink }];
    choose("goal", name, &goals.map(|goal| (goal.name(), goal)))
}

/// One more than the largest id. An id that is no position at all is left for the library to name.
fn count_nodes(ends: &[Numbers<'_>; 2], least: usize) -> PyResult<usize> {
    let larger = |largest: f64, id: f64| if id > largest && id.is_finite() { id } else { largest };
    let largest = ends.each_ref().map(|ids| ids.fold(larger) as usize);
    let (count, arcs) =
        (least.max(largest[0].max(largest[1]).saturating_add(1)), ends[0].shape()[0]);
    if count > 2 * arcs + MOST_SPARE_NODES {
        return Err(invalid(format!(
            "`tail`, `head` or a terminal names node {}, but there are only {arcs} arcs; \
             number the nodes from 0, or use `Problem.from_frame`",
            count - 1
        )));
    }
    Ok(count)
}

fn matrix<'a>(cost: &'a Numbers<'_>) -> PyResult<Matrix<'a>> {
    let (rows, columns) = (cost.shape()[0], cost.shape()[1]);
    if rows.min(columns) == 0 && rows.max(columns) > MOST_SPARE_NODES {
        return Err(invalid(format!("`cost` has no entries, but the shape ({rows}, {columns})")));
    }
    Ok(Matrix::new(rows, columns, cost.array()))
}

fn all_whole<'a, 'py: 'a>(arrays: impl IntoIterator<Item = &'a Numbers<'py>>) -> bool {
    arrays.into_iter().all(Numbers::is_whole)
}

#[pymethods]
impl Problem {
    /// Without a `supply` there are at least `least_nodes` nodes, and all that the arcs name.
    #[staticmethod]
    fn from_arcs(
        ends: (Object<'_>, Object<'_>),
        cost: Option<&Object<'_>>,
        supply: Option<&Object<'_>>,
        bounds: (Option<Object<'_>>, Option<Object<'_>>),
        goal: &str,
        terminals: Option<(usize, usize)>,
        least_nodes: usize,
    ) -> PyResult<Self> {
        let ends = [Numbers::vector("tail", &ends.0)?, Numbers::vector("head", &ends.1)?];
        let (cost, supply) =
            (Numbers::optional("cost", cost)?, Numbers::optional("supply", supply)?);
        let lower = Numbers::optional("lower", bounds.0.as_ref())?;
        let capacity = Numbers::optional("capacity", bounds.1.as_ref())?;
        let mut arcs = Arcs::new(ends[0].array(), ends[1].array());
        arcs = cost.iter().fold(arcs, |arcs, cost| arcs.cost(cost.array()));
        arcs = lower.iter().fold(arcs, |arcs, lower| arcs.lower(lower.array()));
        arcs = capacity.iter().fold(arcs, |arcs, capacity| arcs.capacity(capacity.array()));
        let goal = self::goal(goal, terminals)?;
        let inner = match &supply {
            Some(supply) => mcf::Problem::from_arcs(arcs, supply.array(), goal),
            None => mcf::Problem::from_arcs(arcs, &vec![0; count_nodes(&ends, least_nodes)?], goal),
        };
        let amounts = all_whole(supply.iter().chain(&lower).chain(&capacity));
        Ok(Self {
            inner: inner.map_err(exception)?,
            whole: Whole { amounts, costs: all_whole(&cost) },
        })
    }

    #[staticmethod]
    fn graph_cut(
        terminal: &Object<'_>,
        tail: &Object<'_>,
        head: &Object<'_>,
        forward: &Object<'_>,
        backward: &Object<'_>,
    ) -> PyResult<Self> {
        let (tail, head) = (Numbers::vector("tail", tail)?, Numbers::vector("head", head)?);
        let sizes = [
            Numbers::vector("terminal", terminal)?,
            Numbers::vector("forward", forward)?,
            Numbers::vector("backward", backward)?,
        ];
        let [terminal, forward, backward] = sizes.each_ref().map(Numbers::array);
        let inner =
            mcf::Problem::graph_cut(terminal, tail.array(), head.array(), forward, backward);
        let whole = Whole { amounts: all_whole(&sizes), costs: true };
        Ok(Self { inner: inner.map_err(exception)?, whole })
    }

    /// Optimal transport if there are `masses`, or else an assignment.
    #[staticmethod]
    fn from_matrix(cost: &Object<'_>, masses: Option<(Object<'_>, Object<'_>)>) -> PyResult<Self> {
        let cost = Numbers::new("cost", cost, 2)?;
        let matrix = matrix(&cost)?;
        let mut whole = Whole { amounts: true, costs: cost.is_whole() };
        let inner = match masses {
            None => mcf::Problem::from_matrix(matrix),
            Some((supply, demand)) => {
                let sides =
                    [Numbers::vector("supply", &supply)?, Numbers::vector("demand", &demand)?];
                whole.amounts = all_whole(&sides);
                mcf::Problem::from_matrix_with_masses(matrix, sides[0].array(), sides[1].array())
            }
        };
        Ok(Self { inner: inner.map_err(exception)?, whole })
    }

    fn node_count(&self) -> usize {
        self.inner.node_count()
    }

    fn arc_count(&self) -> usize {
        self.inner.arc_count()
    }

    fn names(&self) -> Vec<String> {
        self.inner.nodes().map(|node| self.inner.name(node).into_owned()).collect()
    }

    /// The tails and the heads.
    fn ends<'py>(&self, py: Python<'py>) -> [Bound<'py, PyArray1<isize>>; 2] {
        let ends = || self.inner.arcs().map(|arc| <[NodeId; 2]>::from(self.inner.ends(arc)));
        [0, 1].map(|side| PyArray1::from_iter(py, ends().map(|ends| ends[side].index() as isize)))
    }

    /// The same problem, whose answers are integers wherever their values allow.
    fn preferring_integers(&self) -> Self {
        Self { inner: self.inner.clone(), whole: Whole::BY_VALUE }
    }

    fn solve(&self, keywords: &Bound<'_, PyDict>) -> PyResult<Solution> {
        let options = options(keywords)?;
        let solved = detached(keywords.py(), || self.inner.solve_with(&options))?;
        Ok(Solution { inner: solved.map_err(exception)?, whole: self.whole })
    }
}

/// The cheapest matching of a matrix that needs no converting. `None` leaves any other case, and
/// its explanation, to the long way round.
#[pyfunction]
pub fn match_rows<'py>(cost: &Object<'py>) -> PyResult<Option<Pairs<'py>>> {
    let Some(numbers) = Numbers::borrow(cost, 2) else { return Ok(None) };
    let Some(problem) = matrix(&numbers).ok().and_then(|m| mcf::Problem::from_matrix(m).ok())
    else {
        return Ok(None);
    };
    let solved = detached(cost.py(), || problem.solve_with(&defaults()))?;
    let optimum = solved.as_ref().ok().and_then(mcf::Solution::optimum);
    Ok(optimum.map(|optimum| pairs(cost.py(), optimum, numbers.shape()[0])))
}

/// Solves the problems side by side.
#[pyfunction]
pub fn solve_batch(
    problems: Vec<PyRef<'_, Problem>>,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Vec<Solution>> {
    let options = options(keywords)?;
    let shared: Vec<_> = problems.iter().map(|problem| problem.inner.clone()).collect();
    let solved = detached(keywords.py(), || mcf::Problem::solve_batch(&shared, &options))?;
    let wrap = |(index, solved): (usize, Result<_, _>)| {
        let inner = solved.map_err(|error| invalid(format!("`problems[{index}]`: {error}")))?;
        Ok(Solution { inner, whole: problems[index].whole })
    };
    solved.into_iter().enumerate().map(wrap).collect()
}
