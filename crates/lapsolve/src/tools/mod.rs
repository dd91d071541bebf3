//! Schur complements, electrical flows, effective resistances and sparsifiers of a fixed graph.
//!
//! | Question | Tool |
//! |---|---|
//! | Which small network behaves the same at these terminals? | [`SchurComplement`] |
//! | Which potentials follow from those on the terminals? | [`HarmonicExtension`] |
//! | How does this current spread? | [`electrical_flow`] |
//! | How far apart are two vertices, or the ends of each edge? | [`effective_resistance`], [`edge_resistances`] |
//! | Which few edges behave like all of them? | [`sparsify`] |
//! | How alike are two graphs? | [`spectral_range`] |
//!
//! ```
//! use lapsolve::tools::{SchurComplement, effective_resistance};
//! use lapsolve::{Graph, Options, VertexId};
//!
//! // Two resistors of 1/2 ohm in series are one of 1 ohm.
//! let path = Graph::from_edges(3, [(0, 1, 2.0), (1, 2, 2.0)])?;
//! let ends = [VertexId::new(0), VertexId::new(2)];
//! let schur = SchurComplement::exact(&path, &ends)?;
//! assert_eq!(schur.graph().conductances(), [1.0]);
//! assert_eq!(schur.extend(&[0.0, 6.0])?, [0.0, 3.0, 6.0]);
//!
//! let resistance = effective_resistance(&path, ends[0], ends[1], Options::default())?;
//! assert!((resistance - 1.0).abs() < 1e-9);
//! # Ok::<(), lapsolve::Error>(())
//! ```

mod common;
mod flow;
mod harmonic;
mod pairs;
mod resistance;
mod schur;
mod sparsify;
mod spectral;
mod tridiagonal;

pub use common::Resistances;
pub use flow::{ElectricalFlow, electrical_flow};
pub use harmonic::HarmonicExtension;
pub(crate) use pairs::between_pairs;
pub(crate) use resistance::along_edges;
pub use resistance::{edge_resistances, effective_resistance};
pub use schur::{SchurComplement, SchurOptions};
pub use sparsify::sparsify;
pub use spectral::{SpectralRange, spectral_range};
