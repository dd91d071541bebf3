//! The real jobs of `peers/workloads.py`, and the driver that times the library on their arrays.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use mcf::{Arcs, Array, Goal, Matrix, Method, Options, Problem};

use super::instance::Kind::{self, Assignment, Cut, Network, Transport};
use crate::Fallible;

/// A quick solve is repeated for this long, as the peers' are, and the median counts.
const WARM: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Workload {
    pub name: &'static str,
    pub kind: Kind,
    pub group: &'static str,
}

const fn job(name: &'static str, kind: Kind) -> Workload {
    Workload { name, kind, group: "jobs" }
}

const fn variant(name: &'static str, kind: Kind) -> Workload {
    Workload { name, kind, group: "variants" }
}

pub const WORKLOADS: [Workload; 20] = [
    job("cutout", Cut),
    job("scribble", Cut),
    job("pit", Cut),
    job("unwrap", Network),
    job("track", Network),
    job("recolour", Transport),
    job("match", Assignment),
    job("uniform", Assignment),
    job("words", Transport),
    job("boxes", Assignment),
    variant("grainy", Cut),
    variant("stereo", Cut),
    variant("organ", Cut),
    variant("surface", Cut),
    variant("decorrelated", Network),
    variant("crowd", Network),
    variant("particles", Network),
    variant("palette", Transport),
    variant("adapt", Transport),
    variant("dispatch", Assignment),
];

/// An array as `peers/jobs.py` saves it. One that the job lacks is empty.
enum Saved {
    Integers(Vec<i64>),
    Floats(Vec<f64>),
}

impl Saved {
    fn read(folder: &Path, name: &str) -> Self {
        fn words<T>(bytes: &[u8], decode: fn([u8; 8]) -> T) -> Vec<T> {
            bytes.as_chunks().0.iter().copied().map(decode).collect()
        }
        let bytes = |kind| fs::read(folder.join(name).with_extension(kind));
        match bytes("f64") {
            Ok(bytes) => Self::Floats(words(&bytes, f64::from_le_bytes)),
            Err(_) => Self::Integers(words(&bytes("i64").unwrap_or_default(), i64::from_le_bytes)),
        }
    }

    fn integers(&self) -> &[i64] {
        if let Self::Integers(integers) = self { integers } else { &[] }
    }
}

impl<'a> From<&'a Saved> for Array<'a> {
    fn from(saved: &'a Saved) -> Self {
        match saved {
            Saved::Integers(integers) => integers.into(),
            Saved::Floats(floats) => floats.into(),
        }
    }
}

/// Reads a job's arrays, and returns what builds its problem from them.
fn read(folder: &Path) -> impl Fn() -> Result<Problem, mcf::Error> + use<> {
    let read = |name| Saved::read(folder, name);
    let [tail, head, terminal, forward, backward] =
        ["tail", "head", "terminal", "forward", "backward"].map(read);
    let [shape, cost, capacity, supply, demand] =
        ["shape", "cost", "capacity", "supply", "demand"].map(read);
    let [is_cut, has_masses] = [&terminal, &demand].map(|saved| match saved {
        Saved::Integers(integers) => !integers.is_empty(),
        Saved::Floats(_) => true,
    });
    move || match *shape.integers() {
        [rows, columns] => {
            let matrix = Matrix::new(rows as usize, columns as usize, &cost);
            match has_masses {
                true => Problem::from_matrix_with_masses(matrix, &supply, &demand),
                false => Problem::from_matrix(matrix),
            }
        }
        _ if is_cut => Problem::graph_cut(&terminal, &tail, &head, &forward, &backward),
        _ => Problem::from_arcs(
            Arcs::new(&tail, &head).capacity(&capacity).cost(&cost),
            &supply,
            Goal::MinCost,
        ),
    }
}

/// Times the library as the peers are timed: from arrays in memory to the answer.
pub fn time_arrays(method: Method, folder: &Path) -> Fallible {
    let start = Instant::now();
    let (build, options) = (read(folder), Options::new().method(method));
    println!("{}", start.elapsed().as_secs_f64());

    let (mut times, end) = (Vec::new(), Instant::now() + WARM);
    let objective = loop {
        let start = Instant::now();
        let objective = build()?.solve_with(&options)?.into_optimum()?.objective();
        times.push(start.elapsed());
        if Instant::now() >= end {
            break objective;
        }
    };
    times.sort_unstable();
    println!("{objective} {}", times[times.len() / 2].as_secs_f64());
    Ok(())
}
