//! Does a set of nodes prove that no flow exists? (Gale and Hoffman's condition.)

use super::allowed::Allowed;
use super::reject::membership;
use crate::error::Error;
use crate::model::Problem;
use crate::number::Exact;

/// What a set of nodes must move across its border, against what the border lets through.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shortfall {
    /// Whether the flow has to leave the set, rather than enter it.
    pub outwards: bool,
    /// The nodes' own net supply, or net demand.
    pub own: Exact,
    /// What lower bounds force across the border the other way, and so must come back.
    pub forced: Exact,
    /// The capacity of the arcs that cross the right way. It is below `own + forced`.
    pub capacity: Exact,
}

/// The arcs that cross a border in one direction.
struct Crossing {
    lower: Exact,
    upper: Option<Exact>,
}

fn add(sum: Option<Exact>, term: Option<Exact>) -> Option<Exact> {
    Some(sum? + term?)
}

/// Checks a proof of infeasibility.
pub(crate) fn infeasible(problem: &Problem, nodes: &[u32]) -> Result<Shortfall, Error> {
    let (network, inside) = (problem.network(), membership(problem, nodes)?);
    let (mut least, mut most) = (Some(Exact::ZERO), Some(Exact::ZERO));
    for node in (0..inside.len()).filter(|&node| inside[node]) {
        let allowed = Allowed::at(problem, node);
        (least, most) = (add(least, allowed.least), add(most, allowed.most));
    }
    let [mut entering, mut leaving] =
        [(); 2].map(|()| Crossing { lower: Exact::ZERO, upper: Some(Exact::ZERO) });
    for arc in 0..network.arc_count() {
        let (tail, head) = network.ends.of(arc);
        if inside[tail] != inside[head] {
            let crossing = if inside[tail] { &mut leaving } else { &mut entering };
            crossing.lower += &network.lower.get(arc);
            crossing.upper = add(crossing.upper.take(), network.capacity(arc));
        }
    }
    let shortfall = |outwards, own: Option<Exact>, along: &Crossing, against: &Crossing| {
        let (own, forced, capacity) = (own?, against.lower.clone(), along.upper.clone()?);
        (&own + &forced > capacity).then_some(Shortfall { outwards, own, forced, capacity })
    };
    shortfall(true, least, &leaving, &entering)
        .or_else(|| shortfall(false, most.map(|most| -&most), &entering, &leaving))
        .ok_or_else(|| {
            Error::rejected("the cut proves nothing: its border can carry what its nodes need")
        })
}
