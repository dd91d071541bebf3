//! `cargo xtask picture`: the README's picture of a min-cost flow.

mod region;
mod svg;

use mcf::{Builder, NodeId, Problem};

use crate::Fallible;
use region::Region;

/// Solves the delivery problem of a made-up region, and returns its optimum as an SVG.
pub fn draw() -> Fallible<String> {
    let region = Region::new();
    let best = pose(&region)?.solve()?.into_optimum()?;
    let flows = best.flows_i64().ok_or("the flows are not whole numbers")?;
    let net: Vec<i64> = flows.chunks(2).map(|both_ways| both_ways[0] - both_ways[1]).collect();
    Ok(svg::draw(&region, &net))
}

/// Road `i` is the arcs `2i` and `2i + 1`, one each way, and costs its length.
fn pose(region: &Region) -> Result<Problem, mcf::Error> {
    let mut builder = Builder::with_nodes(region.places.len());
    for (index, place) in region.places.iter().enumerate() {
        builder.supply(NodeId::new(index), place.supply);
    }
    for road in &region.roads {
        let [a, b] = road.ends.map(NodeId::new);
        for (tail, head) in [(a, b), (b, a)] {
            builder.arc(tail, head).capacity(road.capacity).cost(road.length);
        }
    }
    builder.build()
}
