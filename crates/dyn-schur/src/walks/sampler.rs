//! Sampling all the walks, in parallel batches, within a memory budget.

use morris_walk::{Network, StopRule, Walk, Walker};
use std::sync::{Mutex, PoisonError};

use super::bundles::Bundles;
use super::index::{FirstVisit, Index, Segment, SegmentWriter};
use super::store::{Endpoint, Walks};
use super::timestamp::{Precision, Timestamp};
use crate::lapsolve::{self, Graph, Seed, threads};
use crate::{Error, Options, Work};

/// The counter's growth as a share of ε. A sample's weight is one over its length, so the
/// length's relative variance, under `a/2`, turns into a bias: under `ε/16`.
const GROWTH_SHARE: f64 = 1.0 / 8.0;
/// The fewest and the most walks in a batch, if bundles allow. Batches do not depend on the
/// thread count, so neither does the result.
const BATCH: (usize, usize) = (1 << 11, 1 << 17);
/// The most visits in a batch, going by the pilot walks. A batch is sorted unpacked.
const BATCH_VISITS: f64 = 2e6;
/// Walks sampled beforehand, to measure how long they are.
const PILOT_WALKS: usize = 256;
/// Bytes for a packed visit, a run of them, a visit while its batch is sorted, and the tables and
/// merged samples of an edge. All are on the high side.
const BYTES_PER: (f64, f64, f64, f64) = (4.0, 38.0, 32.0, 400.0);

pub(crate) struct Sampler<'a> {
    network: Network,
    bundles: Bundles,
    is_terminal: &'a [bool],
    per_bundle: usize,
    edge_count: usize,
    options: Options,
}

impl<'a> Sampler<'a> {
    /// `graph` must have no self-loop of positive conductance, and a terminal in each component.
    pub(crate) fn new(
        graph: &Graph,
        is_terminal: &'a [bool],
        options: Options,
    ) -> Result<Self, Error> {
        Ok(Self {
            network: Network::new(graph)?,
            bundles: Bundles::new(graph, is_terminal, options.sharing),
            is_terminal,
            per_bundle: options.samples(graph.vertex_count()),
            edge_count: graph.edge_count(),
            options,
        })
    }

    pub(crate) fn run(self, seed: Seed) -> Result<(Walks, Work), Error> {
        let batch = self.plan(seed.child(0))?;
        let mut endpoints = vec![Endpoint::default(); self.bundles.count() * self.per_bundle];
        let walker = self.walker()?;
        // A workspace is as large as the graph, so batches hand theirs on.
        let workspaces = Mutex::new(Vec::new());
        let idle = || workspaces.lock().unwrap_or_else(PoisonError::into_inner);
        let fresh = || (walker.clone(), SegmentWriter::new(self.network.vertex_count()));
        let batches = endpoints.chunks_mut(batch.saturating_mul(self.per_bundle)).enumerate();
        let sampled = threads::map(batches, |(number, endpoints)| {
            let used = idle().pop();
            let (mut walker, mut writer) = used.unwrap_or_else(fresh);
            let seed = seed.child(1).child(number as u64);
            let sampled =
                self.sample_batch(number * batch, endpoints, &mut walker, &mut writer, seed)?;
            idle().push((walker, writer));
            Ok(sampled)
        });
        let (segments, work): (Vec<_>, Vec<Work>) =
            sampled.into_iter().collect::<Result<_, Error>>()?;
        let index = Index::new(self.network.vertex_count(), segments, self.precision());
        let total = Work {
            walk_steps: work.iter().map(|work| work.walk_steps).sum(),
            shortcuts: work.iter().map(|work| work.shortcuts).sum(),
            counter_rises: work.iter().map(|work| work.counter_rises).sum(),
            ..Work::default()
        };
        Ok((Walks { bundles: self.bundles, per_bundle: self.per_bundle, endpoints, index }, total))
    }

