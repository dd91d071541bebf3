//! Whether the flow of a graph cut stays near its terminals.
//!
//! Grow a ball round a node until its terminals could fill its border. Within a smaller one the edges
//! hold no flow back, so paths are at least that long.

use crate::network::Int;
use crate::network::residual::ResidualGraph;

const BALLS: usize = 7;
/// A ball is large from this many nodes on, or from this share of all if that is fewer.
const LARGE: usize = 8192;
const LARGE_SHARE: usize = 8;

/// Whether most balls round a sample of the nodes that are `joined` to a terminal stay small.
pub(super) fn is_local<T: Int>(residual: &ResidualGraph<T>, excess: &[T], joined: usize) -> bool {
    let (most, step) = (LARGE.min(excess.len() / LARGE_SHARE), joined.div_ceil(BALLS).max(1));
    let centres =
        (0..excess.len()).filter(|&node| excess[node] != T::ZERO).skip(step / 2).step_by(step);
    let mut marks = vec![0; excess.len()];
    let large = centres
        .zip(1..)
        .filter(|&(centre, ball)| !stays_small(residual, excess, centre, most, ball, &mut marks));
    large.take(BALLS / 2 + 1).count() <= BALLS / 2
}

/// Marks a node with twice `ball` once it is queued, and with one more once it is inside.
fn stays_small<T: Int>(
    residual: &ResidualGraph<T>,
    excess: &[T],
    centre: usize,
    most: usize,
    ball: u8,
    marks: &mut [u8],
) -> bool {
    let (mut queue, mut balance) = (vec![centre], T::ZERO);
    for done in 0..most {
        let Some(&node) = queue.get(done) else { return true };
        marks[node] = 2 * ball + 1;
        balance += excess[node].abs();
        for arc in &residual.arcs[residual.range(node)] {
            let (room, mark) =
                (arc.room.min(residual.arcs[arc.reverse()].room), &mut marks[arc.to as usize]);
            balance += if *mark == 2 * ball + 1 { room } else { -room };
            if *mark < 2 * ball {
                *mark = 2 * ball;
                queue.push(arc.to as usize);
            }
        }
        if balance >= T::ZERO {
            return true;
        }
    }
    false
}
