//! A random walk, reduced to its first visits and the length walked until each.
//!
//! A step takes an edge with probability proportional to its conductance. The loop is the same for
//! all methods: go on to the next new vertex, record it, test the stop rule. They differ only in
//! how they reach that vertex, which is one *leg*.
//!
//! Invariant: the vertices come with the law of the plain walk; only lengths are approximate.
//!
//! Cost, in the paper: `Õ(L² + Lε⁻²)` for a walk whose vertices have `L` edges and whose lengths are
//! within `1 ± ε`, however many steps it stands for.
//!
//! Source: Theorem 4.2 (Morris Walk) of the paper.

mod adaptive;
mod morris;
mod stratified;

use lapsolve::VertexId;
use rand::Rng;

use crate::network::Step;
use crate::shortcut::ShortcutGraph;
use crate::{End, Error, Method, MorrisCounter, Network, Options, StopRule, Visit, Walk};

/// Samples walks in a [`Network`]. It holds `O(n)` of workspace, so keep one for each thread.
#[derive(Clone, Debug)]
pub struct Walker<'a> {
    network: &'a Network,
    options: Options,
    counter: MorrisCounter,
    shortcut: ShortcutGraph,
    /// The number of the last walk that visited each vertex.
    last_visitor: Vec<u32>,
    walk_number: u32,
    visits: Vec<Visit>,
    now: Progress,
}

#[derive(Clone, Copy, Debug, Default)]
struct Progress {
    at: u32,
    /// The length so far, for the methods that do not keep it in the Morris counter.
    length: f64,
    volume: usize,
    component_size: usize,
    steps: u64,
    shortcuts: u64,
    counter_rises: u64,
}

impl<'a> Walker<'a> {
    /// A walker with these settings.
    pub fn new(network: &'a Network, options: Options) -> Result<Self, Error> {
        let vertex_count = network.vertex_count();
        Ok(Self {
            network,
            options,
            counter: options.counter(vertex_count)?,
            shortcut: ShortcutGraph::new(vertex_count),
            last_visitor: vec![0; vertex_count],
            walk_number: 0,
            visits: Vec::new(),
            now: Progress::default(),
        })
    }

    /// Samples one walk from `start`.
    pub fn walk(
        &mut self,
        start: VertexId,
        stop: StopRule<'_>,
        rng: &mut impl Rng,
    ) -> Result<Walk<'_>, Error> {
        self.check(start, stop)?;
        let end = self.begin(start, stop);
        self.finish(end, stop, rng)
    }

    fn check(&self, start: VertexId, stop: StopRule<'_>) -> Result<(), Error> {
        let expected = self.network.vertex_count();
        if let Some(found) = stop.is_terminal.map(<[bool]>::len).filter(|&n| n != expected) {
            return Err(lapsolve::Error::WrongLength { name: "terminals", expected, found }.into());
        }
        self.network.check_vertex(start)
    }

    fn begin(&mut self, start: VertexId, stop: StopRule<'_>) -> Option<End> {
        if self.walk_number == u32::MAX {
            self.last_visitor.fill(0);
            self.walk_number = 0;
        }
        self.walk_number += 1;
        let at = start.index() as u32;
        let component_size = self.network.component_size(at);
        self.now = Progress { at, component_size, ..Progress::default() };
        self.visits.clear();
        self.counter.reset();
        self.record(stop)
    }

    fn finish(
        &mut self,
        mut end: Option<End>,
        stop: StopRule<'_>,
        rng: &mut impl Rng,
    ) -> Result<Walk<'_>, Error> {
        loop {
            if let Some(end) = end {
                let Progress { steps, shortcuts, counter_rises, .. } = self.now;
                return Ok(Walk { visits: &self.visits, end, steps, shortcuts, counter_rises });
            }
            match self.options.method {
                Method::Adaptive => self.adaptive_leg(rng)?,
                Method::Plain => self.plain_leg(rng)?,
                Method::Conceptual => self.conceptual_leg(rng)?,
                Method::Fast => self.fast_leg(rng)?,
            }
            end = self.record(stop);
        }
    }

    /// Records the first visit to the current vertex, and says whether the walk ends there.
    #[inline]
    fn record(&mut self, stop: StopRule<'_>) -> Option<End> {
        let at = self.now.at;
        let length = if self.uses_counter() { self.counted_length() } else { self.now.length };
        self.visits.push(Visit { vertex: VertexId::new(at as usize), length });
        self.last_visitor[at as usize] = self.walk_number;
        self.now.volume += self.network.degree(at);
        if stop.is_terminal.is_some_and(|is_terminal| is_terminal[at as usize]) {
            Some(End::Terminal)
        } else if self.now.volume > stop.max_volume {
            Some(End::Volume)
        } else {
            (self.visits.len() == self.now.component_size).then_some(End::Covered)
        }
    }

    fn plain_leg(&mut self, rng: &mut impl Rng) -> Result<(), Error> {
        if self.step_until_new(self.options.max_steps.saturating_sub(self.now.steps), rng) {
            return Ok(());
        }
        Err(self.out_of_steps())
    }

    /// Takes up to `limit` direct steps, and says whether they reached a new vertex.
    #[inline]
    fn step_until_new(&mut self, limit: u64, rng: &mut impl Rng) -> bool {
        (0..limit).any(|_| {
            self.step(rng.next_u64());
            self.is_somewhere_new()
        })
    }

    #[inline]
    fn step(&mut self, draw: u64) -> Step {
        let step = self.network.step(self.now.at, draw);
        self.now.at = step.head;
        self.now.length += step.length;
        self.now.steps += 1;
        step
    }

    #[inline]
    fn is_somewhere_new(&self) -> bool {
        self.last_visitor[self.now.at as usize] != self.walk_number
    }

    #[inline]
    fn uses_counter(&self) -> bool {
        matches!(self.options.method, Method::Conceptual | Method::Fast)
    }

    fn out_of_steps(&self) -> Error {
        Error::StepLimit { vertex: VertexId::new(self.now.at as usize), steps: self.now.steps }
    }
}
