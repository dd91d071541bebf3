//! Grids of any dimension, numbered with the last axis running fastest.

/// Each edge once, as `(lower, higher)`, axis by axis.
pub fn edges(shape: &[usize]) -> impl Iterator<Item = (usize, usize)> + Clone + '_ {
    let points: usize = shape.iter().product();
    (0..shape.len()).flat_map(move |axis| {
        let stride: usize = shape[axis + 1..].iter().product();
        let block = stride * shape[axis];
        let starts = (0..points).step_by(block.max(1));
        starts.flat_map(move |start| start..start + block - stride).map(move |v| (v, v + stride))
    })
}

/// The side, at least 2, of a cube with about `points` points.
pub fn side(points: usize, dimension: usize) -> usize {
    ((points as f64).powf(1.0 / dimension as f64).round() as usize).max(2)
}
