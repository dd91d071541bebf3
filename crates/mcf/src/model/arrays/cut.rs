//! A graph cut, as computer vision poses it.

use robust_ipm::lapsolve::pages;

use super::array::{Array, Entries, Named};
use crate::error::Error;
use crate::ids::NodeId;
use crate::model::problem::Data;
use crate::model::validate::check_size;
use crate::model::{Ends, ExactNetwork, Goal, Names, Problem};
use crate::number::Column;
use crate::vector::both;

impl Problem {
    /// A minimum cut between a source and a sink that are added as the last two nodes.
    ///
    /// A node's `terminal` is its capacity from the source, or to the sink if it is negative. Edge
    /// `k` carries up to `forward[k]` from `tail[k]` to `head[k]`, and up to `backward[k]` the other
    /// way. Any capacity may be infinite. The arcs are all the edges forwards, then all backwards,
    /// then one for each node's terminal.
    ///
    /// ```
    /// let problem = mcf::Problem::graph_cut(&[5, 0, -4], &[0, 1], &[1, 2], &[3.0, 0.5], &[3.0, 0.5])?;
    /// let best = problem.solve()?.into_optimum()?;
    /// assert_eq!(best.objective().to_f64(), 0.5);
    /// assert_eq!(best.source_side().unwrap()[..3], [true, true, false]);
    /// # Ok::<(), mcf::Error>(())
    /// ```
    ///
    /// # Errors
    /// On a NaN, a negative capacity, a node out of range or unequal lengths. The message names the
    /// array and the position.
    pub fn graph_cut<'a>(
        terminal: impl Into<Array<'a>>,
        tail: impl Into<Array<'a>>,
        head: impl Into<Array<'a>>,
        forward: impl Into<Array<'a>>,
        backward: impl Into<Array<'a>>,
    ) -> Result<Self, Error> {
        let ends = [Named::new("tail", tail), Named::new("head", head)];
        let capacities = [Named::new("forward", forward), Named::new("backward", backward)];
        graph_cut(&Named::new("terminal", terminal), &ends, &capacities)
    }
}

fn graph_cut(
    terminal: &Named,
    ends: &[Named; 2],
    capacities: &[Named; 2],
) -> Result<Problem, Error> {
    let (nodes, edges) = (terminal.len(), ends[0].len());
    check_size(nodes + 2, 2 * edges + nodes)?;
    ends.iter()
        .chain(capacities)
        .try_for_each(|array| array.check_length(edges, "edges in `tail`"))?;
    let (ends, sizes) =
        both(edges, || with_terminals(ends, terminal), || sizes(capacities, terminal));
    let mut network =
        ExactNetwork { node_count: nodes + 2, ends: ends?, ..ExactNetwork::default() };
    network.set_capacities(sizes?);
    let goal = Goal::MaxFlow { source: NodeId::new(nodes), sink: NodeId::new(nodes + 1) };
    Ok(Problem::new(Data::new(network, Names::numbered(nodes + 2), goal)))
}

/// The edges forwards, then backwards, then an arc from the source or to the sink for each node.
fn with_terminals(ends: &[Named; 2], terminal: &Named) -> Result<Ends, Error> {
    let (nodes, edges) = (terminal.len(), ends[0].len());
    let [mut tail, mut head] = [(); 2].map(|()| pages::with_capacity(2 * edges + nodes));
    ends[0].append_nodes(nodes, &mut tail)?;
    ends[1].append_nodes(nodes, &mut head)?;
    tail.extend_from_slice(&head);
    head.extend_from_slice(&tail[..edges]);
    let (source, sink, drained) = (nodes as u32, nodes as u32 + 1, terminal.negatives());
    tail.extend(
        (0..source).zip(&drained).map(|(node, &drained)| if drained { node } else { source }),
    );
    head.extend(
        (0..source).zip(&drained).map(|(node, &drained)| if drained { sink } else { node }),
    );
    Ok(Ends::Listed { tail, head })
}

/// The capacities of those arcs.
fn sizes(edges: &[Named; 2], terminal: &Named) -> Result<Entries, Error> {
    for array in edges {
        if let Some(edge) = array.first_negative() {
            return Err(array.fault(edge, ", but a capacity cannot be negative"));
        }
    }
    let arrays = [&edges[0], &edges[1], terminal];
    let count = arrays.iter().map(|array| array.len()).sum();
    if arrays.iter().all(|array| array.fits_i64()) {
        let mut units = pages::with_capacity(count);
        arrays.iter().for_each(|array| array.append_sizes(&mut units, |x| x as i64, |x| x as i64));
        return Ok(Entries { finite: Column::from_integers(units), infinite: Vec::new() });
    }
    let mut values = pages::with_capacity(count);
    arrays
        .iter()
        .for_each(|array| array.append_sizes(&mut values, |size| size as f64, |size| size));
    let mut entries = Entries::from_floats(values).map_err(|(arc, _)| {
        let which = arc.checked_div(edges[0].len()).map_or(2, |which| which.min(2));
        arrays[which].fault(arc - which * edges[0].len(), "")
    })?;
    // A double cannot stand for every large integer.
    let mut start = 0;
    for array in arrays {
        array.large_integers().for_each(|(index, size)| entries.finite.set(start + index, &size));
        start += array.len();
    }
    Ok(entries)
}
