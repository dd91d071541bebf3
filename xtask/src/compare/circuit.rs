//! The electrical crates' jobs on the graphs of `peers/graphs.py`, and the driver that times them.

use std::fs;
use std::path::Path;
use std::time::Instant;

use clap::ValueEnum;
use mcf::dyn_schur::{self, ResistanceOracle};
use mcf::elec_heavy_hitter::{self, Watch};
use mcf::lapsolve::{EdgeId, Graph, Options, Solver, VertexId};

use crate::Fallible;

pub const GROUP: &str = "circuits";
pub const GRAPHS: [&str; 9] =
    ["sheet", "photo", "terrain", "planar", "power", "power-small", "cliques", "cube", "layered"];
/// These fill in so much that only solves are compared.
const VOLUMES: [&str; 2] = ["cube", "layered"];
const SYSTEMS: u32 = 100;

/// What is timed on a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Job {
    /// Set-up and one solve
    Solve,
    /// Set-up and a hundred solves, one call after another
    Solves,
    /// Set-up and a hundred right-hand sides in one call
    Batch,
    /// One update and one resistance
    Resistance,
    /// One update and the heavy edges; for the peer, an update and a whole solve
    Heavy,
    /// The set-up for heavy edges; for the peer, a factor and a solve
    Build,
}

impl Job {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn suits(self, graph: &str) -> bool {
        matches!(self, Self::Solve | Self::Solves) || !VOLUMES.contains(&graph)
    }
}

/// An edge's new conductance, and a pair to ask about.
type Operation = (EdgeId, f64, [VertexId; 2]);

pub fn edge_count(path: &Path) -> Fallible<usize> {
    let mut counts = [[0; 8]; 2];
    std::io::Read::read_exact(&mut fs::File::open(path)?, counts.as_flattened_mut())?;
    Ok(f64::from_le_bytes(counts[1]) as usize)
}

fn read(path: &Path) -> Fallible<(Graph, Vec<Operation>)> {
    let numbers: Vec<f64> =
        fs::read(path)?.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect();
    let (&[n, m, _], rest) = numbers.split_first_chunk().ok_or("no header")?;
    let (edges, operations) = rest.split_at_checked(3 * m as usize).ok_or("too few edges")?;
    let edges = edges.as_chunks().0.iter().map(|&[u, v, w]| (u as usize, v as usize, w));
    let operation = |&[edge, w, a, b]: &[f64; 4]| {
        (EdgeId::new(edge as usize), w, [a, b].map(|v| VertexId::new(v as usize)))
    };
    Ok((
        Graph::from_edges(n as usize, edges)?,
        operations.as_chunks().0.iter().map(operation).collect(),
    ))
}

/// Differences of numbers that look random, so that they sum to zero. The peer makes the same.
fn right_hand_side(len: usize, column: u32) -> Vec<f64> {
    let bits = |v: u32| {
        v.wrapping_mul(v)
            .wrapping_mul(2_654_435_761)
            .wrapping_add(v.wrapping_mul(2 * column + 1).wrapping_mul(40_503))
    };
    let level = |v: usize| f64::from(bits((v % len) as u32)) / 4_294_967_296.0;
    (0..len).map(|v| level(v + 1) - level(v)).collect()
}

/// Times the job that the file's extension names.
pub fn time_circuit(path: &Path) -> Fallible {
    let start = Instant::now();
    let job = Job::from_str(&path.extension().unwrap_or_default().to_string_lossy(), false)?;
    let (graph, operations) = read(path)?;
    println!("{}", start.elapsed().as_secs_f64());
    let (answer, seconds) = match job {
        Job::Solve | Job::Solves | Job::Batch => solve(&graph, job)?,
        Job::Resistance => {
            let mut oracle = ResistanceOracle::new(&graph, dyn_schur::Options::new(0.25))?;
            per_operation(&operations, |&(edge, conductance, [a, b])| {
                oracle.set_conductance(edge, conductance)?;
                Ok(oracle.resistance(a, b)?)
            })?
        }
        Job::Heavy | Job::Build => watch(&graph, &operations[..operations.len() / 4], job)?,
    };
    println!("{answer:.12e} {seconds}");
    Ok(())
}

/// The sum of `bᵀx`, and the seconds from a sparse matrix in memory.
fn solve(graph: &Graph, job: Job) -> Fallible<(f64, f64)> {
    let (matrix, count) = (graph.to_laplacian(), if job == Job::Solve { 1 } else { SYSTEMS });
    let columns: Vec<_> =
        (0..count).map(|column| right_hand_side(graph.vertex_count(), column)).collect();
    let energy = |b: &[f64], x: &[f64]| b.iter().zip(x).map(|(b, x)| b * x).sum::<f64>();
    let start = Instant::now();
    let mut solver = Solver::from_matrix(matrix.view(), Options::default())?;
    let answer = match job {
        Job::Batch => solver
            .solve_many(&columns)?
            .iter()
            .zip(&columns)
            .map(|(x, b)| energy(b, &x.potentials))
            .sum(),
        _ => columns
            .iter()
            .map(|b| Ok(energy(b, &solver.solve(b)?.potentials)))
            .sum::<Fallible<f64>>()?,
    };
    Ok((answer, start.elapsed().as_secs_f64()))
}

/// A unit of current flows from the first vertex to the last.
fn watch(graph: &Graph, operations: &[Operation], job: Job) -> Fallible<(f64, f64)> {
    let mut demands = vec![0.0; graph.vertex_count()];
    (demands[0], demands[graph.vertex_count() - 1]) = (1.0, -1.0);
    let start = Instant::now();
    let mut watch = Watch::new(graph, &demands, elec_heavy_hitter::Options::default())?;
    if job == Job::Build {
        return Ok((watch.energy()?, start.elapsed().as_secs_f64()));
    }
    per_operation(operations, |&(edge, conductance, _)| {
        watch.set_conductance(edge, conductance)?;
        Ok(watch.heavy_edges()?.iter().map(|load| load.energy).sum::<f64>() + watch.energy()?)
    })
}

/// The sum of the answers, and the seconds for each.
fn per_operation(
    operations: &[Operation],
    run: impl FnMut(&Operation) -> Fallible<f64>,
) -> Fallible<(f64, f64)> {
    let start = Instant::now();
    let answer = operations.iter().map(run).sum::<Fallible<f64>>()?;
    Ok((answer, start.elapsed().as_secs_f64() / operations.len() as f64))
}