    /// Returns the bundles per batch, or refuses before anything large is allocated.
    fn plan(&self, seed: Seed) -> Result<usize, Error> {
        let (n, per_bundle) = (self.network.vertex_count() as f64, self.per_bundle as f64);
        let walks = self.bundles.count() as f64 * per_bundle;
        let (per_visit, per_run, per_sorted, per_edge) = BYTES_PER;
        let fixed = walks * size_of::<Endpoint>() as f64 + self.edge_count as f64 * per_edge;
        self.check_budget(fixed)?;
        // An edge between terminals stores no walk, but its samples must fit the exact sums.
        let most = walks.max(self.edge_count as f64 * per_bundle);
        if most > f64::from(u32::MAX) {
            return Err(Error::TooManyWalks { walks: most as u64 });
        }
        let affordable = (self.options.memory_budget as f64 - fixed) / (walks * per_visit);
        let visits = self.mean_visits(affordable, seed)?;
        let batch = (walks / 16.0).clamp(BATCH.0 as f64, BATCH.1 as f64).min(BATCH_VISITS / visits);
        let batch = (batch / per_bundle).ceil().max(1.0);
        let runs = (walks * visits).min(n * (walks / (batch * per_bundle)).ceil());
        let sorting = (batch * per_bundle).min(walks) * visits * per_sorted;
        // Most graphs have far fewer runs than the bound: nearby walks cover the same ground.
        self.check_budget(
            fixed + walks * visits * per_visit + runs.min(walks) * per_run + sorting,
        )?;
        Ok(batch as usize)
    }

    fn check_budget(&self, bytes: f64) -> Result<(), Error> {
        let (needed, budget) = (bytes as u64, self.options.memory_budget);
        if needed > budget { Err(Error::OverBudget { needed, budget }) } else { Ok(()) }
    }

    /// The mean number of visits that a walk leaves in the index, from a few evenly spread walks.
    /// Long walks are slow, so it stops counting once the mean is sure to pass `limit`.
    fn mean_visits(&self, limit: f64, seed: Seed) -> Result<f64, Error> {
        let count = self.bundles.count();
        let pilots = PILOT_WALKS.min(count);
        let (mut walker, mut rng) = (self.walker()?, seed.rng());
        let mut visits = 0;
        for pilot in 0..pilots {
            let start = self.bundles.vertex(pilot * count / pilots);
            visits += inner_visits(&walker.walk(start, self.stop(), &mut rng)?).len();
            if visits as f64 > limit * pilots as f64 {
                return Ok(visits as f64 / (pilot + 1) as f64);
            }
        }
        Ok((visits + 1) as f64 / pilots.max(1) as f64)
    }

    fn sample_batch(
        &self,
        first_bundle: usize,
        endpoints: &mut [Endpoint],
        walker: &mut Walker<'_>,
        writer: &mut SegmentWriter,
        seed: Seed,
    ) -> Result<(Segment, Work), Error> {
        let (mut rng, precision, mut work) = (seed.rng(), self.precision(), Work::default());
        let first_walk = first_bundle * self.per_bundle;
        let bundles = first_bundle..first_bundle + endpoints.len() / self.per_bundle;
        let mut done = 0;
        let mut store = |sampled: Walk<'_>| {
            let (walk, mut stamp) = ((first_walk + done) as u32, Timestamp::default());
            for visit in inner_visits(&sampled) {
                stamp = precision.stamp(visit.length, stamp);
                writer.push(visit.vertex.index() as u32, FirstVisit { walk, stamp });
            }
            let last = sampled.last();
            let terminal = last.vertex.index() as u32;
            endpoints[done] = Endpoint { terminal, stamp: precision.stamp(last.length, stamp) };
            done += 1;
            work.walk_steps += sampled.steps;
            work.shortcuts += sampled.shortcuts;
            work.counter_rises += sampled.counter_rises;
        };
        for bundle in bundles {
            threads::poll().map_err(lapsolve::Error::from)?;
            let (start, count) = (self.bundles.vertex(bundle), self.per_bundle as u32);
            walker.walk_stratified(start, count, self.stop(), &mut rng, &mut store)?;
        }
        Ok((writer.finish(precision), work))
    }

    fn walker(&self) -> Result<Walker<'_>, Error> {
        // With few walks, lengths finer than their noise would cost shortcuts and gain nothing.
        let growth = GROWTH_SHARE * self.options.epsilon.max((self.per_bundle as f64).powf(-0.5));
        Ok(Walker::new(&self.network, morris_walk::Options::default().with_growth(growth))?)
    }

    fn stop(&self) -> StopRule<'a> {
        StopRule::at_terminals(self.is_terminal)
    }

    fn precision(&self) -> Precision {
        Precision::new(self.options.epsilon)
    }
}

/// The visits between a walk's start and its terminal.
fn inner_visits<'w>(walk: &Walk<'w>) -> &'w [morris_walk::Visit] {
    &walk.visits[1..walk.visits.len() - 1]
}
