//! The network that a matrix stands for.
//!
//! Positive entries off the diagonal make it an adjacency matrix. Negative ones, or none, make it
//! a Laplacian or an SDDM matrix, whose row sums are conductances to the ground.

use super::market::{Entry, Market};
use super::source::Source;
use super::{Options, Weights, check_vertex_count};
use crate::electrical::names::Names;
use crate::electrical::network::{Edge, Network};
use crate::failure::Failure;

/// The relative error of a number written with 15 digits, as spreadsheets and many programs do.
const ROUNDING: f64 = 1e-14;

pub fn network(matrix: Market, source: &Source, options: &Options) -> Result<Network, Failure> {
    let n = matrix.rows;
    let shape = matrix.check_square().and_then(|()| check_vertex_count(n, matrix.count));
    shape.map_err(|cause| source.failure_on(matrix.size_line, cause))?;
    let (diagonal, others): (Vec<_>, Vec<_>) =
        matrix.entries.into_iter().partition(|e| e.row == e.column);
    let others = one_per_edge(others, matrix.is_symmetric, source)?;
    let is_adjacency = is_adjacency(&others, source)?;
    let weights = options.weights.unwrap_or(Weights::Conductance);
    if !is_adjacency && !others.is_empty() && weights == Weights::Resistance {
        return Err(
            source.failure("a Laplacian holds conductances; leave out --weights resistance")
        );
    }

    let edge = |entry: &Entry| match weights.conductance(entry.value.abs()) {
        Ok(conductance) => Ok((entry.row, entry.column, conductance)),
        Err(cause) => Err(source.failure_on(entry.line, cause)),
    };
    let mut edges = others.iter().map(edge).collect::<Result<Vec<_>, _>>()?;
    let heeds_diagonal =
        !(options.ignore_diagonal || matrix.is_pattern || weights == Weights::Unit);
    if heeds_diagonal && !is_adjacency {
        edges.extend(leaks(n, &edges, &diagonal, source)?);
    } else if heeds_diagonal && let Some(entry) = diagonal.first() {
        let cause = "the entries off the diagonal are positive, so this is no Laplacian or SDDM \
                     matrix; to read it as an adjacency matrix, drop its loops with --ignore-diagonal";
        return Err(source.failure_on(entry.line, cause));
    }
    Ok(Network::new(matrix.names.unwrap_or(Names::Numbers(n)), edges))
}

/// Adds up repeated entries, checks the symmetry, and keeps one entry of each mirrored pair.
fn one_per_edge(
    mut entries: Vec<Entry>,
    is_symmetric: bool,
    source: &Source,
) -> Result<Vec<Entry>, Failure> {
    let pair = |entry: &Entry| (entry.row.min(entry.column), entry.row.max(entry.column));
    entries.sort_unstable_by_key(|entry| (pair(entry), entry.line));
    let merge = |same: &[Entry]| {
        let first @ Entry { row, column, .. } = same[0];
        let sum = |row| same.iter().filter(|e| e.row == row).fold(0.0, |sum, e| sum + e.value);
        let (value, mirror) = (sum(row), sum(column));
        let fault = match is_symmetric {
            _ if !value.is_finite() => "they must be finite",
            true if mirror != 0.0 => "a symmetric file lists only one of the two",
            false if (value - mirror).abs() > ROUNDING * value.abs() => "they must be equal",
            _ => return Ok(Entry { value, ..first }),
        };
        let (i, j) = (row + 1, column + 1);
        let cause =
            format!("entry ({i}, {j}) is {value:?} and entry ({j}, {i}) is {mirror:?}: {fault}");
        Err(source.failure_on(first.line, cause))
    };
    let mut merged =
        entries.chunk_by(|a, b| pair(a) == pair(b)).map(merge).collect::<Result<Vec<_>, _>>()?;
    merged.retain(|entry| entry.value != 0.0);
    Ok(merged)
}

/// Whether the entries are positive. All must have the sign of the majority.
fn is_adjacency(entries: &[Entry], source: &Source) -> Result<bool, Failure> {
    let is_positive = 2 * entries.iter().filter(|entry| entry.value > 0.0).count() > entries.len();
    let Some(odd) = entries.iter().find(|entry| (entry.value > 0.0) != is_positive) else {
        return Ok(is_positive);
    };
    let cause = "off the diagonal, entries must be all negative (a Laplacian or SDDM matrix) or all \
                 positive (an adjacency matrix)";
    Err(source.failure_on(odd.line, format_args!("the sign of {:?} is wrong: {cause}", odd.value)))
}

/// An edge to the ground, vertex `n`, from each row whose sum is above rounding.
fn leaks(
    n: usize,
    edges: &[Edge],
    diagonal: &[Entry],
    source: &Source,
) -> Result<Vec<Edge>, Failure> {
    let (mut degree, mut terms, mut own) = (vec![0.0; n], vec![0.0; n], vec![0.0; n]);
    diagonal.iter().for_each(|entry| own[entry.row] += entry.value);
    for (v, conductance) in edges.iter().flat_map(|&(u, v, c)| [(u, c), (v, c)]) {
        degree[v] += conductance;
        terms[v] += 1.0;
    }
    let rounding = |v: usize| (ROUNDING + terms[v] * f64::EPSILON) * degree[v];
    let surpluses = (0..n).map(|v| (v, n, own[v] - degree[v]));
    let leaks: Vec<_> = surpluses.filter(|&(v, _, surplus)| surplus.abs() > rounding(v)).collect();
    let Some(&(row, _, sum)) = leaks.iter().find(|leak| leak.2 < 0.0) else { return Ok(leaks) };
    let cause = format!(
        "row {} sums to {sum:?}, so the matrix is not diagonally dominant; if it is a Laplacian \
         with rounded degrees, use --ignore-diagonal",
        row + 1
    );
    Err(match diagonal.iter().find(|entry| entry.row == row) {
        Some(entry) => source.failure_on(entry.line, cause),
        None => source.failure(cause),
    })
}
