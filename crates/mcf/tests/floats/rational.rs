//! Big rationals over one denominator, and a plain solver on them that shares nothing with `mcf`.

use std::fmt::Display;
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// The numerator over `10^PLACES`. Products have twice the places.
pub type Rational = BigInt;
const PLACES: usize = 400;
pub static ONE: LazyLock<Rational> = LazyLock::new(|| BigInt::from(10).pow(PLACES as u32));

/// The value that a number prints as.
pub fn rational(number: impl Display) -> Rational {
    numerator(&number.to_string(), PLACES)
}

/// The same, over the denominator of a product.
pub fn product(number: impl Display) -> Rational {
    numerator(&number.to_string(), 2 * PLACES)
}

fn numerator(text: &str, places: usize) -> BigInt {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let zeros = u32::try_from(places - fraction.len()).unwrap();
    format!("{whole}{fraction}").parse::<BigInt>().unwrap() * BigInt::from(10).pow(zeros)
}

#[derive(Clone, Debug)]
pub struct Arc {
    pub tail: usize,
    pub head: usize,
    pub lower: Rational,
    pub upper: Option<Rational>,
    pub cost: Rational,
}

/// A way to change an arc's flow: the arc, and whether the flow rises.
type Step = (usize, bool);

/// The cheapest circulation, by successive shortest paths; `None` if there is none. An arc without
/// a capacity must not have a negative cost.
pub fn cheapest_circulation(nodes: usize, arcs: &[Arc]) -> Option<Vec<Rational>> {
    let start = |arc: &Arc| {
        if arc.cost.is_negative() { arc.upper.clone().unwrap() } else { arc.lower.clone() }
    };
    let mut flow: Vec<_> = arcs.iter().map(start).collect();
    loop {
        let excess: Vec<_> = outflows(nodes, arcs, &flow).into_iter().map(|out| -out).collect();
        let Some(source) = excess.iter().position(Signed::is_positive) else { return Some(flow) };
        let tree = shortest_paths(nodes, arcs, &flow, source);
        let sink = (0..nodes).find(|&node| excess[node].is_negative() && tree[node].is_some())?;
        let path = std::iter::successors(tree[sink], |&step| tree[ends(arcs, step).0]);
        let rooms = path.clone().filter_map(|step| room(arcs, &flow, step));
        let amount = rooms.fold(excess[source].clone().min(-&excess[sink]), Ord::min);
        path.for_each(|(arc, rises)| flow[arc] += if rises { amount.clone() } else { -&amount });
    }
}

pub fn outflows(nodes: usize, arcs: &[Arc], flow: &[Rational]) -> Vec<Rational> {
    let mut out = vec![Rational::zero(); nodes];
    for (arc, x) in arcs.iter().zip(flow) {
        out[arc.tail] += x;
        out[arc.head] -= x;
    }
    out
}

/// Marks the nodes that `source` reaches in the residual network.
pub fn reached(nodes: usize, arcs: &[Arc], flow: &[Rational], source: usize) -> Vec<bool> {
    let free: Vec<_> =
        arcs.iter().map(|arc| Arc { cost: Rational::zero(), ..arc.clone() }).collect();
    let tree = shortest_paths(nodes, &free, flow, source);
    (0..nodes).map(|node| node == source || tree[node].is_some()).collect()
}

fn ends(arcs: &[Arc], (arc, rises): Step) -> (usize, usize) {
    if rises { (arcs[arc].tail, arcs[arc].head) } else { (arcs[arc].head, arcs[arc].tail) }
}

fn room(arcs: &[Arc], flow: &[Rational], (arc, rises): Step) -> Option<Rational> {
    if rises {
        Some(arcs[arc].upper.as_ref()? - &flow[arc])
    } else {
        Some(&flow[arc] - &arcs[arc].lower)
    }
}

/// Bellman and Ford's tree. Among equal paths it takes the fewest steps, as Edmonds and Karp need.
fn shortest_paths(
    nodes: usize,
    arcs: &[Arc],
    flow: &[Rational],
    source: usize,
) -> Vec<Option<Step>> {
    let steps = (0..arcs.len()).flat_map(|arc| [(arc, true), (arc, false)]);
    let steps: Vec<_> = steps
        .filter(|&step| room(arcs, flow, step).is_none_or(|room| room.is_positive()))
        .collect();
    let (mut distance, mut tree) = (vec![None; nodes], vec![None; nodes]);
    distance[source] = Some((Rational::zero(), 0));
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &step in &steps {
            let ((from, to), cost) = (ends(arcs, step), &arcs[step.0].cost);
            let Some((far, hops)) = &distance[from] else { continue };
            let reached = (if step.1 { far + cost } else { far - cost }, hops + 1);
            if distance[to].as_ref().is_none_or(|known| reached < *known) {
                (distance[to], tree[to], changed) = (Some(reached), Some(step), true);
            }
        }
    }
    tree
}
