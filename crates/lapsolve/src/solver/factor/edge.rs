//! The edges that elimination works on.

/// Two ends and a weight.
pub(super) type WeightedEdge = ([u32; 2], f32);

/// The end that stands for the ground, among survivors.
pub(super) const GROUND: u32 = u32::MAX;

/// One end's view of an edge.
#[derive(Clone, Copy, Default)]
pub(super) struct HalfEdge {
    /// The far end, shifted left, and the colour.
    pub(super) label: u32,
    pub(super) weight: f32,
}
