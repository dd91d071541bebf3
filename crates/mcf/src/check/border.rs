//! Does a set of nodes prove that no flow exists? (Gale and Hoffman's condition.)

use super::{Allowed, membership};
use crate::{Error, Problem};

/// What a set of nodes must move across its border, against what the border lets through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shortfall {
    /// Whether the flow has to leave the set, rather than enter it.
    pub outwards: bool,
    /// The nodes' own net supply, or net demand.
    pub own: i128,
    /// What lower bounds force across the border the other way, and so must come back.
    pub forced: i128,
    /// The capacity of the arcs that cross the right way. It is below `own + forced`.
    pub capacity: i128,
}

/// The arcs that cross a border in one direction. No sum of 2^30 `i64` can wrap.
#[derive(Clone, Copy)]
struct Crossing {
    lower: i128,
    upper: Option<i128>,
}

fn add(sum: Option<i128>, term: Option<i128>) -> Option<i128> {
    Some(sum? + term?)
}

/// Checks a proof of infeasibility.
pub(crate) fn infeasible(problem: &Problem, nodes: &[u32]) -> Result<Shortfall, Error> {
    let inside = membership(problem, nodes)?;
    let (mut least, mut most) = (Some(0), Some(0));
    for node in (0..inside.len()).filter(|&node| inside[node]) {
        let allowed = Allowed::at(problem, node);
        (least, most) = (add(least, allowed.least), add(most, allowed.most));
    }
    let [mut entering, mut leaving] = [Crossing { lower: 0, upper: Some(0) }; 2];
    for arc in problem.storage().arcs().filter(|arc| inside[arc.tail] != inside[arc.head]) {
        let crossing = if inside[arc.tail] { &mut leaving } else { &mut entering };
        crossing.lower += i128::from(arc.lower);
        crossing.upper = add(crossing.upper, arc.upper.map(i128::from));
    }
    let shortfall = |outwards, own: Option<i128>, along: Crossing, against: Crossing| {
        let (own, forced, capacity) = (own?, against.lower, along.upper?);
        (own + forced > capacity).then_some(Shortfall { outwards, own, forced, capacity })
    };
    shortfall(true, least, leaving, entering)
        .or_else(|| shortfall(false, most.map(|most| -most), entering, leaving))
        .ok_or_else(|| {
            Error::rejected("the cut proves nothing: its border can carry what its nodes need")
        })
}
