//! What every format agrees on: the meaning of an arc's numbers, and which names look like typos.

use crate::error::{Error, Warning, WarningKind, quote};
use crate::ids::{ArcId, NodeId};
use crate::io::text::similar_names;
use crate::model::Builder;
use crate::number::{Decimal, Number};

/// Adds an arc from a file, where a negative capacity below the lower bound means no limit.
pub(super) fn add_arc(
    builder: &mut Builder,
    (tail, head): (NodeId, NodeId),
    lower: Decimal,
    mut capacity: Number,
    cost: Number,
) -> Result<ArcId, Error> {
    match capacity.finite() {
        Some(upper) if upper < lower && upper < 0 => capacity = Number::INFINITY,
        Some(upper) if upper < lower => {
            let message = format!("the lower bound {lower} is above the capacity {upper}");
            return Err(Error::invalid(message));
        }
        None if capacity.is_negative() => return Err(Error::invalid("the capacity is -inf")),
        _ => {}
    }
    if cost.finite().is_none() && (cost.is_negative() || lower != 0) {
        return Err(Error::invalid(format!("the cost is {cost} on an arc that may carry flow")));
    }
    Ok(builder.arc(tail, head).lower(lower).capacity(capacity).cost(cost).id())
}

/// Warns of names that differ only in letter case, blanks or a final period, and of supplies at
/// nodes without arcs. Both are legal, and both are usually a slip.
pub(super) fn warn_of_doubtful_names(builder: &mut Builder) {
    let names = builder.names();
    let labels = (0..if names.has_labels() { names.len() } else { 0 }).map(|node| names.get(node));
    let twins = similar_names(labels)
        .map(|[a, b]| format!("{} and {} are taken as different nodes", quote(&*a), quote(&*b)));
    let stranded = builder
        .stranded_nodes()
        .map(|node| format!("{} has a supply or a demand, but no arc", quote(&*names.get(node))));
    for message in [first_of(twins), first_of(stranded)].into_iter().flatten() {
        builder.warn(Warning::new(WarningKind::Name, message));
    }
}

fn first_of(mut messages: impl Iterator<Item = String>) -> Option<String> {
    let first = messages.next()?;
    Some(match messages.count() {
        0 => first,
        more => format!("{first} (and {more} more like it)"),
    })
}
