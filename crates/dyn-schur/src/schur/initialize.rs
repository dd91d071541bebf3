//! `Initialize`: choose terminals, sample the walks, and hand their samples to the sparsifier.

use rand::RngExt;
use rustc_hash::FxHashMap;

use super::{DynamicSchur, NOT_TERMINAL};
use crate::lapsolve::{EdgeId, Graph, VertexId, threads};
use crate::sparsifier::Changes;
use crate::walks::Sampler;
use crate::{DynamicSparsifier, Error, Options};

/// The sparsifier's share of ε. Its error is independent of the walks', so the two add in squares.
const SPARSIFIER_SHARE: f64 = 0.5;
/// Samples that one task merges, in a table small enough to stay in cache.
const TASK_SAMPLES: usize = 1 << 17;
/// Tasks between two looks at the memory budget.
const WAVE: usize = 16;
/// The most that a merged edge can take up, with the spare room in its tables.
const BYTES_PER_LINK: usize = 128;

impl DynamicSchur {
    /// `Initialize`: samples the walks of a graph.
    ///
    /// The terminals are the given ones without repeats, each end of each edge with probability
    /// `β`, and one vertex of each component that would have none. Positive conductances must lie
    /// between 10⁻¹⁰⁰ and 10¹⁰⁰.
    ///
    /// # Errors
    /// Beside bad arguments, [`Error::OverBudget`]: before the walks are sampled if a few pilot
    /// walks show that they will not fit, or as soon as their merged samples would not.
    pub fn new(graph: &Graph, terminals: &[VertexId], options: Options) -> Result<Self, Error> {
        options.check()?;
        let (terminals, terminal_index) = choose_terminals(graph, terminals, options)?;
        let is_terminal: Vec<bool> = terminal_index.iter().map(|&at| at != NOT_TERMINAL).collect();
        let sampler = Sampler::new(&without_loops(graph)?, &is_terminal, options)?;
        let (walks, work) = sampler.run(options.seed.child(1))?;
        let epsilon = SPARSIFIER_SHARE * options.epsilon;
        let mut this = Self {
            graph: graph.clone(),
            sparsifier: DynamicSparsifier::new(terminals.len(), epsilon, options.seed.child(2))?,
            terminals,
            terminal_index,
            walks,
            updated: FxHashMap::default(),
            factor: None,
            may_thin: true,
            work,
        };
        this.insert_samples(options.memory_budget)?;
        Ok(this)
    }

    fn insert_samples(&mut self, budget: u64) -> Result<(), Error> {
        let edge_count = self.graph.edge_count();
        let task = TASK_SAMPLES.div_ceil(self.walks.per_bundle);
        let firsts: Vec<usize> = (0..edge_count).step_by(task).collect();
        for wave in firsts.chunks(WAVE) {
            let samples = self.samples();
            let merge = |&first: &usize| {
                let mut changes = Changes::default();
                let edges = (first..edge_count.min(first + task)).map(EdgeId::new);
                edges.for_each(|edge| samples.of_edge(edge, &mut changes));
                changes
            };
            for changes in threads::map(wave.iter(), merge) {
                let links = self.sparsifier.merged_count() + changes.len();
                let needed = (self.walks.memory_bytes() + links * BYTES_PER_LINK) as u64;
                if needed > budget {
                    return Err(Error::OverBudget { needed, budget });
                }
                self.sparsifier.apply(changes);
            }
        }
        Ok(())
    }
}

/// The terminals, and each vertex's index among them.
fn choose_terminals(
    graph: &Graph,
    given: &[VertexId],
    options: Options,
) -> Result<(Vec<VertexId>, Vec<u32>), Error> {
    given.iter().try_for_each(|&vertex| graph.check_vertex(vertex))?;
    let mut rng = options.seed.child(0).rng();
    let live = graph.edges().filter(|edge| edge.conductance > 0.0 && edge.tail != edge.head);
    let ends = live.flat_map(|edge| [edge.tail, edge.head]);
    let mut chosen: Vec<_> = ends.filter(|_| rng.random_bool(options.beta)).collect();

    let components = graph.components();
    let mut is_served = vec![false; components.count()];
    given.iter().chain(&chosen).for_each(|&vertex| is_served[components.of(vertex)] = true);
    let mut serve =
        |vertex: &VertexId| !std::mem::replace(&mut is_served[components.of(*vertex)], true);
    chosen.extend(graph.vertices().filter(&mut serve));
    // In the graph's own order, the Schur complement inherits whatever locality the graph has.
    chosen.sort_unstable();

    let (mut terminals, mut index) = (Vec::new(), vec![NOT_TERMINAL; graph.vertex_count()]);
    for &vertex in given.iter().chain(&chosen) {
        if index[vertex.index()] == NOT_TERMINAL {
            index[vertex.index()] = terminals.len() as u32;
            terminals.push(vertex);
        }
    }
    Ok((terminals, index))
}

/// The graph with its self-loops at conductance zero: they only make walks longer.
fn without_loops(graph: &Graph) -> Result<Graph, Error> {
    let edges = graph.edges().map(|edge| {
        let conductance = if edge.tail == edge.head { 0.0 } else { edge.conductance };
        (edge.tail.index(), edge.head.index(), conductance)
    });
    Ok(Graph::from_edges(graph.vertex_count(), edges)?)
}
