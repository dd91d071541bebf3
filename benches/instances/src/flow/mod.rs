//! Feasible min-cost flow problems and max flow problems, in families of any size.

mod dimacs;
mod draw;
mod max_flow;
mod min_cost;
mod shapes;

use crate::{Purpose, rng};

/// An arc with lower bound 0. Nodes are numbered from 0. Arcs may be parallel, or loops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arc {
    /// Where the flow comes from.
    pub tail: u32,
    /// Where it goes.
    pub head: u32,
    /// The most flow that the arc takes.
    pub capacity: i64,
    /// The cost of a unit of flow; 0 in a max flow problem.
    pub cost: i64,
}

impl Arc {
    fn new((tail, head): (usize, usize), capacity: i64, cost: i64) -> Self {
        Self { tail: node(tail), head: node(head), capacity, cost }
    }
}

fn node(index: usize) -> u32 {
    index.try_into().expect("fewer than 2³² nodes")
}

/// What is asked of a network.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The cheapest flow that meets the supplies.
    MinCost {
        /// Each node's outflow less its inflow.
        supply: Vec<i64>,
    },
    /// The largest flow between two nodes.
    MaxFlow {
        /// Where the flow starts.
        source: u32,
        /// Where it ends.
        sink: u32,
    },
}

/// A network and a question about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// The number of nodes.
    pub node_count: usize,
    /// The arcs.
    pub arcs: Vec<Arc>,
    /// The question.
    pub goal: Goal,
}

impl Problem {
    fn min_cost(supply: Vec<i64>, arcs: Vec<Arc>) -> Self {
        Self { node_count: supply.len(), arcs, goal: Goal::MinCost { supply } }
    }

    fn max_flow(node_count: usize, (source, sink): (usize, usize), arcs: Vec<Arc>) -> Self {
        Self { node_count, arcs, goal: Goal::MaxFlow { source: node(source), sink: node(sink) } }
    }

    /// A max flow problem on the same network. A new source and sink offer each node four times
    /// its supply, so that tight capacities, where there are any, decide the cut.
    #[must_use]
    pub fn into_max_flow(self) -> Self {
        let Goal::MinCost { supply } = &self.goal else { return self };
        let (source, sink) = (self.node_count, self.node_count + 1);
        let inner = self.arcs.iter().map(|&arc| Arc { cost: 0, ..arc });
        let outer =
            supply.iter().enumerate().filter(|(_, amount)| **amount != 0).map(|(v, amount)| {
                Arc::new(if *amount > 0 { (source, v) } else { (v, sink) }, 4 * amount.abs(), 0)
            });
        Self::max_flow(self.node_count + 2, (source, sink), inner.chain(outer).collect())
    }
}

/// A kind of problem. All ask for a min-cost flow but `Segment` and `Frames`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// A time-expanded logistics network: depots by periods, with storage and narrow lanes.
    Schedule,
    /// The earth mover's distance between two images, on a grid with rough costs.
    Image,
    /// A capacitated cubic grid that carries a heavy flow, in the manner of VISION.
    Volume,
    /// A planar network with distances as costs, where a tenth of the nodes ship to one another.
    Road,
    /// An expander with 8 arcs per node and √n sources and sinks, in the manner of NETGEN.
    Random,
    /// Sparse assignment, with 10 choices each.
    Assign,
    /// Dense optimal transport between two point clouds, at squared distances.
    Transport,
    /// Graph-cut segmentation of a noisy volume.
    Segment,
    /// Square grids joined by random matchings, in the manner of GENRMF.
    Frames,
    /// One long two-way path, with supply or demand all along it.
    Path,
    /// One hub, joined both ways to every other node.
    Star,
    /// A preferential attachment graph, with a few huge degrees.
    PowerLaw,
    /// `Image` with its nodes and arcs in random order.
    Shuffled,
}

impl Family {
    /// The families on which solvers are compared.
    pub const BENCHMARKS: [Self; 9] = [
        Self::Schedule,
        Self::Image,
        Self::Volume,
        Self::Road,
        Self::Random,
        Self::Assign,
        Self::Transport,
        Self::Segment,
        Self::Frames,
    ];

    /// Extreme shapes, which try the automatic choice of method.
    pub const SHAPES: [Self; 4] = [Self::Path, Self::Star, Self::PowerLaw, Self::Shuffled];

    /// The family's name, in lower case.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The member with about this many arcs. Sizes under 48 count as 48.
    pub fn generate(self, arcs: usize, seed: u64) -> Problem {
        let generate = match self {
            Self::Schedule => min_cost::schedule,
            Self::Image => min_cost::image,
            Self::Volume => min_cost::volume,
            Self::Road => min_cost::road,
            Self::Random => min_cost::random,
            Self::Assign => min_cost::assign,
            Self::Transport => min_cost::transport,
            Self::Segment => max_flow::segment,
            Self::Frames => max_flow::frames,
            Self::Path => shapes::path,
            Self::Star => shapes::star,
            Self::PowerLaw => shapes::power_law,
            Self::Shuffled => shapes::shuffled,
        };
        generate(&mut rng(seed, Purpose::Flow), arcs.max(48))
    }
}
