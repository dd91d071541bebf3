//! The centred starting point (the paper's Lemma 8.4).
//!
//! The centre of the box minimizes the barrier, so it is on the central path for `μ = ∞`, but it
//! misses the constraints by `r = d − Bᵀx`. Each constraint with `rⱼ ≠ 0` gets an artificial
//! variable in `[0, 2|rⱼ|]`, whose own centre makes up the difference. If these cost enough, they
//! vanish at the optimum of any feasible program.

use super::{Parameters, Point};
use crate::error::check_length;
use crate::lapsolve::Graph;
use crate::{Error, Program};

/// The artificial variables of a program.
pub(crate) struct Elastic {
    /// For each, its constraint and `rⱼ`. Its coefficient there is the sign of `rⱼ`.
    pub shortfalls: Vec<(usize, f64)>,
}

impl Elastic {
    /// `transpose` maps `x` to `Bᵀx`.
    pub fn new(program: &Program, transpose: impl FnOnce(&[f64]) -> Vec<f64>) -> Self {
        let bounds = program.lower().iter().zip(program.upper());
        let met = transpose(&bounds.map(|(l, u)| l.midpoint(*u)).collect::<Vec<_>>());
        let shortfalls = program.demand().iter().zip(met).map(|(d, met)| d - met);
        Self { shortfalls: shortfalls.enumerate().filter(|&(_, r)| r != 0.0).collect() }
    }

    /// `program` with this `cost` and `demand`, and then the artificial variables at `price` each.
    pub fn extend(
        &self,
        program: &Program,
        cost: &[f64],
        demand: Vec<f64>,
        price: f64,
    ) -> Result<Program, Error> {
        let then = |own: &[f64], artificial: &dyn Fn(f64) -> f64| {
            own.iter().copied().chain(self.shortfalls.iter().map(|&(_, r)| artificial(r))).collect()
        };
        let upper = then(program.upper(), &|r| 2.0 * r.abs());
        Ok(Program::new(then(cost, &|_| price), demand, then(program.lower(), &|_| 0.0), upper)?)
    }
}

/// A flow problem widened so that it has a known centred point.
///
/// It has one more vertex, the hub, and a star of expensive arcs to and from the hub. These come
/// after the problem's own vertices and arcs. If the problem is feasible, no optimal flow uses the
/// star; if it is not, every flow does.
#[derive(Clone, Debug)]
pub struct FlowStart {
    graph: Graph,
    program: Program,
}

impl FlowStart {
    /// Widens the flow problem `program` on the arcs of `graph`, whose conductances are ignored.
    /// The demands must sum to zero, and each lower bound must be below its upper bound.
    pub fn new(graph: &Graph, program: &Program) -> Result<Self, Error> {
        check_length("variables", program.cost().len(), graph.edge_count())?;
        check_length("constraints", program.demand().len(), graph.vertex_count())?;
        check_balance(program.demand())?;
        let hub = graph.vertex_count();
        let arcs = || graph.edges().map(|edge| (edge.tail.index(), edge.head.index(), 1.0));
        let elastic = Elastic::new(program, |flow| {
            let mut outflow = vec![0.0; hub];
            for ((tail, head, _), flow) in arcs().zip(flow) {
                outflow[tail] += flow;
                outflow[head] -= flow;
            }
            outflow
        });
        let spoke = |&(v, r): &(usize, f64)| if r > 0.0 { (v, hub, 1.0) } else { (hub, v, 1.0) };
        let demand = [program.demand(), &[0.0]].concat();
        Ok(Self {
            graph: Graph::from_edges(hub + 1, arcs().chain(elastic.shortfalls.iter().map(spoke)))?,
            program: elastic.extend(program, program.cost(), demand, spoke_price(program))?,
        })
    }

    /// The arcs of the widened problem.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The widened problem.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// A feasible point of it, centred to within `parameters.start_centrality`.
    pub fn point(&self, parameters: &Parameters) -> Point {
        Point::box_centre(&self.program, parameters.start_centrality)
    }
}

/// A detour through the hub takes two spokes, so at this price it costs more than any path.
fn spoke_price(program: &Program) -> f64 {
    let mut costs: Vec<f64> = program.cost().iter().map(|cost| cost.abs()).collect();
    costs.sort_unstable_by(|a, b| b.total_cmp(a));
    let longest_path: f64 = costs.iter().take(program.demand().len()).sum();
    if longest_path > 0.0 { longest_path } else { 1.0 }
}

fn check_balance(demand: &[f64]) -> Result<(), Error> {
    let (sum, size) = demand.iter().fold((0.0, 0.0), |(sum, size), d| (sum + d, size + d.abs()));
    if f64::abs(sum) <= 1e-12 * size {
        return Ok(());
    }
    Err(Error::BadParameter { name: "the sum of the demands", value: sum, expected: "zero" })
}
