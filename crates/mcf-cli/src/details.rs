//! What `--show` prints below the summary.

use std::io::{self, Write};

use mcf::io::{Detail, Printable};
use mcf::{ArcId, NodeId, Optimum, Outcome, Problem, Solution};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Show {
    /// The arcs that carry flow
    Flows,
    /// The flow split into paths
    Paths,
    /// The potentials and the reduced costs
    Duals,
    /// The min cut, or the whole proof of infeasibility or unboundedness
    Cut,
}

impl From<Show> for Detail {
    fn from(show: Show) -> Self {
        match show {
            Show::Flows => Self::Flows,
            Show::Paths => Self::Paths,
            Show::Duals => Self::Duals,
            Show::Cut => Self::Cut,
        }
    }
}

pub fn write(solution: &Solution, show: Show, out: &mut dyn Write) -> io::Result<()> {
    let problem = solution.problem();
    match (show, solution.outcome()) {
        (Show::Flows, Outcome::Optimal(best)) => {
            let line = |(arc, flow)| format!("{}: {flow}", arc_name(problem, arc));
            section(out, "flows", best.flows().map(line))
        }
        (Show::Paths, Outcome::Optimal(best)) => {
            section(out, "paths", best.paths().map(|path| path.to_string()))
        }
        (Show::Duals, Outcome::Optimal(best)) => duals(problem, best, out),
        (Show::Cut, Outcome::Optimal(best)) => match best.min_cut() {
            Some(side) => cut(problem, "source side", side, best.bottlenecks(), out),
            None => writeln!(out, "\nthere is no min cut under the goal {}", problem.goal()),
        },
        (Show::Cut, Outcome::Infeasible(proof)) => {
            cut(problem, "nodes", proof.nodes(), proof.bottlenecks(), out)
        }
        (Show::Cut, Outcome::Unbounded(proof)) => {
            section(out, "arcs", proof.arcs().iter().map(|&arc| arc_name(problem, arc)))
        }
        _ => Ok(()),
    }
}

fn duals(problem: &Problem, best: &Optimum, out: &mut dyn Write) -> io::Result<()> {
    if matches!(problem.goal(), mcf::Goal::MaxFlow { .. }) {
        return cut(
            problem,
            "source side",
            best.min_cut().unwrap_or_default(),
            best.bottlenecks(),
            out,
        );
    }
    let potential = |node| Some(format!("{}: {}", name(problem, node), best.potential(node)?));
    let reduced = |arc| Some(format!("{}: {}", arc_name(problem, arc), best.reduced_cost(arc)?));
    section(out, "potentials", problem.nodes().filter_map(potential))?;
    let toll = |node| Some(format!("{}: {}", name(problem, node), best.toll(node)?));
    section(out, "tolls", problem.nodes().filter_map(toll))?;
    section(out, "reduced costs", problem.arcs().filter_map(reduced))
}

/// A set of nodes, and what crosses its border, with the capacities.
fn cut(
    problem: &Problem,
    title: &str,
    nodes: &[NodeId],
    full: &[NodeId],
    out: &mut dyn Write,
) -> io::Result<()> {
    let inside = |node| nodes.binary_search(&node).is_ok();
    // Flow leaves a full node on the far side of its capacity.
    let leaves_inside = |node| inside(node) && full.binary_search(&node).is_err();
    let ways = problem.arcs().flat_map(|arc| {
        let (tail, head) = problem.ends(arc);
        let back = problem.reverse_capacity(arc).map(|capacity| (head, tail, capacity.finite()));
        [(tail, head, problem.capacity(arc))].into_iter().chain(back)
    });
    let crossing = |sides| {
        ways.clone().filter(move |&(from, to, _)| [leaves_inside(from), inside(to)] == sides).map(
            |(from, to, capacity)| {
                let limit = capacity
                    .map_or("no limit".to_owned(), |capacity| format!("capacity {capacity}"));
                format!("{} -> {}: {limit}", name(problem, from), name(problem, to))
            },
        )
    };
    let limited = |&node: &NodeId| {
        Some(format!("{}: capacity {}", name(problem, node), problem.node_capacity(node)?))
    };
    section(out, title, nodes.iter().map(|&node| name(problem, node)))?;
    section(out, "full nodes", full.iter().filter_map(limited))?;
    section(out, "arcs out", crossing([true, false]))?;
    section(out, "arcs in", crossing([false, true]))
}

/// Nothing is printed for a section without lines.
fn section(
    out: &mut dyn Write,
    title: &str,
    lines: impl Iterator<Item = String>,
) -> io::Result<()> {
    for (index, line) in lines.enumerate() {
        if index == 0 {
            writeln!(out, "\n{title}")?;
        }
        writeln!(out, "  {line}")?;
    }
    Ok(())
}

fn name(problem: &Problem, node: NodeId) -> String {
    Printable(&problem.name(node)).to_string()
}

fn arc_name(problem: &Problem, arc: ArcId) -> String {
    let (tail, head) = problem.ends(arc);
    format!("{} -> {}", name(problem, tail), name(problem, head))
}
