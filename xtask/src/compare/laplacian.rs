//! The Laplacian systems that the drivers read, and the driver of `lapsolve`.
//!
//! A file is a run of little-endian 64-bit words: the counts `n` and `m`, then tail, head and
//! weight of each edge, then the `n` entries of the right-hand side.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::time::Instant;

use instances::graph::EdgeList;
use mcf::lapsolve::{Graph, Options, Solver};

use crate::Fallible;

/// The relative residual asked of every solver.
pub const TOLERANCE: f64 = 1e-8;

pub fn write(graph: &EdgeList, b: &[f64], out: &mut impl Write) -> io::Result<()> {
    let counts = [graph.vertex_count as u64, graph.edges.len() as u64];
    let edges = graph.edges.iter().flat_map(|&(u, v, w)| [u as u64, v as u64, w.to_bits()]);
    let mut words = counts.into_iter().chain(edges).chain(b.iter().map(|value| value.to_bits()));
    words.try_for_each(|word| out.write_all(&word.to_le_bytes()))
}

pub fn edge_count(path: &Path) -> io::Result<usize> {
    let mut counts = [[0; 8]; 2];
    File::open(path)?.read_exact(counts.as_flattened_mut())?;
    Ok(u64::from_le_bytes(counts[1]) as usize)
}

fn read(path: &Path) -> Fallible<(EdgeList, Vec<f64>)> {
    let bytes = fs::read(path)?;
    let index = |word: [u8; 8]| u64::from_le_bytes(word) as usize;
    let (&[n, m], rest) = bytes.as_chunks().0.split_first_chunk().ok_or("no header")?;
    let (edges, b) = rest.split_at_checked(index(m).saturating_mul(3)).ok_or("too few edges")?;
    let edge = |&[u, v, w]: &[[u8; 8]; 3]| (index(u), index(v), f64::from_le_bytes(w));
    let edges = edges.as_chunks().0.iter().map(edge).collect();
    let b = b.iter().copied().map(f64::from_le_bytes).collect();
    Ok((EdgeList { vertex_count: index(n), edges }, b))
}

/// Times `lapsolve` as the peers are timed: from a sparse matrix in memory to the solution.
pub fn time_lapsolve(path: &Path) -> Fallible {
    let start = Instant::now();
    let (graph, b) = read(path)?;
    let matrix = Graph::from_edges(graph.vertex_count, graph.edges.iter().copied())?.to_laplacian();
    println!("{}", start.elapsed().as_secs_f64());

    let start = Instant::now();
    let options = Options::default().with_tolerance(TOLERANCE);
    let x = Solver::from_matrix(matrix.view(), options)?.solve(&b)?.potentials;
    let seconds = start.elapsed().as_secs_f64();

    let miss: f64 = graph.laplacian_times(&x).iter().zip(&b).map(|(y, b)| (y - b).powi(2)).sum();
    println!("{:e} {seconds}", (miss / b.iter().map(|b| b * b).sum::<f64>()).sqrt());
    Ok(())
}
