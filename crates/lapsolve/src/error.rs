//! What can go wrong.

use crate::threads::Stopped;
use crate::{EdgeId, Solution, VertexId};

/// Bad input, or a solve that missed its tolerance. Rows, vertices and edges count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A graph with too many vertices or edges.
    #[error("a graph has at most {limit} vertices and {limit} edges")]
    TooLarge {
        /// The most of either.
        limit: usize,
    },
    /// An edge that ends outside the graph.
    #[error("edge {edge} ends at vertex {vertex}, but the graph has {vertex_count} vertices")]
    EndOutOfRange {
        /// The edge.
        edge: EdgeId,
        /// Its end.
        vertex: usize,
        /// The graph's size.
        vertex_count: usize,
    },
    /// A vertex id outside the graph.
    #[error("there is no vertex {vertex}: the graph has {vertex_count} vertices")]
    NoSuchVertex {
        /// The id.
        vertex: VertexId,
        /// The graph's size.
        vertex_count: usize,
    },
    /// An edge id outside the graph.
    #[error("there is no edge {edge}: the graph has {edge_count} edges")]
    NoSuchEdge {
        /// The id.
        edge: EdgeId,
        /// The graph's size.
        edge_count: usize,
    },
    /// A conductance that is negative, infinite or NaN.
    #[error("edge {edge} has conductance {value}; it must be finite and not negative")]
    BadConductance {
        /// The edge.
        edge: EdgeId,
        /// Its conductance.
        value: f64,
    },
    /// A vector of the wrong length.
    #[error("{name}: expected {expected} entries, found {found}")]
    WrongLength {
        /// The argument.
        name: &'static str,
        /// The length it needs.
        expected: usize,
        /// The length it has.
        found: usize,
    },
    /// A vector with an entry that it may not have.
    #[error("{name}: entry {index} is {value}; it must be {expected}")]
    BadValue {
        /// The argument.
        name: &'static str,
        /// The entry's position.
        index: usize,
        /// The entry.
        value: f64,
        /// What is allowed.
        expected: &'static str,
    },
    /// A parameter outside its range.
    #[error("{name} is {value}; it must be {expected}")]
    BadParameter {
        /// The parameter.
        name: &'static str,
        /// Its value.
        value: f64,
        /// What is allowed.
        expected: &'static str,
    },
    /// A matrix that is not square.
    #[error("the matrix is {rows} by {columns}; it must be square")]
    NotSquare {
        /// Its height.
        rows: usize,
        /// Its width.
        columns: usize,
    },
    /// A matrix with an entry that it may not have.
    #[error("entry ({row}, {column}) is {value}: {fault}")]
    BadEntry {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        column: usize,
        /// The entry.
        value: f64,
        /// What is wrong with it.
        fault: EntryFault,
    },
    /// A row whose diagonal entry is smaller than the others together.
    #[error("entry ({row}, {row}) is too small: the row sums to {sum}, below zero")]
    NotDominant {
        /// The row.
        row: usize,
        /// Its sum.
        sum: f64,
    },
    /// A row of a supposed Laplacian that does not sum to zero.
    #[error("entry ({row}, {row}) is too large for a Laplacian: the row sums to {sum}, not zero")]
    RowSum {
        /// The row.
        row: usize,
        /// Its sum.
        sum: f64,
    },
    /// A matrix, or negative conductances, under which some potentials have a negative energy.
    #[error("the matrix is indefinite: it is neither diagonally dominant nor positive definite")]
    Indefinite,
    /// An exact factor that was asked for, and would not fit in memory.
    #[error("an exact factor of this graph would fill in past the memory allowed")]
    TooDense,
    /// A solution too large or too small for `f64`.
    #[error(
        "the solution is beyond the range of f64; rescale the conductances or the right-hand side"
    )]
    OutOfRange,
    /// A solve that missed its tolerance. It holds the best iterate, and the report says why.
    #[error("the solve missed its tolerance: {}", .0.report)]
    Unconverged(Box<Solution>),
    /// Only inside `threads::with_stop`, which is internal to the stack.
    #[doc(hidden)]
    #[error("told to stop")]
    Stopped,
}

impl From<Stopped> for Error {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

/// What is wrong with an entry of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EntryFault {
    /// Infinite or NaN.
    #[error("entries must be finite")]
    NotFinite,
    /// Not equal to the entry across the diagonal.
    #[error("the matrix must be symmetric, but the mirror entry is {mirror}")]
    Asymmetric {
        /// The entry across the diagonal.
        mirror: f64,
    },
    /// Positive, off the diagonal of a Laplacian or SDDM matrix.
    #[error("entries off the diagonal must not be positive")]
    PositiveOffDiagonal,
    /// Negative, in an adjacency matrix.
    #[error("weights must not be negative")]
    NegativeWeight,
}

pub(crate) fn check_length(name: &'static str, found: usize, expected: usize) -> Result<(), Error> {
    if found != expected {
        return Err(Error::WrongLength { name, expected, found });
    }
    Ok(())
}

/// An error unless `values` has `length` entries, all finite.
pub(crate) fn check_vector(name: &'static str, values: &[f64], length: usize) -> Result<(), Error> {
    check_length(name, values.len(), length)?;
    match values.iter().position(|value| !value.is_finite()) {
        Some(index) => {
            Err(Error::BadValue { name, index, value: values[index], expected: "finite" })
        }
        None => Ok(()),
    }
}
