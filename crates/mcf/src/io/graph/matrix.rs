//! The graph that a matrix stands for.
//!
//! Positive entries off the diagonal make it an adjacency matrix. Negative ones, or none, make it
//! a Laplacian or an SDDM matrix, whose row sums are conductances to the ground.

use super::market::{Entry, MarketMatrix};
use super::named::{Edge, NamedGraph, add_degrees};
use super::settings::{Settings, Weights};
use crate::error::{Error, ErrorKind};
use crate::io::text::check_unused;
use crate::model::Names;

/// The relative error of a number written with 15 digits, as spreadsheets and many programs do.
const ROUNDING: f64 = 1e-14;

pub(super) fn to_graph(matrix: MarketMatrix, settings: &Settings) -> Result<NamedGraph, Error> {
    let n = matrix.rows;
    (matrix.check_square())
        .and_then(|()| check_unused("vertices", n, matrix.count.saturating_mul(2)))
        .map_err(|error| error.on_line(matrix.size_line))?;
    let (diagonal, others): (Vec<_>, Vec<_>) =
        matrix.entries.into_iter().partition(|e| e.row == e.column);
    let others = one_per_edge(others, matrix.is_symmetric)?;
    let is_adjacency = is_adjacency(&others)?;
    let weights = settings.weights.unwrap_or(Weights::Conductance);
    if !is_adjacency && !others.is_empty() && weights == Weights::Resistance {
        return Err(Error::new(
            ErrorKind::Weights,
            "a Laplacian holds conductances, not resistances",
        ));
    }

    let edge = |entry: &Entry| match weights.conductance(entry.value.abs()) {
        Ok(weight) => Ok(Edge { tail: entry.row, head: entry.column, weight }),
        Err(error) => Err(error.on_line(entry.line)),
    };
    let mut edges = others.iter().map(edge).collect::<Result<Vec<_>, _>>()?;
    let heeds_diagonal =
        !(settings.ignore_diagonal || matrix.is_pattern || weights == Weights::Unit);
    if heeds_diagonal && !is_adjacency {
        edges.extend(ground_edges(n, &edges, &diagonal)?);
    } else if heeds_diagonal && let Some(entry) = diagonal.first() {
        let message = "the entries off the diagonal are positive, so this is no Laplacian or SDDM \
                       matrix, and an adjacency matrix has no diagonal";
        return Err(Error::new(ErrorKind::Diagonal, message).on_line(entry.line));
    }
    NamedGraph::from_edges(matrix.names.unwrap_or(Names::numbered(n)), edges, matrix.warnings)
}

/// Adds up repeated entries, checks the symmetry, and keeps one entry of each mirrored pair.
fn one_per_edge(mut entries: Vec<Entry>, is_symmetric: bool) -> Result<Vec<Entry>, Error> {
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
        let message =
            format!("entry ({i}, {j}) is {value:?} and entry ({j}, {i}) is {mirror:?}: {fault}");
        Err(Error::invalid(message).on_line(first.line))
    };
    let mut merged =
        entries.chunk_by(|a, b| pair(a) == pair(b)).map(merge).collect::<Result<Vec<_>, _>>()?;
    merged.retain(|entry| entry.value != 0.0);
    Ok(merged)
}

/// Whether the entries are positive. All must have the sign of the majority.
fn is_adjacency(entries: &[Entry]) -> Result<bool, Error> {
    let is_positive = 2 * entries.iter().filter(|entry| entry.value > 0.0).count() > entries.len();
    let Some(odd) = entries.iter().find(|entry| (entry.value > 0.0) != is_positive) else {
        return Ok(is_positive);
    };
    let rule = "off the diagonal, entries must be all negative (a Laplacian or SDDM matrix) or all \
                positive (an adjacency matrix)";
    Err(Error::invalid(format!("the sign of {:?} is wrong: {rule}", odd.value)).on_line(odd.line))
}

/// An edge to the ground, vertex `n`, from each row whose sum is above rounding.
fn ground_edges(n: usize, edges: &[Edge], diagonal: &[Entry]) -> Result<Vec<Edge>, Error> {
    let (mut degree, mut terms, mut own) = (vec![0.0; n], vec![0.0; n], vec![0.0; n]);
    diagonal.iter().for_each(|entry| own[entry.row] += entry.value);
    add_degrees(&mut degree, edges.iter().copied());
    add_degrees(&mut terms, edges.iter().map(|&edge| Edge { weight: 1.0, ..edge }));
    let rounding = |v: usize| (ROUNDING + terms[v] * f64::EPSILON) * degree[v];
    let sums = (0..n).map(|v| Edge { tail: v, head: n, weight: own[v] - degree[v] });
    let sums: Vec<_> = sums.filter(|sum| sum.weight.abs() > rounding(sum.tail)).collect();
    let Some(&Edge { tail: row, weight, .. }) = sums.iter().find(|sum| sum.weight < 0.0) else {
        return Ok(sums);
    };
    let message =
        format!("row {} sums to {weight:?}, so the matrix is not diagonally dominant", row + 1);
    let error = Error::new(ErrorKind::Diagonal, message);
    Err(match diagonal.iter().find(|entry| entry.row == row) {
        Some(entry) => error.on_line(entry.line),
        None => error,
    })
}
