//! The graph that a matrix stands for.
//!
//! The diagonal tells its kind. With none, and positive entries, it is an adjacency matrix. With a
//! positive one it is a Laplacian plus a diagonal, whose row sums are conductances to the ground, and
//! with a negative one it is the negative of that.

use robust_ipm::lapsolve::{Graph, drop_rounded_sums};

use super::market::{Entry, MarketMatrix};
use super::named::{Edge, NamedGraph, add_degrees};
use super::settings::{Settings, Weights};
use crate::error::{Error, ErrorKind, Warning, WarningKind};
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
    let weights = settings.weights.unwrap_or(Weights::Conductance);
    let heeds_diagonal =
        !(settings.ignore_diagonal || matrix.is_pattern || weights == Weights::Unit);
    let mut own = vec![0.0; n];
    diagonal.iter().filter(|_| heeds_diagonal).for_each(|entry| own[entry.row] += entry.value);
    let is_negated = own.iter().any(|&value| value < 0.0) && own.iter().all(|&value| value <= 0.0);
    let sign = if is_negated { -1.0 } else { 1.0 };
    let is_signed =
        settings.is_circuit && !others.is_empty() && has_full_diagonal(&others, &own, sign);
    let is_adjacency = !is_signed && are_positive(&others, sign)?;
    if !is_adjacency && !others.is_empty() && weights == Weights::Resistance {
        return Err(Error::new(
            ErrorKind::Weights,
            "a Laplacian holds conductances, not resistances",
        ));
    }
    let edge = |entry: &Entry| {
        let weight = if is_signed {
            Ok(-sign * entry.value)
        } else {
            settings.conductance(weights, entry.value.abs())
        };
        Ok(Edge {
            tail: entry.row,
            head: entry.column,
            weight: weight.map_err(|error| error.on_line(entry.line))?,
        })
    };
    let mut edges = others.iter().map(edge).collect::<Result<Vec<_>, Error>>()?;
    if heeds_diagonal && !is_adjacency {
        own.iter_mut().for_each(|value| *value *= sign);
        let grounded = ground_edges(&edges, &own)?;
        if !is_signed {
            check_dominance(&grounded, &diagonal)?;
        }
        edges.extend(grounded);
    } else if heeds_diagonal && let Some(entry) = diagonal.first() {
        let message = "the entries off the diagonal are positive, so this is no Laplacian or SDDM \
                       matrix, and an adjacency matrix has no diagonal";
        return Err(Error::new(ErrorKind::Diagonal, message).on_line(entry.line));
    }
    let (names, mut warnings) = (matrix.names.unwrap_or(Names::numbered(n)), matrix.warnings);
    let message = "the diagonal is negative, so the matrix is taken as minus a Laplacian";
    warnings.extend(is_negated.then(|| Warning::new(WarningKind::Sign, message)));
    let mut graph = NamedGraph::from_edges(names, edges, warnings)?;
    graph.is_negated = is_negated;
    Ok(graph)
}

/// Whether each row with an entry has one of this sign on the diagonal, as in a definite matrix.
fn has_full_diagonal(others: &[Entry], diagonal: &[f64], sign: f64) -> bool {
    others.iter().flat_map(|entry| [entry.row, entry.column]).all(|row| sign * diagonal[row] > 0.0)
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

/// Whether the entries, times `sign`, are positive. All must have the sign of the majority.
fn are_positive(entries: &[Entry], sign: f64) -> Result<bool, Error> {
    let is_positive =
        2 * entries.iter().filter(|entry| sign * entry.value > 0.0).count() > entries.len();
    let Some(odd) = entries.iter().find(|entry| (sign * entry.value > 0.0) != is_positive) else {
        return Ok(is_positive);
    };
    let rule = "off the diagonal, entries must be all negative (a Laplacian or SDDM matrix) or all \
                positive (an adjacency matrix)";
    Err(Error::invalid(format!("the sign of {:?} is wrong: {rule}", odd.value)).on_line(odd.line))
}

/// An edge to the ground, the vertex after the last, from each row whose sum is more than rounding.
fn ground_edges(edges: &[Edge], diagonal: &[f64]) -> Result<Vec<Edge>, Error> {
    let n = diagonal.len();
    let total = |weight: fn(f64) -> f64| {
        let mut sums = vec![0.0; n];
        add_degrees(
            &mut sums,
            edges.iter().map(|&edge| Edge { weight: weight(edge.weight), ..edge }),
        );
        sums
    };
    let mut sums: Vec<_> =
        diagonal.iter().zip(total(|weight| weight)).map(|(own, degree)| own - degree).collect();
    let rounding = |(terms, size): (f64, f64)| (ROUNDING + terms * f64::EPSILON) * size;
    let rounding: Vec<_> = total(|_| 1.0).into_iter().zip(total(f64::abs)).map(rounding).collect();
    let links = Graph::from_edges(n, edges.iter().map(|edge| (edge.tail, edge.head, 1.0)));
    drop_rounded_sums(
        &links.map_err(|error| Error::new(ErrorKind::Limit, error.to_string()))?,
        &mut sums,
        &rounding,
    );
    let grounded = sums.into_iter().enumerate().filter(|&(_, sum)| sum != 0.0);
    Ok(grounded.map(|(tail, weight)| Edge { tail, head: n, weight }).collect())
}

fn check_dominance(grounded: &[Edge], diagonal: &[Entry]) -> Result<(), Error> {
    let Some(&Edge { tail: row, weight, .. }) = grounded.iter().find(|sum| sum.weight < 0.0) else {
        return Ok(());
    };
    let message =
        format!("row {} sums to {weight:?}, so the matrix is not diagonally dominant", row + 1);
    let error = Error::new(ErrorKind::Diagonal, message);
    Err(match diagonal.iter().find(|entry| entry.row == row) {
        Some(entry) => error.on_line(entry.line),
        None => error,
    })
}
