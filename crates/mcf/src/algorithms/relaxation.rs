//! What the floating-point methods are given, and what they hand to the exact finish.

use std::borrow::Cow;

use crate::network::{Halt, Instance, Int, balanced};
use crate::report::Stats;
use robust_ipm::lapsolve::UnionFind;

/// A presolved min-cost flow problem with integer data held in `f64`.
///
/// It has at least one arc and no self-loop. Lower bounds are 0; capacities are finite and
/// positive. The supplies of each connected component sum to zero, but the problem may be infeasible or
/// have no interior, and nodes may be isolated. A max flow comes as a circulation whose last arc
/// returns from the sink to the source at cost -1.
#[derive(Clone, Debug)]
pub(crate) struct Relaxation<'a> {
    pub tail: &'a [u32],
    pub head: &'a [u32],
    /// Outflow minus inflow, for each node.
    pub supply: Vec<f64>,
    pub cost: Vec<f64>,
    pub capacity: Vec<f64>,
}

/// A method's last iterate. The exact finish survives any values and any lengths; the nearer they
/// are to optimal, the sooner it ends.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fractional {
    pub flow: Vec<f64>,
    /// With reduced cost `cost - potential[tail] + potential[head]`.
    pub potential: Vec<f64>,
    pub handover: Handover,
    /// The method's own figures; those of the finish are filled in later.
    pub stats: Stats,
    /// Why the method ended short of its goal, if it did and was not told to stop. It is reported
    /// as a takeover.
    pub gave_up: Option<String>,
}

/// How an iterate is best finished.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Handover {
    /// Its potentials round to optimal ones, or nearly.
    #[default]
    Round,
    /// Its arcs are at their bounds or free, nearly as in an optimum: by the simplex.
    Pivot,
    /// It is far from an optimum: by cost scaling from its potentials.
    Scale,
}

/// Runs `relax` on `instance`, and returns its iterate with a flow for every arc.
pub(crate) fn relax_with<T: Int>(
    instance: &Instance<T>,
    relax: impl FnOnce(Relaxation) -> Fractional,
) -> Result<Fractional, Halt> {
    let graph = &instance.graph;
    if !components_balance(instance) {
        return Err(Halt::Infeasible);
    }
    let open_count = graph.open_arcs().count();
    if open_count == 0 {
        let stats = Stats { gap_before_finish: Some(0.0), ..Stats::default() };
        return Ok(Fractional { stats, ..Fractional::default() });
    }
    let all_open = open_count == graph.arc_count();
    let [tail, head] = [&graph.tail, &graph.head].map(|ends| match all_open {
        true => Cow::Borrowed(&**ends),
        false => graph.open_arcs().map(|arc| ends[arc]).collect(),
    });
    let mut fractional = relax(Relaxation {
        tail: &tail,
        head: &head,
        supply: instance.supply.iter().map(|supply| supply.float()).collect(),
        cost: graph.open_arcs().map(|arc| instance.cost[arc].float()).collect(),
        capacity: local_capacities(instance),
    });
    if !all_open {
        let mut flow = vec![0.0; graph.arc_count()];
        graph.open_arcs().zip(&fractional.flow).for_each(|(arc, &value)| flow[arc] = value);
        fractional.flow = flow;
    }
    Ok(fractional)
}

/// Caps each open arc at 1 more than its tail can gather or its head can pass on. No feasible flow
/// reaches these caps, so the optimal potentials stay the same.
fn local_capacities<T: Int>(instance: &Instance<T>) -> Vec<f64> {
    let graph = &instance.graph;
    let mut gather = instance.supply.clone();
    let mut pass_on: Vec<T> = instance.supply.iter().map(|&supply| -supply).collect();
    for (arc, &capacity) in graph.capacity.iter().enumerate() {
        let (tail, head) = graph.ends(arc);
        gather[head] += capacity;
        pass_on[tail] += capacity;
    }
    let capped = |arc| {
        let (tail, head) = graph.ends(arc);
        (gather[tail].min(pass_on[head]).max(T::ZERO) + T::ONE).min(graph.capacity[arc]).float()
    };
    graph.open_arcs().map(capped).collect()
}

/// Whether the supplies of each connected component sum to zero.
fn components_balance<T: Int>(instance: &Instance<T>) -> bool {
    let graph = &instance.graph;
    let mut components = UnionFind::new(graph.node_count);
    for arc in graph.open_arcs() {
        components.join(graph.ends(arc));
    }
    let mut total = vec![T::ZERO; graph.node_count];
    for (node, &supply) in instance.supply.iter().enumerate() {
        total[components.find(node)] += supply;
    }
    balanced(&total)
}
