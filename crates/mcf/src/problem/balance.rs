//! Floating-point supplies that balance only up to rounding, such as a third, three times.
//!
//! In each connected component that nearly balances, the largest node of the heavier side gives up
//! the difference. Shipping less, rather than more, cannot run into a capacity.

use super::Builder;
use crate::{Decimal, Warning, WarningKind};

/// A component nearly balances if its net supply is at most one part in this many of the sum of
/// its supplies' sizes.
const TOLERANCE_PARTS: u128 = 1_000_000_000_000;

#[derive(Clone, Copy, Default)]
struct Component {
    net: i128,
    size: u128,
    terminals: u128,
    /// The largest supply and its node.
    most: (i64, usize),
    /// The largest demand, as a supply, and its node.
    least: (i64, usize),
}

/// Balances supplies that are already integers in units of `10^-places`. If they were `rounded` to
/// those units, each may be off by one more.
pub(super) fn absorb_rounding(builder: &mut Builder, places: i32, rounded: bool) {
    let mut moved = 0;
    for component in components(builder) {
        let slack = component.size / TOLERANCE_PARTS + u128::from(rounded) * component.terminals;
        let (supply, node) = if component.net > 0 { component.most } else { component.least };
        let room = slack.min(supply.unsigned_abs().into());
        if component.net != 0 && component.net.unsigned_abs() <= room {
            builder.supply.set(node, (i128::from(supply) - component.net).into());
            moved += component.net.abs();
        }
    }
    if moved > 0 {
        let message = format!(
            "supplies and demands balance only up to rounding; the heavier side was reduced by {}",
            Decimal::new(moved, places)
        );
        builder.warn(Warning::new(WarningKind::Rebalanced, message));
    }
}

/// The totals of each component, at the index of its root.
fn components(builder: &Builder) -> Vec<Component> {
    let supplies = builder.supply.integers().unwrap_or_default();
    let mut parent: Vec<u32> = (0..supplies.len() as u32).collect();
    for (&tail, &head) in builder.tail.iter().zip(&builder.head) {
        let (a, b) = (root(&mut parent, tail), root(&mut parent, head));
        parent[a.max(b)] = a.min(b) as u32;
    }
    let mut components = vec![Component::default(); supplies.len()];
    for (node, &supply) in supplies.iter().enumerate() {
        let component = &mut components[root(&mut parent, node as u32)];
        component.net += i128::from(supply);
        component.size += u128::from(supply.unsigned_abs());
        component.terminals += u128::from(supply != 0);
        component.most = component.most.max((supply, node));
        component.least = component.least.min((supply, node));
    }
    components
}

fn root(parent: &mut [u32], mut node: u32) -> usize {
    while parent[node as usize] != node {
        parent[node as usize] = parent[parent[node as usize] as usize];
        node = parent[node as usize];
    }
    node as usize
}
